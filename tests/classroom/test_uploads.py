"""Whatever reached the platform is graded, shown to the marker, or held."""

import pytest

from fluidlib.teaching.course.records import read_record
from fluidlib.teaching.intake.collect import collect
from tests.classroom.helpers import NOTEBOOK, handed_in, mark_by_hand, stamp, write_zip, zipped
from tests.grading.helpers import NAME, RIGHT, Work

BLANK = "YOUR ANSWER HERE"
NO_TEXT = "There is no student submission text data for this assignment."
NO_COMMENT = "There are no student comments for this assignment."


def blackboard(login, notebook, text=NO_TEXT, comment=NO_COMMENT, grade="Needs Grading"):
    name = f"Set_{login}_attempt_2020-02-12-09-00-00"
    receipt = (
        f"Name: A B ({login})\nAssignment: Set\nCurrent Grade: {grade}\n\n"
        f"Submission Field:\n{text}\n\nComments:\n{comment}\n\nFiles:\n\tFilename: a.ipynb\n\n"
    )
    return {f"{name}.txt": receipt.replace("\n", "\r\n"), f"{name}_{NOTEBOOK}": notebook}


def test_an_answer_typed_into_blackboard_reaches_the_marker(course, run, marks, tmp_path):
    work = Work(course, why=BLANK).content()
    files = blackboard("sam", work, text=RIGHT["why"]) | blackboard("007", work)
    files |= blackboard("znunez", work, comment=f"Question 4:\n\n{RIGHT['why']}")
    run(course, "collect", "ps90", write_zip(tmp_path, files))
    run(course, "grade", "ps90")
    assert marks(course)["007"] == ("7", "final")
    for login in ("sam", "znunez"):
        assert RIGHT["why"] in read_record(course, NAME, login).written["why"]
    marked = blackboard("sam", work, text=RIGHT["why"], grade="10")
    assert collect(course, NAME, write_zip(tmp_path, marked)).unchanged == ["sam"]


def test_a_damaged_zip_is_neither_absence_nor_a_final_zero(course, run, marks, tmp_path):
    work = Work(course)
    half = zipped({NOTEBOOK: work.content()})[:200]
    files = {"samplesam_105_1_a.zip": half, "nunezzoe_101_2_a.zip": half, "nobody.zip": half}
    files[f"nunezzoe_101_3_{NOTEBOOK}"] = work.blank
    printed = run(course, "collect", "ps90", write_zip(tmp_path, files))
    assert printed.count("damaged") == 3 and printed.count("nobody.zip") == 1
    run(course, "grade", "ps90")
    assert marks(course)["sam"] == marks(course)["znunez"] == ("", "held")


def test_a_notebook_that_lost_its_ending_is_collected(course, tmp_path):
    work = Work(course).content()
    result = collect(course, NAME, write_zip(tmp_path, {"samplesam_105_1_my work": work}))
    assert (handed_in(course), result.notes) == ({"sam": work.decode()}, [])


@pytest.mark.parametrize(
    ("again", "doubt"),
    [
        ({"page.png": b"new"}, "A later upload (page.png) holds no notebook"),
        ({NOTEBOOK: "whole"}, "only an earlier one answers why"),
        ({NOTEBOOK: "first", "page.png": b"new"}, "why was changed after it was marked by hand"),
    ],
)
def test_a_photo_that_comes_or_goes_is_held(course, run, marks, tmp_path, again, doubt):
    works = {"first": Work(course, why=BLANK, litres=""), "whole": Work(course, why=BLANK)}
    for upload, files in enumerate([{NOTEBOOK: "first", "page.png": b"old"}, again], start=1):
        sent = {
            f"samplesam_105_{upload}_{name}": works[data].content() if data in works else data
            for name, data in files.items()
        }
        run(course, "collect", "ps90", write_zip(tmp_path, sent))
        printed = run(course, "grade", "ps90")
        if upload == 1:
            mark_by_hand(course, "sam", 3)
    assert doubt in printed and marks(course)["sam"] == ("", "held")


def test_a_worksheet_goes_by_name_where_the_roster_has_no_emails(course, tmp_path):
    sheet = tmp_path / "worksheet.csv"
    sheet.write_text(
        "Identifier,Full name,Email address,Last modified (submission)\n"
        "Participant 7,Sam Sample,s@example.edu,2020-02-12 09:00 UTC\n",
        encoding="utf-8",
    )
    files = {f"Sam Sample_7_assignsubmission_file/{NOTEBOOK}": "work"}
    collect(course, NAME, write_zip(tmp_path, files), worksheet=sheet)
    assert stamp(course, "sam") == "2020-02-12 09:00:00"
