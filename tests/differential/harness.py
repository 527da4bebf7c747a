"""Compares generated C with RE2: many matchers to a compilation, each text in a buffer of its own.

    with Harness(Toolchain.sanitized()) as harness:
        harness.check([harness.generate(Case("a+(b)", [(0, b"xaab")]), ("find", "captures"))])
    sys.exit(harness.report())
"""

import os
import re
import shlex
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import count, product
from pathlib import Path
from typing import NamedTuple, Sequence

ROOT = Path(__file__).resolve().parents[2]
NERODE = os.environ.get("NERODE", str(ROOT / "build/nerode"))
ORACLE = str(ROOT / "build/tests/tools/oracle")
SCALE = int(os.environ.get("NERODE_TEST_SCALE", "1"))
WARNINGS = "-std=c99 -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror"
REGEX_APIS = ("match", "find", "captures", "stream")
# The fields of a line of answers. Hope is how many bytes a stream took before it gave 0.
FIELDS = ("match", "find", "captures", "next", "stream", "hope")
MOST_SHOWN = 12

Query = tuple[int, bytes]  # from, and the text


@dataclass(eq=False)
class Case:
    """A regex, or the rules of a lexer, and what to ask it. Cases may share one list of queries."""

    pattern: str | list[str]
    queries: Sequence[Query]
    as_bytes: bool = False
    longest: bool = False
    answers: dict[str, str] | None = None  # by field; RE2 is asked if there are none

    def source(self) -> tuple[list[str], str]:
        """The arguments and the standard input that give it to nerode."""
        flags = ["--bytes"] * self.as_bytes + ["--longest"] * self.longest
        if isinstance(self.pattern, str):
            return ["-e", self.pattern, *flags], ""
        rules = (rule.replace("/", r"\/") for rule in self.pattern)
        body = "".join(f"  T{number} = /{rule}/\n" for number, rule in enumerate(rules))
        return ["-", *flags], f"lexer L {{\n{body}}}\n"


class Subject(NamedTuple):
    """The C that one command line gave for a case."""

    case: Case
    apis: Sequence[str]
    prefix: str
    command: str
    code: str
    choices: dict[str, str]  # what -v said, by API


class Toolchain(NamedTuple):
    compiler: str
    runner: str = ""
    batch_bytes: int = 1_500_000

    @staticmethod
    def sanitized(flags: str = "") -> "Toolchain":
        sanitize = "-fsanitize=address,undefined -fno-sanitize-recover=all"
        return Toolchain(f"{os.environ.get('CC', 'cc')} {WARNINGS} {sanitize} {flags}")

    @staticmethod
    def plain() -> "Toolchain":
        return Toolchain(f"{os.environ.get('CC', 'cc')} {WARNINGS} {os.environ.get('CFLAGS', '')}")

    @staticmethod
    def quick() -> "Toolchain":
        """Compiles fifty times as fast, but only the portable paths."""
        return Toolchain("tcc -Wall -Werror")


def bearing(strategy: str, default: Subject, forced: Subject) -> list[str]:
    """The functions that use a forced strategy: those that it changed, or that -v names it for."""
    return [api for api, choice in forced.choices.items() if api in default.apis
            and (choice != default.choices.get(api) or re.search(rf"\b{strategy}\b", choice))]


