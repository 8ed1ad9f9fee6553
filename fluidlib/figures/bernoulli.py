"""Lesson 02: the three heads along a pipe, round a pier, across a whirlpool and up to a pump."""

import numpy as np

from fluidlib import bernoulli, hydrostatics, kinematics, properties
from fluidlib._inputs import Array, Real
from fluidlib.figures import parts
from fluidlib.figures.palette import (
    ELEVATION,
    ENERGY,
    FLOW,
    GRADE,
    INK,
    LOSS,
    MUTED,
    SOLID,
    WATER,
)
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.plane import heading, trace, xy
from fluidlib.figures.scene import Draw, PhysicalLimit


def slug() -> Picture:
    """The forces along a streamline on a short slug of fluid."""
    picture = Picture(2.3)
    picture.description = (
        "A short slug of fluid, of length ds, lies on a streamline that climbs by dz in that "
        "length. The pressure p pushes it forward, the pressure p + dp pushes it back, and its "
        "weight acts straight down."
    )
    ax = sketch(picture.axes(), (-6, 6), (-1.9, 1.9))
    along = heading(20)

    def at(s: float, across: float = 0) -> parts.Point:
        return xy(complex(s, across) * along)

    x, y = np.transpose([at(-1.3, -0.45), at(1.3, -0.45), at(1.3, 0.45), at(-1.3, 0.45)])
    parts.shape(ax, x, y, WATER, edgecolor=INK)
    trace(ax, [-5 * along, 4.5 * along], FLOW, 0.8)
    parts.arrow(ax, at(3.6), at(4.7))
    parts.label(ax, at(4.7), "$V$, along $s$", "right", FLOW)
    parts.label(ax, at(-4.4), "streamline", "above left", FLOW)
    for side, name in ((-1, "$pA$"), (1, "$(p + dp)A$")):
        parts.arrow(ax, at(2.7 * side), at(1.3 * side), GRADE, 2.4)
        parts.label(ax, at(2.3 * side, 0.4), name, "", GRADE)
    parts.dimension(ax, at(-1.3, 0.7), at(1.3, 0.7), "$ds$", "above")
    parts.arrow(ax, (0, 0), (0, -1.5), INK, 2)
    parts.label(ax, (0, -1.4), r"weight $\rho g A\,ds$", "right")
    for x_end, level in (at(-1.3), at(1.3)):
        parts.datum(ax, (x_end, 3.6), level)
    parts.dimension(ax, (3.4, at(-1.3)[1]), (3.4, at(1.3)[1]), "$dz$")
    return picture


def streamline_heads() -> Picture:
    """Two points of a streamline, each with its three heads stacked from the datum."""
    picture = Picture(3.2)
    picture.description = (
        "A pipe climbs and narrows from point 1 to point 2. At each, elevation, pressure head and "
        "velocity head stack up to the same level energy line. At 2 the elevation and the velocity "
        "head are larger, so the pressure head is smaller and the hydraulic grade line is lower."
    )
    ax = sketch(picture.axes(), (-0.3, 12.3), (-0.2, 5.4))
    x = np.linspace(0.5, 11.5, 100)
    blend = (1 + np.tanh((x - 6) / 1.3)) / 2
    centre, grade, total = 1.1 + 1.0 * blend, 4.4 - 1.0 * blend, 4.9
    parts.pipe(ax, x, centre, 1.0 - 0.42 * blend)
    parts.line(ax, x, centre, FLOW, 0.8)
    parts.arrow(ax, (x[46], centre[46]), (x[53], centre[53]))
    parts.label(ax, (6, 1.6), "$s$", "right", FLOW, gap=15)
    parts.datum(ax, (0, 12), 0)
    parts.label(ax, (6, 0), "datum", "above", MUTED)
    parts.line(ax, x[[0, -1]], [total, total], ENERGY)
    parts.label(ax, (6, total), "energy line: total head $H$", "above", ENERGY)
    parts.line(ax, x, grade, GRADE, linestyle="--")
    parts.label(ax, (6.1, 3.6), "hydraulic\ngrade line", "below left", GRADE, gap=0)
    for n, at in ((1, 16), (2, 80)):
        parts.dot(ax, x[at], centre[at], INK, 5)
        parts.label(ax, (x[at] - 0.12, centre[at]), str(n), "above left", gap=1)
        for low, high, name, colour in (
            (0, centre[at], f"$z_{n}$", ELEVATION),
            (centre[at], grade[at], rf"$p_{n}/\rho g$", GRADE),
            (grade[at], total, f"$V_{n}^2/2g$", ENERGY),
        ):
            parts.arrow(ax, (x[at], low), (x[at], high), colour, 1.0, both=True)
            middle = 0.3 if low == 0 else (low + high) / 2
            parts.label(ax, (x[at], middle), name, "right", colour, gap=6)
    return picture


