import os
import shutil
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from datetime import datetime, timedelta

import psutil
import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.records import read_record
from fluidlib.teaching.marks import gradebook, grader
from fluidlib.teaching.marks.judging import Job
from fluidlib.teaching.release.blueprint import Blueprint
from fluidlib.teaching.running import workers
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
    page,
    scores,
)

FIRST_LOST = FULL | {"pipe_velocity": 0}


def hand_in_class(course, size):
    """Every second student makes the known mistake. Gives the scores to expect."""
    expected = {}
    for number in range(size):
        work = Work(course, pipe_velocity=AS_RADIUS) if number % 2 else Work(course)
        work.add("import time\ntime.sleep(0.1)").hand_in(f"s{number:02}")
        expected[f"s{number:02}"] = FIRST_LOST if number % 2 else FULL
    return expected


def start_grading(course):
    arguments = [sys.executable, "-m", "fluidlib", "grade", NAME, "--jobs", "2"]
    return subprocess.Popen(arguments, cwd=course.root, stdout=subprocess.PIPE, encoding="utf-8")


def wait_until(condition):
    deadline = time.monotonic() + 240
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_mistake_is_recorded_with_its_hint_and_section(course):
    Work(course, pipe_velocity=AS_RADIUS).hand_in("ada")
    assert read_record(course, NAME, "ada") is None
    summary = grade_class.grade(course, "ps90")
    assert (summary.scores, summary.points, summary.to_mark) == ({"ada": 5}, 10, 1)
    found = read_record(course, NAME, "ada").exercises["pipe_velocity"]
    assert (found.score, found.points, found.mistake) == (0, 2, "diameter_as_radius")
    assert found.hint.endswith("The diameter was used as a radius.")
    assert (found.line, found.section) == (2, "01: Continuity")


def test_the_same_code_earns_the_same_mark_from_everyone_and_every_time(course):
    lucky = "import random\n" + RIGHT["pipe_velocity"] + " * (random.random() < 0.99)"
    for number in range(6):
        Work(course, pipe_velocity=lucky).hand_in(f"s{number}")
    first = grade_class.grade(course, NAME).scores
    assert len(set(first.values())) == 1
    assert grade_class.grade(course, NAME, force=True).scores == first


def test_the_hidden_cases_follow_the_secret(course):
    def drawn():
        with course.gradebook() as gradebook:
            return Blueprint.load(course, NAME, gradebook).problems["pipe_velocity"].cases

    first = drawn()
    assert len(first) >= 48 and drawn() == first
    (course.root / "course_secret.txt").write_text("another", encoding="utf-8")
    assert drawn() != first


def test_one_student_is_graded_alone_and_a_changed_mark_is_listed(course):
    def grade(*options):
        return command("fluidlib", "grade", NAME, *options, cwd=course.root, check=False)

    for student in ("ada", "bo"):
        Work(course).hand_in(student)
    assert grade_class.grade(course, NAME, only=["Ada"]).scores == {"ada": 7}
    assert read_record(course, NAME, "bo") is None
    assert "Did you mean ada?" in grade("--student", "adaa").stderr
    Work(course, pipe_velocity=AS_RADIUS).hand_in("ada")
    said = grade("--student", "ada").stdout
    assert "changed 1 mark:\n  ada: 7 to 5 (-2) on new work: pipe_velocity -2\n" in said
    assert read_record(course, NAME, "bo") is None


def test_nbgrader_regrades_the_same_work_without_flagging_a_mark_by_hand(course):
    Work(course).hand_in("ada")
    grade_class.grade(course, NAME)
    with course.gradebook() as gradebook:
        grade = gradebook.find_grade("why", NAME, NAME, "ada")
        grade.manual_score, grade.needs_manual_grade = 2, False
        gradebook.db.commit()
    command("nbgrader", "autograde", NAME, "--force", cwd=course.root)
    summary = grade_class.grade(course, NAME)
    assert (summary.unchanged, summary.scores, summary.attention) == (["ada"], {"ada": 9}, {})


def test_only_what_changed_is_graded_again(course):
    for student in ("ada", "bo"):
        Work(course).hand_in(student)
    assert grade_class.grade(course, NAME, feedback=False).graded == ["ada", "bo"]
    assert not (course.root / "feedback").exists()
    again = grade_class.grade(course, NAME)
    assert (again.graded, again.unchanged, again.pages) == ([], ["ada", "bo"], 2)
    assert grade_class.grade(course, NAME).pages == 0

    Work(course, pipe_velocity=AS_RADIUS).hand_in("bo")
    assert grade_class.grade(course, NAME).graded == ["bo"]

    reference = course.folder("source", NAME) / "reference.py"
    text = reference.read_text(encoding="utf-8")
    reference.write_text(text.replace("0.316", "0.4"), encoding="utf-8")
    changes = grade_class.grade(course, NAME).changes
    assert {student: str(change) for student, change in changes.items()} == {
        "ada": "7 to 5 (-2): smooth_factor -2",
        "bo": "5 to 3 (-2): smooth_factor -2",
    }


