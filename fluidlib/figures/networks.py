"""Three reservoirs, a pair of loops, and how fast two solvers close in on an answer."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np
from matplotlib.lines import Line2D

from fluidlib import pipes
from fluidlib.figures import parts
from fluidlib.figures.palette import ENERGY, FLOW, GRADE, INK, MACHINE, MUTED, SERIES
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.plane import heading, xy
from fluidlib.figures.scene import Draw
from fluidlib.networks import Network, NetworkSolution

_TOP, _BOTTOM = 100.0, 60.0
_RESISTANCES = pipes.resistance(
    length=[2000, 1000, 1500], diameter=[0.30, 0.25, 0.25], friction_factor=0.02
)


def signs() -> Picture:
    """Three reservoirs piped to a junction, with every arrow drawn towards it."""
    picture = Picture(2.6)
    picture.description = (
        "Three reservoirs of known head, A the highest and C the lowest, are piped to a junction "
        "of unknown head, where a demand is drawn off. Every arrow points at the junction, so A's "
        "flow is positive, C's is negative, and B's may be either."
    )
    ax = sketch(picture.axes(), (0, 13), (-0.9, 3.8))
    junction = 6.2 + 0j
    for name, x, level, sign, side in (
        ("A", 3.6, 3.2, "$Q_A > 0$", "above right"),
        ("B", 0.6, 1.9, "$Q_B$: either sign", "below left"),
        ("C", 10.6, 1.2, "$Q_C < 0$", "above"),
    ):
        parts.tank(ax, (x, x + 1.6), (level - 0.7, level + 0.2), level)
        parts.label(ax, (x + 0.8, level - 0.35), f"$H_{name}$")
        outlet = complex(x + 0.8, level - 0.7)
        parts.line(ax, [outlet.real, junction.real], [outlet.imag, 0], MUTED, 2.5, zorder=0.9)
        tail, middle, tip = (outlet + share * (junction - outlet) for share in (0.35, 0.5, 0.65))
        parts.arrow(ax, xy(tail), xy(tip), FLOW, 2.6)
        parts.label(ax, xy(middle), sign, side, gap=7)
    parts.dot(ax, junction.real, 0)
    parts.label(ax, (junction.real, 0), "J, with $H_J$ unknown", "below right", gap=9)
    parts.arrow(ax, (junction.real, 0), (junction.real, -0.85), INK, 1.2)
    parts.label(ax, (junction.real, -0.6), "demand", "left", gap=7)
    return picture


def three_reservoirs(picture: Picture) -> Draw:
    """Three reservoirs joined at one junction, beside the flow each gives at any junction head."""
    picture.description = (
        "Three reservoirs piped to a junction J, with arrows for the flows and dashed grade lines "
        "that meet above J. Beside them, the surplus at J falls as the trial head rises, and a "
        "dot marks where it equals the demand."
    )
    left, right = picture.row(3, 2)
    heads = (36, 108)
    sketch(left, (0, 10), heads, to_scale=False)
    chart(right, "Surplus at J (L/s)", "Trial head at J (m)", (-200, 330), heads)
    right.axvline(0, color=MUTED, linewidth=0.8)
    junction, trial = (5.6, 45.0), np.linspace(50, 104, 217)

    def towards(level: float, resistance: float) -> np.ndarray:
        return 1000 * np.sign(level - trial) * np.sqrt(np.abs(level - trial) / resistance)

    def reservoir(name: str, x: float, level: float) -> None:
        parts.tank(left, (x, x + 1.4), (level - 6, level + 2), level)
        parts.line(left, [x + 0.7, junction[0]], [level - 6, junction[1]], MUTED, 2.5, zorder=0.9)
        parts.label(left, (x + 0.7, level + 2), f"{name}: {level:.3g} m", "above", gap=2)

    reservoir("A", 2.4, _TOP)
    reservoir("C", 8.4, _BOTTOM)
    parts.label(left, junction, "J", "below left", gap=10)
    outer = towards(_TOP, _RESISTANCES[0]) + towards(_BOTTOM, _RESISTANCES[2])

    def draw(level: float, demand: float) -> str:
        net = Network()
        net.add_junction("J", demand=demand)
        for name, surface, k in zip("ABC", (_TOP, level, _BOTTOM), _RESISTANCES, strict=True):
            net.add_reservoir(name, head=surface)
            net.add_pipe(name, name, "J", resistance=k)
        solution = net.solve()
        head = solution.head["J"]

        reservoir("B", 0.2, level)
        parts.line(left, [junction[0]] * 2, [junction[1], head], MUTED, 0.8, linestyle=":")
        x = [3.8, junction[0], 1.6, np.nan, junction[0], 8.4]
        parts.line(left, x, [_TOP, head, level, np.nan, head, _BOTTOM], GRADE, 1.4, ls="--")
        parts.dot(left, junction[0], head, GRADE)
        parts.dot(left, *junction, INK)
        for name, outlet, surface in [("A", 3.1, _TOP), ("B", 0.9, level), ("C", 9.1, _BOTTOM)]:
            way = np.subtract(junction, (outlet, surface - 6))
            middle, half = junction - way / 2, way * np.clip(2 * solution.flow[name], -0.3, 0.3)
            parts.arrow(left, tuple(middle - half), tuple(middle + half), FLOW, 3)
        parts.arrow(left, junction, (junction[0], junction[1] - 80 * demand), FLOW, 3)

        parts.line(right, outer + towards(level, _RESISTANCES[1]), trial, FLOW, 2)
        parts.datum(right, (-200, 330), level)
        parts.label(right, (330, level), "level of B", "above left", MUTED, 3, fontsize=9)
        parts.dot(right, 1000 * demand, head, GRADE)
        flows = ", ".join(
            f"{name} {'gives' if flow > 0 else 'takes'} {1000 * abs(flow):.1f} L/s"
            for name, flow in solution.flow.items()
        )
        still = np.interp(-1000 * demand, -outer, trial)
        return f"The head at J is {head:.1f} m. {flows}. B's pipe would be still at {still:.1f} m."

    return draw


def two_loops() -> Picture:
    """Five pipes in two loops, with their resistances and a first guess at their flows."""
    picture = Picture(2.9)
    picture.description = (
        "A diamond of junctions A, B, C and D, with a cross-pipe from B to C. 100 L/s enters at "
        "A; B draws 20, C 30 and D 50. Resistances and guessed flows in L/s are AB 2000 and 60, "
        "AC 4000 and 40, BC 6000 and 10, BD 8000 and 30, CD 3000 and 20. Loop 1 is ABC and loop 2 "
        "is BDC, both clockwise."
    )
    ax = sketch(picture.axes(), (-6.4, 6.4), (-2.5, 2.5))
    places = {"A": -3.8 + 0j, "B": 1.9j, "C": -1.9j, "D": 3.8 + 0j}
    for name, resistance, guess, side in [
        ("AB", 2000, 60, "above left"),
        ("AC", 4000, 40, "below left"),
        ("BC", 6000, 10, "right"),
        ("BD", 8000, 30, "above right"),
        ("CD", 3000, 20, "below right"),
    ]:
        start, end = places[name[0]], places[name[1]]
        parts.line(ax, [start.real, end.real], [start.imag, end.imag], MUTED, 2)
        tail, middle, tip = (start + share * (end - start) for share in (0.38, 0.5, 0.62))
        parts.arrow(ax, xy(tail), xy(tip), FLOW, 2.6)
        parts.label(ax, xy(middle), f"$k$ = {resistance}\n{guess} L/s", side, gap=7)
    for name, place in places.items():
        parts.dot(ax, place.real, place.imag, "white", 17, markeredgecolor=INK)
        parts.label(ax, xy(place), name, va="center_baseline")
    for start_at, end_at, text, side in [
        ((-5.2, 0), (-4.1, 0), "100 L/s", "left"),
        ((4.1, 0), (5.2, 0), "50 L/s", "right"),
        ((0.25, 2.05), (1.0, 2.3), "20 L/s", "right"),
        ((0.25, -2.05), (1.0, -2.3), "30 L/s", "right"),
    ]:
        parts.arrow(ax, start_at, end_at, INK, 1.2)
        parts.label(ax, start_at if side == "left" else end_at, text, side)
    turn = heading(np.linspace(230, -50, 40))
    for centre, text, colour in [(-1.6, "1", ENERGY), (2.25, "2", MACHINE)]:
        ring = centre + 0.45 * turn
        parts.line(ax, ring.real[:-3], ring.imag[:-3], colour)
        parts.arrow(ax, xy(ring[-6]), xy(ring[-1]), colour)
        parts.label(ax, (centre, 0), text, fontweight="bold")
    return picture


def convergence(solutions: Mapping[str, NetworkSolution], exact: NetworkSolution) -> Picture:
    """The largest error in any pipe's flow at each iteration of each named solution."""
    picture = Picture(2.8)
    ax = chart(picture.axes(), "Iteration", "Largest error in flow (L/s)", None, (1e-6, 1e2), "y")
    said, key = [], []
    styles = zip(SERIES, ("o-", "s--", "^:", "D-."), strict=False)
    for (name, solution), (colour, style) in zip(solutions.items(), cycle(styles)):
        errors = [np.abs(flows - exact.flow[pipe]) for pipe, flows in solution.history.items()]
        worst = np.maximum(1000 * np.max(errors, axis=0), 1e-12)
        marker, dashes = style[0], style[1:]
        ax.plot(worst, dashes, color=colour)
        parts.dot(ax, range(worst.size), worst, colour, 4, marker=marker)
        key.append(Line2D([], [], color=colour, ls=dashes, marker=marker, ms=4, label=name))
        close = np.flatnonzero(worst < 1e-3)
        said.append(f"{name} at iteration {close[0]}" if close.size else f"{name} never")
    picture.description = (
        "The largest error in any flow against the iteration, on a logarithmic scale. It falls "
        f"below 0.001 L/s for {' and for '.join(said)}."
    )
    ax.xaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
    ax.legend(handles=key, frameon=False)
    return picture
