"""The sheet that every figure is drawn on: one width, one resolution, and no pyplot state."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from fluidlib.figures.palette import INK, SERIES

WIDTH = 7.2  # inches
DPI = 200
SHOWN_WIDTH = 720  # CSS pixels: half the drawn width, so that it is sharp on dense screens

Limits = tuple[float, float]


class Picture:
    """A matplotlib figure that shows itself in a notebook. `height` is in inches."""

    def __init__(self, height: float = 3.4) -> None:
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

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        self.canvas.draw()
        return still(self.pixels(), "<Picture>")


def still(image: Image.Image, text: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """An image as notebook output. A palette of 256 colours cuts the saved size to a third."""
    png = BytesIO()
    reduced = image.convert("RGB").quantize(
        256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE
    )
    reduced.save(png, "PNG")
    return {"image/png": png.getvalue(), "text/plain": text}, {"image/png": {"width": SHOWN_WIDTH}}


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
