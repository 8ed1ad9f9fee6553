"""One page on how a class did, which begins with what to teach again."""

import re
import statistics
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import tzinfo
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from fluidlib.checks.verdict import FINDINGS
from fluidlib.errors import CourseError
from fluidlib.teaching.course import times
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.records import ExerciseRecord
from fluidlib.teaching.marks.standing import Results, Standing, Status, class_results

SIMULATED_MARKER = "SIMULATED.txt"

_UNNAMED = {"wrong", "factor", "imprecise"}  # these say how an answer is wrong, but not why
_QUOTED = re.compile(r"^Line \d+, `.*?`: ")
_SLIPS = FINDINGS | {
    "not_attempted": "Not attempted",
    "no_answer": "No function of that name",
    "library": "Called a library where the task says from scratch",
    "syntax": "Has a syntax error",
    "lacking": "Needs a package or file that the grader lacks",
    "prints": "Printed the result and did not return it",
    "returns_nothing": "Returned nothing",
    "not_a_number": "Returned NaN, infinity or a complex number",
    "wrong_shape": "Returned the wrong kind or number of values",
    "constant": "Returned the same for every input",
    "constraint": "Breaks a condition of the task",
    "fitted": "Right only on the public cases",
    "unit_factor": "Out by a unit factor",
    "imprecise": "Close, but outside the tolerance",
    "factor": "Out by a constant factor",
    "stopped": "Ran too long or crashed",
    "not run": "Was not run",
    "failed": "Failed its test",
}


@dataclass(frozen=True)
class Finding:
    """One way in which an exercise went wrong, and who went that way."""

    exercise: str
    title: str
    hint: str
    section: str
    logins: list[str] = field(default_factory=list)
    example: ExerciseRecord | None = None  # the first student's, where there is no hint to show


@dataclass(frozen=True)
class Success:
    """How many students earned all, some and none of a cell's points, or await a mark."""

    name: str
    points: float
    mean: float | None
    counts: dict[str, int]


def write_report(
    course: Course, assignment: str, output: Path | None = None, zone: tzinfo | None = None
) -> Path:
    """Write the page, by default to reports/ in the course, and return its path."""
    results = class_results(course, assignment)
    name = results.assignment
    if len(results.having(Status.ABSENT)) == len(results.standings):
        raise CourseError(f"Nobody has handed in {name}. Run `fluidlib collect {name} PATH`.")
    output = output or course.root / "reports" / f"{name}.html"
    if output.exists() and output.suffix.lower() not in (".html", ".htm"):
        raise CourseError(f"{output} exists, and was left as it is. Name an .html file.")
    write_whole(output, _render(course, results, zone or course.zone).encode(errors="replace"))
    return output


def findings(results: Results) -> list[Finding]:
    """Every kind of lost point, the commonest first. Only a known mistake has a hint."""
    found: dict[tuple[str, str, str | None], list[tuple[str, ExerciseRecord]]] = defaultdict(list)
    for login, each in _lost(results):
        if each.mistake:
            title = each.mistake.replace("_", " ").capitalize()
            found[each.name, title, each.section or ""].append((login, each))
        else:
            title = _SLIPS.get(each.finding, FINDINGS["wrong"])
            found[each.name, title, None].append((login, each))
    listed = []
    for (exercise, title, section), group in found.items():
        logins, first = [login for login, _ in group], group[0][1]
        if section is None:
            listed.append(Finding(exercise, title, "", "", logins, first))
        else:  # the reference's own words, less what was said of one student's code
            hint = min((_QUOTED.sub("", each.hint or title) for _, each in group), key=len)
            listed.append(Finding(exercise, title, hint, section, logins))
    return _ranked(listed)


def wrong_alike(results: Results) -> list[Finding]:
    """Answers that return the same wrong values for no named reason."""
    found = defaultdict(list)
    for login, each in _lost(results):
        if each.fingerprint and not each.mistake and each.finding in _UNNAMED:
            found[each.name, each.fingerprint].append((login, each))
    return _ranked(
        [
            Finding(
                exercise, "Wrong in the same way", "", "", [who for who, _ in group], group[0][1]
            )
            for (exercise, _), group in found.items()
            if len(group) > 1
        ]
    )


