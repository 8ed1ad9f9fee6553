"""Drills for lesson 05."""

from math import cos, degrees, pi, sqrt, tan

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "A jet from a tank": "V = C_v √(2gh),  Q = C_d a √(2gh),  C_d = C_c C_v",
    "The path of a jet": "z = z_0 + x tan θ − gx²/(2V² cos²θ)",
    "A draining tank": "A dh/dt = −C_d a √(2gh)",
}


@drill
def fountain(d: Draw) -> Problem:
    """The flow of a fountain."""
    bore = d.pick("15..40 by 5 mm", "0.5..1.5 by 0.25 in")
    height = d.pick("1.5..5 by 0.25 m", "5..16 by 1 ft")
    speed, area = sqrt(2 * d.g * height), pi * bore**2 / 4

    s = Sketch("A nozzle throws a jet straight up.")
    s.ground((-70, 0), (70, 0))
    s.pipe((0, 0), (0, 12), (0, 28), bore=[18, 18, 8])
    s.jet((0, 28), (0, 90), (0, 130), (0, 145), bore=[7, 8, 12, 20])
    s.dimension((12, 28), (12, 145), height, offset=-20)
    s.note((-6, 28), (-24, 28), bore)
    return Problem(
        f"A fountain's jet fills its {bore} nozzle, and rises straight up to {height} above it. "
        "Neglect the air's drag and the water that falls back. What is the flow?",
        speed * area,
        d.unit("L/s"),
        working=[
            f"The jet rises by its velocity head, so V = √(2gh) = {d.show(speed, 'm/s')}.",
            f"Q = VπD²/4 = {d.show(speed * area, 'm³/s')}, or {d.show(speed * area, 'L/s')}.",
        ],
        mistakes={
            "The jet rises V²/2g: the 2 is missing.": speed * area / sqrt(2),
            "The area is πD²/4, not πD².": 4 * speed * area,
        },
        sketch=s,
        minutes=2,
        marks=2,
    )


@drill
def three_holes(d: Draw) -> Problem:
    """Which jet lands farthest?"""
    raised = d.choose(True, False)
    place = "on a stand that is taller than the water is deep" if raised else "on level ground"
    liquid = d.choose("petrol, which is lighter", "brine, which is denser")
    reasons = {
        "The top jet.": "It has the longest fall, but too little speed.",
        "The middle jet.": "The best hole is half way from the surface to the ground, not to the "
        "tank's floor.",
        "The bottom jet.": "It is the fastest, but has too little time in the air.",
    }
    best = "The bottom jet." if raised else "The middle jet."
    density = "The pressure behind the hole and the mass to be moved both go as the density."

    s = Sketch(f"An open tank {place}, with three holes in its side.")
    s.tank((0, 0), (90, 112), level=100)
    for name, height in (("top", 75), ("middle", 50), ("bottom", 25)):
        s.arrow((86, height), (120, height), name, "tip")
    if raised:
        s.box((12, -115), (78, -3))
    s.ground((-25, -115 if raised else -3), (200, -115 if raised else -3))
    return Problem(
        f"An open tank of water with vertical sides rests {place}. Three small holes in its side "
        "lie a quarter, a half and three quarters of the way down from the surface "
        "to the tank's floor. Each makes a level jet. Neglect friction and drag.",
        parts=[
            Choice(
                "Which jet lands on the ground farthest from the tank?",
                best,
                {option: why for option, why in reasons.items() if option != best},
                [
                    "A hole h below the surface and z_0 above the ground has a range of 2√(h z_0).",
                    "The sum h + z_0 is fixed, so the product is greatest where h = z_0.",
                    f"So the hole nearest half way from the surface to the ground wins. {best}",
                ],
            ),
            Choice(
                f"The tank is filled to the same depth with {liquid}. Where does that jet land?",
                "In the same place.",
                {"Nearer the tank.": density, "Farther from the tank.": density},
                ["Neither V = √(2gh) nor the time of fall has the density in it."],
            ),
            Choice(
                "The upper two holes are plugged, and the surface falls to the bottom one. Which "
                "half of that fall takes longer?",
                "The lower half.",
                {
                    "The upper half.": "The jet is fastest while the tank is fullest.",
                    "They take equally long.": "The outflow weakens as the head falls.",
                },
                ["Both halves hold the same volume, and the outflow goes as √h."],
            ),
        ],
        sketch=s,
        minutes=4,
    )


