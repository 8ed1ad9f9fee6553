"""What each assignment was when it was copied into a course, so that an edit can be told.

A course keeps this in stock.json. One made by release 0.1.0 has none, and stock_0.1.0.json, beside
this module, stands in.
"""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.cells import role, text_of
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.for_students import is_leftover
from fluidlib.teaching.course.material import files_under

_FILE, _VERSION = "stock.json", 1


@dataclass
class Stock:
    digests: dict[str, str]  # by assignment, including any that the instructor has deleted since
    solutions: str | None = None  # where they came from, if not from fluidlib's own clone

    @classmethod
    def load(cls, root: Path) -> "Stock":
        path = root / _FILE
        try:
            source = path if path.is_file() else Path(__file__).with_name("stock_0.1.0.json")
            stored = json.loads(source.read_bytes())
            if stored["version"] <= _VERSION:
                return cls(dict(stored["assignments"]), stored.get("solutions"))
        except (ValueError, KeyError, TypeError):
            raise CourseError(f"{path} is damaged. Restore it, or delete it.") from None
        raise CourseError(f"{path} was written by a newer fluidlib. Upgrade fluidlib to use it.")

    def save(self, root: Path) -> None:
        stored = {"version": _VERSION, "solutions": self.solutions, "assignments": self.digests}
        write_whole(root / _FILE, json.dumps(stored, indent=1).encode() + b"\n")


def source_digest(folder: Path) -> str:
    """Of what an author wrote. Running a notebook and saving it, or building, changes nothing."""
    names = {path.relative_to(folder).as_posix(): path for path in files_under(folder)}
    contents = {
        name: _written(path)
        for name, path in names.items()
        if name != "checks.json" and not is_leftover(name)
    }
    return hashlib.sha256(json.dumps(contents, sort_keys=True).encode()).hexdigest()[:24]


def notebook_digest(path: Path) -> str:
    return hashlib.sha256(json.dumps(_written(path), sort_keys=True).encode()).hexdigest()[:24]


def _written(path: Path) -> object:
    data = path.read_bytes().replace(b"\r\n", b"\n")
    try:
        if path.suffix == ".ipynb":
            return [
                [
                    *(cell["cell_type"], text_of(cell["source"]), role(cell).get("grade_id")),
                    *(bool(role(cell).get(k)) for k in ("grade", "solution", "task", "locked")),
                    float(role(cell).get("points") or 0),
                    sorted(cell["metadata"].get("tags", [])),
                    {
                        name: [text_of(picture).strip() for picture in bundle.values()]
                        for name, bundle in cell.get("attachments", {}).items()
                    },
                ]
                for cell in json.loads(data)["cells"]
                if cell["source"]  # Shift+Enter on the last cell adds an empty one
            ]
    except (ValueError, KeyError, TypeError, AttributeError):
        pass  # a damaged notebook is compared byte for byte
    return hashlib.sha256(data).hexdigest()
