"""What the unit in a heading means, given the column's name, and values converted by it."""

import re
from functools import lru_cache
from typing import Any, NamedTuple

from fluidlib import _spellings
from fluidlib._inputs import Array
from fluidlib._spellings import registry

# A sheet is converted unseen, so these are refused unless the column's name settles them.
_AMBIGUOUS = {
    r"^M[lL]$|^ML/[A-Z]+$|^Mm$": "Capital M is mega and small m is milli: check the capitals.",
    r"\bms\^-": "Write m/s, with a slash.",
    r"/[^(]*[ *]": "Put brackets round everything under the slash, as in kg/(m s).",
    r"^[abceku]$": "Brackets at the end of a heading must hold its unit.",
    r"\bNm\^3": "Write m^3 for normal cubic metres, and correct them to the rig's state yourself.",
    r"(?i)^cps$": "Write cP for centipoise, or Hz.",
    r"^g or g_0$": "LabVIEW's g may be a gram, g, or the acceleration of gravity, g_0.",
}
# In the wrong case, these are more often symbols than units.
_LIKE_SYMBOLS = re.compile("[nwjpDH]|PA|Cp|st")


class _Quantity(NamedTuple):
    """The symbols that a quantity goes by, and the SI units that it may be measured in."""

    symbols: str
    units: str = ""


# By a word in a column's name.
_QUANTITIES = {
    "head|height|level|depth|elevation|lift|rise": _Quantity("[hzyd]", "m"),
    "loss|drop": _Quantity("[hp]"),
    "length|distance|position|width|thickness": _Quantity("[lxydbwt]", "m"),
    "dia|diam|diameter|bore|radius|roughness": _Quantity("[drekεϵφ]", "m"),
    "area": _Quantity("a", "m^2"),
    "volume": _Quantity("v", "m^3"),
    "time|duration|period": _Quantity("t", "s"),
    "temp|temperature": _Quantity("[tθ]", "K"),
    "velocity|speed|^[uvc]\\d?": _Quantity("[uvcnω]", "m/s"),
    "accel\\w*|gravity|^a_?[xyz]": _Quantity("[ag]", "m/s^2"),
    "flow|flowrate|discharge": _Quantity("q", "m^3/s|kg/s"),
    "mass": _Quantity("(?-i:m)", "kg"),
    "weight": _Quantity("w"),
    "density": _Quantity("ρ|rho", "kg/m^3"),
    "viscosity": _Quantity("[μµνη]|mu|nu", "Pa s|m^2/s"),
    "pressure|press|stress": _Quantity("[pτσ]", "Pa"),
    "force|thrust|drag": _Quantity("[fd]", "N"),
    "torque|moment": _Quantity("[tτ]", "N m"),
    "power": _Quantity("p", "W"),
    "angle": _Quantity("[θαβφ]|theta", "rad"),
    "coeff\\w*|factor|efficiency|ratio|reynolds|froude": _Quantity("[ckfληβ]|re|fr"),
}
# What a column's name says of a unit that no reading covers: the unit, a word, the meaning.
_BY_NAME = [
    (r"g|g or g_0", r"accel|^a_?[xyz]\b", "g_0"),
    (r"g or g_0", r"mass|weigh|load|scale|balance", "g"),
    (r"kg/m\^?[2²]", r"press", "kgf/m^2"),
]
_POWER_OF_TEN = r"(?<![\w.])[x×*]? ?10 ?(\^|\*\*|[-−⁻²³⁴⁵⁶])|\w ?[x×*] ?10|\b1[eE][-+]?\d"


def _doubt(text: str) -> str:
    """The remedy, if `text` is ambiguous on a sheet."""
    spelt = _spellings.with_operators(_spellings.tidied(text))
    if len(_spellings.likeliest(_spellings.readings(text))) > 1:
        return next(iter(_AMBIGUOUS.values()))
    return next((remedy for form, remedy in _AMBIGUOUS.items() if re.search(form, spelt)), "")


@lru_cache(maxsize=4096)
def parse(text: str) -> Any:
    """The Pint unit that `text` names. Raises ValueError, with the remedy, if there is none."""
    if remedy := _doubt(text):
        raise ValueError(f"the unit {text!r} is ambiguous. {remedy}")
    found = _spellings.likeliest(_spellings.readings(text))
    if not found or _LIKE_SYMBOLS.fullmatch(text):
        raise ValueError(
            f"{text!r} is not a unit, or at least not a known unit. Brackets that end a heading "
            "hold its unit, like mm, L/min, m^3/s or °C, minding the capitals, or (-) for a pure "
            "number."
        )
    return found[0].unit


@lru_cache(maxsize=4096)
def is_unit(text: str) -> bool:
    """Whether `text` names a unit beyond doubt."""
    # Most cells that are asked about are numbers, clock times or the labels of runs.
    if re.match(r"[2-9]|[01][\d.,:]|[^/]*\d\d(?<![Hh]20)$", text):
        return False
    try:
        parse(text)
    except ValueError:
        return False
    return True


