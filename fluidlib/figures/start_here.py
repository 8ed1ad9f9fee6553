"""Lesson 00: the properties of water, and pressure in a liquid at rest."""

import numpy as np

from fluidlib import bernoulli, hydrostatics, properties
from fluidlib.figures import parts
from fluidlib.figures.palette import FLOW, GRADE, INK, LOSS, MACHINE, MUTED, SOLID, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw, PhysicalLimit


def sheared_film() -> Picture:
    """A plate dragged over a film of liquid, which defines viscosity."""
    picture = Picture(1.8)
    picture.description = (
        "A film of liquid between a fixed floor and a plate that is pulled to the right. The "
        "velocity u grows in a straight line with the height y, from zero at the floor to the "
        "plate's speed."
    )
    ax = sketch(picture.axes(), (-0.5, 12.5), (-0.5, 2.7))
    parts.box(ax, (1, 9), (0, 1.8), WATER)
    for faces, name in (((-0.45, 0), "fixed floor"), ((1.8, 2.25), "sliding plate")):
        parts.box(ax, (1, 9), faces, SOLID, edgecolor=INK)
        parts.label(ax, (7.6, sum(faces) / 2), name, fontsize=9)
    parts.line(ax, [3, 3, 6.2], [1.8, 0, 1.8], FLOW, 0.9)
    for y in (0.4, 0.8, 1.2, 1.6):
        parts.arrow(ax, (3, y), (3 + 3.2 * y / 1.8, y), width=1.2)
    parts.label(ax, (4.9, 0.8), "$u(y)$", "right", FLOW)
    parts.arrow(ax, (9, 2.02), (10.2, 2.02), INK, 2)
    parts.label(ax, (10.2, 2.02), r"pull, $\tau A$", "right")
    parts.arrow(ax, (0.5, 0), (0.5, 1.3), MUTED, 0.8)
    parts.label(ax, (0.5, 1.3), "$y$", "above")
    return picture


def depth_and_zeros() -> Picture:
    """The forces on a column of still liquid, beside the two zeros of pressure."""
    picture = Picture(2.9)
    picture.description = (
        "Left: a column of still liquid of height h. Pressure p1 pushes down on its top, its "
        "weight pulls down, and p2 pushes up on its base. Right: absolute pressure is measured up "
        "from a perfect vacuum, and gauge pressure from the atmosphere, so it is positive in a "
        "main and negative in a straw."
    )
    column, scale = picture.row(2, 3)
    sketch(column, (-0.2, 5.2), (-0.2, 5.2))
    parts.tank(column, (0, 5), (0, 4.9), 4.4)
    parts.box(column, (1.6, 2.8), (1.3, 3.3), "white", edgecolor=INK, alpha=0.7)
    parts.arrow(column, (2.2, 4.0), (2.2, 3.3), GRADE, 2)
    parts.label(column, (2.3, 3.8), "$p_1 A$", "right", GRADE)
    parts.arrow(column, (2.2, 0.15), (2.2, 1.3), GRADE, 2)
    parts.label(column, (2.3, 0.6), "$p_2 A$", "right", GRADE)
    parts.arrow(column, (2.2, 2.6), (2.2, 2.05), INK, 2)
    parts.label(column, (2.8, 2.3), r"weight $\rho g h A$", "right")
    parts.dimension(column, (1.2, 1.3), (1.2, 3.3), "$h$", "left")

    sketch(scale, (0, 8), (-0.6, 5.0), to_scale=False)
    for level, name in ((0, "perfect vacuum"), (2.5, "atmosphere")):
        parts.line(scale, [0.3, 8], [level, level], MUTED, 1)
        parts.label(scale, (8, level), name, "above left", MUTED)
    for x, level, name, side in (
        (2.0, 4.4, "in a main", "above"),
        (5.3, 1.3, "in a straw", "right"),
    ):
        parts.line(scale, [x - 0.5, x + 0.5], [level, level], INK, 2)
        parts.label(scale, (x + 0.5 * (side == "right"), level), name, side)
    for x, zero, level, name, side, colour in (
        (1.8, 0, 4.4, r"$p_\mathrm{abs}$", "left", FLOW),
        (2.2, 2.5, 4.4, "$p > 0$", "right", GRADE),
        (5.1, 0, 1.3, r"$p_\mathrm{abs}$", "left", FLOW),
        (5.1, 2.5, 1.3, "$p < 0$", "left", GRADE),
    ):
        parts.arrow(scale, (x, zero), (x, level), colour)
        parts.label(scale, (x, (zero + level) / 2 if zero else 0.6), name, side, colour)
    return picture


