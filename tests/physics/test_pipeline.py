import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import G, pipes
from fluidlib.parts import (
    Entry,
    Exit,
    Fitting,
    Nozzle,
    Parallel,
    Pipe,
    Pump,
    Reservoir,
    SectionChange,
    Turbine,
)
from fluidlib.pipeline import Pipeline
from fluidlib.pumps import PumpCurve


def fixed(length, diameter, factor=0.02, **more):
    return Pipe(length, diameter, friction_factor=factor, **more)


def resistance(length, diameter, factor=0.02):
    return 8 * factor * length / (G * math.pi**2 * diameter**5)


def between_reservoirs(fall, *parts, **liquid):
    return Pipeline(Reservoir(fall), *parts, Reservoir(0), **liquid)


@pytest.fixture
def widening():
    small, large = fixed(25, 0.15, 0.04), fixed(15, 0.3, 0.04)
    return Pipeline(Reservoir(8), Entry(), small, SectionChange(), large, Nozzle()).solve()


def test_loss_table_itemises_the_whole_head_of_a_tank(widening):
    heads = {row[0]: row[-1] for row in widening.loss_table().rows}
    assert widening.flow == approx(0.07869, rel=1e-3)
    assert list(heads) == ["entry", "pipe 1", "enlargement", "pipe 2", "jet's velocity head"]
    assert list(heads.values()) == approx([0.505, 6.737, 0.568, 0.126, 0.063], abs=5e-4)
    assert sum(heads.values()) == approx(8)
    assert widening.head_loss == approx(8 - 0.063, abs=5e-4)


def test_grade_line_rises_at_an_enlargement_while_the_energy_line_falls(widening):
    profile = widening.profile
    there = profile.distance == 25
    assert profile.energy_line[there][[0, -1]] == approx([0.758, 0.190], abs=1e-3)
    assert profile.grade_line[there][[0, -1]] == approx([-0.253, 0.126], abs=1e-3)
    assert profile.grade_line[[0, -1]] == approx([8, 0], abs=1e-9)
    assert (widening.lowest_pressure_distance, widening.cavitates) == (25, False)
    assert widening.lowest_pressure == approx(-0.2527 * 9810, rel=1e-3)


@pytest.mark.parametrize(
    ("wall", "speed", "force"),
    [
        ({"friction_factor": 0.038}, 28.02, 385.5),
        ({"friction_factor": 0.040}, 27.41, 368.8),
        ({"roughness": 0.00075}, 27.97, 384.1),
    ],
)
def test_mining_jet(wall, speed, force):
    couplings = Fitting(length_ratio=90 * 20)
    solved = Pipeline(
        Reservoir(300), Pipe(900, 0.075, **wall), couplings, Nozzle(0.025, 0.02)
    ).solve()
    jet = solved["nozzle"].velocity
    assert (jet, 1000 * solved.flow * jet) == approx((speed, force), rel=1e-3)
    assert solved["nozzle"].head_loss == approx(0.02 * speed**2 / (2 * G), rel=1e-3)


def test_three_pipes_in_series_without_and_with_minor_losses():
    a, b, c = fixed(450, 0.3, 0.030), fixed(255, 0.2, 0.0312), fixed(315, 0.4, 0.0288)
    assert between_reservoirs(18, a, b, c).solve().flow == approx(0.08342, rel=1e-3)
    whole = between_reservoirs(18, Entry(), a, SectionChange(0.5), b, SectionChange(), c, Exit())
    assert whole.solve().flow == approx(0.08242, rel=1e-3)


@pytest.mark.parametrize("equivalent", [(871.3, 0.45), (2550, 0.5578)])
def test_equivalent_pipe_carries_the_flow_of_the_series(equivalent):
    series = between_reservoirs(10, fixed(1200, 0.75), fixed(750, 0.6), fixed(600, 0.45))
    single = between_reservoirs(10, fixed(*equivalent))
    assert series.solve().flow == approx(single.solve().flow, rel=1e-3)


