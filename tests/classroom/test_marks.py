"""Exports, late penalties and the report, on one small graded class."""

import re
import zipfile
from datetime import UTC, datetime

import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.intake.collect import collect
from fluidlib.teaching.marks import deadlines
from fluidlib.teaching.marks.standing import Status, class_results
from fluidlib.teaching.returns.report import findings, wrong_alike
from tests import axe
from tests.classroom.helpers import NOTEBOOK, mark_by_hand, read_csv, write_zip
from tests.grading.helpers import AS_RADIUS, NAME, Work, command


@pytest.fixture(scope="module")
def graded_course(enrolled_course, copy_of, tmp_path_factory):
    """Out of 10: znunez has 7 and 2.5 by hand; ann_lee has 5 and awaits a mark; 007 has 5 and 3
    by hand, 25 hours late; lee handed in the blank; sam is absent."""
    course = copy_of(enrolled_course)
    mistaken = Work(course, pipe_velocity=AS_RADIUS).content()
    files = {
        f"núñezzoë_101_5001_{NOTEBOOK}": Work(course).content(),
        f"Ann Lee_7_assignsubmission_file/{NOTEBOOK}": mistaken,
        f"Set_007_attempt_2020-02-13-18-00-00_{NOTEBOOK}": mistaken,
        f"lee/{NOTEBOOK}": Work(course).blank,
    }
    folder = tmp_path_factory.mktemp("download")
    (folder / "sheet.csv").write_text("identifier,login\nParticipant 7,ann_lee\n", encoding="utf-8")
    deadlines.set_due_date(course, NAME, datetime(2020, 2, 12, 17))
    collect(course, NAME, write_zip(folder, files), worksheet=folder / "sheet.csv", zone=UTC)
    grade_class.grade(course, NAME, jobs=1)
    mark_by_hand(course, "znunez", 2.5, "Say why the area matters.")
    mark_by_hand(course, "007", 3)
    return course


@pytest.fixture
def course(graded_course, copy_of):
    return copy_of(graded_course)


@pytest.fixture
def export(course, run, tmp_path):
    def export(to, *options):
        run(course, "export", "--to", to, "--output", tmp_path / "marks.csv", *options)
        return read_csv(tmp_path / "marks.csv")

    return export


@pytest.fixture
def plain(export):
    def column(name, *options):
        header, *rows = export("csv", *options)
        return {row[1]: row[header.index(name)] for row in rows}

    return column


def test_csv_tells_absent_and_unmarked_from_zero(plain):
    assert plain("score") == {"znunez": "9.5", "007": "8", "lee": "0", "ann_lee": "", "sam": ""}
    assert plain("status") == {
        **dict.fromkeys(["znunez", "007", "lee"], "final"),
        **{"ann_lee": "needs marking", "sam": "absent"},
    }
    assert plain("points_so_far")["ann_lee"] == plain("score", "--partial")["ann_lee"] == "5"
    assert plain("score", "--partial")["sam"] == ""


def test_canvas_file_has_the_columns_and_points_row_that_its_importer_needs(export):
    assert export("canvas") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", NAME],
        ["    Points Possible", "", "", "", "", "10"],
        ["Lee, Ann", "102", "000124", "ann_lee", "Group A", ""],
        ["Lee, Ann", "103", "000125", "lee", "Group B", "0"],
        ["Núñez, Zoë", "101", "000123", "znunez", "Group A", "9.5"],
        ["O'Brien-Ng, Pat", "104", "000126", "007", "Group B", "8"],
        ["Sample, Sam", "105", "000127", "sam", "Group B", ""],
    ]


def test_moodle_file_has_a_dash_for_no_grade(export):
    header, *rows = export("moodle")
    assert header == ["Email address", "Username", "ID number", "First name", "Last name", NAME]
    marks = {row[1]: row[-1] for row in rows}
    assert marks == {"znunez": "9.5", "007": "8", "lee": "0", "ann_lee": "-", "sam": "-"}


