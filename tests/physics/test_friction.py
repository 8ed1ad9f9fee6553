import fluids
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from fluidlib import friction

REYNOLDS, ROUGHNESS = np.meshgrid(np.geomspace(4e3, 1e8, 120), [0, *np.geomspace(1e-8, 0.05, 79)])
any_reynolds = st.floats(-3, 12).map(lambda power: 10**power)
any_roughness = st.floats(0, 0.5)


def test_colebrook_agrees_with_fluids_over_the_whole_chart():
    expected = np.vectorize(fluids.Clamond)(REYNOLDS, ROUGHNESS)
    np.testing.assert_allclose(friction.colebrook(REYNOLDS, ROUGHNESS), expected, rtol=1e-10)


@given(any_reynolds, any_roughness)
def test_colebrook_satisfies_its_equation_far_beyond_the_chart(reynolds, roughness):
    root = friction.colebrook(reynolds, roughness) ** 0.5
    assert 10 ** (-0.5 / root) == approx(roughness / 3.7 + 2.51 / (reynolds * root), rel=1e-11)


def test_scalars_give_floats_and_arrays_broadcast():
    assert type(friction.colebrook(1e5, 0)) is float
    assert type(friction.darcy_factor(3000, 0)) is float
    assert friction.darcy_factor([[1e3], [1e5]], [0, 1e-3, 1e-2]).shape == (2, 3)
    assert friction.colebrook([], 0).shape == (0,)


def test_darcy_factor_follows_the_law_of_each_regime():
    assert friction.darcy_factor([10, 2300], 0.01) == approx([6.4, 64 / 2300])
    assert friction.darcy_factor(4000, 0.01) == approx(fluids.Clamond(4000, 0.01))
    halfway = friction.darcy_factor((2300 * 4000) ** 0.5, 0.01)
    assert halfway == approx((64 / 2300 * fluids.Clamond(4000, 0.01)) ** 0.5)


@given(any_roughness)
def test_the_bridge_rises_and_meets_both_laws(roughness):
    assert np.all(np.diff(friction.darcy_factor(np.linspace(2300, 4000, 50), roughness)) > 0)
    for joint in 2300, 4000:
        below, above = friction.darcy_factor([joint - 1e-6, joint + 1e-6], roughness)
        assert below == approx(above, rel=1e-7)


@pytest.mark.parametrize("reynolds", [50, 2400, 3900, 4100, 1e5, 1e8])
@pytest.mark.parametrize("roughness", [0, 1e-4, 0.05])
def test_slope_matches_a_finite_difference(reynolds, roughness):
    below, above = np.log(friction.darcy_factor(reynolds * np.exp([-1e-5, 1e-5]), roughness))
    slope = friction.factor_and_slope(reynolds, roughness)[1]
    assert slope == approx((above - below) / 2e-5, abs=1e-8)


@pytest.mark.parametrize(
    ("ours", "peer", "stated_error"),
    [
        (friction.haaland, fluids.Haaland, 0.015),
        (friction.swamee_jain, fluids.Swamee_Jain_1976, 0.034),
    ],
)
def test_explicit_formulas_match_fluids_and_keep_their_stated_error(ours, peer, stated_error):
    factors = ours(REYNOLDS, ROUGHNESS)
    np.testing.assert_allclose(factors, np.vectorize(peer)(REYNOLDS, ROUGHNESS), rtol=1e-5)
    np.testing.assert_allclose(factors, friction.colebrook(REYNOLDS, ROUGHNESS), rtol=stated_error)


def test_fully_rough_is_the_limit_of_colebrook():
    assert friction.fully_rough(0.002) == approx(fluids.Clamond(1e14, 0.002))


def test_colebrook_stays_near_the_oregon_measurements():
    reynolds, measured = np.array(fluids.friction.oregon_smooth_data)
    turbulent = reynolds > 4000
    assert friction.colebrook(reynolds[turbulent], 0) == approx(measured[turbulent], rel=0.05)


def test_hydraulic_radius_of_a_full_pipe_is_a_quarter_of_its_diameter():
    assert friction.hydraulic_radius(np.pi * 0.3**2 / 4, np.pi * 0.3) == approx(0.075)


@pytest.mark.parametrize(
    ("function", "arguments", "named"),
    [
        (friction.colebrook, (0, 0.001), "reynolds"),
        (friction.colebrook, ([1e5, np.nan], 0.001), "reynolds"),
        (friction.colebrook, (1e5, -0.001), "relative_roughness"),
        (friction.darcy_factor, (-5, 0), "reynolds"),
        (friction.darcy_factor, (1e5, 4), "relative_roughness"),
        (friction.haaland, (6.9, 0), "reynolds"),
        (friction.swamee_jain, (100, 0), "reynolds"),
        (friction.fully_rough, (0,), "relative_roughness"),
        (friction.from_chezy, (0,), "chezy_coefficient"),
    ],
)
def test_impossible_input_is_refused_by_name(function, arguments, named):
    with pytest.raises(ValueError, match=f"^{named} must be"):
        function(*arguments)
