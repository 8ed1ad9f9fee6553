"""Problems to work by hand, with fresh numbers each time. One module a lesson.

Leave one as a cell's last line to show it: ``drills.meters.venturi()``.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from fluidlib.drills._bank import drill
from fluidlib.drills._draw import Draw
from fluidlib.drills._drill import Drill
from fluidlib.drills._marking import mark
from fluidlib.drills._problem import Choice, Part, Problem
from fluidlib.drills._sketch import Sketch

__all__ = ["Choice", "Draw", "Drill", "Part", "Problem", "Sketch", "drill", "mark"]


def __getattr__(name: str) -> ModuleType:
    if name.isidentifier() and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
