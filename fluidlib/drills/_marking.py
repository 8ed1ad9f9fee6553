"""What to say about a typed answer."""

import re
from contextlib import suppress
from typing import Literal, NamedTuple

from fluidlib._spellings import Reading, liquid, split_datum
from fluidlib.drills._problem import Choice, Problem, written
from fluidlib.drills._reading import Typed, Unreadable, read, unit_named

Kind = Literal["right", "follows", "mistake", "wrong", "wrong dimension", "no unit", "unreadable"]

_QUANTITIES = {
    "": "a pure number",
    "°": "an angle",
    "m": "a length",
    "m^2": "an area",
    "m^3": "a volume",
    "s": "a time",
    "1/s": "a rate",
    "rad/s": "a speed of rotation",
    "m/s": "a velocity",
    "m/s^2": "an acceleration",
    "m^3/s": "a volume flow",
    "kg": "a mass",
    "kg/s": "a mass flow",
    "kg/m^3": "a density",
    "N": "a force",
    "N m": "a torque or an energy",
    "Pa": "a pressure or a stress",
    "Pa s": "a dynamic viscosity",
    "W": "a power",
}
_FACTORS = {10.0**power: "a prefix or the decimal point" for power in (1, 2, 3, 6)} | {
    1e9: "the prefix: capital M is mega, and small m is milli",
    60: "minutes and seconds",
    3600: "hours and seconds",
}
_US_FACTORS = {
    12: "inches and feet",
    144: "square inches and square feet",
    32.2: "slugs and pounds, and each g",
    550: "horsepower and ft·lbf/s",
}
# Each period that a question may ask about, and how it is written in a unit.
_PERIODS = {
    "second": "s|sec|second",
    "minute": "min|minute",
    "hour": "h|hr|hour|hourly",
    "day": "d|day|daily",
    "week": "wk|week|weekly",
    "month": "month|monthly",
    "year": "a|y|yr|year|annum|yearly|annual|annually",
}


class Verdict(NamedTuple):
    """How an answer stands, and the words for it."""

    kind: Kind
    text: str


def mark(problem: Problem | Choice, text: str, us: bool = False) -> Verdict:
    """Judge `text` as an answer to `problem`. `us` says that it was set in US customary units."""
    if isinstance(problem, Choice):
        if text == problem.right:
            return Verdict("right", "Right.")
        if text in problem.wrong:
            return Verdict("mistake", f"Not yet. {problem.wrong[text]}")
        return Verdict("unreadable", "Not read, so not marked. That is not one of the options.")
    if problem.parts:
        raise ValueError('This problem has parts. Use mark_parts(problem, {"a": ..., "b": ...}).')
    return mark_number(problem, text, us)[0]


def mark_number(problem: Problem, text: str, us: bool) -> tuple[Verdict, float | None]:
    """The verdict on `text`, and its value in SI if it is a quantity of the kind asked for."""
    measured = _measure(problem, text)
    if isinstance(measured, Verdict):
        return measured, None
    typed, values = measured
    verdict = _compare(problem, typed, values, _FACTORS | _US_FACTORS if us else _FACTORS)
    return verdict, min(values, key=lambda value: abs(value - problem.answer))


def _measure(problem: Problem, text: str) -> tuple[Typed, list[float]] | Verdict:
    """Each value in SI that `text` can mean, or why it has none."""
    symbol, absolute = split_datum(problem.unit)
    wanted = unit_named(symbol)
    try:
        typed = read(text)
        _check_sign(problem, typed)
        unit = _meant(typed.unit, wanted, problem.question)
    except Unreadable as error:
        return Verdict("unreadable", f"Not read, so not marked. {error}")
    if unit.kind != wanted.kind and not _same_rate(unit, wanted):
        if not typed.unit:
            return Verdict("no unit", f"Not marked yet. Add the unit, such as {problem.unit}.")
        example = f"such as {problem.unit}" if problem.unit else "with no unit"
        return Verdict(
            "wrong dimension",
            f"Wrong kind of unit. Yours measures {_quantity(unit)}, and the question asks for "
            f"{_quantity(wanted)}, {example}.",
        )
    if unit.kind == unit_named("m").kind and (other := _other_liquid(typed.unit, problem.question)):
        return Verdict(
            "wrong dimension", f"Wrong liquid. The question asks for no head of {other}."
        )
    if typed.absolute not in (None, bool(absolute)):
        asked = "an absolute pressure" if absolute else "a value that is not absolute"
        return Verdict("wrong dimension", f"Wrong datum. The question asks for {asked}.")
    values = [number * unit.size for number in typed.numbers]
    if symbol == "%" and not typed.unit:
        values += [value / 100 for value in values]
    return typed, values


