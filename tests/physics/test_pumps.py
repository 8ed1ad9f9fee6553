import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import pumps
from fluidlib.parts import Parallel, Pipe, Pump, Reservoir
from fluidlib.pipeline import Pipeline
from fluidlib.pumps import PumpCurve

CURVE = PumpCurve(90, 8000)


def system(lift, pump=None, suction_lift=0):
    suction = Pipe(45, 0.35, friction_factor=0.024, end_elevation=suction_lift)
    main = Pipe(950, 0.25, friction_factor=0.022, end_elevation=lift)
    return Pipeline(Reservoir(0), suction, pump or Pump(), main, Reservoir(lift))


def test_operating_point_of_a_rising_main():
    point = pumps.operating_point(CURVE, system(60))
    assert (point.flow, point.head, point.hydraulic_power) == approx(
        (0.05537, 65.47, 35.56e3), rel=1e-3
    )


def test_affinity_laws_move_the_operating_point_only_without_a_lift():
    def flow_ratio(lift):
        slow = pumps.operating_point(CURVE.at_speed(0.9), system(lift))
        return slow.flow / pumps.operating_point(CURVE, system(lift)).flow

    assert flow_ratio(0) == approx(0.9)
    assert flow_ratio(60) == approx(math.sqrt((72.9 - 60) / (90 - 60)))


@given(st.floats(0.2, 2), st.floats(0.01, 0.1))
def test_similar_points_scale_flow_head_and_power_with_speed(ratio, flow):
    other = CURVE.at_speed(ratio)
    assert other.head(ratio * flow) == approx(ratio**2 * CURVE.head(flow))
    assert other.efficiency(ratio * flow, 0.8) == approx(CURVE.efficiency(flow, 0.8))
    assert other.shaft_power(ratio * flow, 0.8) == approx(ratio**3 * CURVE.shaft_power(flow, 0.8))


@given(st.floats(0.001, 0.1))
def test_shaft_power_is_water_power_over_efficiency(flow):
    useful = 850 * 9.81 * flow * (90 - 8000 * flow**2)
    assert CURVE.shaft_power(flow, 0.7, 850) * CURVE.efficiency(flow, 0.7) == approx(useful)


def test_shaft_power_is_finite_at_shutoff_and_doubles_by_runout():
    shut, runout = CURVE.shaft_power([0, CURVE.runout_flow], 0.8)
    assert runout == approx(2 * shut)
    assert shut == approx(CURVE.shaft_power(1e-9, 0.8))


@given(st.floats(0, 80), st.floats(0.005, 0.15))
def test_speed_for_flow_delivers_that_flow(lift, flow):
    speed = pumps.speed_for_flow(CURVE, system(lift), flow)
    assert pumps.operating_point(CURVE.at_speed(speed), system(lift)).flow == approx(flow)


def test_series_adds_heads_and_parallel_adds_flows():
    assert CURVE.in_series(3).head(0.05) == approx(210)
    assert CURVE.in_parallel(3).flow(70) == approx(0.15)


def test_grouped_curve_agrees_with_separate_pumps_in_the_pipeline():
    pair = Parallel(Pump(curve=CURVE), Pump(curve=CURVE))
    grouped = pumps.operating_point(CURVE.in_parallel(2), system(60))
    assert system(60, pair).solve().flow == approx(grouped.flow)


def test_fit_is_least_squares():
    # Against Q^2 = 0, 1, 4 the line through 10, 8, 6 has slope -12/13 and intercept 124/13.
    curve = PumpCurve.fit([0, 1, 2], [10, 8, 6])
    assert (curve.shutoff_head, curve.steepness) == approx((124 / 13, 12 / 13))


def test_slope_is_the_derivative_in_both_directions():
    flows = np.array([-0.03, 0.02, 0.2])
    difference = (CURVE.head(flows + 1e-6) - CURVE.head(flows - 1e-6)) / 2e-6
    assert CURVE.slope(flows) == approx(difference)


def test_npsh_is_the_atmosphere_less_vapour_lift_and_loss():
    hot = {"density": 972, "vapour_pressure": 47.4e3, "atmosphere": 90e3}
    assert pumps.npsh_available([2, -3], 0.5, **hot) == approx([1.968, 6.968], abs=1e-3)


def test_operating_point_reports_npsh_and_cavitation():
    point = pumps.operating_point(CURVE, system(60, suction_lift=4))
    assert point.npsh_available == approx(10.090 - 4 - 0.0521, abs=1e-3)
    assert not point.cavitates
    assert pumps.operating_point(CURVE, system(60, suction_lift=10.1)).cavitates


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: PumpCurve(0, 1), "shutoff_head"),
        (lambda: CURVE.flow(91), "from 0 to 90"),
        (lambda: CURVE.in_series(1.5), "whole number"),
        (lambda: CURVE.efficiency(0.05, 80), "at most 1"),
        (lambda: CURVE.shaft_power(0.2, 0.8), "flow must be from 0"),
        (lambda: PumpCurve.fit([0, 1], [5, 5]), "must fall"),
        (lambda: PumpCurve.fit([1, 1], [5, 4]), "two flows"),
        (lambda: pumps.operating_point(CURVE, system(95)), "5 m of head short"),
        (lambda: pumps.operating_point(CURVE, system(-50)), "run-out"),
        (lambda: pumps.operating_point(CURVE, system(5, Pump(9))), "one Pump"),
        (lambda: pumps.speed_for_flow(CURVE, system(-50), 0.01), "gravity"),
    ],
)
def test_impossible_duty_is_refused_with_its_cause(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda: PumpCurve([90, 80], 8000), "shutoff_head must be a single number"),
        (lambda: CURVE.at_speed([0.8, 0.9]), "speed_ratio must be a single number"),
        (lambda: CURVE.at_speed(1e200), "speed_ratio must be at most"),
        (lambda: CURVE.in_series([1, 2]), "count must be a single number"),
        (lambda: pumps.operating_point(system(60), CURVE), "a PumpCurve and then a Pipeline"),
        (lambda: pumps.speed_for_flow(system(60), CURVE, 0.04), "a PumpCurve and then a Pipeline"),
        (lambda: pumps.speed_for_flow(CURVE, system(60, Pump(30)), 0.04), "needs one Pump"),
    ],
)
def test_wrong_kind_of_argument_is_named(call, complaint):
    with pytest.raises(ValueError, match=complaint):
        call()
