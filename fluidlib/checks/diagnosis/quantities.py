"""Dimensions as powers of kg, m and s: their names, and those that a bare number may have."""

import functools
import math
import re
from typing import TypeAlias

Powers: TypeAlias = tuple[float, ...]
Options: TypeAlias = frozenset[Powers]

PURE, LENGTH, AREA, VELOCITY = (0, 0, 0), (0, 1, 0), (0, 2, 0), (0, 1, -1)
GRAVITY, DENSITY, WEIGHT, PRESSURE = (0, 1, -2), (1, -3, 0), (1, -2, -2), (1, -1, -2)
NAMES: dict[Powers, str] = {
    PURE: "a pure number",
    LENGTH: "a length (m)",
    AREA: "an area (m²)",
    VELOCITY: "a velocity (m/s)",
    GRAVITY: "an acceleration (m/s²)",
    DENSITY: "a density (kg/m³)",
    PRESSURE: "a pressure (Pa)",
    (0, 3, 0): "a volume (m³)",
    (0, 0, 1): "a time (s)",
    (0, 0, -1): "a rate (1/s)",
    (1, 0, 0): "a mass (kg)",
    (0, 3, -1): "a flow (m³/s)",
    (1, 0, -1): "a mass flow (kg/s)",
    (1, 1, -2): "a force (N)",
    (1, 2, -2): "an energy or a moment (N·m)",
    (1, 2, -3): "a power (W)",
    (1, -1, -1): "a dynamic viscosity (Pa·s)",
}
FLOW, POWER = (0, 3, -1), (1, 2, -3)
# What students' names stand for: a word that ends the name, or a symbol that starts it.
CONVENTIONS: dict[tuple[str, str], set[Powers]] = {
    ("area", "A[a-z]?"): {AREA},
    ("velocity|speed", "v[a-gi-z]?"): {VELOCITY},  # vh may be a velocity head
    ("volume", "V[a-gi-z]?"): {VELOCITY, (0, 3, 0)},
    ("head|depth|height|radius|diameter|length", "h[a-zL]?|H[a-z]?|z|Le"): {LENGTH},
    ("loss", "dh"): {LENGTH, PRESSURE, POWER},
    ("flow|discharge", "Q"): {FLOW, (1, 0, -1)},
    ("pressure", "d?p"): {PRESSURE},
    ("reynolds|ratio", "[Rr]e|Fr"): {PURE},
    ("force|thrust|drag", "F[xyz]?"): {(1, 1, -2), PURE},
    ("density", "rho"): {DENSITY},
    ("power", "power"): {POWER},
    ("perimeter", "P"): {POWER, PRESSURE, LENGTH},
}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def of_number(number: float) -> Options | None:
    """What a number in a product may stand for, or None for anything."""
    size = abs(number)
    if 9.79 < size < 9.82 or 19.59 < size < 19.63:
        return frozenset({GRAVITY})
    if 997 <= size <= 1000:
        return frozenset({DENSITY, PURE, VELOCITY})  # water, a prefix, a pressure wave
    if 9780 <= size <= 9810:
        return frozenset({WEIGHT})
    if 101_300 <= size <= 101_325:
        return frozenset({PRESSURE})
    if size in (0.25, 0.5, 1, 2, 3, 4, 8, 12, 16, 32, 64, 128) or abs(size - math.pi) < 0.002:
        return frozenset({PURE})
    return None


@functools.cache
def of_name(name: str) -> Options:
    """What a variable of this name usually is: nothing, if there is no telling."""
    words = re.sub(r"\d", "", name).strip("_").split("_")
    for which, word in enumerate((words[-1].lower(), words[0])):
        for patterns, options in CONVENTIONS.items():
            if re.fullmatch(patterns[which], word):
                is_square = name.endswith("2") and VELOCITY in options  # v2 may be v squared
                return frozenset(options | ({(0, 2, -2)} if is_square else set()))
    return frozenset()


def product(one: Options, other: Options, sign: int = 1) -> Options:
    """Every dimension that a product may have, or with a `sign` of -1 a quotient."""
    return frozenset(
        tuple(round(a + sign * b, 4) for a, b in zip(first, second, strict=True))
        for first in one
        for second in other
    )


def power(base: Options, exponent: float) -> Options:
    """Every dimension that a power may have."""
    return frozenset(tuple(round(each * exponent, 4) for each in powers) for powers in base)


def shared(one: Options, other: Options) -> Options:
    """The dimensions that both may have, allowing for an exponent such as 0.333."""
    return frozenset(a for a in one if any(math.dist(a, b) < 0.03 for b in other))


def describe(options: Options) -> str:
    """The likeliest of the `options`, in words."""
    powers = min(options, key=lambda p: (p not in NAMES, sum(map(abs, p)), p))
    if powers in NAMES:
        return NAMES[powers]
    above, below = (
        "·".join(
            unit + _exponent(sign * each)
            for unit, each in zip(("kg", "m", "s"), powers, strict=True)
            if sign * each > 0
        )
        for sign in (1, -1)
    )
    below = f"({below})" if "·" in below else below
    return f"a quantity in {above or 1}{'/' * bool(below)}{below}"


def _exponent(value: float) -> str:
    if value == 1:
        return ""
    return f"{value:g}".translate(_RAISED) if value == round(value) else f"^{value:.3g}"
