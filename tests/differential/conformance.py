#!/usr/bin/python3
"""Runs other people's test data through generated C: conformance.py regex|uap FOLDER."""

import json
import sys
from pathlib import Path

from harness import Case, Harness, Toolchain


def regex_cases(folder: Path) -> list[Case]:
    """The suite's own answers: the whole-text match, then the groups of the first match."""
    lines = (folder / "cases.jsonl").read_text(encoding="utf-8").splitlines()
    by_pattern: dict[tuple[str, bool], list[tuple[bytes, list[str]]]] = {}
    for entry in map(json.loads, lines):
        by_pattern.setdefault((entry["regex"], entry["bytes"]), []).append(
            (bytes.fromhex(entry["text_hex"]), entry["answer"].split()))
    print(f"regex: {len(lines)} cases")

    def spans(listed: list[str]) -> str:
        return "".join(f"{span} " for span in listed) + ";"

    return [Case(pattern, [(0, text) for text, _ in entries], as_bytes, answers={
        "match": "".join(f"{answer[0]};" for _, answer in entries),
        "find": "".join(spans(answer[1:2]) for _, answer in entries),
        "captures": "".join(spans(answer[1:]) for _, answer in entries),
    }) for (pattern, as_bytes), entries in by_pattern.items()]


def uap_cases(folder: Path) -> list[Case]:
    patterns = (folder / "patterns.txt").read_bytes().splitlines()
    queries = [(0, text) for text in (folder / "user-agents.txt").read_bytes().splitlines()]
    print(f"uap: {len(patterns)} patterns on {len(queries)} strings")
    return [Case(pattern.decode(), queries) for pattern in patterns]


def main(suite: str, folder: str) -> int:
    cases = {"regex": regex_cases, "uap": uap_cases}[suite](Path(folder))
    apis = ["match", "find", "captures"] if suite == "regex" else ["captures"]
    with Harness(Toolchain.plain(), jobs=2) as harness:
        harness.check(list(harness.pool.map(lambda case: harness.generate(case, apis), cases)))
    return harness.report()


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
