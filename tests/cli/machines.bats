#!/usr/bin/env bats
# Pushdown, two-way, Moore, Mealy and Turing machines, type 0 and 1 grammars, and dominoes.
# shellcheck disable=SC2154 # bats sets $stderr

load common

samples=$ROOT/samples

# verdicts SOURCE [WORD...] prints the first column of `run`, on one line.
verdicts() {
    { nerode run "$@" 2>/dev/null || true; } | cut -f 1 | paste -s -d ' '
}

@test "the checks of the samples pass, with two machines run on the universal one" {
    nerode check "$samples"/{pushdown,turing,transducers,twoway,rewriting,universal}.nrd
}

@test "the universal machine does what the machine that it runs does" {
    local word
    for word in a b ab bb bab abbb bbbbb; do
        direct=$(nerode run "$samples/turing.nrd:Increment" "$(tr ab 01 <<<"$word")" | cut -f 3)
        run -0 nerode run "$samples/universal.nrd" "1a1aR.1b1bR.1o11oL.11b11aL.11abH.11obH.:$word"
        [[ $(cut -f 3 <<<"$output" | tr ab 01) == "$direct" ]]
    done
    run -3 nerode run "$samples/universal.nrd" --max-steps 5000 1o1oR.:
}

@test "one move that reads, pushes and accepts, under each convention" {
    local passes
    one_move() { echo "pda P { start p; accept q; $1; p -> q : a, ε / X }" >p.nrd; }
    for passes in single-push atomic accept-by-{state,stack,both} to-grammar to-turing; do
        one_move 'acceptance state'
        [[ $(verdicts p.nrd -p "$passes" '' a aa) == 'reject accept reject' ]]
        one_move 'acceptance stack'
        [[ $(verdicts p.nrd -p "$passes" '' a aa) == 'accept reject reject' ]]
        one_move 'acceptance stack; bottom Z'
        [[ $(verdicts p.nrd -p "$passes" '' a aa) == 'reject reject reject' ]]
    done
}

@test "one stack is decided though it pushes for ever, and the trace is an accepting run" {
    echo 'pda P { start p; accept q; acceptance both
        p -> p : ε, ε / A; p -> q : ε, ε / ε; q -> q : a, AA / ε }' >p.nrd
    [[ $(verdicts p.nrd --max-steps 1 aaa aab) == 'accept reject' ]]
    run -0 nerode run p.nrd --trace --stats aa
    output_has AAAA 'steps: 7'
}

@test "an accepting run of 2^40 moves is found, and shown in part" {
    for i in {1..40}; do echo "A$i -> A$((i + 1)) A$((i + 1))"; done >rules
    echo "grammar G { $(cat rules); A41 -> ε }" >g.nrd
    run -0 nerode run g.nrd -p to-pda --trace --stats ''
    output_has "steps: $((2 ** 41 - 1))"
}

@test "info names a conflicting pair of moves" {
    run -0 nerode info "$samples/pushdown.nrd:UpToTwice" --json
    jq -e '.deterministic == false and (.conflict | contains("a, ε / BB")) and .chomsky_type == 2' <<<"$output"
    nerode info "$samples/pushdown.nrd:Brackets" --json | jq -e '.deterministic and .transitions == 4'
}

@test "Greibach form gives two states and a move for each rule" {
    echo 'grammar G { S -> aAB | aB; A -> aAB | aB; B -> b }' >g.nrd
    nerode info g.nrd -p to-pda --json | jq -e '.states == 2 and .transitions == 5'
}

@test "--max-steps N allows exactly N moves, by every method" {
    "$ROOT/tests/tools/beaver-to-nrd" 1RB1LB_1LA0LC_1RZ1LD_1RD0RA >b.nrd
    local trace
    for trace in --stats --trace; do
        run -0 nerode run b.nrd $trace --max-steps 107 ''
        output_has $'accept\t\t10111111111111'
        run -3 nerode run b.nrd $trace --max-steps 106 ''
        output_has unknown '106 steps' --max-steps
    done
    echo 'turing N { start p; accept r; p -> q : a / a R; p -> q : a / b R; q -> r : _ / _ S }' >n.nrd
    [[ $(verdicts n.nrd --max-steps 3 a) == accept && $(verdicts n.nrd --max-steps 2 a) == unknown ]]
}

