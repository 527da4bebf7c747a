#!/usr/bin/env bats
# The make rules, the CMake package and the other installed files.

load common

setup_file() {
    export INSTALLED=$BATS_FILE_TMPDIR/prefix
    (cd "$ROOT" && scripts/install install '' "$INSTALLED")
    cp "$NERODE" "$INSTALLED/bin/nerode"
    export PKG_CONFIG_PATH=$INSTALLED/share/pkgconfig
}

make_project() {
    cp -R "$ROOT/samples/make-project" "$1"
    make -C "$1" -j4 >"$1.log"
}

# Dates every file back, so that an edit is newer whatever the clock's grain.
age() {
    find "$1" -exec touch -d '1 hour ago' {} +
}

@test "three lines of Makefile build the project once, under -j" {
    make_project p
    [ "$(p/app 'a 1.5 and -4' 10)" = 7.5 ]
    [ "$(grep -c -- --header p.log)" = 1 ]
    make -C p -q
    run -0 make -C p
    output_has "'app' is up to date"
}

@test "editing an included file rebuilds, and deleting one does not wedge" {
    make_project p
    age p
    echo 'regex Digits = /[0-4]+/' >p/digits.nrd
    make -C p
    [ "$(p/app 19 3)" = 4 ]
    age p
    rm p/digits.nrd
    echo 'regex Number = /[5-9]/' >p/num.nrd
    make -C p
    [ "$(p/app 19 3)" = 9 ]
}

@test "the rules leave the default goal alone when they come first" {
    make_project p
    printf 'include %s\nfirst:\n\t@echo first\n' "$(pkg-config --variable=makefile nerode)" >p/Makefile
    [ "$(make -s -C p)" = first ]
}

@test "pictures, pages and stamps are made, with flags meant for other commands" {
    make_project p
    make -C p num.svg num.png num.pdf num.html num.checked NERODEFLAGS='--api match -p minimize'
    make -C p -q num.svg num.png num.pdf num.html num.checked
    grep -q '<svg' p/num.svg
    age p
    echo 'regex Digits = /x/' >p/digits.nrd
    run -2 make -C p num.checked
    run -1 make -C p -q num.checked
}

@test "the rules take ABNF and JFLAP files, in folders too" {
    make_project p
    mkdir p/sub
    printf 'bit = "0" / "1"\nbits = 1*bit\nother = "x"\n' >p/sub/bits.abnf
    nerode show -e 'ab*' -p minimize --as jff -o p/machine.jff
    make -C p sub/bits.c NERODENAME=bits
    make -C p machine.o
    grep -q bits_match p/sub/bits.h
    grep -q machine_match p/machine.h
}

@test "the rules take names that mean something to the shell" {
    make_project p
    echo "regex S' = /a/; regex T = /b/" >"p/it's\`false\`,x.nrd"
    make -C p "it's\`false\`,x.c" "NERODENAME=S'"
    grep -q S_prime_match "p/it's\`false\`,x.h"
    make -C p -q "it's\`false\`,x.c"
}

@test "two builds in different folders are the same bytes" {
    mkdir -p deep/er
    make_project one
    make_project deep/er/two
    for folder in one deep/er/two; do make -C "$folder" num.svg num.png num.html; done
    for file in num.c num.h num.svg num.png num.html .nerode/num.c.d; do
        cmp "one/$file" "deep/er/two/$file"
    done
}

@test "a dependency file names every output, and make reads odd names back" {
    # shellcheck disable=SC2016 # the dollar is part of the name
    local odd='a b$c#d:e%f\ i\j'\''k\#$(error l).nrd'
    echo 'regex _A = /a/' >"$odd"
    touch '*?[g].nrd'
    printf 'include "%s"\n' "${odd//\\/\\\\}" '*?[g].nrd' >main.nrd
    echo 'regex B = /(?&_A)b/' >>main.nrd
    nerode c main.nrd -o 'o u.c' --header 'o#.h' -MD -MP
    printf 'include o\\ u.d\no\\ u.c o\\#.h:\n\ttrue\n' >Makefile
    age .
    make -q 'o u.c' 'o#.h'
    touch "$odd"
    run -1 make -q 'o u.c'
    run -1 make -q 'o#.h'
    rm "$odd" '*?[g].nrd'
    make 'o u.c'
}

@test "a name that make cannot read is refused, not injected" {
    local name
    for name in 'x;touch y' $'x\ny:' $'x\ry' $'x\ty' x=y 'x|y' "x\\" 'x(y)' 'x&' 'x ' 'x*\y'; do
        echo 'regex A = /a/' >"$name"
        run -2 nerode c "$name" --from nrd -o out.c -MD
        output_has 'no way to spell'
        [ ! -e out.c ]
    done
}

@test "CMake finds the package and rebuilds when the source changes" {
    cp -R "$ROOT/samples/cmake-project" source
    cmake -S source -B out -DCMAKE_PREFIX_PATH="$INSTALLED"
    cmake --build out
    [ "$(out/dates 'due 2026-12-21.')" = 21/12/2026 ]
    run -0 cmake --build out
    [[ $output != *Generating* ]]
    sed -i 's/)-(/)_(/g' source/date.nrd
    cmake --build out
    [ "$(out/dates 2026_12_21)" = 21/12/2026 ]
}

@test "the manual pages format cleanly and have every option" {
    for page in "$INSTALLED"/share/man/man?/nerode.?; do
        run -0 --separate-stderr groff -k -man -Tutf8 -ww -P-cbou -rLL=200n "$page"
        # shellcheck disable=SC2154 # bats sets $stderr
        [ -z "$stderr" ]
    done
    groff -k -man -Tutf8 -P-cbou "$INSTALLED/share/man/man1/nerode.1" >manual
    for command in c draw show explain run check equiv words info passes; do
        for option in $(nerode "$command" --help | awk '/^  -/ { sub(/,/, "", $1); print $1 }'); do
            grep -qe "$option" manual || { echo "the manual lacks $option"; false; }
        done
    done
}

complete_in_bash() {
    # shellcheck source=/dev/null
    source "$INSTALLED/share/bash-completion/completions/nerode"
    COMP_WORDS=("$NERODE" "$@") COMP_CWORD=$#
    _nerode "$NERODE" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
    echo "${COMPREPLY[*]}"
}

@test "bash completes commands, options and lists of passes" {
    [ "$(complete_in_bash e)" = 'explain equiv' ]
    [ "$(complete_in_bash c --hea)" = --header ]
    [ "$(complete_in_bash draw -p trim,mini)" = trim,minimize ]
}

@test "zsh completes commands and options" {
    # shellcheck disable=SC2016 # the text is zsh's
    local script='_describe() { print -l -- ${(P)2} }; words=("${(@)argv[2,-1]}"); CURRENT=$#words PREFIX=$words[-1]; () { source $1 } $1'
    run -0 zsh -fc "$script" zsh "$INSTALLED/share/zsh/site-functions/_nerode" "$NERODE" ''
    output_has 'equiv:say whether'
    run -0 zsh -fc "$script" zsh "$INSTALLED/share/zsh/site-functions/_nerode" "$NERODE" c --
    output_has '--header:write a header'
}
