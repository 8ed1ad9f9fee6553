"""Drills for lesson 20."""

from math import pi, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Laminar layer": "δ = 4.91x/√Re_x,  c_f = 0.664/√Re_x,  C_f = 1.328/√Re_L",
    "Turbulent layer": "δ = 0.37x/Re_x^0.2,  c_f = 0.0592/Re_x^0.2,  C_f = 0.074/Re_L^0.2",
    "Transition on a plate": "Re_x = Ux/ν = 500000",
    "Friction on one side": "τ_w = c_f ρU²/2,  F = C_f bL ρU²/2",
    "Drag and lift": "F_D = C_D A ρU²/2,  F_L = C_L A ρU²/2",
    "Stokes's law, for Re below 1": "U = (ρ_s − ρ)gd²/(18μ)",
}


@drill
def round_sign(d: Draw) -> Problem:
    """A road sign in a gale."""
    size = d.pick("0.6..1.2 by 0.15 m", "2..4 by 0.5 ft")
    wind = d.pick("16..32 by 2 m/s", "50..100 by 5 ft/s")
    air, drag = d.pick("1.2 kg/m³", "0.00233 slug/ft³"), d.pick("1.1")
    area, dynamic = pi * size**2 / 4, air * wind**2 / 2
    force = drag * area * dynamic
    return Problem(
        f"A round sign of diameter {size} faces a wind of {wind}. The air's density is {air}, and "
        f"the sign has C_D = {drag}. What is its drag?",
        force,
        d.unit("N"),
        working=[
            f"The frontal area is {d.show(area, 'm²')}, and ρU²/2 = {d.show(dynamic, 'Pa')}.",
            f"F = C_D A ρU²/2 = {d.show(force, 'N')}.",
        ],
        mistakes={
            "That is double: count one face, and keep the half in ρU²/2.": 2 * force,
            "The area is πD²/4, not πD².": 4 * force,
            "That leaves out C_D.": force / drag,
        },
        minutes=2,
        marks=2,
    )


@drill
def trip_wire(d: Draw) -> Problem:
    """What a trip wire does."""
    return Problem(
        "A smooth ball and a thin flat plate, edge on, stand in a stream. Each has a laminar "
        "boundary layer, and the ball's Reynolds number is a little below that of its drag crisis. "
        "A fine wire near the front of each then trips its layer into turbulence. Neglect the "
        "wires' own drag.",
        parts=[
            Choice(
                "What happens to the two drags?",
                "The ball's falls, and the plate's rises.",
                {
                    "Both rise.": "The ball's friction rises, but its drag is mostly pressure.",
                    "Both fall.": "The plate has only friction, and turbulence increases that.",
                    "The ball's rises, and the plate's falls.": "A turbulent layer has more shear, "
                    "and holds on further round a ball.",
                },
                [
                    "Eddies bring fast fluid to the wall, which increases the friction on both.",
                    "On the ball they also delay separation, and the narrower wake saves far more.",
                ],
            ),
            Choice(
                "Why does the layer separate from the ball, and not from the plate?",
                "Along the back of the ball the pressure rises.",
                {
                    "Along the back of the ball the pressure falls.": "A falling pressure drives "
                    "the slow fluid onwards, and keeps it attached.",
                    "The fluid slips at the plate's wall.": "It is at rest on both walls.",
                },
                [
                    "Fluid slowed by friction cannot climb a rising pressure, and turns back.",
                    "Along the plate the pressure is constant.",
                ],
            ),
            Choice(
                "Without its wire, where is the shear on the plate greatest?",
                "Near the leading edge.",
                {
                    "Near the trailing edge.": "A thicker layer has a gentler velocity gradient.",
                    "It is the same all along.": "The layer thickens, so the gradient changes.",
                },
                ["The shear is about μU/δ, and the layer is thinnest at the front."],
            ),
        ],
        minutes=4,
    )


