"""Commands that make a course, plan its term and keep it up to date."""

from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fluidlib.errors import CourseError
from fluidlib.teaching.cli.options import (
    INSTRUCTORS,
    CourseFolder,
    Solutions,
    TimeZone,
    changing,
    count,
    reading,
    say,
)

if TYPE_CHECKING:
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.course.plan import Plan

FirstDay = Annotated[
    str | None, typer.Option(metavar="DATE", help="The term's first day, such as 2027-01-11.")
]

commands = typer.Typer()


@commands.command(rich_help_panel=INSTRUCTORS)
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A new or empty folder.")],
    solutions: Solutions = None,
    old: Annotated[
        Path | None,
        typer.Option("--from", metavar="OLD", help="Carry over this course's edits and plan."),
    ] = None,
    start: FirstDay = None,
) -> None:
    """Make an nbgrader course, with every assignment ready to release."""
    if old and solutions:
        raise CourseError("Give --from or --solutions. `fluidlib update` takes the latter later.")
    if start and not old:
        raise CourseError("--start goes with --from. A first term starts with `fluidlib plan`.")
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.course.plan import load_plan
    from fluidlib.teaching.release.new_course import create_course
    from fluidlib.teaching.release.next_year import carry_over
    from fluidlib.teaching.returns.renewal import renew

    if old:
        course = carry_over(folder, Course.open(old), _day(start) if start else None)
    else:
        course = create_course(folder, solutions, tell=say)
    say(f"Made the course {course.course_id} in {course.root}.")
    say(f"It has {count(len(course.assignments()), 'assignment')}, with their solutions.")
    if old:
        say("It has your sources, lessons, problems and settings, a new secret, and no students.")
    if planned := load_plan(course):
        say(*renew(course))
        _show(course, planned)
    else:
        say("It has no plan, and so no dates. Go there, and write one with `fluidlib plan`.")


@commands.command(rich_help_panel=INSTRUCTORS)
def plan(
    course: CourseFolder = Path(),
    route: Annotated[
        str | None, typer.Option(metavar="NAME", help="civil, mechanical or pipes.")
    ] = None,
    start: FirstDay = None,
    breaks: Annotated[
        list[str] | None,
        typer.Option(
            "--break", metavar="DATE", help="Make this week a break, and move what follows. Repeat."
        ),
    ] = None,
    timezone: TimeZone = None,
) -> None:
    """Write term.toml from a route and a first day. With neither, check the plan and show it."""
    from fluidlib.teaching.course import planning
    from fluidlib.teaching.course.plan import FILE, load_plan, read_plan
    from fluidlib.teaching.course.routes import find_route
    from fluidlib.teaching.course.settings import set_options
    from fluidlib.teaching.course.times import own_zone_name, time_zone
    from fluidlib.teaching.marks.deadlines import move_dates

    days = sorted(map(_day, breaks or []))
    with changing(course) as opened:
        if (opened.root / FILE).exists() and (route or start):
            raise CourseError(
                f"{opened.root / FILE} exists, and was left as it is. Edit it, or rename it."
            )
        before = load_plan(opened)
        if before is None and not (route and start):
            raise CourseError("Start a plan with `fluidlib plan --route civil --start 2027-01-11`.")
        draft = (find_route(route), _day(start)) if route and start else None
        if draft and not (timezone or opened.zone):  # or another computer would read other dates
            timezone = own_zone_name()
        if time_zone(timezone):
            opened.config.Course.timezone = timezone  # stored once the plan is seen to be sound
        text = planning.first_draft(opened, *draft) if draft else before.file.text if before else ""
        for day in days:
            text = planning.with_break(opened, read_plan(opened, text), day)
        planned = move_dates(opened, text) if draft or days else read_plan(opened, text)
        if timezone:
            opened = set_options(opened, {"Course.timezone": timezone})
        if draft:
            say(f"Wrote {opened.root / FILE}. Edit it, and check it with `fluidlib plan`.")
        _show(opened, planned)


@commands.command(rich_help_panel=INSTRUCTORS)
def edit(
    lesson: Annotated[str, typer.Argument(metavar="LESSON", help="Such as 12, or 12_siphon.")],
    course: CourseFolder = Path(),
) -> None:
    """Copy a lesson into the course's notebooks/. Students then get that copy."""
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.release.own_lessons import take_lesson

    path = take_lesson(Course.open(course), lesson)
    say(f"Edit {path} in `fluidlib lab .`, run it and save it. Delete it to undo your edits.")


@commands.command(rich_help_panel=INSTRUCTORS)
def update(
    names: Annotated[
        list[str] | None,
        typer.Argument(metavar="[ASSIGNMENT]...", help="Only these. Default: all."),
    ] = None,
    course: CourseFolder = Path(),
    solutions: Solutions = None,
    check: Annotated[bool, typer.Option("--check", help="Only say what would change.")] = False,
) -> None:
    """After an upgrade, renew the assignments that you have not edited, and add new ones."""
    with (reading if check else changing)(course) as opened:
        from fluidlib.teaching.release.own_lessons import kept_lessons
        from fluidlib.teaching.release.update import Outcome, update_course

        outcomes = []
        for name, outcome in update_course(opened, names or [], solutions, check, say):
            is_change = outcome in (Outcome.ADDED, Outcome.UPDATED)
            say(*f"{name}: {'would be ' * (check and is_change)}{outcome}".splitlines())
            outcomes.append(outcome)
        say(*kept_lessons(opened))
    if not check and {Outcome.ADDED, Outcome.UPDATED} & set(outcomes):
        say("Students get these from a new `fluidlib bundle FILE.zip`, or a new release on a hub.")
    if not all(isinstance(outcome, Outcome) for outcome in outcomes):
        raise CourseError("Some assignments could not be built. The others are done.")


def _day(text: str) -> date:
    from fluidlib.teaching.course.plan import YEARS

    with suppress(ValueError):
        if (day := date.fromisoformat(text.strip())).year in YEARS:
            return day
    raise CourseError(f"Cannot read {text!r} as a day. Write it as 2027-01-11.")


def _show(course: "Course", planned: "Plan") -> None:
    from fluidlib.teaching.course.planning import warnings
    from fluidlib.teaching.course.times import show_time

    say(planned.title)
    for week in planned.weeks:
        label = f"Week {week.number}" if week.number else ""
        holds = ", ".join(filter(None, [week.name, *week.lessons]))
        say(f"{label:8}{week.start:%a %d %b %Y}  {holds}")
        for name in week.assignments:
            due, weight = planned.assignments[name].due, planned.assignments[name].weight
            when = f"due {show_time(due, course.zone)}" if due else "no due date"
            say(f"{'':27}{name}: {when}, weight {weight:g}")
    say(*warnings(course, planned))
