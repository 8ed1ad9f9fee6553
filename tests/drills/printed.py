"""What a second route is given: the numbers of a problem, read back from its printed words."""

import re
from functools import cache
from importlib import import_module
from typing import NamedTuple

import pint

from fluidlib.drills._problem import Choice, pose

_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")


@cache
def _size(unit):
    """By Pint alone, so that a fault in the drills' own table of units cannot hide."""
    unit = re.sub(r" abs$|(?<=psi)a", "", unit).replace("gpm", "gallon/min").replace("°", "degree")
    return pint.get_application_registry().Quantity(1.0, unit).to_base_units().magnitude


def in_si(text):
    """The value of the likes of "1.08 × 10⁻⁵ ft²/s"."""
    digits, power, unit = re.fullmatch(
        r"([-−\d.e]+)(?: × 10([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+))? ?(.*)", text
    ).groups()
    return float(f"{digits}{f'e{power}' if power else ''}".translate(_LOWERED)) * _size(unit)


class Printed(NamedTuple):
    """A problem's words, and the round constants of its system in SI."""

    text: str
    us: bool
    g: float
    water: float
    atmosphere: float


def words_of(problem):
    """The setting and the question of each part."""
    return " ".join([problem.question, *(part.question for part in problem.parts)])


def printed(setter, seed, us):
    """A problem, what a route is told of it, and its given numbers as printed, in order drawn."""
    draws = []

    def recorded(d):
        draws.append(d)
        return setter(d)

    recorded.__name__ = setter.__name__
    problem = pose(recorded, seed, us)
    constants = ["32.2 ft/s²", "1.94 slug/ft³", "14.7 psi"] if us else []
    values = map(in_si, constants) if us else (9.81, 1000, 101_300)
    return problem, Printed(words_of(problem), us, *values), [n.text for n in draws[-1].givens]


def plausible(*limits):
    """State the range in which each numerical answer makes physical sense, as "0.5..6 m/s"."""

    def limited(route):
        route.limits = []
        for limit in limits:
            low, high, unit = re.fullmatch(r"(\S+?)\.\.(\S+) ?(.*)", limit).groups()
            route.limits.append((float(low) * _size(unit), float(high) * _size(unit)))
        return route

    return limited


def route_for(topic, name):
    return getattr(import_module(f"tests.drills.routes.{topic}"), name)


def numerical(problem):
    return {key: part for key, part in problem.asked.items() if not isinstance(part, Choice)}
