"""Commands that move a class's files in and out of a course."""

from collections.abc import Iterable
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fluidlib.errors import CourseError
from fluidlib.teaching.cli.options import (
    CLASS_FILES,
    AssignmentName,
    CourseFolder,
    TimeZone,
    changing,
    say,
)

commands = typer.Typer()

Columns = Annotated[
    list[str] | None,
    typer.Option(
        "--column",
        metavar="FIELD=HEADER",
        help="Name a column whose header is not known, as in email=Sähköposti. It may be repeated.",
    ),
]


class Destination(StrEnum):
    CSV = "csv"
    CANVAS = "canvas"
    MOODLE = "moodle"
    BRIGHTSPACE = "brightspace"
    TERM = "term"
    MARKING = "marking"
    FEEDBACK = "feedback"
    CANVAS_FEEDBACK = "canvas-feedback"
    MOODLE_FEEDBACK = "moodle-feedback"


@commands.command(rich_help_panel=CLASS_FILES)
def roster(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A CSV, TSV or xlsx class list.")],
    course: CourseFolder = Path(),
    login_column: Annotated[
        str | None, typer.Option(metavar="HEADER", help="The column to take logins from.")
    ] = None,
    columns: Columns = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="A workbook's sheet.")] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="Such as cp1250, if accents come out wrong.")
    ] = None,
) -> None:
    """Enrol students from a plain list, or a Canvas, Moodle, Blackboard or Brightspace export.

    A student's id is their login. Importing again adds and updates, and never deletes.
    """
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.course.roster import import_roster

    changes = import_roster(
        Course.open(course),
        file,
        login_column=login_column,
        columns=columns or [],
        sheet=sheet,
        encoding=encoding,
    )
    say(
        f"{len(changes.added)} added, {len(changes.updated)} updated, "
        f"{len(changes.unchanged)} unchanged.",
        *changes.notes,
    )
    _list("Not in this file, and kept with their marks", changes.not_listed)


@commands.command(rich_help_panel=CLASS_FILES)
def groups(
    assignment: AssignmentName,
    file: Annotated[
        Path | None,
        typer.Argument(metavar="[FILE]", help="Columns login and group. Default: the roster's."),
    ] = None,
    course: CourseFolder = Path(),
    columns: Columns = None,
    none: Annotated[bool, typer.Option("--none", help="Go back to marks for each alone.")] = False,
) -> None:
    """Let each group hand in an assignment once, and share the mark."""
    from fluidlib.teaching.course.class_list_headers import named_columns
    from fluidlib.teaching.course.groups import remove_groups, set_groups

    with changing(course, assignment) as opened:
        name = opened.assignment(assignment)
        if none:
            remove_groups(opened, name)
            say(f"{name} has no groups.")
            return
        found = set_groups(opened, name, file, named_columns(columns or []))
    say(f"In {name}, each of these groups shares one mark:")
    say(*(f"  {group}: {', '.join(members)}" for group, members in found.items()))


@commands.command(rich_help_panel=CLASS_FILES)
def collect(
    assignment: AssignmentName,
    path: Annotated[
        Path, typer.Argument(metavar="PATH", help="The LMS's zip, or a folder of submissions.")
    ],
    course: CourseFolder = Path(),
    worksheet: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            help="Times of submission: Moodle's grading worksheet, or a table with the columns "
            "login and submitted.",
        ),
    ] = None,
    columns: Columns = None,
    timezone: TimeZone = None,
    force: Annotated[
        bool, typer.Option("--force", help="Take files that seem older, or another assignment's.")
    ] = False,
) -> None:
    """Take in a Canvas, Moodle, Blackboard, Brightspace or ILIAS download, or a folder each.

    Keeps each student's latest attempt, and lists every file that it cannot match.
    """
    from fluidlib.teaching.course.times import time_zone
    from fluidlib.teaching.intake import collect as collecting

    zone = time_zone(timezone)
    with changing(course, assignment) as opened:
        result = collecting.collect(
            opened,
            assignment,
            path,
            worksheet=worksheet,
            columns=columns or [],
            zone=zone,
            force=force,
        )
    name = result.assignment
    say(
        f"{name}: {len(result.new)} new, {len(result.replaced)} replaced, "
        f"{len(result.unchanged)} unchanged.",
        *(f"  {login}: {note}" for login, note in result.notes),
    )
    _list("Resubmitted, with the earlier attempt kept in replaced/", result.replaced)
    _list("Marked late", result.late)
    _list("Nothing handed in", result.missing)
    if result.untimed:
        say(f"{len(result.untimed)} have no time of submission. --worksheet gives them one.")
    if result.unmatched:
        say("Not collected:", *(f"  {file}: {why}" for file, why in result.unmatched))
        say("To collect one, put its notebook in DIR/LOGIN/ and collect DIR.")
    if not (result.new or result.replaced or result.unchanged):
        raise CourseError(f"Nothing in {path} could be collected. Check it, and the roster.")
    say(f"Next: fluidlib grade {name}")


