"""A drill on the page: live in a running notebook, and one worked instance in an unrun one."""

import random
import zlib
from collections.abc import Callable
from string import ascii_uppercase as CAPITALS
from typing import Any, NamedTuple

import ipywidgets as widgets

from fluidlib._widgets import live_view
from fluidlib.drills import _bank, _html, _student
from fluidlib.drills._following import mark_parts
from fluidlib.drills._problem import Choice, Problem, Setter, pose
from fluidlib.drills._text import html, plural

_TEXT = '<div class="jp-RenderedHTMLCommon" style="line-height:1.5">{}</div>'
_WIDE = {"description_width": "initial"}
_WRAPPING = {"flex_flow": "row wrap"}


def _say(line: widgets.HTML, text: str) -> None:
    # The widget replaces its whole content, and only an alert is spoken on being inserted.
    opening, stop, rest = html(text).partition(". ")
    line.value = _TEXT.format(f'<p role="alert"><b>{opening}{stop}</b>{rest}</p>') if text else ""


class Row:
    """One part: its words, a box or a choice, the verdict and the working."""

    def __init__(self, is_choice: bool, name: str, on_answer: Callable[["Row"], None]) -> None:
        if is_choice:
            self.answer = widgets.Dropdown(options=[""], description=name, style=_WIDE)
            self.answer.layout.width = "200px"
        else:
            # Without continuous updates, the text arrives on Enter and on leaving the box.
            self.answer = widgets.Text(description=name, continuous_update=False, style=_WIDE)
            self.answer.layout.width, self.answer.layout.max_width = "360px", "98%"
        self.check = widgets.Button(description="Check", layout={"width": "80px"})
        self.question, self.verdict, self.working = (widgets.HTML() for _ in range(3))
        entry = widgets.HBox([self.answer, self.check], layout=_WRAPPING)
        self.widget = widgets.VBox([self.question, entry, self.verdict, self.working])
        self._options: dict[str, str] = {}
        self.answer.observe(lambda _: on_answer(self), "value")
        self.check.on_click(lambda _: on_answer(self) if self.given else self._prompt())

    @property
    def given(self) -> str:
        """What is typed, or the words of what is chosen."""
        return self._options.get(self.answer.value, self.answer.value or "").strip()

    def show(self, problem: Problem, letter: str, typed: str) -> None:
        part, words = problem.asked[letter], _html.question(problem, letter)
        if isinstance(part, Choice):
            self._options = dict(zip(CAPITALS, part.options, strict=False))
            self.answer.options = ["", *self._options]
            words += _html.options(part)
        self.question.value = words and _TEXT.format(words)
        self.working.value = ""  # so that it folds shut, even if its words are the same
        self.working.value = _TEXT.format(_html.working(part))
        self.answer.value, self.verdict.value = typed, ""

    def _prompt(self) -> None:
        _say(self.verdict, "Choose one first." if self._options else "Type an answer first.")


class _Attempt(NamedTuple):
    """A problem as it was left on changing the units."""

    problem: Problem
    typed: list[str]
    marked: set[str]


