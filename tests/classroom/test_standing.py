"""What makes a mark stale, and what must not. sam has 7 for code, lee 5, and each 3 by hand."""

import os
import shutil
from datetime import datetime

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell
from nbgrader.apps.api import NbGraderAPI
from nbgrader.coursedir import CourseDirectory

import fluidlib
from fluidlib.errors import CourseError
from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.doubts import WORDS, Doubt, doubts_from
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.jupyter.formgrader import StandingAPI
from fluidlib.teaching.marks.standing import standing
from tests.classroom.helpers import NOTEBOOK, mark_by_hand, read_csv, send
from tests.grading.helpers import (
    AS_RADIUS,
    NAME,
    Work,
    command,
    configured,
    contents,
    labelled,
    master,
    page,
)

needs_exchange = pytest.mark.skipif(os.name == "nt", reason="nbgrader has no exchange on Windows")


@pytest.fixture(scope="module")
def graded_course(enrolled_course, copy_of):
    course = copy_of(enrolled_course)
    Work(course).hand_in("sam", "2020-02-10 09:00:00 UTC")
    Work(course, pipe_velocity=AS_RADIUS).hand_in("lee", "2020-02-10 09:00:00 UTC")
    grade_class.grade(course, NAME, jobs=1)
    for login in ("sam", "lee"):
        mark_by_hand(course, login, 3)
    grade_class.grade(course, NAME, jobs=1)
    return course


@pytest.fixture
def course(graded_course, copy_of):
    return copy_of(graded_course)


def edit(course, name, old, new):
    path = course.folder("source", NAME) / name
    text = path.read_text(encoding="utf-8") if old else ""
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("reference.py", "0.316", "0.3161"),
        ("reference.py", "from_scratch=True", "from_scratch=True, relative=0.02"),
        ("reference.py", "(5e3, 1e5)", "(5e3, 2e5)"),
        (NOTEBOOK, "litres(2) == 2000", "litres(3) == 3000"),
        (NOTEBOOK, '"points": 4', '"points": 5'),
        ("table.csv", "the instructor's", "corrected"),
    ],
    ids=["answer", "tolerance", "cases", "hidden test", "points", "data"],
)
def test_what_can_move_a_score_makes_it_stale(course, run, tmp_path, name, old, new):
    edit(course, name, old, new)
    assert "2 not final" in run(course, "build")
    assert not list((course.root / "feedback").rglob("*.html"))
    assert "changed since it was graded" in run(
        course, "export", "--to", "csv", "--output", tmp_path / "m.csv"
    )
    (row,) = (row for row in read_csv(tmp_path / "m.csv") if row[1] == "sam")
    assert row[6:8] == ["not graded", ""] and "changed since it was graded" in row[-1]
    assert "2 graded" in run(course, "grade", NAME)
    assert standing(course, NAME, "sam").status == "final"


def test_words_and_an_upgrade_leave_a_mark_final_and_renew_its_hint(
    course, run, marks, monkeypatch
):
    edit(
        course,
        "reference.py",
        "4 * flow / (math.pi * diameter**2)",
        "flow / diameter**2 * 4 / math.pi",
    )
    edit(course, "reference.py", "was used as a radius", "is twice the radius")
    edit(course, NOTEBOOK, "Now the friction factor", "Next, the friction factor")
    edit(course, NOTEBOOK, "math.pi / 4", "math.pi/4  # of a circle")
    edit(course, "table.csv~", "", "an editor's copy")
    monkeypatch.setattr(fluidlib, "__version__", "99")
    run(course, "build")
    assert (marks(course)["sam"], marks(course)["lee"]) == (("10", "final"), ("8", "final"))
    assert "0 graded, 2 unchanged" in run(course, "grade", NAME)
    assert "is twice the radius" in page(course, "lee")


def test_a_solvers_last_digits_leave_a_mark_final(course):
    edit(course, "reference.py", "0.316", "0.31600001")
    assert standing(course, NAME, "sam").status == "final"


