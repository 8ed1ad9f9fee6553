"""Making a gradable notebook of a submission, with a note for each thing that was mended.

Each submitted cell is traced to the cell of the handout that it came from. Every graded cell then
appears exactly once, locked cells are as the instructor wrote them, and all else that the student
wrote stays, in order, as cells of their own.
"""

import copy
import re
import textwrap
from dataclasses import dataclass, field
from typing import Any

from fluidlib.grading import markup
from fluidlib.grading.blueprint import Handout
from fluidlib.grading.cells import (
    Cell,
    Notebook,
    defines,
    grade_id,
    is_answer,
    is_test,
    new_cell,
    text_of,
)
from fluidlib.grading.records import Record
from fluidlib.grading.sandbox.outputs import printable
from fluidlib.grading.submission import Unreadable

_MOST_TEXT = 2_000_000  # in all the cells; outputs and pasted pictures do not count


def blank(handout: Handout, problem: str) -> Notebook:
    """What stands in for a submission that cannot be graded."""
    return Repair(handout, handout.notebook["cells"], [], "").notebook([], problem)


@dataclass(eq=False)
class _Entry:
    """A cell on its way into the repaired notebook."""

    kind: str
    source: str
    origin: int | None = None  # the index of the handout's cell that it stands for
    labelled: bool = False  # whether it came with that cell's grade_id
    skip_tag: bool = False
    attachments: Any = field(default=None, repr=False)
    runs: bool = True


