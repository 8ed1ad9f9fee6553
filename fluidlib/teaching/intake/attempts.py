"""Choose what to grade from the files that one student handed in, and keep the rest beside it."""

import hashlib
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import datetime
from itertools import count
from pathlib import Path, PurePosixPath

from fluidlib.teaching.course.doubts import Doubt
from fluidlib.teaching.intake.matching import RESUBMISSION, Match
from fluidlib.teaching.intake.submission import RECEIPTS, holds_notebook, is_notebook, stem

# Files that the course writes itself, and that a student must not be able to supply.
_RESERVED = {*RECEIPTS, "checks.json"}
_DEEPEST = 6
_EMPTY_BOX = re.compile(rb"\s*(.*:\s*(There (is|are) no student .*)?)?\s*")


@dataclass(frozen=True)
class Wanted:
    """How to recognise an assignment's notebooks."""

    notebooks: dict[str, list[str]]  # each one's name, and the ids of its answer cells
    other_assignments: list[str]
    answers: Callable[[Path, str], dict[str, str]]  # those in a file, read as the notebook named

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


@dataclass
class Attempt:
    """The files to put in a student's folder, by the paths that they take there."""

    main: Match
    files: dict[str, Match] = field(default_factory=dict)
    likeness: int = 0
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def digest(self) -> str:
        digest = hashlib.sha256()
        for name, match in sorted(self.files.items()):
            digest.update(f"{name}\0{_digest(match)}".encode())
        return digest.hexdigest()


def latest_attempt(matches: list[Match], wanted: Wanted, scratch: Path) -> Attempt:
    """The fullest notebook of the latest upload, with the student's other files around it.

    With no notebook, whatever was sent is kept, so that grading can tell the student why not.
    """
    own = [_typed_in(match, scratch) if match.receipt else match for match in matches]
    sent = [match for match in own if match and match.name.lower() not in _RESERVED] or matches
    notebooks = list(filter(_is_notebook, sent))
    attempt, likenesses = Attempt(max(sent, key=_recency)), []
    for notebook in wanted.notebooks:
        likeness = {match: wanted.likeness(match, notebook) for match in notebooks}
        best = max(likeness.values(), default=0)
        rivals = [match for match in notebooks if likeness[match] == best]
        if not rivals or (len(wanted.notebooks) > 1 and best < 1):
            continue
        attempt.files[f"{notebook}.ipynb"] = chosen = _choose(rivals, notebook, wanted, attempt)
        likenesses.append(best)
        if len(wanted.notebooks) == 1 and len(rivals) == 1 < len(notebooks):
            attempt.notes.append(
                f"Took {chosen.file}, of {len(notebooks)} notebooks the likeliest."
            )
        if best < 0:
            attempt.notes.append(f"{chosen.name} seems to belong to another assignment.")
    attempt.main = main = max(attempt.files.values() or sent, key=_recency)
    attempt.likeness = max(likenesses, default=0)
    if not attempt.files:
        attempt.notes.append(f"Sent no notebook, only {main.name}.")
    elif later := [match for match in matches if _time(match) > _time(main)]:
        attempt.doubts.append(Doubt("no_notebook", (max(later, key=_recency).name,)))
    attempt.doubts += sorted({match.doubt for match in matches if match.doubt}, key=str)
    _keep_the_rest(attempt, sent)
    return attempt


def _is_notebook(match: Match) -> bool:
    with match.file.path.open("rb") as file:
        return is_notebook(match.name) or holds_notebook(file.read(10_000))


def _typed_in(receipt: Match, scratch: Path) -> Match | None:
    """What the student typed into Blackboard's two boxes, as a file of theirs.

    The boxes lie between the receipt's heading, which changes with the mark, and its list of files.
    """
    content = receipt.file.path.read_bytes().replace(b"\r\n", b"\n").strip()
    boxes = [part for part in content.split(b"\n\n")[1:-1] if not _EMPTY_BOX.fullmatch(part)]
    if not boxes:
        return None
    text = b"\n\n".join(boxes)
    path = scratch / f"typed-{hashlib.sha256(text).hexdigest()}"
    path.write_bytes(text)
    return replace(receipt, file=replace(receipt.file, path=path), name="typed.txt")


def _choose(rivals: list[Match], notebook: str, wanted: Wanted, attempt: Attempt) -> Match:
    if (versions := len(set(map(_digest, rivals)))) == 1:
        return max(rivals, key=lambda match: _recency(match, notebook))
    # A fresh download beside the real work is common, so within an upload a date only breaks a tie.
    counts = {match: len(wanted.answers(match.file.path, notebook)) for match in rivals}
    chosen = max(rivals, key=lambda m: (_time(m), counts[m], _recency(m, notebook)))
    is_latest = chosen is max(rivals, key=lambda match: _recency(match, notebook))
    how = "latest" if is_latest else "fullest"
    attempt.notes.append(f"Took {chosen.file}, the {how} of {versions} notebooks.")
    if counts[chosen] < max(counts.values()):
        attempt.doubts.append(
            Doubt("fewer_answers", (str(counts[chosen]), str(max(counts.values()))))
        )
    return chosen


def _keep_the_rest(attempt: Attempt, sent: list[Match]) -> None:
    """Add each file where the main notebook would find it. Earlier uploads give what the latest
    lacks, such as a helper module, but no notebook: that would be graded in its place."""
    main, chosen = attempt.main, set(attempt.files.values())
    home = main.folders
    taken = {name.lower(): match for name, match in attempt.files.items()}

    def nearest(match: Match) -> tuple[object, ...]:
        return match.time == main.time, match.folders[: len(home)] == home, _recency(match)

    for match in sorted(sent, key=nearest, reverse=True):
        is_superseded = _is_notebook(match) and match.time != main.time
        if match in chosen or is_superseded:
            continue
        folders = match.folders[len(home) :] if nearest(match)[1] else match.folders
        parts = [_safe_name(part) for part in (*folders[:_DEEPEST], match.name)]
        for depth in range(1, len(parts)):  # a folder cannot have the name of a file
            if "/".join(parts[:depth]).lower() in taken.keys() | _RESERVED:
                parts[depth - 1] += "_"
        path = PurePosixPath(*parts)
        twin = taken.get(str(path).lower())
        if twin and (twin.time != match.time or _digest(twin) == _digest(match)):
            continue
        names = (str(path.with_stem(f"{path.stem} ({n})") if n > 1 else path) for n in count(1))
        name = next(name for name in names if _is_free(name.lower(), taken))
        attempt.files[name] = taken[name.lower()] = match


def _is_free(name: str, taken: dict[str, Match]) -> bool:
    is_folder = any(other.startswith(f"{name}/") for other in taken)
    return not (name in taken or name in _RESERVED or is_folder)


def _time(match: Match) -> datetime:
    return match.time or datetime.min


def _recency(match: Match, notebook: str = "") -> tuple[object, ...]:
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
    legal = "".join(c if c.isprintable() and c not in '<>:"/\\|?*' else "_" for c in name)
    short = legal.encode()[-120:].decode(errors="ignore").strip(" .") or "file"
    return re.sub(r"(?i)^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))", "_", short)  # Windows' devices
