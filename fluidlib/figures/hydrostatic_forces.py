"""Gates, curved walls and a barge, for lesson 16."""

import numpy as np
from matplotlib.axes import Axes

from fluidlib import hydrostatic_forces as forces
from fluidlib.figures import parts
from fluidlib.figures.palette import FLOW, GRADE, INK, LOSS, MUTED, SOLID, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.plane import arc, fill, heading, trace, vector, xy
from fluidlib.figures.scene import Draw, PhysicalLimit

_WIDTH, _HEIGHT = 2.0, 3.0  # m, of the lesson's gate
_LENGTH, _BEAM, _SIDE = 20.0, 6.0, 2.4  # m, of its barge
_MERCURY = "#d4d4d4"


def _prism(ax: Axes, top: complex, bottom: complex, level: float, scale: float) -> None:
    """The pressure on the left of a wet face, drawn `scale` long for each metre of depth."""
    face = np.linspace(top, bottom, 6)
    push = 1j * (bottom - top) / abs(bottom - top) * scale * (level - face.imag)
    fill(ax, [top, bottom, bottom - push[-1], top - push[0]], GRADE, alpha=0.18)
    trace(ax, face - push, GRADE, 1)
    for point, step in zip(face, push, strict=True):
        vector(ax, point - step, step, GRADE, 0.8)


def sloping_surface() -> Picture:
    """A gate in a sloping wall, with the symbols of the derivation."""
    picture = Picture(3.1)
    picture.description = (
        "A gate in a wall that slopes at theta. Distance s runs down the slope from O, where the "
        "wall meets the surface. The centroid C is at depth h c. The force F acts at right angles "
        "to the gate at P, further down. Seen face on, the gate is b wide and a long, with a "
        "level axis through C."
    )
    ax = sketch(picture.axes(), (-7, 5.4), (-4.6, 0.7))
    down = heading(230)
    fill(ax, [-7, 0, 5.8 * down, -7 + 5.8j * down.imag], WATER)
    parts.surface(ax, (-7, 0), 0)
    trace(ax, [-0.6 * down, 5.8 * down], MUTED, 2)
    trace(ax, [1.5 * down, 5.3 * down], INK, 4, solid_capstyle="butt")
    trace(ax, arc(0, 0.8, 180, 230), MUTED, 0.8)
    parts.label(ax, xy(1.05 * heading(205)), r"$\theta$")
    for name, along in (("O", 0), ("C", 3.4), ("P", 4.1)):
        parts.dot(ax, *xy(along * down), "white", 6, markeredgecolor=INK)
        parts.label(ax, xy(along * down), name, "below right")
    vector(ax, (4.1 - 1.9j) * down, 1.8j * down, INK, 2.4)
    parts.label(ax, xy((4.1 - 1.9j) * down), "$F$", "left")
    parts.dimension(ax, xy(0.85j * down), xy((3.4 + 0.85j) * down), "$s_c$", "below right")
    parts.dimension(ax, (3.4 * down.real, 0), xy(3.4 * down), "$h_c$", "left")
    parts.label(ax, (-1.4, -3.9), "air", color=MUTED)

    parts.box(ax, (2, 4.2), (-3.9, -0.5), SOLID, edgecolor=INK)
    parts.datum(ax, (1.6, 4.2), -2.2)
    parts.dot(ax, 3.1, -2.2, "white", 6, markeredgecolor=INK)
    parts.label(ax, (3.1, -2.2), "C", "above")
    parts.label(ax, (3.1, -2.3), "axis of $I_c$", "below")
    parts.dimension(ax, (2, -4.1), (4.2, -4.1), "$b$", "below")
    parts.dimension(ax, (4.5, -3.9), (4.5, -0.5), "$a$")
    parts.label(ax, (3.1, -0.5), "the gate, face on", "above", MUTED)
    return picture


