"""Patterns that reach each way of finding, and texts that reach each of its paths."""

import re
from dataclasses import replace
from random import Random
from typing import NamedTuple, Sequence

from harness import SCALE, Case, Harness, Query, Subject

FILLERS = [b"-", b" ", b"m", "ж".encode(), b"\n", b"lorem ipsum, 12 dolor. "]
NOISE = [b"\xff", b"\x80", b"\xd0", b"\xe4\xb8", b"\xc0\xaf", b"\xe0\x90\xb0", b"\xed\xa0\x80",
         b"\xf0\x84\xb8\xad", b"\xf4\x90\x80\x80", b"\0", b"\n", b"_", "😀".encode()]


class Example(NamedTuple):
    plan: str  # words that -v must say
    pattern: str
    pieces: Sequence[str]  # matches and near misses, to make texts of
    options: str = ""


def words(count: int, shortest: int, longest: int) -> list[str]:
    random = Random(count)
    return ["".join(random.choices("abcdefghiklmnoprstuw", k=random.randint(shortest, longest)))
            for _ in range(count)]


LONG_WORDS = words(300, 12, 18)
MIXED_WORDS = words(150, 5, 9) + ["qj", "zzx"]
NAMES = ["Ada Lovelace", "Alan Turing", "Kleene", "Myhill", "Rabin"]
NUMBERS = ["7", "42", "123", "4567", "9" * 15, "8" * 40, "x1", "1x"]
LETTERS = ["да", "слово", "достопримечательность", "word", "naïve", "λόγος", "中文字符", "𝒜𝒜𝒜",
           "a" * 40]

