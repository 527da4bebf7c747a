#!/usr/bin/env bats
# Fails each allocation of the whole program in turn, those of its libraries too.
# tests/unit/allocation_test.c does the same to the arenas, under the sanitizers.

load common

setup_file() {
    "${CC:-cc}" -shared -fPIC "$ROOT/tests/tools/failing_malloc.c" -o "$BATS_FILE_TMPDIR/failing.so"
}

setup() {
    getconf GNU_LIBC_VERSION >/dev/null 2>&1 || skip 'malloc is replaced through glibc'
    mkdir "$BATS_TEST_TMPDIR/work"
    cd "$BATS_TEST_TMPDIR/work" || return
    cat >x.nrd <<'END'
regex Date = /(?<year>\d{4})-(?i:é)/
automaton Small { start p; accept q; p -> q : a, ε; q -> q : b }
grammar Nested { S -> aSb | ε }
pda Stack { start p; acceptance stack; p -> p : a, ε / A; p -> p : b, A / ε }
turing Swap { start p; accept q; p -> p : a / b R; p -> q : _ / _ S }
check Swap maps "a" to "b"
check Small == /a?b*/
END
}

# The sanitizers have a malloc of their own, so this always runs the plain program.
fails_cleanly() {
    python3 "$ROOT/tests/cli/allocations.py" "$BATS_FILE_TMPDIR/failing.so" \
        "$ROOT/build/nerode" "$@" -o out
}

@test "writing C" {
    fails_cleanly c x.nrd:Date --header out.h -MD
}

@test "the commands that answer questions" {
    fails_cleanly check x.nrd
    fails_cleanly run x.nrd:Nested --trace ab
    fails_cleanly words x.nrd:Stack --max-length 2
    fails_cleanly equiv x.nrd:Small -e 'ab*'
    fails_cleanly info x.nrd:Nested --json
    fails_cleanly explain x.nrd:Small
}

@test "the readers and writers that use expat and Graphviz" {
    nerode show x.nrd:Small --as jff -o x.jff
    nerode draw x.nrd:Small -o x.dot
    fails_cleanly show x.jff
    fails_cleanly show x.dot
    fails_cleanly draw x.nrd:Small
}
