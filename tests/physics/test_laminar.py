import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

from fluidlib import entrance, laminar

OIL = {"length": 10, "diameter": 0.02, "viscosity": 0.1, "density": 900}


def mean(profile):
    return quad(lambda r: 2 * r * profile(r), 0, 1)[0]


@given(st.floats(-1e6, 1e6))
def test_flow_and_pressure_drop_are_inverses(drop):
    assert laminar.pressure_drop(laminar.flow(drop, **OIL), **OIL) == approx(drop)


def test_twice_the_bore_carries_sixteen_times_the_flow():
    narrow, wide = laminar.flow(1e4, **OIL | {"diameter": [0.01, 0.02]})
    assert wide == approx(16 * narrow)


def test_the_drop_is_darcys_with_64_over_re_and_balances_the_wall_shear():
    drop = laminar.pressure_drop(np.pi * 1e-4, **OIL)  # V = 1 m/s, Re = 180
    assert drop == approx(64 / 180 * 500 * 900 / 2)
    assert laminar.shear_stress(drop, 10, 0.01) == approx(8 * 0.1 * 1 / 0.02)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_laminar_formula_refuses_turbulent_flow(sign):
    with pytest.raises(ValueError, match="Reynolds number must be at most 2300.*12500"):
        laminar.flow(sign * 500, length=10, diameter=0.02, viscosity=1e-3)
    with pytest.raises(ValueError, match="Reynolds"):
        laminar.pressure_drop(sign * 1e-3, length=10, diameter=0.02, viscosity=1e-3)


def test_every_profile_carries_the_mean_flow():
    assert mean(laminar.profile) == approx(1)
    for exponent in (1 / 5, 1 / 7, 1 / 9):
        assert mean(lambda r, m=exponent: laminar.power_law_profile(r, m)) == approx(1)
    assert laminar.power_law_profile(0) == approx(60 / 49)


def test_startup_runs_from_rest_through_free_acceleration_to_the_parabola():
    radii = np.linspace(-1, 1, 41)
    assert laminar.startup_profile(radii, 0) == approx(0, abs=1e-6)
    assert laminar.startup_profile([0, 0.5], 0.002) == approx(8 * 0.002)
    assert laminar.startup_profile(radii, 5) == approx(2 * (1 - radii**2), abs=1e-9)
    assert laminar.startup_flow([0, 5]) == approx([0, 1], abs=1e-6)


def test_startup_obeys_the_equation_of_motion():
    u, r, t, h = laminar.startup_profile, 0.6, 0.08, 1e-4
    inner, middle, outer = u([r - h, r, r + h], t)
    viscous = (outer - 2 * middle + inner) / h**2 + (outer - inner) / (2 * h * r)
    assert (u(r, t + h) - u(r, t - h)) / (2 * h) == approx(8 + viscous, rel=1e-5)
    assert mean(lambda r: u(r, t)) == approx(laminar.startup_flow(t))


def test_the_core_speeds_up_and_the_wall_shear_falls_to_the_parabola():
    flow = entrance.developing_flow(np.geomspace(0.002, 2, 30), 0.01, 1000)
    assert np.all(np.diff(flow.centre_velocity) > 0)
    assert np.all(np.diff(flow.wall_shear) < 0)
    radii = flow.radius_ratio
    assert np.trapezoid(2 * radii * flow.velocity, radii) == approx(1, abs=1e-3)
    assert flow.velocity[-1] == approx(2 * (1 - radii**2), abs=1e-3)


def test_bernoulli_holds_in_the_core_near_the_inlet():
    # The drop comes from a momentum balance on the whole section, so this is a separate check.
    scaled = np.array([1e-3, 2e-3, 4e-3])
    flow = entrance.developing_flow(scaled * 10, 0.01, 1000)
    assert 64 * scaled + flow.extra_drop == approx(flow.centre_velocity**2 - 1, rel=0.005)


def test_the_entrance_length_and_extra_drop_are_the_textbook_ones():
    # The usual figures: 99 % a little short of x = 0.06 D Re, and 1.25 velocity heads.
    before, after = entrance.developing_flow([0.054, 0.059], 0.001, 1000).centre_velocity
    assert before < 1.98 < after
    assert entrance.developing_flow(100, 0.001, 1000).extra_drop == approx(1.25, rel=0.02)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: laminar.flow(1, **OIL | {"viscosity": 0}), "viscosity"),
        (lambda: laminar.profile(1.1), "radius_ratio"),
        (lambda: laminar.power_law_profile(0, 7), "exponent"),
        (lambda: laminar.startup_flow(-1), "scaled_time"),
        (lambda: entrance.length(-1, 0.1), "reynolds"),
        (lambda: entrance.developing_flow(1, 0.01, 5000), "reynolds"),
        (lambda: entrance.developing_flow(1e-9, 0.01, 500), "distance"),
    ],
)
def test_impossible_input_is_named(call, name):
    with pytest.raises(ValueError, match=f"^{name} must"):
        call()
