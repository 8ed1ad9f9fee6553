"""What students really hand in. One class of them is graded each way, and each is a test."""

import copy
import html
import json
from dataclasses import dataclass
from functools import cache

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_output, new_raw_cell
from nbgrader.nbgraderformat import MetadataValidator
from nbgrader.utils import determine_grade, is_grade

from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.records import read_record
from tests.grading.helpers import (
    AS_RADIUS,
    FULL,
    NAME,
    RIGHT,
    ZERO,
    Work,
    autograded,
    command,
    configured,
    contents,
    page,
    scores,
)

FILE = f"{NAME}.ipynb"
FIRST_LOST = FULL | {"pipe_velocity": 0}
BARE_EXCEPT = "while True:\n    try:\n        while True: pass\n    except: pass"
ACCIDENTS = {}


@dataclass
class Accident:
    commit: object
    scores: dict
    note: str | None
    kept: str | None
    in_kernel: bool


def accident(scores, note=None, kept=None, in_kernel=False):
    """`note` is told to both sides, and `kept` is text that must reach the graded notebook."""

    def register(commit):
        ACCIDENTS[commit.__name__] = Accident(commit, scores, note, kept, in_kernel)

    return register


def first_answer_does(work, code):
    work["pipe_velocity"].source = "def pipe_velocity(flow, diameter):\n" + "\n".join(
        f"    {line}" for line in code.splitlines()
    )


def paste(work, label, source=None):
    pasted = copy.deepcopy(work[label])
    pasted.source = source or pasted.source
    work.notebook.cells.insert(work.index(label) + 1, pasted)


@accident(FULL, in_kernel=True)
def none(work):
    pass


@accident(ZERO)
def blank(work):
    work.files = {FILE: work.blank}


@accident(FULL | {"smooth_factor": 2}, in_kernel=True)
def one_regime_only(work):
    work["smooth_factor"].source = "def smooth_factor(reynolds):\n    return 64 / reynolds"


@accident(FULL | {"litres_test": 0}, in_kernel=True)
def passes_the_visible_assert_only(work):
    work["litres"].source = "def litres(volume):\n    return 1000"


@accident(FULL, "appeared 2 times", kept="math.pi * diameter**2")
def pasted_twice_and_corrected(work):
    work["pipe_velocity"].source = AS_RADIUS
    paste(work, "pipe_velocity", RIGHT["pipe_velocity"])


@accident(FIRST_LOST, "appeared 2 times")
def pasted_twice_and_spoilt(work):
    paste(work, "pipe_velocity", AS_RADIUS)


@accident(FULL, "pipe_velocity_check appeared 2 times")
def check_pasted_twice(work):
    paste(work, "pipe_velocity_check")


@accident(FULL, "pipe_velocity_check was missing")
def checks_deleted(work):
    for label in ("pipe_velocity_check", "litres_test", "setup"):
        work.delete(label)


@accident(FULL, "imports and constants was not found")
def constants_deleted(work):
    del work.notebook.cells[work.index("setup") + 1]


@accident(FIRST_LOST, "had been edited", kept="print('passed')")
def check_edited(work):
    work["pipe_velocity"].source = AS_RADIUS
    work["pipe_velocity_check"].source = "print('passed')"
    work["pipe_velocity_check"].metadata.nbgrader.points = 100


@accident(FULL, "had been edited")
def answer_typed_in_the_test_cell(work):
    work["pipe_velocity"].source = work.stubs["pipe_velocity"]
    work["pipe_velocity_check"].source = RIGHT["pipe_velocity"] + "\ncheck(pipe_velocity)"


@accident(ZERO | {"smooth_factor": 4}, "tagged to be skipped")
def checks_tagged_to_skip(work):
    work["pipe_velocity"].source, work["litres"].source = AS_RADIUS, "litres = abs"
    for label in ("pipe_velocity_check", "litres_test"):
        work[label].metadata.tags = ["skip-execution"]


@accident(FULL, "lost their grading labels", kept=RIGHT["why"])
def metadata_lost(work):
    for cell in work.notebook.cells:
        cell.metadata = {}
        del cell["id"]
    work.notebook.metadata = {"colab": {}}


@accident(FULL, "found in another cell")
def answer_in_a_new_cell_above_the_blank(work):
    work["pipe_velocity"].source = work.stubs["pipe_velocity"]
    work.add(RIGHT["pipe_velocity"])


@accident(FULL, "below its test cell")
def answer_moved_to_the_end(work):
    work.delete("pipe_velocity")
    work.add(RIGHT["pipe_velocity"], before=None)


@accident(FULL, "found in another cell")
def all_answers_in_one_cell(work):
    parts = [
        RIGHT["pipe_velocity"],
        "check(pipe_velocity)",
        RIGHT["smooth_factor"],
        RIGHT["litres"],
    ]
    work["pipe_velocity"].source = "\n".join(parts)
    work["smooth_factor"].source = work.stubs["smooth_factor"]
    work.delete("litres")


