"""Figures for the lesson on minor losses."""

import numpy as np
from matplotlib.axes import Axes

from fluidlib import fittings, kinematics, pipes
from fluidlib.constants import WATER_DENSITY
from fluidlib.figures import grade_lines, keys, parts
from fluidlib.figures.palette import FLOW, GRADE, INK, LOSS, MACHINE, MUTED, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw, PhysicalLimit
from fluidlib.grade_lines import PipelineFlow
from fluidlib.parts import Entry, Exit, Fitting, Nozzle, Pipe, Reservoir
from fluidlib.pipeline import Pipeline


def enlargement() -> Picture:
    """The control volume for a sudden enlargement."""
    picture = Picture(2.6)
    picture.description = (
        "A pipe steps up from area A1 to A2. The water leaves the step as a jet, ringed by "
        "eddies, and slowly widens. On a control volume in the large pipe, p1 acts over the whole "
        "upstream face and p2 over the downstream one."
    )
    ax = sketch(picture.axes(), (0, 12), (-2.2, 2.1))
    parts.pipe(ax, [0.3, 3.5, 3.5, 11.7], 0, [1.4, 1.4, 3.2, 3.2])
    _eddies(ax, [3.5, 8.5], [0.7, 1.6], [1.6, 1.6])
    parts.line(ax, [3.62, 9.3, 9.3, 3.62, 3.62], [-1.5, -1.5, 1.5, 1.5, -1.5], INK, 0.9, ls="--")
    parts.label(ax, (6.5, -1.6), "control volume", "below")
    parts.label(ax, (4.9, 1.15), "eddies", color=INK)
    for y in -1.15, 1.15:
        parts.arrow(ax, (2.7, y), (3.45, y), GRADE)
        parts.label(ax, (2.7, y), "$p_1$", "left", GRADE)
        parts.arrow(ax, (10.1, y), (9.35, y), GRADE)
        parts.label(ax, (10.1, y), "$p_2$", "right", GRADE)
    parts.arrow(ax, (0.7, -0.2), (3.2, -0.2), width=2.4)
    parts.label(ax, (1.9, -0.2), "$V_1,\\ A_1,\\ p_1$", "above", gap=6)
    parts.arrow(ax, (10, -0.2), (10.9, -0.2), width=2.4)
    parts.label(ax, (10.5, -0.2), "$V_2,\\ A_2$", "above", gap=6)
    return picture


def narrowings() -> Picture:
    """A sudden contraction and a plate, each followed by a jet that widens again."""
    picture = Picture(2.1)
    picture.description = (
        "Left: after a sudden contraction the stream narrows to Cc times the small pipe's area, "
        "and then widens. Right: past a plate of area a it narrows to Cc times the open area, "
        "with eddies behind the plate."
    )
    left, right = (sketch(ax, (0, 8), (-2.3, 2.2)) for ax in picture.row(1, 1))
    parts.pipe(left, [0.2, 2.8, 2.8, 7.8], 0, [3, 3, 1.7, 1.7])
    _eddies(left, [2.8, 3.7, 6.2], [0.85, 0.55, 0.85], [0.85] * 3)
    parts.label(left, (1.3, 0), "$A_1$")
    parts.dimension(left, (3.7, -0.55), (3.7, 0.55), "$C_c A_2$")
    parts.label(left, (7.1, 0), "$A_2$")
    parts.label(left, (4, -1.7), "a contraction", "below")
    parts.pipe(right, [0.2, 7.8], 0, 3)
    _eddies(right, [2.4, 3.4, 7.4], [0.2, -0.4, 1.5], [1.5] * 3, sides=(1,))
    parts.line(right, [2.4, 2.4], [0.2, 1.5], INK, 4, solid_capstyle="butt")
    parts.label(right, (2.4, 0.85), "$a$", "left", gap=7)
    parts.label(right, (0.9, 0), "$A$")
    parts.dimension(right, (3.4, -1.5), (3.4, -0.4), "$C_c (A - a)$")
    parts.label(right, (4, -1.7), "an obstruction", "below")
    return picture


