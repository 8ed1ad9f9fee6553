"""The problems of lesson 12, solved again from their printed numbers."""

from scipy.optimize import brentq

from fluidlib import G, hydrostatics, pipes, siphon
from fluidlib.kinematics import area
from tests.drills.printed import plausible


def solve(length, bore, leg, rise, drop, **more):
    sizes = {"length": length, "diameter": bore, "length_to_summit": leg}
    return siphon.solve(drop=drop, rise=rise, friction_factor=0.02, **sizes, **more)


def loss(flow, length, bore, minor):
    pipe = {"length": length, "diameter": bore, "friction_factor": 0.02}
    return pipes.head_loss(flow=flow, minor_loss=minor, **pipe)


@plausible("40..85 kPa")
def at_rest(p, rise, drop):
    return p.atmosphere - hydrostatics.pressure_at_depth(rise)


def over_the_ridge(p):
    old = solve(400, 0.2, 100, 2, 8)
    new = solve(
        *(400, 0.2, 100, 2 + ("is raised" in p.text), 8 + ("level falls" in p.text)),
        inlet_loss=5 * ("at the inlet" in p.text),
        outlet_loss=5 * ("at the outlet" in p.text),
    )
    flow = "is unchanged" if abs(new.flow / old.flow - 1) < 1e-6 else "falls"
    flow = "rises" if new.flow > 1.001 * old.flow else flow
    pressure = "rises" if new.summit_pressure_head > old.summit_pressure_head else "falls"
    return (
        "Both" if flow == pressure else f"The flow {flow}, and the pressure {pressure}.",
        "Air" if old.summit_pressure_head < 0 else "Water",
        "atmosphere" if old.summit_absolute_pressure > 0 else "Tension",
    )


@plausible("10..210 L/s")
def vacuum_gauge(p, bore, leg, rise, vacuum):
    suction = vacuum / (p.water * p.g)
    return brentq(lambda q: rise + loss(q, leg, bore, 1.5) - suction, 0, 1)


@plausible("1..45 m")
def lowest_pond(p, bore, leg, length, rise, least):
    def spare(drop):
        suction = solve(length, bore, leg, rise, drop).summit_pressure_head
        return p.atmosphere + p.water * p.g * suction - least

    return brentq(spare, 0.5, 0.9 * (length - leg) - rise, rtol=1e-5)


@plausible("0.07..0.4 m", "-7.5..-2.5 m", "-7.5..-2.5 m")
def two_humps(p, length, bore, drop, near, high, far, low):
    first, second = solve(length, bore, near, high, drop), solve(length, bore, far, low, drop)
    heads = first.summit_pressure_head, second.summit_pressure_head
    return first.velocity**2 / (2 * G), *heads, "At A" if heads[0] < heads[1] else "At B"


@plausible("12..160 L/s", "3..24 m")
def past_the_limit(p, length, bore, leg, rise, drop, air, vapour):
    def run(drop):
        site = {"atmosphere": air, "vapour_pressure": vapour, "density": p.water * p.g / G}
        return solve(length, bore, leg, rise, drop, inlet_loss=0.5, outlet_loss=1, **site)

    asked = run(drop)
    assert asked.cavitates
    enough = brentq(lambda h: run(h).margin, 1, drop, rtol=1e-5)
    unmoved = abs(run(drop + 5).limiting_flow / asked.limiting_flow - 1) < 1e-6
    return asked.limiting_flow, drop - enough, "Nothing" if unmoved else "?"


@plausible("40..190 L/s", "35..85 kPa", "1.5..6.5 m", "30..170 L/s")
def drawdown(p, leg, wide, tail, narrow, rise, drop, least):
    def flow(sunk):
        return brentq(
            lambda q: loss(q, leg, wide, 0.5) + loss(q, tail, narrow, 1) - drop + sunk, 0, 1
        )

    def summit(sunk):
        """Worked back from the pond, where the key works on from the lake."""
        q = flow(sunk)
        head = loss(q, tail, narrow, 1) - (q / area(narrow)) ** 2 / (2 * G) - rise - drop
        return p.atmosphere + p.water * p.g * head

    sunk = brentq(lambda x: summit(x) - least, 0, 0.9 * drop, rtol=1e-5)
    return flow(0), summit(0), sunk, flow(sunk)
