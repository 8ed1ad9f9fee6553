from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from fluidlib import pipes, trials

PIPE = {"head_loss": 8, "length": 600, "roughness": 2e-4, "minor_loss": 4}


def test_each_trial_starts_from_the_chart_reading_of_the_last():
    history = trials.for_flow(**PIPE, diameter=0.1, first_guess=0.06)
    by_hand = np.pi * 0.1**2 / 4 * (19.62 * 8 / (0.06 * 6000 + 4)) ** 0.5
    assert history.trials[0].flow == approx(by_hand)
    assert len(history.trials) > 2
    for earlier, later in pairwise(history.trials):
        assert later.assumed_factor == earlier.chart_factor


@pytest.mark.parametrize("viscosity", [1e-6, 1e-4], ids=["turbulent", "laminar"])
def test_trials_settle_on_the_direct_answer(viscosity):
    pipe = PIPE | {"kinematic_viscosity": viscosity}
    for_flow = trials.for_flow(**pipe, diameter=0.1, tolerance=1e-9)
    for_diameter = trials.for_diameter(**pipe, flow=0.01, tolerance=1e-9)
    assert for_flow.converged and for_diameter.converged
    assert for_flow.trials[-1].flow == approx(pipes.flow_for_head(**pipe, diameter=0.1))
    assert for_diameter.trials[-1].diameter == approx(pipes.diameter_for_flow(**pipe, flow=0.01))


def test_trials_that_swing_across_the_transition_say_so():
    pipe = {"length": 10, "diameter": 0.01, "roughness": 0.002}
    head = pipes.head_loss(flow=3000e-6 * np.pi * 0.01 / 4, **pipe)
    history = trials.for_flow(head_loss=head, **pipe)
    assert not history.converged
    assert "not settled" in str(history)


def test_a_first_guess_of_zero_is_refused():
    with pytest.raises(ValueError, match="first_guess"):
        trials.for_flow(**PIPE, diameter=0.1, first_guess=0)


@pytest.mark.parametrize(
    "name", [*PIPE, "kinematic_viscosity", "first_guess", "tolerance", "most_trials"]
)
def test_an_array_is_refused_by_name(name):
    several = {**PIPE, name: [1, 2]}
    with pytest.raises(ValueError, match=f"{name} must be a single number"):
        trials.for_flow(**several, diameter=0.1)
    with pytest.raises(ValueError, match=f"{name} must be a single number"):
        trials.for_diameter(**several, flow=0.01)


def test_the_count_of_trials_may_be_a_float_but_must_be_whole():
    assert len(trials.for_flow(**PIPE, diameter=0.1, most_trials=2.0).trials) == 2
    with pytest.raises(ValueError, match="most_trials must be a whole number"):
        trials.for_flow(**PIPE, diameter=0.1, most_trials=2.5)


def test_roughness_left_in_millimetres_is_refused_under_its_own_name():
    with pytest.raises(ValueError, match=r"^roughness must be in metres"):
        trials.for_flow(head_loss=1, length=200, diameter=0.05, roughness=0.05)
