"""The bench, fits with their residuals, and uncertainty budgets, for lesson 15."""

import numpy as np
from numpy.typing import ArrayLike

from fluidlib import uncertainty
from fluidlib._inputs import Array, non_negative, positive
from fluidlib.figures import parts
from fluidlib.figures.moody import moody_chart
from fluidlib.figures.palette import FLOW, GRADE, INK, LOSS, MUTED, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw


def bench() -> Picture:
    """An orifice plate between two piezometers, running into a measuring tank."""
    picture = Picture(2.8)
    picture.description = (
        "A pipe of diameter D with an orifice of diameter d. Piezometers upstream and downstream "
        "differ in level by h. A valve sets the flow, which falls into a tank where a volume is "
        "collected in a measured time."
    )
    ax = sketch(picture.axes(), (-0.3, 11.5), (-2, 2.5))
    parts.box(ax, (8.75, 9.05), (-1.2, -0.4))
    parts.pipe(ax, [0, 8.9, 8.9], [0, 0, -0.55], 0.6)
    for x, level, name, side in ((2.6, 2.1, "upstream", "left"), (4, 1, "downstream", "right")):
        parts.box(ax, (x - 0.08, x + 0.08), (0.25, level), zorder=2.1)
        for wall in (x - 0.08, x + 0.08):
            parts.line(ax, [wall, wall], [0.3, 2.4], INK, 1, zorder=2.2)
        parts.label(ax, (x, level), name, side, GRADE, 8)
        parts.line(ax, sorted([x, 3.3]), [level, level], MUTED, 0.8, linestyle="--")
    parts.dimension(ax, (3.3, 1), (3.3, 2.1), "$h$")
    for edge in (-1, 1):
        parts.line(ax, [3.5, 3.5], [0.17 * edge, 0.42 * edge], INK, 2.5)
    parts.label(ax, (3.5, -0.45), "orifice, $d$", "below")
    parts.arrow(ax, (0.2, 0), (1.2, 0))
    parts.label(ax, (1.2, 0), "$Q$", "right", FLOW)
    parts.dimension(ax, (5.6, -0.3), (5.6, 0.3), "$D$")
    parts.valve(ax, (7.2, 0), 22)
    parts.label(ax, (7.2, 0.35), "sets the flow", "above")
    parts.tank(ax, (8, 9.8), (-1.9, -0.7), -1.1)
    parts.label(ax, (8, -1.5), r"volume $\mathcal{V}$ in time $t$", "left")
    return picture


def budget(picture: Picture) -> Draw:
    """What each reading adds to the uncertainty of a friction factor."""
    picture.description = (
        "Bars for the uncertainty that the head, the time, the volume and the bore each give to "
        "the friction factor. A fifth, for all together, is only a little longer than the longest."
    )
    ax = chart(picture.axes(), "Uncertainty that it gives $f$ (%)", "", (0, 18), (4.6, -0.6))
    names = ["head, ±1.4 mm", "time, ±0.2 s", "volume, ±1 mL", "bore of 4 mm", "all together"]
    ax.set_yticks(range(len(names)), names)
    ax.grid(False, axis="y")
    flow = 5e-6  # m³/s, which is laminar in this tube

    def draw(time: float, head: float, bore_uncertainty: float) -> str:
        factor = uncertainty.propagate(
            lambda head, time, volume, bore: head * bore**5 * (time / volume) ** 2,
            head=(head, 1.4e-3),
            time=(time, 0.2),
            volume=(flow * time, 1e-6),
            bore=(4e-3, bore_uncertainty),
        )
        total = 100 * factor.uncertainty / factor.value
        sizes = [total * share**0.5 for share in factor.shares.values()]
        for row, size in enumerate([*sizes, total]):
            parts.box(ax, (0, size), (row - 0.3, row + 0.3), FLOW if row < len(sizes) else INK)
            parts.label(ax, (size, row), f"{size:.1f}", "right")
        name, share = max(factor.shares.items(), key=lambda item: item[1])
        return f"f is known to ±{total:.1f}%. The {name} makes up {share:.0%} of the variance."

    return draw


