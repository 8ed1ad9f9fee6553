import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import G, hammer

AREA = math.pi * 0.5**2 / 4
SURGE = 1200 * 1.0 / G  # c V / g for the line below
ROUND_TRIP = 1.0


def close(**changes):
    line = {
        "length": 600,
        "diameter": 0.5,
        "wave_speed": 1200,
        "reservoir_head": 150,
        "flow": 1.0 * AREA,
        "friction_factor": 0,
        "closure_time": 0,
        "duration": 6,
        "reaches": 10,
    }
    return hammer.valve_closure(**line | changes)


def test_steel_pipe_case():
    speed = hammer.wave_speed(2.06e9, diameter=0.15, wall_thickness=0.005, youngs_modulus=206e9)
    assert speed == approx(1259, rel=1e-3)
    assert hammer.joukowsky(2.5, speed) == approx(3.147e6, rel=1e-3)


def test_long_main_case():
    assert hammer.round_trip_time(3000, 1500) == approx(4)
    assert hammer.rigid_column(2, 3000, 20) == approx(300e3)
    assert hammer.peak_pressure(2, 3000, 2.5, 1500) == approx(3e6)


def test_adelaide_rig_surges_to_about_two_megapascals_and_then_cavitates():
    rig = hammer.valve_closure(
        length=37.23,
        diameter=0.0221,
        wave_speed=1319,
        reservoir_head=22,
        flow=1.4 * math.pi * 0.0221**2 / 4,
        friction_factor=0.024,
        closure_time=0.009,
        duration=0.2,
    )
    assert 1000 * G * rig.valve_head.max() == approx(2.1e6, abs=0.05e6)
    assert 2 * 37.23 / 1319 < rig.cavitation_time < 2 * 37.23 / 1319 + 0.01


def test_a_stiff_wall_gives_the_speed_of_sound():
    stiff = hammer.wave_speed(2.25e9, diameter=0.1, wall_thickness=0.01, youngs_modulus=1e20)
    assert stiff == approx(1500)
    assert hammer.wave_speed([2.25e9, 1e9]) == approx([1500, 1000])


def test_half_a_wall_is_refused():
    with pytest.raises(ValueError, match="all of diameter, wall_thickness and youngs_modulus"):
        hammer.wave_speed(2.2e9, diameter=0.1)


def test_wall_stresses_balance_the_pressure():
    assert 2 * 0.004 * hammer.hoop_stress(1e6, 0.2, 0.004) == approx(1e6 * 0.2)
    ring = math.pi * 0.2 * 0.004
    assert ring * hammer.axial_stress(1e6, 0.2, 0.004) == approx(1e6 * math.pi * 0.1**2)


@pytest.mark.parametrize("reaches", [1, 7, 40])
@pytest.mark.parametrize("controls", ["opening", "flow"])
def test_instant_closure_is_a_joukowsky_square_wave_of_period_4L_over_c(reaches, controls):
    run = close(reaches=reaches, controls=controls)
    square = np.tile(np.repeat([SURGE, -SURGE], 2 * reaches), 3)
    assert run.time[[0, 4 * reaches, -1]] == approx([0, 4 * 600 / 1200, 6])
    assert run.valve_head[0] == approx(150, rel=1e-14)
    assert run.valve_head[1:] == approx(150 + square, rel=1e-12)


def test_the_front_climbs_the_pipe_at_the_wave_speed():
    run = close(reaches=20)
    stopped = run.position > 600 - 1200 * run.time[8] + 1e-9
    assert run.head[8] == approx(150 + SURGE * stopped)
    assert run.flow[8] == approx(AREA * ~stopped, abs=1e-12)


def test_any_closure_within_the_round_trip_raises_the_full_surge():
    assert close(closure_time=0.9 * ROUND_TRIP).valve_head.max() == approx(150 + SURGE)
    assert close(closure_time=1.5 * ROUND_TRIP).valve_head.max() < 150 + 0.9 * SURGE


def test_slow_closure_tends_to_the_rigid_column():
    errors = []
    for closure_time in (3, 30, 300):
        run = close(closure_time=closure_time, duration=closure_time, reservoir_head=40, reaches=4)
        rigid = 600 * 1.0 / (G * closure_time)
        errors.append(abs((run.valve_head.max() - 40) / rigid - 1))
    assert errors == sorted(errors, reverse=True)
    assert errors[-1] < 0.005


def test_slow_closure_matches_the_rigid_column_behind_an_orifice():
    # With Q = (1 - t / T) Q0 sqrt(H / H0) the rise tends to H0 (n^2 / 2 + n sqrt(1 + n^2 / 4)).
    n = 600 * 1.0 / (G * 20 * 10)
    run = close(closure_time=10, duration=10, reservoir_head=20)
    assert run.valve_head.max() - 20 == approx(20 * (n**2 / 2 + n * math.hypot(1, n / 2)), rel=1e-4)


def test_an_even_fall_in_velocity_peaks_at_twice_the_rigid_column_and_averages_once():
    run = close(closure_time=20, duration=20, controls="flow")
    rise = 1000 * G * (run.valve_head[1:] - 150)
    assert rise.max() == approx(2 * 1000 * 600 * 1.0 / 20)
    assert rise.max() == approx(hammer.peak_pressure(1.0, 600, 20, 1200))
    assert rise.mean() == approx(hammer.rigid_column(1.0, 600, 20))