@drill
def over_the_wall(d: Draw) -> Problem:
    """A jet at a wall."""
    speed = d.pick("12..18 by 0.5 m/s", "40..60 by 2 ft/s")
    angle = d.pick("30..65 by 5 °")
    height = d.pick("0.8..1.6 by 0.2 m", "3..5 by 0.5 ft")
    distance = d.pick("6..14 by 1 m", "20..46 by 2 ft")

    def height_at_wall(theta: float) -> float:
        return height + distance * tan(theta) - d.g * (distance / (speed * cos(theta))) ** 2 / 2

    answer, aim = height_at_wall(angle), distance * tan(angle)
    fall = height + aim - answer
    d.require(answer > max(2, 0.4 * aim))  # or rounding the two long terms would swamp it

    s = Sketch("A nozzle above level ground throws a curved jet at a wall.")
    path = s.trace(lambda f: (f * distance, f * aim - f**2 * fall), 0, 1)
    peak = max(z for _, z in path)
    aimed, scale = degrees(angle), min(270 / distance, 200 / peak)
    s.ground((-30, 0), (scale * distance, 0), (scale * distance, 60 + scale * peak))
    s.jet(*[(scale * x, 35 + scale * z) for x, z in path], bore=4)
    s.pipe(s.polar((0, 35), -20, aimed), (0, 35), bore=7)
    s.line((0, 35), (85, 35), style="dashed")
    s.angle((0, 35), 0, aimed, "", radius=36)
    s.label((30, 35), angle, "below")
    s.label((-4, 48), speed, "above left")
    s.dimension((0, 0), (0, 35), height, offset=30)
    s.dimension((0, -8), (scale * distance, -8), distance, offset=-14)
    return Problem(
        f"A nozzle {height} above level ground throws water at {speed}, {angle} above the "
        f"horizontal. With no drag, how far above the ground does it strike a tall wall "
        f"that is {distance} away, measured horizontally?",
        answer,
        d.unit("m"),
        working=[
            f"The horizontal velocity stays at V cos θ = {d.show(speed * cos(angle), 'm/s')}, so "
            f"the wall is reached after t = {d.show(distance / (speed * cos(angle)), 's')}.",
            f"The line of aim climbs x tan θ = {d.show(aim, 'm')}.",
            f"The water falls gt²/2 = {d.show(fall, 'm')} below that line.",
            f"z = {height} + {d.show(aim, 'm')} − {d.show(fall, 'm')} = {d.show(answer, 'm')}.",
        ],
        mistakes={
            "That is measured from the nozzle, not from the ground.": answer - height,
            "Only V cos θ carries the water towards the wall.": answer
            + fall
            - fall * cos(angle) ** 2,
            "The fall is gt²/2: the 2 is missing.": answer - fall,
            "Your calculator is set to radians.": height_at_wall(degrees(angle)),
        },
        sketch=s,
        minutes=5,
    )


