"""Lesson 01: what a plane velocity field does to smoke and to a patch of dye."""

from functools import cache

import numpy as np
from matplotlib.lines import Line2D

from fluidlib import fields
from fluidlib._inputs import Array
from fluidlib.figures import parts
from fluidlib.figures.palette import FLOW, INK, LOSS, MACHINE, MUTED, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw

FLOWS: dict[str, fields.Field] = {
    "Turntable": lambda x, y, t: (-y, x),
    "Plughole vortex": lambda x, y, t: (-2 * y / (x**2 + y**2), 2 * x / (x**2 + y**2)),
    "Shear along a wall": lambda x, y, t: (-0.9 * (y + 2.4), 0),
    "Flow into a corner": lambda x, y, t: (-0.4 * (x + 2.4), 0.4 * (y + 2.4)),
    "Expanding gas": lambda x, y, t: (0.25 * (x - 1.2), 0.25 * (y + 1.2)),
}
LONGEST = 1.5  # s

_WALLS = {
    "Shear along a wall": ([-2.4, 2.4], [-2.4, -2.4]),
    "Flow into a corner": ([-2.4, -2.4, 2.4], [2.4, -2.4, -2.4]),
}
_START, _HALF_SIDE = complex(1.3, -0.8), 0.3
_TIMES = np.linspace(0, LONGEST, 61)


def _arrows(tails: Array, vectors: Array) -> tuple[Array, Array]:
    """Many arrows, given as complex numbers, as one broken line that is quick to draw."""
    strokes = np.array([0, 1, 0.7 + 0.15j, 1, 0.7 - 0.15j, np.nan])
    points = (tails.reshape(-1, 1) + vectors.reshape(-1, 1) * strokes).ravel()
    return points.real, points.imag


def smoke(picture: Picture) -> Draw:
    """A chimney seen from above, in a wind that swings from side to side."""
    picture.description = (
        "A chimney seen from above, in a uniform wind that swings. The streamline is straight, and "
        "points along the present wind. The plume of smoke and the track of the first puff are two "
        "different waves, which join the chimney to that puff."
    )
    wind, period = 2.0, 8.0
    ax = chart(picture.axes(), "Downwind, $x$ (m)", "Across, $y$ (m)", (-1.5, 25), (-6, 6))
    ax.grid(False)
    looks = {
        "streakline: all the smoke": (MUTED, 7.0, "-"),
        "pathline: the first puff": (MACHINE, 2.0, "-"),
        "streamline: the wind now": (FLOW, 1.6, "--"),
    }
    keys = [Line2D([], [], color=c, lw=min(w, 5), ls=s) for c, w, s in looks.values()]
    picture.figure.legend(keys, looks, loc="outside upper center", ncols=3, frameon=False)
    grid = np.add.outer(np.arange(0.5, 24, 3.2), 1j * np.arange(-4.5, 5, 3))

    def draw(time: float, swing: float) -> str:
        # This wind integrates exactly, which is quicker than fields.carry at every frame.
        def drift(t: Array | float) -> Array:
            return swing * period / (2 * np.pi) * np.sin(2 * np.pi * t / period)

        across = swing * np.cos(2 * np.pi * time / period)
        age, x = np.linspace(0, time, 120), np.array([0, 25])
        vectors = np.full(grid.shape, 0.6 * complex(wind, across))
        parts.line(ax, *_arrows(grid, vectors), FLOW, 0.8, alpha=0.4)
        curves = [
            (wind * age, drift(time) - drift(time - age)),
            (wind * age, drift(age)),
            (x, x * across / wind),
        ]
        for curve, (colour, width, style) in zip(curves, looks.values(), strict=True):
            parts.line(ax, *curve, colour, width, linestyle=style, alpha=0.5 if width > 5 else 1)
        parts.dot(ax, 0, 0, INK, 9, marker="s")
        parts.dot(ax, wind * time, drift(time), MACHINE, 9, markeredgecolor=INK)
        if swing == 0:
            return f"After {time:.1f} s in a steady wind, the three lines lie on one another."
        return (
            f"After {time:.1f} s the first puff is {wind * time:.1f} m downwind. The wind "
            f"everywhere is now u = {wind:.0f} m/s, v = {round(across, 2) + 0:.2f} m/s."
        )

    return draw


