"""Where a student stands on an assignment: the score, the penalty, whether it is final, and why.

It is derived from the facts: the work, the rules, the scores, the dates and what was settled.
Pages, the report, exports and Formgrader all read it here. Nothing here writes.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum

from nbgrader.api import Gradebook

from fluidlib.teaching.course.doubts import Doubt
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.groups import groups_for
from fluidlib.teaching.course.receipts import Receipt
from fluidlib.teaching.course.records import Mark, Marks, Record, joined
from fluidlib.teaching.course.roster import enrolled, find_student
from fluidlib.teaching.course.students import Student, fold
from fluidlib.teaching.marks.gradebook import Ledger
from fluidlib.teaching.marks.holds import Holds
from fluidlib.teaching.marks.staleness import StoredMarks


class Status(StrEnum):
    FINAL = "final"
    NEEDS_MARKING = "needs marking"  # autograded, and a written answer awaits its mark
    HELD = "held"  # the mark rests on a guess, until `fluidlib settle`
    NOT_GRADED = "not graded"  # the work or the rules are newer than the mark, if there is one
    ABSENT = "absent"


@dataclass(frozen=True)
class Standing:
    """One student. `grades` are by cell, and `notebooks` the same marks as feedback shows them."""

    student: Student
    account: str = ""  # whose folder holds the work: a partner's, or the login in another case
    due: datetime | None = None
    submitted: datetime | None = None  # None where the time is not known
    late: bool = False
    seconds_late: float | None = None
    grades: dict[str, Mark] = field(default_factory=dict)
    notebooks: dict[str, Marks] = field(default_factory=dict)
    record: Record | None = None
    receipt: Receipt | None = None
    doubts: list[Doubt] = field(default_factory=list)  # those not settled yet
    stale: str | None = None  # why it must be graded. It then has no marks here
    fault: str | None = None  # in its timestamp

    @property
    def status(self) -> Status:
        if not self.is_graded:
            return Status.NOT_GRADED if self.account else Status.ABSENT
        return (
            Status.HELD if self.doubts else Status.NEEDS_MARKING if self.to_mark else Status.FINAL
        )

    @property
    def reasons(self) -> list[str]:
        """Why it is held or not graded."""
        return [self.stale] if self.stale else list(map(str, self.doubts))

    @property
    def notes(self) -> list[str]:
        """What grading found that the instructor should be told."""
        found = [*filter(None, [self.fault]), *(self.record.notes if self.record else ())]
        return found + [f"{cell} was marked by hand before a regrading." for cell in self.to_review]

    @property
    def is_graded(self) -> bool:
        return bool(self.notebooks)

    @property
    def may_be_sent(self) -> bool:
        """Whether the student may have their feedback."""
        return self.is_graded and not self.doubts

    @property
    def is_own(self) -> bool:
        """False for a student who shares the mark of a partner's upload."""
        return fold(self.account) == fold(self.student.login)

    def ignoring_lateness(self) -> "Standing":
        """For a platform that applies its own late policy."""
        notebooks = {name: replace(m, late_penalty=0.0) for name, m in self.notebooks.items()}
        doubts = [doubt for doubt in self.doubts if not doubt.is_about_time]
        return replace(self, notebooks=notebooks, doubts=doubts)

    @property
    def earned(self) -> float:
        return sum(marks.earned for marks in self.notebooks.values())

    @property
    def penalty(self) -> float:
        return sum(marks.late_penalty for marks in self.notebooks.values())

    @property
    def mark(self) -> float:
        """The points so far, less any late penalty."""
        return sum(marks.score for marks in self.notebooks.values())

    @property
    def to_mark(self) -> list[str]:
        return [cell for cell, grade in self.grades.items() if grade.is_pending]

    @property
    def to_review(self) -> list[str]:
        """Cells whose mark was given by hand before the work was last graded. It still counts."""
        return [cell for cell, grade in self.grades.items() if grade.by_hand and grade.needs_review]


@dataclass(frozen=True)
class Results:
    """A whole class on one assignment. `points` are what each cell is worth."""

    assignment: str
    due: datetime | None
    points: dict[str, float]
    standings: list[Standing]

    @property
    def out_of(self) -> float:
        return sum(self.points.values())

    def having(self, status: Status) -> list[Standing]:
        return [standing for standing in self.standings if standing.status is status]

    def by_login(self) -> dict[str, Standing]:
        """Keyed on the login as `fold` gives it."""
        return {fold(standing.student.login): standing for standing in self.standings}


