"""Students who hand in one piece of work together, and share its mark."""

from collections import defaultdict
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.class_lists import read_class_list
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.roster import enrolled
from fluidlib.teaching.course.storage import load_by_login, save_by_login
from fluidlib.teaching.course.students import Directory

Groups = dict[str, list[str]]  # logins by the group's name


def groups_for(course: Course, assignment: str) -> Groups:
    """Empty unless the instructor has made this a group assignment."""
    groups = defaultdict(list)
    for login, details in sorted(load_by_login(_path(course, assignment)).items()):
        groups[details["group"]].append(login)
    return dict(sorted(groups.items()))


def set_groups(
    course: Course, assignment: str, path: Path | None = None, named: dict[str, str] | None = None
) -> Groups:
    """Take an assignment's groups from the table in `path`, or else from the roster."""
    students = enrolled(course)
    if path:
        members = _read(path, Directory(students), named or {})
    else:
        members = {student.login: student.group for student in students if student.group}
    if not members:
        raise CourseError(
            f"{path.name if path else 'The roster'} puts nobody in a group. Give a file with the "
            "columns login and group, or name its column with --column group=HEADER."
        )
    with course.lock():
        stored = {login: {"group": group} for login, group in members.items()}
        save_by_login(_path(course, assignment), stored)
    return groups_for(course, assignment)


def remove_groups(course: Course, assignment: str) -> None:
    with course.lock():
        _path(course, assignment).unlink(missing_ok=True)


def _read(path: Path, directory: Directory, named: dict[str, str]) -> dict[str, str]:
    members: dict[str, str] = {}
    for entry in read_class_list(path, named=named)[0]:
        if not (group := entry["group"]):
            continue
        where = f"{path.name}, row {entry.row}"
        if not (login := entry.find_in(directory)):
            raise CourseError(f"{where} names nobody on the roster. Correct it, or enrol them.")
        if members.setdefault(login, group) != group:
            raise CourseError(f"{where} puts {login} in a second group. Keep one of them.")
    return members


def _path(course: Course, assignment: str) -> Path:
    return course.root / "groups" / f"{assignment}.json"