@drill
def wall_shear(d: Draw) -> Problem:
    """The shear at one place on a fin."""
    length = d.pick("0.4..0.8 by 0.05 m", "1.25..2.5 by 0.25 ft")
    place = d.pick("0.1..0.3 by 0.02 m", "0.3..1 by 0.1 ft")
    speed = d.pick("0.3..1.2 by 0.1 m/s", "1..4 by 0.5 ft/s")
    nu = d.pick("1e-6 m²/s", "1.08e-5 ft²/s")
    reynolds = speed * place / nu
    local, dynamic = 0.664 / sqrt(reynolds), d.water * speed**2 / 2
    shear = local * dynamic
    d.require(shear > 0.48 or not d.us)  # at least 0.01 lbf/ft²

    s = Sketch("A stream passes along a thin fin. A point is marked some way from its front.")
    s.water((-90, -65), (275, -65), (275, 45), (-90, 45))
    s.gate((0, 0), (260, 0))
    s.arrow((-80, 0), (-20, 0), speed)
    s.point((260 * place / length, 3))
    s.dimension((0, 0), (260 * place / length, 0), place, offset=18)
    s.dimension((0, 0), (260, 0), length, offset=-24)
    return Problem(
        f"Water (ν = {nu}) passes at {speed} along a thin flat fin {length} long. What is the "
        f"shear stress on one face, {place} from its leading edge? Take the layer as Blasius's "
        "wherever Re_x is below 500000.",
        shear,
        d.unit("Pa"),
        working=[
            f"Re = Ux/ν = {d.show(reynolds)}, which is below 500000: the layer is laminar.",
            f"c_f = 0.664/√Re = {d.show(local)}, and ρU²/2 = {d.show(dynamic, 'Pa')}.",
            f"Their product is τ_w = {d.show(shear, 'Pa')}.",
        ],
        mistakes={
            "That is double: use the local 0.664, and keep the half in ρU²/2.": 2 * shear,
            "A local Re takes the distance from the leading edge.": shear * sqrt(place / length),
            "The layer is still laminar here.": 0.0592 / reynolds**0.2 * dynamic,
        },
        sketch=s,
        minutes=5,
        marks=3,
    )


@drill
def sinking_ball(d: Draw) -> Problem:
    """A ball sinking at its terminal velocity."""
    size = d.pick("10..40 by 2 mm", "0.5..1.5 by 0.25 in")
    sg = d.pick("1.4..3 by 0.1")
    drag = d.pick("0.45")
    weight = (sg - 1) * d.water * d.g * pi * size**3 / 6
    speed = sqrt(weight / (drag * d.water * pi * size**2 / 8))
    return Problem(
        f"A ball of diameter {size} and specific gravity {sg} sinks through still water. Take "
        f"C_D = {drag}. What is its terminal velocity?",
        speed,
        d.unit("m/s"),
        working=[
            f"Weight less buoyancy is (ρ_s − ρ)gπd³/6 = {d.show(weight, 'N')}.",
            f"The frontal area is πd²/4 = {d.show(pi * size**2 / 4, 'm²')}.",
            f"Setting C_D A ρU²/2 equal to that force gives U = {d.show(speed, 'm/s')}.",
            f"Check: Re is about {d.show(round(speed * size / 1e-6, -3))}, where C_D is level.",
        ],
        mistakes={
            "Buoyancy carries part of the weight.": speed * sqrt(sg / (sg - 1)),
            "C_D goes with the frontal area, not the whole surface.": speed / 2,
            "It is the water's density that goes in the drag.": speed / sqrt(sg),
        },
        minutes=5,
        marks=3,
    )


