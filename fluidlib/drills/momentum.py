"""Drills for lesson 06."""

from math import cos, degrees, pi, sin, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Momentum, steady flow": "ΣF on the fluid = Σ ρQV out − Σ ρQV in, as vectors",
    "An opening's inward push on a fitting": "pA + ρQV, with p gauge",
    "A vane that keeps C_v of the relative speed": "F_x = ṁ(V − U)(1 − C_v cos θ),  P = F_x U",
    "Sudden enlargement": "h_L = (V_1 − V_2)²/2g",
    "Hydraulic jump": "y_2/y_1 = (√(1 + 8Fr²) − 1)/2,  Fr = V_1/√(g y_1)",
}


@drill
def tank_on_wheels(d: Draw) -> Problem:
    """The kick of a jet."""
    bore = d.pick("30..80 by 5 mm", "1.25..3 by 0.25 in")
    speed = d.pick("3.5..6.5 by 0.5 m/s", "12..21 by 1 ft/s")
    mass = d.water * speed * pi * bore**2 / 4

    s = Sketch("A tank on wheels is tied to a post, and a level jet leaves it on the post's side.")
    s.tank((0, 22), (110, 125), level=110)
    for x in (22, 88):
        s.circle((x, 10), 10)
    s.ground((-25, 0), (260, 0))
    s.jet((107, 55), (190, 55), bore=8)
    s.arrow((195, 55), (240, 55), speed)
    s.note((140, 60), (140, 78), bore)
    s.line((112, 28), (165, 28), style="thin")
    s.label((140, 28), "rope", "below")
    s.box((165, 0), (172, 34))
    return Problem(
        f"A tank of water stands on free wheels on level ground. A level jet of diameter {bore} "
        f"leaves its side at {speed}. What force in a level rope holds the tank still?",
        mass * speed,
        d.unit("N"),
        working=[
            f"The jet carries ṁ = ρVπD²/4 = {d.show(mass, 'kg/s')}, which had no level momentum.",
            f"The rope gives the only level force, so F = ṁV = {d.show(mass * speed, 'N')}.",
        ],
        mistakes={
            "Momentum flows at ρAV², with no half.": mass * speed / 2,
            "The area is πD²/4, not πD².": 4 * mass * speed,
        },
        sketch=s,
        minutes=2,
        marks=2,
    )


@drill
def which_way(d: Draw) -> Problem:
    """Which way is a bend pushed?"""
    north = d.choose(True, False)
    turn, other, side = ("north", "south", 1) if north else ("south", "north", -1)
    pushes = "Each opening pushes inwards with pA + ρQV, whichever way the water crosses it."

    s = Sketch(f"From above: a pipe that runs east turns {turn} through a right angle.")
    s.pipe((-110, 0), *s.arc((0, 50 * side), 50, -90 * side, 0), (50, 110 * side), bore=28)
    s.arrow((-100, 0), (-55, 0))
    s.arrow((50, 60 * side), (50, 105 * side))
    s.axes((115, 35 * side), "east", "north", size=(30, 30))
    return Problem(
        f"Water flows steadily east along a level pipe, and a right-angled bend of the same bore "
        f"turns it {turn}. The pressure is above atmospheric. Neglect friction, and consider only "
        "the horizontal force that the water and the outside air together put on the bend.",
        parts=[
            Choice(
                "Which way does that force point?",
                f"To the {other}-east.",
                {
                    f"To the {turn}-west.": "That is the force of the bend on the water.",
                    f"To the {turn}-east.": "The water that leaves kicks the bend backwards.",
                    "There is none, as the speed is constant.": "Momentum is a vector.",
                },
                [f"The inlet pushes east and the outlet pushes {other}, equally hard."],
            ),
            Choice(
                "The flow is reversed, at the same rate and pressure. What happens to the force?",
                "It does not change.",
                {"It reverses.": pushes, "It turns through a right angle.": pushes},
                [pushes],
            ),
            Choice(
                "A distant valve stops the flow, and the pressure in the bend is kept as it was. "
                "What happens to the size of the force, once all is still?",
                "It is smaller, but not zero.",
                {
                    "It falls to zero.": "The pressure still pushes on both openings.",
                    "It is just as it was.": "The part that came from ρQV has gone.",
                    "It is larger.": "Pressure and momentum pushed the same way.",
                },
                ["Of pA + ρQV at each opening, only pA is left."],
            ),
        ],
        sketch=s,
        minutes=4,
    )


