"""Ready-made ways through the lessons, from routes.toml."""

import re
import tomllib
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path

from fluidlib.teaching.course.folder import resolve
from fluidlib.teaching.course.lessons import all_lessons, lesson_name


@dataclass(frozen=True)
class Route:
    title: str
    weeks: list[list[str]]  # the full names of each week's lessons


def routes() -> dict[str, Route]:
    stored, lessons = (
        tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8")),
        all_lessons(),
    )
    return {
        name: Route(
            route["title"],
            [[lesson_name(str(number), lessons) for number in week] for week in route["weeks"]],
        )
        for name, route in stored.items()
    }


def find_route(name: str) -> Route:
    known = routes()
    return known[resolve(name, list(known), "route")]


def with_routes_table(page: str) -> str:
    """The manual's `page`, with its table of the routes made anew."""
    known, lessons = routes(), all_lessons()
    rows = [["Week", *(f"`{name}`" for name in known)], ["---"] * (1 + len(known))]
    columns = zip_longest(*(route.weeks for route in known.values()), fillvalue=[])
    for number, weeks in enumerate(columns, 1):
        titles = ("; ".join(lessons[name].title for name in week) for week in weeks)
        rows.append([str(number), *(text.replace(" · ", " ") for text in titles)])
    left_out = (lessons.keys() - set(sum(route.weeks, [])) for route in known.values())
    rows.append(["Left out", *(", ".join(sorted(n[:2] for n in names)) for names in left_out)])
    table = "".join(f"| {' | '.join(row)} |\n" for row in rows)
    return re.sub(r"(?m)^\| Week \|.*\n(?:\|.*\n)*", lambda _: table, page, count=1)
