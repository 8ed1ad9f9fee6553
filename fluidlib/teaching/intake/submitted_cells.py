"""A submitted cell, reduced to the little of it that grading keeps. Its form is not trusted."""

import ast
import re
import warnings
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from fluidlib.teaching.course import markup
from fluidlib.teaching.course.cell_outputs import printable
from fluidlib.teaching.course.cells import text_of
from fluidlib.teaching.intake.statements import is_stub

MOST_TEXT = 2_000_000  # in all the cells; outputs and pasted pictures do not count


@dataclass(eq=False)
class Entry:
    """A cell on its way into the repaired notebook."""

    kind: str
    source: str
    origin: int | None = None  # the index of the handout's cell that it stands for
    labelled: bool = False  # whether it came with that cell's grade_id
    skip_tag: bool = False
    runs: bool = True
    passed: bool = False  # whether its saved output says that a check passed
    attached: dict[str, str] = field(default_factory=dict, repr=False)  # pictures, by address
    shown: list[str] = field(default_factory=list, repr=False)  # pictures in its saved outputs

    @classmethod
    def of(cls, cell: dict[str, Any]) -> "Entry":
        source = text_of(cell.get("source", cell.get("input")))
        source = printable(re.sub(r"\r\n?", "\n", source[: MOST_TEXT + 1]))
        kind = cell["cell_type"] if cell.get("cell_type") in ("code", "raw") else "markdown"
        entry = cls(kind, source, attached=markup.attached_pictures(cell.get("attachments")))
        match cell:
            case {"metadata": {"tags": list(tags)}}:
                entry.skip_tag = "skip-execution" in tags
        for output in cell["outputs"] if isinstance(cell.get("outputs"), list) else ():
            match output:
                case {"text": text} if " is right on all " in text_of(text):
                    entry.passed = True
                case {"data": bundle}:
                    entry.shown += markup.attached_pictures({"": bundle}).values()
        return entry

    def says(self, text: str) -> bool:
        return self.source.strip() == text.strip()

    def is_blank(self, given: str) -> bool:
        """Whether it holds no more than the handout's cell `given`, of whichever edition."""
        if self.says(given) or self.says(""):
            return True
        if "NotImplementedError" in self.source and len(self.source) < 5000:
            with (
                suppress(SyntaxError, ValueError, RecursionError, MemoryError),
                warnings.catch_warnings(action="ignore"),
            ):
                body = ast.parse(self.source).body
                return bool(body) and all(type(s) is ast.FunctionDef and is_stub(s) for s in body)
        return False
