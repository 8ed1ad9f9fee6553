"""Where each student stands on an assignment: the one account behind exports and the report.

Nothing here writes.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum

from nbgrader.api import Gradebook

from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.groups import groups_for
from fluidlib.teaching.course.limits import Settings
from fluidlib.teaching.course.receipts import Receipt
from fluidlib.teaching.course.records import Mark, Marks, Record, read_record
from fluidlib.teaching.course.roster import enrolled
from fluidlib.teaching.course.students import Student, fold
from fluidlib.teaching.intake.submission import Submission
from fluidlib.teaching.marks import deadlines
from fluidlib.teaching.marks.doubts import Doubts, is_about_time
from fluidlib.teaching.marks.gradebook import Ledger


class Status(StrEnum):
    FINAL = "final"
    NEEDS_MARKING = "needs marking"  # autograded, and a written answer awaits its mark
    HELD = "held"  # the mark rests on a guess, until `fluidlib settle`
    NOT_GRADED = "not graded"  # handed in since `fluidlib grade` last ran
    ABSENT = "absent"


@dataclass(frozen=True)
class Standing:
    """One student. `grades` are by cell, and `notebooks` the same marks as feedback shows them."""

    student: Student
    status: Status
    account: str = ""  # whose folder holds the work: a partner's, or the login in another case
    submitted: datetime | None = None  # None where the time is not known
    late: bool = False
    seconds_late: float | None = None
    grades: dict[str, Mark] = field(default_factory=dict)
    notebooks: dict[str, Marks] = field(default_factory=dict)
    record: Record | None = None
    receipt: Receipt | None = None
    doubts: list[str] = field(default_factory=list)  # those not settled yet

    @property
    def is_graded(self) -> bool:
        return self.status in (Status.FINAL, Status.NEEDS_MARKING, Status.HELD)

    @property
    def is_own(self) -> bool:
        """False for a student who shares the mark of a partner's upload."""
        return fold(self.account) == fold(self.student.login)

    def ignoring_lateness(self) -> "Standing":
        """For a platform that applies its own late policy."""
        if not self.is_graded:
            return self
        notebooks = {name: replace(m, late_penalty=0.0) for name, m in self.notebooks.items()}
        doubts = [doubt for doubt in self.doubts if not is_about_time(doubt)]
        return replace(self, notebooks=notebooks).doubting(doubts)

    def doubting(self, doubts: list[str]) -> "Standing":
        status = Status.HELD if doubts else Status.NEEDS_MARKING if self.to_mark else Status.FINAL
        return replace(self, status=status, doubts=doubts)

    @property
    def earned(self) -> float:
        return sum(grade.score for grade in self.grades.values())

    @property
    def penalty(self) -> float:
        return sum(marks.late_penalty for marks in self.notebooks.values())

    @property
    def to_mark(self) -> list[str]:
        return [cell for cell, grade in self.grades.items() if grade.is_pending]

    @property
    def to_review(self) -> list[str]:
        """Cells whose mark was given by hand before the work was last graded. It still counts."""
        return [cell for cell, grade in self.grades.items() if grade.by_hand and grade.needs_review]

    @property
    def mark(self) -> float:
        """The points so far, less any late penalty."""
        return max(0.0, self.earned - self.penalty)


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


def class_results(course: Course, assignment: str, only: Iterable[str] | None = None) -> Results:
    """Everyone who is enrolled or has handed in, with late penalties as the policy now stands.

    `only` keeps it to these logins, and to anyone whose mark is chosen from several folders.
    """
    name = course.assignment(assignment)
    students = {fold(student.login): student for student in enrolled(course)}
    accounts = defaultdict(list)
    for account in sorted(
        {*course.students("submitted", name), *course.students("autograded", name)}
    ):
        students.setdefault(fold(account), Student(account))
        accounts[fold(account)].append(account)
    teams = {key: [key] for key in students}
    for members in groups_for(course, name).values():
        teams |= dict.fromkeys(map(fold, members), [fold(login) for login in members])
    if only is not None:
        kept = {key for key in students if len(teams[key]) > 1 or len(accounts.get(key, ())) > 1}
        kept.update(map(fold, only))
        students = {key: student for key, student in students.items() if key in kept}
    with course.gradebook() as gradebook:
        reader = _Reader(course, gradebook, name)
        work = {
            key: list(map(reader.standing, found))
            for key, found in accounts.items()
            if key in students
        }
        standings = []
        for key, student in students.items():
            sent = [each for member in teams[key] for each in work.get(member, ())]
            counted = reader.counted(sent) if sent else Standing(student, Status.ABSENT)
            standings.append(replace(counted, student=student))
        return Results(name, reader.due, reader.points, standings)


