"""The problems of lesson 01, solved again from their printed numbers."""

from math import pi

from scipy.integrate import quad

from fluidlib import fields, hydrostatics
from fluidlib.kinematics import mass_flow, mean_velocity, reynolds, volume_flow
from tests.drills.printed import plausible


@plausible("0.1..8 m/s")
def syringe(p, barrel, needle, push):
    return mean_velocity(volume_flow(push, barrel), needle)


def steady_taper(p):
    before, after = (0.2, 0.1) if "narrows" in p.text else (0.1, 0.2)
    gains = mean_velocity(1, after) > mean_velocity(1, before)
    return "speeds up" if gains else "slows down", "Only the local"


@plausible("4..100 m/s")
def air_line(p, wide, narrow, speed, first, second):
    def density(gauge):
        return hydrostatics.absolute_pressure(gauge) / (287 * 293)

    return mean_velocity(
        mass_flow(volume_flow(speed, wide), density(first)) / density(second), narrow
    )


@plausible("1..500 m/s²")
def acceleration(p, a, b, k, c, x, y, t):
    def field(x, y, t):
        return a * x + b * y + c * t, k * x - a * y

    step = 1e-6
    u, v = field(x, y, t)
    return (field(x + u * step, y + v * step, t + step)[0] - u) / step


@plausible("1..30 L/s", "0.8..27 kg/s", "-700..-40 1/s")
def oil_duct(p, gap, width, peak, sg):
    def field(x, y, t):
        return 4 * peak * y / gap * (1 - y / gap), 0 * x

    flow = width * quad(lambda y: field(0, y, 0)[0], 0, gap)[0]
    return flow, mass_flow(flow, 1000 * sg), fields.vorticity(field, 0, 0)


@plausible("1e4..1e5", "0.1..4 m/s", "-250..-0.1 m/s²", "0.02..4 s")
def radial_gap(p, bore, speed, gap, inner, rim, nu):
    def radial(r):
        return volume_flow(speed, bore) / (2 * pi * r * gap)

    step = 1e-7
    return (
        reynolds(speed, bore, nu),
        radial(inner),
        (radial(inner + radial(inner) * step) - radial(inner)) / step,
        quad(lambda r: 1 / radial(r), inner, rim)[0],
        "Along the streamline",
    )