@commands.command(rich_help_panel=CLASS_FILES)
def export(
    to: Annotated[
        Destination,
        typer.Option(
            metavar="FORMAT",
            case_sensitive=False,
            help="Marks: csv, canvas, moodle or brightspace. The term's totals: term. Written "
            "answers to mark, as an xlsx workbook: marking. A zip of feedback: feedback, or "
            "canvas-feedback or moodle-feedback to upload it there.",
        ),
    ],
    output: Annotated[Path, typer.Option(metavar="FILE", help="The file to write.")],
    course: CourseFolder = Path(),
    assignment: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="Only this one; may be repeated. Default: all handed in."
        ),
    ] = None,
    partial: Annotated[
        bool, typer.Option("--partial", help="Give marks that still lack their written part.")
    ] = False,
    before_penalty: Annotated[
        bool, typer.Option("--before-penalty", help="Leave lateness to the LMS's own policy.")
    ] = False,
    term: Annotated[
        bool, typer.Option("--term", help="Give a platform the term's total, as its one item.")
    ] = False,
) -> None:
    """Write the class's marks, its feedback, or its written answers to mark.

    An absent student, or work that is held or not fully marked, has no mark. It is never a zero.
    """
    from fluidlib.teaching.course.folder import Course

    opened = Course.open(course)
    term = term or to is Destination.TERM
    if term and (assignment or to is Destination.MARKING or to.endswith("feedback")):
        raise CourseError(
            "The term's total is over the assignments of term.toml. Use --to term, or a "
            "platform with --term, and no --assignment."
        )
    from fluidlib.teaching.returns.export import refuse_students_folders
    from fluidlib.teaching.returns.feedback_zip import export_feedback
    from fluidlib.teaching.returns.mark_sheets import export_marks, export_term

    refuse_students_folders(opened, output)
    if term:
        notes = export_term(opened, to, output, partial, before_penalty)
    elif to is Destination.MARKING:
        from fluidlib.teaching.returns.workbook import export_marking

        notes = export_marking(opened, assignment or [], output)
    elif to.endswith("feedback"):
        notes = export_feedback(opened, to, output, assignment or [], before_penalty)
    else:
        notes = export_marks(opened, to, output, assignment or [], partial, before_penalty)
    say(f"Wrote {output}.", *notes)


@commands.command(rich_help_panel=CLASS_FILES)
def mark(
    assignment: AssignmentName,
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A workbook from `export --to marking`.")
    ],
    course: CourseFolder = Path(),
    force: Annotated[
        bool, typer.Option("--force", help="Overrule marks given since the workbook was made.")
    ] = False,
) -> None:
    """Take in the scores and comments for written answers. A blank score changes nothing."""

    with changing(course, assignment) as opened:
        from fluidlib.teaching.marks.hand_marks import import_marks

        name = opened.marked_assignment(assignment)
        marking = import_marks(opened, name, file, force)
    say(
        f"{name}: {len(marking.changes)} marked, {marking.unchanged} unchanged, "
        f"{marking.left} still to mark."
    )
    if marking.refused:
        say(f"Not applied ({len(marking.refused)}):", *(f"  {why}" for why in marking.refused))


def _list(title: str, logins: Iterable[str]) -> None:
    if names := sorted(logins):
        say(f"{title} ({len(names)}): {', '.join(names)}")