@drill
def sluice_gate(d: Draw) -> Problem:
    """The force on a sluice gate."""
    deep = d.pick("1.6..3 by 0.2 m", "5..10 by 0.5 ft")
    shallow = d.pick("0.3..0.6 by 0.05 m", "1..2 by 0.25 ft")
    width = d.pick("2..5 by 0.5 m", "6..16 by 2 ft")
    v1 = d.pick("0.6..1.6 by 0.1 m/s", "2..5 by 0.25 ft/s")
    flow, v2 = v1 * deep * width, v1 * deep / shallow
    # A real gate loses a little head, and never gains any.
    d.require(0.9 < (shallow + v2**2 / (2 * d.g)) / (deep + v1**2 / (2 * d.g)) <= 1)
    behind, ahead = (d.water * d.g * y**2 * width / 2 for y in (deep, shallow))
    gained = d.water * flow * (v2 - v1)
    force = behind - ahead - gained

    s = Sketch("Deep, slow water passes under a gate, and runs away shallow and fast.")
    under = s.trace(lambda f: (160 + 45 * f, 26 + 14 * (1 - f) ** 3), 0, 1)
    s.water((0, 0), (0, 115), (160, 115), *under, (310, 26), (310, 0))
    s.surface(0, 160, 115)
    s.line(*under, (310, 26), style="flow")
    s.ground((0, 0), (310, 0))
    s.gate((160, 40), (160, 140))
    s.arrow((40, 50), (110, 50), v1)
    s.arrow((205, 13), (280, 13))
    s.dimension((0, 0), (0, 115), deep, offset=12)
    s.dimension((310, 0), (310, 26), shallow, offset=-12)
    s.label((245, 100), f"{width} wide")
    return Problem(
        f"Water {deep} deep approaches a gate at {v1}, in a level, rectangular channel "
        f"{width} wide. It passes under the gate and runs away {shallow} deep. With no friction "
        "from the bed or the walls, what net force pushes the gate downstream?",
        force,
        d.unit("kN"),
        working=[
            f"Continuity gives Q = {d.show(flow, 'm³/s')} and V_2 = {d.show(v2, 'm/s')}.",
            f"Cut where the flow is parallel. The pressure force on a cut is ρgy²/2 times the "
            f"width: {d.show(behind, 'kN')} upstream and {d.show(ahead, 'kN')} downstream.",
            f"The water gains momentum at ρQ(V_2 − V_1) = {d.show(gained, 'kN')}.",
            f"The gate takes what is left: {d.show(behind, 'kN')} − {d.show(ahead, 'kN')} − "
            f"{d.show(gained, 'kN')} = {d.show(force, 'kN')}.",
        ],
        mistakes={
            "Part of the pressure force goes into speeding the water up.": behind - ahead,
            "The leaving water kicks back on the gate: check that sign.": force + 2 * gained,
            "The water downstream presses back on the control volume.": force + ahead,
            "The mean pressure on a cut is half of that at the bed.": force + behind - ahead,
        },
        sketch=s,
        minutes=8,
        marks=5,
        tolerance=0.02,  # the force is a small difference of large ones
    )