@drill
def steady_level(d: Draw) -> Problem:
    """A tank that fills as it leaks."""
    flow = d.pick("2..8 by 0.5 L/s", "30..120 by 10 gpm")
    hole = d.pick("30..60 by 5 mm", "1.25..2.5 by 0.25 in")
    cc, cv = d.pick("0.61..0.65 by 0.01"), d.pick("0.96..0.98 by 0.01")
    area = pi * hole**2 / 4
    speed = flow / (cc * area)
    head = (speed / cv) ** 2 / (2 * d.g)
    d.require(0.4 < head < 4)

    s = Sketch("A tap pours into an open tank, which leaks by a hole in its side.")
    s.tank((0, 0), (130, 125), level=105)
    s.pipe((-30, 160), (25, 160), (25, 142), bore=9)
    s.jet((25, 142), (25, 105))
    s.label((-34, 160), flow, "left")
    s.jet(*s.trace(lambda x: (127 + x, 22 - x**2 / 260), 0, 80))
    s.note((133, 27), (156, 50), f"{hole} hole")
    s.line((76, 22), (126, 22), style="dashed")
    s.dimension((80, 22), (80, 105), "h", "left")
    return Problem(
        f"A tap pours {flow} into an open tank with a sharp-edged {hole} hole in its side, for "
        f"which C_c = {cc} and C_v = {cv}. How far above the hole's centre does the surface "
        "settle?",
        head,
        d.unit("m"),
        working=[
            f"The level settles when the jet carries all of the {d.show(flow, 'm³/s')}.",
            f"The jet's area is C_c a = {cc} × {d.show(area, 'm²')}, "
            f"so V = {d.show(speed, 'm/s')}.",
            f"V = C_v √(2gh), so h = (V/C_v)²/2g = {d.show(head, 'm')}.",
        ],
        mistakes={
            "The jet is thinner than the hole, by C_c.": head * cc**2,
            "That is the jet's velocity head. A little more is lost on the way.": head * cv**2,
            "The coefficients stand outside the root, so they get squared.": head * cc * cv,
            "The area is πd²/4, not πd².": head / 16,
        },
        sketch=s,
        minutes=5,
    )


@drill
def falling_stream(d: Draw) -> Problem:
    """A stream that thins as it falls."""
    bore = d.pick("30..60 by 5 mm", "1.25..2.5 by 0.25 in")
    start = d.pick("1..2 by 0.2 m/s", "3..6.5 by 0.5 ft/s")
    fall = d.pick("0.4..1.2 by 0.1 m", "1.5..4 by 0.5 ft")
    end, flow = sqrt(start**2 + 2 * d.g * fall), start * pi * bore**2 / 4
    thin, time = bore * sqrt(start / end), (end - start) / d.g

    s = Sketch("A stream falls from a pipe that points straight down, and thins on its way.")
    s.pipe((0, 175), (0, 135), bore=30)
    bores = [30 / (1 + step / 3) ** 0.25 for step in range(25)]
    s.jet(*s.trace(lambda y: (0, y), 135, 0), bore=bores)
    s.water((-90, -18), (90, -18), (90, 0), (-90, 0))
    s.surface(-90, -9, 0, mark=0.4)
    s.line((9, 0), (90, 0), style="flow")
    s.arrow((0, 170), (0, 132))
    s.label((-20, 155), f"{start} in a\n{bore} bore", "left")
    s.dimension((18, 0), (18, 135), fall, offset=-22)
    return Problem(
        f"A pipe of bore {bore} points straight down, and runs full. Water leaves it at a uniform "
        f"{start}, and falls {fall} to a pool as one smooth, round stream. Neglect drag and "
        "surface tension.",
        parts=[
            Part(
                "How fast is the water just above the pool?",
                end,
                d.unit("m/s"),
                [f"p = 0 all along a free jet, so V_2 = √(V_1² + 2gh) = {d.show(end, 'm/s')}."],
                {
                    "The water is already moving as it leaves.": sqrt(2 * d.g * fall),
                    "Heads add, and speeds do not.": start + sqrt(2 * d.g * fall),
                },
            ),
            Part(
                "What is the stream's diameter there?",
                lambda a: bore * sqrt(start / a),
                d.unit("mm"),
                [f"Continuity gives D_2 = D_1 √(V_1/V_2) = {d.show(thin, 'mm')}."],
                {"It is the area that goes as 1/V, not the diameter.": lambda a: bore * start / a},
            ),
            Part(
                "What volume of water is in the air at any moment?",
                lambda a: flow * 2 * fall / (a + start),
                d.unit("L", "in³"),
                [
                    f"The water gains speed steadily, so its fall takes t = 2h/(V_1 + V_2) = "
                    f"{d.show(time, 's')}.",
                    f"All that left in that time is still in the air: Qt = {d.show(flow, 'm³/s')} "
                    f"× t = {d.show(flow * time, 'L', 'in³')}.",
                ],
                {
                    "The stream is thinner than the pipe.": flow * fall / start,
                    "The water does not start from rest.": flow * sqrt(2 * fall / d.g),
                },
                marks=3,
            ),
        ],
        sketch=s,
        minutes=8,
    )


