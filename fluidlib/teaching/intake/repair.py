"""Making a gradable notebook of a submission, with a note for each thing that was mended.

Each submitted cell is traced to the cell of the handout that it came from. Every graded cell then
appears exactly once, locked cells are as the instructor wrote them, and all else that the student
wrote stays, in order, as cells of their own.
"""

import re
import textwrap
from typing import Any

from fluidlib.teaching.course.cells import defines, grade_id, is_answer, is_test
from fluidlib.teaching.intake.submission import Damaged, Unreadable
from fluidlib.teaching.intake.submitted_cells import MOST_TEXT, Entry
from fluidlib.teaching.release.blueprint import Handout
from fluidlib.teaching.release.carried_cell import as_handed_out


class Repair:
    """Mends the `cells` of the notebook `file`. Raises Unreadable if it is not this handout."""

    def __init__(self, handout: Handout, cells: list[Any], notes: list[str], file: str) -> None:
        self.handout, self.template = handout, handout.notebook["cells"]
        self.file, self.notes, self.unanswered = file, notes, list[str]()
        self.entries: list[Entry] = []
        self._labels = [grade_id(cell) for cell in self.template]
        self._sources = [cell["source"].strip() for cell in self.template]
        for cell in as_handed_out(cells, self.template):
            if isinstance(cell, dict):
                self.entries.append(self._trace(cell))
        if sum(len(entry.source) for entry in self.entries) > MOST_TEXT:
            raise Damaged(f"{file} has over {MOST_TEXT:,} characters of code and text.")
        self._has_labels = any(entry.labelled for entry in self.entries)
        if not self._has_labels:
            self.notes.append(
                "The cells had lost their grading labels, as some editors cause. "
                "Answers were found by function name and position."
            )
        answers = [index for index, cell in enumerate(self.template) if is_answer(cell)]
        for index, cell in enumerate(self.template):
            if grade_id(cell) in handout.locked:
                self._keep_locked(index)
        for index in answers:
            self._find_answer(index)
        # Every assignment may have a "setup" and a written answer, so those prove nothing.
        telling = {0, *(i for i in answers if self.template[i]["cell_type"] == "code")}
        if len(telling) > 1 and not any(entry.origin in telling for entry in self.entries):
            raise Unreadable(f"{file} holds none of this assignment. Is it the right notebook?")
        self._restore_set_up(before=min(answers, default=0))
        self._insert_missing()

    @property
    def is_untouched(self) -> bool:
        return len(self.unanswered) == sum(map(is_answer, self.template))

    def answer(self, label: str) -> str:
        """What the student wrote for an answer cell, or nothing."""
        for entry in self.entries if label not in self.unanswered else ():
            if entry.origin is not None and grade_id(self.template[entry.origin]) == label:
                return entry.source.strip()
        return ""

    def _trace(self, cell: dict[str, Any]) -> Entry:
        entry = Entry.of(cell)
        match cell:
            case {"metadata": {"nbgrader": {"grade_id": str(label)}}}:
                entry.origin = self._first([each == label for each in self._labels])
                entry.labelled = entry.origin is not None
        if entry.origin is None and (source := entry.source.strip()):
            entry.origin = self._first([each == source for each in self._sources])
        if entry.origin is None and cell.get("id"):
            # Some tools number cells afresh, so an id alone is too little for an unlike cell.
            entry.origin = self._first(
                [
                    (each.get("id"), each["cell_type"]) == (cell["id"], entry.kind)
                    for each in self.template
                ]
            )
        return entry

    def _first(self, matches: list[bool]) -> int | None:
        """The first match after the last cell traced, since blank answer cells look alike."""
        found = [index for index, matched in enumerate(matches) if matched]
        if len(found) < 2:
            return found[0] if found else None
        last = next((e.origin for e in reversed(self.entries) if e.origin is not None), -1)
        return next((index for index in found if index > last), found[-1])

    def _copies(self, index: int) -> list[Entry]:
        return [entry for entry in self.entries if entry.origin == index]

    def _keep_locked(self, index: int) -> None:
        """Keep one true copy of a locked cell, and beside it whatever the student made of it."""
        cell, copies = self.template[index], self._copies(index)
        if not copies:
            return
        name = self._name(index)
        true_sources = (cell["source"], self.handout.locked[str(grade_id(cell))], "")
        edited = [e for e in copies if not any(e.says(text) for text in true_sources)]
        model = copies[-1] if is_test(cell) else copies[0]
        if len(copies) > 1:
            self.notes.append(f"{name} appeared {len(copies)} times, and counts once.")
        if edited:
            self.notes.append(f"{name} had been edited. It was restored, and the edit kept too.")
        elif model.kind != cell["cell_type"] or (model.says("") and not model.says(cell["source"])):
            self.notes.append(f"{name} had been disabled, and was restored.")
        elif model.skip_tag:
            self.notes.append(f"{name} was tagged to be skipped, and was run all the same.")
        restored = Entry(cell["cell_type"], cell["source"], index, passed=model.passed)
        place = self.entries.index(model) + (cell["cell_type"] == "code")
        self.entries.insert(place, restored)
        for entry in copies:
            entry.origin = None
            if entry not in edited:
                self.entries.remove(entry)

    def _find_answer(self, index: int) -> None:
        cell, copies = self.template[index], self._copies(index)
        kind, name = cell["cell_type"], self._name(index)
        function = str(grade_id(cell)) if defines(cell["source"], str(grade_id(cell))) else None

        def is_blank(entry: Entry) -> bool:
            return entry.is_blank(cell["source"])

        def rank(entry: Entry) -> tuple[bool, ...]:
            if function:
                return not is_blank(entry), entry.kind == kind, defines(entry.source, function)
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
                    answer = Entry(kind, cell["source"])
                    self.entries.insert(self.entries.index(found) + 1, answer)
                answer.origin, answer.runs = index, not is_blank(answer) and answer.kind == kind
                answer.kind = kind
                return
            if found and answer and is_blank(answer):
                found.attached |= answer.attached
                self.entries.remove(answer)
            answer = found or answer
        if answer is None or is_blank(answer):
            self.unanswered.append(str(grade_id(cell)))
        if answer is not None:
            if answer.kind != kind:
                self.notes.append(f"{name} was a {answer.kind} cell, and was graded as {kind}.")
                answer.source = _retyped(answer.source, answer.kind, kind)
            answer.origin, answer.kind = index, kind

    def _defining(self, function: str, answer: Entry | None) -> Entry | None:
        """The last code cell that defines the function, or failing all else a text cell."""
        found = [e for e in self.entries if e is not answer and defines(e.source, function)]
        found = [entry for entry in found if not entry.is_blank("")]
        is_wanting = answer is None or answer.is_blank("")
        code = [entry for entry in found if entry.kind == "code"]
        text = [e for e in found if is_wanting and not self._is_taken(e) and not self._is_given(e)]
        return next(reversed(code or text), None)

    def _beside(self, index: int, answer: Entry | None) -> Entry | None:
        """The student's longest cell of the right type, between the question and what follows."""
        gap: list[Entry] = []
        if all(entry.origin is None for entry in self.entries):
            return None
        for entry in self.entries[self._place(index) :]:
            if entry.origin is not None and entry.origin > index:
                break
            if entry.origin is None and entry is not answer and entry.source.strip():
                gap.append(entry)
        alike = (entry for entry in gap if entry.kind == self.template[index]["cell_type"])
        return max(alike, key=lambda entry: len(entry.source), default=None)

    def _is_taken(self, entry: Entry) -> bool:
        return entry.origin is not None and grade_id(self.template[entry.origin]) is not None

    def _is_given(self, entry: Entry) -> bool:
        return entry.source.strip() in self._sources

    def _place(self, index: int) -> int:
        """Just after the nearest cell that comes before the handout's cell `index`."""
        before = [
            (entry.origin, position + 1)
            for position, entry in enumerate(self.entries)
            if entry.origin is not None and entry.origin < index
        ]
        return max(before)[1] if before else 0

    def _restore_set_up(self, before: int) -> None:
        """A deleted cell of imports and constants lives on in the student's kernel, unnoticed."""
        code = [entry for entry in self.entries if entry.kind == "code"]
        lines = {line.strip() for entry in code for line in entry.source.splitlines()} | {""}
        for index, cell in enumerate(self.template[:before]):
            if cell["cell_type"] != "code" or grade_id(cell) in self.handout.locked:
                continue
            is_absent = not any(entry.origin == index for entry in code)
            if is_absent and not lines.issuperset(map(str.strip, cell["source"].splitlines())):
                self.entries.insert(self._place(index), Entry("code", cell["source"], index))
                self.notes.append(
                    "The cell of imports and constants was not found, and was restored."
                )

    def _insert_missing(self) -> None:
        for index, cell in enumerate(self.template):
            is_needed = is_answer(cell) or grade_id(cell) in self.handout.locked
            if is_needed and not self._copies(index):
                entry = Entry(cell["cell_type"], cell["source"], index, runs=not is_answer(cell))
                self.entries.insert(self._place(index), entry)
                if cell["cell_type"] == "code" or is_answer(cell):
                    how = "was put back blank" if is_answer(cell) else "was restored"
                    self.notes.append(f"{self._name(index)} was missing, and {how}.")

    def _name(self, index: int) -> str:
        cell = self.template[index]
        kind = "answer" if is_answer(cell) else "test cell" if is_test(cell) else "given cell"
        return f"The {kind} {grade_id(cell)}"


def _retyped(text: str, kind: str, wanted: str) -> str:
    """Code from between a text cell's ``` fences, if it has any, or prose from comments."""
    if wanted != "code":
        return re.sub(r"(?m)^#+ ?", "", text) if kind == "code" else text
    fenced = re.findall(r"^```[^\n]*\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    return textwrap.dedent("\n".join(fenced) or text)
