"""Labels that can be read on any ground, and are cheap to redraw.

A `Label` looks at what is already on the canvas. It clears a thin rim round its letters, so that a
line passes behind them, and takes the shade of its colour that `contrast.legible` gives it there.

Matplotlib shapes and rasterises every letter of a label on every frame, which costs more than the
rest of most explorers together. Between frames only a label's digits change. So a `Label` is put
together from stamps, one for each digit and one for each run of other text, each rendered once.
"""

import copy
import functools
import re
from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray

from fluidlib.figures.contrast import RGB, legible

Ink = NDArray[np.uint8]  # how much of each pixel the letters cover, top row first

_PIECES = re.compile(r"\d|(?:\$[^$]*\$|[^\d$])+")
_MARGIN = 8  # pixels beside a stamp, for the rim and for letters that lean past their own width
_RIM = 3  # pixels


class Label(Text):
    """A `Text` that keeps itself legible. It is drawn from stamps when it is one level line."""

    # The ink last drawn, its bottom left corner, and the pixels that it left there.
    _drawn: tuple[Ink, int, int, bytes] | None = None

    def draw(self, renderer: RendererBase) -> None:
        self._drawn, text = None, self.get_text()
        if self.get_path_effects() or self.get_bbox_patch():
            super().draw(renderer)  # its author has chosen its ground
        elif not isinstance(renderer, RendererAgg):
            on_paper = copy.copy(self)
            on_paper.set_color("#" + bytes(legible(_rgb(self.get_color()))).hex())
            Text.draw(on_paper, renderer)
        elif text and self.get_visible():
            x, y = self.get_transform().transform(self.get_unitless_position())
            if np.isfinite(x + y):
                is_plain = not (self.get_rotation() or "\n" in text or text.count("$") % 2)
                ink, left, bottom = (self._stamped if is_plain else self._whole)(renderer, x, y)
                if (rows := np.flatnonzero(ink.any(axis=1))).size:
                    start, stop = max(rows[0] - _RIM, 0), min(rows[-1] + 1 + _RIM, len(ink))
                    bottom += len(ink) - stop
                    self._print(renderer, ink[start:stop], round(left), round(bottom))

    def resurface(self, renderer: RendererAgg) -> None:
        """Draw the label again, if something has been drawn over it since."""
        if self._drawn:
            ink, left, bottom, pixels = self._drawn
            if _under(renderer, ink, left, bottom)[0].tobytes() != pixels:
                self._print(renderer, ink, left, bottom)
                self._drawn = ink, left, bottom, pixels

    def _print(self, renderer: RendererAgg, ink: Ink, left: int, bottom: int) -> None:
        canvas, shown = _under(renderer, ink, left, bottom)
        if not canvas.size:
            return
        # Over one flat colour a rim would change nothing.
        cover = ink if (canvas == canvas[0, 0]).all() else _with_rim(ink)
        rim = canvas[cover[shown] > ink[shown]][::5]
        ground = np.sort(rim)[rim.size // 2] if rim.size else canvas[0, 0]
        shades = _shades(_rgb(self.get_color()), int(ground), cover is not ink)
        image = shades.take(ink[::-1]).view(np.uint8).reshape(*ink.shape, 4)
        opacity = self.get_alpha()
        image[..., 3] = cover[::-1] if opacity is None else cover[::-1] * opacity
        pen = renderer.new_gc()
        if self.get_clip_on():
            pen.set_clip_rectangle(self.get_clip_box())
        renderer.draw_image(pen, left, bottom, image)
        self._drawn = ink, left, bottom, canvas.tobytes()

    def _stamped(self, renderer: RendererAgg, x: float, y: float) -> tuple[Ink, float, float]:
        """The ink of one level line anchored at (x, y), and its bottom left corner."""
        pieces = _PIECES.findall(self.get_text())
        stamps = _stamps(self.get_fontproperties(), renderer.dpi)
        ink = stamps.line(pieces)
        shape = "".join("0" if piece.isdigit() else piece for piece in pieces)
        if (shape, self.get_verticalalignment()) not in stamps.baselines:
            stamps.baselines[shape, self.get_verticalalignment()] = self._baseline(renderer)
        share = {"left": 0, "center": 0.5, "right": 1}[self.get_horizontalalignment()]
        left = x - _MARGIN - share * (ink.shape[1] - 2 * _MARGIN)
        return ink, left, y + stamps.baselines[shape, self.get_verticalalignment()] - stamps.depth

    def _whole(self, renderer: RendererAgg, x: float, y: float) -> tuple[Ink, float, float]:
        """The same for any label, from matplotlib's own drawing of it."""
        box = self.get_window_extent(renderer).padded(_MARGIN)
        left, bottom = round(box.x0), round(box.y0)
        sheet = RendererAgg(round(box.width), round(box.height), renderer.dpi)
        alone = copy.copy(self)
        alone.set(transform=self.get_transform() + Affine2D().translate(-left, -bottom))
        alone.set(clip_on=False, alpha=1)
        Text.draw(alone, sheet)
        return np.array(sheet.buffer_rgba())[..., 3], left, bottom

    def _baseline(self, renderer: RendererBase) -> float:
        """How far above its anchor matplotlib would put this label's baseline, in pixels."""
        alignment: Any = self.get_verticalalignment()
        aligned = self.get_window_extent(renderer).y0
        self.set_verticalalignment("baseline")
        on_anchor = self.get_window_extent(renderer).y0
        self.set_verticalalignment(alignment)
        return aligned - on_anchor


def _under(
    renderer: RendererAgg, ink: Ink, left: int, bottom: int
) -> tuple[NDArray[np.uint32], tuple[slice, slice]]:
    """The canvas under `ink`, a number for each pixel, and the part of `ink` that is on it."""
    canvas = np.asarray(renderer.buffer_rgba()).view(np.uint32)[..., 0]
    top, (height, width) = len(canvas) - bottom - len(ink), ink.shape
    part = canvas[max(top, 0) : max(top + height, 0), max(left, 0) : max(left + width, 0)]
    row, column = max(-top, 0), max(-left, 0)
    return part, np.s_[row : row + part.shape[0], column : column + part.shape[1]]


def _with_rim(ink: Ink) -> Ink:
    """The letters, made solid and a rim fatter all round."""
    # The ink has a margin, so its rows can be shifted as one long row, which is far quicker.
    wide = np.minimum(ink, 85).ravel() * np.uint8(3)
    for step in (1, _RIM - 1, ink.shape[1], (_RIM - 1) * ink.shape[1]):
        before = wide.copy()
        np.maximum(wide[step:], before[:-step], out=wide[step:])
        np.maximum(wide[:-step], before[step:], out=wide[:-step])
    return wide.reshape(ink.shape)


def _rgb(colour: Any) -> RGB:
    red, green, blue = (round(255 * share) for share in to_rgb(colour))
    return red, green, blue


@functools.lru_cache(maxsize=256)
def _shades(colour: RGB, ground: int, has_rim: bool) -> NDArray[np.uint32]:
    """The pixel for each amount of ink, from none to 255."""
    behind = tuple(np.uint32(ground).tobytes()[:3])
    letters = legible(colour, behind)
    ramp = np.linspace((*(behind if has_rim else letters), 255), (*letters, 255), 256)
    return ramp.round().astype(np.uint8).view(np.uint32)[:, 0]


class _Stamps:
    """The pieces of text rendered so far in one font."""

    def __init__(self, font: FontProperties, dpi: float) -> None:
        self.font, self.dpi = font.copy(), dpi
        self.depth = round(font.get_size_in_points() * dpi / 72)  # rows below the baseline
        self.baselines: dict[tuple[str, str], float] = {}
        self.stamp = functools.lru_cache(maxsize=1000)(self._render)

    def line(self, pieces: list[str]) -> Ink:
        """The ink of the pieces set one after another."""
        stamps = [self.stamp(piece) for piece in pieces]
        width = round(sum(advance for _, advance in stamps)) + 2 * _MARGIN
        ink, x = np.zeros((len(stamps[0][0]), width + 2), np.uint8), 0.0
        for stamp, advance in stamps:
            place = ink[:, round(x) : round(x) + stamp.shape[1]]
            np.maximum(place, stamp, out=place)
            x += advance
        return ink[:, :width]

    def _render(self, piece: str) -> tuple[Ink, float]:
        is_maths = "$" in piece
        measure = RendererAgg(1, 1, self.dpi).get_text_width_height_descent
        # Bars on both sides make spaces and side bearings count towards the width.
        fenced, fence = (measure(text, self.font, is_maths)[0] for text in (f"|{piece}|", "||"))
        height = round(2.5 * self.depth)
        sheet = RendererAgg(round(fenced - fence) + 2 * _MARGIN, height, self.dpi)
        sheet.draw_text(sheet.new_gc(), _MARGIN, height - self.depth, piece, self.font, 0, is_maths)
        return np.array(sheet.buffer_rgba())[..., 3], fenced - fence


@functools.lru_cache(maxsize=64)
def _stamps(font: FontProperties, dpi: float) -> _Stamps:
    return _Stamps(font, dpi)
