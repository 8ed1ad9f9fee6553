"""Grade a whole class in parallel, with this process as the gradebook's one writer."""

import difflib
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from types import SimpleNamespace
from typing import Any

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import Notebook
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.limits import Settings
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.marks.grader import Change, Grader, Need
from fluidlib.teaching.marks.judging import Job
from fluidlib.teaching.running import forked, workers
from fluidlib.teaching.running.execution import why_not_isolated

_SERVER_EXTENSIONS = ("assignment_list", "course_list", "formgrader", "validate_assignment")
_ELSEWHERE = "a worker cannot isolate it or was told not to, or it is not Python"


@dataclass
class Batch:
    """What a run of grading did, by the names of the folders in submitted/."""

    assignment: str
    graded: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    failed: list[str] = field(default_factory=list)  # the grader's fault: zero until a rerun
    changes: dict[str, Change] = field(default_factory=dict)  # to marks that were there before
    attention: dict[str, list[str]] = field(default_factory=dict)  # notes
    not_isolated: str | None = None  # why students' code ran unconfined, if it did

    def note(self, student: str, *notes: str) -> None:
        if notes:
            self.attention.setdefault(student, []).extend(notes)


def grade_submissions(
    course: Course,
    batch: Batch,
    only: Sequence[str],
    jobs: int,
    force: bool,
    diagnose: bool,
    scheduler: str | None,
    progress: Callable[[int, int], object],
) -> None:
    """Store the marks of what is new or stale, and tell `batch`. The caller holds the lock."""
    students = _students(course, batch.assignment, only)
    if Settings.from_config(course.config).isolation != "off" and not scheduler:
        forked.warm_up()  # it imports its libraries while this process imports nbgrader
    _import_nbgrader()
    with course.gradebook() as gradebook:
        grader = Grader(course, gradebook, batch.assignment, diagnose)
        settings, due = grader.blueprint.settings, []
        for student in students:
            if not student.isprintable():
                batch.note(ascii(student), "Not graded: rename this folder in submitted/.")
            elif not grader.may_grade(student):
                batch.note(student, "Not graded: not on the roster, and create_student is off.")
            else:
                need = grader.need(student, force)
                due += [student] * (need is not Need.NOTHING)
                batch.unchanged += [student] * (need is not Need.MARKS)
        if not due:
            return
        if scheduler:
            results = workers.on_cluster(Job.run, map(grader.job, due), scheduler)
        else:
            batch.not_isolated = why_not_isolated(settings)
            results = workers.in_processes(Job.run, map(grader.job, due), min(jobs, len(due)))
        for done, (job, result) in enumerate(results, start=1):
            if isinstance(result, CourseError):  # the course's fault, and no student's
                raise result
            if job.student not in batch.unchanged:
                _store(grader, batch, job, result)
            elif not isinstance(result, Exception):
                grader.save_diagnosis(job.student, result)
            progress(done, len(due))
    batch.graded.sort()
    batch.changes = dict(sorted(batch.changes.items()))


def _import_nbgrader() -> None:
    """Without its Jupyter server extensions, which are 500 modules. They can still be imported."""
    if "nbgrader" not in sys.modules:
        unused: Any = SimpleNamespace(load_jupyter_server_extension=None)
        names = [f"nbgrader.server_extensions.{name}" for name in _SERVER_EXTENSIONS]
        sys.modules.update(dict.fromkeys(names, unused))
        try:
            import_module("nbgrader")
        finally:
            for name in names:
                del sys.modules[name]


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


def _store(grader: Grader, batch: Batch, job: Job, result: dict[str, Notebook] | Exception) -> None:
    earlier = grader.ledger.records(job.student)
    if isinstance(result, Exception):
        batch.failed.append(job.student)
        if earlier.keys() == job.blueprint.handouts.keys():
            batch.note(job.student, f"Regrading failed ({result}). The old marks stand.")
            return
        result = job.give_up(str(result))
    records = {name: Record.of(notebook) for name, notebook in result.items()}
    if not all(record.isolated or record.problem for record in records.values()):
        batch.not_isolated = batch.not_isolated or _ELSEWHERE
    if change := grader.save_marks(job.student, records, earlier):
        batch.changes[job.student] = change
    grader.save_files(job, result)
    batch.graded.append(job.student)
