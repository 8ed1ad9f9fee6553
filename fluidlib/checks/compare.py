"""How far a plain value is from the expected one."""

import math
from dataclasses import dataclass

from fluidlib.checks.calls import Plain


def leaves(value: Plain) -> list[Plain]:
    """Every single item of a value, however it is nested."""
    if isinstance(value, list):
        return [leaf for item in value for leaf in leaves(item)]
    return [value]


def is_number(value: Plain) -> bool:
    """True for a finite number, and not for True or False."""
    return type(value) in (int, float) and abs(value) < 1e300


def is_defined(value: Plain) -> bool:
    """True when a value holds only numbers, text and truth values."""
    return all(is_number(leaf) or isinstance(leaf, str | bool) for leaf in leaves(value))


def paired(value: Plain, expected: Plain) -> list[tuple[Plain, Plain]] | None:
    """Each item beside the one expected in its place, or None if the shapes differ."""
    if type(value) is float and type(expected) is float:
        return [(value, expected)]
    if not isinstance(expected, list):
        # scipy's fsolve returns an array of one, and that is a sound method.
        items = leaves(value)
        return [(items[0], expected)] if len(items) == 1 else None
    if not isinstance(value, list) or len(value) != len(expected):
        return None
    pairs = []
    for item, wanted in zip(value, expected, strict=True):
        inner = paired(item, wanted)
        if inner is None:
            return None
        pairs += inner
    return pairs


def kind(leaf: Plain) -> str:
    """What sort of item this is, in words."""
    if isinstance(leaf, bool):
        return "True or False"
    return "a number" if is_number(leaf) else "text" if isinstance(leaf, str) else "something else"


def alike(value: Plain, expected: Plain) -> bool:
    """True when `value` has the shape of `expected`, and the same sort of item in each place."""
    pairs = paired(value, expected)
    return pairs is not None and all(kind(item) == kind(wanted) for item, wanted in pairs)


@dataclass(frozen=True)
class Tolerance:
    """A number is right within ``absolute + relative * |expected|``.

    With `vector`, every component is measured against the largest, so that one which happens to
    be near zero is not held to an impossible standard.
    """

    relative: float
    absolute: float = 0.0
    vector: bool = False

    def distance(self, value: Plain, expected: Plain) -> float:
        """The worst error in units of the tolerance: 1 or less is right."""
        if type(value) is float and type(expected) is float:
            return abs(value - expected) / max(self.absolute + self.relative * abs(expected), 1e-15)
        pairs = paired(value, expected)
        if pairs is None:
            return math.inf
        sizes = [abs(wanted) for _, wanted in pairs if is_number(wanted)] if self.vector else ()
        floor = max(sizes, default=0.0)
        return max([self._apart(item, wanted, floor) for item, wanted in pairs], default=0.0)

    def accepts(self, value: Plain, expected: Plain) -> bool:
        """True when `value` counts as `expected`."""
        return self.distance(value, expected) <= 1

    def times(self, factor: float) -> "Tolerance":
        """This tolerance, widened or narrowed."""
        return Tolerance(self.relative * factor, self.absolute * factor, self.vector)

    def _apart(self, item: Plain, wanted: Plain, floor: float) -> float:
        if isinstance(wanted, str):
            same = isinstance(item, str) and item.strip().casefold() == wanted.casefold()
            return 0.0 if same else math.inf
        if isinstance(wanted, bool):
            return 0.0 if item == wanted else math.inf
        if not (is_number(item) and is_number(wanted)):
            return math.inf
        allowed = self.absolute + self.relative * max(abs(wanted), floor)
        return abs(item - wanted) / max(allowed, 1e-15)
