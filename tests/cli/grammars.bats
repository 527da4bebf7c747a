#!/usr/bin/env bats
# Context-free grammars: passes, questions and parsers.

load common

rules() {
    printf 'grammar G {\n%s\n}\n' "$1" >g.nrd
}

fact() {
    nerode info --json "${@:2}" | jq -r ".$1"
}

# The printed result of the passes reads back with the same words, up to a length.
keeps_words() {
    nerode show g.nrd -p "$1" -o out.nrd
    nerode words g.nrd --max-length "$2" >before
    nerode words out.nrd --max-length "$2" >after
    [[ -s before ]]
    cmp before after
}

@test "the normal forms keep the empty word" {
    for text in 'S -> aSbS | ε' 'S -> SS | ε' 'S -> AB; A -> aA | ε; B -> S | ε'; do
        rules "$text"
        for form in cnf gnf; do
            keeps_words "$form" 6
            nerode run out.nrd ''
            [[ $(fact forms out.nrd) == *"\"$form\""* ]]
        done
    done
}

@test "cycles of unit rules end" {
    for text in 'S -> S | a' 'S -> A; A -> B | a; B -> S' 'S -> SE | a; E -> ε'; do
        rules "$text"
        for pass in remove-units cnf gnf remove-left-recursion to-automaton; do
            [[ $(nerode words g.nrd -p "$pass") == a ]]
        done
        [[ $(nerode words g.nrd --count) == 1 ]]
        [[ $(fact ambiguous_word g.nrd --max-length 3) == a ]]
        for parser in earley cyk {top-down,bottom-up}-breadth bottom-up-depth; do
            nerode run g.nrd --parser "$parser" a
        done
    done
}

@test "invented names read back, whatever the user's names and terminals are" {
    for text in 'S -> aSb | ab' 'S -> 0S1S0S1S0S1S0S1 | 10 | 0' \
        "S -> XS'T | x; S' -> S_a | S'1; X -> X1 | 1; T -> T_ | _a" \
        'q0 -> q0 0 q00 1 | 1; q00 -> 0 q0 0 | 0'; do
        rules "$text"
        for pass in new-start cnf gnf remove-left-recursion left-factor cnf,cnf,gnf; do
            keeps_words "$pass" 17
        done
    done
}

@test "sixty variables that all start each other get a polynomial Greibach form" {
    rules "$(for i in {0..59}; do
        echo "v$i ::= v$(((i + 1) % 60)) \"a\" | v$(((i + 7) % 60)) v$(((i + 2) % 60)) | \"b\""
    done)"
    keeps_words remove-left-recursion 5
    [[ $(fact left_recursive out.nrd) == false ]]
    nerode show g.nrd -p gnf -o out.nrd
    (($(fact rules out.nrd) < 40000))
    nerode run out.nrd b ba bb bab
    run -1 nerode run out.nrd ab
}

@test "a rule of forty nullable symbols goes to CNF" {
    rules "s ::= $(echo v{1..40})
        $(for i in {1..40}; do echo "v$i ::= \"$i;\" | \"\""; done)"
    (($(fact rules g.nrd -p cnf) < 1000))
    nerode run g.nrd -p cnf '' '40;' '3;17;21;' "$(printf '%s;' {1..40})"
    run -1 nerode run g.nrd -p cnf '17;3;'
    [[ $(nerode words g.nrd --count) == $((1 << 40)) ]]
}

@test "small grammars get the textbook's result" {
    run -0 nerode show "$ROOT/samples/arithmetic.nrd:Predictive"
    output_has "E  -> TE'" "E' -> +TE' | ε" "T  -> FT'" "T' -> *FT' | ε"
    rules 'S -> iEtS | iEtSeS | a; E -> b'
    run -0 nerode show g.nrd -p left-factor
    output_has "S  -> iEtSS' | a" "S' -> ε | eS"
    rules 'S -> aA | bS; A -> a | ε'
    [[ $(nerode show g.nrd -p to-automaton --as json | jq -c '[.states, .accept]') == \
        '[["S","A","end"],["A","end"]]' ]]
}

@test "to-automaton shows the derivation that stops it" {
    rules 'S -> xA | y; A -> Sz'
    run -2 nerode show g.nrd -p to-automaton
    output_has 'S ⇒ xA ⇒ xSz'
}

@test "variables that are used twice at each of sixty levels do not multiply" {
    rules "$(for i in {1..60}; do echo "v$i ::= \"z\" v$((i + 1)) \"x\" | \"z\" v$((i + 1)) \"y\""; done)
        v61 ::= \"a\""
    [[ $(fact states g.nrd -p to-automaton,minimize) == 122 ]]
}

