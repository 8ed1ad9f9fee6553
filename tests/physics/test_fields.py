import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fluidlib import fields

coordinates = st.floats(0.5, 3)


def corner(x, y, t):
    return 2 * x, -2 * y


def veering(x, y, t):
    return 1, np.cos(t)


def free_vortex(x, y, t):
    return -y / (x**2 + y**2), x / (x**2 + y**2)


def test_acceleration_splits_into_local_and_convective_parts():
    # At (2, 3) and t = 0.5: u = 3, v = 4.5; u du/dx + v du/dy = 3 x 1.5 + 4.5 x 1.
    result = fields.acceleration(lambda x, y, t: (x * y * t, y**2 * t), 2, 3, 0.5)
    assert result.local == pytest.approx([6, 9])
    assert result.convective == pytest.approx([9, 13.5])
    assert result.total == pytest.approx([15, 22.5])


@given(coordinates, coordinates)
def test_steady_rotation_accelerates_towards_the_centre(x, y):
    result = fields.acceleration(lambda x, y, t: (-3 * y, 3 * x), x, y)
    assert result.local == pytest.approx([0, 0])
    assert result.total == pytest.approx([-9 * x, -9 * y])


@given(coordinates, coordinates)
def test_a_free_vortex_neither_spins_nor_swells_its_particles(x, y):
    assert fields.vorticity(free_vortex, x, y) == pytest.approx(0, abs=1e-7)
    assert fields.divergence(free_vortex, x, y) == pytest.approx(0, abs=1e-7)


def test_straight_shear_flow_spins_clockwise():
    assert fields.vorticity(lambda x, y, t: (5 * y, 0), [0, 1, 2], 1) == pytest.approx([-5] * 3)


def test_the_three_lines_coincide_in_steady_flow():
    for x, y in (
        fields.pathline(corner, 0.5, 2, 1),
        fields.streakline(corner, 0.5, 2, 1),
        fields.streamline(corner, 0.5, 2, t=7, duration=1),
    ):
        assert x * y == pytest.approx(1, rel=1e-5)
        assert x[-1] == pytest.approx(0.5 * np.e**2)


def test_the_three_lines_differ_in_unsteady_flow():
    x, y = fields.pathline(veering, 0, 0, 4)
    assert y == pytest.approx(np.sin(x), abs=1e-6)
    x, y = fields.streakline(veering, 0, 0, 4)
    assert y == pytest.approx(np.sin(4) - np.sin(4 - x), abs=1e-6)
    x, y = fields.streamline(veering, 0, 0, t=4, duration=2)
    assert y == pytest.approx(np.cos(4) * x, abs=1e-6)


def test_carrying_a_particle_back_in_time_returns_it():
    there = fields.carry(free_vortex, 1, 0, start=0, stop=np.pi / 2)
    assert there == pytest.approx((0, 1), abs=1e-6)
    assert fields.carry(free_vortex, *there, np.pi / 2, 0) == pytest.approx((1, 0), abs=1e-6)


@pytest.mark.parametrize(
    ("field", "message"),
    [
        (lambda x, y: (x, y), "function of \\(x, y, t\\)"),
        (lambda x, y, t: None, "must return the pair"),
        (lambda x, y, t: (np.nan, 0), "u must be finite"),
        (lambda x, y, t: (x**2, 0), "ran off to infinity"),
    ],
)
def test_a_faulty_field_is_reported(field, message):
    with pytest.raises(ValueError, match=message):
        fields.carry(field, 1, 0, start=0, stop=2)


def test_a_field_may_be_written_with_math_and_if():
    def gusty(x, y, t):
        return (1 if x > -1 else 0), math.cos(t)

    x, y = fields.pathline(gusty, 0, 0, 2)
    assert y == pytest.approx(np.sin(x), abs=1e-6)


def test_the_centre_of_a_free_vortex_has_no_vorticity_to_report():
    with pytest.raises(ValueError, match="u must be finite"):
        fields.vorticity(free_vortex, 0, 0)


def test_derivatives_hold_far_from_the_origin():
    assert fields.divergence(lambda x, y, t: (x, 0), 1e12, 0) == pytest.approx(1)
    clock = 1.7e9
    local = fields.acceleration(lambda x, y, t: (t - clock, 0), 0, 0, clock).local
    assert local == pytest.approx([1, 0])


def test_a_faulty_line_names_the_argument_at_fault():
    with pytest.raises(ValueError, match="duration must be 0 or more"):
        fields.streamline(corner, 1, 1, t=0, duration=-1)
    with pytest.raises(ValueError, match="x must be one number"):
        fields.pathline(corner, [0, 1], 1, t=1)
