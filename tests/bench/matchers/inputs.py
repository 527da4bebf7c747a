"""The texts that workloads run on. Each is seeded, and real where the data folder has it."""
import base64
import csv
import io
import ipaddress
import itertools
import json
import random
import re
from collections.abc import Callable
from functools import cache, cached_property
from pathlib import Path

# Too many for a branch predictor to learn.
LINE_COUNT = 100_000
UNICODE_DATA = Path("/usr/share/unicode/UnicodeData.txt")
ROOT = Path(__file__).resolve().parents[3]

LATIN = "eeeeeettttaaaaooooiiinnnssshhhrrrddlluucmmwfgypbvk"
CYRILLIC = "оооооееееааааииинннтттсссррввллккммддппууяыьгзбчйхжшю"
HAN = "".join(map(chr, range(0x4E00, 0x9FA0, 11)))


class Missing(Exception):
    """The input exists only as real data, and that is not there."""


def lines_of(values: list[str]) -> str:
    return "\n".join(values) + "\n"


@cache
def invented_prose(letters: str, gap: str, longest: int, phrases: str) -> str:
    """Sentences of made-up words with Zipf's frequencies, and now and then one of the phrases."""
    chance = random.Random(letters)
    words = ["".join(chance.choices(letters, k=chance.randint(1, min(longest, 3 + rank // 30))))
             for rank in range(8000)]
    if letters == LATIN:
        words = ["the", "you", "I", "and"] + [word + "ing" * (chance.random() < 0.05)
                                              for word in words]
    weights = list(itertools.accumulate(1 / rank for rank in range(1, len(words) + 1)))
    sentences = []
    for _ in range(25_000):
        chosen = chance.choices(words, cum_weights=weights, k=chance.randint(2, 12))
        chosen[0] = chosen[0].capitalize()
        if chance.random() < 0.02:
            chosen.insert(chance.randrange(len(chosen)), chance.choice(phrases.split("|")))
        sentences.append(gap.join(chosen) + chance.choice("...?!,"))
    return lines_of(sentences)


class Inputs:
    """Each public method gives the input of its name."""

    def __init__(self, data: Path | None, seed: str):
        self._data = data
        self._chance = random.Random(seed)

    def _real(self, name: str, otherwise: Callable[[], str] | None = None) -> str:
        if self._data:
            return (self._data / name).read_bytes().decode()
        if not otherwise:
            raise Missing(f"it needs {name} from DATA")
        return otherwise()

    def english(self) -> str:
        names = "Sherlock Holmes|Sherlock Holmes|John Watson|Irene Adler|Professor Moriarty"
        return self._real("text/en-sampled.txt", lambda: invented_prose(LATIN, " ", 11, names))

    def novel(self) -> str:
        return self._real("text/sherlock.txt", self.english)

    def russian(self) -> str:
        names = "Шерлок Холмс|ШЕРЛОК ХОЛМС"
        return self._real("text/ru-sampled.txt", lambda: invented_prose(CYRILLIC, " ", 13, names))

    def chinese(self) -> str:
        names = "夏洛克·福尔摩斯|约翰华生|阿德勒"
        return self._real("text/zh-sampled.txt", lambda: invented_prose(HAN, "", 2, names))

    def long_words(self) -> str:
        def invent() -> str:
            return lines_of(sorted("".join(self._chance.choices(LATIN, k=self._between(15, 20)))
                                   for _ in range(2600)))
        return self._real("text/words-15.txt", invent)

    def user_agents(self) -> str:
        return self._real("uap/user-agents.txt")

    def user_agent_patterns(self) -> str:
        return self._real("uap/patterns.txt")

    def unicode_data(self) -> str:
        if not UNICODE_DATA.exists():
            raise Missing("it needs the package unicode-data")
        return UNICODE_DATA.read_text()

    def c_source(self) -> str:
        return "".join(path.read_text() for folder in ("lang", "passes", "backends")
                       for path in sorted((ROOT / folder).rglob("*.[ch]")))

    def service_log(self) -> str:
        def entry() -> str:
            scopes = f"[{self._between(1, 32000)}:{self._digits(15)}]: ({self._uuid()}): "
            return (f"{self._date().replace('-', '/')} {self._time()} "
                    f"{self._chance.choice('DIWE')}{self._between(1, 4)}: {scopes}"
                    f"{self._words(' ', 4, 14)} {{/{self._words('/', 3, 4)}.cc:{self._digits(3)}}}")
        return self._real("text/unstructured-to-json.log",
                          lambda: lines_of([entry() for _ in range(100)])) * 40

    def words(self) -> str:
        return lines_of(self.novel().split()[:LINE_COUNT])

    def russian_words(self) -> str:
        return lines_of(self.russian().split()[:LINE_COUNT])

    def rare_letters(self) -> str:
        return "".join(self._chance.choices("qqzzxxui ", k=1_000_000))

    def english_with_addresses(self) -> str:
        return lines_of([f"{line} {self._email()}" if self._chance.random() < 0.02 else line
                         for line in self.english().splitlines()])

    def csv_table(self) -> str:
        table = io.StringIO()
        writer = csv.writer(table, lineterminator="\n")
        for row, sentence in enumerate(self.english().splitlines()):
            writer.writerow([row, self._words("", 1, 1), self._number(), sentence])
        return table.getvalue()

    def json_records(self) -> str:
        records = [dict(id=row, text=sentence, score=float(self._number()),
                        seen=self._chance.choice([None, False, True]),
                        tags=self._words(" ", 0, 4).split())
                   for row, sentence in enumerate(self.english().splitlines()[:12_000])]
        return json.dumps(records, indent=2)

    def ipv4s(self) -> str:
        return self._values(lambda: ".".join(map(str, self._chance.randbytes(4))))

    def ipv6s(self) -> str:
        def address() -> str:
            groups = [self._chance.choice([0, 1, 0xff, 0xffff]) & self._chance.getrandbits(16)
                      for _ in range(8)]
            return str(ipaddress.IPv6Address(":".join(f"{group:x}" for group in groups)))
        return self._values(address)

    def uuids(self) -> str:
        return self._values(self._uuid)

    def dates(self) -> str:
        return self._values(self._date)

    def timestamps(self) -> str:
        def timestamp() -> str:
            fraction = ("." + self._digits(self._chance.choice([0, 3, 6]))).rstrip(".")
            hours = f"{self._between(0, 12):02}"
            zone = self._chance.choice(["Z", f"+{hours}:00", "Z", f"-{hours}:30"])
            return f"{self._date()}T{self._time()}{fraction}{zone}"
        return self._values(timestamp)

    def emails(self) -> str:
        return self._values(self._email)

    def numbers(self) -> str:
        return self._values(self._number)

    def macs(self) -> str:
        return self._values(lambda: self._chance.randbytes(6).hex(":"))

    def digests(self) -> str:
        return self._values(lambda: self._chance.randbytes(32).hex())

    def versions(self) -> str:
        return self._values(lambda: ".".join(str(self._between(0, 25)) for _ in range(3)) +
                            self._chance.choice(["", "", "", "-rc.1", "-beta"]))

    def urls(self) -> str:
        def url() -> str:
            port = self._chance.choice(["", "", "", ":8080"])
            query = self._chance.choice(["", "", "?" + self._words("=", 2, 2)])
            return (f"{self._chance.choice(['https', 'https', 'http', 'ftp'])}://"
                    f"{self._words('.', 1, 2)}.example{port}/{self._words('/', 0, 5)}{query}")
        return self._values(url)

    def base64s(self) -> str:
        return self._values(
            lambda: base64.b64encode(self._chance.randbytes(self._between(8, 120))).decode())

    def _values(self, make: Callable[[], str]) -> str:
        """One value in five has a character dropped or replaced."""
        values = [make() for _ in range(LINE_COUNT)]
        for line in self._chance.sample(range(LINE_COUNT), LINE_COUNT // 5):
            characters = list(values[line])
            characters[self._chance.randrange(len(characters))] = self._chance.choice(
                ["", " ", "-", "9", "x", ".."])
            values[line] = "".join(characters)
        return lines_of(values)

    @cached_property
    def _vocabulary(self) -> list[str]:
        return sorted(set(re.findall("[a-z]{2,12}", self.novel())))

    def _between(self, least: int, most: int) -> int:
        return self._chance.randint(least, most)

    def _words(self, separator: str, least: int, most: int) -> str:
        return separator.join(self._chance.choices(self._vocabulary, k=self._between(least, most)))

    def _digits(self, count: int) -> str:
        return "".join(self._chance.choices("0123456789", k=count))

    def _uuid(self) -> str:
        return "-".join(self._chance.randbytes(size).hex() for size in (4, 2, 2, 2, 6))

    def _date(self) -> str:
        return f"{self._between(1970, 2030)}-{self._between(1, 12):02}-{self._between(1, 28):02}"

    def _time(self) -> str:
        return ":".join(f"{self._between(0, most):02}" for most in (23, 59, 59))

    def _email(self) -> str:
        return (f"{self._words(self._chance.choice('+._'), 1, 2)}@{self._words('.', 1, 2)}."
                f"{self._chance.choice(['test', 'example'])}")

    def _number(self) -> str:
        form = self._between(1, 3)
        if form == 1:
            return str(self._between(-99, 10 ** self._between(1, 10)))
        if form == 2:
            return format(self._chance.uniform(-1e3, 1e3), f".{self._between(1, 12)}f")
        return format(self._chance.uniform(0, 1e9), ".6e")