def test_a_faulty_reference_stops_the_run_and_changes_no_mark(course):
    Work(course).hand_in("ada")
    grade_class.grade(course, NAME)
    reference = course.folder("source", NAME) / "reference.py"
    text = reference.read_text(encoding="utf-8")
    reference.write_text(text.replace("4 * flow", "4 * flwo"), encoding="utf-8")
    with pytest.raises(CourseError, match="exercise pipe_velocity"):
        grade_class.grade(course, NAME)
    assert scores(course, "ada") == FULL


def test_marks_by_hand_reach_the_page_and_survive_regrading(course):
    Work(course).hand_in("ada")
    grade_class.grade(course, NAME)
    with course.gradebook() as gradebook:
        grade = gradebook.find_grade("why", NAME, NAME, "ada")
        grade.manual_score, grade.extra_credit, grade.needs_manual_grade = 2, 0.5, False
        gradebook.find_comment("why", NAME, NAME, "ada").manual_comment = "Name it: A < B."
        gradebook.db.commit()
    refreshed = grade_class.grade(course, NAME)
    assert (refreshed.graded, refreshed.pages, refreshed.to_mark) == ([], 1, 0)
    assert "9.5 / 10" in page(course, "ada")

    assert grade_class.grade(course, NAME, force=True).attention == {}
    Work(course, why="I changed my mind.").hand_in("ada")
    resubmitted = grade_class.grade(course, NAME)
    assert resubmitted.scores == {"ada": 9.5}
    assert "marked by hand" in resubmitted.attention["ada"][0]
    assert "Name it: A &lt; B." in page(course, "ada")


def test_the_same_work_with_a_new_time_moves_the_time_and_flags_no_mark(course):
    work = Work(course)
    work.hand_in("ada", "2030-01-10 12:00:00 UTC")
    grade_class.grade(course, NAME)
    with course.gradebook() as gradebook:
        grade = gradebook.find_grade("why", NAME, NAME, "ada")
        grade.manual_score, grade.needs_manual_grade = 2, False
        gradebook.db.commit()
    work.hand_in("ada", "2030-01-11 09:00:00 UTC")
    assert grade_class.grade(course, NAME).attention == {}
    assert grade_class.grade(course, NAME).unchanged == ["ada"]
    with course.gradebook() as gradebook:
        assert gradebook.find_submission(NAME, "ada").timestamp == datetime(2030, 1, 11, 9)


def test_lateness_and_extensions_work_as_in_nbgrader(course):
    course = configured(course, "c.LateSubmissionPlugin.penalty_method = 'zero'")
    with course.gradebook() as gradebook:
        gradebook.update_or_create_assignment(NAME, duedate="2030-01-10 12:00:00 UTC")
    Work(course).hand_in("early", "2030-01-10T12:30:00+01:00")
    Work(course).hand_in("late", "2030-01-10 15:00:00.000001 UTC")
    Work(course).hand_in("garbled", "last Thursday")
    summary = grade_class.grade(course, NAME)
    assert summary.scores == {"early": 7, "late": 0, "garbled": 7}
    assert "holds no date" in summary.attention["garbled"][0]
    assert "3 h 1 min late" in page(course, "late")

    with course.gradebook() as gradebook:
        assert gradebook.find_submission(NAME, "early").timestamp == datetime(2030, 1, 10, 11, 30)
        submission = gradebook.find_submission(NAME, "late")
        assert (submission.score, submission.late_submission_penalty) == (7, 7)
        submission.extension = timedelta(days=1)
        gradebook.db.commit()
    assert grade_class.grade(course, NAME).scores["late"] == 7
    assert "min late" not in page(course, "late")


def test_a_failed_save_under_nbgrader_leaves_the_gradebook_free_for_the_next_student(course):
    course = configured(
        course,
        "from nbgrader.plugins import LateSubmissionPlugin",
        "class Faulty(LateSubmissionPlugin):",
        "    def late_submission_penalty(self, *_): return 1 / 0",
        "c.AssignLatePenalties.plugin_class = Faulty",
    )
    with course.gradebook() as gradebook:
        gradebook.update_or_create_assignment(NAME, duedate="2030-01-10 12:00:00 UTC")
    Work(course).hand_in("late", "2030-01-11 12:00:00 UTC")
    Work(course).hand_in("punctual", "2030-01-09 12:00:00 UTC")
    done = command("nbgrader", "autograde", NAME, cwd=course.root, check=False)
    assert "ZeroDivisionError" in done.stderr
    assert "database is locked" not in done.stderr
    assert scores(course, "punctual") == FULL


