"""Make a notebook's links follow the plan: none is dead, and "next" is the term's next lesson."""

import posixpath
import re
from collections.abc import Container
from urllib.parse import unquote

from fluidlib.teaching.course.cells import Cell, new_cell

_FILE = r"(?P<path>[^\s()<>:#\"']+\.[A-Za-z]\w{1,4})(?:#[^\s()\"']*)?"
_CODE = r"(?P<ticks>`+)(?s:.+?)(?P=ticks)|"
_LINKS = [
    re.compile(_CODE + rf"(?<![!\\])\[(?P<text>(?:\\.|[^][\\])*)\]\({_FILE}(?: \"[^\"]*\")?\)"),
    re.compile(_CODE + rf"<a\s[^>]*?href=[\"']{_FILE}[\"'][^>]*>(?P<text>(?s:.*?))</a>"),
]
_TO_ASSIGNMENT = re.compile(r"\]\(\.\./exercises/([^/()]+)/")
_TO_LESSON = re.compile(r"\]\((?:\./)?([^()/#:]+)\.ipynb[#)]")
_SENTENCE_END = re.compile(r"(?<=[.?!]) +(?=[\[A-Z])")
_MAP = "## The map\n"


def without_dead_links(text: str, place: str, files: Container[str]) -> str:
    """The markdown of the notebook at `place`, with a link to none of `files` as plain text."""

    def follow(link: re.Match[str]) -> str:
        if link["ticks"] or link["path"].startswith(("/", "www.")):
            return link[0]
        target = posixpath.normpath(posixpath.join(posixpath.dirname(place), unquote(link["path"])))
        return link[0] if target in files else link["text"]

    for pattern in _LINKS:
        text = pattern.sub(follow, text)
    return text


def lead_on(
    cells: list[Cell], following: str | None, words: str, assignments: Container[str]
) -> None:
    """End a lesson with `words`, in place of what it says of a lesson other than the `following`.

    A lesson closes on a paragraph that links to its assignment, and then to the next lesson.
    """
    closing = [
        c for c in cells if c["cell_type"] == "markdown" and _TO_ASSIGNMENT.search(c["source"])
    ]
    if not closing:
        cells.append(new_cell("markdown", words))
        return
    paragraphs = closing[-1]["source"].rstrip().split("\n\n")
    at = max(index for index, text in enumerate(paragraphs) if _TO_ASSIGNMENT.search(text))
    end = at + 1 + (at + 1 < len(paragraphs) and bool(_TO_LESSON.search(paragraphs[at + 1])))
    sentences = _SENTENCE_END.split(" ".join(paragraphs[at:end]))
    task = max(index for index, text in enumerate(sentences) if _TO_ASSIGNMENT.search(text))
    onward = [i for i, text in enumerate(sentences) if i > task and _TO_LESSON.search(text)]
    kept = list(sentences)
    if {name for i in onward for name in _TO_LESSON.findall(sentences[i])} - {following}:
        del kept[task + 1 : onward[-1] + 1]
    if not any(name in assignments for name in _TO_ASSIGNMENT.findall(sentences[task])):
        del kept[task]
    body = paragraphs[at:end] if kept == sentences else [" ".join(kept)]
    closing[-1]["source"] = "\n\n".join(
        filter(None, [*paragraphs[:at], *body, words, *paragraphs[end:]])
    )


def redraw_map(cells: list[Cell], words: str) -> bool:
    """Put `words` in place of the first lesson's map of the course. False if there is no map."""
    for cell in cells:
        before, heading, section = cell["source"].partition(_MAP)
        linked = list(_TO_LESSON.finditer(section))
        if linked and cell["cell_type"] == "markdown":
            opening = _SENTENCE_END.split(section[: linked[0].start()].strip())[:-1]
            after = section[linked[-1].end() :].partition("\n\n")[2]
            parts = [before + heading.strip(), " ".join(opening), words, after]
            cell["source"] = "\n\n".join(filter(None, parts))
            return True
    return False


def moved_up(text: str, folder: str) -> str:
    """The markdown of a page in `folder`, with its links leading from the folder above."""
    return _LINKS[0].sub(
        lambda link: link[0] if link["ticks"] else link[0].replace("](", f"]({folder}/"), text
    )
