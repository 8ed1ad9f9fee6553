"""Judge an answer's outcomes against a problem, and put the verdict into words.

The same judgement serves `check` at the student's desk and the grader. At grading the outcomes
come from the student's process, so nothing here trusts their form.
"""

import hashlib
from dataclasses import dataclass, field, replace

from fluidlib.checks.calls import DEEPEST, LIBRARIES, LONGEST_TEXT, Outcome, Plain
from fluidlib.checks.cases import Neighbour, Problem
from fluidlib.checks.compare import is_defined, is_number, leaves
from fluidlib.checks.symptoms import Trial, general_slip, known_mistake

LONGEST_LISTED = 12
# Hidden cases that an answer may miss if it passes at the desk. Honest code near a threshold can
# miss one or two, and code that is fitted to the public figures misses nearly all.
FORGIVEN = 2
LONGEST_HINT = 1200
# What a diagnosis can find, as a class report lists it.
FINDINGS = {
    "mistake": "A known mistake",
    "brackets": "Brackets, or the order of operations",
    "operator": "The wrong operator",
    "power": "The wrong power",
    "number": "A wrong constant",
    "variable": "One variable for another",
    "radius": "Radius and diameter mixed up",
    "conversion": "A unit conversion",
    "sign": "The wrong sign",
    "missing": "A term or factor left out",
    "extra": "A term, factor or step too many",
    "function": "The wrong function",
    "comparison": "A wrong test or limit",
    "order": "Values or steps in the wrong order",
    "index": "A count or index off by one",
    "loop": "Indentation or updating in a loop",
    "iteration": "An iteration stopped early",
    "dimensions": "Dimensions that do not agree",
    "two_faults": "Two faults at once",
    "error": "Stops with an error",
    "endless": "Does not end",
    "argument": "An argument changed or not used",
    "branch": "A branch that is missing or wrong",
    "state": "Keeps a value from one call to the next",
    "wrong": "Wrong, for no known reason",
}


@dataclass(frozen=True)
class Verdict:
    """What an answer earned, and why.

    `finding` is ``right``, ``no_answer``, ``not_attempted``, ``library``, ``mistake`` (then
    `mistake` and `section` say which), or one of the others in `FINDINGS`. `line` and
    `source` are the faulty line, if found. Answers that are wrong alike share a `fingerprint`.
    """

    problem: Problem = field(repr=False)
    groups: dict[str, bool]
    finding: str
    hint: str = ""
    mistake: str | None = None
    section: str | None = None
    example: Trial | None = field(default=None, repr=False)
    line: int | None = None
    source: str | None = field(default=None, repr=False)
    fingerprint: str | None = None

    @property
    def fraction(self) -> float:
        """The share of the points earned: each group of cases counts equally, all or nothing."""
        return sum(self.groups.values()) / len(self.groups)

    def diagnosed(self, found: object) -> "Verdict":
        """With the hint that `diagnosis.examine` found. The mark stays, whatever `found` holds."""
        if self.example is None or not isinstance(found, dict) or "hint" not in found:
            return self
        finding, line, mistake = str(found.get("finding")), found.get("line"), found.get("mistake")
        known = self.problem.hints.get(str(mistake))
        lines = str(found["hint"])[:LONGEST_HINT].split("\n")[:4]
        return replace(
            self,
            finding=finding if finding in FINDINGS else self.finding,
            hint="\n".join(_text(each, LONGEST_HINT) for each in lines),
            mistake=mistake if known else None,
            section=known.section if known else None,
            line=line if type(line) is int and 0 < line < 10**6 else None,
            source=_text(found.get("source")) or None,
        )

    def explain(self, reveal: bool = False) -> str:
        """A few lines for the student. Only with `reveal` do they give the expected value."""
        name, count = self.problem.name, len(self.problem.cases)
        if self.finding == "right":
            return f"{name} is right on all {count} cases."
        if self.example is None:
            return f"{name}: {self.hint}"
        lines = [f"{name} is not right yet." if reveal else f"{name} is not right."]
        if any(self.groups.values()):
            for word, state in (("Right", True), ("Wrong", False)):
                names = ", ".join(group for group, ok in self.groups.items() if ok is state)
                lines.append(f"{word} for: {names}.")
        lines += ["", *_call(self.problem, self.example, reveal), "", f"Hint: {self.hint}"]
        if self.section:
            lines.append(f"See lesson {self.section}.")
        return "\n".join(lines)


