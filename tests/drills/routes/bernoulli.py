"""The problems of lesson 02, solved again from their printed numbers."""

from math import sqrt, tanh

from scipy.integrate import quad
from scipy.optimize import brentq

from fluidlib import bernoulli, hydrostatics
from fluidlib.kinematics import mean_velocity, volume_flow
from tests.drills.printed import plausible


@plausible("1..2.5 m/s")
def bent_tube(p, climb, depth):
    mouth = hydrostatics.pressure_at_depth(depth + climb)
    return brentq(lambda v: bernoulli.total_head(0, v, 0) - mouth / 9810 + depth, 0, 10)


def three_tubes(p):
    def level(bore, elevation):
        point = bernoulli.point_on_streamline(5, mean_velocity(0.03, bore), elevation)
        return round(point.pressure / 9810 + elevation, 9)

    def compared(other):
        return "Level" if other == level(0.15, 0) else "Lower" if other < level(0.15, 0) else "High"

    middle = 0.1 if "narrower" in p.text else 0.2
    return compared(level(middle, 0)), compared(level(0.15, 1)), "all three"


@plausible("0.2..4.5 m³/s")
def air_intake(p, bore, climb, air):
    speed = bernoulli.velocity_on_streamline(0, -hydrostatics.pressure_at_depth(climb), 0, air)
    assert speed < 50, "slow enough to be incompressible"
    return volume_flow(speed, bore)


@plausible("10..25 m/s")
def hydrofoil(p, depth, ratio, vapour):
    def margin(boat):
        spare = bernoulli.total_head(p.atmosphere, boat, 0)
        return spare - bernoulli.total_head(vapour, ratio * boat, -depth)

    return brentq(margin, 1, 60)


@plausible("0.6..4 m/s", "1..12 kPa", "0.1..1.2 m³/s")
def duct_bend(p, inner, outer, height, fast):
    """Newton's law across the streamlines, with no use of Bernoulli's equation."""

    def speed(r):
        return fast * inner / r

    rise = quad(lambda r: p.water * speed(r) ** 2 / r, inner, outer)[0]
    return speed(outer), rise, height * quad(speed, inner, outer)[0]


@plausible("1..9 m/s²", "0.5..7 m/s²", "3..20 kPa")
def starting_pipe(p, head, length, speed):
    """The speed's history is a tanh. M is reached from the tank, not from the outlet."""
    final = sqrt(2 * p.g * head)

    def history(t):
        return final * tanh(final * t / (2 * length))

    def slope(t):
        return (history(t + 1e-5) - history(t - 1e-5)) / 2e-5

    then = brentq(lambda t: history(t) - speed, 0, 100)
    left = head - slope(then) * length / 2 / p.g
    return slope(0), slope(then), bernoulli.point_on_streamline(left, speed, 0).pressure


@plausible("0.02..0.11 m³/s", "-85..-15 kPa", "1.2..8 m", "0.03..0.18 m³/s")
def throat_in_a_drain(p, depth, drop, throat, bore, vapour):
    def flow(level):
        return volume_flow(bernoulli.velocity_on_streamline(level, 0, -drop), bore)

    def pressure(level):
        """Back from the outlet."""
        outlet = bernoulli.total_head(0, mean_velocity(flow(level), bore), -drop)
        return (
            p.water * p.g * (outlet - bernoulli.velocity_head(mean_velocity(flow(level), throat)))
        )

    boiling = brentq(lambda level: pressure(level) + p.atmosphere - vapour, depth, 30)
    cut = volume_flow(bernoulli.velocity_on_streamline(depth, 0, 0), throat)
    change = "falls" if cut < flow(depth) else "rises"
    return flow(depth), pressure(depth), boiling, flow(boiling), change
