#!/usr/bin/env bats
# Other tools' files, in and out.

load common

# jflap TYPE BODY: a JFLAP file.
jflap() {
    echo "<?xml version=\"1.0\" encoding=\"UTF-8\"?><structure><type>$1</type>&#13;$2</structure>"
}
state() { echo "<state id=\"$1\" name=\"q$1\">${2-}</state>"; }
arc() { echo "<transition><from>$1</from><to>$2</to><read>$3</read>${4-}</transition>"; }
step() { arc "$1" "$2" "$3" "<write>$4</write><move>$5</move>"; }

@test "JFLAP automata read strings whole, ranges, and an empty label as ε" {
    jflap fa "<automaton>$(state 0 '<initial/>')$(state 7 '<final/>')$(arc 0 7 ab)$(arc 7 7 '[0-9]')$(arc 7 0 '')</automaton>" >x.JFF
    nerode equiv x.JFF -e '(ab\d*)+'
    jflap fa "$(state 0 '<initial/>')$(state 1 '<final/>')$(arc 0 1 a,b)" >x.jff
    run -0 nerode equiv x.jff -e 'a,b'
    output_has warning 'a transition for each'
    jflap fa "$(state 0)" >x.jff
    run -2 nerode info x.jff
    output_has 'no initial state'
}

@test "JFLAP PDAs start with Z, and accept by stack when no state is final" {
    jflap pda "$(state 0 '<initial/>')$(arc 0 0 a '<pop>Z</pop><push>AZ</push>')$(arc 0 0 bc '<pop>AZ</pop><push/>')" >x.jff
    run -0 nerode run x.jff abc
    output_has 'empty stack'
    [ "$(nerode words x.jff --max-length 5)" = abc ]
}

@test "JFLAP regexes, grammars and transducers" {
    jflap re '<expression>(a+!)b*</expression>' >x.jff
    nerode equiv x.jff -e 'a?b*'
    jflap grammar '<production><left>T</left><right>aTS</right></production><production><left>T</left><right/></production><production><left>S</left><right>b</right></production>' >x.jff
    [ "$(nerode words x.jff --max-length 4 | xargs)" = 'ab aabb' ]
    jflap moore "$(state 0 '<initial/><output>x</output>')$(state 1 '<output>y</output>')$(arc 0 1 a)" >x.jff
    [ "$(nerode run x.jff a)" = $'accept\ta\txy' ]
    jflap mealy "$(state 0 '<initial/>')$(arc 0 0 a '<transout>xy</transout>')" >x.jff
    [ "$(nerode run x.jff aa)" = $'accept\taa\txyxy' ]
    jflap mealy "$(state 0 '<initial/>')$(state 1)$(arc 0 0 go '<transout>x</transout>')$(arc 0 1 go)" >x.jff
    run -0 nerode run x.jff 'go go'
    output_has 'taken as one symbol' 'without the outputs'
}

@test "JFLAP wildcards and variables: move the first symbol to the end" {
    jflap turing "$(state 0 '<initial/>')$(state 1)$(state 2 '<final/>')$(step 0 1 'a,b}w' '' R)$(step 1 1 '!' '~' R)$(step 1 2 '' w S)" >x.jff
    [ "$(nerode run x.jff abz bq)" = $'accept\tabz\tbza\naccept\tbq\tqb' ]
    run -1 nerode run x.jff z
    jflap turing "$(state 0 '<initial/>')$(state 1 '<final/>')$(step 0 1 '!a' '~' R)" >x.jff
    run -3 nerode equiv x.jff -e '[b-d][a-d]*|' --max-length 0
    run -1 nerode equiv x.jff --textbook -e 'b + ε' --max-length 2
    output_has '"bb" is only in the first'
}

