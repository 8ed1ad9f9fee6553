import shutil

import pytest

from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.release.new_course import create_course
from fluidlib.teaching.running import forked
from tests.grading.helpers import write_solutions


@pytest.fixture(scope="session")
def solutions(tmp_path_factory):
    return write_solutions(tmp_path_factory.mktemp("solutions"))


@pytest.fixture(scope="session")
def new_course(tmp_path_factory, solutions):
    """Makes courses by copying one, so every test also shows that a course can be moved."""
    original = create_course(tmp_path_factory.mktemp("original") / "fluids101", solutions)

    def copy():
        folder = tmp_path_factory.mktemp("moved") / "a course"
        return Course.open(shutil.copytree(original.root, folder))

    return copy


@pytest.fixture
def course(new_course):
    return new_course()


@pytest.fixture(scope="session")
def landlock(unavailable):
    if reason := forked.unavailable():
        unavailable(reason)
