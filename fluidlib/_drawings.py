"""Which figure draws which result.

Figures import the physics, and the physics imports no figure. A result that offers `draw()` asks
here, and its figure is loaded only then.
"""

from pkgutil import resolve_name
from typing import Any

DRAWINGS = {"NetworkSolution": "fluidlib.figures.network_map:draw"}


def drawn(result: object, *options: object) -> Any:
    """The `figures.picture.Picture` of a result."""
    name = next(kind.__name__ for kind in type(result).__mro__ if kind.__name__ in DRAWINGS)
    return resolve_name(DRAWINGS[name])(result, *options)
