"""Drills for lesson 03."""

from math import pi

from fluidlib.drills import Draw, Problem, drill


@drill
def pump_test(d: Draw) -> Problem:
    """A pump's head from its gauges."""
    flow = d.pick("30..60 by 5 L/s", "1..2.2 by 0.2 ft³/s")
    inlet = d.pick("150..200 by 25 mm", "6..8 by 1 in")
    outlet = d.pick("80..100 by 10 mm", "3..4 by 0.5 in")
    vacuum = d.pick("15..45 by 5 kPa", "2..6 by 1 psi")
    delivery = d.pick("100..220 by 10 kPa", "15..32 by 1 psi")
    rise = d.pick("0.6..1.2 by 0.1 m", "2..4 by 0.5 ft")
    v1, v2 = (flow / (pi * size**2 / 4) for size in (inlet, outlet))
    weight = d.water * d.g
    pressure, kinetic = (delivery + vacuum) / weight, (v2**2 - v1**2) / (2 * d.g)
    head = pressure + kinetic + rise
    return Problem(
        f"A pump on test passes {flow} of water. The gauge at its {inlet} inlet shows {vacuum} of "
        f"vacuum. The gauge at its {outlet} outlet, {rise} higher, shows {delivery}. What head "
        "does the pump add?",
        head,
        d.unit("m"),
        working=[
            "The pump's head is the rise in total head, h_p = H_2 − H_1, which has three parts.",
            f"A vacuum is negative, so (p_2 − p_1)/ρg = {d.show(delivery + vacuum, 'Pa')} / "
            f"{d.show(weight, 'N/m³')} = {d.show(pressure, 'm')}.",
            f"V = Q/A gives {d.show(v1, 'm/s')} and {d.show(v2, 'm/s')}, so "
            f"(V_2² − V_1²)/2g = {d.show(kinetic, 'm')}.",
            f"With z_2 − z_1 = {rise}, h_p = {d.show(head, 'm')}.",
        ],
        mistakes={
            "The gauges show only pressure. Total head has two more parts.": pressure,
            "The outlet is narrower, so the pump adds velocity head too.": head - kinetic,
            "The outlet is higher than the inlet.": head - rise,
            "A vacuum is a negative gauge pressure.": head - 2 * vacuum / weight,
        },
    )


@drill
def pressure_tank(d: Draw) -> Problem:
    """The loss in a hose."""
    air = d.pick("150..300 by 10 kPa", "22..44 by 2 psi")
    lift = d.pick("3..9 by 0.5 m", "10..30 by 2 ft")
    speed = d.pick("6..12 by 0.5 m/s", "20..40 by 2 ft/s")
    sg = d.pick("0.75..0.9 by 0.05")
    start, kinetic = air / (sg * d.water * d.g), speed**2 / (2 * d.g)
    loss = start - lift - kinetic
    d.require(loss > start / 5)
    return Problem(
        f"Air at {air} gauge drives fuel of specific gravity {sg} out of a large closed tank, "
        f"through a hose. It leaves as a free jet at {speed}, {lift} above the surface in the "
        "tank. What head is lost on the way, as a height of fuel?",
        loss,
        d.unit("m"),
        working=[
            "Put section 1 and the datum on the surface in the tank, and section 2 in the jet.",
            f"H_1 = p_1/ρg = {d.show(air, 'Pa')} / {d.show(sg * d.water * d.g, 'N/m³')} = "
            f"{d.show(start, 'm')}.",
            f"The jet has no pressure head, so H_2 = V²/2g + z = {d.show(kinetic, 'm')} + {lift}.",
            f"h_L = H_1 − H_2 = {d.show(loss, 'm')}.",
        ],
        mistakes={
            "The jet still has its velocity head, so that is not yet lost.": loss + kinetic,
            "The climb is stored as elevation, and is not lost.": loss + lift,
            "The pressure head needs the fuel's density, not water's.": loss - (1 - sg) * start,
        },
    )
