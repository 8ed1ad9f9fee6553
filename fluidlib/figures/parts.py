"""Parts that sketches are made from. All take data coordinates, and none rescales the axes.

They add artists directly, which is several times cheaper than ``ax.plot``, ``ax.fill`` or
``ax.annotate``, and that matters when a slider redraws them.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.path import Path
from matplotlib.transforms import IdentityTransform, offset_copy
from numpy.typing import ArrayLike

from fluidlib.figures.lettering import Label
from fluidlib.figures.palette import ELEVATION, FLOW, INK, MACHINE, MUTED, SOLID, WATER

Point = tuple[float, float]

_SIDES = {
    "": (0, 0, "center", "center"),
    "above": (0, 1, "center", "bottom"),
    "below": (0, -1, "center", "top"),
    "left": (-1, 0, "right", "center"),
    "right": (1, 0, "left", "center"),
    "above left": (-0.7, 0.7, "right", "bottom"),
    "above right": (0.7, 0.7, "left", "bottom"),
    "below left": (-0.7, -0.7, "right", "top"),
    "below right": (0.7, -0.7, "left", "top"),
}


def line(
    ax: Axes, x: ArrayLike, y: ArrayLike, color: str = INK, width: float = 1.6, **style: Any
) -> None:
    """A line through points. `style` takes any Line2D keyword, such as ``linestyle="--"``."""
    ax.add_artist(Line2D(np.asarray(x), np.asarray(y), color=color, linewidth=width, **style))


class _Dots(Line2D):
    """Markers that are drawn whole on the edge of their axes, where matplotlib would cut them."""

    def draw(self, renderer: RendererBase) -> None:
        frame, points = self.get_clip_box(), np.asarray(self.get_xydata())
        if frame is None or not self.get_clip_on():
            super().draw(renderer)
            return
        centres, (low, high) = self.get_transform().transform(points), frame.get_points()
        is_inside = ((centres > low - 1) & (centres < high + 1)).all(axis=1)
        self.set_markevery(None if is_inside.all() else is_inside)
        self.set_clip_on(False)
        super().draw(renderer)
        self.set_clip_on(True)


def dot(
    ax: Axes, x: ArrayLike, y: ArrayLike, color: str = INK, size: float = 7, **style: Any
) -> None:
    """One marker, or many. Each is drawn whole if its centre is within the axes, or not at all."""
    style = {"marker": "o", "markersize": size, "linestyle": "", "zorder": 2.6, **style}
    ax.add_artist(_Dots(np.atleast_1d(x), np.atleast_1d(y), color=color, **style))


def reading(ax: Axes, x: float, y: float, color: str = INK, size: float = 7) -> Point:
    """A dot, or a pointer on the axes' edge if `y` is off their scale. Returns where it is."""
    low, high = ax.get_ylim()
    at = x, min(max(y, low), high)
    dot(ax, *at, color, size, marker="^" if y > high else "v" if y < low else "o")
    return at


def shape(ax: Axes, x: ArrayLike, y: ArrayLike, color: str = WATER, **style: Any) -> None:
    """A filled polygon. `style` takes any Patch keyword, such as `edgecolor` or `alpha`."""
    style = {"facecolor": color, "edgecolor": "none", **style}
    ax.add_artist(Polygon(np.column_stack([x, y]), **style))


def box(ax: Axes, x: Point, y: Point, color: str = WATER, **style: Any) -> None:
    """A filled rectangle from x[0] to x[1] and from y[0] to y[1]."""
    shape(ax, [x[0], x[1], x[1], x[0]], [y[0], y[0], y[1], y[1]], color, **style)


def band(
    ax: Axes, x: ArrayLike, low: ArrayLike, high: ArrayLike, color: str = WATER, **style: Any
) -> None:
    """Fill between two curves."""
    x, low, high = np.broadcast_arrays(x, low, high)
    shape(ax, np.r_[x, x[::-1]], np.r_[low, high[::-1]], color, **style)


def label(
    ax: Axes, at: Point, text: str, side: str = "", color: str = INK, gap: float = 4, **style: Any
) -> None:
    """Text centred on a point, or `gap` points to one `side`: "above", "below left" and so on."""
    dx, dy, across, up = _SIDES[side]
    figure: Any = ax.figure
    placed = offset_copy(ax.transData, figure, dx * gap, dy * gap, units="points")
    style = {"fontsize": 9.5, "ha": across, "va": up, "transform": placed, **style}
    ax.add_artist(Label(*at, text, color=color, clip_on=False, **style))


class _Arrow(Artist):
    """An arrow whose head keeps its size on the page, whatever the axes' scales."""

    zorder = 2.5

    def __init__(self, start: Point, end: Point, color: str, width: float, both: bool) -> None:
        super().__init__()
        self.ends, self.color, self.width, self.both = (start, end), color, width, both

    def draw(self, renderer: RendererBase) -> None:
        tail, tip = (complex(*end) for end in self.get_transform().transform(np.array(self.ends)))
        length = abs(tip - tail)
        if not length > 1:
            return
        half = float(renderer.points_to_pixels(self.width)) / 2  # type: ignore[arg-type]
        head = min(8 + 7 * half, length / (2 if self.both else 1))
        barb = max(0.38 * head, half)
        front = [complex(length - head, half), complex(length - head, barb), length]
        back = [0, complex(head, barb), complex(head, half)] if self.both else [complex(0, half)]
        side = np.array(back + front)
        outline = tail + np.r_[side, side[::-1].conj()] * (tip - tail) / length
        pen = renderer.new_gc()
        pen.set_foreground(self.color)
        pen.set_linewidth(0)
        pen.set_snap(False)
        pen.set_clip_rectangle(self.get_clip_box())
        path = Path(np.column_stack([outline.real, outline.imag]))
        renderer.draw_path(pen, path, IdentityTransform(), pen.get_rgb())
        pen.restore()


