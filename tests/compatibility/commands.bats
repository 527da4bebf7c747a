#!/usr/bin/env bats

load ../cli/common

HERE=$BATS_TEST_DIRNAME
ALL=$HERE/constructs.nrd

@test "stored files open and mean the same" {
    nerode check "$ALL" "$HERE/printed.nrd" --max-length 4
}

@test "the C caller compiles and gets its answers" {
    "$HERE/generate"
    for portable in -UNERODE_PORTABLE -DNERODE_NO_AVX2 -DNERODE_PORTABLE; do
        strict_cc "$portable" -I. "$HERE/caller.c" pair.c -o caller
        ./caller
    done
}

@test "c" {
    nerode c -e 'a+' --main --optimize speed --strategy nfa --api match -v -o main.c
    strict_cc main.c -o main
    [ "$(printf 'aa\nb\n' | ./main)" = aa ]
    nerode c "$ALL:Time" --output t.c --verbose -MD -MP
    nerode c --shared-options --stages "$ALL:Time" -o t.c -MMD -MF other.d
    grep -q common.nrd t.d
    grep -q common.nrd other.d
    nerode c "$ALL:Words" --main -o main.c
    strict_cc main.c -o main
    [ "$(printf 'if x' | ./main -)" = $'IF\tif\nNAME\tx' ]
    run -1 ./main <<<'?'
    run -2 ./main missing
}

@test "every strategy" {
    while read -r api source strategies; do
        for strategy in $strategies; do
            if [[ $source == :* ]]; then from=("$ALL$source"); else from=(-e "$source"); fi
            nerode c "${from[@]}" --api "$api" --strategy "$strategy" -o out.c
        done
    done <<'END'
match ab+ shift pairs table compact fixed shuffle skip lanes nfa nfa-bits nfa-threads
match ab|c words
match a.* ascii
find ^ab$ anchored end-anchored
find [a-z]+ runs
find abcd literals probes teddy hash shift-or
find a{1,9}bc prefix inner two-pass relaxed
captures (a{1,9})b offsets tagged tagged-relaxed tagged-table
next :Words code keywords table
match :Rules lalr earley
match :ByState grammar
match :Two search
match :Flip direct table
END
}

@test "the options that all commands share" {
    echo 'regex R = /a/' >r.nrd
    for command in c draw show explain run check equiv words info; do
        arguments=(r.nrd)
        [[ $command == check ]] || arguments+=(--alphabet x)
        [[ $command != equiv ]] || arguments+=(r.nrd)
        nerode "$command" "${arguments[@]}" --from nrd --encoding latin1 --bytes -o out \
            -MD -MP -MF out.d --max-states 99 --max-memory 64M --max-steps 9999 --max-rules 99 \
            --max-nesting 9 --max-repeat 9 </dev/null
        nerode "$command" --help | grep -q "nerode $command"
    done
    nerode --help
    nerode equiv --bytes -e '\C' -e '(?s).'
}

@test "every pass" {
    while read -r name passes; do
        for pass in $passes; do
            nerode show "$ALL:$name" -p "$pass" -o out.nrd
            nerode passes | grep -q "^$pass "
        done
    done <<'END'
Lecture thompson glushkov
Table remove-epsilon determinize minimize complete trim complement reverse single-accept rename to-regex to-grammar to-left-grammar
Rules new-start remove-epsilon remove-units remove-useless cnf remove-left-recursion left-factor gnf reverse to-pda to-turing
Phrase to-automaton
ByStack to-grammar atomic single-push accept-by-state accept-by-stack accept-by-both to-turing
Copy single-tape accept-by-state accept-by-halting to-grammar
Back to-automaton
Mealy to-moore minimize
Moore to-mealy minimize
END
}

