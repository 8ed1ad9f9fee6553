"""Drills for lesson 08."""

from math import e, log10, pi, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Darcy–Weisbach equation": "h_f = f(L/D)V²/2g = 8fLQ²/(gπ²D⁵)",
    "Laminar flow, Re up to 2300": "f = 64/Re",
    "Colebrook's equation": "1/√f = −2 log₁₀((ε/D)/3.7 + 2.51/(Re√f))",
    "Haaland's formula": "1/√f = −1.8 log₁₀(((ε/D)/3.7)^1.11 + 6.9/Re)",
    "Blasius's formula, for smooth pipes": "f = 0.3164/Re^0.25",
    "At the wall": "τ_w = fρV²/8,  u* = √(τ_w/ρ),  y⁺ = yu*/ν",
    "Hydraulic diameter": "D_h = 4A/(wetted perimeter)",
}


def _colebrook(reynolds: float, relative: float) -> float:
    root = 7.0  # 1/√f
    for _ in range(20):
        root = -2 * log10(relative / 3.7 + 2.51 * root / reynolds)
    return root**-2


@drill
def two_tubes(d: Draw) -> Problem:
    """A friction factor from two tubes."""
    bore = d.pick("40..100 by 10 mm", "1.5..4 by 0.5 in")
    length = d.pick("6..15 by 1 m", "20..50 by 5 ft")
    speed = d.pick("1.2..2.4 by 0.2 m/s", "4..8 by 0.5 ft/s")
    kinetic = speed**2 / (2 * d.g)
    true = _colebrook(speed * bore / 1e-6, d.choose(0.0005, 0.001, 0.002, 0.004))
    loss = d.state(true * length / bore * kinetic, "m", figures=2)
    factor = loss * bore / (length * kinetic)

    s = Sketch("Water stands lower in the second of two open tubes on a level pipe.")
    s.pipe((0, 0), (280, 0), bore=26)
    for x, level in ((45, 100), (235, 60)):
        s.pipe((x, level), (x, 118), bore=8, fluid="air")
        s.pipe((x, 13), (x, level), bore=8)
    s.line((52, 102), (243, 102), style="dashed")
    s.dimension((241, 62), (241, 102), loss, offset=-14)
    s.arrow((-65, 0), (-5, 0), speed)
    s.note((140, 15), (140, 30), f"{bore} bore")
    s.dimension((45, -15), (235, -15), length, offset=-14)
    return Problem(
        f"Water flows at a mean velocity of {speed} in a straight, level pipe of bore {bore}, far "
        f"from its inlet. Its levels in two open tubes, {length} apart, differ by {loss}. What is "
        "the Darcy friction factor?",
        factor,
        "",
        working=[
            f"The difference in level is h_f, and V²/2g = {d.show(kinetic, 'm')}.",
            f"f = h_f (D/L)/(V²/2g), with D = {d.show(bore, 'm')}, is {d.show(factor)}.",
        ],
        mistakes={
            "That is Fanning's factor. Darcy's is four times as large.": factor / 4,
            "Use the diameter, and a velocity head of V²/2g: a 2 is missing.": factor / 2,
        },
        sketch=s,
        minutes=3,
        marks=2,
    )


@drill
def which_zone(d: Draw) -> Problem:
    """Smooth or rough?"""
    rough = d.choose(True, False)
    zone = "the fully rough zone" if rough else "the smooth turbulent zone"
    wall = (
        "The bumps stand far out of the viscous sublayer, so f depends on ε/D alone."
        if rough
        else "The bumps are buried in the viscous sublayer, so f depends on Re alone."
    )
    fourfold, less = "It grows fourfold.", "It grows more than twofold, but less than fourfold."
    same, falls, rises = "It stays the same.", "It falls.", "It rises."
    return Problem(
        f"Water flows in a long pipe, in {zone} of the Moody chart. Each change below is made by "
        "itself, and leaves the flow in that zone. Disregard any effect of under one per cent.",
        parts=[
            Choice(
                "The flow is doubled. What happens to the head lost?",
                fourfold if rough else less,
                {less if rough else fourfold: wall, "It doubles.": "That is so in laminar flow."},
                [wall, f"h_f goes as fV², and f {'is constant' if rough else 'falls a little'}."],
            ),
            Choice(
                "The water is warmed, which lowers its viscosity. What happens to the head lost "
                "at the same flow?",
                same if rough else falls,
                {falls if rough else same: wall, rises: "A higher Re does not raise this f."},
                [f"Re rises, and the pipe's curve on the chart {'is flat' if rough else 'falls'}."],
            ),
            Choice(
                "The bumps on the wall are made half as high. What happens to the head lost at "
                "the same flow and bore?",
                falls if rough else same,
                {same if rough else falls: wall, rises: "Smaller bumps never add to the loss."},
                [wall],
            ),
        ],
        minutes=4,
    )