def pressure_prism(picture: Picture) -> Draw:
    """The pressure on a rectangular gate at any depth and slope, and its resultant."""
    picture.description = (
        "A gate 2 m wide and 3 m long under water, seen edge on. Arrows of pressure grow with "
        "depth to form a trapezium. The resultant passes through its centroid, and meets the gate "
        "at P, below the gate's own centroid C. A chart gives the gap from C to P against depth."
    )
    view, curve = picture.row(1.25, 1)
    sketch(view, (-7.5, 3.6), (-9.6, 0.9))
    chart(curve, "Depth of the top edge (m)", "From C to P along the gate (m)", (0, 6), (0, 0.55))
    parts.surface(view, (-7.5, 0), 0)
    depths = np.linspace(0.001, 6, 60)

    def draw(top_depth: float, angle_deg: float) -> str:
        down, top = -heading(angle_deg), -1j * top_depth
        bottom = top + _HEIGHT * down
        wall = [0, top, bottom, bottom.real - 9.6j]
        fill(view, [*wall, -7.5 - 9.6j, -7.5], WATER)
        trace(view, [0.6j, *wall], MUTED, 2)
        _prism(view, top, bottom, 0, 0.38)
        trace(view, [top, bottom], INK, 4, solid_capstyle="butt")
        push = forces.rectangle(_WIDTH, _HEIGHT, top_depth, angle_deg)
        centre = (top + bottom) / 2
        point, step = centre + push.offset * down, 1j * down * (0.38 * push.depth + 0.9)
        vector(view, point - step, step, INK, 2.4)
        parts.label(view, xy(point - step), "$F$", "left")
        parts.dot(view, *xy(centre), "white", 6, markeredgecolor=INK)
        for name, at, aside in (("C", centre, 1 - 0.5j), ("P", point, 1 + 0.5j)):
            trace(view, [at, at + 0.8j * down * aside.conjugate()], MUTED, 0.8)
            parts.label(view, xy(at + 1.1j * down * aside.conjugate()), name)
        parts.line(curve, depths, forces.rectangle(_WIDTH, _HEIGHT, depths, angle_deg).offset, FLOW)
        parts.dot(curve, top_depth, push.offset)
        return (
            f"The force is {push.force / 1000:.1f} kN. It acts {push.depth:.3f} m down, which is "
            f"{push.offset:.3f} m along the gate from its centroid."
        )

    return draw


def tipping_gate(picture: Picture) -> Draw:
    """A pivoted gate that opens by itself when the centre of pressure climbs past the pivot."""
    picture.description = (
        "An upright gate 3 m high on a level pivot, with water on its left and a stop behind its "
        "foot. The water's force holds it shut while it acts below the pivot, and tips it open "
        "from above. A chart shows the force's height rising with the level, towards 1.5 m."
    )
    view, curve = picture.row(1.1, 1)
    sketch(view, (-5.4, 3), (-0.5, 7.4))
    chart(curve, "Water level (m)", "Height above the sill (m)", (0, 7), (0, 1.9))
    parts.ground(view, [-5.4, 3], 0)
    parts.box(view, (0, 0.35), (_HEIGHT, 7.3), SOLID, edgecolor=INK)
    parts.box(view, (0.1, 0.45), (0, 0.25), INK)
    parts.label(view, (0.45, 0), "stop", "above right")

    def push(level: np.ndarray) -> forces.PlaneForce:
        wet = np.minimum(level, _HEIGHT)
        return forces.rectangle(_WIDTH, wet, level - wet)

    levels = np.linspace(0.01, 7, 100)
    parts.line(curve, levels, levels - push(levels).depth, GRADE, 2)
    parts.label(curve, (1.2, 0.35), "centre of pressure", "right", GRADE)

    def draw(level: float, pivot: float) -> str:
        water = push(np.asarray(level))
        height = level - water.depth
        moment = round(water.force * (height - pivot) / 1000, 6)
        parts.box(view, (-5.4, 0), (0, level))
        parts.surface(view, (-5.4, 0), level)
        _prism(view, 1j * min(level, _HEIGHT), 0, level, 0.45)
        vector(view, -4 + 1j * height, 3.9, INK, 2.4)
        parts.label(view, (-4, height), "$F$", "left")
        ends = 1j * np.array([-pivot, _HEIGHT - pivot])
        trace(view, 1j * pivot + ends, INK, 4, solid_capstyle="butt")
        if moment > 0:
            trace(view, 1j * pivot + ends * heading(-35), LOSS, 2, linestyle="--")
            parts.label(view, xy(1j * pivot + ends[1] * heading(-35)), "opens", "right", LOSS)
        parts.dot(view, 0, pivot, "white", 8, markeredgecolor=INK)
        parts.datum(curve, (0, 7), pivot, "pivot")
        parts.dot(curve, level, height)
        outcome = "tips the gate open" if moment > 0 else "holds the gate shut"
        result = f"Its moment of {abs(moment):.1f} kN m {outcome}."
        return (
            f"{water.force / 1000:.1f} kN acts {height:.3f} m above the sill. "
            f"{result if moment else 'That is at the pivot: the gate is about to open.'}"
        )

    return draw


