import shutil

import pytest
from typer.testing import CliRunner

from fluidlib.teaching.cli import app
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.roster import import_roster
from fluidlib.teaching.release.new_course import create_course
from tests.classroom.helpers import CANVAS_ROSTER, read_csv
from tests.grading.helpers import write_solutions


@pytest.fixture(scope="session")
def copy_of(tmp_path_factory):
    def copy(course):
        return Course.open(shutil.copytree(course.root, tmp_path_factory.mktemp("copy") / "course"))

    return copy


@pytest.fixture(scope="session")
def new_course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("classroom")
    return create_course(folder / "fluids101", write_solutions(folder / "solutions"))


@pytest.fixture(scope="session")
def enrolled_course(new_course, copy_of, tmp_path_factory):
    course, roster = copy_of(new_course), tmp_path_factory.mktemp("roster") / "canvas.csv"
    roster.write_text(CANVAS_ROSTER, encoding="utf-8")
    import_roster(course, roster)
    return course


@pytest.fixture
def course(enrolled_course, copy_of):
    """The sample assignment, worth 10 points, and the students of CANVAS_ROSTER."""
    return copy_of(enrolled_course)


@pytest.fixture
def run():
    """Run a fluidlib command on a course in this process, and return what it prints."""

    def run(course, *words):
        words = [*map(str, words), "--course", str(course.root)]
        result = CliRunner().invoke(app, words, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.output

    return run


@pytest.fixture
def marks(run, tmp_path):
    """Each student's exported score and status."""

    def marks(course, *options):
        run(course, "export", "--to", "csv", "--output", tmp_path / "marks.csv", *options)
        header, *rows = read_csv(tmp_path / "marks.csv")
        return {row[1]: (row[header.index("score")], row[header.index("status")]) for row in rows}

    return marks
