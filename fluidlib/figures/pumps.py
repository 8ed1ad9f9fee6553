"""Figures for lesson 11: a pump that lifts river water to a hilltop tank.

The pump is invented: its head, efficiency and NPSH curves are typical in shape, not measured.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from fluidlib import pumps
from fluidlib.energy import hydraulic_power
from fluidlib.figures import keys, parts
from fluidlib.figures.palette import (
    ELEVATION,
    ENERGY,
    FLOW,
    GRADE,
    INK,
    LOSS,
    MACHINE,
    MUTED,
)
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw, PhysicalLimit
from fluidlib.parts import Fitting, Pipe, Pump, Reservoir
from fluidlib.pipeline import Pipeline
from fluidlib.pump_curves import TableCurve

_CURVE = pumps.PumpCurve(shutoff_head=90, steepness=8000)
_BEST_EFFICIENCY = 0.8
_FLOWS = np.linspace(0, 0.22, 111)
_SYSTEM = "-."  # the line style of every system curve


def _system(lift: float, valve: float = 0, diameter: float = 0.25) -> Pipeline:
    return Pipeline(
        Reservoir(0),
        Pipe(45, 0.35, friction_factor=0.024),
        Pump(),
        Fitting(valve, name="valve"),
        Pipe(950, diameter, friction_factor=0.022, end_elevation=lift),
        Reservoir(lift),
    )


def _pump_line(
    ax: Axes, curve: pumps.PumpCurve, color: str, width: float, style: str = "-"
) -> None:
    flows = np.linspace(0, curve.runout_flow, 50)
    parts.line(ax, 1e3 * flows, curve.head(flows), color, width, linestyle=style)


def rising_main() -> Picture:
    """The river, pump and tank, with the pump's head split into lift and losses."""
    picture = Picture(3.1)
    picture.description = (
        "A pump draws from a river, point 1, and delivers through a valve to a hilltop tank, "
        "point 2. The energy line sags in the suction pipe, leaps by the pump head, and falls to "
        "the tank's surface. The leap is the static lift plus the losses."
    )
    ax = sketch(picture.axes(), (0, 14), (-0.9, 5.1))
    parts.ground(ax, [0, 2.5, 2.7, 5.1, 10.3, 14], [-0.8, -0.8, 0.25, 0.25, 2.55, 2.55])
    parts.tank(ax, (0.2, 2.4), (-0.7, 0.4), 0)
    parts.tank(ax, (10.6, 12.4), (2.6, 3.8), 3.5)
    parts.pipe(ax, [1.8, 1.8, 5, 10.2, 10.65], [-0.4, 0.65, 0.65, 2.95, 2.95], 0.24)
    parts.machine(ax, (3.6, 0.65))
    parts.valve(ax, (4.5, 0.65))
    parts.line(ax, [1.8, 3.6, 3.6, 10.6], [0, -0.12, 4.6, 3.5], ENERGY, zorder=2.2)
    parts.label(ax, (7.4, 4.05), "energy line", "above right", ENERGY)
    parts.datum(ax, (2.4, 13.6), 0)
    parts.datum(ax, (3.6, 13.6), 3.5)
    parts.dimension(ax, (13.1, 0), (13.1, 3.5), "static lift\n$z_2 - z_1$", "left")
    parts.dimension(ax, (4.1, 3.5), (4.1, 4.5), "losses", "right")
    parts.label(ax, (3.6, 2.8), "pump head $h_p$", "left", ENERGY)
    parts.label(ax, (2.3, 0.8), "suction pipe", "above")
    parts.label(ax, (7.4, 1.9), "delivery pipe", "above left")
    parts.label(ax, (1.25, -0.35), "1")
    parts.label(ax, (11.6, 3.05), "2")
    parts.arrow(ax, (8, 2.4), (9.2, 2.93))
    parts.label(ax, (8.4, 2.6), "$Q$", "above left", FLOW)
    return picture


