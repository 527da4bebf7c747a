"""Random patterns of the shapes that the planners tell apart, and texts that nearly match them."""

from random import Random
from typing import Callable, NamedTuple, Sequence

from harness import Case, Query

Text = list[bytes]  # characters, so that damage makes none of the bad UTF-8 that RE2 lets pass


class Pattern(NamedTuple):
    source: str
    sample: Callable[[], Text]  # a text that matches, if the assertions hold


# Each class with some of its members.
ASCII_CLASSES = {
    "[ab]": "ab", "[a-c]": "abc", r"\d": "019", r"\w": "abZ_7", r"\s": " \n\t", "[a-z]": "abcxyz",
    "[0-9a-fA-F]": "09afAF", "[ ,;]": " ,;", "[A-Z]": "AQZ", r"[\x00-\x1f]": "\0\n\x1f",
}
UNICODE_CLASSES = {
    ".": "ab ;é語😀\0", "[^;]": "ab \né語", "[^a]": "bc\nж", r"\W": " ;\né", r"\S": "ab;ж😀",
    "(?s:.)": "a\né", "[^ ,]": "ab;é", "[а-я]": "ажя", "[aé語😀]": "aé語😀",
    r"\p{Greek}": "αΩ", r"[\x{7f}-\x{800}]": "\x7f\x80\u07ff\u0800", r"\p{Lu}": "AЖΩ",
}
BYTE_CLASSES = {
    ".": "ab ;\xe9\xff\0", "[^;]": "ab \n\x80", r"[\x80-\xff]": "\x80\xc3\xff", r"\xe9": "\xe9",
    r"[\x7f-\x81]": "\x7f\x80\x81", r"\S": "ab;\xff", "(?s:.)": "a\n\xfe",
}
ASSERTIONS = ["^", "$", r"\b", r"\B", "(?m:^)", "(?m:$)"]
NOT_UTF8 = [b"\xff", b"\x80", b"\xc3", b"\xe2\x82"]
REPEATS = [(0, None), (1, None), (0, 1)] * 4 + [(2, 2), (0, 3), (2, None), (1, 4), (3, 5), (0, 0)]


def concat(parts: Sequence[Pattern]) -> Pattern:
    return Pattern("".join(part.source for part in parts),
                   lambda: [symbol for part in parts for symbol in part.sample()])


def escaped(symbols: Sequence[str]) -> str:
    return "".join(symbol if symbol.isascii() and symbol.isalnum() else f"\\x{{{ord(symbol):x}}}"
                   for symbol in symbols)


def zero_width(source: str) -> Pattern:
    return Pattern(source, list)


def group(body: Pattern, opening: str = "(") -> Pattern:
    return Pattern(f"{opening}{body.source})", body.sample)


