"""Drills for lesson 17."""

from math import pi, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Buckingham's theorem": "n quantities in r independent dimensions make n − r groups",
    "Reynolds and Froude numbers": "Re = ρVL/μ = VL/ν,  Fr = V/√(gL)",
    "Weber, Mach and Euler numbers": "We = ρV²L/σ,  Ma = V/c,  Eu = Δp/(ρV²)",
}


@drill
def towing_speed(d: Draw) -> Problem:
    """How fast to tow a model."""
    ship = d.pick("60..150 by 10 m", "200..500 by 25 ft")
    speed = d.pick("6..10 by 0.5 m/s", "20..32 by 2 ft/s")
    model = d.pick("2..6 by 0.5 m", "8..20 by 2 ft")
    scale = ship / model
    return Problem(
        f"A ferry {ship} long will sail at {speed}. How fast must a model of it, {model} long, be "
        "towed to make the same pattern of waves?",
        speed / sqrt(scale),
        d.unit("m/s"),
        working=[
            f"Waves depend on gravity, so match Fr = V/√(gL). The scale is {d.show(scale)}.",
            f"V = {speed} / √{d.show(scale)} = {d.show(speed / sqrt(scale), 'm/s')}.",
        ],
        mistakes={
            "At equal Fr, speed goes as the root of the length.": speed / scale,
            "That matches Re. Waves need Fr.": speed * scale,
            "A Froude model is slower than its prototype.": speed * sqrt(scale),
        },
        minutes=2,
        marks=2,
    )


@drill
def choosing_groups(d: Draw) -> Problem:
    """Groups, before any test."""
    name, symbol, spin, size = d.choose(
        ("thrust", "F", "²", "⁴"), ("torque", "T", "²", "⁵"), ("power", "P", "³", "⁵")
    )
    return Problem(
        f"The {name} {symbol} of a propeller of given shape, deep under water, depends on its "
        "diameter D, its rate of spin ω, its forward speed V, and the water's density ρ and "
        "viscosity μ.",
        parts=[
            Choice(
                f"How many independent groups does the law for {symbol} relate?",
                "Three.",
                {
                    "Two.": f"Count {symbol} itself among the quantities.",
                    "Five.": "Take away one for each dimension, not one in all.",
                    "Six.": "That is the number of quantities.",
                },
                ["Six quantities hold mass, length and time, and 6 − 3 = 3."],
            ),
            Choice(
                "Which set cannot serve as the repeating variables?",
                "V, ω and D.",
                dict.fromkeys(
                    ["ρ, ω and D.", "ρ, V and D.", "μ, V and D."],
                    "These hold all three dimensions and form no group, so they can serve.",
                ),
                ["V, ω and D hold no mass, and form the group V/(ωD) by themselves."],
            ),
            Choice(
                "Which of these is dimensionless?",
                f"{symbol}/(ρω{spin}D{size})",
                {
                    f"{symbol}/(ρω{spin}D³)": "Some length is left over: ρ brings L⁻³ with it.",
                    f"{symbol}/(ρωD{size})": "Some time is left over.",
                    f"{symbol}/(μω{spin}D{size})": "μ cancels the mass, but brings a time with it.",
                },
                [f"ρ cancels the mass, ω{spin} the time, and D{size} the length that remains."],
            ),
        ],
        minutes=4,
    )


@drill
def bursting_drop(d: Draw) -> Problem:
    """A drop in a blast of air."""
    tested = d.pick("2..4 by 0.5 mm", "0.08..0.16 by 0.02 in")
    speed = d.pick("13..19 by 1 m/s", "45..60 by 5 ft/s")
    fuel = d.pick("0.1..0.6 by 0.1 mm", "0.004..0.024 by 0.004 in")
    share = d.pick("0.3..0.45 by 0.05")
    needed = speed * sqrt(share * tested / fuel)
    return Problem(
        f"A water drop of diameter {tested} bursts when air passes it at {speed}. Bursting is a "
        f"contest between the air's inertia and surface tension. A fuel has {share} times water's "
        f"surface tension. What speed of the same air bursts a fuel drop of diameter {fuel}?",
        needed,
        d.unit("m/s"),
        working=[
            "Inertia against surface tension is the Weber number, ρV²D/σ, with the air's density.",
            "At equal We in the same air, V goes as √(σ/D).",
            f"V = {speed} × √({share} × {tested} / {fuel}) = {d.show(needed, 'm/s')}.",
        ],
        mistakes={
            "The Weber number holds the square of the speed.": needed**2 / speed,
            "The fuel's surface tension is less than water's.": needed / sqrt(share),
            "A weaker surface bursts at a lower speed, not a higher one.": needed / share,
            "That matches Re, but it is surface tension that holds a drop together.": (
                speed * tested / fuel
            ),
            "That matches Fr, but gravity plays no part here.": speed * sqrt(fuel / tested),
        },
        minutes=4,
        marks=3,
    )