@drill
def jet_boat(d: Draw) -> Problem:
    """The thrust of a jet boat."""
    boat = d.pick("6..14 by 1 m/s", "20..45 by 5 ft/s")
    flow = d.pick("80..200 by 10 L/s", "3..7 by 0.5 ft³/s")
    nozzle = d.pick("80..120 by 10 mm", "3..5 by 0.5 in")
    area = pi * nozzle**2 / 4
    jet, mass = flow / area, d.water * flow
    d.require(1.4 < jet / boat < 3.5)
    thrust = mass * (jet - boat)

    s = Sketch("A boat takes in water at its bow, and a pump throws it out astern.")
    s.water((-110, -40), (300, -40), (300, 0), (-110, 0))
    s.surface(-110, 300, 0, mark=0.93)
    s.shape((0, 38), (0, -20), (165, -20), (215, 38))
    s.shape((178, -6), (170, -15), (105, -15), (87, -1), (93, 6), (109, -6), fill="water")
    s.box((0, 10), (66, 18), fill="water")
    s.pump((80, 12))
    s.jet((0, 14), (-75, 14), bore=7)
    s.arrow((-78, 14), (-110, 14))
    s.note((-50, 19), (-50, 36), f"{nozzle} jet")
    s.arrow((225, -14), (182, -12))
    s.label((226, -18), flow, "right")
    s.arrow((80, 56), (150, 56), boat)
    return Problem(
        f"A boat crosses a still lake at {boat}. It scoops up {flow} at the bow, and pumps it "
        f"out astern as a level jet of diameter {nozzle}. What is the net thrust?",
        thrust,
        d.unit("kN"),
        working=[
            f"Ride with the boat. The water comes aboard at U = {boat}.",
            f"It leaves at V = Q/A = {d.show(flow, 'm³/s')} / {d.show(area, 'm²')} = "
            f"{d.show(jet, 'm/s')}.",
            f"The thrust is ρQ(V − U) = {d.show(mass, 'kg/s')} × {d.show(jet - boat, 'm/s')} = "
            f"{d.show(thrust, 'kN')}.",
        ],
        mistakes={
            "Seen from the boat, the water already has momentum when it comes in.": mass * jet,
            "Seen from the boat, the water moves astern both coming and going.": mass
            * (jet + boat),
            "The mass flow is the pump's ρQ, whatever the boat's speed.": thrust * (1 - boat / jet),
        },
        sketch=s,
        minutes=5,
    )


