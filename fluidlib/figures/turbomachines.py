"""A sprinkler, an impeller and a Pelton wheel, for lesson 18. Each turns anticlockwise."""

import numpy as np
from matplotlib.axes import Axes

from fluidlib import turbomachines
from fluidlib.figures import parts
from fluidlib.figures.palette import ENERGY, FLOW, INK, LOSS, MACHINE, MUTED, SOLID, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.plane import arc, fill, heading, spin, trace, vector, xy
from fluidlib.figures.scene import Draw, PhysicalLimit

_PENSTOCK = {"head": 200, "length": 1000, "diameter": 0.3, "friction_factor": 0.015}


def arms(ax: Axes, centre: complex, radius: float, angle_deg: float = 0) -> complex:
    """Draw a two-armed sprinkler from above. Returns the direction of the upper jet."""
    jet = heading(angle_deg)
    half = np.array([1j * radius + 0.14 * radius * jet, 1j * radius])
    for color, width in ((INK, 7), (WATER, 4.5)):
        trace(ax, centre + np.r_[half, -half[::-1]], color, width, solid_capstyle="butt")
    parts.dot(ax, *xy(centre), SOLID, 13, markeredgecolor=INK)
    return jet


def wheel(ax: Axes, centre: complex, radius: float, angle_deg: float) -> None:
    """Draw an impeller whose blades leave the rim at this angle from the backward tangent."""
    fill(ax, arc(centre, radius), WATER, edgecolor=MUTED)
    fill(ax, arc(centre, 0.35 * radius), "white", edgecolor=MUTED)
    r = np.linspace(1, 0.35, 30)
    lean = 1 / np.tan(np.radians(np.interp(r, [0.35, 1], [35, angle_deg])))
    blade = 1j * radius * r * np.exp(1j * np.r_[0, np.cumsum(lean[1:] * -np.diff(np.log(r)))])
    for turn in heading(np.arange(0, 360, 60)):
        trace(ax, centre + turn * blade, INK, 2)
    spin(ax, centre, 0.2 * radius, -60, 200)


def buckets(ax: Axes, centre: complex, radius: float) -> None:
    """Draw a Pelton wheel from the side. A jet along +x meets it `radius` below its centre."""
    fill(ax, arc(centre, 0.8 * radius), SOLID, edgecolor=INK)
    cups = [np.r_[arc(-1j, 0.2, -90, 90), np.nan] * turn for turn in heading(np.arange(0, 360, 30))]
    trace(ax, centre + radius * np.concatenate(cups), INK, 1.6)
    spin(ax, centre, 0.45 * radius, -60, 200)


def sprinkler(picture: Picture) -> Draw:
    """A sprinkler held to any speed by a brake, with its jet as seen from the ground."""
    picture.description = (
        "A two-armed sprinkler from above, turning anticlockwise. At one nozzle the jet's relative "
        "velocity W points backwards and the nozzle's own velocity U forwards; their sum is V. "
        "A chart shows the torque falling in a straight line as the spin rises."
    )
    view, curve = picture.row(1.2, 1)
    sketch(view, (-2.2, 4.6), (-1.9, 4.3))
    chart(curve, r"Spin $\omega$ (rad/s)", "Torque on the arms (N m)", (0, 40), (-0.65, 0.8))
    parts.line(curve, [0, 40], [0, 0], INK, 0.8)
    parts.label(curve, (0, -0.57), "below zero it must be driven", "right", MUTED)
    trace(view, arc(0, 1.5), MUTED, 0.8, linestyle="--")
    spin(view, 0, 0.7, 120, 240)
    parts.label(view, (-0.7, 0), r"$\omega$", "left")
    parts.dimension(view, (0.35, 0), (0.35, -1.45), "$R$")
    key = "$W$: jet, from the nozzle", r"$U = \omega R$: the nozzle", "$V$: jet, from the ground"
    for row, (words, color) in enumerate(zip(key, (MUTED, INK, FLOW), strict=True)):
        parts.label(view, (1.55, -0.9 - 0.45 * row), words, "right", color, fontsize=9)

    def draw(angular_velocity: float, angle_deg: float) -> str:
        def at(omega: object) -> turbomachines.Sprinkler:
            return turbomachines.sprinkler(0.6e-3, 0.2, 0.008, 2, angle_deg, np.asarray(omega))

        now, jet, scale = at(angular_velocity), arms(view, 0, 1.5, angle_deg), 0.38
        nozzle = 1.5j + 0.21 * jet
        relative, own = scale * now.relative_velocity * jet, -scale * 0.2 * angular_velocity
        vector(view, nozzle, relative, MUTED, 3.2)
        vector(view, nozzle + relative + 0.15j, own, INK, 1.2)
        vector(view, nozzle, relative + own, FLOW)
        parts.label(view, xy(nozzle + relative), "$W$", "below right", MUTED)
        parts.label(view, xy(nozzle + relative + own / 2 + 0.15j), "$U$", "above")
        _name_the_jet(view, nozzle + relative + own, angle_deg)
        parts.line(curve, [0, 40], at([0, 40]).torque, MACHINE, 2)
        parts.dot(curve, angular_velocity, now.torque)
        swirl = (relative + own).real / scale
        sense = "backward" if swirl > 0 else "forward"
        return (
            f"The water leaves with {abs(swirl):.2f} m/s of {sense} swirl: "
            f"torque {now.torque:z.3f} N m, power {now.torque * angular_velocity:z.2f} W. "
            f"With no friction it would run at {now.free_angular_velocity:.2f} rad/s."
        )

    return draw