def looks_like_unit(text: str) -> bool:
    """Whether `text` is meant for a unit, even a doubtful one such as ms-1."""
    return is_unit(text) or (1 < len(text) < 20 and " " not in text and bool(_doubt(text)))


def has_dimension(text: str) -> bool:
    """Whether `text` names a unit other than that of a pure number or a percentage."""
    return is_unit(text) and str(parse(text)) not in ("dimensionless", "percent")


def _quantity(name: str) -> _Quantity | None:
    """What a column holds: a head in "velocity head", and a time in "time to reach level"."""
    subject = re.split(r"(?i) (?:to|at|of|in|on|for|per|after|across|over|from) ", name)[0]
    for part in (subject, name):
        found = [
            (match.end(), quantity)
            for words, quantity in _QUANTITIES.items()
            for match in re.finditer(rf"(?i)(?<![a-z])({words})s?(?![a-z])", part)
        ]
        # A loss or a drop is of whatever is named with it.
        if found := [entry for entry in found if entry[1].symbols != "[hp]"] or found:
            return max(found)[1]
    return None


def _fitting(quantity: _Quantity | None, text: str) -> list[_spellings.Reading]:
    """The likeliest readings of `text` that measure the quantity."""
    units = quantity.units.split("|") if quantity and quantity.units else []
    kinds = [_spellings.readings(unit)[0].kind for unit in units]
    return _spellings.likeliest([r for r in _spellings.readings(text) if r.kind in kinds])


def is_symbol(name: str, text: str) -> bool:
    """Whether `text` is the symbol of the quantity `name`, as in "head (h)" or "flow (Q1)"."""
    if len(text) > 8 or not (quantity := _quantity(name)) or _fitting(quantity, text):
        return False
    if text == "g" and "accel" in name.lower():  # An accelerometer reads in multiples of g.
        return False
    # A symbol with more letters may spell a unit. Only those that no lab uses are let pass.
    longer = not is_unit(text) or re.fullmatch(r"(?i:h[lp]|d[pt]|c[dpm])|Re|F[rt]|.\d", text)
    form = rf"[Δ∆d]?({quantity.symbols})(_\w+|[\d₀-₉]|(?<!m)[a-z])?" if longer else quantity.symbols
    return bool(re.fullmatch(form, text, re.IGNORECASE))


def meant(name: str, text: str) -> str:
    """The unit `text` as the column's name settles it. Raises ValueError if that casts doubt."""
    if re.search(_POWER_OF_TEN, f"{name} {text}"):
        raise ValueError(
            "the power of ten in this heading is ambiguous: the readings may have been multiplied "
            "by it, or be waiting to be. Use a unit that needs none, or (-) and scale them."
        )
    for unit, word, meaning in _BY_NAME:
        if re.fullmatch(unit, text) and re.search(word, name, re.IGNORECASE):
            return meaning
    found = _fitting(_quantity(name), text)
    # A column of liquid stays a pressure, and a name says nothing of milli against mega.
    if len(found) != 1 or _spellings.liquid(text) or re.match(r"M[Llm]|Nm\^?[3³]", text):
        return text
    if is_unit(text) and parse(text) == found[0].unit:
        return text
    return f"{found[0].unit:C}".replace("**", "^")


def to_si(values: Array, text: str) -> tuple[Array, str]:
    """Values given in the unit `text`, in SI, with the symbol of the SI unit."""
    quantity = registry().Quantity(values, parse(text)).to_base_units()
    named = (name for name in ("Pa", "N", "W", "V", "Pa*s") if quantity.is_compatible_with(name))
    return quantity.magnitude, next(named, f"{quantity.units:~C}".replace("**", "^"))


def from_si(values: Array, written: str, wanted: str) -> Array:
    """SI values of a quantity that was `written` in one unit, in the `wanted` unit."""
    base = registry().Quantity(1.0, parse(written or "-")).to_base_units().units
    if base.dimensionality != parse(wanted).dimensionality:
        problem = f"cannot convert {written or 'a column with no unit'} to {wanted}"
        if base.is_compatible_with("Pa") and parse(wanted).is_compatible_with("m"):
            problem += ". It is a pressure: head a manometer reading with a length, such as (mm)."
        raise ValueError(problem)
    quantity = registry().Quantity(values, base)
    # Pint counts a radian as 1, so it would take 1 Hz for 1 rad/s. Hz and 1/min count turns.
    has, wants = (_is_angular(text) for text in (written or "-", wanted))
    if has != wants and base.is_compatible_with("Hz"):
        if parse(wanted if has else written) != parse("1/s"):
            quantity = quantity * registry().Quantity(1, "turn") ** (1 if wants else -1)
        elif parse(written) != parse("rad/s"):
            raise ValueError("1/s could be turns or radians a second. Write Hz or rad/s.")
    return quantity.to(parse(wanted)).magnitude


def _is_angular(text: str) -> bool:
    return "radian" in str(registry().Quantity(1.0, parse(text)).to_root_units().units)
