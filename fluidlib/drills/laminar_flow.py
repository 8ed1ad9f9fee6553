"""Drills for lesson 07."""

from math import log, pi

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Shear at a pipe's wall": "τ_w = Δp D/(4L), where Δp is the fall in p + ρgz",
    "Hagen–Poiseuille law": "Q = πD⁴Δp/(128μL),  u = 2V(1 − r²/R²),  f = 64/Re",
    "Between plates, one sliding, with a fall Δp": (
        "u = Δp y(a − y)/(2μL) + Uy/a,  Q/b = a³Δp/(12μL) + Ua/2"
    ),
    "Laminar entrance length": "L_e = 0.06 Re D",
}


@drill
def narrowed_tube(d: Draw) -> Problem:
    """A deposit in an oil line."""
    flow = d.pick("1..3 by 0.25 L/min", "0.3..0.8 by 0.05 gpm")
    clean = d.pick("10..14 by 1 mm", "0.4..0.55 by 0.05 in")
    fouled = d.pick("7..9 by 0.5 mm", "0.28..0.36 by 0.02 in")
    ratio = fouled / clean
    return Problem(
        f"A long, level tube of bore {clean} carries {flow} of oil in developed laminar flow. A "
        f"deposit narrows its whole length to {fouled}. What does it then carry, with the same "
        "oil and the same drop in pressure?",
        flow * ratio**4,
        d.unit("L/min"),
        working=[
            "With Δp, μ and L fixed, the Hagen–Poiseuille law makes Q go as D⁴.",
            f"Q = {flow} × ({fouled} / {clean})⁴ = {d.show(flow * ratio**4, 'L/min')}.",
        ],
        mistakes={
            "The area shrinks, and the mean velocity falls as well.": flow * ratio**2,
            "The cube belongs to a slot. A tube has the fourth power.": flow * ratio**3,
        },
        minutes=2,
        marks=2,
    )


