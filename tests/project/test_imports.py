"""Imports point one way: explore -> figures -> physics, and teaching -> checks."""

import ast
import subprocess
import sys
from graphlib import TopologicalSorter

import pytest

import fluidlib
from fluidlib.teaching.course.material import PACKAGE
from tests.course.content import LESSONS

MAY_IMPORT = {
    "figures": set(),
    "explore": {"figures"},
    "drills": set(),
    "checks": set(),
    "_standalone.py": {"checks"},
    "teaching": {"checks", "drills", "explore", "figures"},
}
ROOMS = ["course", "release", "intake", "running", "marks", "returns", "jupyter", "cli"]
PHYSICS = fluidlib._topics()


def imported_by(path):
    for node in ast.walk(ast.parse(path.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_each_layer_imports_only_those_below_it():
    wrong = []
    for path in set(PACKAGE.rglob("*.py")) - {PACKAGE / "__main__.py"}:
        layer = path.relative_to(PACKAGE).parts[0]
        used = {name.split(".")[1] for name in imported_by(path) if name.startswith("fluidlib.")}
        above = (used & set(MAY_IMPORT)) - MAY_IMPORT.get(layer, set()) - {layer}
        wrong += [f"{path.relative_to(PACKAGE)} imports {name}" for name in above]
    assert not wrong


def test_no_topic_imports_one_that_imports_it():
    needs = {topic: set() for topic in PHYSICS}
    for path in PACKAGE.rglob("*.py"):
        if (topic := path.relative_to(PACKAGE).parts[0].removesuffix(".py")) in needs:
            ours = [name for name in imported_by(path) if name.startswith("fluidlib.")]
            needs[topic] |= {name.split(".")[1] for name in ours} - {topic}
    assert set(TopologicalSorter(needs).static_order()) >= set(PHYSICS)


def test_each_room_of_teaching_imports_only_those_above_it():
    wrong = []
    for place, room in enumerate(ROOMS):
        for path in (PACKAGE / "teaching" / room).rglob("*.py"):
            ours = (name for name in imported_by(path) if name.startswith("fluidlib.teaching."))
            below = {name.split(".")[2] for name in ours} & set(ROOMS[place + 1 :])
            wrong += [f"{path.relative_to(PACKAGE)} imports {name}" for name in below]
    assert not wrong


def test_a_lesson_has_one_name():
    lessons = {name[3:] for name in LESSONS}
    for package in ("figures", "explore", "drills"):
        assert lessons <= {path.stem for path in (PACKAGE / package).glob("*.py")}, package


def test_no_module_of_the_grader_imports_one_that_imports_it():
    paths = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path
        for path in (PACKAGE / "teaching").rglob("*.py")
    }
    needs = {
        module: {part for name in imported_by(path) for part in (name, name.rpartition(".")[0])}
        for module, path in paths.items()
    }
    assert set(TopologicalSorter(needs).static_order()) >= set(paths)


@pytest.mark.parametrize(
    "modules",
    [
        ["fluidlib"],
        ["fluidlib.checks"],
        ["fluidlib.teaching.cli"],
        [f"fluidlib.{name}" for name in PHYSICS],
    ],
    ids=["fluidlib", "checks", "cli", "physics"],
)
def test_nothing_heavy_loads_on_import(modules):
    code = f"import sys, {', '.join(modules)}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"scipy", "matplotlib", "ipywidgets", "nbgrader", "fluids", "pint"} & set(loaded)


def test_a_network_is_solved_with_no_figure_loaded():
    code = "import sys; from fluidlib import networks as n; "
    code += "print(n.read_epanet(n.EXAMPLE).solve(), *sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-X", "utf8", "-c", code]).split()
    assert not {b"fluidlib.figures", b"matplotlib"} & set(loaded)


def test_topics_are_attributes_of_the_package():
    assert fluidlib.kinematics.area(2) == pytest.approx(3.14159265)
    assert not hasattr(fluidlib, "no_such_topic")
