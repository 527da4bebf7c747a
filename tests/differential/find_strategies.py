#!/usr/bin/python3
"""Each way of finding against RE2: find_strategies.py [SEED].

The widest vectors run under the sanitizers; the narrow and the portable paths, between forbidden
pages."""

import os
import sys

from find_cases import find_subjects
from harness import WARNINGS, Harness, Toolchain


def main() -> int:
    with Harness(Toolchain.sanitized()) as harness:
        subjects = find_subjects(harness, int(sys.argv[1]) if sys.argv[1:] else 1)
        harness.check(subjects)
        compiler = os.environ.get("CC", "cc")
        harness.check(subjects, Toolchain(f"{compiler} {WARNINGS} -DNERODE_NO_AVX2"))
        harness.check(subjects, Toolchain.quick())
    return harness.report()


if __name__ == "__main__":
    sys.exit(main())
