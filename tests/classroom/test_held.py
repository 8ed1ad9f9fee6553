"""A mark that rests on a guess is listed, and held from export until it is settled."""

import zipfile
from datetime import datetime

import nbformat
import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.roster import enrolled, import_roster
from fluidlib.teaching.intake.collect import collect
from fluidlib.teaching.marks import deadlines
from fluidlib.teaching.marks.masters import rebuild_course
from tests.classroom.helpers import NOTEBOOK, mark_by_hand, stamp, write_zip
from tests.grading.helpers import AS_RADIUS, NAME, Work, contents

SAM = "samplesam_LATE_105_1_"


@pytest.fixture(scope="module")
def graded_course(enrolled_course, copy_of, tmp_path_factory):
    """Both have 7 and 3 by hand. Canvas says that znunez was on time, and sam late."""
    course = copy_of(enrolled_course)
    files = dict.fromkeys([f"nunezzoe_101_2_{NOTEBOOK}", SAM + NOTEBOOK], Work(course).content())
    deadlines.set_due_date(course, NAME, datetime(2020, 2, 12, 17))
    collect(course, NAME, write_zip(tmp_path_factory.mktemp("download"), files))
    grade_class.grade(course, NAME, jobs=1)
    for login in ("znunez", "sam"):
        mark_by_hand(course, login, 3)
    return course


@pytest.fixture
def course(graded_course, copy_of):
    return copy_of(graded_course)


def test_unknown_lateness_is_held_only_where_it_could_cost_something(course, run, marks):
    assert marks(course)["sam"] == ("10", "final")
    run(course, "late", "--percent-per-day", "10", "--grace-minutes", "15")
    assert marks(course)["sam"] == marks(course, "--partial")["sam"] == ("", "held")
    assert marks(course)["znunez"] == marks(course, "--before-penalty")["sam"] == ("10", "final")
    for listing in (["settle", "ps90"], ["grade", "ps90"]):
        assert "sam: Late by an unknown time" in run(course, *listing)
    run(course, "settle", "ps90", "SAM", "--submitted", "2020-02-13 18:00 UTC")
    assert marks(course)["sam"] == ("8", "final")


def test_work_with_no_time_is_held_unless_collected_by_the_due_date(course, run, marks, tmp_path):
    run(course, "collect", "ps90", write_zip(tmp_path, {f"lee/{NOTEBOOK}": Work(course).content()}))
    run(course, "grade", "ps90")
    run(course, "late", "--percent-per-day", "10")
    assert marks(course, "--partial")["lee"] == ("", "held")
    run(course, "due", "ps90", "2999-01-01")
    assert marks(course, "--partial")["lee"] == ("7", "needs marking")


def test_held_feedback_stays_back_too(course, run, tmp_path):
    run(course, "late", "--percent-per-day", "10")
    printed = run(course, "export", "--to", "feedback", "--output", tmp_path / "pages.zip")
    assert "fluidlib settle" in printed
    assert zipfile.ZipFile(tmp_path / "pages.zip").namelist() == [f"{NAME}/znunez_{NAME}.html"]


def test_a_mark_over_a_lowered_maximum_is_held_and_extra_credit_is_not(course, run, marks):
    mark_by_hand(course, "sam", 1)
    with course.gradebook() as gradebook:
        gradebook.find_grade("why", NAME, NAME, "sam").extra_credit = 2
        gradebook.db.commit()
    path = course.folder("source", NAME) / NOTEBOOK
    master = nbformat.read(path, 4)
    master.cells[-1].metadata.nbgrader.points = 1
    nbformat.write(master, path)
    rebuild_course(course.root)
    assert (marks(course)["znunez"], marks(course)["sam"]) == (("", "held"), ("10", "final"))
    assert "why has a mark of 3, and is worth 1" in run(course, "settle", "ps90")
    run(course, "settle", "ps90", "--all")
    assert marks(course)["znunez"] == ("10", "final")
    mark_by_hand(course, "znunez", 30)
    assert marks(course)["znunez"] == ("", "held")


@pytest.mark.parametrize(
    ("change", "doubt"),
    [
        ({"litres": ""}, "has 3 answers where an earlier one has 4"),
        ({"why": "It is pushed."}, "why was changed after it was marked by hand"),
    ],
)
def test_a_doubtful_resubmission_is_held(course, run, marks, tmp_path, change, doubt):
    again = {f"nunezzoe_101_9_{NOTEBOOK}": Work(course, **change).content()}
    run(course, "collect", "ps90", write_zip(tmp_path, again))
    assert doubt in run(course, "grade", "ps90")
    assert marks(course)["znunez"] == ("", "held")
    run(course, "settle", "ps90", "znunez")
    assert marks(course)["znunez"] == ("9" if "litres" in change else "10", "final")


def test_newer_work_stays_ungraded_when_a_date_is_set(course, run, marks):
    Work(course, pipe_velocity=AS_RADIUS).hand_in("znunez", timestamp="2020-02-11 09:00:00 UTC")
    run(course, "due", "ps90", "2020-02-20")
    assert marks(course)["znunez"] == ("", "not graded")


