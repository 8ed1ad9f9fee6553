"""Released module paths, and where the code behind each of them lives.

Programs, `reference.py` files and the configuration in course folders name these paths, so the
table only ever grows.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED: dict[str, tuple[str, ...]] = {
    "cli": ("teaching.cli",),
    "drills.energy": ("drills.energy_equation",),
    "drills.laminar": ("drills.laminar_flow",),
    "grading": (),
    "grading.classroom": (),
    "grading.classroom.deadlines": ("teaching.marks.deadlines",),
    "grading.classroom.hub": ("teaching.jupyter.hub",),
    "grading.classroom.hub.exchange": ("teaching.jupyter.hub.exchange",),
    "grading.config": ("teaching.jupyter.nbgrader_config",),
    "grading.leaks": ("teaching.release.pasted_pictures",),
    "grading.plugins": ("teaching.jupyter.plugins", "teaching.marks.deadlines"),
    "grading.reference": ("teaching.release.reference",),
    "grading.sampling": ("teaching.release.sampling",),
    "workspace": (),
    "workspace.saving": ("teaching.course.saved_widgets",),
}


class _Forwarder:
    """Finds and loads a released path, as a module that holds the names of its new homes."""

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        package, _dot, path = name.partition(".")
        if package != "fluidlib" or path not in MOVED:
            return None
        return ModuleSpec(name, self, is_package=True)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        for home in MOVED[module.__name__.removeprefix("fluidlib.")]:
            names = vars(import_module(f"fluidlib.{home}"))
            own = vars(module).keys() - {"__doc__"}
            vars(module).update({name: names[name] for name in names.keys() - own})


def install() -> None:
    sys.meta_path.append(_Forwarder())
