#!/usr/bin/env bats
# P_find: its strategies, its answers, and the work that it does.

load common

# steps_of PATTERN UNIT [OPTION...] sets $few and $many to the basic blocks that a failing search
# runs on 500 and on 4000 copies of the unit.
steps_of() {
    nerode c -e "$1" --api find "${@:3}" -o find.c
    [[ -e count.o ]] || strict_cc -I"$ROOT" -c "$ROOT/tests/differential/count_steps.c" -o count.o
    strict_cc -fsanitize-coverage=trace-pc -c find.c
    strict_cc find.o count.o -o count
    local found
    read -r few found < <(./count "$2" 500)
    ((found == 0))
    read -r many found < <(./count "$2" 4000)
    echo "/$1/ on '$2': $few steps, then $many"
    ((found == 0 && few > 0))
}

# Eight times the text may take ten times the steps; quadratic work would take sixty-four.
is_linear() {
    steps_of "$@"
    ((many <= 10 * few))
}

@test "each strategy and scanner gives RE2's answers, with each width of vector" {
    "$ROOT/tests/differential/find_strategies.py"
}

@test "a call is linear though every attempt reads to the end" {
    is_linear 'q[a-z]*[0-9]' qa --strategy prefix
    is_linear '(?:foo|bar|Qux)\w*!' foobar --strategy prefix,teddy
    is_linear '(?:foobar|barfoo)\w*!' foobar --strategy prefix,hash
    is_linear '(?:foo|barfoo)\w*!' foobar --strategy prefix,shift-or
    is_linear '(?s)<.*>\n' '<>' --strategy prefix
}

@test "a call is linear though every walk back reaches the start" {
    is_linear '[A-Z][a-z]*QQ\w*!' Aqq --strategy inner
    is_linear '\d[a-z@]*@@@\b' 'a@@@.' --strategy inner
    is_linear '[a-z]+ing\d' ing --strategy inner
    is_linear '\w+@[\w@]+\.' a@ --strategy inner
}

@test "a call is linear where the fallback is the simulation" {
    is_linear 'x[a-x]{20}a[a-x]*!' xa --strategy prefix
    is_linear '[a-x]*@[a-x@]{20}a[a-x@]*!' @a --strategy inner
    is_linear '(?s)<.{0,9}>\d+!' '<>1' --strategy prefix,relaxed
}

@test "a call is linear on runs that are no match" {
    is_linear '[a-z]+\b' 'aaaaaaa1'
    is_linear '\b[a-z]{2,9}\b' a
    is_linear '\p{Lu}{3}' я
}

@test "a scanner that keeps missing steps aside, and one that does not saves most of the work" {
    steps_of 'qz[a-z]\d' qzqzqzqz --strategy two-pass
    local plain=$many
    steps_of 'qz[a-z]\d' 'lorem ip' --strategy prefix
    ((many < plain / 2)) || [[ $(uname -m) != @(x86_64|aarch64|arm64) ]]

    steps_of 'qz[a-z]+\d' qzqzqzq. --strategy two-pass
    plain=$many
    steps_of 'qz[a-z]+\d' qzqzqzq. --strategy prefix
    ((many < 2 * plain))
}

@test "an anchored search does not read on after a mismatch" {
    steps_of '^abc+d' abcx
    ((many == few))
    steps_of '[a-c]+d$' abcx
    ((many == few))
}

@test "-v names the strategy and the scanner, and --plan lists the automata" {
    run -0 nerode c -e '\w+@\w+' --api find -v -o find.c
    output_has 're_find: inner' probes two-pass
    run -0 nerode explain -e '\w+@\w+' --api find --plan
    output_has 'forward to the end of a match' 'an attempt at one place'
}

@test "a forced strategy that cannot apply says why, and writes nothing" {
    local row strategy pattern reason
    for row in 'anchored ab more than one place' 'end-anchored ab more than one place' \
        'runs ab not a run' 'literals ab+ not a short literal' 'prefix a* may be empty' \
        'inner a* no part of the pattern' 'two-pass [ab]*a[ab]{30} too large' \
        'teddy a* no required bytes' 'relaxed ab+ no counted repeat' \
        'relaxed (?:a*|b)*cd{1,9} no counted repeat' \
        'runs,prefix a+ forced too' 'two-pass,hash abc no use for it'; do
        read -r strategy pattern reason <<<"$row"
        run -2 nerode c -e "$pattern" --api find --strategy "$strategy" -o find.c
        output_has 'cannot apply to re_find' "$reason"
        [[ ! -e find.c ]]
    done
}

@test "--optimize size writes no vector code" {
    local pattern
    for pattern in needle 'foo|bar' '\w+@\w+' '\d+' '\p{L}+' '"[^"]*"' '^a.*b'; do
        run -0 nerode c -e "$pattern" --api find --optimize size
        [[ $output != *narrow* && $output != *wide* ]]
    done
}

@test "a language without priorities is found leftmost-longest" {
    cat >words.nrd <<'END'
let Word = /[a-z]+/ - /if|else/
END
    nerode c words.nrd --api find -o word.h
    cat >main.c <<'END'
#include <stdio.h>
#include "word.h"
int main(void)
{
    Word_span match;
    for (size_t at = 0; Word_find("if elsewhere, else", 18, at, &match); at = match.end)
        printf("%zu-%zu ", match.start, match.end);
}
END
    strict_cc main.c -o main
    run -0 ./main
    [[ $output == '0-1 1-2 3-12 14-17 17-18 ' ]]
}
