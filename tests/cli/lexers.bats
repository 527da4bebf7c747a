#!/usr/bin/env bats
# P_next and its helpers.

load common

# build RULES OPTION... makes ./tokens, which prints the tokens of a text in a buffer of its size.
build() {
    echo "lexer L { $1 }" >lexer.nrd
    nerode c lexer.nrd "${@:2}" -o lexer.h
    cat >tokens.c <<'END'
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "lexer.h"
int main(void)
{
    static char input[1 << 22];
    const size_t n = fread(input, 1, sizeof input, stdin);
    char *text = memcpy(malloc(n), input, n);
    L_span token = {0, 0};
    int kind;
    do {
        kind = L_next(text, n, token.end, &token);
        printf("%s:%zu-%zu ", L_token_name(kind), token.start, token.end);
    } while (kind != L_END);
    free(text);
    return 0;
}
END
    strict_cc -fsanitize=address,undefined -fno-sanitize-recover=all tokens.c -o tokens
}

gives() {
    # shellcheck disable=SC2059 # the text may hold escapes
    diff <(printf "$1" | ./tokens) <(printf '%s ' "$2")
}

@test "a token that breaks off at the end of the buffer is an error, and equal states keep their rules" {
    local strategy
    for strategy in code table nfa; do
        build 'A = "a"; SIX = /b{6}/; FIRST = "xyz"; SECOND = /xy*z/' --strategy "$strategy"
        gives a 'A:0-1 END:1-1'
        gives bbb 'ERROR:0-1 ERROR:1-2 ERROR:2-3 END:3-3'
        gives xyzxzxyyz 'FIRST:0-3 SECOND:3-5 SECOND:5-9 END:9-9'
    done
}

@test "an error is one character, or one byte of what is not UTF-8" {
    build 'skip / +/; A = /a*/'
    gives 'é😀 a ' 'ERROR:0-2 ERROR:2-6 A:7-8 END:9-9'
    gives '\355\240\200\350\252' 'ERROR:0-1 ERROR:1-2 ERROR:2-3 ERROR:3-4 ERROR:4-5 END:5-5'
    build 'A = /a/' --bytes
    gives é 'ERROR:0-1 ERROR:1-2 END:2-2'
}

@test "rules with one name are one kind, and anchors see the text before" {
    build 'N = /\d+/; skip /\s/; START = /(?m)^x/; N = /0x/; X = /x\b/'
    gives 'x x\nx 0x' 'START:0-1 X:2-3 START:4-5 N:6-8 END:8-8'
    grep -q 'L_X = 3' lexer.h
}

@test "a keyword loses to an earlier rule, and wins over a later one that is skipped" {
    build 'IF = "if"; NAME = /[a-z]+/; DO = "do"; ONE = "1"; skip /[0-9]+| /' --strategy keywords
    gives 'if do 1 12' 'IF:0-2 NAME:3-5 ONE:6-7 END:10-10'
}

# The skipped `a` and `ca` are settled only at the end of the run that they are in.
FAR_AHEAD='skip /a|ca/; B = /(a|ca)*b/; D = /(aa)*d/; C = "c"'

@test "skipped tokens that read far ahead give the tokens of the NFA" {
    awk 'BEGIN { srand(1); for (i = 0; i < 20000; i++)
        printf "%s", rand() < 0.01 ? substr("bdx", 1 + i % 3, 1) : rand() < 0.01 ? "c" : "a" }' >text
    local rules strategy
    for rules in "$FAR_AHEAD" "$FAR_AHEAD; E = /a+x\\b/"; do
        build "$rules" --strategy nfa
        ./tokens <text >wanted
        for strategy in speed size; do
            build "$rules" --optimize "$strategy"
            grep -q L_token_skip_all lexer.h
            ./tokens <text | cmp - wanted
        done
    done
}

@test "one call is linear though each skipped token reads to the end" {
    build "$FAR_AHEAD"
    # Quadratic work would take hours.
    [[ $(head -c 2000000 /dev/zero | tr '\0' a | timeout 120 ./tokens) == 'END:2000000-2000000 ' ]]
}

@test "--main prints tokens, and the line and column of each error" {
    printf '%s\n' 'lexer L { skip / /; WORD = /\p{L}+/; BREAK = /\n/ }' >lexer.nrd
    nerode c lexer.nrd --main -o main.c
    strict_cc main.c -o main
    [[ $(printf 'ab я\n' | ./main) == $'WORD\tab\nWORD\tя\nBREAK\t\\n' ]]
    printf 'a\nяя ?\n!' >text
    run -1 ./main text
    output_has "text:2:4: error: no token starts with '?'" "text:3:1: error"
}

@test "the calculator sample drives a bison parser" {
    cp "$ROOT"/samples/calculator/{Makefile,calculator.y,tokens.nrd} .
    make -s NERODE="$NERODE"
    [[ $(printf 'let letter = 2.5 # cm\nlet π = 3\nπ * (letter + -1)\n' | ./calculator) == 4.5 ]]
    run -1 ./calculator <<<$'1\nπ + ?'
    output_has "2:5: syntax error"
}