@test "the limit is exact wherever it falls among the cached crossings" {
    echo 'turing T { start p; accept z; p -> p : a / a R; p -> z : _ / _ S }' >t.nrd
    local limit word
    word=$(repeated a 64)
    for limit in 15 16 31 32 33 47 48 64; do
        run -3 nerode run t.nrd --stats --max-steps "$limit" "$word"
        output_has "steps: $limit"
    done
}

@test "words does not skip what a second bounded tape tells apart by length" {
    echo 'turing T { tape bounded; tapes 2; alphabet a; start p; accept z
        p -> q : a / a S, _ / _ R; q -> r : a / a S, _ / _ R; r -> z : a / a S, _ / _ S }' >t.nrd
    [ "$(nerode words t.nrd --max-length 4 | xargs)" = 'aaa aaaa' ]
}

@test "info claims no more than its search has shown" {
    facts() { nerode info t.nrd --json | jq -c '[.empty, .finite, .shortest_word]'; }
    echo 'turing T { alphabet a; start p; accept z; p -> q : a / a R; q -> z : _ / _ S }' >t.nrd
    [ "$(facts)" = '[false,true,"a"]' ]
    echo 'turing T { alphabet a; start r; accept z; r -> z : a / a S
        r -> r : x / x R; r -> l : _ / x L; l -> l : x / x L; l -> r : _ / x R }' >t.nrd
    [ "$(facts)" = '[false,"unknown","unknown"]' ]
}

@test "a branch that never halts hides none that accepts" {
    echo 'turing N { start p; accept done; p -> p : _ / a R; p -> q : _ / _ L
        q -> r : a / a L; r -> done : a / a S }' >n.nrd
    run -0 nerode run n.nrd ''
    [[ $output == $'accept\t\taa' ]]
}

@test "a bounded machine that loops is decided, and an unbounded one stays unknown" {
    bounce() { echo "turing T { tape $1; start p; accept z; p -> q : a / a R; q -> p : a / a L; q -> z : b / b S }" >t.nrd; }
    bounce bounded
    [[ $(verdicts t.nrd aa ab) == 'reject accept' ]]
    bounce two-way
    [[ $(verdicts t.nrd --max-steps 1000 aa ab) == 'unknown accept' ]]
}

@test "falling off the left end rejects, even into an accepting state or by halting" {
    echo 'turing T { tape one-way; start p; accept q; p -> q : a / a L }' >t.nrd
    [[ $(verdicts t.nrd a) == reject ]]
    echo 'turing T { tape one-way; start p; acceptance halting; p -> q : a / a L }' >t.nrd
    [[ $(verdicts t.nrd a '') == 'reject accept' ]]
}

@test "only a declared alphabet limits what may be put on the tape" {
    moves='start p; accept z; p -> p : 1 / 1 R; p -> z : _ / 1 S'
    echo "turing T { $moves }" >t.nrd
    run -0 nerode run t.nrd 11_1x
    [[ $output == $'accept\t11_1x\t1111x' ]]
    echo "turing T { alphabet 1; $moves }" >t.nrd
    run -1 nerode run t.nrd 11_1
    output_has '_ at position 3 is not an input symbol'
}

@test "a search names the limit that stopped it" {
    echo 'pda P { stacks 2; start p; accept z; p -> p : ε, ε / A, ε / ε; p -> z : a, ε / ε, A / ε }' >p.nrd
    run -3 nerode run p.nrd --max-steps 500 a
    output_has unknown --max-steps
    run -3 nerode run p.nrd --max-states 500 a
    output_has unknown --max-states
    run -3 nerode run p.nrd --max-memory 4M a
    output_has unknown --max-memory
    run -3 nerode run "$samples/rewriting.nrd:Doubling" --max-steps 100000 aaa
    run -3 nerode words "$samples/rewriting.nrd:Doubling" --max-steps 1000 --max-length 2
}

