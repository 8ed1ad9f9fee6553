"""A quiz's pools as Moodle XML: a category for each, as question/format/xml/format.php reads it."""

from base64 import b64encode
from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element

from fluidlib.drills import _html
from fluidlib.drills._problem import Choice, Problem
from fluidlib.drills._text import html
from fluidlib.teaching.release.problems.pools import Pool, Question, decimal
from fluidlib.teaching.release.problems.xml_writing import document, node


def write(title: str, pools: Sequence[Pool]) -> bytes:
    questions = []
    for pool in pools:
        # Two problems may share a title, and would then share a pool.
        names = title, pool.entry.lesson, f"{pool.title} [{pool.entry.name}]"
        path = "/".join(["$course$", "top", *(_plain(name).replace("/", "//") for name in names)])
        questions.append(node("question", node("category", node("text", path)), type="category"))
        for number, question in enumerate(pool.questions, 1):
            questions.append(_question(f"{_plain(pool.title)}, variant {number}", question))
    return document(node("quiz", *questions))


def _plain(name: str) -> str:
    """Moodle strips what looks like a tag from a name, and splits a category's at a slash."""
    return name.replace("<", "‹").replace(">", "›").strip("/ ") or "Quiz"


def _rich(tag: str, text: str, *more: Element, **attributes: str) -> Element:
    return node(tag, node("text", text), *more, format="html", **attributes)


def _question(name: str, question: Question) -> Element:
    part, files = question.part, []
    if question.sketch:
        file, content = question.sketch
        files = [node("file", b64encode(content).decode(), name=file, path="/", encoding="base64")]
    return node(
        "question",
        node("name", node("text", name)),
        _rich("questiontext", question.text("@@PLUGINFILE@@"), *files),
        _rich("generalfeedback", _html.steps(part)),
        node("defaultgrade", decimal(part.marks)),
        *(_options(part) if isinstance(part, Choice) else _numbers(question, part)),
        type="multichoice" if isinstance(part, Choice) else "numerical",
    )


def _options(part: Choice) -> Iterator[Element]:
    yield from (node("single", "true"), node("shuffleanswers", "true"))
    for option in part.options:
        feedback = _rich("feedback", html(part.wrong.get(option, "Right.")))
        yield _rich("answer", html(option), feedback, fraction=str(100 * (option == part.right)))


def _numbers(question: Question, part: Problem) -> Iterator[Element]:
    """Moodle takes the first answer that matches, so the right one leads."""
    mistakes = [(value, words, "0") for words, value in part.mistakes.items()]
    for value, words, fraction in [(part.answer, "Right.", "100"), *mistakes]:
        number = question.typed(value)
        yield node(
            "answer",
            node("text", decimal(number)),
            _rich("feedback", html(words)),
            node("tolerance", decimal(abs(number) * part.tolerance)),
            fraction=fraction,
        )
    yield from (node("unitgradingtype", "0"), node("showunits", "3"))  # a number with no unit
