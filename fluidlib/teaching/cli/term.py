"""Commands that run a course through the term: its dates, its report and its upkeep."""

from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from fluidlib.errors import CourseError
from fluidlib.teaching.cli.options import (
    INSTRUCTORS,
    AssignmentName,
    CourseFolder,
    Solutions,
    TimeZone,
    changing,
    say,
)

commands = typer.Typer()


@commands.command(rich_help_panel=INSTRUCTORS)
def report(
    assignment: AssignmentName,
    course: CourseFolder = Path(),
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Default: reports/ASSIGNMENT.html.")
    ] = None,
    timezone: TimeZone = None,
) -> None:
    """Write one page on how the class did, and what to teach again."""
    from fluidlib.teaching.course.folder import Course

    opened = Course.open(course)
    name = opened.marked_assignment(assignment)
    from fluidlib.teaching.course.times import time_zone
    from fluidlib.teaching.returns.report import write_report

    say(f"Wrote {write_report(opened, name, output, time_zone(timezone))}")


@commands.command(rich_help_panel=INSTRUCTORS)
def due(
    assignment: Annotated[
        str | None, typer.Argument(metavar="[ASSIGNMENT]", help="Leave out to list them all.")
    ] = None,
    when: Annotated[
        list[str] | None,
        typer.Argument(metavar="[WHEN]", help="Such as 2027-02-12 17:00, or none to remove it."),
    ] = None,
    course: CourseFolder = Path(),
    student: Annotated[
        str | None, typer.Option(metavar="LOGIN", help="Give only this student an extension.")
    ] = None,
    timezone: TimeZone = None,
) -> None:
    """Show or set due dates, or give an extension, even before the work is in.

    The course remembers the time zone of a due date, for every later command.
    """
    from fluidlib.teaching.course import times
    from fluidlib.teaching.course.folder import Course

    opened, text = Course.open(course), " ".join(when or [])
    zone = times.time_zone(timezone) or opened.zone
    names = [opened.marked_assignment(assignment)] if assignment else opened.assignments()
    if student and not text:
        raise CourseError("Say until when, as in `fluidlib due ps04 2027-02-15 --student LOGIN`.")
    try:
        moment = None if text.lower() in ("", "none") else times.parse_time(text, zone)
    except ValueError as error:
        raise CourseError(f"Nothing was changed: {error}.") from None
    from fluidlib.teaching.marks import deadlines

    is_new_zone = zone != opened.zone and (opened.zone is None or (moment and not student))
    with changing(course) if text or is_new_zone else nullcontext():
        if timezone and is_new_zone:  # first, since the plan keeps the time of the course's clocks
            opened = deadlines.set_zone(opened, timezone)
            say(f"The course now keeps the time of {timezone}.")
        if student:
            student = deadlines.extend(opened, names[0], student, moment)
        elif text:
            deadlines.set_due_date(opened, names[0], moment)
    for name, dates in deadlines.due_dates(opened, names).items():
        date = dates.of(student) if student else dates.everyone
        label = f"{name} for {student}" if student else name
        say(f"{label}: {'due ' + times.show_time(date, zone) if date else 'no due date'}")
        extensions = {} if student else dates.extensions
        say(*(f"  {who}: until {times.show_time(end, zone)}" for who, end in extensions.items()))


@commands.command(rich_help_panel=INSTRUCTORS)
def late(
    percent_per_day: Annotated[
        float,
        typer.Option(
            metavar="N", help="Of the points earned, for each day begun. 0 is no penalty."
        ),
    ],
    course: CourseFolder = Path(),
    grace_minutes: Annotated[
        float, typer.Option(metavar="N", help="Lateness that is not counted.")
    ] = 0,
) -> None:
    """Set the penalty for late work, on every assignment, graded already or not."""

    with changing(course) as opened:
        from fluidlib.teaching.marks.deadlines import set_late_policy

        set_late_policy(opened, percent_per_day, grace_minutes)
    grace = f", after {grace_minutes:g} minutes of grace" if grace_minutes else ""
    say(f"Late work loses {percent_per_day:g} % of its points for each day begun{grace}.")


@commands.command(rich_help_panel=INSTRUCTORS)
def settle(
    assignment: AssignmentName,
    logins: Annotated[
        list[str] | None,
        typer.Argument(metavar="[LOGIN]...", help="Leave out to list the marks that are held."),
    ] = None,
    course: CourseFolder = Path(),
    everyone: Annotated[bool, typer.Option("--all", help="Accept every held mark.")] = False,
    submitted: Annotated[
        str | None,
        typer.Option(metavar="WHEN", help='When the work came in, such as "2027-02-13 09:30".'),
    ] = None,
    timezone: TimeZone = None,
) -> None:
    """List the marks that are held from export because they rest on a guess, or accept them."""
    from fluidlib.teaching.course import times
    from fluidlib.teaching.course.folder import Course

    opened = Course.open(course)
    name = opened.marked_assignment(assignment)
    if (logins and everyone) or (submitted and not logins):
        raise CourseError("Name the students, or use --all alone.")
    try:
        zone = times.time_zone(timezone) or opened.zone
        moment = times.parse_time(submitted, zone) if submitted else None
    except ValueError as error:
        raise CourseError(f"Nothing was changed: {error}.") from None
    from fluidlib.teaching.marks import settling
    from fluidlib.teaching.marks.standing import class_results
    from fluidlib.teaching.returns.export import held_lines

    with changing(course, name) if logins or everyone else nullcontext():
        settled = settling.settle(opened, name, logins, moment) if logins or everyone else []
    for each in settled:
        late = f", after {round(each.penalty, 2):g} for lateness" if each.penalty else ""
        say(f"{each.student.login}: {round(each.mark, 2):g}{late}, {each.status}.")
    say(*list(held_lines(class_results(opened, name))) or [f"{name}: no mark is held."])


@commands.command(rich_help_panel=INSTRUCTORS)
def demo(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
    assignment: Annotated[str, typer.Option(metavar="NAME", help="The one to set.")] = "ps01",
    solutions: Solutions = None,
) -> None:
    """Take a simulated class of 30 from release to report, and print the marks."""
    from fluidlib.teaching.cli.demo import marks_table, run_demo

    results, page = run_demo(folder, assignment, solutions)
    say(*marks_table(results), "", f"The class report: {page}")
