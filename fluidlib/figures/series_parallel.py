"""Figures for the lesson on pipes in series and in parallel."""

import numpy as np

from fluidlib import kinematics, pipes
from fluidlib.figures import grade_lines, keys, parts
from fluidlib.figures.palette import FLOW, INK, LOSS, MACHINE, MUTED
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw
from fluidlib.parts import Entry, Exit, Parallel, Part, Pipe, Reservoir, SectionChange
from fluidlib.pipeline import Pipeline

PLACES = ("first", "in the middle", "last")
"""Where the adjustable pipe of `in_series` can lie."""


def layouts() -> Picture:
    """Three pipes in series, beside two in parallel."""
    picture = Picture(2.3)
    picture.description = (
        "Left: three pipes of resistances k1, k2 and k3 end to end, which carry one flow and "
        "whose losses add. Right: two pipes side by side between junctions at heads H1 and H2, "
        "which lose one head and whose flows add."
    )
    left, right = (sketch(ax, (0, 10), (-3.1, 3.1)) for ax in picture.row(1, 1))
    parts.pipe(left, [1.2, 4, 4, 6.4, 6.4, 9], 0, [0.9, 0.9, 0.5, 0.5, 1.2, 1.2])
    for number, x in enumerate((2.6, 5.2, 7.7), 1):
        parts.label(left, (x, 0.7), f"$k_{number}$", "above")
        parts.label(left, (x, -0.7), f"$h_{number}$", "below", LOSS)
    parts.label(left, (5, -2.8), "series: one flow, and the losses add")
    for side, bore, number in (1, 0.7, 1), (-1, 0.45, 2):
        parts.pipe(right, [2.4, 3.6, 6.6, 7.8], side * np.array([0, 1.3, 1.3, 0]), bore)
        parts.arrow(right, (4.4, side * 1.3), (5.8, side * 1.3), width=1.2)
        name = f"$k_{number},\\ Q_{number}$"
        parts.label(right, (5.1, side * 1.3 + bore / 2), name, "above", gap=2)
    for ends in [1.2, 2.4], [7.8, 9]:
        parts.pipe(right, ends, 0, 0.8)
    for x, name in (2.4, "$H_1$"), (7.8, "$H_2$"):
        parts.dot(right, x, 0, "white", 24, markeredgecolor=INK)
        parts.label(right, (x, 0), name)
    parts.label(right, (5, -2.8), "parallel: one loss, and the flows add")
    for ax in left, right:
        parts.arrow(ax, (0.1, 0), (1.1, 0), width=2)
        parts.label(ax, (0.5, 0.2), "$Q$", "above", FLOW)
    return picture


def in_series(picture: Picture) -> Draw:
    """Grade lines along three pipes between two reservoirs."""
    picture.description = (
        "Three pipes in series between reservoirs 18 m apart in level, with the loss of each "
        "written under it. The energy line is steepest over the narrowest pipe."
    )
    upper, lower = 23, 5
    ax = grade_lines.frame(picture.axes(), 1020, (-6, 26), suction=False)

    def draw(diameter: float, place: str, minor_losses: bool) -> str:
        chain = [
            Pipe(450, 0.3, friction_factor=0.03, name="300 mm"),
            Pipe(315, 0.4, friction_factor=0.0288, name="400 mm"),
        ]
        chain.insert(PLACES.index(place), Pipe(255, diameter, friction_factor=0.0312, name="short"))
        route: list[Part] = list(chain)
        if minor_losses:
            route = [
                Entry(),
                chain[0],
                SectionChange(),
                chain[1],
                SectionChange(),
                chain[2],
                Exit(),
            ]
        solved = Pipeline(Reservoir(upper), *route, Reservoir(lower)).solve()
        grade_lines.draw(ax, solved, widest=0.4)
        for pipe in chain:
            part = solved[pipe.name]
            middle = part.distance - pipe.length / 2
            parts.label(ax, (middle, -2.2), f"{pipe.diameter * 1e3:.0f} mm")
            parts.label(ax, (middle, -4.3), f"loses {part.head_loss:.1f} m", color=LOSS)
        share = solved["short"].head_loss / (upper - lower)
        return (
            f"Q = {solved.flow * 1e3:.1f} L/s. The short pipe is a quarter of the length and takes "
            f"{share:.0%} of the head."
        )

    return draw


