"""Why a function gives back nothing, no real number, or a thing of the wrong shape."""

import ast
from collections.abc import Iterator
from typing import Any

import numpy as np

from fluidlib.checks.diagnosis.edit import Fault, Note
from fluidlib.checks.diagnosis.origins import why_no_result, why_not_real, why_that_sort
from fluidlib.checks.diagnosis.replay import UNKNOWN, Moment, Replay, described, is_scalar
from fluidlib.checks.symptoms import shape_of
from fluidlib.checks.verdict import Verdict
from fluidlib.checks.words import say


def results(replay: Replay, verdict: Verdict) -> Iterator[Fault]:
    """The line that made a result that could not be right, whatever its numbers."""
    if replay.returned is UNKNOWN or replay.is_cut or not replay.returns or not verdict.example:
        return
    last, value = replay.returns[-1]
    node = last.result
    if value is None or node is None:
        yield Fault(verdict.finding, list(why_no_result(last)))
    elif verdict.finding == "wrong_shape":
        yield Fault("wrong_shape", list(_shape(last, node, value, verdict.example.case.expected)))
    else:
        yield Fault("not_a_number", list(why_not_real(last, node)))


def _shape(last: Moment, node: Any, value: Any, expected: Any) -> Iterator[Note]:
    quote, wanted = last.replay.code.quote, shape_of(expected)
    is_many = isinstance(value, list | tuple | np.ndarray) and getattr(value, "ndim", 1) > 0
    if is_many and isinstance(expected, list):
        is_alike = len(value) == len(expected) or not isinstance(node, ast.Tuple)
        for at, (item, right) in enumerate(zip(value, expected, strict=False) if is_alike else ()):
            if _sort(item) != _sort(right):
                part = node.elts[at] if isinstance(node, ast.Tuple | ast.List) else None
                subject = quote(part) if part else say("an item")
                yield Note(
                    node.lineno, say("item's sort", subject, described(item), described(right))
                )
                yield from why_that_sort(last, part) if part else ()
                return
        if len(value) == len(expected):
            yield Note(node.lineno, say("inner size"))
            return
    what = f"{len(value)} value{'s' * (len(value) != 1)}" if is_many else described(value)
    more = say("function returned") if callable(value) else ""
    more = say("and is no comma") if isinstance(node, ast.BoolOp) else more
    yield Note(node.lineno, say("returns", what, wanted) + more)
    if not is_scalar(value) and not (is_many and isinstance(expected, list)):
        notes = why_that_sort(last, node)
        yield from (note for note in notes if note.says != say("comma"))


def _sort(value: Any) -> str:
    return "many" if isinstance(value, list | tuple) or np.ndim(value) else described(value)
