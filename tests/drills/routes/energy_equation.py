"""The problems of lesson 03, solved again from their printed numbers."""

import re

import numpy as np

from fluidlib import bernoulli, energy, pipes
from fluidlib.energy import UNKNOWN, Section
from fluidlib.kinematics import mean_velocity
from tests.drills.printed import plausible


@plausible("15..330 kW")
def small_turbine(p, flow, head, efficiency):
    return energy.turbine_power(flow, head, efficiency)


def unknown_machine(p):
    along = -1 if "line falls" in p.text else 1
    across = 1 if "steps up" in p.text else -1
    # A loss is positive, so the flow runs against the line's slope.
    direction = -along
    return (
        "A to B" if direction > 0 else "B to A",
        "pump" if across * direction > 0 else "turbine",
        "warms",
    )


@plausible("12..42 m")
def pump_test(p, flow, inlet, outlet, vacuum, delivery, rise):
    before = Section(pressure=-vacuum, diameter=inlet)
    after = Section(pressure=delivery, elevation=rise, diameter=outlet)
    return energy.solve(before, after, flow=flow, pump_head=UNKNOWN).value


@plausible("3..37 m")
def pressure_tank(p, air, lift, speed, sg):
    tank = bernoulli.total_head(air, 0, 0, density=p.water * sg)
    return tank - bernoulli.total_head(0, speed, lift)


@plausible("0.8..2.5 m/s", "1.2..1.8", "50..420 mm")
def blunt_profile(p, bore, peak):
    n = "⁰¹²³⁴⁵⁶⁷⁸".index(re.search(r"\(r/R\)(.)", p.text)[1])
    r = np.linspace(0, bore / 2, 2001)
    u = peak * (1 - (r / r[-1]) ** n)
    flow, carried = np.sum(u * r), np.sum(u * r * bernoulli.velocity_head(u))
    return flow / np.sum(r), energy.profile_alpha(r, u), carried / flow


@plausible("15..240 L/s", "2..8.5 m", "0.15..9 kW")
def throttled_line(p, fall, bore, k, share):
    pipe = {"length": k * bore / 0.02, "diameter": bore, "friction_factor": 0.02, "minor_loss": 1}
    flow = pipes.flow_for_head(head_loss=fall, **pipe)
    valve = fall - pipes.head_loss(flow=share * flow, **pipe)
    return flow, valve, energy.hydraulic_power(share * flow, valve)


@plausible("2.5..11 MW", "3..11 MW", "50..78 %", "650..1700 kPa")
def pumped_storage(p, lift, below, bore, up, down, k, pump, turbine):
    def loss(flow):
        return k * bernoulli.velocity_head(mean_velocity(flow, bore))

    upper, lower = Section(pressure=0, elevation=lift), Section(pressure=0, elevation=0)
    added = energy.solve(lower, upper, flow=up, head_loss=loss(up), pump_head=UNKNOWN).value
    taken = energy.solve(upper, lower, flow=down, head_loss=loss(down), turbine_head=UNKNOWN).value
    # B is reached from the lower lake, back through the turbine.
    beside = Section(pressure=UNKNOWN, elevation=-below, diameter=bore)
    return (
        energy.pump_power(up, added, pump),
        energy.turbine_power(down, taken, turbine),
        pump * turbine * taken / added,
        energy.solve(beside, lower, flow=down, turbine_head=taken).value,
        "boiling",
    )
