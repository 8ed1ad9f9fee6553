"""A valve at the foot of a long main: the wave, its peak, and a surge tank."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from fluidlib import hammer, surge_tank
from fluidlib.constants import WATER_DENSITY, G
from fluidlib.figures import parts
from fluidlib.figures.palette import FLOW, GRADE, INK, LOSS, MUTED, SERIES, SOLID, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw, PhysicalLimit
from fluidlib.kinematics import area

_LENGTH, _DIAMETER, _SPEED, _VELOCITY, _HEAD = 3000.0, 0.5, 1500.0, 2.0, 350.0
_MAIN: dict[str, Any] = {
    "length": _LENGTH,
    "diameter": _DIAMETER,
    "wave_speed": _SPEED,
    "flow": _VELOCITY * area(_DIAMETER),
}
_TUNNEL: dict[str, Any] = {"length": 2000, "diameter": 2, "flow": 6}
_RIM = 10.0

CLOSURES: dict[str, dict[str, Any]] = {
    "velocity falls evenly": {"controls": "flow"},
    "opening falls evenly": {},
    "opening falls late": {"law": lambda elapsed: 1 - elapsed**4},
}
"""The ways of closing a valve that `peak_surge` compares, as keywords of `valve_closure`."""


def _reservoir(
    ax: Axes,
    x: tuple[float, float],
    y: tuple[float, float],
    level: float,
    mouth: tuple[float, float],
) -> None:
    """A tank whose right wall is open between the two heights of `mouth`."""
    parts.box(ax, x, (y[0], level))
    parts.surface(ax, x, level)
    across = [x[0], x[0], x[1], x[1], np.nan, x[1], x[1]]
    parts.line(ax, across, [y[1], y[0], y[0], mouth[0], np.nan, mouth[1], y[1]], INK, 1.4)


def wave_front() -> Picture:
    """A front moving up a pipe from a shut valve, and the slice that it stops in a short time."""
    picture = Picture(2.5)
    picture.description = (
        "A pipe of length L runs from a reservoir to a shut valve. A front travels towards the "
        "reservoir at speed c. Ahead of it the water still moves at V; behind it the water is at "
        "rest, at a higher pressure, and the wall is stretched. A dashed slice c Δt long is about "
        "to be stopped."
    )
    ax = sketch(picture.axes(), (0, 12), (-1.5, 2.6))
    _reservoir(ax, (0.2, 1.62), (-0.7, 2.4), 2.1, (-0.4, 0.4))
    x = [1.61, 6.4, 6.5, 11]
    parts.pipe(ax, x, 0, [0.8, 0.8, 1.0, 1.0])
    parts.box(ax, (6.5, 11), (-0.48, 0.48), GRADE, alpha=0.3)
    parts.box(ax, (5.2, 6.45), (-0.4, 0.4), "none", edgecolor=INK, linestyle="--", zorder=2.5)
    parts.line(ax, [11, 11], [-0.7, 0.7], INK, 4)
    parts.label(ax, (11, 0), "valve\nshut", "right", gap=6)
    parts.arrow(ax, (2.2, 0), (3.4, 0))
    parts.label(ax, (3.4, 0), "$V$,  $p$", "right")
    parts.label(ax, (8.7, 0), r"at rest,  $p + \Delta p$")
    parts.arrow(ax, (6.45, 0.9), (5.2, 0.9), GRADE, 2)
    parts.label(ax, (5.8, 1.0), "front, at speed $c$", "above", GRADE)
    parts.label(ax, (9, 0.55), "liquid squeezed,\nwall stretched", "above", MUTED)
    parts.label(ax, (5.8, -0.42), r"$c\,\Delta t$", "below")
    parts.dimension(ax, (1.6, -1.05), (11, -1.05), "$L$", "below")
    return picture


def wall_stresses() -> Picture:
    """The two cuts through a pipe that give its hoop and axial stresses."""
    picture = Picture(2.1)
    picture.description = (
        "Left: half of a pipe, seen end on. The pressure p pushes it up across the bore D, and "
        "the hoop stress in two walls of thickness e holds it down. Right: a pipe with a shut "
        "end, cut across. The pressure pushes on the end, and the axial stress holds it back."
    )
    ax = sketch(picture.axes(), (0, 12), (-1.5, 1.9))
    arc = np.exp(1j * np.linspace(0, np.pi, 41))
    wall = 2.8 + np.r_[1.7 * arc, 1.4 * arc[::-1]]
    parts.shape(ax, 2.8 + 1.4 * arc.real, 1.4 * arc.imag)
    parts.shape(ax, wall.real, wall.imag, SOLID, edgecolor=INK)
    for x in 1.9, 2.5, 3.1, 3.7:
        parts.arrow(ax, (x, 0), (x, 0.6), GRADE)
    parts.label(ax, (2.8, 0.6), "$p$", "above", GRADE)
    for x, side in (1.25, "left"), (4.35, "right"):
        parts.arrow(ax, (x, 0), (x, -0.9), INK, 2)
        parts.label(ax, (x, -0.5), r"$\sigma_h e$", side, gap=7)
    parts.dimension(ax, (1.4, -0.25), (4.2, -0.25), "$D$", "below")
    parts.label(ax, (2.8, -1.3), "cut along the axis")

    parts.box(ax, (8, 11), (-0.7, 1.5), SOLID, edgecolor=INK)
    parts.box(ax, (8, 10.75), (-0.45, 1.25), edgecolor=INK)
    for y in -0.1, 0.4, 0.9:
        parts.arrow(ax, (10.05, y), (10.75, y), GRADE)
    parts.label(ax, (10.05, 0.4), "$p$", "left", GRADE)
    for y in -0.575, 1.375:
        parts.arrow(ax, (8, y), (7.1, y), INK, 2)
        parts.label(ax, (7.1, y), r"$\sigma_a$", "left")
    parts.label(ax, (9.3, -1.3), "cut across")
    return picture


def fronts(gauge: float = 2250) -> Picture:
    """One cycle on axes of position and time, beside the head at a `gauge` m along the main."""
    picture = Picture(3.5)
    plane, trace = picture.row(5, 2)
    crossing, rise = _LENGTH / _SPEED, _SPEED * _VELOCITY / G
    times = crossing * np.arange(5)
    chart(plane, "Distance from the reservoir, $x$ (m)", "Time (s)", (0, _LENGTH), (0, times[-1]))
    chart(trace, "Head at the gauge (m)", "", (0, 700), (0, times[-1]))
    plane.grid(False)
    plane.set_yticks(
        times, ["0", *(f"{n if n > 1 else ''}$L/c$ = {n * crossing:g}" for n in range(1, 5))]
    )
    trace.set_yticks(times, [])
    trace.set_xticks(np.round([_HEAD - rise, _HEAD, _HEAD + rise]))
    ends = [_LENGTH, 0, _LENGTH, 0, _LENGTH]
    parts.shape(plane, ends[:3], times[:3], GRADE, alpha=0.25)
    parts.shape(plane, ends[2:], times[2:], LOSS, alpha=0.2)
    for leg in range(4):
        parts.arrow(plane, (ends[leg], times[leg]), (ends[leg + 1], times[leg + 1]), INK, 1.3)
    for x, time, text in (
        (60.0, 0.3, f"{_HEAD:.0f} m, flow forwards"),
        (1100, 1, f"{_HEAD + rise:.0f} m, at rest"),
        (60, 2, f"{_HEAD:.0f} m, flow reversed"),
        (1100, 3, f"{_HEAD - rise:.0f} m, at rest"),
        (60, 3.7, f"{_HEAD:.0f} m, flow forwards"),
    ):
        parts.label(plane, (x, time * crossing), text, "right", gap=0)
    parts.line(plane, [gauge] * 2, [0, times[-1]], MUTED, 1.2, linestyle="--")
    for x, name in (0, "reservoir"), (gauge, "gauge"), (_LENGTH, "valve"):
        parts.label(plane, (x, times[-1]), name, "above")
    plane.set_title(" ")  # room for those names
    lag = (_LENGTH - gauge) / _SPEED
    passes = np.array([lag, times[2] - lag, times[2] + lag, times[4] - lag])
    parts.dot(plane, [gauge] * 4, passes, size=5)
    heads = _HEAD + rise * np.array([0, 1, 0, -1, 0])
    parts.line(trace, np.repeat(heads, 2), np.r_[0, np.repeat(passes, 2), times[-1]], GRADE, 2.2)
    picture.description = (
        "Position runs across and time upwards. The front zigzags from valve to reservoir and "
        f"back, twice in {times[-1]:g} s. Against the valve lie a triangle of high head, "
        f"{heads[1]:.0f} m, and then one of low head, {heads[3]:.0f} m. A gauge {gauge:.0f} m "
        f"from the reservoir reads high from {passes[0]:g} to {passes[1]:g} s, low from "
        f"{passes[2]:g} to {passes[3]:g} s, and otherwise {_HEAD:.0f} m."
    )
    return picture


def characteristics() -> Picture:
    """The grid of the method of characteristics, with the lines that meet at each kind of point."""
    picture = Picture(2.2)
    picture.description = (
        "Two rows of grid points, one time step apart. C plus reaches each new point from its "
        "upstream neighbour, and C minus from its downstream one. The reservoir receives only C "
        "minus, and the valve only C plus."
    )
    ax = sketch(picture.axes(), (-1.3, 7), (-0.55, 1.55), to_scale=False)
    for row, text in enumerate(["$t$", r"$t + \Delta t$"]):
        parts.line(ax, [0, 6], [row, row], MUTED, 0.8)
        parts.dot(ax, np.arange(7), np.full(7, row), INK, 5)
        parts.label(ax, (0, row), text, "left", gap=14)
    for start, end in [(2, 3), (4, 3), (1, 0), (5, 6)]:
        colour, text, side = (FLOW, "$C^+$", "left") if end > start else (GRADE, "$C^-$", "right")
        parts.arrow(ax, (start, 0), (end - 0.04 * (end - start), 0.95), colour, 2)
        parts.label(ax, ((start + end) / 2, 0.55), text, side, colour, 9)
    for x, text in [(2, "$i - 1$"), (3, "$i$"), (4, "$i + 1$")]:
        parts.label(ax, (x, 0), text, "below", gap=6)
    for x, text in [(0, "reservoir:\n$H$ known"), (3, "both unknown"), (6, "valve:\nits own law")]:
        parts.label(ax, (x, 1), text, "above", gap=6)
    parts.dimension(ax, (0, -0.18), (1, -0.18), r"$\Delta s = c\,\Delta t$", "below")
    return picture


@lru_cache(maxsize=4)
def _wave(closure_time: float, friction_factor: float, reservoir_head: float) -> hammer.Transient:
    return hammer.valve_closure(
        **_MAIN,
        reservoir_head=reservoir_head,
        friction_factor=friction_factor,
        closure_time=closure_time,
        duration=16,
        reaches=40,
    )


def travelling_wave(picture: Picture) -> Draw:
    """Head and flow along the main at one moment, beside the head at the valve through time."""
    picture.description = (
        "Left: the head along the main at one moment, above a pipe that swells where it is high, "
        "with arrows for the flow. Right: the head at the valve through 16 s, with a dot at this "
        "moment. After a sudden closure it swings above and below the reservoir's head every 8 s."
    )
    left, right = picture.row(3, 2)
    limits = (-95, 740)
    chart(left, "Distance from the reservoir (m)", "Head (m)", (-420, 3200), limits)
    chart(right, "Time (s)", "Head at the valve (m)", (0, 16), limits)
    left.set(yticks=range(0, 701, 100), xticks=range(0, 3001, 1000))
    right.set(yticks=range(0, 701, 100), xticks=range(0, 17, 4))
    right.axhline(-10, color=LOSS, linewidth=1, linestyle="--")
    parts.label(right, (0, -10), "vapour pressure", "below right", LOSS, 7, fontsize=9)

    def draw(time: float, closure_time: float, friction_factor: float, head: float) -> str:
        run = _wave(closure_time, friction_factor, head)
        boils = run.cavitation_time
        last = run.time.size - 1 if boils is None else int(np.searchsorted(run.time, boils))
        wanted = round(time / run.time[1])
        now = min(wanted, last)
        heads = np.maximum(run.head[now], -10)
        trace = np.maximum(run.valve_head[: last + 1], -10)
        velocity = run.flow[now] / area(_DIAMETER)

        half = 28 + 11 * (heads - head) / 300
        _reservoir(left, (-380, 0), (-60, head + 25), head, (-half[0], half[0]))
        parts.band(left, run.position, -half, half, WATER)
        walls = np.r_[run.position, np.nan, run.position], np.r_[-half, np.nan, half]
        parts.line(left, *walls, INK, 1.4)
        for point in range(4, 40, 8):
            middle, reach = run.position[point], 95 * velocity[point]
            if abs(velocity[point]) > 0.2:  # a shorter arrow is only a speck
                parts.arrow(left, (middle - reach, 0), (middle + reach, 0))
        parts.line(left, [_LENGTH] * 2, [-half[-1], half[-1]], INK, 1)
        parts.valve(left, (_LENGTH + 90, 0), color=INK if time >= closure_time else "white")
        parts.line(left, [0, _LENGTH], [head, head], MUTED, 0.8, linestyle="--")
        parts.line(left, run.position, heads, GRADE, 2.2)
        parts.line(right, run.time[: last + 1], trace, MUTED, 1)
        parts.line(right, run.time[: now + 1], trace[: now + 1], GRADE, 2.2)
        parts.dot(right, run.time[now], trace[now], GRADE)
        if boils is not None:
            parts.box(right, (boils, 16), (-10, limits[1]), LOSS, alpha=0.12)
            if wanted >= last:
                raise PhysicalLimit(
                    f"At {boils:.2f} s the head falls to vapour pressure and the water boils. "
                    "The column parts, and this model has nothing true to say afterwards."
                )
        inflow = round(velocity[0], 2) + 0.0
        outlook = "" if boils is None else f" The water will boil at {boils:.2f} s."
        return (
            f"At {run.time[now]:.1f} s the head at the valve is {heads[-1]:.0f} m, and the "
            f"velocity at the reservoir is {inflow:+z.2f} m/s. The valve sees from "
            f"{trace.min():.0f} to {trace.max():.0f} m.{outlook}"
        )

    return draw


def _rise(closure: str, closure_time: float, duration: float) -> tuple[np.ndarray, np.ndarray]:
    # Without friction the method is exact on any grid, so this one need only sample the time well.
    run = hammer.valve_closure(
        **_MAIN | CLOSURES[closure],
        reservoir_head=_HEAD,
        friction_factor=0,
        closure_time=closure_time,
        duration=duration,
        reaches=8,
    )
    return run.time, (run.valve_head - _HEAD) * WATER_DENSITY * G / 1e6


def peak_surge(picture: Picture) -> Draw:
    """The pressure at the valve for one closure, beside the peak for every quicker one."""
    picture.description = (
        "Left: the pressure at the valve against time for one closure, on a scale that follows "
        "its size. Right: the peak against closure time for three ways of closing. All give "
        "Joukowsky's rise up to 2L/c and less after it. The late closure stays highest, and all "
        "lie above the rigid column's."
    )
    left, right = picture.row(2, 3)
    chart(left, "Time (s)", "Pressure rise at the valve (MPa)", (0, 48), (-1.05, 1.05))
    marks = (-1, -0.5, 0, 0.5, 1)
    left.set_yticks(marks, [])  # each frame numbers them, to suit its surge
    left.yaxis.labelpad = 26
    chart(right, "Closure time (s)", "Peak rise (MPa)", (0, 40), (0, 3.4))
    times = np.arange(0.5, 40.1, 0.5)
    colours = dict(zip(CLOSURES, SERIES, strict=False))
    joukowsky = hammer.joukowsky(_VELOCITY, _SPEED) / 1e6
    parts.line(right, [0, 40], [joukowsky] * 2, MUTED, 0.8)
    parts.label(right, (40, joukowsky), r"Joukowsky, $\rho c V$", "above left", fontsize=9)
    smooth = np.linspace(1, 40, 200)
    rigid = hammer.rigid_column(_VELOCITY, _LENGTH, smooth) / 1e6
    parts.line(right, [4, 4], [0, 3.4], MUTED, 0.8)
    parts.label(right, (4, 3.2), "$2L/c$", "right", MUTED, fontsize=9)
    for (name, colour), style in zip(colours.items(), ("-", "--", "-."), strict=True):
        peaks = [_rise(name, time, time + 4)[1].max() for time in times]
        parts.line(right, times, peaks, colour, 1.6, linestyle=style, label=name)
    parts.line(right, smooth, rigid, INK, 1, linestyle=":", label=r"rigid column, $\rho L V / t_c$")
    right.legend(loc="upper right", bbox_to_anchor=(1, 0.86), frameon=False, fontsize=8.5)

    def draw(closure_time: float, closure: str) -> str:
        time, rise = _rise(closure, closure_time, 48)
        column = hammer.rigid_column(_VELOCITY, _LENGTH, closure_time) / 1e6
        scale = next((top for top in (0.4, 0.8, 1.6) if abs(rise).max() <= top), 3.2)
        for mark in marks:
            parts.label(left, (0, mark), f"{mark * scale:g}".replace("-", "−"), "left", gap=6)
        parts.box(left, (0, closure_time), (-1.05, 1.05), MUTED, alpha=0.12)
        parts.line(left, time, rise / scale, colours[closure], 1.6)
        parts.line(left, [0, closure_time], [column / scale] * 2, INK, 1, linestyle=":")
        parts.dot(right, closure_time, rise.max(), colours[closure], 9, markeredgecolor=INK)
        return (
            f"The peak rise is {rise.max():.2f} MPa: {rise.max() / joukowsky:.0%} of Joukowsky's "
            f"{joukowsky:.2f} MPa, and {rise.max() / column:.2f} times the rigid column's "
            f"{column:.2f} MPa. The valve is moving during the shaded time."
        )

    return draw


@lru_cache(maxsize=4)
def _swing(tank_diameter: float, friction_factor: float) -> surge_tank.Oscillation:
    return surge_tank.oscillation(
        **_TUNNEL, tank_diameter=tank_diameter, friction_factor=friction_factor, duration=900
    )


def swinging_tank(picture: Picture) -> Draw:
    """A reservoir, tunnel and surge tank after the valve shuts, beside the level through time."""
    picture.description = (
        "A reservoir, a tunnel and an open surge tank before a shut valve. Beside them, the "
        "tank's level against time swings slowly about the reservoir's, and friction makes each "
        "swing smaller. A dashed line marks the rim."
    )
    left, right = picture.row(1, 1)
    limits, axis, centre = (-21, 14), -17.0, 7.4
    sketch(left, (0, 10), limits, to_scale=False)
    chart(right, "Time (s)", "Level above the reservoir, $z$ (m)", (0, 900), limits)
    right.set(xticks=range(0, 901, 300), yticks=range(-10, 11, 5))
    right.axhline(_RIM, color=LOSS, linewidth=1, linestyle="--")
    parts.label(right, (900, _RIM), "rim", "above left", LOSS)
    _reservoir(left, (0.1, 1.8), (axis - 2, 2), 0, (axis - 1, axis + 1))
    parts.box(left, (1.75, 9.3), (axis - 1, axis + 1))
    for wall in (axis - 1, axis + 1):
        parts.line(left, [1.8, 9.3], [wall, wall], INK, 1.4)
    parts.valve(left, (9.6, axis), color=INK)
    parts.datum(left, (1.8, 9.9), 0)
    parts.label(left, (0.95, 2), "reservoir", "above")
    parts.label(left, (4, axis - 1), "tunnel: $L$, $A$", "below")
    parts.label(left, (centre, _RIM), "tank: $A_s$", "above", gap=9)

    def draw(time: float, tank_diameter: float, friction_factor: float) -> str:
        swing = _swing(tank_diameter, friction_factor)
        over = np.flatnonzero(swing.level > _RIM)
        last = int(over[0]) if over.size else swing.time.size - 1
        now = min(round(time / swing.time[1]), last)
        level, flow = np.minimum(swing.level[: last + 1], _RIM), swing.flow[now]
        sides = (centre - tank_diameter / 10, centre + tank_diameter / 10)

        parts.box(left, sides, (axis, level[now]))
        parts.surface(left, sides, level[now])
        walls = [sides[0], sides[0], np.nan, sides[1], sides[1]]
        parts.line(left, walls, [axis + 1, _RIM, np.nan, axis + 1, _RIM], INK, 1.4, zorder=2.2)
        parts.line(left, [1.8, sides[0]], [0, level[now]], GRADE, 1.4)
        parts.arrow(left, (4 - flow / 5, axis), (4 + flow / 5, axis), FLOW, 2)
        parts.line(right, swing.time[: last + 1], level, MUTED, 1)
        parts.line(right, swing.time[: now + 1], level[: now + 1], FLOW, 2.2)
        parts.dot(right, swing.time[now], level[now], FLOW)
        if over.size:
            raise PhysicalLimit(
                f"The water reaches the rim after {swing.time[last]:.0f} s and spills. "
                "This scheme needs a wider tank, or a taller one."
            )
        period = surge_tank.period(_TUNNEL["length"], _TUNNEL["diameter"], tank_diameter)
        return (
            f"Now z = {level[now]:+z.1f} m and the tunnel carries {flow:+z.1f} m³/s. The highest "
            f"level is {level.max():.1f} m, and a swing takes about {period:.0f} s."
        )

    return draw
