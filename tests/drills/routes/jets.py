"""The problems of lesson 05, solved again from their printed numbers."""

from math import sqrt

from scipy.integrate import quad
from scipy.optimize import brentq

from fluidlib import bernoulli, jets
from fluidlib.kinematics import area, diameter_for_velocity, level_rate, volume_flow
from tests.drills.printed import plausible


@plausible("0.6..13 L/s")
def fountain(p, bore, height):
    speed = brentq(lambda v: jets.flight(v, angle_deg=90).peak_height - height, 1, 30)
    return volume_flow(speed, bore)


def three_holes(p):
    stand = 1.01 if "on a stand" in p.text else 0
    ranges = {
        name: jets.flight(jets.torricelli(depth), 0, stand + 1 - depth).range
        for name, depth in (("top", 0.25), ("middle", 0.5), ("bottom", 0.75))
    }
    upper, lower = jets.drain_time(1, 0.5, 1, 0.02), jets.drain_time(0.5, 0, 1, 0.02)
    return max(ranges, key=ranges.get), "same", "lower" if lower > upper else "upper"


@plausible("2..16 m")
def over_the_wall(p, speed, angle, height, distance):
    time = brentq(lambda t: jets.position(t, speed, angle, height)[0] - distance, 0, 10)
    return jets.position(time, speed, angle, height)[1]


@plausible("0.4..4 m")
def steady_level(p, flow, hole, cc, cv):
    return brentq(lambda head: cc * area(hole) * jets.torricelli(head, cv) - flow, 0.01, 20)


@plausible("2.9..5.4 m/s", "12..50 mm", "0.1..2.2 L")
def falling_stream(p, bore, start, fall):
    def speed(down):
        return bernoulli.velocity_on_streamline(bernoulli.velocity_head(start), 0, -down)

    def diameter(down):
        return diameter_for_velocity(volume_flow(start, bore), speed(down))

    return speed(fall), diameter(fall), quad(lambda down: area(diameter(down)), 0, fall)[0]


@plausible("3.6..5.6 m/s", "0.95..0.99", "0.59..0.64", "7..17 mm")
def orifice_test(p, hole, head, fall, time, reach, volume):
    speed = jets.speed_to_hit(reach, -fall, 0)
    return (
        speed,
        reach / jets.hole_range(head, fall),
        volume / time / volume_flow(jets.torricelli(head), hole),
        diameter_for_velocity(volume / time, speed),
    )


@plausible("2..11 L/s", "20..450 mm/min", "60..3400 mm/min", "60..1500 s")
def conical_tank(p, depth, top, hole, cd, left):
    def flow(head):
        return cd * volume_flow(jets.torricelli(head), hole)

    def falling(head):
        return -level_rate(0, flow(head), area(top * head / depth))

    upright = quad(lambda h: h**2 / sqrt(h), 0, 1)[0]
    inverted = quad(lambda h: (1 - h) ** 2 / sqrt(h), 0, 1)[0]
    time = quad(lambda head: 1 / falling(head), left, depth)[0]
    return (
        flow(depth),
        falling(depth),
        falling(left),
        time,
        "longer" if inverted > upright else "shorter",
    )
