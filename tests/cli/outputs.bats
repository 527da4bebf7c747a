#!/usr/bin/env bats
# Outputs are written whole or not at all.

load common

setup() {
    mkdir "$BATS_TEST_TMPDIR/work"
    cd "$BATS_TEST_TMPDIR/work" || return
    echo old >out.c
    echo old >out.h
}

# Asserts that the outputs are as they were, and that no other file is there.
nothing_changed() {
    [ "$(cat out.c out.h)" = $'old\nold' ]
    [ "$(find . -mindepth 1 -printf '%P\n' | sort | xargs)" = 'out.c out.h' ]
}

@test "an error leaves the outputs alone" {
    run -2 nerode c -e 'a(' -o out.c --header out.h -MD
    run -3 nerode show -e '[ab]*a[ab]{12}' -p determinize --max-states 100 -o out.c
    nothing_changed
}

@test "a .c and its header change together" {
    run -2 nerode c -e a -o out.c --header missing/out.h
    run -2 nerode c -e a -o out.c --header /dev/full
    output_has 'No space left'
    run -2 nerode c -e a -o out.c --header ./out.c
    nothing_changed
}

@test "a file that cannot be put in place takes the others back" {
    too_long=$(printf '%0300d.h' 0)
    run -2 nerode c -e a -o out.c --header "$too_long"
    output_has 'too long'
    run -2 nerode c -e a -o new.c --header out.h -MF "$too_long"
    nothing_changed
}

@test "a full disk is an error that leaves no partial file" {
    # shellcheck disable=SC2016 # for the inner shell
    run -2 bash -c 'ulimit -f 1; "$NERODE" words -e "[ab]{12}" -o out.c'
    output_has 'cannot write'
    # shellcheck disable=SC2016
    run -2 bash -c '"$NERODE" c -e a --header out.h >/dev/full'
    nothing_changed
}

@test "a closed pipe gives a status, and no header" {
    set -o pipefail
    if nerode words -e '[ab]{17}' | true; then false; fi
    if { sleep 0.3; nerode c -e a --header out.h; } | true; then false; fi
    nothing_changed
}

@test "an interrupt while writing leaves no temporary file" {
    mkfifo ../pipe
    "$NERODE" c -e a -o out.c --header ../pipe 3>&- &
    until compgen -G '.nerode-*' >/dev/null; do
        kill -0 $!
        sleep 0.05
    done
    # The second signal is for when the first comes just before the pipe is opened.
    kill $! && sleep 0.2 && { kill $! 2>/dev/null || true; }
    wait $! || status=$?
    [ "$status" = 143 ]
    nothing_changed
}

@test "an output that is also an input is refused" {
    echo 'regex A = /a/' >a.nrd
    printf 'include "a.nrd"\nregex B = /b/\n' >b.nrd
    ln -s a.nrd link
    for target in b.nrd ./b.nrd a.nrd link; do
        run -2 nerode show b.nrd -o "$target"
        output_has 'also an input'
    done
    # shellcheck disable=SC2094 # that is the mistake under test
    run -2 nerode show - -o a.nrd <a.nrd
    [ "$(nerode words a.nrd)" = a ]
}

@test "/dev/stdout, links and modes work as expected" {
    nerode words -e new -o /dev/stdout >>out.c
    [ "$(cat out.c)" = $'old\nnew' ]
    [ "$(nerode words -e piped -o /dev/stdout)" = piped ]
    chmod 640 out.h
    ln -s out.h link
    ln -s not-yet dangling
    nerode words -e linked -o link
    nerode words -e made -o dangling
    [[ -L link && -L dangling && $(cat out.h not-yet) == $'linked\nmade' ]]
    [ "$(stat -c %a out.h)" = 640 ]
}

@test "running out of memory at any point leaves the outputs alone" {
    local limit=1024
    until nerode c -e '(?<x>a+)b' -o out.c --header out.h -MD --max-memory "$limit" 2>../errors; do
        grep -q -- --max-memory ../errors
        nothing_changed
        limit=$((limit * 3 / 2))
    done
    ((limit > 1024))
    grep -q re_captures out.h
}
