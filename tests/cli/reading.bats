#!/usr/bin/env bats
# Reading .nrd files: statements, includes, errors, warnings and limits.

load common

# refused STATUS TEXT MESSAGE...: a file with that text gets that status and those messages.
refused() {
    printf '%s\n' "$2" >bad.nrd
    run "-$1" nerode check bad.nrd
    output_has "${@:3}"
}

warned() {
    refused 0 "$@"
}

@test "operators bind in the stated order, and keywords may be names" {
    cat >a.nrd <<'END'
regex check = /a/; regex accepts = /b/; regex textbook = "c"
let table = check | accepts & accepts textbook*
  |> determinize
check table == /a|b/
check ~check* & /a?b?/ == /a?b/
check /a|b|c/ - check - accepts | ε == /c?/
check accepts accepts "b"
check ∅ <= textbook /a+eps/ textbook
check /[/]\/\Q\/\E/ accepts "///"
END
    run -0 nerode check a.nrd
    output_has '6 checks passed'
}

@test "a reference keeps its own flags, and its groups do not capture" {
    cat >a.nrd <<'END'
regex Pair = /(?<twice>ab)+/
automaton Odd { start p; accept q; p -> q : x; q -> p : x }
regex Both = /(?<all>c(?&Pair))(?&Odd)/i
check Both == /[cC](?:ab)+x(?:xx)*/
END
    run -0 nerode check a.nrd
    run -0 nerode show a.nrd:Both
    [[ $output == *'<all>'* && $output != *twice* ]]
}