def three_heads(picture: Picture) -> Draw:
    """A 200 mm pipe with a throat that can be narrowed and raised, under a total head of 10 m."""
    picture.description = (
        "A pipe with a narrow, raised throat lies under a level energy line at 10 m. The dashed "
        "hydraulic grade line dips over the throat and recovers after it. Beside it, the three "
        "heads at the throat add up to 10 m."
    )
    total, main, level, heights = 10.0, 0.2, 2.0, (-3.5, 11.8)
    along, budget = picture.row(5, 2)
    chart(along, "Distance (m)", "Height above the datum (m)", (0, 30), heights)
    chart(budget, "Heads at the throat", "", (-0.6, 2.6), heights)
    budget.set_xticks([0, 1, 2], ["$z$", r"$p/\rho g$", "$V^2/2g$"])
    budget.tick_params(labelleft=False)
    for ax, span in ((along, (0, 30)), (budget, (-0.6, 2.6))):
        ax.grid(False)
        parts.datum(ax, span, 0)
        parts.line(ax, span, [total, total], ENERGY)
    parts.label(along, (0, total), "energy line", "above right", ENERGY)
    parts.label(along, (30, total), "hydraulic grade line (dashed)", "above left", GRADE)
    x = np.linspace(0, 30, 121)
    hump = (1 - np.cos(np.pi * np.interp(x, [5, 14, 16, 25], [0, 1, 1, 0]))) / 2
    inlet, middle = 10, 60

    def draw(flow: float, throat: float, height: float) -> str:
        diameter, z = main + (throat - main) * hump, level + (height - level) * hump
        velocity = kinematics.mean_velocity(flow, diameter)
        point = bernoulli.point_on_streamline(total, velocity, z)
        grade, half = z + point.pressure_head, 3 * diameter
        parts.band(along, x, z - half, z + half)
        parts.line(along, np.r_[x, np.nan, x], np.r_[z - half, np.nan, z + half], INK, 1.3)
        parts.arrow(along, (26, level), (29, level))
        for at in (inlet, middle):
            if grade[at] > z[at] + half[at]:
                tube = x[at] - 0.25, x[at] + 0.25
                parts.box(along, tube, (z[at] + half[at], grade[at]), WATER, edgecolor=FLOW)
        if point.cavitates.any():
            parts.dot(along, x[middle], height, LOSS, 16, marker="*")
            raise PhysicalLimit(
                f"The throat would need a pressure head of {point.pressure_head[middle]:.1f} m, "
                "and water at 20 °C boils at -10.1 m. Widen it, lower it or cut the flow."
            )
        parts.line(along, x, grade, GRADE, 1.8, linestyle="--")
        steps = [0, height, grade[middle], total]
        for n, colour in enumerate((ELEVATION, GRADE, ENERGY)):
            parts.box(budget, (n - 0.35, n + 0.35), (steps[n], steps[n + 1]), colour, alpha=0.3)
            parts.arrow(budget, (n, steps[n]), (n, steps[n + 1]), colour, 2)
        pressure = point.pressure[middle]
        return (
            f"Throat: elevation {height:.2f} m, pressure head {point.pressure_head[middle]:.2f} m, "
            f"velocity head {point.velocity_head[middle]:.2f} m. The pressure is "
            f"{pressure / 1e3:.1f} kPa{', below atmospheric' if pressure < 0 else ''}."
        )

    return draw


