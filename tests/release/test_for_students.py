"""The rule for what reaches students, by every way that an assignment is released."""

import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook
from nbgrader.apps import NbGraderAPI

from fluidlib.errors import CourseError
from fluidlib.teaching.jupyter import lab
from fluidlib.teaching.release.new_course import create_course
from fluidlib.teaching.release.selection import select
from tests.grading.helpers import FULL, NAME, REFERENCE, RIGHT, Work, scores, write_solutions

SCRATCH = nbformat.writes(new_notebook(cells=[new_code_cell(RIGHT["pipe_velocity"])]))
GO = {
    "table.csv": "1,2",
    "data/site/survey.txt": "1 2",
    "run_7.txt": "named by a pattern",
    "brief one.pdf": "linked",
    "rig.py": "import tools.gauges\nSHEET = 'gauges.cal'",
    "gauges.cal": "named by a module",
    "tools/gauges.py": "ZERO = 0",
    "pump.csv": "read by a right answer",
    "optional.py": "def plot(): ...",
    "salt_solution.csv": "named, whatever it is called",
}
STAY = {
    **dict.fromkeys(["reference.py~", "reference.py.orig", "ref2.py", "data/r.txt"], REFERENCE),
    **dict.fromkeys(["old/reference.py", "#reference.py#", "Copy of reference.py"], REFERENCE),
    **dict.fromkeys(["table.csv.bak", "table copy.csv", "~$marks.xlsx", "marks.xlsx"], "1,2"),
    **dict.fromkeys(["worked.pdf", "photo.JPG", "notes.md", f"{NAME}.html", "all.zip"], "words"),
    **dict.fromkeys(["Untitled1.ipynb", "try.ipynb", f"{NAME}-Copy1.ipynb"], SCRATCH),
    "scratch.py": RIGHT["pipe_velocity"],
    "Answers.json": "{}",
    "worked/brief one.pdf": "of the same name as one that goes",
}
UNSEEN = {"solver.py": "", "truth.csv": "2000"}


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sample")
    return create_course(folder / "course", write_solutions(folder / "solutions"))


@pytest.fixture
def course(sample, tmp_path):
    return type(sample).open(shutil.copytree(sample.root, tmp_path / "course"))


def put(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def held_in(folder):
    found = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in found}


def press_generate(course):
    return NbGraderAPI(config=course.config).generate_assignment(NAME)


@pytest.fixture
def littered(course):
    source = course.folder("source", NAME)
    put(source, GO | STAY | UNSEEN)
    master = nbformat.read(source / f"{NAME}.ipynb", 4)
    task = "See [the brief](brief%20one.pdf), salt_solution.csv and `run_*.txt`."
    master.cells += [new_markdown_cell(task), new_code_cell("import math, rig")]
    uses = "import solver\n    open('pump.csv')\n    return volume"
    tests = "open('truth.csv')\nassert litres(2)"
    for cell in master.cells:
        cell.source = cell.source.replace("return volume", uses).replace("assert litres(2)", tests)
    nbformat.write(master, source / f"{NAME}.ipynb")
    shutil.copyfile(source / f"{NAME}.ipynb", source / f"{NAME}_v2.ipynb")
    return course


def test_data_and_helpers_go_and_each_file_that_stays_is_named(littered, run):
    printed = run(littered, "build")
    assert held_in(littered.folder("release", NAME)).keys() == {*GO, "checks.json", f"{NAME}.ipynb"}
    assert not [name for name in STAY | UNSEEN if f"do not get {NAME}/{name}:" not in printed]
    given = {name for name in select(littered).files if name.startswith("exercises/")}
    assert given == {f"exercises/{NAME}/{name}" for name in (*GO, "checks.json", f"{NAME}.ipynb")}


def test_litter_in_the_release_or_beside_the_lessons_goes_no_further(course):
    before = select(course).files
    put(course.folder("release", NAME), STAY)
    put(
        course.root / "notebooks",
        {n: t for n, t in STAY.items() if n not in ("try.ipynb", "scratch.py")},
    )
    assert select(course).files == before


def test_the_generate_button_gives_what_build_gives(littered, run, tmp_path):
    reference = littered.folder("source", NAME) / "reference.py"
    reference.write_text(REFERENCE.replace("0.01, 0.5", "1, 5"), encoding="utf-8")
    other = type(littered).open(shutil.copytree(littered.root, tmp_path / "other"))
    checks = (littered.folder("release", NAME) / "checks.json").read_bytes()
    run(other, "build")
    result = press_generate(littered)
    assert result["success"] and "worked.pdf" in result["log"]
    assert held_in(littered.root / "release") == held_in(other.root / "release")
    assert (littered.folder("release", NAME) / "checks.json").read_bytes() != checks
    assert "up to date" in run(littered, "build", "--check")


def test_the_generate_button_refuses_a_wrong_reference_and_keeps_the_release(course):
    before = held_in(course.root / "release")
    put(course.folder("source", NAME), {"reference.py": REFERENCE.replace("4 * flow", "5 * flow")})
    result = press_generate(course)
    assert not result["success"] and "own solution does not pass" in result["log"]
    assert held_in(course.root / "release") == before


def test_a_deleted_source_is_withdrawn_everywhere_and_keeps_its_marks(course, run):
    Work(course).hand_in("ada")
    run(course, "grade", NAME)
    shutil.copytree(course.folder("release", NAME), course.exchange / "outbound" / NAME)
    shutil.rmtree(course.folder("source", NAME))
    assert select(course).assignments == []
    with pytest.raises(CourseError, match="stale"):
        run(course, "build", "--check")
    assert "marks are kept" in run(course, "build")
    assert not held_in(course.root / "release") and not held_in(course.exchange)
    assert scores(course, "ada") == FULL


def test_an_instructors_exchange_is_honoured(course, tmp_path, monkeypatch):
    from typer.testing import CliRunner

    from fluidlib.teaching.cli import app

    monkeypatch.setattr(lab, "launch", lambda *_: None)
    words = ["lab", str(course.root), "--exchange", str(tmp_path / "shared")]
    assert CliRunner().invoke(app, words).exit_code == 0
    config = type(course).open(course.root).config
    assert NbGraderAPI(config=config).release_assignment(NAME)["success"]
    assert (tmp_path / "shared" / "course" / "outbound" / NAME / "checks.json").is_file()
