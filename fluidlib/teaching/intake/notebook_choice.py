"""Choosing the notebook to grade from among a submission's files."""

import re

from fluidlib.teaching.course.cells import Notebook, checked_function, defines
from fluidlib.teaching.intake.repair import Repair
from fluidlib.teaching.intake.repaired_notebook import blank, fair_copy
from fluidlib.teaching.intake.submission import Damaged, Submission, Unreadable, is_notebook, stem
from fluidlib.teaching.intake.written_answers import Enclosures
from fluidlib.teaching.release.blueprint import Blueprint, Handout

_MOST_CANDIDATES = 50
_MOST_NOTES = 10


def repaired(submission: Submission, name: str, blueprint: Blueprint) -> Notebook:
    """The student's notebook for the handout `name`, with a record of repairs in its metadata.

    If there is none to read, this is the blank handout, and the record has the problem.
    """
    handout, candidates = (
        blueprint.handouts[name],
        _candidates(submission, name, blueprint.handouts),
    )
    readable, faults, damaged = {}, [], []
    for file in candidates:
        try:
            readable[file] = Repair(handout, *submission.cells(file), file)
        except Unreadable as fault:
            faults.append(str(fault))
            damaged += [file] * isinstance(fault, Damaged)
    del faults[_MOST_NOTES:]
    if not readable:
        return blank(handout, " ".join(faults) or submission.why_no_notebook(name))

    # A fresh download beside the real work is common, so the name only breaks a tie.
    chosen = min(readable, key=lambda file: len(readable[file].unanswered))
    notes = []
    if len(candidates) > 1:
        notes.append(
            f"There were several notebooks ({', '.join(candidates[:_MOST_NOTES])}). {chosen} was "
            "graded: no other has more answers."
        )
    elif chosen != f"{name}.ipynb":
        notes.append(f"The notebook was named {chosen}, and was graded as {name}.ipynb.")
    unused = [f"{n} {why}." for n, why in submission.left_out.items() if not is_notebook(n)]
    repair = readable.pop(chosen)
    repair.notes[:0] = [*notes, *faults, *unused[:_MOST_NOTES]]
    files = Enclosures(submission, chosen, blueprint.files)
    notebook = fair_copy(repair, files, readable)
    for cell in notebook["cells"]:
        if function := checked_function(cell):
            rival = _other_answer(function, repair, readable, files.own, damaged)
            if rival:
                cell["metadata"].setdefault("fluidlib", {})["elsewhere"] = rival
    return notebook


def _other_answer(
    function: str,
    chosen: Repair,
    rivals: dict[str, Repair],
    files: dict[str, bytes],
    damaged: list[str],
) -> str | None:
    """A file that is not graded, and that has or may have another answer to an exercise."""
    graded = chosen.answer(function)
    for file, rival in rivals.items():
        if rival.answer(function) not in ("", graded):
            return file
    if graded:
        return None
    for file, content in files.items():
        is_archive = re.search(r"(?i)\.(zip|rar|7z|tar|t?gz|bz2|xz)$", file)
        is_script = re.search(r"(?i)\.(py|txt|md)$", file)
        has_it = is_script and defines(content.decode(errors="replace"), function)
        if chosen.is_untouched or is_archive or has_it:
            return file
    return next(iter(damaged), None)


def _candidates(submission: Submission, name: str, handouts: dict[str, Handout]) -> list[str]:
    """The files that could be this notebook: the right name first, then the highest copy number."""
    files = [file for file in submission.notebooks() if stem(file) not in handouts.keys() - {name}]
    if len(handouts) > 1:
        files = [file for file in files if re.match(rf"{re.escape(name)}(?![^\W_])", stem(file))]

    def preference(file: str) -> tuple[bool, bool, list[int]]:
        numbers = [int(digits) for digits in re.findall(r"\d+", stem(file).removeprefix(name))]
        return file == f"{name}.ipynb", name in file, numbers

    return sorted(files, key=preference, reverse=True)[:_MOST_CANDIDATES]
