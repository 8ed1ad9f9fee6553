"""All that students get from a course, up to a week. The bundle, the site and the hub render it."""

import copy
import hashlib
import json
from dataclasses import dataclass
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course import for_students, material
from fluidlib.teaching.course.cells import Cell, is_answer, role, text_of
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.for_students import cells_of, holds_answers
from fluidlib.teaching.course.lessons import FOLDER, Lesson, all_lessons, title_of
from fluidlib.teaching.course.plan import FILE, Plan, load_plan
from fluidlib.teaching.course.saved_widgets import strip_widgets
from fluidlib.teaching.course.times import show_time
from fluidlib.teaching.release import links
from fluidlib.teaching.release.term import Item, Row, Term


@dataclass(frozen=True)
class Selection:
    files: dict[str, bytes]  # by their place in a student's folder, in the order of the term
    lessons: list[str]
    assignments: list[str]
    term: Term
    notes: list[str]  # for the lecturer
    course: Course | None

    def notebooks(self) -> list[str]:
        """The places of the lessons, and then of the assignments' notebooks."""
        folders = {FOLDER, *(f"exercises/{name}" for name in self.assignments)}
        return [p for p in self.files if p.endswith(".ipynb") and p.rpartition("/")[0] in folders]


def select(course: Course | None = None, week: int | None = None) -> Selection:
    """The plan up to `week`, or all of it. With no plan, everything; with no course, the stock."""
    plan = load_plan(course) if course else None
    week = _last_open(plan, week)
    notes: list[str] = []
    lessons = _lessons(course, plan, week, notes)
    folders = _assignments(course, plan, week, notes)
    paths = {f"{FOLDER}/{name}": path for name, path in _beside(course, lessons, notes).items()}
    for name, folder in folders.items():
        choice = for_students.choose_in(folder)
        paths |= {f"exercises/{name}/{inside}": path for inside, path in choice.files.items()}
        notes += _told(folder, choice.left_out)
    files = {place: path.read_bytes() for place, path in paths.items()}
    if course and (course.root / "problems").is_dir():
        from fluidlib.teaching.release.problems import bank  # slow to import

        files |= bank.for_students(course, [each.name for each in lessons])
    editions = {place: hashlib.sha256(content).hexdigest() for place, content in files.items()}
    term = _term(course, plan, week, editions) if course and plan else Term(editions)
    selection = Selection(
        files, [each.name for each in lessons], list(folders), term, notes, course
    )
    for place in selection.notebooks():
        files[place] = _rendered(selection, place, plan)
    return selection


def _last_open(plan: Plan | None, week: int | None) -> int:
    if plan is None and week is not None:
        raise CourseError(f"--week needs a course that has a {FILE}. `fluidlib plan` writes one.")
    if plan and week is not None and not 1 <= week <= plan.last_week:
        raise CourseError(f"The plan has weeks 1 to {plan.last_week}, and no week {week}.")
    return week or (plan.last_week if plan else 0)


def _lessons(course: Course | None, plan: Plan | None, week: int, notes: list[str]) -> list[Lesson]:
    lessons = all_lessons(course)
    if plan:
        unplanned = [n for n, lesson in lessons.items() if lesson.is_own and n not in plan.lessons]
        notes += [
            f"Students do not get your lesson {name}: add it to {FILE}." for name in unplanned
        ]
        return [lessons[name] for name, number in plan.lessons.items() if number <= week]
    fit = {n for each in lessons.values() for n in for_students.notebooks_in(each.path.parent)}
    drafts = [lesson.path for lesson in lessons.values() if lesson.path not in fit]
    notes += [f"Students do not get {path}: its name tells of answers." for path in drafts]
    return [lesson for lesson in lessons.values() if lesson.path in fit]


def _beside(course: Course | None, lessons: list[Lesson], notes: list[str]) -> dict[str, Path]:
    """The lessons, with the data, pictures and modules that go with them."""
    own = for_students.listing(course.root / FOLDER) if course else {}
    stock = for_students.listing(material.course_folder() / FOLDER)
    choice = for_students.choose(stock | own, [lesson.path for lesson in lessons])
    if course and own:
        every = [lesson.path for lesson in all_lessons(course).values()]
        names = own.keys() - {path.name for path in every}
        used = for_students.named_in(every, names)
        left_out = {n: w for n, w in choice.left_out.items() if n in names - used}
        notes += _told(course.root / FOLDER, left_out)
        # What only a lesson that is not open uses waits for that lesson.
        for name in used - stock.keys() - for_students.named_in(choice.files.values(), names):
            choice.files.pop(name, None)
    return choice.files


