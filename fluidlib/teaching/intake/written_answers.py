"""Finding a written answer wherever the student put it, so that the marker sees all of it.

Whatever might be one counts. The worst that can follow is that a person looks at a blank.
"""

import base64
import html
import mimetypes
import re
import warnings
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache

from fluidlib.checks.cases import FILE_NAME
from fluidlib.tables._decoding import decode
from fluidlib.teaching.course.cell_outputs import printable
from fluidlib.teaching.course.cells import Cell, grade_id, is_answer
from fluidlib.teaching.intake.side_files import find
from fluidlib.teaching.intake.submission import RECEIPTS, Submission, Unreadable
from fluidlib.teaching.intake.submitted_cells import Entry

LONGEST = 20_000
_MOST_NOTEBOOKS, _MOST_CELLS = 5, 50
_PICTURE_BYTES = 25_000_000  # of all the files that one notebook shows
_PICTURES = r"(?i).*\.(png|jpe?g|gif|webp|svg)"
_TEXTS = r"(?i).*\.(txt|md|tex)"
_DOCUMENTS = r"(?i).*\.(pdf|docx?|odt|rtf|pages|pptx?|xlsx?|one|html?|hei[cf]|tiff?|bmp|avif|jfif)"
_DATA = r"(?i).*\.(csv|tsv|dat|inp|json|np[yz]|pkl|pyc|toml|ya?ml|ini|cfg|lock|log)"
_TYPED_BYTES = 50_000  # a web page this small is a platform's text box, and no export
_LINK = re.compile(
    r"""!\[[^\]]{0,999}\]\(\s*<?([^)>"\n]{1,300}?)>?\s*["')]|<img\b[^>]{0,999}?src=["']?([^"'>]+)"""
)
_REMARK = re.compile(
    r'''"""(?s:.*?)"""|\'\'\'(?s:.*?)\'\'\'|(?:[ \t]*#.*\n?)+|"[^"\n]*"|'[^'\n]*\''''
)
_HEADING = re.compile(r"(?i)\W*(expla|written|answer to|question|q ?\d)")
_SHOWS_A_FILE = re.compile(r"(?i)\b(image|imread|svg)\b|\.(png|jpe?g)\b")
# How many words make a remark more than a label: in a code cell of the student's own, beside a
# function or at its end, and among its lines; and anywhere after a heading such as "Q8:".
_OWN, _BESIDE, _INSIDE, _HEADED = 4, 6, 22, 2


@dataclass
class Find:
    """Something that may be part of an answer."""

    place: str
    text: str = ""
    pictures: list[str] = field(default_factory=list)  # as data: addresses
    is_near: bool = False  # or likely for another reason, and so shown even beside a full answer


class Enclosures:
    """The other files of a submission, as the notebook `file` sees them."""

    def __init__(self, submission: Submission, file: str, given: dict[str, bytes]) -> None:
        self._file, self._room = file, _PICTURE_BYTES
        self._files = given | submission.files
        self._submission, self._notebooks = submission, submission.notebooks()
        others = {*RECEIPTS, FILE_NAME, *given, *self._notebooks}
        sent = dict.fromkeys(submission.left_out, b"") | submission.files
        self.own = {name: content for name, content in sent.items() if name not in others}
        self._shown: set[str] = set()
        self.absent: list[str] = []  # pictures that a cell names, and that were not handed in

    def linked_from(self, markdown: str) -> dict[str, str]:
        """The pictures that `markdown` shows from files, by the address that it uses."""
        names = [name for name in self._files if re.fullmatch(_PICTURES, name)]
        found = {}
        for address in dict.fromkeys(one or other for one, other in _LINK.findall(markdown)[:50]):
            if address.startswith(("attachment:", "data:")):
                continue
            if (name := find(address, names, self._file)) is None:
                self.absent.append(address[:100])
            elif picture := self._picture(name):
                found[address] = picture
                if " " not in address:  # or markdown takes it for no link at all
                    self._shown.add(name)
        return found

    def loose(self, traced: Collection[str]) -> Iterator[Find]:
        """The student's files that no cell has shown, and their notebooks other than `traced`."""
        for name, content in self.own.items():
            if name in self._shown or re.fullmatch(_DATA, name):
                continue
            place = f"In the file {name}"
            if re.fullmatch(_PICTURES, name) and (picture := self._picture(name)):
                yield Find(place, pictures=[picture])
            elif name.lower().endswith(".py"):
                if text := _remarks(_text(content), set(), is_own=False):
                    yield Find(place, text)
            elif re.fullmatch(_TEXTS, name) and name in self._files:
                if text := _text(content):
                    yield Find(place, text, is_near=True)
            elif text := _typed(name, content):
                yield Find(place, text, is_near=True)
            else:
                is_near = bool(re.fullmatch(_PICTURES, name) or re.fullmatch(_DOCUMENTS, name))
                yield Find(
                    f"{place}, which is in the student's folder in submitted/", "", [], is_near
                )
        for name in [name for name in self._notebooks if name not in traced][:_MOST_NOTEBOOKS]:
            yield from self._in_notebook(name)

    def _in_notebook(self, name: str) -> Iterator[Find]:
        """The prose and pictures of a notebook that is no copy of the handout."""
        place, cells = f"In the file {name}", []
        with suppress(Unreadable):
            cells = self._submission.cells(name)[0]
        entries = [Entry.of(cell) for cell in cells[:_MOST_CELLS] if isinstance(cell, dict)]
        texts = (_remarks(e.source, set(), True) if e.kind == "code" else e.source for e in entries)
        if any(entry.attached or entry.shown for entry in entries):
            place += ", which also has pictures"
        if text := "\n".join(filter(None, texts)).strip()[:LONGEST]:
            yield Find(place, text)

    def _picture(self, name: str) -> str | None:
        if not 0 < len(content := self._files.get(name, b"")) <= self._room:
            return None
        self._room -= len(content)
        kind = mimetypes.guess_type(name)[0] or "image/webp"
        return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def _text(content: bytes) -> str:
    try:
        with warnings.catch_warnings(action="ignore"):
            text = decode(content[: 2 * LONGEST], "")
    except ValueError:
        text = content[:LONGEST].decode(errors="replace")
    return printable(text.replace("\r\n", "\n")).strip()[:LONGEST]