class Harness:
    def __init__(self, toolchain: Toolchain, jobs: int = 1) -> None:
        self.toolchain = toolchain
        self.pool = ThreadPoolExecutor(jobs)
        self.scratch = tempfile.TemporaryDirectory(prefix="nerode-differential-")
        self.numbers = count()
        self.query_files: dict[int, tuple[Sequence[Query], str]] = {}
        self.failures: list[str] = []
        self.subject_count = self.answer_count = 0

    def __enter__(self) -> "Harness":
        return self

    def __exit__(self, *_: object) -> None:
        self.pool.shutdown()
        self.scratch.cleanup()

    def generate(self, case: Case, apis: Sequence[str], *options: str) -> Subject | None:
        """None if a forced strategy does not apply. Any other refusal is a failure too."""
        prefix = f"s{next(self.numbers)}"
        source, text = case.source()
        arguments = ["c", *source, "--api", ",".join(apis), *options]
        command = shlex.join(["nerode", *arguments]) + (f" <<< {shlex.quote(text)}" if text else "")
        done = subprocess.run([NERODE, *arguments, "-v", "--prefix", prefix], input=text,
                              capture_output=True, encoding="utf-8", errors="replace")
        if done.returncode == 0:
            choices: dict[str, str] = {}
            for function, choice in re.findall(rf"{prefix}_(\w+): (.*)", done.stderr):
                api = "stream" if function == "feed" else function
                choices[api] = f"{choices.get(api, '')}{choice} "
            return Subject(case, apis, prefix, command, done.stdout, choices)
        if done.returncode != 2 or "--strategy" not in options or "strategy" not in done.stderr:
            self.failures.append(f"{command}\n  exits with {done.returncode}: {done.stderr[:600]}")
        return None

    def planned(self, case: Case, apis: Sequence[str], way: str) -> Subject | None:
        """`way` is a strategy, or `default` or `size` for the planner's own choices."""
        if way == "default":
            return self.generate(case, apis)
        return self.generate(case, apis, "--optimize" if way == "size" else "--strategy", way)

    def force(self, default: Subject, strategy: str) -> Subject | None:
        """Those functions of a subject that the strategy bears on, or None."""
        forced = self.generate(default.case, default.apis, "--strategy", strategy)
        apis = bearing(strategy, default, forced) if forced else []
        if len(apis) == len(default.apis):
            return forced
        return self.generate(default.case, apis, "--strategy", strategy) if apis else None

    def strategies(self) -> dict[str, list[str]]:
        """The strategies for regexes, each with the functions that it bears on or refuses."""
        refusal = subprocess.run([NERODE, "c", "-e", "a", "--strategy", "?"], capture_output=True)
        listed = re.search(r"the strategies are ([\w, -]+)", refusal.stderr.decode())
        probe = Case("(a+)b", [])
        defaults = [self.generate(probe, [api]) for api in REGEX_APIS]
        assert listed, refusal.stderr
        found: dict[str, list[str]] = {}
        for strategy, default in product(listed[1].split(", "), filter(None, defaults)):
            forced = self.generate(probe, default.apis, "--strategy", strategy)
            # P_captures also has a P_find, and so refuses all that P_find does.
            inherited = default.apis == ["captures"] and "find" in found.get(strategy, [])
            if bearing(strategy, default, forced) if forced else not inherited:
                found.setdefault(strategy, []).extend(default.apis)
        return found

    def ask_oracle(self, cases: Sequence[Case]) -> None:
        """Fills in the answers that are missing. They stay so if RE2 refuses the pattern."""
        asked = [case for case in dict.fromkeys(cases) if case.answers is None]
        commands = []
        for case in asked:
            patterns = [case.pattern] if isinstance(case.pattern, str) else case.pattern
            flags = "b" * case.as_bytes + "l" * case.longest + "t" * (patterns is case.pattern)
            encoded = " ".join("x" + pattern.encode().hex() for pattern in patterns)
            commands.append(f"-{flags} {self.query_file(case)} {encoded}\n")
        output = subprocess.run([ORACLE], input="".join(commands), stdout=subprocess.PIPE,
                                text=True, check=True).stdout
        for case, line in zip(asked, output.splitlines(), strict=True):
            if line != "error":
                case.answers = dict(zip(FIELDS, line.split("\t")))
                case.answers["stream"] = case.answers["match"]

    def check(self, subjects: Sequence[Subject | None], toolchain: Toolchain | None = None) -> None:
        tools = toolchain or self.toolchain
        batches: list[list[Subject]] = []
        size = tools.batch_bytes
        for subject in filter(None, subjects):
            if size >= tools.batch_bytes:
                batches.append([])
                size = 0
            batches[-1].append(subject)
            size += len(subject.code)
            self.query_file(subject.case)
        self.ask_oracle([subject.case for batch in batches for subject in batch])
        for batch, lines in zip(batches, self.pool.map(lambda b: self.run(b, tools), batches)):
            for subject, line in zip(batch, lines):
                if line:
                    self.compare(subject, dict(zip(FIELDS, line.split("\t"))))

    def report(self) -> int:
        """Prints the failures, shortest first, and gives the exit status."""
        for failure in sorted(self.failures, key=len)[:MOST_SHOWN]:
            print(f"FAIL {failure}")
        print(f"{self.subject_count} matchers gave {self.answer_count} answers; "
              f"{len(self.failures)} failed")
        return int(bool(self.failures) or self.answer_count == 0)

    def query_file(self, case: Case) -> str:
        if id(case.queries) not in self.query_files:
            path = Path(self.scratch.name, f"queries{next(self.numbers)}")
            path.write_text("".join(f"{start} x{text.hex()}\n" for start, text in case.queries))
            self.query_files[id(case.queries)] = case.queries, path.name
        return os.path.join(self.scratch.name, self.query_files[id(case.queries)][1])

    def compile(self, batch: Sequence[Subject], tools: Toolchain) -> tuple[Path, str]:
        """The program, and the compiler's complaint if it failed."""
        program = Path(self.scratch.name, f"batch{next(self.numbers)}")
        parts = ['#include "tests/differential/subject.h"\n']
        for subject in batch:
            parts.append(f'#line 1 "{subject.prefix}.c"\n{subject.code}')
            parts += (f"ADAPT_{api}({subject.prefix})\n" for api in subject.apis)
        rows = (" ".join(f"FIELDS_{api}({subject.prefix})" for api in subject.apis)
                for subject in batch)
        parts.append("const Subject subjects[] = {\n" + "".join(f"{{{row}}},\n" for row in rows))
        program.with_suffix(".c").write_text("".join(parts) + "};\n", encoding="utf-8")
        heap = ["-DON_THE_HEAP"] if "address" in tools.compiler else []
        done = subprocess.run([*shlex.split(tools.compiler), *heap, f"-I{ROOT}", f"{program}.c",
                               str(ROOT / "tests/differential/driver.c"), "-o", str(program)],
                              capture_output=True, text=True, errors="replace")
        program.with_suffix(".c").unlink()
        return program, done.stderr if done.returncode else ""

    def run(self, batch: Sequence[Subject], tools: Toolchain) -> list[str]:
        """A line of answers for each subject; it is empty for one that failed before it had any."""
        program, complaint = self.compile(batch, tools)
        if complaint:
            return self.run_without_culprits(batch, tools, complaint)
        lines: list[str] = []
        while len(lines) < len(batch):
            commands = "".join(f"{number} {self.query_file(batch[number].case)}\n"
                               for number in range(len(lines), len(batch)))
            done = subprocess.run(["timeout", "90", *shlex.split(tools.runner), str(program)],
                                  input=commands, capture_output=True, text=True, errors="replace")
            lines += done.stdout.split("\n")[:-1]
            if len(lines) < len(batch):
                self.failures.append(f"{batch[len(lines)].command}\n"
                                     f"  ends with {done.returncode}: {done.stderr[:900]}")
                lines.append("")
        program.unlink()
        return lines

    def run_without_culprits(self, batch: Sequence[Subject], tools: Toolchain,
                             complaint: str) -> list[str]:
        rest = []
        for subject in batch:
            said = re.findall(rf"\b{subject.prefix}\.c:\d.*", complaint)
            if said:
                self.failures.append(f"{subject.command}\n  {tools.compiler}\n  {said[0]}")
            else:
                rest.append(subject)
        if len(rest) == len(batch):
            raise RuntimeError(complaint)
        answers = self.run(rest, tools) if rest else []
        lines = dict(zip((subject.prefix for subject in rest), answers))
        return [lines.get(subject.prefix, "") for subject in batch]

    def compare(self, subject: Subject, got: dict[str, str]) -> None:
        case = subject.case
        if case.answers is None:
            self.failures.append(f"{subject.command}\n  RE2 refuses the pattern")
            return
        self.subject_count += 1
        for field in [*subject.apis, *["hope"] * ("stream" in subject.apis)]:
            # RE2 has no streams, so the first subject sets how long hope lasts for the others.
            wanted = case.answers.setdefault(field, got[field]) if field == "hope" \
                else case.answers[field]
            self.answer_count += len(case.queries)
            if got[field] != wanted:
                answers = zip(case.queries, got[field].split(";"), wanted.split(";"))
                (start, text), ours, theirs = min((row for row in answers if row[1] != row[2]),
                                                  key=lambda row: len(row[0][1]))
                self.failures.append(
                    f"{subject.command}\n  {field}: {subject.choices.get(field, '')}\n"
                    f"  on {text!r} from {start} gives [{ours.strip()}], not [{theirs.strip()}]")
                return
