#!/usr/bin/env bats
# The passes and questions on regexes, automata and lexers, as a user meets them.

load common

# The value of a key in `info`, or in `show --as json`, of the remaining arguments.
fact() { nerode info --json "${@:2}" | jq -c "$1"; }
shown() { nerode show --as json "${@:2}" | jq -c "$1"; }

@test "(a|b)*abb has the textbook's 11, 5 and 4 states, and 6 by Glushkov" {
    for expected in thompson=11 determinize=5 minimize=4 glushkov=6; do
        [ "$(fact .states -e '(a|b)*abb' -p "${expected%=*}")" = "${expected#*=}" ]
    done
    [ "$(shown '.states[3]' -e '(a|b)*abb' -p determinize)" = '"{q1,q2,q4,q5,q6,q7,q9}"' ]
}

@test "a partial DFA does not merge a state with one that lacks its move" {
    echo 'automaton M { start 0; accept 2 4; 0 -> 1 : a; 1 -> 2 : b; 2 -> 3 : c; 3 -> 4 : b }' >m.nrd
    [ "$(fact .states m.nrd -p minimize)" = 5 ]
    run -1 nerode run m.nrd -p minimize ab abcb abcbcb
    [ "$output" = $'accept\tab\naccept\tabcb\nreject\tabcbcb' ]
    [ "$(fact .states -e 'x*(ab|abcb)' -p minimize)" = 5 ]
}

@test "determinize closes the start" {
    echo 'automaton M { start p; accept f; p -> q : ε; q -> f : a }' >m.nrd
    run -0 nerode run m.nrd -p determinize a
    [ "$(shown .states m.nrd -p determinize)" = '["{p,q}","{f}"]' ]
}

@test "a complete DFA keeps its trap, a partial one loses it, and the start always stays" {
    edges='start p; accept q; p -> q : a; q -> t : a; t -> u : a; u -> t : a'
    echo "automaton M { $edges }" >complete.nrd
    echo "automaton M { alphabet a b; $edges }" >partial.nrd
    [ "$(shown .states complete.nrd -p minimize)" = '["p","q","{t,u}"]' ]
    [ "$(shown .states partial.nrd -p minimize)" = '["p","q"]' ]
    [ "$(fact '[.states, .transitions, .empty]' -e 'a^b' -p minimize)" = '[1,0,true]' ]
}

@test "equal languages print equal after trim, minimize and rename" {
    nerode show -e '(ab)*a' -p trim,minimize,rename >first
    nerode show -e 'a(ba|baba)*' -p glushkov,complete,trim,minimize,rename >second
    cmp first second
    [ "$(nerode run -e '(ab)*a' -p trim,minimize,rename,complement x)" = $'accept\tx' ]
}

@test "invented names do not take the user's" {
    echo 'automaton M { start a; accept trap final; a -> trap : x; a -> final : y }' >m.nrd
    [ "$(shown '.states | sort' m.nrd -p complete,single-accept)" = \
        "[\"a\",\"final\",\"final'\",\"trap\",\"trap'\"]" ]
    [ "$(shown '.accept | sort' m.nrd -p complete)" = '["final","trap"]' ]
    echo 'automaton M { start {p,q}; accept p q; {p,q} -> p : x; {p,q} -> q : y }' >m.nrd
    [ "$(shown '[.start, .accept]' m.nrd -p minimize)" = "[[\"{p,q}\"],[\"{p,q}'\"]]" ]
    echo 'automaton M { start s; s -> "p,q" : x; s -> p : y; s -> q : y }' >m.nrd
    [ "$(shown '.states | unique | length' m.nrd -p determinize)" = 3 ]
}

@test "equiv gives the shortest difference, the empty word included, and says who has it" {
    run -1 nerode equiv -e 'a*' -e 'a+'
    output_has ε first
    run -1 nerode equiv -e '[ab]*a[ab]{41}' -e '[ab]*a[ab]{40}'
    output_has "\"$(repeated a 41)\"" second
}