def makers_chart(curve: TableCurve, system: Pipeline, npsh: ArrayLike, title: str) -> Picture:
    """A maker's table as a chart, read off where `system` crosses it.

    `curve` must have efficiencies, and `npsh` lists the NPSH required (m) at each of its flows.
    """
    picture = Picture(4.6)
    listed, duty = np.array(curve.flows), pumps.operating_point(curve, system).flow
    flows = np.linspace(listed[0], listed[-1], 101)
    rows: list[tuple[str, str, Callable[[Any], Any]]] = [
        ("Head", "m", curve.head),
        ("Efficiency", "%", lambda flow: 100 * curve.efficiency(flow)),
        ("Power", "kW", lambda flow: curve.shaft_power(flow) / 1e3),
        ("NPSH", "m", lambda flow: np.interp(flow, listed, np.asarray(npsh, float))),
    ]
    panels, readings = picture.column(3, 2, 2, 2), []
    for ax, (name, unit, value) in zip(panels, rows, strict=True):
        top = 1.15 * value(flows).max()
        chart(ax, "", "", (0, 1e3 * listed[-1]), (0, top)).tick_params(labelbottom=ax is panels[-1])
        ax.set_ylabel(f"{name}\n({unit})", fontsize=9)
        parts.line(ax, 1e3 * flows, value(flows), MACHINE, 2)
        parts.dot(ax, 1e3 * listed, value(listed), MACHINE, 5, mfc="white")
        parts.line(ax, [1e3 * duty] * 2, [0, top], INK, 0.7, linestyle=":")
        parts.dot(ax, 1e3 * duty, value(duty), size=5)
        reading = f"{value(duty):.1f} {unit}"
        parts.label(ax, (1e3 * duty, value(duty)), reading, "below left", gap=6)
        readings.append(f"{name} {reading}")
    parts.line(panels[0], 1e3 * flows, system.system_head(flows), FLOW, linestyle=_SYSTEM)
    keys.above(panels[0], [keys.stroke("pump", MACHINE), keys.stroke("system", FLOW, _SYSTEM)])
    picture.figure.suptitle(title, fontsize=10)
    panels[-1].set_xlabel("Flow (L/s)")
    picture.figure.align_ylabels()
    picture.description = (
        f"{title}. Head, efficiency, shaft power and the NPSH needed against flow, with a ring at "
        f"each point of the maker's table. The system curve crosses the head curve at "
        f"{1e3 * duty:.1f} L/s, where the chart reads: {', '.join(readings)}."
    )
    return picture