def corner_streamlines() -> Picture:
    """Contours of the stream function psi = 2 x y, which is flow into a corner."""
    picture = Picture(2.6)
    picture.description = (
        "Flow comes down a wall and leaves along the floor. The streamlines are hyperbolas on "
        "which the stream function is 1, 2, 3, 4 and 5 square metres a second, and the walls are "
        "the streamline 0. They crowd together far from the corner, where the flow is fast."
    )
    ax = chart(picture.axes(), "$x$ (m)", "$y$ (m)", (0, 5), (0, 1.9))
    ax.set_aspect("equal")
    ax.grid(False)
    parts.box(ax, (0, 5), (0, 1.9), WATER, alpha=0.5)
    parts.line(ax, [0, 0, 5], [1.9, 0, 0], INK, 5)
    parts.label(ax, (0.05, 0.05), "walls: ψ = 0", "above right")
    x = np.geomspace(0.2, 5, 100)
    for psi in range(1, 6):
        parts.line(ax, x, psi / (2 * x), FLOW, 1.2)
        parts.arrow(ax, (3, psi / 6), (3.1, psi / 6.2), width=1.2)
        middle = np.sqrt(psi / 2)
        parts.label(ax, (middle, middle), str(psi), "above right", gap=1)
    parts.label(ax, (5, 1.9), "ψ = 2xy, in m²/s", "below left")
    return picture


@cache
def _history(flow: str) -> Array:
    """The patch's centre and then its outline, as complex numbers, at each of `_TIMES`."""
    side = _HALF_SIDE * (1 + 1j * np.linspace(-1, 1, 9))
    points = _START + np.r_[0, side, 1j * side, -side, -1j * side]
    x, y = fields.carry(FLOWS[flow], points.real, points.imag, 0, _TIMES[:, np.newaxis])
    return x + 1j * y


def dye_patch(picture: Picture) -> Draw:
    """A square of dye and a small paddle wheel, carried along by one of `FLOWS`."""
    picture.description = (
        "A square of dye with a paddle wheel in it is carried through a field of velocity arrows. "
        "Two charts show the patch's area and the wheel's turn against time."
    )
    panels = picture.figure.subplot_mosaic("ab;ac", width_ratios=(5, 4))
    plane = sketch(panels["a"], (-2.4, 2.4), (-2.4, 2.4))
    parts.box(plane, (-2.4, 2.4), (-2.4, 2.4), WATER, alpha=0.5)
    swell = chart(panels["b"], "", "Area / first area", (0, LONGEST), (0, 2.4))
    spin = chart(panels["c"], "Time (s)", "Wheel's turn (°)", (0, LONGEST), (-10, 95))
    ticks = np.linspace(-1.9, 1.9, 6)
    grid = np.add.outer(ticks, 1j * ticks)

    def draw(flow: str, time: float) -> str:
        field, history = FLOWS[flow], _history(flow)
        u, v = field(grid.real, grid.imag, 0)
        vectors = u + 1j * v
        vectors = vectors * 0.65 / abs(vectors).max()
        parts.line(plane, *_arrows(grid - vectors / 2, vectors), FLOW, 0.9)
        if flow in _WALLS:
            parts.line(plane, *_WALLS[flow], INK, 6)

        now = np.array([np.interp(time, _TIMES, track) for track in history.T])
        parts.line(plane, history[0, 1:].real, history[0, 1:].imag, MUTED, 0.9, linestyle=":")
        parts.line(plane, history[:, 0].real, history[:, 0].imag, MUTED, 0.9)
        parts.shape(plane, now[1:].real, now[1:].imag, MACHINE, alpha=0.85, zorder=2.1)

        # Each of these flows has the same divergence and vorticity all along the patch's path.
        divergence = round(fields.divergence(field, _START.real, _START.imag), 6) + 0
        vorticity = round(fields.vorticity(field, _START.real, _START.imag), 6) + 0
        paddle = 0.22 * np.exp(0.5j * vorticity * time)
        wheel = now[0] + paddle * np.array([1, -1, np.nan, 1j, -1j])
        parts.line(plane, wheel.real, wheel.imag, INK, 1.6, zorder=2.2)
        parts.dot(plane, wheel[3].real, wheel[3].imag, LOSS, 5)

        for ax, colour, values in (
            (swell, MACHINE, np.exp(divergence * _TIMES)),
            (spin, INK, np.degrees(vorticity / 2 * _TIMES)),
        ):
            parts.line(ax, _TIMES, values, colour)
            parts.dot(ax, time, np.interp(time, _TIMES, values), colour)
        return (
            f"Divergence {divergence:.1f} s⁻¹: "
            f"{'the patch swells' if divergence else 'the patch keeps its area'}. "
            f"Vorticity {vorticity:.1f} s⁻¹: "
            f"{'the wheel turns' if vorticity else 'the wheel does not turn'}."
        )

    return draw