def test_a_limit_matters_only_to_work_that_met_it(course, marks):
    course = configured(course, "c.Sandbox.notebook_megabytes = 0.02")
    Work(course).add("#" * 30_000).hand_in("007")
    grade_class.grade(course, NAME, jobs=1)
    assert marks(course)["007"] == ("", "held")
    course = configured(course, "c.Sandbox.notebook_megabytes = 1")
    assert (marks(course)["007"], marks(course)["sam"]) == (("", "not graded"), ("10", "final"))


def test_a_reference_that_cannot_be_read_gives_no_final_mark(course):
    edit(course, "reference.py", "4 * flow", "4 * flwo")
    (reason,) = standing(course, "ps90", "SAM").reasons
    assert "exercise pipe_velocity" in reason


def test_work_that_was_cleared_away_keeps_its_mark_or_goes_to_a_person(course, run, marks):
    (course.folder("submitted", NAME, "sam") / NOTEBOOK).unlink()
    run(course, "grade", NAME, "--force")
    assert marks(course)["sam"] == ("10", "final")
    shutil.rmtree(course.root / "submitted")
    edit(course, "reference.py", "0.316", "0.4")
    assert "cannot be graded again" in run(course, "settle", NAME)
    run(course, "settle", NAME, "sam")
    assert (marks(course)["sam"], marks(course)["lee"]) == (("10", "final"), ("", "held"))


def test_a_deleted_source_keeps_its_marks(course, run, marks, tmp_path):
    shutil.rmtree(course.folder("source", NAME))
    run(course, "build")
    assert marks(course)["sam"] == marks(course, "--assignment", "ps90")["sam"] == ("10", "final")
    run(course, "report", "ps90")
    assert "10 / 10" in page(course, "sam")


def test_an_export_tells_of_a_page_that_lags(course, run, tmp_path):
    export = ["export", "--to", "csv", "--output", tmp_path / "m.csv"]
    assert "out of date" not in run(course, *export)
    mark_by_hand(course, "sam", 1)
    assert "1 under feedback/ out of date" in run(course, *export)


def test_nbgraders_own_autograde_knows_a_stale_mark(course):
    edit(course, "reference.py", "0.316", "0.4")
    command("nbgrader", "autograde", NAME, cwd=course.root)
    found = standing(course, NAME, "sam")
    assert (found.mark, found.status) == (8, "final")


def test_nbgraders_own_export_gives_no_stale_score(course):
    Work(course, why="Other words.").hand_in("lee")
    done = command("nbgrader", "export", cwd=course.root)
    scores = {row[3]: row[9] for row in read_csv(course.root / "grades.csv")}
    assert (scores["sam"], scores["lee"], scores["007"]) == ("10.0", "", "0.0")
    assert "lee: Other work was handed in" in done.stderr


def collect(course):
    config = Course.open(course.root).config
    reply = NbGraderAPI(CourseDirectory(config=config), config=config).collect(NAME)
    assert reply["success"], reply
    grade_class.grade(course, NAME, jobs=1)
    return reply["log"]


@needs_exchange
@pytest.mark.parametrize(
    ("change", "kind"), [({"litres": ""}, "fewer_answers"), ({"why": "Pushed."}, "rewritten")]
)
def test_a_doubtful_resubmission_on_a_hub_is_held_and_the_first_kept(course, change, kind):
    first = (course.folder("submitted", NAME, "sam") / NOTEBOOK).read_bytes()
    send(course, "sam", Work(course, **change), datetime(2020, 2, 11))
    collect(course)
    assert [doubt.kind for doubt in standing(course, NAME, "sam").doubts] == [kind]
    assert (course.root / "replaced/sam" / NAME / "1/submitted" / NOTEBOOK).read_bytes() == first


@needs_exchange
def test_attempts_that_were_never_collected_count_as_from_an_lms(course):
    same = Work(course)
    for day, work in ((10, same), (11, Work(course, litres=""))):
        send(course, "007", work, datetime(2020, 2, day))
        send(course, "znunez", same, datetime(2020, 2, day))
    assert "007: The latest upload counts, but has 3 answers" in collect(course)
    collect(course)
    assert standing(course, NAME, "007").status == "held"
    assert standing(course, NAME, "znunez").submitted == datetime(2020, 2, 10)
    assert not (course.root / "replaced").exists()


