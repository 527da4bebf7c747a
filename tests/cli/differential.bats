#!/usr/bin/env bats
# Generated C against RE2. NERODE_TEST_SCALE multiplies the patterns.

load common

@test "each strategy gives RE2's answers on random patterns, under the sanitizers" {
    "$ROOT/tests/differential/random_patterns.py" --seed 1 --patterns 60 --each 2 --texts 30 \
        --cc sanitized --cc 'sanitized -DNERODE_NO_AVX2' --cc sanitized
}

@test "each strategy's portable path gives RE2's answers on random patterns" {
    "$ROOT/tests/differential/random_patterns.py" --seed 2 --patterns 60 --each 6 --texts 10 \
        --cc quick
}

@test "each strategy gives RE2's answers where a count passes 8, 16, 32, 64, 256 or 65536" {
    "$ROOT/tests/differential/boundaries.py"
}

@test "every small regex on every short string: RE2, the simulator and each strategy agree" {
    "$ROOT/tests/differential/small_patterns.py"
}

@test "the comparison notices a wrong answer, and a read past the end" {
    cat >faulty <<'END'
#!/bin/sh
"$REAL" "$@" | sed "$FAULT"
END
    chmod +x faulty
    export REAL=$NERODE
    compare() {
        NERODE=$PWD/faulty NERODE_TEST_SCALE=1 "$ROOT/tests/differential/random_patterns.py" \
            --api captures --strategy default --patterns 12 --each 12 --texts 5 --cc quick
    }
    FAULT='s/groups\[1\].end = /&1 + /' run -1 compare
    output_has 'gives [' '], not ['
    FAULT='/_captures(const char.*)$/{n;s/{/{ if (((const volatile char *)s)[n] == 1) return 0;/}' \
        run -1 compare
    output_has 'ends with'
}
