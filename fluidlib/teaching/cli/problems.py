"""Commands that make quizzes and exams from the bank of problems."""

import re
import secrets
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fluidlib.errors import CourseError
from fluidlib.teaching.cli.options import CourseFolder, count, say
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.release.problems.together import write_together

if TYPE_CHECKING:
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.release.problems.bank import Entry

commands = typer.Typer()
_PANEL = "Hand problems"


class Lms(StrEnum):
    moodle = "moodle"
    canvas = "canvas"


class Units(StrEnum):
    si = "si"
    us = "us"


class Size(StrEnum):
    a4 = "a4"
    letter = "letter"


_SIZES = {Size.a4: "a4", Size.letter: "us-letter"}  # as Typst names them

Lessons = Annotated[
    list[str],
    typer.Argument(
        metavar="LESSON...", help="Such as 4 or 04_meters, or 04.venturi for one problem."
    ),
]
AnyCourse = Annotated[
    Path | None,
    typer.Option(metavar="DIR", help="The course folder. Default: the current one, if it is one."),
]
System = Annotated[Units, typer.Option(case_sensitive=False, help="SI, or US customary.")]
Minutes = Annotated[
    int | None, typer.Option(min=1, help="Choose problems that fill this time. Default: all.")
]
Title = Annotated[str, typer.Option(help="Another title draws other numbers, as for a resit.")]
PageSize = Annotated[Size, typer.Option("--paper", case_sensitive=False, help="The paper's size.")]


@commands.command(rich_help_panel=_PANEL)
def problems(
    lessons: Annotated[list[str] | None, typer.Argument(metavar="[LESSON]...")] = None,
    course: AnyCourse = None,
) -> None:
    """List the problems, and try your own on many draws in both systems of units."""
    from fluidlib.teaching.course.lessons import all_lessons
    from fluidlib.teaching.release.problems import bank

    opened = _opened(course)
    everything = (e for name in all_lessons(opened) for e in bank.of_lesson(opened, name, True))
    for entry in bank.choose(opened, lessons) if lessons else everything:
        drawn = [
            p for us in (False, True) for p in entry.variants("", 100 if entry.is_own else 1, us)
        ]
        whose = f"  ({entry.file.parent.name}/{entry.file.name})" if entry.is_own else ""
        cost = f"{drawn[0].minutes:3} min {drawn[0].total:3g} marks"
        say(f"{entry.key:46}{cost}  {entry.title}{whose}")
        faults = [fault for problem in drawn if problem.sketch for fault in problem.sketch.faults()]
        if faults:
            say(f"    In its sketch, {faults[0]}.")


@commands.command(rich_help_panel=_PANEL)
def quiz(
    lessons: Lessons,
    to: Annotated[Lms, typer.Option(case_sensitive=False, help="The LMS that will import it.")],
    output: Annotated[Path, typer.Option(metavar="FILE", help="Moodle's .xml, or Canvas's .zip.")],
    variants: Annotated[int, typer.Option(min=1, max=1000, help="The size of each pool.")] = 20,
    minutes: Minutes = None,
    units: System = Units.si,
    title: Title = "",
    course: AnyCourse = None,
) -> None:
    """Write a quiz that Moodle or Canvas marks, with a pool of variants for each question."""
    from fluidlib.teaching.release.problems import canvas, moodle
    from fluidlib.teaching.release.problems.pools import pools

    suffix, write = (".xml", moodle.write) if to == Lms.moodle else (".zip", canvas.write)
    output = _file(output, suffix)
    entries, seed, title = _gather(_opened(course), lessons, "Quiz", title, minutes)
    drawn = pools(entries, seed, variants, units == Units.us)
    write_whole(output, write(title, drawn))
    if small := [pool for pool in drawn if len(pool.questions) < variants]:
        sizes = ", ".join(f"{pool.title}: {len(pool.questions)}" for pool in small)
        say(f"These have fewer variants that differ. {sizes}.")
    questions = count(sum(len(pool.questions) for pool in drawn), "question")
    worth = f"{sum(pool.marks for pool in drawn):g} marks"
    say(f"Wrote {output}: {questions} in {count(len(drawn), 'pool')}. One from each makes {worth}.")


