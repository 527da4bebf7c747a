#!/usr/bin/python3
"""Bytes at the edges of UTF-8, at each place in a vector. RE2 lets some bad ones pass, so Python's
decoder says which are characters."""

import sys
from itertools import product

from harness import Case, Harness, Toolchain

LEADS = [0x80, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xEF, 0xF0, 0xF4, 0xF5]
TAILS = [b"", b"\x80", b"\xbf", b"\x8f\x80", b"\x90\x80", b"\x9f\xbf", b"\xa0\x80", b"\x80\xc2",
         b"\x8f\xbf\xbf", b"\x90\x80\x80", b"\x80\x80;"]


def field_end(text: bytes) -> int:
    try:
        text.decode()
    except UnicodeDecodeError as error:
        text = text[:error.start]
    return len(text.split(b";")[0])


def main() -> int:
    texts = ["ж語".encode() + b"a" * gap + bytes([lead]) + tail + after.encode()
             for lead, tail, gap, after in product(LEADS, TAILS, range(9, 15), ["", "я語a;" * 3])]
    groups = "".join(f"0,{end} 0,{end} ;" for end in map(field_end, texts))
    verdicts = "".join(f"{int(field_end(text) == len(text))};" for text in texts)
    case = Case("([^;]*)", [(0, text) for text in texts],
                answers={"captures": groups, "stream": verdicts})
    with Harness(Toolchain.sanitized()) as harness:
        # Both streams must also give up at the same byte.
        harness.check([harness.planned(case, ["captures", "stream"], strategy)
                       for strategy in ("tagged", "nfa-bits")])
    return harness.report()


if __name__ == "__main__":
    sys.exit(main())
