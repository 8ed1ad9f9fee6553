"""Units as people type them: the one list of spellings, for lab sheets and for drills.

A spelling may have several readings: lb is a mass or a force, and ms^-1 a velocity or a rate.
`readings` gives them all, and `likeliest` chooses by the kind of quantity that is wanted.
"""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import islice, product
from typing import Any, NamedTuple

_LONGEST = 80  # characters
_MOST_READINGS = 64

# Every pattern in these tables is matched in any case, unless it says otherwise.
# Spellings that count only as the whole of a unit. To Pint, C is a coulomb.
_WHOLE = {
    r"[-–—−]+|1|none|units?|no\.?|#|unitless|dimensionless|no units?|n/a|(?-i:RN)": "dimensionless",
    r"(°|o|0|deg(rees?)?\.?)?[ _]?(C|celsius|centigrade)": "degC",
    r"(°|o|deg(rees?)?\.?)? ?(F|fahrenheit)": "degF",
    r"(°|deg(rees?)?\.?) ?K": "K",
    r"% ?(RH|open)?|per ?cent|pct": "percent",
    r"(r|U|tr)[/.]min(-1)?": "rpm",
    r"r/s": "rps",
    r"kgf?(/cm\^?2|[. ]?cm\^?-2)|ksc": "kgf/cm^2",
}
_LENGTH = r"[cm]?m|in|ft|(?:milli|centi)?met(?:re|er)s?|inch(?:es)?|f(?:ee|oo)t"
_POUND = r"lbs?|pounds?"
_GALLON = r"gal(?:lon)?s?"
# Phrases, rewritten in this order as names with *, /, ^ or a space between them.
_PHRASES = {
    r"\b(?:[a-z]\.){2,}[a-z]?\b\.?$": lambda found: _undotted(found[0]),
    r"''|\"": " in ",
    r"'": " ft ",
    r"°(?= ?/)|°$": "deg",
    r"(?<=[a-z2-4])[-–](?=[a-z])": " ",
    r"\b(kilo|mega|giga|milli|centi|micro) ": r"\1",
    r"\bhorse power|^h\.p\.?$": "hp",
    r"^(?-i:k) (Pa|N|W|J)\b": r"k\1",
    r"\b(tonnes?|metric tons?) (f|force)\b": "tf",
    r"^iw[cg]$": "in H2O",
    r"(?<=\w) (per|an?|each|every) |^per ": "/",
    r"^/": "1/",
    rf"\b(?:square |sq[. ]+)([a-z]+)\b\.?|\bsq({_LENGTH})\b": r"\1\2^2",
    rf"\b(?:cubic |cu[. ]+)([a-z]+)\b\.?|\bcu({_LENGTH})\b": r"\1\2^3",
    r" squared?\b": "^2",
    r" cubed?\b": "^3",
    rf"\b(?:{_POUND})[ _]?\(?([fm])(?:orce|ass)?\b(?!\^?-?\d)(?:(?<=\(.)\))?": r"lb\1",
    r"\b(kg|kilograms?) (f|force)\b": "kgf",
    rf"\b(imp(erial)?|UK)[. ]*{_GALLON}\b": "imperial_gallon",
    rf"\bU\.?S[. ]*(?={_GALLON}\b|gp[mhd]\b)": "",
    rf"\bmillion {_GALLON}\b": "Mgal",
    r"\bmillion lit(re|er)s\b": "megalitre",
    r"\b(ft|in|lbf?|lbs|sec|min|hr|gal|rev)\.(?= ?/| )": r"\1",
    # Names that are run together. Pint takes a closing s for a plural, and Nm for a count of yarn.
    r"\b(m?l|k?g|[ckm]m|ft|rad|rev|gal|lbm?|slug)(s|sec|min|hr?)(?=\^?-\d)": r"\1 \2",
    r"\b(k?g|k?Ns?|lb[fm]?|slug)([cdm]?m|l|ft|in)(?=\^?-\d)": r"\1 \2",
    r"\b(kg|(?-i:N))(ms)(?=\^?-\d)|\b(kg)(m)(?=/s)": r"\1\3 \2\4",
    r"\bms(?=\^?-2)|(?<=g/)ms(?=\^?2)": "m s",
    r"\b(m?Pa|(?-i:N)|lbf(?=s/))(s|sec)(?![a-z])": r"\1 \2",
    r"\b((?-i:N)|[kM]N|kgf)([cm]?m)\b(?!\^?3)": r"\1 \2",
    r"\b(ft|in)(lb[fs]?)\b|\b(lbf?)(ft|in)\b": r"\1\3 \2\4",
    r"\b([kMG]?W|hp)(hr?s?)\b(?<!\bwhs)": r"\1 \2",
}
_WATER = r"H2[O0]|water(?: column| head)?|w\.?[gcs]\.?|Aq|CE"
_MERCURY = r"Hg|mercury(?: column)?"
# Phrases with more than one reading, the likelier first.
_EITHER = {
    rf"\b({_LENGTH})[ .]*(?:of )?(?:{_WATER})(?![\w.]|-\d)": (r"(\1*cmH2O/cm)", r"\1"),
    rf"\b({_LENGTH})[ .]*(?:of )?(?:{_MERCURY})\b(?!-\d)": (r"(\1*mmHg/mm)", r"\1"),
    rf"^({_LENGTH})(?: of(?: [a-z]+){{1,2}}| ?head| oil| ?[lf]c)$": (r"\1",),
    r"\bms(?=\^?-1)|(?<=g/)ms$": ("m s", "ms"),
    rf"\b(?:{_POUND})(?=( s| sec)?/(ft|in)(ch|ches)?\^?2| (ft|in)\b(?!\^))": ("lbf", "lbm"),
    rf"(?:(?<=\bft )|(?<=\bin )|(?<=foot ))(?:{_POUND})\b": ("lbf", "lbm"),
    r"^(1/min|min\^?-1)$": ("1/min", "rpm"),
}
# Names that Pint lacks or takes for something else, with their readings, the likelier first.
_NAMES = {
    _POUND: "pound|force_pound",
    r"lbm": "pound",
    r"lbfs?": "force_pound",
    r"gms?": "g",
    r"kgs|kilos?": "kg",
    r"(?-i:M)|mtrs?": "m",
    r"(?-i:MM)": "mm",
    r"(?-i:S)|secs?": "s",
    r"(?-i:G)": "g",
    r"mins?": "minute",
    r"hrs?": "hour",
    r"ltrs?|lts?|lit": "L",
    _GALLON: "gallon",
    r"mgal": "megagallon",
    r"cft": "ft^3",
    r"revs?": "turn",
    r"rads?": "radian",
    r"degs?": "degree",
    r"rpms?": "rpm",
    r"rps": "turn/s",
    r"hz": "Hz|turn/s",
    r"k(m?ph|mh)": "km/hour",
    r"mph": "mile/hour",
    r"mps": "m/s",
    r"fps": "ft/s",
    r"fpm": "ft/minute",
    r"cumecs?": "m^3/s",
    r"cms": "cm|m^3/s",
    r"cmh": "m^3/hour",
    r"cusecs?|cfs": "ft^3/s",
    r"cfm": "ft^3/minute",
    r"cfh": "ft^3/hour",
    r"lps": "L/s",
    r"lpm": "L/minute",
    r"lph": "L/hour",
    r"lpd": "L/day",
    r"mld": "megaliter/day",
    r"gps": "gallon/s",
    r"gpm": "gallon/minute",
    r"gph": "gallon/hour",
    r"gpd": "gallon/day",
    r"mgd": "megagallon/day",
    r"(i|uk)gpm": "imperial_gallon/minute",
    r"mb|mbar": "mbar",
    r"psid?": "psi",
    r"psf": "force_pound/ft^2",
    r"ksf": "kip/ft^2",
    r"cbm": "m^3",
    r"tph": "tonne/hour",
    r"pcf": "pound/ft^3|force_pound/ft^3",
    r"(?-i:nm)": "nanometer|N*m",
    r"(?-i:kn)": "knot|kN",
    r"[bw]?hp": "hp",
    r"cp": "cP",
    r"cps": "cP|Hz",
    r"cst": "cSt",
    r"vdc|volts?": "V",
    r"amps?": "A",
}
# Names that Pint knows in small letters only.
_WORDS = re.compile(
    r"(?i)(kilo|mega|giga|hecto|deci|centi|milli|micro)?"
    r"(met(re|er)|lit(re|er)|gram|second|newton|pascal|joule|watt|bar|poise|stoke)s?"
    r"|(minute|hour|day|yard|mile|acre|knot|slug|kip|tonne|degree|radian|revolution|atmosphere)s?"
    r"|foot|feet|inch(es)?|horsepower|torr|atm|kelvin"
)
# Symbols that are understood in the wrong case, if nothing in the right case fits.
_SYMBOLS = re.findall(
    r"\w+",
    "mm cm dm km ft in yd mi L mL ML cc ms h d kg N mN kN MN kgf Pa mPa hPa kPa MPa GPa ksi "
    "J kJ MJ W mW kW MW GW P St",
)
_DATUM = re.compile(
    r"(?i)(?:(?<=psi|psf|bar)|(?<=Pa|Hg|2O)|(?<=[2²]))[ ,(]*(?P<letter>[ag])\)?$"
    r"|(?:[ ,(]+|(?<=psi|bar)|(?<=Pa))(?P<word>abs|absolute|gauge|gage|(?<=\()[ag])"
    r"(?: pressure)?[.)]?$"
)
_NAME = re.compile(r"([^\W\d]\w*)")
_ELECTRICAL = {"V", "mV", "A", "mA"}
_MECHANICAL = {"[length]", "[mass]", "[time]", "[temperature]"}


