#!/usr/bin/env bats
# The C of context-free grammars.

load common

# Builds ./check, which prints P_check's answer for all of its input, and where that goes wrong.
build() {
    nerode c "$@" --prefix G -o g.c
    cat >check.c <<'END'
#include "g.c"
#include <stdio.h>
static char text[1 << 21];
int main(void)
{
    size_t at = 0, n = fread(text, 1, sizeof text, stdin);
    const int answer = G_check(text, n, &at);
    printf(answer == 0 ? "%d at %d\n" : "%d\n", answer, (int)at);
    return answer != G_match(text, n);
}
END
    strict_cc "${EXTRA[@]}" check.c -o check
}

answers() {
    local got
    got=$(printf %b "$1" | ./check)
    [[ $got == "$2" ]] || { echo "$1 gives $got, not $2"; return 1; }
}

# In later builds, no block may grow past 50 kB. The arguments go to the compiler too.
limit_memory() {
    cat >scarce.h <<'END'
#include <stdlib.h>
#define realloc(block, size) ((size) > 50000 ? NULL : realloc(block, size))
END
    EXTRA=(-include scarce.h "$@")
}

@test "each grammar gets the simplest strategy that takes it" {
    run -0 nerode c -v "$ROOT/samples/arithmetic.nrd:Layered,Loose" -o g.c
    output_has 'Layered_match: lalr' 'Loose_match: earley'
    c++ -x c++ -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -fsyntax-only g.c
    run -2 nerode c "$ROOT/samples/arithmetic.nrd:Loose" --strategy lalr
    output_has shift/reduce
    echo 'grammar G { S -> AbA; A -> aA | ε }' >g.nrd
    build g.nrd
    run -1 grep -q 'alloc *(' g.c
    answers aabab '0 at 4'
}

@test "100,000 open brackets need no deep stack" {
    echo 'grammar G { S -> SS | (S) | ε }' >ambiguous.nrd
    echo 'grammar G { S -> (S)S | ε }' >plain.nrd
    for source in ambiguous.nrd plain.nrd; do
        build "$source"
        [[ $({ repeated '(' 100000; repeated ')' 100000; } | (ulimit -s 256 && ./check)) == 1 ]]
        [[ $(repeated '(' 100000 | ./check) == '0 at 100000' ]]
    done
}

@test "errors are at the first token that cannot be there" {
    for strategy in lalr earley; do
        build "$ROOT/samples/json.nrd:Json" --strategy "$strategy"
        answers ' {"é": [1, true]} ' 1
        answers '[1,  ]' '0 at 5'
        answers '[1, ?]' '0 at 4'
        answers '[1 ' '0 at 3'
    done
}

@test "characters are UTF-8, bytes, or names between blanks" {
    printf '%s\n' 'grammar G { s ::= "«" s "»" | [^«»] }' >text.nrd
    echo 'grammar G { terminals if fi; S -> if S fi | é }' >names.nrd
    for strategy in lalr earley; do
        build text.nrd --strategy "$strategy"
        answers '««\0»»' 1
        answers '«😀»»' '0 at 8'
        answers '«\xed\xa0\x80»' '0 at 2'
        answers '«\xc2' '0 at 2'
        build names.nrd --strategy "$strategy"
        answers ' if  if é fi\tfi ' 1
        answers 'if é fifi' '0 at 6'
    done
    printf '%s\n' 'grammar G { s ::= [\xff] s [\x80] | "" }' >bytes.nrd
    build bytes.nrd --bytes
    answers '\xff\xff\x80\x80' 1
}

@test "when memory runs out the answer is -1" {
    limit_memory -fsanitize=address
    for strategy in lalr earley; do
        build "$ROOT/samples/arithmetic.nrd:Layered" --strategy "$strategy"
        answers '((x))' 1
        repeated '(' 50000 | ./check >answer
        [[ $(<answer) == -1 ]]
    done
}

@test "Earley's memory does not grow with right recursion or ambiguous blanks" {
    limit_memory
    echo 'grammar G { S -> aA | (S) | ε; A -> S | a }' >right.nrd
    build right.nrd
    [[ $(repeated a 1000000 | ./check) == 1 ]]
    build "$ROOT/tests/bench/grammar/spaced.abnf"
    [[ $({ echo '['; repeat ' ' 500000; echo '[]'; repeat ' ' 500000; echo ']'; } | ./check) == 1 ]]
}

@test "Earley's parser gives the same answers when it keeps forgetting its sets" {
    build "$ROOT/samples/json.nrd:Json" --strategy earley
    sed -i 's/_MOST_SET_ITEMS = 1 << 21/_MOST_SET_ITEMS = 12/' g.c
    grep -q '_MOST_SET_ITEMS = 12' g.c
    strict_cc -fsanitize=address check.c -o check
    local text='[1, {"a": [[], 2, {"b": 3}], "c": {}}, [4, 5, [6]], {"d": 7}, 8'
    answers "$text]" 1
    answers "$text}" "0 at ${#text}"
}

@test "ambiguous operators take few steps, and other ambiguity stops at the limit" {
    EXTRA=(-DG_MAX_STEPS=5000)
    build "$ROOT/samples/arithmetic.nrd:Loose"
    [[ $({ printf '(x+x)*x+%.0s' {1..20000}; printf x; } | ./check) == 1 ]]
    echo 'grammar G { S -> aSa | aSaS | ε }' >g.nrd
    build g.nrd
    answers aaaa 1
    [[ $(repeated a 2000 | ./check) == -1 ]]
}
