"""What an EPANET file's options, times and patterns come to at time 0, in SI."""

from collections import defaultdict
from collections.abc import Mapping

from fluidlib.errors import _warn
from fluidlib.networks._inp import Line
from fluidlib.networks._inp_versions import multiply_lines, version_shown

FOOT = 0.3048
_GALLON, _DAY = 3.785411784e-3, 86400
_US_FLOWS = {
    "CFS": FOOT**3,
    "GPM": _GALLON / 60,
    "MGD": 1e6 * _GALLON / _DAY,
    "IMGD": 4546.09 / _DAY,
    "AFD": 43560 * FOOT**3 / _DAY,
}
_FLOWS = _US_FLOWS | {"LPS": 1e-3, "SI": 1e-3, "LPM": 1e-3 / 60, "MLD": 1e3 / _DAY}
_FLOWS |= {"CMS": 1.0, "CMH": 1 / 3600, "CMD": 1 / _DAY}
_PSI = FOOT / 0.4333  # m of water, as EPANET rounds it
_PRESSURES = {"PSI": _PSI, "KPA": _PSI / 6.895, "BAR": _PSI / 0.068948, "METERS": 1.0, "FEET": FOOT}
_CHOICES = {
    "units": tuple(_FLOWS),
    "pressure": tuple(_PRESSURES),
    "formula": ("H-W", "D-W", "C-M"),
    "demand model": ("DDA", "PDA"),
    "backflow": ("YES", "NO"),
}
# How each option's words begin. Its value follows them, and the first that fits is taken.
_KEYWORDS = {
    "UNIT": "units",
    "PRES EXP": "pressure exponent",
    "PRES": "pressure",
    "HEADL": "formula",
    "PATT": "pattern",
    "VISC": "viscosity",
    "SPEC *": "gravity",
    "DEMA MULT": "multiplier",
    "DEMA MODEL": "demand model",
    "MINI *": "minimum",
    "REQ *": "required",
    "EMIT *": "emitter exponent",
    "BACK ALLOW": "backflow",
    "HYDR SAVE": "nothing",
}
# These steer EPANET's own solver or its water quality.
_NO_BEARING = (
    *("TRIAL", "ACCU", "UNBA", "CHECKFREQ", "MAXCHECK", "DAMPLIMIT", "HEADERROR", "FLOWCHANGE"),
    *("HTOL", "QTOL", "RQTOL", "QUAL", "DIFF", "TOLER", "SEGM", "MAP", "VERI"),
)
_MOST_WORDS = 40  # EPANET reads no more of a line


