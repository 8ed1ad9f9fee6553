"""Choose what to tell the student, and say less wherever the evidence points two ways."""

import math
from typing import NamedTuple

from fluidlib.checks.calls import Plain
from fluidlib.checks.compare import is_number
from fluidlib.checks.diagnosis.edit import Edit, Fault, Note
from fluidlib.checks.diagnosis.outline import Outline
from fluidlib.checks.diagnosis.search import Repair
from fluidlib.checks.diagnosis.source import shortened
from fluidlib.checks.diagnosis.trials import EXACT
from fluidlib.checks.symptoms import misfit
from fluidlib.checks.verdict import Verdict
from fluidlib.checks.words import listed, say, sentence

SOMEWHERE = {"sign": "a sign", "number": "a constant", "conversion": "a unit", "missing": "a part"}
TIE = 0.35  # repairs this close in cost cannot be told apart
PLAIN_SLIP = 1  # an edit this cheap is a better account than a known mistake with the same numbers


class Story(NamedTuple):
    """A hint, with the `Verdict` fields that go with it."""

    finding: str
    hint: str
    mistake: str | None = None
    line: int | None = None
    source: str | None = None


def tell(code: Outline, verdict: Verdict, found: list[Repair], is_exact: bool) -> Story | None:
    """The story of the repairs `found`. `is_exact` says that the verdict's mistake fits closely."""
    clash, known = code.dimensions.clash, verdict.mistake
    if clash:
        there = [
            r for r in found if clash.is_placed and any(clash.line in e.lines for e in r.edits)
        ]
        # An edit further down cannot mend the dimensions, however well its numbers fit.
        above = [
            r for r in found if not clash.is_placed or min(e.line for e in r.edits) <= clash.line
        ]
        found = there or above or [r for r in found if not r.whole or r.cost < 2]
    # A known mistake is a good hint without a line, so it takes one only if there is no rival.
    found = [r for r in found if r.cost <= found[0].cost + TIE * (1.8 if is_exact else 1)]
    if found and (found[0].whole or not known):
        best = found[0]
        if len(best.edits) > 1 or not best.whole:
            return _two_faults(code, verdict, found)
        (edit,) = best.edits
        is_slip = edit.cost < PLAIN_SLIP or edit.kind in ("brackets", "loop")
        known = known if is_exact and not is_slip else None
        says = _says(code, verdict, edit, known)
        lines = _lines(edit, found)
        # What is left out could be put back, and a ratio mended, on many lines.
        is_loose = edit.cost > {"missing": 2.4, "variable": 1.65}.get(edit.kind, math.inf)
        if known and (len(lines) != 1 or is_loose):
            return None
        if lines:
            return _story(code, "mistake" if known else edit.kind, [(lines, says)], known)
        if not (clash or verdict.mistake):
            return _in_several_places(code, found)
    if clash:
        lines = [clash.line] * clash.is_placed
        says = f"{clash.says} {verdict.hint}" if known else clash.says
        return _story(code, "mistake" if known else "dimensions", [(lines, says)], known)
    return None


def tell_fault(
    code: Outline,
    verdict: Verdict,
    fault: Fault,
    known: str | None = None,
    cause: Story | None = None,
) -> Story:
    """The story of a proved fault. A `known` mistake or another `cause` may lie behind it."""
    notes = fault.notes
    if known:
        notes = [notes[0], Note(None, verdict.problem.hints[known].text)]
    elif cause:
        notes = notes[:1]
    said: dict[int | None, list[str]] = {}
    for line, says in dict.fromkeys(notes):
        line = line or next(reversed(said), None)
        said[line] = [*said[line], sentence(says)] if line in said else [says]
    parts = [([line] if line else [], " ".join(each)) for line, each in said.items()]
    story = _story(code, "mistake" if known else fault.kind, parts, known)
    if cause and not known:
        again = f"{story.hint.partition('`: ')[0]}`: "
        joint = (
            f" {sentence(cause.hint.removeprefix(again))}"
            if cause.hint.startswith(again)
            else f"\n{cause.hint}"
        )
        return cause._replace(hint=story.hint + joint)
    if line := next(reversed(said)):  # the line to mend, rather than the one that shows it
        place = code.source.place(line)
        story = story._replace(line=place.number, source=place.text.strip())
    return story


