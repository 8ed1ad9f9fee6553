"""Exercises of a first programming course, and a way to check an answer to one."""

import math
import textwrap

from fluidlib.checks.desk import try_out
from fluidlib.teaching.release.reference import exercise
from tests.course.content import run


def some(dice, low=1, high=9):
    return [dice.integer(low, high) for _ in range(dice.integer(3, 7))]


@exercise(lambda dice: {"diameters": [n / 10 for n in some(dice)], "flow": dice.uniform(1, 2)})
def fastest(diameters, flow):
    return flow / (math.pi * min(diameters) ** 2 / 4)


@exercise(lambda dice: {"x": dice.uniform(2, 90)})
def root(x):
    return math.sqrt(x)


@exercise(lambda dice: {"n": dice.integer(0, 9)})
def factorial(n):
    return math.factorial(n)


@exercise(lambda dice: {"items": some(dice, 1, 4)})
def distinct(items):
    return list(dict.fromkeys(items))


@exercise(lambda dice: {"x": dice.integer(0, 11), "items": sorted(some(dice))})
def place(x, items):
    return sum(item < x for item in items)


@exercise(lambda dice: {"items": some(dice, -9, 9)})
def total(items):
    return sum(items)


@exercise(lambda dice: {"re": dice.log_uniform(500, 12_000)})
def regime(re):
    return "laminar" if re < 2000 else "turbulent" if re > 4000 else "between"


@exercise(lambda dice: {"speed": dice.uniform(20, 90), "rate": dice.uniform(2, 9)})
def fine(speed, rate):
    return rate * (speed - 50) if speed > 50 else 0


PROBLEMS = {
    each.name: each.public()
    for each in (fastest, root, factorial, distinct, place, total, regime, fine)
}


def notebook(*cells):
    return run(["import math\nimport numpy as np", *map(textwrap.dedent, cells)], ".")[0]


def judged(*cells, seconds=math.inf):
    space = notebook(*cells)
    name = next(name for name in PROBLEMS if name in space)
    return try_out(PROBLEMS[name], space[name], diagnose=True, seconds=seconds)


def answer(name, body):
    """A function whose lines are parted by " | "."""
    lines = [f"def {name}({', '.join(PROBLEMS[name].parameters)}):", *body.split(" | ")]
    return "\n    ".join(lines)