def judge(problem: Problem, outcomes: object) -> Verdict:
    """Judge one outcome per case. Anything else, None included, earns nothing."""
    nothing = dict.fromkeys((case.group for case in problem.cases), False)
    if not isinstance(outcomes, list) or len(outcomes) != len(problem.cases):
        return Verdict(problem, nothing, "no_answer", "no working function of this name was found.")
    trials = [
        Trial(case, outcome, problem.accepts(outcome.get("value"), case))
        for case, outcome in zip(problem.cases, map(_cleaned, outcomes), strict=True)
    ]
    if all(trial.outcome.get("error") == "NotImplementedError" for trial in trials):
        advice = "not attempted. Your code goes in place of the line `raise NotImplementedError()`."
        return Verdict(problem, nothing, "not_attempted", advice)
    used = [trial.outcome["library"] for trial in trials if "library" in trial.outcome]
    if used and problem.from_scratch:
        advice = f"this one is to be written from scratch, but it calls {used[0]}."
        return Verdict(problem, nothing, "library", f"{advice} Use only math, numpy or scipy.")

    wrong = [trial for trial in trials if not trial.right]
    if len(wrong) <= FORGIVEN and all(isinstance(trial.case, Neighbour) for trial in wrong):
        wrong = []
    groups = {group: all(trial.case.group != group for trial in wrong) for group in nothing}
    if not wrong:
        return Verdict(problem, groups, "right")
    if objection := problem.objection(wrong[0].value, wrong[0].case):
        return Verdict(problem, groups, "constraint", objection, example=wrong[0])
    trials = [trial for trial in trials if not isinstance(trial.case, Neighbour)]
    wrong = [trial for trial in trials if not trial.right]
    if not wrong:
        return Verdict(problem, groups, "fitted", "It is right only on the public cases.")
    mistake = known_mistake(problem, trials)
    if mistake is None:
        # An error, or no value at all, is surer ground than a wrong number.
        example = min(wrong, key=lambda trial: is_defined(trial.value))
        finding, advice = general_slip(problem, trials, example)
        mark = _fingerprint(wrong)
        return Verdict(problem, groups, finding, advice, example=example, fingerprint=mark)
    hint = problem.hints[mistake]
    example = min(
        wrong, key=lambda t: problem.tolerance.distance(t.value, t.case.mistakes[mistake])
    )
    return Verdict(problem, groups, "mistake", hint.text, mistake, hint.section, example)


def _fingerprint(wrong: list[Trial]) -> str:
    """The first wrong cases and their results, rounded so that g = 9.80665 seldom shows."""
    results = [
        (trial.case.arguments, trial.outcome.get("error"))
        + tuple(f"{leaf:.2g}" if is_number(leaf) else leaf for leaf in leaves(trial.value))
        for trial in wrong[:4]
    ]
    return hashlib.sha256(repr(results).encode()).hexdigest()[:12]


def _cleaned(outcome: object) -> Outcome:
    """Keep only what `calls.observe_all` could have written."""
    if not isinstance(outcome, dict):
        return {"value": None}
    clean: Outcome = {}
    if "error" in outcome:
        line = outcome.get("line")
        clean["error"] = _text(outcome["error"])
        clean["message"] = _text(outcome.get("message"))
        clean["line"] = line if type(line) is int and 0 < line < 10**6 else None
    else:
        clean["value"] = _cleaned_value(outcome.get("value"), 0)
    if "printed" in outcome:
        clean["printed"] = _text(outcome["printed"])
    if outcome.get("library") in LIBRARIES:
        clean["library"] = outcome["library"]
    return clean


def _cleaned_value(value: Plain, depth: int) -> Plain:
    if isinstance(value, list) and depth < DEEPEST:
        return [_cleaned_value(item, depth + 1) for item in value]
    if value is None or isinstance(value, bool) or is_number(value):
        return value
    if isinstance(value, str):
        return _text(value)
    return {"odd": _text(value.get("odd")) if isinstance(value, dict) else "infinity"}


def _text(value: object, longest: int = LONGEST_TEXT) -> str:
    text = value[:longest] if isinstance(value, str) else ""
    return "".join(letter if letter.isprintable() else " " for letter in text)


def written_call(problem: Problem, arguments: list[Plain]) -> str:
    """A call as one would type it."""
    named = zip(problem.parameters, arguments, strict=True)
    return f"{problem.name}({', '.join(f'{name}={_show(value)}' for name, value in named)})"


def _call(problem: Problem, trial: Trial, reveal: bool) -> list[str]:
    lines = [f"    {written_call(problem, trial.case.arguments)}"]
    outcome = trial.outcome
    if "printed" in outcome:
        lines.append(f"    printed  {outcome['printed']}")
    if outcome.get("error") == "Endless":
        lines.append(f"    stopped  {outcome['message']}")
    elif "error" in outcome:
        place = f" (line {outcome['line']} of its cell)" if outcome["line"] else ""
        lines.append(f"    raised   {outcome['error']}: {outcome['message']}{place}")
    else:
        lines.append(f"    returned {_show(trial.value)}")
    if reveal and not problem.review:  # a design has many right answers
        lines.append(f"    expected {_show(trial.case.expected)}")
    return lines


def _show(value: Plain) -> str:
    if isinstance(value, dict):
        return f"np.array({_show(value['array'])})" if "array" in value else value["odd"]
    if isinstance(value, list):
        more = ", ..." if len(value) > LONGEST_LISTED else ""
        return f"[{', '.join(map(_show, value[:LONGEST_LISTED]))}{more}]"
    return f"{value:.7g}" if is_number(value) else repr(value)
