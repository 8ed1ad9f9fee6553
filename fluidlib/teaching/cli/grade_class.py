"""`fluidlib grade`: store the marks, renew the pages, and sum up where the class stands."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial

from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.students import fold
from fluidlib.teaching.marks.batch import Batch, grade_submissions
from fluidlib.teaching.running.workers import processor_count

Progress = Callable[[str, int, int], object]  # the stage, how many are done, and of how many


@dataclass
class Summary(Batch):
    pages: int = 0  # feedback pages written
    scores: dict[str, float] = field(default_factory=dict)
    points: float = 0.0
    to_mark: int = 0  # answers that wait for a mark by hand
    held: list[str] = field(default_factory=list)  # lines on the marks that are held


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
    """Grade what is new or changed in submitted/. `only` names the students, if not all."""
    summary, jobs = Summary(course.assignment(assignment)), jobs or processor_count()
    with course.lock():
        grading, writing = partial(progress, "Grading"), partial(progress, "Feedback")
        grade_submissions(course, summary, only, jobs, force, feedback, scheduler, grading)
        # These import nbgrader, which the sandbox's start should not wait for.
        from fluidlib.teaching.returns.export import held_lines
        from fluidlib.teaching.returns.renewal import renew_assignment

        renewal = renew_assignment(
            course, summary.assignment, only or None, feedback, jobs, writing
        )
    results, standings = renewal.results, renewal.results.by_login()
    summary.pages, summary.points = renewal.written, results.out_of
    summary.held = list(held_lines(results))
    for login, why in renewal.failures.items():
        summary.note(login, why)
        summary.failed.append(login)
    for account in sorted([*summary.graded, *summary.unchanged]):
        standing = standings[fold(account)]
        summary.scores[account] = standing.mark
        if standing.account == account:
            summary.note(account, *standing.notes)
            summary.to_mark += len(standing.to_mark)
    summary.attention = dict(sorted(summary.attention.items()))
    return summary
