#!/usr/bin/env bats
# Usage, sources, statuses and diagnostics.

load common

# misused MESSAGE ARGUMENT...
misused() {
    run -2 nerode "${@:2}"
    output_has "$1"
}

@test "every command has help with examples" {
    run -0 nerode --help
    for command in c draw show explain run check equiv words info passes; do
        output_has "  $command "
        nerode "$command" --help | sed -n '/^Examples:/,$p' | grep -q "nerode $command"
    done
    [[ $(nerode --version) =~ ^nerode\ [0-9]+\.[0-9]+\.[0-9]+$ ]]
}

@test "bad usage has status 2 and suggests the nearest name" {
    run -2 nerode
    run -2 nerode darw
    output_has "did you mean 'draw'"
    run -2 nerode c -e a --prefx x
    output_has "did you mean '--prefix'"
    run -2 nerode show -e a -p minimise
    output_has "did you mean 'minimize'"
    run -2 nerode show -e a --as tabel
    output_has "did you mean 'table'"
    run -2 nerode show -e a --stages
    output_has "'show' takes no --stages"
    run -2 nerode words -e a --max-length many
    output_has 'needs a whole number'
    run -2 nerode c -e
    run -2 nerode c missing.nrd
    output_has "cannot read 'missing.nrd'"
}

@test "a source is a file's last definition, a named one, or standard input" {
    printf 'regex _A = /a/\nregex First = /b/\nregex Last = /c/\n' >x.nrd
    [ "$(nerode words x.nrd)" = c ]
    [ "$(nerode words x.nrd:_A)" = a ]
    [ "$(nerode words -:First <x.nrd)" = b ]
    run -2 nerode words x.nrd:Frist
    output_has "did you mean 'First'"
    run -0 nerode c x.nrd
    output_has First_match Last_match
    [[ $output != *_A_match* ]]
    run -0 nerode c x.nrd:_A,Last
    [[ $output == *_A_match* && $output != *First_match* ]]
}

@test "run prints a line for each word, and its status is the worst" {
    run -0 nerode run -e '-?\d*' 1 -2 ''
    [ "$output" = $'accept\t1\naccept\t-2\naccept\t' ]
    run -1 --separate-stderr nerode run -e 'a' <<<$'a\n\nb'
    [ "$output" = $'accept\ta\nreject\t\nreject\tb' ]
    run -0 nerode run --textbook -e 'a*' ε
}

@test "equiv gives the shortest word and its side" {
    run -1 nerode equiv -e 'a*' -e 'a+'
    output_has 'ε is only in the first'
    run -1 nerode equiv -e 'a|bb' -e 'a|bb|bc|ccc'
    output_has '"bc" is only in the second'
    run -0 nerode equiv --textbook -e '(a+b)*' -e '(a*b*)*'
}

@test "beyond regular languages equiv finds a difference or says unknown" {
    printf 'grammar A { S -> aSb | ε }\ngrammar B { S -> aSb | ab | ε }\ngrammar C { S -> aSb | aaaab | ε }\n' >g.nrd
    run -3 nerode equiv g.nrd:A g.nrd:B
    output_has unknown --max-length
    run -1 nerode equiv g.nrd:A g.nrd:C
    output_has '"aaaab" is only in the second'
    run -3 nerode equiv g.nrd:A g.nrd:C --max-length 4
}

@test "wide classes do not hide a difference" {
    printf 'grammar A { s ::= "(" s ")" | [^()] [^()] }\ngrammar B { s ::= "(" t ")" | [^()] [^()]\n t ::= [^()] [^()] }\n' >g.nrd
    run -1 nerode equiv g.nrd:A g.nrd:B
    output_has '"((\x00\x00))" is only in the first'
    printf 'grammar A { s ::= [m-z] | "(" s ")" }\ngrammar B { s ::= [a-z] | "(" s ")" }\n' >g.nrd
    run -1 nerode equiv g.nrd:B g.nrd:A --max-length 3
    output_has '"a" is only in the first'
    printf 'grammar A { s ::= [a-l] | "(" s ")" }\ngrammar B { s ::= [a-z] | "(" s ")" }\n' >g.nrd
    run -1 nerode equiv g.nrd:A g.nrd:B --max-length 3
    output_has '"m" is only in the second'
}

@test "check reports every failure with its place and a counterexample" {
    cat >x.nrd <<'END'
regex A = /a+/
check A accepts "a" "b"
check A == /a*/
check A <= /a*/
check A != /aa*/
END
    run -1 nerode check x.nrd -o stamp
    output_has 'x.nrd:2:21: error: check failed: A rejects "b"' 'x.nrd:3:' 'ε is only in the right side' \
        'x.nrd:5:' '1 check passed, 3 failed'
    [ ! -e stamp ]
}

