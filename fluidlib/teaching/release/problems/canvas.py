"""A quiz's pools as a QTI 1.2 package: a group for each, as Canvas's qti_exporter reads it."""

import hashlib
import io
import zipfile
from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element

from fluidlib.drills import _html
from fluidlib.drills._draw import written
from fluidlib.drills._problem import Choice, Problem
from fluidlib.drills._text import html
from fluidlib.teaching.release.problems.pools import Pool, Question, decimal
from fluidlib.teaching.release.problems.xml_writing import document, node

_SMALLEST = 0.1  # Canvas rounds what is typed to four decimals
_RESPONSE = "response1"


def write(title: str, pools: Sequence[Pool]) -> bytes:
    # Canvas overwrites what it imported before under the same identifier, so tie it to the content.
    words = [(q.problem.question, q.part.question) for pool in pools for q in pool.questions]
    name = "g" + hashlib.sha256(repr([title, words]).encode()).hexdigest()[:24]
    groups = [_group(f"{name}_{number}", pool) for number, pool in enumerate(pools, 1)]
    quiz = node(
        "assessment", node("section", *groups, ident="root_section"), ident=name, title=title
    )
    settings = node(
        "quiz",
        node("title", title),
        node("quiz_type", "assignment"),
        node("shuffle_answers", "true"),
        node("points_possible", decimal(sum(pool.marks for pool in pools))),
        node("allowed_attempts", "1"),
        node("show_correct_answers", "true"),
        node("available", "false"),
        identifier=name,
        xmlns="http://canvas.instructure.com/xsd/cccv1p0",
    )
    sketches = dict(q.sketch for pool in pools for q in pool.questions if q.sketch)
    namespace = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
    return _zipped(
        {
            "imsmanifest.xml": document(_manifest(name, list(sketches))),
            f"{name}/{name}.xml": document(node("questestinterop", quiz, xmlns=namespace)),
            f"{name}/assessment_meta.xml": document(settings),
            **{f"images/{file}": content for file, content in sketches.items()},
        }
    )


def _manifest(name: str, sketches: Sequence[str]) -> Element:
    def resource(identifier: str, kind: str, path: str, *more: Element) -> Element:
        file = node("file", href=path)
        return node("resource", file, *more, identifier=identifier, type=kind, href=path)

    dependency = node("dependency", identifierref=f"{name}_meta")
    settings = "associatedcontent/imscc_xmlv1p1/learning-application-resource"
    return node(
        "manifest",
        node("metadata", node("schema", "IMS Content"), node("schemaversion", "1.1.3")),
        node("organizations"),
        node(
            "resources",
            resource(name, "imsqti_xmlv1p2", f"{name}/{name}.xml", dependency),
            resource(f"{name}_meta", settings, f"{name}/assessment_meta.xml"),
            *(resource(file[:-4], "webcontent", f"images/{file}") for file in sketches),
        ),
        identifier=f"{name}_manifest",
        xmlns="http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1",
    )


def _zipped(files: Mapping[str, bytes]) -> bytes:
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)  # with no date, so the same quiz has the same bytes
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _group(name: str, pool: Pool) -> Element:
    points = node("selection_extension", node("points_per_item", decimal(pool.marks)))
    one = node("selection_ordering", node("selection", node("selection_number", "1"), points))
    items = (
        _item(f"{name}_{number}", f"{pool.title}, variant {number}", question.at_least(_SMALLEST))
        for number, question in enumerate(pool.questions, 1)
    )
    return node("section", one, *items, ident=name, title=pool.title)


def _material(text: str) -> Element:
    return node("material", node("mattext", text, texttype="text/html"))


def _item(name: str, title: str, question: Question) -> Element:
    part = question.part
    kind = "multiple_choice_question" if isinstance(part, Choice) else "numerical_question"
    fields = (
        node("qtimetadatafield", node("fieldlabel", label), node("fieldentry", entry))
        for label, entry in (("question_type", kind), ("points_possible", decimal(part.marks)))
    )
    response, rules, feedback = (
        _options(part) if isinstance(part, Choice) else _number(question, part)
    )
    score = node("decvar", maxvalue="100", minvalue="0", varname="SCORE", vartype="Decimal")
    text = question.text("%24IMS-CC-FILEBASE%24/images")
    return node(
        "item",
        node("itemmetadata", node("qtimetadata", *fields)),
        node("presentation", _material(f"<div>{text}</div>"), response),
        node("resprocessing", node("outcomes", score), _shows("general_fb", node("other")), *rules),
        *(
            node("itemfeedback", node("flow_mat", _material(words)), ident=ident)
            for ident, words in {"general_fb": _html.steps(part), **feedback}.items()
        ),
        ident=name,
        title=title,
    )


def _shows(feedback: str, condition: Element) -> Element:
    shown = node("displayfeedback", feedbacktype="Response", linkrefid=feedback)
    return node("respcondition", node("conditionvar", condition), shown, continue_="Yes")


def _scores(condition: Element) -> Element:
    full = node("setvar", "100", action="Set", varname="SCORE")
    return node("respcondition", node("conditionvar", condition), full, continue_="No")


def _compares(how: str, value: str) -> Element:
    return node(how, value, respident=_RESPONSE)


def _options(part: Choice) -> tuple[Element, list[Element], dict[str, str]]:
    ids = {option: str(1001 + number) for number, option in enumerate(part.options)}
    labels = (
        node("response_label", _material(f"<p>{html(text)}</p>"), ident=ids[text]) for text in ids
    )
    choices = node("render_choice", *labels)
    rules = [_shows(f"{ids[text]}_fb", _compares("varequal", ids[text])) for text in part.wrong]
    return (
        node("response_lid", choices, ident=_RESPONSE, rcardinality="Single"),
        [*rules, _scores(_compares("varequal", ids[part.right]))],
        {f"{ids[text]}_fb": f"<p>{html(why)}</p>" for text, why in part.wrong.items()},
    )


def _number(question: Question, part: Problem) -> tuple[Element, list[Element], dict[str, str]]:
    """Canvas gives full marks for every number that a rule names, whatever the rule scores.

    So a mistake must never be a rule. They are listed in the comment on a wrong answer.
    """
    number = question.typed(part.answer)
    margin = abs(number) * part.tolerance
    ends = (
        _compares("vargte", decimal(number - margin)),
        _compares("varlte", decimal(number + margin)),
    )
    rules = [_scores(node("or", _compares("varequal", decimal(number)), node("and", *ends)))]
    slips = "".join(
        f"<li>If you typed about {written(question.typed(value), figures=3)}: {html(words)}</li>"
        for words, value in part.mistakes.items()
    )
    box = node("render_fib", node("response_label", ident="answer1"), fibtype="Decimal")
    return (
        node("response_str", box, ident=_RESPONSE, rcardinality="Single"),
        [*rules, _shows("general_incorrect_fb", node("other"))] if slips else rules,
        {"general_incorrect_fb": f"<ul>{slips}</ul>"} if slips else {},
    )
