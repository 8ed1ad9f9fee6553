"""`fluidlib demo`: a simulated class goes through the same commands as a real one."""

import zipfile
from collections.abc import Callable, Iterator
from datetime import UTC, datetime, timedelta
from pathlib import Path

from fluidlib.errors import CourseError
from fluidlib.teaching.cli import grade_class
from fluidlib.teaching.cli.simulated_class import ACCIDENTS, Simulator
from fluidlib.teaching.course import times
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.roster import import_roster
from fluidlib.teaching.intake.collect import collect
from fluidlib.teaching.marks import deadlines
from fluidlib.teaching.marks.settling import settle
from fluidlib.teaching.marks.standing import Results, class_results
from fluidlib.teaching.release.new_course import create_course
from fluidlib.teaching.release.reference import FILE_NAME
from fluidlib.teaching.returns.feedback_zip import export_feedback
from fluidlib.teaching.returns.mark_sheets import export_marks
from fluidlib.teaching.returns.renewal import renew
from fluidlib.teaching.returns.report import SIMULATED_MARKER, write_report

_CLASS_SIZE = 30
# What sets some students apart, by their number.
_ABSENT = (9, 23)
_HOURS_LATE = {5: 0.6, 14: 7, 27: 30}
_SENT_TWICE = 12
_ACCIDENTS = dict(zip((3, 7, 11, 16, 20, 25), ACCIDENTS, strict=True))
_LEFT_TO_MARK = 4


def run_demo(
    folder: Path,
    assignment: str = "ps01",
    solutions: Path | None = None,
    tell: Callable[[str], object] = print,
) -> tuple[Results, Path]:
    """Make a course in `folder` and teach one assignment. Returns the results and the report."""
    tell(f"A simulated class of {_CLASS_SIZE}. With a real one, you run these commands.\n")
    tell(f"  fluidlib init {folder}")
    course = create_course(folder, solutions, only=[assignment])
    name, root = course.assignment(assignment), course.root
    if not (course.folder("source", name) / FILE_NAME).is_file():
        raise CourseError(f"{name} has no {FILE_NAME} to draw mistakes from. Choose another.")
    (root / SIMULATED_MARKER).write_text(
        "`fluidlib demo` made this course. Its students and their work are simulated.\n",
        encoding="utf-8",
    )
    with (root / "nbgrader_config.py").open("a", encoding="utf-8") as config:
        config.write("c.Sandbox.cell_seconds = 5  # one simulated student loops for ever\n")

    tell("  fluidlib roster lms/roster.csv")
    import_roster(course, _write_roster(root / "lms" / "roster.csv"))
    due = times.now().replace(hour=17, minute=0, second=0, microsecond=0) - timedelta(days=3)
    tell(f'  fluidlib due {name} "{due:%Y-%m-%d %H:%M} UTC"')
    deadlines.set_due_date(course, name, due)
    tell("  fluidlib late --percent-per-day 10")
    course = deadlines.set_late_policy(course, percent_per_day=10, grace_minutes=0)

    tell(f"      the students work on release/{name}, and upload it")
    download = _write_download(root / "lms" / "download.zip", course, name, due)
    tell(f"  fluidlib collect {name} lms/download.zip --timezone UTC")
    collect(course, name, download, zone=UTC)
    tell(f"  fluidlib grade {name}")
    if failed := grade_class.grade(course, name).failed:
        raise CourseError(f"Grading failed for {failed[0]}. Run `fluidlib grade {name}` in {root}.")
    tell(f"      written answers get simulated marks, with {_LEFT_TO_MARK} left for you")
    _mark_written_answers(course, name)
    tell(f"  fluidlib settle {name} --all")
    held = ", ".join(standing.student.login for standing in settle(course, name, None))
    tell(f"      which accepts the marks that were held for you to look at: {held or 'none'}")
    renew(course)

    tell("  fluidlib export --to csv --output marks.csv")
    export_marks(course, "csv", root / "marks.csv")
    tell("  fluidlib export --to feedback --output feedback.zip")
    export_feedback(course, "feedback", root / "feedback.zip")
    tell(f"  fluidlib report {name}\n")
    return class_results(course, name), write_report(course, name)


def marks_table(results: Results) -> Iterator[str]:
    yield f"{'student':9}{'mark':>11}  {'status':15}what was simulated"
    for number, standing in enumerate(results.standings, start=1):
        mark = f"{standing.mark:.2f} / {results.out_of:g}" if standing.is_graded else "-"
        story = _ACCIDENTS.get(number, "sent two attempts" if number == _SENT_TWICE else "")
        if standing.seconds_late:
            story = f"{times.show_span(standing.seconds_late)} late, lost {standing.penalty:.2f}"
        yield f"{standing.student.login:9}{mark:>11}  {standing.status:15}{story}".rstrip()


def _login(number: int) -> str:
    return f"sim{number:02}"


def _write_roster(path: Path) -> Path:
    rows = [
        f"Student {number:02},Simulated,{_login(number)},{_login(number)}@example.org"
        for number in range(1, _CLASS_SIZE + 1)
    ]
    path.parent.mkdir()
    path.write_text("\n".join(["Last Name,First Name,Username,Email", *rows, ""]), encoding="utf-8")
    return path


def _write_download(path: Path, course: Course, name: str, due: datetime) -> Path:
    """The class's uploads, named as Blackboard names them, since its names carry the time."""
    simulator = Simulator(course.folder("source", name), course.folder("release", name))
    dice = simulator.random
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for number in sorted(set(range(1, _CLASS_SIZE + 1)) - set(_ABSENT)):
            hours = _HOURS_LATE.get(number, -dice.expovariate(1 / 12))
            attempts = [(hours, dice.betavariate(5, 2))]
            if number == _SENT_TWICE:
                attempts.append((hours - 20, 0.1))
            for offset, skill in attempts:
                sent = f"{due + timedelta(hours=offset):%Y-%m-%d-%H-%M-%S}"
                files = simulator.hand_in(simulator.work(skill), _ACCIDENTS.get(number))
                for file, content in files.items():
                    archive.writestr(f"{name}_{_login(number)}_attempt_{sent}_{file}", content)
    return path


def _mark_written_answers(course: Course, name: str) -> None:
    with course.lock(), course.gradebook() as gradebook:
        submissions = sorted(gradebook.assignment_submissions(name), key=lambda s: s.student_id)
        waiting = [submission for submission in submissions if submission.needs_manual_grade]
        for submission in waiting[:-_LEFT_TO_MARK]:
            share = submission.score / submission.max_score
            for grade in (grade for notebook in submission.notebooks for grade in notebook.grades):
                if grade.needs_manual_grade:
                    grade.manual_score = round(share * grade.max_score + 0.3)
                    grade.needs_manual_grade = False
        gradebook.db.commit()
