# shellcheck shell=bash
# Loaded by every bats file. Each test runs in an empty folder of its own.

bats_require_minimum_version 1.5.0
ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
export ROOT NERODE=${NERODE:-$ROOT/build/nerode}

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

nerode() {
    "$NERODE" "$@"
}

# repeated TEXT COUNT
repeated() {
    awk -v text="$1" -v count="$2" 'BEGIN { while (count--) printf "%s", text }'
}

# The warnings that generated C is silent under.
strict_cc() {
    "${CC:-cc}" -std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror "$@"
}

# Asserts that the output of the last `run` holds each argument.
# shellcheck disable=SC2154 # bats sets $output
output_has() {
    local wanted
    for wanted; do
        [[ $output == *"$wanted"* ]] || { echo "the output lacks: $wanted"; return 1; }
    done
}
