"""Free jets: from a hole in a tank, and from a nozzle aimed at a target."""

import numpy as np

from fluidlib import jets, kinematics
from fluidlib._inputs import Array
from fluidlib.constants import G
from fluidlib.figures import parts
from fluidlib.figures.palette import ENERGY, FLOW, GRADE, INK, LOSS, MUTED, SOLID, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw

TARGET_RADIUS = 0.3  # m
FULL_LEVEL = 1.2  # m
TANK_WIDTH = 0.5  # m, and square in plan
HOLE_CD = 0.61
LONGEST_TIME = 640.0  # s


def holed_tank() -> Picture:
    """A streamline from the surface of a tank to the neck of the jet."""
    picture = Picture(2.9)
    picture.description = (
        "An open tank with a hole at a depth h, and a height z0 above the ground. A streamline "
        "runs from point 1 on the surface to point 2 in the neck of the jet, just outside the "
        "hole. The jet curves down and lands a distance x away."
    )
    ax = sketch(picture.axes(), (-5.5, 7.5), (-0.7, 4.7))
    parts.ground(ax, [-5.5, 7.5], 0)
    parts.tank(ax, (-4, 0), (0, 4.4), 4)
    x, z = _path(jets.torricelli(2.3), 0, 1.7)
    half = 0.13 + 0.1 * np.exp(-x / 0.12)
    parts.band(ax, x, np.maximum(z - half, 0), z + half, edgecolor=FLOW, linewidth=0.8)
    parts.box(ax, (-0.06, 0.04), (1.5, 1.9), zorder=2.1)
    turn = np.linspace(0, np.pi / 2, 30)
    streamline = np.r_[-2 * np.cos(turn), 0.5], np.r_[4 - 2.3 * np.sin(turn), 1.67]
    parts.line(ax, *streamline, FLOW, 1, linestyle="--", zorder=2.2)
    parts.dot(ax, [-2, 0.5], [4, 1.67], size=5)
    parts.label(ax, (-2, 4), "1", "above")
    parts.label(ax, (0.5, 1.9), "2: vena contracta", "above right")
    parts.datum(ax, (-4.6, 0), 1.7)
    parts.dimension(ax, (-4.4, 1.7), (-4.4, 4), "$h$", "left")
    parts.dimension(ax, (-4.4, 0), (-4.4, 1.7), "$z_0$", "left")
    parts.dimension(ax, (0, -0.2), (x[-1], -0.2), "$x$", "below")
    parts.label(ax, (2.9, 1.2), "atmospheric pressure all round", "right", MUTED)
    return picture


def raised_nozzle() -> Picture:
    """A jet from a raised nozzle, with the three heads along its path."""
    picture = Picture(3.3)
    picture.description = (
        "A jet leaves a nozzle at a height z0 and an angle theta, and follows a parabola to the "
        "ground. The level energy line is one velocity head above the nozzle. The jet's summit "
        "falls short of it by the velocity head of the horizontal motion."
    )
    ax = sketch(picture.axes(), (-2.5, 13.5), (-1, 6.5))
    speed, angle, height = 9.0, np.radians(55), 1.6
    flight, total = jets.flight(speed, angle, height), height + speed**2 / (2 * G)
    parts.ground(ax, [-2.5, 13.5], 0)
    parts.line(ax, *_path(speed, angle, height), FLOW, 3)
    parts.line(ax, [-0.35, 0], [height - 0.5, height], INK, 6)
    parts.line(ax, [0, flight.range + 1], [total] * 2, ENERGY, 1.8)
    parts.label(ax, (flight.range + 1, total), "energy line", "right", ENERGY)
    parts.datum(ax, (-1.2, 1.8), height)
    parts.datum(ax, (-1.2, 0), total)
    parts.label(ax, (0.45, height), r"$\theta$", "above right", gap=3)
    parts.dimension(ax, (-1, 0), (-1, height), "$z_0$", "left")
    parts.dimension(ax, (-1, height), (-1, total), "$V^2/2g$", "left")
    summit = speed**2 * np.sin(2 * angle) / (2 * G)
    parts.dimension(ax, (summit, 0), (summit, flight.peak_height), r"$z_\mathrm{max}$")
    parts.dimension(ax, (summit, flight.peak_height), (summit, total), r"$(V\cos\theta)^2/2g$")
    parts.dimension(ax, (0, -0.25), (flight.range, -0.25), "range", "below")
    return picture


