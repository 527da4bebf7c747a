#!/usr/bin/python3
"""Each strategy against RE2, where a count passes what a table entry or a set of bits holds.

A family makes a pattern with a given number of something: classes, states, groups, words or rules.
A soak also takes the sizes on either side of each one listed.
"""

import sys
from random import Random
from typing import Callable, Iterator, NamedTuple, Sequence

from harness import REGEX_APIS, SCALE, Case, Harness, Subject, Toolchain
from patterns import Maker, Pattern, concat, group

MATCH = ["match", "stream"]
FIND = ["find"]
CAPTURES = ["captures"]
NEXT = ["next"]
NFAS = "nfa-bits nfa-threads"
# These have vector code whose tables depend on the counts.
VECTOR_STRATEGIES = {"shuffle", "ascii", "skip", "fixed", "runs", "teddy", "code"}


def classes(maker: Maker, count: int) -> list[Pattern]:
    """Few states: each set holds the symbols that have one bit in their number."""
    symbols = maker.alphabet(count)
    sets = (maker.one_of([symbol for number, symbol in enumerate(symbols) if number >> bit & 1])
            for bit in range((len(symbols) - 1).bit_length()))
    return [maker.repeat(concat([group(each) for each in sets]), 1, None, 300)]


def marked_classes(maker: Maker, count: int) -> list[Pattern]:
    return [concat([maker.literal("QZ"), *classes(maker, count), maker.literal("XQJ")])]


def anchored_classes(maker: Maker, count: int) -> list[Pattern]:
    return [concat([Pattern("^", list), *classes(maker, count), Pattern("$", list)])]


def branches(maker: Maker, count: int) -> list[Pattern]:
    """Three sets that take turns through the alphabet, so each edge has classes high and low."""
    symbols = maker.alphabet(count)
    ways = [concat([group(maker.one_of(symbols[turn::3])), maker.literal("xyz"[turn])])
            for turn in range(3)]
    return [maker.union([*ways, maker.literal(symbols)])]