@test "a grammar within a regular language is decided, and an open check has status 3" {
    printf 'grammar G { S -> aSb | ε }\ncheck G <= /a*b*/\ncheck G != /a*b*/\n' >x.nrd
    run -0 nerode check x.nrd
    echo 'check G <= /a{0,30}b*/' >>x.nrd
    run -1 nerode check x.nrd
    printf 'grammar G { S -> aSb | ε }\ncheck G == G |> cnf\n' >x.nrd
    run -3 nerode check x.nrd
    output_has unknown
}

@test "complement ranges over the alphabets of all that the let names" {
    cat >x.nrd <<'END'
regex A = textbook /a*/
regex B = textbook /b/
let Alone = ~A
let Both = ~A - B
let Wide = ~A - /b/
check Alone rejects "a" "b"
check Both accepts "ab" "bb"
check Both rejects "b" "c" "aa"
check Wide accepts "c"
END
    run -0 nerode check x.nrd
}

@test "operators take grammars and PDAs, and refuse what is not closed" {
    cat >x.nrd <<'END'
grammar G { S -> aSb | ab }
let P = G |> to-pda
let All = (P | /c/) G* - /c/
check All accepts "ab" "cab" "aabbabab"
check All rejects "c" "abc"
check /a{2}b*/ & G accepts "aabb"
let Bad = G & P
END
    run -0 nerode check x.nrd
    run -2 nerode info x.nrd:Bad
    output_has 'x.nrd:7:' 'must be regular'
}

@test "the driver inserts what a pass needs, or says that nothing can" {
    [ "$(nerode info -e '(a|b)*abb' -p minimize --json | jq .states)" = 4 ]
    [ "$(nerode words -e 'ab|c' -p cnf,to-automaton,to-regex | xargs)" = 'c ab' ]
    run -2 nerode show -e a -p to-moore
    output_has "'to-moore' takes"
}

@test "words lists a finite language whole, and the start of an endless one" {
    [ "$(nerode words -e '[ab]{8}' | wc -l)" = 256 ]
    run -0 --separate-stderr nerode words -e 'a*b'
    [ "${#lines[@]}" = 100 ]
    [ "$(nerode words -e '[ab]*' --count --max-length 3)" = 15 ]
    run -3 nerode words -e '[a-z]*' --max-length 9
    output_has 5646683826135 --max-memory
}

@test "JSON has the documented shape" {
    printf 'automaton M { start A; accept B; A -> B : a, ε; B -> B : [0-9] }\n' >m.nrd
    [ "$(nerode show m.nrd --as json | jq -c '[.kind, .states, .start, .accept, .transitions]')" = \
        '["automaton",["A","B"],["A"],["B"],[{"from":"A","to":"B","on":"a"},{"from":"A","to":"B","on":null},{"from":"B","to":"B","on":"0","through":"9"}]]' ]
    printf 'grammar G { S -> aS }\n' >g.nrd
    [ "$(nerode show g.nrd --as json | jq -c '[.kind, .start, .rules]')" = \
        '["grammar","S",[{"left":[{"variable":"S"}],"right":[{"terminal":"a"},{"variable":"S"}]}]]' ]
}

