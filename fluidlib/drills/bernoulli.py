"""Drills for lesson 02."""

from math import log, pi, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Bernoulli's equation": "H = p/ρg + V²/2g + z is constant along a streamline",
    "Stagnation pressure": "p_0 = p + ρV²/2",
    "Across level, curved streamlines": "∂p/∂n = ρV²/R",
    "Unsteady flow in a uniform pipe": "H_1 = H_2 + (L/g) dV/dt",
}


@drill
def bent_tube(d: Draw) -> Problem:
    """A bent tube in a stream."""
    climb = d.pick("60..300 by 20 mm", "2.5..12 by 0.5 in")
    depth = d.pick("200..500 by 50 mm", "8..20 by 2 in")
    speed = sqrt(2 * d.g * climb)

    s = Sketch("An L-shaped tube faces a stream. The water in it stands above the surface.")
    s.water((0, 0), (290, 0), (290, 85), (0, 85))
    s.water((176, 85), (184, 85), (184, 135), (176, 135))
    s.ground((0, 0), (290, 0))
    s.surface(0, 176, 85, mark=0.3)
    s.line((184, 85), (290, 85), style="flow")
    s.line((115, 34), (176, 34), (176, 155))
    s.line((115, 26), (184, 26), (184, 155))
    s.arrow((25, 30), (85, 30), "V")
    s.dimension((184, 85), (184, 135), climb, offset=-18)
    s.dimension((184, 30), (184, 85), depth, offset=-18)
    return Problem(
        f"An L-shaped tube, open at both ends, is held still in a stream. Its mouth faces the "
        f"current, {depth} under the surface. The water in its upright leg stands {climb} above "
        "the surface. With no friction, how fast is the current?",
        speed,
        d.unit("m/s"),
        working=[
            "The water stops at the mouth, so its velocity head becomes pressure head.",
            "The depth's own pressure lifts the column only to the surface. The rest is V²/2g.",
            f"V = √(2 × {d.g} × {d.show(climb, 'm')}) = {d.show(speed, 'm/s')}.",
        ],
        mistakes={
            "Still water would fill the tube up to the surface.": sqrt(2 * d.g * (climb + depth)),
            "The velocity head is V²/2g: the 2 is missing.": speed / sqrt(2),
        },
        sketch=s,
        minutes=2,
        marks=2,
    )


@drill
def three_tubes(d: Draw) -> Problem:
    """Where does the water stand?"""
    narrow = d.choose(True, False)
    size, bore = ("narrower", 18) if narrow else ("wider", 58)
    lower, higher = "Lower than in tube A.", "Higher than in tube A."
    right, opposite = (lower, higher) if narrow else (higher, lower)

    s = Sketch(f"A pipe with tubes at A, at a {size} part B, and at C after it has climbed.")
    s.pipe(
        *[(x, 0) for x in (0, 80, 130, 170, 220, 240)],
        (300, 45),
        (380, 45),
        bore=[36, 36, bore, bore, 36, 36, 36, 36],
    )
    for name, x, wall in (("A", 50, 18), ("B", 150, bore / 2), ("C", 340, 63)):
        s.pipe((x, wall), (x, 125), bore=8, fluid="air")
        s.label((x, 127), name, "above")
    s.label((245, 105), "levels not shown")
    s.arrow((-45, 0), (-5, 0))
    return Problem(
        f"Water flows steadily and without friction past three tall, open tubes in the wall of a "
        f"pipe. At B the pipe is {size} than at A, and its axis is at the same height. At C it "
        "has the same bore as at A, and is higher. Water stands well up in all three tubes. "
        "Compare their surfaces above one datum.",
        parts=[
            Choice(
                "Where does the water stand in tube B?",
                right,
                {
                    opposite: "Water speeds up only towards a lower pressure, on the level.",
                    "Level with that in tube A.": "It is the total head that stays the same. A "
                    "tube in the wall does not feel the velocity head.",
                },
                [f"A tube shows H − V²/2g, and V goes as 1/A. The pipe is {size} at B. {right}"],
            ),
            Choice(
                "Where does the water stand in tube C?",
                "Level with that in tube A.",
                {
                    lower: "The pressure is lower, but the tube starts higher by just as much.",
                    higher: "The tube starts higher, but the pressure is lower by just as much.",
                },
                ["H and V are the same at A and C, so p/ρg + z is the same too."],
            ),
            Choice(
                "Each tube is pushed in to the axis, and bent to face the flow. Which of them "
                "now shows the highest surface?",
                "None: all three are level.",
                {
                    "The one in the fastest water.": "That water paid for its speed with pressure.",
                    "The one in the slowest water.": "Facing the flow, a tube feels V²/2g too.",
                },
                ["A tube that stops the water shows its total head, which is constant."],
            ),
        ],
        sketch=s,
        minutes=4,
    )