def standing(course: Course, assignment: str, student: str) -> Standing:
    """Where one student stands, given their login or anything else that names them."""
    name = course.marked_assignment(assignment)
    login = find_student(course, student, name)
    return class_results(course, name, [login]).by_login()[fold(login)]


def class_results(course: Course, assignment: str, only: Iterable[str] | None = None) -> Results:
    """Everyone who is enrolled or has handed in, or `only` these logins and their partners."""
    name = course.marked_assignment(assignment)
    with course.gradebook() as gradebook:
        return Register(course, gradebook, name).results(only)


class Register:
    """The facts about one assignment, as they stood when this was made."""

    def __init__(self, course: Course, gradebook: Gradebook, name: str) -> None:
        self._course, self._name = course, name
        self.ledger = Ledger(course, gradebook, name)
        self.holds = Holds(course, name, self.ledger.lateness)
        self._stored = StoredMarks(course, gradebook, name, self.ledger)

    def results(self, only: Iterable[str] | None = None) -> Results:
        course, name, dates = self._course, self._name, self.ledger.lateness.dates
        students = {fold(student.login): student for student in enrolled(course)}
        accounts = defaultdict(list)
        for account in course.accounts(name):
            students.setdefault(fold(account), Student(account))
            accounts[fold(account)].append(account)
        teams = {key: [key] for key in students}
        for members in groups_for(course, name).values():
            teams |= dict.fromkeys(map(fold, members), [fold(login) for login in members])
        if only is not None:
            kept = {member for key in map(fold, only) for member in teams.get(key, ())}
            students = {key: student for key, student in students.items() if key in kept}
        work = {key: list(map(self._of_folder, accounts[key])) for key in students}
        standings = []
        for key, student in students.items():
            sent = [each for member in teams[key] for each in work.get(member, ())]
            counted = self._counted(sent) if sent else Standing(student, due=dates.of(key))
            standings.append(replace(counted, student=student))
        points = {
            self._cell(notebook, cell): worth
            for notebook in self.ledger.notebooks
            for cell, worth in self.ledger.points(notebook).items()
        }
        return Results(name, dates.everyone, points, standings)

    def _of_folder(self, account: str) -> Standing:
        """The work in one folder, with all its doubts, and its marks unless they are stale."""
        lateness, stored = self.ledger.lateness, self._stored.read(account)
        submitted, receipt = lateness.submitted(account), lateness.receipts.get(account)
        seconds, due = lateness.seconds(account), lateness.dates.of(account)
        found = Standing(
            Student(account),
            account,
            due,
            submitted,
            late=seconds > 0 or bool(receipt and receipt.marked_late and not due),
            seconds_late=seconds if submitted and due else None,
            receipt=receipt,
            fault=lateness.fault(account),
        )
        if stored.stale and not stored.is_cleared:
            return replace(found, stale=stored.stale)
        grades = {
            self._cell(notebook, cell): grade
            for notebook, marks in stored.marks.items()
            for cell, grade in marks.grades.items()
        }
        record = joined(list(stored.records.values()))
        doubts = self.holds.about(account, grades, record)
        if stored.stale:
            doubts.append(Doubt("cannot_regrade", (self._stored.rules_digest,), stored.stale))
        return replace(found, grades=grades, notebooks=stored.marks, record=record, doubts=doubts)

    def _counted(self, sent: list[Standing]) -> Standing:
        """The one that counts of a student's or a group's submissions, with its open doubts."""
        if waiting := [each for each in sent if not each.is_graded]:
            return waiting[0]
        if len({each.record and each.record.submission for each in sent}) > 1:
            chosen = max(sent, key=_preference)
            accounts = " and ".join(each.account for each in sent)
            doubts = [*chosen.doubts, Doubt("rivals", (accounts, chosen.account))]
        else:  # sending the same work again does not make it late
            chosen = min(sent, key=lambda e: (e.seconds_late or 0, len(e.to_mark), e.account))
            doubts = chosen.doubts
        return replace(chosen, doubts=self.holds.still_open(chosen.account, chosen.record, doubts))

    def _cell(self, notebook: str, cell: str) -> str:
        return cell if len(self.ledger.notebooks) == 1 else f"{notebook}/{cell}"


def _preference(standing: Standing) -> tuple[datetime, int, float]:
    """The latest where that is known, and otherwise the best."""
    upload = standing.receipt.upload if standing.receipt else 0
    return standing.submitted or datetime.min, upload, standing.earned
