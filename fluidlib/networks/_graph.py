"""A network as the solvers see it: numbered nodes, and links that each obey one law."""

from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from itertools import chain, compress
from typing import Any, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from fluidlib import friction
from fluidlib._inputs import Array

# Q |Q| has no slope at rest, and Newton's method divides by the slope. Its corner is rounded
# off, which moves no link's loss by more than this many metres.
ROUNDING = 1e-10
_OUTLET_ROUNDING = 1e-6  # a leak's law can be upright at rest, and needs more

SEEPAGE = 1e-8
"""Flow in m^3/s over which a step in a law is rounded, since Newton's method needs a slope."""

GREATEST_LIFT = 5000.0
"""Head in m above which a constant-power pump follows its tangent, so as to be finite at rest."""


class Link(NamedTuple):
    """A pipe, pump or valve. From start to end it loses, with the sign of Q where Q has a power,

    (resistance + f per_factor) Q^2 + coefficient Q^exponent - lift - duty / Q.
    """

    start: int
    end: int
    resistance: float = 0.0
    lift: float = 0.0
    per_factor: float = 0.0
    reynolds_per_flow: float = 0.0
    relative_roughness: float = 0.0
    coefficient: float = 0.0
    exponent: float = 2.0
    duty: float = 0.0


class Node(NamedTuple):
    """A junction with its demand, or a reservoir, whose head is fixed at its elevation."""

    number: int
    elevation: float
    demand: float = 0.0
    fixed: bool = False


class Law(Protocol):
    """A loss that no `Link` describes, such as a pump's table. It is added to its link's own.

    If the loss jumps at some flow, `step_at` is that flow.
    """

    @property
    def steepness(self) -> float:
        """The k of a parabola k Q^2 that will do for a first guess."""

    def _fall(self, flow: Any) -> tuple[Any, Any]:
        """The head lost at a flow, and its slope."""


class Balance(NamedTuple):
    """What a solver finds: the head at each node, and a row of flows for each iteration."""

    head: Array
    flows: Array


