"""Finds the problems: each function under `@drill`, in a module named after its lesson."""

import pkgutil
import re
import sys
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


def topic_of(lesson: str) -> str:
    """A lesson's name without its number.

    >>> topic_of("04_meters"), topic_of("meters")
    ('meters', 'meters')
    """
    return re.sub(r"^\d+_", "", lesson)


def belongs(file: Path, lesson: str) -> bool:
    """Whether a lecturer's file is named after a lesson: 04_meters, meters, 04, or 04_anything."""
    number, name = (re.match(r"\d+(?=_|$)", text) for text in (file.stem, lesson))
    if number and name:
        return int(number[0]) == int(name[0])
    return file.stem.lower() in (lesson.lower(), topic_of(lesson).lower())


def own_files(folder: Path) -> list[Path]:
    """A lecturer's files of problems, less the copies that programs leave behind."""
    stray = r"^[._~#]|-(Copy\d+|checkpoint)$"
    return [path for path in sorted(folder.glob("*.py")) if not re.search(stray, path.stem)]


def load(path: Path) -> ModuleType:
    """Run a lecturer's file of problems."""
    try:
        source = path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise ValueError(f"{path.name} must be saved in UTF-8") from None
    module = ModuleType(f"fluidlib_own_problems_{path.stem}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # a dataclass in the file looks itself up there
    exec(compile(source, path, "exec"), vars(module))
    return module
