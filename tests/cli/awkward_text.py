"""Checks that users' text stays text in every output but C: awkward_text.py NERODE

Each kind of language is made with all of TEXTS as its names and symbols, and goes to each of
OUTPUTS. A parser that is not ours, or reading back, then judges the result. With NERODE_TEST_SCALE
above 1, each text also goes alone. Files are written to the current folder.
"""
import json
import os
import re
import subprocess
import sys
from html.parser import HTMLParser
from pathlib import Path
from typing import Callable, Iterator, NamedTuple
from xml.etree import ElementTree

TEXTS = [
    'a"b', "a'b", "end\\", "\\N\\l", "a\nb", "a\rb", "a\tb", "\x01\x1b[2J\x7f\x85", "</script><i>",
    "<!--", "]]>", "&amp;&#1;", "%s%n", "$x^_~$", "}{", "a|b", "```", "[a](b)*", "# ;", " a ",
    "\u2028\uffff", "\u202e\u2066\u061c", "אב", "e\u0301", "ε", "@0@", "x" * 190, "é" * 9000,
]
CHARACTERS = "\0\x01\n\r\t \"'\\<>&%$}{|`#;,-[]/~_^\x7f\x85\u2028\u202e\uffff"
# What would end a line, drive a terminal, or reorder what follows.
UNSAFE = re.compile("[\0-\t\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\uffff]")
MACHINES = "automaton twoway mealy moore pda turing"
ALL = MACHINES + " regex lexer grammar pcp"


class Case(NamedTuple):
    kind: str
    path: str
    names: list[str]  # of its states
    word: str
    only: str = ""  # the formats that it is for, if not all


def quoted(text: str, quote: str = '"') -> str:
    return quote + "".join(f"\\u{{{ord(character):x}}}" for character in text) + quote


def machine(kind: str, names: list[str], symbols: list[str]) -> str:
    """A ring of states that reads the symbols in order."""
    label = {"pda": "{0}, ε / {0}", "turing": "{0} / {0} R", "twoway": "{0} / R",
             "mealy": "{0} / {0}"}.get(kind, "{0}")
    states = [quoted(name) for name in names]
    lines = [f"start {states[0]}"]
    if kind == "moore":
        lines += [f"output {state} : {quoted(symbols[0], chr(39))}" for state in states]
    elif kind != "mealy":
        lines += [f"accept {states[-1]}"]
    for i in range(max(len(states), len(symbols))):
        move = label.format(quoted(symbols[i % len(symbols)], "'"))
        lines += [f"{states[i % len(states)]} -> {states[(i + 1) % len(states)]} : {move}"]
    return f"{kind} M {{\n" + "\n".join(lines) + "\n}\n"


def cases(texts: list[str]) -> Iterator[Case]:
    short = [text for text in texts if len(text) < 200] or ["ab"]
    spelled = [quoted(text, "'") for text in short]
    pattern = "|".join(re.sub(r'[/\\\n\r[\](){}|$^*+?.]', lambda sign: f"\\x{ord(sign[0]):02x}",
                              text) for text in short)
    sources = [
        ("regex", f"regex M = /{pattern}/\n", short[0]),
        ("lexer", f"lexer M {{ A = /{pattern}/; B = {quoted(CHARACTERS)} }}\n", short[0]),
        ("grammar", f"grammar M {{ s ::= {' | '.join(map(quoted, short))} | s {quoted(CHARACTERS)}"
         " }\n", short[0]),
        ("grammar", f"grammar M {{ terminals {' '.join(map(quoted, short))}\n"
         f"S -> {' S | '.join(map(quoted, short))} }}\n", short[-1]),
        ("pcp", "pcp M { " + "; ".join(f"{text} / {text}" for text in spelled) + " }\n", short[0]),
    ]
    for kind, source, word in sources:
        Path("in.nrd").write_text(source, encoding="utf-8")
        yield Case(kind, "in.nrd", [], word)
    everything = texts + list(CHARACTERS)
    # A format that refuses some symbols must take the others.
    symbol_lists = [
        (everything, ""),
        ([symbol for symbol in CHARACTERS if symbol not in "\0\x01\uffff~_"], "jff"),
        ([symbol for symbol in everything if not re.search("^[<@].|.[ \t]|[\0\n\r]", symbol)],
         "att foma"),
    ]
    for kind in MACHINES.split():
        for symbols, only in symbol_lists:
            Path("in.nrd").write_text(machine(kind, texts, symbols), encoding="utf-8")
            yield Case(kind, "in.nrd", texts, " ".join(texts), only)


