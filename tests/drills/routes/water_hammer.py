"""The problems of lesson 14, solved again from their printed numbers by simulating the wave."""

import numpy as np
from scipy.optimize import brentq

from fluidlib import G, hammer, surge_tank
from fluidlib.kinematics import area
from tests.drills.printed import plausible


def shut(length, wave, speed, *, time=0.0, trips=2.5, level=500, reaches=4, **more):
    """A frictionless main, whose velocity falls evenly unless another law is given."""
    return hammer.valve_closure(
        length=length,
        diameter=0.5,
        wave_speed=wave,
        reservoir_head=level,
        flow=speed * area(0.5),
        friction_factor=0,
        closure_time=time,
        duration=time + trips * 2 * length / wave,
        reaches=reaches,
        **{"controls": "flow"} | more,
    )


def rise(run):
    return 1000 * G * (run.valve_head.max() - run.valve_head[0])


@plausible("250..1700 kPa")
def part_closure(p, before, after, wave):
    return rise(shut(1000, wave, before)) - rise(shut(1000, wave, after))


def what_softens_it(p):
    def run(length=1000, time=0.17, modulus=206e9, wall=0.005):
        wave = hammer.wave_speed(2.2e9, diameter=0.3, wall_thickness=wall, youngs_modulus=modulus)
        return shut(length, wave, 1, time=time, reaches=20), 2 * length / wave

    changes = {
        "twice as long": {"length": 2000},
        "half as long": {"time": 0.085},
        "plastic": {"modulus": 1e9},
        "thicker": {"wall": 0.02},
    }
    (old, trip), (new, _) = run(), run(**next(v for k, v in changes.items() if k in p.text))
    ratio = round(rise(new) / rise(old), 3)
    low = old.time[np.argmax(old.valve_head < 499)] / trip
    return (
        "same" if ratio == 1 else "smaller" if ratio < 1 else "greater",
        "back into" if np.interp(0.75 * trip, old.time, old.flow[:, 0]) < 0 else "?",
        "One" if 0.95 < low < 1.15 else "?",
    )


@plausible("0.3..2.2 m/s")
def logger(p, length, period, steady, peak):
    trial = shut(length, 1000, 1)
    high = trial.valve_head > 501
    starts = trial.time[1:][high[1:] & ~high[:-1]]
    wave = 1000 * (starts[1] - starts[0]) / period
    return (peak - steady) / rise(shut(length, wave, 1))


@plausible("3..180 L/s")
def downsurge(p, bore, wave, steady, vapour):
    def spare(speed):
        lowest = shut(1000, wave, speed).valve_head.min() - 500
        return p.atmosphere + steady + 1000 * G * lowest - vapour

    return area(bore) * brentq(spare, 0.1, 1.5)


@plausible("1..6 s", "1.8..7.5 s", "50..200 m")
def gauge_on_the_way(p, length, distance, wave, level, speed):
    reach = 500 * 0.3048 if p.us else 100
    run = shut(length, wave, speed, level=level, reaches=round(length / reach))
    assert not run.cavitates
    head = run.head[:, -1 - round(distance / reach)]
    step = run.time[1]
    # The simulated valve is first shut at the first step.
    low = run.time[np.argmax(head < level - 1)] - step
    high = step * np.sum((head > level + 1) & (run.time < low))
    return high, low, head.min()


@plausible("130..700 s", "2..15 m", "95..520 s")
def surge_shaft(p, length, bore, flow, shaft):
    sizes = {"length": length, "diameter": bore, "tank_diameter": shaft}
    run = surge_tank.oscillation(**sizes, flow=flow, friction_factor=0, duration=800)
    z, t = run.level, run.time
    before = np.flatnonzero(z[1:-1] * z[2:] < 0)[:2] + 1
    down, up = t[before] - z[before] * (t[before + 1] - t[before]) / (z[before + 1] - z[before])
    return up, z.max(), (down + up) / 2


@plausible("950..1300 m/s", "1400..3100 kPa", "130..230 MPa", "2.5..14 s")
def penstock(p, length, bore, wall, speed, steady, bulk, steel, quick, allowed):
    wave = hammer.wave_speed(bulk, diameter=bore, wall_thickness=wall, youngs_modulus=steel)

    def run(time, **more):
        return shut(length, wave, speed, time=time, trips=1.5, level=steady / 9810, **more)

    def stress(time):
        return hammer.hoop_stress(steady + rise(run(time)), bore, wall)

    assert not run(quick).cavitates
    shortest = brentq(lambda time: stress(time) - allowed, quick, 20, rtol=1e-4)
    late = run(shortest, law=lambda travel: 1 - travel**4)
    worse = "higher" if rise(late) > rise(run(shortest)) else "lower"
    return wave, rise(run(quick)), stress(quick), shortest, worse
