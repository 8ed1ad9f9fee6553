"""Open channels: uniform flow, specific energy, backwater curves and weirs.

A channel is rectangular unless a function says otherwise. Its slope is gentle, the pressure in it
is hydrostatic, and the kinetic-energy factor is 1. For the jump, see `momentum.hydraulic_jump`.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fluidlib._inputs import (
    Real,
    broadcasts,
    finite,
    fraction,
    non_negative,
    positive,
    real,
    require,
    single,
)
from fluidlib._results import Result, unit
from fluidlib._roots import solve_rising
from fluidlib.constants import G

FULLEST = 0.9381812
"""The share of its diameter at which a round sewer carries the most."""


@dataclass(frozen=True)
class CrossSection(Result):
    """The water in a cut across a channel. The wetted perimeter leaves out the free surface."""

    area: Real = unit("m²")
    wetted_perimeter: Real = unit("m")
    hydraulic_radius: Real = unit("m")
    top_width: Real = unit("m")


@dataclass(frozen=True)
class Hump(Result):
    """Flow over a hump. Above `choking_height` it is `choked`, and the upstream depth rises."""

    upstream_depth: Real = unit("m")
    crest_depth: Real = unit("m")
    choking_height: Real = unit("m")
    choked: Real = unit("")


@broadcasts
def trapezoid(depth: ArrayLike, width: ArrayLike, side_slope: ArrayLike = 0.0) -> CrossSection:
    """The section of a channel with a flat bed, at a depth in m.

    Parameters
    ----------
    width : Width of the bed, m.
    side_slope : Metres across for each metre up a bank. 0 makes a rectangle.

    Examples
    --------
    >>> trapezoid(1, 3).hydraulic_radius
    0.6
    """
    y, b = positive("depth", depth), positive("width", width)
    m = non_negative("side_slope", side_slope)
    area, perimeter = (b + m * y) * y, b + 2 * y * np.hypot(1, m)
    return CrossSection(real(area), real(perimeter), real(area / perimeter), real(b + 2 * m * y))


@broadcasts
def part_full(depth: ArrayLike, diameter: ArrayLike) -> CrossSection:
    """The section of a round pipe filled to a depth, both in m.

    The wetted arc spans theta = 2 arccos(1 - 2 y / D), and A = D^2 (theta - sin theta) / 8.

    Examples
    --------
    >>> round(part_full(0.3, 0.6).hydraulic_radius, 3)
    0.15
    """
    y, d = positive("depth", depth), positive("diameter", diameter)
    require("depth", y, y <= d, "at most the diameter")
    angle = 4 * np.arcsin(np.sqrt(y / d))
    area, perimeter = d**2 * (angle - np.sin(angle)) / 8, d * angle / 2
    top = 2 * np.sqrt(y * (d - y))
    return CrossSection(real(area), real(perimeter), real(area / perimeter), real(top))


def typical_n(lining: str) -> float:
    """Manning's n for a lining in ordinary condition, from the tables in `fluids`.

    Examples
    --------
    >>> typical_n("concrete")
    0.015
    """
    from fluids import open_flow

    dug, streams = open_flow.n_excavated_dredged, open_flow.n_natural["Minor streams"]
    ranges = {
        "glass": open_flow.n_closed_conduit["Glass"]["Smooth"],
        "sewer": open_flow.n_closed_conduit["Concrete"]["Unfinished, steel form"],
        "concrete": open_flow.n_lined_built["Concrete"]["Float finish"],
        "clean earth": dug["Earth, straight, and uniform"]["Clean, after weathering"],
        "weedy earth": dug["Earth, winding and sluggish"]["Grass and some weeds"],
        "winding stream": streams["Clean, winding, some pools and shoals"],
    }
    if lining not in ranges:
        raise ValueError(f"lining must be one of {', '.join(ranges)}, but got {lining!r}")
    _least, normal, _most = ranges[lining]
    return float(normal)


@broadcasts
def manning_flow(section: CrossSection, slope: ArrayLike, manning_n: ArrayLike) -> Real:
    """Uniform flow by Manning's formula, Q = A R_h^(2/3) sqrt(S) / n, in m^3/s.

    Parameters
    ----------
    section : From `trapezoid` or `part_full`.
    slope : Fall of the bed, m for each m.
    manning_n : Manning's n, as tables give it. The formula holds for rough turbulent flow.

    Examples
    --------
    >>> round(manning_flow(trapezoid(1, 3), slope=0.001, manning_n=0.015), 2)
    4.5
    """
    if not isinstance(section, CrossSection):
        raise ValueError(f"section must come from trapezoid or part_full, but got {section!r}")
    slope, n = positive("slope", slope), positive("manning_n", manning_n, "1")
    return real(section.area * section.hydraulic_radius ** (2 / 3) * np.sqrt(slope) / n)


@broadcasts
def normal_depth(
    flow: ArrayLike,
    width: ArrayLike,
    slope: ArrayLike,
    manning_n: ArrayLike,
    side_slope: ArrayLike = 0.0,
) -> Real:
    """The depth in m at which `manning_flow` in a `trapezoid` equals a flow in m^3/s.

    Examples
    --------
    >>> round(normal_depth(6, 3, 0.001, 0.015), 3)
    1.231
    """
    flow = positive("flow", flow)

    def carried(depth: Real) -> Real:
        return manning_flow(trapezoid(depth, width, side_slope), slope, manning_n)

    return real(solve_rising(carried, flow, (flow / carried(1.0)) ** 0.6))


def sewer_depth(flow: float, diameter: float, slope: float, manning_n: float) -> float:
    """Normal depth in m of a flow in m^3/s in a round pipe, with n the same at every depth.

    A flow a little above the full pipe's has two such depths, and this is the lower.

    Examples
    --------
    >>> round(sewer_depth(0.1, 0.6, 0.002, 0.013), 3)
    0.25
    """
    from scipy.optimize import brentq

    flow, diameter = single(positive, "flow", flow), single(positive, "diameter", diameter)
    slope, manning_n = (
        single(positive, "slope", slope),
        single(positive, "manning_n", manning_n, "1"),
    )

    def carried(share: float) -> float:
        return manning_flow(part_full(share * diameter, diameter), slope, manning_n) if share else 0

    most = carried(FULLEST)
    require("flow", flow, flow <= most, f"at most {most:.4g} m^3/s, or the sewer runs full")
    return diameter * brentq(lambda share: carried(share) - flow, 0, FULLEST)


@broadcasts
def critical_depth(flow: ArrayLike, width: ArrayLike) -> Real:
    """The depth of least specific energy, y_c = (q^2 / g)^(1/3) with q = Q / b, in m.

    Examples
    --------
    >>> round(critical_depth(6, 3), 4)
    0.7415
    """
    return real(np.cbrt((positive("flow", flow) / positive("width", width)) ** 2 / G))


@broadcasts
def froude(flow: ArrayLike, width: ArrayLike, depth: ArrayLike) -> Real:
    """Froude number, Fr = V / sqrt(g y), from a flow in m^3/s and sizes in m.

    Examples
    --------
    >>> round(froude(6, 3, 1.231), 2)
    0.47
    """
    y = positive("depth", depth)
    return real(positive("flow", flow) / (positive("width", width) * y) / np.sqrt(G * y))


@broadcasts
def specific_energy(flow: ArrayLike, width: ArrayLike, depth: ArrayLike) -> Real:
    """Total head above the bed, E = y + V^2 / 2g, in m, from a flow in m^3/s and sizes in m.

    Examples
    --------
    >>> round(specific_energy(6, 3, 1.231), 3)
    1.366
    """
    y = positive("depth", depth)
    return real(y + (positive("flow", flow) / (positive("width", width) * y)) ** 2 / (2 * G))


@broadcasts
def alternate_depths(flow: ArrayLike, width: ArrayLike, energy: ArrayLike) -> tuple[Real, Real]:
    """The subcritical and the supercritical depth that share a specific energy, all in m.

    They are the positive roots of the cubic y^3 - E y^2 + q^2 / 2g = 0.

    Examples
    --------
    >>> [round(depth, 3) for depth in alternate_depths(6, 3, 1.366)]
    [1.232, 0.48]
    """
    energy = positive("energy", energy, "m")
    share = 1.5 * critical_depth(flow, width) / energy
    require("energy", energy, share <= 1 + 1e-12, "at least 1.5 times the critical depth")
    # At the double root, rounding in the 16th figure would show in the 8th.
    angle = 2 / 3 * np.arcsin(np.where(share > 1 - 1e-12, 1, share) ** 1.5)
    deep, shallow = (energy * (1 + 2 * np.cos(angle - turn)) / 3 for turn in (0, 2 * np.pi / 3))
    return real(deep), real(shallow)


@broadcasts
def over_hump(flow: ArrayLike, width: ArrayLike, depth: ArrayLike, height: ArrayLike) -> Hump:
    """Subcritical flow over a smooth hump that loses no head.

    Parameters
    ----------
    flow, width : In m^3/s and m.
    depth : The depth that the channel has without the hump, m.
    height : Of the crest above the bed, m.

    Examples
    --------
    >>> round(over_hump(6, 3, 1.231, 0.2).crest_depth, 3)
    0.93
    """
    depth, height = positive("depth", depth), non_negative("height", height)
    critical = critical_depth(flow, width)
    require("depth", depth, depth >= critical, "at least the critical depth")
    arriving, least = specific_energy(flow, width, depth), 1.5 * critical
    at_crest = np.maximum(arriving - height, least)
    upstream, _ = alternate_depths(flow, width, at_crest + height)
    crest, _ = alternate_depths(flow, width, at_crest)
    choked = height > arriving - least
    return Hump(upstream, crest, real(arriving - least), choked if choked.ndim else bool(choked))


def backwater(
    distance: ArrayLike,
    *,
    control_depth: float,
    flow: float,
    width: float,
    slope: float,
    manning_n: float,
) -> Real:
    """Depth in m upstream of a control on a mild slope, from dy/dx = (S - S_f) / (1 - Fr^2).

    Parameters
    ----------
    distance : How far upstream of the control, m.
    control_depth : Depth at the control, m: anything above the critical depth.
    flow, width, slope, manning_n : As for `normal_depth`, which must be above critical too.

    Examples
    --------
    >>> round(backwater(500, control_depth=2, flow=6, width=3, slope=0.001, manning_n=0.015), 2)
    1.66
    """
    from scipy.integrate import solve_ivp

    distance = non_negative("distance", distance)
    start = single(positive, "control_depth", control_depth)
    flow, width = single(positive, "flow", flow), single(positive, "width", width)
    slope, manning_n = (
        single(positive, "slope", slope),
        single(positive, "manning_n", manning_n, "1"),
    )

    def friction_slope(depth: Real) -> Real:
        area = width * depth
        return (manning_n * flow / area) ** 2 / (area / (width + 2 * depth)) ** (4 / 3)

    def rise(_: float, depth: Real) -> Real:
        return (friction_slope(depth) - slope) / (1 - (critical / depth) ** 3)

    critical = critical_depth(flow, width)
    steep = friction_slope(critical)
    require("control_depth", start, start > critical, f"above the critical {critical:.4g} m")
    require("slope", slope, slope < steep, f"mild, which here is below {steep:.4g}")
    span = (0, distance.max(initial=1))
    curve = solve_ivp(rise, span, [start], "LSODA", dense_output=True, rtol=1e-8, atol=1e-10).sol
    return real(curve(distance.ravel()).reshape(distance.shape) if distance.size else distance)


@broadcasts
def weir_flow(head: ArrayLike, width: ArrayLike, cd: ArrayLike = 0.62) -> Real:
    """Flow over a sharp-crested rectangular weir, Q = (2/3) C_d b sqrt(2g) h^(3/2), in m^3/s.

    `head` is the upstream surface above the crest, in m, and the water falls clear of the plate.

    Examples
    --------
    >>> round(weir_flow(0.3, 1.5), 4)
    0.4513
    """
    head, width = non_negative("head", head), positive("width", width)
    return real(2 / 3 * fraction("cd", cd) * width * np.sqrt(2 * G) * head**1.5)


@broadcasts
def notch_flow(head: ArrayLike, angle_deg: ArrayLike = 90.0, cd: ArrayLike = 0.58) -> Real:
    """Flow through a V-notch, Q = (8/15) C_d tan(theta/2) sqrt(2g) h^(5/2), in m^3/s.

    `head` is the upstream surface above the point of the V, in m, and theta is its whole angle.

    Examples
    --------
    >>> round(notch_flow(0.2), 5)
    0.02451
    """
    head, angle = non_negative("head", head), finite("angle_deg", angle_deg)
    require("angle_deg", angle, (angle > 0) & (angle < 180), "above 0 and below 180")
    spread = np.tan(np.radians(angle) / 2)
    return real(8 / 15 * fraction("cd", cd) * spread * np.sqrt(2 * G) * head**2.5)


@broadcasts
def large_orifice_flow(
    top_depth: ArrayLike, height: ArrayLike, width: ArrayLike, cd: ArrayLike = 0.62
) -> Real:
    """Free flow from a rectangular opening, Q = (2/3) C_d b sqrt(2g) (h2^1.5 - h1^1.5), in m^3/s.

    Its top edge is h1 = `top_depth` under the surface, and h2 = h1 + `height`, all in m.

    Examples
    --------
    >>> round(large_orifice_flow(0.2, 0.8, 1), 3)
    1.667
    """
    top, height = non_negative("top_depth", top_depth), positive("height", height)
    return weir_flow(top + height, width, cd) - weir_flow(top, width, cd)
