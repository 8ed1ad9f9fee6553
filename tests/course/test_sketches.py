"""Every task's sketch is inside its notebook, small, described and legible."""

import base64
import copy
import re
import shutil

import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

from fluidlib.errors import CourseError
from fluidlib.figures.picture import Picture
from fluidlib.teaching.release import sketches
from fluidlib.teaching.release.new_course import create_course
from tests.course.content import ASSIGNMENTS, blank_path, master_path, read
from tests.course.layout import all_faults

LARGEST = 25_000  # bytes
SKETCHED = [name for name in ASSIGNMENTS if sketches.functions(name)]


def attachments(notebook):
    return {file: data for c in notebook.cells for file, data in c.get("attachments", {}).items()}


@pytest.mark.parametrize("assignment", SKETCHED)
def test_students_get_every_sketch_small_and_described(assignment):
    blank = read(blank_path(assignment))
    files = attachments(blank)
    assert set(files) == {f"{name}.png" for name in sketches.functions(assignment)}
    assert files == attachments(read(master_path(assignment)))
    for cell in blank.cells:
        for alt, file in re.findall(r"!\[(.*?)\]\(attachment:(.*?)\)", cell.source):
            assert len(alt.split()) >= 8
            assert len(base64.b64decode(cell.attachments[file]["image/png"])) < LARGEST


@pytest.mark.parametrize("assignment", SKETCHED)
def test_labels_are_apart_and_name_real_arguments(assignment):
    text = "\n".join(sketches.LINK.sub("", c.source) for c in read(blank_path(assignment)).cells)
    for name, draw in sketches.functions(assignment).items():
        picture = draw()
        picture.canvas.draw()
        assert not all_faults(picture), name
        labels = " ".join(label.get_text() for ax in picture.figure.axes for label in ax.texts)
        words = re.sub(r"\$.*?\$", "", f"{labels} {picture.description}")
        assert set(re.findall(r"\w+_\w+", words)) <= set(re.findall(r"\w+", text)), name


def test_a_sketch_is_attached_once_and_replaced_when_it_differs():
    cell = new_markdown_cell("![](attachment:outlet_valve.png) ![](attachment:siphon_flow.png)")
    master = new_notebook(cells=[cell])
    sketches.attach("ps12_siphon", master)
    built = copy.deepcopy(master)
    assert cell.source.startswith("![The same siphon with a valve")
    sketches.attach("ps12_siphon", master)
    assert master == built
    cell.attachments["outlet_valve.png"] = cell.attachments["siphon_flow.png"]
    sketches.attach("ps12_siphon", master)
    assert master == built


def test_a_pasted_picture_is_kept_and_an_unused_one_dropped():
    pasted = {"image.png": {"image/png": "AAAA"}}
    cell = new_markdown_cell("![A rig](attachment:image.png)")
    cell.attachments = pasted | {"old.png": {"image/png": "BBBB"}}
    sketches.attach("ps99_mine", new_notebook(cells=[cell]))
    assert (cell.source, cell.attachments) == ("![A rig](attachment:image.png)", pasted)


def test_a_missing_or_undescribed_sketch_is_named(monkeypatch):
    master = new_notebook(cells=[new_markdown_cell("![](attachment:weir.png)")])
    with pytest.raises(CourseError, match="ps12.py needs a function called weir"):
        sketches.attach("ps12_siphon", master)
    monkeypatch.setattr(sketches, "functions", lambda _: {"weir": Picture})
    with pytest.raises(CourseError, match="a description in plain words"):
        sketches.attach("ps12_siphon", master)


def test_sketches_reach_a_course_folders_release(tmp_path):
    name = "ps12_siphon"
    shutil.copytree(master_path(name).parent, tmp_path / "solutions" / name)
    course = create_course(tmp_path / "course", tmp_path / "solutions")
    released = read(course.folder("release", name) / f"{name}.ipynb")
    assert attachments(released) == attachments(read(master_path(name))) != {}