def _compare(
    problem: Problem, typed: Typed, values: list[float], factors: dict[float, str]
) -> Verdict:
    def near(target: float, tolerance: float = problem.tolerance) -> bool:
        return any(abs(value - target) <= tolerance * abs(target) for value in values)

    answer = problem.answer
    if near(answer):
        return Verdict("right", f"Right: {problem.quote(answer)}.")
    for words, value in problem.mistakes.items():
        if near(value):
            return Verdict("mistake", f"Not yet. This looks like a known slip. {words}")
    if near(-answer):
        return Verdict("mistake", "Not yet. The size is right, but the sign is not.")
    for factor, cause in factors.items():
        for way, target in (("large", answer * factor), ("small", answer / factor)):
            if near(target):
                times = f"{written(factor)} times too {way}"
                return Verdict("mistake", f"Not yet. That is {times}: check {cause}.")
    if near(answer, 3 * problem.tolerance):
        over = written(100 * problem.tolerance, "%")
        return Verdict(
            "wrong", f"Close, but over {over} out. Keep four figures, and check each term."
        )
    understood, converted = written(typed.numbers[0], typed.unit), problem.quote(values[0])
    if typed.unit and converted.split()[0] != understood.split()[0]:
        understood += f", or {converted}"
    return Verdict(
        "wrong",
        f"Not yet. It was read as {understood}, which matches no slip that the drill knows. "
        "Try again, or open the working.",
    )


def _check_sign(problem: Problem, typed: Typed) -> None:
    """An uncertainty may be typed with ±. Anywhere else that would dodge the sign."""
    spread = re.search(r"(?i)uncertain|error|tolerance|deviation|±", problem.question)
    if typed.either_way and not (problem.answer > 0 and (spread or problem.unit == "%")):
        raise Unreadable("Choose one sign: ± is for an uncertainty.")


def _asking(question: str) -> str:
    """The sentence that says what is wanted."""
    sentences = re.split(r"(?<=[.?]) (?=[A-Z])", question)
    return next((s for s in reversed(sentences) if s.endswith("?")), sentences[-1])


def _meant(text: str, wanted: Reading, question: str) -> Reading:
    """The unit of `text`. Where the question says "in a day", kWh/day is as good as kWh."""
    for period, names in _PERIODS.items():
        asked = rf"(?i)\b((an?|one|per|each|every) {period}|(?=\w{{5}})(?!{period})({names}))\b"
        each = re.fullmatch(
            rf"(?i)(.+?)(?: ?/ ?| (?:per |an? |in an? |each )?)(?:{names})(\^?-1)?", text
        )
        # "kW h" is a product, though it ends in the name of a period.
        divided = each and (
            each[2] or re.search(r"(?i)/|ly$| (per|an?|each) ", text[each.end(1) :])
        )
        if each and divided and re.search(asked, _asking(question)):
            with suppress(Unreadable):
                if (unit := unit_named(each[1], wanted.kind)).kind == wanted.kind:
                    return unit
    return unit_named(text, wanted.kind)


def _other_liquid(text: str, question: str) -> str:
    """The liquid in a head such as "m of oil", if it cannot be the one that is asked about."""
    liquids = r"(water|mercury|oil)\b"
    asked = re.findall(rf"(?i)\b(?:m?m|met\w+|f\w*t|in\w*|head) of {liquids}", _asking(question))
    named = {name.lower() for name in asked or re.findall(rf"(?i)\b{liquids}", question)}
    if not asked and re.search("(?i)manometer|barometer|U-tube", question):
        return ""
    if not asked and named != {"oil"}:  # Water often goes without saying.
        named |= {"water"} if named else {"water", "oil"}
    return "" if liquid(text) in named else liquid(text)


def _same_rate(unit: Reading, wanted: Reading) -> bool:
    """A vorticity may be given in rad/s as well as in 1/s."""
    return unit.unit == unit_named("rad/s").unit and wanted.unit == unit_named("1/s").unit


def _quantity(unit: Reading) -> str:
    named = (name for si, name in _QUANTITIES.items() if unit_named(si).kind == unit.kind)
    return next(named, f"something in {unit.kind:~P}")
