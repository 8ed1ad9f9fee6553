"""The problems of lesson 04, solved again from their printed numbers."""

import numpy as np
from fluids.flow_meter import flow_meter_discharge
from scipy.optimize import brentq

from fluidlib import bernoulli, energy, hydrostatics, meters, momentum
from fluidlib.kinematics import area, mean_velocity, volume_flow
from tests.drills.printed import plausible


@plausible("40..90 m/s")
def true_airspeed(p, shown, marked, actual):
    felt = bernoulli.dynamic_pressure(shown, marked)
    return meters.pitot_velocity(bernoulli.pressure_head(felt, actual))


def tilted_meter(p):
    def drop(rise):
        inlet = bernoulli.total_head(2e5, 1, 0)
        return 2e5 - bernoulli.point_on_streamline(inlet, 4, rise).pressure

    def change(before, after):
        return "same" if np.isclose(before, after) else "increases" if after > before else "decr"

    rise = 0.3 if "upwards" in p.text else -0.3
    return (
        change(drop(0), drop(rise) - hydrostatics.pressure_at_depth(rise)),
        change(drop(0), drop(rise)),
        change(*(meters.head_for_flow(0.03, 0.2, 0.1, cd) for cd in (0.98, 0.61))),
    )


@plausible("7..66 L/s")
def venturi(p, known, before, after, sg):
    def flow(reading, fluid_sg):
        return meters.flow(hydrostatics.manometer_head(reading, 13.6, fluid_sg), 0.2, 0.1, 0.98)

    return known * flow(after, sg) / flow(before, 1)


@plausible("0.5..14 kW")
def orifice_cost(p, flow, signal, beta, efficiency):
    """In the pipe that gives this signal, momentum tells how much pressure comes back."""
    slow = np.sqrt(signal / 500 / ((0.62 * beta**2) ** -2 - 1))
    assert 0.5 < slow < 4.5
    regained = momentum.enlargement_pressure_rise(slow / (0.62 * beta**2), slow)
    return energy.pump_power(flow, bernoulli.pressure_head(signal - regained), efficiency)


@plausible("19..24 m/s", "14..19 m/s", "1..5.6 m³/s")
def duct_traverse(p, bore, first, second, third, air):
    heads = hydrostatics.manometer_head(np.array([first, second, third]), 1, air / p.water)
    speeds = meters.pitot_velocity(heads)
    flow = np.sum(speeds * area(bore) / 3)
    return speeds[0], mean_velocity(flow, bore), flow


@plausible("8..25 L/s", "6..33 kPa", "10..30 L/s")
def pulsing_flow(p, high, low, share, signal):
    """Size a plate to give that signal, and log it for 100 seconds."""
    hole = meters.throat_for_flow(high, bernoulli.pressure_head(signal), 0.15, 0.61)
    flows = np.where(np.arange(100) < round(100 * share), high, low)
    head = meters.head_for_flow(flows, 0.15, hole, 0.61).mean()
    return flows.mean(), hydrostatics.pressure_at_depth(head), meters.flow(head, 0.15, hole, 0.61)


@plausible("1.2..3.3 m", "0.02..0.16 m³/s", "0.57..0.65", "0.3..5.5 m")
def meters_in_series(p, bore, throat, hole, reading, signal):
    head = hydrostatics.manometer_head(reading)
    drop = hydrostatics.pressure_at_depth(head)
    flow = flow_meter_discharge(bore, throat, 3e5, 3e5 - drop, 1000, C=0.98) / 1000
    assert volume_flow(0.8, bore) < flow < volume_flow(4, bore)
    cd = 1000 * flow / flow_meter_discharge(bore, hole, 3e5, 3e5 - signal, 1000, C=1)
    cc = brentq(lambda cc: meters.cd_from_contraction(cc, 1, hole / bore) - cd, 0.5, 0.8)
    regained = momentum.enlargement_pressure_rise(flow / cc / area(hole), flow / area(bore))
    return head, flow, cd, bernoulli.pressure_head(signal - regained)
