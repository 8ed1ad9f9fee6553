"""The venturi meter, its manometers, and the Pitot-static tube."""

import numpy as np
from matplotlib.axes import Axes

from fluidlib import hydrostatics, meters
from fluidlib.constants import WATER_DENSITY, G
from fluidlib.figures import parts
from fluidlib.figures.palette import ELEVATION, FLOW, GRADE, INK, MACHINE, MUTED, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.plane import xy
from fluidlib.figures.scene import Draw, PhysicalLimit

PIPE_DIAMETER = 0.2  # m
VENTURI_CD = 0.98
TAP_SPACING = 0.5  # m
LONGEST_READING = 0.3  # m


def venturi() -> Picture:
    """A sloping venturi and its U-tube, with the symbols of the derivation."""
    picture = Picture(3.5)
    picture.description = (
        "A sloping venturi, with tap 1 in the inlet and tap 2 in the throat, joined by a U-tube. "
        "The gauge liquid stands higher on the throat's side, by the reading. The heights z1 and "
        "z2 are measured from the lower meniscus."
    )
    ax = sketch(picture.axes(), (-1.5, 1.5), (-1.0, 0.45))
    tilt = np.radians(18)
    taps = _venturi_body(ax, tilt, 0.1)
    legs = [tap.real for tap in taps]
    parts.u_tube(ax, legs, [tap.imag for tap in taps], -0.85, (-0.72, -0.45), MUTED)
    inlet, throat = (along * np.exp(1j * tilt) for along in (-0.4, 0.1))
    parts.label(ax, (inlet.real, inlet.imag + 0.13), "1:  $p_1$, $V_1$, $D$", "above left")
    parts.label(ax, (throat.real, throat.imag + 0.09), "2:  $p_2$, $V_2$, $d$", "above left")
    for point, across, name, side in (
        (inlet, -0.95, "$z_1$", "left"),
        (throat, 0.95, "$z_2$", "right"),
    ):
        parts.datum(ax, (point.real, across), point.imag)
        parts.dimension(ax, (across, -0.72), (across, point.imag), name, side)
    parts.datum(ax, (-1.3, 1.3), -0.72)
    parts.label(ax, (0.75, -0.72), "datum: the lower meniscus", "below", MUTED)
    parts.datum(ax, (legs[1], 0.3), -0.45)
    parts.dimension(ax, (0.27, -0.72), (0.27, -0.45), "$R_m$")
    parts.label(ax, (legs[0], -0.82), "gauge liquid", "left", gap=8)
    return picture


def manometers() -> Picture:
    """A U-tube and an inverted U-tube on the same venturi."""
    picture = Picture(2.7)
    picture.description = (
        "Two venturis. Under the first hangs a U-tube of a heavier liquid, which stands higher on "
        "the throat's side. Over the second stands an inverted tube of a lighter liquid, which "
        "reaches lower on the throat's side."
    )
    left, right = picture.row(1, 1)
    for ax, up, color, name in (
        (left, -1, MUTED, "U-tube: a heavier gauge liquid"),
        (right, 1, MACHINE, "Inverted: a lighter gauge liquid"),
    ):
        bottom, top = sorted((-0.15 * up, 0.9 * up))
        sketch(ax, (-0.85, 0.85), (bottom, top + 0.15))
        parts.label(ax, (0, top), name, "above")
        taps = _venturi_body(ax, 0, 0.1)
        levels = (-0.62, -0.47) if up < 0 else (0.68, 0.28)
        legs, mouths = [tap.real for tap in taps], [-up * tap.imag for tap in taps]
        parts.u_tube(ax, legs, mouths, 0.85 * up, levels, color)
        parts.datum(ax, (legs[0], 0.27), levels[0])
        parts.datum(ax, (legs[1], 0.27), levels[1])
        parts.dimension(ax, (0.24, levels[0]), (0.24, levels[1]), "$R_m$")
    return picture


