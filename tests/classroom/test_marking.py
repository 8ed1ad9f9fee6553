"""Written answers go out as a workbook, and their marks come back."""

import base64
import io
import shutil
import subprocess
from urllib.parse import unquote

import openpyxl
import pytest
from PIL import Image

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import grade_class
from tests.classroom.helpers import mark_by_hand
from tests.grading.helpers import AS_RADIUS, NAME, Work

FORMULA = '=HYPERLINK("x")\nÁrea × velocity is constant.'


@pytest.fixture(scope="module")
def graded_course(enrolled_course, copy_of):
    """Four have 7 points and an answer to mark. lee left it blank."""
    course = copy_of(enrolled_course)
    Work(course, why=FORMULA).hand_in("007")
    Work(course).hand_in("ann_lee")
    Work(course, why="Long. " * 9000).hand_in("znunez")
    Work(course, why="YOUR ANSWER HERE").hand_in("lee")
    work = Work(course, why="![](attachment:page.png)")
    Image.new("RGB", (4, 4)).save(png := io.BytesIO(), "png")
    work["why"].attachments = {"page.png": {"image/png": base64.b64encode(png.getvalue()).decode()}}
    work.hand_in("sam")
    grade_class.grade(course, NAME, jobs=1)
    return course


@pytest.fixture
def course(graded_course, copy_of):
    return copy_of(graded_course)


@pytest.fixture
def book(course, run, tmp_path):
    path = tmp_path / "to mark.xlsx"
    run(course, "export", "--to", "marking", "--assignment", "ps90", "--output", path)
    return path


def rows(path):
    header, *others = openpyxl.load_workbook(path).worksheets[0].iter_rows()
    return {r[0].value: {h.value: c for h, c in zip(header, r, strict=True)} for r in others}


def fill(path, scores, comments=None):
    found = rows(path)
    for column, values in (("score", scores), ("comment", comments or {})):
        for login, value in values.items():
            found[login][column].value = value
    found["sam"]["login"].parent.parent.save(path)
    return path


def given(course):
    with course.gradebook() as gradebook:
        found = {
            login: (
                gradebook.find_grade("why", NAME, NAME, login).manual_score,
                gradebook.find_comment("why", NAME, NAME, login).manual_comment,
            )
            for login in course.students("submitted", NAME)
        }
    return {login: pair for login, pair in found.items() if pair != (None, None)}


def test_workbook_has_each_answer_as_text_with_its_scheme_and_picture(book):
    found = rows(book)
    assert sorted(found) == ["007", "ann_lee", "sam", "znunez"]
    assert list(found["sam"])[:5] == ["login", "question", "answer", "score", "comment"]
    assert (found["007"]["answer"].value, found["007"]["answer"].data_type) == (FORMULA, "s")
    assert found["007"]["marking scheme"].value == "Continuity demands it."
    assert len(found["znunez"]["answer"].value) < 32_767
    links = {login: r["see"].hyperlink.target for login, r in found.items() if r["see"].hyperlink}
    assert sorted(links) == ["sam", "znunez"]
    assert b"data:image/png" in (book.parent / unquote(links["sam"])).read_bytes()
    (rule,) = found["sam"]["score"].parent.data_validations.dataValidation
    assert (rule.type, str(rule.sqref), found["sam"]["out of"].value) == ("decimal", "D2:D5", 3)


def test_scores_and_comments_come_back_and_a_blank_changes_nothing(course, run, marks, book):
    mark_by_hand(course, "sam", 1, "Given in Formgrader.")
    fill(book, {"007": "2,5", "ann_lee": 0}, {"007": "Good.\n\n- But $Q$?"})
    assert "2 marked, 0 unchanged, 1 still to mark" in run(course, "mark", "ps90", book)
    assert given(course) == {
        "007": (2.5, "Good.\n\n- But $Q$?"),
        "ann_lee": (0, None),
        "sam": (1, "Given in Formgrader."),
    }
    assert marks(course)["007"] == ("9.5", "final")
    assert "0 marked, 2 unchanged" in run(course, "mark", "ps90", book)


