#!/usr/bin/env bats
# The C of machines where their stacks, tapes and tables grow. machine_c_test.c has small ones.

load common

# agrees FILE OPTION...: under the sanitizers, the C accepts the lines of ./words that `run` does.
agrees() {
    nerode c "$@" --main -o main.c
    strict_cc -fsanitize=address,undefined -fno-sanitize-recover=all main.c -o main
    nerode run "$1" <words | awk -F '\t' '$1 == "accept" { print $2 }' >wanted
    (($(wc -l <wanted) > 0 && $(wc -l <wanted) < $(wc -l <words)))
    ./main words >got
    cmp got wanted
}

@test "a stack grows past its first block, and its cells past a byte" {
    # The marks are 255 stack symbols, so A is the first that needs two bytes.
    {
        echo "pda P { start p; accept q; acceptance both; p -> p : m, ε / $(printf "'m%d' " {1..255})"
        echo 'p -> p : a, ε / A; p -> q : b, A / ε; q -> q : b, A / ε }'
    } >p.nrd
    printf '%s\n' abb abbb mab "$(repeated a 1100)$(repeated b 1100)" "$(repeated a 256)b" >words
    agrees p.nrd --strategy direct
    agrees p.nrd --strategy table
}

@test "a tape keeps what it holds when it grows to the left or the right" {
    # For each letter it adds a mark at either end, and it accepts if the last letter is b.
    cat >t.nrd <<'END'
turing T { alphabet a b; start take; accept done
  take -> take : x, '<' / R;      take -> left : a / x L;  take -> last : b / x R
  left -> left : x, '<' / L;      left -> right : _ / '<' R
  right -> right : x, a, b, '<', '>' / R;  right -> back : _ / '>' L
  back -> back : x, a, b, '<', '>' / L;    back -> take : _ / R
  last -> done : '>' / S
}
END
    printf '%s\n' "$(repeated a 90)"{b,,ba} >words
    agrees t.nrd --strategy direct
    agrees t.nrd --strategy table
}

@test "a large deterministic PDA gets tables, not a grammar" {
    awk 'BEGIN { print "pda P { start 0; accept 1000"
        for (i = 0; i < 1000; i++) print i, "->", i + 1, ": a, ε / A;", i, "->", i * 7 % 1000, ": b, A / ε"
        print "}" }' >p.nrd
    run -0 nerode c p.nrd -v -o p.c
    output_has 'P_match: table'
    printf '%s\n' "$(repeated a 1000)" "aab$(repeated a 986)" "aab$(repeated a 985)" b >words
    agrees p.nrd
}