@drill
def what_matters(d: Draw) -> Problem:
    """What a laminar loss depends on."""
    doubled = d.choose(True, False)
    verb, loss, square, factor = (
        ("doubled", "It doubles.", "It grows fourfold.", "It halves.")
        if doubled
        else ("halved", "It halves.", "It falls to a quarter.", "It doubles.")
    )
    linear = "A force balance makes the shear grow in a straight line from the axis."
    return Problem(
        "A Newtonian oil flows steadily along a straight, level, round pipe. The flow is laminar "
        "and fully developed, and stays so through each change below.",
        parts=[
            Choice(
                "Where is the shear stress greatest?",
                "At the wall.",
                {
                    "On the axis.": "The oil is fastest there, but its profile is flat.",
                    "Half way from the axis to the wall.": linear,
                    "It is the same everywhere.": linear,
                },
                ["τ = Δp r/2L is zero on the axis, and greatest where r = R."],
            ),
            Choice(
                f"The flow is {verb}. What happens to the head that is lost?",
                loss,
                {
                    square: "That needs a constant f, and here f = 64/Re.",
                    factor: "That is what f does. The loss goes as fV².",
                    "It stays the same.": "The shear follows the gradient of velocity.",
                },
                [f"h_f = 32νLV/gD² is proportional to V. {loss}"],
            ),
            Choice(
                "The wall is made slightly rough, at the same bore and flow. What happens to the "
                "head that is lost?",
                "It stays the same.",
                {
                    "It rises.": "Laminar flow creeps round small bumps, and sheds no eddies.",
                    "It falls.": "The oil sticks to a smooth wall and a rough one alike.",
                },
                ["f = 64/Re has no roughness in it."],
            ),
        ],
        minutes=3,
    )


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

    s = Sketch("Oil flows up a vertical pipe, past two gauges.")
    s.pipe((0, 0), (0, 180), bore=30, fluid="oil")
    s.arrow((0, 65), (0, 115))
    s.gauge((17, 30), f"p + {drop}", "right")
    s.gauge((17, 150), "p", "right")
    s.dimension((-17, 30), (-17, 150), length, offset=16)
    s.note((17, 90), (36, 90), f"{bore} bore")
    return Problem(
        f"Oil of specific gravity {sg} flows steadily up a vertical {bore} pipe, fully developed. "
        f"The pressure at one gauge is {drop} more than at another, {length} above it. What is "
        "the size of the shear stress at the wall?",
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
        sketch=s,
        minutes=5,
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
    d.require(sg * d.water * speed**2 < 0.01 * drop)  # so that the entrance costs next to nothing

    s = Sketch("From the side: oil is pushed through a thin gap between two fixed plates.")
    s.water((-105, -40), (0, -40), (0, 54), (-105, 54), fluid="oil")
    s.water((0, 0), (190, 0), (190, 14), (0, 14), fluid="oil")
    s.box((0, -40), (190, 0))
    s.box((0, 14), (190, 54))
    s.arrow((-40, 7), (40, 7))
    s.label((-54, 34), f"p + {drop}")
    s.label((210, 34), "p")
    s.label((95, -20), f"{width} wide")
    s.dimension((0, 54), (190, 54), length, offset=14)
    s.dimension((190, 0), (190, 14), gap, offset=-16)
    return Problem(
        f"Oil of specific gravity {sg} and kinematic viscosity {nu} leaks between two fixed, level "
        f"plates {gap} apart. The gap is {width} wide and {length} long in the direction of flow, "
        f"and the pressure falls by {drop} along it. Taking the flow as laminar and fully "
        "developed, what volume flow leaks through?",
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
        sketch=s,
        minutes=6,
        marks=4,
    )


@drill
def belt_pump(d: Draw) -> Problem:
    """A belt that pumps oil."""
    gap = d.pick("1..2 by 0.25 mm", "0.04..0.08 by 0.01 in")
    length = d.pick("200..400 by 50 mm", "8..16 by 2 in")
    width = d.pick("100..200 by 25 mm", "4..8 by 1 in")
    belt = d.pick("0.6..1.5 by 0.1 m/s", "2..5 by 0.5 ft/s")
    mu = d.pick("0.2..0.5 by 0.05 Pa·s", "0.004..0.01 by 0.001 lbf·s/ft²")
    rise = d.pick("40..160 by 10 kPa", "6..24 by 1 psi")
    most, dragged = 6 * mu * belt * length / gap**2, belt * gap * width / 2
    d.require(0.25 < rise / most < 0.6)
    flow = dragged * (1 - rise / most)
    sliding, opposing, area = mu * belt / gap, rise * gap / (2 * length), width * length

    s = Sketch("A belt slides over a fixed plate, and drags oil towards a higher pressure.")
    s.water((0, 0), (230, 0), (230, 44), (0, 44), fluid="oil")
    s.ground((0, 0), (230, 0))
    s.gate((-15, 45), (245, 45))
    s.arrow((80, 58), (150, 58), belt)
    s.label((-4, 22), "p", "left")
    s.label((234, 22), f"p + {rise}", "right")
    s.dimension((90, 0), (90, 43), gap)
    s.dimension((0, -8), (230, -8), length, offset=-14)
    return Problem(
        f"A flat, level belt slides at {belt}, {gap} above a fixed plate. The gap is {length} long "
        f"and {width} wide, and is full of oil of viscosity {mu}. The belt drags the oil towards "
        f"an outlet, where the pressure is {rise} higher than at the inlet. The flow is laminar "
        "and fully developed. Neglect the sides and the ends of the gap.",
        parts=[
            Part(
                "What rise in pressure would bring the net flow to zero?",
                most,
                d.unit("kPa"),
                [
                    "With a rise P, the flow is Q = b(Ua/2 − a³P/12μL).",
                    f"That is zero when P = 6μUL/a² = {d.show(most, 'kPa')}.",
                ],
                {"The dragged oil has a mean speed of U/2, not U.": 2 * most},
                marks=3,
            ),
            Part(
                f"What is the net flow against the rise of {rise}?",
                lambda a: dragged * (1 - rise / a),
                d.unit("L/min"),
                [
                    f"The belt alone would drag Uab/2 = {d.show(dragged, 'L/min')}.",
                    f"The pressure sends back {rise} / {d.show(most, 'kPa')} of that, which "
                    f"leaves {d.show(flow, 'L/min')}.",
                ],
                {
                    "The pressure drives some oil back.": dragged,
                    "The pressure opposes the belt.": lambda a: dragged * (1 + rise / a),
                },
            ),
            Part(
                f"With the rise of {rise}, how large is the oil's drag on the belt?",
                (sliding + opposing) * area,
                d.unit("N"),
                [
                    "The profile is u = Uy/a − Py(a − y)/2μL, where P is the rise.",
                    f"At y = a, τ = μU/a + Pa/2L = {d.show(sliding, 'Pa')} + "
                    f"{d.show(opposing, 'Pa')}.",
                    f"F = τbL = {d.show((sliding + opposing) * area, 'N')}.",
                ],
                {
                    "The pressure bends the profile, and steepens it at the belt.": sliding * area,
                    "The back flow adds to the shear at the belt.": abs(sliding - opposing) * area,
                },
                marks=3,
            ),
        ],
        sketch=s,
        minutes=12,
    )


@drill
def short_needle(d: Draw) -> Problem:
    """A needle and its entrance."""
    bore = d.pick("0.6..0.9 by 0.05 mm", "0.024..0.036 by 0.002 in")
    length = d.pick("30..50 by 5 mm", "1.25..2 by 0.25 in")
    flow = d.pick("0.6..1.2 by 0.1 mL/s", "0.035..0.075 by 0.005 in³/s")
    mu = d.pick("0.002..0.004 by 0.0005 Pa·s", "4e-5..8e-5 by 1e-5 lbf·s/ft²")
    sg = d.pick("1.02..1.08 by 0.02")
    density, speed = sg * d.water, flow / (pi * bore**2 / 4)
    reynolds, dynamic = density * speed * bore / mu, density * speed**2 / 2
    entrance, friction = 0.06 * reynolds * bore, 64 * length / bore
    d.require(entrance < 0.85 * length)
    pressure = (2.25 + friction / reynolds) * dynamic

    s = Sketch("A wide barrel feeds a thin, level needle, which discharges into the air.")
    s.pipe((0, 0), (75, 0), (88, 0), (100, 0), (290, 0), bore=[64, 64, 20, 9, 9])
    s.box((-3, -32), (10, 32))
    s.arrow((295, 0), (330, 0), flow, "tip")
    s.note((195, 6), (195, 22), f"{bore} bore")
    s.dimension((100, -7), (290, -7), length, offset=-18)
    return Problem(
        f"A syringe pushes {flow} of a liquid of specific gravity {sg} and viscosity {mu} through "
        f"a level needle, into the air. The needle is {length} long, with a bore of {bore} and a "
        "rounded inlet. Neglect speed and friction in the barrel.",
        parts=[
            Part(
                "What is the Reynolds number in the needle?",
                reynolds,
                "",
                [
                    f"V = Q/A = {d.show(speed, 'm/s')}, and ρ = {d.show(density, 'kg/m³')}.",
                    f"Re = ρVD/μ = {d.show(reynolds)}, so the flow is laminar.",
                ],
                {"A pipe's Reynolds number takes the diameter.": reynolds / 2},
            ),
            Part(
                "How long is the entrance region, by the rule L_e = 0.06 Re D?",
                lambda a: 0.06 * a * bore,
                d.unit("mm"),
                [f"L_e = {d.show(entrance, 'mm')}, so it ends within the needle."],
                {"The rule takes the diameter, not the radius.": lambda a: 0.03 * a * bore},
                marks=1,
            ),
            Part(
                "What is the gauge pressure in the barrel? Count the developed friction of the "
                "whole length, ρV²/2 to get the liquid moving, and 1.25 ρV²/2 for the entrance.",
                lambda a: (2.25 + friction / a) * dynamic,
                d.unit("kPa"),
                [
                    f"Developed friction takes (64/Re)(L/D) = {d.show(friction / reynolds)} "
                    f"times ρV²/2, and ρV²/2 = {d.show(dynamic, 'Pa')}.",
                    f"p = (1 + 1.25 + {d.show(friction / reynolds)}) ρV²/2 = "
                    f"{d.show(pressure, 'kPa')}.",
                ],
                {
                    "That is the developed friction alone.": lambda a: friction / a * dynamic,
                    "The liquid starts from rest.": lambda a: (1.25 + friction / a) * dynamic,
                    "Darcy's factor is 64/Re.": lambda a: (2.25 + friction / a / 4) * dynamic,
                },
                marks=3,
            ),
        ],
        sketch=s,
        minutes=9,
    )


@drill
def draining_cup(d: Draw) -> Problem:
    """Oil drains through a tube."""
    cup = d.pick("60..100 by 10 mm", "2.5..4 by 0.5 in")
    depth = d.pick("120..200 by 20 mm", "5..8 by 1 in")
    bore = d.pick("4..6 by 0.5 mm", "0.16..0.24 by 0.02 in")
    length = d.pick("200..300 by 25 mm", "8..12 by 1 in")
    nu = d.pick("120..240 by 20 mm²/s", "0.0013..0.0025 by 0.0002 ft²/s")
    sg = d.pick("0.86..0.92 by 0.02")
    head, area, surface = depth + length, pi * bore**2 / 4, pi * cup**2 / 4
    speed = d.g * head * bore**2 / (32 * nu * length)
    flow, mu = speed * area, sg * d.water * nu
    shear, volume = 8 * mu * speed / bore, surface * head * log(head / length)
    d.require(speed**2 / d.g < 0.003 * head)  # what the question neglects is negligible

    s = Sketch("A cup of oil drains through a thin vertical tube in its floor.")
    s.tank((0, 120), (100, 215), level=200, fluid="oil")
    s.pipe((50, 120), (50, 0), bore=8, fluid="oil")
    s.arrow((50, -5), (50, -32))
    s.dimension((0, 217), (100, 217), cup, offset=10)
    s.dimension((102, 120), (102, 200), depth, offset=-16)
    s.dimension((102, 0), (102, 120), length, offset=-16)
    s.line((58, 0), (102, 0), style="dashed")
    s.note((44, 60), (28, 60), f"{bore} bore")
    return Problem(
        f"An open, upright cylindrical cup of bore {cup} holds oil {depth} deep. The oil has a "
        f"specific gravity of {sg} and a kinematic viscosity of {nu}. It drains into the air "
        f"through a vertical tube below the floor, {length} long and of bore {bore}. At each "
        "instant take the flow as steady, laminar and fully developed. Neglect velocity heads, "
        "the entrance and surface tension.",
        parts=[
            Part(
                "What is the flow at first?",
                flow,
                d.unit("mL/s", "in³/s"),
                [
                    f"Friction takes the whole fall to the outlet, H = {d.show(head, 'm')}.",
                    f"H = 32νLV/gD² gives V = {d.show(speed, 'm/s')}.",
                    f"Q = VπD²/4 = {d.show(flow, 'mL/s', 'in³/s')}.",
                ],
                {
                    "The oil in the tube falls under its own weight too.": flow * depth / head,
                    "The oil in the cup adds to the head.": flow * length / head,
                    "That uses the velocity on the axis, not the mean.": 2 * flow,
                },
                marks=4,
            ),
            Part(
                "What is the Reynolds number in the tube at first?",
                lambda a: a / area * bore / nu,
                "",
                [f"Re = VD/ν = {d.show(speed * bore / nu)}, so the flow is laminar."],
                {"Re takes the diameter, not the radius.": lambda a: a / area * bore / nu / 2},
                marks=1,
            ),
            Part(
                "How large is the shear stress on the tube's wall at first?",
                lambda a: 8 * mu * a / area / bore,
                d.unit("Pa"),
                [
                    f"μ = ρν = {d.show(mu, 'Pa·s')}.",
                    f"τ_w = 8μV/D = {d.show(shear, 'Pa')}, which is also ρgHD/4L.",
                ],
                {"The slope at the wall is 8V/D, or 4V/R.": lambda a: 4 * mu * a / area / bore},
            ),
            Part(
                "How long does the surface take to reach the cup's floor?",
                lambda a: volume / a,
                "s",
                [
                    "The flow is proportional to the head: A dH/dt = −Q_0 H/H_0, where A is the "
                    f"cup's area, {d.show(surface, 'm²')}.",
                    f"H falls from H_0 = {d.show(head, 'm')} to L = {d.show(length, 'm')}.",
                    f"t = (AH_0/Q_0) ln(H_0/L) = {d.show(volume / flow, 's')}.",
                ],
                {
                    "The flow weakens as the surface falls.": lambda a: surface * depth / a,
                    "The integral of 1/H is the natural logarithm.": lambda a: volume / a / log(10),
                    "In laminar flow, Q goes as H and not as √H.": (
                        lambda a: 2 * surface * (head - (head * length) ** 0.5) / a
                    ),
                },
                marks=5,
            ),
            Choice(
                "A denser liquid with the same kinematic viscosity is used. How does that time "
                "change?",
                "It stays the same.",
                {
                    "It is shorter.": "The weight is greater, but so is μ = ρν.",
                    "It is longer.": "μ = ρν is greater, but so is the weight that drives it.",
                },
                ["V = gHD²/32νL has no density in it, so such a cup measures ν."],
            ),
        ],
        sketch=s,
        minutes=18,
    )