def nerode(*arguments: str, may_refuse: bool = False) -> str:
    """Its output, or "" where it may refuse and does."""
    done = subprocess.run([sys.argv[1], *arguments], capture_output=True, check=False)
    errors = done.stderr.decode()
    assert not UNSAFE.search(errors), f"a diagnostic has raw text: {errors[:300]!r}"
    assert done.returncode in (0, 1) or (may_refuse and "no way to s" in errors), errors[:300]
    return done.stdout.decode()


def reads_back(case: Case, output: str, extension: str) -> None:
    Path(f"back.{extension}").write_text(output, encoding="utf-8")
    assert nerode("equiv", case.path, f"back.{extension}") == "equal\n"


def has_names(case: Case, shown: list[str]) -> None:
    """Those that need neither escapes nor shortening are there as typed."""
    text = "".join(shown).replace("\u200e", "").replace("\xa0", " ")
    for name in case.names:
        assert name in text or UNSAFE.search(name) or "\n" in name or len(name) > 40, name


def judge_text(case: Case, output: str) -> None:
    assert not UNSAFE.search(output), UNSAFE.search(output)


def judge_nrd(case: Case, output: str) -> None:
    judge_text(case, output)
    if case.kind in ("regex", "lexer"):
        reads_back(case, output, "nrd")
        return
    Path("back.nrd").write_text(output, encoding="utf-8")
    first, second = (json.loads(nerode("show", path, "--as", "json"))
                     for path in (case.path, "back.nrd"))
    for key, value in first.items():
        if isinstance(value, list):
            assert sorted(map(str, value)) == sorted(map(str, second[key])), key


def judge_regex(case: Case, output: str) -> None:
    judge_text(case, output)
    reads_back(case, output, "nrd")


def judge_table(case: Case, output: str) -> None:
    judge_text(case, output)
    if case.kind == "automaton":
        reads_back(case, output, "nrd")
    else:
        rows = output.split("\n")[1:-1]
        assert rows and all(re.match(r"(->|  )[* ] .*\S   +\S", row) for row in rows)


def judge_json(case: Case, output: str) -> None:
    assert set(case.names) <= set(json.loads(output).get("states", []))


def judge_facts(case: Case, output: str) -> None:
    assert json.loads(output)["kind"] == case.kind


def judge_att(case: Case, output: str) -> None:
    assert all(line.count("\t") in (0, 2, 3) for line in output.split("\n"))
    reads_back(case, output, "att")


def judge_jflap(case: Case, output: str) -> None:
    has_names(case, [state.attrib["name"] for state in ElementTree.XML(output).iter("state")])
    if case.kind in ("automaton", "mealy", "moore"):
        reads_back(case, output, "jff")


def judge_svg(case: Case, output: str) -> None:
    judge_text(case, output)
    elements = list(ElementTree.XML(output).iter())
    assert {element.tag.split("}")[1] for element in elements} <= SVG_TAGS
    has_names(case, [element.text or "" for element in elements])


def judge_dot(case: Case, output: str) -> None:
    judge_svg(case, subprocess.run(["dot", "-Tsvg", "-Kosage"], input=output, encoding="utf-8",
                                   capture_output=True, check=True).stdout)
    if case.kind == "automaton":
        reads_back(case, output, "dot")


def judge_tikz(case: Case, output: str) -> None:
    judge_text(case, output)
    for line in output.split("\n"):
        if label := re.fullmatch(r"  \\(?:node|path)[^{]*\{(.*)\}(?: \(n\d+\))?;", line):
            bare = re.sub(r"\\[{}#$%&_]|\\text\w+\{(\\char34)?\}|\\dots\{\}|(\\\\)?\{`?\}|"
                          r"\$\\varepsilon\$", "", label[1])
            assert not re.search(r"[\\{}#$%&_^~]", bare), line
        else:
            assert re.match(r"% Needs|\\(begin|end)\{tikzpicture\}|    every |$", line), line


