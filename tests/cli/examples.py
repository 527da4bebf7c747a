"""Runs the examples of Markdown pages: examples.py SAMPLES PAGE...

In a `console` block, a line that starts with "$ " is a command and the lines after it are its
output, where "..." stands for any lines. An `nrd` block must pass `nerode check`. The blocks of
one page share a folder, which starts with a copy of SAMPLES.
"""
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path


def run(command: str, folder: str, given: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(["bash", "-c", command], cwd=folder, input=given, encoding="utf-8",
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=False)


def fits(output: str, shown: str) -> bool:
    pattern = "".join(r"(?:.*\n)*" if line == "..." else re.escape(line.rstrip()) + r"[ \t]*\n"
                      for line in shown.splitlines())
    return re.fullmatch(pattern, output) is not None


def faults_of(kind: str, block: str, folder: str) -> list[str]:
    if kind == "nrd":
        result = run("nerode check -", folder, block)
        return [block + result.stdout] if result.returncode else []
    faults = []
    for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]:
        command, shown = example.split("\n", 1)
        result = run(command, folder)
        # Status 1 and 3 are answers, but a command that shows nothing must succeed.
        if not fits(result.stdout, shown) or not 0 <= result.returncode <= (3 if shown else 0):
            faults.append(f"$ {command}\n{result.stdout}(status {result.returncode})")
    return faults


def main() -> int:
    blocks = failures = 0
    for page in sys.argv[2:]:
        with tempfile.TemporaryDirectory() as folder:
            shutil.copytree(sys.argv[1], Path(folder, "samples"))
            text = Path(page).read_text(encoding="utf-8")
            for kind, block in re.findall(r"^```(console|nrd)\n(.*?)^```", text, re.M | re.S):
                blocks += 1
                for fault in faults_of(kind, block, folder):
                    print(f"{page}:\n{fault}")
                    failures += 1
    return 1 if failures or not blocks else 0


if __name__ == "__main__":
    sys.exit(main())
