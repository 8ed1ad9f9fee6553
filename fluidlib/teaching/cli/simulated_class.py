"""Simulated students for `fluidlib demo`: right answers, known mistakes, slips and accidents."""

import ast
import copy
import json
import random
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from fluidlib.teaching.course.cells import (
    Cell,
    Notebook,
    grade_id,
    is_answer,
    new_cell,
    role,
    text_of,
)
from fluidlib.teaching.release.reference import FILE_NAME, load_reference

Files = dict[str, bytes]


class Simulator:
    """Fills in a released notebook, from its master and its reference's known mistakes."""

    def __init__(self, source: Path, release: Path, seed: int = 0) -> None:
        self.random = random.Random(seed)
        self.name = source.name
        self.blank = _read(release / f"{self.name}.ipynb")
        self.right = {
            grade_id(cell): re.sub(r"(?m)^ *### (BEGIN|END) SOLUTION\n?", "", cell["source"])
            for cell in _read(source / f"{self.name}.ipynb")["cells"]
        }
        module = ast.parse((source / FILE_NAME).read_bytes())
        self.wrong = {
            name: list(_as_answers(module, name, exercise.mistakes))
            for name, exercise in load_reference(source / FILE_NAME).items()
        }

    def work(self, skill: float) -> Notebook:
        """A notebook by a student whose `skill`, from 0 to 1, tells more as exercises go on."""
        notebook = copy.deepcopy(self.blank)
        answers = [cell for cell in notebook["cells"] if is_answer(cell)]
        for position, cell in enumerate(answers):
            label = grade_id(cell)
            if cell["cell_type"] != "code":
                if self.random.random() < 0.6 + 0.5 * skill:
                    cell["source"] = "A simulated written answer."
            elif self.random.random() < skill ** (0.5 + 1.3 * position / len(answers)):
                cell["source"] = self.right[label]
            elif (luck := self.random.random()) < 0.8 and (wrong := self.wrong.get(str(label))):
                # As in a real class, a few mistakes account for most of the wrong answers.
                weights = [0.3**rank for rank in range(len(wrong))]
                cell["source"] = self.random.choices(wrong, weights)[0]
            elif luck < 0.9:
                cell["source"] = re.sub(
                    r"(?m)^    return (.*[^(\n])$", r"    print(\1)", self.right[label]
                )
        return notebook

    def hand_in(self, notebook: Notebook, accident: str | None = None) -> Files:
        name = f"{self.name}.ipynb"
        return (ACCIDENTS[accident](notebook, name) if accident else None) or _saved(notebook, name)


def _read(path: Path) -> Notebook:
    notebook = json.loads(path.read_bytes())
    for cell in notebook["cells"]:
        cell["source"] = text_of(cell["source"])
    return notebook


def _saved(notebook: Notebook, name: str) -> Files:
    return {name: json.dumps(notebook, indent=1).encode()}


def _as_answers(module: ast.Module, exercise: str, mistakes: Iterable[str]) -> Iterable[str]:
    """Each mistake as the source of an answer, with all that it uses moved inside it."""
    bound: dict[str, ast.stmt] = {}
    for statement in copy.deepcopy(module).body:
        match statement:
            case ast.FunctionDef(name=name):
                statement.decorator_list = []
                bound[name] = statement
            case ast.Import(names=names) | ast.ImportFrom(names=names):
                bound |= {(n.asname or n.name).partition(".")[0]: statement for n in names}
            case ast.Assign(targets=targets):
                bound |= dict.fromkeys(set().union(*map(_names, targets)), statement)
            case ast.AnnAssign(target=ast.Name(id=name)) | ast.ClassDef(name=name):
                bound[name] = statement
    for mistake in mistakes:
        if not isinstance(function := bound.get(mistake), ast.FunctionDef):
            continue
        needed: list[ast.stmt] = []
        waiting: list[ast.stmt] = [function]
        while waiting:
            for name in _names(waiting.pop()) & bound.keys():
                if bound[name] not in needed:
                    needed.append(bound[name])
                    waiting.append(bound[name])
        answer = copy.copy(function)
        answer.name = exercise
        answer.body = [*sorted(needed, key=lambda node: node.lineno), *function.body]
        yield ast.unparse(answer)


def _names(node: ast.AST) -> set[str]:
    """The names that code uses, less its parameters."""
    nodes = list(ast.walk(node))
    used = {each.id for each in nodes if isinstance(each, ast.Name)}
    return used - {each.arg for each in nodes if isinstance(each, ast.arg)}


def _code_answers(notebook: Notebook) -> list[Cell]:
    return [cell for cell in notebook["cells"] if is_answer(cell) and cell["cell_type"] == "code"]


def _paste_twice(notebook: Notebook, name: str) -> None:
    cell = _code_answers(notebook)[0]
    notebook["cells"].insert(notebook["cells"].index(cell), cell)


def _delete_test(notebook: Notebook, name: str) -> None:
    notebook["cells"].remove(next(cell for cell in notebook["cells"] if role(cell).get("grade")))


def _lose_metadata(notebook: Notebook, name: str) -> None:
    notebook["cells"] = [new_cell(cell["cell_type"], cell["source"]) for cell in notebook["cells"]]
    notebook["nbformat_minor"] = 0


def _loop_for_ever(notebook: Notebook, name: str) -> None:
    cell = _code_answers(notebook)[-1]
    cell["source"] = f"def {grade_id(cell)}(*inputs, **named):\n    while True:\n        pass"


def _rename(notebook: Notebook, name: str) -> Files:
    return _saved(notebook, name.replace(".ipynb", " (1).ipynb"))


def _cut_short(notebook: Notebook, name: str) -> Files:
    return {name: _saved(notebook, name)[name][:3000]}


ACCIDENTS: dict[str, Callable[[Notebook, str], Files | None]] = {
    "pasted a cell twice": _paste_twice,
    "deleted a test": _delete_test,
    "lost the cells' labels": _lose_metadata,
    "wrote an endless loop": _loop_for_ever,
    "renamed the file": _rename,
    "uploaded half a file": _cut_short,
}
