"""Make a notebook's links follow the plan: none is dead, and "next" is the term's next lesson."""

import posixpath
import re
from collections.abc import Collection, Container
from urllib.parse import unquote

from fluidlib.teaching.course.cells import Cell, new_cell

_CODE = r"(?P<ticks>`+)(?s:.+?)(?P=ticks)|"
_TEXT = r"(?<![!\\])\[(?P<text>(?:\\.|[^][\\]|\[[^][]*\])*)\]"
_ADDRESS = r"""(?P<address><[^<>\n]*>|(?:[^\s()<>]|\([^\s()]*\))+)(?: +(?:"[^"]*"|'[^']*'))?"""
_LINKS = [
    re.compile(_CODE + rf"{_TEXT}\( *{_ADDRESS} *\)"),
    re.compile(
        _CODE + r"""<a\s[^>]*?href=["'](?P<address>[^"']*)["'][^>]*>(?P<text>(?s:.*?))</a>"""
    ),
]
_DEFINITION = re.compile(rf"(?m)^ {{0,3}}\[(?P<label>[^][]+)\]: +{_ADDRESS} *$")
_LOCAL = re.compile(r"(?!/|www\.)([^:#?]+(?:\.[A-Za-z]\w{1,4}|/))(?:[#?].*)?")
_TO_ASSIGNMENT = re.compile(r"\]\(\.\./exercises/([^/()]+)/")
_TO_LESSON = re.compile(r"\]\((?:\./)?([^()/#:]+)\.ipynb[#)]")
_SENTENCE_END = re.compile(r"(?<=[.?!]) +(?=[\[A-Z])")
_MAP = "## The map\n"


def without_dead_links(text: str, place: str, files: Collection[str]) -> str:
    """The markdown of the notebook at `place`, with a link to none of `files` as plain text."""

    def is_dead(link: re.Match[str]) -> bool:
        if not (path := _local(link)):
            return False
        target = posixpath.normpath(posixpath.join(posixpath.dirname(place), unquote(path)))
        return target not in files and not any(name.startswith(f"{target}/") for name in files)

    for pattern in _LINKS:
        text = pattern.sub(lambda link: link["text"] if is_dead(link) else link[0], text)
    for found in list(filter(is_dead, _DEFINITION.finditer(text))):
        label = re.escape(found["label"])
        uses = rf"(?i)\[([^][]*)\]\[{label}\]|\[({label})\](?:\[\]|(?![(\[]))"
        text = re.sub(uses, r"\1\2", text.replace(found[0], ""))
    return text


def _local(link: re.Match[str]) -> str | None:
    """The file or folder that a link leads to, unless it leads out of the course or is code."""
    found = _LOCAL.fullmatch((link["address"] or "").strip("<>"))
    return found[1] if found else None


def lead_on(
    cells: list[Cell], following: str | None, words: str, assignments: Container[str], stock: str
) -> None:
    """End a lesson with `words`, in place of what it says of a lesson other than the `following`.

    A stock lesson closes on a paragraph that links to its assignment, and then to the next lesson.
    Only a sentence of its text, `stock`, is ever taken out. Any other is the lecturer's.
    """
    closings = [
        (any(_is_in(stock, each) for each in _SENTENCE_END.split(text)), number, at)
        for number, cell in enumerate(cells)
        for at, text in enumerate(cell["source"].split("\n\n"))
        if stock and cell["cell_type"] == "markdown" and _TO_ASSIGNMENT.search(text)
    ]
    if not closings:
        cells.append(new_cell("markdown", words))
        return
    _, number, at = max(closings)
    paragraphs = cells[number]["source"].rstrip().split("\n\n")
    end = at + 1 + (at + 1 < len(paragraphs) and bool(_TO_LESSON.search(paragraphs[at + 1])))
    sentences = _SENTENCE_END.split(" ".join(paragraphs[at:end]))
    task = max(index for index, text in enumerate(sentences) if _TO_ASSIGNMENT.search(text))
    onward = [i for i, text in enumerate(sentences) if i > task and _TO_LESSON.search(text)]
    unfit: set[int] = set()
    if {name for i in onward for name in _TO_LESSON.findall(sentences[i])} - {following}:
        unfit.update(range(task + 1, onward[-1] + 1))
    if not any(name in assignments for name in _TO_ASSIGNMENT.findall(sentences[task])):
        unfit.add(task)
    kept = [text for i, text in enumerate(sentences) if not (i in unfit and _is_in(stock, text))]
    body = paragraphs[at:end] if kept == sentences else [" ".join(kept)]
    cells[number]["source"] = "\n\n".join(
        filter(None, [*paragraphs[:at], *body, words, *paragraphs[end:]])
    )


def redraw_map(cells: list[Cell], words: str, stock: str) -> bool:
    """Put `words` in place of the first lesson's map of the course, if that is as in `stock`."""
    for cell in cells:
        before, heading, section = cell["source"].partition(_MAP)
        linked = list(_TO_LESSON.finditer(section))
        if linked and cell["cell_type"] == "markdown":
            *opening, first = _SENTENCE_END.split(section[: linked[0].start()].strip())
            last, _, after = section[linked[-1].end() :].partition("\n\n")
            if _is_in(stock, first + section[linked[0].start() : linked[-1].end()] + last):
                parts = [before + heading.strip(), " ".join(opening), words, after]
                cell["source"] = "\n\n".join(filter(None, parts))
                return True
    return False


def _is_in(whole: str, part: str) -> bool:
    return "".join(part.split()) in "".join(whole.split())


def moved_up(text: str, folder: str) -> str:
    """The markdown of a page in `folder`, with its links leading from the folder above."""
    return _LINKS[0].sub(
        lambda link: link[0].replace("](", f"]({folder}/") if _local(link) else link[0], text
    )
