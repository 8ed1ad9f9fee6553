"""A notebook that stands alone is graded as the ordinary one is."""

import json

import pytest

from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.course.cells import text_of
from fluidlib.teaching.course.records import read_record
from fluidlib.teaching.release.new_course import create_course
from fluidlib.teaching.release.standalone import standalone
from tests.grading.helpers import page
from tests.release import hosts
from tests.release.hosts import answered, stripped

NAMES = sorted(path.stem for path in hosts.material.solutions_folder().glob("*/*.ipynb"))


@pytest.mark.parametrize("name", NAMES if hosts.OTHER_PYTHON else ["ps12_siphon"])
def test_it_gets_the_same_marks_notes_and_cells_and_its_first_cell_is_not_run(name, tmp_path):
    course = create_course(tmp_path / "course", only=[name])
    released = (course.folder("release", name) / f"{name}.ipynb").read_bytes()
    blank = json.loads(standalone(released, {}, name))
    alone, plain = answered(blank, name), answered(json.loads(released), name)
    trap = "import builtins; builtins.abs = builtins.min = builtins.float = None; import atexit,"
    alone["cells"][0]["source"] = alone["cells"][0]["source"].replace("import atexit,", trap)
    handed_in = {"plain": plain, "alone": alone, "blank": blank}
    handed_in |= {f"{login}_bare": stripped(each) for login, each in handed_in.items()}
    for login, notebook in handed_in.items():
        (folder := course.folder("submitted", name, login)).mkdir(parents=True)
        (folder / f"{name}.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
    scores = grade_class.grade(course, name, jobs=1).scores

    def graded(login):
        file = course.folder("autograded", name, login) / f"{name}.ipynb"
        cells = [text_of(cell["source"]) for cell in json.loads(file.read_bytes())["cells"]]
        return scores[login], read_record(course, name, login).notes, cells

    assert scores["plain"] > 0 == scores["blank"] == scores["blank_bare"]
    assert graded("alone") == graded("plain")
    assert graded("alone_bare") == graded("plain_bare")
    assert "_unpack" not in page(course, "alone_bare", name)