@test "a conversion that would grow far past its input meets a limit" {
    echo "pda P { start p; accept p; $(seq -f "p -> p : a, ε / 'S%g';" 300) }" >p.nrd
    run -3 nerode show p.nrd -p to-grammar --max-rules 10000
    output_has --max-rules
    echo "mealy M { start p; $(seq 300 | sed 's|.*|p -> p : in& / out&;|') }" >m.nrd
    run -3 nerode show m.nrd -p to-moore --max-rules 10000
    output_has --max-rules
}

@test "a run that always ends is unknown if it outgrows the memory" {
    word=$(repeated a 3000)
    echo 'pda P { start p; accept z; p -> p : a, ε / A; p -> q : a, ε / ε; q -> q : a, A / ε; q -> z : b, ε / ε }' >p.nrd
    run -3 nerode run p.nrd --trace --max-memory 8M "$word"
    output_has unknown --max-memory
    echo "twoway W { start q0; $(for i in {0..99}; do echo "q$i -> q$((i + 1)) : a / S; q$i -> q$i : a / R"; done) }" >w.nrd
    run -3 nerode run w.nrd --max-memory 8M "$word"
    output_has unknown --max-memory
}

@test "a move on a range is found beyond the narrower moves within it" {
    local kind label
    for kind in 'twoway: / R' 'pda:, ε / ε' 'pda:, ε / ε, ε / ε'; do
        label=${kind#*:}
        echo "${kind%:*} M { start p; accept wide; $([[ $label != *,*,* ]] || echo 'stacks 2;')
            p -> wide : [b-y]$label; p -> p : c$label; p -> p : [e-g]$label }" >m.nrd
        [[ $(verdicts m.nrd a b h y z cfh hh) == 'reject accept accept accept reject accept reject' ]]
    done
}

@test "a deterministic machine with two stacks is bounded by steps alone" {
    echo 'pda P { stacks 2; start p; accept p; p -> p : a, ε / A, ε / B }' >p.nrd
    [[ $(verdicts p.nrd --max-states 5 --max-steps 9 aaaaaaaaa aaaaaaaaaa) == 'accept unknown' ]]
}

@test "words leaves out a run that is seen to be endless, and reports any other" {
    run -0 nerode words "$samples/turing.nrd:Restless"
    [[ -z $output ]]
    echo 'turing Zigzag { alphabet a; start r; accept z; r -> z : a / a S
        r -> r : x / x R; r -> l : _ / x L; l -> l : x / x L; l -> r : _ / x R }' >t.nrd
    run -3 --separate-stderr nerode words t.nrd --max-steps 1000 --max-length 2
    [[ $output == $'a\naa' && $stderr == *'on ε'*--max-steps* ]]
}

@test "a long derivation is found without listing every order of its steps" {
    echo 'grammar G { variables S B; S -> abc | aSBc; cB -> Bc; bB -> bb }' >g.nrd
    word=$(repeated a 25; repeated b 25; printf 'c%.0s' {1..25})
    [[ $(verdicts g.nrd --max-states 100000 "$word") == accept ]]
    nerode c g.nrd --max-states 100000 --main -o g.c
    strict_cc g.c -o g
    ./g <<<"$word"
}

@test "a type 1 grammar goes to a Turing machine, and a machine to a grammar and back" {
    [[ $(verdicts "$samples/rewriting.nrd:SameCounts" -p to-turing cab abb '') == 'accept reject reject' ]]
    run -0 nerode words "$samples/turing.nrd:PowerOfTwo" -p to-grammar --max-length 9
    [[ $output == $'a\naa\naaaa\naaaaaaaa' ]]
    [[ $(verdicts "$samples/turing.nrd:PowerOfTwo" -p to-grammar,to-turing a) == accept ]]
}

@test "the shortest solution of a correspondence problem comes with its order" {
    nerode info "$samples/rewriting.nrd:Tiles" --json | jq -e '.solution == "1 3 2"'
    echo 'pcp P { ab / a; b / bab; ba / ab }' >p.nrd
    nerode info p.nrd --json | jq -e '.empty == true'
    echo 'pcp P { a / aa; bb / b; ab / ba }' >p.nrd
    nerode info p.nrd --json --max-steps 10000 | jq -e '.empty == "unknown"'
}

