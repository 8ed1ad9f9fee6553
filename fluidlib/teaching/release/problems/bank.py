"""A course's problems, the library's and the lecturer's own, and the variants drawn from them."""

import difflib
import hashlib
import traceback
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from types import ModuleType

from fluidlib.drills import _bank
from fluidlib.drills._faults import require_sound
from fluidlib.drills._problem import Choice, Draw, Problem, Setter, pose
from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course, resolve
from fluidlib.teaching.course.lessons import all_lessons, lesson_name

FOLDER = "problems"
PRIVATE = "private"  # within FOLDER: for quizzes and papers, and never handed out
_REPEATS = 30  # draws in a row with nothing new, after which a problem has no more to give


@dataclass(frozen=True)
class Entry:
    """One problem of a lesson, yet to be drawn."""

    lesson: str
    name: str
    setter: Setter
    formulas: Mapping[str, str]
    file: Path
    is_own: bool = False

    @property
    def key(self) -> str:
        return f"{self.lesson}.{self.name}"

    @property
    def title(self) -> str:
        return _bank.title(self.setter)

    def draw(self, seed: str, us: bool = False) -> Problem:
        """The variant that the text `seed` stands for. A faulty one is a CourseError."""

        def checked(draw: Draw) -> Problem:
            require_sound(problem := self.setter(draw))
            return problem

        checked.__name__ = "It"
        digest = hashlib.sha256(f"{seed}\n{self.key}".encode()).digest()
        with _blaming(self.file, f"The problem {self.name} in "):
            return pose(checked, int.from_bytes(digest), us)

    def variants(self, seed: str, count: int, us: bool = False) -> list[Problem]:
        """`count` different variants, or all that there are. A larger count adds to the end."""
        found: dict[object, Problem] = {}
        number = repeats = 0
        while len(found) < count and repeats < _REPEATS:
            problem = self.draw(f"{seed}\n{number}", us)
            number, repeats = number + 1, repeats + 1 if _words(problem) in found else 0
            if _key(found.setdefault(_words(problem), problem)) != _key(problem):
                raise CourseError(
                    f"The problem {self.name} in {self.file} has two answers to the same words. "
                    "State in the question each number that is drawn."
                )
        if len(set(map(_shape, found.values()))) > 1:
            raise CourseError(
                f"The problem {self.name} in {self.file}: its variants differ in their parts, "
                "marks or minutes, which would be unfair. Make a problem of each form."
            )
        first = self.draw(f"{seed}\n0", us)
        if _words(first) not in found or _key(first) != _key(found[_words(first)]):
            raise CourseError(
                f"The problem {self.name} in {self.file} does not give the same numbers twice. "
                "Draw each with d.pick or d.choose, and none with the module random."
            )
        return list(found.values())


def _words(problem: Problem) -> object:
    sketch = problem.sketch
    labels = [sketch.alt, *(label.text for label in sketch.labels)] if sketch else []
    parts = (
        (part.question, *sorted(part.options)) if isinstance(part, Choice) else part.question
        for part in problem.parts
    )
    return problem.question, *parts, *labels


def _key(problem: Problem) -> list[str]:
    parts = problem.asked.values()
    return [part.right if isinstance(part, Choice) else part.quote(part.answer) for part in parts]


def _shape(problem: Problem) -> object:
    return problem.minutes, *((type(part), part.marks) for part in problem.asked.values())


@contextmanager
def _blaming(file: Path, subject: str = "") -> Iterator[None]:
    """Turn whatever a file of problems raises into one line that says where."""
    try:
        yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(file)]
        line = error.lineno if isinstance(error, SyntaxError) else lines[-1] if lines else None
        cause = error.msg if isinstance(error, SyntaxError) else str(error)
        kind = "" if isinstance(error, ValueError) else f"{type(error).__name__}: "
        raise CourseError(
            f"{subject}{file}{f', line {line}' if line else ''}: {kind}{cause.rstrip('.')}. "
            "Correct it, or move the file away."
        ) from error


def own_files(course: Course | None, private: bool = False) -> dict[Path, str]:
    """Each of the lecturer's files of problems, with the lesson that it is named after."""
    if course is None:
        return {}
    folder, lessons = course.root / FOLDER, list(all_lessons(course))
    found = {}
    for path in _bank.own_files(folder) + _bank.own_files(folder / PRIVATE) * private:
        named = [lesson for lesson in lessons if _bank.belongs(path, lesson)]
        if not named:
            near = difflib.get_close_matches(path.stem, lessons, n=1, cutoff=0.5) or ["04_meters"]
            raise CourseError(
                f"{path} is named after no lesson. Give it the name of the lesson that its "
                f"problems belong to, such as {near[0]}.py."
            )
        found[path] = path.stem if path.stem in named else named[0]
    return found


def of_lesson(course: Course | None, lesson: str, private: bool = False) -> list[Entry]:
    """A lesson's problems, shortest first. The lecturer's replaces a stock one of its name."""
    topic = _bank.topic_of(lesson)
    modules = [(_bank.module_of(topic), False)] if topic in _bank.topics() else []
    modules += [
        (_load(p), True) for p, home in own_files(course, private).items() if home == lesson
    ]
    entries: dict[str, Entry] = {}
    for module, is_own in modules:
        file, formulas = Path(str(module.__file__)), getattr(module, "FORMULAS", {})
        for name, setter in _bank.setters(module).items():
            if name in entries and entries[name].is_own:
                raise CourseError(
                    f"{entries[name].file} and {file} both define {name}. Rename one."
                )
            entries[name] = Entry(lesson, name, setter, formulas, file, is_own)
    return sorted(entries.values(), key=lambda entry: entry.draw("").minutes)


def _load(path: Path) -> ModuleType:
    with _blaming(path):
        module = _bank.load(path)
        if not _bank.setters(module):
            raise ValueError("It has no problem. Put @drill above each function that is one")
        formulas = getattr(module, "FORMULAS", {})
        if not isinstance(formulas, dict) or {*map(type, [*formulas, *formulas.values()])} - {str}:
            raise ValueError('Write FORMULAS as {"its name": "the formula"}')
    return module


def choose(course: Course | None, names: Sequence[str], private: bool = True) -> list[Entry]:
    """The problems of each lesson named, as 4 or 04_meters, and each one named as 04.venturi.

    Without `private`, a private problem is taken only by its own name.
    """
    lessons = list(all_lessons(course))
    by_topic = {_bank.topic_of(lesson): lesson for lesson in lessons}
    chosen: dict[str, Entry] = {}
    for name in names:
        head, dot, wanted = Path(name).name.removesuffix(".ipynb").partition(".")
        lesson = by_topic.get(head) or lesson_name(head, lessons)
        entries = {entry.name: entry for entry in of_lesson(course, lesson, private or bool(dot))}
        if not entries:
            raise CourseError(f"{lesson} has no problems. Write some in {FOLDER}/{lesson}.py.")
        for one in [resolve(wanted, list(entries), "problem")] if dot else entries:
            chosen[entries[one].key] = entries[one]
    return sorted(chosen.values(), key=lambda entry: entry.lesson)


def for_students(course: Course | None, lessons: Iterable[str]) -> dict[str, bytes]:
    """The lecturer's problems for these lessons, by their place in a student's folder."""
    handed_out = set(lessons)
    files = {path: home for path, home in own_files(course).items() if home in handed_out}
    for lesson in set(files.values()):
        for entry in of_lesson(course, lesson):
            for us in (False, True):
                entry.variants("", 40, us)  # so that a fault stops here, and not in a lesson
    return {f"notebooks/{FOLDER}/{path.name}": path.read_bytes() for path in files}