@test "equiv widens the wildcards of either side, from a pipe too, before the passes" {
    jflap turing "$(state 0 '<initial/>')$(state 1 '<final/>')$(step 0 1 '!a' '~' R)" >any.jff
    jflap turing "$(state 0 '<initial/>')$(state 1 '<final/>')$(step 0 1 '' '' R)$(step 0 1 b b R)" >b.jff
    run -3 nerode equiv --from jff - b.jff --max-length 1 <any.jff
    [ "$(grep -c 'the wildcards of' <<<"$output")" -eq 1 ]
    run -3 nerode equiv b.jff any.jff --max-length 1 -p to-grammar
    run -1 nerode equiv b.jff any.jff --max-length 1 --alphabet é
    output_has '"é" is only in the second'
}

@test "JFLAP building blocks nest, and only outer final states accept" {
    local right mark
    right="<right.jff>$(state 0 '<initial/>')$(state 1 '<final/>')$(step 0 0 '!' '~' R)$(step 0 1 '' '' S)</right.jff>"
    mark="<toend.jff><block id=\"0\" name=\"r\"><tag>right.jff</tag><initial/></block>$(state 1 '<final/>')$(step 0 1 '' x L)$right</toend.jff>"
    jflap turingbb "<automaton><block id=\"0\" name=\"b\"><tag>to end.jff</tag><initial/></block>$(state 1 '<final/>')
        <transition block=\"true\"><from>0</from><to>1</to><read>a</read></transition>$mark</automaton>" >x.jff
    [ "$(nerode run x.jff ba)" = $'accept\tba\tbax' ]
    run -1 nerode run x.jff ab
    jflap turingbb "<block id=\"0\"><tag>right.jff</tag><initial/><final/></block>$right" >x.jff
    [ "$(nerode run x.jff ab)" = $'accept\tab\tab' ]
}

@test "bad XML and entities are refused with their place" {
    printf '<structure>\n<type>fa</typo>' >x.jff
    run -2 nerode info x.jff
    output_has 'x.jff:2:' 'mismatched tag'
    echo '<!DOCTYPE s [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><structure>&b;</structure>' >x.jff
    run -2 nerode info x.jff
    output_has 'entity expansion'
}

@test "every kind goes to JFLAP and comes back the same" {
    cat >all.nrd <<'END'
automaton A { start "<&\">" q; accept q; "<&\">" -> q : [a-z], '<'; q -> q : 0 }
grammar G { list ::= "(" list ")" list | [0-2] | "" }
pda P { start p; accept q; acceptance both; p -> p : a, ε / Z; p -> q : b, Z / ε; q -> q : b, Z / ε }
pda N { start p; bottom Z; p -> p : a, Z / ε }
turing T { tapes 2; start p; accept y; p -> p : a / a R, _ / '~' R; p -> q : b / b S, _ / _ L; q -> y : b / b R, '~' / _ S }
mealy E { start p; p -> q : a / x; q -> p : b / y }
moore O { start p; output p : x; output q : y; p -> q : a }
END
    for name in A G P N T E O; do
        nerode show "all.nrd:$name" --as jff -o back.jff
        nerode words "all.nrd:$name" --max-length 4 >wanted
        nerode words back.jff --max-length 4 >got
        diff wanted got
    done
    nerode equiv all.nrd:O back.jff
}

@test "AT&T text agrees with OpenFst" {
    printf '0\t1\t1\n0\t2\t0\n2\t2\t12\n2\t1\t1\n1\t0\t2\n1\n' >x.att
    nerode run x.att 1 '12 12 1' '1 2 1'
    fstcompile --acceptor x.att | fstrmepsilon | fstdeterminize | fstminimize >theirs.fst
    nerode show x.att -p minimize --as att | fstcompile --acceptor >ours.fst
    fstequivalent theirs.fst ours.fst
    fstprint --acceptor theirs.fst >theirs.att
    nerode equiv x.att theirs.att
}

