"""A reason why a mark rests on a guess. It is stored as a kind and a subject, and never as words.

Format 2 stored English sentences. doubts_format_2.json keeps those as they were, to read them by.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

_PASSED = "{0} had passed its check when the notebook was saved"
WORDS = {
    # Found at grading. The subject begins with the exercise.
    "unreadable": "{detail}",
    "lacking": "{0} needs something that the grader lacks ({detail}).",
    "stopped": "{0} {detail}.",
    "elsewhere": "{0} lost marks, and {1}, which was not graded, may hold another answer.",
    "gap": "{0} may need something from a cell that could not be run.",
    "newer_python": "{0} has an f-string that a newer Python than the grader's may accept.",
    "passed_before": _PASSED + ", but did not run here.",
    "reassigned": _PASSED + ", perhaps with another value of {1}.",
    # Found at collection.
    "fewer_answers": "The latest upload counts, but has {0} answers where an earlier one has {1}.",
    "lost_answers": "The latest upload counts, but only an earlier one answers {0}.",
    "no_notebook": "A later upload ({0}) holds no notebook of this assignment. "
    "The earlier one counts, with its time.",
    "sender": "Sent by {0}, where {1} was taken for a group's name.",
    # Found in the marks and dates as they stand.
    "out_of_range": "{0} has a mark of {1}, and is worth {2}.",
    "rewritten": "{0} was changed after it was marked by hand.",
    "late_by_unknown": "Late by an unknown time: {0} does not say by how much.",
    "no_time": "The time of submission is unknown, and was taken as on time.",
    "rivals": "{0} handed in different work, and that of {1} counts.",
    "cannot_regrade": "{detail} The work is gone from submitted/, so it cannot be graded again.",
    "other": "{0}",
}


@dataclass(frozen=True)
class Doubt:
    """`kind` and `subject` say which doubt this is. `detail` is only for display."""

    kind: str
    subject: tuple[str, ...] = ()
    detail: str = ""

    def __str__(self) -> str:
        return WORDS.get(self.kind, self.kind).format(*self.subject, detail=self.detail)

    @property
    def is_about_time(self) -> bool:
        return self.kind in ("late_by_unknown", "no_time")

    def in_format_2(self) -> str:
        return _format_2().get(self.kind, "").format(*self.subject, detail=self.detail)


def doubts_from(stored: Iterable[Any], problem: str | None = None) -> list[Doubt]:
    """Stored doubts, of either format. `problem` is their record's, if it has one."""
    return [
        _from_sentence(each, problem)
        if isinstance(each, str)
        else Doubt(each["kind"], tuple(each["subject"]), each["detail"])
        for each in stored
    ]


def _from_sentence(sentence: str, problem: str | None) -> Doubt:
    if sentence == problem:
        return Doubt("unreadable", detail=sentence)
    for kind, words in _format_2().items():
        pattern = re.sub(r"\\\{\d\\\}", "(.+?)", re.escape(words))
        pattern = pattern.replace(r"\{detail\}", "(?P<detail>.*)")
        if kind != "unreadable" and (found := re.fullmatch(pattern, sentence, re.DOTALL)):
            details = found.groupdict()
            subject = found.groups()[: len(found.groups()) - len(details)]
            return Doubt(kind, subject, details.get("detail", ""))
    return Doubt("other", (sentence,))


@cache
def _format_2() -> dict[str, str]:
    """By kind, with the vaguest sentences last."""
    return json.loads(Path(__file__).with_name("doubts_format_2.json").read_bytes())
