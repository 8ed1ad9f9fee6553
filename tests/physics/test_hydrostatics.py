import pytest
from hypothesis import given
from hypothesis import strategies as st

from fluidlib import hydrostatics


def test_760_mm_of_mercury_is_about_one_atmosphere():
    assert hydrostatics.pressure_at_depth(0.760, 13_600) == pytest.approx(101_325, rel=1e-3)


@given(st.floats(-60e3, 1e7), st.floats(60e3, 110e3))
def test_gauge_and_absolute_pressure_are_inverses(pressure, atmosphere):
    absolute = hydrostatics.absolute_pressure(pressure, atmosphere)
    assert hydrostatics.gauge_pressure(absolute, atmosphere) == pytest.approx(pressure, abs=1e-6)


def test_a_vacuum_cannot_exceed_the_atmosphere():
    with pytest.raises(ValueError, match="perfect vacuum.*-110000"):
        hydrostatics.absolute_pressure(-110e3)
    with pytest.raises(ValueError, match="absolute_pressure must be 0 or more"):
        hydrostatics.gauge_pressure(-1)


def test_open_manometer_on_an_oil_line():
    # 9810 (13.6 x 0.2 - 0.9 x 0.08)
    pressure = hydrostatics.open_manometer_pressure(0.2, 0.08, fluid_sg=0.9)
    assert pressure == pytest.approx(25_976.88)


def test_open_manometer_reads_a_vacuum_when_its_open_leg_is_lower():
    # -9810 (13.6 x 0.1 + 0.2)
    assert hydrostatics.open_manometer_pressure(-0.1, 0.2) == pytest.approx(-15_303.6)


def test_open_manometer_needs_the_heavier_liquid_underneath():
    with pytest.raises(ValueError, match="gauge_sg must be greater than fluid_sg"):
        hydrostatics.open_manometer_pressure(0.1, 0.2, gauge_sg=0.8)


@pytest.mark.parametrize(
    ("reading", "gauge_sg", "fluid_sg", "head"),
    [(0.5, 13.6, 0.8, 8.0), (0.26, 0.7, 1, 0.078), (0.3, 0, 1, 0.3), (-0.1, 13.6, 1, -1.26)],
)
def test_differential_manometer_head(reading, gauge_sg, fluid_sg, head):
    assert hydrostatics.manometer_head(reading, gauge_sg, fluid_sg) == pytest.approx(head)


@given(st.floats(0, 1), st.floats(0, 2), st.floats(0.7, 1.3))
def test_differential_head_matches_a_walk_round_the_tube(reading, depth, fluid_sg):
    down = hydrostatics.pressure_at_depth(depth + reading, 1000 * fluid_sg)
    up = hydrostatics.pressure_at_depth([reading, depth], [13_600, 1000 * fluid_sg]).sum()
    head = hydrostatics.manometer_head(reading, 13.6, fluid_sg)
    assert 9810 * fluid_sg * head == pytest.approx(up - down, abs=1e-6)


def test_a_gauge_liquid_as_dense_as_the_fluid_is_refused():
    with pytest.raises(ValueError, match="different from fluid_sg"):
        hydrostatics.manometer_head(0.1, gauge_sg=1, fluid_sg=1)
