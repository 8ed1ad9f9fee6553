"""term.toml: a term's weeks, with their lessons, assignments, due dates and weights."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import cached_property
from typing import Any

import tomlkit

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course, resolve
from fluidlib.teaching.course.lessons import all_lessons, lesson_name
from fluidlib.teaching.course.times import parse_time, to_utc
from fluidlib.teaching.course.toml_file import Place, TomlFile

FILE, FORMAT = "term.toml", 1
WEEK = timedelta(weeks=1)
YEARS = range(1971, 3000)


@dataclass(frozen=True)
class PlannedAssignment:
    week: int
    due: datetime | None  # naive UTC
    weight: float
    place: Place  # in the file


@dataclass(frozen=True)
class Week:
    """Seven days of the term. A break has a `name` and no `number`."""

    number: int | None
    start: date
    name: str
    lessons: list[str]
    assignments: list[str]


@dataclass(frozen=True)
class Plan:
    """Lessons and assignments go by their full names, in the order of the term."""

    title: str
    start: date
    weeks: list[Week]
    assignments: dict[str, PlannedAssignment]
    drop_lowest: int
    excused: dict[str, set[str]]  # by login, as written. This is students' data.
    file: TomlFile

    @property
    def lessons(self) -> dict[str, int]:
        """Each lesson's week."""
        return {name: week.number or 0 for week in self.weeks for name in week.lessons}

    @property
    def last_week(self) -> int:
        return max(week.number or 0 for week in self.weeks)


def load_plan(course: Course) -> Plan | None:
    """The course's plan, or None if it has none. A fault raises CourseError, with its line."""
    path = course.root / FILE
    return _Reader(course, TomlFile(path)).plan() if path.exists() else None


def read_plan(course: Course, text: str) -> Plan:
    return _Reader(course, TomlFile(course.root / FILE, text)).plan()


def save_plan(course: Course, text: str) -> Plan:
    """Make `text` the course's plan, unless it is faulty."""
    plan = read_plan(course, text)
    write_whole((course.root / FILE).resolve(), text.encode())
    return plan


def set_due(course: Course, name: str, due: datetime | None) -> None:
    """Set or remove a due date, given in naive UTC. The rest of the file stays as it is."""
    with course.lock():
        plan = load_plan(course)
        if plan is None or name not in plan.assignments:
            raise CourseError(f"{name} is not in {FILE}, which holds the due dates. Add it there.")
        save_plan(course, with_due_dates(plan, {name: due}, course.zone))


def with_due_dates(plan: Plan, dates: Mapping[str, datetime | None], zone: tzinfo | None) -> str:
    """The plan's text, with these due dates in place of its own."""
    document: Any = tomlkit.parse(plan.file.text)
    for name, due in dates.items():
        _, week, _, index = plan.assignments[name].place
        entries = document["week"][week]["assignments"]
        entry = entries[index]
        dated = {"due": tomlkit.value(written_time(due, zone))} if due else {}
        if isinstance(entry, tomlkit.items.Table):
            entry.update(dated) if due else entry.pop("due", None)
            continue
        fields = {"name": entry} if isinstance(entry, str) else dict(entry)
        fields.pop("due", None)
        fields = {"name": fields["name"], **dated, **fields}
        pairs = (f"{key} = {tomlkit.item(value).as_string()}" for key, value in fields.items())
        entries[index] = tomlkit.value(f"{{ {', '.join(pairs)} }}")
    return document.as_string()


def written_time(moment: datetime, zone: tzinfo | None) -> str:
    """A time in TOML, on the clocks of `zone`. An hour that they show twice takes its offset."""
    local = moment.replace(tzinfo=UTC).astimezone(zone)
    on_the_clock = local.replace(tzinfo=None, fold=0)
    return (on_the_clock if to_utc(on_the_clock, zone) == moment else local).isoformat(" ")


