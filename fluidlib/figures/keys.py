"""Keys that stay clear of whatever a slider moves, because they sit outside the moving part."""

from collections.abc import Mapping, Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from fluidlib.figures import parts


def stroke(name: str, color: str, style: object = "-") -> Line2D:
    """An entry for `above` that shows a line."""
    return Line2D([], [], color=color, linestyle=style, label=name)  # type: ignore[arg-type]


def above(ax: Axes, entries: Sequence[Artist], columns: int | None = None) -> None:
    """A key over the top of `ax`, in one row unless `columns` says otherwise."""
    ax.legend(
        handles=entries,
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncols=columns or len(entries),
        frameon=False,
        fontsize=9,
        borderaxespad=0,
        columnspacing=1.2,
        handletextpad=0.5,
    )


class StackedBar:
    """One bar of named layers, bottom first, with its key beside it. It takes over the x axis."""

    def __init__(self, ax: Axes, layers: Mapping[str, str]) -> None:
        self.ax, self.colors = ax, list(layers.values())
        ax.set(xlim=(0, 3.6), xticks=[])
        ax.grid(False)
        top = ax.get_ylim()[1]
        for row, (name, color) in enumerate(layers.items()):
            middle = top * (0.12 + 0.14 * row)
            parts.box(ax, (1.35, 1.6), (middle - top / 45, middle + top / 45), color)
            parts.label(ax, (1.6, middle), name, "right", fontsize=9)

    def draw(self, tops: Sequence[float]) -> None:
        """Draw the layers, given the height of the top of each."""
        for color, low, high in zip(self.colors, [0, *tops[:-1]], tops, strict=True):
            parts.box(self.ax, (0.2, 1.1), (low, high), color)
