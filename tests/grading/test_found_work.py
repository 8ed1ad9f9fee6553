"""Nothing that a student wrote is passed over, and a blank is still a blank."""

import base64
import copy
import html
from functools import cache

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_output, new_raw_cell

from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.records import read_record
from fluidlib.teaching.release.course_build import regenerate_assignment
from tests.grading.helpers import (
    AS_RADIUS,
    FULL,
    NAME,
    PIXEL,
    RIGHT,
    Work,
    answer_cell,
    autograded,
    labelled,
    page,
    scores,
)

FILE, PROSE, PHOTO = f"{NAME}.ipynb", RIGHT["why"], base64.b64decode(PIXEL)
TOOLS = b"def litres(volume):\n    return 1000 * volume"
PASTED = {"image/png": PIXEL}


def add(source, new_cell=new_code_cell, before=None, **fields):
    return lambda work: work.add(source, before, lambda text: new_cell(text, **fields))


def edit(label, change=lambda source: source, offset=0, **fields):
    def commit(work):
        cell = work.notebook.cells[work.index(label) + offset]
        cell.update(source=change(cell.source), **fields)

    return commit


def answer(source, **fields):
    return edit("why", lambda _: source, **fields)


def nothing(work):
    pass


def unlabelled(work):
    edit("why", lambda text: f"{text} {PROSE}", offset=-1)(work)
    work.delete("why")
    work.notebook.cells = [
        {"cell_type": c.cell_type, "source": c.source} for c in work.notebook.cells
    ]


ALONE = nbformat.writes(nbformat.v4.new_notebook(cells=[new_markdown_cell(PROSE)])).encode()
SAVED = [new_output("display_data", PASTED)]
# What the student did, the files beside the notebook, and what the marker must see.
WRITTEN = {
    "comment below": (add(f"# {PROSE}"), {}, PROSE),
    "comment far away": (add(f"# {PROSE}", before="pipe_velocity"), {}, PROSE),
    "comment under a function": (edit("litres", lambda code: f"{code}\n# {PROSE}"), {}, PROSE),
    "comment in a test cell": (edit("litres_test", lambda code: f"{code}\n# {PROSE}"), {}, PROSE),
    "printed": (add(f"print({PROSE!r})", before="litres"), {}, PROSE),
    "typed as code": (add(PROSE, before="litres"), {}, PROSE),
    "raw cell": (add(PROSE, new_raw_cell), {}, PROSE),
    "text cell at the top": (add(PROSE, new_markdown_cell, "setup"), {}, PROSE),
    "formula at the top": (add("$AV = Q$", new_markdown_cell, "setup"), {}, "$AV = Q$"),
    "under the title": (edit("setup", lambda text: f"{text}\n{PROSE}", offset=-1), {}, PROSE),
    "question's cell": (edit("why", lambda text: f"{text}\n\n{PROSE}", offset=-1), {}, PROSE),
    "question's own line": (unlabelled, {}, PROSE),
    "in place of the question": (edit("why", lambda _: PROSE, offset=-1), {}, PROSE),
    "retyped": (answer(f"# {PROSE}", cell_type="code"), {}, PROSE),
    "headed": (edit("litres", lambda code: f"{code}\n# Q4: less area"), {}, "less area"),
    "an address": (add("# https://example.org/a", before="litres"), {}, "example.org/a"),
    "one word": (add("# Continuity"), {}, "Continuity"),
    "text file": (nothing, {"answer.txt": PROSE.encode()}, PROSE),
    "text from Notepad": (nothing, {"answer.txt": PROSE.encode("utf-16")}, PROSE),
    "text box": (nothing, {"onlinetext.html": f"<p><b>{PROSE}</b></p>".encode()}, PROSE),
    "comment in a script": (nothing, {"why.py": f"# {PROSE}".encode()}, PROSE),
    "a notebook of its own": (nothing, {"Untitled.ipynb": ALONE}, PROSE),
    "a file of any other kind": (nothing, {"why.goodnotes": b"\0"}, "why.goodnotes"),
    "scan": (nothing, {"scan.pdf": b"%PDF"}, "scan.pdf"),
    "photo alone": (nothing, {"IMG_1.PNG": PHOTO}, PIXEL),
    "Image": (add("Image('page.png')"), {"page.png": PHOTO}, PIXEL),
    "Image without its file": (add("Image('a.png')", before="litres", outputs=SAVED), {}, PIXEL),
    "link": (answer("![](page.png)"), {"page.png": PHOTO}, PIXEL),
    "link to a laptop": (answer("![](C:/ada/my%20page.png)"), {"my page-1.png": PHOTO}, PIXEL),
    "link with a space": (answer("![](my page.png)"), {"my page.png": PHOTO}, PIXEL),
    "tag": (answer("<img src='img/page.png' width=3000>"), {"page.png": PHOTO}, PIXEL),
    "link to nothing": (answer("![](page.png)"), {}, "page.png was not handed in"),
    "see photo": (answer("See my photo."), {"page.png": PHOTO}, PIXEL),
    "%20": (answer("![](attachment:a%20b.png)", attachments={"a%20b.png": PASTED}), {}, PIXEL),
    "space": (answer("![](attachment:a b.png)", attachments={"a b.png": PASTED}), {}, PIXEL),
    "pasted in the question": (edit("why", offset=-1, attachments={"a.png": PASTED}), {}, PIXEL),
}
BLANK = {
    "untouched": (nothing, {}),
    "label": (edit("litres", lambda code: f"# my answer\n{code}  # litres in a cubic metre"), {}),
    "trial": (add("print('v =', pipe_velocity(1, 2))\n# x = flow / area", before="litres"), {}),
    "empty cells": (lambda work: work.add("", None).add("", None, new_markdown_cell), {}),
    "helper": (nothing, {"tools.py": TOOLS, "checks.json": b"{}"}),
    "another edition": (edit("setup", lambda t: t.replace("The mean", "Our old"), offset=-1), {}),
}
# How the notebook gets `litres`, its own name, and the other files.
HELPERS = {
    "renamed by Canvas": ("from tools import litres", FILE, {"tools-1.py": TOOLS}),
    "named by Canvas": ("from tools import *", FILE, {"quillada_12_345_tools-2.py": TOOLS}),
    "downloaded twice": ("from tools import litres", FILE, {"tools (1).py": TOOLS}),
    "latest copy": ("from tools import litres", FILE, {"tools-1.py": b"", "tools-2.py": TOOLS}),
    "in a folder": ("from tools import litres", FILE, {"mine/tools.py": TOOLS}),
    "flattened": ("from mine.tools import litres", FILE, {"tools.py": TOOLS}),
    "both in one": ("from tools import *", f"a/{FILE}", {"a/tools.py": TOOLS, "tools.py": b""}),
    "other capitals": ("import tools\nlitres = tools.litres", FILE, {"Tools.py.txt": TOOLS}),
    "run": ("%run tools.py", FILE, {"tools-1.py": TOOLS}),
    "a helper's helper": ("from a import *", FILE, {"a.py": b"from b import *", "b-1.py": TOOLS}),
    "data": ("litres = lambda v: v * int(open('d/k.csv').read())", FILE, {"k-1.csv": b"1000"}),
}


