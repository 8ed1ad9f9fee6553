"""An EPANET input file as a `Network`, as it stands at time 0."""

from collections import defaultdict
from collections.abc import Callable
from math import sqrt
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from fluidlib.constants import ATMOSPHERE, WATER_DENSITY, WATER_VAPOUR_PRESSURE, G
from fluidlib.errors import _warn
from fluidlib.networks._inp import Line, LineError, Names, read_sections
from fluidlib.networks._inp_controls import NEAR, States, is_tank, pump_keywords, valve_kind
from fluidlib.networks._inp_options import FOOT, Options
from fluidlib.networks._inp_versions import VERSIONS, multiply_lines
from fluidlib.networks._network import Network
from fluidlib.pump_curves import PumpCurve, TableCurve

# m^3/s through a square millimetre under a metre of head, with EPANET's Cd and g.
_LEAK = 0.6 * 1e-6 * sqrt(2 * 32.2 * FOOT)
_PRESSURE_SETTINGS = {"PRV": "pressure_head", "PSV": "upstream_pressure_head", "PBV": "head_loss"}


def read_epanet(path: str | PathLike[str], *, version: str | None = None) -> Network:
    """The network of an EPANET input file (.inp), in SI, as it stands at time 0.

    Tanks become reservoirs at their first level. Patterns, statuses and the controls that act at
    the start are applied. Whatever would change the answer and cannot be honoured raises
    ValueError with its name and line. So does a file of more than 20 MB.

    EPANET 2.2 and 2.3 read some pressures differently. Give `version` as "2.2" or "2.3" to choose.
    Otherwise the file's words decide, or else it is read as 2.3, with a warning if that matters.

    Examples
    --------
    >>> from fluidlib.networks import EXAMPLE
    >>> solved = read_epanet(EXAMPLE).solve()
    >>> solved.status["Reducer"], round(solved.pressure_head["Gate"], 1)
    ('active', 25.0)
    """
    if version is not None and str(version) not in VERSIONS:
        raise ValueError(f'version must be "2.2" or "2.3", but got {version!r}')
    try:
        reader = _Reader(read_sections(path), None if version is None else str(version))
        net = reader.network()
    except ValueError as error:
        joint = ", " if isinstance(error, LineError) else " "
        raise ValueError(f"{Path(path).name}{joint}{error}") from None
    reader.warn(Path(path).name)
    return net


