"""A drill on the page: live in a running notebook, and one worked instance in an unrun one."""

import random
import re
from html import escape
from typing import Any

import ipywidgets as widgets

from fluidlib.drills._marking import mark
from fluidlib.drills._problem import Problem, Setter, pose

_FRAME = "border-left:4px solid #888;padding:2px 12px;max-width:700px"
_TEXT = '<div class="jp-RenderedHTMLCommon" style="line-height:1.5">{}</div>'


def _html(text: str) -> str:
    return re.sub(r"(?<=\w)_([^\W_⁰¹²³⁴⁵⁶⁷⁸⁹]+)", r"<sub>\1</sub>", escape(text, quote=False))


class Drill:
    """A problem, a box for its answer, and a button for new numbers. See `drill`."""

    def __init__(self, setter: Setter) -> None:
        self.setter = setter
        self.title = (setter.__doc__ or setter.__name__).splitlines()[0].rstrip(".")
        wide = {"description_width": "initial"}
        self.units = widgets.Dropdown(
            options=[("SI", False), ("US customary", True)], description="Units", style=wide
        )
        self.units.layout.width = "180px"
        # Without continuous updates, the text arrives on Enter and on leaving the box.
        self.answer = widgets.Text(
            description="Answer, with its unit", continuous_update=False, style=wide
        )
        self.check = widgets.Button(description="Check", layout={"width": "80px"})
        self.again = widgets.Button(description="New numbers")
        self.question, self.verdict, self.working = (widgets.HTML() for _ in range(3))
        wrapping = {"flex_flow": "row wrap"}
        self.widget = widgets.VBox(
            [
                self.question,
                widgets.HBox([self.answer, self.check], layout=wrapping),
                self.verdict,
                self.working,
                widgets.HBox([self.again, self.units], layout=wrapping),
            ],
            layout={"border_left": "4px solid #888", "padding": "2px 12px", "max_width": "720px"},
        )
        self._set(pose(setter, seed=0))
        self.answer.observe(self._mark, "value")
        self.check.on_click(self._mark)
        self.again.on_click(self._renew)
        self.units.observe(self._renew, "value")

    def _set(self, problem: Problem) -> None:
        self.problem = problem
        self.answer.value = self.verdict.value = ""
        self.question.value = _TEXT.format(self._question())
        self.working.value = _TEXT.format(self._working())

    def _renew(self, _: object) -> None:
        chance = random.Random()
        draws = (pose(self.setter, chance.getrandbits(32), self.units.value) for _ in range(20))
        self._set(next((p for p in draws if p.question != self.problem.question), self.problem))
        self._say("There is a new problem above.")

    def _mark(self, cause: object) -> None:
        if self.answer.value.strip():
            self._say(mark(self.problem, self.answer.value, self.units.value).text)
        else:
            self._say("Type a number and its unit first." if cause is self.check else "")

    def _say(self, text: str) -> None:
        # The widget replaces its whole content, and only an alert is spoken on being inserted.
        opening, stop, rest = _html(text).partition(". ")
        words = f'<p role="alert"><b>{opening}{stop}</b>{rest}</p>'
        self.verdict.value = _TEXT.format(words) if text else ""

    def _question(self) -> str:
        stop = "" if self.title.endswith("?") else "."
        return f"<p><b>Drill: {_html(self.title)}{stop}</b> {_html(self.problem.question)}</p>"

    def _working(self) -> str:
        steps = "".join(f"<li>{_html(step)}</li>" for step in self.problem.working)
        return f"<details><summary>Working</summary><ol>{steps}</ol></details>"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        note = "<p><i>Run the cell to type an answer, and for new numbers or US units.</i></p>"
        still = f'<div style="{_FRAME}">{self._question()}{self._working()}{note}</div>'
        live = self.widget._repr_mimebundle_(**options)
        return {**live, "text/html": still, "text/plain": "<Drill>"}
