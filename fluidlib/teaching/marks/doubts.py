"""Marks that rest on a guess. Each is held from export until the instructor settles it."""

import hashlib
from collections.abc import Iterator, Mapping

from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.records import Mark, Record
from fluidlib.teaching.course.storage import load_by_login, save_by_login
from fluidlib.teaching.marks.lateness import Lateness

UNKNOWN_TIME = "Late by an unknown time"
NO_TIME = "The time of submission is unknown"
_A_YEAR = 365 * 86_400


def is_about_time(doubt: str) -> bool:
    return doubt.startswith((UNKNOWN_TIME, NO_TIME))


class Doubts:
    """Finds the doubts about one assignment's marks, and remembers which were settled."""

    def __init__(self, course: Course, name: str, lateness: Lateness) -> None:
        self._lateness, self._path = lateness, course.root / "settled" / f"{name}.json"
        self._settled = load_by_login(self._path)

    def about(self, account: str, grades: Mapping[str, Mark], record: Record | None) -> list[str]:
        """Every doubt about a graded submission, settled or not."""
        receipt = self._lateness.receipts.get(account)
        found = [*(record.doubts if record else ()), *(receipt.doubts if receipt else ())]
        for cell, mark in grades.items():
            label = cell.rpartition("/")[2]
            given = round(mark.score - mark.extra_credit, 6)
            if not mark.is_pending and not 0 <= given <= mark.points:
                found.append(f"{cell} has a mark of {given:g}, and is worth {mark.points:g}.")
            if mark.by_hand and mark.needs_review and receipt and label in receipt.rewritten:
                found.append(f"{cell} was changed after it was marked by hand.")
        return [*found, *self._of_time(account, sum(mark.score for mark in grades.values()))]

    def still_open(self, account: str, record: Record | None, doubts: list[str]) -> list[str]:
        settled = self._settled.get(account, {}).get("doubts", ())
        return [doubt for doubt in doubts if _token(doubt, record) not in settled]

    def settle(self, account: str, record: Record | None, doubts: list[str]) -> None:
        """Accept these doubts for this very work. `save` makes it last."""
        settled = self._settled.setdefault(account, {}).setdefault("doubts", [])
        settled += [_token(doubt, record) for doubt in doubts]

    def save(self) -> None:
        save_by_login(self._path, self._settled)

    def _of_time(self, account: str, score: float) -> Iterator[str]:
        """An unknown time matters only where lateness could cost something."""
        lateness = self._lateness
        if lateness.submitted(account):
            return
        receipt, due = lateness.receipts.get(account), lateness.due(account)
        if due and receipt and receipt.collected <= due.isoformat():
            return
        if receipt and receipt.marked_late:
            doubt = f"{UNKNOWN_TIME}: {receipt.platform} does not say by how much."
        elif due and not (receipt and receipt.platform == "Canvas"):
            doubt = f"{NO_TIME}, and was taken as on time."
        else:
            return
        if lateness.penalty(account, score, _A_YEAR):
            yield doubt


def _token(doubt: str, record: Record | None) -> str:
    text = f"{record.submission if record else ''} {doubt}"
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]
