"""Grading a simulated class, side by side with stock nbgrader's kernel for each notebook.

    python benchmarks/grading.py [--students 100] [--only ratios|scale]

A third of the answers are wrong. Of those, a third are known mistakes, a half have one wrong
operator, and the rest have two. No two notebooks are alike.

Every command is timed whole, start-up included, after a run that leaves its bytecode compiled.
Stock nbgrader takes several minutes for 100 students, which evens out a shared machine's changes of
pace. `fluidlib grade` is over in seconds, so it has the median of three runs, each on a new class.
"""

import argparse
import ast
import compileall
import copy
import json
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

import fluidlib
from fluidlib.teaching.cli.simulated_class import Simulator
from fluidlib.teaching.course.cells import grade_id, is_answer
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.release.new_course import create_course
from fluidlib.teaching.running.workers import processor_count

NAME = "ps04_meters"
# `check` would diagnose in stock nbgrader's kernels too, and flatter us by slowing them.
STOCK_CONFIG = """
c.CourseDirectory.course_id = "course"
c.CourseDirectory.ignore = ["reference.py"]
plain = "import sys, types; quiet = types.SimpleNamespace(examine=lambda *_: None); "
plain += "sys.modules['fluidlib.checks.diagnosis'] = quiet"
c.Execute.extra_arguments = ["--HistoryManager.hist_file=:memory:", "-c", plain]
"""
SLIPS = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.Pow: ast.Mult,
}


def hand_in(course: Course, students: int) -> None:
    simulator = Simulator(course.folder("source", NAME), course.folder("release", NAME))
    for number in range(students):
        dice, notebook = random.Random(number), copy.deepcopy(simulator.blank)
        for cell in filter(is_answer, notebook["cells"]):
            source = simulator.right[label := str(grade_id(cell))]
            if label in simulator.wrong and (roll := dice.random()) < 1 / 3:
                source = dice.choice(simulator.wrong[label]) if roll < 1 / 9 else source
                for _ in range(0 if roll < 1 / 9 else 1 if roll < 5 / 18 else 2):
                    source = slipped(source, dice)
            cell["source"] = f"{source}\n\n# simulated student {number}"
        folder = course.folder("submitted", NAME, f"student{number:04}")
        folder.mkdir(parents=True)
        (folder / f"{NAME}.ipynb").write_text(json.dumps(notebook), encoding="utf-8")


def slipped(source: str, dice: random.Random) -> str:
    tree = ast.parse(source)
    is_looped = any(isinstance(node, ast.While) for node in ast.walk(tree))
    within = tree.body[-1].body[-1] if is_looped else tree  # an endless loop only times the limit
    sums = [n for n in ast.walk(within) if isinstance(n, ast.BinOp) and type(n.op) in SLIPS]
    if not sums:
        return source.replace("return ", "return 2 * ")
    chosen = dice.choice(sums)
    chosen.op = SLIPS[type(chosen.op)]()
    return ast.unparse(tree)


def new_class(template: Course, students: int, stock: bool = False) -> Course:
    root = Path(tempfile.mkdtemp(dir=template.root.parent)) / "course"
    course = Course.open(shutil.copytree(template.root, root))
    hand_in(course, students)
    if stock:
        (root / "nbgrader_config.py").write_text(STOCK_CONFIG, encoding="utf-8")
    return course


def run(course: Course, command: str, watch_memory: bool = False) -> tuple[float, float]:
    """Seconds, and the peak megabytes of the command and all its processes together."""
    start, peak = time.perf_counter(), 0.0
    arguments = [sys.executable, "-m", *command.split(), NAME]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen(arguments, cwd=course.root, **quiet) as process:
        while watch_memory and process.poll() is None:
            peak = max(peak, megabytes(process.pid))
            time.sleep(0.25)
    if process.returncode:
        sys.exit(f"`{command}` failed")
    return time.perf_counter() - start, peak


def megabytes(pid: int) -> float:
    total = 0
    with suppress(psutil.Error):
        for process in [psutil.Process(pid), *psutil.Process(pid).children(recursive=True)]:
            with suppress(psutil.Error):
                memory = process.memory_full_info()
                total += getattr(memory, "pss", memory.uss)  # shared pages count once
    return total / 1e6


def full_marks(course: Course) -> set[tuple[str, str]]:
    with course.gradebook() as gradebook:
        return {
            (notebook.student.id, grade.name)
            for notebook in gradebook.notebook_submissions(NAME, NAME)
            for grade in notebook.grades
            if grade.auto_score == grade.max_score
        }


def ratios(template: Course, students: int) -> None:
    run(new_class(template, 1, stock=True), "nbgrader autograde")
    stock = new_class(template, students, stock=True)
    autograde, _ = run(stock, "nbgrader autograde")
    feedback, _ = run(stock, "nbgrader generate_feedback")
    print(f"stock nbgrader: autograde {autograde:.1f} s, generate_feedback {feedback:.1f} s")
    for command, peer, target in [
        ("fluidlib grade --no-feedback", autograde, 30),
        ("fluidlib grade", autograde + feedback, 15),
        ("nbgrader autograde", autograde, 4),
    ]:
        classes = [new_class(template, students) for _ in range(3 if "fluidlib" in command else 1)]
        times = sorted(run(ours, command)[0] for ours in classes)
        seconds, spread = statistics.median(times), ", ".join(f"{each:.1f}" for each in times)
        if full_marks(classes[0]) != full_marks(stock):
            sys.exit(f"`{command}` and stock nbgrader disagree on which answers are right")
        print(
            f"{command:30} {seconds:6.1f} s  {peer / seconds:5.1f}x  (target {target}x; {spread})"
        )


def scale(template: Course, students: int) -> None:
    measured = []
    for size in (students, 10 * students):
        measured.append(run(new_class(template, size), "fluidlib grade", watch_memory=True))
        print(f"fluidlib grade, {size} students: {measured[-1][0]:.1f} s, {measured[-1][1]:.0f} MB")
    times, memory = (large / small for small, large in zip(*measured, strict=True))
    print(
        f"ten times the class: {times:.1f}x the time (at most 11x), {memory:.2f}x the memory (1.5x)"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--students", type=int, default=100)
    parser.add_argument("--only", choices=["ratios", "scale"])
    options = parser.parse_args()
    compileall.compile_dir(Path(fluidlib.__file__).parent, quiet=1)
    print(f"{NAME}, {options.students} simulated students, {processor_count()} cores")
    with tempfile.TemporaryDirectory() as folder:
        template = create_course(Path(folder) / "course", only=[NAME])
        run(new_class(template, 1), "fluidlib grade")
        for part in (ratios, scale):
            if options.only in (None, part.__name__):
                part(template, options.students)


if __name__ == "__main__":
    main()
