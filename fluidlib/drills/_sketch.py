"""The parts that a problem's sketch is drawn from."""

import cmath
import math
from collections.abc import Callable, Sequence
from itertools import pairwise

from fluidlib.drills._canvas import Canvas, Point

# Walls go under the fluid and are half covered by it, so that pipes and tanks open into each other.
_SOLID, _WALL, _AIR, _FLUID, _LINE, _SYMBOL = range(6)
_SIDES = {"above": 1j, "below": -1j, "left": -1, "right": 1, "centre": 0}


def _xy(*points: complex) -> list[Point]:
    return [(point.real, point.imag) for point in points]


def _along(start: Point, end: Point) -> complex:
    step = complex(*end) - complex(*start)
    if not step:
        raise ValueError(f"A line of the sketch starts and ends at {start}.")
    return step / abs(step)


def _towards(side: str) -> complex:
    if not side or set(side.split()) - set(_SIDES):
        raise ValueError(f"A side is one or two of {', '.join(_SIDES)}, not {side!r}.")
    return complex(sum(_SIDES[word] for word in side.split()))


class Sketch(Canvas):
    """A schematic, in pixels with x to the right and y upwards. It need not be to scale.

    `alt` describes it to a reader who cannot see it. A label is a text or a drawn number, and its
    `side` is above, below, left, right, centre, or two such as "above left". Angles are in degrees,
    anticlockwise from the x axis. A fluid or a fill is water, oil, mercury, air or solid. A style
    is wall, heavy, thin, dashed, flow, energy or grade.
    """

    @staticmethod
    def trace(path: Callable[[float], Point], start: float, end: float) -> list[Point]:
        """Points along a curve, to unpack into a line, a shape, a pipe or a jet."""
        return [path(start + (end - start) * step / 24) for step in range(25)]

    @staticmethod
    def polar(centre: Point, radius: float, angle: float) -> Point:
        """The point at `radius` from `centre`."""
        return _xy(complex(*centre) + cmath.rect(radius, math.radians(angle)))[0]

    @classmethod
    def arc(cls, centre: Point, radius: float, start: float, end: float) -> list[Point]:
        """Points along a circle, from one angle to another."""
        return cls.trace(lambda angle: cls.polar(centre, radius, angle), start, end)

    def line(self, *points: Point, style: str = "wall") -> None:
        """A line through the points."""
        self._path(_LINE, points, style)

    def shape(self, *points: Point, fill: str = "solid", style: str | None = "wall") -> None:
        """A body with these corners, in front of any fluid."""
        self._path(_LINE, points, style, fill)

    def box(
        self, corner: Point, opposite: Point, fill: str = "solid", style: str | None = "wall"
    ) -> None:
        """A rectangular body."""
        (x0, y0), (x1, y1) = corner, opposite
        self.shape(corner, (x1, y0), opposite, (x0, y1), fill=fill, style=style)

    def circle(
        self, centre: Point, radius: float, fill: str = "solid", style: str | None = "wall"
    ) -> None:
        """A round body."""
        angles = range(0, 360, 5 if radius > 20 else 15)
        self.shape(*(self.polar(centre, radius, a) for a in angles), fill=fill, style=style)

    def water(self, *points: Point, fluid: str = "water") -> None:
        """A region of fluid with these corners, and no outline."""
        self._path(_FLUID, points, None, fluid)

    def surface(self, left: float, right: float, level: float, mark: float = 0.75) -> None:
        """A free surface, with its triangle the fraction `mark` of the way along."""
        x = left + mark * (right - left)
        self.line((left, level), (right, level), style="flow")
        self._path(_SYMBOL, [(x, level), (x - 5, level + 8), (x + 5, level + 8)], "flow", "air")

    def ground(self, *points: Point) -> None:
        """A fixed boundary, hatched on the right as one goes: below, if drawn left to right."""
        self.line(*points)
        spare = 4.0
        for start, end in pairwise(points):
            along, length = _along(start, end), math.dist(start, end)
            while spare < length:
                foot = complex(*start) + along * spare
                self._path(_SOLID, _xy(foot, foot + along * (-5 - 6j)), "thin")
                spare += 10
            spare -= length

    def tank(
        self,
        corner: Point,
        opposite: Point,
        level: float,
        closed: bool = False,
        fluid: str = "water",
    ) -> None:
        """A tank from its bottom left to its top right, filled to the height `level`."""
        (x0, y0), (x1, y1) = corner, opposite
        walls = [(x0, y1), corner, (x1, y0), opposite]
        self._path(_WALL, walls + walls[:1] * closed, "heavy")
        self._path(_AIR, walls, None, "air")
        self.water((x0, level), corner, (x1, y0), (x1, level), fluid=fluid)
        if level < y1:
            self.surface(x0, x1, level)

    def pipe(
        self, *points: Point, bore: float | Sequence[float] = 12, fluid: str = "water"
    ) -> None:
        """A pipe with this centre line. Give a bore for each point to make a taper or a step."""
        left, right = _banks(points, bore)
        self._path(_WALL, _xy(*left), "heavy")
        self._path(_WALL, _xy(*right), "heavy")
        # The fluid reaches a little past each end, through the wall of whatever is there.
        back, on = 2.2 * _along(points[1], points[0]), 2.2 * _along(points[-2], points[-1])
        ends = [left[-1] + on, right[-1] + on], [right[0] + back, left[0] + back]
        self.water(*_xy(*left, *ends[0], *right[::-1], *ends[1]), fluid=fluid)

    def jet(self, *points: Point, bore: float | Sequence[float] = 6, fluid: str = "water") -> None:
        """A free jet with this centre line."""
        left, right = _banks(points, bore)
        self.water(*_xy(*left, *right[::-1]), fluid=fluid)
        for bank in (left, right):
            self.line(*_xy(*bank), style="flow")

    def gate(self, start: Point, end: Point, hinged: bool = False) -> None:
        """A gate or a plate seen edge on, with any hinge at `start`."""
        self.line(start, end, style="heavy")
        if hinged:
            self._path(_SYMBOL, self.arc(start, 5, 0, 360)[::2], "wall", "air")

    def pump(self, at: Point, letter: str = "P") -> None:
        """A machine on a pipe: P for a pump, T for a turbine, M for a meter."""
        self._path(_SYMBOL, self.arc(at, 15, 0, 360), "wall", "air")
        self.label(at, letter, "centre")

    def valve(self, at: Point, angle: float = 0) -> None:
        """A valve on a pipe that runs at `angle`."""
        turn = cmath.rect(1, math.radians(angle))
        corners = (complex(*at) + turn * c for c in (-11 - 11j, 11 + 11j, 11 - 11j, -11 + 11j))
        self._path(_SYMBOL, _xy(*corners), "wall", "air")

    def gauge(self, at: Point, text: object = "", side: str = "above") -> None:
        """A pressure gauge whose stem leaves a wall at `at`, towards `side`."""
        out = _towards(side) / abs(_towards(side))
        dial = complex(*at) + 20 * out
        self.line(at, *_xy(dial))
        self._path(_SYMBOL, self.arc(_xy(dial)[0], 9, 0, 360), "wall", "air")
        self._path(_SYMBOL, _xy(dial - 2 - 2j, dial + 5 + 5j), "thin")
        self.label(_xy(dial + 9 * out)[0], text, side)

    def label(self, at: Point, text: object, side: str = "centre") -> None:
        """Lettering on one `side` of `at`. It may hold new lines and subscripts."""
        self._letter(at, text, _xy(_towards(side))[0])

    def point(self, at: Point, text: object = "", side: str = "above") -> None:
        """A dot, such as a section or a junction."""
        self._path(_SYMBOL, self.arc(at, 3, 0, 360)[::3], None, "ink")
        self._letter(at, text, _xy(_towards(side))[0], gap=7)

    def note(self, target: Point, at: Point, text: object) -> None:
        """Lettering at `at`, with a thin line to what it names."""
        self._path(_SYMBOL, [target, at], "thin")
        self._letter(at, text, _xy(_along(target, at))[0], gap=4)

    def arrow(
        self, start: Point, end: Point, text: object = "", side: str = "", style: str = "flow"
    ) -> None:
        """A velocity, or with ``style="wall"`` a force. `side` may also be "tip" or "tail"."""
        along = _along(start, end)
        self._path(_SYMBOL, [start, *_xy(complex(*end) - 6 * along)], style)
        self._head(end, along, "flow" if style == "flow" else "ink")
        if side in ("tip", "tail"):
            at, out = (end, along) if side == "tip" else (start, -along)
            self._letter(at, text, _xy(out)[0])
        else:
            self._beside(start, end, text, side)

    def dimension(
        self, start: Point, end: Point, text: object, side: str = "", offset: float = 0
    ) -> None:
        """A length between two points, drawn `offset` to the left as one goes from `start`."""
        along = _along(start, end)
        first, last = _xy(*(complex(*point) + 1j * along * offset for point in (start, end)))
        self._path(_SYMBOL, [first, last], "thin")
        for point, tip, way in ((start, first, -along), (end, last, along)):
            self._head(tip, way, "ink", min(7, math.dist(start, end) / 3))
            past = 1j * along * math.copysign(4, offset)
            foot = complex(*point) + (past / 2 if offset else -past)
            self._path(_SYMBOL, _xy(foot, complex(*tip) + past), "thin")
        if offset and not side:
            self._beside(first, last, text, 1j * along * math.copysign(1, offset))
        else:
            self._beside(first, last, text, side)

    def angle(self, at: Point, start: float, end: float, text: object, radius: float = 34) -> None:
        """The angle between two directions from `at`. Draw its arms yourself."""
        self._path(_SYMBOL, self.arc(at, radius, start, end)[::2], "thin")
        self.label(self.polar(at, radius + 16, (start + end) / 2), text)

    def axes(self, origin: Point, across: str = "x", up: str = "y", size: Point = (40, 40)) -> None:
        """A pair of axes."""
        x, y = origin
        self.arrow(origin, (x + size[0], y), across, "tip", "thin")
        self.arrow(origin, (x, y + size[1]), up, "tip", "thin")

    def _head(self, tip: Point, along: complex, fill: str, size: float = 9) -> None:
        corners = (complex(*tip) + along * size * c for c in (0, -1 + 0.36j, -1 - 0.36j))
        self._path(_SYMBOL, _xy(*corners), None, fill)

    def _beside(self, start: Point, end: Point, text: object, side: str | complex) -> None:
        """Letter the middle of a line: above it or to its right, unless `side` says otherwise."""
        out = side if isinstance(side, complex) else 1j * _along(start, end)
        if isinstance(side, str):
            wanted = _towards(side) if side else 0.01 + 1j
            out *= 1 if (out * wanted.conjugate()).real > 0 else -1
        middle = (complex(*start) + complex(*end)) / 2
        self._letter(_xy(middle)[0], text, _xy(out)[0], gap=6)


def _banks(
    points: Sequence[Point], bore: float | Sequence[float]
) -> tuple[list[complex], list[complex]]:
    """The two sides of a band along `points`, mitred at each bend. A repeated point is a step."""
    bores = bore if isinstance(bore, Sequence) else [bore] * len(points)
    if len(bores) != len(points) or len(set(points)) < 2:
        raise ValueError("A pipe needs two points or more, and one bore or a bore for each point.")
    left, right = [], []
    for index, (point, width) in enumerate(zip(points, bores, strict=True)):
        before = [_along(p, point) for p in points[:index][::-1] if math.dist(p, point) > 1e-6][:1]
        after = [_along(point, p) for p in points[index:] if math.dist(p, point) > 1e-6][:1]
        mean = sum(before + after) / len(before + after)
        out = 1j * mean / max(abs(mean) ** 2, 0.1) * width / 2
        left.append(complex(*point) + out)
        right.append(complex(*point) - out)
    return left, right
