"""The whole bank as quizzes, read back by two parsers from elsewhere and compared with its key.

Moodle XML is read by moodlexml-to-json, and QTI by Pyslet. Neither is a dependency, so first run

    pip install pyslet
    npm install --no-save --no-package-lock moodlexml-to-json
"""

import io
import json
import logging
import subprocess
import zipfile
from html import unescape
from math import isclose

from pyslet.qtiv1.xml import QTIDocument

from fluidlib.drills import Choice
from fluidlib.drills._text import html
from fluidlib.teaching.release.problems import bank, canvas, moodle
from fluidlib.teaching.release.problems.pools import pools

READ_MOODLE = """
const parser = require("moodlexml-to-json");
(parser.default ?? parser)(require("fs").readFileSync(0, "utf8"), (quiz, error) => {
  if (error) throw error;
  console.log(JSON.stringify(quiz.questions.filter((each) => each.type !== "category")));
});"""


def check_moodle(drawn):
    file = moodle.write("All", drawn)
    found = json.loads(subprocess.check_output(["node", "-e", READ_MOODLE], input=file))
    for question, read in zip((q for pool in drawn for q in pool.questions), found, strict=True):
        part = question.part
        assert read["defaultgrade"] == part.marks
        assert read["questiontext"] == question.text("@@PLUGINFILE@@")
        (right,) = read["correctAnswer"]
        if isinstance(part, Choice):
            assert unescape(read["answers"][right]["text"]) == unescape(html(part.right))
        else:
            assert isclose(right, question.typed(part.answer), rel_tol=1e-6)
    return len(found)


def named(element, name):
    """Each element of a name under `element`, in order."""
    for child in element.get_children():
        if not isinstance(child, str):
            yield from [child] if child.xmlname == name else named(child, name)


def check_canvas(drawn):
    package = zipfile.ZipFile(io.BytesIO(canvas.write("All", drawn)))
    (document := QTIDocument()).read(src=package.read(package.namelist()[1]))
    (root,) = document.root.Assessment.SectionMixin
    items = [item for group in root.SectionItemMixin for item in group.SectionItemMixin]
    for question, item in zip((q for pool in drawn for q in pool.questions), items, strict=True):
        part, rules = question.part, named(item.ResProcessing[0], "respcondition")
        (rule,) = (rule for rule in rules if rule.SetVar)
        right = next(named(rule, "varequal")).get_value()
        if isinstance(part, Choice):
            labels = [label.ident for label in named(item.Presentation, "response_label")]
            assert part.options[labels.index(right)] == part.right
        else:
            key = question.at_least(0.1).typed(part.answer)
            low, high = (float(next(named(rule, n)).get_value()) for n in ("vargte", "varlte"))
            assert isclose(float(right), key, rel_tol=1e-6) and low < key < high
            assert isclose(high - low, 2 * part.tolerance * abs(key), rel_tol=1e-3)
    return len(items)


def main() -> None:
    logging.disable(logging.WARNING)  # Pyslet holds the HTML inside to XHTML's rules
    entries = bank.choose(None, [str(number) for number in range(22)])
    drawn = [pool for us in (False, True) for pool in pools(entries, "read back", 2, us)]
    print(f"{len(entries)} problems, in both systems of units")
    print(f"Moodle XML: {check_moodle(drawn)} questions agree")
    print(f"Canvas QTI: {check_canvas(drawn)} questions agree")


if __name__ == "__main__":
    main()