class Options:
    """Units as factors to SI, the laws in force, and each pattern's multiplier at the start.

    `version` is the EPANET to read as, or None if neither the user nor the file says.
    """

    def __init__(self, sections: Mapping[str, list[Line]], version: str | None) -> None:
        self.version = version or version_shown(sections)
        self._given = dict(_option(line) for line in sections["OPTIONS"] if len(line.words) > 1)
        for line in multiply_lines(sections):
            if "multiplier" not in self._given or self._given["multiplier"][0].row < line.row:
                self._given["multiplier"] = line, 1
        self._doubts: dict[bool, Line] = {}

        units = self._choice("units", "GPM")
        self.customary = customary = units in _US_FLOWS
        self.flow, self.length = _FLOWS[units], FOOT if customary else 1.0
        self.diameter, self.power = (FOOT / 12, 745.7) if customary else (1e-3, 1e3)
        self.formula, self.gravity = self._choice("formula", "H-W"), self._positive("gravity", 1.0)
        self._pressure = self._choice("pressure", "PSI" if customary else "METERS")
        # A large value is relative to water, and a small one is the viscosity itself.
        viscosity = self._positive("viscosity", 1.0)
        self.viscosity = viscosity * (1.1e-5 * FOOT**2 if viscosity > 1e-3 else self.length**2)
        self.multiplier = self._number("multiplier", 1.0)

        period, self.clock = _times(sections["TIMES"])
        self._now = _multipliers(sections["PATTERNS"], period)
        usual = self._given["pattern"][0].words[1] if "pattern" in self._given else "1"
        self._usual = self._now.get(usual, 1.0)

    def pressure(self, line: Line, *, of_emitter: bool = False) -> float:
        """The metres of head in the unit of pressure that a line uses."""
        old, new = (self._unit(version, of_emitter)[1] for version in ("2.2", "2.3"))
        if self.version is None and old != new:
            self._doubts.setdefault(of_emitter, line)
        return old if self.version == "2.2" else new

    def _unit(self, version: str, of_emitter: bool) -> tuple[str, float]:
        """A version's unit of pressure, by name and in metres of the liquid."""
        name, usual = self._pressure, "PSI" if self.customary else "METERS"
        if version == "2.3":
            name = usual if of_emitter else name
            is_head = name in ("METERS", "FEET")
            return name, _PRESSURES[name] / (1.0 if is_head else self.gravity)
        if name not in ("BAR", "FEET") and (self.customary or name != "KPA"):
            name = usual
        return name, _PRESSURES[name] / self.gravity

    def warn_of_doubts(self, file: str) -> None:
        """Say so if the two versions differ over a pressure that the file has used."""
        for of_emitter, line in list(self._doubts.items())[:1]:
            old, new = (self._unit(version, of_emitter) for version in ("2.2", "2.3"))
            _warn(
                f"{file} does not say which EPANET wrote it, and they read its pressures "
                f"differently, as on line {line.row} in [{line.section}]. One unit is "
                f"{new[1]:.4g} m of head to 2.3 ({new[0]}) but {old[1]:.4g} m to 2.2 ({old[0]}, "
                f'specific gravity {self.gravity:g}). It is read as 2.3 does. Give version="2.2" '
                'or version="2.3" to choose'
            )

    def emitter_law(self, line: Line) -> tuple[float, float, bool]:
        """The head at which an emitter gives its coefficient, its exponent, and if it runs back."""
        exponent = self._positive("emitter exponent", 0.5)
        backflow = self._choice("backflow", "YES") == "YES"
        return self.pressure(line, of_emitter=True), exponent, backflow

    def demand_law(self) -> tuple[Line, tuple[float, float, float]] | None:
        """If demands depend on pressure: where it says so, and `set_pressure_driven`'s inputs."""
        if self._choice("demand model", "DDA") == "DDA":
            return None
        line, least = self._given["demand model"][0], self._number("minimum", 0.0)
        full = self._number("required", 0.1)
        if full == 0.1 and ("required" not in self._given or self._before("required", "minimum")):
            full += least  # EPANET keeps its default a tenth above the minimum
        if full <= least:
            raise self._given["required"][0].error(
                f"the REQUIRED PRESSURE must be above the MINIMUM PRESSURE of {least:g}"
            )
        unit = self.pressure(line)
        return line, (full * unit, least * unit, self._positive("pressure exponent", 0.5))

    def pattern(self, line: Line, place: int) -> float:
        """The multiplier of the pattern that a line names, or 1 if it ends before that."""
        if place >= len(line.words):
            return 1.0
        if line.words[place] not in self._now:
            raise line.error(f"there is no pattern {line.words[place]!r} in [PATTERNS]")
        return self._now[line.words[place]]

    def demand(self, line: Line, place: int) -> float:
        """A base demand times the pattern that follows it, or else the default one, in m^3/s."""
        pattern = self.pattern(line, place + 1) if place + 1 < len(line.words) else self._usual
        return line.number(place, "demand", 0.0) * pattern * self.multiplier * self.flow

    def _before(self, first: str, second: str) -> bool:
        return second in self._given and self._given[first][0].row < self._given[second][0].row

    def _choice(self, name: str, default: str) -> str:
        if name not in self._given:
            return default
        line, place = self._given[name]
        if choice := line.starts(place, *_CHOICES[name]):
            return choice
        raise line.error(f"{line.text!r} must end in one of {', '.join(_CHOICES[name])}")

    def _number(self, name: str, default: float) -> float:
        if name not in self._given:
            return default
        line, place = self._given[name]
        return line.number(place, "value")

    def _positive(self, name: str, default: float) -> float:
        if (number := self._number(name, default)) <= 0:
            line, place = self._given[name]
            raise line.error(f"{' '.join(line.words[:place])} must be greater than 0")
        return number


def _option(line: Line) -> tuple[str, tuple[Line, int]]:
    """Which option a line sets, and where its value is."""
    if line.starts(0, *_NO_BEARING):
        return "nothing", (line, 1)
    for keywords, name in _KEYWORDS.items():
        words = keywords.split()
        if all(word == "*" or line.starts(place, word) for place, word in enumerate(words)):
            return name, (line, len(words))
    raise line.error(f"the option {line.text!r} is not supported")


def _times(lines: list[Line]) -> tuple[int, int]:
    """How many periods of its patterns have gone by at the start, and the time of day in s."""
    step, start, clock = 3600, 0, 0
    for line in lines:
        first, second = line.keyword(0)[:4], line.keyword(1)[:4]
        # As in EPANET, the time comes last, however many words lead up to it.
        place = max(len(line.words) - 1 - line.words[-1].isalpha(), 1)
        if (first, second) == ("PATT", "TIME"):
            step = line.seconds(place) or 3600
        elif (first, second) == ("PATT", "STAR"):
            start = line.seconds(place)
        elif first == "STAR":
            clock = line.seconds(place) % _DAY
        elif first not in ("DURA", "HYDR", "QUAL", "RULE", "MINI", "REPO", "STAT"):
            raise line.error(f"{line.text!r} is not one of EPANET's times")
        if first in ("PATT", "STAR") and any(word[0].isdigit() for word in line.words[:place]):
            raise line.error(f"{line.text!r} must hold one time, such as 6:30, 90 MIN or 6 PM")
    return start // step, clock


def _multipliers(lines: list[Line], period: int) -> dict[str, float]:
    """Each pattern's multiplier in a period."""
    patterns: defaultdict[str, list[float]] = defaultdict(list)
    as_epanet: defaultdict[str, list[float]] = defaultdict(list)
    for line in lines:
        values = [line.number(place, "multiplier") for place in range(1, len(line.words))]
        patterns[line.words[0]] += values
        as_epanet[line.words[0]] += values[: _MOST_WORDS - 1]
    now = {name: row[period % len(row)] if row else 1.0 for name, row in patterns.items()}
    for name, row in as_epanet.items():
        if row and row[period % len(row)] != now[name]:
            _warn(
                f"the pattern {name!r} is read whole and starts at {now[name]:g}. EPANET reads "
                f"only {_MOST_WORDS - 1} numbers of a line, and starts at "
                f"{row[period % len(row)]:g}: break its long lines"
            )
    return now
