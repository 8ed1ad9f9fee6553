"""Newton's method on all of a network's heads and flows at once.

Each step replaces every link's law by its tangent. Continuity at the junctions then gives one
sparse set of equations for the corrections to their heads, and the flows follow.
"""

import numpy as np
from numpy.typing import NDArray

from fluidlib._inputs import Array
from fluidlib.networks._graph import Balance, Graph

_HALVINGS = 40


def solve(graph: Graph, max_iterations: int) -> Balance:
    """Heads and flows that satisfy continuity at every junction and the law of every link."""
    tangent = _Tangent(graph)
    # Heads are measured from the top reservoir, so that a high datum costs no precision.
    datum = graph.elevation[graph.fixed].max()
    head = np.where(graph.fixed, graph.elevation - datum, 0.0)

    # The first guess makes each loss proportional to flow. It balances the junctions, and does
    # not depend on which way round a pipe was entered.
    flow = np.zeros(len(graph.links))
    slope = np.sqrt(graph.typical_resistance * np.maximum(graph.lift, 1.0))
    loss = -graph.lift
    if graph.guess is not None:
        flow, at_rest = graph.guess, slope
        loss, slope = graph.loss(flow)
        slope = np.where(flow == 0, np.maximum(slope, at_rest), slope)
    step, head = tangent.step(flow, head, loss, slope)
    flow = flow + step
    loss, slope = graph.loss(flow)
    flows = [flow]

    for _ in range(max_iterations):
        step, head = tangent.step(flow, head, loss, slope)
        drop = head[graph.start] - head[graph.end]
        # Where the laws bend sharply a whole step can overshoot, and then circle for ever.
        allowed_overshoot = 0.5 * np.sum(slope * step**2)  # `@` would wake threads, and be slower
        if (share := graph.room(flow, step)) < 1:
            step, allowed_overshoot = step * share, allowed_overshoot * share
        for _ in range(_HALVINGS):
            loss, slope = graph.loss(flow + step)
            error, scale = np.abs(loss - drop), np.abs(head).max() + graph.lift.max(initial=0)
            at_rounding = np.all(error <= 1e-14 * scale)
            if at_rounding or np.sum((loss - drop) * step) <= allowed_overshoot:
                break
            step, allowed_overshoot = step / 2, allowed_overshoot / 2
        flow = flow + step
        flows.append(flow)

        small_flow = 1e-9 * np.abs(flow).max(initial=0) + 1e-15
        settled = np.all(np.abs(step) <= small_flow) and np.all(error <= 1e-10 * (scale + 1))
        spilled = graph.spilled(flow)
        if (settled or at_rounding) and np.all(np.abs(spilled) <= small_flow):
            return Balance(np.where(graph.fixed, graph.elevation, head + datum), np.array(flows))

    worst = int(error.argmax())
    raise RuntimeError(
        f"no convergence in {max_iterations} iterations: the head across {graph.links[worst]!r} "
        f"is still {error[worst]:.3g} m out. Check its sizes and their units, or raise "
        "max_iterations"
    )


class _Tangent:
    """The linear equations of a Newton step. Only their numbers change from step to step."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.junctions = np.flatnonzero(~graph.fixed)
        unknown = np.cumsum(~graph.fixed) - 1
        # A link adds its conductance to the diagonal at both ends and takes it off between them.
        rows = np.concatenate([graph.start, graph.end, graph.start, graph.end])
        columns = np.concatenate([graph.start, graph.end, graph.end, graph.start])
        sign, rows = np.where(rows == columns, 1.0, -1.0), graph.payer[rows]
        kept = ~graph.fixed[rows] & ~graph.fixed[columns]
        self._arrange(unknown[rows[kept]], unknown[columns[kept]])
        self.is_ordered = False
        self.link = np.tile(np.arange(len(graph.links)), 4)[kept]
        self.sign = sign[kept]

    def _arrange(self, rows: NDArray[np.intp], columns: NDArray[np.intp]) -> None:
        """Find where each link's terms go among the numbers of a matrix stored by columns."""
        size = self.junctions.size
        entries, self.slot = np.unique(columns.astype(np.int64) * size + rows, return_inverse=True)
        starts = np.searchsorted(entries, size * np.arange(size + 1))
        self.pattern = (entries % max(size, 1)).astype(np.int32), starts.astype(np.int32)
        self.places = rows, columns

    def step(self, flow: Array, head: Array, loss: Array, slope: Array) -> tuple[Array, Array]:
        """The change in each flow, and the new heads."""
        from scipy.sparse import csc_array
        from scipy.sparse.linalg import splu

        graph = self.graph
        step = (head[graph.start] - head[graph.end] - loss) / slope
        rise = np.zeros_like(head)
        if self.junctions.size:
            surplus = -graph.spilled(flow + step)[self.junctions]
            matrix = csc_array(
                (np.bincount(self.slot, self.sign / slope[self.link]), *self.pattern)
            )
            try:
                # The diagonal dominates each column, so the matrix needs no pivoting.
                factors = splu(
                    matrix,
                    "NATURAL" if self.is_ordered else "MMD_AT_PLUS_A",
                    0,
                    relax=1,
                    panel_size=1,
                    options={"SymmetricMode": True},
                )
            except RuntimeError:
                raise RuntimeError(
                    f"no convergence: {graph.links[slope.argmax()]!r} resists flow so much more "
                    f"than {graph.links[slope.argmin()]!r} that rounding hides the difference "
                    "in head. Check their sizes and units"
                ) from None
            rise[self.junctions] = factors.solve(surplus)
            if not self.is_ordered:
                # The order that keeps the factors sparse is slow to find, and never changes.
                self.junctions, self.is_ordered = self.junctions[factors.perm_c.argsort()], True
                self._arrange(*(factors.perm_c[places] for places in self.places))
        return step + (rise[graph.start] - rise[graph.end]) / slope, head + rise