def test_a_students_files_are_beside_their_code_and_the_instructors_win(course):
    work = Work(course, litres="from units import litres\nprint(open('table.csv').read())")
    work.files = {
        f"{NAME}.ipynb": work.content(),
        "units.py": b"def litres(volume): return 1000 * volume",
        "table.csv": b"the student's",
    }
    work.hand_in("ada")
    grade_class.grade(course, NAME)
    assert scores(course, "ada") == FULL
    assert "the instructor&#39;s" in page(course, "ada")


def test_a_notebook_past_50_mb_is_refused_unread(course):
    with (Work(course).hand_in("ada") / f"{NAME}.ipynb").open("r+b") as file:
        file.truncate(3 * 10**9 if os.name == "posix" else 51 * 10**6)  # sparse: no room is used
    assert "over the limit of 50 MB" in grade_class.grade(course, NAME).attention["ada"][0]
    assert scores(course, "ada") == ZERO


def test_a_fault_in_the_grader_costs_one_student_one_run(course, monkeypatch):
    expected, run = hand_in_class(course, 2), Job.run
    monkeypatch.setattr(Job, "run", lambda job: 1 / 0 if job.student == "s00" else run(job))
    assert grade_class.grade(course, NAME, jobs=1).failed == ["s00"]
    assert "Grading failed" in page(course, "s00")
    monkeypatch.undo()
    assert grade_class.grade(course, NAME).graded == ["s00"]

    monkeypatch.setattr(Job, "run", lambda job: 1 / 0)
    assert grade_class.grade(course, NAME, jobs=1, force=True).failed == ["s00", "s01"]
    assert {student: scores(course, student) for student in expected} == expected


@pytest.mark.skipif(sys.platform != "linux", reason="a spawned worker cannot import this file")
def test_a_task_that_kills_its_worker_fails_alone():
    results = dict(workers.in_processes(_double_or_die, range(8), jobs=2))
    assert isinstance(results.pop(3), RuntimeError)
    assert results == {number: 2 * number for number in (0, 1, 2, 4, 5, 6, 7)}


def _double_or_die(number):
    return os._exit(1) if number == 3 else 2 * number


@pytest.mark.parametrize("moment", [(gradebook.Ledger, "_save_comments"), (grader, "write_whole")])
def test_a_run_stopped_while_storing_is_put_right(course, monkeypatch, moment):
    def stop(*_):
        raise KeyboardInterrupt

    Work(course).hand_in("ada")
    grade_class.grade(course, NAME)
    original = shutil.copytree(course.root / "submitted", course.root / "original")
    Work(course, pipe_velocity=AS_RADIUS).hand_in("ada")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(*moment, stop)
        grade_class.grade(course, NAME)
    assert scores(course, "ada") == (FIRST_LOST if moment[0] is grader else FULL)
    shutil.copytree(original, course.root / "submitted", dirs_exist_ok=True)
    grade_class.grade(course, NAME)
    assert scores(course, "ada") == FULL
    assert (course.folder("autograded", NAME, "ada") / "table.csv").exists()


def test_a_killed_run_leaves_nothing_running_and_two_more_at_once_finish_the_job(course):
    expected = hand_in_class(course, 24)
    with start_grading(course) as first:
        wait_until(autograded(course, "s02").exists)
        family = psutil.Process(first.pid).children(recursive=True)
        first.kill()

    def is_gone(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_until(lambda: all(map(is_gone, family)))
    with course.gradebook() as gradebook:
        done = [each.student_id for each in gradebook.assignment_submissions(NAME)]
    assert 0 < len(done) < 24
    assert all(scores(course, student) == expected[student] for student in done)

    with start_grading(course) as one, start_grading(course) as other:
        said = one.stdout.read() + other.stdout.read()
    assert (one.returncode, other.returncode) == (0, 0)
    assert said.count(" 0 graded, 24 unchanged") == 1
    assert {student: scores(course, student) for student in expected} == expected
    assert all(page(course, student) for student in expected)
    with closing(sqlite3.connect(course.root / "gradebook.db")) as database:
        assert database.execute("pragma integrity_check").fetchall() == [("ok",)]
        assert database.execute("select count(*) from grade").fetchall() == [(24 * 4,)]


def test_the_command_ends_with_who_needs_attention(course, tmp_path):
    refused = command("fluidlib", "grade", NAME, cwd=course.root, check=False)
    assert refused.returncode == 1 and refused.stderr.startswith("fluidlib: Nobody has handed in")
    Work(course).hand_in("ada")
    (Work(course).hand_in("bo") / f"{NAME}.ipynb").write_bytes(b"")
    said = command("fluidlib", "grade", "ps90", "--course", course.root, cwd=tmp_path).stdout
    assert "2 graded" in said and "The mean is 3.5 of 10." in said
    assert f"1 submission to look at:\n  bo\n    {NAME}.ipynb is empty." in said
