"""Drills for lesson 00."""

from fluidlib.drills import Draw, Problem, Sketch, drill

FORMULAS = {
    "Pressure at a depth": "p = p_0 + ρgh",
    "Shear stress": "τ = μ du/dy,  μ = ρν",
}


@drill
def manometer(d: Draw) -> Problem:
    """An open manometer on an oil line."""
    reading = d.pick("150..400 by 10 mm", "6..16 by 0.5 in")
    drop = d.pick("500..900 by 50 mm", "20..36 by 2 in")
    sg = d.pick("0.76..0.9 by 0.02")
    weight = d.water * d.g
    mercury, oil = 13.6 * weight * reading, sg * weight * drop
    pressure = mercury - oil

    s = Sketch("A pipe of oil is joined to a U-tube, whose mercury is higher in the open leg.")
    s.pipe((0, 150), (70, 150), (70, 38), bore=10, fluid="oil")
    s.pipe((130, 93), (130, 170), bore=10, fluid="air")
    s.pipe((70, 38), (70, 0), (130, 0), (130, 93), bore=10, fluid="mercury")
    s.circle((0, 150), 22, "oil")
    s.label((0, 150), "oil")
    s.line((45, 40), (160, 40), style="dashed")
    s.dimension((45, 40), (45, 150), drop, "left")
    s.dimension((138, 40), (138, 95), reading, offset=-18)
    s.label((130, 172), "open", "above")
    s.label((100, -8), "mercury", "below")
    return Problem(
        f"A pipe of oil (specific gravity {sg}) is joined to a mercury U-tube (13.6). The oil "
        f"meets the mercury {drop} below the pipe's centre. In the other leg, which is open to "
        f"the air, the mercury stands {reading} higher than that. What is the pipe's gauge "
        "pressure?",
        pressure,
        d.unit("kPa"),
        working=[
            f"Water weighs ρg = {d.water} × {d.g} = {d.show(weight, 'N/m³')}.",
            "Start at the open surface, where p = 0. Going down through the mercury adds "
            f"13.6 × {d.show(weight, 'N/m³')} × {d.show(reading, 'm')} = {d.show(mercury, 'Pa')}.",
            "Cross to the other leg. Going up through the oil removes "
            f"{sg} × {d.show(weight, 'N/m³')} × {d.show(drop, 'm')} = {d.show(oil, 'Pa')}.",
            f"That leaves p = {d.show(pressure, 'kPa')}.",
        ],
        mistakes={
            "That is the pressure where the liquids meet. The pipe is higher.": mercury,
            "Going up through a liquid removes pressure.": mercury + oil,
            "The near leg holds oil, and not water.": mercury - weight * drop,
            "That is the absolute pressure.": pressure + d.atmosphere,
        },
        sketch=s,
    )


@drill
def sliding_plate(d: Draw) -> Problem:
    """A plate on a film of oil."""
    area = d.pick("0.2..0.8 by 0.1 m²", "2..8 by 1 ft²")
    film = d.pick("0.2..0.8 by 0.1 mm", "0.01..0.03 by 0.005 in")
    speed = d.pick("0.2..0.8 by 0.1 m/s", "1.5..3 by 0.5 ft/s")
    nu = d.pick("40..200 by 20 cSt", "0.0004..0.002 by 0.0002 ft²/s")
    sg = d.pick("0.84..0.92 by 0.02")
    viscosity = sg * d.water * nu
    stress = viscosity * speed / film
    force = stress * area

    s = Sketch("A plate slides over a thin film of oil on a fixed floor.")
    s.water((0, 0), (240, 0), (240, 24), (0, 24), fluid="oil")
    s.ground((0, 0), (240, 0))
    s.box((50, 24), (170, 38))
    s.label((110, 38), area, "above")
    s.arrow((170, 31), (235, 31), speed)
    s.dimension((0, 0), (0, 24), film, offset=12)
    return Problem(
        f"A plate of {area} slides at {speed} on a level film of oil, {film} thick. The oil has "
        f"a specific gravity of {sg} and a kinematic viscosity of {nu}. What force keeps the "
        "plate moving?",
        force,
        d.unit("N"),
        working=[
            f"The dynamic viscosity is μ = ρν = {sg} × {d.water} × {d.show(nu, 'm²/s')} = "
            f"{d.show(viscosity, 'Pa·s')}.",
            f"The velocity grows evenly across the film, so du/dy = {speed} / "
            f"({d.show(film, 'm')}) = {d.show(speed / film, '1/s')}.",
            f"The shear stress is τ = μ du/dy = {d.show(stress, 'Pa')}.",
            f"F = τA = {d.show(stress, 'Pa')} × {area} = {d.show(force, 'N')}.",
        ],
        mistakes={
            "The oil's density is its specific gravity times water's.": force / sg,
            "The gradient is the plate's whole speed over the film's thickness.": force / 2,
        },
        sketch=s,
        minutes=4,
    )