@drill
def air_intake(d: Draw) -> Problem:
    """A fan's intake."""
    bore = d.pick("150..400 by 25 mm", "6..16 by 1 in")
    climb = d.pick("10..60 by 5 mm", "0.5..2.5 by 0.25 in")
    air = d.pick("1.2 kg/m³", "0.00233 slug/ft³")
    vacuum, area = d.water * d.g * climb, pi * bore**2 / 4
    speed = sqrt(2 * vacuum / air)
    flow = speed * area

    s = Sketch("Air enters a duct with a rounded mouth. A tube from its wall sucks up water.")
    s.pipe((0, 0), (7, 0), (20, 0), (42, 0), (270, 0), bore=[92, 72, 58, 52, 52], fluid="air")
    s.pipe((120, -26), (120, -72), bore=8, fluid="air")
    s.tank((85, -145), (155, -110), level=-122)
    s.box((115, -135), (125, -72), fill="water", style=None)
    for x in (115, 125):
        s.line((x, -28), (x, -135))
    s.arrow((-45, 0), (15, 0))
    s.arrow((275, 0), (310, 0), "to the fan", "tip")
    s.dimension((185, -26), (185, 26), bore)
    s.dimension((126, -122), (126, -72), climb, offset=-48)
    return Problem(
        f"A fan draws air of density {air} from a still room into a duct of bore {bore} with a "
        "rounded mouth. A tube from the duct's wall dips into a dish of water, and sucks it up "
        f"{climb} above the dish's surface. With no friction, what is the volume flow of air?",
        flow,
        d.unit("m³/s"),
        working=[
            f"The water stands still, so in the duct p = −{d.water} × {d.g} × "
            f"{d.show(climb, 'm')} = {d.show(-vacuum, 'Pa')}.",
            "Far out in the room p = 0 and V = 0, so along a level streamline 0 = p + ρV²/2.",
            f"With the air's density, V = √(−2p/ρ) = {d.show(speed, 'm/s')}.",
            f"Q = VA = {d.show(speed, 'm/s')} × {d.show(area, 'm²')} = {d.show(flow, 'm³/s')}.",
        ],
        mistakes={
            "It is air that flows, so Bernoulli's ρ is the air's.": area * sqrt(2 * d.g * climb),
            "The dynamic pressure is ρV²/2: the 2 is missing.": flow / sqrt(2),
            "The area is πD²/4, not πD².": 4 * flow,
        },
        sketch=s,
        minutes=5,
    )


