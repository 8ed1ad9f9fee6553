import base64
import re
import shutil

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from fluidlib.errors import CourseError
from fluidlib.figures import parts
from fluidlib.figures.picture import Picture, sketch
from fluidlib.teaching.release.clone_build import build
from fluidlib.teaching.release.outputs import look_alike
from tests.course.content import ROOT

NAME = "ps01_kinematics"
LESSON = (
    "from fluidlib.explore import plot\nprint(6 * 7)\nplot(lambda x, k: x * k, x=(0, 1), k=(1, 2))"
)


@pytest.fixture
def clone(tmp_path):
    (tmp_path / "notebooks").mkdir()
    nbformat.write(new_notebook(cells=[new_code_cell(LESSON)]), tmp_path / "notebooks/01_a.ipynb")
    shutil.copytree(ROOT / "solutions" / NAME, tmp_path / "solutions" / NAME)
    return tmp_path


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_a_lesson_gets_outputs_once_and_check_sees_an_edit(clone):
    lesson = clone / "notebooks/01_a.ipynb"
    assert build(clone, ["01"]) == [lesson]
    printed, shown = nbformat.read(lesson, 4).cells[0].outputs
    assert (printed.text, set(shown.data)) == ("42\n", {"image/png", "text/html", "text/plain"})
    assert shown.data["text/html"].startswith('<img alt="A chart of')
    assert build(clone, ["01"]) == []
    edit(lesson, "x * k", "x / k")
    before = lesson.read_bytes()
    assert build(clone, ["01"], check=True) == [lesson]
    assert lesson.read_bytes() == before


def test_exercises_hold_the_blank_and_its_checks_and_nothing_else(clone):
    released = clone / "exercises" / NAME
    released.mkdir(parents=True)
    (released / "left_over.txt").touch()
    master = clone / "solutions" / NAME
    for name in ("reference.py~", "reference.py.orig", "old.py"):
        shutil.copyfile(master / "reference.py", master / name)
    shutil.copytree(released, clone / "exercises" / "ps05_deleted")
    build(clone, ["ps01"])
    assert list(released.parent.iterdir()) == [released]
    assert sorted(path.name for path in released.iterdir()) == ["checks.json", f"{NAME}.ipynb"]
    assert "raise NotImplementedError" in (released / f"{NAME}.ipynb").read_text(encoding="utf-8")


def test_a_failing_cell_is_named(clone):
    edit(clone / "notebooks/01_a.ipynb", "6 * 7", "1 / 0")
    with pytest.raises(CourseError, match="01_a.ipynb, cell 1, stops with ZeroDivisionError"):
        build(clone, ["01"])


def test_every_figure_without_a_description_is_named(clone):
    cells = [
        "from fluidlib.figures.picture import Picture, described\nPicture(1)",
        "import matplotlib.pyplot as plt\nplt.plot([1, 2]);",
        "plt.plot([1, 2])\ndescribed(plt.gcf(), 'A rising line.')",
        "from fluidlib.explore import Explorer\nExplorer(lambda picture: lambda: 'Caption', 1)",
        'from IPython.display import HTML\nHTML(\'<img alt="" src="a.png">\')',
    ]
    notebook = new_notebook(cells=[*map(new_code_cell, cells)])
    nbformat.write(notebook, clone / "notebooks/01_a.ipynb")
    with pytest.raises(CourseError, match="no description") as refusal:
        build(clone, ["01"])
    assert re.findall(r"cell (\d)", str(refusal.value)) == ["1", "2", "4", "5"]


def test_a_picture_that_looks_alike_is_kept_under_its_new_description(clone):
    lesson = clone / "notebooks/01_a.ipynb"
    cell = (
        "from fluidlib.figures.picture import Picture\npicture = Picture(1)\n"
        "picture.figure.set_facecolor('#ffffff')\npicture.description = 'Blank'\npicture"
    )
    nbformat.write(new_notebook(cells=[new_code_cell(cell)]), lesson)
    build(clone, ["01"])
    (before,) = nbformat.read(lesson, 4).cells[0].outputs
    edit(lesson, "#ffffff", "#fdfdfd")
    edit(lesson, "'Blank'", "'Empty'")
    build(clone, ["01"])
    (after,) = nbformat.read(lesson, 4).cells[0].outputs
    assert after.data["text/html"] == before.data["text/html"].replace('"Blank"', '"Empty"')


def test_an_exercise_without_its_cell_is_named(clone):
    edit(clone / "solutions" / NAME / f"{NAME}.ipynb", '"pipe_velocity_check"', '"other"')
    with pytest.raises(CourseError, match="exercise pipe_velocity: .* needs a test cell"):
        build(clone, ["ps01"])


def test_an_unknown_name_is_refused(clone):
    with pytest.raises(CourseError, match="starts with 'ps99'"):
        build(clone, ["ps99"])


def test_one_changed_digit_makes_a_picture_stale():
    def png(text, colour="#222222"):
        picture = Picture(1)
        parts.label(sketch(picture.axes(), (0, 7), (0, 1)), (3, 0.5), text, color=colour)
        return base64.b64encode(picture._repr_mimebundle_()[0]["image/png"]).decode()

    assert look_alike(png("3.8 m"), png("3.8 m", "#262626"))
    assert not look_alike(png("3.8 m"), png("3.6 m"))
