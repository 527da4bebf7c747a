#!/usr/bin/env bats
# The files that `nerode c` writes, and P_match and streams within them.

load common

STRICT=(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror)
SANITIZE=('-fsanitize=address,undefined' -fno-sanitize-recover=all)

# program BODY FLAG... runs C statements that may use assert, and out.h.
program() {
    printf '#include <assert.h>\n#include <stdlib.h>\n#include <string.h>\n#include "out.h"\n' >test.c
    printf 'int main(void)\n{\n%s\nreturn 0;\n}\n' "$1" >>test.c
    strict_cc "${@:2}" test.c -o test
    ./test
}

# A definition for each part of the runtime.
write_every_kind() {
    cat >all.nrd <<'END'
regex Word   = /(?<head>[a-z])[a-z]*/
regex Id     = /[0-9a-f]{20}/
regex Record = /(GET [a-f]{9};[^;]*\n)*/
regex Digits = /([0-9]{12}-)*/
regex Answer = /yes|no|undecided/
regex Letter = /\p{L}+/
regex Never  = /[^\x00-\x{10ffff}]/
lexer Code { skip /( |\/\*[^*]*\*\/)+/; IF = "if"; IN = "in"; DO = "do"; NAME = /[a-z]+/; ONE = /[;.]/ }
lexer Line { FIRST = /(?m)^\w/; OTHER = /\w/ }
grammar Pairs { S -> abS | ε }
END
}

@test "each strategy of match, streams and lexers gives RE2's answers" {
    "$ROOT/tests/differential/match_strategies.py"
}

@test "each file of the runtime compiles alone" {
    local file
    while read -r file; do
        printf '#include "%s"\ntypedef int not_empty;\n' "$file" >"alone-${file//\//-}.c"
    done < <(cd "$ROOT" && find runtime/embed -name '*.[ch]')
    strict_cc -I"$ROOT" -Wno-unused-function -fsyntax-only alone-*.c
}

@test "the C is silent under gcc, clang, g++ and tcc, with either sign of char" {
    write_every_kind
    nerode c all.nrd --api match,stream,next --main --header all.h -o all.c
    gcc -std=c99 "${STRICT[@]}" -O2 -funsigned-char -c all.c
    gcc -std=c99 "${STRICT[@]}" -DNERODE_PORTABLE -c all.c
    clang -std=c99 "${STRICT[@]}" -fsigned-char -c all.c
    clang -std=c99 "${STRICT[@]}" -DNERODE_NO_AVX2 -fsyntax-only all.c
    clang++ "${STRICT[@]}" -x c++ -march=native -fsyntax-only all.c
    g++ "${STRICT[@]}" -x c++ -c all.c
    tcc -Wall -Werror -c all.c
}

@test "freestanding C has no variables, and needs no other headers or functions" {
    write_every_kind
    nerode c all.nrd --api match,stream,next -o all.c
    strict_cc -ffreestanding -nostdinc -isystem "$("${CC:-cc}" -print-file-name=include)" \
        -fno-stack-protector -c all.c
    nm all.o >symbols
    grep -q ' T Word_match' symbols
    run ! grep -Ev ' [TtRr] | U (mem|_GLOBAL_OFFSET)' symbols
}

@test "C++ links with the C through its header" {
    nerode c -e 'a+' --header out.h -o out.c
    echo '#include "out.h"
int main() { return !re_match("aa", 2); }' >user.cc
    strict_cc -c out.c
    g++ "${STRICT[@]}" user.cc out.o -o user
    ./user
}

@test "two headers, two sources and a source after its header go in one file without a warning" {
    nerode c -e '(?<x>a+)b' --prefix one -o one.h
    nerode c -e '[0-9]+' --prefix two --api match,stream -o two.h
    nerode c -e 'c' --prefix three --header three.h -o three.c
    nerode c -e 'd' --prefix four -o four.c
    printf '#include "%s"\n' one.h two.h one.h three.h three.c four.c >out.h
    program 'assert(one_match("aab", 3) && !two_match("a", 1) && one_GROUP_x == 1);'
    clang -std=c99 "${STRICT[@]}" -fsyntax-only test.c
}

@test "a header is silent where gcc inlines it on a short array of unknown length" {
    nerode c -e '[0-9a-f]{20}' --api match -o out.h
    program 'volatile size_t n = 3; assert(!re_match("abc", n));' -O2
}

@test "two headers with one prefix clash, and neither hides the other" {
    nerode c -e a -o a.h
    nerode c -e b -o b.h
    printf '#include "%s"\n' a.h b.h >both.c
    run ! strict_cc -fsyntax-only both.c
}

@test "the API follows the groups, and one that cannot be is refused" {
    run -0 nerode c -e '(a)'
    [[ $output == *'int re_find('* && $output != *re_captures* && $output != *re_feed* ]]
    nerode c -e '(?<x>a)' | grep -q '^int re_captures('
    run -2 nerode c -e a --api next
    output_has "--api next needs a lexer"
    echo 'grammar G { S -> aSb | ε }' >g.nrd
    run -2 nerode c g.nrd --api find
    output_has "--api find needs a regular language"
}