def _eddies(
    ax: Axes, x: list[float], jet: list[float], wall: list[float], sides: tuple[int, ...] = (1, -1)
) -> None:
    """Shade the water between a jet's edge and the wall, easing from each point to the next."""
    steps = np.linspace(0, len(x) - 1, 41)
    eased = np.floor(steps) + (1 - np.cos(np.pi * (steps % 1))) / 2
    order = np.arange(len(x))
    along, edge = np.interp(steps, order, x), np.interp(eased, order, jet)
    for side in sides:
        parts.band(ax, along, side * edge, side * np.interp(steps, order, wall), MUTED, alpha=0.35)


def cone_angle(area_ratio: float = 0.25, friction_factor: float = 0.02) -> Picture:
    """The loss in a widening cone against its angle: eddies, wall friction, and their sum."""
    picture = Picture(2.6)
    cone, ax = picture.row(2, 3)
    sketch(cone, (0, 6), (-2, 2))
    parts.pipe(cone, [0, 1.8, 4.6, 6], 0, [1.4, 1.4, 2.8, 2.8])
    arc = 4.8 * np.exp(1j * np.arctan(0.25) * np.linspace(-1, 1, 15)) - 1  # about the cone's apex
    parts.line(cone, arc.real, arc.imag, INK, 0.8, zorder=2.5)
    parts.label(cone, (3.8, 0), r"$\theta$", "left")
    parts.arrow(cone, (0.2, -0.25), (1.6, -0.25))
    parts.label(cone, (0.9, -0.2), "$V_1$, $A_1$", "above")
    parts.label(cone, (5.3, 0), "$A_2$")
    chart(ax, r"Whole angle $\theta$ (degrees)", "$K$, on $V_1$", (0, 50))
    angles = np.linspace(0.3, 50, 498)
    eddies = np.asarray(fittings.gradual_enlargement(area_ratio, angles))
    wall = friction_factor * (1 - area_ratio**2) / (8 * np.sin(np.radians(angles) / 2))
    total = eddies + wall
    best = total.argmin()
    ax.set_ylim(0, 1.1 * total[-1])
    curves = (
        ("both", FLOW, "-", total),
        ("eddies", LOSS, "--", eddies),
        ("wall friction", MUTED, ":", wall),
    )
    for _, colour, style, values in curves:
        parts.line(ax, angles, values, colour, linestyle=style)
    keys.above(ax, [keys.stroke(*curve[:3]) for curve in curves])
    parts.dot(ax, angles[best], total[best])
    parts.label(ax, (angles[best], total[best]), f"{angles[best]:.0f}°", "above", gap=8)
    picture.description = (
        "A cone whose walls open at the whole angle θ, beside its loss coefficient against θ. "
        "The eddies' share rises with the angle until it reaches the sudden step's "
        f"{eddies[-1]:.2f}, while wall friction falls. Their sum is "
        f"least, {total[best]:.2f}, at {angles[best]:.0f} degrees."
    )
    return picture


def lines_with_close_up(solved: PipelineFlow) -> Picture:
    """A pipeline under its grade lines, and below it the lowest fifth of the same view.

    The bores are drawn to the scale of height in both panels.
    """
    route = solved.profile
    heights = np.r_[route.elevation, route.energy_line, route.grade_line]
    low, span = heights.min(), np.ptp(heights) or 1
    picture = Picture(4.6)
    picture.description = (
        f"{grade_lines.describe(solved)} A second panel magnifies the lowest part."
    )
    whole, close = picture.column(1, 1)
    for ax, share in (whole, 1), (close, 0.2):
        limits = low - 0.12 * share * span, low + 1.1 * share * span
        grade_lines.frame(ax, route.distance[-1] or 1, limits)
        grade_lines.draw(ax, solved, to_scale=True)
    whole.set_xlabel("")
    close.set_ylabel("Close-up (m)")
    close.legend(handles=[], frameon=False)  # one key serves both
    return picture


