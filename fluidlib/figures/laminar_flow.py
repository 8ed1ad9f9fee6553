"""Velocity profiles in a pipe, and how they grow in space and in time, for lesson 07."""

import numpy as np
from matplotlib.axes import Axes

from fluidlib import entrance, friction, laminar
from fluidlib.constants import LAMINAR_LIMIT
from fluidlib.figures import parts
from fluidlib.figures.palette import FLOW, GRADE, INK, LOSS, MACHINE, MUTED, SOLID
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw

_ACROSS = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 61))  # r/R, crowded at the walls
_BORE, _LENGTH = 0.01, 1.5  # m, the tube whose entrance is explored
_LONGEST_WAIT = 40  # s


def _walls(ax: Axes, start: float, end: float) -> None:
    parts.box(ax, (start, end), (-1, 1), zorder=0.4)
    for side in (-1, 1):
        parts.line(ax, [start, end], [side, side], INK, 1.4)


def force_balance() -> Picture:
    """A cylinder of fluid on the axis, with the shear and velocity across the pipe."""
    picture = Picture(2.2)
    picture.description = (
        "A cylinder of fluid, of radius r and length L, on the axis of a pipe of radius R. A "
        "higher pressure behind pushes it forward, and shear on its side holds it back. Beside it, "
        "the shear grows in a straight line from the axis to the wall, and the velocity is a "
        "parabola."
    )
    ax = sketch(picture.axes(), (-0.2, 11.2), (-1.7, 1.6))
    _walls(ax, 0, 11)
    parts.datum(ax, (0, 11), 0)
    parts.box(ax, (1.9, 4.6), (-0.5, 0.5), "white", edgecolor=MUTED, linestyle="--", alpha=0.8)
    parts.arrow(ax, (0.6, 0), (1.9, 0), GRADE, 2.4)
    parts.arrow(ax, (5.3, 0), (4.6, 0), GRADE, 2.4)
    parts.label(ax, (1.05, 0), r"$p + \Delta p$", "above", GRADE)
    parts.label(ax, (5.1, 0), "$p$", "above", GRADE)
    for side in (-1, 1):
        parts.arrow(ax, (3.9, 0.62 * side), (2.7, 0.62 * side), LOSS)
    parts.label(ax, (3.9, 0.68), r"$\tau$", "right", LOSS)
    parts.dimension(ax, (2.4, 0), (2.4, 0.5), "$r$")
    parts.dimension(ax, (1.9, -1.2), (4.6, -1.2), "$L$", "below")
    parts.dimension(ax, (5.8, 0), (5.8, 1), "$R$")
    shapes = (
        (6.7, 1.2 * abs(_ACROSS), LOSS, r"shear $\tau(r)$"),
        (8.8, laminar.profile(_ACROSS), FLOW, "velocity $u(r)$"),
    )
    for start, size, color, name in shapes:
        parts.line(ax, [start, start], [-1, 1], MUTED, 0.8)
        parts.line(ax, start + size, _ACROSS, color)
        parts.label(ax, (start + 0.8, 1), name, "above", color)
    for level in np.linspace(-0.75, 0.75, 7):
        parts.arrow(ax, (8.8, level), (8.8 + laminar.profile(level), level), width=0.9)
    return picture


