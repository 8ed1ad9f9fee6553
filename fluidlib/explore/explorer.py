"""The one mechanism behind every explorer: controls, a picture, and a line of text."""

import textwrap
from html import escape
from importlib.resources import files
from typing import Any

import ipywidgets as widgets
from matplotlib import font_manager
from PIL import Image, ImageDraw, ImageFont

from fluidlib._widgets import live_view
from fluidlib.explore.controls import Control, Play, Slider
from fluidlib.explore.frames import Frames
from fluidlib.figures.palette import INK, LOSS, MUTED
from fluidlib.figures.picture import SHOWN_WIDTH, Output, still
from fluidlib.figures.scene import Caption, Scene, Stage

# The fixed least height keeps the sliders from jumping under the pointer as the text changes.
_CAPTION = "line-height:1.4;min-height:2.8em;padding:2px 10px;border-left:4px solid {}"
_UNSEEN = "position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)"
# In a narrow window a control's name wraps, where ipywidgets would cut it short.
_STYLE = """
.fluidlib-explorer .widget-inline-hbox:not(.widget-html) {
  height: auto; min-height: 28px; align-items: center
}
.fluidlib-explorer .widget-inline-hbox label { height: auto; white-space: normal; line-height: 1.2 }
.fluidlib-explorer select { min-height: 28px }
"""
_UNRUN = "Run the cell to get the sliders."


def _namer() -> Any:
    """A hidden widget that brings the style, and runs names.js once it is on the page."""
    script = files(__package__).joinpath("names.js").read_text(encoding="utf-8")
    script = f"const box = this.closest('.widget-vbox'); this.remove();\n{script}"
    # An HTML widget does not run a <script>, but a picture in one reports that it has loaded.
    dot = "data:image/gif;base64,R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs="
    html = f'<style>{_STYLE}</style><img alt="" src="{dot}" onload="{escape(script)}">'
    return widgets.HTML(html, layout={"display": "none"})


class Explorer:
    """A scene under sliders. Leave one as a cell's last line to show it.

    Each keyword is a control, and names an argument of the scene's ``draw``; see
    `fluidlib.figures.scene`. `height` is the picture's, in inches.
    """

    def __init__(self, scene: Scene, height: float = 3.4, /, **controls: Control) -> None:
        self.scene, self.height, self.controls = scene, height, controls
        self.stage = Stage(scene, height)
        # A user's own scene may print, count its calls or read a variable that has since changed.
        is_ours = getattr(scene, "__module__", "").startswith("fluidlib.figures.")
        self._frames = Frames(self.stage, is_ours, lambda jpeg: setattr(self.image, "value", jpeg))
        self.inputs = {name: control.widget() for name, control in controls.items()}
        size = {"width": f"{SHOWN_WIDTH}px", "max_width": "98%"}
        self.image = widgets.Image(format="jpeg", layout=size)
        self._words = widgets.HTML(layout=size)
        buttons = [c.button(self.inputs[n]) for n, c in controls.items() if isinstance(c, Play)]
        # The controls come first, so that a longer caption never moves them.
        shown = [*self.inputs.values(), *buttons, _namer(), self.image, self._words]
        self.widget = widgets.VBox(shown).add_class("fluidlib-explorer")
        self._redraw()
        for widget in self.inputs.values():
            # Drawing here and now holds the front end to one message in flight, so no lag builds.
            widget.observe(self._redraw, "value")

    @property
    def settings(self) -> dict[str, Any]:
        """What the figure receives at the controls' present positions."""
        return {name: c.setting(self.inputs[name].value) for name, c in self.controls.items()}

    @property
    def description(self) -> str:
        """What the picture shows at present: the scene's description, the settings, the caption."""
        said = [self.stage.picture.description, self._positions(), self.caption.text]
        return " ".join(filter(None, said))

    def _positions(self) -> str:
        shown = "; ".join(c.describe(self.inputs[name].value) for name, c in self.controls.items())
        return f"Shown here: {shown}." if shown else ""

    def _redraw(self, change: Any = None) -> None:
        try:
            caption = self._frames.show(self.settings, self._once_more(change))
        except Exception as error:
            # Jupyter drops an exception raised in a widget's callback, so show it as well.
            self._frames.show_canvas()
            self._say(Caption(f"No picture: {type(error).__name__}: {error}", is_limit=True))
            raise
        self._say(caption)

    def _once_more(self, change: Any) -> dict[str, Any] | None:
        """The settings if the slider that has just moved makes the same move again."""
        for name, control in self.controls.items():
            if change and change.owner is self.inputs[name] and isinstance(control, Slider):
                old, new = change.old, change.new
                onward = new * new / old if control.log else 2 * new - old
                within = min(max(onward, control.low), control.high)
                return {**self.settings, name: control.setting(float(within))}
        return None

    def _say(self, caption: Caption) -> None:
        self.caption = caption
        style = _CAPTION.format(f"{LOSS};font-weight:bold" if caption.is_limit else "transparent")
        # names.js moves the description to the picture's alt, which ipywidgets cannot set.
        self._words.value = (
            f'<span class="description" style="{_UNSEEN}">{escape(self.description)}</span>'
            f'<div style="{style}">{escape(caption.text)}</div>'
        )

    def snapshot(self) -> Image.Image:
        """The picture with its caption and settings under it, for a notebook not yet run."""
        notes = [
            (self.caption.text, LOSS if self.caption.is_limit else INK),
            (f"{_UNRUN} {self._positions()}", MUTED),
        ]
        lines = [(line, colour) for text, colour in notes for line in textwrap.wrap(text, 100)]
        picture = self._frames.pixels(self.settings)
        sheet = Image.new("RGB", (picture.width, picture.height + 34 * len(lines) + 16), "white")
        sheet.paste(picture.convert("RGB"))
        pen, font = (
            ImageDraw.Draw(sheet),
            ImageFont.truetype(font_manager.findfont("DejaVu Sans"), 24),
        )
        for row, (line, colour) in enumerate(lines):
            pen.text((24, picture.height + 8 + 34 * row), line, colour, font)
        return sheet

    def _repr_mimebundle_(self, **_: object) -> Output:
        if self.stage.picture.description.strip():
            pixels = self._frames.pixels(self.settings)
            data, metadata = still(pixels, "<Explorer>", self.description)
            # The description has said the caption and settings already, hence aria-hidden.
            data["text/html"] += (
                f'\n<p class="caption mathjax_ignore" aria-hidden="true">'
                f"{escape(self.caption.text)} <em>{escape(self._positions())}</em></p>"
                f'\n<p class="unrun"><em>{_UNRUN}</em></p>'
            )
        else:
            data, metadata = still(self.snapshot(), "<Explorer>")
        return live_view(self.widget) | data, metadata
