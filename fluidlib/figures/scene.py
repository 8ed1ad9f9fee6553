"""A picture with a fixed background and a moving part, redrawn fast enough for a slider.

A *scene* is a function that draws the background on a `Picture` and returns ``draw``. ``draw``
takes the settings by name, adds whatever moves with ordinary drawing calls, and returns a line
of text to show beside the picture. What it adds is wiped before the next frame.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from matplotlib.artist import Artist
from matplotlib.axes import Axes

from fluidlib.figures.lettering import Label
from fluidlib.figures.picture import Picture

Draw: TypeAlias = Callable[..., str | None]
Scene: TypeAlias = Callable[[Picture], Draw]


class PhysicalLimit(Exception):
    """Raised by ``draw`` to say why these settings cannot happen. What it drew so far is kept."""


@dataclass(frozen=True)
class Caption:
    """The words that go with a frame, and whether they explain a physical limit."""

    text: str
    is_limit: bool = False


class Stage:
    """Plays a scene: draws its background once, then only the moving part of each frame."""

    def __init__(self, scene: Scene, height: float) -> None:
        self.picture = Picture(height)
        self._draw = scene(self.picture)
        self.picture.canvas.draw()
        self.picture.figure.set_layout_engine("none")
        self._background = self.picture.canvas.copy_from_bbox(self.picture.figure.bbox)
        self._fixed = {ax: set(ax.get_children()) for ax in self.picture.figure.axes}
        self._fixed_labels = [t for ax in self._fixed for t in ax.texts if isinstance(t, Label)]
        for ax in self._fixed:
            ax.set_autoscale_on(False)

    def moving(self, ax: Axes) -> list[Artist]:
        """What the last frame added to `ax`."""
        return [artist for artist in ax.get_children() if artist not in self._fixed[ax]]

    def play(self, settings: Mapping[str, Any]) -> Caption:
        """Put the frame for `settings` on the picture's canvas."""
        for ax in self._fixed:
            for artist in self.moving(ax):
                artist.remove()
            ax.containers.clear()
        self.picture.canvas.restore_region(self._background)
        try:
            caption = Caption(self._draw(**settings) or "")
        except PhysicalLimit as limit:
            caption = Caption(str(limit), is_limit=True)
        self._paint()
        return caption

    def _paint(self) -> None:
        """Draw what moves, and then the lettering, so that nothing covers a label."""
        renderer, labels = self.picture.canvas.get_renderer(), []
        for ax in self._fixed:
            for artist in sorted(self.moving(ax), key=lambda artist: artist.get_zorder()):
                if isinstance(artist, Label):
                    labels.append(artist)
                else:
                    artist.draw(renderer)
        for label in self._fixed_labels:
            label.resurface(renderer)
        for label in labels:
            label.draw(renderer)
