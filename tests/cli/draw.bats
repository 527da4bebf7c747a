#!/usr/bin/env bats
# Pictures: `nerode draw` and `nerode show --as tikz`.

load common

# The lines of text in an SVG file, as an XML parser reads them: in the file's order, or sorted
# by `x` or by `y`, or with `bottom` only the lowest row, from left to right.
svg_texts() {
    python3 - "$@" <<'PYTHON'
import sys
from xml.etree import ElementTree
texts = [(float(text.get("y")), float(text.get("x")), text.text.strip(" \xa0"))
         for text in ElementTree.parse(sys.argv[1]).iterfind(".//{*}text")]
if sys.argv[2:] == ["bottom"]:
    texts = [text for text in texts if text[0] == max(texts)[0]]
if sys.argv[2:] == ["x"]:
    texts = [(0.0, x, text) for _, x, text in texts]
for text in sorted(texts) if sys.argv[2:] else texts:
    sys.stdout.buffer.write(text[2].encode() + b"\n")
PYTHON
}

# A DFA of $1 states whose three edges from each lead all over it.
tangle() {
    awk -v n="$1" 'BEGIN {
        for (s = 0; s < n; s++)
            printf "%d %d a\n%d %d b\n%d %d c\n", s, (s + 1) % n, s, s * 7 % n, s, (s * s + 3) % n
        print 0
    }' >tangle.att
}

write_machine() {
    cat >m.nrd <<'NRD'
automaton M {
  start A; accept C
  A -> B : a, b, c, x, ε
  A -> C : z
  B -> C : y
}
NRD
}

@test "an automaton has a start arrow, doubled accepting states and one edge for a pair" {
    write_machine
    nerode draw m.nrd -T plain >laid
    [ "$(grep -c '^edge' laid)" -eq 4 ]
    grep -q '^edge start0 n0 ' laid
    grep -q '^edge n0 n[12] .*" ε, a-c, x "' laid
    [ "$(grep '^node.* doublecircle ' laid | cut -d ' ' -f 7)" = C ]
}

@test "every kind has its textbook labels" {
    cat >all.nrd <<'NRD'
regex R = /(?<id>[a-z]+?)|x{2,3}/
lexer L { NUMBER = /\d+/ }
grammar G { S -> aT; T -> b }
pda P { start p; accept p; p -> p : a, ε / A; p -> p : b, A / ε }
turing T { start p; accept q; p -> q : a / b R }
twoway W { start p; accept p; p -> p : a / L }
mealy E { start p; p -> p : a / x }
moore O { start p; output p : x; p -> p : a }
pcp C { ab / a; c / bc }
NRD
    shown() { nerode draw "all.nrd:$1" -o "$1.svg" && svg_texts "$1.svg"; }
    run -0 shown R; output_has 'group id' '+?' '[a-z]' '{2,3}' '|'
    run -0 shown L; output_has NUMBER 0-9
    run -0 shown G; output_has S T
    run -0 shown P; output_has $'a, ε / A\nb, A / ε'
    run -0 shown T; output_has 'a / b R'
    run -0 shown W; output_has 'a / L'
    run -0 shown E; output_has 'a / x'
    run -0 shown O; output_has 'p/x'
    run -0 shown C; output_has $'(1)\nab' bc
}

@test "any state name comes out as typed" {
    cat >names.nrd <<'NRD'
automaton M {
  start "\\N"
  "\\N" -> "end\\" : a
  "end\\" -> "<b>&amp;\"" : a
  "<b>&amp;\"" -> "a|{b}" : a
  "a|{b}" -> "\x01\n\u{ffff}" : a
  "a|{b}" -> 终点 : a
}
NRD
    nerode draw names.nrd -o names.svg
    svg_texts names.svg | grep -vx a | sort >shown
    sort >typed <<'NAMES'
\N
end\
<b>&amp;"
a|{b}
\x01\n\u{ffff}
终点
NAMES
    diff typed shown
    nerode draw names.nrd -o names.dot
    nerode equiv names.nrd names.dot
}

@test "right-to-left names keep their places in a set" {
    echo 'automaton M { start الف ب; الف -> ب : a }' >m.nrd
    nerode draw m.nrd -p determinize -o m.svg
    local mark=$'\xe2\x80\x8e'
    svg_texts m.svg | grep -qxF "{${mark}الف${mark},${mark}ب${mark}}"
}

@test "a long list of symbols is shortened in the picture, and whole in the DOT" {
    nerode draw -e '\p{L}' -p minimize -o letter.svg
    [ "$(svg_texts letter.svg | wc -c)" -lt 300 ]
    nerode draw -e '\p{L}' -p minimize -o letter.dot
    nerode equiv -e '\p{L}' letter.dot
}