def plate_and_nozzle() -> Picture:
    """An orifice plate with its vena contracta, beside a flow nozzle, each with its two taps."""
    picture = Picture(2.4)
    picture.description = (
        "Left: an orifice plate with a hole of diameter d, in a pipe of diameter D. The jet "
        "narrows beyond the hole to the vena contracta, with eddies round it. Tap 1 is upstream, "
        "and tap 2 is beside the vena contracta. Right: a flow nozzle, whose rounded inlet lets "
        "the jet leave at the full diameter d, with eddies but no further narrowing."
    )
    x, turn = np.linspace(-2.4, 4, 161), np.linspace(0.4, 2 * np.pi, 30)
    quarter = np.linspace(0, np.pi / 2, 20)
    for ax, sharp in zip(picture.row(1, 1), (True, False), strict=True):
        sketch(ax, (-2.8, 4.1), (-2, 2.4))
        parts.pipe(ax, x[[0, -1]], 0, 2, WATER + "66")
        if sharp:
            approach = 1 - 0.5 * np.clip(x / 0.9 + 1, 0, 1) ** 2
            half = approach - 0.13 * (1 - np.clip(1 - x, 0, 1) ** 3)
            wall = np.array([0, 0]), np.array([1, 0.5])
        else:
            wall = (
                np.r_[-0.3, 0.5 - 0.8 * np.cos(quarter), 1],
                1 - 0.5 * np.r_[0, np.sin(quarter), 1],
            )
            half = np.interp(x, *wall)
        spread = np.clip((x - 1.2) / 2.8, 0, 1)
        half += (1 - half) * spread**2 * (3 - 2 * spread)
        parts.band(ax, x, -half, half, edgecolor=FLOW, linewidth=0.6)
        for side in (-1, 1):
            parts.line(ax, wall[0], side * wall[1], INK, 3, solid_capstyle="butt")
            parts.line(
                ax, 1.6 + 0.4 * np.cos(turn), side * (0.77 + 0.12 * np.sin(turn)), MUTED, 0.8
            )
        for across, name in ((-1.7, "tap 1"), (1, "tap 2")):
            parts.pipe(ax, [across] * 2, [1, 1.4], 0.14)
            parts.label(ax, (across, 1.4), name, "above", gap=2)
        parts.dimension(ax, (-2.1, -1), (-2.1, 1), "$D$", "left")
        bore = 0 if sharp else 0.9
        parts.dimension(ax, (bore, -0.48), (bore, 0.48), "$d$", "left")
        parts.arrow(ax, (-1.6, 0), (-0.7, 0))
        title = "Orifice plate" if sharp else "Flow nozzle"
        parts.label(ax, (0.7, 2.2), title, fontweight="bold")
        parts.label(ax, (2.8, -1.45), "eddies", "below", gap=1)
        parts.arrow(ax, (2.6, -1.45), (1.8, -0.8), MUTED, 0.8)
        if sharp:
            parts.line(ax, [1, 1], [-0.37, 0.37], INK, 1, linestyle="--")
            parts.label(ax, (-0.4, -1.45), "vena contracta, $C_c A_2$", "below", gap=1)
            parts.arrow(ax, (0.4, -1.45), (1, -0.37), MUTED, 0.8)
    return picture


def pitot_static() -> Picture:
    """A Pitot-static probe, cut open to show its two passages."""
    picture = Picture(2.3)
    picture.description = (
        "A Pitot-static probe, cut open, points into a stream. An inner tube leads from the hole "
        "in its nose, where the flow stops, and carries the stagnation pressure. A jacket round "
        "that tube leads from holes in the side, and carries the static pressure."
    )
    ax = sketch(picture.axes(), (0, 14), (-1.3, 3))
    parts.pipe(ax, [4, 4.2, 4.7, 10, 10], [0, 0, 0, 0, 1.8], [0.3, 0.7, 1, 1, 1])
    for side in (-1, 1):
        parts.shape(ax, [4, 4.2, 4.7, 4.7], side * np.array([0.14, 0.35, 0.5, 0.14]), MUTED)
        parts.box(ax, (6.45, 6.75), (0.44 * side, 0.56 * side), zorder=2.1)
    parts.pipe(ax, [4, 10, 10], [0, 0, 2.4], 0.28)
    parts.pipe(ax, [10.5, 11.4], 1.3, 0.28)
    parts.box(ax, (10.4, 10.6), (1.19, 1.41), zorder=2.1)
    parts.line(ax, [9.5, 9.86, np.nan, 10.14, 10.5], [1.8] * 5)
    parts.label(ax, (7.9, 1.1), "jacket", "above", gap=1)
    parts.arrow(ax, (7.9, 1.1), (7.9, 0.3), MUTED, 0.8)
    parts.label(ax, (11, 0), "inner tube", "right")
    parts.arrow(ax, (11, 0), (10, 0.3), MUTED, 0.8)
    for height in (-0.8, 0, 0.8):
        parts.arrow(ax, (0.8, height), (2.6, height))
    parts.label(ax, (0.8, 0), "$u$, $p$", "left", FLOW)
    parts.label(ax, (4.6, 1.5), "nose: the flow stops", "above")
    parts.arrow(ax, (3.8, 1.5), (3.9, 0.1), MUTED, 0.8)
    parts.label(ax, (6.6, -0.5), "side holes: the flow slides past", "below", gap=7)
    parts.label(ax, (10, 2.4), r"$p + \frac{1}{2}\rho u^2$", "above")
    parts.label(ax, (11.4, 1.3), "$p$", "right")
    return picture


