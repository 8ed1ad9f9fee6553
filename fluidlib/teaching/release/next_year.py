"""`fluidlib init NEW --from OLD`: a course with another's material and plan, and no student."""

import re
import shutil
from datetime import date
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course import lessons, planning
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import CONFIG, Course
from fluidlib.teaching.course.for_students import is_leftover, listing
from fluidlib.teaching.course.plan import FILE, load_plan, save_plan
from fluidlib.teaching.course.roster import enrolled
from fluidlib.teaching.course.students import Student, fold
from fluidlib.teaching.release.course_build import regenerate_assignment, shared_files
from fluidlib.teaching.release.editions import Stock
from fluidlib.teaching.release.new_course import empty_course

_OWN_FOLDERS = (lessons.FOLDER, "problems")
# The old exchange holds the old class's work.
_OF_ONE_YEAR = r"CourseDirectory\.(course_id|root|db_url|student_id_exclude)|Exchange\.root"
_TEXT_OR_REMARK = re.compile(r""""(?:\\.|[^"\\\n])*"|'[^'\n]*'|(?P<remark>[ \t]*#.*)""")


def carry_over(path: Path, old: Course, start: date | None) -> Course:
    """Make a course from `old`, which is only read. Only what is named here is copied."""
    plan = load_plan(old)
    if plan and start is None:
        raise CourseError("Say when the new term begins, as in --start 2028-01-10.")
    if path.expanduser().resolve().is_relative_to(old.root):
        raise CourseError(f"Put the new course beside {old.root}, not in it.")
    students = enrolled(old)
    with empty_course(path, _without_remarks_on(students, _settings(old))) as course:
        if course.directory.db_url == old.directory.db_url:
            raise CourseError(f"Both years would share a gradebook. Take db_url out of {CONFIG}.")
        for name in old.assignments():
            _copy(old.folder("source", name), course.folder("source", name))
        for name in _OWN_FOLDERS:
            _copy(old.root / name, course.root / name)
        for name in shared_files(old):
            if (old.root / name).is_file() and ".." not in Path(name).parts:
                write_whole(course.root / name, (old.root / name).read_bytes())
        Stock.load(old.root).save(course.root)
        for name in course.assignments():
            regenerate_assignment(course, name)
        if plan and start:
            try:
                text = planning.for_another_year(old, plan, start)
                save_plan(course, _without_remarks_on(students, text))
            except CourseError as error:
                raise CourseError(f"Next year's {FILE} would be faulty. {error}") from None
    return course


def _settings(old: Course) -> str:
    text = (old.root / CONFIG).read_text(encoding="utf-8")
    text = re.sub(r"(?m)^c\.CourseDirectory\.course_id *=.*$", "{course_id}", text, count=1)
    text = re.sub(rf"(?m)^c\.({_OF_ONE_YEAR}) *=.*[^(\[,\n]\n", "", text)
    return text if "{course_id}" in text else text.rstrip() + "\n{course_id}\n"


def _without_remarks_on(students: list[Student], text: str) -> str:
    """TOML or Python, less each comment that names one of `students`."""
    names = {
        fold(name)
        for each in students
        for name in (each.login, each.email, each.number, each.first_name, each.last_name)
        if len(name) > 2
    }

    def kept(found: re.Match[str]) -> str:
        remark = fold(found["remark"] or "")
        near = (name for name in names if name in remark)
        is_named = any(re.search(rf"(?<!\w){re.escape(name)}(?!\w)", remark) for name in near)
        return "" if is_named else found[0]

    return _TEXT_OR_REMARK.sub(kept, text)


def _copy(folder: Path, to: Path) -> None:
    for name, path in listing(folder).items():
        if not is_leftover(name):
            (to / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, to / name)
