#!/usr/bin/python3
"""Seeded random patterns against RE2, as planned and with each strategy forced in turn."""

import argparse
import sys
from random import Random

from harness import REGEX_APIS, SCALE, Harness, Subject, Toolchain
from patterns import random_case, random_lexer

ALL_APIS = ",".join([*REGEX_APIS, "next"])


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--patterns", type=int, default=40, help="how many to choose from")
    parser.add_argument("--each", type=int, default=3, help="the most for each way to plan")
    parser.add_argument("--texts", type=int, default=20, help="for each pattern")
    parser.add_argument("--api", default=ALL_APIS)
    parser.add_argument("--strategy", action="append", help="only this one; 'default' and 'size' "
                        "are the planner's own choices")
    parser.add_argument("--cc", action="append", help="a compiler and its flags, 'sanitized', "
                        "'sanitized FLAGS' or 'quick'; several take turns")
    return parser.parse_args()


def toolchain(compiler: str) -> Toolchain:
    if compiler.startswith("sanitized"):
        return Toolchain.sanitized(compiler.removeprefix("sanitized"))
    return Toolchain.quick() if compiler == "quick" else Toolchain(compiler)


def forced(harness: Harness, defaults: list[Subject], strategy: str, most: int) -> list[Subject]:
    subjects: list[Subject] = []
    for default in defaults:
        if strategy in ("default", "size"):
            subject = harness.planned(default.case, default.apis, strategy)
        else:
            subject = harness.force(default, strategy)
        subjects += filter(None, [subject])
        if len(subjects) == most:
            break
    return subjects


def main() -> int:
    options = read_options()
    random = Random(options.seed)
    toolchains = [toolchain(compiler) for compiler in options.cc or ["sanitized"]]
    apis = [api for api in REGEX_APIS if api in options.api.split(",")]
    pattern_count = options.patterns * SCALE
    cases = [random_case(random, options.texts) for _ in range(pattern_count if apis else 0)]
    if "next" in options.api.split(","):
        cases += (random_lexer(random, options.texts) for _ in range(pattern_count // 8 + 1))

    with Harness(toolchains[0]) as harness:
        harness.ask_oracle(cases)
        defaults = [subject for case in cases if case.answers and (subject := harness.generate(
            case, apis if isinstance(case.pattern, str) else ["next"]))]
        subjects = []
        for strategy in options.strategy or ["default", "size", *harness.strategies()]:
            random.shuffle(defaults)
            chosen = forced(harness, defaults, strategy, options.each * SCALE)
            print(f"{strategy}: {len(chosen)}", end="; ")
            subjects += chosen
            if not chosen and options.api == ALL_APIS:
                harness.failures.append(f"--strategy {strategy} applies to none of the patterns")
        print()
        for turn, tools in enumerate(toolchains):
            harness.check(subjects[turn::len(toolchains)], tools)
    return harness.report()


if __name__ == "__main__":
    sys.exit(main())
