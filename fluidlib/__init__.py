"""Fluid mechanics and pipe hydraulics, one short module a topic.

Import the topic you need, as in ``from fluidlib import friction``. Units are SI, pressures are
gauge unless a name says absolute, and friction factors are Darcy's unless a name says Fanning.
"""

from importlib import import_module
from importlib.util import find_spec
from types import ModuleType

from fluidlib import _moved
from fluidlib.constants import G

__all__ = ["G"]
__version__ = "0.2.0"

_moved.install()


def _topics() -> list[str]:
    """The names of the physics modules and packages."""
    from pathlib import Path

    modules = {path.stem for path in Path(__file__).parent.glob("[a-z]*.py")}
    return sorted(modules | {"energy", "hammer", "labdata", "networks", "pipeline", "tables"})


def __getattr__(name: str) -> ModuleType:
    # Topics load on first use, so that `import fluidlib` pays for none of them.
    if name.isidentifier() and find_spec(f"{__name__}.{name}"):
        return import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