@drill
def moving_vane(d: Draw) -> Problem:
    """A vane that runs from a jet."""
    bore = d.pick("30..60 by 5 mm", "1.25..2.5 by 0.25 in")
    jet = d.pick("20..32 by 2 m/s", "65..105 by 5 ft/s")
    vane = d.pick("6..12 by 1 m/s", "20..40 by 2 ft/s")
    angle, kept = d.pick("110..150 by 10 °"), d.pick("0.8..0.9 by 0.05")
    relative, area = jet - vane, pi * bore**2 / 4
    mass, turned = d.water * area * relative, 1 - kept * cos(angle)
    along, across = mass * relative * turned, -mass * kept * relative * sin(angle)

    s = Sketch("From above: a jet along x meets a curved vane, which turns it towards y and back.")
    turn = degrees(angle)
    lip = s.polar((0, 45), 45, turn - 90)
    s.jet((-170, 0), *s.arc((0, 45), 45, -90, turn - 90), s.polar(lip, 55, turn), bore=8)
    s.line(*s.arc((0, 45), 51, -90, turn - 90), style="heavy")
    s.line(lip, (lip[0] + 55, lip[1]), style="dashed")
    s.angle(lip, 0, turn, angle, radius=26)
    s.label((lip[0] + 57, lip[1]), "angle as seen\nfrom the vane", "right")
    s.arrow((-160, 14), (-100, 14), jet)
    s.note((-70, -5), (-70, -18), bore)
    s.arrow((54, 35), (100, 35), vane, "tip")
    s.axes((-170, 65), size=(30, 30))
    return Problem(
        f"A jet of water of diameter {bore} leaves a fixed nozzle at {jet}, along +x. It meets a "
        f"single vane that moves along +x at a steady {vane}. Seen from the vane, the water is "
        f"turned through {angle}, towards +y, and leaves at {kept} times the speed at which it "
        "came. Both axes are level. Neglect gravity.",
        parts=[
            Part(
                "What mass of water reaches the vane each second?",
                mass,
                d.unit("kg/s"),
                [
                    f"Ride with the vane. The water arrives at V − U = {d.show(relative, 'm/s')}.",
                    f"ṁ = ρA(V − U) = {d.show(mass, 'kg/s')}.",
                ],
                {"Only a wheel of vanes catches the whole jet.": d.water * area * jet},
            ),
            Part(
                "What is the x component of the water's force on the vane?",
                lambda a: a * relative * turned,
                d.unit("N"),
                [f"F_x = ṁ(V − U)(1 − {kept} cos {angle}) = {d.show(along, 'N')}."],
                {
                    "Use the speed relative to the vane.": lambda a: a * jet * turned,
                    "The water leaves backwards, which adds to the force.": (
                        lambda a: a * relative * (2 - turned)
                    ),
                    "The water slows on the vane.": lambda a: a * relative * (1 - cos(angle)),
                },
                marks=3,
            ),
            Part(
                "What is the y component of that force, with its sign?",
                lambda a: -a * kept * relative * sin(angle),
                d.unit("N"),
                [
                    "The water gains momentum along +y, so the vane is pushed the other way.",
                    f"F_y = −ṁ × {kept} (V − U) sin {angle} = {d.show(across, 'N')}.",
                ],
                {
                    "That is the force on the water.": lambda a: a * kept * relative * sin(angle),
                    "The water slows on the vane.": lambda a: -a * relative * sin(angle),
                },
            ),
            Part(
                "What power does the water give the vane?",
                lambda b: b * vane,
                d.unit("kW"),
                [f"Only F_x does work: P = F_x U = {d.show(along * vane, 'kW')}."],
                {"Power is the force times the vane's own speed.": lambda b: b * jet},
                marks=1,
            ),
        ],
        sketch=s,
        minutes=11,
    )


