"""Notebooks that stand alone, in a kernel with no fluidlib, Pint, `fluids`, file or network."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from fluidlib.teaching.course import material
from fluidlib.teaching.course.cells import checked_function, is_answer, new_cell, text_of
from fluidlib.teaching.release.standalone import standalone
from tests.release import hosts
from tests.release.hosts import answered, errors, printed, stock, stripped

ROOT = material.course_folder()
LESSONS = sorted(path.stem for path in ROOT.glob("notebooks/*.ipynb"))
ASSIGNMENTS = sorted(path.stem for path in ROOT.glob("exercises/*/*.ipynb"))
WIDGET = "application/vnd.jupyter.widget-view+json"
PLAY = """
import gc, ipywidgets as w
shown = [each for each in gc.get_objects() if isinstance(each, w.Widget)]
def state(kind):
    return [each.value for each in shown if isinstance(each, kind)]
pictures = state(w.Image)
for slider in (each for each in shown if isinstance(each, (w.FloatSlider, w.FloatLogSlider))):
    middle = slider.min + 0.37 * (slider.max - slider.min)
    slider.value = 10**middle if isinstance(slider, w.FloatLogSlider) else middle
for menu in (each for each in shown if isinstance(each, w.Dropdown)):
    menu.index = (menu.index + 1) % len(menu.options)
assert pictures and all(old != new for old, new in zip(pictures, state(w.Image)))
words = state(w.HTML)
for box in (each for each in shown if isinstance(each, w.Text)):
    box.value = "3.2 ft/s"
assert words != state(w.HTML)
from fluidlib import drills
from fluidlib.drills._marking import mark
print(mark(drills.Problem("How fast?", 0.97536, "m/s", []), "3.2 ft/s").kind)
"""


@pytest.fixture(scope="module")
def packages(tmp_path_factory, unavailable):
    try:
        return hosts.bare_packages(tmp_path_factory.mktemp("bare"))
    except OSError:
        unavailable("this system makes no symbolic links")


def sample(names, *numbers):
    return [name for name in names if hosts.OTHER_PYTHON or re.search(r"\d+", name)[0] in numbers]


# 17 imports `fluids`, and 15 reads a workbook and a CSV file, with units.
@pytest.mark.parametrize("name", sample(LESSONS, "15", "17"))
def test_a_lesson_prints_what_it_does_at_home_and_its_widgets_answer(name, packages, tmp_path):
    saved = json.loads((ROOT / "notebooks" / f"{name}.ipynb").read_bytes())
    notebook = stripped(json.loads(stock()[f"{name}.ipynb"]))
    notebook["cells"].append(new_cell("code", PLAY))
    done = hosts.run(notebook, tmp_path, packages)
    assert not errors(done)
    assert list(map(printed, done.cells)) == ["", *map(printed, saved["cells"]), "right\n"]
    for cell in done.cells:
        if re.search(r"(?m)^(explorers|drills)\.[\w.]+\(\)\Z", cell.source):
            assert WIDGET in cell.outputs[-1].data


@pytest.mark.parametrize("name", sample(ASSIGNMENTS, "13"))
def test_right_answers_pass_beside_another_assignments_cases(name, packages, tmp_path):
    other = next(each for each in ASSIGNMENTS if each != name)
    shutil.copy(ROOT / "exercises" / other / "checks.json", tmp_path)
    notebook = answered(json.loads(stock()[f"{name}.ipynb"]), name)
    checks = sum(
        bool(checked_function({**c, "source": text_of(c["source"])})) for c in notebook["cells"]
    )
    done = hosts.run(stripped(notebook), tmp_path, packages)
    assert not errors(done)
    assert sum(" is right on all " in printed(cell) for cell in done.cells) == checks > 0
    assert [path.name for path in tmp_path.iterdir()] == ["checks.json"]


def with_a_slip(name="ps01_kinematics"):
    """The first answer is twice what it should be."""
    notebook = answered(json.loads(stock()[f"{name}.ipynb"]), name)
    first = next(filter(is_answer, notebook["cells"]))
    first["source"] = first["source"].replace("return ", "return 2 * ")
    return notebook


def test_a_slip_gets_a_hint_with_its_line(packages, tmp_path):
    hint = errors(hosts.run(stripped(with_a_slip()), tmp_path, packages))[0]
    assert re.search(r"(?is)^CheckFailed.*line \d+.*2 \*", hint)


def test_a_lecturers_files_arrive_and_a_students_own_are_kept(packages, tmp_path):
    code = "import rig\nprint(rig.BORE, open('in/a.txt').read(), open('b.txt').read())"
    beside = {"rig.py": b"BORE = 5", "in/a.txt": b"given", "b.txt": b"given"}
    notebook = json.dumps(stripped({"cells": [new_cell("code", code)]})).encode()
    (tmp_path / "b.txt").write_text("mine", encoding="utf-8")
    done = hosts.run(json.loads(standalone(notebook, beside, "own.ipynb")), tmp_path, packages)
    assert "Your own b.txt is used" in printed(done.cells[0])
    assert printed(done.cells[1]) == "5 given mine\n"


def test_assignments_that_need_only_numpy_run_in_pyodide(tmp_path, unavailable):
    modules = ROOT / "node_modules"
    if not (shutil.which("node") and (modules / ".pyodide-packages" / "numpy").is_dir()):
        unavailable("there is no node, Pyodide or NumPy for it: see .ci/run")
    notebooks = {name: answered(json.loads(stock()[f"{name}.ipynb"]), name) for name in ASSIGNMENTS}
    code = {
        name: [text_of(c["source"]) for c in notebook["cells"] if c["cell_type"] == "code"]
        for name, notebook in (notebooks | {"slip": with_a_slip()}).items()
    }
    code = {name: cells for name, cells in code.items() if "scipy" not in "".join(cells[1:])}
    (tmp_path / "cells.json").write_text(json.dumps(code), encoding="utf-8")
    command = ["node", Path(__file__).with_name("in_pyodide.mjs"), modules, tmp_path / "cells.json"]
    said = json.loads(subprocess.check_output(command, timeout=900).splitlines()[-1])
    assert re.search(r"(?is)CheckFailed.*line \d+.*2 \*", said.pop("slip"))
    print(sorted(said))
    assert len(said) >= 10
    for name, text in said.items():
        checks = sum(cell.startswith("check(") for cell in code[name])
        assert text.count(" is right on all ") == checks > 0, text