def orifice_fit(picture: Picture, ideal: Array, measured: Array, rows: list[str]) -> Draw:
    """Measured against ideal flow, over the residuals and beside the fitted C_d."""
    picture.description = (
        "Measured against ideal flow with a fitted straight line, above the residuals and beside "
        "the slope's 95 % interval. Points that are left out are drawn as crosses."
    )
    x, y = 1000 * ideal, 1000 * measured
    whole = uncertainty.fit_through_origin(x, y)
    reach = max(1.6 * abs(whole.residuals).max(), 0.005 * y.max())
    width = max(7 * whole.slope_uncertainty * whole.coverage, 0.01 * whole.slope)
    panels = picture.figure.subplot_mosaic(
        [["line", "slope"], ["residuals", "slope"]], width_ratios=[6, 1], height_ratios=[1.3, 1]
    )
    span = np.array([0, 1.08 * x.max()])
    top = chart(panels["line"], "", "Measured (L/s)", tuple(span), (0, 1.2 * y.max()))
    low = chart(panels["residuals"], "Ideal flow (L/s)", "Residual (mL/s)", tuple(span))
    low.set_ylim(-1000 * reach, 1000 * reach)
    side = chart(panels["slope"], "", "Slope $C_d$ and its 95 % interval", (-1, 1))
    side.set(xticks=[], ylim=(whole.slope - width, whole.slope + width))
    parts.line(low, span, [0, 0], FLOW)
    # A long sheet has no room to number every point.
    last = {"above": -np.inf, "below": -np.inf}
    for index in np.argsort(x):
        place = "below" if whole.residuals[index] < 0 else "above"
        if x[index] - last[place] > 0.04 * span[1]:
            parts.label(top, (x[index], y[index]), rows[index], place, MUTED, 7, fontsize=8)
            last[place] = x[index]
    parts.label(top, (0, 1.1 * y.max()), "numbered by row of the sheet", "right", MUTED)
    worst = int(abs(whole.residuals).argmax())
    picture.description += f" Row {rows[worst]} lies farthest from the line through all of them."
    rank = np.argsort(np.argsort(x))

    def draw(row: str, lowest: float, intercept: bool) -> str:
        kept = (rank >= round(lowest)) & (np.array(rows) != row)
        method = uncertainty.fit_line if intercept else uncertainty.fit_through_origin
        fit = method(x[kept], y[kept])
        residuals = 1000 * np.clip(y - fit.slope * x - fit.intercept, -reach, reach)
        parts.line(top, span, fit.slope * span + fit.intercept, FLOW)
        for ax, values in ((top, y), (low, residuals)):
            parts.dot(ax, x[kept], values[kept], INK, 5)
            parts.dot(ax, x[~kept], values[~kept], LOSS, 7, marker="x")
        parts.label(low, (x[worst], residuals[worst]), f"row {rows[worst]}", "left", gap=7)
        margin = fit.coverage * fit.slope_uncertainty
        interval = fit.slope - margin, fit.slope + margin
        parts.box(side, (-0.5, 0.5), interval, WATER, edgecolor=FLOW)
        parts.reading(side, 0, fit.slope, FLOW, 5)
        words = f"{fit.points} points give a slope of {fit.slope:.4f} ± {margin:.4f} (95%)."
        if intercept:
            offset, doubt = 1000 * fit.intercept, 1000 * fit.coverage * fit.intercept_uncertainty
            words += f" The line claims {offset:z.1f} ± {doubt:.1f} mL/s at zero head."
        if abs(fit.slope - whole.slope) + margin > width:
            words += " The interval runs off the scale."
        return words

    return draw


def on_moody(reynolds: ArrayLike, factors: ArrayLike, uncertainties: ArrayLike = 0.0) -> Picture:
    """Measured friction factors on the Moody chart, with bars of one standard uncertainty."""
    reynolds, factors = positive("reynolds", reynolds), positive("factors", factors)
    bars = non_negative("uncertainties", uncertainties)
    if not reynolds.size or factors.shape != reynolds.shape or bars.size not in (1, factors.size):
        raise ValueError(
            "reynolds, factors and uncertainties must each list the same one or more runs, "
            f"but have {reynolds.size}, {factors.size} and {bars.size}"
        )
    picture = Picture(3.8)
    picture.description = (
        f"{reynolds.size} measured friction factors with their error bars on the Moody chart, "
        f"from {factors.flat[reynolds.argmin()]:.3f} at Re {reynolds.min():.0f} to "
        f"{factors.flat[reynolds.argmax()]:.3f} at Re {reynolds.max():.0f}."
    )
    across = min(400, reynolds.min() / 1.3), max(3e4, 2 * reynolds.max())
    up = min(0.02, factors.min() / 1.3), max(0.1, 1.3 * factors.max())
    ax = moody_chart(picture.axes(), across, up, measured=False, zones=False)
    ax.errorbar(reynolds, factors, bars, fmt="o", color=INK, markersize=4, linewidth=1, zorder=3)
    return picture