@drill
def settling_jar(d: Draw) -> Problem:
    """Silt in a jar."""
    size = d.pick("0.02..0.07 by 0.005 mm", "0.0008..0.0028 by 0.0002 in")
    sg = d.pick("2.5..2.7 by 0.05")
    mu = d.pick("1e-3 Pa·s", "2.09e-5 lbf·s/ft²")
    depth = d.pick("200..400 by 25 mm", "8..16 by 1 in")
    limit = d.pick("0.5..1 by 0.25")
    speed = (sg - 1) * d.water * d.g * size**2 / (18 * mu)
    reynolds = d.water * speed * size / mu
    largest = size * (limit / reynolds) ** (1 / 3)
    d.require(reynolds > 0.012)
    return Problem(
        f"Grains of silt are spheres of diameter {size} and specific gravity {sg}. They are spread "
        f"thinly through still water (μ = {mu}), in a jar filled {depth} deep. Use Stokes's law.",
        parts=[
            Part(
                "How fast does a grain sink?",
                speed,
                d.unit("mm/s"),
                [f"U = (ρ_s − ρ)gd²/(18μ) = {d.show(speed, 'mm/s')}."],
                {
                    "Buoyancy carries part of the weight.": speed * sg / (sg - 1),
                    "The 18 goes with the diameter, not the radius.": speed / 4,
                },
            ),
            Part(
                "How long does the jar take to clear completely?",
                lambda a: depth / a,
                "s",
                [f"The last grains start at the top: t = h/U = {d.show(depth / speed, 's')}."],
                {"That is the average grain's time, not the last's.": lambda a: depth / a / 2},
                marks=1,
            ),
            Part(
                "What is a grain's Reynolds number, based on its diameter?",
                lambda a: d.water * a * size / mu,
                "",
                [f"Re = ρUd/μ = {d.show(reynolds)}, so Stokes's law holds."],
                {"Re takes the water's density.": lambda a: sg * d.water * a * size / mu},
                marks=1,
            ),
            Part(
                f"By Stokes's law, a larger grain of the same silt sinks at Re = {limit}. What is "
                "the ratio of its diameter to that of the grains in the jar?",
                lambda c: (limit / c) ** (1 / 3),
                "",
                [
                    "U goes as d², so Re goes as d³.",
                    f"The ratio is ∛({limit} / {d.show(reynolds)}) = {d.show(largest / size)}.",
                ],
                {
                    "A larger grain also sinks faster.": lambda c: limit / c,
                    "Re holds d as well as U.": lambda c: (limit / c) ** (1 / 2),
                },
            ),
        ],
        minutes=9,
    )


@drill
def level_flight(d: Draw) -> Problem:
    """A light aircraft."""
    weight = d.pick("8..13 by 0.5 kN", "1800..2900 by 100 lbf")
    area = d.pick("14..18 by 1 m²", "150..190 by 10 ft²")
    speed = d.pick("45..65 by 5 m/s", "150..210 by 10 ft/s")
    air = d.pick("1..1.2 by 0.05 kg/m³", "0.0019..0.0023 by 0.0001 slug/ft³")
    drag, most = d.pick("0.032..0.044 by 0.002"), d.pick("1.3..1.6 by 0.1")
    dynamic = air * speed**2 / 2
    lift, power = weight / (dynamic * area), drag * area * dynamic * speed
    d.require(0.25 < lift < 0.6)
    return Problem(
        f"An aircraft weighs {weight} and has a wing area of {area}. It flies straight and level "
        f"at {speed} through still air of density {air}. Its lift and drag coefficients are "
        "based on the wing area.",
        parts=[
            Part(
                "What is its lift coefficient?",
                lift,
                "",
                [
                    f"Lift equals weight, and ρU²/2 = {d.show(dynamic, 'Pa')}.",
                    f"C_L = W/(A ρU²/2) = {d.show(lift)}.",
                ],
                {"Keep the half in ρU²/2, and count the wing's area once.": lift / 2},
            ),
            Part(
                f"Its drag coefficient is {drag}. What power does the drag take?",
                power,
                d.unit("kW"),
                [
                    f"F_D = C_D A ρU²/2 = {d.show(power / speed, 'N')}.",
                    f"P = F_D U = {d.show(power, 'kW')}.",
                ],
                {
                    "Lift is at right angles to the path, and does no work.": weight * speed,
                    "Keep the half in ρU²/2.": 2 * power,
                },
            ),
            Part(
                f"The wing stalls at C_L = {most}. What is the aircraft's least speed in level "
                "flight?",
                lambda a: speed * sqrt(a / most),
                d.unit("m/s"),
                [
                    "The lift must still equal the weight, so C_L U² is constant.",
                    f"U = {speed} × √({d.show(lift)} / {most}) = "
                    f"{d.show(speed * sqrt(lift / most), 'm/s')}.",
                ],
                {"Lift goes as the square of the speed.": lambda a: speed * a / most},
            ),
        ],
        minutes=7,
    )