@cache
def graded(new_course):
    course, logins = new_course(), {}
    for name, (commit, files, *_) in (WRITTEN | BLANK).items():
        commit(work := Work(course, why="YOUR ANSWER HERE"))
        work.files = {FILE: work.content(), **files}
        work.hand_in(logins.setdefault(name, f"s{len(logins)}"))
    for name, (code, file, files) in HELPERS.items():
        work = Work(course, litres=code)
        work.files = {file: work.content(), **files}
        work.hand_in(logins.setdefault(name, f"s{len(logins)}"))
    grade_class.grade(course, NAME)
    return course, logins


def automatic_score(course, student):
    with course.gradebook() as gradebook:
        return gradebook.find_grade("why", NAME, NAME, student).auto_score


@pytest.mark.parametrize("name", WRITTEN)
def test_a_written_answer_reaches_the_marker_from_anywhere(name, new_course):
    (course, logins), wanted = graded(new_course), WRITTEN[name][2]
    student = logins[name]
    assert (scores(course, student), automatic_score(course, student)) == (FULL, None)
    record, notebook = (
        read_record(course, NAME, student),
        nbformat.read(autograded(course, student), 4),
    )
    nbformat.validate(notebook)
    assert wanted in html.unescape(page(course, student))
    (cell,) = (c for c in notebook.cells if c.metadata.get("nbgrader", {}).get("grade_id") == "why")
    if wanted == PIXEL:
        assert cell.source.count(PIXEL) == 1 and "max-width:100%" in cell.source
        assert record.pictured == ["why"]
    elif name != "link to nothing":
        assert wanted in cell.source and wanted in record.written["why"]


@pytest.mark.parametrize("name", BLANK)
def test_a_blank_is_final_when_nothing_was_added(name, new_course):
    course, logins = graded(new_course)
    assert automatic_score(course, logins[name]) == 0
    assert read_record(course, NAME, logins[name]).written == {}


@pytest.mark.parametrize("name", HELPERS)
def test_a_helper_is_found_under_the_name_that_the_code_uses(name, new_course):
    course, logins = graded(new_course)
    assert scores(course, logins[name]) == FULL