@drill
def jet_pump(d: Draw) -> Problem:
    """Two streams mix."""
    bore = d.pick("100..160 by 10 mm", "4..6.5 by 0.5 in")
    core = d.pick("35..60 by 5 mm", "1.5..2.5 by 0.25 in")
    fast = d.pick("14..24 by 2 m/s", "45..80 by 5 ft/s")
    slow = d.pick("1.5..3 by 0.5 m/s", "5..10 by 1 ft/s")
    area, share = pi * bore**2 / 4, (core / bore) ** 2
    d.require(0.09 < share < 0.22)
    mixed, squares, cubes = (share * fast**n + (1 - share) * slow**n for n in (1, 2, 3))
    rise = d.water * (squares - mixed**2)
    brought, carried = d.water * area * cubes / 2, d.water * area * mixed**3 / 2
    lost = brought - carried - rise * area * mixed

    s = Sketch("A fast jet enters a pipe on its axis at 1, in slower water. By 2 they have mixed.")
    s.pipe((-50, 0), (255, 0), bore=96)
    for side in (1, -1):
        s.line((-50, 14 * side), (0, 14 * side))
    for name, x in (("1", 0), ("2", 195)):
        s.line((x, -50), (x, 58), style="dashed")
        s.label((x, 58), name, "above")
    s.arrow((4, 0), (90, 0), fast, "tip")
    for y in (32, -32):
        s.arrow((4, y), (30, y), slow, "tip")
    s.arrow((199, 0), (240, 0))
    s.dimension((-52, -14), (-52, 14), core, offset=8)
    s.dimension((257, -48), (257, 48), bore, offset=-8)
    return Problem(
        f"In a jet pump, a thin-walled nozzle of bore {core} sends water at {fast} along the axis "
        f"of a level pipe of bore {bore}. At the nozzle's tip, section 1, the water round it moves "
        f"the same way at {slow}, and both streams have one pressure. By section 2 they have "
        "mixed to one uniform velocity. Neglect friction on the wall.",
        parts=[
            Part(
                "What is the velocity at section 2?",
                mixed,
                d.unit("m/s"),
                [
                    f"The jet has {d.show(share)} of the area, and the slow stream the rest.",
                    f"V_2 = {d.show(share)} × {fast} + {d.show(1 - share)} × {slow} = "
                    f"{d.show(mixed, 'm/s')}.",
                ],
                {"The slow stream has only the ring round the nozzle.": share * fast + slow},
            ),
            Part(
                "By how much does the pressure rise from 1 to 2?",
                lambda a: d.water * (squares - a**2),
                d.unit("kPa"),
                [
                    "Mixing loses head, so use momentum: (p_2 − p_1)A = Σ ρAV² in − ρAV_2² out.",
                    f"Weighted by area, the mean of V² at 1 is {d.show(squares, 'm²/s²')}.",
                    f"p_2 − p_1 = ρ({d.show(squares, 'm²/s²')} − V_2²) = {d.show(rise, 'kPa')}.",
                ],
                {
                    "Bernoulli's equation fails in the mixing.": (
                        lambda a: d.water * (fast**2 - a**2) / 2
                    ),
                    "Momentum flows at ρAV², with no half.": (
                        lambda a: d.water * (squares - a**2) / 2
                    ),
                },
                marks=4,
            ),
            Part(
                "What power is lost in the mixing?",
                lambda a, b: brought - d.water * area * a**3 / 2 - b * area * a,
                d.unit("kW"),
                [
                    f"Kinetic energy, Σ ρAV³/2, comes in at {d.show(brought, 'kW')} and leaves at "
                    f"{d.show(carried, 'kW')}.",
                    f"The rise in pressure takes QΔp = {d.show(rise * area * mixed, 'kW')}.",
                    f"The rest is lost: {d.show(lost, 'kW')}.",
                ],
                {"Some of the kinetic energy has become pressure.": brought - carried},
                marks=4,
            ),
        ],
        sketch=s,
        minutes=14,
    )