@drill
def orifice_test(d: Draw) -> Problem:
    """Three coefficients from a tape and a bucket."""
    hole = d.pick("10..20 by 2 mm", "0.4..0.8 by 0.1 in")
    head = d.pick("0.8..1.6 by 0.1 m", "2.5..5 by 0.5 ft")
    fall = d.pick("0.3..0.6 by 0.05 m", "1..2 by 0.25 ft")
    time = d.pick("40..90 by 10 s")
    ideal, area = sqrt(2 * d.g * head), pi * hole**2 / 4
    reach = d.state(2 * d.choose(0.96, 0.97, 0.98) * sqrt(head * fall), "m")
    volume = d.state(d.choose(0.6, 0.61, 0.62, 0.63) * area * ideal * time, "L")
    flight = sqrt(2 * fall / d.g)
    speed, cd = reach / flight, volume / time / (area * ideal)

    s = Sketch("A level jet leaves a hole in a tank, and curves down through a measured point.")
    s.tank((0, -20), (110, 115), level=100)
    s.jet(*s.trace(lambda x: (107 + x, -(x**2) / 450), 0, 195), bore=5)
    s.point((287, -72))
    s.line((66, 0), (106, 0), style="dashed")
    s.dimension((70, 0), (70, 100), head, "left")
    s.line((150, 0), (290, 0), style="dashed")
    s.dimension((116, 4), (287, 4), reach, offset=12)
    s.dimension((290, -72), (290, 0), fall, offset=-20)
    s.note((113, -5), (130, -38), f"{hole} hole")
    return Problem(
        f"The surface in an open tank is held {head} above the centre of a sharp-edged {hole} "
        f"hole. The jet leaves level. At a horizontal distance of {reach} from the vena contracta "
        f"it has fallen {fall}. In {time} it delivers {volume}. Neglect the air's drag.",
        parts=[
            Part(
                "What is the jet's speed at the vena contracta?",
                speed,
                d.unit("m/s"),
                [
                    f"Falling {fall} takes t = √(2y/g) = {d.show(flight, 's')}.",
                    f"V = x/t = {d.show(speed, 'm/s')}.",
                ],
                {
                    "That is the ideal speed. The path gives the real one.": ideal,
                    "The fall is gt²/2: the 2 is missing.": speed * sqrt(2),
                },
            ),
            Part(
                "What is the velocity coefficient C_v?",
                lambda a: a / ideal,
                "",
                [f"√(2gh) = {d.show(ideal, 'm/s')}, so C_v = V/√(2gh) = {d.show(speed / ideal)}."],
                {"C_v is the real speed over the ideal one.": lambda a: ideal / a},
                marks=1,
            ),
            Part(
                "What is the discharge coefficient C_d?",
                cd,
                "",
                [
                    f"Q = {d.show(volume / time, 'm³/s')}, and a = {d.show(area, 'm²')}.",
                    f"C_d = Q/(a√(2gh)) = {d.show(cd)}.",
                ],
                {
                    "C_d is based on the ideal speed, not the real one.": cd * ideal / speed,
                    "The area is πd²/4, not πd².": cd / 4,
                },
            ),
            Part(
                "What is the jet's diameter at the vena contracta?",
                lambda b, c: hole * sqrt(c / b),
                d.unit("mm"),
                [
                    f"C_c = C_d/C_v = {d.show(cd * ideal / speed)}, which is a ratio of areas.",
                    f"The diameter is {hole} × √C_c = "
                    f"{d.show(hole * sqrt(cd * ideal / speed), 'mm')}.",
                ],
                {"C_c is a ratio of areas, not of diameters.": lambda b, c: hole * c / b},
            ),
        ],
        sketch=s,
        minutes=11,
    )


