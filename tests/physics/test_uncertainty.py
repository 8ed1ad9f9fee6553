import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats

from fluidlib.uncertainty import fit_line, fit_through_origin, mean_of, propagate

X = np.array([1.0, 2.0, 3.5, 4.0, 6.0])
Y = np.array([2.3, 3.8, 7.4, 7.7, 12.5])


def test_a_mean_has_the_standard_error():
    estimate = mean_of(Y)
    assert (estimate.value, estimate.uncertainty) == approx((6.74, stats.sem(Y)))


def test_a_power_multiplies_a_relative_uncertainty():
    result = propagate(lambda d, q: d**5 / q**2, d=(0.01, 1e-4), q=([2.0, 4.0], 0.04))
    assert result.uncertainty / result.value == approx([np.hypot(0.05, 0.04), np.hypot(0.05, 0.02)])
    assert result.shares["d"] == approx([25 / 41, 25 / 29])


def test_exact_inputs_give_an_exact_result():
    result = propagate(lambda x: 2 * x, x=(3, 0))
    assert (result.value, result.uncertainty, result.shares) == (6, 0, {"x": 0})


@pytest.mark.parametrize("scale", [1, 1e-20, 1e12])
def test_a_line_agrees_with_scipy_at_any_scale(scale):
    fit, peer = fit_line(X * scale, Y), stats.linregress(X, Y)
    assert (fit.slope * scale, fit.slope_uncertainty * scale) == approx((peer.slope, peer.stderr))
    assert fit.intercept == approx(peer.intercept)
    assert fit.intercept_uncertainty == approx(peer.intercept_stderr)
    assert fit.residuals == approx(Y - peer.slope * X - peer.intercept)
    assert fit.coverage == approx(3.182, abs=1e-3)


@pytest.mark.parametrize("scatter", [np.ones(5), 0.1 * X])
def test_a_line_through_the_origin_agrees_with_scipy(scatter):
    (slope,), ((variance,),) = optimize.curve_fit(lambda x, m: m * x, X, Y, sigma=scatter)
    fit = fit_through_origin(X, Y, scatter)
    assert (fit.slope, fit.slope_uncertainty) == approx((slope, variance**0.5), rel=1e-5)
    assert fit.intercept == 0


def test_the_interval_holds_the_true_slope_95_times_in_100():
    noise = np.random.default_rng(1).normal(0, 0.3, (1000, 5))
    fits = [fit_through_origin(X, 2 * X + errors) for errors in noise]
    held = [abs(fit.slope - 2) < fit.coverage * fit.slope_uncertainty for fit in fits]
    assert np.mean(held) == approx(0.95, abs=0.02)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: mean_of([1.0]), "2 or more"),
        (lambda: fit_line([1, 2], [1, 2]), "3 or more"),
        (lambda: fit_line([2, 2, 2], [1, 2, 3]), "x must vary"),
        (lambda: fit_through_origin([0, 0], [1, 2]), "x must vary"),
        (lambda: fit_through_origin([1, 2], [1, np.nan]), "gaps"),
        (lambda: fit_through_origin([1, 2], [1, 2, 3]), "y must have 2"),
        (lambda: fit_through_origin([1, 2], [1, 2], [1, 0]), "scatter"),
        (lambda: propagate(lambda x: x, x=3), "pair"),
        (lambda: propagate(lambda x: x, x=(3, -1)), "uncertainty of x"),
        (lambda: propagate(lambda x: x**0.5, x=(-3, 1)), "result"),
    ],
)
def test_impossible_input_is_explained(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_a_very_precise_input_is_not_lost_in_rounding():
    assert propagate(lambda x: 3 * x, x=(1e9, 1e-6)).uncertainty == approx(3e-6)


def test_an_input_at_the_edge_of_the_formula_is_named():
    with pytest.raises(ValueError, match="head is at the edge"):
        propagate(lambda head: head**0.5, head=(0, 1e-3))