@test "an unknown strategy gets the list, and one that cannot apply its reason" {
    run -2 nerode c -e a --strategy shuffel
    output_has "the strategies are shift, pairs" "did you mean 'shuffle'"
    run -2 nerode c -e 'a{20}' --strategy shift
    output_has "at most 10 states"
}

@test "-v says what made a DFA too large" {
    run -0 nerode c -e '[ab]*a[ab]{40}' --api match -v -o out.c
    output_has "re_match: nfa" "the repeat [ab]{40} is written out 40 times"
}

@test "--optimize size gives small tables and no vectors" {
    nerode c -e '[a-z]+@[a-z]+\.[a-z]{2,}' --api match --optimize size -o out.c
    run ! grep -q vector_size out.c
    strict_cc -Os -c out.c
    (($(size out.o | awk 'NR == 2 { print $4 }') < 600))
}

@test "an open quote at the end of a page is rejected without reading on, and NUL is a byte" {
    local strategy
    for strategy in shuffle shift pairs table compact nfa; do
        nerode c -e "'[^']*'" --bytes --api match --strategy "$strategy" -o out.h
        program 'char *text = memcpy(malloc(3), "\047ab", 3);
                 assert(!re_match(text, 3) && re_match("\047\0\047", 3) && !re_match(NULL, 0));
                 free(text);' "${SANITIZE[@]}"
    done
}

@test "high bytes match whatever the sign of char" {
    nerode c -e '[\x80-\xff]' --bytes --api match -o out.h
    local sign
    for sign in -fsigned-char -funsigned-char; do
        program 'assert(re_match("\x80", 1) && re_match("\xff", 1) && !re_match("\x7f", 1));' "$sign"
    done
}

@test "every way of cutting a text gives the stream the same answer" {
    nerode c -e '(é|語+)*\b[a-c]{2}$' --api stream -o out.h
    program 'const char *texts[] = {"é語語ab", "é語abc"};
             for (int which = 0; which < 2; which++) {
                 const size_t n = strlen(texts[which]);
                 for (unsigned cuts = 0; cuts < 1u << n; cuts++) {
                     re_stream stream;
                     size_t start = 0;
                     re_begin(&stream);
                     for (size_t end = 0; end <= n; end++)
                         if (end == n || (cuts >> end & 1)) {
                             const int hope = re_feed(&stream, texts[which] + start, end - start);
                             assert(hope == (which == 0 || end < n));
                             start = end;
                         }
                     assert(re_end(&stream) == (which == 0));
                 }
             }'
}

@test "a regular grammar gets P_check, with the start of the character at fault" {
    echo 'grammar G { S -> aéS | b }' >g.nrd
    nerode c g.nrd -o out.h
    program 'size_t at = 9;
             assert(G_check("aéb", 4, &at) == 1 && at == 9 && G_check("c", 1, NULL) == 0);
             assert(G_check("aéaè", 6, &at) == 0 && at == 4);
             assert(G_check("aéx", 4, &at) == 0 && at == 3);
             assert(G_check("aé", 3, &at) == 0 && at == 3);'
}

@test "a regular grammar whose automaton would be huge gets a parser" {
    local depth
    {
        echo 'grammar G {'
        for depth in {0..59}; do echo "v$depth ::= v$((depth + 1)) v$((depth + 1)) | \"b\""; done
        echo 'v60 ::= "a" }'
    } >g.nrd
    nerode c g.nrd -o out.h
    program 'assert(G_match("bbb", 3) == 1 && G_match("a", 1) == 0);'
}

@test "automata, word symbols and two-way automata agree with the simulator" {
    cat >machines.nrd <<'END'
automaton Loose { start p; accept r; p -> p : a, b; p -> q : a; q -> r : ε; q -> r : b }
automaton Coins { start p; accept p; p -> q : coin; q -> p : push }
twoway Back { start p; accept r; p -> p : a / R; p -> q : b / L; q -> r : a / R; r -> r : b / R }
let Other = ~Loose
END
    printf '%s\n' '' {a,b}{,a,b}{,a,b} coin 'coin push' ' coin  push ' coinpush >words
    local name
    for name in Loose Coins Back Other; do
        nerode c "machines.nrd:$name" --api match --main -o main.c
        tcc main.c -o main
        diff <(./main words) <(nerode run "machines.nrd:$name" <words | sed -n 's/^accept\t//p')
    done
}

@test "--main takes long lines, NULs, files and a missing last newline, with grep's statuses" {
    nerode c -e 'a[^b]*' --api match --main -o main.c
    strict_cc "${SANITIZE[@]}" main.c -o main
    { head -c 300000 /dev/zero | tr '\0' a; printf '\na\0z\n'; } >wanted
    { echo b; cat wanted; printf 'ab\nac'; } >input
    echo ac >>wanted
    ./main input | cmp - wanted
    cat wanted wanted >twice
    ./main input - <wanted | cmp - twice
    run -1 ./main <<<b
    run -2 ./main missing . - <<<a
    output_has "missing: No such file" ".: Is a directory" a
    run -2 sh -c './main input >/dev/full'
}

@test "--main prints a transducer's translations" {
    echo 'mealy E { start p; p -> p : a / x }' >e.nrd
    nerode c e.nrd --main -o main.c
    strict_cc main.c -o main
    [[ $(printf 'aa\nb\na\n' | ./main) == $'xx\nx' ]]
}