def water(picture: Picture) -> Draw:
    """Density, viscosity and vapour pressure of water against temperature."""
    picture.description = (
        "Three charts for water from 0 to 100 °C. Density hardly falls, viscosity falls sixfold, "
        "and vapour pressure climbs ever more steeply. A star marks boiling, where the vapour "
        "pressure meets the air's pressure."
    )
    temperatures = np.linspace(0, 100, 201)
    curves = (
        (properties.water_density, 1, "Density (kg/m³)", (0, 1100)),
        (properties.water_viscosity, 1e3, "Viscosity (mPa s)", (0, 2)),
        (properties.vapour_pressure, 1e-3, "Vapour pressure (kPa absolute)", (0, 115)),
    )
    panels = picture.row(1, 1, 1)
    for ax, (function, scale, name, limits) in zip(panels, curves, strict=True):
        chart(ax, "Temperature (°C)", name, (0, 100), limits)
        parts.line(ax, temperatures, scale * function(temperatures), FLOW, 2)
    vapour = properties.vapour_pressure(temperatures)

    def draw(temperature: float, altitude: float) -> str:
        air = properties.atmospheric_pressure(altitude)
        boiling = np.interp(air, vapour, temperatures)
        parts.datum(panels[2], (0, 100), air / 1e3, "air")
        parts.dot(panels[2], boiling, air / 1e3, LOSS, 11, marker="*")
        if temperature > boiling:
            raise PhysicalLimit(
                f"In an open pan at {altitude:.0f} m, water boils at {boiling:.1f} °C and gets no "
                "hotter. Cool it, or come down the mountain."
            )
        values = [scale * function(temperature) for function, scale, *_ in curves]
        for ax, value in zip(panels, values, strict=True):
            parts.dot(ax, temperature, value, INK, 7)
        return (
            f"Density {values[0]:.1f} kg/m³, viscosity {values[1]:.3f} mPa s, vapour pressure "
            f"{values[2]:.2f} kPa. Under {air / 1e3:.1f} kPa of air it boils at {boiling:.1f} °C."
        )

    return draw


def manometer(picture: Picture) -> Draw:
    """An open U-tube on a water pipe, beside the pressure at each height in it."""
    picture.description = (
        "A U-tube joins a water pipe to the open air. The water reaches a depth h below the pipe, "
        "and the gauge liquid's two levels differ by the reading. A chart follows the pressure "
        "from the pipe, down through the water, and on through the gauge liquid to zero at the "
        "open end."
    )
    rest, travel, bottom, top, bore = -0.55, 0.45, -1.1, 0.2, 0.07
    left, right, heights = 0.45, 0.85, (-1.22, 0.34)
    tube, graph = picture.row(1, 1)
    sketch(tube, (-0.25, 1.35), heights)
    chart(graph, "Gauge pressure (kPa)", "Height above the pipe (m)", (-70, 120), heights)
    parts.line(graph, [0, 0], heights, MUTED, 0.8)
    parts.pipe(tube, [0.12, left, left, right, right], [0, 0, bottom, bottom, top], bore, "white")
    rim = 0.14 * np.exp(1j * np.linspace(0.25, 2 * np.pi - 0.25, 60))
    parts.shape(tube, rim.real, rim.imag, WATER, zorder=2.1)
    parts.line(tube, rim.real, rim.imag, INK, 1.4, zorder=2.2)
    parts.label(tube, (0, 0), "$p$")
    parts.label(tube, (0, 0.14), "water pipe", "above")
    parts.label(tube, (right, top), "open", "above")

    def draw(pressure: float, gauge_sg: float) -> str:
        # One leg falls by as much as the other rises, so the depth is reading / 2 - rest.
        needed = (bernoulli.pressure_head(pressure) - rest) / (gauge_sg - 0.5)
        reading = float(np.clip(needed, -2 * travel, 2 * travel))
        near, far = rest - reading / 2, rest + reading / 2
        colour = MUTED if gauge_sg > 13.55 else MACHINE
        parts.pipe(tube, [0.135, left, left], [0, 0, near], bore)
        parts.pipe(tube, [left, left, right, right], [near, bottom, bottom, far], bore, colour)
        if abs(needed) > 2 * travel:
            fate = "blown out of the tube" if needed > 0 else "sucked into the pipe"
            raise PhysicalLimit(
                f"The gauge liquid would be {fate}: this pressure needs a reading of "
                f"{abs(needed):.2f} m. Use a heavier liquid."
            )
        parts.datum(tube, (0.16, 0.4), 0)
        parts.datum(tube, (0.2, 1.08), near)
        parts.datum(tube, (right, 1.08), far)
        parts.dimension(tube, (0.26, 0), (0.26, near), "", "left")
        parts.label(tube, (0.26, min(near / 2, -0.17)), "$h$", "left")
        parts.dimension(tube, (1.03, near), (1.03, far), "$R_m$")
        interface = (pressure + hydrostatics.pressure_at_depth(-near)) / 1e3
        parts.line(graph, [pressure / 1e3, interface], [0, near], FLOW, 2.2)
        parts.line(graph, [interface, 0], [near, far], colour, 2.2)
        parts.dot(graph, [pressure / 1e3, interface, 0], [0, near, far], INK, 5)
        parts.label(graph, (pressure / 1e3, 0), "pipe", "above")
        parts.label(graph, (0, far), "open air", "left" if reading > 0 else "right", gap=6)
        return (
            f"The reading is {1e3 * reading:.0f} mm and h is {-1e3 * near:.0f} mm. "
            f"Where the two liquids meet, the pressure is {interface:.1f} kPa."
        )

    return draw