def step(picture: Picture) -> Draw:
    """One step in a pipe, run in either direction, and its loss coefficient."""
    picture.description = (
        "A step in a pipe with its eddies shaded, beside K against the ratio of areas. Both "
        "curves are zero at a ratio of 1 and cross near 0.5. Towards a ratio of 0 the "
        "enlargement's climbs to 1, while the contraction's levels off at 0.38."
    )
    left, right = picture.row(4, 3)
    sketch(left, (0, 10), (-3.6, 3.6))
    chart(right, "Small area / large area", "$K$, on the faster velocity", (0, 1), (0, 1))
    keys.above(right, [keys.stroke("enlargement", FLOW), keys.stroke("contraction", MACHINE, "--")])
    ratios = np.linspace(0, 1, 60)
    parts.line(right, ratios, fittings.enlargement(ratios), FLOW)
    parts.line(right, ratios, fittings.contraction(ratios), MACHINE, linestyle="--")

    def draw(area_ratio: float, direction: str) -> str:
        large, small = 2.2, 2.2 * np.sqrt(area_ratio)
        widening, narrowing = fittings.enlargement(area_ratio), fittings.contraction(area_ratio)
        widens = direction == "small to large"
        first, second = (small, large) if widens else (large, small)
        parts.pipe(left, [0.2, 3.5, 3.5, 9.8], 0, 2 * np.array([first, first, second, second]))
        if widens:
            _eddies(left, [3.5, 4 + 3.2 * (large - small)], [small, large], [large] * 2)
        else:
            jet = small * np.sqrt(fittings.contraction_coefficient(area_ratio))
            _eddies(
                left, [3.5, 3.5 + small * 0.7, 3.5 + small * 2.7], [small, jet, small], [small] * 3
            )
        for x, radius in (0.7, first), (7.2, second):
            parts.arrow(left, (x, 0), (x + 2.3 * (small / radius) ** 2, 0), width=2)
        this, other = (widening, narrowing) if widens else (narrowing, widening)
        parts.label(left, (5, -3), f"K = {this:.4f}", fontsize=11)
        parts.dot(right, area_ratio, other, "white", markeredgecolor=MUTED)
        parts.dot(right, area_ratio, this, FLOW if widens else MACHINE, 9)
        if area_ratio > 0.999:
            return "With no step there are no eddies, and nothing is lost either way."
        return (
            f"From {direction}, K = {this:.4f}; the other way, {other:.4f}. The shaded water "
            "circles in eddies, wherever a jet has to widen."
        )

    return draw


def _three_panels(picture: Picture) -> list[Axes]:
    panels = picture.figure.subplot_mosaic("AA;BC", height_ratios=(3, 2))
    return [panels[name] for name in "ABC"]


def closing_valve(picture: Picture) -> Draw:
    """Grade lines between two tanks as a gate valve closes."""
    picture.description = (
        "A pipe runs downhill between two tanks, under energy and grade lines that step down at a "
        "valve. Below are the gate in close-up, and flow against open area: a curve that rises "
        "steeply and has reached 92 % of the most when half open."
    )
    length, diameter, factor, upper, lower, intake = 100, 0.1, 0.022, 20, 3, 17
    top, gate, curve = _three_panels(picture)
    grade_lines.frame(top, length, (-3, 23))
    sketch(gate, (0, 10), (-2.2, 4.6))
    parts.pipe(gate, [0.2, 9.8], 0, 3)
    chart(curve, "Valve's open area (%)", "Flow (L/s)", (0, 100), (0, 32))
    openings = np.linspace(0.005, 1, 100)
    flows = pipes.flow_for_head(
        head_loss=upper - lower,
        length=length,
        diameter=diameter,
        friction_factor=factor,
        minor_loss=1.5 + fittings.obstruction(1 - openings),
    )
    parts.line(curve, 100 * openings, 1e3 * flows, FLOW)
    half = float(np.interp(0.5, openings, flows))
    parts.dot(curve, 50, 1e3 * half, MUTED, 8, marker="|")
    parts.label(curve, (50, 1e3 * half), f"half shut: {half / flows[-1]:.0%}", "below right", gap=7)

    def draw(opening: float, position: float) -> str:
        # A shut valve has no K. A gap this fine passes nothing that the picture could show.
        coefficient = fittings.obstruction(1 - max(opening, 1e-6))
        height = intake * (1 - position / length)
        solved = Pipeline(
            Reservoir(upper),
            Entry(),
            Pipe(position, diameter, friction_factor=factor, end_elevation=height),
            Fitting(coefficient, name="valve"),
            Pipe(length - position, diameter, friction_factor=factor, end_elevation=0),
            Exit(),
            Reservoir(lower),
            start_elevation=intake,
        ).solve()
        grade_lines.draw(top, solved)
        edge = 3 * opening - 1.5
        if opening:
            jet = 3 * opening * fittings.contraction_coefficient(opening) - 1.5
            _eddies(gate, [3, 4, 9.5], [edge, jet, 1.5], [1.5] * 3, sides=(1,))
        parts.box(gate, (2.8, 3.2), (edge, edge + 3.05), INK, zorder=2.5)
        if solved.cavitates:
            raise PhysicalLimit(
                f"Just past the valve the pressure head would be {solved.lowest_pressure_head:.1f} "
                "m, below the vapour pressure. The water column parts, and these lines no longer "
                "hold. Open the valve, or move it downhill."
            )
        parts.dot(curve, 100 * opening, 1e3 * solved.flow, FLOW)
        if not opening:
            return f"Shut: nothing flows, and the gate holds the whole {upper - lower} m."
        parts.arrow(gate, (0.5, 0), (0.5 + 70 * solved.flow, 0), width=2)
        return (
            f"K = {coefficient:.{0 if coefficient > 100 else 2}f}, and the valve takes "
            f"{solved['valve'].head_loss:.1f} m of the {upper - lower} m. The flow is "
            f"{solved.flow * 1e3:.1f} L/s, {solved.flow / flows[-1]:.0%} of the most. Lowest "
            f"pressure head: {solved.lowest_pressure_head:.1f} m."
        )

    return draw