@test "EBNF that is regular stays so, and shared regexes stay small" {
    {
        echo 'regex R0 = /ab|c/'
        for i in $(seq 18); do echo "regex R$i = /(?&R$((i - 1)))(?&R$((i - 1)))/"; done
        echo 'grammar G { s ::= ("a" | "bc")+ t?; t ::= /(xy){2,4}|z*/ [0-9] }'
        echo 'check G |> to-automaton == /(a|bc)+(((xy){2,4}|z*)\d)?/'
        echo 'grammar Big { s ::= /(?&R18)/ }'
    } >a.nrd
    run -0 nerode check a.nrd
    run -0 nerode show a.nrd:Big
    ((${#lines[@]} < 30))
}

@test "includes are relative, and read once by any path" {
    mkdir -p lib/inner
    echo 'regex D = /\d/' >lib/inner/digit.nrd
    echo 'include "inner/digit.nrd"; regex N = /(?&D)+/' >lib/number.nrd
    printf 'include "lib/number.nrd"\ninclude "lib/../lib/inner/digit.nrd"\ncheck D <= N' >a.nrd
    run -0 nerode check a.nrd
}

@test "a loop of includes is refused" {
    echo 'include "./bad.nrd"' >other.nrd
    refused 2 'include "other.nrd"' 'other.nrd:1:9: error: this include is a loop'
    refused 2 'include "none.nrd"' "bad.nrd:1:9: error: cannot read 'none.nrd'"
}

@test "errors say what was expected, and each is reported once" {
    refused 2 'automata X { p -> q }
regex Word = /a(/
let A = Wrod
let B = A +
check B acepts "a"
automaton M {
  strat p
  p -> q :
pda P { start p; p -> p : a, Z }' \
        "1:1: error: expected a definition" "did you mean 'automaton'?" \
        "2:16: error: this '(' has no ')'" "3:9: error: 'Wrod' is not defined; did you mean 'Word'?" \
        "4:11: error: expected an operator" "did you mean 'accepts'?" "did you mean 'start'?" \
        "8:11: error: expected a symbol" "6:13: error: expected a '}'" "9:31: error: expected '/'"
    [[ $output != *"'B' is not"* && $output != *"no start"* ]]
}

@test "machines that break their own declarations are refused" {
    refused 2 'automaton M { alphabet coin; start p; p -> p : cion }' "did you mean 'coin'?"
    refused 2 'automaton M { states p; start p; p -> q : a }' "'q' is not among the declared"
    refused 2 'automaton M { p -> q : a }' 'no start state'
    refused 2 $'automaton M table {\na b\n-> p p\nq p r\n}' 'expected 2 cells' "'r' has no row"
    refused 2 'pda P { start p q; stacks 3 }' 'one start state' 'from 1 to 2'
    refused 2 'pda P { start p; stack-alphabet A; p -> p : a, A / AB }' "'B' is not in the stack"
    refused 2 'mealy E { start p; p -> p : a / x; p -> q : [a-c] / y }' 'two moves on a'
    refused 2 'moore O { start p; p -> p : ε }' 'no moves on ε' 'has no output'
    refused 2 'turing T { start p; p -> p : ε / a R }' 'holds the blank'
    refused 2 'regex R = "\q"; regex R = /a/' 'not an escape' 'already defined'
}

@test "rules that cannot be read are refused" {
    refused 2 'grammar G { S -> a | }' 'the empty word is ε'
    refused 2 'grammar G { C b -> b C }' 'variables S A B'
    refused 2 'grammar G { list ::= itme*; item ::= /^a/ }' "did you mean 'item'?" 'anchors'
    refused 2 'lexer L { OP = "+"; OP = "-" }; grammar G over L { s ::= "+" "*" PO [a] }' \
        'shares its token' 'spells "*"' "did you mean 'OP'?" 'belongs in the lexer'
}

@test "what may not mean what it seems to gets a warning" {
    warned 'grammar G { Cb -> bC; C -> b }' 'variables'
    warned 'grammar G { S -> aB }' "'B' is taken as a variable"
    warned 'grammar G { Expr -> Exrp + 1 | 1 }' "did you mean 'Expr'?"
    warned 'grammar G { S -> AB; AB -> BA; A -> a; B -> b }' "'AB' is the name of one variable"
    warned 'grammar G { S -> aS, S -> b }' 'this arrow is read as text'
    warned $'grammar G { S -> 0#1\n}' 'starts a comment'
    warned 'automaton M { start p; accept dnoe; p -> done : a-z }' "did you mean 'done'?" '[a-z]'
    warned 'automaton M { start p; p -> {p,q} : a; q -> p : a }' 'the name of one state'
    warned 'grammar G { q0 -> 0q1 | 0 }' "'q1' looks like the variable 'q0'"
    warned 'grammar G { S -> aSb / ab; S -> a | ∈ }' 'have | between' 'the empty word is ε'
    warned 'grammar G { s ::= "a" ["b"] }' 'an option is written'
    warned 'grammar G { s ::= "a" [rest]; rest ::= "b" }' 'an option is written'
    warned 'automaton M { start p; p -> p : epsilon, ∅ }' 'the empty word is ε' 'for no move'
    warned 'pda P { start p; accept p; p -> p : a, Z / AZ }' 'bottom Z'
    warned 'regex R = textbook /[0 U 1]/' 'union is +' 'groups are in'
    warned 'turing T { start p; p -> q : □ / a R }' 'blank □'
    warned 'regex R = textbook /a+ϵ/; check R accepts "ϵ"' 'ordinary symbol'
}

@test "deep nesting and doubling meet their limits" {
    refused 3 "let A = $(repeated '(' 5000)" --max-nesting
    refused 3 "let A = $(repeated '~' 50000)/a/" --max-nesting
    refused 3 "regex A = /$(repeated '(' 5000)/" --max-nesting
    refused 3 "regex A = textbook /a$(repeated '*' 5000)/" --max-nesting
    refused 3 "automaton A { start $(repeated '{' 5000)" --max-nesting
    refused 3 "grammar G { s ::= $(repeated '(' 5000)" --max-nesting
    refused 3 "regex A0 = /a/$(for i in $(seq 60); do
        echo "; regex A$i = /(?&A$((i - 1)))(?&A$((i - 1)))/"
    done)" --max-states
    refused 2 "$(repeated '?;' 5000)" 'stopping after 25 errors'
    printf 'regex A = /a/\0' >nul.nrd
    run -2 nerode check nul.nrd
    output_has 'nul.nrd:1:14: error' NUL
}

@test "a small grammar prints as a textbook's, and one over a lexer brings the lexer" {
    echo "grammar G { S -> aSb | T'; T' -> '|' | λ }" >a.nrd
    run -0 nerode show a.nrd
    [ "$output" = $'grammar G {\n  S  -> aSb | T\'\n  T\' -> "|" | ε\n}' ]
    echo 'lexer L { skip " "; N = /\d+/; P = "+" }; grammar G over L { s ::= N ("+" N)* }' >b.nrd
    nerode show b.nrd -o printed.nrd
    run -1 nerode run printed.nrd '1 + 23' '1 2'
    output_has $'accept\t1 + 23' $'reject\t1 2'
}

@test "a regex prints as it was written" {
    run -0 nerode show -e '\p{L}+/[/\/]\\/'
    [ "$output" = 'regex re = /\p{L}+\/[\/\/]\\\//' ]
}

@test "a negated class keeps to a declared alphabet" {
    refused 2 'automaton M { alphabet a b; start p; p -> p : [a-c] }' 'alphabet'
    [ "$(echo 'automaton M { alphabet a b c; start p; accept q; p -> q : [^a] }' | nerode words - | xargs)" = 'b c' ]
}

@test "the wrong arrow, and an operator after a pass, are named as the cause" {
    refused 2 'grammar G { S => aSb | ab }' 'not =>'
    refused 2 'regex A = /a/; let B = A |> reverse | A' 'binds loosest'
}

@test "the notations of other books for a machine are named as the cause" {
    for move in 'p -a-> q' 'p, a -> q' 'δ(p, a) = q'; do
        refused 2 "automaton M { start p; $move }" 'p -> q : label'
    done
    refused 2 'turing T { start p; accept q; reject r }' 'rejects where no move fits'
}

@test "a printed terminal may hold quotes and braces" {
    printf '0 1 %s\n1\n' "a'{;#\"" >x.att
    nerode show x.att -p to-grammar -o x.nrd
    nerode equiv x.nrd x.att
}

@test "a class cannot hide a symbol from a left side" {
    refused 2 'grammar G { variables s x; s ::= [ac] x; "a" x ::= "b" }' 'bad.nrd:1:' 'also in a class'
    refused 2 'grammar G { variables s x; s ::= "a" x; [ac] x ::= "b" }' 'also in a class'
}

@test "each refusal has a place and names its cause" {
    while IFS= read -r line; do
        refused 2 "${line% ==> *}" bad.nrd:1: "${line##* ==> }"
    done < <(grep '^[^#]' "$ROOT/tests/cli/refusals.txt")
}

@test "repeats of repeats, the empty language and any character read as they mean" {
    cat >x.nrd <<'END'
grammar G { s ::= "a"?+ "b"*? | "c" ∅ }
check G == /a*b*/
check /\p{Any}/ == /(?s)./
END
    nerode check x.nrd
}

@test "with --bytes, a character of several bytes is never taken for one symbol" {
    for text in "automaton M { start p; p -> p : é }" 'regex R = /\N{中}/' 'grammar G { terminals é; S -> é }'; do
        run -2 nerode check --bytes - <<<"$text"
        output_has 'several bytes'
    done
    run -0 nerode run --bytes - aa <<<'lexer L { 中 = /a/ }'
    [ "$output" = $'accept\taa\t中 中' ]
}

@test "c leaves an included definition out, unless it is named" {
    echo 'regex Digit = /\d/' >digit.nrd
    echo 'include "digit.nrd"; regex Number = /(?&Digit)+/' >number.nrd
    run -0 nerode c number.nrd
    [[ $output == *Number_match* && $output != *Digit_match* ]]
    run -0 nerode c number.nrd:Digit
    output_has Digit_match
}
