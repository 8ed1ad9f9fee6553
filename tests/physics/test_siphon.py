import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import pipes, siphon

HILL = {
    "drop": 15,
    "rise": 3,
    "length_to_summit": 120,
    "length": 400,
    "diameter": 0.2,
    "friction_factor": 0.02,
}
BAROMETER = (101_325 - 2339) / 9810


def run(**changes):
    return siphon.solve(**HILL | changes)


def test_flow_and_summit_pressure_with_friction_alone():
    result = run()
    assert (result.flow, result.summit_pressure_head) == approx((0.08522, -7.875), rel=1e-3)
    assert result.summit_absolute_pressure == approx(101_325 - 7.875 * 9810)
    assert result.pipeline.lowest_pressure_head == approx(-7.875)
    assert not result.cavitates


def test_only_fittings_before_the_summit_are_charged_to_it():
    result = run(inlet_loss=2, outlet_loss=8)  # 50 velocity heads of 0.3 m
    assert result.summit_pressure_head == approx(-3 - (1 + 2 + 12) * 0.3)


def test_limits_match_a_hand_calculation():
    result = run()
    assert result.highest_summit == approx(BAROMETER - 4.875)
    assert result.longest_inlet_leg == approx((BAROMETER - 3.375) * 400 / 15)


@given(st.floats(1, 20), st.floats(0, 5), st.floats(0, 3), st.floats(0, 1e-3))
def test_margin_is_zero_at_each_limit(drop, inlet_loss, rise, roughness):
    wall = {"friction_factor": None, "roughness": roughness}
    given = {"drop": drop, "inlet_loss": inlet_loss, "rise": rise, **wall}
    result = run(**given)
    highest = run(**given | {"rise": result.highest_summit})
    assert (highest.margin, highest.limiting_flow) == approx((0, result.flow), abs=1e-7)
    if result.longest_inlet_leg < 400 - rise - drop:
        assert run(**given, length_to_summit=result.longest_inlet_leg).margin == approx(0, abs=1e-7)


def test_cavitating_siphon_is_limited_by_its_inlet_leg():
    result = run(rise=8)
    velocity = math.sqrt(2 * 9.81 * (BAROMETER - 8) / 13)
    assert result.cavitates and result.pipeline.cavitates
    assert result.limiting_flow == approx(velocity * math.pi * 0.01)


def test_nothing_gets_over_a_summit_above_the_barometric_height():
    result = run(rise=10.2)
    assert (result.limiting_flow, result.longest_inlet_leg) == (0, None)


def test_hot_water_cavitates_where_cold_does_not():
    result = run(vapour_pressure=70e3)
    assert (result.cavitates, result.highest_summit) == (True, None)


def test_limits_stay_within_what_the_pipe_can_reach():
    result = run(drop=1, rise=1, length_to_summit=2, length=6)
    assert (result.highest_summit, result.longest_inlet_leg) == (2, 4)


def test_viscous_oil_agrees_with_the_single_pipe_solver():
    oil = {"kinematic_viscosity": 5e-4, "roughness": 0}
    expected = pipes.flow_for_head(head_loss=15, length=400, diameter=0.2, minor_loss=1, **oil)
    assert run(friction_factor=None, outlet_loss=1, **oil).flow == approx(expected)


@pytest.mark.parametrize(
    "change",
    [{"drop": 0}, {"rise": -1}, {"length": 130}, {"length_to_summit": 2}, {"inlet_loss": -1}],
)
def test_impossible_siphon_names_the_argument(change):
    with pytest.raises(ValueError, match=f"^{next(iter(change))} must be"):
        run(**change)


def test_submergence_lowers_the_ends_and_changes_nothing_at_the_summit():
    deep = run(submergence=2)
    assert deep.pipeline.profile.elevation[[0, -1]] == approx([-2, -17])
    assert deep.flow == approx(0.08522, rel=1e-3)
    assert deep.summit_pressure_head == approx(-7.875)
    velocity = math.sqrt(2 * 9.81 * (BAROMETER - 3) / 13)
    assert deep.limiting_flow == approx(velocity * math.pi * 0.1**2)


def test_inlet_leg_must_climb_from_the_submerged_end():
    with pytest.raises(ValueError, match=r"length_to_summit must be at least .* 5 m"):
        run(length_to_summit=4, submergence=2)


@pytest.mark.parametrize("name", [*HILL, "inlet_loss", "submergence", "density", "atmosphere"])
def test_a_list_where_one_number_belongs_is_named(name):
    with pytest.raises(ValueError, match=f"{name}.* must be a single number"):
        run(**{name: [1, 2]})
