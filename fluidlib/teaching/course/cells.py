"""Notebook cells as plain dictionaries, and what nbgrader's metadata says of them.

Grading works on these rather than on nbformat's nodes, which are validated at every step and
take seconds to import.
"""

import re
from typing import Any

Cell = dict[str, Any]
Notebook = dict[str, Any]


def new_cell(cell_type: str, source: str, metadata: dict[str, Any] | None = None) -> Cell:
    cell: Cell = {"cell_type": cell_type, "metadata": metadata or {}, "source": source}
    if cell_type == "code":
        cell.update(execution_count=None, outputs=[])
    return cell


def text_of(source: object) -> str:
    """Text that a notebook file holds as a string or as a list of lines."""
    lines = source if isinstance(source, list) else [source]
    return "".join(line for line in lines if isinstance(line, str))


def role(cell: Cell) -> dict[str, Any]:
    """The cell's nbgrader metadata: grade_id, grade, solution, task, locked and points."""
    return cell["metadata"].get("nbgrader", {})


def grade_id(cell: Cell) -> str | None:
    return role(cell).get("grade_id")


def remarks(cell: Cell) -> dict[str, Any]:
    """What the repair noted on a cell for later steps."""
    return cell["metadata"].get("fluidlib", {})


def is_answer(cell: Cell) -> bool:
    return bool(role(cell).get("solution"))


def is_test(cell: Cell) -> bool:
    return cell["cell_type"] == "code" and bool(role(cell).get("grade")) and not is_answer(cell)


def checked_function(cell: Cell) -> str | None:
    """The exercise that a test cell's `check(name)` stands for. None for any other cell."""
    found = is_test(cell) and re.search(r"^check\(\s*(\w+)\s*\)", cell["source"], re.MULTILINE)
    return found[1] if found else None


def functions_in(source: str) -> list[str]:
    """The functions at the top level of code. It need not be valid Python."""
    return re.findall(r"(?m)^def\s+(\w+)", source)


def defines(source: str, name: str) -> bool:
    """Whether code binds `name` at its top level. It need not be valid Python."""
    name = re.escape(name)
    pattern = rf"^(def\s+{name}\s*\(|{name}\s*=\s*(lambda\b|[A-Za-z_]\w*\s*$))"
    return bool(re.search(pattern, source, re.MULTILINE))