@pytest.mark.parametrize("to", ["csv", "canvas", "moodle"])
def test_no_cell_can_run_as_a_formula(course, export, to):
    with course.gradebook() as gradebook:
        gradebook.update_or_create_student("sam", last_name="=1+1", first_name="a;@SUM(1)")
        gradebook.update_or_create_student("lee", last_name=" -2+3", email="+1@example.org")
    pieces = [piece for row in export(to) for cell in row for piece in cell.split(";")]
    assert any("=1+1" in piece for piece in pieces)
    assert not [piece for piece in pieces if re.match(r"\s*[=+@-].", piece)]


def test_export_will_not_overwrite_a_file_of_another_kind(course, run):
    with pytest.raises(CourseError, match="left as it is"):
        run(course, "export", "--to", "csv", "--output", course.root / "gradebook.db")


def test_resubmission_has_no_mark_until_graded_and_keeps_the_hand_mark(course, plain, tmp_path):
    again = {f"núñezzoë_101_6000_{NOTEBOOK}": Work(course, pipe_velocity=AS_RADIUS).content()}
    collect(course, NAME, write_zip(tmp_path, again))
    assert (plain("status")["znunez"], plain("score")["znunez"]) == ("not graded", "")
    grade_class.grade(course, NAME, jobs=1)
    assert plain("score")["znunez"] == "7.5"
    standings = class_results(course, NAME).having(Status.FINAL)
    assert {each.student.login for each in standings if each.to_review} == {"znunez"}


def test_newer_work_from_the_exchange_has_no_mark_until_graded(course, plain):
    Work(course).hand_in("lee", timestamp="2020-02-14 09:00:00 UTC")
    assert plain("status")["lee"] == "not graded"


@pytest.mark.parametrize(
    ("options", "score"),
    [(["10"], "6.4"), (["10", "--grace-minutes", "60"], "7.2"), (["60"], "0"), (["0"], "8")],
)
def test_late_policy_takes_a_share_of_all_the_points_earned(course, run, plain, options, score):
    run(course, "late", "--percent-per-day", "33")
    run(course, "late", "--percent-per-day", *options)
    assert (plain("score")["007"], plain("score")["znunez"]) == (score, "9.5")
    assert (course.root / "nbgrader_config.py").read_bytes().count(b"percent_per_day") == 1


def test_nbgraders_own_export_has_the_same_penalty(course, run, monkeypatch):
    monkeypatch.setenv("PYTHONUTF8", "1")  # nbgrader writes in the locale's encoding
    run(course, "late", "--percent-per-day", "10")
    command("nbgrader", "export", cwd=course.root)
    header, *rows = read_csv(course.root / "grades.csv")
    (row,) = (dict(zip(header, row, strict=True)) for row in rows if "007" in row)
    assert float(row["score"]) == pytest.approx(6.4)


def test_extension_keeps_its_end_when_the_due_date_moves_or_goes(course, run, plain):
    run(course, "late", "--percent-per-day", "10")
    run(course, "due", "ps90", "2020-02-13 17:30 UTC", "--student", "007")
    assert plain("score")["007"] == "7.2"
    run(course, "due", "ps90", "2020-02-13", "12:00", "--timezone", "UTC")
    assert plain("score")["007"] == "7.2"
    assert "no due date" in run(course, "due", "ps90", "none")
    assert plain("score")["007"] == "8"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["due", "ps90", "01/02/2027"], "Write it as"),
        (["due", "ps90", "2020-02-01", "--student", "007"], "must end after"),
        (["due", "ps90", "2020-03-01", "--student", "samm"], "Did you mean sam"),
        (["late", "--percent-per-day", "nan"], "from 0 to 100"),
        (["report", "ps9_sample"], f"Did you mean {NAME}"),
    ],
)
def test_slips_say_what_to_do(course, run, words, message):
    with pytest.raises(CourseError, match=message):
        run(course, *words)


@pytest.fixture
def pages(course, run, tmp_path):
    def pages(to):
        run(course, "export", "--to", to, "--output", tmp_path / "feedback.zip")
        with zipfile.ZipFile(tmp_path / "feedback.zip") as archive:
            return {name: archive.read(name).decode() for name in archive.namelist()}

    return pages