@pytest.mark.parametrize(
    ("total", "branches", "expected"),
    [
        (2, (fixed(1000, 0.8), fixed(1000, 0.6)), (1.345, 0.6551)),
        (0.02, (fixed(1000, 0.06, 0.018), fixed(800, 0.08)), (0.006295, 0.01371)),
    ],
)
def test_parallel_branches_share_a_given_flow(total, branches, expected):
    solved = between_reservoirs(None, Parallel(*branches)).solve(flow=total)
    assert [part.flow for part in solved.parts] == approx(expected, rel=1e-3)
    assert [part.head_loss for part in solved.parts] == approx([solved.start_level] * 2)


def test_nested_branches_combine_like_their_resistances():
    def side_by_side(*resistances):
        return sum(k**-0.5 for k in resistances) ** -2

    inner = Parallel(fixed(200, 0.1), fixed(300, 0.15))
    line = between_reservoirs(
        25, fixed(500, 0.3), Parallel(fixed(900, 0.2), [fixed(400, 0.2), inner])
    )
    second = resistance(400, 0.2) + side_by_side(resistance(200, 0.1), resistance(300, 0.15))
    whole = resistance(500, 0.3) + side_by_side(resistance(900, 0.2), second)
    solved = line.solve()
    assert solved.flow == approx(math.sqrt(25 / whole))
    assert line.system_head([0, 0.1]) == approx([-25, whole * 0.01 - 25])
    assert [branch.distance[-1] for branch in solved.branches] == approx([1400, 1400])
    assert [branch.energy_line[-1] for branch in solved.branches] == approx([0, 0], abs=1e-8)


def test_turbine_head_and_pressures_for_a_given_flow():
    penstock, draft = fixed(100, 1.1, 0, end_elevation=5), fixed(10, 1.1, 0, end_elevation=0)
    parts = Fitting(8), penstock, Turbine(), draft, Fitting(0.4)
    solved = between_reservoirs(50, *parts, start_elevation=40).solve(flow=1.2)
    assert solved["turbine"].head_added == approx(-49.32, rel=1e-3)
    assert solved.lowest_pressure == approx(-49.53e3, rel=1e-3)
    assert solved.profile.pressure_head.max() * 9810 == approx(434.3e3, rel=1e-3)


def test_solves_for_either_level_or_a_pump_head():
    loss = resistance(500, 0.2) * 0.05**2
    pipe = fixed(500, 0.2)
    lower = Pipeline(Reservoir(30), pipe, Reservoir()).solve(flow=0.05)
    pumped = Pipeline(Reservoir(2), Pump(), pipe, Reservoir(30, pressure=9810)).solve(flow=0.05)
    assert lower.end_level == approx(30 - loss)
    assert pumped["pump"].head_added == approx(29 + loss)
    assert pumped.profile.energy_line[-1] == approx(31)


def test_pressure_on_a_closed_tank_drives_a_jet():
    tank = Reservoir(0, pressure=80e3)
    solved = Pipeline(tank, Nozzle(0.02), density=800).solve()
    assert solved["nozzle"].velocity == approx(math.sqrt(2 * 80e3 / 800))


def test_cavitation_is_found_in_a_side_branch():
    def over(height):
        hill = [fixed(50, 0.1, end_elevation=height), fixed(50, 0.1, end_elevation=0)]
        return between_reservoirs(10, Parallel(fixed(100, 0.2), hill)).solve()

    # Halfway along, 5 m of head is left, of which 0.5 m is velocity head.
    assert (over(14).lowest_pressure_head, over(14).cavitates) == (approx(-9.5), False)
    assert (over(15).lowest_pressure_distance, over(15).cavitates) == (50, True)


def test_valve_just_before_a_pump_sets_the_lowest_pressure():
    parts = fixed(5, 0.1, 0), Fitting(9), Pump(head=20), fixed(5, 0.2, 0), Fitting(16)
    solved = between_reservoirs(0, *parts).solve()
    assert solved.lowest_pressure_head == approx(-20)  # ten velocity heads of 2 m


@pytest.mark.parametrize("joint", [Pump(head=1), SectionChange()])
def test_fitting_takes_the_velocity_on_its_own_side_of_a_change_of_size(joint):
    parts = fixed(5, 0.3), Fitting(1, name="a"), joint, Fitting(1, name="b"), fixed(5, 0.2)
    solved = between_reservoirs(5, *parts).solve()
    assert (solved["a"].diameter, solved["b"].diameter) == (0.3, 0.2)