@test "AT&T text agrees with foma, where 0 is a symbol" {
    foma -q -e 'regex [%0 | a b]* (c) ? ;' -e 'write att theirs.att' -s
    nerode equiv theirs.att -e '(?s)(0|ab)*c?.'
    nerode show -e '(0|ab)*c?' --as foma -o ours.att
    run -0 foma -q -e 'read att ours.att' -e 'minimize net' -e 'regex [%0 | a b]* (c);' -e 'test equivalent' -s
    output_has '1 (1 = TRUE'
    nerode show -e '0*1' --as att -o zero.att
    nerode equiv zero.att -e '0*1'
    printf '0\t1\ta\tb\n1\n' >x.att
    run -2 nerode info x.att
    output_has 'x.att:1:7' 'only acceptors'
}

@test "AT&T text has one start, and an infinite weight means never" {
    echo 'automaton M { start p q; accept r; p -> r : a; q -> r : b }' >m.nrd
    nerode show m.nrd -o x.att
    nerode equiv x.att m.nrd
    printf '0 1 a 0\n0 1 b Infinity\n0 Infinity\n1\n' >x.att
    nerode equiv x.att -e a
}

@test "JSON has what each kind of machine does" {
    json() { echo "$1" | nerode show - --as json | jq -c "$2"; }
    [ "$(json 'pda P { start p; bottom Z; acceptance stack; p -> q : a, Z / AB }' '[.acceptance, .bottom, .transitions]')" = \
        '["stack","Z",[{"from":"p","to":"q","on":"a","stacks":[{"pop":["Z"],"push":["A","B"]}]}]]' ]
    [ "$(json 'turing T { start p; tape one-way; acceptance halting; p -> q : _ / b L }' '[.acceptance, .tape, .blank, .transitions]')" = \
        '["halting","one-way","_",[{"from":"p","to":"q","tapes":[{"read":"_","write":"b","move":"L"}]}]]' ]
    [ "$(json 'twoway W { start p; p -> p : [a-c] / L }' .transitions)" = \
        '[{"from":"p","to":"p","on":"a","through":"c","move":"L"}]' ]
    [ "$(json 'mealy E { start p; p -> p : a / x go }' '.transitions[0].output')" = '["x","go"]' ]
    [ "$(json 'moore O { start p; output p : x }' .outputs)" = '[{"state":"p","output":["x"]}]' ]
    [ "$(json 'pcp C { ab / c }' .dominoes)" = '[{"top":["a","b"],"bottom":["c"]}]' ]
}

@test "AT&T text has a line for each of many words, but not for all of Unicode" {
    { seq -f '0 1 w%g' 70000; echo 1; } >x.att
    [ "$(nerode show x.att --as att | wc -l)" -eq 70001 ]
    run -2 nerode show -e '[\x{10000}-\x{2ffff}]' --as att
    output_has 'no ranges'
}

@test "DOT as people draw it" {
    cat >x.gv <<'END'
digraph { rankdir=LR
  node [shape=point]; from
  node [shape=doublecircle]; done
  node [shape=circle]
  from -> s; s -> s [label="0,1"]; s -> t [label="a | b\nc-e"]; t -> done [label="&epsilon;"]
}
END
    nerode equiv x.gv -e '[01]*[a-e]'
    echo 'digraph { "" [shape=none]; "" -> a; a -> b [label=<<i>x</i>>]; b [peripheries=2] }' >x.dot
    nerode equiv x.dot -e x
    echo 'digraph { s [shape=point]; b [shape=doublecircle]; s -> a; b -> a [label=x, dir=back] }' >x.dot
    nerode equiv x.dot -e x
    echo 'digraph { s [shape=point]; b [shape=doublecircle]; s -> a; a -> b [label=x, dir=both]; a -> b [style=invis] }' >x.dot
    nerode equiv x.dot -e 'x(xx)*'
    printf 'digraph { s [style=invis]; s -> a\n a -> b }\n' >x.dot
    run -2 nerode info x.dot
    output_has 'x.dot:2:' 'no label'
    printf 'digraph {\n a -> ;\n}\n' >x.dot
    run -2 nerode info x.dot
    output_has 'x.dot:2:' 'syntax error'
}

