"""Every assignment of the course, from `fluidlib init` to its feedback page."""

import copy
import html
import json
import re
import shutil

import nbformat
import pytest

from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.material import solutions_folder
from fluidlib.teaching.course.records import read_record
from fluidlib.teaching.release.new_course import create_course
from tests.grading.helpers import page

NAMES = sorted(master.parent.name for master in solutions_folder().glob("*/*.ipynb"))


@pytest.mark.parametrize("name", NAMES)
def test_the_master_earns_everything_and_the_blank_nothing(name, tmp_path):
    course = create_course(tmp_path / "course", only=[name])
    files = {step: course.folder(step, name) / f"{name}.ipynb" for step in ("source", "release")}
    for student, file in files.items():
        course.folder("submitted", name, student).mkdir(parents=True)
        shutil.copy(file, course.folder("submitted", name, student))
    master, blank = (nbformat.read(file, 4) for file in files.values())
    bare = [{"cell_type": cell.cell_type, "source": cell.source} for cell in master.cells]
    course.folder("submitted", name, "unlabelled").mkdir(parents=True)
    file = course.folder("submitted", name, "unlabelled") / f"{name}.ipynb"
    file.write_text(json.dumps({"cells": bare}), encoding="utf-8")
    # From an edition without the sketches, with the code done and the written answer left.
    older = copy.deepcopy(blank)
    for cell, model in zip(older.cells, master.cells, strict=True):
        cell.pop("attachments", None)
        sketchless = re.sub(r"\n*!\[.*\)", "", cell.source)
        cell.source = model.source if cell.cell_type == "code" else sketchless
    course.folder("submitted", name, "older").mkdir(parents=True)
    nbformat.write(older, course.folder("submitted", name, "older") / f"{name}.ipynb")
    summary = grade_class.grade(course, name, jobs=1)

    roles = [cell.metadata.get("nbgrader", {}) for cell in master.cells]
    automatic = sum(role["points"] for role in roles if role.get("grade") and not role["solution"])
    assert summary.scores == dict.fromkeys(["source", "unlabelled", "older"], automatic) | {
        "release": 0
    }
    assert automatic > 0 and summary.to_mark == 2
    assert [(name, len(notes)) for name, notes in summary.attention.items()] == [("unlabelled", 1)]
    findings = {found.finding for found in read_record(course, name, "release").exercises.values()}
    assert findings == {"not_attempted"}

    feedback = page(course, "release", name)
    assert not re.search(r"<code>[^<]*\\[a-z]|<m[io]>\\[a-z]", feedback), "a formula is not set"
    shown = html.unescape(re.sub(r"<[^>]+>", "", feedback))
    given = "\n".join(cell.source for cell in blank.cells)
    lines = {line.strip() for cell in master.cells for line in cell.source.splitlines()}
    withheld = [line for line in lines if len(line) > 20 and line not in given]
    assert withheld and not [line for line in withheld if line in shown]