def between_plates() -> Picture:
    """Flow in a gap, driven by pressure, by a sliding wall, and by a wall against pressure."""
    picture = Picture(1.9)
    picture.description = (
        "Three velocity profiles in a gap of height a. Pressure alone gives a parabola. A sliding "
        "upper wall alone gives a straight line. A sliding wall against a rising pressure gives "
        "their difference, with the flow running backwards near the fixed wall."
    )
    y = np.linspace(0, 1, 41)
    cases = (
        ("pressure alone", 4, 0),
        ("sliding wall alone", 0, 1),
        ("wall against pressure", -3, 1),
    )
    for ax, (name, push, slide) in zip(picture.row(1, 1, 1), cases, strict=True):
        sketch(ax, (-0.75, 1.35), (-0.35, 1.35))
        parts.box(ax, (-0.5, 1.3), (0, 1))
        for faces in ((-0.08, 0), (1, 1.08)):
            parts.box(ax, (-0.5, 1.3), faces, SOLID, edgecolor=INK)
        velocity = push * y * (1 - y) + slide * y
        parts.line(ax, [0, 0], [0, 1], MUTED, 0.8)
        parts.line(ax, velocity, y, FLOW)
        for row in range(5, 40, 6):
            parts.arrow(ax, (0, y[row]), (velocity[row], y[row]), width=0.9)
        parts.label(ax, (0.4, -0.1), name, "below")
        if slide:
            parts.arrow(ax, (0, 1.2), (1, 1.2), INK)
            parts.label(ax, (1, 1.2), "$U$", "right")
        else:
            parts.dimension(ax, (-0.35, 0), (-0.35, 1), "$a$")
    return picture


def developing_profile(picture: Picture) -> Draw:
    """Profiles along a tube from its inlet, over the centre velocity and the wall shear."""
    picture.description = (
        "Velocity profiles along a tube change from flat at the inlet to a parabola. Beneath, over "
        "the entrance length, the centre velocity climbs from the mean to twice the mean, and the "
        "wall shear falls from a high value to its developed one."
    )
    tube, curves = picture.column(1, 1.25)
    sketch(tube, (0, 1.65), (-1.15, 1.75), to_scale=False)
    _walls(tube, 0, 1.65)
    chart(curves, "Distance from the inlet (m)", "Ratio", (0, 1.65), (0, 3.2))
    parts.label(curves, (1.65, 2), "centre velocity ÷ $V$", "above left", FLOW, 8)
    parts.label(curves, (1.65, 1), "wall shear ÷ its developed value", "below left", LOSS, 8)
    along = np.geomspace(0.002, 1.65, 70)
    marks = np.array([0.01, 0.25, 0.5, 0.75, 1.0, 1.25, _LENGTH])

    def draw(reynolds: float, distance: float) -> str:
        stations = np.r_[marks, distance]
        flow = entrance.developing_flow(np.r_[along, stations], _BORE, reynolds)
        parts.line(curves, along, flow.centre_velocity[: along.size], FLOW)
        parts.line(curves, along, flow.wall_shear[: along.size], LOSS, linestyle="--")
        parts.dot(curves, [distance] * 2, [flow.centre_velocity[-1], flow.wall_shear[-1]], size=5)

        half, radii = flow.velocity[along.size :, ::5], flow.radius_ratio[::5]
        gap = np.full((stations.size, 1), np.nan)
        x = stations[:, None] + 0.07 * np.c_[half[:, ::-1], half, gap]
        y = np.r_[-radii[::-1], radii, np.nan]
        parts.line(tube, x[:-1].ravel(), np.tile(y, marks.size), MUTED, 0.8)
        parts.shape(tube, x[-1, :-1], y[:-1], FLOW, alpha=0.55, zorder=2.2)
        length = entrance.length(reynolds, _BORE)
        parts.arrow(tube, (0, 1.25), (length, 1.25), INK, 0.8, both=True)
        parts.label(tube, (0, 1.3), "entrance length", "above right", gap=2)
        return (
            f"At {distance:.2f} m the centre moves at {flow.centre_velocity[-1]:.2f} V and the "
            f"wall shear is {flow.wall_shear[-1]:.2f} times its developed value. "
            f"The entrance length, 0.06 Re D, is {length:.2f} m."
        )

    return draw


