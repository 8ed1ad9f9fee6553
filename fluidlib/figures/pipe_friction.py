"""Figures for the lesson on pipe friction."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from fluidlib import friction, kinematics, pipes, trials
from fluidlib.constants import LAMINAR_LIMIT, TURBULENT_LIMIT, WATER_KINEMATIC_VISCOSITY
from fluidlib.figures import parts
from fluidlib.figures.moody import moody_chart
from fluidlib.figures.palette import ENERGY, FLOW, GRADE, INK, LOSS, MUTED, SOLID, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw

_SUBLAYER_TOP, _LOG_LAYER, _FULLY_ROUGH = 5, 30, 70  # heights in viscous lengths, nu / u*


def tapped_pipe() -> Picture:
    """A length of pipe between two piezometers, with the symbols of the lesson."""
    picture = Picture(2.9)
    picture.description = (
        "A level pipe of diameter D and wall roughness ε carries water at velocity V. Of two "
        "piezometers a length L apart, the downstream one stands lower by the friction loss. Wall "
        "shear acts against the flow."
    )
    ax = sketch(picture.axes(), (0, 12), (-1.5, 3.2))
    parts.pipe(ax, [0.3, 11.7], 0, 1.4)
    for x, level, name in (2.6, 2.7, "1"), (9.4, 1.6, "2"):
        parts.box(ax, (x - 0.12, x + 0.12), (0.6, level), zorder=2.2)
        parts.line(
            ax, x + np.array([-0.12, -0.12, 0, 0.12, 0.12]), [3, 0.7, np.nan, 0.7, 3], INK, 1
        )
        parts.line(ax, [x, x], [-0.7, 0.7], MUTED, 0.8, linestyle="--")
        parts.label(ax, (x, 0), f"$p_{name}$", "right")
    parts.line(ax, [2.6, 9.4], [2.7, 1.6], GRADE, linestyle="--")
    parts.datum(ax, (2.8, 10.2), 2.7)
    parts.datum(ax, (9.6, 10.2), 1.6)
    parts.dimension(ax, (10, 1.6), (10, 2.7), "$h_f$", color=LOSS)
    parts.dimension(ax, (2.6, -1), (9.4, -1), "$L$", "below")
    parts.dimension(ax, (11, -0.7), (11, 0.7), "$D$")
    parts.arrow(ax, (0.7, 0), (2, 0), width=2.4)
    parts.label(ax, (1.3, 0), "$V$", "above", FLOW, gap=6)
    for x in 4.2, 5.4, 6.6, 7.8:
        for y in -0.45, 0.45:
            parts.arrow(ax, (x + 0.6, y), (x - 0.2, y), LOSS, 1.2)
    parts.label(ax, (6.2, 0), r"wall shear $\tau_w$", color=LOSS)
    for side in 1, -1:
        bumps = side * (0.7 - 0.08 * (np.arange(81) % 2))
        parts.shape(ax, np.linspace(2.9, 9.1, 81), bumps, INK)
    parts.label(ax, (5.2, 0.7), r"roughness $\varepsilon$", "above")
    return picture


def operating_point(picture: Picture) -> Draw:
    """Water in a pipe as a point on the Moody chart, over a close-up of the wall."""
    picture.description = (
        "The Moody chart, on logarithmic axes. f falls along one steep line in laminar flow, "
        "jumps up in transition, and then follows one curve for each relative roughness, the "
        "rougher ones levelling off sooner and higher. A large dot marks this pipe. Below, a "
        "close-up compares the bumps on its wall with the viscous sublayer."
    )
    top, wall = picture.column(7, 2)
    moody_chart(top)
    sketch(wall, (0, 14), (-0.15, 1.3), to_scale=False)
    parts.box(wall, (0, 10), (0, 1.3))
    parts.box(wall, (0, 10), (-0.15, 0), MUTED)
    parts.label(wall, (10.2, 1.15), "The wall, magnified", "right", fontweight="bold")
    for y in 1.08, 1.22:
        parts.arrow(wall, (0.3, y), (2, y))
    along = np.linspace(0, 10, 41)
    outline = np.where(np.arange(41) % 2, np.resize([1, 1, 0.8, 0.95, 0.7, 0.9, 1], 41), 0)
    every_reynolds = np.geomspace(TURBULENT_LIMIT, 1e8, 60)

    def draw(velocity: float, diameter: float, roughness: float) -> str:
        reynolds = kinematics.reynolds(velocity, diameter, WATER_KINEMATIC_VISCOSITY)
        relative = roughness / diameter
        factor = friction.darcy_factor(reynolds, relative)
        parts.line(top, every_reynolds, friction.colebrook(every_reynolds, relative), ENERGY, 2.4)
        parts.dot(top, reynolds, factor, ENERGY, 9, markeredgecolor="white")

        viscous_length = WATER_KINEMATIC_VISCOSITY / (velocity * np.sqrt(factor / 8))
        sublayer = _SUBLAYER_TOP * viscous_length
        scale = 1 / (sublayer + roughness)
        laminar = reynolds <= LAMINAR_LIMIT
        parts.box(wall, (0, 10), (0, 1.3 if laminar else sublayer * scale), FLOW, alpha=0.45)
        parts.shape(wall, along, outline * roughness * scale, MUTED)
        viscous = "viscous throughout" if laminar else f"sublayer {sublayer * 1e3:.2g} mm"
        parts.label(wall, (10.2, 0.65), viscous, "right", FLOW)
        parts.label(wall, (10.2, 0.2), f"bumps {roughness * 1e3:.2g} mm", "right", MUTED)

        flow = velocity * kinematics.area(diameter)
        loss = pipes.head_loss(flow=flow, length=1000, diameter=diameter, friction_factor=factor)
        regime = _regime(reynolds, roughness / viscous_length, factor)
        return (
            f"Re = {_spaced(reynolds)} and ε/D = {relative:.2g} give f = {factor:.4f}, and a loss "
            f"of {_three(loss)} m per km. {regime}"
        )

    return draw


def _spaced(value: float) -> str:
    return f"{float(f'{value:.3g}'):,.0f}"


def _three(value: float) -> str:
    return _spaced(value) if value >= 100 else f"{value:.3g}"


def _regime(reynolds: float, bump_height: float, factor: float) -> str:
    if reynolds <= LAMINAR_LIMIT:
        return "Laminar: the roughness makes no difference."
    if reynolds < TURBULENT_LIMIT:
        return "Transition: this f is a convention, not a prediction."
    if bump_height < _SUBLAYER_TOP:
        extra = factor / friction.colebrook(reynolds, 0) - 1
        if extra < 0.05:
            return "Nearly smooth: the sublayer covers the bumps."
        return f"The sublayer covers the bumps, but they already add {extra:.0%} to f."
    if bump_height < _FULLY_ROUGH:
        return "Partly rough: the bumps poke through the sublayer."
    return "Fully rough: viscosity hardly matters."


def wall_law() -> Picture:
    """The velocity near a smooth wall in its own units, and across the whole pipe."""
    picture = Picture(3.0)
    picture.description = (
        "Left: velocity against distance from the wall, in wall units on a logarithmic axis. The "
        "two are equal up to y⁺ = 5, and beyond 30 the log law is a straight line. Right: across "
        "a pipe, the turbulent profile is blunt and peaks near 1.15 times the mean velocity, "
        "where the laminar parabola peaks at twice the mean."
    )
    near, across = picture.row(3, 2)
    chart(near, "Distance from the wall, $y^+$", "Velocity, $u / u_*$", (1, 3000), (0, 28), log="x")
    parts.box(near, (1, _SUBLAYER_TOP), (0, 28), WATER, zorder=0.4)
    parts.box(near, (_SUBLAYER_TOP, _LOG_LAYER), (0, 28), SOLID, alpha=0.6, zorder=0.4)
    for x, name in (2.2, "sublayer"), (12, "buffer"), (300, "eddies carry the shear"):
        parts.label(near, (x, 26.5), name)
    for law, holds, beyond in (
        (np.asarray, (1, _SUBLAYER_TOP), (_SUBLAYER_TOP, 16)),
        (_log_law, (_LOG_LAYER, 3000), (_SUBLAYER_TOP, _LOG_LAYER)),
    ):
        for ends, width, style in (holds, 2.2, "-"), (beyond, 1, ":"):
            heights = np.geomspace(*ends)
            parts.line(near, heights, law(heights), FLOW, width, linestyle=style)
    parts.label(near, (2.2, 4.5), "$u/u_* = y^+$", "above", FLOW)
    parts.label(near, (250, 18), "log law", "below right", FLOW)

    chart(across, "Velocity, $u / V$", "Radius, $r / R$", (0, 2.1), (-1, 1))
    radius = np.sin(np.linspace(-np.pi / 2, np.pi / 2, 401))
    star = np.sqrt(friction.colebrook(1e5, 0) / 8)  # u*/V
    heights = np.maximum((1 - abs(radius)) * 1e5 / 2 * star, 1e-9)
    speeds = np.minimum(heights, _log_law(np.maximum(heights, 10)))
    parts.line(across, star * speeds, radius, FLOW, 2.2)
    parts.line(across, 2 * (1 - radius**2), radius, MUTED, linestyle="--")
    parts.label(across, (1.05, 0), "turbulent,\nRe = 100,000", "left", FLOW)
    parts.label(across, (1.3, 0.62), "laminar", "above right", MUTED)
    return picture


def _log_law(height: np.ndarray) -> np.ndarray:
    return np.log(height) / 0.41 + 5.0


def formula_errors() -> Picture:
    """How far three explicit formulas stray from Colebrook's equation."""
    picture = Picture(2.9)
    picture.description = (
        "Error against Reynolds number, for a smooth pipe and a rough one. Haaland and "
        "Swamee–Jain stay within about 2 % of Colebrook. Blasius falls more than 10 % low beyond "
        "Re 500,000, and the fully rough formula does so below Re 60,000."
    )
    reynolds = np.geomspace(TURBULENT_LIMIT, 1e8, 120)
    for ax, roughness in zip(picture.row(1, 1), (0, 0.002), strict=True):
        chart(ax, "Reynolds number Re", "Error in $f$ (%)", (4e3, 1e8), (-10, 5), log="x")
        ax.set_title(rf"$\varepsilon/D$ = {roughness}" if roughness else "smooth", fontsize=10)
        ax.axhline(0, color=INK, linewidth=0.8)
        third = friction.fully_rough(roughness) if roughness else friction.blasius(reynolds)
        for name, factor, style in (
            ("Haaland", friction.haaland(reynolds, roughness), "-"),
            ("Swamee–Jain", friction.swamee_jain(reynolds, roughness), "--"),
            ("fully rough" if roughness else "Blasius", third, "-."),
        ):
            error = 100 * (factor / friction.colebrook(reynolds, roughness) - 1)
            ax.plot(reynolds, error, style, label=name)
        ax.legend(loc="lower right", fontsize=8.5, frameon=False)
    return picture


