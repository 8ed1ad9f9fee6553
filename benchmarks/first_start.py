"""The first `python run.py` against `python -m venv` and `pip install`, which compiles bytecode.

python benchmarks/first_start.py

Each sets up its own copy of a student's bundle with empty caches, so both download everything.
Then each runs its first lesson and grades its first class, where missing bytecode would show.
"""

import os
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from fluidlib.teaching.course.material import solutions_folder
from fluidlib.teaching.release.bundle import TOP, make_bundle

TARGET = 3
BASE = getattr(sys, "_base_executable", sys.executable)
PYTHON = Path(".venv", "Scripts/python.exe" if os.name == "nt" else "bin/python")
LESSON = "notebooks/01_kinematics.ipynb"


def measure(home: Path, installer: str) -> dict[str, float]:
    make_bundle(home / "course.zip")
    with zipfile.ZipFile(home / "course.zip") as zipped:
        zipped.extractall(home)
    folder = home / TOP
    python = folder / PYTHON
    variables = {name: str(home / name) for name in ("PIP_CACHE_DIR", "UV_CACHE_DIR")}
    variables |= {"MPLCONFIGDIR": str(home / "matplotlib"), "XDG_CACHE_HOME": str(home / "cache")}
    variables["PATH"] = os.pathsep.join([str(python.parent), os.environ["PATH"]])
    by_pip = [
        [BASE, "-m", "venv", ".venv"],
        [python, "-m", "pip", "install", "-e", ".", "-c", "constraints.txt"],
        [python, "-m", "fluidlib", "--help"],
    ]
    steps = {
        "set-up": by_pip if installer == "pip" else [[BASE, "run.py", "--help"]],
        "first lesson": [[python, "-m", "jupyter", "execute", LESSON]],
        "first grading": [
            [python, "-m", "fluidlib", "demo", home / "demo", "--solutions", solutions_folder()]
        ],
    }
    seconds = {}
    for name, commands in steps.items():
        start = time.perf_counter()
        for command in commands:
            done = subprocess.run(
                command, cwd=folder, env=os.environ | variables, capture_output=True
            )
            if done.returncode:
                sys.exit(done.stderr.decode(errors="replace"))
        seconds[name] = time.perf_counter() - start
    return seconds


if __name__ == "__main__":
    results = []
    for installer in ("run.py", "pip"):
        with tempfile.TemporaryDirectory() as home:
            results.append(measure(Path(home), installer))
    ours, peer = results
    for name in ours:
        ratio = peer[name] / ours[name]
        print(f"{name:14} run.py {ours[name]:6.1f} s   pip {peer[name]:6.1f} s   {ratio:5.2f} x")
    sys.exit(peer["set-up"] / ours["set-up"] < TARGET)
