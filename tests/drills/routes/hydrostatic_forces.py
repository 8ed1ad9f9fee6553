"""The problems of lesson 16, solved again from their printed numbers."""

from math import cos, degrees, hypot, pi, sin

from scipy.integrate import quad
from scipy.optimize import brentq

from fluidlib import hydrostatic_forces as forces
from tests.drills.printed import plausible


@plausible("1..26 kN")
def viewing_window(p, size, top):
    def strip(h):
        return p.water * p.g * (top + h) * 2 * (h * (size - h)) ** 0.5

    return quad(strip, 0, size)[0]


def overboard(p):
    aboard, afterwards = 1 / 1000, 1 / (7800 if "steel" in p.text else 1000)  # m³ displaced by 1 kg
    shallow, deep = (forces.rectangle(1, 1, top).offset for top in (1, 2))
    assert 0 < deep < shallow
    return "falls" if afterwards < aboard else "the same", "towards"


@plausible("0.2..18 kN")
def moored_float(p, diameter, weight, sg):
    volume = quad(lambda z: pi * z * (diameter - z), 0, diameter)[0]
    return sg * p.water * p.g * volume - weight


@plausible("2..140 kN")
def sloping_flap(p, width, length, hinge, slope):
    gate = forces.rectangle(width, length, hinge, degrees(slope))
    return gate.force * (gate.depth - hinge) / sin(slope) / length


@plausible("40..550 kN", "20..700 kN·m", "0.4..2 m")
def flood_wall(p, height, depth, length, sg):
    moment = quad(lambda z: p.water * p.g * (depth - z) * z * length, 0, depth)[0]

    def holding(thickness):
        return quad(lambda x: sg * p.water * p.g * height * length * x, 0, thickness)[0]

    thickness = brentq(lambda t: holding(t) - moment, 0, 10)
    return forces.rectangle(length, depth, 0).force, moment, thickness


@plausible("0.2..1.2 m", "0.02..0.9 m", "-0.5..0.8 m")
def upright_buoy(p, size, height, sg):
    """Tilts the waterline, and finds the centroid of what is under it."""
    area, tilt = pi * size**2 / 4, 1e-3
    weight = forces.buoyancy(area * height, 1000 * sg)
    draught = brentq(lambda t: forces.buoyancy(area * t) - weight, 1e-3, height)

    def strip(x):
        return x * (draught + x * tilt) * 2 * (size**2 / 4 - x**2) ** 0.5

    radius = quad(strip, -size / 2, size / 2, epsabs=1e-11)[0] / (area * draught) / tilt
    margin = radius - (height - draught) / 2
    return draught, radius, margin, "rights" if margin > 0 else "further"


@plausible("40..1600 kN", "15..1300 kN", "40..2000 kN", "1..5 m")
def radial_gate(p, radius, width, span):
    def push(angle):
        return p.water * p.g * radius * sin(angle) * width * radius

    across = quad(lambda angle: push(angle) * cos(angle), 0, span)[0]
    up = quad(lambda angle: push(angle) * sin(angle), 0, span)[0]
    meets = brentq(
        lambda at: quad(lambda angle: push(angle) * sin(angle - at), 0, span)[0], 0, span
    )
    return across, up, hypot(across, up), radius * sin(meets), "no moment"
