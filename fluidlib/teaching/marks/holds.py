"""Marks that rest on a guess. Each is held from export until the instructor settles it."""

import hashlib
import json
from collections.abc import Iterator, Mapping

from fluidlib.teaching.course.doubts import Doubt
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.records import Mark, Record
from fluidlib.teaching.course.storage import load_by_login, save_by_login
from fluidlib.teaching.marks.lateness import Lateness

_VERSION = 3  # version 2 knew a doubt by its sentence
_A_YEAR = 365 * 86_400


class Holds:
    """Finds the doubts about one assignment's marks, and remembers which were settled."""

    def __init__(self, course: Course, name: str, lateness: Lateness) -> None:
        self._lateness, self._path = lateness, course.root / "settled" / f"{name}.json"
        self._settled, self._has_changed = load_by_login(self._path, _VERSION), False

    def about(self, account: str, grades: Mapping[str, Mark], record: Record | None) -> list[Doubt]:
        """Every doubt about a graded submission, settled or not."""
        receipt = self._lateness.receipts.get(account)
        found = [*(record.doubts if record else ()), *(receipt.doubts if receipt else ())]
        for cell, mark in grades.items():
            label = cell.rpartition("/")[2]
            given = round(mark.score - mark.extra_credit, 6)
            if not mark.is_pending and not 0 <= given <= mark.points:
                found.append(Doubt("out_of_range", (cell, f"{given:g}", f"{mark.points:g}")))
            if mark.by_hand and mark.needs_review and receipt and label in receipt.rewritten:
                found.append(Doubt("rewritten", (cell,)))
        return [*found, *self._of_time(account, sum(mark.score for mark in grades.values()))]

    def still_open(self, account: str, record: Record | None, doubts: list[Doubt]) -> list[Doubt]:
        settled = self._settled.get(account, {}).get("doubts", [])
        for doubt in doubts:
            if (old := _token(record, doubt.in_format_2())) in settled:
                settled[settled.index(old)], self._has_changed = _key(record, doubt), True
        return [doubt for doubt in doubts if _key(record, doubt) not in settled]

    def settle(self, account: str, record: Record | None, doubts: list[Doubt]) -> None:
        """Accept these doubts for this very work. `save` makes it last."""
        settled = self._settled.setdefault(account, {}).setdefault("doubts", [])
        settled += [_key(record, doubt) for doubt in doubts]
        self._has_changed = True

    def save(self) -> None:
        if self._has_changed:
            save_by_login(self._path, self._settled, _VERSION)

    def _of_time(self, account: str, score: float) -> Iterator[Doubt]:
        """An unknown time matters only where lateness could cost something."""
        lateness = self._lateness
        if lateness.submitted(account):
            return
        receipt, due = lateness.receipts.get(account), lateness.dates.of(account)
        if due and receipt and receipt.collected <= due.isoformat():
            return
        if receipt and receipt.marked_late:
            doubt = Doubt("late_by_unknown", (receipt.platform,))
        elif due and not (receipt and receipt.platform == "Canvas"):
            doubt = Doubt("no_time")
        else:
            return
        if lateness.penalty(account, score, _A_YEAR):
            yield doubt


def _key(record: Record | None, doubt: Doubt) -> str:
    return _token(record, json.dumps([doubt.kind, *doubt.subject]))


def _token(record: Record | None, what: str) -> str:
    text = f"{record.submission if record else ''} {what}"
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]