@drill
def sublayer(d: Draw) -> Problem:
    """How deep is the viscous sublayer?"""
    bore = d.pick("50..300 by 25 mm", "2..12 by 1 in")
    speed = d.pick("0.6..3 by 0.2 m/s", "2..10 by 0.5 ft/s")
    factor = d.pick("0.016..0.032 by 0.002")
    nu = d.pick("1e-6 m²/s", "1.08e-5 ft²/s")
    shear = factor / 8 * d.water * speed**2
    star = sqrt(shear / d.water)
    depth = 5 * nu / star
    # No smoother than a smooth pipe, and with bumps small enough to leave a sublayer.
    reynolds = speed * bore / nu
    d.require(_colebrook(reynolds, 0) <= factor <= _colebrook(reynolds, depth / bore))

    s = Sketch("A blunt turbulent profile in a pipe, with a thin sublayer next to each wall.")
    s.pipe((0, 0), (260, 0), bore=100)
    profile = s.trace(lambda r: (30 + 90 * (1 - r**2) ** 0.25, 50 * r), -1, 1)
    s.line(*profile, (30, -50), style="flow")
    for y in (43, -43):
        s.line((0, y), (260, y), style="dashed")
    s.arrow((30, 0), (105, 0))
    s.label((125, 0), f"mean {speed}", "right")
    s.note((190, -46), (190, -66), "sublayer, drawn too deep")
    s.dimension((262, -50), (262, 50), bore, offset=-12)
    return Problem(
        f"Water of kinematic viscosity {nu} runs at a mean of {speed} in a pipe of {bore} bore, "
        f"whose Darcy friction factor is {factor}. How deep is the viscous sublayer, taken to end "
        "at y⁺ = 5?" + " (A thou is a thousandth of an inch.)" * d.us,
        depth,
        d.unit("mm", "thou"),
        working=[
            f"The wall shear is τ_w = (f/8)ρV² = {d.show(shear, 'Pa')}, with ρ = {d.water}.",
            f"The friction velocity is u* = √(τ_w/ρ) = {d.show(star, 'm/s')}.",
            f"y = 5ν/u* = {d.show(depth, 'm')} = {d.show(depth, 'mm', 'thou')}. The bore matters "
            "only through f.",
        ],
        mistakes={
            "The scale of speed near a wall is u*, not the mean velocity.": 5 * nu / speed,
            "τ_w = (f/2)ρV² is for Fanning's factor, and this one is Darcy's.": depth / 2,
            "That is one viscous length, ν/u*. The sublayer is five of them.": depth / 5,
            "The wall shear is f/4 times ½ρV²: the ½ is missing.": depth / sqrt(2),
        },
        sketch=s,
        minutes=5,
    )


