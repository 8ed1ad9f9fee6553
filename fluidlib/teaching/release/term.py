"""What students are told of their term. It travels with their files as term.json."""

import json
import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from urllib.parse import quote

from fluidlib.errors import CourseError

FILE, PAGE, VERSION = "term.json", "term.md", 1
FOLDER = "term"  # in the course's part of an exchange


@dataclass(frozen=True)
class Item:
    """A lesson or an assignment. It has no `path` until its week is open."""

    title: str
    path: str = ""
    due: str = ""
    share: str = ""  # of the term's mark, where the weights differ

    def link(self, up: str = "") -> str:
        title = re.sub(r"([][|<>])", r"\\\1", self.title)
        return f"[{title}]({up}{quote(self.path)})" if self.path else title


@dataclass(frozen=True)
class Row:
    """A week, or with no `number` a break."""

    number: int | None
    start: str
    name: str
    lessons: list[Item]
    assignments: list[Item]


@dataclass(frozen=True)
class Term:
    """With no plan it has no `rows`, and only lists the files."""

    editions: dict[str, str]  # for each file, a digest that changes with its content, not its links
    course: str = ""  # tells one course's bundles from another's
    title: str = ""
    week: int = 0  # the last that is open
    drop_lowest: int = 0
    rows: list[Row] = field(default_factory=list)

    def stored(self) -> bytes:
        return json.dumps({"version": VERSION, **asdict(self)}, indent=1).encode() + b"\n"

    @classmethod
    def load(cls, folder: Path) -> "Term | None":
        if not (folder / FILE).is_file():
            return None
        try:
            stored = json.loads((folder / FILE).read_bytes())
            if stored.pop("version") <= VERSION:
                return cls(**{**stored, "rows": list(map(_row, stored["rows"]))})
        except (ValueError, KeyError, TypeError, AttributeError):
            raise CourseError(f"{folder / FILE} is damaged. Unzip the course again.") from None
        raise CourseError(f"{folder / FILE} is from a newer fluidlib. Upgrade fluidlib to use it.")

    def page(self, progress: Mapping[str, str]) -> str:
        """The term in markdown, with what `progress` says of each assignment by its path."""
        return f"# {_plain(self.title)}\n\n{self.table(progress)}"

    def table(self, progress: Mapping[str, str] | None = None, up: str = "") -> str:
        """`up` leads from where it is shown to the top of the student's folder."""
        heads = ["Week", "Lessons", "Assignment", *["Your checks"] * (progress is not None)]
        lines = [heads, ["---"] * len(heads)]
        for row in self.rows:
            name = [f"*{_plain(row.name)}*"] if row.name else []
            first = [
                f"**{row.number}** · {row.start}" if row.number else row.start,
                "<br>".join([*name, *(lesson.link(up) for lesson in row.lessons)]),
            ]
            for item in row.assignments or [Item("")]:
                due, share = item.due and f"Due {item.due}", item.share and f"Worth {item.share}"
                task = "<br>".join(
                    filter(None, [item.link(up), ". ".join(filter(None, [due, share]))])
                )
                lines.append([*first, task, (progress or {}).get(item.path, "")])
                first = ["", ""]
        text = "".join(f"| {' | '.join(line[: len(heads)])} |\n" for line in lines)
        if self.drop_lowest:
            marks = "mark does" if self.drop_lowest == 1 else f"{self.drop_lowest} marks do"
            text += f"\nYour lowest {marks} not count.\n"
        if any((row.number or 0) > self.week for row in self.rows):
            text += f"\nThe term is open up to week {self.week}.\n"
        return text


def _row(stored: dict) -> Row:
    items = {kind: [Item(**each) for each in stored[kind]] for kind in ("lessons", "assignments")}
    return Row(**{**stored, **items})


def _plain(text: str) -> str:
    return re.sub(r"([][|<>*_`\\])", r"\\\1", text).replace("$", "\\\\$")