EXAMPLES = [
    Example("anchored", r"^ab+c\b", ["abbc", "abc d", "ac"]),
    Example("anchored", r"^abc$", ["abc", "abc\nzzz"]),
    Example("anchored", r"[ab]*?c?", ["abc", "c"]),
    Example("anchored relaxed probes", r"^.{0,200}?(?:;|, )(\w{1,90}) Build",
            [";a Build", ", " + "x" * 90 + " Build", ";" + "x" * 91 + " Build", "é" * 90]),
    Example("end-anchored", r"\b[a-z]+\.txt$", ["a.txt", "1b.txt", "a.txt\n"]),
    Example("end-anchored", r"(?m:^)[^,]*\z", ["a,b", "a\nb"]),

    Example("runs", r"\b\w+\b", NUMBERS),
    Example("runs", r"[a-z]+", LETTERS),
    Example("runs", r"\d{3,5}", NUMBERS),
    Example("runs", r"\b\d{2,4}\b", NUMBERS),
    Example("runs", r"\d{20,36}", NUMBERS),
    Example("runs", r"[A-Z][a-z]{2,}\b", ["Abc", "Ab", "ABcd", "Abcd1", "A" + "b" * 50]),
    Example("runs", r"[^\x00-\x7f]{2,}", LETTERS, "--bytes"),
    Example("runs", r"\p{L}{8,13}", LETTERS),
    Example("runs", r"\S+", LETTERS),
    Example("runs", r"[\p{Han}\p{Lu}]{3}", LETTERS + ["ДА", "ABC"]),
    Example("runs", r"\p{L}{12,}", LETTERS, "--optimize size"),

    Example("literals probes", r"Myhill-Nerode", ["Myhill-Nerode", "Myhill-Nerodd"]),
    Example("literals probes", r"@", ["@"]),
    Example("literals probes", r"(?i)gödel", ["GÖDEL", "gödel", "g\u00f5del"]),
    Example("literals probes", r"\d{4}-[01]\d", ["2001-09", "2001-29", "200:-09"]),
    Example("literals teddy", "|".join(NAMES), NAMES),
    Example("literals teddy", "北京|上海|тест|ab", ["北京", "上海", "тест", "ab"],
            "--strategy teddy"),
    Example("literals", "ab|abcd|abc|bcde", ["abcde", "bcde"]),
    Example("literals", "ab|abcd|abc|bcde", ["abcde", "abc"], "--longest"),
    Example("literals hash", "|".join(LONG_WORDS), LONG_WORDS),
    Example("literals hash", "abc|xyz1", ["abc", "xyz1", "ABC"], "--strategy hash"),
    Example("literals shift-or", "|".join(MIXED_WORDS), MIXED_WORDS + ["qj", "zzx"] * 20),
    Example("literals teddy", "|".join(NAMES), NAMES, "--optimize size --strategy teddy"),

    Example("prefix probes two-pass", r"Firefox/\d+(?:\.\d+)?", ["Firefox/1.2", "Firefox/", "F"]),
    Example("prefix probes", r"(?i)шерлок", ["ШЕРЛОК", "шерлᲂк", "шерлак"]),
    Example("prefix probes two-pass", r'"[^"\n]*"', ['"a"', '"' + "b" * 70 + '"', '"é' * 3, '"']),
    Example("prefix two-pass", r"(?m)^#.*;$", ["\n#a;\n", "#" + "x" * 60, ";", "\n#"]),
    Example("prefix teddy", r"(?m)^(?:GET|POST|PUT) \S|\Ahead",
            ["\nGET /", "PUT x", "\nPOST", "head"], "--strategy teddy"),
    Example("prefix two-pass", r"<(?:a|ab|b)*?b?", ["<abab", "<"], "--longest"),
    Example("prefix two-pass", r"q[a-z]*z", ["q" * 30, "qaz", "q"], "--strategy prefix"),
    Example("prefix teddy", rf"\b(?:{'|'.join(NAMES)})\b", NAMES),
    Example("prefix hash", rf"(?i)\b(?:{'|'.join(LONG_WORDS[:90])})\b",
            [word.title() for word in LONG_WORDS[:90]], "--strategy hash"),
    Example("prefix shift-or", r"(?:q|\d\d|Kleene)s*\b", ["qs", "12", "Kleenes"],
            "--strategy prefix,shift-or"),
    Example("prefix relaxed", r"key=.{1,9}?;",
            ["key=1;", "key=" + "é" * 9 + ";", "key=" + "1" * 10], "--strategy prefix,relaxed"),
    Example("prefix relaxed", r"<.{0,6}>\d+", ["<a>1", "<abcdefg>2", "<", ">" + "3" * 40],
            "--strategy prefix,relaxed"),
    Example("prefix relaxed", r"<.{0,6}>\d+!", ["<a>1!", "<", "<a>" + "3" * 1100 + "!"],
            "--strategy prefix,relaxed"),
    Example("prefix nfa-bits", r"![ab]{0,20}a[ab]{18}", ["!", "!b", "!" + "a" * 39]),
    Example("prefix", r"x[ab]*a[ab]{18}", ["x" + "ab" * 10, "xa" + "b" * 17, "x"]),

    Example("inner two-pass", r"[a-z]+ing\b", ["sing", "singing", "ing", "things"]),
    Example("inner", r"[\w.]+@\w+\.\w+", ["a.b@c.de", "a@b", "@", "x" * 40]),
    Example("inner", r"(?:a.*c|b)XYZ", ["a bXYZ cXYZ", "bXYZ", "a", "XYZ"]),
    Example("inner two-pass", r"(?:e|at)*XYZ\d+!", ["eXYZ12", "eeXYZ1!", "atXYZ34", "at"],
            "--strategy inner"),
    Example("inner teddy", r"\w+FOO|\d+\.BAR|[a-z ]*Qux", ["aFOO", "1.BAR", "x.BAR", "Qux"],
            "--strategy teddy"),
    Example("inner", r"(?m)^.*Kleene.*$", ["Kleene", "é" * 9, "x" * 50, "\n"]),
    Example("inner", r"[a-m][^u-z]{13}x", ["a" * 14 + "x", "ax", "b" + "é" * 13 + "x"]),
    Example("inner", r"\p{Greek}+\s\p{Greek}*§", ["λό γος§", "§", " §", "λ"]),
    Example("inner relaxed", r"[^;]{2,7}; ?Build", ["ab;Build", "abcdefghi; Build", ";Build"],
            "--strategy inner,relaxed"),
    Example("inner", r"[ab]*a[ab]{18}!", ["ab" * 10 + "!", "a" * 19 + "!", "!"]),

    Example("two-pass", r"\w+\s+\w+", ["a b", "a, b"]),
    Example("two-pass", r"\B|x*\b", ["é", "xx", "a b"]),
    Example("two-pass", r"a[^\n]*b|c", ["a", "b", "c", "x" * 40], "--strategy two-pass"),
    Example("two-pass", r"abcd|bc|cde+", ["abcd", "abcee", "bcdee"], "--longest --optimize size"),
    Example("two-pass", r"\bab.\b", ["abc", "abé"], "--optimize size"),
    Example("nfa-bits", r"a+b", ["aab", "a"], "--strategy nfa"),
]


