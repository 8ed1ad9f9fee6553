"""A student's total for the term, from their standings and the plan's weights."""

from dataclasses import dataclass

from fluidlib.errors import CourseError
from fluidlib.teaching.course import times
from fluidlib.teaching.course.plan import Plan
from fluidlib.teaching.course.students import Student, fold, same_login
from fluidlib.teaching.marks.standing import Results, Standing, Status

IN_PROGRESS = "in progress"  # work that counts is still to come
_GRAVEST_FIRST = (Status.HELD, Status.NOT_GRADED, Status.NEEDS_MARKING, IN_PROGRESS)


@dataclass(frozen=True)
class Piece:
    """One assignment's part in one student's total."""

    assignment: str
    weight: float
    percent: float | None  # None while there is nothing to count
    status: str


@dataclass(frozen=True)
class Total:
    student: Student
    pieces: list[Piece]  # all but the excused
    dropped: list[str]
    excused: list[str]

    @property
    def percent(self) -> float | None:
        """The weighted mean of what counts so far."""
        kept = [piece for piece in self.pieces if piece.assignment not in self.dropped]
        counted = [(piece.weight, piece.percent) for piece in kept if piece.percent is not None]
        weight = sum(weight for weight, _ in counted)
        return sum(weight * percent for weight, percent in counted) / weight if weight else None

    @property
    def open(self) -> list[Piece]:
        """What could still move the total. A dropped piece could, by rising above another."""
        return [piece for piece in self.pieces if piece.status in _GRAVEST_FIRST]

    @property
    def status(self) -> str:
        found = {piece.status for piece in self.open}
        settled = Status.FINAL if self.pieces else "excused"
        return next((status for status in _GRAVEST_FIRST if status in found), settled)


def term_totals(classes: list[Results], plan: Plan | None) -> list[Total]:
    """Everyone's total over `classes`. With no plan, the assignments weigh alike."""
    weights = {
        each.assignment: plan.assignments[each.assignment].weight if plan else 1.0
        for each in classes
    }
    classes = [each for each in classes if weights[each.assignment] and each.out_of]
    if not classes:
        raise CourseError(
            "No assignment counts towards a term's total. Collect some work, or give the "
            "assignments their weights in term.toml."
        )
    columns = [(results, results.by_login()) for results in classes]
    students = {key: each.student for _, column in columns for key, each in column.items()}
    collected = {c.assignment for c in classes if any(each.account for each in c.standings)}
    totals = []
    for student in students.values():
        pieces, let_off = [], _excused(plan, student.login)
        for results, column in columns:
            if (name := results.assignment) not in let_off:
                standing = column.get(fold(student.login)) or Standing(student, due=results.due)
                state = _state(standing, results.out_of) if name in collected else None
                pieces.append(Piece(name, weights[name], *(state or (None, IN_PROGRESS))))
        excused = [each.assignment for each in classes if each.assignment in let_off]
        dropped = _lowest(pieces, plan.drop_lowest if plan else 0)
        totals.append(Total(student, pieces, dropped, excused))
    return totals


def _excused(plan: Plan | None, login: str) -> set[str]:
    listed = plan.excused.items() if plan else ()
    return {name for who, names in listed if same_login(who, login) for name in names}


def _state(standing: Standing, out_of: float) -> tuple[float | None, str]:
    """Missing work counts as zero, which is final once its student's time is up."""
    if standing.status is Status.ABSENT:
        return 0.0, IN_PROGRESS if standing.due and times.now() < standing.due else Status.ABSENT
    return 100 * standing.mark / out_of if standing.is_graded else None, standing.status


def _lowest(pieces: list[Piece], count: int) -> list[str]:
    """The lowest percentages, and of two alike the heavier. One piece is always kept."""
    ranked = sorted((p.percent, -p.weight, p.assignment) for p in pieces if p.percent is not None)
    return [name for *_, name in ranked[:-1][:count]]