def states(maker: Maker, count: int) -> list[Pattern]:
    """A cycle, of `count` states with the dead one and those before it."""
    cycle = maker.repeat(maker.one_of("ab"), count - 4, count - 4)
    return [concat([group(maker.repeat(maker.literal("Q"), 1, None)), maker.literal("Z"),
                    maker.repeat(group(cycle), 0, None, 3000 // count), maker.literal("J")])]


def groups(maker: Maker, count: int) -> list[Pattern]:
    """None lies at a fixed distance from another."""
    return [concat([concat([maker.repeat(group(maker.literal("a")), 0, 1), maker.literal(",")])
                    for _ in range(count)])]


def fields(maker: Maker, count: int) -> list[Pattern]:
    field = concat([group(maker.repeat(maker.literal("a"), 0, None)), maker.literal(",")])
    return [concat([field] * count)]


def words(maker: Maker, count: int) -> list[Pattern]:
    return [maker.union(distinct_words(maker, count))]


def loops(maker: Maker, count: int) -> list[Pattern]:
    """Each is left by a symbol of its own, which all the others would pass over."""
    symbols = maker.alphabet(count)
    return [concat([concat([maker.repeat(maker.one_of(symbols.replace(symbol, "")), 0, None, 100),
                            maker.literal(symbol)]) for symbol in symbols])]


def sets(maker: Maker, count: int) -> list[Pattern]:
    symbols = maker.alphabet(count + 1)
    return [concat([maker.one_of(symbol + symbols[-1]) for symbol in symbols[:-1]])]


def run(maker: Maker, count: int) -> list[Pattern]:
    return [group(maker.repeat(maker.one_of("0123456789"), count, 2 * count))]


def literal(maker: Maker, count: int) -> list[Pattern]:
    return [maker.literal("".join(maker.random.choices("abcdefgh", k=count)))]


def keywords(maker: Maker, count: int) -> list[Pattern]:
    name = maker.repeat(maker.one_of("abcdefghijklmnopqrstuvwxyz"), 1, None, 20)
    return [*distinct_words(maker, count - 1), Pattern(name.source.rstrip("?"), name.sample)]


def signs(maker: Maker, count: int) -> list[Pattern]:
    """Tokens of one symbol, and among them some of two."""
    return [maker.literal(symbol * (1 + (number % 16 == 15)))
            for number, symbol in enumerate(maker.alphabet(count))]


def pairs(maker: Maker, count: int) -> list[Pattern]:
    """Each rule tests a scattered set of its own."""
    symbols = maker.alphabet(count)
    return [concat([maker.literal(symbol), maker.one_of(maker.random.sample(symbols, 6))])
            for symbol in symbols]


def distinct_words(maker: Maker, count: int) -> list[Pattern]:
    found: dict[str, None] = {}
    while len(found) < count:
        size = maker.random.randint(5, 15)
        found["".join(maker.random.choices("abcdefghijklmnopqrstuvwxyz", k=size))] = None
    return [maker.literal(word) for word in found]


class Row(NamedTuple):
    family: Callable[[Maker, int], list[Pattern]]
    sizes: Sequence[int]
    apis: Sequence[str]
    ways: str  # for Harness.planned. One with a ? is past its limit: it must refuse, or be right
    as_bytes: bool = True


ROWS = [
    Row(classes, [9, 14, 33, 65, 126], MATCH, "shift pairs shuffle table,lanes compact"),
    Row(classes, [129, 256], MATCH, "shift shuffle? table,lanes compact"),
    Row(classes, [65, 256], FIND, "two-pass size"),
    Row(classes, [65, 256], REGEX_APIS, NFAS),
    Row(classes, [33, 65, 256], CAPTURES, "tagged tagged-table"),
    Row(classes, [257], REGEX_APIS, f"default tagged tagged-table {NFAS}", as_bytes=False),
    Row(marked_classes, [65, 256], FIND, "prefix inner"),
    Row(anchored_classes, [65, 256], FIND, "anchored end-anchored"),
    Row(branches, [33, 65, 129], CAPTURES, "tagged tagged-table"),
    Row(states, [10], MATCH, "shift"),
    Row(states, [11, 256, 257], MATCH, "default shift? table,lanes compact"),
    Row(states, [16, 17, 52, 257], FIND, "two-pass prefix inner size"),
    Row(states, [65, 129, 257], CAPTURES, "tagged tagged-table size"),
    Row(states, [64, 65, 66, 129, 250, 257], REGEX_APIS, NFAS),
    Row(groups, [9, 17, 33, 65], CAPTURES, "tagged tagged-table"),
    Row(groups, [17, 33, 129], CAPTURES, NFAS),
    Row(fields, [33, 130], CAPTURES, "tagged tagged-table"),
    Row(words, [255], MATCH, "words"),
    Row(words, [256], MATCH, "default words?"),
    Row(words, [9, 65], FIND, "teddy"),
    Row(words, [9, 257], FIND, "hash shift-or"),
    Row(words, [9000], REGEX_APIS, "default nfa-threads"),
    Row(words, [9000], ["match"], "table"),
    Row(loops, [9, 70], MATCH, "table,skip"),
    Row(loops, [9, 33], CAPTURES + FIND, "default"),
    Row(sets, [9, 17, 32, 33], ["match"], "fixed"),
    Row(sets, [9, 33, 65], FIND, "default"),
    Row(run, [16, 17, 33, 65], FIND, "runs"),
    Row(literal, [17, 65, 255, 256, 257], ["match", "find"], "default"),
    Row(keywords, [129, 257, 1002], NEXT, "keywords table nfa"),
    Row(keywords, [33], NEXT, "code"),
    Row(signs, [250, 256], NEXT, "code table nfa-bits nfa-threads"),
    Row(signs, [257], NEXT, "code table", as_bytes=False),
    Row(pairs, [9, 17, 33, 40], NEXT, "code"),
]


def case_of(row: Row, size: int) -> Case:
    maker = Maker(Random(size), row.as_bytes)
    rules = row.family(maker, size)
    if row.apis != NEXT:
        return Case(rules[0].source, maker.queries(rules[0], 20), row.as_bytes)
    # Every rule is reached, the last ones above all.
    queries = [(0, b"".join(rule.sample())) for rule in rules]
    return Case([rule.source for rule in rules],
                queries + maker.queries(maker.union(rules), 10), row.as_bytes)


def subjects_of(harness: Harness, row: Row, size: int) -> Iterator[tuple[str, Subject]]:
    case = case_of(row, size)
    for listed in row.ways.split():
        way = listed.rstrip("?")
        if subject := harness.planned(case, row.apis, way):
            yield way, subject
        elif size in row.sizes and way == listed:
            harness.failures.append(f"{way} does not apply to {row.family.__name__}({size})")


def main() -> int:
    steps = [0] if SCALE == 1 else range(-3, 3)
    with Harness(Toolchain.quick()) as harness:
        made = [pair for row in ROWS
                for size in {size + step for size in row.sizes for step in steps}
                for pair in subjects_of(harness, row, size)]
        harness.check([subject for _, subject in made])
        harness.check([subject for way, subject in made if VECTOR_STRATEGIES & {*way.split(",")}],
                      Toolchain.plain())
    return harness.report()


if __name__ == "__main__":
    sys.exit(main())
