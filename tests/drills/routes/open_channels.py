"""The problems of lesson 19, solved again from their printed numbers."""

from math import sqrt, tan

from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from fluidlib import channels
from tests.drills.printed import plausible


def _least_energy(flow, width):
    return minimize_scalar(lambda y: channels.specific_energy(flow, width, y), bounds=(0.05, 5))


@plausible("35..750 s")
def news_upstream(p, depth, speed, distance):
    return distance / speed / (1 / channels.froude(speed * depth, 1, depth) - 1)


def step_in_the_bed(p):
    slow, step = "subcritical" in p.text, 0.02 if "rises" in p.text else -0.02
    before = 1.0 if slow else 0.2
    deep, shallow = channels.alternate_depths(1, 1, channels.specific_energy(1, 1, before) - step)
    return (
        "deeper" if (deep if slow else shallow) > before else "shallower",
        "Both" if channels.froude(1, 1, before) < 1 else "Only downstream",
    )


@plausible("0.4..40 m³/s")
def uniform_flow(p, width, depth, run, n):
    return brentq(lambda flow: channels.normal_depth(flow, width, 1 / run, n) - depth, 0.1, 100)


@plausible("0.2..1.4 m")
def choking_hump(p, width, depth, flow):
    return depth + (flow / width / depth) ** 2 / (2 * p.g) - _least_energy(flow, width).fun


@plausible("10..200 L/s", "0.06..0.45 m")
def notch_then_weir(p, angle, head, notch, width, weir):
    flow = notch * quad(lambda s: 2 * (head - s) * tan(angle / 2) * sqrt(2 * p.g * s), 0, head)[0]

    def over(flow):
        return brentq(lambda h: channels.weir_flow(h, width, weir) - flow, 0.01, 2)

    assert over(2 * flow) / over(flow) > 2**0.4
    return flow, over(flow), "weir's"


@plausible("0.011..0.019", "1..80 Pa", "0.1..1.6 m")
def gauged_flume(p, width, depth, run, flow):
    n = brentq(lambda n: channels.normal_depth(flow, width, 1 / run, n) - depth, 0.009, 0.03)
    pull = p.water * p.g * width * depth / sqrt(1 + run**2)
    slope = "Mild" if channels.froude(flow, width, depth) < 1 else "Steep"
    return n, pull / (width + 2 * depth), _least_energy(flow, width).x, slope


@plausible("2..16 m³/s", "3..5.6", "1..2 m", "0.4..1.8 m", "10..220 kW")
def sluice_and_jump(p, width, deep, thin):
    def energy(depth, flow):
        return depth + (flow / width / depth) ** 2 / (2 * p.g)

    def thrust(depth):
        return p.g * depth**2 / 2 + (flow / width) ** 2 / depth

    flow = brentq(lambda flow: energy(deep, flow) - energy(thin, flow), 0.1, 100)
    after = brentq(lambda depth: thrust(depth) - thrust(thin), 1.5 * thin, deep)
    lost = energy(thin, flow) - energy(after, flow)
    return flow, channels.froude(flow, width, thin), after, lost, p.water * p.g * flow * lost