def _past_pier(x: Array | float) -> tuple[Real, Real]:
    """Offset, and speed over the stream's, along the streamline that hits a pier of radius 1."""
    offset = np.sqrt(np.maximum(1 - np.square(x), 0))
    return offset, np.where(offset > 0, 2 * offset, 1 - 1 / np.maximum(np.square(x), 1))


def pier(picture: Picture) -> Draw:
    """Ideal flow towards a round pier, and the pressure along the streamline that meets it."""
    picture.description = (
        "Streamlines part round a circular pier, seen from above. Along the thick one that meets "
        "the nose, a chart shows the pressure rise to a peak at the stagnation point, then fall to "
        "three times as far below the stream's at the flank."
    )
    plan, graph = picture.row(1, 1)
    sketch(plan, (-4.1, 1.6), (-2.4, 2.4))
    chart(graph, "Position, $x$ (m)", "Pressure above the stream's (kPa)", (-4.1, 0.1), (-15, 6))
    graph.set_yticks(range(-15, 7, 3))
    parts.datum(graph, (-4.1, 0.1), 0)
    parts.box(plan, (-4.1, 1.6), (-2.4, 2.4), WATER)
    x, y = np.meshgrid(np.linspace(-4.1, 0, 160), np.linspace(-2.4, 2.4, 160))
    stream_function = y * (1 - 1 / np.maximum(x**2 + y**2, 1))
    levels = np.r_[-np.arange(0.3, 2.4, 0.3)[::-1], np.arange(0.3, 2.4, 0.3)]
    plan.contour(x, y, stream_function, levels, colors=FLOW, linewidths=0.6, linestyles="-")
    parts.shape(plan, [0, 1.6, 1.6, 0], [1, 1.45, -1.45, -1], LOSS, alpha=0.25)
    parts.label(plan, (1.0, 1.35), "wake", "above", LOSS)
    rim = np.exp(1j * np.linspace(0, 2 * np.pi, 90))
    parts.shape(plan, rim.real, rim.imag, SOLID, edgecolor=INK, zorder=2.1)
    parts.label(plan, (0, 0), "pier")
    path = np.r_[np.linspace(-4, -1, 60), -np.cos(np.linspace(0, np.pi / 2, 40))]
    offsets, speedup = _past_pier(path)
    parts.line(plan, path, offsets, GRADE, 2, zorder=2.2)

    def draw(speed: float, position: float) -> str:
        offset, ratio = _past_pier(position)
        local, ram = speed * ratio, bernoulli.dynamic_pressure(speed)
        rise = (ram - bernoulli.dynamic_pressure(speed * speedup)) / 1e3
        here = (ram - bernoulli.dynamic_pressure(local)) / 1e3
        for row in (-2.1, 2.1):
            parts.arrow(plan, (-4, row), (-4 + 0.5 * speed, row), width=2.2)
        parts.dot(plan, position, offset, INK, 7)
        parts.line(graph, path, rise, GRADE, 2)
        parts.dot(graph, position, here, INK, 7)
        place = " This is the stagnation point." if ratio < 1e-6 else ""
        return (
            f"At the probe the water moves at {local:.2f} m/s, and its pressure is "
            f"{abs(here):.2f} kPa {'below' if here < 0 else 'above'} the stream's.{place}"
        )

    return draw


def whirlpool(picture: Picture) -> Draw:
    """A section through a vortex whose core turns like a solid and whose outskirts do not spin."""
    picture.description = (
        "A slice through a whirlpool, whose surface dips towards the axis. The dashed line of "
        "total head is level outside the shaded core, and falls inside it to touch the surface on "
        "the axis."
    )
    still, reach = 0.5, 1.0
    ax = chart(picture.axes(), "Distance from the axis (m)", "Height (m)", (-1, 1), (0, 0.62))
    ax.grid(False)
    parts.label(ax, (-1, 0.55), "dashed: total head", "above right", ENERGY)
    parts.label(ax, (1, 0.55), "solid: water surface", "above left", FLOW)
    r = np.linspace(-reach, reach, 401)

    def draw(core: float, speed: float) -> str:
        velocity = speed * np.minimum(abs(r) / core, core / np.maximum(abs(r), core))
        kinetic, dip = bernoulli.velocity_head(velocity), 2 * bernoulli.velocity_head(speed)
        surface = np.where(abs(r) < core, still - dip + kinetic, still - kinetic)
        parts.band(ax, r, 0, surface)
        inside = np.linspace(-core, core, 60)
        parts.band(ax, inside, 0, np.interp(inside, r, surface), LOSS, alpha=0.2)
        parts.line(ax, r, surface, FLOW, 1.8)
        parts.line(ax, r, surface + kinetic, ENERGY, 1.8, linestyle="--")
        parts.label(ax, (0, 0), "core", "above", LOSS)
        return (
            f"Total head is {still:.2f} m on every streamline outside the core, "
            f"and {still - dip:.2f} m on the axis."
        )

    return draw


