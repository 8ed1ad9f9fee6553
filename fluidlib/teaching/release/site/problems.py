"""A page of problems for each lesson. Drawn variants are its data, and problems.js marks them."""

import json
from html import escape
from typing import TYPE_CHECKING
from urllib.parse import quote

from fluidlib.drills import _html
from fluidlib.drills._problem import Choice, Problem
from fluidlib.drills._reading import size_of
from fluidlib.drills._text import html, plural
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.lessons import all_lessons
from fluidlib.teaching.release.problems import bank

if TYPE_CHECKING:
    from fluidlib.teaching.release.site.contents import Site

_VARIANTS = 10  # of each problem, in each system of units
_UNITS = (
    '<p class="units" hidden><label>Units <select><option value="si">SI</option>'
    '<option value="us">US customary</option></select></label></p>'
    "<noscript><p>Marking needs JavaScript. The working is here without it.</p></noscript>"
)


def add_pages(site: "Site", course: Course | None) -> None:
    """Follow the site's lessons with their problems, and link each lesson to its own."""
    from fluidlib.teaching.release.site.contents import Page

    known, added, after = all_lessons(course), [], 0
    for place, page in enumerate(site.pages):
        lesson = known.get(page.name.removeprefix("notebooks/"))
        if not lesson:
            continue
        after = place + 1
        if entries := bank.of_lesson(course, lesson.name):
            name = f"problems/{lesson.name}"
            drawn = {entry.name: _variants(entry) for entry in entries}
            site.files[f"{name}.js"] = f"const PROBLEMS = {json.dumps(drawn)};\n".encode()
            sections = "".join(_section(entry, drawn[entry.name]["si"][0]) for entry in entries)
            added.append(Page("Problems", name, _page(lesson.name, lesson.title, sections)))
            link = f'<a href="../{quote(name)}.html">Answer these problems here</a>'
            invitation = _html.UNRUN.replace("Run the cell to", "Run the cell in JupyterLab to")
            if invitation in page.html:
                page.html = page.html.replace(invitation, f"{link}. {invitation}")
            else:
                page.html += f"<p>{link.replace('these', 'its')}.</p>"
    site.pages[after:after] = added


def _variants(entry: bank.Entry) -> dict[str, list[str]]:
    return {
        system: [_variant(one) for one in entry.variants("site", _VARIANTS, system == "us")]
        for system in ("si", "us")
    }


def _page(lesson: str, title: str, sections: str) -> str:
    return (
        f"<h1>Problems for {escape(title)}</h1>"
        f'<p>Work each on paper, with what <a href="../notebooks/{quote(lesson)}.html">the lesson'
        f"</a> taught, and type the number in the unit shown.</p>{_UNITS}{sections}"
        '<link rel="stylesheet" href="../_static/problems.css">'
        f'<script src="{quote(lesson)}.js"></script><script src="../_static/problems.js"></script>'
    )


def _section(entry: bank.Entry, first: str) -> str:
    problem = entry.draw("")
    return (
        f'<h2>{html(entry.title)}</h2><div class="problem" data-name="{entry.name}">'
        f'<p class="worth">{plural(problem.total, "mark")}, about {problem.minutes} min</p>'
        f'<div class="variant">{first}</div>'
        '<p><button type="button" class="again" hidden>New numbers</button></p></div>'
    )


def _variant(problem: Problem) -> str:
    forms = (
        f"<form>{_html.question(problem, letter)}"
        + (_options(part) if isinstance(part, Choice) else _box(part, letter, len(problem.asked)))
        + f'<p class="verdict" role="status"></p></form>{_html.working(part)}'
        for letter, part in problem.asked.items()
    )
    return _html.setting(problem) + "".join(forms)


def _options(part: Choice) -> str:
    labels = (
        f'<label class="option"><input type="radio" name="choice" '
        f'data-why="{escape(html(part.wrong.get(option, "")))}"><span>{html(option)}</span></label>'
        for option in part.options
    )
    return (
        f'<div role="radiogroup" aria-label="{escape(part.question)}">{"".join(labels)}</div>'
        "<p><button>Check</button></p>"
    )


def _box(part: Problem, letter: str, parts: int) -> str:
    size = size_of(part.unit)
    key = {
        "answer": part.answer / size,
        "tolerance": part.tolerance,
        "unit": part.unit,
        "quoted": part.quote(part.answer),
        "mistakes": [[value / size, html(words)] for words, value in part.mistakes.items()],
    }
    name = "Answer" + f" to ({letter})" * (parts > 1) + f", in {part.unit}" * bool(part.unit)
    return (
        f'<p class="answer"><input type="text" aria-label="{escape(name)}" autocomplete="off" '
        f'autocapitalize="off" spellcheck="false" data-key="{escape(json.dumps(key))}">'
        f"<span>{escape(part.unit)}</span><button>Check</button></p>"
    )