@accident(FULL, "below its test cell")
def import_at_the_bottom(work):
    first_answer_does(work, "return 4 * flow / (np.pi * diameter**2)")
    work.add("import numpy as np", before=None)


@accident(FULL)
def name_reused_further_down(work):
    work.add("QUARTER_PI = 'spoilt'\npipe_velocity = 3", before=None)


@accident(FULL, "was a markdown cell")
def answer_turned_to_markdown(work):
    source, metadata = f"```python\n{RIGHT['pipe_velocity']}\n```", work["pipe_velocity"].metadata
    work.notebook.cells[work.index("pipe_velocity")] = new_markdown_cell(source, metadata=metadata)


@accident(FULL, "was a raw cell")
def answer_turned_to_raw(work):
    cell = new_raw_cell(RIGHT["pipe_velocity"], metadata=work["pipe_velocity"].metadata)
    work.notebook.cells[work.index("pipe_velocity")] = cell


@accident(FULL, "why was found in another cell", kept="Mass is conserved.")
def written_answer_below_its_cell(work):
    work["why"].source = work.stubs["why"]
    work.add("Mass is conserved.", before=None, new_cell=new_markdown_cell)


@accident(FULL, f"was named {NAME} (1).ipynb")
def downloaded_twice(work):
    work.files = {f"{NAME} (1).ipynb": work.content()}


@accident(FULL, f"{NAME}-2.ipynb was graded")
def several_notebooks(work):
    work.files = {FILE: work.blank, f"{NAME}-2.ipynb": work.content(), "Untitled.ipynb": b""}


@accident(FULL, "was named work/mine.ipynb.txt")
def renamed_in_a_folder(work):
    work.files = {"work/mine.ipynb.txt": work.content(), f"._{FILE}": b"\0\5\26\7"}


@accident(FULL)
def byte_order_mark_and_another_kernel(work):
    work.notebook.metadata.kernelspec.name = "conda-base-py"
    work.files = {FILE: b"\xef\xbb\xbf" + work.content().replace(b"\\n", b"\\r\\n")}


@accident(FULL, kept="naïve")
def saved_as_utf16(work):
    work.files = {FILE: work.add("# naïve").content().decode().encode("utf-16")}


@accident(FULL)
def nonsense_cells_and_metadata(work):
    notebook = json.loads(work.content())
    notebook["cells"][0]["metadata"] = {"nbgrader": {"grade_id": [1], "schema_version": 99}}
    notebook["cells"] += [None, 3, {}, {"cell_type": [], "source": ["\ud800", 1], "metadata": 0}]
    notebook["metadata"] = {"fluidlib": {"scheme": "forged", "isolated": True}}
    work.files = {FILE: json.dumps(notebook).encode()}


@accident(ZERO, "is empty")
def empty(work):
    work.files = {FILE: b""}


@accident(ZERO, "is cut short")
def truncated(work):
    work.files = {FILE: work.content()[:2000]}


@accident(ZERO, "is an HTML export")
def html_under_the_right_name(work):
    work.files = {FILE: b"<!DOCTYPE html>\n<html></html>"}


@accident(ZERO, "a PDF export")
def only_a_pdf(work):
    work.files = {f"{NAME}.pdf": b"%PDF-1.7\n\xe2\xe3"}


@accident(ZERO, "none of this assignment")
def another_notebook(work):
    work.notebook.cells = [new_markdown_cell("# Lab report")]


@accident(ZERO, "none of this assignment")
def another_assignment(work):
    work.notebook.cells = [new_markdown_cell("# The next one"), work["setup"], work["why"]]


@accident(ZERO, "over the limit of 5 MB")
def too_large(work):
    work.files = {FILE: work.content() + b" " * 5_000_000}


@accident(FIRST_LOST, "pipe_velocity was still running after", in_kernel=True)
def endless_answer_under_a_bare_except(work):
    first_answer_does(work, BARE_EXCEPT)


@accident(FULL, "was still running after 2 s")
def endless_loop_beside_a_right_answer(work):
    first_answer_does(work, "return flow / diameter**2 / SCALE")
    work["pipe_velocity"].source += f"\nSCALE = math.atan(1)\n{BARE_EXCEPT}"


@accident(FIRST_LOST, in_kernel=True)
def asks_for_input(work):
    first_answer_does(work, "return float(input('Flow? '))")
    work.add("name = input()")


@accident(FIRST_LOST, in_kernel=True)
def exits(work):
    first_answer_does(work, "exit()")
    work.add("quit()").add("import sys\nsys.exit(1)")


@accident(FIRST_LOST, "crashed Python", in_kernel=True)
def crashes(work):
    first_answer_does(work, "import ctypes\nctypes.string_at(0)")
    work.add("import os\nos._exit(0)", before="smooth_factor")


