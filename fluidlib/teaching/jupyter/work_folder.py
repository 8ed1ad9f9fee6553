"""Fill a student's work folder, and bring corrections into it without touching their work.

``.fluidlib/copied.json`` records the hash of each file as it was last handed out. That tells a
file the student has changed from one that the course has corrected.
"""

import hashlib
import itertools
import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.material import STUDENT_FOLDERS, files_under

STATE = ".fluidlib"
FORMAT_VERSION = 1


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
    handed_out, changes = _read(record), Changes()
    before = dict(handed_out)
    for source in (path for folder in folders for path in files_under(course / folder)):
        name, content = source.relative_to(course), source.read_bytes()
        target, last = work / name, handed_out.get(name.as_posix())
        if not (target.exists() or target.is_symlink()):
            write_whole(target, content)
            changes.added.append(name)
        elif last not in (None, _hash(content)) and target.is_file():
            present = _hash(target.read_bytes())
            if present == last:
                write_whole(target, content)
                changes.corrected.append(name)
            elif present != _hash(content):
                target = _free_name(target)
                write_whole(target, content)
                changes.beside.append(target.relative_to(work))
        handed_out[name.as_posix()] = _hash(content)
    if handed_out != before:
        write_whole(record, json.dumps({"version": FORMAT_VERSION, "files": handed_out}).encode())
    return changes


def _read(record: Path) -> dict[str, str]:
    try:
        return dict(json.loads(record.read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}  # with no record, every file that is there counts as the student's


def _hash(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _free_name(path: Path) -> Path:
    marks = itertools.chain(["corrected"], (f"corrected_{n}" for n in itertools.count(2)))
    names = (path.with_stem(f"{path.stem}_{mark}") for mark in marks)
    return next(name for name in names if not name.exists())