@test "DOT that Graphviz gives up on, or that multiplies its edges, is refused" {
    printf 'digraph { s [shape=point]; s -> a; %020000d' 0 | tr 0 '{' >x.dot
    run -2 nerode info x.dot
    output_has 'bad DOT'
    echo "digraph { {$(seq 5000)} -> {$(seq 5000)} }" >x.dot
    run -3 nerode info x.dot --max-rules 100
    output_has --max-rules
    echo 'graph { a -- b }' >x.dot
    run -2 nerode info x.dot
    output_has 'not a graph'
    nerode draw "$ROOT/samples/transducers.nrd:Kettle" -o x.dot
    run -0 nerode words x.dot
    output_has 'no state accepts'
}

@test "our own DOT reads back as the same language" {
    for regex in '(a|b)*abb' '[^a-c]x?.' '(?s).' "[,'|\\\\\"&-]+ \\n\\t" "['-\\-]" '[\[\]][\[-\]]' 'ε|λ|[∅␣]' '\pL\x{200e}שׁ' 'a[^\s\S]'; do
        for pass in thompson minimize; do
            nerode draw -e "$regex" -p "$pass" -o x.dot
            nerode equiv x.dot -e "$regex"
        done
    done
    printf 'automaton M { start p q; accept q; p -> q : coin, any, lambda; q -> p : ε, x }\n' >m.nrd
    nerode draw m.nrd -o x.dot
    nerode equiv x.dot m.nrd
}

@test "under --bytes, a character of several bytes is refused as one symbol" {
    local file label
    echo '0 1 é' >x.att
    jflap mealy "$(state 0 '<initial/>')$(arc 0 0 中)" >x.jff
    for label in é '[a-中]' '\"中\"'; do
        echo "digraph { s [shape=point]; s -> a; a -> a [label=\"$label\"] }" >"x${#label}.dot"
    done
    for file in x*; do
        run -2 nerode show --bytes "$file"
        output_has "$file:1:" 'several bytes'
    done
    nerode draw --bytes -e '[ \x80-\xfe]é|' -p thompson -o back.dot
    nerode equiv --bytes back.dot -e '[ \x80-\xfe]é|'
}

@test "a word list is its words" {
    printf '\ncar\ncart\nçà va\ncar\nb' >list.txt
    [ "$(nerode words --from words list.txt)" = $'\nb\ncar\ncart\nçà va' ]
    printf 'a \n\n' >slips.txt
    run -0 nerode equiv --from words slips.txt -e 'a |'
    output_has 'slips.txt:1:1: warning: the blanks' 'slips.txt:2:1: warning: an empty line'
    : >empty.txt
    [ "$(nerode words --from words empty.txt --count)" = 0 ]
}

@test "encodings and line ends change nothing, in files or in run's input" {
    printf 'é\nab\n' >words.clean
    printf 'automaton M {\n start p\n accept q\n p -> q : é\n}\n' >nrd.clean
    for convert in "sed 1s/^/\\xef\\xbb\\xbf/" 'iconv -f UTF-8 -t UTF-16' 'iconv -f UTF-8 -t UTF-16BE' 'iconv -f UTF-8 -t UTF-32' 'sed s/$/\r/' 'tr \n \r' 'head -c -1'; do
        $convert <words.clean >x.txt
        $convert <nrd.clean >x.nrd
        nerode equiv --from words x.txt -e 'é|ab'
        nerode equiv x.nrd -e é
        [ "$(nerode run -e 'é|ab' <x.txt)" = $'accept\té\naccept\tab' ]
    done
}

@test "a legacy code page is an error with the line and the byte, until it is named" {
    printf '# one\nregex A = /\xe9/\n' >x.nrd
    run -2 nerode words x.nrd
    output_has 'x.nrd:2:12' 0xE9 --encoding
    [ "$(nerode words x.nrd --encoding windows-1252)" = é ]
}