def aimed_jet(picture: Picture) -> Draw:
    """A jet, a target, and the envelope of all the jets of that speed."""
    picture.description = (
        "A jet, drawn thick, flies from a nozzle towards a target. A dashed curve bounds all that "
        "it can reach at this speed. When shown, two thin curves pass through the target: a direct "
        "shot and a lob."
    )
    ax = chart(picture.axes(), "Distance (m)", "Height (m)", (-2, 36), (-1.1, 23))
    ax.set_aspect("equal")
    parts.ground(ax, [-2, 36], 0)

    def draw(
        angle: float, speed: float, height: float, distance: float, target: float, reveal: bool
    ) -> str:
        best = jets.best_angle(speed, height)
        longest, head = jets.flight(speed, best, height).range, speed**2 / (2 * G)
        reach = np.linspace(0, longest, 60)
        parts.line(ax, reach, height + head - reach**2 / (4 * head), LOSS, 1.2, linestyle="--")
        parts.label(ax, (0, height + head), "limit of reach", "above right", LOSS)
        parts.line(ax, *_path(speed, angle, height), FLOW, 3)
        parts.line(ax, [0, 0], [0, height], MUTED, 3)
        parts.line(ax, [-0.8 * np.cos(angle), 0], [height - 0.8 * np.sin(angle), height], INK, 5)

        rise = target - height
        over = distance * np.tan(angle) - distance**2 / (4 * head * np.cos(angle) ** 2) - rise
        landing = jets.flight(speed, angle, height).range
        hit = abs(over) <= TARGET_RADIUS
        parts.dot(ax, distance, target, GRADE if hit else "none", 10, markeredgecolor=INK)
        # Keep the label on the side that the jet does not pass, and off the lob that hits.
        side = "below left" if target > 2 and over > -TARGET_RADIUS else "above right"
        parts.label(ax, (distance, target), "target", side, gap=7)
        if hit:
            verdict = "A hit."
        elif landing < distance:
            verdict = "It falls short."
        else:
            verdict = f"It passes {abs(over):.1f} m {'above' if over > 0 else 'below'} the target."
        words = f"The jet lands {landing:.2f} m out. {verdict}"
        least = jets.least_speed(distance, rise)
        if speed < least:
            return f"{words} No angle hits the centre: that takes at least {least:.1f} m/s."
        if not reveal:
            return words
        aim = jets.angles_to_hit(distance, rise, speed)
        for answer in (aim.low, aim.high):
            parts.line(ax, *_path(speed, answer, height), GRADE, 1.2)
        return (
            f"{words} The hits are at {np.degrees(aim.low):.1f}° and {np.degrees(aim.high):.1f}°."
        )

    return draw


def draining_tank(picture: Picture) -> Draw:
    """A holed tank on a stand, its jet, and its level against time."""
    picture.description = (
        "Left: a holed tank and its jet. Thin jets from five heights, when shown, land farthest "
        "from half way between the surface and the ground. Right: the depth falls quickly and then "
        "slowly, and reaches the hole in twice the time of a dashed line that keeps up the first "
        "rate."
    )
    yard, record = picture.row(1.3, 1)
    chart(yard, "Distance from the wall (m)", "Height (m)", (-0.65, 2.35), (-0.08, 2.4))
    yard.set_aspect("equal")
    chart(record, "Time (s)", "Depth of water (m)", (0, LONGEST_TIME + 10), (0, 1.42))
    parts.ground(yard, [-0.65, 2.35], 0)
    parts.label(record, (LONGEST_TIME, 1.42), "dashed: at the first rate", "below left", MUTED)

    def draw(time: float, hole: float, diameter: float, stand: float, compare: bool) -> str:
        vessel = (TANK_WIDTH**2, diameter, HOLE_CD)
        start = FULL_LEVEL - hole
        head = jets.draining_head(time, start, *vessel)
        finish = jets.drain_time(start, 0, *vessel)
        level = stand + hole + head

        parts.box(yard, (-TANK_WIDTH + 0.05, -0.05), (0, stand), SOLID, edgecolor=MUTED)
        parts.tank(yard, (-TANK_WIDTH, 0), (stand, stand + FULL_LEVEL + 0.1), level)
        parts.dot(yard, 0, stand + hole, WATER, 5, markeredgecolor=INK)
        if compare:
            heights = stand + (level - stand) * np.array([[0.1], [0.3], [0.5], [0.7], [0.9]])
            share = np.r_[np.linspace(0, 1, 20), np.nan]
            x, z = jets.hole_range(level - heights, heights) * share, heights * (1 - share**2)
            parts.line(yard, x.ravel(), z.ravel(), MUTED, 0.6)
        times = np.linspace(0, LONGEST_TIME, 161)
        parts.line(record, times, hole + jets.draining_head(times, start, *vessel), FLOW, 2)
        parts.line(record, [0, finish / 2], [FULL_LEVEL, hole], MUTED, 1.2, linestyle="--")
        parts.dot(record, time, hole + head, FLOW)
        if head == 0:
            return f"The surface reached the hole after {finish:.0f} s, and the jet stopped."
        speed = jets.torricelli(head)
        parts.line(yard, *_path(speed, 0, stand + hole), FLOW, 110 * diameter)
        litres = 1e3 * HOLE_CD * kinematics.area(diameter) * speed
        return (
            f"With {head:.2f} m of water above the hole, {litres:.2f} L/s leaves at {speed:.2f} "
            f"m/s and lands {jets.hole_range(head, stand + hole):.2f} m out. "
            f"It stops at {finish:.0f} s."
        )

    return draw


def _path(speed: float, angle: float, height: float) -> tuple[Array, Array]:
    """Points along a jet, from its nozzle to the ground."""
    times = np.linspace(0, jets.flight(speed, angle, height).time, 70)
    return jets.position(times, speed, angle, height)
