"""An orifice plate and a venturi of the same bore, with the pressure along each."""

import numpy as np
from matplotlib.axes import Axes

from fluidlib import energy, kinematics, meters
from fluidlib._inputs import Array
from fluidlib.constants import ATMOSPHERE, WATER_DENSITY, WATER_VAPOUR_PRESSURE, G
from fluidlib.figures import parts
from fluidlib.figures.meters import PIPE_DIAMETER, VENTURI_CD
from fluidlib.figures.palette import FLOW, GRADE, INK, LOSS, MACHINE, WATER
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.figures.scene import Draw, PhysicalLimit

# Distances are in pipe diameters from the plate, and pressures in kPa.
SPAN = (-2.5, 7.5)
NARROWEST = 0.5
MIXED = 6.0
BOILING = (WATER_VAPOUR_PRESSURE - ATMOSPHERE) / 1e3
PER_METRE = WATER_DENSITY * G / 1e3


def orifice_against_venturi(picture: Picture) -> Draw:
    """Both meters at one flow. The lowest and final pressures are computed, the rest sketched."""
    picture.description = (
        "A venturi and an orifice plate of the same bore, over a chart of the pressure along each. "
        "The venturi's dips at the throat and nearly recovers. The orifice's falls much further, "
        "at the vena contracta, and wins little of it back."
    )
    rigs, pressures = picture.column(1, 1.25)
    sketch(rigs, SPAN, (-1.6, 1.25), to_scale=False)
    distance = "Distance from the plate (pipe diameters)"
    chart(pressures, distance, "Gauge pressure (kPa)", SPAN, (-115, 235))
    parts.line(pressures, SPAN, [BOILING] * 2, LOSS, 1.2, linestyle="--")
    parts.label(pressures, (SPAN[0], BOILING), "water boils", "above right", LOSS)
    parts.pipe(rigs, SPAN, -0.65, 1, WATER + "66")
    parts.label(rigs, (NARROWEST, -1.25), "vena contracta", "below", gap=2)
    parts.label(rigs, (2.6, -1.25), "eddies", "below", gap=2)
    x = np.linspace(*SPAN, 201)

    def draw(flow: float, beta: float, pressure: float) -> str:
        bore = beta * PIPE_DIAMETER
        corners = NARROWEST + np.array([-2.7, 0, 0, 5.7]) * (1 - beta)
        corners += beta / 2 * np.array([-1, -1, 1, 1])
        stations, widths = np.r_[SPAN[0], corners, SPAN[1]], [1, 1, beta, beta, 1, 1]
        parts.pipe(rigs, stations, 0.65, widths)
        venturi_head = meters.head_for_flow(flow, PIPE_DIAMETER, bore, VENTURI_CD)
        venturi_loss = meters.venturi_loss(venturi_head, PIPE_DIAMETER, bore)
        speeding = (np.interp(x, stations, widths) ** -4 - 1) / (beta**-4 - 1)
        venturi_fall = venturi_head * speeding + venturi_loss * (1 - speeding) * (x > NARROWEST)

        reynolds = kinematics.reynolds(kinematics.mean_velocity(flow, PIPE_DIAMETER), PIPE_DIAMETER)
        cd = meters.iso_orifice_cd(reynolds, PIPE_DIAMETER, bore, "D and D/2")
        orifice_head = meters.head_for_flow(flow, PIPE_DIAMETER, bore, cd)
        orifice_loss = meters.orifice_loss(orifice_head, beta, cd)
        _orifice(rigs, x, beta, cd)
        recovered = (orifice_head - orifice_loss) * _ramp(x, NARROWEST, MIXED)
        orifice_fall = orifice_head * _ramp(x, -0.05, 0.45) - recovered
        for level, name, color in ((0.65, "venturi", GRADE), (-0.65, "orifice", MACHINE)):
            parts.arrow(rigs, (-2.4, level), (-1.7, level))
            parts.label(rigs, (SPAN[1], level), name, "left", color, fontweight="bold")

        boiling = []
        for name, fall, color, side in (
            ("venturi", venturi_fall, GRADE, "above left"),
            ("orifice", orifice_fall, MACHINE, "below left"),
        ):
            along = pressure - PER_METRE * fall
            liquid = np.minimum.accumulate(along) > BOILING
            if liquid.all():
                parts.line(pressures, x, along, color, 2.2)
                parts.label(pressures, (SPAN[1], along[-1]), name, side, color)
            else:
                end = np.count_nonzero(liquid)
                parts.line(pressures, x[: end + 1], np.r_[along[:end], BOILING], color, 2.2)
                parts.dot(pressures, x[end], BOILING, LOSS)
                boiling.append(name)
        if boiling:
            raise PhysicalLimit(
                f"The pressure falls to vapour pressure in the {' and the '.join(boiling)}, so the "
                "water cavitates and the reading no longer tells the flow. Widen the bore, lower "
                "the flow or raise the pressure."
            )
        return " ".join(
            f"{name}: reads {PER_METRE * head:.1f} kPa, loses {PER_METRE * loss:.1f} kPa "
            f"({energy.hydraulic_power(flow, loss) / 1e3:.2f} kW)."
            for name, head, loss in (
                ("Venturi", venturi_head, venturi_loss),
                ("Orifice", orifice_head, orifice_loss),
            )
        )

    return draw


def _ramp(x: Array, start: float, end: float) -> Array:
    """A smooth step from 0 at `start` to 1 at `end`."""
    share = np.clip((x - start) / (end - start), 0, 1)
    return share**2 * (3 - 2 * share)


def _orifice(ax: Axes, x: Array, beta: float, cd: float) -> None:
    """The plate, and the jet that necks down behind it."""
    cc = cd / np.sqrt(1 - beta**4 * (1 - cd**2))  # meters.cd_from_contraction, inverted at C_v = 1
    neck = beta * np.sqrt(cc)
    approach = (1 - beta) * np.clip(x / 0.9 + 1, 0, 1) ** 2
    necking = (beta - neck) * (1 - np.clip(1 - x / NARROWEST, 0, 1) ** 3)
    half = (1 - approach - necking + (1 - neck) * _ramp(x, NARROWEST, MIXED)) / 2
    parts.band(ax, x, -0.65 - 0.97 * half, -0.65 + 0.97 * half, edgecolor=FLOW, linewidth=0.6)
    parts.arrow(ax, (NARROWEST, -1.25), (NARROWEST, -0.65 - neck / 2), INK, 0.7)
    parts.arrow(ax, (2.3, -1.25), (1.6, -1.04), INK, 0.7)
    edges = np.array([-1, -beta, np.nan, beta, 1]) / 2
    parts.line(ax, np.zeros(5), edges - 0.65, INK, 3, solid_capstyle="butt")