def test_faulty_rows_are_named_and_the_rest_applied(course, run, book):
    fill(book, {"007": 4, "ann_lee": "2/3", "sam": 3}, {"znunez": "No score."})
    printed = run(course, "mark", "ps90", book)
    assert "007, why: 4 is not between 0 and 3" in printed
    assert "ann_lee, why: '2/3' is not a score" in printed
    assert "znunez, why: it has a comment but no score" in printed
    assert given(course) == {"sam": (3, None)}


def test_a_mark_given_meanwhile_stands_unless_overruled(course, run, book):
    mark_by_hand(course, "007", 1)
    fill(book, {"007": 2})
    assert "007, why: it was given 1 meanwhile" in run(course, "mark", "ps90", book)
    assert given(course) == {"007": (1, None)}
    run(course, "mark", "ps90", book, "--force")
    assert given(course) == {"007": (2, None)}


def test_an_exported_mark_can_be_corrected_and_undoes_no_newer_one(course, run, book):
    mark_by_hand(course, "007", 1, "Thin.")
    mark_by_hand(course, "sam", 1)
    run(course, "export", "--to", "marking", "--output", book)
    mark_by_hand(course, "sam", 3)
    assert "Not applied" not in run(course, "mark", "ps90", fill(book, {"007": 2}))
    assert given(course) == {"007": (2, "Thin."), "sam": (3, None)}


def test_a_resubmitted_answer_gets_no_mark_meant_for_the_old_one(course, run, book):
    Work(course, why="Something else.").hand_in("007")
    Work(course, pipe_velocity=AS_RADIUS).hand_in("ann_lee")  # with the same written answer
    fill(book, {"007": 2, "ann_lee": 2})
    assert run(course, "mark", "ps90", book).count("resubmitted") == 2
    run(course, "grade", "ps90")
    assert "007, why: the answer was resubmitted" in run(course, "mark", "ps90", book, "--force")
    assert given(course) == {"ann_lee": (2, None)}


def test_a_plain_table_serves_and_two_marks_for_one_answer_do_not(course, run, tmp_path):
    path = tmp_path / "mine.csv"
    text = "Score;Login;Question\n1,5;SAM;why\n1;007;why\n2;007;why\n1;nobody;why\n"
    path.write_text(text, encoding="utf-8")
    printed = run(course, "mark", "ps90", path)
    assert "Row 4 marks the same answer differently" in printed and "no student has" in printed
    assert given(course) == {"sam": (1.5, None)}


def test_export_will_not_overwrite_marks_that_were_never_taken_in(course, run, book):
    fill(book, {"007": 2})
    with pytest.raises(CourseError, match="left as it is"):
        run(course, "export", "--to", "marking", "--output", book)


def test_marks_survive_libreoffice_a_sort_and_a_cut(course, run, book, tmp_path, unavailable):
    if not shutil.which("soffice"):
        unavailable("there is no LibreOffice (soffice) on PATH")
    sheet = rows(fill(book, {"007": 2.5, "sam": 3, "znunez": 1}, {"007": "Ça\nva"}))["sam"][
        "key"
    ].parent
    lines = sorted(([c.value for c in row] for row in sheet.iter_rows(min_row=2)), reverse=True)
    sheet.delete_rows(2, len(lines))
    for row, line in enumerate(lines[1:], start=2):  # znunez goes to another marker
        for column, value in enumerate(line, start=1):
            cell = sheet.cell(row, column, value)
            cell.data_type = "s" if isinstance(value, str) else cell.data_type
    sheet.parent.save(book)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", book]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    assert "Not applied" not in run(course, "mark", "ps90", tmp_path / "saved" / book.name)
    assert given(course) == {"007": (2.5, "Ça\nva"), "sam": (3, None)}
