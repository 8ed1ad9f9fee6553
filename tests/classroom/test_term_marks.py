"""Totals for a term of three copies of the sample, which weigh 1, 1 and 2.

In percent, sam has 100, 80 and 50. lee has 80 in the first, and hands in no other.
"""

import shutil

import pytest
from typer.testing import CliRunner

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import app, grade_class
from tests.classroom.helpers import NOTEBOOK, read_csv
from tests.grading.helpers import AS_RADIUS, NAME, Work

PLAN = """\
format = 1
title = "Fluids"
start = 2020-01-06
drop_lowest = {drop}

[[week]]
assignments = [
  {{ name = "ps90", due = 2020-01-10T17:00:00, weight = 1 }},
  {{ name = "ps91", due = 2020-01-17T17:00:00, weight = 1 }},
  {{ name = "ps92", due = {last}T17:00:00, weight = 2 }},
]

[excused]
{excused}
"""
WRITTEN = {(NAME, "sam"): 3, ("ps91_more", "sam"): 1, ("ps92_last", "sam"): 0, (NAME, "lee"): 3}


def give(course, name, login, score):
    with course.gradebook() as gradebook:
        grade = gradebook.find_grade("why", NAME, name, login)
        grade.manual_score, grade.needs_manual_grade = score, score is None
        gradebook.db.commit()


@pytest.fixture(scope="module")
def graded_course(enrolled_course, copy_of):
    course = copy_of(enrolled_course)
    for name in ("ps91_more", "ps92_last"):
        shutil.copytree(course.folder("source", NAME), course.folder("source", name))
    CliRunner().invoke(app, ["build", "--course", str(course.root)], catch_exceptions=False)
    for (name, login), score in WRITTEN.items():
        is_wrong = login == "lee" or name == "ps92_last"
        work = Work(course, pipe_velocity=AS_RADIUS) if is_wrong else Work(course)
        (folder := course.folder("submitted", name, login)).mkdir(parents=True)
        (folder / NOTEBOOK).write_bytes(work.content())
        (folder / "timestamp.txt").write_text("2020-01-13 12:00:00 UTC", encoding="utf-8")
        grade_class.grade(course, name, jobs=1, feedback=False)
        give(course, name, login, score)
    return course


@pytest.fixture
def course(graded_course, copy_of):
    return copy_of(graded_course)


def plan(course, drop=0, last="2020-01-24", excused=""):
    text = PLAN.format(drop=drop, last=last, excused=excused)
    (course.root / "term.toml").write_text(text, encoding="utf-8")


@pytest.fixture
def totals(course, run, tmp_path):
    def totals():
        run(course, "export", "--to", "term", "--output", tmp_path / "term.csv")
        header, *rows = read_csv(tmp_path / "term.csv")
        assert header[:3] == ["login", "total", "status"]
        return {row[0]: tuple(row[1:3]) for row in rows}

    return totals


@pytest.mark.parametrize(
    ("choices", "sam", "lee"),
    [
        ({}, "70", "20"),  # (100 + 80 + 2 x 50) / 4, and 80 / 4
        ({"drop": 1}, "90", "40"),  # lee loses the heavier of two zeros
        ({"drop": 2}, "100", "80"),
        ({"excused": 'LEE = ["ps91"]'}, "70", "26.67"),
        ({"excused": 'sam = ["ps90"]', "drop": 1}, "80", "40"),
    ],
)
def test_weights_drops_and_excuses(course, totals, choices, sam, lee):
    plan(course, **choices)
    found = totals()
    assert (found["sam"], found["lee"], found["007"]) == (
        (sam, "final"),
        (lee, "final"),
        ("0", "final"),
    )


def test_with_no_plan_all_that_was_handed_in_weighs_alike(totals):
    assert totals()["sam"] == ("76.67", "final")


def test_a_total_says_what_it_waits_for_even_in_a_dropped_piece(course, totals, run, tmp_path):
    plan(course, drop=1, last="2999-01-01")
    assert totals()["lee"] == ("40", "in progress")
    give(course, "ps92_last", "sam", None)
    assert totals()["sam"] == ("90", "needs marking")
    give(course, NAME, "sam", 4)
    assert totals()["sam"][1] == "held"
    run(course, "export", "--to", "canvas", "--term", "--partial", "--output", tmp_path / "c.csv")
    given = {row[3]: row[5] for row in read_csv(tmp_path / "c.csv")}
    assert (given["SIS Login ID"], given["sam"], given["lee"]) == ("Term total", "", "40")


def test_the_plan_is_the_home_of_a_due_date(course, totals, run):
    plan(course)
    run(course, "late", "--percent-per-day", "10")
    assert totals()["lee"][0] == "14"  # three days begun: 80 x 0.7 / 4
    run(course, "due", "ps90", "2020-01-12 17:00")
    assert "2020-01-12" in (course.root / "term.toml").read_text(encoding="utf-8")
    run(course, "due", "ps90", "2020-01-14 17:00", "--student", "lee")
    plan(course)  # moved back by hand, which leaves the extension's end where it was
    assert (totals()["lee"][0], totals()["sam"][0]) == ("20", "62.5")


def test_a_total_is_of_no_one_assignment(course, run, tmp_path):
    with pytest.raises(CourseError, match="no --assignment"):
        run(
            course, "export", "--to", "term", "--assignment", "ps90", "--output", tmp_path / "t.csv"
        )


def test_an_excuse_for_nobody_is_named(course, run, tmp_path):
    plan(course, excused='LEE = ["ps91"]\nsma = ["ps90"]')
    said = run(course, "export", "--to", "term", "--output", tmp_path / "term.csv")
    assert "no student's login: sma." in said