@drill
def hydrofoil(d: Draw) -> Problem:
    """When a hydrofoil cavitates."""
    depth = d.pick("0.8..3 by 0.2 m", "3..10 by 1 ft")
    ratio = d.pick("1.2..1.7 by 0.05")
    vapour = d.pick("2.3 kPa", "0.34 psi")
    weight = d.water * d.g * depth
    spare = d.atmosphere + weight - vapour

    def speed(pressure: float, gain: float = ratio**2 - 1) -> float:
        return sqrt(2 * pressure / (d.water * gain))

    s = Sketch("Seen from a foil under a lake, water arrives at V and speeds up over its top.")
    s.water((0, 0), (330, 0), (330, 140), (0, 140))
    s.surface(0, 330, 140, mark=0.15)
    s.shape(*s.trace(lambda t: (120 + 130 * t * t, 32 + (26 + 22 * t) * t * (1 - t * t)), -1, 1))
    s.arrow((20, 34), (80, 34), "V")
    s.arrow((135, 58), (215, 58), f"{ratio} V")
    s.dimension((252, 34), (252, 140), depth, offset=-14)
    return Problem(
        f"A boat's hydrofoil runs {depth} under the surface of a still lake. Seen from the foil, "
        f"the fastest water on it moves at {ratio} times the boat's speed. The atmosphere is at "
        f"{d.atmosphere} and the vapour pressure is {vapour} absolute. Neglect friction and the "
        "foil's thickness. At what speed of the boat does the water start to boil?",
        speed(spare),
        d.unit("m/s"),
        working=[
            f"Ahead of the foil, p_abs = p_atm + ρgh = {d.show(spare + vapour, 'kPa abs')}.",
            f"It can fall by {d.show(spare, 'Pa')} before it reaches p_v.",
            f"Along a level streamline that fall is ρ(({ratio}V)² − V²)/2 = "
            f"{d.show(ratio**2 - 1)} ρV²/2.",
            f"With ρ = {d.water}, V = {d.show(speed(spare), 'm/s')}.",
        ],
        mistakes={
            "A vapour pressure is absolute, so the atmosphere counts.": speed(weight - vapour),
            "The water above the foil adds to the pressure.": speed(spare - weight),
            "Seen from the foil, the water ahead is already moving.": speed(spare, ratio**2),
            "Square each speed, and then subtract.": speed(spare, (ratio - 1) ** 2),
        },
        sketch=s,
        minutes=6,
        marks=4,
    )


@drill
def duct_bend(d: Draw) -> Problem:
    """Pressure across a bend."""
    inner = d.pick("0.3..0.5 by 0.05 m", "1..1.75 by 0.25 ft")
    outer = d.pick("0.7..1 by 0.05 m", "2.5..3.5 by 0.25 ft")
    height = d.pick("0.2..0.5 by 0.1 m", "0.75..1.5 by 0.25 ft")
    fast = d.pick("2.5..5 by 0.5 m/s", "8..16 by 1 ft/s")
    slow = fast * inner / outer
    rise = d.water * (fast**2 - slow**2) / 2
    flow = height * fast * inner * log(outer / inner)

    s = Sketch("From above: a duct turns through a right angle between two circular walls.")
    s.pipe((-50, 115), *s.arc((0, 0), 115, 90, 0), (115, -25), bore=70)
    s.arrow((14, 86), (52, 73))
    s.label((22, 90), fast, "above")
    s.point((0, 0))
    s.arrow((0, 0), (80, 0), inner, "below", "thin")
    s.arrow((0, 0), s.polar((0, 0), 150, 30), style="thin")
    s.label(s.polar((0, 0), 155, 30), outer, "above right")
    return Problem(
        f"Water fills a level duct of rectangular section, {height} high. It flows steadily round "
        f"a bend whose walls have radii of {inner} and {outer}. In the bend the flow is "
        "frictionless and irrotational, so the streamlines are circles and V × r is constant. "
        f"Next to the inner wall the speed is {fast}.",
        parts=[
            Part(
                "What is the speed next to the outer wall?",
                slow,
                d.unit("m/s"),
                [f"V_o = V_i r_i/r_o = {fast} × {inner} / {outer} = {d.show(slow, 'm/s')}."],
                {"V grows with r only where the water turns as a solid.": fast * outer / inner},
                marks=1,
            ),
            Part(
                "Find the pressure on the outer wall less that on the inner, at the same height.",
                lambda a: d.water * (fast**2 - a**2) / 2,
                d.unit("kPa"),
                [
                    "With no vorticity, every streamline has the same total head.",
                    f"p_o − p_i = ρ(V_i² − V_o²)/2 = {d.show(rise, 'kPa')}.",
                ],
                {
                    "Pressure rises towards the outside.": lambda a: d.water * (a**2 - fast**2) / 2,
                    "Square each speed, then subtract.": lambda a: d.water * (fast - a) ** 2 / 2,
                },
            ),
            Part(
                "What is the volume flow?",
                flow,
                d.unit("m³/s"),
                [
                    "Add up strips of height b and width dr: Q = b ∫(V_i r_i/r) dr.",
                    f"Q = b V_i r_i ln(r_o/r_i) = {d.show(flow, 'm³/s')}.",
                ],
                {
                    "V is not linear in r, so the mean of the two walls' speeds is too high.": (
                        height * (outer - inner) * (fast + slow) / 2
                    ),
                    "The integral of 1/r is the natural logarithm.": flow / log(10),
                },
                marks=3,
            ),
        ],
        sketch=s,
        minutes=9,
    )