class _Reader:
    """Checks each value on its way from the file into a Plan."""

    def __init__(self, course: Course, file: TomlFile) -> None:
        self.course, self.file = course, file
        self.placed: dict[str, Place] = {}
        self.assignments: dict[str, PlannedAssignment] = {}
        self.lessons, self.sources = list(all_lessons(course)), course.assignments()

    def plan(self) -> Plan:
        if self.number(("format",), self.file.holds.get("format", FORMAT)) > FORMAT:
            raise self.file.fault(("format",), "a newer fluidlib wrote this. Upgrade to use it.")
        keys = ("format", "title", "start", "drop_lowest", "week", "excused")
        top = self.file.table((), self.file.holds, keys)
        start = self.start(top.get("start"))
        weeks: list[Week] = []
        for index, (place, entry) in enumerate(self.listed(("week",), top.get("week", []))):
            number = 1 + sum(week.number is not None for week in weeks)
            weeks.append(self.week(place, entry, number, start + index * WEEK))
        if not any(week.number for week in weeks):
            raise self.file.fault(("week",), "the plan has no week. Start each with [[week]].")
        title = self.words(("title",), top.get("title", "")) or self.course.course_id
        drop_lowest = self.drop_lowest(top.get("drop_lowest", 0))
        excused = dict(self.excused(("excused",), top.get("excused", {})))
        return Plan(title, start, weeks, self.assignments, drop_lowest, excused, self.file)

    def start(self, value: object) -> date:
        if not isinstance(value, date) or value.year not in YEARS:
            raise self.file.fault(("start",), "give the first day, as start = 2027-01-11.")
        return date(value.year, value.month, value.day)

    def drop_lowest(self, value: object) -> int:
        number = self.number(("drop_lowest",), value)
        counted = sum(each.weight > 0 for each in self.assignments.values())
        if number % 1 or number >= max(counted, 1):
            raise self.file.fault(
                ("drop_lowest",),
                f"drop_lowest must be a whole number, under the {counted} assignments that count.",
            )
        return int(number)

    def week(self, place: Place, entry: object, number: int, start: date) -> Week:
        table = self.file.table(place, entry, ("lessons", "assignments", "title", "break"))
        if "break" in table:
            if len(table) > 1:
                raise self.file.fault((*place, "break"), "give a break a [[week]] of its own.")
            name = "Break" if table["break"] is True else table["break"]
            return Week(None, start, self.words((*place, "break"), name), [], [])
        lessons = [
            self.placed_once(at, self.named(at, value, self.lesson))
            for at, value in self.listed((*place, "lessons"), table.get("lessons", []))
        ]
        assignments = [
            self.planned(at, value, number)
            for at, value in self.listed((*place, "assignments"), table.get("assignments", []))
        ]
        title = self.words((*place, "title"), table.get("title", ""))
        return Week(number, start, title, lessons, assignments)

    def planned(self, place: Place, entry: object, week: int) -> str:
        entry = {"name": entry} if isinstance(entry, str) else entry
        table = self.file.table(place, entry, ("name", "due", "weight"))
        at = (*place, "name")
        name = self.placed_once(at, self.named(at, table.get("name"), self.assignment))
        due = self.due((*place, "due"), table["due"]) if "due" in table else None
        weight = self.number((*place, "weight"), table.get("weight", 1))
        self.assignments[name] = PlannedAssignment(week, due, weight, place)
        return name

    def due(self, place: Place, value: object) -> datetime:
        zone = self.course.zone
        if isinstance(value, str):
            try:
                return parse_time(value, zone)
            except ValueError as error:
                raise self.file.fault(place, f"{error}.") from None
        if not isinstance(value, date) or value.year not in YEARS:
            raise self.file.fault(place, "write it as due = 2027-02-12 17:00:00, or leave it out.")
        is_day = not isinstance(value, datetime)
        return to_utc(datetime.combine(value, time(23, 59, 59)) if is_day else value, zone)  # type: ignore[arg-type]

    def excused(self, place: Place, table: object) -> Iterator[tuple[str, set[str]]]:
        if not isinstance(table, dict):
            raise self.file.fault(place, 'write [excused], and under it lines as jdoe = ["ps04"].')
        for key, value in table.items():
            at = (*place, key)
            if isinstance(value, dict):  # TOML reads the login j.doe as a table j
                yield from self.excused(at, value)
            else:
                names = {self.named(*each, self.assignment) for each in self.listed(at, value)}
                yield ".".join(map(str, at[1:])), names

    def lesson(self, name: str) -> str:
        return lesson_name(name, self.lessons)

    def assignment(self, name: str) -> str:
        """One whose source is deleted keeps its marks, and so may keep its weight."""
        try:
            return resolve(name, self.sources)
        except CourseError:
            return resolve(name, sorted({*self.sources, *self.in_gradebook}))

    @cached_property
    def in_gradebook(self) -> list[str]:
        with self.course.gradebook() as gradebook:
            return [row.name for row in gradebook.assignments]

    def named(self, place: Place, value: object, find: Callable[[str], str]) -> str:
        if not isinstance(value, str | int) or isinstance(value, bool):
            raise self.file.fault(place, 'a name is missing, such as "04_meters" or "ps04_meters".')
        try:
            return find(str(value))
        except CourseError as error:
            raise self.file.fault(place, str(error)) from None

    def placed_once(self, place: Place, name: str) -> str:
        if (first := self.placed.setdefault(name, place)) != place:
            line = self.file.line(first)
            raise self.file.fault(place, f"{name} is on line {line} already. Take one out.")
        return name

    def listed(self, place: Place, value: object) -> list[tuple[Place, Any]]:
        if not isinstance(value, list):
            raise self.file.fault(place, f"{place[-1]} must be a list, in square brackets.")
        return [((*place, index), item) for index, item in enumerate(value)]

    def number(self, place: Place, value: object) -> float:
        if (
            not isinstance(value, int | float)
            or isinstance(value, bool)
            or not 0 <= value < math.inf
        ):
            raise self.file.fault(place, f"{place[-1]} must be a number, 0 or more, not in quotes.")
        return float(value)

    def words(self, place: Place, value: object) -> str:
        if not isinstance(value, str):
            raise self.file.fault(place, f"{place[-1]} must be text, in quotes.")
        return " ".join(value.split())
