"""Choose what to grade from the files that one student handed in."""

import hashlib
import re
from dataclasses import dataclass
from datetime import datetime

from fluidlib.grading.classroom.matching import RESUBMISSION, Match
from fluidlib.grading.submission import RECEIPTS, is_notebook, stem

# Files that the course writes itself, and that a student must not be able to supply.
_RESERVED = {*RECEIPTS, "checks.json"}


@dataclass(frozen=True)
class Wanted:
    """How to recognise an assignment's notebooks."""

    notebooks: dict[str, list[str]]  # each one's name, and the ids of its answer cells
    other_assignments: list[str]

    def likeness(self, match: Match, notebook: str) -> int:
        """1 if a file is evidently `notebook`, -1 if it is named as another assignment, else 0."""
        data = match.file.path.read_bytes().replace(b"\0", b"")  # so that UTF-16 reads too
        answers = self.notebooks[notebook]
        found = sum(
            f'"{name}"'.encode() in data or f"def {name}(".encode() in data for name in answers
        )
        name = match.name.lower()
        if 2 * found > len(answers) or notebook.lower() in name:
            return 1
        return -1 if any(other.lower() in name for other in self.other_assignments) else 0


@dataclass(frozen=True)
class Attempt:
    """The files to put in a student's folder, by the names that they take there."""

    files: dict[str, Match]
    main: Match
    likeness: int
    notes: list[str]

    def digest(self) -> str:
        digest = hashlib.sha256()
        for name, match in sorted(self.files.items()):
            digest.update(f"{name}\0{_digest(match)}".encode())
        return digest.hexdigest()


def latest_attempt(matches: list[Match], wanted: Wanted) -> Attempt:
    """The latest notebook, with the files sent beside it.

    With no notebook, whatever was sent is kept, so that grading can tell the student why not.
    """
    sent = [m for m in matches if not m.receipt and m.name.lower() not in _RESERVED] or matches
    notebooks = [match for match in sent if is_notebook(match.name)]
    files: dict[str, Match] = {}
    notes, likenesses = [], []
    for notebook in wanted.notebooks:
        likeness = {match: wanted.likeness(match, notebook) for match in notebooks}
        rivals = [m for m in notebooks if likeness[m] == max(likeness.values())]
        if not rivals or (len(wanted.notebooks) > 1 and likeness[rivals[0]] < 1):
            continue
        chosen = max(rivals, key=lambda match: _recency(match, notebook))
        files[f"{notebook}.ipynb"] = chosen
        likenesses.append(likeness[chosen])
        if len(versions := set(map(_digest, rivals))) > 1:
            notes.append(f"Took {chosen.file}, the latest of {len(versions)} notebooks.")
        elif len(wanted.notebooks) == 1 and len(rivals) < len(notebooks):
            notes.append(f"Took {chosen.file}, of {len(notebooks)} notebooks the likeliest.")
        if likeness[chosen] < 0:
            notes.append(f"{chosen.name} seems to belong to another assignment.")
    main = max(files.values() or sent, key=lambda match: _recency(match, ""))
    if not files:
        notes.append(f"Sent no notebook, only {main.name}.")
    elif any(_time(match) > _time(main) for match in matches):
        notes.append("A later attempt holds no notebook of this assignment.")
    has_notebook = bool(files)
    for match in sorted(sent, key=lambda match: _recency(match, "")):
        name = _safe_name(match.name)
        beside = match.time == main.time and match.file.parts[:-1] == main.file.parts[:-1]
        if beside and name.lower() not in _RESERVED and not (has_notebook and is_notebook(name)):
            files[name] = match
    return Attempt(files, main, max(likenesses, default=0), notes)


def _time(match: Match) -> datetime:
    return match.time or datetime.min


def _recency(match: Match, notebook: str) -> tuple[object, ...]:
    """An order in which the platform's evidence comes first, and file dates only break ties."""
    name = stem(match.name)
    suffix = RESUBMISSION.search(name)
    number = int(suffix[1] or suffix[2]) if suffix else 0
    path = re.sub(r"\d+", lambda digits: digits[0].zfill(12), str(match.file))
    return (_time(match), match.upload, number, match.file.modified, name == notebook, path)


def _digest(match: Match) -> str:
    with match.file.path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _safe_name(name: str) -> str:
    """A name that any file system takes, with its ending kept."""
    return re.sub(r"[^\w.() -]", "_", name)[-60:].strip(" .") or "file"
