"""Write a plan from a route, move its dates, and say what in it looks unwise."""

import re
from collections.abc import Iterator
from datetime import UTC, date, datetime, time, tzinfo
from typing import Any

import tomlkit

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.lessons import all_lessons
from fluidlib.teaching.course.plan import FILE, FORMAT, WEEK, Plan, with_due_dates, written_time
from fluidlib.teaching.course.routes import Route
from fluidlib.teaching.course.students import same_login
from fluidlib.teaching.course.times import moved, to_utc

_HOUR_DUE = time(17)  # on the first day of the next week
_HEAD = """\
# The term. Edit this file, then run `fluidlib plan` to check it.
format = {format}
title = {title}
start = {start}
drop_lowest = 0  # how many of a student's lowest marks do not count

# Each [[week]] is seven days. One that holds only `break = "Easter"` takes no number.
# Times are on the course's clocks. A weight counts relative to the others, and may be 0.
"""
_EXCUSED = """
[excused]
# A login, and the work that is left out of their total: login = ["ps04"]
"""


def first_draft(course: Course, route: Route, start: date) -> str:
    """A plan with the route's lessons and their assignments.

    An assignment that has a due date already, or work handed in, is in it and keeps its date.
    """
    with course.gradebook() as gradebook:
        dates = {row.name: row.duedate for row in gradebook.assignments}
    weeks = {f"ps{name[:2]}": index for index, names in enumerate(route.weeks) for name in names}
    entries: list[list[str]] = [[] for _ in route.weeks]
    for name in course.assignments():
        index, due = weeks.get(name.partition("_")[0]), dates.get(name)
        is_set = due or course.students("submitted", name) or course.students("autograded", name)
        if is_set and index is None:
            index = (
                min(max((_day(due, course.zone) - start) // WEEK, 0), len(entries) - 1)
                if due
                else 0
            )
        if index is None:
            continue
        if not is_set:
            due = to_utc(datetime.combine(start + (index + 1) * WEEK, _HOUR_DUE), course.zone)
        dated = f" due = {written_time(due, course.zone)}," if due else ""
        entries[index].append(f"    {{ name = {_quoted(name)},{dated} weight = 1 }},\n")
    text = _HEAD.format(format=FORMAT, title=_quoted(route.title), start=start)
    for number, (lessons, lines) in enumerate(zip(route.weeks, entries, strict=True), 1):
        text += f"\n[[week]]  # {number}\nlessons = [{', '.join(map(_quoted, lessons))}]\n"
        text += f"assignments = [\n{''.join(lines)}]\n" if lines else ""
    return text + _EXCUSED


def with_break(course: Course, plan: Plan, day: date) -> str:
    """The plan with a break in the week of `day`. Later weeks and due dates move a week on."""
    index = (day - plan.start) // WEEK
    if not 0 <= index < len(plan.weeks):
        raise CourseError(f"{day} is not in the term, which starts on {plan.start}.")
    if plan.weeks[index].number is None:
        return plan.file.text
    later = {
        name: moved(each.due, WEEK, course.zone)
        for name, each in plan.assignments.items()
        if each.due and _day(each.due, course.zone) >= plan.weeks[index].start
    }
    text = with_due_dates(plan, later, course.zone)
    headers = list(re.finditer(r"(?m)^(?:#.*\n)*[ \t]*\[\[\s*week\s*\]\]", text))
    if len(headers) != len(plan.weeks):
        raise CourseError(f"Start each week of {FILE} with [[week]], or add the break by hand.")
    place = headers[index].start()
    return f'{text[:place]}[[week]]\nbreak = "Break"\n\n{text[place:]}'


def for_another_year(course: Course, plan: Plan, start: date) -> str:
    """The plan from a new first day, less its excuses and whatever has lost its source."""
    dates = {
        name: moved(each.due, start - plan.start, course.zone)
        for name, each in plan.assignments.items()
        if each.due
    }
    text = with_due_dates(plan, dates, course.zone)
    # A remark above the excuses is as likely to name a student as one among them.
    document: Any = tomlkit.parse(re.sub(r"(?m)^(?:#.*\n\s*)+(?=\[\s*excused\b)", "", text))
    document["start"] = start
    document.pop("excused", None)
    for name in reversed(plan.assignments):
        if name not in course.assignments():
            _, week, _, index = plan.assignments[name].place
            del document["week"][week]["assignments"][index]
    return document.as_string().rstrip() + "\n" + _EXCUSED


def warnings(course: Course, plan: Plan) -> Iterator[str]:
    """What is allowed, but is seldom meant. Each names its line."""
    lessons, order, sources = all_lessons(course), list(plan.lessons), course.assignments()

    def at(*place: str | int) -> str:
        return f"{FILE}, line {plan.file.line(place)}:"

    for index, week in enumerate(plan.weeks):
        for position, name in enumerate(week.lessons):
            place = ("week", index, "lessons", position)
            for needed in filter(lessons.__contains__, lessons[name].builds_on):
                if needed not in order:
                    yield f"Note: {at(*place)} {name} draws on {needed}, which is left out."
                elif order.index(needed) > order.index(name):
                    yield f"Warning: {at(*place)} {name} comes before {needed}, which it builds on."
        for name in week.assignments:
            entry = plan.assignments[name]
            if name not in sources:
                yield f"Warning: {at(*entry.place)} {name} has no source, so nobody gets it."
            if entry.due and _day(entry.due, course.zone) < week.start:
                yield f"Warning: {at(*entry.place)} {name} is due before its week begins."
            for lesson in (each for each in order if name.startswith(f"ps{each.split('_')[0]}_")):
                if plan.lessons[lesson] > entry.week:
                    yield f"Warning: {at(*entry.place)} {name} comes before its lesson, {lesson}."
    if plan.excused:
        with course.gradebook() as gradebook:
            logins = [student.id for student in gradebook.students]
        for login in plan.excused:
            if not any(same_login(login, known) for known in logins):
                yield f"Warning: {at('excused', login)} {login} is not on the roster."
    own = [name for name, lesson in lessons.items() if lesson.is_own and name not in order]
    if unplanned := [*own, *(name for name in sources if name not in plan.assignments)]:
        yield f"Not in the plan, so students do not get them: {', '.join(unplanned)}."


def _day(moment: datetime, zone: tzinfo | None) -> date:
    return moment.replace(tzinfo=UTC).astimezone(zone).date()


def _quoted(text: str) -> str:
    return tomlkit.string(text).as_string()
