"""Decide which pumps run, which check valves are shut, and which control valves throttle.

Each is open, closed or active. The network is solved with those states fixed, every state that
the answer contradicts is changed, and that is repeated until none is. Taps that depend on pressure
are such valves too: closed when dry, open when short, and active when their demand is met.
"""

from collections import Counter
from collections.abc import Callable, Mapping
from math import inf
from random import Random
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fluidlib._inputs import Array
from fluidlib.networks._graph import Balance, Graph, listed

OPEN, CLOSED, ACTIVE = "open", "closed", "active"

_HASTY_ROUNDS = 12  # in which every change is made at once. That nearly always settles a network
_SLACK = 1e-7  # m of head that changes no state
_LEAK = 1e-14  # m^3/s through a closed link for each metre of head, where nothing else fixes a head


class Valve(NamedTuple):
    """What can shut or throttle a link.

    `way` is 1 if water may only run forwards, and -1 if only backwards. The valve throttles so
    that no more than `head` stands at its end, or no more than `flow` passes. If it `sustains`, no
    less than `head` stands at its start instead. A pump does not start against more than `lift`.
    """

    kind: str
    way: int = 0
    head: float = inf
    flow: float = inf
    lift: float = 0.0
    sustains: bool = False


class Settled(NamedTuple):
    """Heads, a row of every link's flow for each iteration, each valve's state, what is cut off."""

    head: Array
    flows: Array
    states: dict[int, str]
    isolated: NDArray[np.bool_]


def settle(
    whole: Graph,
    valves: Mapping[int, Valve],
    closed: NDArray[np.bool_],
    solver: Callable[[Graph], Balance],
) -> Settled:
    """Solve the network with the links in `closed` shut, and its `valves` in states that hold."""
    pipework, has_outlets = ~whole.is_outlet, whole.is_outlet.any()
    cut_off = whole.only(pipework & ~closed).islands() >= 0
    if cut_off.any() and (lost := _lost(whole, cut_off)).any():
        raise ValueError(
            f"no open path joins {_names(whole, lost)} to a reservoir, so the head there is "
            "unknown. Add or open a pipe, or leave out what is cut off"
        )
    valves = {link: valve for link, valve in valves.items() if not closed[link]}
    states = {link: _first_state(valve, whole.is_outlet[link]) for link, valve in valves.items()}
    before: dict[int, str] = {}
    tried: set[tuple[str, ...]] = set()
    stopped: set[int] = set()
    luck: Random | None = None
    holders, flow = [link for link, valve in valves.items() if valve.head < inf], None
    rounds = 50 + 4 * int(pipework[list(valves)].sum()) + 150 * has_outlets
    overruled: Counter[int] = Counter()
    for done in range(rounds):
        holding = [link for link in holders if states[link] == ACTIVE]
        graph, island = _with_a_supply(whole, valves, closed, states, before, cut_off, luck)
        overruled.update(link for link in holding if states[link] != ACTIVE)
        if has_outlets and flow is not None:
            graph.guess = flow[graph.numbers]  # many rounds may be needed, each much like the last
        head, flows, starved = _solved(whole, graph, island, valves, states, solver)
        flow = flows[-1]
        # The heads within an island mean nothing until it is fed.
        unfed = starved[whole.start] & (island[whole.start] == island[whole.end])
        changes = _changes(whole, valves, states, stopped, head, flow, unfed)
        if not changes:
            _require_fed(whole, valves, states, starved)
            if has_outlets:
                closed = closed.copy()
                closed[[link for link, state in states.items() if state == CLOSED]] = True
                island = whole.only(pipework & ~closed).islands()
            return Settled(head, flows, states, island >= 0)
        if done >= _HASTY_ROUNDS:
            changes = _in_turn(whole, states, changes)
        if (key := tuple(states.values())) in tried:
            # Changes made together can undo each other for ever, so now make only one.
            luck = luck or Random(0)
            link = luck.choice(list(changes))
            changes = {link: changes[link]}
        tried.add(key)
        stopped |= {link for link, state in changes.items() if state == CLOSED}
        before, states = states, states | changes
    for link, times in overruled.most_common(1):
        if valves[link].sustains and times > rounds / 10:
            raise ValueError(
                f"the demand beyond valve {whole.links[link]!r} could be met only by letting the "
                "pressure before it fall below its setting. Lower that, or add another supply"
            )
    raise RuntimeError(
        f"no convergence: {listed(whole.links[link] for link in changes)} keeps opening and "
        "closing. Close it, or check its setting"
    )