@drill
def side_nozzle(d: Draw) -> Problem:
    """A fitting with three openings."""
    first = d.pick("250..300 by 25 mm", "10..12 by 1 in")
    second = d.pick("150..175 by 25 mm", "6..7 by 0.5 in")
    third = d.pick("60..90 by 5 mm", "2.5..3.5 by 0.25 in")
    v1 = d.pick("2..3 by 0.2 m/s", "6.5..10 by 0.5 ft/s")
    p1 = d.pick("60..140 by 10 kPa", "9..20 by 1 psi")
    angle = d.pick("40..70 by 5 °")
    a1, a2, a3 = (pi * size**2 / 4 for size in (first, second, third))
    v3 = sqrt(v1**2 + 2 * p1 / d.water)

    def onward(jet: float) -> float:
        return (v1 * a1 - jet * a3) / a2

    def pressure(speed: float) -> float:
        return p1 + d.water * (v1**2 - speed**2) / 2

    def push(gauge: float, speed: float, area: float) -> float:
        return (gauge + d.water * speed**2) * area

    v2 = onward(v3)
    d.require(1.4 * v1 < v2 < 6)
    p2 = pressure(v2)
    inlet, outlet, kick = push(p1, v1, a1), push(p2, v2, a2), push(0, v3, a3)
    along = inlet - outlet - kick * cos(angle)

    s = Sketch("From above: a pipe narrows from 1 to 2, and a side nozzle makes a free jet, 3.")
    turn, fork = degrees(angle), (95, 0)
    s.pipe(*[s.polar(fork, r, turn) for r in (20, 65, 95)], bore=[24, 24, 10])
    s.pipe((0, 0), (170, 0), (210, 0), (270, 0), bore=[50, 50, 30, 30])
    s.jet(s.polar(fork, 95, turn), s.polar(fork, 135, turn), bore=9)
    s.label(s.polar(fork, 140, turn), f"3: {third} jet", "above right")
    s.line((160, 0), fork, s.polar(fork, 90, turn), style="dashed")
    s.angle(fork, 0, turn, "", radius=22)
    s.label((132, 0), angle, "below")
    s.arrow((-65, 0), (-5, 0), v1)
    s.arrow((275, 0), (315, 0))
    s.gauge((25, 27), p1)
    s.note((25, -27), (25, -40), f"1: {first}")
    s.note((245, -17), (245, -40), f"2: {second}")
    s.axes((-65, 75), size=(30, 30))
    return Problem(
        f"Water enters a fitting along +x by opening 1, of bore {first}, at {v1} and {p1} gauge. "
        f"Some leaves into the air as jet 3, of diameter {third}, which points {angle} from +x "
        f"towards +y. The rest goes on along +x by opening 2, of bore {second}, into a pipe. The "
        "fitting lies in a level plane, the air is all round it, and no head is lost on either "
        "path.",
        parts=[
            Part(
                "How fast is the jet?",
                v3,
                d.unit("m/s"),
                [f"The jet has p = 0, so V_3 = √(V_1² + 2p_1/ρ) = {d.show(v3, 'm/s')}."],
                {"The dynamic pressure is ρV²/2: the 2 is missing.": sqrt(v1**2 + p1 / d.water)},
            ),
            Part(
                "What is the velocity at 2?",
                lambda a: onward(a),
                d.unit("m/s"),
                [
                    f"Q_1 = {d.show(v1 * a1, 'm³/s')} and Q_3 = {d.show(v3 * a3, 'm³/s')}.",
                    f"V_2 = (Q_1 − Q_3)/A_2 = {d.show(v2, 'm/s')}.",
                ],
                {"The jet takes part of the flow.": v1 * a1 / a2},
            ),
            Part(
                "What is the gauge pressure at 2?",
                lambda b: pressure(b),
                d.unit("kPa"),
                [f"p_2 = p_1 + ρ(V_1² − V_2²)/2 = {d.show(p2, 'kPa')}."],
                {"Water that speeds up loses pressure.": lambda b: 2 * p1 - pressure(b)},
            ),
            Part(
                "What is the x component of the net force of the water and the air on the fitting?",
                lambda a, b, c: inlet - push(c, b, a2) - push(0, a, a3) * cos(angle),
                d.unit("N"),
                [
                    f"Each opening pushes inwards with pA + ρQV: {d.show(inlet, 'N')} at 1, "
                    f"{d.show(outlet, 'N')} at 2 and {d.show(kick, 'N')} at 3.",
                    f"F_x = {d.show(inlet, 'N')} − {d.show(outlet, 'N')} − {d.show(kick, 'N')} × "
                    f"cos {angle} = {d.show(along, 'N')}.",
                ],
                {
                    "The pressures push on the openings too.": along - p1 * a1 + p2 * a2,
                    "The jet kicks back along x as well.": inlet - outlet,
                    "That is the force of the fitting on the water.": -along,
                    "Use gauge pressures: the air presses on the outside too.": (
                        along + d.atmosphere * (a1 - a2 - a3 * cos(angle))
                    ),
                },
                marks=5,
            ),
            Part(
                "What is the y component of that force, with its sign?",
                lambda a: -push(0, a, a3) * sin(angle),
                d.unit("N"),
                [
                    "Only the jet carries momentum along y, and it kicks the other way.",
                    f"F_y = −ρQ_3 V_3 sin {angle} = {d.show(-kick * sin(angle), 'N')}.",
                ],
                {"That is the force on the water.": lambda a: push(0, a, a3) * sin(angle)},
            ),
        ],
        sketch=s,
        minutes=20,
    )