@test "an explosive regex is run, compared, cut, listed and counted without its DFA" {
    limit=(--max-states 50000)
    run -0 nerode run "${limit[@]}" -e '[ab]*a[ab]{40}' "ba$(repeated b 40)"
    run -0 nerode equiv "${limit[@]}" -e '[ab]*a[ab]{40}' -e '(a*b*)*a(a|b){40}'
    [ "$(nerode words "${limit[@]}" -e '[ab]*a[ab]{40}|b' --count --max-length 9)" = 1 ]
    echo 'let L = /a{39,42}/ - /[ab]*a[ab]{40}/' >l.nrd
    [ "$(nerode words "${limit[@]}" l.nrd --count)" = 2 ]
    run -3 nerode info "${limit[@]}" -e '[ab]*a[ab]{40}' -p determinize
    output_has --max-states
}

@test "counted repeats stay linear" {
    [ "$(fact .transitions -e 'x{0,200}' -p remove-epsilon)" = 200 ]
    [ "$(fact .transitions -e '(x?){200}' -p glushkov)" = 200 ]
}

@test "to-regex gives what a person would write" {
    for regex in '[ab]*abb' '[ab]*a[ab]{12}' 'a{0,200}' '(ab|ba)*' '(0|1(01*0)*1)*' 'el(if|se)|if'; do
        [ "$(nerode show -e "$regex" -p minimize --as regex)" = "$regex" ]
    done
    [ "$(nerode show -e '(aa)*|a(aa)*' -p thompson --as regex)" = 'a*' ]
}

@test "long chains of states and of ε-edges need no deep stack" {
    ulimit -s 512
    for label in a ε; do
        {
            echo 'automaton M { start 0; accept 20000'
            seq 20000 | awk -v on="$label" '{ print $1 - 1, "->", $1, ":", on }'
            echo '}'
        } >chain.nrd
        [ "$(nerode words chain.nrd -p remove-epsilon,reverse,minimize,to-regex --count)" = 1 ]
    done
}

@test "counts are exact past 64 bits, and a seed fixes the sample" {
    [ "$(nerode words -e '[01]{100}' --count)" = 1267650600228229401496703205376 ]
    sample() { nerode words -e '[a-z]+' --random 5 --max-length 9 --seed "$1"; }
    [ "$(sample 1)" = "$(sample 1)" ]
    [ "$(sample 1)" != "$(sample 2)" ]
}

@test "--pump splits at the first state that repeats" {
    run -0 nerode run -e 'x(ab)*y' --pump xababy
    output_has 'u = x, v = ab, w = aby' 'constant is 4'
    run -0 nerode run -e 'x(ab)*y' --pump xy
    output_has 'too short'
}

@test "a lexer's rules keep apart, see around the token, and are warned of" {
    cat >l.nrd <<'END'
lexer L {
  skip / +/
  FIRST = "abc"
  MANY  = /ab*c/
  HEAD  = /^x/
  EDGE  = /x\b/
  OTHER = /x/
  LATE  = "ac"
  MAYBE = /y?/
}
END
    run -0 --separate-stderr nerode run l.nrd 'xabc ac xx'
    [ "$output" = $'accept\txabc ac xx\tHEAD FIRST MANY OTHER EDGE' ]
    run -0 nerode check l.nrd
    output_has 'rule LATE can never win' 'such as rule MANY' 'rule MAYBE matches the empty string'
    [ "$(grep -c warning: <<<"$output")" = 2 ]
}

@test "explain shows closures, the extended moves and the new accepting states" {
    run -0 nerode explain "$ROOT/samples/subsets.nrd:Decimal" -p remove-epsilon
    output_has '{begin,signed}' 'δ*(q, 0-9)' '{done,signed,whole}' '{done,fraction,whole}.'
}

@test "explain fills the table of pairs" {
    run -0 nerode explain "$ROOT/samples/remainders.nrd:BySix" -p minimize
    output_has '{r1,r4}' '{r2,r5}' '4 states remain' '0 leads to r2, r0' 'Round 3 marks none'
}