def in_parallel(picture: Picture) -> Draw:
    """Two branches that share a flow, and the curves that say how."""
    picture.description = (
        "Two branches, A and B, between the same junctions, beside their curves of head loss "
        "against flow. A third curve adds their flows, and a level line through the total flow "
        "picks out the flow of each."
    )
    left, right = picture.row(1, 1)
    sketch(left, (0, 10), (-5.2, 3.8))
    chart(right, "Flow (L/s)", "Head loss (m)", (0, 100), (0, 14))
    first = Pipe(400, 0.2, friction_factor=0.02, name="A")
    heads = np.linspace(0, 14**0.5, 50) ** 2

    def flows(pipe: Pipe) -> np.ndarray:
        size = {"length": pipe.length, "diameter": pipe.diameter}
        return 1e3 * np.sqrt(heads / pipes.resistance(**size, friction_factor=0.02))

    parts.line(right, flows(first), heads, FLOW)
    styles = ("A", FLOW, "-"), ("B", MACHINE, "-."), ("A + B", INK, "--")
    keys.above(right, [keys.stroke(*style) for style in styles])
    parts.label(left, (5, 2.1), "A: 400 m of 200 mm", "above")
    for ends in [0, 1.4], [8.6, 10]:
        parts.pipe(left, ends, 0, 0.8)

    def draw(diameter: float, length: float, flow: float) -> str:
        second = Pipe(length, diameter, friction_factor=0.02, name="B")
        solved = Pipeline(Reservoir(), Parallel(first, second), Reservoir(0)).solve(flow=flow)
        a, b, head = solved["A"], solved["B"], solved.head_loss
        parts.line(right, flows(second), heads, MACHINE, linestyle="-.")
        parts.line(right, flows(first) + flows(second), heads, INK, linestyle="--")
        parts.line(right, [0, flow * 1e3, flow * 1e3], [head, head, 0], LOSS, 0.9)
        for part_flow, colour in (a.flow, FLOW), (b.flow, MACHINE), (flow, INK):
            parts.dot(right, part_flow * 1e3, head, colour)

        depth = -1.3 - 2.2 * length / 1600
        for y, pipe, part, colour in (1.7, first, a, FLOW), (depth, second, b, MACHINE):
            parts.pipe(left, [1.4, 2.4, 7.6, 8.6], [0, y, y, 0], 4 * pipe.diameter)
            reach = 30 * part.flow
            parts.arrow(left, (5 - reach, y), (5 + reach, y), colour, 2)
        parts.dot(left, [1.4, 8.6], [0, 0], "white", 30, markeredgecolor=INK)
        for x, name in (1.4, "$H_1$"), (8.6, "$H_2$"):
            parts.label(left, (x, 0), name)
        parts.label(left, (5, 0.7), f"{a.flow * 1e3:.1f} L/s")
        parts.label(left, (5, depth + 2 * diameter), f"{b.flow * 1e3:.1f} L/s", "above")
        size = f"B: {length:.0f} m of {diameter * 1e3:.0f} mm"
        parts.label(left, (5, depth - 2 * diameter), size, "below")
        areas = kinematics.area([first.diameter, diameter])
        return (
            f"Both branches lose {head:.2f} m. B has {areas[1] / areas.sum():.0%} of the area and "
            f"carries {b.flow / flow:.0%} of the flow, at {b.velocity:.2f} m/s against A's "
            f"{a.velocity:.2f} m/s."
        )

    return draw


def looping(picture: Picture) -> Draw:
    """The flow gained by laying a second pipe beside part of a main."""
    picture.description = (
        "A main between two reservoirs with a second pipe beside part of it. The energy line is "
        "flatter along the loop and steeper elsewhere. Below, the gain in flow against the share "
        "looped is a curve that starts slowly and steepens, beside the councillor's straight line."
    )
    length, diameter, factor, upper, lower = 6000, 0.3, 0.02, 35, 5
    top, curve = picture.column(1, 1)
    grade_lines.frame(top, length, (-9, 39), suction=False)
    parts.line(top, [0, length], [upper, lower], MUTED, 0.9, linestyle=":")
    parts.label(top, (length, 33), "dotted: before looping", "left", MUTED)
    chart(curve, "Share of the main that is looped (%)", "Gain in flow (%)", (0, 100), (0, 112))
    parts.line(curve, [0, 100], [0, 100], MUTED, 1, linestyle="--")
    keys.above(
        curve, [keys.stroke("true gain", FLOW), keys.stroke("the councillor's rule", MUTED, "--")]
    )
    shares = np.linspace(0, 1, 51)
    before = pipes.flow_for_head(
        head_loss=upper - lower, length=length, diameter=diameter, friction_factor=factor
    )

    def main(metres: float, bore: float = diameter) -> list[Part]:
        return [Pipe(metres, bore, friction_factor=factor)] if metres > 1e-6 else []

    def draw(looped: float, new_diameter: float, position: float) -> str:
        single = (1 - looped) * length
        both = main(looped * length), main(looped * length, new_diameter)
        loop = [Parallel(*both)] if looped else []
        route = [*main(position * single), *loop, *main((1 - position) * single)]
        solved = Pipeline(Reservoir(upper), *route, Reservoir(lower)).solve()
        grade_lines.draw(top, solved, widest=0.4)

        in_old_pipe = 1 / (1 + (new_diameter / diameter) ** 2.5)
        gains = (1 - shares + shares * in_old_pipe**2) ** -0.5 - 1
        gain = max(solved.flow / before - 1, 0)
        parts.line(curve, 100 * shares, 100 * gains, FLOW)
        at = parts.reading(curve, 100 * looped, 100 * gain)
        side = "above right" if looped < 0.05 else "above left" if gain < 1.01 else "left"
        if gain > 0.18 and looped < 0.92:
            side = "below right"  # away from the councillor's line
        parts.label(curve, at, f"{gain:.0%}", side, gap=7)
        return (
            f"{looped * length / 1e3:.2f} km of new {new_diameter * 1e3:.0f} mm pipe takes the "
            f"flow from {before * 1e3:.1f} to {solved.flow * 1e3:.1f} L/s, a gain of {gain:.0%}."
        )

    return draw