class _Reader:
    def __init__(self, course: Course, gradebook: Gradebook, name: str) -> None:
        row = deadlines.find_assignment(gradebook, name)
        self._course, self._name, self.due = course, name, row.duedate
        self._notebooks = [notebook.name for notebook in row.notebooks]
        self._graded_at = {each.student_id: each.timestamp for each in row.submissions}
        self._settings = Settings.from_config(course.config)
        self._ledger = Ledger(course, gradebook, name)
        self._doubts = Doubts(course, name, self._ledger.lateness)
        self.points = {
            self._cell(notebook.name, cell.name): cell.max_score
            for notebook in row.notebooks
            for cell in (*notebook.grade_cells, *notebook.task_cells)
        }

    def standing(self, account: str) -> Standing:
        """The work in one folder, with all its doubts, and its marks unless they are stale."""
        lateness = self._ledger.lateness
        submitted, receipt = lateness.submitted(account), lateness.receipts.get(account)
        seconds = lateness.seconds(account)
        standing = Standing(
            Student(account),
            Status.NOT_GRADED,
            account,
            submitted=submitted,
            late=seconds > 0 or bool(receipt and receipt.marked_late and not self.due),
            seconds_late=seconds if submitted and self.due else None,
            receipt=receipt,
        )
        if account not in self._graded_at:
            return standing
        found = {notebook: self._ledger.marks(account, notebook) for notebook in self._notebooks}
        notebooks = {notebook: marks for notebook, marks in found.items() if marks}
        grades = {
            self._cell(notebook, cell): grade
            for notebook, marks in notebooks.items()
            for cell, grade in marks.grades.items()
        }
        record = read_record(self._course, self._name, account)
        graded = replace(standing, grades=grades, notebooks=notebooks, record=record)
        if not (notebooks and self._is_current(graded)):
            return standing
        return graded.doubting(self._doubts.about(account, grades, record))

    def counted(self, sent: list[Standing]) -> Standing:
        """The one that counts of a student's or a group's submissions, with its open doubts."""
        if waiting := [each for each in sent if not each.is_graded]:
            return waiting[0]
        if len({each.record and each.record.submission for each in sent}) > 1:
            chosen = max(sent, key=_preference)
            accounts = " and ".join(each.account for each in sent)
            rival = f"{accounts} handed in different work, and that of {chosen.account} counts."
            doubts = [*chosen.doubts, rival]
        else:  # sending the same work again does not make it late
            chosen = min(sent, key=lambda e: (e.seconds_late or 0, len(e.to_mark), e.account))
            doubts = chosen.doubts
        return chosen.doubting(self._doubts.still_open(chosen.account, chosen.record, doubts))

    def _cell(self, notebook: str, cell: str) -> str:
        return cell if len(self._notebooks) == 1 else f"{notebook}/{cell}"

    def _is_current(self, standing: Standing) -> bool:
        """False if the marks are for an earlier attempt, or for an earlier marking scheme."""
        course, account, record = self._course, standing.account, standing.record
        if not any(course.folder("autograded", self._name, account).glob("*.ipynb")):
            return False
        graded_for = {e.grade_id: e.points for e in record.exercises.values()} if record else {}
        for cell, grade in standing.grades.items():
            is_new_test = cell.endswith("_check") and grade.is_pending
            if is_new_test or graded_for.get(cell, grade.points) != grade.points:
                return False
        if record is None:  # graded by nbgrader's own preprocessors
            return standing.submitted in (None, self._graded_at.get(account))
        folder = course.folder("submitted", self._name, account)
        work = Submission.read(folder, self._settings, course.directory.ignore)
        is_cleared_away = work.digest() == Submission().digest()
        return is_cleared_away or work.digest() == record.submission


def _preference(standing: Standing) -> tuple[datetime, int, float]:
    """The latest where that is known, and otherwise the best."""
    upload = standing.receipt.upload if standing.receipt else 0
    return standing.submitted or datetime.min, upload, standing.earned
