#!/usr/bin/env bats
# The formats of `nerode explain`. tests/browser has the page in use.

load common

@test "text has the stages in order, with their sizes and no colour" {
    run -0 nerode explain -e '(a|b)*abb' -p minimize
    [ "$(grep -oE '^[0-9]\. [a-z]+' <<<"$output" | tail -3 | xargs)" = \
        '2. thompson 3. determinize 4. minimize' ]
    output_has 'Result: a DFA with 5 states and 10 transitions' 'a DFA with 4 states'
    [[ $output != *$'\e'* ]]
}

@test "every row of a Markdown table has its header's columns" {
    echo 'automaton M { start "a|b"; accept "*"; "a|b" -> "*" : '"'|'"', ε }' >m.nrd
    nerode explain m.nrd -o m.md
    grep -qF '{\*,a\|b}' m.md
    sed 's/\\.//g' m.md | awk -F '|' '
        /^\|/ { rows++; if (columns && NF != columns) exit 1; columns = NF; next }
        { columns = 0 }
        END { if (rows < 4) exit 1 }'
}

@test "the page is one file, the same each time, in which names stay text" {
    echo 'automaton M { start "</script><b>"; "</script><b>" -> B : a, ε }' >m.nrd
    nerode explain m.nrd -p determinize --word '</script>' -o m.html
    nerode explain m.nrd -p determinize --word '</script>' -T html | cmp - m.html
    [ "$(grep -o '</script' m.html | wc -l)" -eq 2 ]
    run -1 grep -E '<b>|src=|href="[^#d]|url\(|@import' m.html
}

@test "a name in a picture's caption stays inside its attribute" {
    echo 'automaton M { start A; accept B; A -> "\"onclick=x" : a; "\"onclick=x" -> B : b }' >m.nrd
    nerode explain m.nrd -p to-regex -o m.html
    grep -q 'aria-label="[^"]*&quot;onclick=x' m.html
}

@test "a large machine gets a summary in every format" {
    for format in text md html; do
        nerode explain -e '[ab]*a[ab]{10}' -T "$format" -o out
        grep -q 'a DFA with 2048 states' out
        grep -q 'Left out: [0-9]* more rows' out
        [ "$(wc -c <out)" -lt 2000000 ]
    done
    grep -q 'Left out: the picture' out
}

@test "a long table of states is cut, and the count of the rest is right" {
    { seq 0 299 | awk '{ print $1, $1 + 1, "a" }'; echo 300; } >chain.att
    run -0 nerode explain chain.att --word a
    output_has 'Left out: 104 more lines.'
    [ "$(nerode show chain.att --as table | wc -l)" -eq 304 ]
}

@test "a page goes without the picture of a lexer whose DFA is huge" {
    echo 'lexer L { A = /[ab]*a[ab]{30}/ }' >l.nrd
    nerode explain l.nrd -o l.html
    grep -q 'a lexer with 1 rule' l.html
    run -1 grep '<svg' l.html
}

@test "a terminal gets colour, unless NO_COLOR is set" {
    on_terminal() {
        TERM=xterm python3 -c 'import pty, sys; pty.spawn(sys.argv[1:])' "$NERODE" explain -e a </dev/null
    }
    NO_COLOR='' run -0 on_terminal
    output_has $'\e[1m' 'a DFA with 2 states'
    NO_COLOR=1 run -0 on_terminal
    output_has 'a DFA with 2 states'
    [[ $output != *$'\e'* ]]
}