def test_a_valve_left_open_keeps_the_steady_grade_line():
    run = close(friction_factor=0.03, closure_time=1, law=lambda _: 1)
    grade_line = 150 - 0.03 * run.position / 0.5 / (2 * G)
    assert np.allclose(run.head, grade_line, rtol=1e-12)
    assert np.allclose(run.flow, AREA, rtol=1e-12)


def test_a_partial_closure_settles_on_the_new_steady_flow():
    run = close(friction_factor=0.03, closure_time=2, law=lambda s: 1 - s / 2, duration=100)
    friction = 0.03 * 1200 / (2 * G)
    velocity = math.sqrt(150 / (friction + (150 - friction) / 0.5**2))
    assert run.flow[-1] == approx(velocity * AREA)


def test_friction_packs_the_line_and_then_damps_the_wave():
    run = close(friction_factor=0.03, duration=20, reaches=100)
    loss = 0.03 * 1200 / (2 * G)
    assert run.valve_head[1] == approx(150 - loss + SURGE)
    assert run.valve_head.max() == approx(150 + SURGE, abs=0.02 * loss)
    assert np.all(np.diff(run.valve_head[1:].reshape(10, -1).max(axis=1)) < 0)


def test_cavitation_is_flagged_at_vapour_pressure_not_at_zero_gauge():
    assert not close(reservoir_head=SURGE - 10.0).cavitates
    boiling = close(reservoir_head=SURGE - 10.2)
    assert boiling.cavitates is True
    assert boiling.cavitation_time == approx(ROUND_TRIP, abs=0.051)
    assert "not valid after" in str(boiling)
    assert close(reservoir_head=SURGE - 6, vapour_pressure=47_400).cavitates


@given(
    velocity=st.floats(0, 3),
    friction_factor=st.floats(0, 0.05),
    closure_time=st.floats(0, 8),
    controls=st.sampled_from(["opening", "flow"]),
)
def test_water_that_enters_and_does_not_leave_is_stored_by_compression(
    velocity, friction_factor, closure_time, controls
):
    run = close(
        flow=velocity * AREA,
        friction_factor=friction_factor,
        closure_time=closure_time,
        controls=controls,
        reaches=40,
    )
    gained = np.trapezoid(run.flow[:, 0] - run.flow[:, -1], run.time)
    stored = G * AREA / 1200**2 * np.trapezoid(run.head[-1] - run.head[0], run.position)
    assert gained == approx(stored, abs=1e-3 * velocity * AREA * ROUND_TRIP + 1e-12)


@given(closure_time=st.floats(0, 2), velocity=st.floats(0.1, 3))
def test_a_shut_pipe_without_friction_keeps_its_energy(closure_time, velocity):
    run = close(closure_time=closure_time, flow=velocity * AREA)
    density = (run.flow / AREA) ** 2 + (G * (run.head - 150) / 1200) ** 2
    energy = np.trapezoid(density, run.position)[run.time > 2]
    assert energy == approx(energy[0], rel=1e-12)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"length": 0}, "length must be greater than 0"),
        ({"diameter": [0.1, 0.2]}, "diameter must be a single number"),
        ({"flow": -1}, "flow must be 0 or more"),
        ({"closure_time": math.nan}, "closure_time must be finite"),
        ({"reaches": 2.5}, "reaches must be a whole number"),
        ({"friction_factor": 3}, "reservoir_head must be above the 183.5 m"),
        ({"friction_factor": 2.1, "reaches": 1}, "reaches must be at least 3"),
        ({"controls": "gate"}, "controls must be"),
        ({"law": "linear"}, "law must be a function"),
        ({"law": lambda s: -s}, "law gives must be from 0 to 1"),
        ({"reaches": 10**6}, "too large to hold in memory"),
        ({"reaches": 10**10, "duration": 1e-15}, "too large to hold in memory"),
        ({"duration": 1e20}, "lower reaches or duration"),
        ({"law": lambda s: [1, 0]}, "one setting for each time"),
        ({"diameter": 1e-300}, "diameter must be at least"),
        ({"flow": 1e300}, "flow must be at most"),
    ],
)
def test_an_impossible_request_is_refused_by_name(changes, message):
    with pytest.raises(ValueError, match=message):
        close(**changes)


@given(
    name=st.sampled_from(
        ["length", "diameter", "wave_speed", "reservoir_head", "flow", "friction_factor"]
    ),
    value=st.floats(-10, 0) | st.floats(0.05, 3000) | st.sampled_from([math.nan, math.inf]),
)
def test_any_input_gives_numbers_or_an_error(name, value):
    try:
        run = close(**{"friction_factor": 0.02, "duration": 0.5, "reaches": 2, name: value})
    except ValueError as error:
        assert "must be" in str(error)
    else:
        assert np.isfinite(run.head).all() and np.isfinite(run.flow).all()


@pytest.mark.parametrize(
    "law", [lambda s: 1 if s < 0.5 else 0.5, lambda s: 1 - math.floor(min(2 * s, 1)) / 2]
)
def test_a_law_may_take_one_number_at_a_time(law):
    run = close(closure_time=0.4, controls="flow", law=law, duration=0.9)
    assert run.valve_head[1] == approx(150)
    assert run.valve_head[-1] == approx(150 + SURGE / 2)
