"""`import fluidlib` against `import numpy`, each in a fresh interpreter.

python benchmarks/import_time.py
"""

import compileall
import subprocess
import sys
from pathlib import Path

import fluidlib

TARGET = 1.5
STATEMENTS = [
    "import numpy",
    "import fluidlib",
    "from fluidlib import friction, hammer, networks, pipes",
]


def seconds(statement: str) -> float:
    timed = f"import time; t = time.perf_counter(); {statement}; print(time.perf_counter() - t)"
    return float(subprocess.check_output([sys.executable, "-c", timed]))


if __name__ == "__main__":
    compileall.compile_dir(Path(fluidlib.__file__).parent, quiet=1)  # as pip does for numpy
    rounds = [[seconds(statement) for statement in STATEMENTS] for _ in range(9)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for statement, time in zip(STATEMENTS, best, strict=True):
        print(f"{statement:56} {1e3 * time:6.1f} ms {time / best[0]:5.2f} x numpy")
    sys.exit(best[1] / best[0] > TARGET)
