"""Control volumes and the forces on them, for lesson 06. Plane vectors are complex numbers."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from fluidlib import bernoulli, kinematics, momentum
from fluidlib.constants import G
from fluidlib.figures import parts
from fluidlib.figures.palette import ENERGY, FLOW, GRADE, INK, LOSS, MUTED, SOLID, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.plane import heading, vector, xy
from fluidlib.figures.scene import Draw, PhysicalLimit

_INLET = 0.3  # m, the diameter of the explorer's bend
_JET_VELOCITY, _JET_DIAMETER = 30.0, 0.05
_CUT: dict[str, Any] = {"color": MUTED, "width": 1.1, "linestyle": "--"}


def _broken_arrow(ax: Axes, start: complex, step: complex, color: str, dashes: str) -> None:
    head = 0.045 * float(np.ptp(ax.get_xlim()))
    neck = start + step * (1 - head / max(abs(step), head))
    parts.line(ax, [start.real, neck.real], [start.imag, neck.imag], color, 1.6, linestyle=dashes)
    vector(ax, neck, start + step - neck, color, 1.6)


def _arc(angle_deg: float, radius: float) -> tuple[Any, complex]:
    """An arc that leaves the origin along +x, and the direction in which it ends."""
    directions = heading(np.linspace(0, angle_deg, 24))
    return 1j * radius * (1 - directions), complex(directions[-1])


def _widths(centre: Any, outlet: float) -> Any:
    along = np.r_[0, np.cumsum(abs(np.diff(centre)))]
    return np.interp(along, [0.6, along[-1] - 0.4], [1, outlet])


def _bend(ax: Axes, angle_deg: float, outlet: float) -> tuple[Any, complex]:
    """Draw a bend with an inlet 1 wide. Returns its centre line and its outlet's direction."""
    arc, out = _arc(angle_deg, 1.2)
    centre = np.r_[-1, arc, arc[-1] + out]
    parts.pipe(ax, centre.real, centre.imag, _widths(centre, outlet))
    return centre, out


def control_volume() -> Picture:
    """A reducing bend, with the forces on the water inside it."""
    picture = Picture(3.2)
    picture.description = (
        "A reducing bend turns the flow anticlockwise through theta from the x axis. A dashed "
        "control volume encloses the water. The pressure forces at the inlet and the outlet both "
        "point inwards. The force F of the water on the bend points to the outside of the curve."
    )
    ax = sketch(picture.axes(), (-4.4, 6), (-1.4, 3.2))
    centre, out = _bend(ax, 60, 0.6)
    end = centre[-1]
    inward = 1j * np.gradient(centre) / abs(np.gradient(centre)) * (_widths(centre, 0.6) / 2 - 0.08)
    outline = np.r_[centre + inward, (centre - inward)[::-1], centre[0] + inward[0]]
    parts.line(ax, outline.real, outline.imag, **_CUT)
    parts.label(ax, (-1, 0.5), "1", "above")
    parts.label(ax, xy(end + 0.3j * out), "2", "above left")
    parts.label(ax, (-0.5, -0.55), "dashed: the control volume", "below", MUTED)
    vector(ax, -2.3 - 0.25j, 1.25, GRADE, 2.4)
    parts.label(ax, (-2.3, -0.25), "$p_1 A_1$", "left", GRADE)
    vector(ax, -2.3 + 0.25j, 0.9, FLOW)
    parts.label(ax, (-2.3, 0.25), "$V_1$", "left", FLOW)
    vector(ax, end + out * (0.95 - 0.17j), -0.9 * out, GRADE, 2.4)
    parts.label(ax, xy(end + out * (0.8 - 0.2j)), "$p_2 A_2$ pushes inwards", "right", GRADE, 8)
    vector(ax, end + out * (0.1 + 0.17j), 1.3 * out, FLOW)
    parts.label(ax, xy(end + out * (1.2 + 0.2j)), "$V_2$", "left", FLOW, 8)
    vector(ax, 0.6 + 0.16j, 1.35 - 1.1j, INK, 2.4)
    parts.label(ax, (1.95, -0.95), r"$\mathbf{F}$, of the water on the bend", "right")
    vector(ax, -4 + 1.6j, 1.2 * out, FLOW, 1)
    parts.label(ax, xy(-4 + 1.6j + 1.2 * out), "outflow", "right", FLOW)
    turn = -4 + 1.6j + 0.5 * heading(np.linspace(0, 60, 12))
    parts.line(ax, turn.real, turn.imag, MUTED, 0.8)
    parts.label(ax, xy(turn[7]), r"$\theta$", "right")
    for step, name, side in ((1.1, "$x$", "right"), (1.1j, "$y$", "above")):
        vector(ax, -4 + 1.6j, step, MUTED, 1)
        parts.label(ax, xy(-4 + 1.6j + step), name, side)
    return picture