@test "info tells LL(1), LALR(1) and neither apart" {
    rules 'S -> L=R | R; L -> *R | i; R -> L' # LALR(1), though FOLLOW alone would not do
    [[ $(fact ll1 g.nrd) == false && $(fact lalr1 g.nrd) == true ]]
    rules 'S -> aAd | bBd | aBe | bAe; A -> c; B -> c' # LR(1), but not once states merge
    [[ $(fact 'lalr1_conflicts[0]' g.nrd) == reduce/reduce*'A → c'*'B → c' ]]
    [[ $(fact ambiguous g.nrd --max-length 3) == false ]]
    run -2 nerode run g.nrd --parser lalr acd
    output_has 'not LALR(1)'
    rules 's ::= [a-m] "x" | [h-z] "y"' # the classes overlap
    [[ $(fact 'll1_conflicts[0]' g.nrd) == 'on [h-m]'* && $(fact lalr1 g.nrd) == true ]]
    nerode run g.nrd --parser lalr ax hx hy zy
    run -1 nerode run g.nrd --parser lalr ay
}

@test "info finds hidden left recursion, and never guesses at ambiguity" {
    rules 'S -> EAx | y; A -> Sz; E -> e | ε'
    [[ $(fact left_recursion g.nrd) == 'S ⇒ A… ⇒ S…' ]]
    rules 'S -> aSa | bSb | ε'
    [[ $(fact ambiguous g.nrd --max-length 8) == unknown ]]
    [[ $(fact unambiguous_up_to_length g.nrd --max-length 8) == 8 ]]
}

@test "counts are of words, not of derivations" {
    rules 'S -> SS | (S) | ε'
    [[ $(nerode words g.nrd --count --max-length 40) == 8987427467 ]] # Catalan numbers up to the 20th
    rules 'S -> aSa | bSb | ε'
    [[ $(nerode words g.nrd --count --max-length 130) == 73786976294838206463 ]] # 2^66 - 1
    [[ $(nerode words g.nrd --count) == infinite ]]
}

@test "random words are even, however many derivations each has" {
    rules 'S -> SS | (S) | ()'
    nerode words g.nrd --random 4000 --seed 3 --max-length 8 | sort | uniq -c >counts
    (($(wc -l <counts) == 22))
    awk '$1 < 130 || $1 > 240 { exit 1 }' counts
}

@test "Earley's steps are linear on left and right recursion" {
    for text in 'S -> Sa | ε' 'S -> aS | ε' 'S -> aA | a; A -> SE; E -> ε' 'S -> SS | (S) | a'; do
        rules "$text"
        steps=$(repeated a 20000 | nerode run g.nrd --stats | sed -n 's/^steps: //p')
        ((steps > 20000 && steps < 20 * 20000))
    done
    rules 'S -> aA | a; A -> SE; E -> ε'
    repeated a 20000 | nerode run g.nrd --trace | grep -q '^accept'
}

@test "a rejection says where, and what was expected" {
    for parser in earley cyk lalr bottom-up-depth; do
        run -1 nerode run "$ROOT/samples/arithmetic.nrd:Layered" --parser "$parser" 'x+)'
        output_has 'unexpected ")" at position 3; expected (, x'
    done
    run -1 nerode run "$ROOT/samples/json.nrd" $'[1,\n  ]' '[?'
    output_has 'CLOSE_ARRAY "]" at line 2, column 3' 'no token starts with "?" at position 2'
}

@test "a search that does not end answers unknown" {
    rules 'S -> Sa | b'
    run -3 nerode run g.nrd --parser top-down-depth --max-steps 500 ba
    output_has unknown --max-steps
    run -3 nerode run g.nrd --parser top-down-breadth --max-states 500 bb
    output_has unknown --max-states
    nerode run g.nrd --parser top-down-breadth ba
}

@test "the words of a grammar over a lexer are texts that split as the lexer splits them" {
    cat >g.nrd <<'END'
lexer L { skip /_/; IF = "ab"; NAME = /[ab]+/ }
grammar G over L { s ::= NAME NAME }
let Name = /[ab]+/ - /ab/
check G == /_*/ Name /_+/ Name /_*/
END
    nerode check g.nrd
    [[ $(nerode words g.nrd:G --max-length 3 | xargs) == 'a_a a_b b_a b_b' ]]
}