def suction(picture: Picture) -> Draw:
    """A pump drawing from a river through a 120 mm pipe, and the pressure at its inlet."""
    picture.description = (
        "A pump stands above a river, with point 1 on the surface and point 2 at its inlet. A "
        "chart shows the inlet's absolute pressure fall ever faster as the flow rises, until it "
        "meets the vapour pressure at the largest possible flow."
    )
    diameter = 0.12
    bank, graph = picture.row(2, 3)
    sketch(bank, (0, 9), (-2, 11.2))
    chart(graph, "Flow (L/s)", "Inlet pressure (kPa absolute)", (0, 155), (0, 112))
    parts.box(bank, (0, 9), (-2, 0), WATER)
    parts.surface(bank, (0, 9), 0)
    parts.label(bank, (7.6, 0), "1", "below")
    parts.dot(bank, 7.6, 0, INK, 4)
    atmosphere = hydrostatics.absolute_pressure(0) / 1e3
    parts.datum(graph, (0, 155), atmosphere, "atmosphere")
    parts.label(graph, (150, atmosphere), "star: the water boils", "above left", LOSS)

    def draw(flow: float, lift: float, temperature: float) -> str:
        density = properties.water_density(temperature)
        vapour = properties.vapour_pressure(temperature) / 1e3
        flows = np.r_[np.linspace(0, 0.155, 60), flow]
        velocities = kinematics.mean_velocity(flows, diameter)
        gauge = bernoulli.point_on_streamline(0, velocities, lift, density).pressure / 1e3
        curve, inlet = gauge + atmosphere, gauge[-1] + atmosphere
        parts.pipe(bank, [4, 4, 8.2], [-1.3, lift, lift], 0.5)
        parts.arrow(bank, (7.3, lift), (8.9, lift))
        parts.machine(bank, (6.2, lift))
        parts.label(bank, (4.6, lift + 0.25), "2", "above")
        parts.dimension(bank, (2.9, 0), (2.9, lift), "", "left")
        parts.label(bank, (2.9, max(lift / 2, 1)), f"{lift:.1f} m", "left")
        parts.box(graph, (0, 155), (0, vapour), LOSS, alpha=0.3)
        parts.line(graph, 1e3 * flows[:-1], curve[:-1], GRADE, 2)

        boiling = 1e3 * (vapour - atmosphere)
        possible = bernoulli.total_head(boiling, 0, lift, density) < 0
        fastest = bernoulli.velocity_on_streamline(0, boiling, lift, density) if possible else 0
        most = 1e3 * kinematics.volume_flow(fastest, diameter)
        if possible:
            parts.dot(graph, most, vapour, LOSS, 12, marker="*")
        limit = f"No pump can draw more than {most:.1f} L/s here."
        if inlet < vapour:
            parts.line(graph, [1e3 * flow] * 2, [0, atmosphere], LOSS, 1.2, linestyle=":")
            parts.dot(bank, 4.6, lift, LOSS, 14, marker="*")
            raise PhysicalLimit(
                f"The water boils at the inlet, at {vapour:.1f} kPa absolute. "
                + (limit if possible else "Even at rest it cannot stand this high.")
            )
        parts.dot(graph, 1e3 * flow, inlet, GRADE, 8)
        parts.dot(bank, 4.6, lift, INK, 4)
        return f"The inlet is at {gauge[-1]:.1f} kPa gauge, or {inlet:.1f} kPa absolute. {limit}"

    return draw
