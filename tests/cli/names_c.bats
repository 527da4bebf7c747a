#!/usr/bin/env bats
# Users' names and text in generated C: it compiles without a warning, or the name is refused.

load common

# all_accept FILE...: gcc and clang have nothing to say, as C99 and as C++.
all_accept() {
    local compiler
    for compiler in 'gcc -std=c99' 'clang -std=c99' 'g++ -x c++' 'clang++ -x c++'; do
        $compiler -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -fsyntax-only "$@"
    done
}

# The identifiers of C on standard input that a prefix, an _ and a name could spell.
identifiers() {
    grep -oE '\b[A-Za-z_][A-Za-z0-9_]*' | grep -E '^[A-Za-z].*_[A-Za-z]' | sort -u
}

# A definition for each writer, with the options that take it there.
WRITERS=(
    'Fields --api match,find,captures,stream'
    'Fields --api match,find,captures,stream --strategy nfa-bits'
    'Fields --api find,captures --strategy nfa-threads'
    'Letters --api find'
    'Tokens --main'
    'Sum --strategy lalr'
    'Sum --strategy earley'
    'Stack' 'Guess' 'Tape' 'Rules' 'Pairs'
    'Echo --main'
)

write_each_kind() {
    cat >kinds.nrd <<'END'
regex Fields  = /(?<key>\w+)=(é*)\b/
regex Letters = /\p{Greek}{2,}/
lexer Tokens { skip / +|#[^;]*;/; IF = "if"; IN = "in"; DO = "do"; NAME = /[a-z]+/ }
grammar Sum over Tokens { sum ::= IF sum DO | NAME }
pda Stack { start p; accept q; p -> p : a, ε / A; p -> q : b, A / ε }
pda Guess { stacks 2; start p; accept p; p -> p : a, ε / A, ε / ε; p -> p : a, A / ε, ε / B }
turing Tape { start s; accept f; s -> f : coin / coin R }
grammar Rules { variables S B; S -> aSB | a; aB -> Ba }
pcp Pairs { a / ab; bb / b }
mealy Echo { start p; p -> p : coin / x }
END
}

@test "text that would end a comment, join lines or turn a line around stays text" {
    local texts=('*/ INJECTED /*' '/* INJECTED' '??/' "\\\\" "\\\\ " '\"INJECTED' '\n#error INJECTED'
        '\r#error INJECTED' '\u{202e}INJECTED' '\u{2066}' '\u{85}\u{2028}' '%s%n' 'P_INJECTED' '*' '/')
    local number=0 text long
    long=$(printf '\\\\%.0s' {1..100})
    for text in "${texts[@]}" "$long" "x$long"; do
        number=$((number + 1))
        cat <<END
lexer L$number { A = "$text"; B = "a$text" }
let R$number = "$text"
pda P$number { start "$text"; accept f; "$text" -> f : '*', ε / '/'; f -> f : '\\\\', '/' / '?' '?' '/' }
turing T$number { start "$text"; accept f; "$text" -> f : '*' / '/' R; "$text" -> f : '\\0' / '\\\\' R }
mealy M$number { start "$text"; "$text" -> "$text" : a / "$text" }
END
    done >texts.nrd
    nerode c texts.nrd --api match,next -o texts.c
    nerode c -e $'a*/ INJECTED x??/\n#error \\/*\r#error ‮'"$long" --api match -o regex.c
    printf 'a\0*/ INJECTED\n' | nerode c --from words - --api match -o words.c
    echo 'regex A = /a/' >$'*??\n#error INJECTED\\.nrd'
    nerode c $'*??\n#error INJECTED\\.nrd' --header '"*??.h' -o file.c
    all_accept -DNERODE_PORTABLE texts.c regex.c words.c file.c
    gcc -std=c99 -E -P -DNERODE_PORTABLE texts.c regex.c words.c file.c >code
    run ! grep INJECTED code
}

@test "keywords, library names, dashes, primes, digits and other scripts make valid names" {
    local names=(int class NULL EOF size_t main memchr errno linux _ __ _Bool 3rd a-b "S'" слово 語 ٣rd) name
    {
        printf 'regex %s = /a/\n' "${names[@]}"
        echo 'lexer Tokens {'
        for name in "${names[@]}"; do echo "$name = \"<$name>\""; done
        echo '}'
        printf 'regex Groups = /'
        printf '(?<%s>a)' int NULL size_t main _ GROUPS span 3rd слово
        echo /
    } >names.nrd
    (IFS=, && nerode c "names.nrd:${names[*]},Groups,Tokens" --main -o names.c)
    cat >>names.c <<'END'
int used(void)
{
    return int_match("a", 1) + a_b_match("a", 1) + S_prime_match("a", 1) + re_3rd_match("a", 1) +
           слово_match("a", 1) + Tokens_NULL + Tokens_3rd + Tokens_語 + (int)Groups_GROUP_GROUPS;
}
END
    all_accept -DNERODE_PORTABLE names.c
    nerode c names.nrd --prefix my --api match | grep -q '^int my_a_b_match'
}

@test "no prefix makes one of the generator's names equal to another" {
    write_each_kind
    local writer arguments prefix count=0
    for writer in "${WRITERS[@]}"; do
        read -ra arguments <<<"kinds.nrd:$writer"
        nerode c "${arguments[@]}" --prefix Own | gcc -fpreprocessed -dD -E -P -w - | identifiers >names
        # With the prefix `symbol`, the table Own_class would be named as the variable symbol_class.
        for prefix in P_P $(awk -F _ 'NR == FNR { own[$0]; next }
                $1 != "Own" && ("Own" substr($0, length($1) + 1)) in own { print $1 }' names names); do
            nerode c "${arguments[@]}" --prefix "$prefix" -o "out$((count += 1)).c"
        done
    done
    strict_cc -fsyntax-only out*.c
}

@test "no token can take a name from the standard headers" {
    local name status
    echo 'lexer L { A = /a/ }' | nerode c - --main | grep '^#include <[^au]' >headers.c
    strict_cc -E -dD -P headers.c | identifiers >names
    grep -q SEEK_END names
    while read -r name; do
        status=0
        nerode c - --main -o out.c <<<"lexer ${name%%_*} { ${name#*_} = /a/ }" 2>error || status=$?
        if ((status == 0)); then strict_cc -fsyntax-only out.c; else grep -q 'is taken' error; fi
    done <names
}

@test "a token whose C name is taken is refused" {
    local name
    for name in L_END L_ERROR L_next L_span L_locate L_main_input static_assert not_eq BIG_ENDIAN \
        NERODE_PORTABLE time_t; do
        echo "lexer ${name%%_*} { ${name#*_} = /a/ }" >lexer.nrd
        run -2 nerode c lexer.nrd --main
        output_has "lexer.nrd:1:" "would be $name in C"
    done
    run -2 nerode c - <<<"lexer L { A' = /a/; A_prime = /b/ }"
    output_has "would be L_A_prime in C"
    run -2 nerode c - <<<"lexer L { $(printf 'A%.0s' {0..4095}) = /a/ }"
    output_has "longer than the 4095 bytes"
}

@test "a definition whose C names are taken is refused" {
    printf 'regex %s = /a/\n' a-b a_b >same.nrd
    run -2 nerode c same.nrd
    output_has "same.nrd:2:" "'a-b' and 'a_b' would both define a_b_"
    run -2 nerode c - <<<'lexer A { b_match = /a/ }; regex A_b = /a/'
    output_has "would both define A_b_match"
    run -2 nerode c - <<<'lexer SEEK { A = /a/ }'
    output_has "'SEEK' would define SEEK_END"
    run -2 nerode c -e a --api stream --prefix va
    output_has "would define va_end"
}

@test "a name that C does not allow is refused" {
    local prefix
    for prefix in 'x;y' 3rd a-b '*/' $'a\nb' '%s' '' ٣a aǃ; do
        run -2 nerode c -e a --prefix "$prefix"
    done
    run -2 nerode c -e a --prefix $'a\xe2\x80\xae'
    output_has "takes U+202E"
    # The ohm sign, whose normal form is an omega.
    run -2 nerode c -e a --prefix $'\xe2\x84\xa6'
    output_has "normal form C"
}