def mining_jet(picture: Picture) -> Draw:
    """The force of a jet fed by a long pipe, against the size of its nozzle."""
    picture.description = (
        "A long pipe falls 300 m to a nozzle, under its energy and grade lines. Below are the jet "
        "striking a wall, and its force against the nozzle's diameter: a hump whose top is marked "
        "with a diamond."
    )
    head, length, factor, couplings, nozzle_k = 300, 900, 0.038, 90 * 20, 0.02
    top, face, curve = _three_panels(picture)
    grade_lines.frame(top, length, (-30, 330), suction=False)
    sketch(face, (0, 400), (-120, 120))
    parts.box(face, (250, 270), (-120, 120), MUTED)
    chart(curve, "Nozzle diameter (mm)", "Force (N)", (0, 50), (0, 1200))
    nozzles = np.linspace(0.001, 0.05, 197)

    def draw(nozzle: float, diameter: float) -> str:
        # The couplings are spread evenly, so they are folded into the pipe's f.
        overall = factor * (1 + couplings * diameter / length)
        solved = Pipeline(
            Reservoir(head),
            Pipe(length, diameter, friction_factor=overall, end_elevation=0, name="pipe"),
            Nozzle(nozzle, nozzle_k),
            start_elevation=head - 20,
        ).solve()
        grade_lines.draw(top, solved, widest=0.1)
        velocity = kinematics.mean_velocity(solved.flow, nozzle)
        force = WATER_DENSITY * solved.flow * velocity

        flows = pipes.flow_for_head(
            head_loss=head,
            length=length,
            diameter=diameter,
            friction_factor=overall,
            minor_loss=(1 + nozzle_k) * (diameter / nozzles) ** 4,
        )
        forces = WATER_DENSITY * flows**2 / kinematics.area(nozzles)
        parts.line(curve, nozzles * 1e3, forces, FLOW)
        best = forces.argmax()
        parts.dot(curve, nozzles[best] * 1e3, forces[best], FLOW, 10, marker="D", mfc="white")
        parts.dot(curve, nozzle * 1e3, force, INK)

        radius = nozzle * 500
        parts.pipe(face, [0, 60, 130], 0, 1e3 * np.array([diameter, diameter, nozzle]))
        x = [130, 225, 250 - radius / 2 - 3, 247, 250]
        y = np.array([radius, radius, radius + 25, 110, 110])
        parts.band(face, x, -y, y, WATER, edgecolor=FLOW, linewidth=0.6)
        parts.arrow(face, (272, 0), (272 + force / 9.5, 0), INK, 2.4)
        parts.label(face, (275, 25), f"{force:.0f} N", "above right")
        return (
            f"{solved.flow * 1e3:.1f} L/s at {velocity:.1f} m/s pushes with {force:.0f} N. "
            f"The pipe and its couplings take {solved['pipe'].head_loss / head:.0%} of the head. "
            f"The best nozzle, {nozzles[best] * 1e3:.0f} mm, gives {forces[best]:.0f} N."
        )

    return draw
