import shutil

import pytest

from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.material import solutions_folder
from fluidlib.teaching.course.settings import set_options
from fluidlib.teaching.release.new_course import create_course
from tests.classroom.conftest import run  # noqa: F401


@pytest.fixture(scope="session")
def stock_course(tmp_path_factory):
    root = tmp_path_factory.mktemp("release") / "fluids101"
    course = create_course(root, solutions_folder(), ["ps01", "ps02", "ps05", "ps16"])
    return set_options(course, {"Course.timezone": "Europe/London"})


@pytest.fixture
def course(stock_course, tmp_path):
    """Four stock assignments, on London's clocks."""
    return Course.open(shutil.copytree(stock_course.root, tmp_path / "fluids101"))