@drill
def narrower_main(d: Draw) -> Problem:
    """A liner in an old main."""
    bore = d.pick("200..400 by 50 mm", "8..16 by 2 in")
    wall = d.pick("8..20 by 2 mm", "0.3..0.8 by 0.1 in")
    old, new = d.pick("0.03..0.044 by 0.002"), d.pick("0.014..0.018 by 0.001")
    loss = d.pick("6..30 by 2 m", "20..100 by 5 ft")
    lined = bore - 2 * wall
    ratio, smoother = bore / lined, loss * new / old
    answer = smoother * ratio**5

    s = Sketch("The section of a main, with a liner all round its inside.")
    s.circle((0, 0), 70)
    s.circle((0, 0), 56, fill="water", style="thin")
    s.dimension((-70, -70), (-70, 70), bore, offset=14)
    s.note((55, 32), (90, 52), f"liner, {wall} thick")
    return Problem(
        f"A rusty main of {bore} bore, with a Darcy factor f = {old}, loses {loss} of head. A "
        f"close-fitting plastic liner {wall} thick is pulled through it, and f becomes {new}. What "
        "head does it now lose at the same flow?",
        answer,
        d.unit("m"),
        working=[
            f"The liner goes all the way round, so the bore becomes {d.show(lined, 'mm')}.",
            "With V = 4Q/πD², h_f = 8fLQ²/gπ²D⁵. At the same L and Q it goes as f/D⁵.",
            f"h_f = {loss} × ({new}/{old}) × {d.show(ratio)}⁵ = {d.show(answer, 'm')}.",
        ],
        mistakes={
            "The same flow runs faster in the narrower bore.": smoother * ratio,
            "The liner takes its thickness off both sides.": smoother * (bore / (bore - wall)) ** 5,
            "V² gives four powers of D, and L/D gives a fifth.": smoother * ratio**4,
            "A narrower pipe loses more: the ratio of bores is upside down.": smoother / ratio**5,
        },
        sketch=s,
        minutes=5,
    )


@drill
def annulus(d: Draw) -> Problem:
    """Water between two tubes."""
    outer = d.pick("50..80 by 5 mm", "2..3.25 by 0.25 in")
    inner = d.pick("25..45 by 5 mm", "1..1.75 by 0.25 in")
    length = d.pick("4..12 by 1 m", "14..40 by 2 ft")
    flow = d.pick("1.5..4 by 0.25 L/s", "25..65 by 5 gpm")
    nu = d.pick("1e-6 m²/s", "1.08e-5 ft²/s")
    size, area = outer - inner, pi * (outer**2 - inner**2) / 4
    speed = flow / area
    d.require(0.4 < inner / outer < 0.7 and 0.8 < speed < 2.5)
    reynolds, dynamic = speed * size / nu, d.water * speed**2 / 2

    def drop(diameter: float, number: float) -> float:
        return 0.3164 / number**0.25 * length / diameter * dynamic

    s = Sketch("In section: water fills the ring between a pipe and a tube on its axis.")
    s.circle((0, 0), 70, fill="water")
    s.circle((0, 0), 38)
    s.dimension((-38, 0), (38, 0), inner)
    s.dimension((70, -70), (70, 70), outer, offset=-14)
    return Problem(
        f"In a level heat exchanger, {flow} of water (ν = {nu}) flows along the ring between a "
        f"pipe of bore {outer} and a tube of outside diameter {inner} on its axis. Both are "
        f"smooth and {length} long. Take the flow as fully developed.",
        parts=[
            Part(
                "What is the hydraulic diameter?",
                size,
                d.unit("mm"),
                [
                    "The area is π(D² − d²)/4, and the water wets both walls, π(D + d).",
                    f"D_h = 4A/P = D − d = {d.show(size, 'mm')}.",
                ],
                {
                    "The tube's wall is wetted too.": (outer**2 - inner**2) / outer,
                    "That is the hydraulic radius, A/P. The diameter is four times it.": size / 4,
                },
            ),
            Part(
                "What is the Reynolds number, based on the hydraulic diameter?",
                lambda a: speed * a / nu,
                "",
                [
                    f"The true area is {d.show(area, 'm²')}, so V = {d.show(speed, 'm/s')}.",
                    f"Re = VD_h/ν = {d.show(reynolds)}.",
                ],
                {"Find V from the true area, not from D_h.": lambda a: 4 * flow / (pi * a * nu)},
            ),
            Part(
                "What is the drop in pressure? Use Blasius's Darcy factor, f = 0.3164/Re^0.25.",
                lambda a, b: drop(a, b),
                d.unit("kPa"),
                [
                    f"f = {d.show(0.3164 / reynolds**0.25)}, and ρV²/2 = {d.show(dynamic, 'Pa')}.",
                    f"Δp = f(L/D_h)ρV²/2 = {d.show(drop(size, reynolds), 'kPa')}.",
                ],
                {
                    "L/D takes the hydraulic diameter too.": lambda b: drop(outer, b),
                    "This f is Darcy's, and needs no factor of 4.": lambda a, b: 4 * drop(a, b),
                },
                marks=3,
            ),
        ],
        sketch=s,
        minutes=9,
    )


