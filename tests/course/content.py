"""Finds every lesson and assignment, so that the checks in this folder cover new ones unasked."""

import ast
import contextlib
import functools
import io
import linecache
import re
from pathlib import Path

import nbformat
import pytest
from bs4 import BeautifulSoup

from fluidlib.teaching.release.reference import load_reference

ROOT = Path(__file__).resolve().parents[2]
LESSONS = sorted(path.stem for path in (ROOT / "notebooks").glob("*.ipynb"))
ASSIGNMENTS = sorted(path.parent.name for path in (ROOT / "solutions").glob("*/reference.py"))

each_lesson = pytest.mark.parametrize("lesson", LESSONS)
each_assignment = pytest.mark.parametrize("assignment", ASSIGNMENTS)


def lesson_path(lesson):
    return ROOT / "notebooks" / f"{lesson}.ipynb"


def master_path(assignment):
    return ROOT / "solutions" / assignment / f"{assignment}.ipynb"


def blank_path(assignment):
    return ROOT / "exercises" / assignment / f"{assignment}.ipynb"


@functools.cache
def read(path):
    return nbformat.read(path, as_version=4)


def sources(path, cell_type):
    return [cell.source for cell in read(path).cells if cell.cell_type == cell_type]


def headings(path):
    prose = re.sub(r"```.*?```", "", "\n".join(sources(path, "markdown")), flags=re.S)
    return re.findall(r"^#+ (.+?)\s*$", prose, flags=re.M)


@functools.cache
def exercises(assignment):
    return load_reference(ROOT / "solutions" / assignment / "reference.py")


def run(cells, folder):
    """Run cells in order, as a kernel would. Returns their namespace and what each displayed."""
    namespace, displayed = {"__name__": "__main__"}, []
    with contextlib.chdir(folder), contextlib.redirect_stdout(io.StringIO()):
        for cell in cells:
            tree, name = ast.parse(cell), f"<cell {hash(cell)}>"
            linecache.cache[name] = (len(cell), None, cell.splitlines(keepends=True), name)
            last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
            exec(compile(tree, name, "exec"), namespace)
            if last:
                displayed.append(eval(compile(ast.Expression(last.value), name, "eval"), namespace))
    return namespace, displayed


def answer_cells(path):
    """The code of an assignment, without its test cells."""
    return [
        cell.source
        for cell in read(path).cells
        if cell.cell_type == "code" and not cell.metadata.get("nbgrader", {}).get("grade")
    ]


def solution_lines(assignment):
    """The lines of a master that a student must never see, if long enough to be recognised."""
    lines = set()
    for cell in read(master_path(assignment)).cells:
        if cell.metadata.get("nbgrader", {}).get("solution"):
            inside = re.findall(r"BEGIN SOLUTION(.*?)END SOLUTION", cell.source, flags=re.S)
            lines |= {line.strip() for part in inside or [cell.source] for line in part.split("\n")}
    return {line for line in lines if len(line) >= 40 and not line.startswith(("from ", "import "))}


FIGURE = 'img:not([src^="data:image/svg"])'  # tests/drills holds the problems' sketches


def descriptions(path):
    """The alternative text of each picture among a notebook's saved outputs."""
    outputs = (output for cell in read(path).cells for output in cell.get("outputs", []))
    html = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    return [image["alt"] for image in BeautifulSoup(html, "html.parser").select(FIGURE)]
