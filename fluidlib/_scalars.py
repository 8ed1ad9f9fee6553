"""The input checks, for a solver that takes one number where the formulas take arrays."""

from collections.abc import Callable

from numpy.typing import ArrayLike

from fluidlib._inputs import Array, finite, non_negative, positive, require

# The solvers take fifth powers and products of their inputs, which must stay within a float.
_SMALLEST, _LARGEST = 1e-30, 1e30


def single(check: Callable[[str, ArrayLike], Array], name: str, value: ArrayLike) -> float:
    """One number that passes `check`, as a float."""
    # A large network makes tens of thousands of these calls, so spare the usual one from numpy.
    if isinstance(value, float | int) and (
        (check is positive and _SMALLEST <= value <= _LARGEST)
        or (check in (finite, non_negative) and 0 <= value <= _LARGEST)
    ):
        return float(value)
    array = check(name, value)
    if array.ndim:
        raise ValueError(f"{name} must be a single number, but got {value!r}")
    require(name, array, abs(array) <= _LARGEST, f"at most {_LARGEST:g} in size")
    if check is positive:
        require(name, array, array >= _SMALLEST, f"at least {_SMALLEST:g}")
    return float(array)
