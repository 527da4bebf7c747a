#!/usr/bin/env bats
# P_captures, and the NFAs that stand in for DFAs. differential.bats has the random patterns.

load common

# groups TEXT OPTION...: prints the groups of the first match.
groups() {
    local text=$1
    shift
    nerode c "$@" --api captures --prefix re -o re.h
    cat >main.c <<'END'
#include <stdio.h>
#include <string.h>
#include "re.h"
int main(int argc, char **argv)
{
    re_span groups[re_GROUPS];
    if (argc < 2 || !re_captures(argv[1], strlen(argv[1]), 0, groups))
        return 1;
    for (int i = 0; i < re_GROUPS; i++)
        printf(i ? " %ld,%ld" : "%ld,%ld", (long)groups[i].start, (long)groups[i].end);
    return 0;
}
END
    tcc -Wall -Werror -run main.c "$text"
}

# each_gives ANSWER TEXT OPTION...: every general strategy has that answer.
each_gives() {
    local answer=$1 strategy
    shift
    for strategy in tagged tagged-table nfa-bits nfa-threads; do
        run -0 groups "$@" --strategy "$strategy"
        [ "$output" = "$answer" ]
    done
}

@test "a loop that can match empty has RE2's groups" {
    each_gives '0,2 0,2' aab -e '(a*)+'
    each_gives '0,0 0,0' b -e '(a*)*'
    each_gives '0,3 2,3' aab -e '(a|b|)*'
    each_gives '0,3 2,3' aab -e '(a*|b)*$'
    each_gives '0,3' aab -e '(?:a*|b)*'
    each_gives '0,1' a -e '(?:(?:|a)*(?:|a)*)*'
    each_gives '0,2' caa -e '(?:a??a*?c*c*)+'
}

@test "a group keeps its value from an earlier round, or takes no part" {
    each_gives '0,2 0,1 1,2 -1,-1' ab -e '(?:(a)|(b)|(c))+'
}

@test "--longest has the groups of the best path among the longest" {
    each_gives '0,2 0,1 1,2' abcd -e '(a|ab)(b|cd)'
    each_gives '0,4 0,2 2,4' abcd -e '(a|ab)(b|cd)' --longest
}

@test "a class with characters of two lengths lies at no fixed distance" {
    run -0 groups $'\xc2\x80a' -e '([\x{7f}\x{80}])(a)'
    [ "$output" = '0,3 0,2 2,3' ]
    run -0 groups $'\xe0\xa0\x80a' -e '([\x{7ff}\x{800}])(a)'
    [ "$output" = '0,4 0,3 3,4' ]
    run -0 groups $'\xf0\x90\x80\x80a' -e '([\x{ffff}\x{10000}])(a)'
    [ "$output" = '0,5 0,4 4,5' ]
}

@test "an empty match may lie inside a character" {
    each_gives '2,2 2,2' 'aéa' -e '(\B)'
}

@test "a match past the counts that a relaxed DFA ignores is still right" {
    run -0 groups aaaaaaaaaaaab -e '(a{1,9})(a*)b' --strategy tagged-relaxed
    [ "$output" = '0,13 0,9 9,12' ]
    run -0 groups aaaaaaaaaaaa -e '(a{1,9})(b*)' --strategy tagged-relaxed
    [ "$output" = '0,9 0,9 9,9' ]
    run -1 groups aaaaaaaaaaaab -e '^(a{1,9})(a?)b' --strategy tagged-relaxed
}

@test "a relaxed DFA reads no further than the match that was found" {
    nerode c -e '(a{1,20}?)(b[a-z]{0,20}c|b)' --api captures --strategy tagged-relaxed,two-pass -o re.h
    cat >main.c <<'END'
#include <string.h>
#include <sys/mman.h>
#include "re.h"
int main(void)
{
    re_span groups[re_GROUPS];
    char *text = mmap(0, 1 << 17, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    memset(text, 'x', 1 << 17);
    memcpy(text, "aab", 3);
    return mprotect(text + (1 << 16), 1 << 16, PROT_NONE) ||
           !re_captures(text, 1 << 17, 0, groups) || groups[2].start != 2 || groups[2].end != 3;
}
END
    tcc -run main.c
}

@test "explosive and crowded patterns take under 1 MB and give RE2's answers" {
    "$ROOT/tests/differential/large_patterns.py"
}

@test "only well-formed UTF-8 is read, wherever it lies in a vector" {
    "$ROOT/tests/differential/utf8_edges.py"
}

@test "the NFAs read word symbols as the simulator does" {
    printf 'automaton T { start p; accept p; p -> q : coin; q -> p : push, x; q -> q : coin }\n' >t.nrd
    printf '%s\n' 'coin push' ' coin  coin x ' coinpush 'coin xx' coin '' >words
    nerode run t.nrd <words | sed -n 's/^accept\t//p' >wanted
    [ "$(wc -l <wanted)" = 3 ]
    for strategy in nfa-bits nfa-threads; do
        nerode c t.nrd --main --strategy "$strategy" -o t.c
        tcc -run t.c <words | diff wanted -
    done
}

@test "the NFAs need little stack, however long the match" {
    cat >main.c <<'END'
#include <string.h>
#include "re.h"
static char text[500000];
int main(void)
{
    re_span groups[re_GROUPS];
    memset(text, 'a', sizeof text);
    return !re_captures(text, sizeof text, 0, groups) || groups[2].start != sizeof text - 8;
}
END
    for strategy in nfa-bits nfa-threads; do
        nerode c -e '(a*)a([ab]{8})' --api captures --strategy "$strategy" -o re.h
        strict_cc -O1 main.c -o main
        (ulimit -s 96 && ./main)
    done
}

@test "-v names the method and why" {
    run -0 nerode c -e '(\d{4})-(\d+)' --api captures -v -o re.c
    output_has 're_captures: offsets (every group lies at a fixed distance'
    run -0 nerode c -e '^(\w+)=(\w+);(.*)' --api captures -v -o re.c
    output_has 're_captures: tagged (a one-pass DFA'
    run -0 nerode c -e '(.{1,300});(.{1,300})x' --api captures -v -o re.c
    output_has 're_captures: tagged-relaxed (a tagged DFA'
    run -0 nerode c -e '([ab]*)a[ab]{40}(c+)d*' --api captures -v -o re.c
    output_has 're_captures: nfa-bits (its tagged DFA would pass'
}

@test "--optimize size takes tables, and writes no vector code" {
    run -0 nerode c -e '^([^;]*);([^;]*);(.*)' --api captures --optimize size -v -o re.c
    output_has 're_captures: tagged-table'
    run -1 grep -q narrow re.c
}

@test "a forced method that cannot apply says why, and writes nothing" {
    run -2 nerode c -e '(a+)(b+)' --api captures --strategy offsets -o re.c
    output_has 'offsets cannot apply to re_captures: group 1 lies at no fixed distance'
    run -2 nerode c -e '(a+)(b+)' --api captures --strategy tagged-relaxed -o re.c
    output_has 'it has no counted repeat'
    run -2 nerode c -e '([ab]*)a[ab]{40}c*' --api captures --strategy tagged -o re.c
    output_has 'its tagged DFA would pass'
    run -2 nerode c -e '(?:a?b?){400}' --strategy nfa-bits -o re.c
    output_has 'nfa-bits cannot apply' '--strategy nfa takes any pattern'
    [ ! -e re.c ]
}