@drill
def heated_oil(d: Draw) -> Problem:
    """Is it worth heating the oil?"""
    bore = d.pick("150..250 by 25 mm", "6..10 by 1 in")
    length = d.pick("800..2000 by 200 m", "2500..6500 by 500 ft")
    speed = d.pick("1..1.8 by 0.2 m/s", "3..6 by 0.5 ft/s")
    cold = d.pick("250..500 by 50 mm²/s", "0.003..0.0055 by 0.0005 ft²/s")
    hot = d.pick("14..26 by 2 mm²/s", "0.00015..0.0003 by 0.00005 ft²/s")
    rough, sg = d.pick("0.05 mm", "0.002 in"), d.pick("0.88..0.92 by 0.01")
    slow, fast = speed * bore / cold, speed * bore / hot
    d.require(slow < 1200 and fast > 8000)
    heads, flow = length / bore * speed**2 / (2 * d.g), speed * pi * bore**2 / 4
    factor = (-1.8 * log10((rough / bore / 3.7) ** 1.11 + 6.9 / fast)) ** -2
    before, after, weight = 64 / slow * heads, factor * heads, sg * d.water * d.g
    d.require(before > 2.2 * after)
    return Problem(
        f"Oil moves at a mean of {speed} along {length} of level pipe, of bore {bore} and "
        f"roughness {rough}. Its kinematic viscosity is {cold} when cold and {hot} when heated, "
        f"and its specific gravity stays {sg}. Count only wall friction. Where the flow is "
        "turbulent use Haaland's formula, 1/√f = −1.8 log₁₀(((ε/D)/3.7)^1.11 + 6.9/Re).",
        parts=[
            Part(
                "What head does the cold oil lose, as a height of oil?",
                before,
                d.unit("m"),
                [
                    f"Re = VD/ν = {d.show(slow)} is laminar, so f = 64/Re = {d.show(64 / slow)}.",
                    f"h_f = f(L/D)V²/2g = f × {d.show(heads, 'm')} = {d.show(before, 'm')}.",
                ],
                {
                    "16/Re is Fanning's factor. Darcy's is 64/Re.": before / 4,
                    "Look at Re first: this flow is laminar.": (
                        heads * (-1.8 * log10((rough / bore / 3.7) ** 1.11 + 6.9 / slow)) ** -2
                    ),
                },
                marks=3,
            ),
            Part(
                "What is the Darcy friction factor of the heated oil?",
                factor,
                "",
                [
                    f"Re = {d.show(fast)} is turbulent, and ε/D = {d.show(rough / bore)}.",
                    f"Haaland gives 1/√f = {d.show(factor**-0.5)}, so f = {d.show(factor)}.",
                ],
                {
                    "Look at Re first: this flow is turbulent.": 64 / fast,
                    "The logarithm is to base 10.": factor * log10(e) ** 2,
                },
                marks=3,
            ),
            Part(
                "By how much does heating cut the power lost to friction?",
                lambda a, b: weight * flow * (a - b * heads),
                d.unit("kW"),
                [
                    f"The heated oil loses {d.show(after, 'm')}, and Q = {d.show(flow, 'm³/s')}.",
                    f"ρgQ × {d.show(before - after, 'm')} = "
                    f"{d.show(weight * flow * (before - after), 'kW')}.",
                ],
                {
                    "The heated oil still loses some head.": lambda a: weight * flow * a,
                    "Use the oil's density.": lambda a, b: weight * flow * (a - b * heads) / sg,
                },
                marks=3,
            ),
        ],
        minutes=12,
    )


