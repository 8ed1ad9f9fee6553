"""Finds the problems: each function under `@drill`, in a module named after its lesson."""

import pkgutil
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING

from fluidlib.drills._problem import Setter

if TYPE_CHECKING:
    from fluidlib.drills._drill import Drill


def drill(setter: Setter) -> Callable[[], "Drill"]:
    """Make a drill of a function from a `Draw` to a `Problem`. Its docstring is the title."""

    @wraps(setter)
    def start() -> "Drill":
        from fluidlib.drills._drill import Drill

        return Drill(setter)

    vars(start)["setter"] = setter
    return start


def title(setter: Setter) -> str:
    """The first line of the docstring, with no full stop."""
    return (setter.__doc__ or setter.__name__).strip().splitlines()[0].rstrip(".")


def topics() -> list[str]:
    """The lessons that have problems, by name without the number."""
    found = pkgutil.iter_modules([str(Path(__file__).parent)])
    return [module.name for module in found if not module.name.startswith("_")]


def module_of(topic: str) -> ModuleType:
    return import_module(f"{__package__}.{topic}")


def setters(module: ModuleType) -> dict[str, Setter]:
    """The problems that `module` defines, by name, in the order written."""
    return {
        name: item.setter
        for name, item in vars(module).items()
        if callable(item) and hasattr(item, "setter") and item.__module__ == module.__name__
    }