def damaged(random: Random, piece: bytes) -> bytes:
    at = random.randrange(len(piece))
    flipped = bytes([piece[at] ^ 1 << random.randrange(8)])
    middle = random.choice([b"", random.choice(NOISE), flipped])
    return piece[:at] + middle + piece[at + 1:] * random.randrange(2)


def mixture(random: Random, pieces: Sequence[bytes], size: int, intact: float) -> bytes:
    filler = random.choice(FILLERS)
    density = random.choice([0.02, 0.3, 0.9])
    text = b""
    while len(text) < size:
        piece = random.choice(pieces)
        text += (filler if random.random() > density else
                 piece if random.random() < intact else damaged(random, piece))
    return text


def queries_for(random: Random, pieces: Sequence[bytes]) -> list[Query]:
    """A piece at each offset of a few vectors, often at the very end; then mixtures, some of them
    long and so full of near misses that a scanner has to step aside."""
    queries = []
    for offset in range(200):
        filler = random.choice(FILLERS) * 200
        tail = filler[:random.choice([0, 0, 1, random.randrange(100)])]
        piece = random.choice(pieces)
        text = filler[:offset] + piece[:random.choice([None, None, None, -1])] + tail
        queries.append((random.choice([0, 0, 0, offset, offset + 1]), text))
    queries += ((0, piece) for piece in pieces[:20])
    for turn in range(60 * SCALE):
        long = turn % 10 == 0
        size = random.randrange(4000 if long else 250)
        text = mixture(random, pieces, size, 0.02 if long else 0.5)
        text += random.choice(pieces) * long
        starts = [0, len(text) + turn % 2, *random.choices(range(len(text) + 1), k=3)]
        queries += ((start, text) for start in starts)
    return queries


def answered(harness: Harness, case: Case) -> Case:
    """RE2 lets a dot match some invalid sequences, so it is shown every invalid byte as 0xff."""
    def plain(text: bytes) -> bytes:
        escaped = re.sub("[\udc80-\udcff]", "\udcff", text.decode(errors="surrogateescape"))
        return text if case.as_bytes else escaped.encode(errors="surrogateescape")

    shown = replace(case, queries=[(start, plain(text)) for start, text in case.queries])
    harness.ask_oracle([shown])
    return replace(case, answers=shown.answers)


def find_subjects(harness: Harness, seed: int) -> list[Subject]:
    """The C of each example. One that is not planned as it says is a failure of the harness."""
    random = Random(seed)
    subjects = []
    for example in EXAMPLES:
        options = example.options.split()
        queries = queries_for(random, [piece.encode() for piece in example.pieces])
        case = Case(example.pattern, queries, "--bytes" in options, "--longest" in options)
        rest = [option for option in options if option not in ("--bytes", "--longest")]
        subject = harness.generate(answered(harness, case), ["find"], *rest)
        said = re.findall(r"[\w-]+", " ".join(subject.choices.values())) if subject else []
        if subject and set(example.plan.split()) <= set(said):
            subjects.append(subject)
        else:
            harness.failures.append(f"/{example.pattern[:80]}/ is not planned as {example.plan}: "
                                    + " ".join(said))
    return subjects
