#!/usr/bin/env bats
# Each limit gives a short error that names its flag, and long input needs no deep stack.

load common

# limit_is FLAG ARGUMENT...
limit_is() {
    local flag=$1
    shift
    run -3 nerode "$@"
    output_has "$flag"
    ((${#output} < 1000))
}

# With a stack this small, anything that recursed once for each of 100,000 items would crash.
with_small_stack() {
    (ulimit -s 1024 && "$NERODE" "$@")
}

@test "nesting" {
    echo "regex A = /$(repeated '(' 1001)a$(repeated ')' 1001)/" >x.nrd
    limit_is --max-nesting info x.nrd
    nerode run x.nrd a --max-nesting 1001
    echo "let A = $(repeated '(' 100000)/a/$(repeated ')' 100000)" >x.nrd
    limit_is --max-nesting info x.nrd
    echo "a = $(repeated '(' 100000)\"a\"$(repeated ')' 100000)" >x.abnf
    limit_is --max-nesting info x.abnf
    repeated '<a>' 100000 >x.jff
    limit_is --max-nesting info x.jff
}

@test "repeats, and their product" {
    limit_is --max-repeat info -e 'a{1001}'
    limit_is --max-repeat info -e '((a{100}){100}){100}'
    nerode run -e 'a{1001}' --max-repeat 1001 "$(repeated a 1001)"
}

@test "definitions that double each other" {
    { echo 'regex R0 = /ab/'; for i in $(seq 60); do echo "regex R$i = /(?&R$((i - 1)))(?&R$((i - 1)))/"; done; } >x.nrd
    for command in info c show draw; do
        limit_is --max- "$command" x.nrd:R60
    done
    { echo 'let L0 = /ab/'; for i in $(seq 60); do echo "let L$i = L$((i - 1)) L$((i - 1))"; done; } >x.nrd
    limit_is --max-states info x.nrd --max-states 100000
}

@test "include loops" {
    echo 'include "b.nrd"' >a.nrd
    echo 'include "./a.nrd"' >b.nrd
    run -2 nerode check a.nrd
    output_has b.nrd:1:
}

@test "a chain of includes, as deep as the limit can be set" {
    awk 'BEGIN { for (i = 0; i < 5000; i++) { print "include \"" i + 1 ".nrd\"" >(i ".nrd"); close(i ".nrd") } }'
    echo "regex A = /$(repeated '(' 5000)a$(repeated ')' 5000)/" >5000.nrd
    limit_is --max-nesting words 0.nrd
    # Frames are larger under the sanitizers.
    [ "$(ulimit -s 8192 && "$ROOT/build/nerode" words 0.nrd --max-nesting 5000)" = a ]
}

@test "states, memory, rules and steps" {
    limit_is --max-states info -e '[ab]*a[ab]{30}' -p determinize --max-states 10000
    limit_is --max-memory info -e '[ab]*a[ab]{30}' -p determinize --max-memory 8M
    limit_is --max-rules show -e '[ab]*a[ab]{8}' -p minimize,to-grammar --max-rules 100
    echo 'turing T { start p; accept f; p -> p : _ / x R }' >x.nrd
    limit_is --max-steps run x.nrd '' --max-steps 1000
}

@test "large subsets count as steps, and small ones do not" {
    limit_is --max-steps info -e '(a?){1000}' -p determinize --max-steps 10000
    nerode info -e '[ab]*a[ab]{10}' -p determinize --max-steps 1
    nerode run -e '(a?){1000}' --pump a --max-steps 1 # which only tries for a DFA
}

@test "a list of words that could not be held is refused before it is made" {
    limit_is '95428956661682176 words' words -e '[a-z]{12}'
    limit_is --max-memory words -e 'a*' --random 2000000000
    [ -z "$(nerode words -e '[ab]*a[ab]{30}' --max-length 25)" ]
}

@test "a long chain of unit rules stays far below its square" {
    awk 'BEGIN { print "grammar G {"
        for (i = 0; i < 600; i++) print "E" i " -> E" i " + E" i + 1 " | E" i + 1
        print "E600 -> (E0) | x }" }' >x.nrd
    nerode show x.nrd -p cnf --max-rules 30000 -o cnf.nrd
    nerode equiv cnf.nrd - --max-length 7 <<<'grammar G { E -> E+E | (E) | x }' >verdict || true
    grep -q 'no difference up to length 7' verdict
}

@test "a diagnostic cuts a huge line and a huge name short, and keeps its cause" {
    echo "check $(repeated x 100000) accepts \"a\"" >x.nrd
    run -2 nerode check x.nrd
    output_has x.nrd:1:7: 'is not defined'
    ((${#output} < 1000))
}

@test "a chain of 100,000 states or ε-edges" {
    for symbol in a ε; do
        awk -v on="$symbol" 'BEGIN { print "automaton M { start 0; accept 100000"
            for (i = 0; i < 100000; i++) print i " -> " i + 1 " : " on; print "}" }' >x.nrd
        [ "$(with_small_stack words x.nrd -p reverse,minimize,rename --count)" = 1 ]
        with_small_stack equiv x.nrd x.nrd
        with_small_stack c x.nrd --api match -o x.c
    done
}

@test "a chain of 20,000 definitions or operators" {
    awk 'BEGIN { print "let L0 = /a/"; for (i = 1; i < 20000; i++) print "let L" i " = L" i - 1 }' >x.nrd
    [ "$(with_small_stack words x.nrd)" = a ]
    echo "let L = /b/$(repeated ' | /a/' 20000)" >x.nrd
    [ "$(with_small_stack words x.nrd | xargs)" = 'a b' ]
}

@test "a word of 100,000 symbols, nested" {
    printf 'grammar G { S -> aSb | ε }\npda P { start p; acceptance stack; p -> p : a, ε / A; p -> p : b, A / ε }\n' >x.nrd
    echo "$(repeated a 50000)$(repeated b 50000)" >word
    with_small_stack run x.nrd:G <word >/dev/null
    with_small_stack run x.nrd:G --parser lalr <word >/dev/null
    with_small_stack run x.nrd:P <word >/dev/null
}

@test "a terminal too long to read back is refused, not printed" {
    printf '0 1 %s\n1\n' "$(repeated x 201)" >x.att
    limit_is '200 bytes' show x.att -p to-grammar
    printf '0 1 %s\n1\n' "$(repeated x 200)" >x.att
    nerode show x.att -p to-grammar -o x.nrd
    nerode equiv x.nrd x.att
}
