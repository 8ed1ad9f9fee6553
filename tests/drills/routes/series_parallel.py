"""The problems of lesson 10, solved again from their printed numbers, without its two rules."""

from scipy.optimize import brentq

from fluidlib import G, pipes
from fluidlib.kinematics import area
from fluidlib.networks import Network
from fluidlib.parts import Parallel, Pipe, Reservoir
from fluidlib.pipeline import Pipeline
from tests.drills.printed import plausible


def pipe(length, diameter, f=0.02, **more):
    return {"length": length, "diameter": diameter, "friction_factor": f, **more}


def split(total, first, second, viscosity=1e-6):
    """The head lost across two pipes in parallel, and the flow in the second."""
    net = Network(kinematic_viscosity=viscosity)
    net.add_reservoir("end", 0)
    net.add_junction("start", demand=-total)
    net.add_pipe("A", "start", "end", **first)
    net.add_pipe("B", "start", "end", **second)
    solved = net.solve()
    return solved.head["start"], solved.flow["B"]


def forked(fall, upstream, downstream, demand=0.0):
    """Pipes by name from a reservoir to J, and from J to a lower one."""
    net = Network()
    net.add_reservoir("upper", fall)
    net.add_reservoir("lower", 0)
    net.add_junction("J", demand=demand)
    for ends, group in (("upper", "J"), upstream), (("J", "lower"), downstream):
        for name, sizes in group.items():
            net.add_pipe(name, *ends, **sizes)
    return net.solve()


@plausible("240..2400 s²/m⁵")
def side_by_side(p, first, second):
    return split(0.1, {"resistance": first}, {"resistance": second})[0] / 0.1**2


def shut_a_branch(p):
    def state(valve):
        branches = {"A": pipe(500, 0.2), "B": pipe(500, 0.2, minor_loss=valve)}
        solved = forked(20, {"feeder": pipe(2000, 0.3)}, branches)
        return solved.flow["feeder"], solved.head["J"], solved.flow["A"]

    changed = state(50 if "partly closed" in p.text else 1)
    return ["rises" if new > old else "falls" for old, new in zip(state(10), changed, strict=True)]


@plausible("1..37 m")
def joint(p, first, second, upper, lower, fall):
    solved = forked(fall, {"A": pipe(upper, first)}, {"B": pipe(lower, second)})
    assert solved.flow["A"] / area(min(first, second)) < 5.5
    return fall - solved.head["J"]


@plausible("110..550 mm")
def relief_pipe(p, bore, old, new, share):
    def excess(size):
        relief = Pipe(new, size, friction_factor=0.02, name="relief")
        pair = Parallel(Pipe(old, bore, friction_factor=0.02), relief)
        return Pipeline(Reservoir(), pair, Reservoir(0)).solve(0.1)["relief"].flow - 0.1 * share

    return brentq(excess, 0.1, 0.6, rtol=1e-5)


@plausible("0.6..14 m", "4..65", "2..11 L/s")
def balancing_valve(p, total, bore, far, near, f):
    loss = pipes.head_loss(flow=total / 2, **pipe(far, bore, f))
    valve = brentq(
        lambda k: pipes.head_loss(flow=total / 2, **pipe(near, bore, f, minor_loss=k)) - loss, 0, 99
    )
    return loss, valve, split(total, pipe(far, bore, f), pipe(near, bore, f))[1]


@plausible("0.2..2.8 L/min", "5..450 kPa")
def oil_ways(p, total, viscosity, wide, long, narrow, short):
    def tubes(nu):
        both = (long, wide), (short, narrow)
        return split(total, *({"length": a, "diameter": b, "roughness": 0} for a, b in both), nu)

    nu = viscosity / 880
    assert total / area(narrow) * narrow / (nu / 2) < 2000
    head, flow = tubes(nu)
    return flow, 880 * G * head, "the same" if abs(tubes(nu / 2)[1] / flow - 1) < 1e-4 else "?"


@plausible("200..3500 s²/m⁵", "250..4500 s²/m⁵", "45..250 L/s", "5..75 L/s", "15..220 L/s")
def village_offtake(p, fall, twin, wide, narrow, length, bore, least):
    def solve(demand):
        pair = {"A": pipe(twin, wide), "B": pipe(twin, narrow)}
        return forked(fall, pair, {"C": pipe(length, bore)}, demand)

    shut = solve(0)
    flow, head = shut.flow["C"], shut.head["J"]
    draw = brentq(lambda q: solve(q).flow["C"] - least, 0, 1.2 * flow, rtol=1e-5)
    return head / flow**2, (fall - head) / flow**2, flow, shut.flow["B"], draw
