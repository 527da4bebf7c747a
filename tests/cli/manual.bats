#!/usr/bin/env bats
# The examples and links of the README and docs/.

load common

@test "every example gives the output that it shows" {
    mkdir bin
    ln -s "$NERODE" bin/nerode
    PATH=$PWD/bin:$PATH python3 "$ROOT/tests/cli/examples.py" "$ROOT/samples" "$ROOT/README.md" "$ROOT"/docs/*.md
}

@test "every link leads to a file" {
    for page in "$ROOT/README.md" "$ROOT"/docs/*.md; do
        while read -r target; do
            [ -e "$(dirname "$page")/$target" ] || { echo "$page: $target"; false; }
        done < <(grep -oP '\]\(\K[\w./-]+(?=(#[\w-]+)?\))' "$page" | grep '[./]')
    done
}

@test "the README lists every page" {
    for page in "$ROOT"/docs/*.md; do
        grep -q "docs/${page##*/}" "$ROOT/README.md" || { echo "$page"; false; }
    done
}