def tilting_venturi(picture: Picture) -> Draw:
    """A venturi that swings about its middle, its mercury U-tube, and the head that it reads."""
    picture.description = (
        "A venturi that can be tilted, with hoses from its two taps to a mercury U-tube. Three "
        "bars show the difference in pressure head, the difference in elevation, and their sum h, "
        "which the tilt does not change."
    )
    rig, bars = picture.row(1, 1)
    sketch(rig, (-0.85, 0.95), (-1.6, 0.75))
    chart(bars, "", "Head (m of the flowing liquid)", (0, 3), (-1, 6.6)).grid(False, axis="x")
    bars.set_xticks([0.5, 1.5, 2.5], [r"$(p_1-p_2)/\rho g$", "$z_1-z_2$", "their sum, $h$"])
    parts.line(bars, [0, 3], [0, 0], INK, 0.8)
    mouth, rest = -0.88, -1.22
    share = np.linspace(0, 1, 24)

    def draw(tilt: float, flow: float, throat: float, fluid_sg: float) -> str:
        taps = _venturi_body(rig, tilt, throat)
        outward = -1j * np.exp(1j * tilt)
        middle = 0.42 * outward.real  # the U-tube follows the taps, so no hose crosses the pipe
        legs = middle - 0.14, middle + 0.14
        for tap, leg, name in zip(taps, legs, "12", strict=True):
            # A Bézier curve that leaves the wall squarely, and swings wider from the higher tap.
            reach = outward * (0.2 + 0.5 * abs(outward.real) * (tap.imag + 0.4))
            end = complex(leg, mouth)
            hose = (1 - share) ** 3 * tap + 3 * share * (1 - share) ** 2 * (tap + reach)
            hose += 3 * share**2 * (1 - share) * (end + 0.3j) + share**3 * end
            number = tap - 0.29 * outward
            parts.label(rig, xy(number), name)
            parts.line(rig, hose.real, hose.imag, FLOW, 1.2, zorder=0.9)

        head = meters.head_for_flow(flow, PIPE_DIAMETER, throat, VENTURI_CD)
        reading = head / hydrostatics.manometer_head(1.0, fluid_sg=fluid_sg)
        shown = min(reading, LONGEST_READING)  # drawn twice life size
        parts.u_tube(rig, legs, (mouth, mouth), -1.55, (rest - shown, rest + shown), MUTED)
        if reading > LONGEST_READING:
            raise PhysicalLimit(
                f"The reading would be {1e3 * reading:.0f} mm, but this U-tube spans only "
                f"{1e3 * LONGEST_READING:.0f} mm, so its mercury is swept into the pipe. "
                "Lower the flow or widen the throat."
            )
        text = f"reads {1e3 * reading:.0f} mm"
        beside, side = (middle - 0.25, "left") if middle > 0.1 else (middle + 0.25, "right")
        parts.dimension(rig, (beside, rest - shown), (beside, rest + shown), text, side)
        fall = -TAP_SPACING * np.sin(tilt)
        columns = ((0.5, head - fall, GRADE), (1.5, fall, ELEVATION), (2.5, head, MUTED))
        for across, height, color in columns:
            parts.box(bars, (across - 0.3, across + 0.3), (0, height), color, alpha=0.7)
            parts.label(bars, (across, max(height, 0)), f"{height:z.2f}", "above")
        drop = fluid_sg * WATER_DENSITY * G * (head - fall) / 1e3
        return (
            f"Pressure gauges at the two taps would differ by p₁ − p₂ = {drop:z.1f} kPa. "
            f"The manometer reads {1e3 * reading:.0f} mm, which is h = {head:.2f} m."
        )

    return draw


def _venturi_body(ax: Axes, tilt: float, throat: float) -> list[complex]:
    """Draw a venturi tilted about the origin. Returns where its two taps leave the wall."""
    along = np.exp(1j * tilt)
    centre = along * np.array([-0.65, -0.3, 0.02, 0.16, 0.62, 0.7])
    pipe = PIPE_DIAMETER
    parts.pipe(ax, centre.real, centre.imag, [pipe, pipe, throat, throat, pipe, pipe])
    tail, tip = -0.63 * along, -0.46 * along
    parts.arrow(ax, xy(tail), xy(tip))
    places = np.array([0.1 - TAP_SPACING, 0.1])
    parts.dot(ax, (along * places).real, (along * places).imag, size=4)
    return list(along * (places - 0.5j * np.array([pipe, throat])))