def _typed(name: str, content: bytes) -> str:
    """What a student typed into a platform's text box, which comes as a small web page."""
    if not re.search(r"(?i)\.html?$", name) or len(content) > _TYPED_BYTES:
        return ""
    if re.search(r"(?i)<(img|a|iframe|video)\b", page := _text(content)):
        return ""  # the marker must open it
    lines = re.sub(r"(?i)<(br|/p|/div|/li|/h\d|/title)\b[^<>]*>", "\n", page)
    text = printable(html.unescape(re.sub(r"<[^<>]*>", "", lines)))
    return "\n".join(filter(None, map(str.strip, text.split("\n"))))


def strays(entries: list[Entry], template: list[Cell], index: int) -> Iterator[Find]:
    """What the student added outside the answer cell `index` that is not just code."""
    given = {part for cell in template for part in _parts(cell["source"])}
    question = index - 1 if index and not grade_id(template[index - 1]) else index
    latest = -1  # the cell of the handout that was passed last
    for entry in entries:
        cell = None if entry.origin is None else template[entry.origin]
        latest = latest if entry.origin is None else entry.origin
        is_near = question <= latest <= index
        pasted = [p for address, p in entry.attached.items() if not _is_given(address, template)]
        if entry.origin == index:
            unused = [p for a, p in entry.attached.items() if not _is_linked(a, entry.source)]
            find = Find("In the answer's cell", "", [*unused, *entry.shown])
        elif (
            cell
            and is_answer(cell)
            and cell["cell_type"] != "code"
            or cell
            and entry.says(cell["source"])
            and not pasted
        ):
            continue
        elif entry.kind != "code":
            text = _added(entry.source, given)
            is_reworded = cell and not set(_parts(cell["source"])) <= set(_parts(entry.source))
            # The handout may have been reworded since the student took their copy.
            if is_reworded and not is_near and _words(text) < _INSIDE:
                text = ""
            place = "In the question's cell" if cell and is_near else "In a text cell"
            find = Find(place, text, pasted)
        elif is_near and cell is None:
            find = Find("In a code cell", _added(entry.source, given), entry.shown)
        else:
            shown = entry.shown if _SHOWS_A_FILE.search(entry.source) else []
            find = Find("In a code cell", _remarks(entry.source, given, is_own=not cell), shown)
        if find.text or find.pictures:
            find.is_near = is_near
            yield find


@lru_cache(maxsize=256)  # most are the handout's
def _parts(text: str) -> list[str]:
    """Sentences and lines, less the sketches, which one edition has and another lacks."""
    text = re.sub(r"!\[[^\]]{0,999}\]\(attachment:[^)]*\)", "", text)
    return [part.strip() for part in re.split(r"\n|(?<=[.?!])\s", text) if part.strip()]


def _added(source: str, given: set[str]) -> str:
    lines = (" ".join(p for p in _parts(line) if p not in given) for line in source.split("\n"))
    return "\n".join(filter(None, lines))[:LONGEST]


def _remarks(code: str, given: set[str], is_own: bool) -> str:
    """The comments and strings that read as prose, and prose typed as if it were code."""
    code, found = code[:LONGEST], []
    for remark in _REMARK.finditer(code):
        line = code[code.rfind("\n", 0, remark.start()) + 1 :]
        is_inside = line[0].isspace() and code[remark.end() :].strip()
        is_numbered = not is_inside and re.match(r"\W*\d+[.):] ", remark[0])
        is_headed = is_numbered or _HEADING.match(remark[0])
        least = _HEADED if is_headed else _INSIDE if is_inside else _OWN if is_own else _BESIDE
        text = _added(remark[0], given)
        if _words(text) >= least or (is_own and "https://" in text):
            found.append(text)
    bare = _REMARK.sub("\n", code).split("\n")
    found += (line for line in bare if re.search(r"\b([^\W\d]++,? ){7}[^\W\d]+[ .]", line))
    return "\n".join(found)


def _words(text: str) -> int:
    """Words between spaces, so that code which was commented out counts for little."""
    spaced = re.findall(r"(?<![^\s\"'#])[^\W\d_]{2,}(?=[\s,.:;?!\"']|$)(?! *[=*/+-])", text)
    return len(spaced) + len(re.findall(r"[\u3040-\u9fff]", text)) // 2


def _is_given(address: str, template: list[Cell]) -> bool:
    return any(address.removeprefix("attachment:") in c.get("attachments", ()) for c in template)


def _is_linked(address: str, markdown: str) -> bool:
    return address.replace(" ", "%20") in markdown or f"<{address}>" in markdown