def throttle_or_speed(picture: Picture) -> Draw:
    """The energy line, the two curves on the same scale of head, and where the power goes."""
    picture.description = (
        "Left: the energy line, which leaps at the pump and drops at the valve. Middle: the "
        "falling pump curve crosses the rising system curve at the operating point. Right: a bar "
        "that shares the shaft power between lift, friction, the valve and the pump's own losses."
    )
    site, curves, power = picture.row(2.1, 3.4, 1.9)
    heights = (-9, 118)
    chart(site, "", "Height or head (m)", (-1.6, 10.8), heights).set_xticks([])
    chart(curves, "Flow (L/s)", "", (0, 125), heights).tick_params(labelleft=False)
    chart(power, "", "Shaft power (kW)", ylim=(0, 80))
    parts.tank(site, (-1.4, 0.6), (-7, 3), 0)
    _pump_line(curves, _CURVE, MUTED, 0.9, "--")
    rated = keys.stroke("full speed", MUTED, "--")
    keys.above(curves, [keys.stroke("system", FLOW, _SYSTEM), keys.stroke("pump", MACHINE), rated])
    keys.above(site, [keys.stroke("energy line", ENERGY)])
    uses = {"lift": ELEVATION, "friction": FLOW, "valve": LOSS, "lost in\npump": MACHINE}
    bar = keys.StackedBar(power, uses)

    def draw(valve: float, speed: float, lift: float) -> str:
        curve, system = _CURVE.at_speed(speed), _system(lift, valve)
        parts.tank(site, (8.6, 10.6), (lift - 7, lift + 3), lift)
        parts.line(site, [0.1, 0.1, 4.2, 8.6], [-4, 3, 3, lift - 3], INK, 2.5)
        parts.machine(site, (1.5, 3), size=14)
        parts.valve(site, (3.2, 3), 11)
        _pump_line(curves, curve, MACHINE, 2)
        parts.line(curves, 1e3 * _FLOWS, system.system_head(_FLOWS), FLOW, 2, linestyle=_SYSTEM)
        if curve.shutoff_head <= lift + 1e-9:
            raise PhysicalLimit(
                f"Nothing flows: at this speed the pump holds up only {curve.shutoff_head:.1f} m "
                f"of water, and the tank is {lift:.0f} m up. Speed it up or lower the tank."
            )
        point = pumps.operating_point(curve, system)
        flow, head, throttled = point.flow, point.head, point.pipeline["valve"].head_loss
        levels = [0, 0, head, head, head - throttled, lift]
        parts.line(site, [0.6, 1.5, 1.5, 3.2, 3.2, 8.6], levels, ENERGY)
        parts.line(curves, [0, 1e3 * flow, 1e3 * flow], [head, head, -9], INK, 0.7, linestyle=":")
        parts.dot(curves, 1e3 * flow, head)

        shaft = curve.shaft_power(flow, _BEST_EFFICIENCY)
        bar.draw(np.r_[hydraulic_power(flow, [lift, head - throttled, head]), shaft] / 1e3)
        return (
            f"{1e3 * flow:.1f} L/s at {head:.1f} m, of which the valve takes {throttled:.1f} m. "
            f"The shaft draws {shaft / 1e3:.1f} kW at {100 * point.hydraulic_power / shaft:.0f} % "
            f"efficiency: {shaft / flow / 3.6e6:.3f} kWh for each m³."
        )

    return draw


def similar_points() -> Picture:
    """Where the affinity laws send the operating point, beside where it really goes."""
    picture = Picture(3.2)
    picture.description = (
        "Head against flow. At full speed the pump crosses the system curve at A, 55 L/s. At 85 % "
        "speed the similar point B, at 47 L/s, lies far below the system curve, and the true "
        "crossing C is at only 23 L/s."
    )
    ax = chart(picture.axes(), "Flow (L/s)", "Head (m)", (0, 110), (0, 100))
    system, slow = _system(60), _CURVE.at_speed(0.85)
    before, after = (pumps.operating_point(curve, system) for curve in (_CURVE, slow))
    _pump_line(ax, _CURVE, MACHINE, 2)
    _pump_line(ax, slow, MACHINE, 2, "--")
    parts.line(ax, 1e3 * _FLOWS, system.system_head(_FLOWS), FLOW, 2, linestyle=_SYSTEM)
    parts.line(ax, 1e3 * _FLOWS, before.head * (_FLOWS / before.flow) ** 2, MUTED, 1, linestyle=":")
    for flow, head, name, side in (
        (before.flow, before.head, "A", "above"),
        (0.85 * before.flow, 0.85**2 * before.head, "B", "below"),
        (after.flow, after.head, "C", "below"),
    ):
        parts.dot(ax, 1e3 * flow, head)
        parts.label(ax, (1e3 * flow, head), name, side, gap=7, fontweight="bold")
    parts.label(ax, (14, 89), "full speed", "above right")
    parts.label(ax, (2, 65), "85 % speed", "above right")
    parts.label(ax, (95, 77), "system", "above left", FLOW)
    parts.label(ax, (25, 13), "points similar to A", "below right", MUTED)
    return picture


