"""Valves whose loss is a function of their flow alone, but not a parabola."""

from collections.abc import Sequence
from math import copysign, hypot, inf, sqrt

import numpy as np

from fluidlib._inputs import non_negative
from fluidlib.errors import _warn
from fluidlib.networks._graph import SEEPAGE

_SHUT = 30 * SEEPAGE


class Breaker:
    """A valve that keeps its end `drop` metres below its start, whichever way the water runs.

    Where its own `resistance` (s^2/m^5) would lose more than that, it is an open valve.
    """

    def __init__(self, drop: float, resistance: float) -> None:
        self.drop, self.resistance = drop, resistance
        self.most = sqrt(drop / resistance) if resistance else inf
        self.steepness, self.step_at = max(resistance, 1.0), -self.most

    def _fall(self, flow: float) -> tuple[float, float]:
        """The head lost at a flow, and its slope."""
        loss, slope = self.drop, 0.0
        if abs(flow) > self.most:
            loss, slope = self.resistance * flow * abs(flow), 2 * self.resistance * abs(flow)
        if self.most == inf:
            return loss, slope
        # Backwards the loss steps from +drop to -drop.
        share, rate = _rounded_sign(flow + self.most)
        return loss + self.drop * (
            share - (1 if flow >= -self.most else -1)
        ), slope + self.drop * rate

    def state(self, name: str, flow: float) -> str:
        """Its status at the flow that a solver has found, with a warning if it is odd."""
        if -self.most - _SHUT <= flow < -_SHUT:
            _warn(
                f"water runs backwards through the pressure-breaking valve {name!r}, so its set "
                "drop lifts the water as only a pump could. EPANET does the same. Turn it round"
            )
        return "active" if abs(flow) <= self.most else "open"


class LossCurve:
    """A valve that loses the same either way, along straight lines through (flow, loss) points."""

    def __init__(self, points: Sequence[tuple[float, float]], of: str) -> None:
        try:
            flows, losses = zip(*points, strict=True)
        except (TypeError, ValueError):
            raise ValueError(f"curve{of} must be (flow, loss) pairs, but got {points!r}") from None
        self.flows = non_negative(f"flows in the curve{of}", flows)
        self.losses = non_negative(f"losses in the curve{of}", losses, "m")
        if len(flows) < 2 or (np.diff(self.flows) <= 0).any() or (np.diff(self.losses) < 0).any():
            raise ValueError(
                f"curve{of} needs two or more points, with flows that rise and losses that never "
                "fall"
            )
        self.slopes = np.diff(self.losses) / np.diff(self.flows)
        # The head that it takes to start a flow, as in a backflow preventer.
        self.cracking = max(self.losses[0] - self.slopes[0] * self.flows[0], 0.0)
        self.step_at = 0.0 if self.cracking else inf
        self.steepness = max(self.losses[-1] / self.flows[-1] ** 2, 1.0)

    def _fall(self, flow: float) -> tuple[float, float]:
        """The head lost at a flow, and its slope."""
        point = np.searchsorted(self.flows[1:-1], abs(flow))
        loss = self.losses[point] + self.slopes[point] * (abs(flow) - self.flows[point])
        if loss < 0:  # a valve gives no head, wherever its first line leads
            return 0.0, 0.0
        share, rate = _rounded_sign(flow)
        return (
            copysign(loss - self.cracking, flow) + self.cracking * share,
            self.slopes[point] + self.cracking * rate,
        )

    def state(self, name: str, flow: float) -> str:
        """Its status at the flow that a solver has found, with a warning if it is odd."""
        first, last = self.flows[[0, -1]]
        if abs(flow) <= _SHUT:
            return "closed" if self.cracking else "open"
        if not first * (1 - 1e-9) <= abs(flow) <= last * (1 + 1e-9):
            _warn(
                f"{name!r} passes {abs(flow):.4g} m³/s, outside its curve ({first:.4g} to "
                f"{last:.4g} m³/s), so its loss is extrapolated"
            )
        return "open"


def _rounded_sign(flow: float) -> tuple[float, float]:
    """The sign of a flow with its step rounded off, and the slope of that."""
    size = hypot(flow, SEEPAGE)
    return flow / size, SEEPAGE**2 / size**3