def flow_trials(picture: Picture) -> Draw:
    """Trials for the flow between two tanks, stepping across the Moody chart."""
    picture.description = (
        "On the Moody chart, a steep dashed line of what the head allows crosses the pipe's own "
        "thick curve. The trials step between the two, in a staircase that closes on the "
        "crossing. A table lists the f and flow of each trial."
    )
    length, diameter, roughness = 200, 0.05, 5e-5
    left, right = picture.row(5, 2)
    moody_chart(left, (600, 3e5), (0.008, 0.1), measured=False, zones=False)
    every_reynolds = np.r_[600, LAMINAR_LIMIT, np.geomspace(TURBULENT_LIMIT, 3e5, 50)]
    own_curve = friction.darcy_factor(every_reynolds, roughness / diameter)
    parts.line(left, every_reynolds, own_curve, INK, 2)
    parts.label(left, (700, 0.0122), "thick: this pipe's curve", "right")
    parts.label(left, (700, 0.0102), "dashed: what this head allows", "right", ENERGY)
    sketch(right, (0, 10), (0, 20), to_scale=False)
    parts.tank(right, (7.5, 9.8), (10.5, 13), 12.3)
    parts.pipe(right, [2.5, 7.5], 11.2, 0.5)
    parts.label(right, (5, 10.3), "200 m of 50 mm", "below")
    parts.label(right, (0.3, 7.8), "trial", "right", MUTED)
    parts.label(right, (4.6, 7.8), "$f$", color=MUTED)
    parts.label(right, (8.2, 7.8), "$Q$ (L/s)", color=MUTED)

    def draw(count: float, first_guess: float, head: float) -> str:
        shown = trials.for_flow(
            head_loss=head,
            length=length,
            diameter=diameter,
            roughness=roughness,
            first_guess=first_guess,
            tolerance=1e-12,
            most_trials=round(count),
        ).trials
        # With the head fixed, so is f V^2: a straight line of slope -2 on these axes.
        ends = np.array([0.0135, 0.1])
        parts.line(left, shown[0].reynolds * np.sqrt(first_guess / ends), ends, ENERGY, ls="--")
        x = np.repeat([trial.reynolds for trial in shown], 2)
        y = np.ravel([(trial.assumed_factor, trial.chart_factor) for trial in shown])
        parts.line(left, x, y, GRADE, 1.4, zorder=2.5)
        parts.dot(left, x[0], y[0], "white", 7, markeredgecolor=GRADE, markeredgewidth=1.6)
        parts.dot(left, x[-1], y[-1], GRADE, 7)

        level = 13.8 + 0.68 * np.log(head / 0.005)  # not to scale: the slider spans 4000 to 1
        parts.tank(right, (0.2, 2.5), (10.5, 19.9), level)
        parts.arrow(right, (3.2, 12.3), (3.2, level), MUTED, 0.8, both=True)
        parts.label(right, (3.2, level), f"{head:.2g} m", "right")
        for row, trial in enumerate(shown):
            texts = str(row + 1), f"{trial.assumed_factor:.4f}", f"{trial.flow * 1e3:#.3g}"
            for across, text in zip((1.6, 4.6, 8.2), texts, strict=True):
                parts.label(right, (across, 6.5 - 1.2 * row), text)
        exact = pipes.flow_for_head(
            head_loss=head, length=length, diameter=diameter, roughness=roughness
        )
        last = shown[-1]
        settled = abs(last.assumed_factor / last.chart_factor - 1) < 0.01
        verdict = "They agree to 1 %." if settled else "Go round again."
        return (
            f"Trial {len(shown)} assumed f = {last.assumed_factor:.4f}, and the chart returns "
            f"{last.chart_factor:.4f}. {verdict} This flow is {last.flow / exact:.1%} of "
            f"the exact {exact * 1e3:#.3g} L/s."
        )

    return draw


