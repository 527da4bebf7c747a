#!/usr/bin/python3
"""Patterns whose DFAs explode, or that are large in some other way, against RE2."""

import sys
from random import Random
from typing import Sequence

from harness import REGEX_APIS, Case, Harness, Subject, Toolchain

MOST_BYTES = 1_000_000
INTEGER = r"(-?\d+)"
# Each pattern with the pieces that its texts are made of.
EXPLOSIVE = {
    "[ab]*a[ab]{40}": ["a", "b", "ab" * 9, "b" * 17,  "c"],
    "([ab]*)a([ab]{40})": ["a", "b", "ab" * 9, "b" * 17, "abba" * 300],
    "([ac]{0,14})a([ac]{0,14})": ["a", "c", "c" * 7, "b"],
    ".{0,200}; ?([^;]{1,100}) Build.{0,200}": ["; ", ";", " Build", "x" * 49, "é語" * 30, "\n"],
    r"(\p{L}{1,60})(\p{N}{1,20})": ["a", "жЖ語" * 10, "7", "٣" * 9, " "],
    " *".join([INTEGER] * 8): ["1", "-2", " ", " 345", "67 8 9", "x"],
    r"\b(?:(ab|c){1,40}?)(\B.{70}|$)": ["ab", "c", "abc" * 12, " ", "é" * 30],
}
# These have too many moves for words of bits, or too many groups for one run of the threads.
CROWDED = {
    "(?:(a)?b?){200}c": ["a", "b", "ab" * 60, "c"],
    "(a|ab)?" * 70 + "(b*)c": ["a", "ab" * 30, "b", "c"],
}


def case_of(random: Random, pattern: str, pieces: Sequence[str], longest: bool) -> Case:
    texts = ["".join(random.choices(pieces, k=random.randint(1, 12))) for _ in range(20)]
    return Case(pattern, [(random.choice([0, 0, 1]), text.encode()) for text in texts],
                longest=longest)


def main() -> int:
    random = Random(1)
    subjects: list[Subject | None] = []
    with Harness(Toolchain.quick()) as harness:
        for pattern, pieces in (EXPLOSIVE | CROWDED).items():
            case = case_of(random, pattern, pieces, False)
            planned = harness.generate(case, REGEX_APIS)
            if planned and len(planned.code) >= MOST_BYTES:
                harness.failures.append(f"{planned.command}\n  gives {len(planned.code)} bytes")
            # Small code has few marks, so that a long match is walked in pieces of pieces.
            forced = ["--strategy", "nfa-bits" if pattern in EXPLOSIVE else "nfa-threads",
                      "--optimize", "size"]
            subjects += [planned, *(harness.generate(each, ["find", "captures"], *forced)
                                    for each in (case, case_of(random, pattern, pieces, True)))]
        harness.check(subjects)
    return harness.report()


if __name__ == "__main__":
    sys.exit(main())
