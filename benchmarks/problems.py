"""Quizzes and exams, as whole commands, beside their targets and beside what they cannot avoid.

The quiz has 20 problems with 50 variants of each part. The exam is fitted to two hours and has 100
versions, so 200 PDFs. Each command's CPU time is set against that of a floor in the same run: for
the quiz, starting Python and loading the units; for the exam, Typst setting 200 plain pages.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

from fluidlib.teaching.release.problems import bank

LESSONS = ["1", "2", "3", "4", "5", "6"]
START = "from fluidlib.drills._reading import size_of; size_of('m')"
PLAIN_PAGES = (
    "from fluidlib.teaching.release.typesetting import to_pdf\n"
    "for n in range(200): to_pdf(f'{n} #lorem(600)')"
)


def seconds(*arguments: object) -> tuple[float, float]:
    """The CPU time and the time on the clock of one run of Python."""
    before, start = psutil.Process().cpu_times(), time.perf_counter()
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)
    after = psutil.Process().cpu_times()
    cpu = (
        after.children_user + after.children_system - before.children_user - before.children_system
    )
    clock = time.perf_counter() - start
    return cpu or clock, clock  # Windows and macOS do not report a child's


def main() -> None:
    twenty = [entry.key for entry in bank.choose(None, LESSONS)][:20]
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        seconds("-m", "fluidlib", "init", folder / "course")
        quiz, exam = ["quiz", *twenty, "--variants", 50], ["exam", *LESSONS, "--minutes", 120]
        runs = {
            "quiz.xml": ([*quiz, "--to", "moodle"], 30, START),
            "quiz.zip": ([*quiz, "--to", "canvas"], 30, START),
            "exam": ([*exam, "--versions", 100], 60, PLAIN_PAGES),
        }
        for name, (words, target, floor) in runs.items():
            where = "--output", folder / name, "--course", folder / "course"
            cpu, clock = seconds("-m", "fluidlib", *words, *where)
            size = sum(p.stat().st_size for p in [folder / name, *(folder / name).glob("*")])
            print(
                f"{name:10}{cpu:6.1f} s of CPU,{clock:6.1f} s on the clock (target {target} s), "
                f"{cpu / seconds('-c', floor)[0]:.1f} times its floor, {size / 1e6:.1f} MB"
            )


if __name__ == "__main__":
    main()