class Drill:
    """A problem, a box for each answer, and a button for new numbers. See `drill`."""

    def __init__(self, setter: Setter) -> None:
        self.setter, self.title = setter, _bank.title(setter)
        self.units = widgets.Dropdown(
            options=[("SI", False), ("US customary", True)],
            value=_student.uses_us(),
            description="Units",
            style=_WIDE,
            layout={"width": "180px"},
        )
        self.again = widgets.Button(description="New numbers")
        self.question, self.notice = widgets.HTML(), widgets.HTML()
        self.rows: dict[str, Row] = {}
        self.widget = widgets.VBox(
            layout={"border": "1px solid #888", "padding": "2px 12px 8px", "max_width": "720px"}
        )
        self._controls = widgets.HBox([self.again, self.units], layout=_WRAPPING)
        self._seed = zlib.crc32(f"{_student.seed()} {setter.__name__}".encode())
        self._left: dict[bool, _Attempt] = {}
        self._show(_Attempt(pose(setter, self._seed, self.units.value), [], set()))
        self.again.on_click(self._renew)
        self.units.observe(self._change_units, "value")

    def _show(self, attempt: _Attempt) -> None:
        self.problem, self._is_showing = attempt.problem, True
        self._lay_out()
        self.question.value = _TEXT.format(_html.setting(self.problem, f"Drill: {self.title}"))
        for (letter, row), typed in zip(self.rows.items(), attempt.typed + [""] * 26, strict=False):
            row.show(self.problem, letter, typed)
        self._marked, self._is_showing = set(attempt.marked), False
        self._mark()

    def _lay_out(self) -> None:
        kinds = {letter: isinstance(part, Choice) for letter, part in self.problem.asked.items()}
        if kinds == {n: isinstance(row.answer, widgets.Dropdown) for n, row in self.rows.items()}:
            return
        self.rows = {}
        for letter, part in self.problem.asked.items():
            name = "Answer" + f" ({letter})" * (len(kinds) > 1)
            unit = ", with its unit" if isinstance(part, Problem) and part.unit else ""
            self.rows[letter] = Row(kinds[letter], name + unit, self._answered)
        first = self.rows["a"]
        self.answer, self.check = first.answer, first.check
        self.verdict, self.working = first.verdict, first.working
        rows = [row.widget for row in self.rows.values()]
        self.widget.children = [self.question, *rows, self.notice, self._controls]

    def _answered(self, row: Row) -> None:
        if not self._is_showing:
            self._marked |= {letter for letter in self.rows if self.rows[letter] is row}
            self._mark()

    def _mark(self) -> None:
        """A change to one answer can change the verdict on those that follow from it."""
        answers = {letter: self.rows[letter].given for letter in self._marked}
        verdicts = mark_parts(self.problem, answers, self.units.value)
        for letter, row in self.rows.items():
            _say(row.verdict, verdicts[letter].text if letter in verdicts else "")
        earned = [n for n, verdict in verdicts.items() if verdict.kind in ("right", "follows")]
        marks = sum(self.problem.asked[letter].marks for letter in earned)
        score = f"<p>{marks:g} of {plural(self.problem.total, 'mark')} so far.</p>"
        self.notice.value = _TEXT.format(score) if verdicts and len(self.rows) > 1 else ""

    def _renew(self, _: object) -> None:
        chance = random.Random()
        for _attempt in range(20):
            self._seed = chance.getrandbits(32)
            problem = pose(self.setter, self._seed, self.units.value)
            if is_new := _words(problem) != _words(self.problem):
                break
        self._show(_Attempt(problem, [], set()))
        _say(self.notice, "There is a new problem above." if is_new else "It has no other form.")

    def _change_units(self, change: dict[str, Any]) -> None:
        us, typed = change["new"], [row.answer.value for row in self.rows.values()]
        _student.choose_units(us)
        self._left[not us] = _Attempt(self.problem, typed, self._marked)
        earlier = self._left.get(us)
        if earlier and any(earlier.typed):
            self._show(earlier)
            return
        # A letter would stand for another option here, so only what was typed comes along.
        texts = [r.answer.value * isinstance(r.answer, widgets.Text) for r in self.rows.values()]
        problem = earlier.problem if earlier else pose(self.setter, self._seed, us)
        same = list(map(type, problem.parts)) == list(map(type, self.problem.parts))
        self._show(_Attempt(problem, texts if same else [], set()))
        if any(typed):
            _say(
                self.notice, "These units have other numbers. Change back to find yours as it was."
            )

    def _repr_mimebundle_(self, **_: object) -> dict[str, Any]:
        still = _html.still(pose(self.setter, 0), f"Drill: {self.title}")
        return {**live_view(self.widget), "text/html": _html.unrun(still), "text/plain": "<Drill>"}


def _words(problem: Problem) -> list[str]:
    return [problem.question, *(part.question for part in problem.parts)]