@drill
def conical_tank(d: Draw) -> Problem:
    """Draining a cone."""
    depth = d.pick("1.2..2.4 by 0.2 m", "4..8 by 0.5 ft")
    top = d.pick("1.4..2.6 by 0.2 m", "4.5..8.5 by 0.5 ft")
    hole = d.pick("30..50 by 5 mm", "1.25..2 by 0.25 in")
    cd, left = d.pick("0.66..0.76 by 0.02"), d.pick("0.4..0.9 by 0.1 m", "1.5..3 by 0.5 ft")
    share, surface = left / depth, pi * top**2 / 4
    d.require(0.25 < share < 0.55)
    flow = cd * pi * hole**2 / 4 * sqrt(2 * d.g * depth)
    rate = flow / surface
    scale = 0.4 * depth * (1 - share**2.5)

    s = Sketch("A conical tank stands point down, and drains through a hole at its apex.")
    s.water((-3, 0), (3, 0), (90, 130), (-90, 130))
    for side in (1, -1):
        s.line((4 * side, 0), (100 * side, 144))
    s.surface(-90, 90, 130)
    s.jet((0, 0), (0, -32), bore=5)
    s.line((-38, 52), (38, 52), style="dashed")
    s.dimension((-90, 132), (90, 132), top, offset=26)
    s.line((8, 0), (100, 0), style="dashed")
    s.dimension((96, 0), (96, 130), depth, offset=-20)
    s.line((-42, 0), (-8, 0), style="dashed")
    s.dimension((-40, 0), (-40, 52), left, offset=24)
    s.note((4, -4), (22, -18), f"{hole} hole")
    return Problem(
        f"An open tank is a cone with its point down. At first the water in it is {depth} deep, "
        f"and its surface is {top} across. It drains through a hole of diameter {hole}, with C_d = "
        f"{cd}. Take the hole to be at the cone's apex, and the flow at each instant to be that of "
        "a steady jet. Nothing flows in.",
        parts=[
            Part(
                "What is the outflow at first?",
                flow,
                d.unit("L/s"),
                [
                    f"√(2gH) = {d.show(sqrt(2 * d.g * depth), 'm/s')}, where H is the first depth.",
                    f"Q = C_d a √(2gH) = {d.show(flow, 'm³/s')}, or {d.show(flow, 'L/s')}.",
                ],
                {"A real hole passes only C_d of the ideal flow.": flow / cd},
            ),
            Part(
                "How fast does the surface fall at first?",
                lambda a: a / surface,
                d.unit("mm/min"),
                [f"w = Q/A = Q / {d.show(surface, 'm²')} = {d.show(rate, 'mm/min')}."],
                {"The surface's area is πD²/4, not πD².": lambda a: a / surface / 4},
            ),
            Part(
                f"How fast does it fall when the depth is {left}?",
                lambda b: b / share**1.5,
                d.unit("mm/min"),
                [
                    "The outflow goes as √h, and the surface's area as h².",
                    f"So −dh/dt = w(H/h)^1.5 = {d.show(rate / share**1.5, 'mm/min')}.",
                ],
                {
                    "The surface shrinks as it falls.": lambda b: b * sqrt(share),
                    "The outflow weakens as the head falls.": lambda b: b / share**2,
                    "The surface's area goes as h², not as h.": lambda b: b / sqrt(share),
                },
                marks=3,
            ),
            Part(
                f"How long does the depth take to fall from {depth} to {left}?",
                lambda b: scale / b,
                "s",
                [
                    "Separate the variables: w dt = −(h/H)^1.5 dh.",
                    f"t = (2H/5w)(1 − (h/H)^2.5), with h/H = {d.show(share)}.",
                    f"With w = {d.show(rate, 'm/s')}, t = {d.show(scale / rate, 's')}.",
                ],
                {
                    "That formula is for a tank with vertical sides.": (
                        lambda b: 2 * depth * (1 - sqrt(share)) / b
                    ),
                    "The outflow does not stay at its first value.": (
                        lambda b: depth * (1 - share**3) / (3 * b)
                    ),
                    "That is the time to empty it altogether.": lambda b: 0.4 * depth / b,
                },
                marks=5,
            ),
            Choice(
                "The cone is turned point up, with the same volume and depth of water. Its tip is "
                "open to the air, and the same hole is made in its flat floor. How does the time "
                "to empty compare?",
                "It is longer.",
                {
                    "It is the same.": "The volume is the same, but not the head that drives it.",
                    "It is shorter.": "Most of the water now lies low, and leaves slowly.",
                },
                ["Each layer leaves at a rate set by its own height, and most layers are now low."],
            ),
        ],
        sketch=s,
        minutes=18,
    )