def curved_walls() -> Picture:
    """One quarter circle with the water above it, and with the water beneath it."""
    picture = Picture(2.6)
    picture.description = (
        "The same quarter-circle wall twice. On the left, water fills its hollow and pushes it "
        "outwards and down. On the right, water lies outside it and pushes inwards and up, with "
        "the weight of the water that would fill the hatched hollow."
    )
    for ax, sign in zip(picture.row(1, 1), (1, -1), strict=True):
        sketch(ax, (-1.3, 3.7), (-3.1, 0.6))
        wall = arc(0, 2, 0, -90)
        if sign > 0:
            fill(ax, [-1.3, *wall, -1.3 - 2j], WATER)
            parts.surface(ax, (-1.3, 2), 0)
            trace(ax, [0, -2j], MUTED, 1, linestyle="--")
        else:
            fill(ax, [3.7, *wall, -1.3 - 2j, -1.3 - 3.1j, 3.7 - 3.1j], WATER)
            fill(ax, [0, *wall], "white", hatch="//", edgecolor=WATER)
            parts.surface(ax, (2, 3.7), 0)
        trace(ax, [2 + 0.3j, *wall, -1.3 - 2j], INK, 2.4)
        parts.dimension(ax, (0, 0), xy(2 * heading(-20)), "$R$", "above right")
        across = (0.3 if sign > 0 else 2.6) - 4j / 3
        up = 8 / (3 * np.pi) - (0.7j if sign > 0 else 2.95j)
        vector(ax, across - (0.5 if sign > 0 else 0), sign * 0.7 + (0 if sign > 0 else -0.35), INK)
        vector(ax, up, -1.1j * sign, INK)
        parts.label(ax, xy(across - 0.5 * (sign > 0)), "$F_H$", "left" if sign > 0 else "right")
        parts.label(ax, xy(up - 0.3j * sign), "$F_V$", "right")
        ax.set_title("water above the wall" if sign > 0 else "water beneath it", fontsize=10)
    return picture


