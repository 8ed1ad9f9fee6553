"""What `collect` knows about each submission beyond its files, and the file that holds its time."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field, fields
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING, Any

from fluidlib.teaching.course.doubts import Doubt, doubts_from
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.storage import load_by_login, save_by_login

if TYPE_CHECKING:
    from fluidlib.teaching.course.folder import Course

TIMESTAMP = "timestamp.txt"
_VERSION = 3


@dataclass
class Receipt:
    """One student's collected attempt."""

    collected: str  # ISO text, in UTC
    digest: str
    platform: str = ""
    reply: str = ""  # how a file's name must begin for the platform to return it
    sent_as: str = ""  # the name under which Canvas holds the upload
    upload: int = 0
    marked_late: bool = False
    earlier: list[str] = field(default_factory=list)  # digests of the attempts that it replaced
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)  # why this may be the wrong attempt to grade
    rewritten: list[str] = field(default_factory=list)  # answers that differ from the last attempt
    guess: str = ""  # version 1 made a timestamp up where it knew none, and this is its text


def stated_time(folder: Path, receipt: Receipt | None = None) -> datetime | None:
    """The time in a submission's timestamp.txt, if any. Raises ValueError if it is no date."""
    from nbgrader.utils import parse_utc

    path = folder / TIMESTAMP
    try:
        text = path.read_text(encoding="utf-8-sig").strip() if path.is_file() else ""
        return parse_utc(text) if text and not (receipt and text == receipt.guess) else None
    except (OSError, OverflowError, TypeError) as error:
        raise ValueError(path) from error


def state_time(folder: Path, moment: datetime) -> None:
    write_whole(folder / TIMESTAMP, f"{moment:%Y-%m-%d %H:%M:%S.%f} UTC".encode())


def load_receipts(course: Course, assignment: str) -> dict[str, Receipt]:
    stored = load_by_login(_path(course, assignment), _VERSION)
    return {login: receipt_from(details) for login, details in stored.items()}


def receipt_from(stored: dict[str, Any]) -> Receipt:
    known = {each.name: stored[each.name] for each in fields(Receipt) if each.name in stored}
    if "stamp" in stored and not stored.get("submitted"):
        known["guess"] = stored["stamp"]
    known["doubts"] = doubts_from(stored.get("doubts", ()))
    return Receipt(**known)


def save_receipts(course: Course, assignment: str, receipts: dict[str, Receipt]) -> None:
    stored = {login: asdict(receipt) for login, receipt in receipts.items()}
    save_by_login(_path(course, assignment), stored, _VERSION)


def _path(course: Course, assignment: str) -> Path:
    return course.root / "collected" / f"{assignment}.json"