@pytest.mark.parametrize("kind", sorted(WORDS.keys() - {"unreadable", "cannot_regrade", "other"}))
def test_a_sentence_of_format_2_is_read_as_its_kind_and_subject(kind):
    words = WORDS[kind]
    subject = tuple(f"s{place}" for place in range(3) if f"{{{place}}}" in words)
    doubt = Doubt(kind, subject, "ran too long" * ("{detail}" in words))
    assert doubts_from([doubt.in_format_2()]) == [doubt]


def test_a_picture_or_a_file_managers_litter_leaves_a_mark_final(course, run):
    for name in ("rig.png", "Thumbs.db", "scheme.tex"):
        edit(course, name, "", "")
    assert standing(course, NAME, "sam").status == "final"
    edit(course, NOTEBOOK, "METRE = 1000", "METRE = 1000; PHOTO = 'rig.png'")
    assert standing(course, NAME, "sam").status == "not graded"


def test_a_written_question_added_after_grading_is_graded_in(course, run):
    notebook = nbformat.read(master(course.root / "source"), 4)
    notebook.cells.append(labelled(new_markdown_cell("Friction."), "why_else", 2, solution=True))
    nbformat.write(notebook, master(course.root / "source"))
    assert "2 not final" in run(course, "build")
    run(course, "grade", NAME, "--jobs", "1")
    found = standing(course, NAME, "sam")
    assert (found.mark, found.to_mark) == (10, [])


def test_a_notebook_renamed_after_grading_is_refused_with_the_remedy(course, run):
    (path := master(course.root / "source")).rename(path.with_stem("renamed"))
    with pytest.raises(CourseError, match="renamed.*make a new assignment"):
        run(course, "build")


def test_emptied_folders_keep_their_penalty_and_removed_work_takes_its_page(course, run, marks):
    run(course, "due", NAME, "2020-02-09 12:00", "--timezone", "UTC")
    for path in course.folder("submitted", NAME, "sam").iterdir():
        path.unlink()
    for step in ("submitted", "autograded"):
        shutil.rmtree(course.folder(step, NAME, "lee"))
    run(course, "late", "--percent-per-day", "10")
    assert (marks(course)["sam"], marks(course)["lee"]) == (("9", "final"), ("", "absent"))
    assert course.students("feedback", NAME) == ["sam"]


def test_a_first_grading_after_an_extension_changes_no_mark(course, run):
    run(course, "due", NAME, "2020-02-09")
    run(course, "due", NAME, "2020-02-19", "--student", "007")
    Work(course).hand_in("007")
    assert "Grading again" not in run(course, "grade", NAME, "--jobs", "1")


def test_marks_are_never_exported_to_where_students_would_get_them(course, run):
    output = course.folder("source", NAME) / "out.csv"
    with pytest.raises(CourseError, match="Students may get"):
        run(course, "export", "--to", "csv", "--output", output)
    assert not output.exists()


def test_with_a_faulty_plan_nbgrader_shows_no_mark_and_names_the_line(course):
    (course.root / "term.toml").write_text("start", encoding="utf-8")
    api = StandingAPI(CourseDirectory(config=course.config), config=course.config)
    assert [row["autograded"] for row in api.get_submissions(NAME)] == [False, False]
    said = command("nbgrader", "export", cwd=course.root, check=False).stderr
    assert "line 1: it ends too soon" in said and "Traceback" not in said


@needs_exchange
@pytest.mark.parametrize("fault", ["no source", "flwo"])
def test_a_collection_that_cannot_be_finished_replaces_nothing(course, fault):
    send(course, "sam", Work(course, litres=""), datetime(2020, 2, 11))
    edit(course, "reference.py", "4 * flow", "4 * flwo")
    if fault == "no source":
        shutil.rmtree(course.folder("source", NAME))
    before = contents(course.root / "submitted")
    reply = NbGraderAPI(CourseDirectory(config=course.config), config=course.config).collect(NAME)
    assert not reply["success"] and fault in reply["log"]
    assert contents(course.root / "submitted") == before
