"""A problem in HTML, for the notebook, the site and the quizzes."""

import re
from base64 import b64encode
from html import escape
from string import ascii_uppercase as CAPITALS

from fluidlib.drills._problem import Choice, Problem
from fluidlib.drills._text import html, plural

UNRUN = "Run the cell to type answers, and for numbers of your own in SI or US units."


def setting(problem: Problem, heading: str = "", source: str = "") -> str:
    """The problem's words and its sketch, which is inline unless `source` gives its address."""
    stop = "" if heading.endswith("?") else "."
    bold = f"<b>{html(heading)}{stop}</b> " if heading else ""
    words = f"<p>{bold}{html(problem.question)}</p>"
    if problem.constants:
        words += f"<p>{html(problem.constants)}</p>"
    if not (sketch := problem.sketch):
        return words
    source = source or "data:image/svg+xml;base64," + b64encode(sketch.svg().encode()).decode()
    return (
        f'{words}<p><img src="{source}" alt="{escape(sketch.alt)}" width="{sketch.size()[0]}" '
        'style="max-width:100%;height:auto"></p>'
    )


def question(problem: Problem, letter: str) -> str:
    """A part's words and marks. The one answer of a problem without parts has none."""
    part = problem.asked[letter]
    if not part.question:
        return ""
    label = f"<b>({letter})</b> " if len(problem.asked) > 1 else ""
    return f"<p>{label}{html(part.question)} [{plural(part.marks, 'mark')}]</p>"


def options(part: Choice) -> str:
    lines = (f"{key}. {html(text)}" for key, text in zip(CAPITALS, part.options, strict=False))
    return f"<p>{'<br>'.join(lines)}</p>"


def steps(part: Problem | Choice) -> str:
    """The working, which ends on the answer."""
    return f"<ol>{''.join(f'<li>{html(step)}</li>' for step in solution(part))}</ol>"


def solution(part: Problem | Choice) -> list[str]:
    """The lines of the working, and then the answer unless the last of them states it."""
    answer = part.right if isinstance(part, Choice) else part.quote(part.answer)
    stated = part.working and re.search(rf"(?<![\d.−]){re.escape(answer)}", part.working[-1])
    return [*part.working] if stated else [*part.working, f"Answer: {answer}"]


def working(part: Problem | Choice) -> str:
    return f"<details><summary>Working</summary>{steps(part)}</details>"


def still(problem: Problem, heading: str) -> str:
    """The whole problem to read, with its working folded away."""
    parts = (
        question(problem, letter)
        + (options(part) if isinstance(part, Choice) else "")
        + working(part)
        for letter, part in problem.asked.items()
    )
    frame = "border-left:4px solid #888;padding:2px 12px;margin-bottom:1em;max-width:700px"
    return f'<div style="{frame}">{setting(problem, heading)}{"".join(parts)}</div>'


def unrun(*stills: str) -> str:
    """What a notebook shows until its cell is run."""
    return f"{''.join(stills)}<p><i>{UNRUN}</i></p>"
