"""What each release stored opens whole. make_released.py made the files.

Out of 30, ada has 27 and 2.5 by hand. cy has 27 and 3, and is two days late at 10 % a day. ben has
27, awaits a mark, and is late by a time that Canvas does not give. dee is absent.

In 76241b9's class, gus shares ada's mark. eve and fay each sent a poorer second attempt, which lost
3 for a missing file and 3 for a blank. The doubts about eve and ben were settled.
"""

import json
import shutil
import tarfile
import zipfile
from pathlib import Path

import nbformat
import openpyxl
import pytest
from nbclient import NotebookClient
from typer.testing import CliRunner

from fluidlib.teaching.cli import app
from fluidlib.teaching.course import doubts
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.material import course_folder, solutions_folder
from fluidlib.teaching.jupyter.work_folder import fill
from fluidlib.teaching.marks.standing import standing
from tests.classroom.helpers import read_csv
from tests.grading.helpers import contents

NAME = "ps01_kinematics"
SCORES = {"ada": "29.5", "ben": "", "cy": "24", "dee": ""}


@pytest.fixture(params=["b2907bd", "76241b9"])
def release(request):
    return request.param


@pytest.fixture
def expected(release):
    return SCORES if release == "b2907bd" else SCORES | {"eve": "24", "fay": "", "gus": "29.5"}


@pytest.fixture
def top(release, tmp_path, monkeypatch):
    with tarfile.open(Path(__file__).with_name(f"{release}.tar.xz")) as archive:
        for member in archive:
            (tmp_path / member.name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / member.name).write_bytes(archive.extractfile(member).read())
    monkeypatch.chdir(tmp_path)
    return tmp_path


def run(words):
    result = CliRunner().invoke(app, [*words.split(), "--course", "course"], catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return result.output


def scores():
    run("export --to csv --output now.csv")
    return {row[1]: row[7] for row in read_csv(Path("now.csv"))[1:]}


def test_a_graded_course_gives_the_same_marks_without_being_changed(top, release, expected):
    before = contents(top / "course")
    assert scores() == expected
    then, now = read_csv(top / "marks.csv"), read_csv(top / "now.csv")
    if release == "b2907bd":
        assert now[2][6] == "held"  # ben's lateness was a guess
        now[2][6] = then[2][6]
    assert [row[: len(then[0])] for row in now] == then
    run("report ps01 --output report.html")
    run("export --to canvas-feedback --output feedback.zip")
    page = zipfile.ZipFile("feedback.zip").read(f"quillada_101_1_feedback_{NAME}.ipynb")
    assert b"Give the factor." in page
    run("export --to marking --output marking.xlsx")
    row = [cell.value for cell in openpyxl.load_workbook("marking.xlsx").active[2]]
    assert row[:5] == ["ada", "explanation", "It speeds up, so it thins.", 2.5, "Give the factor."]
    assert contents(top / "course") == before


def test_a_graded_course_collects_and_grades_again_to_the_same_marks(top, expected):
    assert "0 new, 0 replaced, 3 unchanged" in run("collect ps01 download --timezone UTC")
    assert " graded, 0 unchanged" in run("grade ps01 --force")
    assert scores() == expected


def test_update_knows_an_untouched_assignment_and_keeps_its_marks(top, release, expected):
    for name in (NAME, "ps02_bernoulli", "ps16_hydrostatic_forces"):
        shutil.copytree(solutions_folder() / name, top / "solutions" / name)
    reference = top / "solutions" / NAME / "reference.py"
    reference.write_bytes(reference.read_bytes() + b"# A later edition.\n")
    printed = run("update --solutions solutions")
    assert f"{NAME}: left alone, as work is handed in" in printed
    assert "ps02_bernoulli: not in this course" in printed
    assert "ps16_hydrostatic_forces: added" in printed or release != "b2907bd"
    assert f"{NAME}: updated" in run("update ps01 --solutions solutions")
    run("grade ps01")
    assert scores() == expected


def test_a_finished_terms_marks_outlast_a_comment_and_the_clearing_of_its_work(top, expected):
    shutil.rmtree(top / "course" / "submitted")
    reference = top / "course" / "source" / NAME / "reference.py"
    reference.write_bytes(reference.read_bytes() + b"# For next year.\n")
    run("build")
    assert scores() == expected


def test_a_corrected_reference_makes_an_old_mark_stale(top):
    reference = top / "course" / "source" / NAME / "reference.py"
    text = reference.read_text(encoding="utf-8")
    reference.write_text(
        text.replace(
            "return kinematics.mean_velocity(", "return 1.001 * kinematics.mean_velocity("
        ),
        encoding="utf-8",
    )
    assert set(scores().values()) == {""}


@pytest.mark.parametrize("release", ["76241b9"])
def test_what_was_settled_stays_so_when_doubts_are_reworded(top, expected, monkeypatch):
    for kind, words in doubts.WORDS.items():
        monkeypatch.setitem(doubts.WORDS, kind, f"In other words: {words}")
    assert scores() == expected
    run("late --percent-per-day 10")
    assert json.loads((top / "course" / "settled" / f"{NAME}.json").read_bytes())["version"] == 3
    monkeypatch.setattr(doubts.Doubt, "in_format_2", lambda _: "")
    assert scores() == expected
    held = standing(Course.open("course"), "ps01", "fay").doubts
    assert [doubt.kind for doubt in held] == ["lacking", "fewer_answers"]


def printed_by(path):
    """What a notebook prints when it is run from the top. Any error is raised."""
    notebook = nbformat.read(path, 4)
    NotebookClient(notebook, resources={"metadata": {"path": path.parent}}).execute()
    return text_in(notebook)


def text_in(notebook):
    outputs = (output for cell in notebook.cells for output in cell.get("outputs", ()))
    return "".join(output.get("text", "") for output in outputs)


def test_a_lesson_runs_and_prints_what_it_did(top):
    path = top / "work" / "notebooks" / "04_meters.ipynb"
    assert printed_by(path) == text_in(nbformat.read(path, 4)) != ""


def test_a_students_answers_pass_on_their_old_checks(top):
    assert printed_by(top / "work" / "exercises" / NAME / f"{NAME}.ipynb").count("is right") == 7


def test_a_work_folder_is_renewed_around_the_students_answers(top):
    mine, lesson = Path("exercises", NAME, f"{NAME}.ipynb"), Path("notebooks", "04_meters.ipynb")
    answers = (top / "work" / mine).read_bytes()
    fill(top / "work", course_folder())
    assert (top / "work" / mine).read_bytes() == answers
    assert (top / "work" / lesson).read_bytes() == (course_folder() / lesson).read_bytes()
    assert printed_by(top / "work" / mine).count("is right") == 7