def test_unequal_pumps_in_parallel_add_their_flows():
    station = Parallel(Pump(curve=PumpCurve(50, 1000)), Pump(curve=PumpCurve(45, 2000)))
    solved = Pipeline(Reservoir(0), station, Reservoir(40)).solve()
    assert [part.flow for part in solved.parts] == approx([0.1, 0.05])


def test_weak_pump_is_held_shut_by_a_strong_one():
    station = Parallel(Pump(curve=PumpCurve(50, 1000)), Pump(curve=PumpCurve(30, 2000)))
    solved = Pipeline(Reservoir(0), station, Reservoir(40)).solve()
    assert [part.flow for part in solved.parts] == [approx(0.1), 0]


def test_bypass_round_a_pump_flows_backwards():
    station = Parallel(Pump(curve=PumpCurve(50, 1000)), fixed(10, 0.05, name="bypass"))
    solved = Pipeline(Reservoir(0), station, Reservoir(40)).solve()
    back = math.sqrt(40 / resistance(10, 0.05))
    assert (solved["bypass"].flow, solved.flow) == approx((-back, 0.1 - back))


@pytest.mark.parametrize("pipe", [fixed(100, 0.1), Pipe(100, 0.1)])
def test_equal_levels_give_no_flow(pipe):
    solved = between_reservoirs(0, Parallel(pipe, pipe), pipe).solve()
    assert (solved.flow, solved.head_loss, solved.lowest_pressure) == (0, 0, 0)


def test_pump_at_exactly_its_shutoff_head_gives_no_flow():
    line = Pipeline(Reservoir(0), Pump(curve=PumpCurve(40, 900)), fixed(90, 0.1), Reservoir(40))
    assert line.solve().flow == approx(0, abs=1e-7)


def test_names_are_made_distinct_and_shown_as_text():
    parts = Fitting(1, name="<b>"), fixed(9, 0.1), fixed(9, 0.1), fixed(9, 0.1, name="pipe 1")
    solved = between_reservoirs(1, *parts).solve()
    assert [part.name for part in solved.parts] == ["<b>", "pipe 2", "pipe 3", "pipe 1"]
    assert "&lt;b&gt;" in solved.loss_table()._repr_html_()
    with pytest.raises(KeyError, match="pipe 2"):
        solved["valve"]


PIPE = fixed(100, 0.1)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Pipe(-1, 0.1), "length of Pipe must be greater than 0, but got -1"),
        (lambda: Pipe(1, math.nan, name="main"), "diameter of main must be finite"),
        (lambda: Pipe([1, 2], 0.1), "single number"),
        (lambda: Pipe(1, 0.1, roughness=0.26), "in metres"),
        (lambda: fixed(1, 0.1, roughness=1e-4), "not both"),
        (lambda: Pump(PumpCurve(9, 9)), "curve="),
        (lambda: Parallel([PIPE, PIPE]), "two branches"),
        (lambda: Pipeline(PIPE, Reservoir(0)), "starts with a Reservoir"),
        (lambda: Pipeline(Reservoir(1), PIPE, Exit(), Nozzle()), "twice"),
        (lambda: Pipeline(Reservoir(1), Nozzle()), "needs a diameter"),
        (lambda: between_reservoirs(1), "at least one part"),
        (lambda: between_reservoirs(1, PIPE, Nozzle()), "must be the last"),
        (lambda: between_reservoirs(1, PIPE, Reservoir(1), PIPE), "takes only"),
        (lambda: between_reservoirs(1, PIPE, SectionChange()), "each side"),
        (lambda: between_reservoirs(1, Parallel(PIPE, PIPE), Exit()), "no single Pipe"),
        (lambda: between_reservoirs(1, Parallel(PIPE, Pump(5))), "every branch"),
        (lambda: between_reservoirs(1, Parallel(PIPE, [Pump(), PIPE])), "must be given"),
        (lambda: between_reservoirs(1, fixed(5, 1, end_elevation=-6)), "5 m long"),
        (lambda: between_reservoirs(1, Parallel(PIPE, fixed(5, 1, end_elevation=-1))), "meet"),
        (lambda: between_reservoirs(1, fixed(5, 1, end_elevation=0.5)).solve(), "with a Nozzle"),
        (lambda: between_reservoirs(1, PIPE, start_elevation=2).solve(), "start_elevation"),
        (lambda: between_reservoirs(1, fixed(5, 1, 0)).solve(), "nothing limits"),
        (lambda: between_reservoirs(None, PIPE).solve(), "2 of them"),
        (lambda: between_reservoirs(1, PIPE).solve(flow=1), "none of them"),
        (lambda: between_reservoirs(None, PIPE).system_head(1), "every Reservoir"),
        (lambda: between_reservoirs(9, Pump(), PIPE).solve(flow=0), "9 m to spare"),
        (lambda: between_reservoirs(9, Turbine(), PIPE).solve(flow=1), "nothing for a turbine"),
        (lambda: Pipeline(Reservoir(0), PIPE, Reservoir(3)).solve(), "3 m of head short"),
        (lambda: Pipeline(Reservoir(0), Pump(1), PIPE, Reservoir(3)).solve(), "2 m of head short"),
    ],
)
def test_impossible_pipeline_is_refused_with_its_cause(attempt, message):
    with pytest.raises(ValueError, match=message):
        attempt()


