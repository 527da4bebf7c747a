#!/usr/bin/env bats
# The examples and links of the README and docs/.

load common

@test "every example gives the output that it shows" {
    mkdir bin
    ln -s "$NERODE" bin/nerode
    PATH=$PWD/bin:$PATH python3 "$ROOT/tests/cli/examples.py" "$ROOT/samples" "$ROOT/README.md" "$ROOT"/docs/*.md
}

# The anchors that Markdown gives to the headings of a page.
anchors() {
    sed -n 's/^#\+ //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'
}

@test "every link leads to a file, and to a heading in it" {
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        while IFS='#' read -r target anchor; do
            file=$(dirname "$page")/${target:-${page##*/}}
            [ -e "$file" ] || { echo "$page: $target"; false; }
            [ -z "$anchor" ] || anchors "$file" | grep -qx -- "$anchor" || { echo "$page: #$anchor"; false; }
        done < <(grep -oP '\]\(\K[\w./-]*(#[\w-]+)?(?=\))' "$page" | grep '[./#]')
    done
}

@test "the manual has every option and every pass" {
    for command in c draw show explain run check equiv words info passes; do
        for option in $(nerode "$command" --help | grep -oP '^  \K-[\w-]+'); do
            grep -qw -- "$option" "$ROOT"/docs/{commands,limits}.md || { echo "$option"; false; }
        done
    done
    for pass in $(nerode passes | awk 'NR > 1 { print $1 }'); do
        grep -qF "\`$pass\`" "$ROOT"/docs/{automata,grammars,machines}.md || { echo "$pass"; false; }
    done
}

@test "the README lists every page" {
    for page in "$ROOT"/docs/*.md; do
        grep -q "docs/${page##*/}" "$ROOT/README.md" || { echo "$page"; false; }
    done
}
