"""Whether a stored mark is of the work and the rules as they stand. Nothing else decides that."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.limits import Settings
from fluidlib.teaching.course.records import Marks, Record
from fluidlib.teaching.intake.submission import Submission
from fluidlib.teaching.release.rules import Rules

if TYPE_CHECKING:
    from nbgrader.api import Gradebook

    from fluidlib.teaching.marks.gradebook import Ledger

NEW = "Not graded yet."
_OTHER_WORK = "Other work was handed in since it was graded."
_OTHER_RULES = "The reference, the tests or their points changed since it was graded."
_OTHER_LIMITS = "It ran into a limit, and the limits changed since it was graded."
_CUT_SHORT = "The gradebook lacks the scores that grading found."


@dataclass(frozen=True)
class Stored:
    """What one student's folders and the gradebook hold, by notebook."""

    records: dict[str, Record]
    marks: dict[str, Marks]
    stale: str | None  # why these are not to be trusted
    is_cleared: bool = False  # whether the work is gone from submitted/, as after a term


class StoredMarks:
    """Reads what is stored of one assignment's marks, and says whether it is stale."""

    def __init__(self, course: Course, gradebook: Gradebook, name: str, ledger: Ledger) -> None:
        self._course, self._gradebook, self._name, self._ledger = course, gradebook, name, ledger
        self._settings = Settings.from_config(course.config)

    def read(self, account: str) -> Stored:
        records, marks = self._ledger.records(account), self._ledger.all_marks(account)
        folder = self._course.folder("autograded", self._name, account)
        if not (marks and any(folder.glob("*.ipynb"))):
            return Stored(records, marks, NEW)
        submitted = self._course.folder("submitted", self._name, account)
        work = Submission.read(submitted, self._settings, self._course.directory.ignore).digest()
        is_cleared = work == Submission().digest()
        if not records:  # graded by nbgrader's own preprocessors, which keep only the time
            is_same = self._ledger.has_time_of(account)
            return Stored(records, marks, None if is_same else _OTHER_WORK, is_cleared)
        if not is_cleared and any(record.submission != work for record in records.values()):
            return Stored(records, marks, _OTHER_WORK)
        return Stored(records, marks, self._against_the_rules(account, records, marks), is_cleared)

    @property
    def rules_digest(self) -> str:
        return self._rules.digest if isinstance(self._rules, Rules) else ""

    def _against_the_rules(
        self, account: str, records: dict[str, Record], marks: dict[str, Marks]
    ) -> str | None:
        rules, folder = self._rules, self._course.folder("autograded", self._name, account)
        if isinstance(rules, CourseError):
            return f"The rules cannot be read: {rules}"
        if rules and not all(rules.made(r, folder / f"{n}.ipynb") for n, r in records.items()):
            return _OTHER_RULES
        if list(records) != self._ledger.notebooks:
            return NEW
        for name, record in records.items():
            if not (name in marks and marks[name].agree_with(record)):
                return _CUT_SHORT
            has_met_a_limit = record.stops or record.problem
            if has_met_a_limit and record.limits not in ("", self._settings.digest()):
                return _OTHER_LIMITS
        return None

    @cached_property
    def _rules(self) -> Rules | CourseError | None:
        """None if the source is deleted, which leaves its marks as they were."""
        if self._name not in self._course.assignments():
            return None
        try:
            return Rules.load(self._course, self._name, self._gradebook)
        except CourseError as error:
            return error