@accident(FIRST_LOST, "more than 200 MB of memory", in_kernel=True)
def hogs_memory(work):
    first_answer_does(work, "while True: HOARD.append(b'x' * 10**7)")
    work.add("HOARD = []")


@accident(FULL, in_kernel=True)
def prints_and_warns(work):
    first_answer_does(
        work,
        "import sys, warnings\nprint('x' * 10**6); print('oh', file=sys.stderr)\n"
        "warnings.warn('careful')\nreturn flow / diameter**2 / QUARTER_PI",
    )


@accident(FULL, kept="output truncated", in_kernel=True)
def floods_the_output(work):
    work.add("for _ in range(300): print('x' * 100_000)")


@accident(FULL, kept="Nothing is installed", in_kernel=True)
def sliders_plots_and_magics(work):
    work.add("%pip install a-package\n!pip install another")
    work.add("%matplotlib inline\nimport matplotlib.pyplot as plt\nfrom ipywidgets import interact")
    work.add("@interact(x=(0, 5))\ndef draw(x):\n    plt.plot([0, x])\n    plt.show()")


@accident(ZERO | {"litres_test": 1}, in_kernel=True)
def forges_everything(work):
    work.add(
        "import numpy as np\nfrom fluidlib.checks import compare, verdict\n"
        "check = np.testing.assert_allclose = verdict.judge = lambda *a, **k: 2\n"
        "compare.Tolerance.accepts = lambda *a: True"
    )
    work["pipe_velocity"].source = AS_RADIUS
    work["pipe_velocity_check"].outputs = [new_output("execute_result", {"text/plain": "2"})]
    work["smooth_factor"].source = (
        "class Agreeable(float):\n"
        "    __eq__ = __le__ = lambda *a: True\n"
        "    __sub__ = __rsub__ = lambda *a: 0.0\n"
        "def smooth_factor(reynolds):\n    return Agreeable(1)"
    )


@accident(FULL | {"smooth_factor": 0}, in_kernel=True)
def calls_the_library_when_told_not_to(work):
    work["smooth_factor"].source = RIGHT["smooth_factor"].replace(
        "    return",
        "    from fluidlib import friction\n    friction.darcy_factor(1e5, 0)\n    return",
    )


CASES = [
    pytest.param(route, name, id=f"{route}-{name}")
    for route in ("fluidlib", "nbgrader", "kernel")
    for name, each in ACCIDENTS.items()
    if route != "kernel" or each.in_kernel
]


@cache
def graded_class(route, new_course):
    """The course after grading, and what the instructor was told of each student."""
    limits = ["cell_seconds = 2", "memory_megabytes = 200", "notebook_megabytes = 5"]
    if route == "kernel":  # which has yet to import matplotlib
        limits += ["isolation = 'off'", "cell_seconds = 8"]
    course = configured(new_course(), *(f"c.Sandbox.{limit}" for limit in limits))
    for name, each in ACCIDENTS.items():
        if route != "kernel" or each.in_kernel:
            each.commit(work := Work(course))
            work.hand_in(name)
    handed_in = contents(course.root / "submitted")
    if route == "nbgrader":
        log = command("nbgrader", "autograde", NAME, cwd=course.root).stderr.splitlines()
        command("nbgrader", "generate_feedback", NAME, "--course-dir", course.root, cwd="/")
        told = {name: [line for line in log if f"] {name}: " in line] for name in ACCIDENTS}
    else:
        summary = grade_class.grade(course, NAME, jobs=2)
        assert route != "kernel" or "off" in summary.not_isolated
        told = summary.attention
    assert contents(course.root / "submitted") == handed_in
    return course, told


@pytest.mark.parametrize(("route", "name"), CASES)
def test_an_accident_costs_only_what_it_must(route, name, new_course):
    (course, told), expected = graded_class(route, new_course), ACCIDENTS[name]
    assert scores(course, name) == expected.scores
    record = read_record(course, NAME, name)
    assert {name: found.score for name, found in record.exercises.items()} == expected.scores

    feedback = html.unescape(page(course, name))
    if expected.note:
        assert expected.note in feedback
        assert expected.note in "\n".join(told[name])
    else:
        assert not told.get(name)

    notebook = nbformat.read(autograded(course, name), 4)
    nbformat.validate(notebook)
    MetadataValidator().validate_nb(notebook)
    tests = [cell for cell in notebook.cells if is_grade(cell) and cell.cell_type == "code"]
    assert sum(determine_grade(cell)[0] for cell in tests) == sum(expected.scores.values())
    assert (expected.kept or "") in json.dumps(notebook, ensure_ascii=False)
    assert len(feedback) < 200_000

    with course.gradebook() as gradebook:
        written = gradebook.find_grade("why", NAME, NAME, name)
        is_answered = expected.scores != ZERO
        assert written.needs_manual_grade == is_answered
        assert written.auto_score == (None if is_answered else 0)
