import numpy as np
import pint
import pytest
from fluids import open_flow
from pytest import approx
from scipy.integrate import quad

from fluidlib import G, channels

CANAL = {"flow": 6, "width": 3, "slope": 0.001, "manning_n": 0.015}


def test_the_canal_of_the_lesson():
    depth = channels.normal_depth(**CANAL)
    assert depth == approx(1.231, rel=1e-3)
    assert channels.froude(6, 3, depth) == approx(0.4673, rel=1e-3)
    assert channels.critical_depth(6, 3) == approx(0.7415, rel=1e-3)
    assert channels.over_hump(6, 3, depth, 0).choking_height == approx(0.2535, rel=1e-3)


def test_the_weirs_of_the_lesson():
    assert channels.notch_flow(0.2, 90, 0.58) == approx(0.02451, rel=1e-3)
    assert channels.weir_flow(0.3, 1.5, 0.62) == approx(0.4513, rel=1e-3)


def test_normal_depth_carries_its_flow_by_the_manning_of_fluids():
    low, high = np.log([0.01, 0.3, 1e-4, 0.01, 0.01]), np.log([300, 40, 0.05, 0.06, 3])
    flow, width, slope, n, bank = np.exp(np.random.default_rng(0).uniform(low, high, (200, 5))).T
    depth = channels.normal_depth(flow, width, slope, n, bank)
    area = width * depth + bank * depth**2
    radius = area / (width + 2 * np.hypot(depth, bank * depth))
    assert area * np.vectorize(open_flow.V_Manning)(radius, slope, n) == approx(flow, rel=1e-10)


@pytest.mark.parametrize("peer", ["Rehbock", "Kindsvater_Carter"])
@pytest.mark.parametrize("head", [0.1, 0.2, 0.3])
def test_weir_agrees_with_the_fits_in_fluids(peer, head):
    fit = getattr(open_flow, f"Q_weir_rectangular_full_{peer}")
    assert channels.weir_flow(head, 1.5) == approx(fit(head, 1.0, 1.5), rel=0.02)


@pytest.mark.parametrize("head", [0.1, 0.2, 0.35])
def test_notch_agrees_with_shens_fit_in_fluids(head):
    # fluids multiplies Shen's C_d by sqrt(g) alone, without the strips' (8/15) sqrt(2).
    shen = 8 / 15 * np.sqrt(2) * open_flow.Q_weir_V_Shen(head, 90)
    assert channels.notch_flow(head) == approx(shen, rel=0.025)


@pytest.mark.parametrize("angle", [40, 60, 90])
def test_notch_is_the_sum_of_its_strips(angle):
    def strip(down):
        return 2 * (0.2 - down) * np.tan(np.radians(angle / 2)) * np.sqrt(2 * G * down)

    assert channels.notch_flow(0.2, angle, 1) == approx(quad(strip, 0, 0.2)[0])


def test_a_deep_orifice_is_a_small_one():
    small = 0.62 * 0.1 * 2 * np.sqrt(2 * G * 10)
    assert channels.large_orifice_flow(9.95, 0.1, 2) == approx(small, rel=1e-5)


def test_a_half_full_sewer_carries_half_and_a_nearly_full_one_more_than_all():
    full = np.pi * 0.3**2 * open_flow.V_Manning(0.15, 0.002, 0.013)
    assert channels.sewer_depth(full / 2, 0.6, 0.002, 0.013) == approx(0.3)
    assert channels.sewer_depth(full, 0.6, 0.002, 0.013) == approx(0.82 * 0.6, rel=1e-3)
    with pytest.raises(ValueError, match="runs full"):
        channels.sewer_depth(1.08 * full, 0.6, 0.002, 0.013)


@pytest.mark.parametrize("energy", [1.12, 2, 30])
def test_alternate_depths_are_the_positive_roots_of_the_cubic(energy):
    roots = np.sort(np.roots([1, -energy, 0, 2**2 / (2 * G)]))
    assert channels.alternate_depths(6, 3, energy) == approx(roots[:0:-1])


def test_a_choked_hump_is_critical_and_backs_the_water_up():
    hump = channels.over_hump(6, 3, 1.231, 0.5)
    assert hump.choked and hump.crest_depth == approx(0.7415, rel=1e-3)
    arriving = hump.upstream_depth + (2 / hump.upstream_depth) ** 2 / (2 * G)
    assert arriving == approx(0.5 + 1.5 * 0.7415, rel=1e-4)


@pytest.mark.parametrize(("start", "end"), [(2, 1.4), (0.8, 1.15)])
def test_backwater_agrees_with_the_direct_step_method(start, end):
    depth = np.linspace(start, end, 2001)
    velocity = 2 / depth
    friction = (0.015 * velocity) ** 2 / (3 * depth / (3 + 2 * depth)) ** (4 / 3)
    steps = np.diff(depth + velocity**2 / (2 * G)) / ((friction[1:] + friction[:-1]) / 2 - 0.001)
    assert channels.backwater(steps.sum(), control_depth=start, **CANAL) == approx(end, rel=1e-5)


def test_quantities_are_converted():
    units = pint.UnitRegistry()
    depth = channels.normal_depth(units("6000 L/s"), units("300 cm"), units("1 m/km"), 0.015)
    assert depth == approx(1.231, rel=1e-3)
    assert channels.notch_flow(units("200 mm"), units("90 deg")) == approx(0.02451, rel=1e-3)
    opening = channels.large_orifice_flow(units("0 m"), units("30 cm"), units("1500 mm"))
    assert opening == approx(0.4513, rel=1e-3)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: channels.normal_depth(6, 3, 0, 0.015), "slope"),
        (lambda: channels.part_full(0.7, 0.6), "at most the diameter"),
        (lambda: channels.alternate_depths(6, 3, 1), "1.5 times the critical"),
        (lambda: channels.over_hump(6, 3, 0.5, 0.1), "at least the critical"),
        (lambda: channels.backwater(9, control_depth=0.7, **CANAL), "above the critical"),
        (lambda: channels.backwater(9, control_depth=2, **CANAL | {"slope": 0.02}), "mild"),
        (lambda: channels.notch_flow(0.2, 180), "below 180"),
        (lambda: channels.typical_n("marble"), "one of glass"),
    ],
)
def test_impossible_input_is_named(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_a_choked_crest_is_critical_to_the_last_figures():
    flows = np.linspace(4, 7, 50)
    crest = channels.over_hump(flows, 3, 1.5, 1).crest_depth
    assert crest == pytest.approx((flows**2 / 9 / 9.81) ** (1 / 3), rel=1e-13)
