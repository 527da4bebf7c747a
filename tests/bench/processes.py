"""Times whole processes.

Each time is the best of ROUNDS, with the contestants taking turns. Memory is the peak resident size
of the largest process; it never reads below that of Python, about 14 MB, from which it is forked.
"""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

NERODE = os.path.abspath(os.environ.get("NERODE", "build/nerode"))
ROUNDS = int(os.environ.get("ROUNDS", "3"))
WORK = Path("build/bench/processes").absolute()

Pipeline = Sequence[Sequence[str]]


@dataclass
class Result:
    seconds: float
    megabytes: float
    output: str


def run(pipeline: Pipeline, status: int = 0) -> Result:
    """Runs the commands joined by pipes. With a `status` to expect, output holds the errors."""
    started = time.perf_counter()
    processes: list[subprocess.Popen[bytes]] = []
    for command in pipeline:
        source = processes[-1].stdout if processes else None
        processes.append(subprocess.Popen(command, cwd=WORK, stdin=source, stdout=subprocess.PIPE,
                                          stderr=subprocess.STDOUT if status else None))
        if source:
            source.close()
    assert processes[-1].stdout
    output = processes[-1].stdout.read().decode()
    kilobytes = 0
    for process, command in zip(processes, pipeline):
        _, process.returncode, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(process.returncode) != status:
            sys.exit(f"this did not end with status {status}: {' '.join(command)}")
        kilobytes = max(kilobytes, usage.ru_maxrss)
    return Result(time.perf_counter() - started, kilobytes / 1024, output)


def race(*pipelines: Pipeline, rounds: int = ROUNDS) -> list[Result]:
    turns = [[run(pipeline) for pipeline in pipelines] for _ in range(rounds)]
    return [min((turn[i] for turn in turns), key=lambda result: result.seconds)
            for i in range(len(pipelines))]