def starting_flow(picture: Picture) -> Draw:
    """The profile after a sudden start, beside the flow against time."""
    picture.description = (
        "Left: the velocity profile after a sudden start, flat-topped at first, inside the dashed "
        "parabola that it grows into. Right: the flow against time, which starts along a dotted "
        "straight line and levels off at its final value."
    )
    tube, history = picture.row(1, 1.1)
    chart(tube, "$u$ ÷ final mean velocity", "$r/R$", (0, 2.15), (-1.1, 1.1)).grid(False)
    _walls(tube, 0, 2.15)
    parts.line(tube, laminar.profile(_ACROSS), _ACROSS, MUTED, 1, linestyle="--")
    parts.label(tube, (1.45, 0.75), "final profile", "right", MUTED)
    chart(history, "Time (s)", "Flow (% of final)", (0, _LONGEST_WAIT), (0, 112))
    parts.label(history, (_LONGEST_WAIT, 3), "dotted: with no viscosity", "above left", MUTED)
    times = _LONGEST_WAIT * np.linspace(0, 1, 80) ** 3

    def draw(time: float, diameter: float, kinematic_viscosity: float) -> str:
        diffusion_time = (diameter / 2) ** 2 / kinematic_viscosity
        velocity = laminar.startup_profile(_ACROSS, time / diffusion_time)
        parts.shape(tube, velocity, _ACROSS, FLOW, alpha=0.55)
        parts.line(history, times, 100 * laminar.startup_flow(times / diffusion_time), FLOW, 2)
        parts.line(history, [0, diffusion_time / 8], [0, 100], MUTED, 1, linestyle=":")
        share = laminar.startup_flow(time / diffusion_time)
        parts.dot(history, time, 100 * share)
        return (
            f"R²/ν = {diffusion_time:.3g} s. After {time:.1f} s the flow is {share:.0%} of its "
            f"final value. It reaches 99% at {0.79 * diffusion_time:.3g} s."
        )

    return draw


def profiles() -> Picture:
    """The parabola and a turbulent power law that carry the same flow."""
    picture = Picture(2.6)
    picture.description = (
        "Two velocity profiles that carry the same flow. The laminar parabola peaks at twice the "
        "mean. The turbulent one is blunt, peaks at 1.22 times the mean, and is much steeper at "
        "the wall."
    )
    ax = chart(picture.axes(), "$u/V$", "$r/R$", (0, 2.3), (-1.05, 1.05))
    parts.line(ax, laminar.profile(_ACROSS), _ACROSS, FLOW, 2)
    parts.line(ax, laminar.power_law_profile(_ACROSS), _ACROSS, MACHINE, 2, linestyle="-.")
    parts.line(ax, [1, 1], [-1, 1], MUTED, 0.8, linestyle="--")
    parts.label(ax, (2, 0), "laminar", "right", FLOW)
    parts.label(ax, (1.23, 0), "turbulent, exponent 1/7", "right", MACHINE)
    parts.label(ax, (1, 0), "mean", "left", MUTED)
    return picture


def against_measurements() -> Picture:
    """f = 64 / Re carried past its limit, with measurements in a smooth pipe."""
    from fluids.friction import oregon_smooth_data

    picture = Picture(3.1)
    picture.description = (
        "Friction factor against Reynolds number, on logarithmic axes. Measured points follow the "
        "line 64/Re from Re 10 to beyond 2000. Near 3000 they jump up to about 0.04, and then fall "
        "only slowly, far above the line."
    )
    names = "Reynolds number Re", "Friction factor $f$"
    ax = chart(picture.axes(), *names, (10, 1e5), (5e-4, 8), log="xy")
    for span, style in (([10, LAMINAR_LIMIT], "-"), ([LAMINAR_LIMIT, 1e5], "--")):
        parts.line(ax, span, 64 / np.array(span), FLOW, linestyle=style)
    parts.box(ax, (LAMINAR_LIMIT, 1e5), (5e-4, 8), SOLID, alpha=0.5, zorder=0.4)
    parts.dot(ax, *oregon_smooth_data, INK, 4, fillstyle="none", markeredgewidth=0.8)
    parts.label(ax, (150, friction.laminar(150)), "64/Re", "below left", FLOW, 8)
    parts.label(ax, (1.6e4, 0.055), "measured (McKeon et al. 2004)", "above")
    parts.label(ax, (1.6e4, 3), "Re above 2300", color=MUTED)
    return picture
