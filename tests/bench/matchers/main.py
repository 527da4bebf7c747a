"""Races nerode's C against re2c, Ragel, flex, PCRE2-JIT, RE2 and Hyperscan.

All take turns in one process, and the race stops if their results differ. Speeds are the best of
the rounds, in MB/s. The ratio is to the fastest peer. With DATA set, the texts are real ones.
"""
import argparse
import os
import re
import shlex
import statistics
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

from matchers import engines
from matchers.engines import Workload
from matchers.inputs import Inputs, Missing

FOLDER = Path("build/bench/matchers")
PEERS = {"re2c": "re2c", "ragel": "Ragel", "flex": "flex", "pcre2": "PCRE2-JIT", "re2": "RE2",
         "hyperscan": "Hyperscan"}
GOAL_GROUPS = ["match", "literals", "inner-literals", "classes", "captures", "lexers"]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="matchers.bench", description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", help="workloads or groups of workloads.toml, or 'goals'; default all")
    add("--build", action="store_true", help="only build")
    add("--run", action="store_true", help="only run what was built with the same options")
    add("--also", action="append", default=[], metavar="STRATEGY", help="race this strategy too")
    add("--options", default="", help="more options for nerode, as in --options=-v")
    add("--cflags", default="", help="more flags for its C, as in --cflags=-DNERODE_PORTABLE")
    add("--alone", action="store_true", help="leave the peers out, as for a profile")
    add("--rounds", type=int, default=9)
    return parser.parse_args()


def input_file(name: str) -> Path:
    data = os.environ.get("DATA")
    file = FOLDER / ("real" if data else "invented") / f"{name}.txt"
    if not file.exists():
        text: str = getattr(Inputs(Path(data) if data else None, name), name)()
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_bytes(text.encode())
    return file


def load_workload(group: str, name: str, entry: dict[str, Any]) -> Workload:
    if "any_of" in entry:
        patterns = ["|".join(map(re.escape, input_file(entry["any_of"]).read_text().split()))]
    elif "each_of" in entry:
        patterns = input_file(entry["each_of"]).read_text().splitlines()
    else:
        patterns = entry.get("tokens") or [entry["regex"]]
    is_bytes = entry.get("bytes", False)
    unicode = entry.get("unicode") or any(not p.isascii() or "\\p" in p for p in patterns)
    (FOLDER / name).mkdir(parents=True, exist_ok=True)
    return Workload(name, group, entry["job"], input_file(entry["input"]), patterns, is_bytes,
                    unicode, FOLDER / name)


def choose_workloads(names: list[str]) -> list[Workload]:
    groups = tomllib.loads((engines.HERE / "workloads.toml").read_text())
    wanted = set(names + GOAL_GROUPS * ("goals" in names)) - {"goals"}
    if unknown := wanted.difference(groups, *groups.values()):
        sys.exit(f"matchers.bench: no workload or group is called {min(unknown)}")
    workloads = []
    for group, entries in groups.items():
        for name, entry in entries.items():
            try:
                if not wanted or wanted & {group, name}:
                    workloads.append(load_workload(group, name, entry))
            except Missing as reason:
                print(f"{name} is left out: {reason}")
    return workloads


def race_command(workload: Workload, entrants: list[str], rounds: int) -> list[str | Path]:
    return [FOLDER / "race", workload.job, workload.input, workload.folder / "patterns",
            "utf8" if workload.unicode else "bytes", str(rounds), *entrants]


def build(workload: Workload, arguments: argparse.Namespace) -> None:
    options, flags = shlex.split(arguments.options), shlex.split(arguments.cflags)
    libraries = [engines.build_nerode(workload, "nerode", options, flags)]
    libraries += [engines.build_nerode(workload, f"also-{strategy}",
                                       options + ["--strategy", strategy], flags)
                  for strategy in arguments.also]
    entrants = [str(path) for path in libraries + engines.build_generated_peers(workload)]
    if workload.job != "lex":
        entrants += ["pcre2", "re2"] + ["hyperscan"] * (workload.job != "captures")
    (workload.folder / "entrants").write_text("\n".join(entrants))
    (workload.folder / "patterns").write_text("".join(p + "\n" for p in workload.patterns))
    # With no rounds, this only has Hyperscan compile and save its database, which can be slow.
    if "hyperscan" in entrants:
        engines.run(race_command(workload, ["hyperscan"], 0))


def measure(workload: Workload, arguments: argparse.Namespace) -> dict[str, float]:
    """The speed of each engine, at its best setting."""
    entrants = [entrant for entrant in (workload.folder / "entrants").read_text().splitlines()
                if not arguments.alone or Path(entrant).stem.split("-")[0] not in PEERS]
    speeds: dict[str, float] = {}
    for line in engines.run(race_command(workload, entrants, arguments.rounds)).splitlines():
        entrant, speed = line.split("\t")
        name = Path(entrant).stem
        name = name if name.startswith("also-") else name.split("-")[0]
        speeds[name] = max(speeds.get(name, 0), float(speed))
    return speeds


def print_row(name: str, cells: list[str], note: str = "") -> None:
    print(f"{name:<17}" + "".join(f"{cell:>10}" for cell in cells) + note, flush=True)


def report(workload: Workload, speeds: dict[str, float]) -> float | None:
    """Prints a row, and gives the ratio."""
    best_peer = max(speeds.get(peer, 0) for peer in PEERS)
    ratio = speeds["nerode"] / best_peer if best_peer else None
    cells = [f"{speeds[name]:.0f}" if name in speeds else "-" for name in ["nerode", *PEERS]]
    cells = [cell if len(cell) < 8 else f"{float(cell):.1e}" for cell in cells]
    size = engines.code_size(workload.folder / "nerode.so")
    notes = [f"  {name[5:]} {speed:.0f}" for name, speed in speeds.items() if "also-" in name]
    if workload.group == "inner-literals" and "re2" in speeds:
        notes.append(f"  {speeds['nerode'] / speeds['re2']:.1f}x RE2")
    if workload.group == "user-agents" and "pcre2" in speeds:
        notes.append(f"  {speeds['nerode'] / speeds['pcre2']:.2f}x PCRE2-JIT")
    print_row(workload.name, [f"{ratio:.2f}x" if ratio else "-", *cells, str(size)], "".join(notes))
    return ratio


def summarize(ratios: dict[str, list[float]]) -> None:
    ratios["all goals"] = [ratio for group in GOAL_GROUPS for ratio in ratios.get(group, [])]
    print()
    print_row("group", ["workloads", "geo. mean", "lowest"])
    for group, values in ratios.items():
        if values:
            print_row(group, [str(len(values)), f"{statistics.geometric_mean(values):.2f}x",
                              f"{min(values):.2f}x"])


def main() -> int:
    arguments = parse_arguments()
    workloads = choose_workloads(arguments.names)
    try:
        if not arguments.run:
            engines.build_race(FOLDER)
            for workload in workloads:
                build(workload, arguments)
        if arguments.build:
            return 0
        print_row("MB/s", ["ratio", "nerode", *PEERS.values(), "our bytes"])
        ratios: dict[str, list[float]] = {}
        for workload in workloads:
            if ratio := report(workload, measure(workload, arguments)):
                ratios.setdefault(workload.group, []).append(ratio)
    except FileNotFoundError as error:
        sys.exit(f"matchers.bench: {error.filename} is missing; `make setup-bench` installs the "
                 "peers, and --run needs --build first")
    except subprocess.CalledProcessError as error:
        sys.exit(f"matchers.bench: this failed: {shlex.join(map(str, error.cmd))[:300]}")
    if ratios:
        summarize(ratios)
    return 0