def two_gauges() -> Picture:
    """A sloping pipe whose pressure rises in the direction of flow. Not to scale."""
    picture = Picture(2.5)
    picture.description = (
        "A pipe runs down from A to B, which is 6 m lower. The pressure head is 25.5 m at A and "
        "30.5 m at B, yet the grade line falls from 31.5 m to 30.5 m, so the water runs from A to "
        "B."
    )
    ax = sketch(picture.axes(), (0, 13), (-0.6, 3.9))
    parts.pipe(ax, [1.5, 11], [1.43, -0.22], 0.4)
    parts.datum(ax, (1.2, 11.6), 0)
    parts.line(ax, [2.8, 9.7], [3.5, 3], GRADE, linestyle="--")
    parts.label(ax, (6.2, 3.3), "hydraulic grade line", "above", GRADE)
    for x, low, high, name, text, side in (
        (2.8, 1.2, 3.5, "A: 31.5 m", "250 kPa,\nor 25.5 m", "left"),
        (9.7, 0, 3, "B: 30.5 m", "299 kPa,\nor 30.5 m", "right"),
    ):
        parts.dot(ax, x, low, size=5)
        parts.dimension(ax, (x, low), (x, high), text, side)
        parts.label(ax, (x, high), name, "above")
    parts.dimension(ax, (2.8, 0), (2.8, 1.2), "6 m", "left")
    parts.label(ax, (13, 3.9), "not to scale", "below left", MUTED)
    parts.arrow(ax, (5.4, 1.25), (7, 0.97), width=2)
    parts.label(ax, (6.2, 1.15), "$Q$", "above right", FLOW)
    return picture