def _lost(results: Results) -> Iterator[tuple[str, ExerciseRecord]]:
    """Each exercise that lost points. A group's counts once."""
    for standing in results.standings:
        record = standing.record
        if record and not record.problem and standing.is_own:
            lost = (each for each in record.exercises.values() if each.score < each.points)
            yield from ((standing.student.login, each) for each in lost)


def _ranked(found: list[Finding]) -> list[Finding]:
    return sorted(found, key=lambda each: (-len(each.logins), each.exercise, each.title))


def _kinds(slips: list[Finding]) -> list[tuple[str, int, list[Finding]]]:
    """Each kind of slip over all exercises, with how many answers have it."""
    titles = Counter(each.title for each in slips for _ in each.logins)
    return [(t, count, [s for s in slips if s.title == t]) for t, count in titles.most_common()]


def _sections(mistakes: list[Finding]) -> list[tuple[str, int, list[Finding]]]:
    """Lesson sections by how many different students tripped on them."""
    grouped = defaultdict(list)
    for mistake in mistakes:
        grouped[mistake.section].append(mistake)
    counted = [
        (section, len({login for mistake in group for login in mistake.logins}), group)
        for section, group in grouped.items()
    ]
    return sorted(counted, key=lambda item: -item[1])


def _successes(results: Results, graded: list[Standing]) -> list[Success]:
    # The gradebook keeps no order of cells, and a record does.
    records = [standing.record for standing in graded if standing.record]
    tested = [each.grade_id for each in records[0].exercises.values()] if records else []
    successes = []
    for cell in dict.fromkeys([*(c for c in tested if c in results.points), *results.points]):
        points = results.points[cell]
        grades = [standing.grades[cell] for standing in graded if cell in standing.grades]
        scores = [grade.score for grade in grades if not grade.is_pending]
        tally = Counter("full" if s >= points else "part" if s > 0 else "none" for s in scores)
        counts = {kind: tally[kind] for kind in ("full", "part", "none")}
        counts["pending"] = len(grades) - len(scores)
        mean = statistics.fmean(scores) if scores else None
        successes.append(Success(cell.removesuffix("_check"), points, mean, counts))
    return successes


def _histogram(graded: list[Standing], out_of: float) -> list[Counter[bool]]:
    """For each tenth of the full marks, how many marks are final (True) and how many not."""
    bins: list[Counter[bool]] = [Counter() for _ in range(10)]
    for standing in graded:
        tenth = int(round(10 * standing.mark / out_of, 6)) if out_of else 0
        bins[min(tenth, 9)][standing.status is Status.FINAL] += 1
    return bins


def _attention(standing: Standing) -> list[str]:
    notes = list(standing.receipt.notes) if standing.receipt else []
    held = [] if standing.stale else standing.reasons  # those have a table of their own
    return [note for note in (*notes, *standing.reasons, *standing.notes) if note not in held]


def _render(course: Course, results: Results, zone: tzinfo | None) -> str:
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["number"] = lambda value: f"{round(value, 2):g}"
    environment.filters["time"] = lambda moment: times.show_time(moment, zone)
    environment.filters["span"] = times.show_span
    text = Path(__file__).with_name("report.html.j2").read_text(encoding="utf-8")
    graded = [standing for standing in results.standings if standing.is_graded]
    marks = [standing.mark for standing in graded]
    found = findings(results)
    bins = _histogram(graded, results.out_of)
    return environment.from_string(text).render(
        course=course.course_id,
        simulated=(course.root / SIMULATED_MARKER).is_file(),
        written=times.now(),
        results=results,
        graded=graded,
        median=statistics.median(marks) if marks else None,
        mean=statistics.fmean(marks) if marks else None,
        sections=_sections([each for each in found if each.hint]),
        slips=_kinds([each for each in found if not each.hint]),
        alike=wrong_alike(results),
        successes=_successes(results, graded),
        bins=bins,
        tallest=max(1, *(each.total() for each in bins)),
        absent=results.having(Status.ABSENT),
        late=[standing for standing in results.standings if standing.late],
        to_mark=[standing for standing in graded if standing.to_mark and standing.is_own],
        held=results.having(Status.HELD),
        attention=[(each, notes) for each in results.standings if (notes := _attention(each))],
    )
