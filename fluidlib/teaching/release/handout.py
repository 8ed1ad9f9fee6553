"""A lesson as a PDF: pages to hand out, or slides to project."""

import io
import math
import re
from collections.abc import Callable, Iterable, Iterator
from importlib.resources import files
from pathlib import Path

from PIL import Image

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.lessons import Lesson
from fluidlib.teaching.release import typesetting
from fluidlib.teaching.release import typst_markup as markup
from fluidlib.teaching.release.lesson_blocks import Block, blocks_of, parts_of

# Room on a slide is reckoned in lines of its text. One that overflows all the same goes on.
_SLIDE_LINES = 13
_SQUARE_LINES = 22  # what a square picture would take, if four fifths of the slide wide
_LINE_LETTERS = 76
_MOST_CODE = 12  # lines
# A very short sentence stays with the one before it.
_SENTENCE_END = re.compile(
    r"(?<!\b[A-Z]\.)(?<!\b(?:e\.g|i\.e|Fig)\.)(?<=[.?!])\s+(?=[A-Z])(?![^.?!]{0,16}[.?!](?:\s|$))"
)


def write_handout(
    lesson: Lesson,
    path: Path,
    warn: Callable[[str], object],
    slides: bool = False,
    answers: bool = False,
    code: bool = True,
    letter: bool = False,
    course: Course | None = None,
) -> None:
    """Write `lesson` to `path`, whole or not at all. `warn` is told of whatever is left out."""
    if path.suffix.lower() != ".pdf":
        raise CourseError(f"The handout is a PDF, so end its name in .pdf, not {path.name}.")
    typesetting.require()
    blocks = list(blocks_of(lesson, course, answers, warn))
    blocks = [block for block in blocks if code or block.kind not in ("code", "drawing")]
    title, name = markup.text(lesson.name), lesson.name
    if first := next((block for block in blocks if block.tag.name == "h1"), None):
        blocks = [block for block in blocks if block is not first]
        title, name = markup.inside(first.tag), markup.plain(first.words)
    paper = markup.string("us-letter" if letter else "a4")
    form = "deck.with(" if slides else f"handout.with(paper: {paper}, "
    opening = f'#import "style.typ": *\n#show: {form}name: {markup.string(name)}, title: [{title}])'
    body = _slides(blocks, title) if slides else _pages(blocks)
    style = files(__package__).joinpath("handout.typ").read_bytes()
    typesetting.write_pdf(path, "\n\n".join([opening, *body]), {"style.typ": style}, warn)


def _pages(blocks: Iterable[Block]) -> Iterator[str]:
    for step in _steps(blocks):
        for block in step:
            if block.tag.name == "details":
                inside = "\n\n".join(_pages(parts_of(block.tag)))
                yield f"#fold([{_label(block)}])[{inside}]"
            elif block.kind == "problem":
                yield "#problem[{}]".format("\n\n".join(_pages(parts_of(block.tag))))
            else:
                # A picture stays with its caption, and a formula with the words that lead to it.
                yield _set(block) if block is step[-1] else f"#block(sticky: true)[{_set(block)}]"


def _slides(blocks: Iterable[Block], heading: str, label: str = "") -> Iterator[str]:
    """A heading or a fold-out starts a slide, and so does whatever the last has no room for."""
    shown = (item for block in blocks if _suits_a_slide(block) for item in _items(block))
    room, section, is_under_picture = 0.0, "none", False
    for step in _steps(shown):
        first, lines = step[0], sum(map(_lines, step))
        if first.kind == "heading":
            heading, room = markup.inside(first.tag), 0
            section = f"[{heading}]" if first.tag.name in ("h1", "h2") and not label else section
        elif first.kind == "problem":
            yield f"#slide([{heading}], label: [{label}], section: {section})"
            yield from _problem_slides(list(parts_of(first.tag)), heading)
            room, section = 0, "none"
        elif first.tag.name == "details":
            titles = (heading, _label(first)) if first.kind == "answer" else (_label(first), label)
            yield from _slides(parts_of(first.tag), *titles)
            room = 0
        elif (
            is_under_picture and _is_paragraph(step) and _lines(Block("caption", first.tag)) < room
        ):
            yield _set(Block("caption", first.tag))  # it says what to see there
            room = 0
        else:
            if is_under_picture or lines > room:
                yield f"#slide([{heading}], label: [{label}], section: {section})"
                room, section = _SLIDE_LINES, "none"
            body = "\n\n".join(map(_as_points, step))
            if step[-1].kind == "caption" and _lines(first) >= _SLIDE_LINES:
                body = f"#beside([{_set(first)}])[{_set(step[-1])}]"
            yield body if first.kind == "picture" else f"#together[{body}]"
            room = 0 if step[-1].kind == "caption" else room - lines
        is_under_picture = first.kind == "picture"