@test "JSON keeps any name as text, for every sample" {
    printf 'automaton M { start "</script>\\"\\\\\\n\\x01" }\n' >m.nrd
    [ "$(nerode show m.nrd --as json | jq -r '.states[0]')" = $'</script>"\\\n\x01' ]
    for sample in "$ROOT"/samples/*.nrd; do
        nerode info "$sample" --json --max-steps 10000 | jq -e .kind
        nerode show "$sample" --as json >out.json || continue
        jq -e .kind out.json
    done
}

@test "the caret stands under the place, by display width" {
    printf 'let 状态 = 状态 |> trim\n' >x.nrd
    run -2 nerode check x.nrd
    [[ ${lines[0]} == 'x.nrd:1:10: error: '* ]]
    [ "${lines[2]}" = '               ^~~~' ]
}

@test "a huge line is cut short, and control characters do not reach the terminal" {
    { printf 'regex A = /'; head -c 100000 /dev/zero | tr '\0' a; printf '\033[2J(/\n'; } >x.nrd
    run -2 nerode check x.nrd
    ((${#output} < 1000))
    [[ $output != *$'\033'* ]]
    printf 'regex A = /a\342\200\256b(/\n' >x.nrd
    run -2 nerode check x.nrd
    output_has '/a�b(/'
}

@test "every sample passes its checks" {
    find "$ROOT/samples" -name '*.nrd' -exec "$NERODE" check {} +
}

@test "each kind of check can fail" {
    cat >x.nrd <<'END'
mealy E { start p; p -> p : a / x }
turing Endless { start p; accept f; p -> p : _ / x R; p -> f : a / a R }
check /a/ rejects "b" "a"
check E maps "a" to "x", "aa" to "xy"
check E maps "b" to ""
check Endless accepts "a" ""
END
    run -1 nerode check x.nrd --max-steps 100
    output_has 'x.nrd:3:23: error: check failed: it accepts "a"' 'maps "aa" to "xx", not to "xy"' \
        'E rejects "b"' 'x.nrd:6:27: error: the answer is unknown' '0 checks passed, 3 failed, 1 unknown'
}

@test "a failure outweighs an unknown, and that a success, in whatever order they come" {
    machine='turing T { start p; accept f; p -> p : _ / x R; p -> f : a / a R }'
    for case in '3 "" "a"' '3 "a" ""' '1 "" "b"' '1 "b" ""' '1 "b" "a"'; do
        read -r wanted first second <<<"$case"
        echo "$machine; check T accepts $first $second" >both.nrd
        echo "$machine; check T accepts $first" >first.nrd
        echo "$machine; check T accepts $second" >second.nrd
        run "-$wanted" nerode check both.nrd --max-steps 100
        run "-$wanted" nerode check first.nrd second.nrd --max-steps 100
    done
}

@test "equiv takes no undecided word for a difference" {
    cat >x.nrd <<'END'
turing Slow { alphabet a b; start p; accept f; p -> f : a / a R; p -> q : b / b R
  q -> r : _ / x L; r -> q : b / b R
  q -> q : x / x R; r -> r : x / x L }
END
    run -3 nerode equiv x.nrd -e 'a[ab]*|b' --max-length 1 --max-steps 100
    output_has 'could be decided'
    run -1 nerode equiv x.nrd -e 'b|a[ab]*|bb' --max-length 2 --max-steps 100
    output_has '"bb" is only in the second'
}

@test "what a kind of machine cannot do is refused with the reason" {
    cat >x.nrd <<'END'
mealy E { start p; p -> p : a / x }
turing T { start p; accept f; p -> f : a / a R }
let Other = ~T
let Either = T | T
END
    misused 'only a regular language can be complemented' info x.nrd:Other
    misused 'cannot take a Turing machine' info x.nrd:Either
    misused 'only be compared with another' equiv x.nrd:E x.nrd:T
    misused 'that is made of a Turing machine is not' show x.nrd:T -p cnf
    misused 'no pass makes one from a Mealy machine' show x.nrd:E --as att
}

@test "each misuse of the command line names its cause" {
    echo 'regex _A = /a/' >x.nrd
    echo '# nothing' >empty.nrd
    ln -s loop loop
    misused 'a source is missing' show
    misused "unexpected argument 'b'" show -e a b
    misused "unexpected argument 'b'" run -e a -e b
    misused 'give the words as arguments' run -
    misused 'defines nothing' info empty.nrd
    misused 'it has _A' info x.nrd:Other
    misused 'nothing to compile' c x.nrd
    misused 'takes whole files' check x.nrd:_A
    misused 'already a header' c -e a -o a.h --header b.h
    misused 'not both' words -e a --count --random 1
    misused 'need a target' show -e a -MD
    misused 'takes no value' show -e a --bytes=1
    misused 'at most 5000' show -e a --max-nesting 9999
    misused 'at most 2147483647' show -e a --max-states 99999999999
    misused 'unknown encoding' show x.nrd --encoding none
    misused "did you mean 'lalr'" run -e a --parser larl a
    misused directory show -e a -o .
    misused 'symbolic links' show -e a -o loop
}

@test "at a terminal, run answers each line as it comes, and errors have colour" {
    python3 - "$NERODE" <<'END'
import os, pty, sys

def start(*arguments, **settings):
    process, terminal = pty.fork()
    if process == 0:
        os.execve(sys.argv[1], ["nerode", *arguments], {"TERM": "xterm", **settings})
    return terminal

def read_until(terminal, wanted):
    seen = b""
    while wanted not in seen:
        seen += os.read(terminal, 1000)
    return seen

terminal = start("run", "-e", "a+")
for word, answer in (b"aa", b"accept\taa"), (b"b", b"reject\tb"):
    os.write(terminal, word + b"\n")
    read_until(terminal, answer)
assert b"\033[" in read_until(start("c", "-e", "("), b"error:")
assert b"\033[" not in read_until(start("c", "-e", "(", NO_COLOR="1"), b"error:")
END
}

@test "a C++ header's extension gives the header-only version too" {
    nerode c -e a -o a.h
    nerode c -e a -o a.hpp
    cmp a.h a.hpp
}