def _assignments(
    course: Course | None, plan: Plan | None, week: int, notes: list[str]
) -> dict[str, Path]:
    if course is None:
        folders = for_students.stock_assignments(material.course_folder())
    else:
        names = sources = course.assignments()
        if plan:
            names = [name for name, each in plan.assignments.items() if each.week <= week]
        notes += [
            f"{name} has no source, so it is left out." for name in names if name not in sources
        ]
        folders = {name: course.folder("release", name) for name in names if name in sources}
    for name, folder in folders.items():
        masters = (
            course.folder("source", name) if course else folder.parents[1] / "solutions" / name
        )
        if any(_lags(folder / each.name, each) for each in for_students.notebooks_in(masters)):
            notes.append(f"Your edits to {name} are not released. Run `fluidlib build {name}`.")
        for path in for_students.notebooks_in(folder):
            if any(map(_is_answered, cells_of(path))):
                raise CourseError(f"{path} holds a solution. Run `fluidlib build {name}`.")
    return {name: folder for name, folder in folders.items() if for_students.notebooks_in(folder)}


def _lags(released: Path, master: Path) -> bool:
    """True if the master has text that its released copy lacks."""
    if not released.is_file():
        return True
    handed_out = {cell["source"].strip() for cell in cells_of(released)}
    tasks = (
        c["source"] for c in cells_of(master) if c["cell_type"] == "markdown" and not is_answer(c)
    )
    return any(t.strip() not in handed_out and not holds_answers(t.encode()) for t in tasks)


def _is_answered(cell: Cell) -> bool:
    return is_answer(cell) and role(cell).get("checksum") != _checksum(cell)


def _checksum(cell: Cell) -> str:
    from nbformat import from_dict
    from nbgrader.utils import compute_checksum  # slow to import

    return compute_checksum(from_dict(cell))


def _told(folder: Path, left_out: dict[str, str]) -> list[str]:
    return [f"Students do not get {folder / name}: {why}." for name, why in left_out.items()]


def _term(course: Course, plan: Plan, week: int, editions: dict[str, str]) -> Term:
    lessons, sources = all_lessons(course), course.assignments()
    weights = [each.weight for each in plan.assignments.values()]

    def if_open(place: str) -> str:
        return place if place in editions else ""

    def assignment(name: str) -> Item:
        masters = for_students.notebooks_in(course.folder("source", name))
        first = min(masters, key=lambda path: path.stem != name)
        due, weight = plan.assignments[name].due, plan.assignments[name].weight
        released = course.folder("release", name) / first.name
        return Item(
            title_of(released) if released.is_file() else name,
            if_open(f"exercises/{name}/{first.name}"),
            show_time(due, course.zone) if due else "",
            f"{100 * weight / sum(weights):.3g} %" if len(set(weights)) > 1 else "",
        )

    rows = [
        Row(
            each.number,
            f"{each.start.day} {each.start:%b}",
            each.name,
            [Item(lessons[n].title, if_open(f"{FOLDER}/{n}.ipynb")) for n in each.lessons],
            [assignment(name) for name in each.assignments if name in sources],
        )
        for each in plan.weeks
    ]
    identity = hashlib.sha256(f"the bundles of {course.secret()}".encode()).hexdigest()[:16]
    return Term(editions, identity, plan.title, week, plan.drop_lowest, rows)


def _rendered(selection: Selection, place: str, plan: Plan | None) -> bytes:
    """A notebook with its links and its ending as the selection has them."""
    notebook = json.loads(selection.files[place])
    cells = notebook["cells"]
    for cell in cells:
        cell["source"] = text_of(cell["source"])
    before = copy.deepcopy(notebook)
    strip_widgets(notebook)
    if plan and place.startswith(f"{FOLDER}/"):
        _end_lesson(cells, Path(place).stem, plan, selection.term)
    for cell in cells:
        if notebook.get("nbformat_minor", 0) >= 5:
            cell.setdefault("id", f"cell-{cells.index(cell)}")
        if cell["cell_type"] == "markdown" and not is_answer(cell):
            cell["source"] = links.without_dead_links(cell["source"], place, selection.files)
            if "checksum" in role(cell):
                role(cell)["checksum"] = _checksum(cell)
    if notebook == before:
        return selection.files[place]
    for cell in cells:
        cell["source"] = cell["source"].splitlines(keepends=True)
    return (json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n").encode()


def _end_lesson(cells: list[Cell], name: str, plan: Plan, term: Term) -> None:
    order = list(plan.lessons)
    items = [item for row in term.rows for item in row.lessons]
    at = order.index(name) + 1
    following, words = None, "That was the term's last lesson."
    if at < len(order):
        following = order[at]
        words = f"**Next,** in week {plan.lessons[following]}: {items[at].link('../')}."
        words = words.replace(f"](../{FOLDER}/", "](")
    table = term.table(up="../").replace(f"](../{FOLDER}/", "](")
    lesson = all_lessons().get(name)
    stock = "\n".join(cell["source"] for cell in cells_of(lesson.path)) if lesson else ""
    planned = f"{words}\n\nThe term, as planned when you got this copy:\n\n{table}"
    if not links.redraw_map(cells, planned, stock):
        links.lead_on(cells, following, words, plan.assignments, stock)
