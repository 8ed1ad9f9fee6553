"""Reading what a student handed in, whatever it is. The files themselves are never changed."""

from __future__ import annotations

import hashlib
import json
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any

from fluidlib.tables._decoding import decode
from fluidlib.teaching.course.cell_outputs import printable
from fluidlib.teaching.course.limits import MEGABYTE, Settings
from fluidlib.teaching.course.material import files_under
from fluidlib.teaching.course.receipts import TIMESTAMP

RECEIPTS = (TIMESTAMP, "submission_secret.txt")  # nbgrader's, and not the student's
_MOST_FILES = 1000
_MOST_CELLS = 2000
_HAND_IN = "Hand in the .ipynb file itself, saved from JupyterLab."
_SIGNATURES = {
    rb"%PDF": "a PDF export",
    rb"(?i)<(!doctype|html|head|\?xml)": "an HTML export",
    rb"PK\x03\x04": "a zip archive or an Office document",
    rb"\{\\rtf": "a word processor's document",
    rb"(#|import |from |def )": "a script",
}


class Unreadable(Exception):
    """A file is not a notebook that can be graded. The text says why, to the student."""


class Damaged(Unreadable):
    """A notebook that may hold the work, but is cut short or too large to read."""


@dataclass
class Submission:
    files: dict[str, bytes] = field(default_factory=dict)
    left_out: dict[str, str] = field(default_factory=dict)  # why each other file was not read

    @classmethod
    def read(cls, folder: Path, settings: Settings, ignore: Sequence[str] = ()) -> Submission:
        submission = cls()
        notebook_limit = settings.notebook_megabytes
        room = {True: 3 * notebook_limit, False: settings.file_megabytes}
        for path in files_under(folder, ignore)[:_MOST_FILES]:
            name = safe_name(path.relative_to(folder))
            kind = is_notebook(name)
            try:
                size = path.lstat().st_size / MEGABYTE
                if path.is_symlink() or not path.is_file():
                    submission.left_out[name] = "is a link or a device, and not a file"
                elif kind and size > notebook_limit:
                    submission.left_out[name] = (
                        f"is {size:.3g} MB, over the limit of {notebook_limit:g} MB "
                        "(clearing its outputs makes it smaller)"
                    )
                elif size > max(room[kind], 0.001):  # there is always room for a receipt
                    submission.left_out[name] = f"is {size:.3g} MB, more than there is room for"
                else:
                    submission.files[name] = path.read_bytes()
                    room[kind] -= size
            except OSError as error:
                submission.left_out[name] = f"could not be opened ({error.strerror})"
        return submission

    def digest(self) -> str:
        """Of the student's own files, so the same work handed in again has the same one."""
        own = [name for name in self.files if name not in RECEIPTS]
        contents = {name: hashlib.sha256(self.files[name]).hexdigest() for name in own}
        return hashlib.sha256(json.dumps([contents, self.left_out]).encode()).hexdigest()

    def other_files(self) -> dict[str, bytes]:
        return {name: data for name, data in self.files.items() if not is_notebook(name)}

    def notebooks(self) -> list[str]:
        names = (*self.files, *self.left_out)
        return [n for n in names if is_notebook(n) or holds_notebook(self.files.get(n, b""))]

    def cells(self, name: str) -> tuple[list[Any], list[str]]:
        """A notebook's cells as its file has them, and notes on reading it. Raises Unreadable."""
        if name in self.left_out:
            raise Damaged(f"{name} {self.left_out[name]}.")
        data = self.files[name]
        if kind := _other_kind(data):
            raise Unreadable(f"{name} is {kind}, not a notebook. {_HAND_IN}")
        try:
            with warnings.catch_warnings(record=True) as guesses:
                warnings.simplefilter("always")
                text = decode(data, name).lstrip("\ufeff")
        except ValueError:
            raise Unreadable(f"{name} is not a notebook. {_HAND_IN}") from None
        if not text.strip():
            raise Unreadable(f"{name} is empty. Save the notebook before handing it in.")
        notes = [f"{name} was not saved as UTF-8, so accents may show wrongly."] if guesses else []
        try:
            return _cells_of(name, json.loads(text, strict=False)), notes
        except (ValueError, RecursionError) as error:
            if not text.lstrip().startswith("{"):
                raise Unreadable(f"{name} is not a notebook. {_HAND_IN}") from None
            fault = "damaged" if text.rstrip().endswith("\n}") else "cut short or damaged"
            line = f" at line {error.lineno}" if isinstance(error, json.JSONDecodeError) else ""
            raise Damaged(
                f"{name} is {fault}{line}. Save it again, and check that the upload finishes."
            ) from None

    def why_no_notebook(self, wanted: str) -> str:
        others = [name for name in (*self.files, *self.left_out) if name not in RECEIPTS]
        kinds = {name: _other_kind(self.files.get(name, b"")) for name in others[:5]}
        listed = ", ".join(f"{name} ({kind})" if kind else name for name, kind in kinds.items())
        holds = f"only {listed}" if others else "no files"
        return f"There is no {wanted}.ipynb: the submission holds {holds}. {_HAND_IN}"


def safe_name(path: Path) -> str:
    """A relative path as text, less odd characters. Dropping those must not leave a ".."."""
    return "/".join(printable(part).lstrip(".") or "_" for part in path.parts)


def is_notebook(name: str) -> bool:
    """Browsers and mail programs add .txt or .json to a name that they do not know."""
    return bool(re.search(r"\.ipynb(\.txt|\.json)?$", name, re.IGNORECASE))


def holds_notebook(data: bytes) -> bool:
    """Whether a file begins as a notebook does, since renaming one can cost it its ending."""
    return bool(re.match(rb'(?s)\W{0,9}\{\s*".{0,5000}"cell_type"\s*:', data))


def stem(name: str) -> str:
    return re.sub(r"(?i)\.ipynb.*", "", PurePosixPath(name).name)


def _other_kind(data: bytes) -> str | None:
    start = data[:500].lstrip(b"\xef\xbb\xbf \t\r\n")
    return next((kind for mark, kind in _SIGNATURES.items() if re.match(mark, start)), None)


def _cells_of(name: str, notebook: object) -> list[Any]:
    match notebook:
        case {"cells": list(cells)} | {"worksheets": [{"cells": list(cells)}, *_]}:
            if len(cells) > _MOST_CELLS:
                raise Damaged(f"{name} has {len(cells)} cells, over the limit of {_MOST_CELLS}.")
            return cells
    raise Unreadable(f"{name} holds JSON, but no notebook cells. {_HAND_IN}")