def metacentre() -> Picture:
    """A heeled box, with the wedges that move its centre of buoyancy."""
    picture = Picture(3.3)
    picture.description = (
        "The section of a box, heeled by theta. A wedge has gone under on the low side and "
        "an equal one has come out on the high side, so buoyancy has moved from B to B prime. The "
        "vertical through B prime meets the centre line at M. K, B, G and M lie up that line in "
        "this order, and the righting arm runs level from G to Z on the vertical."
    )
    ax = sketch(picture.axes(), (-5.6, 5.6), (-2.7, 2.7))
    beam, side, draught, gravity_height, heel_deg = 7, 2.6, 1.4, 1.7, 16
    turn, slope = heading(-heel_deg), np.tan(np.radians(heel_deg))
    heeled = forces.heeled_barge(beam, side, draught, gravity_height, heel_deg)
    heights = np.array([0, draught / 2, gravity_height])
    keel, centre, gravity = 1j * turn * (heights - draught)
    moved = gravity.real + heeled.righting_arm - 1j * heeled.buoyancy_depth
    top = moved.real * (1 + 1j / slope)
    half = turn * beam / 2

    parts.box(ax, (-5.6, 5.6), (-2.7, 0))
    hull = [keel - half, keel + half, *(keel + 1j * turn * side + np.array([half, -half]))]
    fill(ax, hull, SOLID, edgecolor=INK)
    for sign, text, place in ((1, "goes under", "below right"), (-1, "comes out", "above left")):
        fill(ax, [0, sign * half, sign * abs(half) / turn.real], "none", hatch="///", ec=FLOW)
        parts.label(ax, (sign * 3.7, -sign * 0.3), text, place)
    parts.line(ax, [-5.6, 5.6], [0, 0], FLOW, 1.2)
    trace(ax, [keel, top], INK, 0.8, linestyle="-.")
    trace(ax, [moved, top], GRADE, 1, linestyle=":")
    trace(ax, [gravity, moved.real + 1j * gravity.imag], INK, 2)
    parts.label(ax, (moved.real, gravity.imag), "Z", "right")
    vector(ax, moved - 1.5j, 1.4j, GRADE, 2.2)
    parts.label(ax, xy(moved - 1.4j), "buoyancy", "right")
    trace(ax, arc(top, 0.9, 270 - heel_deg, 270), INK, 0.8)
    parts.label(ax, xy(top - 0.8j), r"$\theta$", "right")
    marks = ("K", keel, "below"), ("B", centre, "left"), ("G", gravity, "above left")
    for name, at, place in (*marks, ("M", top, "right"), ("B\N{PRIME}", moved, "below right")):
        parts.dot(ax, *xy(at), "white", 6, markeredgecolor=INK)
        parts.label(ax, xy(at), name, place, gap=5)
    return picture


def heeling_barge(picture: Picture) -> Draw:
    """A box barge held at an angle of heel, beside its righting arm at every angle."""
    picture.description = (
        "The section of a heeled barge, 6 m wide and 2.4 m high. Its weight acts down through G. "
        "Buoyancy acts up through B, which has moved to the low side; M is the metacentre. A chart "
        "of righting arm against heel follows the straight estimate from GM at first, then peaks "
        "and falls."
    )
    view, curve = picture.row(1.15, 1)
    sketch(view, (-4.6, 5.6), (-5, 5.2))
    chart(curve, "Heel (°)", "Righting arm $GZ$ (m)", (0, 60), (-1, 1.5))
    parts.box(view, (-4.6, 5.6), (-5, 0))
    parts.line(view, [-4.6, 5.6], [0, 0], FLOW, 1.2)
    parts.line(curve, [0, 60], [0, 0], INK, 0.8)
    parts.label(curve, (0, -0.9), "below zero it rolls further", "right", MUTED)
    parts.label(curve, (0, 1.4), r"dashed: $GM\,\sin\theta$", "right", MUTED)
    parts.label(curve, (0, 1.22), "solid: the true arm", "right", FLOW)
    heels = np.linspace(0, 60, 31)

    def draw(heel_deg: float, gravity_height: float, mass: float) -> str:
        upright = forces.barge(_LENGTH, _BEAM, mass, gravity_height, 1025)
        if upright.draught >= _SIDE:
            raise PhysicalLimit(f"It would need a draught of {upright.draught:.2f} m, so it sinks.")
        hull = _BEAM, _SIDE, upright.draught, gravity_height
        heeled, turn = forces.heeled_barge(*hull, heel_deg), heading(-heel_deg)
        keel, gm = -1j * heeled.keel_depth, upright.metacentric_height
        corners = np.array([-1, 1, 1, -1]) * _BEAM / 2 + np.array([0, 0, 1j, 1j]) * _SIDE
        fill(view, keel + turn * corners, SOLID, edgecolor=INK, alpha=0.75)
        gravity, metacentre = keel + 1j * turn * np.array([gravity_height, gravity_height + gm])
        centre = gravity.real + heeled.righting_arm - 1j * heeled.buoyancy_depth
        trace(view, [keel, keel + 5j * turn], MUTED, 0.8, linestyle="-.")
        vector(view, gravity, -1.3j, INK, 2.2)
        vector(view, centre - 1.3j, 1.3j, GRADE, 2.2)
        trace(view, [centre, centre + 4.4j], GRADE, 0.8, linestyle=":")
        # Each letter stands on the side away from the other points' arrows.
        sides = ("above left", "right") if gm >= 0 else ("above right", "left")
        beside = "below right" if heeled.righting_arm > -1e-3 else "below left"
        marks = ("G", gravity, sides[0], "o"), ("B", centre, beside, "s")
        for name, at, side, marker in (*marks, ("M", metacentre, sides[1], "D")):
            parts.dot(view, *xy(at), "white", 6, marker=marker, markeredgecolor=INK)
            parts.label(view, xy(at), name, side, gap=6)
        parts.line(curve, heels, gm * np.sin(np.radians(heels)), MUTED, 1.2, linestyle="--")
        parts.line(curve, heels, forces.heeled_barge(*hull, heels).righting_arm, FLOW, 2)
        parts.reading(curve, heel_deg, heeled.righting_arm)
        arm = round(heeled.righting_arm, 3)
        outcome = "it rolls back" if arm > 0 else "it rolls further" if arm else "it is in balance"
        return (
            f"The draught is {upright.draught:.2f} m and GM is {gm:z.2f} m. "
            f"At {heel_deg:.0f}° the righting arm is {arm:z.3f} m: {outcome}."
        )

    return draw


