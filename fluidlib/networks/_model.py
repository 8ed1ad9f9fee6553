"""What a network holds once its inputs are checked, and the way from that to a solution."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import compress
from math import inf
from typing import NamedTuple

import numpy as np

from fluidlib._inputs import Array
from fluidlib.errors import _warn
from fluidlib.networks import _valves
from fluidlib.networks._graph import GREATEST_LIFT, Balance, Graph, Link, Node, listed
from fluidlib.networks._solution import NetworkSolution, Plan, Point
from fluidlib.networks._valve_laws import Breaker, LossCurve
from fluidlib.networks._valves import Valve
from fluidlib.pump_curves import PumpCurve, TableCurve


class Outlet(NamedTuple):
    """Water that leaves a junction as flow ((p - least) / span)^exponent, at a pressure head p.

    The solvers see a link from the junction to a reservoir of its own, with a `valve` in it.
    """

    junction: str
    flow: float
    span: float
    exponent: float
    valve: Valve
    least: float = 0.0

    def link(self, start: int, end: int) -> Link:
        power = 1 / self.exponent
        return Link(start, end, coefficient=self.span / self.flow**power, exponent=power)


@dataclass
class Model:
    """A network's parts by name. `demand_law` is the span, exponent and least of each demand."""

    vapour_head: float
    nodes: dict[str, Node] = field(default_factory=dict)
    links: dict[str, Link] = field(default_factory=dict)
    valves: dict[str, Valve] = field(default_factory=dict)
    curves: dict[str, PumpCurve] = field(default_factory=dict)
    tables: dict[str, TableCurve] = field(default_factory=dict)
    valve_laws: dict[str, Breaker | LossCurve] = field(default_factory=dict)
    emitters: list[Outlet] = field(default_factory=list)
    demand_law: tuple[float, float, float] | None = None
    closed: set[str] = field(default_factory=set)
    kinds: dict[str, str] = field(default_factory=dict)
    positions: dict[str, Point] = field(default_factory=dict)
    bends: dict[str, list[Point]] = field(default_factory=dict)

    def one_way(self, name: str, way: int, kind: str) -> None:
        """Let a link carry flow only forwards (1) or backwards (-1). Both together close it."""
        valve = self.valves.get(name, Valve(kind))
        if valve.way == -way:
            self.closed.add(name)
        else:
            self.valves[name] = valve._replace(way=way)

    def solved(self, shut: set[str], solver: Callable[[Graph], Balance]) -> NetworkSolution:
        """The flows and heads with the links in `shut` closed."""
        if not any(node.fixed for node in reversed(self.nodes.values())):
            raise ValueError(
                f"no reservoir fixes the head of {listed(self.nodes) or 'this empty network'}: "
                "add one with add_reservoir"
            )
        outlets, count = self._taps() + self.emitters, len(self.links)
        graph = self._graph(outlets)
        valves = {n: self.valves[name] for n, name in enumerate(self.links) if name in self.valves}
        valves |= {n: outlet.valve for n, outlet in enumerate(outlets, count) if outlet.valve.way}
        closed = np.array([name in shut for name in self.links] + [False] * len(outlets), bool)
        settled = _valves.settle(graph, valves, closed, solver)
        if (stalled := ~closed & (graph.duty > GREATEST_LIFT * np.abs(settled.flows[-1]))).any():
            names = [graph.links[link] for link in np.flatnonzero(stalled)]
            _warn(
                f"the constant-power pump {listed(names)} has nowhere to send its water, which "
                "would take an endless head. It is taken as closed"
            )
            return self.solved(shut.union(names), solver)
        return self._solution(graph, settled, shut, outlets)

    def _taps(self) -> list[Outlet]:
        """The demands that depend on pressure. Water that enters does not."""
        if self.demand_law is None:
            return []
        span, exponent, least = self.demand_law
        return [
            Outlet(name, flow, span, exponent, Valve("the taps at", way=1, flow=flow), least)
            for name, node in self.nodes.items()
            if (flow := node.demand) > 0
        ]

    def _graph(self, outlets: list[Outlet]) -> Graph:
        nodes, links = list(self.nodes.values()), list(self.links.values())
        for outlet in outlets:
            node = self.nodes[outlet.junction]
            if outlet.valve.flow < inf:
                nodes[node.number] = node._replace(demand=0.0)
            links.append(outlet.link(node.number, len(nodes)))
            nodes.append(Node(len(nodes), node.elevation + outlet.least, fixed=True))
        names, laws = [outlet.junction for outlet in outlets], self.tables | self.valve_laws
        return Graph(
            [*self.nodes, *names],
            nodes,
            [*self.links, *names],
            links,
            {n: laws[name] for n, name in enumerate(self.links) if name in laws},
            len(outlets),
        )

    def _solution(
        self, graph: Graph, settled: _valves.Settled, shut: set[str], outlets: list[Outlet]
    ) -> NetworkSolution:
        heads, flows, states, cut_off = settled
        count, fixed = len(self.links), graph.fixed[: len(self.nodes)]
        junctions, free = list(compress(self.nodes, (~fixed).tolist())), np.flatnonzero(~fixed)
        head = dict(zip(self.nodes, heads.tolist(), strict=False))
        flow = dict(zip(self.links, flows[-1].tolist(), strict=False))
        status = dict.fromkeys(self.links, _valves.OPEN) | dict.fromkeys(shut, _valves.CLOSED)
        status.update((graph.links[link], state) for link, state in states.items() if link < count)
        for name, law in self.valve_laws.items():
            if status[name] == _valves.OPEN:
                status[name] = law.state(name, flow[name])
        outflow = graph.outflow(flows[-1])[np.flatnonzero(fixed)]
        pressures = heads - graph.elevation
        boiling = ~graph.fixed & ~cut_off & (pressures <= self.vapour_head)
        shortfall, emitted = _by_junction(outlets, flows[-1, count:])
        demand = dict(zip(junctions, graph.demand[free].tolist(), strict=True))
        for tap in (outlet for outlet in outlets if outlet.valve.flow < inf):
            demand[tap.junction] = tap.flow - shortfall.get(tap.junction, 0.0)
        return NetworkSolution(
            flow=flow,
            head=head,
            pressure_head=dict(zip(junctions, pressures[free].tolist(), strict=True)),
            supply=dict(zip(compress(self.nodes, fixed.tolist()), outflow.tolist(), strict=True)),
            cavitating=tuple(compress(self.nodes, boiling.tolist())),
            iterations=len(flows) - 1,
            history=dict(zip(self.links, flows.T, strict=False)),
            status=status,
            isolated=tuple(compress(self.nodes, cut_off.tolist())),
            past_runout=tuple(
                name for name, curve in self.curves.items() if curve._past_runout(name, flow[name])
            ),
            demand=demand,
            shortfall=shortfall,
            emitted=emitted,
            _plan=Plan(
                graph.start[:count],
                graph.end[:count],
                dict(self.positions),
                self.bends,
                dict(self.kinds),
            ),
        )


def _by_junction(outlets: list[Outlet], flows: Array) -> tuple[dict[str, float], dict[str, float]]:
    """What the taps lack, and what the emitters let out."""
    shortfall: dict[str, float] = {}
    emitted: dict[str, float] = {}
    for outlet, flow in zip(outlets, flows.tolist(), strict=True):
        if outlet.valve.flow == inf:
            emitted[outlet.junction] = emitted.get(outlet.junction, 0.0) + flow
        elif flow < outlet.flow * (1 - 1e-9):
            shortfall[outlet.junction] = outlet.flow - max(flow, 0.0)
    if sucking := [name for name, flow in emitted.items() if flow < -1e-9]:
        _warn(
            f"the emitter at {listed(sucking)} is below atmospheric pressure and draws water in. "
            "If it stands in air, give it no backflow (in an EPANET file, BACKFLOW ALLOWED NO)"
        )
    return shortfall, emitted
