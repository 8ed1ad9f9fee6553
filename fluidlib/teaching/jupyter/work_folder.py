"""Fill a student's work folder, and bring corrections into it without touching their work.

``.fluidlib/copied.json`` records the hash of each file as it was last handed out. That tells a
file the student has changed from one that the course has corrected. It also records the
file's edition, since a link that opens with a new week is no correction.
"""

import hashlib
import itertools
import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.for_students import is_leftover
from fluidlib.teaching.course.material import STUDENT_FOLDERS, files_under
from fluidlib.teaching.release.term import Term

STATE = ".fluidlib"
FORMAT_VERSION = 2  # version 1 has no editions


@dataclass
class Changes:
    """What `fill` did, as paths inside the work folder."""

    added: list[Path] = field(default_factory=list)
    corrected: list[Path] = field(default_factory=list)
    beside: list[Path] = field(default_factory=list)


def fill(work: Path, course: Path, folders: Sequence[str] = STUDENT_FOLDERS) -> Changes:
    """Copy from `course` what `work` lacks.

    When the course has corrected a file, a copy that is byte for byte as handed out is brought up
    to date. Any other copy is the student's and stays, and the correction is put beside it once.
    """
    if work.exists() and not work.is_dir():
        raise CourseError(f"{work} is a file. Name a folder to work in.")
    record = work / STATE / "copied.json"
    (handed_out, editions), changes, term = _read(record), Changes(), Term.load(course)
    before = dict(handed_out), dict(editions)
    for source in (path for folder in folders for path in files_under(course / folder)):
        name, content = source.relative_to(course), source.read_bytes()
        key, target = name.as_posix(), work / name
        if is_leftover(key) or (term and key not in term.editions):
            continue  # unzipping a bundle over an older one leaves what has since been dropped
        last, edition = handed_out.get(key), term.editions[key] if term else _hash(content)
        if not (target.exists() or target.is_symlink()):
            write_whole(target, content)
            changes.added.append(name)
        elif last not in (None, _hash(content)) and target.is_file():
            present, is_corrected = _hash(target.read_bytes()), editions.get(key, last) != edition
            if present == last:
                write_whole(target, content)
                changes.corrected += [name] * is_corrected
            elif present != _hash(content) and is_corrected:
                target = _free_name(target)
                write_whole(target, content)
                changes.beside.append(target.relative_to(work))
        handed_out[key], editions[key] = _hash(content), edition
    if (handed_out, editions) != before:
        stored = {"version": FORMAT_VERSION, "files": handed_out, "editions": editions}
        write_whole(record, json.dumps(stored).encode())
    return changes


def _read(record: Path) -> tuple[dict[str, str], dict[str, str]]:
    try:
        stored = json.loads(record.read_bytes())
        return dict(stored["files"]), dict(stored.get("editions", {}))
    except (OSError, ValueError, KeyError, TypeError):
        return {}, {}  # with no record, every file that is there counts as the student's


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _free_name(path: Path) -> Path:
    marks = itertools.chain(["corrected"], (f"corrected_{n}" for n in itertools.count(2)))
    names = (path.with_stem(f"{path.stem}_{mark}") for mark in marks)
    return next(name for name in names if not name.exists())
