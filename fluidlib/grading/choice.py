"""Choosing the notebook to grade from among a submission's files."""

import re

from fluidlib.grading.blueprint import Handout
from fluidlib.grading.cells import Notebook
from fluidlib.grading.repair import Repair, blank
from fluidlib.grading.submission import Submission, Unreadable, is_notebook, stem

_MOST_CANDIDATES = 10


def repaired(submission: Submission, name: str, handouts: dict[str, Handout]) -> Notebook:
    """The student's notebook for the handout `name`, with a record of repairs in its metadata.

    If there is none to read, this is the blank handout, and the record has the problem.
    """
    candidates = _candidates(submission, name, handouts)
    readable, faults = {}, []
    for file in candidates:
        try:
            cells, notes = submission.cells(file)
            readable[file] = Repair(handouts[name], cells, notes, file)
        except Unreadable as fault:
            faults.append(str(fault))
    if not readable:
        return blank(handouts[name], " ".join(faults) or submission.why_no_notebook(name))

    # A fresh download beside the real work is common, so the name only breaks a tie.
    chosen = min(readable, key=lambda file: len(readable[file].unanswered))
    notes = []
    if len(candidates) > 1:
        notes.append(
            f"There were several notebooks ({', '.join(candidates)}). {chosen} was graded: "
            "no other has more answers."
        )
    elif chosen != f"{name}.ipynb":
        notes.append(f"The notebook was named {chosen}, and was graded as {name}.ipynb.")
    unused = [f"{n} {why}." for n, why in submission.left_out.items() if not is_notebook(n)]
    repair = readable[chosen]
    return repair.notebook([*notes, *faults, *unused[:10], *repair.notes])


def _candidates(submission: Submission, name: str, handouts: dict[str, Handout]) -> list[str]:
    """The files that could be this notebook: the right name first, then the highest copy number."""
    files = [file for file in submission.notebooks() if stem(file) not in handouts.keys() - {name}]
    if len(handouts) > 1:
        files = [file for file in files if re.match(rf"{re.escape(name)}(?![^\W_])", stem(file))]

    def preference(file: str) -> tuple[bool, bool, list[int]]:
        numbers = [int(digits) for digits in re.findall(r"\d+", stem(file).removeprefix(name))]
        return file == f"{name}.ipynb", name in file, numbers

    return sorted(files, key=preference, reverse=True)[:_MOST_CANDIDATES]