def arrow(
    ax: Axes, start: Point, end: Point, color: str = FLOW, width: float = 1.6, both: bool = False
) -> None:
    """An arrow from `start` to `end`, with a head at `both` ends if asked."""
    ax.add_artist(_Arrow(start, end, color, width, both))


def dimension(
    ax: Axes, start: Point, end: Point, text: str, side: str = "right", color: str = MUTED
) -> None:
    """A double arrow between two points, labelled on one `side` of its middle."""
    arrow(ax, start, end, color, width=0.8, both=True)
    middle = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    label(ax, middle, text, side, INK if color == MUTED else color)


def datum(ax: Axes, x: Point, level: float, text: str = "") -> None:
    """A dashed level line from x[0] to x[1], with any `text` above its left end."""
    line(ax, x, [level, level], MUTED, 0.8, linestyle=(0, (5, 3)))
    if text:
        label(ax, (x[0], level), text, "above right", MUTED, gap=3)


def pipe(ax: Axes, x: ArrayLike, y: ArrayLike, diameter: ArrayLike, color: str = WATER) -> None:
    """An open-ended pipe along a centre line, on axes drawn to scale.

    `diameter` is one number or one for each point. Repeat a point for a sudden change of section.
    """
    x, y, diameter = np.broadcast_arrays(x, y, diameter)
    centre = x + 1j * y
    steps = np.diff(centre)
    moving = np.flatnonzero(steps)
    if moving.size == 0:
        return
    # A repeated point has no direction of its own, so it borrows the next real one.
    steps = steps[moving[np.searchsorted(moving, np.arange(steps.size)).clip(max=moving.size - 1)]]
    along = steps / abs(steps)
    before, after = np.r_[along[0], along], np.r_[along, along[-1]]
    mitre = (before + after) / np.maximum(abs(before + after) ** 2, 0.5)
    left, right = centre + 1j * mitre * diameter, centre - 1j * mitre * diameter
    outline, walls = np.r_[left, right[::-1]], np.r_[left, complex(math.nan, math.nan), right]
    shape(ax, outline.real, outline.imag, color)
    line(ax, walls.real, walls.imag, INK, 1.4)


def surface(ax: Axes, x: Point, level: float) -> None:
    """A free surface from x[0] to x[1], with its triangle."""
    line(ax, x, [level, level], FLOW, 1.2)
    dot(ax, x[0] + 0.25 * (x[1] - x[0]), level, FLOW, 6, marker=_TRIANGLE, markersize=12)


_TRIANGLE = Path([(0, 0), (-0.6, 1), (0.6, 1), (0, 0)], closed=True)


def tank(ax: Axes, x: Point, y: Point, level: float, color: str = WATER) -> None:
    """An open tank between x[0] and x[1], with floor y[0] and rim y[1], filled to `level`."""
    box(ax, x, (y[0], level), color)
    surface(ax, x, level)
    line(ax, [x[0], x[0], x[1], x[1]], [y[1], y[0], y[0], y[1]], INK, 1.4)


def u_tube(
    ax: Axes,
    legs: Sequence[float],
    mouths: Sequence[float],
    bend: float,
    levels: Sequence[float],
    color: str,
) -> None:
    """A tube from two `mouths` round a `bend`, holding gauge liquid between the two `levels`."""
    x = [legs[0], legs[0], legs[1], legs[1]]
    for ends, paint, width in ((mouths, INK, 7), (mouths, WATER, 5), (levels, color, 5)):
        line(ax, x, [ends[0], bend, bend, ends[1]], paint, width, solid_capstyle="butt")


def ground(ax: Axes, x: ArrayLike, y: ArrayLike) -> None:
    """Ground whose top follows these points, filled to the bottom of the axes."""
    x, y = np.broadcast_arrays(x, y)
    band(ax, x, ax.get_ylim()[0], y, SOLID, zorder=0.8)
    line(ax, x, y, ELEVATION, 1.0, zorder=0.9)


def machine(ax: Axes, at: Point, letter: str = "P", size: float = 20) -> None:
    """A pump ("P") or a turbine ("T"): a lettered disc, `size` points across."""
    dot(ax, *at, MACHINE, size, markeredgecolor=INK, zorder=2.8)
    label(ax, at, letter, va="center_baseline", fontweight="bold")


def valve(ax: Axes, at: Point, size: float = 15, color: str = "white") -> None:
    """The bow-tie symbol of a valve, `size` points across."""
    dot(ax, *at, color, size, marker=_BOW_TIE, markeredgecolor=INK, zorder=2.8)


_BOW_TIE = Path([(-1, -0.7), (-1, 0.7), (1, -0.7), (1, 0.7), (-1, -0.7)], closed=True)
