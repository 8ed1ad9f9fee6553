"""A network as it is described: nodes, and the pipes, pumps and valves between them."""

from collections.abc import Iterable, Mapping, Sequence
from math import inf, pi

from fluidlib._inputs import between, finite, non_negative, positive, require, single, whole
from fluidlib.constants import (
    ATMOSPHERE,
    WATER_DENSITY,
    WATER_KINEMATIC_VISCOSITY,
    WATER_VAPOUR_PRESSURE,
    G,
)
from fluidlib.friction import ROUGHEST
from fluidlib.networks import _hardy_cross, _newton
from fluidlib.networks._graph import Link, Node, listed
from fluidlib.networks._model import Model, Outlet
from fluidlib.networks._solution import NetworkSolution, Point
from fluidlib.networks._valve_laws import Breaker, LossCurve
from fluidlib.networks._valves import Valve
from fluidlib.pipes import HAZEN_WILLIAMS_POWER, _hazen_williams
from fluidlib.pump_curves import PumpCurve, TableCurve

_WATER_VAPOUR_HEAD = (WATER_VAPOUR_PRESSURE - ATMOSPHERE) / (WATER_DENSITY * G)
_LEAST_RESISTANCE = 1e-3  # s^2/m^5, for a valve with no loss: a millimetre at 1 m^3/s