@drill
def starting_pipe(d: Draw) -> Problem:
    """A pipe starts to flow."""
    head = d.pick("2..5 by 0.5 m", "6..16 by 1 ft")
    length = d.pick("6..12 by 1 m", "20..40 by 2 ft")
    speed = d.pick("3..6 by 0.5 m/s", "10..20 by 1 ft/s")
    kinetic = speed**2 / (2 * d.g)
    d.require(0.2 < kinetic / head < 0.6)
    first, later = d.g * head / length, d.g * (head - kinetic) / length
    middle = d.water * later * length / 2

    s = Sketch("A level pipe leaves the foot of a large tank. M is half way along it.")
    s.tank((0, 0), (100, 130), level=115)
    s.pipe(*[(x, 20) for x in (100, 102, 106, 113, 340)], bore=[30, 23, 18, 16, 16])
    s.point((220, 20))
    s.label((220, 30), "M", "above")
    s.arrow((346, 20), (386, 20))
    s.dimension((50, 20), (50, 115), head, "left")
    s.line((45, 20), (100, 20), style="dashed")
    s.dimension((100, 0), (340, 0), length, offset=-16)
    return Problem(
        f"A level pipe of constant bore, {length} long, leaves a large open tank by a rounded "
        f"inlet, {head} below the surface. The pipe is full of still water. The cap on its far end "
        "is suddenly removed, and the pipe discharges into the air. Neglect friction, "
        "compressibility, and the motion of the water within the tank.",
        parts=[
            Part(
                "What is the acceleration of the water in the pipe at the first instant?",
                first,
                d.unit("m/s²"),
                [
                    "From the surface to the outlet, h = V²/2g + (L/g) dV/dt.",
                    f"At first V = 0, so dV/dt = gh/L = {d.show(first, 'm/s²')}.",
                ],
                {"The head must accelerate the whole length of the pipe.": d.g},
            ),
            Part(
                f"What is its acceleration when its speed has reached {speed}?",
                lambda a: a - speed**2 / (2 * length),
                d.unit("m/s²"),
                [
                    f"The velocity head now takes {d.show(kinetic, 'm')} of the {head}.",
                    f"dV/dt = (g/L)(h − V²/2g) = {d.show(later, 'm/s²')}.",
                ],
                {
                    "Part of the head now leaves with the jet.": lambda a: a,
                    "The velocity head is V²/2g, not V²/g.": lambda a: a - speed**2 / length,
                },
            ),
            Part(
                f"When the speed is {speed}, what is the gauge pressure at M, half way along?",
                lambda b: d.water * b * length / 2,
                d.unit("kPa"),
                [
                    "From M to the outlet, V and z do not change, and the outlet has p = 0.",
                    f"So p_M = ρ(L/2) dV/dt = {d.show(middle, 'kPa')}.",
                ],
                {"Only half of the column lies beyond M.": lambda b: d.water * b * length},
                marks=3,
            ),
        ],
        sketch=s,
        minutes=10,
    )


