"""docs/customising.md, followed to the letter; and what `build` says of a faulty edit."""

import re
import shlex
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.marks.masters import rebuild_course
from fluidlib.teaching.marks.standing import Status, class_results
from fluidlib.teaching.release.new_course import create_course
from tests.grading.helpers import NAME, contents, labelled

PAGE = (Path(__file__).parents[2] / "docs" / "customising.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"(?ms)^```\w*\n(.*?)\n```", PAGE)
PS01 = "ps01_kinematics"


def test_an_instructor_follows_the_page(tmp_path, run):
    dates, extension, reference, answer, test, rebuild = BLOCKS
    root = create_course(tmp_path / "course", only=[PS01]).root
    source = root / "source" / PS01
    master = nbformat.read(source / f"{PS01}.ipynb", 4)

    def follow(block):
        return "".join(run(Course.open(root), *shlex.split(x)[1:]) for x in block.splitlines())

    def jdoe():
        results = class_results(Course.open(root), PS01)
        return results.standings[0], results.out_of

    # Every function is right, and the new one has the page's mistake. It is two days late.
    work = nbformat.from_dict(master)
    work.cells.append(new_code_cell("def mass_flow(v, d, rho): return v * math.pi * d**2 / 4"))
    folder = root / "submitted" / "jdoe" / PS01
    folder.mkdir(parents=True)
    nbformat.write(work, folder / f"{PS01}.ipynb")
    (folder / "timestamp.txt").write_text("2027-02-14 17:10:00 UTC", encoding="utf-8")

    assert "due Fri 12 Feb 2027, 17:00 GMT" in follow(dates)
    assert "up to date" in follow(rebuild)
    assert jdoe()[0].mark == pytest.approx(0.8 * 27)
    follow(extension)
    assert jdoe()[0].mark == 27

    next(c for c in master.cells if c.source == "check(pipe_velocity)").metadata.nbgrader.points = 6
    master.cells += [
        labelled(new_code_cell(answer), "mass_flow", solution=True),
        labelled(new_code_cell(test), "mass_flow_check", 2),
    ]
    nbformat.write(master, source / f"{PS01}.ipynb")
    with (source / "reference.py").open("a", encoding="utf-8") as file:
        file.write(f"\n\n{reference}\n")
    build, grade = rebuild.splitlines()
    assert f"updated {PS01}" in follow(build)
    assert jdoe()[0].status is Status.NOT_GRADED
    follow(grade)
    standing, out_of = jdoe()
    assert (standing.mark, out_of) == (30, 35)
    assert standing.record.exercises["mass_flow"].mistake == "density_left_out"
    released = b"".join(contents(root / "release").values())
    assert b"def mass_flow" in released and b"That is the volume flow" in released
    assert b"density * velocity" not in released and b"oil_pipes" not in released


def edit(course, file, old, new):
    path = course.folder("source", NAME) / file
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_check_sees_a_changed_hidden_test_and_writes_nothing(course):
    assert rebuild_course(course.root, check=True) == []
    edit(course, f"{NAME}.ipynb", "litres(2) == 2000", "litres(3) == 3000")
    before = contents(course.root)
    assert rebuild_course(course.root, check=True) == [NAME]
    assert contents(course.root) == before
    assert rebuild_course(course.root, ["ps90"]) == [NAME]
    assert rebuild_course(course.root) == []


SPARE = "@exercise(lambda dice: {'x': dice.uniform(1, 9)})\ndef spare(x):\n    return x\n\n"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("4 * flow /", "4 * flo /", "exercise pipe_velocity: the reference fails"),
        ("0.316 /", "0.36 /", "exercise smooth_factor: the notebook's own solution does not pass"),
        (
            "@pipe_velocity.mistake",
            f"{SPARE}@pipe_velocity.mistake",
            "exercise spare: .* test cell",
        ),
    ],
    ids=["raises", "disagrees with the master", "has no cell"],
)
def test_faulty_reference_is_reported_by_exercise_and_changes_nothing(course, old, new, message):
    edit(course, "reference.py", old, new)
    before = contents(course.root)
    with pytest.raises(CourseError, match=f"{NAME}.*{message}"):
        rebuild_course(course.root)
    assert contents(course.root) == before