class Graph:
    """A network as arrays. `curves` holds the further law of some links, by their number.

    The last `outlets` of the links let water out of a junction, each into a reservoir of its own.
    What a node draws is charged to its `payer`. That is itself, unless a valve holds its head:
    then it is the node at the valve's other end. A solver may start from the flows in `guess`.
    """

    def __init__(
        self,
        node_names: list[str],
        nodes: Sequence[Node],
        link_names: list[str],
        links: Sequence[Link],
        curves: Mapping[int, Law],
        outlets: int,
    ) -> None:
        self.nodes, self.links, self._curves = node_names, link_names, curves
        _, self.elevation, self.demand, fixed = _columns(nodes, len(Node._fields))
        self.fixed, self.payer = fixed.astype(bool), np.arange(len(nodes))
        self.numbers, self._first_outlet = np.arange(len(links)), len(links) - outlets
        self.guess: Array | None = None
        self._set_links(_columns(links, len(Link._fields)))

    def _set_links(self, columns: Array) -> None:
        self._columns, self._laws = columns, columns[2:]
        self.start, self.end = columns[:2].astype(np.intp)
        resistance, lift, per_factor, _, _, coefficient, exponent, duty = self._laws
        # For a first guess, each law is a parabola, and a constant-power pump lifts 50 m.
        self.lift, self.duty = lift + 100 * (duty > 0), duty
        self.typical_resistance = resistance + 0.02 * per_factor
        bent = np.flatnonzero(coefficient)
        head = np.maximum(lift[bent], 1)
        self.typical_resistance[bent] += head * (coefficient[bent] / head) ** (2 / exponent[bent])
        self.is_outlet = self.numbers >= self._first_outlet
        rounding = np.where(self.is_outlet[bent], _OUTLET_ROUNDING, ROUNDING)
        corner = (rounding / coefficient[bent]) ** (1 / exponent[bent]) + 1e-30
        # Rounding would reach far up a law steeper than a parabola, so that has only a least slope.
        self._corner, self._least_slope = np.zeros((2, lift.size))
        self._corner[bent] = np.where(exponent[bent] > 2, 1e-30, corner) ** 2
        self._least_slope[bent] = np.where(exponent[bent] > 2, rounding / corner, 0)
        self.typical_resistance[duty > 0] = 25 * (50 / duty[duty > 0]) ** 2
        self._tabled = np.isin(self.numbers, list(self._curves))
        self._steps: list[tuple[int, float]] = []
        for link in np.flatnonzero(self._tabled).tolist():
            law = self._curves[self.numbers[link]]
            self.typical_resistance[link] = law.steepness
            if np.isfinite(step_at := getattr(law, "step_at", np.inf)):
                self._steps.append((link, step_at))

    def only(self, kept: NDArray[np.bool_]) -> "Graph":
        """A copy with every node, but only some links. `numbers` has their places in the whole."""
        graph = copy(self)
        for name in ("elevation", "demand", "fixed", "payer"):
            setattr(graph, name, getattr(self, name).copy())
        if not kept.all():
            graph.links, graph.numbers = (
                list(compress(self.links, kept.tolist())),
                self.numbers[kept],
            )
            graph._set_links(self._columns[:, kept])
        return graph

    def loss(
        self, flow: Array, links: NDArray[np.intp] | slice = slice(None)
    ) -> tuple[Array, Array]:
        """Head lost from start to end of some links at these flows, and its slope dh/dQ."""
        laws = self._laws[:, links]
        resistance, lift, per_factor, reynolds_per_flow, relative_roughness = laws[:5]
        coefficient, exponent, duty = laws[5:]
        fixed = np.sqrt((resistance * flow) ** 2 + resistance * ROUNDING)
        loss = fixed * flow - lift
        slope = fixed + (resistance * flow) ** 2 / np.where(fixed > 0, fixed, 1)

        varies = np.flatnonzero(per_factor > 0)
        if varies.size:
            # f |Q| is constant in laminar flow, so its value at Re 1 serves for still water.
            size = np.maximum(np.abs(flow[varies]), 1 / reynolds_per_flow[varies])
            factor, chart_slope = friction.factor_and_slope(
                size * reynolds_per_flow[varies], relative_roughness[varies]
            )
            loss_per_flow = factor * per_factor[varies] * size
            loss[varies] += loss_per_flow * flow[varies]
            slope[varies] += (2 + chart_slope) * loss_per_flow
        if (bent := np.flatnonzero(coefficient > 0)).size:
            k, n, q = coefficient[bent], exponent[bent], flow[bent]
            square = q**2 + self._corner[links][bent]
            loss_per_flow = k * square ** ((n - 1) / 2)
            loss[bent] += loss_per_flow * q
            steeper = loss_per_flow * (1 + (n - 1) * q**2 / square)
            slope[bent] += np.maximum(steeper, self._least_slope[links][bent])
        if (driven := np.flatnonzero(duty > 0)).size:
            size = np.maximum(flow[driven], duty[driven] / GREATEST_LIFT)
            slope[driven] = duty[driven] / size**2
            loss[driven] = slope[driven] * (flow[driven] - 2 * size)
        for place in np.flatnonzero(self._tabled[links]):
            fall, steeper = self._curves[self.numbers[links][place]]._fall(flow[place])
            loss[place] += fall
            slope[place] += steeper
        return loss, slope

    def room(self, flow: Array, change: Array) -> float:
        """The share of a change in the flows that takes no link across a step in its law."""
        share = 1.0
        for link, step_at in self._steps:
            gap = step_at - flow[link]
            if abs(gap) > SEEPAGE and change[link] / gap > 1:
                share = min(share, gap / change[link])
        return share

    def outflow(self, flow: Array) -> Array:
        """Net flow that leaves each node by its links."""
        count = len(self.nodes)
        leaving, arriving = (np.bincount(ends, flow, count) for ends in (self.start, self.end))
        return np.subtract(leaving, arriving, dtype=float)

    def spilled(self, flow: Array) -> Array:
        """By how much each junction is out of balance, with those that it pays for."""
        charged = np.bincount(self.payer, self.outflow(flow) + self.demand, self.payer.size)
        return charged * ~self.fixed

    def islands(self) -> NDArray[np.intp]:
        """For each node, -1 if a reservoir can feed it, and otherwise the number of its island."""
        from scipy.sparse import coo_array
        from scipy.sparse.csgraph import breadth_first_order, connected_components

        count = len(self.nodes)
        held = self.payer != np.arange(count)
        tails, heads = np.append(self.start, self.end), np.append(self.end, self.start)
        # A node whose head a valve holds is fed by that valve alone, and a reservoir by `count`.
        fixed, free = np.flatnonzero(self.fixed), ~held[heads]
        feeders = np.append(tails[free], np.where(held, self.payer, count)[fixed])
        feeds = (np.ones(feeders.size), (feeders, np.append(heads[free], fixed)))
        reached = breadth_first_order(coo_array(feeds, shape=(count + 1,) * 2).tocsr(), count)[0]
        dry = ~np.isin(np.arange(count), reached)
        island = np.full(count, -1)
        if dry.any():
            inside = dry[tails] & dry[heads]
            joins = (np.ones(inside.sum()), (tails[inside], heads[inside]))
            labels = connected_components(coo_array(joins, shape=(count,) * 2))[1]
            island[dry] = np.unique(labels[dry], return_inverse=True)[1]
        return island


def _columns(rows: Iterable[tuple[float, ...]], width: int) -> Array:
    return np.fromiter(chain.from_iterable(rows), float).reshape(-1, width).T.copy()


def listed(names: Iterable[str], most: int = 5) -> str:
    """Names for an error message, cut short when there are many."""
    quoted = [repr(name) for name in names]
    rest = f" and {len(quoted) - most} more" if len(quoted) > most else ""
    return ", ".join(quoted[:most]) + rest
