"""`fluidlib grade`: a whole class in parallel, with this process as the gradebook's one writer."""

import difflib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import Notebook
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.limits import Settings
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.marks.doubts import Doubts
from fluidlib.teaching.marks.grader import Change, Grader
from fluidlib.teaching.marks.judging import Job
from fluidlib.teaching.returns.feedback import Page
from fluidlib.teaching.running import forked, workers
from fluidlib.teaching.running.execution import why_not_isolated

_ELSEWHERE = "a worker cannot isolate it or was told not to, or it is not Python"

Progress = Callable[[str, int, int], object]  # the stage, how many are done, and of how many


@dataclass
class Summary:
    assignment: str
    graded: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    failed: list[str] = field(default_factory=list)  # the grader's fault: zero until a rerun
    changes: dict[str, Change] = field(default_factory=dict)  # to marks that were there before
    pages: int = 0  # feedback pages written
    scores: dict[str, float] = field(default_factory=dict)
    points: float = 0.0
    to_mark: int = 0  # answers that wait for a mark by hand
    attention: dict[str, list[str]] = field(default_factory=dict)  # notes, by student
    doubtful: set[str] = field(default_factory=set)  # whose marks may be held
    not_isolated: str | None = None  # why students' code ran unconfined, if it did


def grade(
    course: Course,
    assignment: str,
    jobs: int | None = None,
    force: bool = False,
    feedback: bool = True,
    scheduler: str | None = None,
    progress: Progress = lambda *_: None,
    only: Sequence[str] = (),
) -> Summary:
    """Grade what is new or changed in submitted/, and bring the feedback pages up to date.

    `only` names the students, where it is not to be all of them.
    """
    assignment = course.assignment(assignment)
    students = _students(course, assignment, only)
    if Settings.from_config(course.config).isolation != "off" and not scheduler:
        forked.warm_up()  # it imports its libraries while this process imports nbgrader
    with course.lock(), course.gradebook() as gradebook:
        grader = Grader(course, gradebook, assignment, diagnose=feedback)
        batch = _Batch(grader, feedback, jobs or workers.processor_count(), progress)
        students = batch.enrolled(students, course.config.Autograde.get("create_student", True))
        batch.grade(students, force, scheduler)
        batch.close(students, Doubts(course, assignment, grader.ledger.lateness))
        return batch.summary


def _students(course: Course, assignment: str, only: Sequence[str]) -> list[str]:
    excluded = course.config.CourseDirectory.get("student_id_exclude", "").split(",")
    students = [name for name in course.students("submitted", assignment) if name not in excluded]
    if not students:
        raise CourseError(
            f"Nobody has handed in {assignment}. Bring submissions in with "
            f"`fluidlib collect {assignment} PATH` or `nbgrader collect {assignment}`."
        )
    chosen = set()
    for login in only:
        alike = [name for name in students if name.casefold() == login.casefold()]
        if not alike:
            near = difflib.get_close_matches(login, students, n=1)
            advice = f"Did you mean {near[0]}?" if near else "Use the name of a submitted/ folder."
            raise CourseError(f"There is no submission of {assignment} from {login!r}. {advice}")
        chosen.update([login] if login in alike else alike)
    return sorted(chosen) or students


