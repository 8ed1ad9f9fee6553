"""Put a class list into the gradebook, and read the class back out."""

import difflib
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.class_list_headers import named_columns
from fluidlib.teaching.course.class_lists import Entry, check_login, read_class_list
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.storage import load_by_login, save_by_login
from fluidlib.teaching.course.students import Directory, Student, fold, same_login, squash

_EXTRAS = "roster.json"


@dataclass
class RosterChanges:
    """Logins by what an import did to them. Nobody is ever removed."""

    added: list[str] = field(default_factory=list)
    updated: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    not_listed: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def enrolled(course: Course) -> list[Student]:
    """Everyone in the gradebook, by surname. Logins that differ only in case are one student."""
    extras = load_by_login(course.root / _EXTRAS)
    with course.gradebook() as gradebook:
        students = [
            Student(
                row.id,
                first_name=row.first_name or "",
                last_name=row.last_name or "",
                email=row.email or "",
                canvas_id=row.lms_user_id or "",
                number=extras.get(row.id, {}).get("number", ""),
                section=extras.get(row.id, {}).get("section", ""),
                group=extras.get(row.id, {}).get("group", ""),
            )
            for row in gradebook.students
        ]
    # nbgrader adds a nameless jdoe when work comes from a hub, though the roster has JDoe.
    ranked = sorted(students, key=lambda s: (s.login in extras, bool(s.name), s.login))
    students = list({fold(student.login): student for student in ranked}.values())
    return sorted(students, key=lambda s: (squash(s.last_name or s.login), s.name, s.login))


def find_student(course: Course, who: str, assignment: str) -> str:
    """The login of whoever is enrolled, or has handed in, under the login, email or name `who`."""
    students = enrolled(course)
    found = Directory(students).identify(who) or {
        login for login in course.students("submitted", assignment) if same_login(login, who)
    }
    if len(found) == 1:
        return found.pop()
    near = sorted(found) or difflib.get_close_matches(who, [each.login for each in students], n=1)
    advice = f"Did you mean {' or '.join(near)}?" if near else "Enrol them with `fluidlib roster`."
    raise CourseError(f"No student has the login {who!r}. {advice}")


def import_roster(
    course: Course,
    path: Path,
    *,
    login_column: str | None = None,
    columns: Iterable[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
) -> RosterChanges:
    """Add and update the students in `path`. A faulty row stops the import before any change."""
    named = named_columns(columns, login_column)
    entries, notes = read_class_list(path, named=named, sheet=sheet, encoding=encoding)
    if not entries:
        raise CourseError(f"{path.name} has a header and no students. Export it again.")
    changes = RosterChanges(notes=notes)
    with course.lock():
        known = Directory(enrolled(course))
        students = _students(entries, known, path.name, changes.notes)
        for login, student in students.items():
            before = known.students.get(login)
            students[login] = after = _overlaid(before or student, student)
            kept = changes.unchanged if after == before else changes.updated
            (kept if before else changes.added).append(login)
        changes.not_listed = [login for login in known.students if login not in students]
        _save(course, list(students.values()))
    return changes


def _students(
    entries: list[Entry], known: Directory, file_name: str, notes: list[str]
) -> dict[str, Student]:
    seen: dict[str, tuple[int, Student]] = {}
    borrowed: dict[str, list[str]] = {}
    for entry in entries:
        where, student = f"{file_name}, row {entry.row}", entry.student()
        login, source = _login(student, known)
        if not login:
            raise CourseError(f"{where} has no login, email or number. Add one, or delete the row.")
        check_login(login, where)
        if source:
            borrowed.setdefault(source, []).append(login)
        if student.login and student.login.casefold() != login.casefold():
            notes.append(f"{student.login} is already enrolled as {login}, and keeps that id.")
        student = replace(student, login=login)
        row, earlier = seen.get(login.casefold(), (entry.row, student))
        student = replace(
            student, login=earlier.login, section=earlier.section, group=earlier.group
        )
        if _overlaid(earlier, student) != _overlaid(student, earlier):
            raise CourseError(
                f"{where} and row {row} give the login {login} to different people. Correct one, "
                "or name a column that tells them apart with --login-column."
            )
        seen[login.casefold()] = (row, _overlaid(earlier, student))
    for source, logins in borrowed.items():
        notes.append(
            f"{len(logins)} had no login, so theirs is {source}, as in {logins[0]}. "
            "--login-column names another column."
        )
    return {student.login: student for _, student in seen.values()}


def _login(student: Student, known: Directory) -> tuple[str, str]:
    """The student's id, and what it was made from if the file gave none."""
    # Marks hang on the id, so a person who is already enrolled keeps theirs.
    clues = [("login", student.login), ("canvas", student.canvas_id)]
    if not student.login:
        clues += [("email", student.email), ("number", student.number)]
    for kind, text in clues:
        if len(found := known.find(kind, text)) == 1:
            return found.pop(), ""
    if student.login:
        return student.login, ""
    if student.email:
        local = student.email.partition("@")[0].lower()
        # jo@one.example must not take over the marks of jo@another.example.
        if any(known.students[login].email for login in known.find("login", local)):
            return student.email.lower(), "their email address"
        return local, "their email address up to the @"
    return student.number or student.canvas_id, "their number"


def _overlaid(old: Student, new: Student) -> Student:
    return replace(old, **{name: text for name, text in asdict(new).items() if text})


def _save(course: Course, students: list[Student]) -> None:
    from nbgrader import api

    with course.gradebook() as gradebook:
        for student in students:
            row = api.Student(
                id=student.login,
                first_name=student.first_name or None,
                last_name=student.last_name or None,
                email=student.email or None,
                lms_user_id=student.canvas_id or None,
            )
            gradebook.db.merge(row)
        gradebook.db.commit()
    extras = load_by_login(course.root / _EXTRAS)
    extras |= {
        s.login: {"number": s.number, "section": s.section, "group": s.group} for s in students
    }
    save_by_login(course.root / _EXTRAS, extras)
