"""The sheet that every figure is drawn on: one width, one resolution, and no pyplot state."""

import sys
from base64 import b64encode
from collections.abc import Sequence
from html import escape
from io import BytesIO
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image, features

from fluidlib.figures.palette import INK, SERIES

WIDTH = 7.2  # inches
DPI = 200
SHOWN_WIDTH = 720  # CSS pixels: half the drawn width, so that it is sharp on dense screens
_EXACT, _GROUPS = 32, 96  # the colours of a saved picture's palette

Limits = tuple[float, float]
Output = tuple[dict[str, Any], dict[str, Any]]  # a notebook output's data and metadata


class Picture:
    """A matplotlib figure that shows itself in a notebook. `height` is in inches.

    Set `description` to what it shows, in a sentence or three, for those who cannot see it.
    """

    def __init__(self, height: float = 3.4) -> None:
        self.description = ""
        self.figure = Figure((WIDTH, height), dpi=DPI, layout="constrained", facecolor="white")
        self.canvas = FigureCanvasAgg(self.figure)

    def axes(self) -> Axes:
        """One panel that fills the picture."""
        return self.figure.add_subplot()

    def row(self, *widths: float) -> list[Axes]:
        """Panels side by side, with these relative widths."""
        return list(self.figure.subplots(1, len(widths), width_ratios=widths, squeeze=False).flat)

    def column(self, *heights: float) -> list[Axes]:
        """Panels one above another, with these relative heights."""
        panels = self.figure.subplots(len(heights), 1, height_ratios=heights, squeeze=False)
        return list(panels.flat)

    def pixels(self) -> Image.Image:
        """What is on the canvas now, without redrawing or copying it."""
        buffer: Any = self.canvas.buffer_rgba()
        return Image.frombuffer("RGBX", self.canvas.get_width_height(), buffer, "raw", "RGBX", 0, 1)

    def _repr_mimebundle_(self, **_: object) -> Output:
        self.canvas.draw()
        return still(self.pixels(), "<Picture>", self.description)


def described(figure: Figure, description: str) -> Picture:
    """Any matplotlib figure, such as one from pyplot, as a `Picture` with this description."""
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(figure)  # or the notebook would show it a second time
    figure.set_dpi(WIDTH * DPI / figure.get_figwidth())
    picture = Picture()
    picture.figure, picture.canvas = figure, FigureCanvasAgg(figure)
    picture.description = description
    return picture


def image_tag(encoded: bytes, kind: str, description: str) -> str:
    """The HTML for a "png", "jpeg" or "webp" picture, with `description` as its alt text."""
    source = f"data:image/{kind};base64,{b64encode(encoded).decode()}"
    alt = escape(" ".join(description.split()))
    return f'<img alt="{alt}" width="{SHOWN_WIDTH}" src="{source}">'


def still(image: Image.Image, text: str, description: str = "") -> Output:
    """An image as notebook output.

    JupyterLab reads out a description only from HTML, and LaTeX takes a picture only from a plain
    PNG, so a described image is stored both ways. A palette, and lossless WebP in the HTML, make
    the two together smaller than one PNG in full colour.
    """
    reduced = _with_a_palette(image)
    data: dict[str, Any] = {"image/png": _encoded(reduced, "png"), "text/plain": text}
    shown: dict[str, Any] = {"width": SHOWN_WIDTH}
    if description.strip():
        kind = "webp" if features.check("webp") else "png"
        data["text/html"] = image_tag(_encoded(reduced, kind), kind, description)
        shown["alt"] = description
    return data, {"image/png": shown}


def _with_a_palette(image: Image.Image) -> Image.Image:
    """Keep the commonest colours exactly, and stand for each group of the rest by its commonest.

    Pillow's own palette is of averages, which tint a fill and take contrast from lettering.
    """
    image = image.convert("RGB")
    grouped = image.quantize(_GROUPS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    pixels = np.asarray(image.convert("RGBX")).view(np.uint32).ravel()
    colours, places, which, counts = np.unique(
        pixels, return_index=True, return_inverse=True, return_counts=True
    )
    groups, commonest = np.asarray(grouped).ravel()[places], np.argsort(-counts, kind="stable")
    groups[commonest[:_EXACT]] = _GROUPS + np.arange(min(_EXACT, colours.size))
    used, first = np.unique(groups[commonest], return_index=True)
    palette = np.zeros(_GROUPS + _EXACT, np.uint32)
    palette[used] = colours[commonest[first]]
    reduced = Image.fromarray(groups[which].reshape(image.height, image.width))
    reduced.putpalette(palette.view(np.uint8).reshape(-1, 4)[:, :3].tobytes())
    return reduced


def _encoded(image: Image.Image, kind: str) -> bytes:
    file = BytesIO()
    image.save(file, kind, optimize=True, lossless=True)
    return file.getvalue()


def chart(
    ax: Axes, x: str, y: str, xlim: Limits | None = None, ylim: Limits | None = None, log: str = ""
) -> Axes:
    """Style `ax` as a chart with these axis labels. `log` is "", "x", "y" or "xy"."""
    ax.set(xscale="log" if "x" in log else "linear", yscale="log" if "y" in log else "linear")
    ax.set(xlabel=x, ylabel=y)
    if xlim:
        ax.set_xlim(xlim)
    if ylim:
        ax.set_ylim(ylim)
    ax.set_prop_cycle(color=SERIES)
    ax.spines[["top", "right"]].set_visible(False)
    ax.tick_params(labelsize=9, color=INK)
    ax.grid(color="#e8e8e8", linewidth=0.7)
    ax.set_axisbelow(True)
    return ax


def sketch(ax: Axes, xlim: Sequence[float], ylim: Sequence[float], to_scale: bool = True) -> Axes:
    """Style `ax` as a bare drawing board. With `to_scale`, circles stay round."""
    ax.set(xlim=xlim, ylim=ylim, aspect="equal" if to_scale else "auto")
    ax.set_axis_off()
    return ax
