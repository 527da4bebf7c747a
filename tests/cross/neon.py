"""Runs each strategy that has vector code on ARM, and checks that it was compiled to NEON."""

import re
import subprocess
import sys
from collections import defaultdict
from random import Random
from typing import Sequence

from find_cases import answered, find_subjects, queries_for
from harness import SCALE, WARNINGS, Case, Harness, Query, Subject, Toolchain
from patterns import random_case

COMPILER = "aarch64-linux-gnu-gcc"
ARM = Toolchain(f"{COMPILER} {WARNINGS} -O1 -static", "qemu-aarch64")
NEON_INSTRUCTION = re.compile(r"\s(cmeq|cmgt|cmge|cmhi|cmhs|cmtst|tbl)\s+v\d+\.16b")
MOST_FOR_A_STRATEGY = 3 * SCALE

# The parts of find that have vector code, and how to know them.
FIND_PARTS = {"runs": "_find_run", "teddy": "_find_look_up", "probes": "_wide at_",
              "skipping": r"_find_\w+_skip_\d", "leading loop": "_find_loop_start"}

# Patterns or lexers, and pieces of their texts.
SAMPLES: list[tuple[str | list[str], list[str]]] = [
    (r"([0-9a-f]{8})-([0-9a-f]{4})-([0-9a-f]{12})", ["0123abcd-ef01-23456789abcd"]),
    (r"(\d{4})-(\d\d)-(\d\d)T(\d\d:\d\d:\d\d)(\.\d+)?", ["2001-02-03T04:05:06", ".789"]),
    (r'(?:([a-z ]*|"[^"]*"),)*', ["plain words,", '"' + "quoted, " * 9 + '",', '"é",']),
    (r"^([^;]*);([^;]*);(.*)$", ["first field " * 3 + ";", "x;", "жук"]),
    (r"(?:[^\n]*\n)*", ["a line of text that is longer than two vectors\n", "строка\n"]),
    (r"((?:ab|ba)*)(c?)", ["ab", "ba", "abba" * 20]),
    ([r"[ \n]+", r'"(?:[^"\\]|\\.)*"', r"[a-z]\w*", r"\d+", r"#[^\n]*"],
     ['"' + "text " * 9 + '"', r'"a\"é"', "name_" * 7, "12", " " * 40, "# note " * 6 + "\n"]),
]


def sample_case(random: Random, pattern: str | list[str], pieces: Sequence[str]) -> Case:
    """Besides texts to search, it has some made of pieces alone, which may match as a whole."""
    encoded = [piece.encode() for piece in pieces]
    queries: list[Query] = queries_for(random, encoded)[::3]
    for count in [*range(1, 6)] * 8 + [60, 300, 2000]:
        text = b"".join(random.choices(encoded, k=count))
        at = random.randrange(len(text))
        queries += [(0, text), (0, text[:at] + bytes([random.randrange(128)]) + text[at + 1:])]
    return Case(pattern, queries)


def has_vectors(subject: Subject) -> bool:
    return f"{subject.prefix}_HAS_VECTORS" in subject.code


def other_subjects(harness: Harness, random: Random) -> dict[str, list[Subject]]:
    """By function and strategy. Each subject has one function, so that its NEON is its own."""
    cases = [answered(harness, sample_case(random, *sample)) for sample in SAMPLES]
    cases += (random_case(random, 20) for _ in range(4 * SCALE))
    harness.ask_oracle(cases)
    strategies = harness.strategies()
    groups: dict[str, list[Subject]] = defaultdict(list)
    for case in filter(lambda case: case.answers, cases):
        for api in ["match", "stream", "captures"] if isinstance(case.pattern, str) else ["next"]:
            default = harness.generate(case, [api])
            if default and has_vectors(default):
                groups[f"{api} as planned"].append(default)
            for strategy, apis in strategies.items() if default else []:
                if api not in apis or len(groups[f"{api} {strategy}"]) == MOST_FOR_A_STRATEGY:
                    continue
                forced = harness.generate(case, [api], "--strategy", strategy)
                if forced and has_vectors(forced) and names(forced, api, strategy):
                    groups[f"{api} {strategy}"].append(forced)
    return {name: subjects for name, subjects in groups.items() if subjects}


def names(subject: Subject, api: str, strategy: str) -> bool:
    return strategy in re.findall(r"[\w-]+", subject.choices.get(api, "").split("(")[0])


def find_groups(harness: Harness) -> dict[str, list[Subject]]:
    groups: dict[str, list[Subject]] = defaultdict(list)
    for subject in filter(has_vectors, find_subjects(harness, 1)):
        used = [part for part, sign in FIND_PARTS.items() if re.search(sign, subject.code)]
        groups["find " + " and ".join(used)].append(subject)
    return groups


def neon_counts(subjects: Sequence[Subject]) -> dict[str, int]:
    """By prefix. Without optimization, the compiler makes no vector code of its own."""
    assembly = subprocess.run([COMPILER, "-O0", "-S", "-x", "c", "-o", "-", "-"], check=True,
                              input="".join(subject.code for subject in subjects),
                              stdout=subprocess.PIPE, encoding="utf-8").stdout
    counts: dict[str, int] = defaultdict(int)
    prefix = ""
    for line in assembly.splitlines():
        if label := re.match(r"(s\d+)_\w+:", line):
            prefix = label[1]
        counts[prefix] += bool(NEON_INSTRUCTION.match(line))
    return counts


def main() -> int:
    with Harness(ARM) as harness:
        groups = find_groups(harness) | other_subjects(harness, Random(1))
        subjects = [subject for group in groups.values() for subject in group]
        harness.check(subjects)
        counts = neon_counts(subjects)
    for name, group in sorted(groups.items()):
        count = sum(counts[subject.prefix] for subject in group)
        print(f"{name}: {len(group)} matchers, {count} NEON comparisons and look-ups")
        if count == 0:
            harness.failures.append(f"{name} has no NEON code")
    for api in ("match", "find", "captures", "next"):
        if not any(name.startswith(api) for name in groups):
            harness.failures.append(f"no {api} function with vector code was tried")
    return int(harness.report())


if __name__ == "__main__":
    sys.exit(main())