def test_feedback_zip_has_a_current_page_for_each_graded_student(pages):
    found = pages("feedback")
    logins = ("007", "ann_lee", "lee", "znunez")
    assert sorted(found) == [f"{NAME}/{login}_{NAME}.html" for login in logins]
    commented = [name for name, page in found.items() if "Say why the area matters." in page]
    assert commented == [f"{NAME}/znunez_{NAME}.html"]


def test_feedback_is_named_for_the_platform_that_the_work_came_from(pages):
    assert list(pages("canvas-feedback")) == [f"nunezzoe_101_5001_feedback_{NAME}.ipynb"]
    assert list(pages("moodle-feedback")) == [
        f"Ann Lee_7_assignsubmission_file_/feedback_{NAME}.html"
    ]


def test_findings_count_the_students_who_made_each_mistake(course):
    commonest, *others = findings(class_results(course, NAME))
    assert (commonest.exercise, commonest.section) == ("pipe_velocity", "01: Continuity")
    assert commonest.hint == "The diameter was used as a radius."
    assert sorted(commonest.logins) == ["007", "ann_lee"]
    assert [each.logins for each in others] == [["lee"]] * 3


def test_answers_wrong_in_the_same_unnamed_way_are_grouped_with_an_example(course, run):
    def work(body):
        return Work(course, pipe_velocity=f"def pipe_velocity(flow, diameter):\n    return {body}")

    work("math.cosh(flow * diameter)  # <b>").hand_in("007")
    work("math.cosh(diameter * flow)").hand_in("ann_lee")
    work("math.cosh(flow / diameter)").hand_in("lee")
    work("flow * diameter**2 / QUARTER_PI").hand_in("sam")
    grade_class.grade(course, NAME, jobs=1)
    results = class_results(course, NAME)
    assert [each.logins for each in wrong_alike(results)] == [["ann_lee", "007"]]
    assert sum(len(each.logins) for each in findings(results)) == 4
    run(course, "report", "ps90")
    page = (course.root / "reports" / f"{NAME}.html").read_text(encoding="utf-8")
    assert "math.cosh(diameter * flow)" in page and "<b></pre>" not in page


@pytest.mark.browser
@pytest.mark.skipif(not axe.SCRIPT.is_file(), reason=axe.MISSING)
def test_report_meets_wcag_and_describes_its_charts(course, run, browser):
    mark_by_hand(course, "007", 4)  # which is held
    run(course, "report", "ps90")
    page = browser.new_context(bypass_csp=True, viewport={"width": 320, "height": 640}).new_page()
    page.goto((course.root / "reports" / f"{NAME}.html").as_uri())
    assert axe.violations(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
    assert "0–9 percent: 1. 50–59 percent: 1, of which 1 not final." in page.get_attribute(
        "#histogram", "aria-label"
    )


@pytest.mark.browser
def test_report_shows_the_class_and_loads_nothing(course, run, browser):
    with course.gradebook() as gradebook:
        gradebook.update_or_create_student("sam", first_name="<img src=x onerror=alert(1)>")
    run(course, "late", "--percent-per-day", "10")
    run(course, "report", "ps90")
    page, requests = browser.new_page(), []
    page.on("request", lambda request: requests.append(request.url))
    address = (course.root / "reports" / f"{NAME}.html").as_uri()
    page.goto(address)
    text = " ".join(page.inner_text("body").split())
    for expected in [
        "4 of 5 handed in",
        "5.7 / 10 median so far",  # of 0, 5, 6.4 and 9.5
        "Lesson 01: Continuity · 2 of 4 students",
        "2 pipe_velocity Diameter as radius",
        "pipe_velocity 1 3 0.5 / 2 smooth_factor 3 1 3.0 / 4",
        "to mark: 1. ann_lee",
        "<img src=x onerror=alert(1)> Sample sam Missing",
        "007 Late by 1 d 1 h. Points lost: 1.6",
    ]:
        assert expected in text
    bars = page.locator("#histogram > div").all_inner_texts()[:10]
    assert [bar.strip() for bar in bars] == ["1", "", "", "", "", "1", "1", "", "", "1"]
    assert requests == [address]
