"""Problems to work by hand, with fresh numbers each time. One module a lesson.

Leave ``drills.practice("04_meters")`` as a cell's last line to show a lesson's problems, or
``drills.meters.venturi()`` to show one.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from fluidlib.drills._bank import drill
from fluidlib.drills._draw import Draw
from fluidlib.drills._drill import Drill
from fluidlib.drills._following import mark_parts
from fluidlib.drills._marking import mark
from fluidlib.drills._practice import practice
from fluidlib.drills._problem import Choice, Part, Problem
from fluidlib.drills._sketch import Sketch

__all__ = [
    "Choice",
    "Draw",
    "Drill",
    "Part",
    "Problem",
    "Sketch",
    "drill",
    "mark",
    "mark_parts",
    "practice",
]


def __getattr__(name: str) -> ModuleType:
    if name.isidentifier() and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
