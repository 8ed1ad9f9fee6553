"""How an EPANET file's statuses, patterns and controls leave each link at time 0."""

import re
from collections.abc import Mapping

from fluidlib.networks._inp import Line, Names
from fluidlib.networks._inp_options import FOOT, Options
from fluidlib.networks._inp_versions import is_disabled

NEAR = 0.0005 * FOOT  # EPANET takes heads this close as equal
_VALVES = ("PRV", "PSV", "PBV", "FCV", "TCV", "GPV", "PCV")


class States:
    """Which links are `closed`, and each pump's speed and valve's `setting` in the file's units.

    A valve that is held open has None. `on_pressure` has the controls that wait on a solution.
    """

    def __init__(self, sections: Mapping[str, list[Line]], names: Names, options: Options) -> None:
        self._names, self._options = names, options
        self.pipe_status = {line.words[0]: _pipe_status(line) for line in sections["PIPES"]}
        self.closed = {name for name, status in self.pipe_status.items() if status == "CLOSED"}
        self.setting: dict[str, float | None] = {
            line.words[0]: None if valve_kind(line) == "GPV" else line.number(5, "setting")
            for line in sections["VALVES"]
        }
        pumps = [(line, pump_keywords(line)) for line in sections["PUMPS"]]
        for line, given in pumps:
            self._set_speed(line, line.number(given["SPEE"], "speed") if "SPEE" in given else 1.0)
        for line in sections["STATUS"]:
            self._status(line)
        for line, given in pumps:
            if "PATT" in given:
                self._set_speed(line, options.pattern(line, given["PATT"]))
        self.on_pressure = [line for line in sections["CONTROLS"] if self._control(line)]

    def react(self, pressure_head: Mapping[str, float]) -> bool:
        """Apply the controls that these pressures set off. Return whether anything changed."""
        before = set(self.closed), dict(self.setting)
        for line in self.on_pressure:
            if _holds(line, pressure_head[line.words[5]], self._options.pressure(line), NEAR):
                self._set(line, self._names.links[line.words[1]], 2)
        return (self.closed, self.setting) != before

    def _status(self, line: Line) -> None:
        place = max(len(line.words) - 1, 1)
        if place > 2:
            raise line.error("give a link, or the first and last of a range, and then a status")
        links = [self._names.link(line, 0)] if place == 1 else self._range(line)
        is_number = not line.keyword(place)[:1].isalpha()
        for link in links:
            is_check_valve = self.pipe_status.get(link.words[0]) == "CV"
            if place == 2 and is_check_valve and line.starts(place, "CLOSED"):
                raise line.error(f"this range holds the check valve {link.words[0]!r}: split it")
            # EPANET passes over a number for a pipe, and in a range whatever cannot take a status.
            if (is_number and link.section == "PIPES") or (place == 2 and is_check_valve):
                line.word(place, "status")
            elif not (place == 2 and is_number and _is_curve_valve(link)):
                self._set(line, link, place)

    def _range(self, line: Line) -> list[Line]:
        """The links from one name to another: by number if both begin with one, else as text."""
        first, last = line.words[:2]
        low, high, links = _leading_number(first), _leading_number(last), self._names.links.items()
        if low > 0 and high > 0:
            found = [link for name, link in links if low <= _leading_number(name) <= high]
        else:
            found = [link for name, link in links if first <= name <= last]
        if (
            not found
            or line.starts(1, "OPEN", "CLOSED", "ACTIVE")
            and last not in self._names.links
        ):
            raise line.error(
                f"{first!r} to {last!r} is not a range of links: give one, and a status"
            )
        return found

    def _set_speed(self, link: Line, speed: float) -> None:
        name = link.words[0]
        if speed < 0:
            raise link.error(f"the speed of {name!r} must be 0 or more, but is {speed:g}")
        self.setting[name] = speed or self.setting.get(name, 1.0)
        (self.closed.discard if speed else self.closed.add)(name)

    def _set(self, line: Line, link: Line, place: int) -> None:
        """Give a link the status or the setting that a line has at `place`."""
        name, word = link.words[0], line.starts(place, "OPEN", "CLOSED", "ACTIVE")
        if self.pipe_status.get(name) == "CV":
            raise line.error(f"{name!r} is a check valve, which only the flow opens and closes")
        if word == "CLOSED":
            self.closed.add(name)
        elif link.section != "VALVES":
            self._set_speed(link, 1.0 if word == "OPEN" else line.number(place, "status"))
        elif not word and _is_curve_valve(link):
            raise line.error(f"{name!r} follows its curve, so it can only be OPEN or CLOSED")
        else:
            self.closed.discard(name)
            if word != "ACTIVE":
                self.setting[name] = None if word == "OPEN" else line.number(place, "status")

    def _control(self, line: Line) -> bool:
        """Apply a control if it acts at the start. Return whether that waits on a pressure."""
        link, options = self._names.link(line, 1), self._options
        if is_disabled(line):
            return False
        if when := line.starts(4, "TIME", "CLOCKTIME"):
            seconds = line.seconds(5)
            acts = seconds == 0 if when == "TIME" else seconds % 86400 == options.clock
        elif not line.starts(6, "ABOVE", "BELOW"):
            raise line.error(
                "a control ends IF NODE n ABOVE or BELOW x, AT TIME t or AT CLOCKTIME t"
            )
        elif (node := self._names.node(line, 5)).section == "JUNCTIONS":
            return True
        elif not is_tank(node):
            raise line.error(f"a control on the reservoir {node.words[0]!r} is not supported")
        else:
            acts = _holds(line, node.number(2, "level") * options.length, options.length, 1e-9)
        if acts:
            self._set(line, link, 2)
        return False


