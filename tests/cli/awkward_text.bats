#!/usr/bin/env bats
# Users' text stays text in pictures, pages and other tools' formats.

load common

@test "awkward names and symbols break no output" {
    python3 "$ROOT/tests/cli/awkward_text.py" "$NERODE"
}

@test "a pattern's override of direction is printed as an escape" {
    run -0 nerode show -e $'a\xe2\x80\xaeb'
    [[ $output == 'regex re = /a\x{202'[eE]'}b/' ]]
}
