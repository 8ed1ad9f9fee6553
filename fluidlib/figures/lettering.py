"""Labels that are cheap to redraw.

Matplotlib shapes and rasterises every letter of a label on every frame, which costs more than the
rest of most explorers together. Between frames only a label's digits change. So a `Label` is put
together from stamps, one for each digit and one for each run of other text, each rendered once.
"""

import functools
import re
from typing import Any

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from numpy.typing import NDArray

_PIECES = re.compile(r"\d|(?:\$[^$]*\$|[^\d$])+")
_MARGIN = 8  # pixels beside a stamp, for letters that lean past their own width


class Label(Text):
    """A `Text` drawn from stamps when it is one level line, and as usual otherwise."""

    def draw(self, renderer: RendererBase) -> None:
        text = self.get_text()
        is_plain = not (self.get_rotation() or self.get_path_effects() or self.get_bbox_patch())
        is_one_line = text and "\n" not in text and text.count("$") % 2 == 0
        if not (is_plain and is_one_line and isinstance(renderer, RendererAgg)):
            super().draw(renderer)
            return
        x, y = self.get_transform().transform(self.get_position())
        if not (self.get_visible() and np.isfinite(x + y)):
            return
        font, pieces = self.get_fontproperties(), _PIECES.findall(text)
        stamps = _stamps(font, renderer.dpi)
        ink = stamps.line(pieces)
        shape = "".join("0" if piece.isdigit() else piece for piece in pieces)
        if (shape, self.get_verticalalignment()) not in stamps.baselines:
            stamps.baselines[shape, self.get_verticalalignment()] = self._baseline(renderer)
        share = {"left": 0, "center": 0.5, "right": 1}[self.get_horizontalalignment()]
        x -= _MARGIN + share * (ink.shape[1] - 2 * _MARGIN)
        y += stamps.baselines[shape, self.get_verticalalignment()] - stamps.depth

        *colour, opacity = to_rgba(self.get_color(), self.get_alpha())
        image = np.empty((*ink.shape, 4), np.uint8)
        image[..., :3], image[..., 3] = np.round(np.multiply(colour, 255)), ink[::-1] * opacity
        pen = renderer.new_gc()
        if self.get_clip_on():
            pen.set_clip_rectangle(self.get_clip_box())
        renderer.draw_image(pen, round(x), round(y), image)

    def _baseline(self, renderer: RendererBase) -> float:
        """How far above its anchor matplotlib would put this label's baseline, in pixels."""
        alignment: Any = self.get_verticalalignment()
        aligned = self.get_window_extent(renderer).y0
        self.set_verticalalignment("baseline")
        on_anchor = self.get_window_extent(renderer).y0
        self.set_verticalalignment(alignment)
        return aligned - on_anchor


class _Stamps:
    """The pieces of text rendered so far in one font."""

    def __init__(self, font: FontProperties, dpi: float) -> None:
        self.font, self.dpi = font.copy(), dpi
        self.depth = round(font.get_size_in_points() * dpi / 72)  # rows below the baseline
        self.baselines: dict[tuple[str, str], float] = {}
        self.stamp = functools.lru_cache(maxsize=1000)(self._render)

    def line(self, pieces: list[str]) -> NDArray[np.uint8]:
        """The ink of the pieces set one after another."""
        stamps = [self.stamp(piece) for piece in pieces]
        width = round(sum(advance for _, advance in stamps)) + 2 * _MARGIN
        ink, x = np.zeros((len(stamps[0][0]), width + 2), np.uint8), 0.0
        for stamp, advance in stamps:
            place = ink[:, round(x) : round(x) + stamp.shape[1]]
            np.maximum(place, stamp, out=place)
            x += advance
        return ink[:, :width]

    def _render(self, piece: str) -> tuple[NDArray[np.uint8], float]:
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
