"""Lines, areas and lettering, kept as data so that they can be checked and then written as SVG."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import combinations, pairwise
from typing import NamedTuple

from fluidlib.drills._text import runs

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, bottom, right, top

INK = "#222222"
FILLS = {
    "water": "#cde6f5",
    "oil": "#f6dfa8",
    "mercury": "#767676",
    "air": "#ffffff",
    "solid": "#e3ddd3",
    "ink": INK,
    "flow": "#0072b2",
}
STROKES = {  # colour, width, dashes
    "wall": (INK, 2, ""),
    "heavy": (INK, 4, ""),
    "thin": (INK, 1, ""),
    "dashed": ("#555555", 1, "6 4"),
    "flow": ("#0072b2", 1.6, ""),
    "energy": ("#d55e00", 2, ""),
    "grade": ("#007a59", 2, "7 4"),
}
_DARK = ("mercury", "ink", "flow")  # lettering on these has a contrast below 4.5 to 1
SIZE, _LEADING, _MARGIN = 14, 17, 6
WIDEST, TALLEST = 460, 320  # so that lettering is still legible on a phone


class Path(NamedTuple):
    """A line, an area or both. Higher layers cover lower ones."""

    layer: int
    points: Sequence[Point]
    stroke: str | None
    fill: str | None


class Label(NamedTuple):
    """Lettering that fills `box`, and keeps to its start, middle or end in another font."""

    text: str
    box: Box
    anchor: str


def extent(text: str) -> Point:
    """The width and height of `text` in Arial, a little generously."""

    def width(letter: str) -> float:
        if letter in " .,:;'|!ijlIft/()·":
            return 0.3
        if letter in "r-°⁰¹²³⁴⁵⁶⁷⁸⁹⁻":
            return 0.4
        return 0.92 if letter in "mwMW%ω" else 0.72 if letter.isupper() else 0.58

    lines = text.split("\n")
    widths = (
        sum(sum(map(width, run)) * (0.75 if low else 1) for run, low in runs(line))
        for line in lines
    )
    return SIZE * max(widths), SIZE + _LEADING * (len(lines) - 1)


class Canvas:
    """What has been drawn, with y upwards. The frame fits itself round it."""

    def __init__(self, alt: str) -> None:
        self.alt = alt
        self.paths: list[Path] = []
        self.labels: list[Label] = []

    def _path(
        self, layer: int, points: Sequence[Point], stroke: str | None, fill: str | None = None
    ) -> None:
        for name, known in ((stroke, STROKES), (fill, FILLS)):
            if name is not None and name not in known:
                raise ValueError(f"A sketch has no {name!r}. Choose from {', '.join(known)}.")
        self.paths.append(Path(layer, points, stroke, fill))

    def _letter(self, at: Point, text: object, towards: Point, gap: float = 5) -> None:
        """Put `text` beside `at`, clear of a line through it at right angles to `towards`."""
        if not (words := format(text)):
            return
        (width, height), (dx, dy) = extent(words), towards
        across, up = ((step > 0.05) - (step < -0.05) for step in map(float, towards))
        x, y = at[0] + gap * dx + across * width / 2, at[1] + gap * dy + up * height / 2
        box = x - width / 2, y - height / 2, x + width / 2, y + height / 2
        self.labels.append(Label(words, box, ("middle", "start", "end")[across]))

    def frame(self) -> Box:
        corners = [corner for label in self.labels for corner in (label.box[:2], label.box[2:])]
        xs, ys = zip(*corners, *(p for path in self.paths for p in path.points), strict=True)
        return min(xs) - _MARGIN, min(ys) - _MARGIN, max(xs) + _MARGIN, max(ys) + _MARGIN

    def size(self) -> tuple[int, int]:
        """Width and height, in pixels."""
        left, bottom, right, top = self.frame()
        return round(right - left), round(top - bottom)

    def svg(self) -> str:
        """The picture, on white so that it reads in a dark theme too.

        No font that it names is wider than Arial. Libertinus is the one on paper.
        """
        (left, _, _, top), (width, height) = self.frame(), self.size()
        paths = sorted(self.paths, key=lambda path: path.layer)
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" fill="none" stroke-linejoin="round">'
            f'<rect width="{width}" height="{height}" fill="#fff"/>'
            + "".join(_svg_path(path, left, top) for path in paths)
            + f'<g fill="{INK}" font-size="{SIZE}" '
            'font-family="Arial,Helvetica,Liberation Sans,Libertinus Serif,sans-serif">'
            + "".join(line for label in self.labels for line in _svg_label(label, left, top))
            + "</g></svg>"
        )

    def faults(self) -> list[str]:
        """What would make the sketch hard to read."""
        found = [
            f"{one.text!r} overlaps {other.text!r}"
            for one, other in combinations(self.labels, 2)
            if _meet(one.box, other.box, 2)
        ]
        for label in self.labels:
            middle = (label.box[0] + label.box[2]) / 2, (label.box[1] + label.box[3]) / 2
            for path in self._in_sight(label):
                ends = [*path.points, path.points[0]] if path.fill else path.points
                if (path.stroke or path.fill in _DARK) and (
                    crossing := next((s for s in pairwise(ends) if _cuts(*s, label.box)), None)
                ):
                    start, end = (tuple(map(round, point)) for point in crossing)
                    found.append(f"the line from {start} to {end} crosses {label.text!r}")
                elif path.fill in _DARK and _inside(middle, ends):
                    found.append(f"{label.text!r} lies on a dark area")
        width, height = self.size()
        if width > WIDEST or height > TALLEST:
            found.append(f"it is {width} by {height}, and may be {WIDEST} by {TALLEST} at most")
        return found if self.alt.strip() else [*found, "it has no description"]

    def _in_sight(self, label: Label) -> list[Path]:
        """The paths that no area under the whole of `label` hides, as a pump hides its pipe."""
        paths = sorted(self.paths, key=lambda path: path.layer)
        corners = [(x, y) for x in label.box[::2] for y in label.box[1::2]]
        for index, path in reversed(list(enumerate(paths))):
            if path.fill and all(_inside(at, [*path.points, path.points[0]]) for at in corners):
                return paths[index:]
        return paths


def _svg_path(path: Path, left: float, top: float) -> str:
    points = " ".join(f"{round(x - left, 1):g},{round(top - y, 1):g}" for x, y in path.points)
    paint = f' fill="{FILLS[path.fill]}"' if path.fill else ""
    if path.stroke:
        colour, width, dashes = STROKES[path.stroke]
        paint += f' stroke="{colour}" stroke-width="{width}"'
        paint += f' stroke-dasharray="{dashes}"' if dashes else ""
    return f'<path d="M{points}{"Z" if path.fill else ""}"{paint}/>'


def _svg_label(label: Label, left: float, top: float) -> Iterator[str]:
    start, _, end, upper = label.box
    x = {"start": start, "middle": (start + end) / 2, "end": end}[label.anchor] - left
    for row, line in enumerate(label.text.split("\n")):
        spans, lowered = "", False
        for run, low in runs(line):
            small = ' font-size="10.5"' if low else ""
            shift = 3 * (low - lowered)
            spans += f'<tspan dy="{shift}"{small}>{escape(run)}</tspan>' if shift else escape(run)
            lowered = low
        y = top - upper + 0.83 * SIZE + row * _LEADING
        yield f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{label.anchor}">{spans}</text>'


def _meet(one: Box, other: Box, gap: float) -> bool:
    return all(one[i] < other[i + 2] + gap and other[i] < one[i + 2] + gap for i in (0, 1))


def _cuts(start: Point, end: Point, box: Box) -> bool:
    """Whether a segment passes through a box: clip it to each pair of sides in turn."""
    first, last = 0.0, 1.0
    for axis in (0, 1):
        low, high = box[axis] - 1 - start[axis], box[axis + 2] + 1 - start[axis]
        if step := end[axis] - start[axis]:
            enters, leaves = sorted((low / step, high / step))
            first, last = max(first, enters), min(last, leaves)
        elif not low < 0 < high:
            return False
    return first < last


def _inside(point: Point, outline: Sequence[Point]) -> bool:
    x, y = point
    crossings = (
        x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
        for (x0, y0), (x1, y1) in pairwise(outline)
        if (y0 > y) != (y1 > y)
    )
    return sum(crossings) % 2 == 1
