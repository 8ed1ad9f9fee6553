"""Centrifugal pumps: the head curve, speed control, the operating point and the suction limit."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from fluidlib._inputs import (
    Real,
    between,
    finite,
    fraction,
    non_negative,
    positive,
    real,
    require,
    single,
)
from fluidlib._results import Result, unit
from fluidlib.bernoulli import pressure_head
from fluidlib.constants import ATMOSPHERE, WATER_DENSITY, WATER_VAPOUR_PRESSURE
from fluidlib.energy import hydraulic_power
from fluidlib.grade_lines import PipelineFlow
from fluidlib.pipeline import Pipeline


@dataclass(frozen=True)
class PumpCurve(Result):
    """The head that a pump gives against its flow, h_p = shutoff_head - steepness Q^2.

    Parameters
    ----------
    shutoff_head : Head with the delivery valve shut, m.
    steepness : How fast the head falls as the flow rises, s^2/m^5.

    Examples
    --------
    >>> PumpCurve(90, 8000).head(0.05)
    70.0
    """

    shutoff_head: float = unit("m")
    steepness: float = unit("s²/m⁵")

    def __post_init__(self) -> None:
        for name in ("shutoff_head", "steepness"):
            object.__setattr__(self, name, single(positive, name, getattr(self, name)))

    @classmethod
    def fit(cls, flows: ArrayLike, heads: ArrayLike) -> "PumpCurve":
        """The least-squares curve through test points: flows in m^3/s, heads in m.

        >>> round(PumpCurve.fit([0, 0.05, 0.1], [90, 70, 10]).steepness)
        8000
        """
        flows, heads = non_negative("flows", flows), non_negative("heads", heads)
        if flows.ndim != 1 or flows.shape != heads.shape or len(set(flows)) < 2:
            raise ValueError("flows and heads must be lists of one length, with two flows or more")
        slope, intercept = np.polyfit(flows**2, heads, 1)
        if -slope * flows.max() ** 2 <= 1e-9 * heads.max():
            raise ValueError(f"heads must fall as the flow rises, but got {heads.tolist()}")
        return cls(intercept, -slope)

    @property
    def runout_flow(self) -> float:
        """The flow at which the head has fallen to zero, m^3/s."""
        return self.flow(0.0)

    def head(self, flow: ArrayLike) -> Real:
        """Head in m at a flow in m^3/s.

        Only flows from 0 to `runout_flow` describe a working pump. Outside them the curve
        continues as shutoff_head - steepness Q|Q|, which always falls, as solvers need.
        """
        flow = finite("flow", flow)
        return real(self.shutoff_head - self.steepness * flow * np.abs(flow))

    def slope(self, flow: ArrayLike) -> Real:
        """The derivative of `head` with respect to flow, s/m^2. It is never positive."""
        return real(-2 * self.steepness * np.abs(finite("flow", flow)))

    def flow(self, head: ArrayLike) -> Real:
        """Flow in m^3/s against a head from 0 to the shut-off head, m."""
        head = between("head", head, 0, self.shutoff_head)
        return real(np.sqrt((self.shutoff_head - head) / self.steepness))

    def efficiency(self, flow: ArrayLike, best_efficiency: ArrayLike) -> Real:
        """A model efficiency curve, eta = 4 eta_best x (1 - x), where x = Q / runout_flow.

        It is zero at shut-off and at run-out, and best midway. For a real pump use the maker's.

        >>> PumpCurve(40, 4000).efficiency(0.05, best_efficiency=0.8)
        0.8
        """
        x = self._share_of_runout(flow)
        return real(4 * fraction("best_efficiency", best_efficiency) * x * (1 - x))

    def shaft_power(
        self, flow: ArrayLike, best_efficiency: ArrayLike, density: ArrayLike = WATER_DENSITY
    ) -> Real:
        """Power drawn, P = rho g Q h_p / eta, in W, with the model curve of `efficiency`.

        >>> round(PumpCurve(40, 4000).shaft_power(0.05, best_efficiency=0.8))
        18394
        """
        # Q h_p and eta both vanish at shut-off and at run-out, so x (1 - x) is cancelled by hand.
        scale = hydraulic_power(self.runout_flow, self.shutoff_head, density)
        best = fraction("best_efficiency", best_efficiency)
        return real(scale * (1 + self._share_of_runout(flow)) / (4 * best))

    def _share_of_runout(self, flow: ArrayLike) -> Real:
        return between("flow", flow, 0, self.runout_flow) / self.runout_flow

    def at_speed(self, speed_ratio: float) -> "PumpCurve":
        """The same pump at N / N_rated times its speed: Q scales with N, and head with N^2.

        >>> PumpCurve(90, 8000).at_speed(0.5).shutoff_head
        22.5
        """
        ratio = single(positive, "speed_ratio", speed_ratio)
        return PumpCurve(self.shutoff_head * ratio**2, self.steepness)

    def in_series(self, count: int) -> "PumpCurve":
        """`count` of these pumps one after another: their heads add at each flow."""
        count = _count(count)
        return PumpCurve(self.shutoff_head * count, self.steepness * count)

    def in_parallel(self, count: int) -> "PumpCurve":
        """`count` of these pumps side by side: their flows add at each head."""
        return PumpCurve(self.shutoff_head, self.steepness / _count(count) ** 2)


@dataclass(frozen=True)
class OperatingPoint(Result):
    """Where a pump's curve crosses the system curve. `pipeline` holds the losses and grade lines.

    `cavitates` is true if the liquid falls below its vapour pressure in the pipework. The pump
    itself cavitates sooner: as soon as `npsh_available` is less than its maker requires.
    """

    flow: float = unit("m³/s")
    head: float = unit("m")
    hydraulic_power: float = unit("W")
    npsh_available: float = unit("m")
    cavitates: bool = unit("")
    pipeline: PipelineFlow = field(repr=False, kw_only=True)


def operating_point(curve: PumpCurve, system: Pipeline) -> OperatingPoint:
    """The flow and head at which a pump settles, where h_p(Q) = static lift + losses(Q).

    Parameters
    ----------
    curve : The pump, or a group from `PumpCurve.in_series` or `PumpCurve.in_parallel`.
    system : A pipeline in which one `Pump()`, with no head, marks where the pump stands.

    Examples
    --------
    >>> from fluidlib.parts import Pipe, Pump, Reservoir
    >>> main = Pipe(1000, 0.25, friction_factor=0.02)
    >>> point = operating_point(
    ...     PumpCurve(90, 8000), Pipeline(Reservoir(0), Pump(), main, Reservoir(60))
    ... )
    >>> round(point.flow, 4), round(point.head, 1)
    (0.0556, 65.2)
    """
    _require_pump_and_system(curve, system)
    line, place = system._fitted_with(curve)
    solved = line.solve()
    pump = solved.parts[place]
    if pump.head_added < 0:
        raise ValueError(
            f"gravity alone drives more than the pump's run-out flow of {curve.runout_flow:.4g} "
            "m³/s, so the pump is only an obstruction: choose a larger one, or none"
        )
    return OperatingPoint(
        flow=solved.flow,
        head=pump.head_added,
        hydraulic_power=hydraulic_power(solved.flow, pump.head_added, solved.density),
        npsh_available=pump.inlet_total_head - pump.elevation - solved.cavitation_head,
        cavitates=solved.cavitates,
        pipeline=solved,
    )


def speed_for_flow(curve: PumpCurve, system: Pipeline, flow: ArrayLike) -> Real:
    """Speed ratio N / N_rated at which a pump delivers a flow in m^3/s into a system.

    It solves n^2 shutoff_head - steepness Q^2 = system head. Only in a system with no static lift
    is n proportional to Q. `curve` and `system` are as for `operating_point`.

    Examples
    --------
    >>> from fluidlib.parts import Pipe, Pump, Reservoir
    >>> main = Pipe(1000, 0.25, friction_factor=0.02)
    >>> system = Pipeline(Reservoir(0), Pump(), main, Reservoir(60))
    >>> round(speed_for_flow(PumpCurve(90, 8000), system, flow=0.0278), 3)
    0.866
    """
    _require_pump_and_system(curve, system)
    flow = non_negative("flow", flow)
    head = system.system_head(flow)
    require("flow", flow, head >= 0, "at least what gravity drives through the system unaided")
    return real(np.sqrt((head + curve.steepness * flow**2) / curve.shutoff_head))


def npsh_available(
    suction_lift: ArrayLike,
    suction_loss: ArrayLike,
    *,
    density: ArrayLike = WATER_DENSITY,
    vapour_pressure: ArrayLike = WATER_VAPOUR_PRESSURE,
    atmosphere: ArrayLike = ATMOSPHERE,
) -> Real:
    """Net positive suction head, (p_atm - p_v) / (rho g) - suction_lift - suction_loss, in m.

    It is the total head at the pump's inlet in excess of the vapour pressure, so the velocity
    head is not taken off. Zero or less means that the liquid boils before it reaches the pump.

    Parameters
    ----------
    suction_lift : Height of the pump's inlet above the supply's surface, m. Negative if below.
    suction_loss : Head lost between the supply and the pump, m.
    density : Density of the liquid, kg/m^3.
    vapour_pressure, atmosphere : Pa absolute. `atmosphere` is the pressure on the supply.

    Examples
    --------
    >>> round(npsh_available(suction_lift=3, suction_loss=0.5), 2)
    6.59
    """
    spare = positive("atmosphere", atmosphere) - non_negative("vapour_pressure", vapour_pressure)
    spent = finite("suction_lift", suction_lift) + non_negative("suction_loss", suction_loss)
    return real(pressure_head(spare, density) - spent)


def _require_pump_and_system(curve: PumpCurve, system: Pipeline) -> None:
    if not isinstance(curve, PumpCurve) or not isinstance(system, Pipeline):
        raise ValueError(
            "give a PumpCurve and then a Pipeline, "
            f"but got {type(curve).__name__} and then {type(system).__name__}"
        )
    system._marked_pump()


def _count(count: int) -> int:
    number = single(positive, "count", count)
    require("count", number, number % 1 == 0, "a whole number")
    return int(number)