def _name_the_jet(ax: Axes, tip: complex, angle_deg: float) -> None:
    """Put V by its arrow's tip, clear of the upper arm and of the other two arrows."""
    if angle_deg > 20 or tip.real < -0.2:
        parts.label(ax, xy(tip), "$V$", "left", FLOW)
    else:
        across = max(tip.real - 0.4, 0.45)
        parts.label(
            ax, (across, 1.5 + across * np.tan(np.radians(angle_deg))), "$V$", "below", FLOW, 7
        )


def _triangle(ax: Axes, at: complex, tip: float, swirl: float, radial: float) -> None:
    """Velocities at the top of a wheel, where the rim moves to the left."""
    apex = at - swirl + 1j * radial
    vector(ax, at, -tip, INK, 1.4)
    vector(ax, at - tip, apex - at + tip, MUTED, 2.6)
    vector(ax, at, apex - at, FLOW)
    parts.label(ax, xy(at - 0.8 * tip), "$U$", "below")
    outside = "above left" if swirl < tip else "below left"
    parts.label(ax, xy((at - tip + apex) / 2), "$W$", outside, MUTED, 6)
    parts.label(ax, xy(at + 0.4 * (apex - at)), "$V$", "above right", FLOW)


def velocity_triangle() -> Picture:
    """An impeller, and the triangle of velocities at its rim."""
    picture = Picture(2.9)
    picture.description = (
        "An impeller with backward-swept blades, face on and in section, with diameter D and rim "
        "width b. In the triangle at its rim, the rim's velocity U plus the relative velocity W, "
        "which follows the blade at beta from the backward tangent, makes the absolute velocity "
        "V. V has a swirl part V t and a radial part V r."
    )
    ax = sketch(picture.axes(), (-6.2, 5.6), (-2.3, 2.3))
    wheel(ax, 1.3 - 0.3j, 1.6, 30)
    vector(ax, 1.3 + 1.3j, -1.5, INK, 1.4)
    vector(ax, 1.3 + 1.3j, heading(30), MUTED, 2.6)
    parts.label(ax, (-0.2, 1.3), "$U$", "left")
    parts.label(ax, xy(1.3 + 1.3j + heading(30)), "$W$", "right", MUTED)
    for side in (1, -1):
        y = -0.3 + side * np.array([0.5, 0.55, 0.8, 1.6])
        parts.shape(ax, [3.6, 4.0, 4.2, 4.3, 4.7, 4.7, 3.6], [*y, y[-1], -0.3, -0.3])
        parts.line(ax, [3.6, 4.0, 4.2, 4.3], y)
        vector(ax, 4.5 - 0.3j + 0.7j * side, 0.7j * side, FLOW, 1.2)
    parts.line(ax, [4.7, 4.7], [-1.9, 1.3], INK, 2.4)
    vector(ax, 3.3 - 0.3j, 0.9)
    parts.dimension(ax, (4.3, 1.5), (4.7, 1.5), "$b$", "above")
    parts.dimension(ax, (5.05, -1.9), (5.05, 1.3), "$D$")

    _triangle(ax, -1.1 - 0.7j, 4.8, 2.55, 1.3)
    parts.line(ax, [-3.65, -3.65], [-1.4, 0.6], MUTED, 0.8, linestyle="--")
    parts.label(ax, (-3.65, -0.15), "$V_r$", "right")
    parts.dimension(ax, (-3.65, -1.3), (-1.1, -1.3), "$V_t$, the swirl", "below")
    trace(ax, arc(-5.9 - 0.7j, 0.9, 0, 30), MUTED, 0.8)
    parts.label(ax, xy(-5.9 - 0.7j + 0.9 * heading(15)), r"$\beta$", "right")
    parts.label(ax, (-3.5, 1.4), "at the top of the rim, enlarged", color=MUTED)
    return picture


