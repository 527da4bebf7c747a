#!/usr/bin/python3
"""Each strategy of P_match, streams and P_next against RE2, on texts made to reach all its paths.

Random texts seldom match for long, so these are built from pieces that do, and then damaged: at
every length around a block, and at lengths that take batches and several rounds of lanes.
"""

import argparse
import sys
from itertools import product
from random import Random
from typing import NamedTuple

from harness import SCALE, Case, Harness, Query, Subject, Toolchain

NOISE = [b"", b"\0", b"\n", b'"', b"a", b"Z", b"0", b"-", b"\x7f", b"\x80", b"\xff", "é".encode()]
LENGTHS = [*range(70), 96, 97, 255, 288, 289, 290, 321, 545, 1343, 2047, 2048, 2400, 9500]
LONGEST = 100_000
BROKEN_OFF = [character.encode()[:size] for character in "é\u0800語\ud7ff😀\U00040000\U0010ffff"
              for size in range(1, len(character.encode()))]
UTF8 = (r"(?:[\x00-\x7f]|[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]"
        r"|\xed[\x80-\x9f][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2})*")
WORDS = "one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|Zero|Dozen"


class Shape(NamedTuple):
    """A pattern that matches the head, any run of the pieces, and the tail."""

    pattern: str
    head: str
    pieces: list[str]
    tail: str
    plan: str  # what the planner must choose, so that the case tests what it is here for
    forced: list[str] = []
    as_bytes: bool = False


SHIFT = "shuffle, shift, skip"
PAIRS = "shuffle, pairs, skip, lanes"
ASCII = "shuffle, ascii, table, skip, lanes"
SHAPES = [
    Shape(r"[a-z]*", "", ["a", "z", "m"], "", SHIFT, ["shift", "pairs,shuffle"]),
    Shape(r"-?[0-9]+(\.[0-9]+)?", "-1", ["0", "9"], ".5", SHIFT, ["size"]),
    Shape(UTF8, "", ["a", "я", "語", "\0", "\u0800", "\ud7ff"], "", SHIFT,
          ["shift,lanes", "table,skip"], as_bytes=True),
    # Guesses are right after an anchor; often wrong inside quotes; and nearly always in a count.
    Shape(r"([a-f]{4};[^;\n]*;[0-9]{5}\n)*", "", ["abcd;;12345\n", f"feed;{'x' * 300};00000\n"],
          "", PAIRS, ["pairs,lanes", "compact"], as_bytes=True),
    Shape(r'(("[^"]*"|[a-z]{1,9})[,\n])*', "", ["abc,", '"a,b\nc,"\n', '"' + "ab,\n" * 90 + '",'],
          "", PAIRS, ["table,lanes"], as_bytes=True),
    Shape(r"((b*a){13})*b*", "", ["a" * 13, "ba" * 13, "b" * 40], "", PAIRS),
    # The part for ASCII, as a shift DFA and as a table, on text that keeps to it or does not.
    Shape(r".*(you|You).*", "yo", ["x" * 50, "y", "Yo"], "you", ASCII),
    Shape(r".*(you|You).*", "é", ["x" * 300, "語", "o"], "You😀", ASCII),
    Shape(r"(<[^>]*>[ab]{12})*", "",
          ["<>" + "ab" * 6, "<é😀>" + "a" * 12, f"<{'x' * 400}>{'b' * 12}"], "", ASCII),
    # Too many classes for leaps of four bytes, or for any.
    Shape(f"(({WORDS}) )*", "", [word + " " for word in WORDS.split("|")], "",
          "shuffle, pairs, lanes", ["table", "size"]),
    Shape(r"(\p{Lo}{2} )+", "", ["語語 ", "ªº "], "ª語 ", "compact"),
    Shape(r"(\p{Greek}{5}\p{Cyrillic}{5}[ .]*)+", "", ["αβγδεабвгд", "ωωωωωяяяяя" + " " * 90], "",
          "table, skip, lanes"),
    # A state that accepts whatever follows.
    Shape(r"[ab]*c(?s:.*)", "abc", ["a", "\0", "é"], "", SHIFT, as_bytes=True),
    # Few words, of each size that is loaded in its own way.
    Shape("|a|ab|abc|abcd|abcdefg|abcdefgh|aaaa", "abcdefgh", [], "", "words", ["shuffle"]),
    Shape(r"a{1,16}|abcdefghi(jk(lm(nop)?)?)?|\x00", "abcdefghijklmnop", [], "", "words"),
    Shape("a{1,16}|b{0,12}ab", "", ["a", "b"], "", "words"),
    # Fixed starts for each way to load them, and bounded lengths.
    Shape(r"GET /[a-z]*", "GET /", ["a", "q"], "", f"fixed, {SHIFT}"),
    Shape(r"(?i)0x[0-9a-f]{7}:\w*", "0Xa0F9b8c:", ["_", "k"], "", f"fixed, {PAIRS}"),
    Shape(r"[0-9a-f]{8}(-[0-9A-F]{4}){5}", "09af1be2" + "-0AF9" * 5, [], "", "fixed",
          ["fixed,table"]),
    Shape(r"[\x80-\xff][\x00-\xff]{2}[^a]", "é\0b", [], "", "fixed", as_bytes=True),
    Shape(r"[ab]{1,8}", "", ["a", "b"], "", "shuffle, shift", ["fixed"]),
    Shape(r"[ab]{3,15}c?", "", ["a", "b"], "", "shuffle, pairs"),
    Shape(r"[ab]{20,50}c?", "", ["a", "b"], "", "fixed, shuffle, pairs", ["shuffle,table"]),
]

