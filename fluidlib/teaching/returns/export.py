"""What every export shares: which assignments it covers, and what it says of those left out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.marks.staleness import NEW
from fluidlib.teaching.marks.standing import Results, Status, class_results
from fluidlib.teaching.returns.renewal import pages_behind

_OUTSTANDING = {
    Status.NEEDS_MARKING: "with a written answer to mark",
    Status.HELD: "held",
    Status.NOT_GRADED: "waiting for `fluidlib grade`",
    Status.ABSENT: "absent",
}


def refuse_other_files(output: Path, suffix: str) -> None:
    if output.exists() and output.suffix.lower() != suffix:
        raise CourseError(f"{output} exists, and was left as it is. Name a {suffix} file.")


def refuse_students_folders(course: Course, output: Path) -> None:
    """A table beside a lesson or an assignment would go out as its data."""
    folders = [course.folder(step, "any").parent for step in ("source", "release")]
    for folder in (*folders, course.root / "notebooks", course.root / "problems"):
        if output.resolve().is_relative_to(folder.resolve()):
            raise CourseError(
                f"Students may get what is in {folder}. Write {output.name} elsewhere."
            )


def classes_of(
    course: Course, assignments: Iterable[str], before_penalty: bool
) -> tuple[list[Results], list[str]]:
    """The assignments named; or else those handed in; or, before any is, all of them.

    With them come notes on any pages under feedback/ that lag behind.
    """
    names = list(dict.fromkeys(map(course.marked_assignment, assignments)))
    classes = [
        class_results(course, n) for n in names or course.handed_in() or course.assignments()
    ]
    notes = [
        f"{each.assignment}: {count} under feedback/ out of date. `fluidlib grade` renews them."
        for each in classes
        if (count := pages_behind(course, each))
    ]
    if before_penalty:
        classes = [
            replace(each, standings=[standing.ignoring_lateness() for standing in each.standings])
            for each in classes
        ]
    return classes, notes


def outstanding(results: Results) -> Iterator[str]:
    """A count of each kind of student who has no final mark."""
    for status, text in _OUTSTANDING.items():
        if count := len(results.having(status)):
            yield f"{count} {text}"
    if count := sum(bool(standing.to_review) for standing in results.standings):
        yield f"{count} marked by hand before a regrading"


def held_lines(results: Results) -> Iterator[str]:
    """Whose marks are held or out of date and why, with the command that releases them."""
    name = results.assignment
    for status, title, remedy in [
        (Status.NOT_GRADED, "Out of date", f"Run `fluidlib grade {name}`."),
        (
            Status.HELD,
            "Held from export",
            f"Mend the cause, or accept a mark with `fluidlib settle {name} LOGIN`.",
        ),
    ]:
        chosen, logins = [s for s in results.having(status) if s.stale != NEW], defaultdict(list)
        for standing in chosen:
            for reason in standing.reasons:
                logins[reason].append(standing.student.login)
        if chosen:
            yield f"{title} ({len(chosen)}):"
            yield from (f"  {', '.join(who)}: {reason}" for reason, who in logins.items())
            yield remedy
