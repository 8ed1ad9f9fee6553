"""Renew what is stored only for nbgrader's sake: dates and penalties in the gradebook, and pages.

Each is a copy of a standing. Whatever changes a fact calls `renew`, and nothing else writes them.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from secrets import token_hex

from fluidlib.teaching.course.due_dates import DueDates
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.students import fold
from fluidlib.teaching.intake.submission import RECEIPTS
from fluidlib.teaching.marks.staleness import NEW
from fluidlib.teaching.marks.standing import Register, Results, Status
from fluidlib.teaching.returns.feedback import Page, pages_of
from fluidlib.teaching.running import workers

_PAGES_A_WORKER = 20


@dataclass
class Renewal:
    results: Results
    written: int = 0
    failures: dict[str, str] = field(default_factory=dict)  # why a page is missing, by login


def renew(course: Course, names: Iterable[str] | None = None) -> list[str]:
    """Renew these assignments, or all, and return lines on the marks that went out of date."""
    lines = []
    with course.lock():
        with course.gradebook() as gradebook:
            known = [row.name for row in gradebook.assignments]
            names = [name for name in (known if names is None else names) if name in known]
            for name in names:
                if ended := DueDates.load(course, gradebook, name).copy_to(gradebook, name):
                    lines.append(f"{name}: its due date ends the extension of {', '.join(ended)}.")
        for name in sorted({*names} & {*course.handed_in()}):
            done = renew_assignment(course, name)
            waiting = done.results.having(Status.NOT_GRADED)
            if stale := [each.stale for each in waiting if each.stale != NEW]:
                lines.append(f"{name}: {len(stale)} not final until `fluidlib grade`. {stale[0]}")
            lines += [f"{name}, {login}: {why}" for login, why in done.failures.items()]
    return lines


def renew_assignment(
    course: Course,
    name: str,
    only: Iterable[str] | None = None,
    add_pages: bool = False,
    jobs: int = 1,
    progress: Callable[[int, int], object] = lambda *_: None,
) -> Renewal:
    """Leave each page under feedback/ current or gone. `add_pages` writes the missing ones too."""
    with course.lock():
        with course.gradebook() as gradebook:
            DueDates.load(course, gradebook, name).copy_to(gradebook, name)
            register = Register(course, gradebook, name)
            done = Renewal(register.results(only))
            standings = done.results.by_login()
            accounts = [each for each in course.accounts(name) if fold(each) in standings]
            register.ledger.copy_lateness(accounts)
            register.holds.save()
        due = []
        for account, file, page in _places(course, done.results):
            if page and (add_pages or file.exists()):
                copy_receipts(course, name, account)
                due += [] if page.is_at(file) else [(page, file)]
            else:
                remove_page(file)
        share = max(1, min(jobs, len(due) // _PAGES_A_WORKER))
        for (page, file), failure in workers.in_processes(_write, due, share):
            if failure:
                remove_page(file)
                done.failures[page.student] = f"The feedback page could not be written: {failure}"
            done.written += not failure
            progress(done.written, len(due))
        return done


def pages_behind(course: Course, results: Results) -> int:
    """How many pages a change that was made by other means has left out of date."""
    places = _places(course, results)
    return sum(file.is_file() and not (page and page.is_at(file)) for _, file, page in places)


def remove_page(file: Path) -> None:
    """With its folder's last page go the receipts, and the folder if that leaves it empty."""
    file.unlink(missing_ok=True)
    if file.parent.is_dir() and not any(file.parent.glob("*.html")):
        for name in RECEIPTS:
            (file.parent / name).unlink(missing_ok=True)
        with suppress(OSError):
            file.parent.rmdir()


def _places(course: Course, results: Results) -> Iterator[tuple[str, Path, Page | None]]:
    """Each account's places under feedback/, with the page that belongs there, if any."""
    name, standings = results.assignment, results.by_login()
    released = list(course.folder("release", name).glob("*.ipynb"))
    # A page may outlast the work and the marks that it was made from.
    for account in sorted({*course.accounts(name), *course.students("feedback", name)}):
        if standing := standings.get(fold(account)):
            folder = course.folder("feedback", name, account)
            pages = {page.file_name: page for page in pages_of(course, name, standing)}
            graded = [*course.folder("autograded", name, account).glob("*.ipynb"), *released]
            for file in sorted({*pages, f"{name}.html", *(f"{each.stem}.html" for each in graded)}):
                if file in pages or (folder / file).is_file():
                    yield account, folder / file, pages.get(file)


def copy_receipts(course: Course, name: str, account: str) -> None:
    """`nbgrader release_feedback` stops for the whole class if one student lacks either file."""
    submitted, autograded, feedback = (
        course.folder(step, name, account) for step in ("submitted", "autograded", "feedback")
    )
    for file, stand_in in zip(RECEIPTS, (b"", token_hex(32).encode()), strict=True):
        held = [_content(folder / file) for folder in (submitted, autograded, feedback)]
        content = next((each for each in held if each is not None), stand_in)
        if held[0] not in (None, held[1]):  # or Formgrader would ask for it to be graded again
            write_whole(autograded / file, content)
        if content != held[2]:
            write_whole(feedback / file, content)


def _content(file: Path) -> bytes | None:
    is_receipt = file.is_file() and not file.is_symlink() and file.stat().st_size <= 1000
    return file.read_bytes() if is_receipt else None


def _write(task: tuple[Page, Path]) -> None:
    page, file = task
    write_whole(file, page.html().encode())
