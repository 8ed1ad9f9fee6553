"""Read a table of students: a plain list, or what a learning platform exports."""

import re
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from fluidlib import tables
from fluidlib.errors import CourseError
from fluidlib.teaching.course.class_list_headers import find_columns, is_name_header
from fluidlib.teaching.course.students import Directory, Student, squash

_IDENTIFYING = ("login", "id", "email", "number")
_IDS = ("login", "email", "number", "canvas_id")
_ABOUT = ("group", "submitted")  # a table of these may know its students only by name
# A login names a folder, and goes into nbgrader's file patterns.
_LOGIN = re.compile(r"\w([\w.@'+-]{0,126}\w)?")
_LOGIN_RULE = "letters, digits and . _ - @ + ', beginning and ending with a letter or digit"


@dataclass(frozen=True)
class Entry:
    """A row of a class list, by field. A field that the file lacks reads as empty."""

    row: int
    fields: dict[str, str]

    def __getitem__(self, name: str) -> str:
        return self.fields.get(name, "")

    def student(self) -> Student:
        """The row as it stands, which may be without a login."""
        first, last = self["first_name"], self["last_name"]
        if not (first or last) and "," in self["name"]:
            last, _, first = self["name"].partition(",")
        elif not (first or last):
            first, _, last = self["name"].rpartition(" ")
        details = (self[name] for name in ("email", "canvas_id", "number", "section", "group"))
        return Student(self["login"], first.strip(), last.strip(), *details)

    def find_in(self, directory: Directory) -> str | None:
        """The login of the one enrolled student whom the row is about. A name is enough only
        where the row and the roster have nothing surer to compare."""
        given = [field for field in _IDS if self[field]]
        found = [directory.find(field.removesuffix("_id"), self[field]) for field in given]
        if not any(getattr(each, field) for each in directory.students.values() for field in given):
            found.append(directory.find("name", self.student().name))
        return next((logins.pop() for logins in found if len(logins) == 1), None)


def read_class_list(
    path: Path,
    *,
    named: Mapping[str, str],
    sheet: str | None = None,
    encoding: str | None = None,
) -> tuple[list[Entry], list[str]]:
    """The rows of `path` that are about students, and notes on how it was read.

    `named` gives the header of any field whose own is not among those known.
    """
    try:
        with warnings.catch_warnings(record=True, action="always") as choices:
            sheets = tables.read_sheets(path, sheet=sheet, encoding=encoding)
    except tables.TableError as error:
        raise CourseError(str(error)) from None
    notes = [str(choice.message) for choice in choices]
    listed = [found for found in sheets if _find_header(found.rows, named)] or sheets
    if len(sheets) > 1:
        notes.append(f"Read the sheet {listed[0].name!r}. Choose another with --sheet.")
    return list(_entries(listed[0].rows, path, named, notes)), notes


def check_login(login: str, where: str) -> None:
    if not _LOGIN.fullmatch(login):
        raise CourseError(f"{where}: {login!r} cannot be a login. Use {_LOGIN_RULE}.")


def _find_header(
    rows: list[tables.Row], named: Mapping[str, str]
) -> tuple[tables.Row, dict[str, int]] | None:
    # Of the first rows, the one that names most fields: a title may hold a word such as "Email".
    readings = [(row, find_columns(row.cells, named)) for row in rows[:30]]
    headers = [
        (row, columns)
        for row, columns in readings
        if columns.keys() >= named.keys()
        and (columns.keys() & _IDENTIFYING or (len(columns) > 1 and columns.keys() & _ABOUT))
    ]
    return max(headers, key=lambda reading: len(reading[1]), default=None)


def _entries(
    rows: list[tables.Row], path: Path, named: Mapping[str, str], notes: list[str]
) -> Iterator[Entry]:
    found = _find_header(rows, named)
    if found is None:
        yield from _bare_list(rows, path, named)
        notes.append(f"With no header, every line is a student, from {''.join(rows[0].cells)} on.")
        return
    header, columns = found
    for row in rows:
        fields = {name: row.cells[index] for name, index in columns.items()}
        entry = _entry(row.number, fields, path)
        if row.number <= header.number or row.cells == header.cells or not any(fields.values()):
            continue  # a title, the header again, or Canvas's "Manual Posting" row
        if "pointspossible" in map(squash, fields.values()):
            continue
        if _is_test_student(entry):
            notes.append(f"Row {row.number} is the platform's test student, and was left out.")
        else:
            yield entry


def _entry(row: int, fields: dict[str, str], path: Path) -> Entry:
    """Mend, or refuse, what a spreadsheet does to an id that it takes for a quantity."""
    fields = {name: text for name, text in fields.items() if text != "-"}
    for name in fields.keys() & {"login", "number", "canvas_id"}:
        fields[name] = fields[name].removeprefix("#")  # how Brightspace keeps leading zeros
        if re.fullmatch(r"\d[.,]\d+[eE]\+\d+", fields[name]):
            raise CourseError(
                f"{path.name}, row {row}: a spreadsheet has rounded an id to {fields[name]}. "
                "Use the file as it was downloaded."
            )
        fields[name] = re.sub(r"^(\d+)\.0$", r"\1", fields[name])
    return Entry(row, fields)


def _is_test_student(entry: Entry) -> bool:
    in_canvas = squash(entry.student().name) == "teststudent" and not entry["number"]
    return (in_canvas and bool(entry["canvas_id"])) or entry["login"].endswith("_previewuser")


def _bare_list(rows: list[tables.Row], path: Path, named: Mapping[str, str]) -> Iterator[Entry]:
    """A file with no header, which must be one login to a line."""
    filled = [[cell for cell in row.cells if cell] for row in rows]
    if named or is_name_header(filled[0][0]) or any(len(cells) > 1 for cells in filled):
        widest = max(filled[:30], key=len)
        absent = [repr(text) for text in named.values() if squash(text) not in map(squash, widest)]
        missing = " or ".join(absent) or "login, username, id or email"
        raise CourseError(
            f"{path.name} has no column headed {missing}, only: {', '.join(widest[:8])}. Add a "
            "header row such as login,first name,last name,email, or name your own with "
            "--login-column HEADER or --column email=HEADER."
        )
    for row, (cell,) in zip(rows, filled, strict=True):
        yield _entry(row.number, {"email" if "@" in cell else "login": cell}, path)
