"""A problem's numbers: drawn in either system of units, and written as by hand."""

import random
import re
from functools import cached_property
from typing import TypeVar

from fluidlib.drills._reading import size_of

# The US customary unit that stands in for each SI one. Those for SI's own base and derived units
# are consistent (foot, slug, second), so a line of working stays true in both systems.
CUSTOMARY = {
    "m": "ft",
    "mm": "in",
    "km": "mi",
    "m²": "ft²",
    "m³": "ft³",
    "mm²": "in²",
    "L": "gal",
    "mm/s": "in/s",
    "mm/min": "in/min",
    "m/s": "ft/s",
    "m/s²": "ft/s²",
    "m²/s": "ft²/s",
    "m²/s²": "ft²/s²",
    "m³/s": "ft³/s",
    "L/s": "gpm",
    "L/min": "gpm",
    "s²/m⁵": "s²/ft⁵",
    "kg": "slug",
    "kg/s": "slug/s",
    "kg/m³": "slug/ft³",
    "N": "lbf",
    "kN": "lbf",
    "N/m": "lbf/ft",
    "N/m³": "lbf/ft³",
    "N·m": "ft·lbf",
    "kN·m": "ft·lbf",
    "Pa": "lbf/ft²",
    "kPa": "psi",
    "MPa": "psi",
    "GPa": "psi",
    "Pa abs": "lbf/ft² abs",
    "kPa abs": "psia",
    "Pa/m": "lbf/ft³",
    "Pa·s": "lbf·s/ft²",
    "J": "ft·lbf",
    "W": "ft·lbf/s",
    "kW": "hp",
    "MW": "hp",
    **{same: same for same in ("", "%", "°", "s", "min", "h", "1/s", "rad/s", "rpm", "kWh")},
}
_RANGE = re.compile(r"(\S+?)(?:\.\.(\S+) by (\S+))?(?: (.+))?")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
Option = TypeVar("Option")


def written(number: float, unit: str = "", figures: int = 4) -> str:
    """A number as it would be written by hand.

    >>> written(-0.000012345, "m²/s", 3), written(123456.0)
    ('−1.23 × 10⁻⁵ m²/s', '123500')
    """
    # The nudge rounds a half upwards, whichever side of it the arithmetic happened to land.
    digits, power = f"{number * (1 + 1e-11) + 0.0:.{figures - 1}e}".split("e")
    if -3 <= int(power) < 6:
        text = f"{float(f'{digits}e{power}'):.12g}"
    else:
        text = f"{float(digits):.12g} × 10{str(int(power)).translate(_RAISED)}"
    return text.replace("-", "−") + (unit if unit in ("", "°") else f" {unit}")


class Given(float):
    """A value in SI, which an f-string writes as the problem states it."""

    text: str

    def __format__(self, spec: str) -> str:
        return super().__format__(spec) if spec else self.text


def _given(number: float, unit: str) -> Given:
    given = Given(number * size_of(unit))
    given.text = written(number, unit, figures=8)
    return given


class Unsuitable(Exception):
    """The numbers drawn make a poor problem."""


class Draw:
    """The source of one problem's numbers. `us` is true for US customary units.

    `g`, `water` (its density) and `atmosphere` are the round values of the system in use.
    """

    def __init__(self, chance: random.Random, us: bool) -> None:
        self._chance, self.us = chance, us
        self.givens: list[Given] = []

    @cached_property
    def g(self) -> Given:
        return _given(*((32.2, "ft/s²") if self.us else (9.81, "m/s²")))

    @cached_property
    def water(self) -> Given:
        return _given(*((1.94, "slug/ft³") if self.us else (1000, "kg/m³")))

    @cached_property
    def atmosphere(self) -> Given:
        return _given(*((14.7, "psi") if self.us else (101.3, "kPa")))

    def constants(self, question: str) -> str:
        """A sentence with those of the three round values that were used and are not yet stated."""
        names = {"g": "g", "water": "water's density", "atmosphere": "the atmosphere's pressure"}
        values = {words: vars(self)[key].text for key, words in names.items() if key in vars(self)}
        used = [f"{words} = {text}" for words, text in values.items() if f" {text}" not in question]
        return f"Where needed, take {', '.join(used)}." if used else ""

    def pick(self, si: str, us: str | None = None) -> Given:
        """A round value from a range such as "50..200 by 25 mm", or a fixed one such as "3 m"."""
        spec = us if self.us and us else si
        match = _RANGE.fullmatch(spec)
        if not match or (not match[2] and ".." in spec):
            raise ValueError(f"Write {spec!r} like '50..200 by 25 mm' or '3 m'.")
        number, unit = float(match[1]), match[4] or ""
        if match[2]:
            steps = round((float(match[2]) - number) / float(match[3]))
            number = round(number + float(match[3]) * self.choose(*range(steps + 1)), 14)
        self.givens.append(_given(number, unit))
        return self.givens[-1]

    def state(self, value: float, si: str = "", us: str | None = None, figures: int = 3) -> Given:
        """An SI `value` worked out from others, rounded so that the question can state it."""
        unit = self.unit(si, us)
        self.givens.append(_given(float(f"{value / size_of(unit):.{figures}g}"), unit))
        return self.givens[-1]

    def choose(self, *options: Option) -> Option:
        """One of the options."""
        # Only random() is promised to repeat in every version of Python.
        return options[int(self._chance.random() * len(options))]

    def require(self, condition: object) -> None:
        """Draw the whole problem again unless `condition` holds."""
        if not condition:
            raise Unsuitable

    def unit(self, si: str, us: str | None = None) -> str:
        """The unit `si`, or what stands in for it in a US customary problem."""
        if us is None and si not in CUSTOMARY:
            raise ValueError(f"Name the US customary unit that stands in for {si!r}.")
        return (CUSTOMARY[si] if us is None else us) if self.us else si

    def show(self, value: float, si: str = "", us: str | None = None) -> str:
        """An SI `value`, written to four figures in the unit `si` or its US customary stand-in."""
        unit = self.unit(si, us)
        return written(float(value) / size_of(unit), unit)
