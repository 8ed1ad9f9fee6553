"""Drills for lesson 07."""

from fluidlib.drills import Draw, Problem, drill


@drill
def wall_shear(d: Draw) -> Problem:
    """Shear on the wall of a riser."""
    bore = d.pick("20..50 by 5 mm", "0.75..2 by 0.25 in")
    length = d.pick("3..8 by 1 m", "10..26 by 2 ft")
    drop = d.pick("50..150 by 5 kPa", "8..22 by 1 psi")
    sg = d.pick("0.86..0.94 by 0.02")
    weight = sg * d.water * d.g * length
    d.require(0.2 < weight / drop < 0.8)
    shape = bore / (4 * length)
    shear = (drop - weight) * shape
    return Problem(
        f"Oil of specific gravity {sg} flows steadily up a vertical {bore} pipe, fully developed. "
        f"Two gauges, {length} apart, differ by {drop}. What is the shear stress at the wall?",
        shear,
        d.unit("Pa"),
        working=[
            f"Of the {d.show(drop, 'Pa')}, holding up the oil takes ρgL = {d.show(weight, 'Pa')}.",
            f"The rest, Δp = {d.show(drop - weight, 'Pa')}, balances the wall: Δp πD²/4 = τ_w πDL.",
            f"τ_w = Δp D/4L, with D = {d.show(bore, 'm')}, is {d.show(shear, 'Pa')}.",
        ],
        mistakes={
            "Part of the pressure difference only holds up the oil.": drop * shape,
            "The climb uses up pressure, and leaves less for friction.": (drop + weight) * shape,
            "It is R/2L, or D/4L: a diameter has been used as a radius.": 2 * shear,
        },
    )


@drill
def leaking_slot(d: Draw) -> Problem:
    """A leak between two plates."""
    gap = d.pick("0.1..0.3 by 0.05 mm", "0.004..0.012 by 0.002 in")
    width = d.pick("100..200 by 20 mm", "4..8 by 1 in")
    length = d.pick("20..50 by 5 mm", "0.75..2 by 0.25 in")
    drop = d.pick("400..1500 by 100 kPa", "60..220 by 20 psi")
    nu = d.pick("30..100 by 10 mm²/s", "0.0003..0.0011 by 0.0001 ft²/s")
    sg = d.pick("0.85..0.9 by 0.01")
    mu = sg * d.water * nu
    speed = drop * gap**2 / (12 * mu * length)
    flow = speed * gap * width
    return Problem(
        f"Oil of specific gravity {sg} and kinematic viscosity {nu} leaks between two fixed, level "
        f"plates {gap} apart. The gap is {width} wide and {length} long in the direction of flow, "
        f"and the pressure falls by {drop} along it. What is the leak?",
        flow,
        d.unit("L/min"),
        working=[
            f"The dynamic viscosity is μ = ρν = {d.show(mu, 'Pa·s')}.",
            f"The mean velocity is Δp a²/12μL = {d.show(speed, 'm/s')}, with Δp = "
            f"{d.show(drop, 'Pa')}, a = {d.show(gap, 'm')} and L = {d.show(length, 'm')}.",
            f"Va/ν is {d.show(speed * gap / nu)}, so the flow is laminar.",
            f"Q = V × gap × width = {d.show(flow, 'm³/s')}, or {d.show(flow, 'L/min')}.",
        ],
        mistakes={
            "A formula with a pressure in it needs μ, not ν.": flow * sg * (1.94 if d.us else 1000),
            "That uses the velocity on the centre line, not the mean.": 1.5 * flow,
            "The 32 belongs to a round pipe. A gap has 12.": flow * 12 / 32,
            "The length is along the flow, and the width across it.": flow * (length / width) ** 2,
        },
    )
