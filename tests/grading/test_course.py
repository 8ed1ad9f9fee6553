import json
import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.release.course_build import regenerate_assignment
from fluidlib.teaching.release.new_course import create_course
from tests.grading.helpers import (
    AS_RADIUS,
    FULL,
    NAME,
    Work,
    answer_cell,
    command,
    configured,
    contents,
    labelled,
    master,
    scores,
)

NEW_EXERCISE = """

@exercise(lambda dice: {"side": dice.uniform(1, 9)})
def duct_area(side):
    return side**2
"""


def edit_master(course, change):
    file = master(course.root / "source")
    notebook = nbformat.read(file, 4)
    change(notebook.cells)
    nbformat.write(notebook, file)


def add_exercise(cells):
    cells.append(answer_cell("duct_area", "side", "return side * side"))
    cells.append(labelled(new_code_cell("check(duct_area)"), "duct_area_check", 5))


def mark_by_hand(course, student, score):
    with course.gradebook() as gradebook:
        gradebook.find_grade("why", NAME, NAME, student).manual_score = score
        gradebook.db.commit()


def test_the_release_holds_no_solution(course):
    release = contents(course.folder("release", NAME))
    assert {path.name for path in release} == {f"{NAME}.ipynb", "checks.json", "table.csv"}
    for secret in (b"QUARTER_PI * diameter", b"Continuity demands", b"2000", b"only in the ref"):
        assert secret not in release[course.folder("release", NAME) / f"{NAME}.ipynb"]


def test_init_works_without_the_environment_on_the_path(tmp_path, solutions, monkeypatch):
    monkeypatch.setenv("PATH", "")
    command("fluidlib", "init", "Fluids 2 (é)", "--solutions", solutions, cwd=tmp_path)
    course = Course.open(tmp_path / "Fluids 2 (é)")
    assert (course.course_id, course.assignments()) == ("Fluids_2", [NAME])
    with course.gradebook() as gradebook:
        assert gradebook.find_assignment(NAME).max_score == 10


def test_init_leaves_a_course_or_a_used_folder_alone(course, solutions, tmp_path):
    (tmp_path / "thesis.tex").write_text("mine", encoding="utf-8")
    for folder, complaint in ((course.root, "a course already"), (tmp_path, "in use")):
        before = contents(folder)
        with pytest.raises(CourseError, match=complaint):
            create_course(folder, solutions)
        assert contents(folder) == before


def test_a_failed_init_leaves_nothing_behind(tmp_path, solutions):
    faulty = shutil.copytree(solutions, tmp_path / "faulty")
    (faulty / NAME / "reference.py").write_text("def (", encoding="utf-8")
    with pytest.raises(CourseError, match="reference.py, line 1"):
        create_course(tmp_path / "course", faulty)
    assert not (tmp_path / "course").exists()


def test_a_wrong_folder_or_a_newer_course_is_refused(course, tmp_path):
    with pytest.raises(CourseError, match="--course DIR"):
        Course.open(tmp_path)
    (course.root / "fluidlib_course.json").write_text(json.dumps({"format": 99}), encoding="utf-8")
    with pytest.raises(CourseError, match="newer fluidlib"):
        Course.open(course.root)


def test_an_assignment_is_found_by_its_number_or_suggested(course):
    assert course.assignment("ps90") == course.assignment(f"source/{NAME}/") == NAME
    with pytest.raises(CourseError, match=f"Did you mean {NAME}"):
        course.assignment("ps90_smaple")


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("c.Sandbox.cell_second = 3", "Use cell_seconds"),
        ("c.Sandbox.memory_megabytes = '1G'", "above zero"),
        ("c.Sandbox.isolation = True", '"required"'),
        ("c.Sandbox.processes = many", "NameError"),
    ],
)
def test_a_slip_in_the_configuration_is_named(course, line, complaint):
    Work(course).hand_in("ada")
    with pytest.raises(CourseError, match=complaint):
        grade_class.grade(configured(course, line), NAME)


