"""Builds what runs in a race. A file is made again only when what it is made from changes."""
import hashlib
import os
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path

from matchers import generators

HERE = Path(__file__).resolve().parent
COMPILER = shlex.split(os.environ.get("CC") or "cc")
API_OF_JOB = dict(lines="match", whole="match", find="find", captures="captures", lex="next")


@dataclass
class Workload:
    name: str
    group: str
    job: str
    input: Path
    patterns: list[str]  # the rules of a lexer, or patterns that are run in turn
    bytes: bool
    unicode: bool  # the libraries need their slower UTF-8 modes
    folder: Path


def run(command: list[str | Path]) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def make(target: Path, command: list[str | Path], sources: list[Path]) -> Path:
    recipe = hashlib.sha256(repr(command).encode())
    for source in sources:
        recipe.update(source.read_bytes())
    stamp = target.with_name(target.name + ".made")
    if not (target.exists() and stamp.exists() and stamp.read_text() == recipe.hexdigest()):
        run(command + ["-o", target])
        stamp.write_text(recipe.hexdigest())
    return target


def build_race(folder: Path) -> Path:
    libraries = run(["pkg-config", "--libs", "re2", "libpcre2-8"]).split()
    if subprocess.run(["pkg-config", "--exists", "libhs"]).returncode == 0:
        libraries += ["-DWITH_HYPERSCAN", *run(["pkg-config", "--libs", "libhs"]).split()]
    sources = [HERE / "race.cc", HERE / "libraries.hh", HERE / "jobs.hh"]
    return make(folder / "race", ["c++", "-std=c++17", "-O2", sources[0], *libraries, "-ldl"],
                sources)


def build_library(target: Path, sources: list[Path], flags: list[str]) -> Path:
    objects = [make(source.with_suffix(".o"), [*COMPILER, "-O2", "-fPIC", *flags, "-c", source],
                    [source]) for source in sources]
    return make(target, [*COMPILER, "-shared", *objects], objects)


def code_size(library: Path) -> int:
    """The code and tables of nerode's objects, in bytes."""
    objects = sorted(library.parent.glob(f"{library.stem}.*.o"))
    return int(run(["size", "--totals", *objects]).splitlines()[-1].split()[3])


def build_nerode(workload: Workload, name: str, options: list[str], flags: list[str]) -> Path:
    nerode = Path(os.environ.get("NERODE") or "build/nerode")
    definitions = [["-e", pattern] for pattern in workload.patterns]
    if workload.job == "lex":
        file = workload.folder / "lexer.nrd"
        rules = (f"T{kind} = /" + pattern.replace("/", "\\/") + "/\n"
                 for kind, pattern in enumerate(workload.patterns, 1))
        file.write_text("lexer Tokens {\n" + "".join(rules) + "}\n")
        definitions = [[str(file)]]
    sources = []
    for number, definition in enumerate(definitions):
        sources.append(workload.folder / f"{name}.{number}.c")
        run([nerode, "c", *definition, "--prefix", f"p{number}", "--api", API_OF_JOB[workload.job],
             *["--bytes"] * workload.bytes, *options, "-o", sources[-1]])
    return build_library(workload.folder / f"{name}.so", sources, flags)


def build_generated_peers(workload: Workload) -> list[Path]:
    """One library for each setting. The generators cannot search, and know no Unicode classes."""
    if workload.job == "lex":
        texts = dict(re2c=generators.re2c_lexer(workload.patterns),
                     ragel=generators.ragel_lexer(workload.patterns),
                     flex=generators.flex_lexer(workload.patterns))
    elif workload.job in ("lines", "whole") and not workload.unicode:
        texts = dict(re2c=generators.re2c_matcher(workload.patterns[0]),
                     ragel=generators.ragel_matcher(workload.patterns[0]))
    else:
        return []
    settings = dict(re2c=["", "-b", "-g"], ragel=["-G2"], flex=["-Cf", "-CF"])
    libraries = []
    for tool, text in texts.items():
        file = workload.folder / f"{tool}.in"
        file.write_text(text)
        for setting in settings[tool]:
            source = workload.folder / f"{tool}{setting}.c"
            run([tool, *setting.split(), *["-w"] * (tool == "flex"), "-o", source, file])
            libraries.append(build_library(source.with_suffix(".so"), [source], []))
    return libraries