@drill
def stirrer(d: Draw) -> Problem:
    """Scaling up a stirrer."""
    small = d.pick("0.2..0.3 by 0.05 m", "8..12 by 1 in")
    large = d.pick("0.8..1.6 by 0.1 m", "30..60 by 6 in")
    fast, slow = d.pick("200..400 by 20 rpm"), d.pick("40..120 by 10 rpm")
    power = d.pick("40..200 by 10 W", "0.05..0.25 by 0.01 hp")
    sg = d.pick("1.1..1.4 by 0.1")
    size, speed = large / small, slow / fast
    needed = power * sg * speed**3 * size**5
    # The power number of a real stirrer, and a motor that can be bought.
    d.require(0.5 < power / (1000 * (fast / (2 * pi)) ** 3 * small**5) < 7 and needed < 1e5)

    s = Sketch("A small stirrer in a tank of water, and a large copy in brine.")
    for x, k, across, spin in ((0, 1.0, small, fast), (190, 1.8, large, slow)):
        s.tank((x - 45 * k, 0), (x + 45 * k, 80 * k), level=66 * k)
        s.line((x, 20 * k), (x, 92 * k))
        s.box((x - 20 * k, 15 * k), (x + 20 * k, 25 * k))
        s.label((x, 92 * k), spin, "above")
        s.dimension((x - 20 * k, 15 * k), (x + 20 * k, 15 * k), across, offset=-15 * k - 14)
    return Problem(
        f"A stirrer of diameter {small} takes {power} at {fast} in water. A copy of diameter "
        f"{large}, in a tank to scale, will turn at {slow} in brine of specific gravity {sg}. "
        "The power depends only on the density, the rate of spin and the diameter. "
        "What power will the copy take?",
        needed,
        d.unit("kW"),
        working=[
            "Four quantities in three dimensions make one group, which must be a constant.",
            "Power is M L² T⁻³. Cancel M with ρ and T with ω³, which leaves L⁵: P/(ρω³D⁵).",
            f"The ratio of speeds is {d.show(speed)}, and of diameters {d.show(size)}.",
            f"P = {power} × {sg} × {d.show(speed)}³ × {d.show(size)}⁵ = {d.show(needed, 'kW')}.",
        ],
        mistakes={
            "The group holds the density, and brine is denser than water.": needed / sg,
            "That is how the torque scales. Power has one more factor of speed.": needed / speed,
            "The density brings L⁻³ with it, which the diameter must cancel too.": needed / size**3,
            "D³ belongs to a tank's volume. Work out the power of D in the group.": needed
            / size**2,
        },
        sketch=s,
        minutes=6,
        marks=4,
    )