class _Reader:
    def __init__(self, sections: defaultdict[str, list[Line]], version: str | None) -> None:
        self.sections, self.options = sections, Options(sections, version)
        self.names = Names(sections)
        self.curves: defaultdict[str, list[Line]] = defaultdict(list)
        for line in sections["CURVES"]:
            self.curves[line.words[0]].append(line)
        self.states = States(sections, self.names, self.options)
        self.demands: defaultdict[str, float] = defaultdict(float)
        multiplying = {line.row for line in multiply_lines(sections)}
        for line in sections["DEMANDS"]:
            if line.row not in multiplying:
                line.word(1, "demand")
                self.demands[self.names.node(line, 0).words[0]] += self.options.demand(line, 1)

    def network(self) -> Network:
        waiting = self.states.on_pressure
        for _ in range(10):
            net = self._built()
            if not waiting:
                return net
            try:
                pressure_head = net.solve().pressure_head
            except (ValueError, RuntimeError) as error:
                raise waiting[0].error(f"this control needs a pressure, but {error}") from None
            if not self.states.react(pressure_head):
                return net
        raise waiting[0].error("the controls on pressure keep undoing each other")

    def warn(self, file: str) -> None:
        """Say where the file is read otherwise than its writer may expect."""
        options, sections = self.options, self.sections
        options.warn_of_doubts(file)
        for line in sections["RULES"][:1]:
            _warn(
                f"the [RULES] from line {line.row} are not applied: EPANET too first looks at "
                "them after time 0"
            )
        powered = [line for line in sections["PUMPS"] if "POWE" in pump_keywords(line)]
        if powered and not options.customary and options.version != "2.2":
            _warn(
                f"the POWER of {powered[0].words[0]!r}, on line {powered[0].row} of {file}, is "
                "read in kW, as EPANET 2.2 does. EPANET 2.3.5 converts it twice, and gives such a "
                "pump 34 % more power"
            )
        named = (line for line in sections["DEMANDS"] if line.starts(0, "MULT"))
        nodes = [line for line in named if line.words[0] in self.names.nodes]
        for line in nodes[:1] if options.version != "2.3" else ():
            _warn(
                f"line {line.row} of {file} is read as a demand at {line.words[0]!r}, as EPANET "
                "2.3 does. EPANET 2.2 takes that name for MULTIPLY, and scales every demand"
            )

    def _built(self) -> Network:
        density = WATER_DENSITY * self.options.gravity
        net = Network(self.options.viscosity, (WATER_VAPOUR_PRESSURE - ATMOSPHERE) / (density * G))
        steps: dict[str, Callable[[Network, Line], None]] = {
            "JUNCTIONS": self._junction,
            "RESERVOIRS": self._reservoir,
            "TANKS": self._reservoir,
            "PIPES": self._pipe,
            "PUMPS": self._pump,
            "VALVES": self._valve,
            "EMITTERS": self._emitter,
            "LEAKAGE": self._leak,
        }
        self.leaks: defaultdict[tuple[str, float], float] = defaultdict(float)
        # A later line for the same emitter or leak replaces an earlier one.
        emitters, leaks = (
            {line.words[0]: line for line in self.sections[name]}
            for name in ("EMITTERS", "LEAKAGE")
        )
        for group in (self.names.nodes, self.names.links, emitters, leaks):
            for line in group.values():
                try:
                    steps[line.section](net, line)
                except LineError:
                    raise
                except (ValueError, ArithmeticError) as error:
                    raise line.error(error) from None
        for (junction, exponent), flow in self.leaks.items():
            net.add_emitter(junction, flow, exponent=exponent)
        if found := self.options.demand_law():
            try:
                net.set_pressure_driven(*found[1])
            except ValueError as error:
                raise found[0].error(f"the pressure {error}") from None
        net._model.closed |= self.states.closed
        self._limit_tanks(net)
        for line in (*self.sections["COORDINATES"], *self.sections["VERTICES"]):
            try:
                point = line.number(1, "x"), line.number(2, "y")
            except LineError:
                continue  # only the map is the worse for it
            if line.section == "COORDINATES":
                net._model.positions[line.words[0]] = point
            else:
                net._model.bends.setdefault(line.words[0], []).append(point)
        return net

    def _emitter(self, net: Network, line: Line) -> None:
        options, node = self.options, self.names.node(line, 0)
        if node.section == "JUNCTIONS" and (flow := _not_negative(line, 1, "coefficient")):
            head, exponent, backflow = options.emitter_law(line)
            net.add_emitter(line.words[0], flow * options.flow, head, exponent, backflow=backflow)

    def _leak(self, net: Network, line: Line) -> None:
        """Cracks of so many mm^2 in 100 units of length, which widen with each metre of head."""
        if (pipe := self.names.link(line, 0)).section != "PIPES":
            return
        ends = [end for end in pipe.words[1:3] if self.names.nodes[end].section == "JUNCTIONS"]
        area = _not_negative(line, 1, "leak area")
        growth = _not_negative(line, 2, "expansion") if len(line.words) > 2 else 0.0
        for exponent, size in ((0.5, area), (1.5, growth)):
            for end in ends if size else ():
                self.leaks[end, exponent] += (
                    _LEAK * size * pipe.number(3, "length") / 100 / len(ends)
                )

    def _junction(self, net: Network, line: Line) -> None:
        name = line.words[0]
        # Categories in [DEMANDS] replace the demand beside the junction.
        demand = self.demands.get(name, self.options.demand(line, 2))
        net.add_junction(name, demand, line.number(1, "elevation", 0.0) * self.options.length)

    def _reservoir(self, net: Network, line: Line) -> None:
        if len(line.words) <= 3:
            head = line.number(1, "head") * self.options.pattern(line, 2)
        else:
            level, lowest, highest = (line.number(place, "level") for place in (2, 3, 4))
            if is_tank(line) and not lowest <= level <= highest:
                raise line.error(f"{line.words[0]!r} starts outside its lowest and highest levels")
            head = line.number(1, "elevation") + level
        net.add_reservoir(line.words[0], head * self.options.length)

    def _limit_tanks(self, net: Network) -> None:
        """Let nothing into a full tank, or out of an empty one."""
        outward: defaultdict[str, list[int]] = defaultdict(list)
        margin = NEAR if self.options.version == "2.2" else 0.0
        for line in filter(is_tank, self.sections["RESERVOIRS"] + self.sections["TANKS"]):
            level, lowest, highest = (
                line.number(p, "level") * self.options.length for p in (2, 3, 4)
            )
            if len(line.words) > 8 and not line.starts(8, "YES", "NO"):
                raise line.error(f"whether {line.words[0]!r} can overflow must be YES or NO")
            if level >= highest - margin and not line.starts(8, "YES"):
                outward[line.words[0]].append(1)
            if level <= lowest + margin:
                outward[line.words[0]].append(-1)
        for place, sign in ((1, 1), (2, -1)) if outward else ():
            for name, line in self.names.links.items():
                for way in outward.get(line.words[place], ()):
                    net._model.one_way(name, way * sign, "the link to a full or empty tank")

    def _ends(self, line: Line) -> tuple[str, str, str]:
        words, nodes = line.words, self.names.nodes
        if len(words) < 3 or words[1] not in nodes or words[2] not in nodes:
            self.names.node(line, 1), self.names.node(line, 2)
        return words[0], words[1], words[2]

    def _points(self, line: Line, place: int) -> list[Line]:
        if not (points := self.curves[name := line.word(place, "curve")]):
            raise line.error(f"there is no curve {name!r} in [CURVES]")
        return points

    def _pipe(self, net: Network, line: Line) -> None:
        options, status = self.options, self.states.pipe_status[line.words[0]]
        (name, start, end), length = self._ends(line), line.number(3, "length") * options.length
        diameter, wall = line.number(4, "diameter") * options.diameter, line.number(5, "roughness")
        factor, has_minor_loss = None, len(line.words) > 7 or not line.starts(6, status)
        if options.formula == "C-M":
            if wall <= 0 or diameter <= 0:
                raise line.error(f"the diameter and Manning's n of {name!r} must be greater than 0")
            # Manning's formula in feet, with EPANET's 1.49, as the f that loses as much.
            slope_at_1_m_s = (wall / (1.49 * FOOT)) ** 2 * (diameter / FOOT / 4) ** -1.333
            factor = 2 * G * diameter * slope_at_1_m_s
        net.add_pipe(
            name,
            start,
            end,
            length=length,
            diameter=diameter,
            hazen_williams=wall if options.formula == "H-W" else None,
            roughness=wall * options.length / 1000 if options.formula == "D-W" else None,
            friction_factor=factor,
            minor_loss=line.number(6, "minor loss", 0.0) if has_minor_loss else 0.0,
            check_valve=status == "CV",
        )

    def _pump(self, net: Network, line: Line) -> None:
        given, speed = pump_keywords(line), self.states.setting[line.words[0]] or 1.0
        if "POWE" in given:
            # EPANET's head is 8.814 hp / cfs in feet, whatever the liquid.
            horsepower = line.number(given["POWE"], "power") * self.options.power / 745.7
            power = 8.814 * FOOT**4 * horsepower * WATER_DENSITY * G
            net.add_pump(*self._ends(line), power=power * speed**3)
            return
        points, name = self._points(line, given["HEAD"]), line.words[given["HEAD"]]
        flows = tuple(point.number(1, "flow") * self.options.flow * speed for point in points)
        heads = tuple(point.number(2, "head") * self.options.length * speed**2 for point in points)
        try:
            if len(points) == 1:
                curve = PumpCurve(4 / 3 * heads[0], heads[0] / (3 * flows[0] ** 2))
            else:
                curve = TableCurve(flows, heads, straight=len(points) != 3 or flows[0] != 0)
        except (ValueError, ArithmeticError) as error:
            raise points[0].error(f"{name!r} cannot be a pump's curve: {error}") from None
        net.add_pump(*self._ends(line), curve)

    def _valve(self, net: Network, line: Line) -> None:
        options, kind, setting = self.options, valve_kind(line), self.states.setting[line.words[0]]
        given: dict[str, Any] = {"loss_coefficient": line.number(6, "minor loss", 0.0)}
        if kind == "GPV":
            given["curve"] = [
                (point.number(1, "flow") * options.flow, point.number(2, "loss") * options.length)
                for point in self._points(line, 5)
            ]
        elif setting is None or (kind == "PBV" and setting <= 0):
            pass
        elif kind in _PRESSURE_SETTINGS:
            given[_PRESSURE_SETTINGS[kind]] = setting * options.pressure(line)
        elif kind == "FCV":
            given["flow"] = setting * options.flow
        elif kind == "TCV":
            given["loss_coefficient"] = setting
        elif (share := self._share_of_capacity(line, setting)) > 0:
            given["loss_coefficient"] /= share**2
        else:
            net._model.closed.add(line.words[0])
        diameter = line.number(3, "diameter") * options.diameter
        net.add_valve(*self._ends(line), diameter=diameter, **given)

    def _share_of_capacity(self, line: Line, opening: float) -> float:
        """What a positional valve passes at an opening in per cent, over what it does wide open."""
        points = self._points(line, 7) if len(line.words) > 7 else []
        if not points or not 0 < opening < 100:
            return min(opening / 100, 1.0)
        x, y = np.array([(p.number(1, "opening"), p.number(2, "capacity")) for p in points]).T
        if (np.diff(x) <= 0).any():
            raise points[0].error(f"the openings of the curve {line.words[7]!r} must rise")
        if opening < x[0]:
            capacity = y[0] * opening / x[0]
        elif opening > x[-1]:
            # EPANET goes on along the line through (1, 1), though the numbers are per cent.
            capacity = y[-1] + (opening - x[-1]) * float(1 - y[-1]) / float(1 - x[-1])
        else:
            capacity = np.interp(opening, x, y)
        return min(float(capacity) / 100, 1.0)


def _not_negative(line: Line, place: int, what: str) -> float:
    if (number := line.number(place, what)) < 0:
        raise line.error(f"the {what} of {line.words[0]!r} must be 0 or more, but is {number:g}")
    return number
