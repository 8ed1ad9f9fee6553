"""The text of an EPANET input file as lines of words, which remember where they came from."""

import codecs
import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

MOST_BYTES = 20_000_000

_READ = (
    "JUNCTIONS RESERVOIRS TANKS PIPES PUMPS VALVES DEMANDS PATTERNS CURVES STATUS CONTROLS RULES "
    "EMITTERS LEAKAGE OPTIONS TIMES COORDINATES VERTICES"
)
# These have no bearing on flows and heads.
_PASSED = "TITLE TAGS ENERGY QUALITY SOURCES REACTIONS MIXING REPORT LABELS BACKDROP ROUGHNESS"
_SECTIONS = {name[:4]: name for name in f"{_READ} {_PASSED} END".split()}
_SECONDS = {"SEC": 1, "MIN": 60, "HOU": 3600, "DAY": 86400}


class LineError(ValueError):
    """Something wrong with one line, which the message names."""


@dataclass(slots=True)
class Line:
    """One line of a section, without its comment."""

    row: int
    section: str
    words: list[str]

    @property
    def text(self) -> str:
        return " ".join(self.words)[:60]

    def error(self, cause: object) -> LineError:
        return LineError(f"line {self.row}, in [{self.section}]: {cause}")

    def word(self, place: int, what: str) -> str:
        if place >= len(self.words):
            raise self.error(f"{self.words[0][:40]!r} has no {what}")
        return self.words[place]

    def keyword(self, place: int) -> str:
        """A word in capitals, or "" if the line is shorter."""
        return self.words[place].upper() if place < len(self.words) else ""

    def starts(self, place: int, *keywords: str) -> str:
        """The first keyword that a word begins with, which is all that EPANET asks, or ""."""
        if (word := self.keyword(place)) in keywords:
            return word
        for keyword in keywords:
            if word.startswith(keyword):
                return keyword
        return ""

    def number(self, place: int, what: str, default: float | None = None) -> float:
        try:
            if math.isfinite(number := float(self.words[place])):
                return number
        except IndexError:
            if default is not None:
                return default
        except ValueError:
            pass
        word = self.word(place, what)
        remedy = ". Write decimals with a point, and no commas" if "," in word else ""
        raise self.error(f"the {what} of {self.words[0]!r} is {word[:40]!r}, not a number{remedy}")

    def seconds(self, place: int) -> int:
        """A time such as 6, 6:30, 90 MIN or 6:30 PM."""
        text = " ".join([self.word(place, "time"), self.keyword(place + 1)]).upper()
        found = re.fullmatch(r"(\d+\.?\d*|\.\d+)(?::(\d+))?(?::(\d+))? ?([A-Z]*) ?", text)
        if not found or found[4][:3] not in ("", "AM", "PM", "DIS", *_SECONDS):
            raise self.error(f"{text.strip()!r} is not a time such as 6:30, 90 MIN or 6 PM")
        unit, first = found[4][:3], float(found[1])
        rest = 60 * int(found[2] or 0) + int(found[3] or 0)
        if unit in ("AM", "PM"):
            first = first % 12 + 12 * (unit == "PM")
        return round(first * (3600 if found[2] else _SECONDS.get(unit, 3600)) + rest)


class Names:
    """The line that defines each node and each link."""

    def __init__(self, sections: Mapping[str, list[Line]]) -> None:
        self.nodes = _by_name(sections["JUNCTIONS"] + sections["RESERVOIRS"] + sections["TANKS"])
        self.links = _by_name(sections["PIPES"] + sections["PUMPS"] + sections["VALVES"])

    def node(self, line: Line, place: int) -> Line:
        return _named(self.nodes, line, place, "node")

    def link(self, line: Line, place: int) -> Line:
        return _named(self.links, line, place, "link")


def _by_name(lines: list[Line]) -> dict[str, Line]:
    found: dict[str, Line] = {}
    for line in lines:
        if (first := found.setdefault(line.words[0], line)) is not line:
            raise line.error(f"the name {line.words[0]!r} is also used on line {first.row}")
    return found


def _named(known: dict[str, Line], line: Line, place: int, kind: str) -> Line:
    if (name := line.word(place, kind)) not in known:
        raise line.error(f"there is no {kind} named {name!r}: check its spelling and capitals")
    return known[name]


def read_sections(path: str | PathLike[str]) -> defaultdict[str, list[Line]]:
    """The lines of each section that bears on the hydraulics or the map."""
    with Path(path).open("rb") as file:
        data = file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise ValueError(f"is too large: the limit is {MOST_BYTES // 10**6} MB")
    text = _decoded(data).replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")
    if not re.search(r"(?im)^[^\S\n]*\[(JUNC|RESE|TANK)", text):
        raise ValueError(
            "is not an EPANET input file, which is text with sections such as [JUNCTIONS]. "
            "From a .net project, make one with EPANET's File > Export > Network"
        )
    if "\0" in text:
        row = text.count("\n", 0, text.index("\0")) + 1
        raise LineError(f"line {row}: a zero byte shows that the file is damaged. Save it again")
    sections: defaultdict[str, list[Line]] = defaultdict(list)
    section, passed = "TITLE", set(_PASSED.split())
    for row, whole in enumerate(text.split("\n"), start=1):
        line = whole.partition(";")[0].strip()
        if not line:
            continue
        if line[0] == "[":
            name = line[1:].partition("]")[0].strip().upper()
            known = _SECTIONS.get(name[:4], "")
            if known.startswith(name) and name:
                section = known
            elif section != "TITLE" or re.fullmatch(r"\[\w+\]", line):
                section = name[:40]
            if section == "END":
                break
            if section == "LEAKAGE":
                sections.setdefault(section, [])  # the heading alone shows the version
        elif section not in passed:
            sections[section].append(
                Line(row, section, _words(line) if '"' in line else line.split())
            )
    for name in sections.keys() - _READ.split():
        raise sections[name][0].error("this section is not one of EPANET's: check its spelling")
    return sections


def _words(line: str) -> list[str]:
    return [quoted or bare for quoted, bare in re.findall(r'"([^"]+)"|(\S+)', line)]


def _decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if 0 in data[:2]:
        return data.decode("utf-16-le" if data[0] else "utf-16-be", "replace")
    for encoding in ("utf-8", "cp1252"):
        try:
            return data.removeprefix(codecs.BOM_UTF8).decode(encoding)
        except UnicodeDecodeError:
            continue
    return data.decode("latin-1")
