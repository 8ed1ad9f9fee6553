"""What a rule yields: a `Fault` that is proved, or an `Edit` that is one if it mends the answer."""

import ast
import functools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

Change: TypeAlias = tuple[ast.AST, str | Sequence[ast.stmt]]
ONE_LINE = 0.5  # off the cost of two edits on one line, which are often one wrong formula
FREE, FREE_TERM = "_ * any number", "_ + any number"


class Note(NamedTuple):
    """What to say about a line, or about no line."""

    line: int | None
    says: str


class Fault(NamedTuple):
    """Where a fault shows, and then, if that is elsewhere, where it comes from."""

    kind: str
    notes: list[Note]


@dataclass(eq=False, slots=True)
class Edit:
    """An edit that undoes a slip.

    `cost` says how unlikely that slip is, from below 1 (it is all but certain on sight) to 4. Each
    of the `changes` puts statements in place of a statement, or text in place of an expression. In
    that text ``_`` is the old value, and a free edit leaves a number for the search to find. Edits
    with the same `habit` undo one slip made in several places.
    """

    kind: str
    cost: float
    says: str
    line: int
    changes: tuple[Change, ...]
    habit: str = ""
    number: float | None = None  # the literal that a free edit changes

    @property
    def is_free(self) -> bool:
        """True when a number is still to be found."""
        return self.changes[0][1] in (FREE, FREE_TERM)

    @property
    def lines(self) -> list[int]:
        """Its own line, and then the others where the same slip is made."""
        others = [node.lineno for node, _ in self.changes if isinstance(node, ast.expr)]
        return list(dict.fromkeys([self.line, *others * bool(self.habit)]))

    def at(self, step: float) -> "Edit":
        """This free edit, with its number. A `step` of 0 changes nothing."""
        is_factor = self.changes[0][1] == FREE
        text = f"_ * {math.exp(step)!r}" if is_factor else f"_ + {step!r}"
        new = (self.number or 1) * math.exp(step) if is_factor else step
        # People mistype a round number, or leave one out. They do not miss 2.7397.
        figures = max(2, self._figures)
        is_round = _has_figures(new, figures) or _has_figures(1 / (new or 1), figures)
        changes = tuple((node, text) for node, _ in self.changes)
        return replace(self, changes=changes, cost=self.cost + 1.2 * (not is_round))

    @property
    def _figures(self) -> int:
        return next((n for n in range(1, 4) if _has_figures(self.number or 1, n)), 3)


@functools.lru_cache(maxsize=256)
def _has_figures(number: float, count: int) -> bool:
    return math.isclose(number, float(f"{number:.{count}g}"), rel_tol=4e-4)


Edits: TypeAlias = tuple[Edit, ...]


def cost_of(edits: Edits) -> float:
    """How unlikely it is that all of these slips were made."""
    if len(edits) == 1:
        return edits[0].cost
    lines = {each.line for each in edits}
    return sum(each.cost for each in edits) - ONE_LINE * (len(edits) - len(lines))


def edit(node: ast.expr, text: str, kind: str, cost: float, says: str, habit: str = "") -> Edit:
    """An edit of one expression."""
    number = getattr(node, "value", None) if text == FREE else None
    number = number if isinstance(number, int | float) else None
    return Edit(kind, cost, says, node.lineno, ((node, text),), habit, number)