def _lost(whole: Graph, cut_off: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """Which of the nodes that are cut off have a fixed demand, or no link to the rest at all."""
    return cut_off & ((whole.demand != 0) | (whole.only(~whole.is_outlet).islands() >= 0))


def _first_state(valve: Valve, is_outlet: bool) -> str:
    """Most reducing valves are at work, and most demands are met."""
    reduces = valve.head < inf and not valve.sustains
    return ACTIVE if reduces or (is_outlet and valve.flow < inf) else OPEN


def _changes(
    whole: Graph,
    valves: Mapping[int, Valve],
    states: Mapping[int, str],
    stopped: set[int],
    head: Array,
    flow: Array,
    unfed: NDArray[np.bool_],
) -> dict[int, str]:
    """The new state of each valve whose present one these heads and flows contradict."""
    links = np.array([link for link in valves if not unfed[link]], dtype=np.intp)
    least = 1e-9 * float(np.abs(flow).max(initial=0)) + 1e-12
    columns = head[whole.start[links]], head[whole.end[links]], flow[links]
    rows = np.transpose([*columns, whole.loss(flow[links], links)[0]]).tolist()
    changes = {}
    for link, (start, end, passing, loss) in zip(links.tolist(), rows, strict=True):
        valve = valves[link]
        if valve.sustains:  # it is a reducing valve upside down and back to front
            valve, start, end = valve._replace(head=-valve.head), -end, -start
        state = _next(valve, states[link], start, end, passing, loss, least)
        if states[link] == OPEN and link not in stopped and 0 < valve.lift < -loss - 1e-4:
            state = CLOSED  # it is running above the first point of its table
        if state != states[link]:
            changes[link] = state
    return changes


def _in_turn(whole: Graph, states: Mapping[int, str], changes: dict[int, str]) -> dict[int, str]:
    """Settle which taps run full, then which outlets are dry, and only then the valves.

    Thousands of outlets that all change at once can wander. In this order the heads move one way.
    """
    outlets = {link: state for link, state in changes.items() if whole.is_outlet[link]}
    full = {link: state for link, state in outlets.items() if ACTIVE in (state, states[link])}
    return full or outlets or changes


def _held_and_free(whole: Graph, link: int, valve: Valve) -> tuple[int, int]:
    """The end of a valve whose head it holds, and its other end."""
    start, end = int(whole.start[link]), int(whole.end[link])
    return (start, end) if valve.sustains else (end, start)


def _next(
    valve: Valve, state: str, start: float, end: float, flow: float, loss: float, least: float
) -> str:
    """A valve's state, from the heads at its ends, its flow and its loss when wide open."""
    if state == CLOSED:
        if valve.way * (start - end) + valve.lift <= _SLACK or end >= valve.head - _SLACK:
            return CLOSED
        return ACTIVE if start > valve.head else OPEN
    if valve.way * flow < -least:
        return CLOSED
    if state == ACTIVE:
        return OPEN if start - end < loss - _SLACK else ACTIVE
    return ACTIVE if end > valve.head + _SLACK or flow > valve.flow + least else OPEN


def _with_a_supply(
    whole: Graph,
    valves: Mapping[int, Valve],
    closed: NDArray[np.bool_],
    states: dict[int, str],
    before: Mapping[int, str],
    cut_off: NDArray[np.bool_],
    luck: Random | None,
) -> tuple[Graph, NDArray[np.intp]]:
    """The network in these states, once no valve holds a pressure with no reservoir behind it."""
    while True:
        passive = ~closed
        passive[[link for link, state in states.items() if state != OPEN]] = False
        graph = whole.only(passive)
        active = [link for link, state in states.items() if state == ACTIVE]
        ends = {k: _held_and_free(whole, k, valves[k]) for k in active if valves[k].head < inf}
        for link, (held, free) in ends.items():
            graph.fixed[held], graph.payer[held] = True, free
            graph.elevation[held] = valves[link].head
        set_flows = np.zeros(closed.size)
        set_flows[active] = [0.0 if link in ends else valves[link].flow for link in active]
        graph.demand += whole.outflow(set_flows)
        if np.array_equal(passive, ~closed) and not cut_off.any():
            return graph, np.full(cut_off.size, -1)
        island = graph.islands()
        dry = [link for link, (_, free) in ends.items() if island[free] >= 0]
        if not dry:
            return graph, island
        # A valve further along may be dry only because this one is.
        fed_by_another = {island[ends[k][0]] for k in dry}
        link = min(dry, key=lambda k: island[ends[k][1]] in fed_by_another)
        limiters = [
            k
            for k in active
            if valves[k].flow < inf
            and before.get(k) == ACTIVE
            and island[ends[link][1]] in (island[whole.start[k]], island[whole.end[k]])
        ]
        taps = [k for k in limiters if whole.is_outlet[k]]
        if luck:
            link, state = luck.choice([(link, CLOSED), *((k, OPEN) for k in (link, *limiters))])
            states[link] = state
        elif limiters:
            states.update(dict.fromkeys(taps or limiters[:1], OPEN))
        else:
            limited = any(valves[k].flow < inf and before.get(k) != ACTIVE for k in active)
            states[link] = CLOSED if before.get(link) == OPEN and not limited else OPEN


def _solved(
    whole: Graph,
    graph: Graph,
    island: NDArray[np.intp],
    valves: Mapping[int, Valve],
    states: Mapping[int, str],
    solver: Callable[[Graph], Balance],
) -> tuple[Array, Array, NDArray[np.bool_]]:
    """Heads, the flows of all the links, and the nodes whose demand cannot be met."""
    labels, pins = np.unique(island, return_index=True)
    pins = pins[labels >= 0]
    graph.fixed[pins] = True  # any head will do for now: `_leaked` moves the whole island
    feeders = graph.payer
    while (feeders[graph.payer] != graph.payer).any():  # a payer's own head may be held
        graph.payer = feeders[graph.payer]
    head, passive_flows = solver(graph)
    flows = np.zeros((len(passive_flows), len(whole.links)))
    flows[:, graph.numbers] = passive_flows
    wanted = graph.outflow(passive_flows[-1]) + graph.demand
    drawn = wanted.copy()
    for held in np.flatnonzero(feeders != np.arange(feeders.size)):
        node = held
        while feeders[node] != node:
            node = feeders[node]
            drawn[node] += wanted[held]
    active = {link: valves[link] for link, state in states.items() if state == ACTIVE}
    flows[:, list(active)] = [valve.flow for valve in active.values()]
    for link, valve in active.items():
        if valve.head < inf:
            flows[:, link] = -drawn[whole.start[link]] if valve.sustains else drawn[whole.end[link]]
    if not pins.size:
        return head, flows, island >= 0
    short = np.bincount(island + 1, graph.demand)[1:].astype(float)
    short[np.abs(short) < 1e-12] = 0
    head = _leaked(whole, island, head, short)
    return head, flows, np.isin(island, np.flatnonzero(short))


def _leaked(whole: Graph, island: NDArray[np.intp], head: Array, short: Array) -> Array:
    """Heads with each island raised until the leaks into it meet what it is short of.

    An island with a demand so sinks to a vast suction, which opens any valve that could feed it.
    """
    from scipy.sparse import coo_array
    from scipy.sparse.linalg import spsolve

    border = np.flatnonzero((island[whole.start] != island[whole.end]) & ~whole.is_outlet)
    start, end = whole.start[border], whole.end[border]
    places = (np.tile(np.arange(border.size), 2), np.concatenate([island[start], island[end]]) + 1)
    leaves = coo_array((np.repeat([1.0, -1.0], border.size), places)).tocsc()[:, 1:]
    rise = spsolve(leaves.T @ leaves, leaves.T @ (head[end] - head[start]) - short / _LEAK)
    return head + np.append(rise, 0)[island]


def _require_fed(
    whole: Graph, valves: Mapping[int, Valve], states: Mapping[int, str], starved: NDArray[np.bool_]
) -> None:
    ways = []
    for link, valve in valves.items():
        if states[link] != OPEN and starved[whole.start[link]] != starved[whole.end[link]]:
            how = "more than the set flow" if states[link] == ACTIVE else "flow backwards"
            if valve.head < inf and starved[_held_and_free(whole, link, valve)[1]]:
                how += ", or past the set pressure,"
            ways.append(f"{how} through {valve.kind} {whole.links[link]!r}")
    if starved.any():
        raise ValueError(
            f"the demand at {_names(whole, starved & (whole.demand != 0))} could be met only by "
            f"{' or '.join(ways[:3])}. Check directions and settings, or add another supply"
        )


def _names(graph: Graph, chosen: NDArray[np.bool_]) -> str:
    return listed(graph.nodes[node] for node in np.flatnonzero(chosen))
