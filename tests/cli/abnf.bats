#!/usr/bin/env bats
# Reading ABNF.

load common

# means ABNF REGEX: the grammar's language is the regex's.
means() {
    printf '%b' "$1" >a.abnf
    nerode equiv a.abnf -e "$2"
}

# refused ABNF MESSAGE...
refused() {
    printf '%b' "$1" >a.abnf
    run -2 nerode show a.abnf
    output_has "${@:2}"
}

@test "strings, values and repeats" {
    means 'a = "x1" %s"Y" %i"z" ""' '[xX]1Y[zZ]'
    means 'a = %x41-43 / %d13.10 / %b1100001 / %XE9' '[A-Ca]|\r\n|é'
    means 'a = 2"1" *2"2" 2*"3" 1*3("4" / "5") ["6"] *"7"' '112{0,2}3{2,}[45]{1,3}6?7*'
    means 'a = ";" "\\" ; a comment with " in it' ";\\\\"
}

@test "rules as an RFC lays them out" {
    means '   Top = first\r\n         SECOND ; c\r\n\r\n   first = "1"\r\n   second\r\n = "2"\r\n   first =/ "3"' '[13]2'
    means '   a = "1"\n\nSmith   Standards Track   [Page 4]\n\f\nRFC 1234   Things   May 2001\n\n     / "2"\n' '[12]'
    # shellcheck disable=SC1112 # the curly quotes are what is tested
    means 'a\xc2\xa0= “1” "’"' '1’'
}

@test "core rules are implied, and may be redefined or extended" {
    means 'a = ALPHA digit HEXDIG WSP CRLF' '[A-Za-z]\d[\dA-Fa-f][ \t]\r\n'
    means 'a = char\nchar = "1"\nVCHAR = %x21-7E' '1'
    means 'a = BIT\nBIT =/ "2"' '[012]'
    means 'a = DIGIT\nDIGIT = <as in the core rules>' '\d'
}

@test "what is missing matters only if the start reaches it" {
    printf 'a = "1" 0<prose> 0gone\nb = <prose> / itme\nitem = "2"\n' >a.abnf
    run -0 nerode equiv a.abnf:A -e 1
    run -2 nerode show a.abnf:b
    output_has 'a.abnf:2:5: error' prose "2:15: error: the rule 'itme' is not defined; did you mean 'item'?"
    run -2 nerode show a.abnf
    output_has 'a, b, item'
    run -2 nerode show a.abnf:iten
    output_has "did you mean 'item'?"
}

@test "a rule that only uses itself is still the start" {
    means 'item = "1"\nlist = item [list]' '1+'
}

@test "each rule's error is reported" {
    refused 'a = b | c\nb = ("x"\nc = %x5-1\nd = 3*2"x"\ne = "x\nf = %b12' \
        "1:7: error: expected '/'" "2:5: error: expected a ')'" '3:5: error: this range runs backwards' \
        '4:5: error: the bounds' '5:5: error: expected a closing quote' '6:5: error: expected digits'
    refused 'a = "1"\nA = "2"' "'=/' adds"
    refused '; nothing' 'expected a rule'
}

@test "counts and nesting meet their limits, and nested counts stay small" {
    echo 'a = 1000(1000(1000"x"))' >a.abnf
    run -0 nerode show a.abnf
    ((${#output} < 20000))
    echo 'a = 99999999999"x"' >a.abnf
    run -3 nerode show a.abnf
    output_has --max-repeat
    printf 'a = %05000d' 0 | tr 0 '(' >a.abnf
    run -3 nerode show a.abnf
    output_has --max-nesting
}
