#!/usr/bin/env bats
# Users' text stays text in pictures, pages and other tools' formats.

load common

@test "awkward names and symbols break no output" {
    python3 "$ROOT/tests/cli/awkward_text.py" "$NERODE"
}
