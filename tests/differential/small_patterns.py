#!/usr/bin/python3
"""Every regex up to a size on every short string: RE2, `nerode run` and each strategy agree."""

import argparse
import subprocess
import sys
from itertools import product

from harness import NERODE, REGEX_APIS, SCALE, Case, Harness, Toolchain

ATOMS = ["a", "[^a]", "", r"\b", "$"]
WRAPPERS = ["({})", "(?:{})*", "(?:{})?", "(?:{})+?"]
PAIRS = ["{}{}", "(?:{}|{})"]
LETTERS = "ab "
LONGEST_TEXT = 3
# Without (?m), no strategy may take a newline for an end of the text.
ANCHORED = ["^abc$", "^(abc)$", "abc$", "^abc", "(?m)^abc$", "^[a-c]+$"]
LINES = [b"abc\nzzz", b"abc\n", b"zzz\nabc", b"abc", b"z" * 70 + b"\nabc\n" + b"z" * 70]


def regexes_up_to(size: int) -> list[str]:
    """The size of a regex is the number of its atoms and operators."""
    by_size: list[list[str]] = [[], ATOMS]
    for total in range(2, size + 1):
        by_size.append([wrapper.format(body) for wrapper in WRAPPERS for body in by_size[-1]])
        for left in range(1, total - 1):
            operands = product(by_size[left], by_size[total - 1 - left])
            by_size[-1] += (pair.format(*both) for both in operands for pair in PAIRS)
    return list(dict.fromkeys(regex for regexes in by_size for regex in regexes))


def check_simulator(harness: Harness, case: Case) -> None:
    words = b"".join(text + b"\n" for _, text in case.queries)
    done = subprocess.run([NERODE, "run", "-e", str(case.pattern)], input=words,
                          capture_output=True)
    verdicts = "".join(f"{int(line.startswith(b'accept'))};" for line in done.stdout.splitlines())
    if not case.answers or verdicts != case.answers["match"]:
        harness.failures.append(f"nerode run -e '{case.pattern}' differs from RE2")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=3 if SCALE == 1 else 4)
    parser.add_argument("--strategy", action="append", help="only this one")
    parser.add_argument("--longest", action="store_true")
    options = parser.parse_args()
    queries = [(start, "".join(letters).encode()) for length in range(LONGEST_TEXT + 1)
               for letters in product(LETTERS, repeat=length) for start in range(length + 1)]
    small = [Case(regex, queries, longest=options.longest) for regex in regexes_up_to(options.size)]
    line_queries = [(start, text) for text in LINES for start in (0, 1)]
    cases = small + [Case(regex, line_queries, longest=options.longest) for regex in ANCHORED]
    print(f"{len(cases)} regexes")

    with Harness(Toolchain.quick()) as harness:
        harness.check([harness.generate(case, REGEX_APIS) for case in cases])
        for case in small:
            check_simulator(harness, case)
        for strategy, apis in harness.strategies().items():
            # Plain `nfa` is whichever of its two engines suits.
            if strategy in options.strategy if options.strategy else strategy != "nfa":
                harness.check([harness.generate(case, apis, "--strategy", strategy)
                               for case in cases])
    return harness.report()


if __name__ == "__main__":
    sys.exit(main())