def impeller(picture: Picture) -> Draw:
    """Blade angle, the velocity triangle and the ideal head curve of a 300 by 20 mm impeller."""
    picture.description = (
        "An impeller whose blades bend with the chosen angle, with the velocity triangle at the "
        "top of its rim. A chart shows Euler's head against flow: a straight line that falls for "
        "backward blades, is level for radial ones and rises for forward ones."
    )
    view, curve = picture.row(1.2, 1)
    sketch(view, (-4.7, 1.9), (-1.7, 3.0))
    chart(curve, "Flow (L/s)", "Euler's head (m)", (0, 120), (0, 100))

    def draw(blade_angle_deg: float, flow: float, speed_rpm: float) -> str:
        def at(flows: object) -> turbomachines.Impeller:
            return turbomachines.impeller(np.asarray(flows), 0.3, 0.02, speed_rpm, blade_angle_deg)

        now = at(flow)
        wheel(view, 0, 1.5, blade_angle_deg)
        parts.line(curve, [0, 120], at([0, 0.12]).head, MACHINE, 2)
        if now.head <= 0:
            raise PhysicalLimit(
                "At this flow the water slides back along the blades faster than they advance, "
                "so the impeller gives it no head. Lower the flow, or raise the speed or angle."
            )
        _triangle(view, 1.5j, *(0.135 * np.array([now.tip_speed, now.swirl, now.radial_velocity])))
        parts.dot(curve, 1000 * flow, now.head)
        return (
            f"The rim moves at {now.tip_speed:.2f} m/s and the swirl is {now.swirl:.2f} m/s. "
            f"The head is {now.head:.2f} m, for {now.power / 1000:.1f} kW at the shaft."
        )

    return draw


def pump_types() -> Picture:
    """The sections of three impellers along a scale of specific speed."""
    picture = Picture(2.5)
    picture.description = (
        "Half sections of three impellers over a scale of specific speed. From 0.2 to 1.5, radial: "
        "tall and narrow, and the water turns through a right angle. From 1.5 to 3, mixed flow: it "
        "leaves at a slant. From 3 to 6, axial: a propeller in a tube."
    )
    ax = sketch(picture.axes(), (0, 12), (-1.3, 2.9))
    kinds = ("radial", 90, 0.35, 1.0), ("mixed flow", 45, 0.65, 0.7), ("axial", 0, 0.9, 0.7)
    for index, (name, angle, outlet, reach) in enumerate(kinds):
        left = 0.9 + 3.7 * index
        steps = heading(np.r_[np.zeros(4), np.linspace(0, angle, 8), np.full(7, angle)])
        centre = left + 0.65j + np.cumsum(steps * np.r_[np.full(12, 0.13), np.full(7, reach / 7)])
        widths = np.linspace(0.9, outlet, centre.size)
        parts.pipe(ax, centre.real, centre.imag, widths)
        blade = (centre + 0.42j * steps * widths)[9:16], (centre - 0.42j * steps * widths)[9:16]
        fill(ax, np.r_[blade[0], blade[1][::-1]], MACHINE, edgecolor=INK)
        vector(ax, left - 0.2 + 0.65j, 0.8)
        vector(ax, centre[-3], 0.6 * steps[-1])
        parts.line(ax, [left - 0.2, left + 2.7], [0, 0], MUTED, 0.8, linestyle="-.")
        parts.label(ax, (left + 1.25, -0.6), name, "above")
    parts.label(ax, (0.7, 0), "axis", "left", MUTED)
    ticks = 0.3 + 3.7 * np.arange(4)
    parts.line(ax, ticks, np.full(4, -0.7), INK, 1, marker="|")
    for x, words in zip(ticks, ("0.2", "1.5", "3", "$N_s$ = 6"), strict=True):
        parts.label(ax, (x, -0.75), words, "below")
    return picture