def reducing_bend(picture: Picture) -> Draw:
    """A lossless horizontal bend, beside the sum of the forces on it."""
    picture.description = (
        "Left: a bend seen from above, with a pressure push and a momentum push pointing in at "
        "each opening. Right: the pressure part and the momentum part of the force, drawn head to "
        "tail, and their sum."
    )
    plan, forces = picture.row(1, 1.15)
    sketch(plan, (-3.2, 4.2), (-1.9, 4.3))
    chart(forces, "$F_x$ (kN)", "$F_y$ (kN)", (-4, 30), (-15, 9)).set_aspect("equal")
    key = [("thick: pressure", GRADE), ("dashed: momentum", FLOW), ("thin: their sum", INK)]
    for row, (name, color) in enumerate(key):
        parts.label(forces, (26, 7.5 - 2 * row), name, "left", color)
    parts.label(plan, (-3.1, 4.1), "seen from above", "right", MUTED)
    parts.label(plan, (-1.7, -0.3), "$pA$", "below", GRADE)
    parts.label(plan, (-1.2, 0.3), r"$\rho QV$", "above left", FLOW)

    def draw(angle_deg: float, flow: float, inlet_pressure: float, outlet_diameter: float) -> str:
        centre, out = _bend(plan, angle_deg, outlet_diameter / _INLET)
        v1, v2 = kinematics.mean_velocity(flow, [_INLET, outlet_diameter])
        outlet = bernoulli.point_on_streamline(bernoulli.total_head(inlet_pressure, v1, 0), v2, 0)
        if outlet.cavitates:
            raise PhysicalLimit(
                f"To reach {v2:.1f} m/s the water would have to fall below its vapour pressure. "
                "Widen the outlet, raise the pressure or lower the flow."
            )
        force = momentum.bend(
            flow=flow,
            inlet_diameter=_INLET,
            outlet_diameter=outlet_diameter,
            inlet_pressure=inlet_pressure,
            outlet_pressure=outlet.pressure,
            angle_deg=angle_deg,
        )
        scale = 1 / 6000  # drawing units for each newton
        ends = [(centre[0], 1 + 0j, inlet_pressure, _INLET, v1)]
        ends.append((centre[-1], -out, outlet.pressure, outlet_diameter, v2))
        for face, inward, pressure, diameter, velocity in ends:
            pushes = pressure * kinematics.area(diameter), 1000 * flow * velocity
            for push, offset in zip(pushes, (-0.16j, 0.16j), strict=True):
                step = push * scale * inward
                tail = face + offset * inward - (step if push > 0 else 0)
                if offset.imag < 0:
                    vector(plan, tail, step, GRADE, 3)
                else:
                    _broken_arrow(plan, tail, step, FLOW, "--")
        total, pressure_part = complex(force.x, force.y), complex(*force.pressure)
        vector(plan, centre[centre.size // 2], total * scale * 0.65, INK, 1.2)
        vector(forces, 0, pressure_part / 1000, GRADE, 3)
        _broken_arrow(forces, pressure_part / 1000, complex(*force.momentum) / 1000, FLOW, "--")
        vector(forces, 0, total / 1000, INK, 1.2)
        return (
            f"The water pushes the bend with ({force.x / 1000:z.2f}, {force.y / 1000:z.2f}) kN, "
            f"{force.magnitude / 1000:.2f} kN in all. Its pressure part is "
            f"{abs(pressure_part) / 1000:.2f} kN. "
            f"The outlet is at {outlet.pressure / 1000:z.1f} kPa."
        )

    return draw


def jet_on_plate() -> Picture:
    """A flat jet dividing on an inclined plate."""
    picture = Picture(2.7)
    picture.description = (
        "A level jet strikes a plate that slopes at theta to it. Most of the water runs forward up "
        "the plate and the rest runs back, both at the jet's speed. The force is at right angles "
        "to the plate."
    )
    ax = sketch(picture.axes(), (-6, 5.4), (-2, 2.2))
    up = heading(50)
    water = np.array([-4 + 0.3j, -0.4 + 0.3j, up * (2.2 + 0.49j), up * 2.2, up * -2.2])
    water = np.r_[water, up * (-2.2 + 0.11j), -0.4 - 0.3j, -4 - 0.3j]
    parts.shape(ax, water.real, water.imag, edgecolor=FLOW, linewidth=0.8)
    slab = up * np.array([2.2, -2.2, -2.2 - 0.2j, 2.2 - 0.2j])
    parts.shape(ax, slab.real, slab.imag, SOLID, edgecolor=INK)
    vector(ax, -3.8, 1.3, FLOW)
    parts.label(ax, (-4, 0), "$Q$, $V$", "left", FLOW)
    vector(ax, up * (1.2 + 0.25j), 1.3 * up, FLOW)
    parts.label(ax, xy(up * (2 + 0.5j)), "forward flow, $V$", "left", FLOW, 10)
    vector(ax, up * (-1.1 + 0.3j), -1.1 * up, FLOW)
    parts.label(ax, xy(up * (-2 + 0.3j)), "backward flow, $V$", "left", FLOW, 10)
    vector(ax, -0.2j * up, -1.6j * up, INK, 2.4)
    parts.label(ax, xy(-1.8j * up), "$F$, at right angles to the plate", "right")
    parts.datum(ax, (-2.3, 2), 0)
    turn = 1.2 * heading(np.linspace(0, 40, 12))
    parts.line(ax, turn.real, turn.imag, MUTED, 0.8)
    parts.label(ax, xy(turn[7]), r"$\theta$", "right")
    return picture


def moving_vane(picture: Picture) -> Draw:
    """A jet on a moving vane, with the velocities that leave it and the efficiency."""
    picture.description = (
        "Left: a jet is turned by a curved vane that moves away at U, with the triangle of "
        "velocities of the spent water. Right: efficiency against vane speed. One vane peaks at a "
        "third of the jet's speed. A wheel of vanes peaks higher, at half of it."
    )
    view, curve = picture.row(1.25, 1)
    sketch(view, (-3.6, 3.6), (-2.4, 3.6))
    chart(curve, "Vane speed $U$ (m/s)", "Efficiency (%)", (0, _JET_VELOCITY), (0, 104))
    parts.pipe(view, [-3.6, -3.1, -2.7], 0, [0.7, 0.7, 0.3])
    parts.band(view, [-2.7, 0], -0.15, 0.15)
    vector(view, -2.6 - 0.45j, 2.1, FLOW)
    parts.label(view, (-1.6, -0.5), "$V$ = 30 m/s", "below", FLOW)
    key = [
        ("dashed: the spent water, seen from the vane", MUTED),
        ("dotted: the vane's own velocity", INK),
        ("solid: their sum, seen from the ground", FLOW),
    ]
    for row, (name, color) in enumerate(key):
        parts.label(view, (-3.6, -1.5 - 0.38 * row), name, "right", color, 0, fontsize=9)
    curve.set_title("dashed: a wheel; solid: one vane", fontsize=9)
    speeds = np.linspace(0, _JET_VELOCITY, 61)

    def draw(speed: float, angle_deg: float, wheel: bool) -> str:
        arc, out = _arc(angle_deg, 0.8)
        sheet, blade = np.r_[arc, arc[-1] + 0.2 * out], _arc(angle_deg, 1.0)[0] - 0.2j
        scale = 2.1 / _JET_VELOCITY
        relative = (_JET_VELOCITY - speed) * out
        if speed < _JET_VELOCITY:
            parts.line(view, sheet.real, sheet.imag, WATER, 10.5, solid_capstyle="butt")
            _broken_arrow(view, sheet[-1], relative * scale, MUTED, "--")
            _broken_arrow(view, sheet[-1] + relative * scale + 0.12j, speed * scale, INK, ":")
            vector(view, sheet[-1], (relative + speed) * scale, FLOW)
        parts.line(view, blade.real, blade.imag, INK, 4)
        _broken_arrow(view, 0.3 - 0.6j, speed * scale, INK, ":")
        parts.label(view, (0.3, -0.65), "$U$", "below right")

        for many in (not wheel, wheel):
            swept = momentum.vane(_JET_VELOCITY, _JET_DIAMETER, angle_deg, speeds, wheel=many)
            style = (FLOW, 2) if many == wheel else (MUTED, 1.1)
            parts.line(
                curve, speeds, 100 * swept.efficiency, *style, linestyle="--" if many else "-"
            )
        vane = momentum.vane(_JET_VELOCITY, _JET_DIAMETER, angle_deg, speed, wheel=wheel)
        parts.dot(curve, speed, 100 * vane.efficiency)
        if speed >= _JET_VELOCITY:
            return "The jet never catches up with the vane, so there is no force and no power."
        caught = 1 if wheel else 1 - speed / _JET_VELOCITY
        return (
            f"{'The wheel' if wheel else 'One vane'} catches {caught:.0%} of the jet: "
            f"{vane.x:.0f} N along it, {vane.power / 1000:.1f} kW, efficiency "
            f"{vane.efficiency:.1%}. The water leaves at {abs(relative + speed):.1f} m/s."
        )

    return draw


def sudden_enlargement() -> Picture:
    """The control volume of a sudden enlargement."""
    picture = Picture(2.2)
    picture.description = (
        "A pipe widens in one step, and the jet spreads between slow eddies to fill it. On the "
        "dashed control volume, p1 acts over the whole of the large area at the step, and p2 acts "
        "back on the far end."
    )
    ax = sketch(picture.axes(), (-3.5, 8), (-1.7, 1.7))
    parts.pipe(ax, [-3, 0, 0, 7.5], 0, [1, 1, 2.4, 2.4])
    x = np.linspace(0, 4.5, 30)
    turn = np.linspace(0.3, 2 * np.pi, 30)
    for side in (1, -1):
        parts.line(ax, x, side * (0.5 + 0.7 * np.sin(np.pi * x / 9) ** 2), FLOW, 0.8)
        parts.line(ax, 0.9 + 0.5 * np.cos(turn), side * (0.88 + 0.16 * np.sin(turn)), LOSS, 0.9)
        vector(ax, -0.7 + side * 0.85j, 0.68, GRADE)
    for level in (-0.85, 0, 0.85):
        vector(ax, 6.5 + level * 1j, -0.9, GRADE)
    vector(ax, -0.7, 0.68, GRADE)
    parts.line(ax, [0.08, 5.55, 5.55, 0.08, 0.08], [-1.12, -1.12, 1.12, 1.12, -1.12], **_CUT)
    vector(ax, -2.8, 1.6, FLOW)
    vector(ax, 4.4, 0.7, FLOW)
    parts.label(ax, (-2.1, 0), "$V_1$", "above", FLOW)
    parts.label(ax, (4.75, 0), "$V_2$", "above", FLOW)
    parts.label(ax, (-0.7, 0.9), "$p_1$ over all of $A_2$", "left", GRADE)
    parts.label(ax, (6.5, 0), "$p_2$", "right", GRADE)
    parts.label(ax, (0.9, 1.2), "slow eddies", "above", LOSS)
    return picture


def hydraulic_jump(picture: Picture) -> Draw:
    """A jump in a level channel, with the total head on each side."""
    picture.description = (
        "Fast, shallow water in a level channel rises through a rough front to a slow, deep flow. "
        "The energy line is level on each side, and drops across the jump."
    )
    ax = chart(picture.axes(), "", "Height above the bed (m)", (0, 10), (0, 3.8))
    ax.set_xticks([])
    x = np.linspace(0, 10, 120)
    rise = np.sin(np.pi / 2 * np.clip((x - 3.5) / 3, 0, 1)) ** 2
    froth = 4 * rise * (1 - rise) * np.sin(14 * x)

    def draw(velocity: float, depth: float) -> str:
        possible = velocity**2 >= G * depth
        jump = momentum.hydraulic_jump(depth, velocity) if possible else None
        climb, loss = (jump.depth - depth, jump.head_loss) if jump else (0, 0)
        surface = depth + climb * (rise + 0.04 * froth)
        head = depth + bernoulli.velocity_head(velocity) - loss * rise
        parts.band(ax, x, 0, surface)
        parts.line(ax, x, surface, FLOW)
        parts.line(ax, x, head, ENERGY)
        parts.label(ax, (0.1, head[0]), "energy line", "above right", ENERGY)
        parts.arrow(ax, (1.2, depth / 2), (1.2 + velocity / 4, depth / 2))
        if jump is None:
            raise PhysicalLimit(
                f"Fr = {velocity / (G * depth) ** 0.5:.2f} is below 1. The only other depth that "
                "balances momentum is shallower and has more head, so there is no jump."
            )
        parts.arrow(ax, (7.5, jump.depth / 2), (7.5 + jump.velocity / 4, jump.depth / 2))
        parts.arrow(ax, (9.3, 0), (9.3, jump.depth), MUTED, 0.8, both=True)
        parts.label(ax, (9.3, jump.depth / 2), "$y_2$", "right")
        if head[0] - depth > 0.35:  # otherwise the energy line leaves no room
            parts.label(ax, (1.2, depth), "depth $y_1$, speed $V_1$", "above right")
        return (
            f"Fr = {jump.froude:.2f}. The water rises to {jump.depth:.2f} m, slows to "
            f"{jump.velocity:.2f} m/s and loses {loss:.2f} m, {loss / head[0]:.0%} of its head."
        )

    return draw