def judge_markdown(case: Case, output: str) -> None:
    judge_text(case, output)
    prose = re.sub(r"^(`{3,})text\n(?:(?! {0,3}\1).*\n)*\1$", "", output, flags=re.MULTILINE)
    bare = re.sub(r"\\[!-/:-@[-`{-~]|&(lt|gt|amp);|^#+ |^\*[^*]*\*$", "", prose, flags=re.MULTILINE)
    assert not (markup := re.search(r".*[\\`*_[\]<>&$#~].*", bare)), markup
    for table in re.findall(r"(?:^\|.*\n)+", bare, flags=re.MULTILINE):
        assert len({row.count("|") for row in table.splitlines()}) == 1, table


class Page(HTMLParser):
    def __init__(self, html: str) -> None:
        super().__init__()
        self.tags: list[str] = []
        self.texts: list[str] = []
        self.scripts: list[str] = []
        self.feed(html)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        assert all(re.fullmatch(r"(?!on)[a-z][a-z:-]*", name) for name, _ in attrs), attrs
        self.tags.append(tag)

    def handle_data(self, data: str) -> None:
        (self.scripts if self.cdata_elem == "script" else self.texts).append(data)

    def handle_comment(self, data: str) -> None:
        raise AssertionError(f"a comment: {data[:80]}")


def judge_page(case: Case, output: str) -> None:
    page = Page(output)
    assert set(page.tags) <= PAGE_TAGS | SVG_TAGS, set(page.tags) - PAGE_TAGS - SVG_TAGS
    data, _ = page.scripts
    assert json.loads(data)["stages"] and "<" not in data
    judge_text(case, "".join(page.texts))
    has_names(case, page.texts)


SVG_TAGS = set("svg g title polygon polyline ellipse path text".split())
PAGE_TAGS = set("""html head meta link title style body header h1 h2 h3 nav a main section figure
    figcaption div span p pre details summary table thead tr th td bdi label input button
    script""".split())

# The arguments, where WORD is the case's; the kinds that it is for; and the judge.
OUTPUTS: list[tuple[str, str, Callable[[Case, str], None]]] = [
    ("show", ALL, judge_nrd),
    ("show -p to-regex", "automaton", judge_regex),
    ("show -p to-regex --textbook", "automaton", judge_regex),
    ("show -p to-grammar", "regex", judge_regex),
    ("show --as table", MACHINES, judge_table),
    ("show --as json", MACHINES + " regex grammar pcp", judge_json),
    ("show --as att", "automaton regex", judge_att),
    ("show --as foma", "automaton regex", judge_att),
    ("show --as jff", "automaton mealy moore pda turing grammar", judge_jflap),
    ("show --as tikz", MACHINES, judge_tikz),
    ("info --max-steps 1000", ALL, judge_text),
    ("info --max-steps 1000 --json", ALL, judge_facts),
    ("draw", ALL, judge_dot),
    ("draw -T svg --stages", ALL, judge_svg),
    ("explain --word WORD", ALL, judge_text),
    ("explain --word WORD -T md", ALL, judge_markdown),
    ("explain --word WORD -T html", ALL, judge_page),
    ("explain -T md", "automaton grammar mealy", judge_markdown),
    ("explain -T html", "automaton grammar mealy", judge_page),
]


def faults(case: Case) -> Iterator[str]:
    for command, kinds, judge in OUTPUTS:
        left_out = case.only and command.split()[-1] not in case.only.split()
        if left_out or case.kind not in kinds.split():
            continue
        arguments = [case.word if word == "WORD" else word for word in command.split()]
        may_refuse = judge in (judge_att, judge_jflap) and not case.only
        try:
            if output := nerode(*arguments, case.path, may_refuse=may_refuse):
                judge(case, output)
        except (AssertionError, ValueError, ElementTree.ParseError) as fault:
            yield f"{command} of the {case.kind} {case.word[:20]!r}: {fault!r:.400}"


def file_names(texts: list[str]) -> Iterator[Case]:
    """An imported language is named for its file."""
    path = "".join(texts).replace("/", "").encode()[:200].decode(errors="ignore") + ".att"
    Path(path).write_text("0 1 a\n1\n", encoding="utf-8")
    yield Case("automaton", path, [], "a")


def main() -> int:
    alone = [[text] for text in TEXTS if int(os.environ.get("NERODE_TEST_SCALE", "1")) > 1]
    found = [fault for texts in [TEXTS, *alone] for make in (cases, file_names)
             for case in make(texts) for fault in faults(case)]
    print("\n".join(found))
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
