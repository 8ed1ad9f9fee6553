"""Reads an exercise's `units`, such as ``"m^3/s, (m, mm) -> Pa"``, for ``checks.json``."""

import functools
import re
from typing import Any

from fluidlib.checks.calls import Plain, decode
from fluidlib.checks.cases import Case

_BASES = ("[mass]", "[length]", "[time]")


def declared_units(text: str, example: Case) -> list[Plain]:
    """An entry for each argument and then the result's, as `Problem.units` describes them."""
    before, arrow, after = text.partition("->")
    if not arrow:
        raise ValueError('`units` must end with an arrow and the result, as in "m, s -> m/s"')
    arguments, results = _items(before), _items(after)
    if len(arguments) != len(example.arguments):
        raise ValueError(
            f"`units` needs {len(example.arguments)} before the arrow, one an argument"
        )
    units = [*arguments, results[0] if len(results) == 1 else results]
    for unit, value in zip(units, [*example.arguments, example.expected], strict=True):
        if not _fits(unit, decode(value)):
            raise ValueError(f"`units` lists {len(unit)} in brackets for {value}. Give one an item")
    return units


def _items(text: str) -> list[Plain]:
    parts = [""]
    for letter in text:
        if letter == "," and parts[-1].count("(") == parts[-1].count(")"):
            parts.append("")
        else:
            parts[-1] += letter
    return [_entry(part.strip()) for part in parts if part.strip()]


def _entry(text: str) -> Plain:
    if "," in text and (inner := re.fullmatch(r"\((.*)\)", text)):
        return _items(inner[1])
    if text == "-":
        return None
    try:
        quantity = _registry().Quantity(1.0, "" if text == "1" else text).to_base_units()
    except Exception:
        raise ValueError(f"{text!r} in `units` is no unit. Write m^3/s, Pa*s, 1 or -") from None
    if set(quantity.dimensionality) - set(_BASES):
        return None  # a temperature, which no formula here carries through
    powers = [round(float(quantity.dimensionality[base]), 6) for base in _BASES]
    return {"name": text, "powers": powers, "scale": float(f"{quantity.magnitude:.10g}")}


def _fits(unit: Plain, value: Any) -> bool:
    """Whether brackets describe the items of `value`, or of each of its rows."""
    if not isinstance(unit, list):
        return True
    if not hasattr(value, "__len__") or isinstance(value, str):
        return False
    is_row = len(unit) == len(value) and all(map(_fits, unit, value))
    return is_row or all(_fits(unit, row) for row in value)


@functools.cache
def _registry() -> Any:
    import pint  # slow to load, and only building needs it

    return pint.UnitRegistry()