# The rules, pieces of text, the plan, and other strategies.
LEXERS: list[tuple[list[str], list[str], str, list[str]]] = [
    ([r"[ \n]+", "if", "in", "int", "fifteen_letters", "sixteen_letters_", "é", r"[a-z_é\x00]+",
      "=", "==", ";", r'"([^"\\]|\\.)*"', r"[0-9]+(\.[0-9]+)?"],
     [" ", " " * 40, "if", "in", "t", "\0", "fifteen_letters", "sixteen_letters_", "é", "=", ";",
      '"', f'"{"x" * 33}\\"語"', "1", "1.", "語", "x" * 20],
     "code, keywords", ["code", "table", "size"]),
    (["a", "b{6}", "abc", "ab*c", "c*"], ["a", "b", "bbb", "c"], "code", ["table"]),
    (["если", "if", "else", r"\p{L}+", r"[0-9]\p{L}!", "[0-9 ]"],
     ["если", "if", "a", "語", " ", "1", "!"], "code, keywords", []),
    ([r"(?m)^#.*$", r"\bx\b", r"x\z", r"\s", r"\w"], ["#", "x", "\n", " ", "y"], "table", []),
]


def damaged(random: Random, text: bytes) -> bytes:
    at = random.choice([random.randrange(len(text) + 1), 0, max(len(text) - 1, 0)])
    return text[:at] + random.choice(NOISE) + text[at + random.randrange(2):]


def text_of(random: Random, pieces: list[str], length: int) -> bytes:
    """Its pieces are sometimes all one, which makes for long loops."""
    choice = [piece.encode() for piece in random.choice([pieces, pieces, pieces[:1]])]
    text = bytearray()
    while fitting := [piece for piece in choice if len(text) + len(piece) <= length]:
        text += random.choice(fitting)
    return bytes(text)


def match_queries(random: Random, shape: Shape) -> list[Query]:
    head, tail = shape.head.encode(), shape.tail.encode()
    texts = [head[:size] for size in range(len(head))]
    texts += (head[:at] + noise + head[at + 1:] + tail
              for at in range(len(head)) for noise in NOISE)
    for length in LENGTHS * SCALE + [LONGEST] * ("lanes" in shape.plan):
        text = head + text_of(random, shape.pieces, length - len(head + tail)) + tail
        texts += [text, damaged(random, text), damaged(random, text)]
    if "ascii" in shape.plan:
        # The block after a character that breaks off is all ASCII, but starts in no state for that.
        for piece, start in product(shape.pieces, BROKEN_OFF):
            text = head + piece.encode() * (1 + 64 // len(piece)) + tail
            texts.append(text[:32 - len(start)] + start + text[32:])
    return [(0, text) for text in dict.fromkeys(texts)]


def lexer_queries(random: Random, pieces: list[str]) -> list[Query]:
    texts = [text_of(random, pieces, length) for length in list(range(80)) * SCALE]
    texts += [damaged(random, text) for text in texts] + [piece.encode() for piece in pieces]
    # RE2 has no answer for a start inside a character.
    return [(start, text) for text in texts for start in range(len(text) + 1)
            if start == len(text) or text[start] & 0xc0 != 0x80]


def subjects_of(harness: Harness, case: Case, apis: list[str], plan: str,
                forced: list[str]) -> list[Subject]:
    subjects = [harness.planned(case, apis, way) for way in ["default", *forced]]
    if not all(subjects):
        harness.failures.append(f"{case.pattern}\n  one of {forced} does not apply")
    elif subjects[0] and not subjects[0].choices[apis[0]].startswith(f"{plan} ("):
        harness.failures.append(f"{subjects[0].command}\n  is not {plan}: {subjects[0].choices}")
    return [subject for subject in subjects if subject]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cc", help="a compiler and its flags, in place of the usual ones")
    parser.add_argument("--runner", default="", help="what runs the programs, such as qemu")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    random = Random(options.seed)

    with Harness(Toolchain(options.cc, options.runner) if options.cc
                 else Toolchain.sanitized()) as harness:
        subjects: list[Subject | None] = []
        for shape in SHAPES:
            case = Case(shape.pattern, match_queries(random, shape), shape.as_bytes)
            # With a stream, a fixed start stays in the DFA. So those are tried both ways.
            if "fixed," in shape.plan:
                subjects.append(harness.generate(case, ["match"]))
            subjects += subjects_of(harness, case, ["match", "stream"], shape.plan, shape.forced)
        for rules, pieces, plan, forced in LEXERS:
            case = Case(rules, lexer_queries(random, pieces))
            subjects += subjects_of(harness, case, ["next"], plan, forced)
        harness.check(subjects)
        if not options.cc:
            harness.check(subjects, Toolchain.quick())
    return harness.report()


if __name__ == "__main__":
    sys.exit(main())