@drill
def towed_board(d: Draw) -> Problem:
    """A board with both kinds of layer."""
    length = d.pick("1.2..2.4 by 0.2 m", "4..8 by 0.5 ft")
    width = d.pick("0.5..1 by 0.1 m", "1.5..3.5 by 0.5 ft")
    speed = d.pick("0.8..2 by 0.2 m/s", "3..6.5 by 0.5 ft/s")
    nu = d.pick("1e-6 m²/s", "1.08e-5 ft²/s")
    reynolds, change = speed * length / nu, 5e5 * nu / speed
    d.require(1.2e6 < reynolds < 3.5e6)
    dynamic, thick = d.water * speed**2 / 2, 0.37 * length / reynolds**0.2
    tripped = 2 * 0.074 / reynolds**0.2 * width * length * dynamic
    rough, calm = 0.074 / 5e5**0.2, 1.328 / sqrt(5e5)
    both = 2 * width * dynamic
    drag = tripped - (rough - calm) * both * change
    shear = 0.0592 / reynolds**0.2 * dynamic

    s = Sketch("A board, edge on, with a layer on each side that turns turbulent part way along.")
    s.water((-90, -78), (320, -78), (320, 62), (-90, 62))
    s.gate((0, 0), (300, 0))
    front = 300 * change / length
    laminar = s.trace(lambda f: (front * f**2, 8 * f), 0, 1)
    turbulent = s.trace(lambda f: (front + (300 - front) * f, 8 + 28 * f**0.7), 0, 1)
    for side in (1, -1):
        s.line(*((x, side * y) for x, y in (*laminar, *turbulent)), style="dashed")
    s.arrow((-80, 0), (-20, 0), speed)
    s.note((front, 10), (front, 34), "transition")
    s.dimension((0, 0), (300, 0), length, offset=-50)
    return Problem(
        f"Water (ν = {nu}) passes at {speed} along both sides of a thin, smooth board, which "
        f"measures {length} along the stream and {width} across it. Its layers turn turbulent at "
        "Re_x = 500000. A laminar layer has C_f = 1.328/√Re_L. For a turbulent one, take "
        "δ = 0.37x/Re_x^0.2, c_f = 0.0592/Re_x^0.2 and C_f = 0.074/Re_L^0.2, all with lengths "
        "from the leading edge.",
        parts=[
            Part(
                "How far from the leading edge is transition?",
                change,
                d.unit("m"),
                [f"x = 500000 ν/U = {d.show(change, 'm')}."],
                {"That is the length of the turbulent part.": length - change},
                marks=1,
            ),
            Part(
                "How thick is each layer at the trailing edge?",
                thick,
                d.unit("mm"),
                [f"Re_L = {d.show(reynolds)}, so δ = 0.37L/Re_L^0.2 = {d.show(thick, 'mm')}."],
                {"The layer is turbulent there.": 4.91 * length / sqrt(reynolds)},
            ),
            Part(
                "What would the whole drag be, if both layers were tripped at the leading edge?",
                tripped,
                d.unit("N"),
                [
                    f"C_f = {d.show(0.074 / reynolds**0.2)}, and ρU²/2 = {d.show(dynamic, 'Pa')}.",
                    f"On two sides, F = 2C_f bL ρU²/2 = {d.show(tripped, 'N')}.",
                ],
                {
                    "The board has two sides.": tripped / 2,
                    "A drag needs the mean C_f, not the local c_f.": 0.8 * tripped,
                },
                marks=3,
            ),
            Part(
                "What is the whole drag with no trip, when the front part is laminar?",
                lambda a, c: c - (rough - calm) * both * a,
                d.unit("N"),
                [
                    f"Up to transition, a turbulent C_f would be {d.show(rough)}, and the laminar "
                    f"one is {d.show(calm)}.",
                    f"So take off {d.show(rough * both * change, 'N')} for the two sides, and put "
                    f"back {d.show(calm * both * change, 'N')}.",
                    f"That leaves {d.show(drag, 'N')}.",
                ],
                {
                    "Put back the front part's laminar drag.": lambda a, c: c - rough * both * a,
                    "Take off the front part's turbulent drag.": lambda a, c: c + calm * both * a,
                },
                marks=4,
            ),
            Part(
                "What is the shear stress on the board at its trailing edge?",
                shear,
                d.unit("Pa"),
                [f"τ_w = c_f ρU²/2 = {d.show(shear, 'Pa')}, with c_f = {d.show(shear / dynamic)}."],
                {"The shear at one place needs the local c_f.": 1.25 * shear},
            ),
        ],
        sketch=s,
        minutes=17,
    )
