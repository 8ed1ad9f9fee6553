"""What `collect` knows about each submission beyond its files, and the timestamp that follows."""

from dataclasses import asdict, dataclass, field, fields
from datetime import datetime, timedelta
from pathlib import Path

from fluidlib.grading.classroom.storage import load_by_login, save_by_login
from fluidlib.grading.course import Course

TIMESTAMP = "timestamp.txt"


@dataclass
class Receipt:
    """One student's collected attempt. Times are ISO text, in UTC."""

    collected: str
    digest: str
    platform: str = ""
    reply: str = ""
    upload: int = 0
    submitted: str | None = None  # Canvas and Moodle downloads do not say
    marked_late: bool = False
    stamp: str = ""  # what was last written to timestamp.txt
    earlier: list[str] = field(default_factory=list)  # digests of the attempts that it replaced
    notes: list[str] = field(default_factory=list)

    def stamp_for(self, due: datetime | None) -> str:
        """The time of submission. Where that is unknown, the student has the benefit of the doubt:
        on time, or a second late if the platform says late."""
        moment = datetime.fromisoformat(self.submitted or self.collected)
        if due and not self.submitted:
            moment = due + timedelta(seconds=1) if self.marked_late else min(moment, due)
        return f"{moment:%Y-%m-%d %H:%M:%S.%f} UTC"

    def describes(self, folder: Path) -> bool:
        """False once the exchange, or the instructor, has put another timestamp in `folder`."""
        path = folder / TIMESTAMP
        return path.is_file() and path.read_bytes().strip() == self.stamp.encode()

    def write_stamp(self, folder: Path, due: datetime | None) -> None:
        self.stamp = self.stamp_for(due)
        (folder / TIMESTAMP).write_text(self.stamp, encoding="utf-8")


def load_receipts(course: Course, assignment: str) -> dict[str, Receipt]:
    names = {each.name for each in fields(Receipt)}
    return {
        login: Receipt(**{name: value for name, value in stored.items() if name in names})
        for login, stored in load_by_login(_path(course, assignment)).items()
    }


def save_receipts(course: Course, assignment: str, receipts: dict[str, Receipt]) -> None:
    save_by_login(_path(course, assignment), {login: asdict(r) for login, r in receipts.items()})


def _path(course: Course, assignment: str) -> Path:
    return course.root / "collected" / f"{assignment}.json"