def sizing(picture: Picture) -> Draw:
    """Head loss against bore for a kilometre of main, and the steel pipe that is chosen."""
    picture.description = (
        "Loss in a kilometre against bore, a steeply falling line on logarithmic axes with a dot "
        "at each bore on sale. A large dot marks the first below the head available. Beside it, "
        "that pipe in section, with the exact bore dashed inside."
    )
    left, right = picture.row(5, 2)
    chart(left, "Bore $D$ (mm)", "Loss in 1 km (m)", (35, 620), (0.2, 200), log="xy")
    bores = [pipes.standard_size(0.04).diameter]
    while bores[-1] < 0.55:
        bores.append(pipes.standard_size(bores[-1] * 1.001).diameter)
    sizes = np.array(bores)
    _plain_ticks(left, [50, 75, 100, 150, 200, 300, 400, 600], [0.3, 1, 3, 10, 30, 100])
    left.grid(False, axis="x")
    left.vlines(sizes * 1e3, 0.2, 200, color=SOLID, linewidth=1.2, zorder=0.5)
    left.set_title("Each upright line is a bore that you can buy", fontsize=9.5, color=MUTED)
    sketch(right, (-0.32, 0.32), (-0.5, 0.5))
    turn = np.linspace(0, 2 * np.pi, 61)

    def draw(flow: float, allowed: float, roughness: float) -> str:
        main = {"flow": flow, "length": 1000, "roughness": roughness}
        exact = pipes.diameter_for_flow(head_loss=allowed, **main)
        size = pipes.standard_size(exact)
        losses = pipes.head_loss(diameter=sizes, **main)
        chosen = int(np.searchsorted(sizes, size.diameter))
        parts.line(left, sizes * 1e3, losses, FLOW)
        parts.dot(left, sizes * 1e3, losses, FLOW, 4)
        parts.line(left, [35, 620], [allowed, allowed], LOSS, 1.2, linestyle="--")
        at, side = (
            ((620, allowed), "above left") if exact < 0.15 else ((35, allowed), "above right")
        )
        parts.label(left, at, "head available", side, LOSS)
        parts.dot(left, size.diameter * 1e3, losses[chosen], GRADE, 10)
        parts.label(left, (size.diameter * 1e3, losses[chosen]), "buy", "below left", GRADE, 6)

        x, y = np.cos(turn) / 2, np.sin(turn) / 2
        outside = size.diameter + 2 * size.wall_thickness
        parts.shape(right, outside * x, outside * y, INK)
        parts.shape(right, size.diameter * x, size.diameter * y, WATER)
        parts.line(right, exact * x, exact * y, LOSS, 1, linestyle="--")
        parts.label(right, (0, outside / 2), f"need {exact * 1e3:.1f} mm", "above", LOSS)
        parts.label(right, (0, -outside / 2), f"buy {size.diameter * 1e3:.1f} mm", "below", GRADE)
        velocity = kinematics.mean_velocity(flow, size.diameter)
        return (
            f"The {size.nominal_size:g} inch schedule 40 pipe loses {losses[chosen]:.3g} m at "
            f"{velocity:.2f} m/s. One size smaller would need {losses[chosen - 1]:.3g} m, and you "
            f"have {allowed:g} m."
        )

    return draw


def _plain_ticks(ax: Axes, across: list[float], up: list[float]) -> None:
    for axis, ticks in (ax.xaxis, across), (ax.yaxis, up):
        axis.set_ticks(ticks, [f"{tick:g}" for tick in ticks])
        axis.set_minor_locator(NullLocator())