@test "show, and the formats that read back" {
    for pair in nrd:nrd table:nrd att:att foma:att jff:jff; do
        nerode show "$ALL:Table" --as "${pair%:*}" | nerode equiv --from "${pair#*:}" - -e '[xyz]*x'
    done
    nerode equiv -e "$(nerode show "$ALL:Table" --as regex)" "$ALL:Table"
    nerode equiv --textbook --regex "$(nerode show "$ALL:Table" --as regex --textbook)" "$ALL:Table"
    nerode show "$ALL:Table" --as tikz | grep -q tikzpicture
    nerode draw "$ALL:Table" | nerode equiv --from dot - -e '[xyz]*x' --passes trim
    printf '\xe9\n' | nerode equiv --from words --encoding latin1 --alphabet x - -e é
    echo 'x = 1*%x61' | nerode equiv --from abnf -:x -e 'a+'
}

@test "draw and explain" {
    nerode draw -e 'ab' -p minimize --stages -o 'stage%d.svg' --word ab
    [ -s stage1.svg ]
    nerode draw "$ALL:Table" -T png --layout neato -Gdpi=50 -Ncolor=red -Ecolor=blue --max-layout-time 60 >x.png
    nerode draw "$ALL:Rules" --depth 2 -K dot --format pdf >x.pdf
    for output in x.txt x.md x.html; do
        nerode explain "$ALL:Rules" --word id --parser cyk -o "$output"
    done
    nerode draw "$ALL:Rules" --word id --parser earley >x.dot
    nerode show "$ALL:Table" --as tikz -K neato -G sep=1 -N width=1 -E len=2 --max-layout-time 60
    nerode explain -e a --format html --layout dot -G rankdir=TB -N color=red -E color=red --max-layout-time 60 >x.html
    nerode explain -e a --plan --api find --longest --optimize size --strategy two-pass -T md >x.md
    [ -s x.md ]
}

@test "run" {
    for parser in earley cyk ll1 lalr top-down-breadth top-down-depth bottom-up-breadth bottom-up-depth; do
        [ "$(echo 'grammar G { S -> aSb | c }' | nerode run - --parser "$parser" acb)" = $'accept\tacb' ]
    done
    [ "$(echo 01 | nerode run "$ALL:Flip")" = $'accept\t01\t10' ]
    run -1 nerode run -e a b
    run -3 --separate-stderr nerode run "$ALL:Flip" 01 --max-steps 1
    [[ $output == $'unknown\t01'* ]]
    nerode run -e 'a*' -p minimize --trace --stats --pump -- aaa
}

@test "equiv, words and limits" {
    run -0 nerode equiv -e a -e 'a|a'
    run -1 nerode equiv -e a -e b
    run -2 nerode equiv -e a -e '('
    run -3 nerode equiv "$ALL:Rules" "$ALL:Rules" --max-length 3
    [ "$(nerode words -e 'a*' --max-length 2)" = $'\na\naa' ]
    [ "$(nerode words -e 'a*' --count)" = infinite ]
    [ "$(nerode words -e 'a' --random 2 --seed 1)" = $'a\na' ]
    nerode info -e a --max-states 99 --max-memory 64M --max-rules 99 --max-nesting 9 --max-repeat 9
    nerode info "$ALL:Flip" --max-length 2
    run -1 nerode check - <<<'regex A = /a/; check A accepts "b"'
    nerode --version
    nerode c -h
}

@test "JSON keys" {
    has() { jq -e ". as \$all | \"$1\" | split(\" \") | all(. as \$key | \$all | [.. | objects | has(\$key)] | any)"; }
    nerode info "$ALL:Table" --json | has 'kind states transitions forms chomsky_type empty finite shortest_word'
    nerode info "$ALL:Rules" --json | has 'kind rules forms chomsky_type empty finite shortest_word'
    nerode show "$ALL:Arrows" --as json | has 'kind name alphabet states start accept transitions from to on through'
    nerode show "$ALL:Phrase" --as json | has 'start over rules left right variable terminal'
    nerode show "$ALL:ByState" --as json | has 'acceptance bottom stacks pop push'
    nerode show "$ALL:Flip" --as json | has 'acceptance tape blank tapes read write move'
    nerode show "$ALL:Moore" --as json | has 'outputs state output'
    nerode show "$ALL:Dominoes" --as json | has 'dominoes top bottom'
}
