"""The Moody chart, as a background on which to put operating points and measurements."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullFormatter

from fluidlib import friction
from fluidlib.constants import LAMINAR_LIMIT, TURBULENT_LIMIT
from fluidlib.figures import parts
from fluidlib.figures.palette import FLOW, INK, MUTED, SOLID
from fluidlib.figures.picture import Limits, chart

_ROUGHNESSES = (0.05, 0.02, 0.01, 0.005, 0.002, 0.001, 0.0005, 0.0002, 0.00005, 0.00001)
_FACTOR_TICKS = (0.006, 0.008, 0.01, 0.015, 0.02, 0.03, 0.04, 0.06, 0.08, 0.1, 0.15, 0.2)


def moody_chart(
    ax: Axes,
    reynolds: Limits = (600, 1e8),
    factors: Limits = (0.007, 0.1),
    *,
    measured: bool = True,
    zones: bool = True,
) -> Axes:
    """Draw the chart on `ax` between these limits, with each curve's ε/D in the right margin.

    `measured` adds the smooth-pipe points of the Oregon experiment (McKeon, Swanson, Zagarola,
    Donnelly and Smits, J. Fluid Mech. 511, 2004, as shipped in `fluids`) with their credit.
    `zones` names the regimes, and needs limits about as wide as the defaults.
    """
    chart(ax, "Reynolds number Re", "Darcy friction factor $f$", reynolds, factors, log="xy")
    ticks = [tick for tick in _FACTOR_TICKS if factors[0] <= tick <= factors[1]]
    ax.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    ax.yaxis.set_minor_formatter(NullFormatter())
    ax.grid(which="minor", axis="x", color="#f3f3f3", linewidth=0.5)
    parts.box(ax, (LAMINAR_LIMIT, TURBULENT_LIMIT), factors, SOLID, alpha=0.6, zorder=0.4)

    laminar = np.array([min(reynolds[0], LAMINAR_LIMIT), LAMINAR_LIMIT])
    parts.line(ax, laminar, friction.laminar(laminar), FLOW)
    bridge = np.array([LAMINAR_LIMIT, TURBULENT_LIMIT])
    turbulent = np.geomspace(TURBULENT_LIMIT, max(reynolds[1], TURBULENT_LIMIT), 120)
    for roughness in (*_ROUGHNESSES, 0):
        colour, width = (MUTED, 0.8) if roughness else (FLOW, 1.6)
        parts.line(ax, bridge, friction.darcy_factor(bridge, roughness), colour, 0.7, linestyle=":")
        parts.line(ax, turbulent, friction.colebrook(turbulent, roughness), colour, width)
    if reynolds[1] > TURBULENT_LIMIT:
        _name_curves(ax, reynolds[1], factors)
    if zones:
        _name_zones(ax)
    if measured:
        _add_oregon_points(ax)
    return ax


def _name_curves(ax: Axes, right: float, factors: Limits) -> None:
    ax.annotate(r"$\varepsilon/D$", (1, 1), (4, 0), "axes fraction", "offset points", fontsize=9.5)
    # Curves crowd together at low Re, so a name too near the one below it is left out.
    room, last = (factors[1] / factors[0]) ** 0.04, 0.0
    for roughness in (0, *reversed(_ROUGHNESSES)):
        factor = friction.colebrook(right, roughness)
        if max(factors[0], last * room) <= factor <= factors[1] / room:
            name = np.format_float_positional(roughness) if roughness else "smooth"
            colour = MUTED if roughness else FLOW
            parts.label(ax, (right, factor), name, "right", colour, fontsize=8)
            last = factor


def _name_zones(ax: Axes) -> None:
    # The wall counts as fully rough once its bumps are 70 viscous lengths, nu / u*, high.
    roughness = np.geomspace(1e-5, 0.05, 40)
    onset = 70 / (roughness * np.sqrt(friction.fully_rough(roughness) / 8))
    parts.line(ax, onset, friction.colebrook(onset, roughness), INK, 0.8, linestyle="--")
    parts.label(ax, (1.15e3, 0.023), "laminar", color=FLOW, fontsize=9)
    parts.label(ax, (3050, 0.0165), "transition", color=MUTED, fontsize=9, rotation=90)
    parts.label(ax, (1.3e5, 0.0135), "smooth", color=FLOW, fontsize=9)
    parts.label(ax, (4e6, 0.059), "fully rough", fontsize=9)


def _add_oregon_points(ax: Axes) -> None:
    from fluids.friction import oregon_smooth_data

    parts.dot(ax, *oregon_smooth_data, INK, 3.5, fillstyle="none", markeredgewidth=0.7)
    credit = "Open circles: a smooth pipe, measured in Oregon (McKeon et al. 2004)"
    ax.text(0.01, 0.015, credit, transform=ax.transAxes, fontsize=7.5, color=INK, va="bottom")