def logarithmic(low, high):
    return st.floats(math.log(low), math.log(high)).map(math.exp)


rough_pipes = st.builds(
    lambda length, diameter, relative: Pipe(length, diameter, roughness=relative * diameter),
    logarithmic(1, 5000),
    logarithmic(0.005, 1),
    st.floats(0, 0.05),
)
chains = st.recursive(
    st.lists(rough_pipes, min_size=1, max_size=2),
    lambda inner: st.tuples(inner, inner, rough_pipes).map(lambda x: [Parallel(*x[:2]), x[2]]),
    max_leaves=5,
)


def loss_and_flow(chain, results):
    """Check continuity and equal branch losses, taking each pipe's loss from `pipes`."""
    losses, flows = [], []
    for part in chain:
        if isinstance(part, Parallel):
            lost, carried = zip(*(loss_and_flow(b, results) for b in part.branches), strict=True)
            assert lost[0] == approx(lost[1], rel=1e-6, abs=1e-11)
            losses.append(lost[0])
            flows.append(sum(carried))
        else:
            size = {name: getattr(part, name) for name in ("length", "diameter", "roughness")}
            flows.append(next(results).flow)
            losses.append(pipes.head_loss(flow=flows[-1], kinematic_viscosity=1e-5, **size))
    assert flows == approx([flows[0]] * len(flows), rel=1e-8)
    return sum(losses), flows[0]


@given(chains, logarithmic(1e-3, 500))
def test_any_nest_balances_mass_and_energy_and_inverts(chain, fall):
    solved = between_reservoirs(fall, *chain, kinematic_viscosity=1e-5).solve()
    assert loss_and_flow(chain, iter(solved.parts)) == approx((fall, solved.flow), rel=1e-7)
    inverse = between_reservoirs(None, *chain, kinematic_viscosity=1e-5).solve(flow=solved.flow)
    assert inverse.start_level == approx(fall, rel=1e-7)
    assert (np.diff(solved.profile.energy_line) <= 0).all()


@pytest.mark.parametrize("relative_roughness", [0, 0.05, 0.4])
def test_flow_rises_with_head_right_across_the_laminar_bridge(relative_roughness):
    pipe = Pipe(100, 0.02, roughness=0.02 * relative_roughness)
    wanted = np.linspace(1800, 4800, 31) * 1e-6 * math.pi * 0.02 / 4
    falls = between_reservoirs(0, pipe).system_head(wanted)
    assert (np.diff(falls) > 0).all()
    assert [between_reservoirs(fall, pipe).solve().flow for fall in falls] == approx(wanted)


@pytest.mark.parametrize(
    ("flow", "complaint"), [([0.1, 0.2], "a single number"), (1e200, "at most")]
)
def test_flow_must_be_one_number_of_a_usable_size(flow, complaint):
    with pytest.raises(ValueError, match=f"flow must be {complaint}"):
        Pipeline(Reservoir(), Pipe(100, 0.2), Reservoir(0)).solve(flow=flow)


def test_a_tank_cannot_be_below_a_perfect_vacuum():
    with pytest.raises(ValueError, match="perfect vacuum"):
        Pipeline(Reservoir(10), Pipe(100, 0.2), Reservoir(0, pressure=-2e5))
