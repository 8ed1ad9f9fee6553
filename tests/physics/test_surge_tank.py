import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from fluidlib import G, surge_tank

SCHEME = {"length": 2000, "diameter": 2, "tank_diameter": 8, "flow": 2 * math.pi}  # 2 m/s


def test_without_friction_the_level_is_a_sine_wave():
    frequency = math.sqrt(G / (2000 * 16))
    height = 2 * math.sqrt(2000 / (G * 16))
    swing = surge_tank.oscillation(**SCHEME, friction_factor=0, duration=1000)
    assert swing.level == approx(height * np.sin(frequency * swing.time), abs=1e-6)
    assert surge_tank.period(2000, 2, 8) == approx(2 * math.pi / frequency)
    assert surge_tank.upsurge(**SCHEME) == approx(height)


@given(friction_factor=st.floats(0.005, 0.05))
def test_the_first_upsurge_with_friction_matches_the_exact_solution(friction_factor):
    # V^2 is linear in z while the flow is forward, which gives 1 - z/a = exp(-(z + h_f)/a).
    loss = friction_factor * 1000 * 2**2 / (2 * G)
    a = 2000 * 2**2 / (2 * G * 16 * loss)
    exact = brentq(lambda z: 1 - z / a - math.exp(-(z + loss) / a), 0, a)
    swing = surge_tank.oscillation(**SCHEME, friction_factor=friction_factor, duration=300)
    assert swing.level[0] == approx(-loss)
    assert swing.level.max() == approx(exact, rel=1e-4)


def test_friction_drains_energy_whichever_way_the_water_runs():
    swing = surge_tank.oscillation(**SCHEME, friction_factor=0.02, duration=2000)
    energy = 2000 * swing.flow**2 / math.pi + G * 16 * math.pi * swing.level**2
    assert swing.flow.min() < 0
    assert np.all(np.diff(energy) < 1e-4)


def test_a_new_demand_settles_on_its_own_friction_loss():
    swing = surge_tank.oscillation(
        **SCHEME, friction_factor=0.02, duration=8000, final_flow=3 * math.pi
    )
    assert swing.level[-1] == approx(-0.02 * 1000 * 3**2 / (2 * G))


def test_an_endless_run_is_refused():
    with pytest.raises(ValueError, match="duration must be at most .* 500 periods"):
        surge_tank.oscillation(**SCHEME, friction_factor=0.02, duration=1e12)


def test_a_vanishing_flow_leaves_the_tank_still():
    swing = surge_tank.oscillation(
        length=2000, diameter=2, tank_diameter=8, flow=1e-300, friction_factor=0.015, duration=900
    )
    assert not swing.level.any()
