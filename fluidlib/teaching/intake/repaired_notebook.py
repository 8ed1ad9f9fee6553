"""Writing out a repaired submission as the notebook that is run, marked and shown.

Nothing of the student's is kept but text and pictures: no outputs, and no metadata.
"""

import copy
import re
from collections.abc import Mapping
from dataclasses import replace

from fluidlib.teaching.course import markup
from fluidlib.teaching.course.cells import (
    Cell,
    Notebook,
    defines,
    functions_in,
    grade_id,
    is_answer,
    new_cell,
    role,
)
from fluidlib.teaching.course.records import Record
from fluidlib.teaching.intake.repair import Repair
from fluidlib.teaching.intake.submission import Submission
from fluidlib.teaching.intake.submitted_cells import Entry
from fluidlib.teaching.intake.written_answers import LONGEST, Enclosures, Find, strays
from fluidlib.teaching.release.blueprint import Handout

_MOST_FINDS = 30
_SIGNPOST = 80  # characters: an answer this short may only say where the real one is


def blank(handout: Handout, problem: str) -> Notebook:
    """What stands in for a submission that cannot be graded."""
    repair = Repair(handout, handout.notebook["cells"], [], "")
    return fair_copy(repair, Enclosures(Submission(), "", {}), {}, problem)


def fair_copy(
    repair: Repair, files: Enclosures, rivals: Mapping[str, Repair], problem: str | None = None
) -> Notebook:
    """`rivals` are the student's other notebooks, by file name."""
    cells = [_cell(entry, repair, files) for entry in repair.entries]
    notes = repair.notes + [f"The picture {name} was not handed in." for name in files.absent[:5]]
    record = Record(
        repairs=notes, problem=problem, unanswered=list(repair.unanswered), file=repair.file
    )
    loose = list(files.loose({repair.file, *rivals}))
    for entry, cell in zip(repair.entries, list(cells), strict=True):
        is_marked_by_hand = is_answer(cell) and role(cell).get("grade")
        if is_marked_by_hand and (found := _gather(entry, cell, repair, rivals, loose, record)):
            cells.insert(cells.index(cell) + 1, found)
    if remarks := [problem] if problem else notes:  # for whoever marks it in Formgrader
        cells.insert(
            0, new_cell("markdown", markup.listed(remarks), {"fluidlib": {"notice": True}})
        )
    for number, cell in enumerate(cells):
        cell["id"] = f"cell-{number}"
    given = repair.handout.notebook["metadata"]
    metadata = {key: given[key] for key in ("kernelspec", "language_info") if key in given}
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    record.store(notebook)
    return notebook


def _gather(
    entry: Entry,
    cell: Cell,
    repair: Repair,
    rivals: Mapping[str, Repair],
    loose: list[Find],
    record: Record,
) -> Cell | None:
    """Put an answer for a marker in `record`, and show what belongs to it from elsewhere."""
    label = str(grade_id(cell))
    typed = repair.answer(label)
    index = entry.origin or 0
    finds = list(strays(repair.entries, repair.template, index))
    for file, rival in rivals.items():
        known = {"", typed, *(find.text for find in finds)}
        theirs = [Find("", rival.answer(label), is_near=True)]
        theirs += strays(rival.entries, rival.template, index) if not typed else ()
        finds += [replace(find, place=f"In {file}") for find in theirs if find.text not in known]
    finds += loose
    if len(typed) > _SIGNPOST:
        finds = [find for find in finds if find.is_near or find.pictures]
    del finds[_MOST_FINDS:]
    if finds and not typed:
        record.unanswered.remove(label)
        record.repairs.append(f"The answer {label} was blank. What may be it was found elsewhere.")
    if typed or finds:
        told = [f"[{find.place}] {find.text}".strip() for find in finds]
        record.written[label] = markup.without_data("\n\n".join([typed, *told])).strip()[:LONGEST]
    is_drawn = re.search(r"<img|!\[", "".join([cell["source"], *(find.text for find in finds)]))
    if is_drawn or any(find.pictures or not find.text for find in finds):
        record.pictured.append(label)
    if not finds:
        return None
    shown = markup.quoted([(find.place, find.text, find.pictures) for find in finds])
    if cell["cell_type"] == "code":
        return new_cell("markdown", shown)
    cell["source"] = markup.joined(cell["source"], shown) if typed else shown
    return None


def _cell(entry: Entry, repair: Repair, files: Enclosures) -> Cell:
    given = new_cell("raw", "") if entry.origin is None else repair.template[entry.origin]
    source = repair.handout.locked.get(str(grade_id(given)), entry.source)
    metadata = copy.deepcopy(given["metadata"]) if grade_id(given) else {}
    if entry.passed or not entry.runs:
        metadata["fluidlib"] = {"passed": entry.passed, "skip": not entry.runs}
    if is_answer(given) and entry.is_blank(given["source"]):
        earlier = "\n".join(cell["source"] for cell in repair.template[: entry.origin])
        if again := [name for name in functions_in(given["source"]) if defines(earlier, name)]:
            metadata.setdefault("fluidlib", {})["rewrites"] = again
    if entry.kind == "code":
        return new_cell("code", source, metadata)
    if entry.kind == "raw":
        return new_cell("markdown", markup.verbatim(source), metadata)
    attached = {key: given[key] for key in given.keys() & {"attachments"}}
    if entry.source == given["source"]:
        return new_cell("markdown", source, metadata) | attached
    pictures = markup.attached_pictures(given.get("attachments")) | entry.attached
    return new_cell(
        "markdown", markup.harmless(source, pictures | files.linked_from(source)), metadata
    )