def is_tank(node: Line) -> bool:
    """Whether a node has levels that limit it. To EPANET, one with no diameter is a reservoir."""
    return node.section != "JUNCTIONS" and len(node.words) > 3 and node.number(5, "diameter") != 0


def valve_kind(line: Line) -> str:
    if kind := line.starts(4, *_VALVES):
        return kind
    raise line.error(
        f"{line.words[0]!r} is of the type {line.word(4, 'type')!r}, which is not a valve of "
        f"EPANET's: {', '.join(_VALVES)}"
    )


def pump_keywords(line: Line) -> dict[str, int]:
    """The place of the value that follows each of a pump's keywords, by its first four letters."""
    given = {line.keyword(place)[:4]: place + 1 for place in range(3, len(line.words), 2)}
    known = given.keys() <= {"HEAD", "POWE", "SPEE", "PATT"}
    if not known or len(line.words) % 2 == 0 or ("HEAD" in given) == ("POWE" in given):
        raise line.error(
            f"{line.words[0]!r} needs two nodes, then HEAD and a curve or POWER and a number, "
            "and then perhaps SPEED or PATTERN with its value"
        )
    return given


def _is_curve_valve(link: Line) -> bool:
    return link.section == "VALVES" and valve_kind(link) == "GPV"


def _holds(control: Line, value: float, unit: float, margin: float) -> bool:
    excess = value - control.number(7, "level or pressure") * unit
    return excess >= -margin if control.starts(6, "ABOVE") else excess <= margin


def _leading_number(name: str) -> int:
    return int(found[0]) if (found := re.match(r"[+-]?[0-9]{1,31}", name)) else 0


def _pipe_status(line: Line) -> str:
    """A pipe's status, which may stand in the place of its minor loss."""
    place = 7 if len(line.words) > 7 else 6
    if word := line.starts(place, "OPEN", "CLOSED", "CV"):
        return word
    if place == 7:
        raise line.error(
            f"the status of {line.words[0]!r} is {line.keyword(7)!r}, not OPEN, CLOSED or CV"
        )
    return "OPEN"