@test "a pumped word stays in the language" {
    rules 'S -> aSb | cS | d'
    run -0 nerode run g.nrd --pump aacacdbbb
    [[ ${lines[1]//ε/} =~ u\ =\ (.*),\ v\ =\ (.*),\ w\ =\ (.*),\ x\ =\ (.*),\ y\ =\ (.*)\ \(the\ constant ]]
    read -r u v w x y < <(printf '.%s ' "${BASH_REMATCH[@]:1}" && echo)
    [[ $v$x != .. ]]
    words=("$u$w$y" "$u$v$w$x$y" "$u$v$v$v$w$x$x$x$y")
    [[ ${words[1]//./} == aacacdbbb ]]
    nerode run g.nrd "${words[@]//./}"
}

@test "explain shows sets, tables and the CYK triangle" {
    rules 'S -> AB | BA; A -> AA | a; B -> b'
    run -0 nerode explain g.nrd --word aab --parser cyk
    output_has '{A}   {A}   {B}' 'S ⇒ AB ⇒ AAB ⇒ aAB ⇒ aaB ⇒ aab'
    grep -qE '^ *3 +\{S\} *$' <<<"$output"
    run -0 nerode explain g.nrd
    output_has FOLLOW '{a, b, $}' 'A → A•A' 'shift/reduce' 'two leftmost derivations is aaab'
    rules 'S -> AB | a; A -> B | ε; B -> A | bC; C -> cC'
    run -0 nerode explain g.nrd -p cnf
    output_has 'Nullable: S, A, B.' '{S,A,B}' 'Terminating: S.'
}

@test "pictures show dependencies, trees without auxiliary variables, and sentential forms" {
    rules 'list ::= list "," item | item; item ::= "(" list* ")"'
    run -0 nerode draw g.nrd --word '(()())'
    [[ $output != *item_* && $(grep -c 'label=item' <<<"$output") == 3 ]]
    run -0 nerode draw g.nrd
    [[ $output != *item_* ]]
    rules 'S -> aSb | ε'
    run -0 nerode draw g.nrd --depth 2
    output_has aaSbb
    [[ $output != *aaaS* ]]
}

@test "each way of counting agrees with another" {
    rules 'E -> E+T | T; T -> T*F | F; F -> (E) | x' # by derivations, as it is LALR(1)
    [[ $(nerode words g.nrd --count --max-length 9) == $(nerode words g.nrd --max-length 9 | wc -l) ]]
    rules 's ::= [ab]* "a" [ab]* /[ab]{18}/' # by its automaton, as its slices are too many
    [[ $(nerode words g.nrd --count --max-length 40) == $(((1 << 41) - 24 * (1 << 18))) ]]
    nerode words g.nrd --random 20 --max-length 40 | nerode run g.nrd
    rules 'S -> aSb | bSa | SS | c'
    nerode words g.nrd --random 20 2>note | nerode run g.nrd
    grep -q 'too varied to draw evenly' note
}

@test "the deterministic parsers show their stacks, and a lexer its tokens" {
    rules 'E -> TF; F -> +TF | ε; T -> x'
    nerode run g.nrd --parser ll1 --trace x+x | tr -s ' ' >trace
    grep -qx ' +TF +x match +' trace
    nerode run g.nrd --parser lalr --trace x+x | tr -s ' ' >trace
    grep -qx ' 0 T 3 + 4 T 6 F 7 ε reduce F → +TF' trace
    run -0 nerode run "$ROOT/samples/json.nrd" --trace '[12]'
    output_has 'The tokens' '"12"'
    run -1 nerode draw g.nrd --word +
    output_has 'the word is rejected' 'expected x'
}

@test "the cubic parsers and the search for ambiguity stop at the step limit" {
    rules 'S -> SSS | aSa | a'
    for parser in earley cyk; do
        run -3 nerode run g.nrd --parser "$parser" --max-steps 1000 "$(repeated a 101)"
        output_has unknown --max-steps
    done
    rules 'S -> aSa | bSb | ε'
    [[ $(fact search_ended_by g.nrd --max-length 9 --max-steps 300) == --max-steps ]]
}

@test "states that are named as sets become variables with plain names" {
    echo 'automaton M { start p; accept q; p -> p : a, b; p -> q : a }' >m.nrd
    run -0 nerode show m.nrd -p determinize,to-grammar
    output_has Q_p_q
    nerode equiv - -e '[ab]*a' <<<"$output"
}

@test "a grammar is compared with an automaton on every part of its classes" {
    echo 'grammar G { s ::= /[a-z]/ | "(" s ")" }' >g.nrd
    run -1 nerode equiv -e '[a-m]' g.nrd
    output_has '"n" is only in'
}