@test "transducers are compared by their output" {
    echo 'mealy M { start p; p -> q : a / x; q -> r : a / x; r -> r : a / x }
          mealy N { start p; p -> q : a / x; q -> r : a / x; r -> r : a / y }' >m.nrd
    run -1 nerode equiv m.nrd:M m.nrd:N
    output_has '"aaa"'
    echo 'mealy M { start p; p -> p : [a-f] / x }; mealy N { start p; p -> p : [a-c] / x }' >ranges.nrd
    run -1 nerode equiv ranges.nrd:M ranges.nrd:N
    output_has '"d"'
    nerode info m.nrd:M -p minimize --json | jq -e '.states == 1'
}

@test "a transducer's C translates whole texts, and steps without a heap" {
    nerode c "$samples/transducers.nrd:Gray,Kettle" -o machines.h
    cat >use.c <<'C'
#include <stdio.h>
#include "machines.h"
int main(void)
{
    char out[4] = "???";
    size_t size;
    Kettle_machine kettle;
    printf("%d ", Gray_translate("1011", 4, out, 2, &size));
    printf("%s %d ", out, (int)size);
    Kettle_start(&kettle);
    printf("%d ", Kettle_step(&kettle, Kettle_symbol("boil", 4)));
    printf("%d ", Kettle_step(&kettle, Kettle_symbol("switch", 6)));
    printf("%.*s\n", (int)kettle.output_size, kettle.output);
    return 0;
}
C
    strict_cc use.c -o use
    [[ $(./use) == '1 11? 4 0 1 red' ]]
    run -1 grep alloc machines.h
    nerode c "$samples/transducers.nrd:Kettle" --main -o kettle.c
    strict_cc kettle.c -o kettle
    [[ $(printf 'switch  boil\nlift\n' | ./kettle) == 'dark red green' ]]
}

@test "a deterministic PDA is a direct loop unless its ε-moves may never end" {
    run -0 nerode c "$samples/pushdown.nrd:Brackets" -v --main -o b.c
    output_has 'Brackets_match: direct'
    strict_cc -O2 b.c -o b
    deep=$(printf '([%.0s' {1..3000}; printf '])%.0s' {1..3000})
    [[ $(printf '%s\n' "$deep" "$deep)" | ./b) == "$deep" ]]
    echo 'pda P { start p; accept q; p -> q : a, ε / ε; q -> q : ε, ε / A }' >p.nrd
    run -0 nerode c p.nrd -v --main -o p.c
    output_has 'P_match: grammar' 'for ever'
    run -2 nerode c p.nrd --strategy direct
}

@test "the C of odd machines is silent as C and as C++" {
    cat >odd.nrd <<'N'
pda Bare { start p }
pda Words { start "*/"; accept "*/"; "*/" -> "*/" : coin, ε / '*/'; "*/" -> "*/" : é, '*/' / ε }
pda Wide { stacks 2; start p; acceptance stack; p -> p : [^a], ε / A, ε / ε; p -> p : ε, A / ε, ε / ε }
turing Still { start p; accept p }
turing Lost { tape bounded; start p }
turing Guess { tape one-way; start p; p -> p : a / b L; p -> p : a / a R }
mealy Mute { start p }
pcp Even { a / a }
N
    nerode c odd.nrd -o odd.c
    strict_cc -O2 -c odd.c
    "${CXX:-c++}" -x c++ -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror -fsyntax-only odd.c
}

@test "each kind has its table" {
    run -0 nerode show "$samples/turing.nrd:Increment" --as table
    output_has '->  right' 'carry, _, L' '* done'
    run -0 nerode show "$samples/pushdown.nrd:UpToTwice" --as table
    output_has 'as, B | as, BB'
    run -0 nerode show "$samples/transducers.nrd:Gray" --as table
    output_has 'after1 / 1'
    run -0 nerode show "$samples/twoway.nrd" --as table
    output_has 'a_back, L'
    echo "pda P { start p; $(seq -f 'p -> q%g : a, ε / ε;' 30) }" >p.nrd
    [ "$(nerode show p.nrd --as table | wc -L)" -lt 40 ]
}