def turned_mistake(verdict: Verdict, values: list[Plain]) -> Story | None:
    """A known mistake that is also given the wrong sign."""
    problem = verdict.problem
    if verdict.finding == "wrong" and all(map(is_number, values)):
        turned = [(-value, case) for value, case in zip(values, problem.cases, strict=True)]
        for name, hint in problem.hints.items():
            if misfit(problem, name, turned) <= EXACT:
                return Story("mistake", f"{hint.text} {say('sign too')}", name)
    return None


def _in_several_places(code: Outline, found: list[Repair]) -> Story | None:
    """Repairs of one kind on three lines or more say what is wrong, if not where."""
    edits = [edit for repair in found for edit in repair.edits]
    kinds = {edit.kind for edit in edits}
    if len(edits) > len(found) or len(kinds) > 1 or not kinds & SOMEWHERE.keys():
        return None
    lines = listed([code.source.at(line) for line in sorted({edit.line for edit in edits})], "or")
    return Story(edits[0].kind, f"{say(SOMEWHERE[edits[0].kind])} {say('somewhere', lines)}")


def _two_faults(code: Outline, verdict: Verdict, found: list[Repair]) -> Story | None:
    best = next((repair for repair in found if repair.then), found[0])
    known = best.then
    parts = [(_lines(best.edits[0], found, best), _says(code, verdict, best.edits[0], None))]
    if len(best.edits) > 1:
        second = best.edits[1]
        known = known if second.cost >= PLAIN_SLIP else None
        parts.append((_lines(second, found, best), _says(code, verdict, second, known)))
    elif known:
        parts.append(([], verdict.problem.hints[known].text))
    if len(parts) > 1 and parts[0][0] and parts[0][0] == parts[1][0]:
        says = " ".join(dict.fromkeys([parts[0][1], sentence(parts[1][1])]))
        return _story(code, "two_faults", [(parts[0][0], says)], known)
    told = [(lines, says) for lines, says in parts if lines or (known and says is parts[-1][1])]
    if not told:
        return None
    story = _story(code, "two_faults", told, known)
    opening = say("two faults") if len(told) > 1 else say("more faults")
    return story._replace(hint=f"{opening}\n{story.hint}")


def _says(code: Outline, verdict: Verdict, edit: Edit, known: str | None) -> str:
    clash = code.dimensions.clash
    if known:
        text = verdict.problem.hints[known].text
        return f"{edit.says} {text}" if edit.kind == "variable" else text
    says = edit.says
    if clash and clash.line == edit.line and clash.is_placed and edit.kind in ("missing", "number"):
        # No added term can mend the dimensions, however well its numbers fit.
        is_term = str(edit.changes[0][1]).startswith(("_ +", "_ -"))
        says = clash.says if is_term else f"{clash.says} {sentence(says)}"
    others = sorted({code.source.place(line).number for line in edit.lines[1:]})
    return say("see too", says, " and line ".join(map(str, others))) if others else says


def _lines(edit: Edit, found: list[Repair], best: Repair | None = None) -> list[int]:
    """The line of `edit`; two, if a rival repair has another in its place; or none, if more do."""
    rest = {other.line for other in (best.edits if best else ()) if other is not edit}
    lines = {edit.line}
    for rival in found:
        theirs = {line for other in rival.edits for line in other.lines}
        if not theirs & set(edit.lines):
            lines |= {other.line for other in rival.edits} - rest or {-1, -2}
    return [edit.line, *(lines - {edit.line})] if len(lines) <= 2 else []


def _story(
    code: Outline, finding: str, parts: list[tuple[list[int], str]], mistake: str | None
) -> Story:
    hints = []
    for lines, says in parts:
        places = [_place(code, line) for line in lines]
        hint = f"{sentence(places[0])}: {says}" if places else sentence(says)
        hints.append(say("or look at", hint, places[1]) if places[1:] else hint)
    first = next((code.source.place(lines[0]) for lines, _ in parts if lines), None)
    line, source = (first.number, first.text.strip()) if first else (None, None)
    return Story(finding, "\n".join(hints), mistake, line, source)


def _place(code: Outline, line: int) -> str:
    return f"{code.source.at(line)}, `{shortened(code.source.place(line).text.strip())}`"