class Network:
    """Reservoirs and junctions, joined by pipes, pumps and valves. Add the nodes first.

    Parameters
    ----------
    kinematic_viscosity : Of the liquid, m^2/s.
    vapour_head : Gauge pressure head at which it boils, m; cold water at sea level unless given.

    Examples
    --------
    >>> net = Network()
    >>> net.add_reservoir("tower", head=50)
    >>> net.add_junction("school", demand=0.05, elevation=10)
    >>> net.add_pipe("main", "tower", "school", length=1000, diameter=0.2, roughness=1e-4)
    >>> round(net.solve().pressure_head["school"], 2)
    28.29
    """

    def __init__(
        self,
        kinematic_viscosity: float = WATER_KINEMATIC_VISCOSITY,
        vapour_head: float = _WATER_VAPOUR_HEAD,
    ) -> None:
        self._viscosity = single(positive, "kinematic_viscosity", kinematic_viscosity)
        self._model = Model(single(finite, "vapour_head", vapour_head))
        # The other valves at each end of those that hold a pressure: name, setting, if held here.
        self._holders: dict[str, list[tuple[str, str, bool]]] = {}

    def add_reservoir(self, name: str, head: float, *, position: Point | None = None) -> None:
        """Add a reservoir, or a tank at one moment: a node whose head (m) is its water level."""
        head = single(finite, f"head of {name!r}", head)
        self._add_node(name, Node(len(self._model.nodes), head, fixed=True), position)

    def add_junction(
        self,
        name: str,
        demand: float = 0.0,
        elevation: float = 0.0,
        *,
        position: Point | None = None,
    ) -> None:
        """Add a junction at `elevation` (m), where `demand` (m^3/s) leaves; negative enters.

        A node's `position`, (x, y), serves only to draw it.
        """
        demand = single(finite, f"demand of {name!r}", demand)
        elevation = single(finite, f"elevation of {name!r}", elevation)
        self._add_node(name, Node(len(self._model.nodes), elevation, demand), position)

    def add_demand(self, junction: str, flow: float) -> None:
        """Draw a further `flow` (m^3/s) from a junction, as a fire hydrant would."""
        node = self._junction(junction)
        self._model.nodes[junction] = node._replace(
            demand=node.demand + single(finite, "flow", flow)
        )

    def add_emitter(
        self,
        junction: str,
        flow: float,
        pressure_head: float = 1.0,
        exponent: float = 0.5,
        *,
        backflow: bool = False,
    ) -> None:
        """Add a sprinkler, nozzle or leak, which lets out Q = flow (p / pressure_head)^exponent.

        So it gives `flow` (m^3/s) at a pressure head p of `pressure_head` (m). Below atmospheric
        pressure it gives nothing, or with `backflow` it draws water in by the same law.

        >>> net = Network()
        >>> net.add_reservoir("tower", head=50)
        >>> net.add_junction("lawn")
        >>> net.add_pipe("hose", "tower", "lawn", resistance=1e7)
        >>> net.add_emitter("lawn", flow=0.0005, pressure_head=10)
        >>> round(net.solve().emitted["lawn"], 6)
        0.001
        """
        self._junction(junction)
        of = f" of the emitter at {junction!r}"
        flow = single(positive, "flow" + of, flow)
        span = single(positive, "pressure_head" + of, pressure_head)
        valve = Valve("the emitter at", way=0 if backflow else 1)
        self._model.emitters.append(Outlet(junction, flow, span, _exponent(exponent, of), valve))

    def set_pressure_driven(
        self, required_head: float, minimum_head: float = 0.0, exponent: float = 0.5
    ) -> None:
        """Let every demand fall with the pressure head p, as that of real taps does.

        From `required_head` (m) up it is met in full, and at `minimum_head` (m) it stops. Between
        them the share met is ((p - minimum_head) / (required_head - minimum_head))^exponent.

        >>> net = Network()
        >>> net.add_reservoir("tower", head=15)
        >>> net.add_junction("school", demand=0.2)
        >>> net.add_pipe("main", "tower", "school", resistance=1000)
        >>> net.set_pressure_driven(required_head=20)
        >>> round(net.solve().demand["school"], 4)
        0.1
        """
        least = single(finite, "minimum_head", minimum_head)
        full = single(finite, "required_head", required_head)
        require("required_head", full, full > least, f"above the minimum_head of {least:g} m")
        self._model.demand_law = full - least, _exponent(exponent, ""), least

    def add_pipe(
        self,
        name: str,
        start: str,
        end: str,
        *,
        length: float | None = None,
        diameter: float | None = None,
        roughness: float | None = None,
        friction_factor: float | None = None,
        minor_loss: float = 0.0,
        resistance: float | None = None,
        hazen_williams: float | None = None,
        check_valve: bool = False,
    ) -> None:
        """Add a pipe, whose flow counts as positive from `start` to `end`.

        Give its `length` and `diameter` (m), with its `roughness` (m), a fixed Darcy
        `friction_factor` or the C of `hazen_williams`, and any `minor_loss`, the sum of its
        fittings' K. Or give only its `resistance`, the k of h = k Q|Q| (s^2/m^5). A `check_valve`
        stops it from running backwards.
        """
        ends, of = self._ends(name, start, end), f" of {name!r}"
        minor_loss = single(non_negative, "minor_loss" + of, minor_loss)
        if resistance is not None:
            if minor_loss or any(
                x is not None
                for x in (length, diameter, roughness, friction_factor, hazen_williams)
            ):
                raise ValueError(f"give the resistance{of} or its sizes, but not both")
            self._model.links[name] = Link(*ends, single(positive, "resistance" + of, resistance))
            if check_valve:
                self._model.one_way(name, 1, "check valve")
            return
        if length is None or diameter is None:
            raise ValueError(f"give the length and diameter{of}, or its resistance")
        length = single(positive, "length" + of, length)
        diameter = single(positive, "diameter" + of, diameter)
        per_velocity_head = 8 / (G * pi**2 * diameter**4)
        fittings = minor_loss * per_velocity_head
        per_factor = length / diameter * per_velocity_head

        if hazen_williams is not None:
            if roughness is not None or friction_factor is not None:
                raise ValueError(
                    f"give the hazen_williams{of} with no roughness or friction_factor"
                )
            c = single(positive, "hazen_williams" + of, hazen_williams)
            k = _hazen_williams(length, diameter, c)
            self._model.links[name] = Link(
                *ends, fittings, coefficient=k, exponent=HAZEN_WILLIAMS_POWER
            )
        elif friction_factor is not None:
            factor = single(positive, "friction_factor" + of, friction_factor)
            self._model.links[name] = Link(*ends, fittings + factor * per_factor)
        elif roughness is not None:
            roughness = single(non_negative, "roughness" + of, roughness)
            if roughness > ROUGHEST * diameter:
                require("roughness" + of, roughness, False, "in metres and at most its radius")
            self._model.links[name] = Link(
                *ends,
                resistance=fittings,
                per_factor=per_factor,
                reynolds_per_flow=4 / (pi * diameter * self._viscosity),
                relative_roughness=roughness / diameter,
            )
        else:
            raise ValueError(f"give the roughness{of} in m (0 if smooth), or a friction_factor")
        if check_valve:
            self._model.one_way(name, 1, "check valve")

    def add_pump(
        self,
        name: str,
        start: str,
        end: str,
        curve: PumpCurve | None = None,
        *,
        power: float | None = None,
    ) -> None:
        """Add a pump that lifts from `start` to `end`.

        It has a non-return valve: against more than its shut-off head, its flow is zero.
        In place of a curve, it may give cold water a constant `power` (W) at any flow.
        """
        ends = self._ends(name, start, end)
        if power is not None:
            if curve is not None:
                raise ValueError(f"give {name!r} a curve or a power, but not both")
            duty = single(positive, f"power of {name!r}", power) / (WATER_DENSITY * G)
            self._model.links[name], self._model.kinds[name] = Link(*ends, duty=duty), "pump"
            self._model.valves[name] = Valve("pump", way=1, lift=inf)
            return
        if not isinstance(curve, PumpCurve):
            raise ValueError(f"curve of {name!r} must be a pumps.PumpCurve, but got {curve!r}")
        link, lift = Link(*ends, lift=curve.shutoff_head), curve.shutoff_head
        if not isinstance(curve, TableCurve):
            link = link._replace(resistance=curve.steepness)
        elif curve._is_one_power_law:
            exponent = curve._exponent
            link = link._replace(coefficient=lift / curve.runout_flow**exponent, exponent=exponent)
        else:
            self._model.tables[name] = curve
        if isinstance(curve, TableCurve) and curve.straight:
            lift = curve.heads[0]  # as in EPANET, even if the table does not begin at shut-off
        self._model.links[name], self._model.curves[name], self._model.kinds[name] = (
            link,
            curve,
            "pump",
        )
        self._model.valves[name] = Valve("pump", way=1, lift=lift)

    def add_valve(
        self,
        name: str,
        start: str,
        end: str,
        *,
        diameter: float,
        loss_coefficient: float = 0.0,
        pressure_head: float | None = None,
        flow: float | None = None,
        upstream_pressure_head: float | None = None,
        head_loss: float | None = None,
        curve: Sequence[tuple[float, float]] | None = None,
    ) -> None:
        """Add a valve that loses K V^2/2g in its `diameter` (m), where K is `loss_coefficient`.

        That makes a throttle. One setting makes it a control valve:

        pressure_head : It reduces the pressure head at `end` to this, m. Nothing runs back.
        upstream_pressure_head : It sustains this pressure head at `start`, m. Nothing runs back.
        flow : It passes no more than this from `start` to `end`, m^3/s.
        head_loss : It breaks the pressure, and keeps `end` this far below `start`, m.
        curve : In place of K, its loss follows these points of (flow in m^3/s, loss in m).
        """
        ends, of = self._ends(name, start, end), f" of {name!r}"
        per_velocity_head = 8 / (G * pi**2 * single(positive, "diameter" + of, diameter) ** 4)
        k = single(non_negative, "loss_coefficient" + of, loss_coefficient) * per_velocity_head
        settings = {"pressure_head": pressure_head, "flow": flow, "head_loss": head_loss}
        settings["upstream_pressure_head"] = upstream_pressure_head
        given = [what for what, value in (settings | {"curve": curve}).items() if value is not None]
        if len(given) > 1:
            raise ValueError(f"give the {given[0]}{of} or its {given[1]}, but not both")
        if flow is not None:
            self._model.valves[name] = Valve("valve", flow=single(non_negative, "flow" + of, flow))
        elif pressure_head is not None:
            self._hold(name, "reducing", end, start, single(finite, given[0] + of, pressure_head))
        elif upstream_pressure_head is not None:
            setting = single(finite, given[0] + of, upstream_pressure_head)
            self._hold(name, "sustaining", start, end, setting)
        elif head_loss is not None:
            drop = single(positive, "head_loss" + of, head_loss)
            self._model.valve_laws[name], k = Breaker(drop, k), 0.0
        elif curve is not None:
            self._model.valve_laws[name], k = LossCurve(curve, of), 0.0
        self._model.links[name], self._model.kinds[name] = (
            Link(*ends, max(k, _LEAST_RESISTANCE)),
            "valve",
        )

    def solve(
        self, *, closed: Iterable[str] = (), opened: Iterable[str] = (), max_iterations: int = 200
    ) -> NetworkSolution:
        """Find every flow and head by Newton's method, with the links in `closed` shut.

        Links that an EPANET file has shut stay so, unless they are in `opened`.
        A network with no solution raises ValueError, and one that does not converge raises
        RuntimeError. Both name the place.
        """
        most = whole("max_iterations", max_iterations)
        shut = self._shut(closed, opened)
        return self._model.solved(shut, lambda graph: _newton.solve(graph, most))

    def hardy_cross(
        self,
        *,
        first_guess: Mapping[str, float] | None = None,
        loops: Sequence[Mapping[str, int]] | None = None,
        closed: Iterable[str] = (),
        tolerance: float = 1e-6,
        max_iterations: int = 1000,
    ) -> NetworkSolution:
        """Solve as by hand: add dQ = -sum(h) / sum(dh/dQ) around each loop in turn, and repeat.

        Each correction uses the flows that the last one left. One iteration visits every loop.

        Parameters
        ----------
        first_guess : Flows by name that balance every junction, m^3/s; 0 for a pipe left out.
        loops : Each maps its pipes to 1 where they point the way round and -1 where they do not.
            A path from one reservoir to another counts as a loop.
        closed : Pipes and pumps that are shut.
        tolerance : Imbalance of head that a loop may keep, m.

        The guess and the loops are chosen for you unless given.
        """
        most, tolerance = (
            whole("max_iterations", max_iterations),
            single(positive, "tolerance", tolerance, "m"),
        )
        shut = self._shut(closed, ())
        held = [
            name for name, valve in self._model.valves.items() if min(valve.head, valve.flow) < inf
        ]
        if held := [name for name in (*held, *self._model.valve_laws) if name not in shut]:
            raise ValueError(f"hardy_cross cannot find the loss in valve {listed(held)}: use solve")
        if self._model.emitters or self._model.demand_law:
            raise ValueError("hardy_cross needs demands that do not depend on pressure: use solve")
        return self._model.solved(
            shut,
            lambda graph: _hardy_cross.solve(graph, first_guess, loops, tolerance, most),
        )

    def _add_node(self, name: str, node: Node, position: Point | None) -> None:
        if name in self._model.nodes:
            raise ValueError(f"there is already a node named {name!r}: choose another name")
        if position is not None:
            point = finite(f"position of {name!r}", position, "m")
            if point.shape != (2,):
                raise ValueError(f"position of {name!r} must be (x, y), but got {position!r}")
            self._model.positions[name] = point[0], point[1]
        self._model.nodes[name] = node

    def _ends(self, name: str, start: str, end: str) -> tuple[int, int]:
        if name in self._model.links:
            raise ValueError(f"there is already a pipe or pump named {name!r}: choose another name")
        nodes = self._model.nodes
        for node in (start, end):
            if node not in nodes:
                raise ValueError(
                    f"{name!r} joins {node!r}, which is not a node: check the spelling, or add "
                    "it first with add_junction or add_reservoir"
                )
        if start == end:
            raise ValueError(f"{name!r} starts and ends at {start!r}: join two different nodes")
        return nodes[start].number, nodes[end].number

    def _junction(self, name: str) -> Node:
        node = self._model.nodes.get(name)
        if node is None or node.fixed:
            raise ValueError(f"there is no junction named {name!r}: check the spelling")
        return node

    def _hold(self, name: str, kind: str, held: str, free: str, pressure_head: float) -> None:
        """Let a valve hold the pressure at one of its ends, if nothing else does."""
        clashes = [f"reservoir {held!r}"] if self._model.nodes[held].fixed else []
        for node in (held, free):
            for other, its_kind, holds in self._holders.get(node, ()):
                in_series = its_kind == kind and holds != (node == held)
                if in_series or (holds and node == held):
                    clashes.append(f"the pressure-{its_kind} valve {other!r}")
        if clashes:
            raise ValueError(
                f"{name!r} cannot be joined straight to {clashes[0]}: put a pipe between"
            )
        for node in (held, free):
            self._holders.setdefault(node, []).append((name, kind, node == held))
        head = self._model.nodes[held].elevation + pressure_head
        self._model.valves[name] = Valve("valve", way=1, head=head, sustains=kind == "sustaining")

    def _shut(self, closed: Iterable[str], opened: Iterable[str]) -> set[str]:
        chosen = {}
        for what, names in (("closed", closed), ("opened", opened)):
            chosen[what] = [names] if isinstance(names, str) else list(names)
            if unknown := [name for name in chosen[what] if name not in self._model.links]:
                raise ValueError(
                    f"{what} names {listed(unknown)}, but there is no such pipe or pump"
                )
        return self._model.closed.difference(chosen["opened"]).union(chosen["closed"])


def _exponent(exponent: float, of: str) -> float:
    return single(lambda name, value: between(name, value, 0.1, 5), "exponent" + of, exponent)