@drill
def throat_in_a_drain(d: Draw) -> Problem:
    """A throat in a tank's drain."""
    depth = d.pick("1..2 by 0.2 m", "3..7 by 0.5 ft")
    drop = d.pick("0.4..1 by 0.1 m", "1.5..3 by 0.5 ft")
    throat = d.pick("60..100 by 5 mm", "2.5..4 by 0.25 in")
    bore = d.pick("80..130 by 10 mm", "3..5 by 0.5 in")
    vapour = d.pick("2.3 kPa", "0.34 psi")
    weight, area, gain = d.water * d.g, pi * bore**2 / 4, (bore / throat) ** 4
    d.require(2.2 < gain < 3.6)
    jet = sqrt(2 * d.g * (depth + drop))
    neck = jet * sqrt(gain)
    pressure = weight * depth - d.water * neck**2 / 2
    spare = (d.atmosphere - vapour) / weight
    deepest = (spare - gain * drop) / (gain - 1)
    d.require(deepest > 1.5 * depth)

    def flow(level: float) -> float:
        return area * sqrt(2 * d.g * (level + drop))

    s = Sketch("A pipe leaves a tank, narrows to a throat T, widens, and dips to a free outlet.")
    s.tank((0, 0), (100, 135), level=120)
    run = [(x, 22) for x in (100, 130, 160, 180, 240, 255)]
    s.pipe(*run, (295, -30), (330, -30), bore=[26, 26, 14, 14, 26, 26, 26, 26])
    s.point((170, 22))
    s.note((170, 31), (170, 54), f"T, {throat}")
    s.line((60, 22), (150, 22), style="dashed")
    s.dimension((66, 22), (66, 120), depth, "left")
    s.line((190, 22), (352, 22), style="dashed")
    s.dimension((346, -30), (346, 22), drop)
    s.arrow((305, -30), (385, -30))
    s.note((312, -45), (312, -60), bore)
    return Problem(
        f"A large open tank of water drains steadily through a pipe of bore {bore}, which narrows "
        f"smoothly to {throat} at a throat T and widens to its first bore again. T is {depth} "
        f"below the surface. The pipe runs full, and discharges into the air {drop} below T. "
        f"Neglect all losses. The vapour pressure is {vapour} absolute, and the atmosphere is at "
        f"{d.atmosphere}.",
        parts=[
            Part(
                "What is the flow?",
                flow(depth),
                d.unit("m³/s"),
                [
                    "The surface and the jet both have p = 0, so the whole fall becomes speed.",
                    f"V = √(2g × {d.show(depth + drop, 'm')}) = {d.show(jet, 'm/s')}.",
                    f"Q = V × {d.show(area, 'm²')} = {d.show(flow(depth), 'm³/s')}.",
                ],
                {
                    "The fall is measured to the outlet, not to the throat.": flow(depth - drop),
                    "That speed belongs to the outlet, not the throat.": flow(depth) / sqrt(gain),
                },
                marks=3,
            ),
            Part(
                "What is the gauge pressure at T, with its sign?",
                lambda a: weight * depth - d.water * gain * (a / area) ** 2 / 2,
                d.unit("kPa"),
                [
                    f"Continuity gives V_T = {d.show(neck, 'm/s')}.",
                    f"From the surface, p_T = ρg × {depth} − ρV_T²/2 = {d.show(pressure, 'kPa')}.",
                ],
                {
                    "The depth of T adds to its pressure.": pressure - weight * depth,
                    "The water at T is faster than at the outlet.": -weight * drop,
                    "That is the absolute pressure.": pressure + d.atmosphere,
                },
                marks=3,
            ),
            Part(
                "The tank is filled higher. At what height of the surface above T does the water "
                "at T start to boil?",
                deepest,
                d.unit("m"),
                [
                    f"Call that height h. Then V_T²/2g = n(h + {drop}), where n = "
                    f"({bore} / {throat})⁴ = {d.show(gain)}.",
                    f"It boils when p_T/ρg = −(p_atm − p_v)/ρg = {d.show(-spare, 'm')}.",
                    f"So h − n(h + {drop}) = {d.show(-spare, 'm')}, and h = "
                    f"{d.show(deepest, 'm')}.",
                ],
                {
                    "The fall beyond T speeds the water up too.": spare / (gain - 1),
                    "A higher surface also adds to the pressure at T.": spare / gain - drop,
                },
                marks=4,
            ),
            Part(
                "What is the flow when it starts to boil?",
                lambda c: flow(c),
                d.unit("m³/s"),
                [f"At the outlet, Q = A√(2g(h + {drop})) = {d.show(flow(deepest), 'm³/s')}."],
                {"The fall is measured to the outlet.": lambda c: flow(c - drop)},
            ),
            Choice(
                "With the surface at its first height, the pipe is cut off at T. What happens to "
                "the flow?",
                "It falls.",
                {
                    "It rises.": "There was no friction to save, and the suction at T has gone.",
                    "It stays the same.": "T is now at atmospheric pressure, and was below it.",
                },
                ["The jet now has less fall behind it, and a smaller area."],
            ),
        ],
        sketch=s,
        minutes=18,
    )