def two_pumps(picture: Picture) -> Draw:
    """One pump, two in series and two in parallel, against one system curve."""
    picture.description = (
        "The system curve crosses three pump curves: one pump, two in series with twice the head, "
        "and two in parallel with twice the flow. Bars compare the flows at the three crossings."
    )
    curves, flows = picture.row(3, 2)
    chart(curves, "Flow (L/s)", "Head (m)", (0, 220), (0, 200))
    chart(flows, "Flow delivered (L/s)", "", (-130, 260), (-0.6, 2.6))
    flows.set(xticks=[0, 100, 200], yticks=[])
    flows.spines["left"].set_visible(False)
    groups: dict[str, tuple[pumps.PumpCurve, str, list[parts.Point]]] = {
        "one pump": (_CURVE, MACHINE, [(-70, 0)]),
        "two in series": (_CURVE.in_series(2), LOSS, [(-92, 0), (-48, 0)]),
        "two in parallel": (_CURVE.in_parallel(2), GRADE, [(-70, -0.17), (-70, 0.17)]),
    }
    styles = dict(zip(groups, ("-", "--", ":"), strict=True))
    for row, (name, (curve, color, places)) in zip((2, 1, 0), groups.items(), strict=True):
        _pump_line(curves, curve, color, 2, styles[name])
        if "parallel" in name:
            parts.box(flows, (-100, -40), (-0.17, 0.17), "none", edgecolor=INK, linewidth=1.6)
            parts.line(flows, [-125, -100, np.nan, -40, -15], [0, 0, np.nan, 0, 0])
        else:
            parts.line(flows, [-125, -15], [row, row])
        for x, y in places:
            parts.machine(flows, (x, row + y), size=14)

    key = [keys.stroke(name, color, styles[name]) for name, (_, color, _) in groups.items()]
    keys.above(curves, [keys.stroke("system", FLOW, _SYSTEM), *key], columns=2)

    def draw(lift: float, diameter: float) -> str:
        system = _system(lift, diameter=diameter)
        parts.line(curves, 1e3 * _FLOWS, system.system_head(_FLOWS), FLOW, 2, linestyle=_SYSTEM)
        report = []
        for row, (name, (curve, color, _)) in zip((2, 1, 0), groups.items(), strict=True):
            flow = 0.0
            if curve.shutoff_head > lift:
                point = pumps.operating_point(curve, system)
                flow = 1e3 * point.flow
                parts.dot(curves, flow, point.head, color, markeredgecolor=INK)
            parts.box(flows, (0, flow), (row - 0.22, row + 0.22), color)
            parts.label(flows, (flow, row), f"{flow:.0f}", "right")
            report.append(f"{name} {flow:.1f} L/s" if flow else f"{name} cannot reach the tank")
        return f"Delivered: {'; '.join(report)}."

    return draw


def two_crossings(picture: Picture) -> Draw:
    """A pump curve with a hump, which the system curve may meet once, twice or never."""
    picture.description = (
        "Head against flow, for a pump whose curve rises from 60 m at shut-off to 65 m at 25 L/s "
        "and then falls. Dots mark where the gently rising system curve crosses it."
    )
    ax = chart(picture.axes(), "Flow (L/s)", "Head (m)", (0, 55), (56, 72))
    flows = np.linspace(0, 0.055, 56)
    hump = np.polynomial.Polynomial([60, 400, -8000])
    losses = np.polynomial.Polynomial([0, 0, _system(0).system_head(1)])
    parts.line(ax, 1e3 * flows, hump(flows), MACHINE, 2)
    keys.above(ax, [keys.stroke("system", FLOW, _SYSTEM), keys.stroke("pump", MACHINE)])

    def draw(lift: float) -> str:
        parts.line(ax, 1e3 * flows, lift + losses(flows), FLOW, 2, linestyle=_SYSTEM)
        roots = (hump - losses - lift).roots()
        if np.iscomplexobj(roots):
            raise PhysicalLimit("The curves never meet, so no steady flow is possible.")
        unstable, stable = roots.astype(float)
        parts.dot(ax, 1e3 * stable, hump(stable))
        if unstable < -1e-9:
            return f"One crossing, at {1e3 * stable:.1f} L/s. The pump reaches it from rest."
        parts.dot(ax, 1e3 * unstable, hump(unstable), markerfacecolor="white", markeredgewidth=1.5)
        return (
            f"Stable at {1e3 * stable:.1f} L/s (filled dot) and unstable at "
            f"{1e3 * abs(unstable):.1f} L/s (open dot). The pump cannot start from rest."
        )

    return draw
