"""The part of an assignment that can move a score: cases, answers, tolerances, tests and points.

A comment, a hint, a task's wording and the library's version are no part of it.
"""

from __future__ import annotations

import ast
import hashlib
import hmac
import json
import math
import random
import warnings
from dataclasses import astuple, dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from fluidlib.checks import cases
from fluidlib.checks.calls import decode, plain
from fluidlib.checks.compare import is_number, leaves
from fluidlib.teaching.course.cells import grade_id, text_of
from fluidlib.teaching.course.folder import Course, find_assignment
from fluidlib.teaching.course.for_students import cells_of, holds_answers, is_leftover, notebooks_in
from fluidlib.teaching.course.material import files_under
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.release.reference import FILE_NAME, Exercise, load_reference

if TYPE_CHECKING:
    from nbgrader.api import Gradebook

_JUDGING = 3  # raise it when the same work could earn another mark by the same cases
_AS_ZERO = 1e-7  # a number well above this counts by its relative change
_SMALLEST_CHANGE = 5e-5
_DOCUMENTS = (".md", ".pdf", ".docx", ".html", ".svg", ".doc", ".odt", ".pptx", ".tex")
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".webp")


@dataclass(frozen=True)
class Rules:
    exercises: dict[str, Exercise]
    problems: dict[str, cases.Problem]  # the hidden cases, which are the same for the whole course
    files: dict[str, bytes]  # those beside the master, which replace a student's copies
    code: dict[str, dict[str, str]]  # by notebook, what each locked code cell does
    points: dict[str, dict[str, float]]  # by notebook, those of each automatic test
    questions: dict[str, list[str]]  # by notebook, every cell that earns points
    secret: str
    illustrations: set[str]  # the pictures among `files` that no code reads

    @classmethod
    def load(cls, course: Course, assignment: str, gradebook: Gradebook) -> Rules:
        """A faulty reference raises CourseError here, before anyone is marked by it."""
        source, secret = course.folder("source", assignment), course.secret()
        students_own = course.config.Autograde.get("exclude_overwriting", {}).get(assignment, [])
        files = {
            name: path.read_bytes()
            for path in files_under(source, course.directory.ignore, follow_links=True)
            if (name := path.relative_to(source).as_posix()) not in (FILE_NAME, *students_own)
            and path.suffix != ".ipynb"
            and not is_leftover(name)
        }
        inputs = sign(secret, *files.values(), *(p.read_bytes() for p in source.glob(FILE_NAME)))
        files = {name: content for name, content in files.items() if not holds_answers(content)}
        code, points, questions = {}, {}, {}
        for notebook in find_assignment(gradebook, assignment).notebooks:
            locked = (c for c in notebook.source_cells if c.locked and c.cell_type == "code")
            code[notebook.name] = {cell.name: _meaning(cell.source) for cell in locked}
            by_hand = {cell.name for cell in notebook.solution_cells}
            tests = (c for c in notebook.grade_cells if c.cell_type == "code")
            points[notebook.name] = {c.name: c.max_score for c in tests if c.name not in by_hand}
            graded = (*notebook.grade_cells, *notebook.task_cells)
            questions[notebook.name] = sorted(cell.name for cell in graded)
        drawn = _drawn(source / FILE_NAME, sign(secret, assignment.encode()), inputs)
        return cls(*drawn, files, code, points, questions, secret, _illustrations(source, files))

    @cached_property
    def digest(self) -> str:
        """A hash of all but the cases' numbers, and two randomly weighted sums of those.

        A solver's last digits differ between maths libraries. That would change a hash, however
        they were rounded, and it barely moves a sum.
        """
        forms, sizes = {}, []
        for name, each in sorted(self.problems.items()):
            values = [
                leaves([case.group, *(plain(decode(one)) for one in case.arguments), case.expected])
                for case in each.cases
            ]
            rest = [[None if is_number(leaf) else leaf for leaf in case] for case in values]
            forms[name] = [astuple(each.tolerance), each.from_scratch, each.review, rest]
            numbers = (leaf for case in values for leaf in case if is_number(leaf))
            sizes += [math.asinh(number / _AS_ZERO) for number in numbers]
        whole = [_JUDGING, forms, self.code, self.points, self.questions, self._data(self.files)]
        dice = random.Random(self.secret)
        sums = [math.fsum((1 + dice.random()) * size for size in sizes) for _ in range(2)]
        hashed = sign(self.secret, json.dumps(whole, sort_keys=True).encode())
        return " ".join([hashed, *(f"{each:.6f}" for each in sums)])

    def made(self, record: Record, notebook_file: Path) -> bool:
        """Whether these rules are those that made the record in an autograded notebook.

        Formats 1 and 2 have no digest of the rules. But the tests that were run are in the
        notebook, and the public cases and the data of the time lie beside it.
        """
        if record.rules:
            (then, *old), (now, *new) = record.rules.split(), self.digest.split()
            gaps = (abs(float(one) - float(other)) for one, other in zip(old, new, strict=True))
            return then == now and max(gaps) < _SMALLEST_CHANGE
        name, folder = notebook_file.stem, notebook_file.parent
        cells = json.loads(notebook_file.read_bytes())["cells"]
        ran = {grade_id(cell): text_of(cell["source"]) for cell in cells}
        kept = {
            file: (folder / file).read_bytes() for file in self.files if (folder / file).is_file()
        }
        return (
            {each.grade_id: each.points for each in record.exercises.values()} == self.points[name]
            and ran.keys() >= set(self.questions[name])
            and all(_meaning(ran.get(label, "")) == does for label, does in self.code[name].items())
            and self._data(kept) == self._data(self.files)
            and self._agrees_with(kept.get(cases.FILE_NAME))
        )

    def _data(self, files: dict[str, bytes]) -> dict[str, str]:
        """A digest of each file that a student's code may use."""
        used = {
            name: _meaning(content.decode(errors="replace")).encode()
            if name.endswith(".py")
            else content.replace(b"\r\n", b"\n")
            for name, content in files.items()
            if name not in (cases.FILE_NAME, *self.illustrations)
            and not name.lower().endswith(_DOCUMENTS)
        }
        return {name: hashlib.sha256(content).hexdigest() for name, content in used.items()}

    def _agrees_with(self, sheet: bytes | None) -> bool:
        if sheet not in self._agreed:
            try:
                then = cases.loads(sheet) if sheet else {}
                self._agreed[sheet] = then.keys() == self.exercises.keys() and all(
                    _answers_alike(self.exercises[name], problem) for name, problem in then.items()
                )
            except Exception:  # today's reference may refuse an input of that time
                self._agreed[sheet] = False
        return self._agreed[sheet]

    @cached_property
    def _agreed(self) -> dict[bytes | None, bool]:
        return {}