@drill
def wobbling_drop(d: Draw) -> Problem:
    """The period of a wobbling drop."""
    tested = d.pick("2..4 by 0.5 mm", "0.08..0.16 by 0.02 in")
    period = d.state(pi / 4 * sqrt(1000 * tested**3 / 0.0728), "ms", "ms")
    size = d.pick("5..9 by 1 mm", "0.2..0.36 by 0.04 in")
    sg, pull = d.pick("6.5..8 by 0.5"), d.pick("18..25 by 1")
    ratio = size / tested
    answer = period * sqrt(sg * ratio**3 / pull)
    return Problem(
        "A weightless drop wobbles with a period t that depends only on its diameter D, its "
        "density ρ and its surface tension σ, which is a force per length. So t is a constant "
        "times a power of each of the three.",
        parts=[
            Part(
                "What is the exponent of σ, with its sign?",
                -0.5,
                "",
                ["σ is M T⁻², and nothing else holds time. To give T, its exponent is −0.5."],
                {"σ holds T⁻², so a positive power cannot give a time.": 0.5},
            ),
            Part(
                "What is the exponent of D, with its sign?",
                lambda a: -3 * a,
                "",
                [
                    "Mass must cancel, so the exponent of ρ is ½, the opposite of that of σ.",
                    "ρ is M L⁻³, so cancelling its length needs D to the power 1.5.",
                ],
                {"D must cancel the length in ρ, not add to it.": lambda a: 3 * a},
            ),
            Part(
                f"A water drop of diameter {tested} has a period of {period}. A molten metal has "
                f"{sg} times water's density and {pull} times its surface tension. What is the "
                f"period of a metal drop of diameter {size}?",
                lambda a, b: period * (pull / sg) ** a * ratio**b,
                "ms",
                [
                    "t goes as √(ρD³/σ).",
                    f"t = {period} × √({sg} × {d.show(ratio)}³ / {pull}) = "
                    f"{d.show(answer, 'ms', 'ms')}.",
                ],
                {
                    "The metal is denser, which slows the wobble.": answer / sqrt(sg),
                    "A stronger surface makes the period shorter.": answer * pull,
                },
            ),
        ],
        minutes=8,
    )


@drill
def pressure_tunnel(d: Draw) -> Problem:
    """A submarine in a wind tunnel."""
    length = d.pick("6..10 by 1 m", "20..32 by 2 ft")
    speed = d.pick("1.5..3 by 0.25 m/s", "5..10 by 1 ft/s")
    sea = d.pick("1025 kg/m³", "1.99 slug/ft³")
    sticky = d.pick("1.2e-3 Pa·s", "2.5e-5 lbf·s/ft²")
    scale = d.pick("4..8 by 1")
    air = d.pick("6..12 by 1 kg/m³", "0.012..0.024 by 0.002 slug/ft³")
    thin = d.pick("1.8e-5 Pa·s", "3.8e-7 lbf·s/ft²")
    wind = speed * scale * (thin / air) / (sticky / sea)
    measured = d.state(0.001 * air * (wind * length / scale) ** 2, "N")
    drag = measured * sea / air * (speed / wind * scale) ** 2
    return Problem(
        f"A small submarine, {length} long, will cruise far below the surface at {speed}. The sea "
        f"has ρ = {sea} and μ = {sticky}. A 1:{scale} model is tested in a tunnel of compressed "
        f"air, with ρ = {air} and μ = {thin}. Take the air as incompressible in the test.",
        parts=[
            Part(
                "What speed of air makes the two flows similar?",
                wind,
                d.unit("m/s"),
                [
                    "There is no free surface, so match Re = ρVL/μ.",
                    f"V = {speed} × {scale} × ({sea} / {air}) × ({thin}) / ({sticky}) = "
                    f"{d.show(wind, 'm/s')}.",
                ],
                {
                    "That matches Fr, but a deep submarine makes no waves.": speed / sqrt(scale),
                    "The two fluids differ in μ/ρ.": speed * scale,
                    "The smaller body needs the higher speed.": wind / scale**2,
                },
                marks=3,
            ),
            Part(
                f"At that speed the model's drag is {measured}. What is the submarine's?",
                lambda a: measured * sea / air * (speed / a * scale) ** 2,
                d.unit("N"),
                [
                    "At equal Re, F/(ρV²L²) is equal too.",
                    f"F = {measured} × {d.show(sea / air)} × {d.show(speed / wind)}² × {scale}² = "
                    f"{d.show(drag, 'N')}.",
                ],
                {
                    "The group holds the density too.": (
                        lambda a: measured * (speed / a * scale) ** 2
                    ),
                    "The cube of the scale belongs to a Froude model.": (
                        measured * sea / air * scale**3
                    ),
                },
                marks=3,
            ),
            Part(
                "What power does that drag take from the submarine?",
                lambda b: b * speed,
                d.unit("kW"),
                [f"P = FV = {d.show(drag, 'N')} × {speed} = {d.show(drag * speed, 'kW')}."],
                {"Use the submarine's own speed.": lambda a, b: a * b},
                marks=1,
            ),
        ],
        minutes=9,
    )