def meniscus(
    ax: Axes, x: float, radius: float, ends: parts.Point, level: float, angle_deg: float
) -> None:
    """An upright tube whose liquid stands at `level` on its axis. Past 90 degrees it is mercury."""
    body, edge = (WATER, FLOW) if angle_deg < 90 else (_MERCURY, MUTED)
    turn = np.radians(90 - angle_deg) * np.linspace(-1, 1, 31)
    curve = x + 1j * level + radius / np.sin(turn[-1]) * (np.sin(turn) + 1j * (1 - np.cos(turn)))
    parts.box(ax, (x - radius, x + radius), (ends[0] + 0.1, ends[1]), "white", zorder=2.05)
    foot = x + 1j * ends[0]
    fill(ax, [foot - radius, *curve, foot + radius], body, zorder=2.1)
    trace(ax, curve, edge, 1.2, zorder=2.2)
    for wall in (x - radius, x + radius):
        parts.line(ax, [wall, wall], ends, INK, 1.4, zorder=2.2)
    trace(ax, [curve[-1], curve[-1] + 0.7 * heading(270 - angle_deg)], INK, 0.8, zorder=2.3)
    trace(ax, arc(curve[-1], 0.42, 270 - angle_deg, 270), INK, 0.8, zorder=2.3)


def capillaries() -> Picture:
    """A liquid that wets a fine tube, and one that does not."""
    picture = Picture(2.4)
    picture.description = (
        "Two fine tubes of bore d, each dipped in a liquid. Water meets the glass at a small "
        "contact angle theta, and surface tension pulls it up by h. Mercury meets it at more than "
        "a right angle, and is pulled down."
    )
    tubes = ("water on glass", 1.3, 25), ("mercury on glass", -0.7, 130)
    for ax, (title, rise, angle) in zip(picture.row(1, 1), tubes, strict=True):
        sketch(ax, (-3, 3), (-2, 2.7))
        ax.set_title(title, fontsize=10)
        parts.box(ax, (-3, 3), (-2, 0), WATER if angle < 90 else _MERCURY)
        parts.line(ax, [-3, 3], [0, 0], FLOW if angle < 90 else MUTED, 1.2)
        meniscus(ax, 0, 0.6, (-1.7, 2.1), rise, angle)
        rim = -0.6 + 1j * (rise + 0.6 * np.tan(np.radians(90 - angle) / 2))
        pull = 0.8 * heading(90 + angle)
        vector(ax, rim, pull, LOSS)
        parts.label(ax, xy(rim + pull), r"$\sigma$", "left", LOSS)
        parts.label(
            ax, (0.6, rim.imag - 0.65 if rise > 0 else rim.imag - 0.3), r"$\theta$", "right"
        )
        parts.datum(ax, (0, 1.7), rise)
        parts.dimension(ax, (1.5, 0), (1.5, rise), "$h$")
        parts.dimension(ax, (-0.6, 2.2), (0.6, 2.2), "$d$", "above")
    return picture