class Maker:
    def __init__(self, random: Random, as_bytes: bool) -> None:
        self.random = random
        self.as_bytes = as_bytes
        self.classes = dict(ASCII_CLASSES)
        self.letters = random.choice(["ab", "abc ", "abcxyzQ;-0"])
        if random.random() < 0.6:
            self.classes |= BYTE_CLASSES if as_bytes else UNICODE_CLASSES
            self.letters += "" if as_bytes else random.choice(["", "é", "жя語"])
        if random.random() < 0.15:
            # A few of these scattered sets cut the bytes into more than 64 classes.
            symbols = self.alphabet(160)
            scattered = ("".join(random.sample(symbols, 80)) for _ in range(12))
            self.classes = {f"[{escaped(members)}]": members for members in scattered}

    def encode(self, characters: str) -> Text:
        return [character.encode("latin-1" if self.as_bytes else "utf-8")
                for character in characters]

    def some(self, make: Callable[[], Pattern], least: int, most: int) -> list[Pattern]:
        return [make() for _ in range(self.random.randint(least, most))]

    def maybe(self, chance: float, pattern: Pattern) -> Pattern:
        return pattern if self.random.random() < chance else zero_width("")

    def word(self, least: int = 1, most: int = 8) -> Pattern:
        word = "".join(self.random.choices(self.letters, k=self.random.randint(least, most)))
        if least > 1 and self.random.random() < 0.15:
            return Pattern(f"(?i:{word})", lambda: self.encode("".join(
                self.random.choice([letter, letter.upper()]) for letter in word)))
        return Pattern(word, lambda: self.encode(word))

    def alphabet(self, size: int) -> str:
        """So many symbols, or all that there are, in no order."""
        codes = range(256) if self.as_bytes else [*range(32, 127), *range(0x3b0, 0x460, 2),
                                                  *range(0x4e00, 0x5000, 3)]
        return "".join(map(chr, self.random.sample(codes, min(size, len(codes)))))

    def literal(self, symbols: str) -> Pattern:
        return Pattern(escaped(symbols), lambda: self.encode(symbols))

    def one_of(self, symbols: Sequence[str]) -> Pattern:
        return Pattern(f"[{escaped(symbols)}]", lambda: self.encode(self.random.choice(symbols)))

    def symbols(self) -> Pattern:
        source, members = self.random.choice(list(self.classes.items()))
        return Pattern(source, lambda: self.encode(self.random.choice(members)))

    def union(self, choices: Sequence[Pattern]) -> Pattern:
        return Pattern("(?:" + "|".join(choice.source for choice in choices) + ")",
                       lambda: self.random.choice(choices).sample())

    def repeat(self, body: Pattern, least: int, most: int | None, reach: int = 3) -> Pattern:
        """A sample of a loop goes round it up to `reach` more times than it must."""
        short = {(0, None): "*", (1, None): "+", (0, 1): "?", (least, least): f"{{{least}}}"}
        operator = short.get((least, most), f"{{{least},{'' if most is None else most}}}")

        def sample() -> Text:
            limit = least + self.random.choice([2, reach]) if most is None else most
            times = self.random.choice([self.random.randint(least, limit), least, limit])
            return [symbol for _ in range(times) for symbol in body.sample()]

        return Pattern(f"(?:{body.source}){operator}" + "?" * (self.random.random() < 0.2), sample)

    def run(self) -> Pattern:
        least, most = self.random.choice([(0, None), (1, None), (1, None), (2, 9), (3, None)])
        return self.repeat(self.symbols(), least, most, 70)

    def assertion(self) -> Pattern:
        return zero_width(self.random.choice(ASSERTIONS))

    # ---- The shapes

    def tree(self, depth: int = 4) -> Pattern:
        pick = self.random.random()
        if depth == 0 or pick < 0.1:
            leaves = [self.symbols] * 4 + [lambda: self.word(0, 2)] * 5 + [self.assertion]
            return self.random.choice(leaves)()
        if pick < 0.35:
            return concat(self.some(lambda: self.tree(depth - 1), 2, 3))
        if pick < 0.52:
            return self.union(self.some(lambda: self.tree(depth - 1), 2, 3))
        if pick < 0.78:
            return self.repeat(self.tree(depth - 1), *self.random.choice(REPEATS))
        return group(self.tree(depth - 1))

    def words(self) -> Pattern:
        least = self.random.choice([1, 2, 4, 9])
        most_words = self.random.choice([1, 1, 6, 60])
        words = self.union(self.some(lambda: self.word(least, least + 9), 1, most_words))
        boundary = self.maybe(0.2, zero_width(r"\b"))
        return concat([boundary, group(words), self.maybe(0.3, self.tree(2)), boundary])

    def inner_word(self) -> Pattern:
        return concat([group(concat(self.some(self.run, 1, 2))), self.word(2, 6),
                       self.maybe(0.6, group(self.run())), self.maybe(0.2, self.assertion())])

    def one_run(self) -> Pattern:
        boundary = self.maybe(0.3, zero_width(r"\b"))
        return concat([boundary, self.run(), boundary])

    def columns(self) -> Pattern:
        def column() -> Pattern:
            source, members = self.random.choice(list(ASCII_CLASSES.items()))
            width = self.random.randint(1, 9)
            symbol = Pattern(source, lambda: self.encode(self.random.choice(members)))
            return concat([group(self.repeat(symbol, width, width)), self.word(0, 1)])

        return concat([*self.some(column, 1, 6), self.maybe(0.4, self.tree(2))])

    def fields(self) -> Pattern:
        def field() -> Pattern:
            made = concat([group(self.run()), self.word(1, 2)])
            return self.repeat(made, *self.random.choice(REPEATS)) if self.random.random() < 0.2 \
                else made

        return concat([self.maybe(0.6, zero_width("^")), *self.some(field, 1, 4),
                       self.maybe(0.5, group(self.run())), self.maybe(0.5, zero_width("$"))])

    def records(self) -> Pattern:
        record = concat([*self.some(lambda: concat([self.run(), self.word(1, 1)]), 1, 2)])
        return self.repeat(group(record), 0, None, 300)

    def counted(self) -> Pattern:
        def gap() -> Pattern:
            most = self.random.choice([12, 40, 70])
            return group(self.repeat(self.symbols(), self.random.choice([0, 1, most]), most))

        return concat([self.maybe(0.5, self.run()), self.word(0, 2), gap(), self.word(0, 3),
                       self.maybe(0.4, gap())])

    def pattern(self) -> Pattern:
        shapes: list[Callable[[], Pattern]] = [
            self.tree, self.tree, self.tree, self.tree, self.words, self.words, self.inner_word,
            self.one_run, self.columns, self.fields, self.fields, self.records, self.counted]
        return self.random.choice(shapes)()

    # ---- Texts

    def noise(self, size: int) -> Text:
        palette = self.encode(self.random.choice(
            [self.letters, "~", "mn op\n", self.random.choice(list(self.classes.values()))]))
        return self.random.choices(palette + NOT_UTF8 * (self.random.random() < 0.1), k=size)

    def damaged(self, text: Text) -> Text:
        at = self.random.randint(0, len(text))
        return self.random.choice([
            text[:at], text[:at] + text[at + 1:], text[:at] + self.noise(1) + text[at:],
            text[:at] + self.noise(1) + text[at + 1:],
            text[:at] + [self.random.choice(NOT_UTF8)] + text[at:]])

    def text(self, pattern: Pattern) -> Text:
        pick = self.random.random()
        if pick < 0.45:
            return pattern.sample() if pick < 0.25 else self.damaged(pattern.sample())
        text: Text = []
        for _ in range(self.random.choice([1, 1, 2, 5, 40])):
            text += self.noise(self.random.randrange(self.random.choice([2, 8, 40, 300])))
            text += pattern.sample() if self.random.random() < 0.3 \
                else self.damaged(pattern.sample())
            if len(text) > 3000:
                break
        return text + self.noise(self.random.choice([0, 0, 3, 70]))

    def queries(self, pattern: Pattern, text_count: int) -> list[Query]:
        queries = [(0, b"")]
        for _ in range(text_count):
            text = b"".join(self.text(pattern))
            queries += [(0, text), (self.random.randint(0, len(text)), text)]
        return queries


def random_case(random: Random, text_count: int) -> Case:
    maker = Maker(random, as_bytes=random.random() < 0.25)
    pattern = maker.pattern()
    return Case(pattern.source, maker.queries(pattern, text_count), maker.as_bytes,
                longest=random.random() < 0.25)


def random_lexer(random: Random, text_count: int) -> Case:
    maker = Maker(random, as_bytes=random.random() < 0.25)
    shapes: list[Callable[[], Pattern]] = [maker.word, maker.run, lambda: maker.tree(3)]
    rules = maker.some(lambda: random.choice(shapes)(), 1, random.choice([7, 7, 40]))
    return Case([f"(?:{rule.source})" for rule in rules],
                maker.queries(maker.union(rules), text_count), maker.as_bytes)