class Reading(NamedTuple):
    """One thing that a spelling can mean."""

    unit: Any  # Pint's
    size: float  # in SI; of a step, for a scale of temperature
    kind: Any  # the SI base units that it is a multiple of, radians included
    doubt: int  # 0 for the usual meaning of the text as it stands


@cache
def registry() -> Any:
    """The Pint registry that every reading belongs to."""
    from pint import UnitRegistry

    return UnitRegistry()


def split_datum(text: str) -> tuple[str, bool | None]:
    """A unit without its "gauge" or "abs", and whether that said absolute."""
    match = _DATUM.search(text)
    if not match:
        return text, None
    return text[: match.start()], (match["letter"] or match["word"])[0] in "aA"


def liquid(text: str) -> str:
    """The liquid that a column such as "mm Hg" or "ft of oil" is made of, or ""."""
    for name, pattern in (("water", _WATER), ("mercury", _MERCURY), ("oil", "oil")):
        if re.search(rf"(?i)(\b|\b(?:{_LENGTH}))({pattern})$", tidied(text)):
            return name
    return ""


@lru_cache(maxsize=4096)
def tidied(text: str) -> str:
    """The text in plain characters, with its phrases rewritten and no datum."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", r"^\g<0>", re.sub("[º˚]", "°", text[: _LONGEST + 1]))
    text = " ".join(unicodedata.normalize("NFKC", text).replace("**", "^").split())
    text = re.sub("[’‘′]", "'", re.sub("[”“]", '"', re.sub(r"[−–](?=\d)", "-", text)))
    text = re.sub(r" ?\^+ ?(?:[({]\+?(-?\d)[)}]|\+?(-?\d))", r"^\1\2", text.replace("⁄", "/"))
    text = split_datum(text)[0]
    for pattern, spelling in _WHOLE.items():
        if re.fullmatch(pattern, text, re.IGNORECASE):
            return spelling
    for pattern, phrase in _PHRASES.items():
        text = re.sub(pattern, phrase, text, flags=re.IGNORECASE).strip()  # type: ignore[call-overload]
    return re.sub(" ?/ ?", "/", text)


def _undotted(text: str) -> str:
    """The initials r.p.m. as rpm. The product N.m.s stays as it is."""
    initials = text.replace(".", "")
    known = len(initials) > 2 and any(re.fullmatch(name, initials, re.I) for name in _NAMES)
    return initials if known else text


@lru_cache(maxsize=4096)
def readings(text: str) -> tuple[Reading, ...]:
    """All that `text` can mean as a unit. Empty if it is none."""
    found = []
    if len(text) <= _LONGEST:
        for expression, doubt in islice(_expressions(tidied(text)), _MOST_READINGS):
            if reading := _evaluated(expression):
                found.append(reading._replace(doubt=doubt))
    return tuple(found)


def likeliest(found: Sequence[Reading], kinds: Sequence[Any] = ()) -> list[Reading]:
    """The least doubtful readings, among those of these `kinds` if there are any.

    More than one is left only if nothing tells them apart, as with mw for mW or MW.
    """
    found = [reading for reading in found if reading.kind in kinds] or found
    least = min((reading.doubt for reading in found), default=0)
    return list({(r.size, r.kind): r for r in found if r.doubt == least}.values())


def _expressions(text: str) -> Iterator[tuple[str, int]]:
    """Each way to write the tidied `text` for Pint, and its doubt."""
    forms = [(text, 0)]
    for pattern, choices in _EITHER.items():
        if re.search(pattern, text, re.IGNORECASE):
            forms = [
                (re.sub(pattern, choice, form, flags=re.IGNORECASE), doubt + place)
                for form, doubt in forms
                for place, choice in enumerate(choices)
            ]
    for form, doubt in forms:
        form = with_operators(form)
        # Pint evaluates arithmetic. Only names, each with a one-digit power, get that far.
        if not re.fullmatch(r"(1/)?\(*([^\W\d]\w*+\)?(\^-?\d)?[ */()]*)++", form):
            continue
        under_slash = re.sub(r"/([^/()]*[ *][^/()]*)$", r"/(\1)", form)
        for place, grouped in enumerate(dict.fromkeys([under_slash, form])):
            pieces = _NAME.split(grouped)
            options = [_meanings(p) if i % 2 else [(p, 0)] for i, p in enumerate(pieces)]
            for chosen in product(*options):
                yield "".join(p for p, _ in chosen), doubt + place + sum(d for _, d in chosen)


def with_operators(text: str) -> str:
    """Tidied text with ^ before each power, and * for each dot."""
    # In capitals only a few names take a bare power: P1 and T2 are the names of columns.
    capitals = r"\b(?:[CDM]?M|FT|IN|S|SEC|MIN)"
    text = re.sub(rf"([a-zL]|{capitals}|[A-Z](?=\^))\^?(-?\d)(?!\d)", r"\1^\2 ", text.rstrip("."))
    text = re.sub(r"[.·⋅∙•×]| x ", "*", text)
    return re.sub(r" *([/*]) *| +(?=\))", r"\1", text).strip()


@lru_cache(maxsize=4096)
def _meanings(name: str) -> list[tuple[str, int]]:
    """What one name can stand for, each with its doubt."""
    for pattern, choices in _NAMES.items():
        if re.fullmatch(pattern, name, re.IGNORECASE):
            return [(f"({choice})", place) for place, choice in enumerate(choices.split("|"))]
    if _WORDS.fullmatch(name):
        return [(name.lower(), 0)]
    if name in _SYMBOLS:
        return [(name, 0)]
    alike = [symbol for symbol in _SYMBOLS if symbol.lower() == name.lower()]
    if not (name.islower() or name.isupper()):  # Whoever types Mpa means the capital.
        alike = [symbol for symbol in alike if symbol[0] == name[0]] or alike
    return [(name, 0)] * bool(_evaluated(name) or not alike) + [(symbol, 1) for symbol in alike]


@lru_cache(maxsize=4096)
def _evaluated(expression: str) -> Reading | None:
    try:
        unit = registry().parse_units(re.sub(r"(?<=[\w)]) +(?=[\w(])", "*", expression))
        zero, one = (registry().Quantity(x, unit).to_base_units() for x in (0.0, 1.0))
        size = one.magnitude - zero.magnitude
    except Exception:  # Pint's parser raises many unrelated types.
        return None
    # Capitals by mistake make real units: H is a henry and PA a petaampere.
    if expression.strip("()") not in _ELECTRICAL and not set(unit.dimensionality) <= _MECHANICAL:
        return None
    if re.search(r"\b(quetta|ronna|yotta|zetta|exa|peta|tera|femto|atto|zepto|yocto)", str(unit)):
        return None
    return Reading(unit, size, one.units, 0) if 0 < size < math.inf else None