def _problem_slides(parts: list[Block], heading: str) -> Iterator[str]:
    """The whole problem beside its sketch, to be worked in the room, and then its answers."""
    shown = [part for part in parts if part.kind != "answer"]
    at = next((index for index, part in enumerate(shown) if part.kind == "picture"), 0)
    given, asked = ("\n\n".join(map(_set, each)) for each in (shown[:at], shown[at + bool(at) :]))
    sketch = f"[{markup.picture_of(shown[at].tag, '100%')}]" if at else "none"
    yield f"#posed([{given}], {sketch})[{asked}]"
    folds = [part for part in parts if part.kind == "answer"]
    worked: list[Block] = []
    for fold in folds:
        # A part starts with its letter in bold, and is put again above its own answer.
        led = [p for p in parts[: parts.index(fold)] if p.tag.name == "p" and p.tag.b]
        worked += [Block("question", p.tag) for p in led[-1:] if len(folds) > 1]
        worked += parts_of(fold.tag)
    if folds:
        yield from _slides(worked, heading, _label(folds[0]))


def _steps(blocks: Iterable[Block]) -> list[list[Block]]:
    """`blocks` in groups that are read as one: a sentence that runs through a formula, say."""
    steps: list[list[Block]] = []
    for block in blocks:
        if steps and _continues(steps[-1][-1], block):
            steps[-1].append(block)
        else:
            steps.append([block])
    return steps


def _continues(before: Block, block: Block) -> bool:
    if (before.kind, block.kind) == ("picture", "caption"):
        return True
    if (before.kind, block.kind) == ("code", "printed"):
        return _lines(before) + _lines(block) <= _SLIDE_LINES + 2
    if not {before.kind, block.kind} <= {"text", "question"}:
        return False
    leads_on = before.tag.name == "p" and before.words.endswith((":", ","))
    is_answered = before.kind == "question" and block.tag.name == "ol"
    runs_on = block.tag.name == "p" and block.words[:1].islower()
    return leads_on or is_answered or runs_on or block.words.startswith(markup.DISPLAYED)


def _set(block: Block) -> str:
    if block.kind == "picture":
        image = markup.picture_of(block.tag).removeprefix("#").removesuffix(";")
        return f"#picture({image})"
    body = markup.convert(block.tag).strip()
    return f"#{block.kind}[{body}]" if block.kind in ("question", "caption", "printed") else body


def _label(fold: Block) -> str:
    if not fold.tag.summary:
        return "Answer"
    return re.sub(r"(?i) \\\(click[^()]*\)", "", markup.inside(fold.tag.summary)).strip()


def _is_paragraph(step: list[Block]) -> bool:
    return [(block.kind, block.tag.name) for block in step] == [("text", "p")]


def _suits_a_slide(block: Block) -> bool:
    is_long = block.kind == "code" and block.tag.get_text().count("\n") >= _MOST_CODE
    return block.kind != "drawing" and not is_long and block.tag.name != "hr"


def _items(block: Block) -> Iterator[Block]:
    """A list as one list for each item, so that a slide can end after any."""
    if block.tag.name not in ("ul", "ol"):
        yield block
        return
    start = str(block.tag.get("start"))
    items = block.tag.find_all("li", recursive=False)
    for number, item in enumerate(items, int(start) if start.isdecimal() else 1):
        single = markup.parse(f'<{block.tag.name} start="{number}">').find_all(block.tag.name)[0]
        single.append(item)
        yield Block(block.kind, single)


def _as_points(block: Block) -> str:
    """From the back of a room, a sentence is easier to find at the start of a line."""
    if block.tag.name != "p" or block.kind != "text" or block.words.startswith(markup.DISPLAYED):
        return _set(block)
    for words in block.tag.find_all(string=True, recursive=False):
        words.replace_with(_SENTENCE_END.sub(markup.PARAGRAPH_BREAK, words))
    first, *others = _set(block).split("\n\n") if not block.tag.img else [_set(block)]
    opening = f"#point(marker: none)[{first}]" if block.words[:1].islower() else f"#point[{first}]"
    return "\n".join([opening, *(f"#point[{sentence}]" for sentence in others)])


def _lines(block: Block) -> float:
    """About how much of a slide `block` takes, with the space after it."""
    if block.kind == "picture":
        return min(_SQUARE_LINES * _height_over_width(block), _SLIDE_LINES)
    if block.tag.name == "pre":
        return 1.2 + 0.75 * len(block.tag.get_text().splitlines())
    if block.tag.name == "table":
        return 0.5 + 1.2 * len(block.tag.find_all("tr"))
    words = re.sub(r"\\[a-zA-Z]+|[{}_^]", "", markup.plain(block.words))
    if block.words.startswith(markup.DISPLAYED):
        return 2.6
    if block.kind == "caption":
        return 0.85 * math.ceil(0.8 * len(words) / _LINE_LETTERS)
    points = _SENTENCE_END.split(words) if _is_paragraph([block]) else [words]
    lines = sum(math.ceil(len(point) / _LINE_LETTERS) + 0.25 for point in points)
    return lines + (block.kind == "question")


def _height_over_width(picture: Block) -> float:
    try:
        with Image.open(io.BytesIO(markup.content_of(picture.tag))) as image:
            return image.height / image.width
    except OSError:  # SVG, or damaged, which setting it will report
        return 0.4
