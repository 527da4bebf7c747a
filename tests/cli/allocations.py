"""Runs a command again and again, failing each allocation in turn.

usage: allocations.py LIBRARY COMMAND...

The command writes `out`. Each run must give the right `out`, or else status 3, a short error about
memory and the old `out`. Nothing else may be left in the folder.
"""

import itertools
import os
import pathlib
import subprocess
import sys

library, *command = sys.argv[1:]
out, mark = pathlib.Path("out"), pathlib.Path("../failed").resolve()
wanted = subprocess.run(command, capture_output=True)
wanted_text, files = out.read_bytes(), set(os.listdir())
faults = refusals = 0
for number in itertools.count(1):
    out.write_text("old")
    mark.unlink(missing_ok=True)
    failing = {"LD_PRELOAD": library, "FAIL_ALLOCATION": str(number), "FAIL_MARK": str(mark)}
    run = subprocess.run(command, capture_output=True, timeout=60, env={**os.environ, **failing})
    if not mark.exists():
        break
    if run.returncode == 3:
        refusals += 1
        clean = out.read_bytes() == b"old" and b"memory" in run.stderr and len(run.stderr) < 1000
    else:
        clean = run.returncode == wanted.returncode and out.read_bytes() == wanted_text
    if not clean or set(os.listdir()) != files:
        faults += 1
        print(f"allocation {number}: status {run.returncode}, {run.stderr[:200]!r}")
print(f"{number} allocations, {refusals} refusals, {faults} faults")
sys.exit(faults > 0 or refusals == 0)