@drill
def gravity_main(d: Draw) -> Problem:
    """What a main carries, and what size it should be."""
    fall = d.pick("8..20 by 1 m", "25..65 by 5 ft")
    length = d.pick("1200..3000 by 200 m", "4000..10000 by 500 ft")
    bore = d.pick("150..300 by 50 mm", "6..12 by 2 in")
    rough = d.pick("0.05..0.15 by 0.05 mm", "0.002..0.006 by 0.002 in")
    nu, growth = d.pick("1e-6 m²/s", "1.08e-5 ft²/s"), d.pick("4..6 by 0.5")
    area, scale = pi * bore**2 / 4, sqrt(2 * d.g * fall * bore / length)  # V√f
    flat = (2 * log10(rough / bore / 3.7)) ** -2
    factor = (2 * log10(rough / bore / 3.7 + 2.51 * nu / (scale * bore))) ** -2
    speed, guess = scale / sqrt(factor), scale / sqrt(flat)
    flow, star = speed * area, scale / sqrt(8)
    d.require(0.8 < speed < 2)

    def factor_at(q: float, size: float) -> float:
        return _colebrook(4 * q / (pi * size * nu), rough / size)

    def size_for(q: float) -> float:
        size: float = bore
        for _ in range(10):
            size = (8 * factor_at(q, size) * length * q**2 / (d.g * pi**2 * fall)) ** 0.2
        return size

    wider = size_for(growth * flow)

    s = Sketch("A long main runs downhill from one open reservoir to another.")
    s.tank((0, 70), (70, 135), level=122)
    s.tank((270, 0), (340, 62), level=50)
    s.pipe((70, 84), (90, 84), (250, 14), (270, 14), bore=9)
    s.note((160, 47), (146, 26), f"{length} long,\n{bore} bore")
    s.line((74, 122), (300, 122), style="dashed")
    s.dimension((292, 50), (292, 122), fall)
    return Problem(
        f"A main {length} long, of bore {bore} and roughness {rough}, carries water (ν = {nu}) "
        f"between two open reservoirs whose surfaces differ by {fall}. Charge the whole fall to "
        "wall friction. Darcy's f obeys Colebrook's equation, "
        "1/√f = −2 log₁₀((ε/D)/3.7 + 2.51/(Re√f)).",
        parts=[
            Part(
                "As a first guess, what would f be if the flow were fully rough?",
                flat,
                "",
                [
                    f"Drop the term in Re. With ε/D = {d.show(rough / bore)}, 1/√f = "
                    f"{d.show(flat**-0.5)} and f = {d.show(flat)}."
                ],
                {"The logarithm is to base 10.": flat * log10(e) ** 2},
            ),
            Part(
                "What is the true flow? If you iterate, go on until f stops changing.",
                flow,
                d.unit("L/s"),
                [
                    f"Darcy–Weisbach gives V√f = √(2g h_f D/L) = {d.show(scale, 'm/s')}.",
                    f"The guess gives V = {d.show(guess, 'm/s')} and Re = "
                    f"{d.show(guess * bore / nu)}, where f = "
                    f"{d.show(factor_at(guess * area, bore))}.",
                    f"Repeating settles on f = {d.show(factor)} and V = {d.show(speed, 'm/s')}.",
                    f"Q = VπD²/4 = {d.show(flow, 'L/s')}.",
                ],
                {
                    "The first guess needs correcting for Re.": lambda a: area * scale / sqrt(a),
                    "This f is Darcy's, and needs no factor of 4.": flow / 2,
                },
                marks=5,
            ),
            Part(
                "What is εu*/ν, the roughness in wall units, where u* = √(τ_w/ρ)?",
                rough * star / nu,
                "",
                [
                    f"A force balance gives τ_w = ρg h_f D/4L, so u* = {d.show(star, 'm/s')}.",
                    f"εu*/ν = {d.show(rough * star / nu)}, far below the 70 of fully rough flow.",
                ],
                {
                    "The scale of speed at a wall is u*, not V.": rough * speed / nu,
                    "With Darcy's factor, u* = V√(f/8).": 2 * rough * star / nu,
                },
                marks=3,
            ),
            Part(
                f"A new main of the same length and roughness is to carry {growth} times the true "
                "flow on the same fall. What bore does it need, unrounded? Let f change too.",
                lambda b: size_for(growth * b),
                d.unit("mm"),
                [
                    f"D = (8fLQ²/gπ²h_f)^0.2, with Q = {d.show(growth * flow, 'm³/s')}.",
                    f"The old f gives {d.show(bore * growth**0.4, 'mm')}. Find Re and ε/D there, "
                    "and a new f.",
                    f"Repeating settles on f = {d.show(factor_at(growth * flow, wider))} and D = "
                    f"{d.show(wider, 'mm')}.",
                ],
                {
                    "On the same fall, a wider pipe also runs faster.": bore * sqrt(growth),
                    "That keeps the old f. The wider pipe has a lower one.": bore * growth**0.4,
                },
                marks=5,
            ),
        ],
        sketch=s,
        minutes=20,
    )