def pelton_plant(picture: Picture) -> Draw:
    """A penstock, a nozzle and a Pelton wheel, beside the power for every nozzle."""
    picture.description = (
        "A reservoir 200 m above a nozzle feeds a Pelton wheel through 1000 m of 300 mm pipe. The "
        "energy line falls more steeply as the nozzle opens. A chart shows the jet's power "
        "peaking at a nozzle of 95 mm, with the wheel's power below it."
    )
    view, curve = picture.row(1.25, 1)
    sketch(view, (-0.2, 9.6), (-0.9, 6.9))
    chart(curve, "Nozzle diameter (mm)", "Power (kW)", (20, 180), (0, 600))
    parts.tank(view, (0, 1.5), (4.6, 6.3), 6)
    parts.pipe(view, [1.45, 1.8, 2.6, 5.6], [4.9, 4.9, 0, 0], 0.34)
    parts.datum(view, (1.5, 7), 6)
    parts.label(view, (1.5, 6.35), "energy line", "right", ENERGY)
    parts.label(view, (3.9, -0.2), "penstock", "below")
    buckets(view, 8.1 + 1.15j, 1.15)
    nozzles = np.linspace(0.02, 0.18, 60)
    jets = turbomachines.penstock(**_PENSTOCK, nozzle_diameter=nozzles)
    parts.line(curve, 1000 * nozzles, jets.power / 1000, FLOW, 1.4, linestyle="--")
    parts.label(curve, (20, 570), "dashed: in the jet", "right", FLOW)
    parts.label(curve, (20, 525), "solid: at the wheel", "right")

    def draw(nozzle_diameter: float, bucket_velocity: float) -> str:
        jet = turbomachines.penstock(**_PENSTOCK, nozzle_diameter=nozzle_diameter)
        bore, left = 0.34 * nozzle_diameter / 0.3, 6 * (1 - jet.head_loss / 200)
        parts.pipe(view, [5.6, 6.1], 0, [0.34, bore])
        parts.band(view, [6.1, 8.2], -bore / 2, bore / 2, FLOW)
        lost = (6 - left) * np.array([0, 0.04, 0.6, 1])
        parts.line(view, [1.5, 1.8, 2.6, 6.1], 6 - lost, ENERGY)
        parts.dimension(view, (6.1, 6), (6.1, left), "", color=LOSS)
        parts.label(view, (6.1, 6), f"friction {jet.head_loss:.0f} m", "above", LOSS)
        parts.dimension(view, (6.1, left), (6.1, 0.1), f"jet {200 - jet.head_loss:.0f} m", "left")
        speeds = np.minimum(bucket_velocity, jets.velocity)
        powers = turbomachines.pelton_power(jets.flow, jets.velocity, speeds)
        parts.line(curve, 1000 * nozzles, powers / 1000, MACHINE, 2)
        if bucket_velocity > jet.velocity:
            raise PhysicalLimit(f"A jet of {jet.velocity:.1f} m/s cannot catch these buckets.")
        power = turbomachines.pelton_power(jet.flow, jet.velocity, bucket_velocity)
        parts.dot(curve, 1000 * nozzle_diameter, power / 1000)
        return (
            f"{1000 * jet.flow:.0f} L/s at {jet.velocity:.1f} m/s carries {jet.power / 1000:.0f} "
            f"kW. Friction takes {jet.head_loss / 200:.0%} of the head. "
            f"The wheel gets {power / 1000:.0f} kW."
        )

    return draw