@test "explain shows each graph of state elimination, and the pairs of a product" {
    run -0 nerode explain "$ROOT/samples/remainders.nrd:ByThree" -p to-regex
    output_has 'Without t2' 'Without t1' 'Without t0' '01*0'
    run -0 nerode explain "$ROOT/samples/remainders.nrd:Both"
    output_has 'The pairs, in order of discovery' '(t0,q0)'
}

@test "explain sums up a large machine" {
    run -0 nerode explain -e '[ab]*a[ab]{11}'
    output_has 'The table of pairs is left out' '4096 states remain'
    [ "${#lines[@]}" -lt 1000 ]
}

@test "a lexer's picture says where its anchors let a token start and end" {
    printf '%s\n' 'lexer L { HEAD = /^#/; NUMBER = /[0-9]+\b/ }' >l.nrd
    run -0 nerode draw l.nrd
    output_has HEAD NUMBER 'not at the start' 'not before'
}

@test "to-regex keeps its counts within --max-repeat" {
    for regex in aaaaaaa abababababababab 'a?a?a?a?a?a?a?'; do
        nerode show -e "$regex" -p minimize,to-regex --max-repeat 5 -o x.nrd
        nerode equiv x.nrd -e "$regex" --max-repeat 5
    done
}

@test "a regex printed in the textbook's notation means the same" {
    echo 'regex R = /(?<name>a|∈)\[/' >x.nrd
    run -0 nerode equiv --textbook -e "$(nerode show x.nrd --as regex --textbook)" x.nrd
    [ "$output" = equal ]
}

@test "a lexer's tokens are told apart however short their names, and its texts are a language" {
    echo 'lexer L { skip / /; A = /a+/; B = "ab"; A = "c" }; check L maps "aa c" to "A A"' >l.nrd
    nerode check l.nrd
    run -1 nerode run l.nrd --trace 'aa c' aab
    output_has $'accept\taa c\tA A' '(skipped)' 'no rule matches at b, which is symbol 3'
    [ "$(fact '[.tokens, .finite]' l.nrd)" = '[["A","B"],false]' ]
    [ "$(nerode words l.nrd --max-length 2 --count)" = 14 ]
    run -1 nerode equiv l.nrd -e '[ac ]*'
    output_has '"ab" is only in the first'
}

@test "word symbols print in a regex that reads back" {
    echo "automaton M { start p; accept q; p -> q : coin; q -> q : 'a}/b' }" >m.nrd
    nerode show m.nrd -p to-regex -o r.nrd
    nerode equiv m.nrd r.nrd
    run -1 nerode run m.nrd coincoin
    output_has 'write blanks between'
}

@test "a small subset of states that lie far apart is gathered afresh each time" {
    nerode equiv -e '(ab{1000}b{1000}|ac)*' -e '(a(c|b{1000}b{1000}))*'
    [ "$(fact .states -e '(ab{1000}b{1000}|ac)*' -p minimize)" = 2001 ]
}

@test "the start subset is still known after its table has grown" {
    {
        echo 'automaton M { start 0; accept 9; 0 -> 0 : a, b; 0 -> 1 : a'
        for i in {1..8}; do echo "$i -> $((i + 1)) : a, b"; done
        echo '}'
    } >m.nrd
    [ "$(fact .states m.nrd -p determinize)" = 512 ]
}

@test "a rule that wins after only one kind of neighbour gets no warning" {
    printf '%s\n' 'lexer L { skip /[-y\n]/; TOP = /\Ax/; LINE = /(?m)^x/; INNER = /\Bx/; REST = /x/ }' >l.nrd
    run -0 nerode run l.nrd $'x\nxyx-x'
    [ "${output##*$'\t'}" = 'TOP LINE INNER REST' ]
    [[ $output != *warning* ]]
}

@test "anchors tell every kind of neighbour apart, at the edges of its ranges too" {
    nerode equiv -e '(?s).\b.' -e '\w\W|\W\w'
    nerode equiv -e '(?s).\B.' -e '\w\w|\W\W'
    nerode equiv -e '(?ms).^.|.$..' -e '(?s)\n.|.\n.'
}