def sign(key: str, *parts: bytes) -> str:
    """A digest of `parts` that tells nothing of them or of `key`."""
    digests = b"".join(hashlib.sha256(part).digest() for part in parts)
    return hmac.new(key.encode(), digests, "sha256").hexdigest()


@lru_cache(maxsize=64)  # one command asks several times; `_inputs` tells when to draw again
def _drawn(
    path: Path, seed: str, _inputs: str
) -> tuple[dict[str, Exercise], dict[str, cases.Problem]]:
    exercises = load_reference(path) if path.is_file() else {}
    return exercises, {name: each.hidden(seed) for name, each in exercises.items()}


def _answers_alike(exercise: Exercise, then: cases.Problem) -> bool:
    if (exercise.tolerance, exercise.from_scratch) != (then.tolerance, then.from_scratch):
        return False
    for case in then.cases:
        answer = plain(exercise(*map(decode, case.arguments)))
        is_same = then.tolerance.distance(answer, case.expected) < 0.01
        if not (then.accepts(answer, case) if then.review else is_same):
            return False
    return True


def _illustrations(source: Path, files: dict[str, bytes]) -> set[str]:
    pictures = {name for name in files if name.lower().endswith(_PICTURES)}
    if not pictures:
        return pictures
    cells = (cell for path in notebooks_in(source) for cell in cells_of(path))
    code = [cell["source"] for cell in cells if cell["cell_type"] == "code"]
    code += [data.decode(errors="replace") for name, data in files.items() if name.endswith(".py")]
    return {name for name in pictures if not any(Path(name).suffix in text for text in code)}


@lru_cache(maxsize=512)
def _meaning(code: str) -> str:
    """Code less its comments, docstrings and layout, in a form that every Python gives alike."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return json.dumps(_shape(ast.parse(code)))
    except (SyntaxError, ValueError, RecursionError):  # a magic, or another language
        return code.strip()


def _shape(node: object) -> object:
    match node:
        case ast.AST():
            fields = {
                name: value for name, value in ast.iter_fields(node) if value not in (None, [])
            }
            return [type(node).__name__, {name: _shape(value) for name, value in fields.items()}]
        case list():
            return [_shape(each) for each in node if not _is_docstring(each)]
    return repr(node)


def _is_docstring(node: object) -> bool:
    match node:
        case ast.Expr(value=ast.Constant(value=str())):
            return True
    return False
