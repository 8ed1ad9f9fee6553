"""Feedback as a notebook, for Canvas, which returns a file under the name that the student sent."""

import html
import json
import re
from collections.abc import Iterable, Iterator

from fluidlib.teaching.course.cells import Cell, grade_id, new_cell
from fluidlib.teaching.course.records import Marks
from fluidlib.teaching.returns.feedback import Page

_MARK_SCHEME = re.compile(r"^.*BEGIN MARK SCHEME(?s:.*?)END MARK SCHEME.*$", re.MULTILINE)


def feedback_notebook(pages: Iterable[Page]) -> bytes:
    """The graded work, under a table of its marks, with each mark and comment in its place."""
    cells: list[Cell] = []
    metadata = {}
    for page in pages:
        notebook = json.loads(page.notebook_file.read_bytes())
        metadata = {k: v for k, v in notebook["metadata"].items() if k == "kernelspec"}
        cells.append(new_cell("markdown", "\n".join(_summary(page, notebook["cells"]))))
        for cell in notebook["cells"]:
            label = grade_id(cell) or ""
            if cell["metadata"].get("nbgrader", {}).get("task"):
                cell["source"] = _MARK_SCHEME.sub("", "".join(cell["source"]))
            cells.append(cell | {"metadata": {}})
            lines = [f"**Mark: {_mark(page.marks, label)}**"] if label in page.marks.grades else []
            if lines := lines + list(filter(None, [page.marks.comments.get(label)])):
                cells.append(new_cell("markdown", "\n\n".join(lines)))
    cells = [cell | {"id": f"cell-{number}"} for number, cell in enumerate(cells)]
    whole = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(whole, indent=1).encode()


def _summary(page: Page, cells: list[Cell]) -> Iterator[str]:
    marks = page.marks
    so_far = " so far" if any(mark.is_pending for mark in marks.grades.values()) else ""
    yield f"# Feedback on {page.notebook_file.stem}\n"
    yield f"{html.escape(page.student)}: **{round(marks.score, 2):g} / {marks.points:g}**{so_far}."
    yield "This is a graded copy of your work. Each hint is under its `check` cell.\n"
    yield "| Question | Mark |\n|---|---|"
    for label in map(grade_id, cells):
        if label in marks.grades:
            yield f"| `{label.removesuffix('_check')}` | {_mark(marks, label)} |"
    if marks.late_penalty:
        yield f"| Late | -{round(marks.late_penalty, 2):g} |"


def _mark(marks: Marks, label: str) -> str:
    mark = marks.grades[label]
    return "not marked yet" if mark.is_pending else f"{round(mark.score, 2):g} / {mark.points:g}"
