"""A typed number and its unit. The text is only ever matched against patterns, never run."""

import re
import unicodedata
from typing import Any, NamedTuple

from fluidlib import _spellings
from fluidlib._spellings import Reading, split_datum

LONGEST = 80  # characters

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
# Rewritten in this order.
_PLAIN = {
    "[º˚]": "°",
    "[−–—‐‑]": "-",
    "[’‘′]": "'",
    "[”“″]": '"',
    r"\*\*": "^",
    "[\u0304\u0305\u0307]": "",  # the bar of a mean and the dot of a rate
    r"^ *[(\[]([^()\[\]]*)[)\]] *$": r"\1",
    r"(?<=\d) ?\((10\^[-+]?\d+)\)": r"×\1",
    r"\+/?-": "±",
    r"\\times|\\cdot|[✕⨯]": "×",
    "[¼½¾⅛⅜⅝⅞]": r" \g<0>",
    r"(?<=\d)·(?=\d)(?!10 ?\^)": ".",
}
# "Q =", "p1 - p2 ≈" or "the flow is about". It holds no number, so it cannot hedge.
_LEAD = re.compile(
    r"(?:(?:[^\W\d]\w*+|∆)(?:[^\W\d]\w*+|[ =/*'().,-]|\^\d)*?(?:[=≈≃≅:]|\bis\b) ?)?"
    r"(?:(?:[=≈≃≅~]|(?i:about|approx(?:imately|\.)?|roughly|around|ca?\.)) ?){0,2}"
    r"(?=[-+±]? ?[.,]?[0-9])"
)
_ANSWER = re.compile(
    r"(?P<sign>[-+±]?) ?"
    r"(?:10 ?\^ ?[({]?(?P<bare>[-+]?[0-9]{1,3})[)}]?"
    r"|(?P<digits>(?=[.,]?[0-9])(?:[0-9.,]|[ '](?=[0-9]{3}))++)"
    r"(?:(?: ?[eE] ?| ?[xX×*·⋅] ?10(?: ?\^ ?| ?(?=-[0-9]\b)))"
    r"[({]?(?P<power>[-+]? ?[0-9]{1,3})[)}]?)?)"
    r" ?(?P<unit>(?:[^\W\d]|[%°\"'(\[/]|(?<= )(?:1/|-$)).*)?"
)
# 5'3", 2 min 30 s and 30°15': the two units, and how many of the second make the first.
_MIXED = [
    (r"'|ft\.?|f(?:ee|oo)t", r"\"|''|in\.?|inch(?:es)?|(?<!\s)", "ft", 12),
    (r"h|hrs?|hours?", r"m|mins?|minutes?", "h", 60),
    (r"mins?|minutes?", r"s|secs?|seconds?", "min", 60),
    (r"°", r"'", "°", 60),
]
_INCH_FRACTION = re.compile(
    r"(?<![\d.,])(?:(\d+)[ -])?(\d\d?)[/⁄](2|4|8|16|32|64)(?= ?(?:\"|''|in\b|inch))", re.ASCII
)


class Unreadable(ValueError):
    """Text that is not a number and a unit. The message says what to type instead."""


class Typed(NamedTuple):
    """An answer as typed. `numbers` has two readings for the likes of 1,250."""

    numbers: list[float]
    unit: str
    absolute: bool | None  # None unless the unit says gauge or absolute
    either_way: bool = False  # typed with ±


def read(text: str) -> Typed:
    """Split `text` into its number and its unit.

    >>> read("Q = 2,5 × 10⁻³ m³/s")[:2]
    ([0.0025], 'm^3/s')
    """
    if len(text) > LONGEST:
        raise Unreadable("It is too long. Type one number and its unit.")
    text = _plain(text)
    lead = _LEAD.match(text)
    match = lead and _ANSWER.fullmatch(_unmixed(text[lead.end() :]))
    if not match or re.match(r"[xX/(] ?[0-9.]|[eE]\b", match["unit"] or ""):
        raise Unreadable("Type one number, already worked out, and then its unit.")
    sign, power = match["sign"].strip("±"), (match["power"] or match["bare"] or "0")
    written = [f"{sign}{n}e{power.replace(' ', '')}" for n in _decimals(match["digits"] or "1")]
    numbers = [number for number in map(float, written) if abs(number) < 1e100]
    if not numbers:
        raise Unreadable("Write the number like 1250, 12.5, 12,5 or 1.25e-3.")
    unit = re.sub(r"^[(\[]([^()]*)[)\]]$", r"\1", match["unit"] or "")
    if vacuum := re.fullmatch(r"(?i)(.+?)(?: of)? \(?vac(?:uum)?\)?", unit):
        if sign == "-":
            raise Unreadable(
                "A vacuum is already below the atmosphere. Leave out one or the other."
            )
        numbers, unit = [-number for number in numbers], f"{vacuum[1]} gauge"
    return Typed(numbers, *split_datum(unit), match["sign"] == "±")


def _plain(text: str) -> str:
    """The text in the characters of a keyboard, without what closes a sentence."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
    for pattern, plain in _PLAIN.items():
        text = re.sub(pattern, plain, text)
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    return re.sub(r"(?i),? \(?(approx(imately)?|ans|to \d s\.?f)\.?\)?$|(?<=\D)[.,;]$", "", text)


def _unmixed(text: str) -> str:
    """A measure in two units, or in fractions of an inch, as one number and one unit."""
    text = _INCH_FRACTION.sub(lambda m: str(int(m[1] or 0) + int(m[2]) / int(m[3])), text)
    for large, small, unit, parts in _MIXED:
        form = rf"([-+]?)([0-9]+) ?(?:{large})(?:,? | and | ?- ?)?([0-9]{{1,2}}(?:\.[0-9]+)?) ?"
        if (match := re.fullmatch(f"(?i){form}(?:{small})", text)) and float(match[3]) < parts:
            return f"{match[1]}{int(match[2]) + float(match[3]) / parts} {unit}"
    return text


def _decimals(digits: str) -> list[str]:
    """Each thing that `digits` can mean, written with a decimal point and no separators."""
    found: list[str] = []
    for mark, other in (".,", ",."):
        lakhs = r"|[1-9]\d?(,\d\d)+,\d{3}" if other == "," else ""
        form = rf"([1-9]\d{{0,2}}([{other} ']\d{{3}})+{lakhs}|\d*)([{mark}]\d*( \d+)*)?"
        # 1.250 is not read as 1250: the course itself writes a decimal point.
        if re.fullmatch(form, digits) and not (found and "," not in digits):
            found.append(re.sub(f"[{other} ']", "", digits).replace(mark, "."))
    return found


def unit_named(text: str, kind: Any = None) -> Reading:
    """The unit that `text` names: one of this `kind` if it can be. Raises `Unreadable`."""
    found = _spellings.likeliest(_spellings.readings(text or "-"), [] if kind is None else [kind])
    if not found:
        raise Unreadable(
            f"“{text}” is not a unit that the drill knows. "
            "Write it like mm, m^3/s, kPa, psi or gpm."
        )
    if len(found) > 1 and kind in (None, found[0].kind):
        either = " or ".join(f"{reading.unit:~P}" for reading in found)
        raise Unreadable(f"“{text}” could be {either}. Capital M is mega, and small m is milli.")
    return found[0]


def size_of(unit: str) -> float:
    """How many SI units make one `unit`."""
    return unit_named(unit).size
