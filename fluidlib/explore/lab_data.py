"""Explorers for lesson 15."""

from functools import partial, update_wrapper

import numpy as np
from numpy.typing import ArrayLike

from fluidlib._inputs import non_negative
from fluidlib.explore import Choice, Explorer, Slider, Toggle
from fluidlib.figures import lab_data as figures

_FEWEST = 4  # one to leave out, and three for a line with an intercept


def budget() -> Explorer:
    """Which reading limits a friction factor measured in a 4 mm tube at 5 mL/s."""
    return Explorer(
        figures.budget,
        2.5,
        time=Slider("Collecting time", 5, 120, 20, unit="s", step=5),
        head=Slider("Head between the taps", 20, 500, 100, unit="mm", scale=1e-3, step=10),
        bore_uncertainty=Slider("Bore known to", 0, 0.08, 0.05, unit="mm", scale=1e-3, step=0.005),
    )


def orifice_fit(
    ideal: ArrayLike | None = None, measured: ArrayLike | None = None, rows: ArrayLike | None = None
) -> Explorer:
    """A fit of measured to ideal flow, both in m³/s, from which points can be left out.

    `rows` numbers the points. With no arguments it shows simulated readings.
    """
    if ideal is None and measured is None:
        ideal = np.linspace(1e-4, 5e-4, 9)
        measured = np.random.default_rng(0).normal(0.62 * ideal, 3e-6)
    x, y = non_negative("ideal", ideal), non_negative("measured", measured)  # type: ignore[arg-type]
    names = [str(row) for row in np.ravel(range(1, x.size + 1) if rows is None else rows)]
    if x.ndim != 1 or not x.size == y.size == len(names) > _FEWEST:
        raise ValueError(
            f"ideal, measured and rows must each list the same {_FEWEST + 1} or more readings, "
            f"but have {x.size}, {y.size} and {len(names)}"
        )
    scene = partial(figures.orifice_fit, ideal=x, measured=y, rows=names)
    return Explorer(
        update_wrapper(scene, figures.orifice_fit),
        4.0,
        row=Choice("Leave out row", ["none", *names]),
        lowest=Slider("Leave out the lowest flows", 0, x.size - _FEWEST, 0, step=1),
        intercept=Toggle("Allow an intercept"),
    )
