"""The problems of lesson 09, solved again from their printed numbers."""

import re
from math import degrees

import fluids
from scipy.optimize import minimize_scalar

from fluidlib import G, fittings, pipes
from fluidlib.kinematics import area
from fluidlib.parts import Entry, Exit, Fitting, Pipe, Reservoir, SectionChange
from fluidlib.pipeline import Pipeline
from tests.drills.printed import plausible


def step_rise(flow, before, after):
    """The rise in pressure at a sudden enlargement, by momentum and not by a loss."""
    return 1000 * flow / area(after) * (flow / area(before) - flow / area(after))


def between_tanks(fall, *parts):
    return Pipeline(Reservoir(fall), *parts, Reservoir(0)).solve()


@plausible("1.4..7.1")
def strainer(p, speed, drop):
    return drop / fluids.dP_from_K(1, p.water, speed)


def two_lines(p):
    bores = (0.1, 0.2) if "widens" in p.text else (0.2, 0.1)
    first, second = (Pipe(10, bore, friction_factor=0.02) for bore in bores)
    square, rounded = (
        between_tanks(5, Entry(k), first, SectionChange(), second, Exit()) for k in (0.5, 0.04)
    )
    _, upstream, step, downstream, _ = (part.head_loss for part in square.parts)
    before, after = (fittings.head_loss(1, square.flow / area(bore)) for bore in bores)
    narrow_is_steeper = (upstream > downstream) == (bores[0] < bores[1])
    return (
        "grade line rises" if before - after > step else "by more",
        "narrow" if narrow_is_steeper else "wide",
        "enters" if rounded.flow > square.flow else "leaves",
    )


@plausible("55..280 kPa")
def pump_house(p, bore, speed, length, rise, first, valve):
    minor = valve + 0.6 * int(re.search(r"(\d) elbows", p.text)[1])
    pipe = {"length": length, "diameter": bore, "friction_factor": 0.02, "minor_loss": minor}
    loss = pipes.head_loss(flow=speed * area(bore), **pipe)
    return first - p.water * (G * loss + p.g * rise)


@plausible("1..30 kPa")
def diffuser(p, small, large, fast, coefficient):
    slow = fast * area(small) / area(large)
    energy = fast**2 / (2 * G) - fittings.head_loss(coefficient, fast)
    return 1000 * G * (energy - slow**2 / (2 * G))


@plausible("0.2..1.6 m", "110..280 mm", "2..14 kPa")
def two_steps(p, small, large, fast):
    flow = fast * area(small)
    best = minimize_scalar(
        lambda bore: -step_rise(flow, small, bore) - step_rise(flow, bore, large),
        bounds=(small, large),
    )
    loss = fittings.head_loss(fittings.enlargement(area(small) / area(large)), fast)
    return loss, best.x, -best.fun


@plausible("15..170 L/s", "0.05..0.2", "20..220 L/s", "0.2..2.2 m")
def flared_outlet(p, fall, length, bore, mouth, angle):
    pipe = Entry(), Pipe(length, bore, friction_factor=0.02)
    cone = fluids.diffuser_conical(bore, mouth, angle=degrees(angle), Re=1e6, method="Crane")
    plain = between_tanks(fall, *pipe, Exit()).flow
    flared = between_tanks(fall, *pipe, Fitting(cone), Fitting(1, diameter=mouth)).flow
    speed = flared / area(bore)
    lost = pipes.head_loss(
        flow=flared, length=length, diameter=bore, friction_factor=0.02, minor_loss=0.5
    )
    assert flared > plain and speed < 7
    return plain, cone, flared, lost + speed**2 / (2 * G) - fall, "back into pressure"