def test_work_in_a_file_that_was_not_graded_is_doubted(course):
    right = Work(course)
    unanswered = Work(course, pipe_velocity=right.stubs["pipe_velocity"])
    half = Work(course, smooth_factor=right.stubs["smooth_factor"], litres=right.stubs["litres"])
    uploads = {
        "newer_blank": {"a.ipynb": right.content(), FILE: right.blank, "z (1).ipynb": right.blank},
        "older_wrong": {
            FILE: right.content(),
            "b.ipynb": Work(course, pipe_velocity=AS_RADIUS).content(),
        },
        "two_versions": {
            FILE: Work(course, pipe_velocity=AS_RADIUS).content(),
            "b.ipynb": right.content(),
        },
        "split": {FILE: unanswered.content(), "b.ipynb": half.content()},
        "script": {FILE: unanswered.content(), "b.py": RIGHT["pipe_velocity"].encode()},
        "cut_short": {FILE: right.blank, "b.ipynb": right.content()[:2000]},
        "export": {FILE: right.blank, "b.pdf": b"%PDF"},
        "any_file": {FILE: right.blank, "b.m": b"function v = pipe_velocity(q, d)"},
        "archive": {FILE: half.content(), "b.tar.gz": b"\x1f\x8b"},
        "no_ending": {FILE: right.blank, "my work": right.content()},
        "no_notebook": {"b.pdf": b"%PDF"},
    }
    for student, right.files in uploads.items():
        right.hand_in(student)
    summary = grade_class.grade(course, NAME)
    doubts = {student: read_record(course, NAME, student).doubts for student in uploads}
    for student in ("newer_blank", "older_wrong", "no_ending"):
        assert (summary.scores[student], doubts.pop(student)) == (7, [])
    assert all(" b." in str(found[0]) for found in doubts.values())


def test_a_blank_copy_of_an_answer_cell_hides_nothing(course):
    work = Work(course)
    for label in ("pipe_velocity", "why"):
        again = copy.deepcopy(work[label])
        again.source = work.stubs[label]
        work.notebook.cells.insert(work.index(label) + 1, again)
    work.hand_in("ada")
    work = Work(course, pipe_velocity=work.stubs["pipe_velocity"])
    work.add(f"```\n{RIGHT['pipe_velocity']}\n```", new_cell=new_markdown_cell).hand_in("bo")
    assert grade_class.grade(course, NAME).scores == {"ada": 7, "bo": 7}
    assert read_record(course, NAME, "ada").written == {"why": PROSE}


def test_answers_are_found_in_a_question_and_in_another_copy(course):
    work = Work(course, why="YOUR ANSWER HERE")
    work["smooth_factor"].source = work.stubs["smooth_factor"]
    edit("smooth_factor", lambda text: f"{text}\n```\n{RIGHT['smooth_factor']}\n```", -1)(work)
    other = Work(course, **work.stubs).add(f"# {PROSE}", before=None)
    work.files = {FILE: work.content(), "Copy1.ipynb": other.content()}
    work.hand_in("ada")
    assert grade_class.grade(course, NAME).scores == {"ada": 7}
    assert PROSE in read_record(course, NAME, "ada").written["why"]


def test_a_test_cell_with_only_hidden_tests_is_not_called_disabled(course):
    master = course.folder("source", NAME) / FILE
    master.write_text(master.read_text("utf-8").replace("assert litres(1) == 1000", ""), "utf-8")
    regenerate_assignment(course, NAME)
    work = Work(course).add("")
    assert work["litres_test"].source.strip() == ""
    work.hand_in("ada")
    summary = grade_class.grade(course, NAME)
    assert (summary.scores, summary.attention) == ({"ada": 7}, {})


def test_a_blank_earns_nothing_from_an_earlier_part_or_a_library(course):
    file = course.folder("source", NAME) / FILE
    master = nbformat.read(file, 4)
    again, test = copy.deepcopy(master.cells[8:10])
    again.metadata.nbgrader.grade_id, test.metadata.nbgrader.grade_id = "again", "again_test"
    again.id, test.id = "again", "again_test"
    given = new_code_cell("from statistics import mean")
    mean = answer_cell("mean", "values", "return sum(values) / len(values)")
    mean_test = labelled(new_code_cell("assert mean([1, 3]) == 2"), "mean_test", 1)
    master.cells[10:10] = [again, test, given, mean, mean_test]
    nbformat.write(master, file)
    regenerate_assignment(course, NAME)
    Work(course).hand_in("ada")
    grade_class.grade(course, NAME)
    assert scores(course, "ada") == FULL | {"again_test": 0, "mean_test": 0}


def test_an_answer_imported_above_its_blank_cell_counts(course):
    for student, files in {"ada": {"tools.py": TOOLS}, "bo": {}}.items():
        work = Work(course, litres=Work(course).stubs["litres"]).add("from tools import litres")
        work.files = {FILE: work.content(), **files}
        work.hand_in(student)
    assert grade_class.grade(course, NAME).scores == {"ada": 7, "bo": 6}
    assert "No module named 'tools'" in str(read_record(course, NAME, "bo").doubts[0])