@pytest.mark.parametrize(
    ("words", "message"),
    [(["lee"], "lee is absent"), (["--submitted", "2020-02-13"], "Name the students")],
)
def test_settling_nobody_says_so(course, run, words, message):
    with pytest.raises(CourseError, match=message):
        run(course, "settle", "ps90", *words)


def test_report_and_export_only_read(course, run, tmp_path):
    run(course, "late", "--percent-per-day", "10")
    mark_by_hand(course, "znunez", 2, "A comment that the stored page lacks.")
    (course.root / ".fluidlib.lock").unlink(missing_ok=True)
    before = contents(course.root)
    run(course, "report", "ps90", "--output", tmp_path / "report.html")
    for to in ("csv", "canvas", "moodle", "brightspace"):
        run(course, "export", "--to", to, "--output", tmp_path / "out.csv")
    for to in ("feedback", "canvas-feedback"):
        run(course, "export", "--to", to, "--output", tmp_path / "out.zip")
    run(course, "export", "--to", "marking", "--output", tmp_path / "out.xlsx")
    assert contents(course.root) == before


def blackboard(course, folder, login, time):
    name = f"Set_{login}_attempt_{time}_{NOTEBOOK}"
    return write_zip(folder, {name: Work(course).content()})


def test_the_course_remembers_its_zone_and_a_long_day_is_one_day(course, run, marks, tmp_path):
    # New York's clocks went back on Sunday 1 November 2020, so this is 24.5 hours late.
    run(course, "due", "ps90", "2020-10-31 20:00", "--timezone", "America/New_York")
    run(course, "late", "--percent-per-day", "10")
    run(course, "collect", "ps90", blackboard(course, tmp_path, "lee", "2020-11-01-19-30-00"))
    assert stamp(course, "lee") == "2020-11-02 00:30:00"
    run(course, "grade", "ps90")
    assert marks(course, "--partial")["lee"][0] == "6.3"
    assert "20:00 EDT" in run(course, "due", "ps90")


def test_an_extension_can_be_given_before_the_work_is_in(course, run, marks, tmp_path):
    run(course, "late", "--percent-per-day", "10")
    run(course, "due", "ps90", "2020-02-15 17:00", "--student", "LEE", "--timezone", "UTC")
    assert "lee: until Sat 15 Feb 2020, 17:00 UTC" in run(course, "due")
    assert marks(course)["lee"] == ("", "absent")
    run(course, "collect", "ps90", blackboard(course, tmp_path, "lee", "2020-02-15-18-00-00"))
    assert marks(course, "--partial")["lee"] == ("", "not graded")
    run(course, "grade", "ps90")
    assert marks(course, "--partial")["lee"][0] == "6.3"


def test_a_login_in_another_case_is_the_same_student(course, run, marks, tmp_path):
    (tmp_path / "more.csv").write_text("login,name\nJDoe,Jane Doe\n", encoding="utf-8")
    import_roster(course, tmp_path / "more.csv")
    run(course, "late", "--percent-per-day", "10")
    run(course, "due", "ps90", "2020-02-15", "--student", "JDoe")
    Work(course).hand_in("jdoe", timestamp="2020-02-14 09:00:00 UTC")
    run(course, "grade", "ps90")
    assert [s.name for s in enrolled(course) if s.login.lower() == "jdoe"] == ["Jane Doe"]
    found = marks(course, "--partial")
    assert found["JDoe"] == ("7", "needs marking") and "jdoe" not in found
    again = write_zip(tmp_path, {f"JDoe/{NOTEBOOK}": Work(course, why="More.").content()})
    assert collect(Course.open(course.root), NAME, again).replaced == ["jdoe"]


def test_a_group_shares_one_upload_when_asked(course, run, marks, tmp_path):
    table = tmp_path / "groups.csv"
    table.write_text("login_id,group_name\nznunez,Red\nlee,Red\n007,Blue\n", encoding="utf-8")
    assert marks(course)["lee"] == ("", "absent")
    assert "Red: lee, znunez" in run(course, "groups", "ps90", table)
    assert (marks(course)["lee"], marks(course)["007"]) == (("10", "final"), ("", "absent"))
    Work(course, pipe_velocity=AS_RADIUS).hand_in("lee")
    assert "lee and znunez handed in different work" in run(course, "grade", "ps90")
    assert marks(course)["lee"] == marks(course)["znunez"] == ("", "held")
    run(course, "groups", "ps90", "--none")
    assert marks(course, "--partial")["lee"] == ("5", "needs marking")


def test_canvas_export_warns_of_a_second_penalty(course, run, tmp_path):
    run(course, "late", "--percent-per-day", "10")
    run(course, "settle", "ps90", "sam")
    output = tmp_path / "canvas.csv"
    assert "--before-penalty" in run(course, "export", "--to", "canvas", "--output", output)
    assert "sam,Group B,9\n" in output.read_text(encoding="utf-8")
    run(course, "export", "--to", "canvas", "--output", output, "--before-penalty")
    assert "sam,Group B,10\n" in output.read_text(encoding="utf-8")