@drill
def bridge_pier(d: Draw) -> Problem:
    """A model of a pier in a flood."""
    size = d.pick("1.5..3 by 0.5 m", "5..10 by 1 ft")
    width = d.pick("20..40 by 5 m", "70..130 by 10 ft")
    depth = d.pick("4..7 by 0.5 m", "14..22 by 2 ft")
    speed = d.pick("2..3.5 by 0.25 m/s", "6..11 by 1 ft/s")
    scale = d.pick("15..35 by 5")
    nu = d.pick("1e-6 m²/s", "1.08e-5 ft²/s")
    slow = speed / sqrt(scale)
    moment = d.state(300 * speed**2 * size * depth**2 / scale**4, "N·m")
    period = d.state(5 * size / scale / slow, "s", figures=2)
    area, reynolds = width * depth / scale**2, slow * size / scale / nu

    s = Sketch("From the side: a river flows past an upright round pier.")
    s.water((0, 0), (300, 0), (300, 95), (0, 95))
    s.surface(0, 300, 95, 0.25)
    s.ground((0, 0), (300, 0))
    s.box((135, 0), (175, 125))
    s.arrow((70, 45), (128, 45), speed)
    s.dimension((135, 125), (175, 125), size, offset=12)
    s.dimension((15, 0), (15, 95), depth)
    return Problem(
        f"A round pier of diameter {size} stands in a rectangular river channel {width} wide. A "
        f"flood approaches it {depth} deep, at {speed}. A 1:{scale} model is built with the same "
        f"Froude number. Both use fresh water, with ν = {nu}.",
        parts=[
            Part(
                "How fast does the water approach the model pier?",
                slow,
                d.unit("m/s"),
                [f"V/√(gL) is the same, so V = {speed} / √{scale} = {d.show(slow, 'm/s')}."],
                {
                    "Speed goes as the root of the length.": speed / scale,
                    "That matches Re, not Fr.": speed * scale,
                },
            ),
            Part(
                "What flow does the model of the whole channel need?",
                lambda a: a * area,
                d.unit("L/s", "ft³/s"),
                [
                    f"Its section is {width} × {depth} / {scale}² = {d.show(area, 'm²')}.",
                    f"Q = VA = {d.show(slow * area, 'L/s', 'ft³/s')}.",
                ],
                {
                    "The speed is scaled as well as the area.": speed * area,
                    "Both the width and the depth are scaled.": lambda a: a * area * scale,
                },
            ),
            Part(
                f"The moment about the model pier's foot is {moment}. What is it at full size?",
                moment * scale**4,
                d.unit("kN·m"),
                [
                    f"Lengths scale by λ = {scale}, and V² by λ too.",
                    "A force is like ρV²L², so it scales by λ³. Its lever adds one more λ.",
                    f"M = {moment} × {scale}⁴ = {d.show(moment * scale**4, 'kN·m')}.",
                ],
                {
                    "That scales a force. The lever grows too.": moment * scale**3,
                    "V² grows as the length does, not as its square.": moment * scale**5,
                },
                marks=3,
            ),
            Part(
                f"The model's wake swings with a period of {period}. What period does that "
                "predict at full size?",
                period * sqrt(scale),
                "s",
                [f"A time is like L/V: {period} × √{scale} = {d.show(period * sqrt(scale), 's')}."],
                {
                    "The river is faster as well as larger.": period * scale,
                    "Things happen more slowly at full size.": period / sqrt(scale),
                },
            ),
            Part(
                "What is the model pier's Reynolds number, based on its diameter?",
                lambda a: a * size / scale / nu,
                "",
                [
                    f"Re = {d.show(slow, 'm/s')} × {d.show(size / scale, 'm')} / ({nu}) = "
                    f"{d.show(reynolds)}."
                ],
                {
                    "Use the model's diameter.": lambda a: a * size / nu,
                    "Use the model's speed.": speed * size / scale / nu,
                },
            ),
            Choice(
                "The real pier's Reynolds number is in the millions, so the model has a scale "
                "effect. Which of these is true of that effect?",
                "It would matter less for a pier with sharp edges.",
                {
                    "Faster water would remove it, and keep Fr right.": "More speed raises Fr.",
                    "A more viscous liquid would remove it.": "That lowers Re further.",
                    "It would average out over many runs.": "It is the same in every run.",
                },
                ["Sharp edges fix where the flow separates, so that Re hardly matters."],
            ),
        ],
        sketch=s,
        minutes=16,
    )