class _Batch:
    def __init__(self, grader: Grader, feedback: bool, jobs: int, progress: Progress) -> None:
        self._grader, self._feedback, self._jobs, self._progress = grader, feedback, jobs, progress
        self.summary = Summary(grader.blueprint.assignment)

    def enrolled(self, students: list[str], may_add: bool) -> list[str]:
        for student in students:
            if not student.isprintable():
                self._note(ascii(student), "Not graded: rename this folder in submitted/.")
            elif not (may_add or self._grader.ledger.has_student(student)):
                self._note(student, "Not graded: not on the roster, and create_student is off.")
        return [
            name for name in students if name.isprintable() and name not in self.summary.attention
        ]

    def grade(self, students: list[str], force: bool, scheduler: str | None) -> None:
        grader, summary, due = self._grader, self.summary, []
        for student in students:
            records = {} if force else grader.records(student)
            if not grader.is_current(student, records):
                due.append(student)
                continue
            summary.unchanged.append(student)
            if self._feedback and any(record.undiagnosed for record in records.values()):
                due.append(student)
        if not due:
            return
        if scheduler:
            results = workers.on_cluster(Job.run, map(grader.job, due), scheduler)
        else:
            summary.not_isolated = why_not_isolated(grader.blueprint.settings)
            results = workers.in_processes(Job.run, map(grader.job, due), min(self._jobs, len(due)))
        for done, (job, result) in enumerate(results, start=1):
            if isinstance(result, CourseError):  # the course's fault, and no student's
                raise result
            if job.student not in summary.unchanged:
                self._store(job, result)
            elif not isinstance(result, Exception):
                grader.save_diagnosis(job.student, result)
            self._progress("Grading", done, len(due))
        summary.graded.sort()
        summary.changes = dict(sorted(summary.changes.items()))

    def close(self, students: list[str], doubts: Doubts) -> None:
        """Review everyone, graded now or before, and write the pages that are out of date."""
        stale = [task for student in students for task in self._review(student, doubts)]
        results = workers.in_processes(
            _write_page, stale, max(1, min(self._jobs, len(stale) // 20))
        )
        for done, ((page, _), failure) in enumerate(results, start=1):
            if failure:
                self._note(page.student, f"The feedback page could not be written: {failure}")
                self.summary.failed.append(page.student)
            self.summary.pages += not failure
            self._progress("Feedback", done, len(stale))
        self.summary.attention = dict(sorted(self.summary.attention.items()))

    def _store(self, job: Job, result: dict[str, Notebook] | Exception) -> None:
        summary, earlier = self.summary, self._grader.records(job.student)
        if isinstance(result, Exception):
            summary.failed.append(job.student)
            if earlier.keys() == job.blueprint.handouts.keys():
                self._note(job.student, f"Regrading failed ({result}). The old marks stand.")
                return
            result = job.give_up(str(result))
        records = {name: Record.of(notebook) for name, notebook in result.items()}
        if not all(record.isolated or record.problem for record in records.values()):
            summary.not_isolated = summary.not_isolated or _ELSEWHERE
        if change := self._grader.save_marks(job.student, records, earlier):
            summary.changes[job.student] = change
        self._grader.save_files(job, result)
        summary.graded.append(job.student)

    def _review(self, student: str, doubts: Doubts) -> Iterator[tuple[Page, Path]]:
        grader, summary = self._grader, self.summary
        is_fresh = student in summary.graded
        if not is_fresh:
            grader.ledger.settle_penalties(student)
        self._note(student, *filter(None, [grader.ledger.lateness.fault(student)]))
        summary.scores[student] = points = 0.0
        for name, record in grader.records(student).items():
            if (page := grader.page(student, name)) is None:
                continue
            self._note(student, *record.notes)
            if doubts.about(student, page.marks.grades, record):
                summary.doubtful.add(student)
            for label, mark in page.marks.grades.items():
                if mark.by_hand and mark.needs_review:
                    self._note(student, f"{label} was marked by hand before this regrading.")
            summary.to_mark += sum(mark.is_pending for mark in page.marks.grades.values())
            summary.scores[student] += page.marks.score
            points += page.marks.points
            destination = grader.folder("feedback", student) / f"{name}.html"
            if self._feedback and (is_fresh or not page.is_current(destination)):
                yield page, destination
        summary.points = max(summary.points, points)

    def _note(self, student: str, *notes: str) -> None:
        if notes:
            self.summary.attention.setdefault(student, []).extend(notes)


def _write_page(task: tuple[Page, Path]) -> None:
    page, destination = task
    page.write(destination)