@test "stages are in order in DOT, in SVG and down the picture" {
    local passes=determinize,reverse,determinize,trim,complete,complement,minimize,rename,trim,reverse
    nerode draw -e 'ab*' -p "$passes" --stages -o s.dot
    nerode draw -e 'ab*' -p "$passes" --stages -o s.svg
    [ "$(grep -oE 'label="[0-9]+\.' s.dot | tr -dc '0-9\n')" = "$(seq 12)" ]
    [ "$(svg_texts s.svg | grep -oE '^[0-9]+\. ' | tr -d '. ')" = "$(seq 12)" ]
    [ "$(svg_texts s.svg y | grep -oE '^[0-9]+\. ' | tr -d '. ')" = "$(seq 12)" ]
}

@test "%d gives a titled file for each stage" {
    nerode draw -e 'ab*' -p minimize --stages -o 'stage%d.svg'
    [ "$(echo stage*)" = 'stage1.svg stage2.svg stage3.svg stage4.svg' ]
    svg_texts stage4.svg | grep -qx '4. minimize (2 states)'
}

@test "--word marks the path and no more" {
    write_machine
    nerode draw m.nrd --word z -T plain >laid
    [ "$(grep '^node.*#c2410c' laid | cut -d ' ' -f 7 | sort | xargs)" = 'A C' ]
    [ "$(grep -c '^edge.*#c2410c' laid)" -eq 1 ]
    grep -q '^edge.*" z ".*#c2410c' laid
}

@test "the leaves of a parse tree spell the word" {
    echo 'grammar G { E -> E+T | T; T -> T*F | F; F -> (E) | a | b | c }' >g.nrd
    nerode draw g.nrd --word 'c*(b+a)+b*c' -o tree.svg
    [ "$(svg_texts tree.svg bottom | tr -d '\n')" = 'c*(b+a)+b*c' ]

    local long
    long=$(printf 'c*(b+a)+%.0s' {1..100})a
    nerode draw g.nrd --word "$long" --max-layout-time 100 -o tree.svg
    [ "$(svg_texts tree.svg x | tr -d '\nETF')" = "$long" ]
}

@test "-G, -N, -E and --layout win over the style" {
    write_machine
    nerode draw m.nrd -Nshape=hexagon -Nfillcolor=yellow -Ecolor=blue -Grankdir=TB -T plain >laid
    [ "$(grep -c '^node.* hexagon .* yellow$' laid)" -eq 3 ]
    [ "$(grep -c '^edge.* blue$' laid)" -eq 4 ]
    awk '$1 == "graph" { exit !($4 > $3) }' laid
    nerode draw m.nrd -Nshape=hexagon | grep -q peripheries=2
    nerode draw m.nrd --layout circo | grep -q layout=circo
    [ "$(nerode draw m.nrd --layout circo -T plain)" != "$(nerode draw m.nrd -T plain)" ]
    [ "$(nerode draw m.nrd -Glayout=circo -T plain)" = "$(nerode draw m.nrd -K circo -T plain)" ]
    nerode draw m.nrd -p minimize --stages -Glabel=Whole --layout neato -o s.svg
    [ "$(svg_texts s.svg | grep -c Whole)" -eq 1 ]
}

@test "an unknown format or engine is an error that lists the known ones" {
    run -2 nerode draw -e a -o a.svgg
    output_has "no file format 'svgg'" "did you mean 'svg'" png
    [ ! -e a.svgg ]
    run -2 nerode draw -e a --layout neto
    output_has "no layout engine 'neto'" "did you mean 'neato'" sfdp
}

@test "pictures are the same bytes a second later" {
    for folder in early late; do
        mkdir "$folder"
        for format in dot svg png pdf; do
            nerode draw -e '(a|b)*a' -p minimize --stages -o "$folder/s.$format"
        done
        [ "$folder" = late ] || sleep 1
    done
    diff -r early late
    [ "$(head -c 4 late/s.pdf)" = %PDF ]
    [ "$(head -c 4 late/s.png | tail -c 3)" = PNG ]
}

@test "drawing needs no dot program" {
    PATH=/nonexistent "$NERODE" draw -e ab -o ab.svg
    [ "$(svg_texts ab.svg bottom | xargs)" = 'a b' ]
}

@test "a large machine gets a cheaper layout" {
    tangle 150
    run -0 nerode draw tangle.att --max-layout-time 100 -o t.svg
    output_has sfdp
    [ "$(grep -c 'class="node"' t.svg)" -eq 150 ]
}

@test "a layout that takes too long is stopped, and the old picture stays" {
    tangle 400
    echo old >t.svg
    run -3 nerode draw tangle.att --layout dot --max-layout-time 1 -o t.svg
    output_has 'limit of 1 s' --max-layout-time
    [ "$(cat t.svg)" = old ]
}

@test "an interrupt during the layout leaves no process and no file" {
    [ -d /proc/self ] || skip 'only Linux ends a child with its parent'
    tangle 400
    mkfifo ended
    "$NERODE" draw tangle.att --layout dot --max-layout-time 60 -o t.svg 3>ended &
    exec 7<ended
    until grep -qs "^PPid:\s*$!\$" /proc/[0-9]*/status; do sleep 0.05; done
    kill $!
    # The pipe ends once neither process has it open.
    timeout 20 cat <&7
    [ "$(echo *)" = 'ended tangle.att' ]
}

@test "a huge machine is refused a layout at once, but has DOT" {
    tangle 6000
    run -3 nerode draw tangle.att -o t.svg
    output_has --max-layout-time
    [ "$(nerode draw tangle.att | grep -c 'label=[0-9]')" -eq 6000 ]
}

@test "TikZ has the states where Graphviz puts them, and bends edges apart" {
    echo 'automaton M { start A; accept B; A -> B : a; B -> A : ε; B -> B : b }' >m.nrd
    run -0 nerode show m.nrd --as tikz
    output_has '\node[state, initial] (n0)' '\node[state, accepting] (n1)' \
        '(n1) edge[loop above] node {b} (n1);' '{$\varepsilon$} (n0);'
    [ "$(grep -cE 'bend (left|right)' <<<"$output")" -eq 2 ]
    [ "$(grep -oE 'bend (left|right)' <<<"$output" | uniq | wc -l)" -eq 1 ]
    grep -oP ' at \(\K[0-9.]+' <<<"$output" | sort -nuc
}

@test "TikZ escapes what is special to LaTeX" {
    cat >m.nrd <<'NRD'
automaton M { start "\\a{#$%&_^~}--"; "\\a{#$%&_^~}--" -> B : '%' }
NRD
    run -0 nerode show m.nrd --as tikz
    output_has '{\textbackslash{}a\{\#\$\%\&\_\textasciicircum{}\textasciitilde{}\}-{}-};' '{\%}'
}
