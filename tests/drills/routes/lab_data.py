"""The problems of lesson 15, solved again from their printed numbers."""

import re
from math import pi, sqrt

import numpy as np
from scipy.optimize import brentq

from fluidlib.uncertainty import fit_through_origin, mean_of, propagate
from tests.drills.printed import plausible


def _relative(estimate):
    return estimate.uncertainty / estimate.value


@plausible("0.5..8 %")
def pitot_doubt(p, head, doubt):
    return _relative(propagate(lambda h: sqrt(2 * p.g * h), h=(head, doubt)))


def reading_residuals(p):
    looks = {"arch": "not a straight", "far below": "One run", "shapeless": "random errors"}
    (verdict,) = (verdict for look, verdict in looks.items() if look in p.text)
    x, y = np.array([1, 2, 3]), np.array([1.1, 1.9, 3.1])
    true, stretched = fit_through_origin(x, y), fit_through_origin(1.1 * x, y)
    assert np.allclose(true.residuals, stretched.residuals) and stretched.slope < true.slope
    return verdict, "no sign"


@plausible("1..16 %")
def brake_power(p, tight, slack, doubt, speed, wobble):
    readings = {"a": (tight, doubt), "b": (slack, doubt), "n": (speed, wobble)}
    return _relative(propagate(lambda a, b, n: (a - b) * n, **readings))


@plausible("0.5..5")
def two_groups(p, low, high, first, second):
    few, many = (int(count) for count in re.findall(r"takes (\d+)", p.text))
    gap = propagate(lambda a, b: b - a, a=(low, first / few**0.5), b=(high, second / many**0.5))
    return 1 / _relative(gap)


@plausible("3..12 kPa", "1..6 kPa", "1.5..7 kPa")
def trembling_gauge(p, *numbers):
    *readings, shared = numbers
    average = mean_of(readings)
    whole = propagate(
        lambda read, error: read + error,
        read=(average.value, average.uncertainty),
        error=(0, shared),
    )
    return np.std(readings, ddof=1), average.uncertainty, whole.uncertainty, "calibration"


@plausible("3..11 %", "60..99 %", "0.3..0.9 %")
def viscometer_budget(p, bore, bore_doubt, head, head_doubt, flow_doubt, target):
    def budget(doubt):
        return propagate(
            lambda h, D, Q: pi * p.g * h * D**4 / (128 * Q),
            h=(head, head_doubt),
            D=(bore, doubt),
            Q=(1e-7, 1e-7 * flow_doubt),
        )

    needed = brentq(lambda share: _relative(budget(share * bore)) - target, 1e-4, 0.1)
    return _relative(budget(bore_doubt)), budget(bore_doubt).shares["D"], needed


@plausible("0.8..1", "0.1..0.3 N", "0.9..3.5 %", "1.8..6.5 %")
def jet_on_a_balance(p, *numbers):
    x, y, (bore, doubt) = np.array(numbers[:4]), np.array(numbers[4:8]), numbers[8:]
    (slope,), (left,), *_ = np.linalg.lstsq(x[:, None], y)
    chance = fit_through_origin(x, y).slope_uncertainty
    whole = propagate(lambda m, D: m * (D / bore) ** 2, m=(slope, chance), D=(bore, doubt))
    verdict = "below 1" if 1 - slope > 2 * whole.uncertainty else "cannot be told"
    return slope, sqrt(left / 3), chance / slope, _relative(whole), verdict
