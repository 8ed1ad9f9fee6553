"""Commands that grade a class."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fluidlib.teaching.cli.options import INSTRUCTORS, AssignmentName, CourseFolder, count, say

if TYPE_CHECKING:
    from fluidlib.teaching.cli.grade_class import Summary

commands = typer.Typer()


@commands.command(rich_help_panel=INSTRUCTORS)
def grade(
    assignment: AssignmentName,
    course: CourseFolder = Path(),
    student: Annotated[
        list[str] | None,
        typer.Option(metavar="LOGIN", help="Grade only this student. It may be repeated."),
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="How many to grade at once. Default: one a core."),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Grade unchanged work again. Marks by hand are kept.")
    ] = False,
    no_feedback: Annotated[
        bool, typer.Option("--no-feedback", help="Marks alone: no diagnosis, and no pages.")
    ] = False,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Grade on a Dask cluster, such as tcp://host:8786."),
    ] = None,
) -> None:
    """Grade new and changed submissions, and bring their feedback pages up to date."""
    from rich.progress import MofNCompleteColumn, Progress

    from fluidlib.teaching.cli import grade_class
    from fluidlib.teaching.course.folder import Course

    opened = Course.open(course)
    # No refreshing thread, since worker processes are forked while the bar is up.
    bar = Progress(
        *Progress.get_default_columns(),
        MofNCompleteColumn(),
        auto_refresh=False,
        transient=True,
        disable=not sys.stdout.isatty(),
    )
    task = bar.add_task("Starting", total=None)

    def advance(stage: str, done: int, total: int) -> None:
        bar.update(task, description=stage, completed=done, total=total, refresh=True)

    with opened.lock(lambda: print("Waiting for another command to finish.")), bar:
        summary = grade_class.grade(
            opened, assignment, jobs, force, not no_feedback, scheduler, advance, student or ()
        )
    _report(summary, opened.folder("feedback", summary.assignment, "STUDENT"))
    if summary.held:
        say("", *summary.held)
    if summary.failed:
        raise typer.Exit(1)


def _report(summary: Summary, feedback: Path) -> None:
    from fluidlib.teaching.running.execution import UNPROTECTED

    graded, unchanged = len(summary.graded), len(summary.unchanged)
    print(f"{summary.assignment}: {graded} graded, {unchanged} unchanged.")
    if summary.scores:
        mean = sum(summary.scores.values()) / len(summary.scores)
        print(f"The mean is {mean:.1f} of {summary.points:g}.")
    if summary.pages:
        print(f"Wrote {count(summary.pages, 'feedback page')}, in {feedback}.")
    if summary.to_mark:
        print(f"{count(summary.to_mark, 'answer')} to mark by hand, in Formgrader or a workbook:")
        print(
            f"  fluidlib export --to marking --assignment {summary.assignment} --output FILE.xlsx"
        )
    if summary.changes:
        print(f"\nGrading again changed {count(len(summary.changes), 'mark')}:")
        say(*(f"  {student}: {change}" for student, change in summary.changes.items()))
    if summary.attention:
        print(f"\n{count(len(summary.attention), 'submission')} to look at:")
    for student, notes in summary.attention.items():
        say(f"  {student}", *(f"    {note}" for note in notes))
    if summary.not_isolated:
        print("\n" + UNPROTECTED.format(reason=summary.not_isolated))
