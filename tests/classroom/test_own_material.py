"""An instructor's own masters: what a release must leave out, `build`'s errors, and `update`."""

import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from fluidlib.errors import CourseError
from fluidlib.teaching.marks.masters import rebuild_course
from fluidlib.teaching.release.new_course import create_course
from tests.classroom.helpers import NOTEBOOK
from tests.grading.helpers import NAME, Work, command, contents, labelled, write_solutions

AUTOTESTS = """\
python3:
  setup: ""
  hash: "{{snippet}}"
  dispatch: "type({{snippet}})"
  normalize: "str({{snippet}})"
  check: 'assert {{snippet}} == "{{value}}", "{{message}}"'
  success: "print('Passed')"
  templates:
    default:
      - test: "{{snippet}}"
        fail: "wrong value"
"""


def edit(folder, change):
    master = nbformat.read(folder / NOTEBOOK, 4)
    change(master.cells)
    nbformat.write(master, folder / NOTEBOOK)


def released(course):
    return b"".join(contents(course.root / "release").values())


@pytest.mark.parametrize("builder", ["fluidlib", "nbgrader"])
def test_a_model_answers_pictures_are_not_released(course, builder):
    def paste(cells):
        cells[-1].source = (
            "![](attachment:given%20pipe.png) ![](pipe.png)\n### BEGIN SOLUTION\n"
            "![](attachment:answer.png) ![](worked.png)\n### END SOLUTION"
        )
        pictures = {"given pipe.png": "R0lWRU4=", "answer.png": "QU5TV0VS"}
        cells[-1].attachments = {name: {"image/png": data} for name, data in pictures.items()}

    edit(source := course.folder("source", NAME), paste)
    (source / "pipe.png").write_bytes(b"the task's file")
    (source / "worked.png").write_bytes(b"the answer's file")
    if builder == "fluidlib":
        rebuild_course(course.root)
    else:
        command("nbgrader", "generate_assignment", NAME, "--force", cwd=course.root)
    assert b"QU5TV0VS" not in released(course) and b"the answer's file" not in released(course)
    assert b"R0lWRU4=" in released(course) and b"the task's file" in released(course)


def test_build_finds_the_courses_autotests_from_any_folder(course):
    (course.root / "autotests.yml").write_text(AUTOTESTS, encoding="utf-8")
    test = labelled(new_code_cell("### AUTOTEST litres(3)"), "automatic", 1)
    edit(course.folder("source", NAME), lambda cells: cells.append(test))
    assert rebuild_course(course.root) == [NAME]
    assert b'assert str(litres(3)) == \\"3000.0\\"' in released(course)


def test_a_master_that_fails_its_own_assert_is_shown_the_line(course):
    test = labelled(new_code_cell("x = 1\nassert litres(3) == 30, 'too many'"), "mine", 1)
    edit(course.folder("source", NAME), lambda cells: cells.append(test))
    with pytest.raises(CourseError, match="(?s)test cell mine.*litres.3. == 30.*too many") as error:
        rebuild_course(course.root)
    assert "reference.py" not in str(error.value)


def retitle(title):
    return lambda cells: cells[0].update(source=title)


def test_update_renews_what_is_untouched_and_adds_what_is_new(tmp_path, run):
    solutions = write_solutions(tmp_path / "solutions")
    for name in ("ps91_edited", "ps92_deleted", "ps93_in_use"):
        shutil.copytree(solutions / NAME, solutions / name)
    course = create_course(tmp_path / "course", solutions)
    source = course.root / "source"
    edit(source / NAME, lambda cells: cells[2].update(execution_count=7))  # run, and saved
    edit(source / "ps91_edited", lambda cells: cells[4].metadata.nbgrader.update(points=9))
    shutil.rmtree(source / "ps92_deleted")
    shutil.copytree(Work(course).hand_in("sam"), course.folder("submitted", "ps93_in_use", "sam"))
    shutil.rmtree(course.folder("submitted", NAME, "sam"))
    for name in ("ps94_new", "ps95_faulty"):
        shutil.copytree(solutions / NAME, solutions / name)
    (solutions / "ps95_faulty" / "reference.py").write_text("def", encoding="utf-8")
    for folder in solutions.iterdir():
        edit(folder, retitle("# Corrected"))

    def corrected():
        files = course.root.glob("release/*/*.ipynb")
        return sorted(file.parent.name for file in files if b"# Corrected" in file.read_bytes())

    before, edited = contents(course.root), contents(source / "ps91_edited")
    assert f"{NAME}: would be updated" in run(course, "update", "--check")
    assert contents(course.root) == before
    with pytest.raises(CourseError, match="could not be built"):
        run(course, "update")
    assert corrected() == [NAME, "ps94_new"]
    assert course.assignments() == [NAME, "ps91_edited", "ps93_in_use", "ps94_new"]
    printed = run(course, "update", "ps90", "ps91", "ps93")
    assert f"{NAME}: up to date" in printed and "ps91_edited: left alone" in printed
    assert corrected() == [NAME, "ps93_in_use", "ps94_new"]
    assert contents(source / "ps91_edited") == edited