def test_nbgrader_is_refused_in_one_line_when_told_to_run_nothing(course):
    Work(course).hand_in("ada")
    refused = command("nbgrader", "autograde", NAME, "--no-execute", cwd=course.root, check=False)
    assert refused.returncode == 1
    assert "leave out --no-execute" in refused.stderr and "Traceback" not in refused.stderr


def test_an_exercise_can_be_added_after_marking(course):
    Work(course).hand_in("ada")
    grade_class.grade(course, NAME)
    mark_by_hand(course, "ada", 2.5)
    edit_master(course, add_exercise)
    before = contents(course.root / "release")
    with pytest.raises(CourseError, match="add that exercise to reference.py"):
        regenerate_assignment(course, NAME)
    assert contents(course.root / "release") == before

    with (course.folder("source", NAME) / "reference.py").open("a", encoding="utf-8") as file:
        file.write(NEW_EXERCISE)
    regenerate_assignment(course, NAME)
    Work(course, duct_area="def duct_area(side):\n    return side**2").hand_in("bo")
    summary = grade_class.grade(course, NAME)
    assert (summary.scores, summary.points) == ({"ada": 9.5, "bo": 12}, 15)


def test_a_cell_with_marks_by_hand_cannot_be_dropped(course):
    Work(course).hand_in("ada")
    grade_class.grade(course, NAME)
    mark_by_hand(course, "ada", 2.5)
    edit_master(course, lambda cells: cells.pop())
    with pytest.raises(CourseError, match="why is gone"):
        regenerate_assignment(course, NAME)
    assert grade_class.grade(course, NAME).scores == {"ada": 9.5}

    mark_by_hand(course, "ada", None)
    regenerate_assignment(course, NAME)
    assert grade_class.grade(course, NAME).points == 7


def test_an_ordinary_nbgrader_assignment_of_two_notebooks_is_graded(course):
    cells = nbformat.read(master(course.root / "source"), 4).cells[8:10]  # litres, and its asserts
    source = course.folder("source", "extra")
    source.mkdir()
    for part in ("part1", "part2"):
        nbformat.write(nbformat.v4.new_notebook(cells=cells), source / f"{part}.ipynb")
    regenerate_assignment(course, "extra")
    submitted = course.folder("submitted", "extra", "ada")
    submitted.mkdir(parents=True)
    shutil.copy(source / "part2.ipynb", submitted / "part2 (1).ipynb")
    summary = grade_class.grade(course, "extra")
    assert (summary.scores, summary.points) == ({"ada": 1}, 2)
    assert "There is no part1.ipynb" in summary.attention["ada"][0]


def test_stock_nbgrader_takes_an_assignment_from_release_to_fetched_feedback(course, tmp_path):
    def instructor(*arguments):
        return command("nbgrader", *arguments, cwd=course.root)

    def student(*arguments):
        where = [
            f"--Exchange.root={course.root / 'exchange'}",
            f"--Exchange.cache={tmp_path / 'c'}",
        ]
        command("nbgrader", *arguments, "--course=fluids101", *where, cwd=tmp_path)

    instructor("release_assignment", NAME)
    student("fetch_assignment", NAME)
    (tmp_path / NAME / f"{NAME}.ipynb").write_bytes(Work(course, pipe_velocity=AS_RADIUS).content())
    validated = command("nbgrader", "validate", f"{NAME}.ipynb", cwd=tmp_path / NAME).stdout
    assert "1 CELL(S)" in validated and "used as a radius" in " ".join(validated.split())
    student("submit", NAME)
    instructor("collect", NAME)
    (login,) = course.students("submitted", NAME)
    Work(course).hand_in("from_an_lms")  # with no receipts, which release_feedback needs
    for step in ("autograde", "generate_feedback", "release_feedback"):
        instructor(step, NAME)
    student("fetch_feedback", NAME)
    instructor("export")

    assert scores(course, login) == FULL | {"pipe_velocity": 0}
    (fetched,) = (tmp_path / NAME / "feedback").glob("*/*.html")
    assert "The diameter was used as a radius." in fetched.read_text(encoding="utf-8")
    assert ",5.0,10.0" in (course.root / "grades.csv").read_text(encoding="utf-8")
    assert grade_class.grade(course, NAME).graded == []  # both routes leave the same thing behind