class Repair:
    """Mends the `cells` of the notebook `file`. Raises Unreadable if it is not this handout."""

    def __init__(self, handout: Handout, cells: list[Any], notes: list[str], file: str) -> None:
        self._handout, self._template = handout, handout.notebook["cells"]
        self.notes, self.unanswered = notes, list[str]()
        self._entries: list[_Entry] = []
        for cell in cells:
            if isinstance(cell, dict):
                self._entries.append(self._trace(cell))
        if sum(len(entry.source) for entry in self._entries) > _MOST_TEXT:
            raise Unreadable(f"{file} has over {_MOST_TEXT:,} characters of code and text.")
        self._has_labels = any(entry.labelled for entry in self._entries)
        if not self._has_labels:
            self.notes.append(
                "The cells had lost their grading labels, as some editors cause. "
                "Answers were found by function name and position."
            )
        answers = [index for index, cell in enumerate(self._template) if is_answer(cell)]
        for index, cell in enumerate(self._template):
            if grade_id(cell) in handout.locked:
                self._keep_locked(index)
        for index in answers:
            self._find_answer(index)
        # Every assignment may have a "setup" and a written answer, so those prove nothing.
        telling = {0, *(i for i in answers if self._template[i]["cell_type"] == "code")}
        if len(telling) > 1 and not any(entry.origin in telling for entry in self._entries):
            raise Unreadable(f"{file} holds none of this assignment. Is it the right notebook?")
        self._restore_set_up(before=min(answers, default=0))
        self._insert_missing()

    def _trace(self, cell: dict[str, Any]) -> _Entry:
        source = text_of(cell.get("source", cell.get("input")))
        source = printable(re.sub(r"\r\n?", "\n", source[: _MOST_TEXT + 1]))
        kind = cell["cell_type"] if cell.get("cell_type") in ("code", "raw") else "markdown"
        entry = _Entry(kind, source, attachments=cell.get("attachments"))
        match cell:
            case {"metadata": {"nbgrader": {"grade_id": str(label)}}}:
                entry.origin = self._first([grade_id(each) == label for each in self._template])
                entry.labelled = entry.origin is not None
        match cell:
            case {"metadata": {"tags": list(tags)}}:
                entry.skip_tag = "skip-execution" in tags
        if entry.origin is None:
            entry.origin = self._first([_same(source, each["source"]) for each in self._template])
        if entry.origin is None and cell.get("id"):
            # Some tools number cells afresh, so an id alone is too little for an unlike cell.
            entry.origin = self._first(
                [
                    (each.get("id"), each["cell_type"]) == (cell["id"], kind)
                    for each in self._template
                ]
            )
        return entry

    def _first(self, matches: list[bool]) -> int | None:
        """The first match after the last cell traced, since blank answer cells look alike."""
        found = [index for index, matched in enumerate(matches) if matched]
        if len(found) < 2:
            return found[0] if found else None
        last = next((e.origin for e in reversed(self._entries) if e.origin is not None), -1)
        return next((index for index in found if index > last), found[-1])

    def _copies(self, index: int) -> list[_Entry]:
        return [entry for entry in self._entries if entry.origin == index]

    def _keep_locked(self, index: int) -> None:
        """Keep one true copy of a locked cell, and beside it whatever the student made of it."""
        cell, copies = self._template[index], self._copies(index)
        if not copies:
            return
        name = self._name(index)
        true_sources = (cell["source"], self._handout.locked[str(grade_id(cell))], "")
        edited = [e for e in copies if not any(_same(e.source, text) for text in true_sources)]
        model = copies[-1] if is_test(cell) else copies[0]
        if len(copies) > 1:
            self.notes.append(f"{name} appeared {len(copies)} times, and counts once.")
        if edited:
            self.notes.append(f"{name} had been edited. It was restored, and the edit kept too.")
        elif model.kind != cell["cell_type"] or not model.source.strip():
            self.notes.append(f"{name} had been disabled, and was restored.")
        elif model.skip_tag:
            self.notes.append(f"{name} was tagged to be skipped, and was run all the same.")
        place = self._entries.index(model) + (cell["cell_type"] == "code")
        self._entries.insert(place, _Entry(cell["cell_type"], cell["source"], index))
        for entry in copies:
            entry.origin = None
            if entry not in edited:
                self._entries.remove(entry)

    def _find_answer(self, index: int) -> None:
        cell, copies = self._template[index], self._copies(index)
        kind, name = cell["cell_type"], self._name(index)
        function = str(grade_id(cell)) if defines(cell["source"], str(grade_id(cell))) else None

        def is_blank(entry: _Entry) -> bool:
            return _same(entry.source, cell["source"]) or not entry.source.strip()

        def rank(entry: _Entry) -> tuple[bool, bool]:
            if function:
                return entry.kind == kind, defines(entry.source, function)
            return not is_blank(entry), entry.kind == kind

        answer = max(reversed(copies), key=rank, default=None)
        for entry in copies:
            entry.origin = None
        if len(copies) > 1:
            how = (
                "Its copies ran in order, so the last counts" if kind == "code" else "All are kept"
            )
            self.notes.append(f"{name} appeared {len(copies)} times. {how}.")
        elif answer is None or is_blank(answer) or (function and not all(rank(answer))):
            found = self._defining(function, answer) if function else self._beside(index, answer)
            if found and (self._has_labels or answer):
                self.notes.append(f"{name} was found in another cell, and graded from there.")
            if found and self._is_taken(found):  # it shares a cell with another answer
                if answer is None:
                    answer = _Entry(kind, cell["source"])
                    self._entries.insert(self._entries.index(found) + 1, answer)
                answer.origin, answer.runs = index, not is_blank(answer) and answer.kind == kind
                answer.kind = kind
                return
            if found and answer and is_blank(answer):
                self._entries.remove(answer)
            answer = found or answer
        if answer is None or is_blank(answer):
            self.unanswered.append(str(grade_id(cell)))
        if answer is not None:
            if answer.kind != kind:
                self.notes.append(f"{name} was a {answer.kind} cell, and was graded as {kind}.")
                answer.source = _unfenced(answer.source) if kind == "code" else answer.source
            answer.origin, answer.kind = index, kind

    def _defining(self, function: str, answer: _Entry | None) -> _Entry | None:
        """The last code cell that defines the function, or failing all else a text cell."""
        found = [e for e in self._entries if e is not answer and defines(e.source, function)]
        code = [entry for entry in found if entry.kind == "code"]
        text = [entry for entry in found if entry.origin is None and answer is None]
        return next(reversed(code or text), None)

    def _beside(self, index: int, answer: _Entry | None) -> _Entry | None:
        """The student's longest cell of the right type, between the question and what follows."""
        gap: list[_Entry] = []
        if all(entry.origin is None for entry in self._entries):
            return None
        for entry in self._entries[self._place(index) :]:
            if entry.origin is not None and entry.origin > index:
                break
            if entry.origin is None and entry is not answer and entry.source.strip():
                gap.append(entry)
        alike = (entry for entry in gap if entry.kind == self._template[index]["cell_type"])
        return max(alike, key=lambda entry: len(entry.source), default=None)

    def _is_taken(self, entry: _Entry) -> bool:
        return entry.origin is not None and grade_id(self._template[entry.origin]) is not None

    def _place(self, index: int) -> int:
        """Just after the nearest cell that comes before the handout's cell `index`."""
        before = [
            (entry.origin, position + 1)
            for position, entry in enumerate(self._entries)
            if entry.origin is not None and entry.origin < index
        ]
        return max(before)[1] if before else 0

    def _restore_set_up(self, before: int) -> None:
        """A deleted cell of imports and constants lives on in the student's kernel, unnoticed."""
        code = [entry for entry in self._entries if entry.kind == "code"]
        lines = {line.strip() for entry in code for line in entry.source.splitlines()} | {""}
        for index, cell in enumerate(self._template[:before]):
            if cell["cell_type"] != "code" or grade_id(cell) in self._handout.locked:
                continue
            is_absent = not any(entry.origin == index for entry in code)
            if is_absent and not lines.issuperset(map(str.strip, cell["source"].splitlines())):
                self._entries.insert(self._place(index), _Entry("code", cell["source"], index))
                self.notes.append(
                    "The cell of imports and constants was not found, and was restored."
                )

    def _insert_missing(self) -> None:
        for index, cell in enumerate(self._template):
            is_needed = is_answer(cell) or grade_id(cell) in self._handout.locked
            if is_needed and not self._copies(index):
                entry = _Entry(cell["cell_type"], cell["source"], index, runs=not is_answer(cell))
                self._entries.insert(self._place(index), entry)
                if cell["cell_type"] == "code" or is_answer(cell):
                    how = "was put back blank" if is_answer(cell) else "was restored"
                    self.notes.append(f"{self._name(index)} was missing, and {how}.")

    def _name(self, index: int) -> str:
        cell = self._template[index]
        kind = "answer" if is_answer(cell) else "test cell" if is_test(cell) else "given cell"
        return f"The {kind} {grade_id(cell)}"

    def notebook(self, notes: list[str], problem: str | None = None) -> Notebook:
        cells = [self._cell(entry) for entry in self._entries]
        if remarks := [problem] if problem else notes:  # for whoever marks it in Formgrader
            notice = new_cell("markdown", markup.listed(remarks), {"fluidlib": {"notice": True}})
            cells.insert(0, notice)
        for number, cell in enumerate(cells):
            cell["id"] = f"cell-{number}"
        given = self._handout.notebook["metadata"]
        metadata = {key: given[key] for key in ("kernelspec", "language_info") if key in given}
        notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
        Record(repairs=notes, problem=problem, unanswered=self.unanswered).store(notebook)
        return notebook

    def _cell(self, entry: _Entry) -> Cell:
        """Nothing of the student's is kept but text and pictures: no outputs, and no metadata."""
        given = self._template[entry.origin] if entry.origin is not None else new_cell("raw", "")
        source = self._handout.locked.get(str(grade_id(given)), entry.source)
        metadata = copy.deepcopy(given["metadata"]) if self._is_taken(entry) else {}
        if not entry.runs:
            metadata["fluidlib"] = {"skip": True}
        if entry.kind == "code":
            return new_cell("code", source, metadata)
        if entry.kind == "raw":
            return new_cell("markdown", markup.verbatim(source), metadata)
        if entry.source != given["source"]:
            return new_cell("markdown", markup.harmless(source, entry.attachments), metadata)
        attached = {key: given[key] for key in given.keys() & {"attachments"}}
        return new_cell("markdown", source, metadata) | attached


def _same(one: str, other: str) -> bool:
    return one.strip() == other.strip()


def _unfenced(text: str) -> str:
    """The code in a text cell: what is between its ``` fences, if it has any."""
    fenced = re.findall(r"^```[^\n]*\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    return textwrap.dedent("\n".join(fenced) or text)