@commands.command(rich_help_panel=_PANEL)
def exam(
    lessons: Lessons,
    output: Annotated[Path, typer.Option(metavar="DIR", help="For paper_1.pdf, key_1.pdf, ...")],
    versions: Annotated[int, typer.Option(min=1, max=2000, help="Each has its own numbers.")] = 1,
    minutes: Minutes = None,
    units: System = Units.si,
    title: Title = "",
    size: PageSize = Size.a4,
    course: CourseFolder = Path(),
) -> None:
    """Print an exam in several versions, each with a formula sheet and a key."""
    from fluidlib.teaching.course.folder import Course
    from fluidlib.teaching.release import typesetting

    typesetting.require()
    from fluidlib.teaching.release.problems import paper

    if (output := output.expanduser()).is_file():
        raise CourseError(f"{output} is a file. Name a folder for the papers and their keys.")
    entries, seed, title = _gather(Course.open(course), lessons, "Exam", title, minutes)
    us = units == Units.us
    papers = paper.versions(title, entries, seed, versions, us, minutes, _SIZES[size])
    files = {output / name: content for name, content in paper.printed(papers).items()}
    earlier = [p for p in output.glob("*.pdf") if re.fullmatch(r"(paper|key)_\d+", p.stem)]
    replaced = any(path.read_bytes() != files.get(path) for path in earlier)
    write_together(files, instead_of=earlier)
    if replaced:
        say(f"The papers and keys of an earlier exam in {output} were replaced.")
    say(f"Wrote {count(versions, 'version')} to {output}, of {', '.join(e.key for e in entries)}.")


@commands.command(rich_help_panel=_PANEL)
def sheet(
    lessons: Lessons,
    output: Annotated[Path, typer.Option(metavar="FILE.pdf", help="Its key is FILE_key.pdf.")],
    minutes: Minutes = None,
    units: System = Units.si,
    title: Title = "",
    size: PageSize = Size.a4,
    course: AnyCourse = None,
) -> None:
    """Print a tutorial sheet, and its key."""
    from fluidlib.teaching.release import typesetting

    typesetting.require()
    from fluidlib.teaching.release.problems.paper import Paper

    output = _file(output, ".pdf")
    entries, seed, title = _gather(_opened(course), lessons, "Tutorial sheet", title, minutes)
    us = units == Units.us
    drawn = [(entry, entry.variants(seed, 1, us)[0]) for entry in entries]
    paper = Paper(title, drawn, size=_SIZES[size], us=us)
    key = output.with_stem(f"{output.stem}_key")
    write_together({output: paper.questions(), key: paper.key()})
    say(f"Wrote {output} and {key}, with {count(len(entries), 'problem')}.")


def _opened(course: Path | None) -> "Course | None":
    from fluidlib.teaching.course.folder import MARKER, Course

    return Course.open(course or ".") if course or Path(MARKER).is_file() else None


def _file(output: Path, suffix: str) -> Path:
    if (output := output.expanduser()).is_dir() or output.suffix.lower() != suffix:
        raise CourseError(f"--output must name a {suffix} file, and {output} is not one.")
    return output


def _gather(
    course: "Course | None", names: Sequence[str], kind: str, title: str, minutes: int | None
) -> "tuple[list[Entry], str, str]":
    """The problems, the seed of their numbers, and the title.

    The seed holds the kind, so that a sheet or a quiz tells nothing of an exam. Students can hold
    a sheet's key, so a private problem is on a sheet only if it is named.
    """
    from fluidlib.teaching.release.problems import bank, fitting

    entries = bank.choose(course, names, private=kind != "Tutorial sheet")
    numbers = list(dict.fromkeys(entry.lesson.split("_")[0] for entry in entries))
    title = title.strip() or f"{kind} on lesson{'s' * (len(numbers) > 1)} {', '.join(numbers)}"
    seed = "\n".join([course.secret() if course else secrets.token_hex(), kind, title, *numbers])
    if not course:
        say("With no course there is no secret, so these numbers cannot be drawn again.")
    if minutes:
        entries = fitting.fit(entries, minutes, seed)
        if (filled := sum(entry.draw("").minutes for entry in entries)) < minutes:
            say(f"The problems fill {filled} of the {minutes} minutes. Name more to fill more.")
    return entries, seed, title
