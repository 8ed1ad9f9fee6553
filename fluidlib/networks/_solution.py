"""A solved network: its numbers by name, as a table and as a map."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from fluidlib._drawings import drawn
from fluidlib._inputs import Array
from fluidlib._results import Result, Table
from fluidlib.networks._graph import listed

_MOST_ROWS = 30

Point = tuple[float, float]


class Plan(NamedTuple):
    """What a map needs: each link's nodes and bends, each node's place, and what is not a pipe."""

    starts: ArrayLike
    ends: ArrayLike
    positions: dict[str, Point]
    bends: dict[str, list[Point]]
    kinds: dict[str, str]


@dataclass(frozen=True, eq=False)
class NetworkSolution(Result):
    """The flows and heads of a network, each looked up by name.

    Attributes
    ----------
    flow : Through each pipe, pump and valve from its start to its end, m^3/s; negative if reversed.
    head : At each node, m.
    pressure_head : Head less elevation at each junction, m.
    supply : Flow out of each reservoir, m^3/s; negative while it fills.
    cavitating : The junctions at or below vapour pressure. With any, this flow cannot occur.
    iterations : How many corrections followed the first guess.
    history : Each link's flow in the first guess and after each iteration, m^3/s.
    status : "open" or "closed" for each link, or "active" for a valve that holds its setting.
    isolated : Junctions that closed links cut off. Their head is what a slight leak through those
        links would leave there.
    past_runout : Pumps that carry more than the flow at which their head falls to zero.
    demand : What each junction's users get, m^3/s.
    shortfall : What they ask for and lack the pressure to get, m^3/s, where there is any.
    emitted : What leaves by emitters and leaks, m^3/s, at the junctions that have them.
    """

    flow: dict[str, float]
    head: dict[str, float]
    pressure_head: dict[str, float]
    supply: dict[str, float]
    cavitating: tuple[str, ...]
    iterations: int
    history: dict[str, Array] = field(repr=False)
    status: dict[str, str] = field(default_factory=dict, repr=False)
    isolated: tuple[str, ...] = field(default=(), repr=False)
    past_runout: tuple[str, ...] = field(default=(), repr=False)
    demand: dict[str, float] = field(default_factory=dict, repr=False, kw_only=True)
    shortfall: dict[str, float] = field(default_factory=dict, repr=False, kw_only=True)
    emitted: dict[str, float] = field(default_factory=dict, repr=False, kw_only=True)
    _plan: Plan = field(default=Plan((), (), {}, {}, {}), repr=False)

    def table(self) -> Table:
        """The flows, then the heads, then whatever is amiss."""
        rows: list[tuple[str, str, object, str]] = []
        for quantity, values, unit in [
            ("flow", self.flow, "m³/s"),
            ("head", self.head, "m"),
            ("emitted", self.emitted, "m³/s"),
            ("shortfall", self.shortfall, "m³/s"),
        ]:
            rows += [(quantity, *item, unit) for item in list(values.items())[:_MOST_ROWS]]
            if len(values) > _MOST_ROWS:
                rows.append((quantity, f"{len(values) - _MOST_ROWS} more", None, ""))
        amiss = {"cavitates": self.cavitating, "isolated": self.isolated}
        amiss["past run-out"] = self.past_runout
        rows += [(what, listed(names), True, "") for what, names in amiss.items() if names]
        return Table(("quantity", "where", "value", "unit"), rows)

    def draw(self, limits: tuple[float, float] | None = None) -> Any:
        """A map, with junctions coloured by pressure head and pipes as wide as their flow.

        `limits` fixes the ends of the colour scale, in m, so that two maps can be compared.
        Nodes without a `position` are placed for you.
        """
        return drawn(self, limits)
