"""The input checks, for a solver that takes one number where the formulas take arrays."""

from collections.abc import Callable
from math import inf

from numpy.typing import ArrayLike

from fluidlib._inputs import Array, finite, non_negative, positive


def single(check: Callable[[str, ArrayLike], Array], name: str, value: ArrayLike) -> float:
    """One number that passes `check`, as a float."""
    # A large network makes tens of thousands of these calls, so spare the usual one from numpy.
    if isinstance(value, float | int) and (
        (check is positive and 0 < value < inf)
        or (check in (finite, non_negative) and 0 <= value < inf)
    ):
        return float(value)
    array = check(name, value)
    if array.ndim:
        raise ValueError(f"{name} must be a single number, but got {value!r}")
    return float(array)
