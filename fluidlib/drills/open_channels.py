"""Drills for lesson 19."""

from math import pi, sin, sqrt, tan

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Manning's formula": "V = (k/n) ∛(R_h²) √S,  R_h = A/P_w,  k = 1 in metres and 1.486 in feet",
    "Mean shear in uniform flow": "τ_w = ρgR_h S",
    "Specific energy, Froude number": "E = y + V²/(2g),  Fr = V/√(gy)",
    "Critical flow in a rectangle": "y_c = ∛(q²/g),  q = Q/b,  E_min = 1.5 y_c",
    "Hydraulic jump": "depth after / depth before = (√(1 + 8Fr²) − 1)/2, with Fr before the jump",
    "Rectangular weir": "Q = ⅔ C_d b √(2g) √(h³)",
    "V-notch": "Q = (8/15) C_d tan(θ/2) √(2g) √(h⁵)",
}


def _section(width: float, depth: float) -> Sketch:
    s = Sketch("A rectangular channel in section.")
    s.tank((0, 0), (190, 95), level=75)
    s.dimension((0, 0), (190, 0), width, offset=-16)
    s.dimension((190, 0), (190, 75), depth, offset=-16)
    return s


@drill
def news_upstream(d: Draw) -> Problem:
    """A wave against the stream."""
    depth = d.pick("0.8..2.5 by 0.1 m", "2.5..8 by 0.5 ft")
    speed = d.pick("0.5..1.5 by 0.1 m/s", "1.5..5 by 0.5 ft/s")
    distance = d.pick("200..900 by 100 m", "600..3000 by 200 ft")
    wave = sqrt(d.g * depth)
    time = distance / (wave - speed)
    return Problem(
        f"A rectangular canal runs {depth} deep at {speed}. A gate is moved a little, and sends "
        f"a long, low wave upstream. How long does the wave take to reach a bridge {distance} "
        "upstream of the gate?",
        time,
        d.unit("s"),
        working=[
            f"The wave moves through the water at √(gy) = {d.show(wave, 'm/s')}.",
            f"Against the stream it makes {d.show(wave - speed, 'm/s')}, and so takes "
            f"{d.show(time, 's')}.",
        ],
        mistakes={
            "The water carries the wave back as it goes.": distance / wave,
            "The wave goes against the stream, not with it.": distance / (wave + speed),
            "A wave's speed is √(gy), not √(2gy).": distance / (sqrt(2) * wave - speed),
        },
        minutes=2,
        marks=2,
    )


@drill
def step_in_the_bed(d: Draw) -> Problem:
    """Deeper or shallower?"""
    slow, rises = d.choose(True, False), d.choose(True, False)
    regime, step = "subcritical" if slow else "supercritical", "rises" if rises else "drops"
    depths = ["It gets shallower.", "It gets deeper."]
    right, wrong = depths if slow == rises else depths[::-1]
    arm = f"In {regime} flow, more specific energy means {'more' if slow else 'less'} depth."
    energy = f"The bed {step}, so the specific energy {'falls' if rises else 'grows'}."
    news = ["Both upstream and downstream.", "Only downstream."]
    felt, unfelt = news if slow else news[::-1]
    race = f"Long waves move at √(gy), which is {'faster' if slow else 'slower'} than this water."

    s = Sketch(f"The bed of a channel {step} smoothly. The surface beyond is not drawn.")
    level, change = 70 if slow else 36, 14 if rises else -14
    ramp = s.trace(lambda f: (140 + 70 * f, change * sin(pi * f / 2) ** 2), 0, 1)
    s.water((0, 0), (130, 0), (130, level), (0, level))
    s.surface(0, 130, level)
    s.ground((0, 0), *ramp, (300, change))
    s.arrow((20, level / 2), (80, level / 2))
    s.label((240, level), "?")
    return Problem(
        f"The flow in a rectangular channel of constant width is {regime}. The bed {step} by a "
        "small, smooth step. No head is lost, and the flow does not choke.",
        parts=[
            Choice(
                "What does the water do as it passes the step?",
                right,
                {wrong: f"{energy} {arm}", "It keeps its depth.": energy},
                [energy, arm],
            ),
            Choice(
                "A small disturbance sends out long, low waves. Which way can they travel, as "
                "seen from the bank?",
                felt,
                {unfelt: race, "Only upstream.": "The stream helps a wave that goes with it."},
                [race],
            ),
        ],
        sketch=s,
        minutes=3,
    )


@drill
def uniform_flow(d: Draw) -> Problem:
    """What a canal carries."""
    width = d.pick("1.5..5 by 0.5 m", "5..16 by 1 ft")
    depth = d.pick("0.6..2 by 0.1 m", "2..6 by 0.5 ft")
    run = d.pick("500..2500 by 250")
    n = d.pick("0.012..0.018 by 0.001")
    area, wetted = width * depth, width + 2 * depth
    flow = area * (area / wetted) ** (2 / 3) / sqrt(run) / n
    constant = "1.486" if d.us else "1"
    slip = (
        {"In feet, Manning's formula needs its 1.486.": flow / 1.486}
        if d.us
        else {"The 1.486 belongs to feet. In SI the constant is 1.": flow * 1.486}
    )

    return Problem(
        f"A long rectangular canal is {width} wide, falls 1 in {run}, and has n = {n}. What "
        f"does it carry in uniform flow at a depth of {depth}?",
        flow,
        d.unit("m³/s"),
        working=[
            f"A = by = {d.show(area, 'm²')}. The bed and two walls are wet: P_w = b + 2y = "
            f"{d.show(wetted, 'm')}.",
            f"R_h = A/P_w = {d.show(area / wetted, 'm')}, and S = {d.show(1 / run)}.",
            f"Q = ({constant}/n) A ∛(R_h²) √S = {d.show(flow, 'm³/s')}.",
        ],
        mistakes={
            "The free surface is not part of the wetted perimeter.": (
                flow * (wetted / (wetted + width)) ** (2 / 3)
            ),
            "R_h equals the depth only in a very wide channel.": flow * (wetted / width) ** (2 / 3),
            "Both walls are wet.": flow * (wetted / (wetted - depth)) ** (2 / 3),
            **slip,
        },
        sketch=_section(width, depth),
        minutes=5,
        marks=3,
    )


@drill
def choking_hump(d: Draw) -> Problem:
    """The hump that chokes a channel."""
    width = d.pick("2..5 by 0.5 m", "6..16 by 2 ft")
    depth = d.pick("1..2.2 by 0.1 m", "3..7 by 0.5 ft")
    flow = d.pick("2..14 by 0.5 m³/s", "80..500 by 20 ft³/s")
    moving = (flow / width / depth) ** 2 / (2 * d.g)
    critical = ((flow / width) ** 2 / d.g) ** (1 / 3)
    answer = depth + moving - 1.5 * critical
    d.require(0.3 < critical / depth < 0.55)

    s = Sketch("Water flows over a smooth hump, and its surface dips there.")
    hump = s.trace(lambda f: (130 + 140 * f, 26 * sin(pi * f) ** 2), 0, 1)
    top = s.trace(lambda f: (130 + 140 * f, 100 - 20 * sin(pi * f) ** 2), 0, 1)
    s.water((0, 0), *hump, (330, 0), (330, 100), *top[::-1], (0, 100))
    s.surface(0, 130, 100)
    s.line(*top, (330, 100), style="flow")
    s.ground((0, 0), *hump, (330, 0))
    s.dimension((0, 0), (0, 100), depth, offset=12)
    s.arrow((25, 45), (105, 45), flow)
    s.line((200, 26), (295, 26), style="dashed")
    s.dimension((290, 0), (290, 26), "Δz")
    return Problem(
        f"A rectangular channel {width} wide carries {flow} at a depth of {depth}. How high can "
        "a smooth hump in its bed be before the water upstream starts to rise? No head is lost.",
        answer,
        d.unit("m"),
        working=[
            f"V = Q/(by) = {d.show(flow / width / depth, 'm/s')}, so E = y + V²/(2g) = "
            f"{d.show(depth + moving, 'm')}.",
            f"q = Q/b = {d.show(flow / width, 'm²/s')}, and y_c = ∛(q²/g) = "
            f"{d.show(critical, 'm')}.",
            f"The crest needs at least 1.5 y_c = {d.show(1.5 * critical, 'm')} of that energy.",
            f"The hump can take the rest: {d.show(answer, 'm')}.",
        ],
        mistakes={
            "The approach brings a velocity head as well as its depth.": answer - moving,
            "Critical flow needs its velocity head too: 1.5 y_c in all.": answer + critical / 2,
            "Compare specific energies, not depths.": depth - critical,
        },
        sketch=s,
        minutes=7,
        marks=4,
        tolerance=0.02,
    )


@drill
def notch_then_weir(d: Draw) -> Problem:
    """One flow over two plates."""
    angle = d.pick("60..120 by 15 °")
    head = d.pick("0.2..0.36 by 0.02 m", "0.7..1.2 by 0.05 ft")
    notch = d.pick("0.58")
    width = d.pick("0.4..0.8 by 0.1 m", "1.25..2.5 by 0.25 ft")
    weir = d.pick("0.62")
    flow = 8 / 15 * notch * tan(angle / 2) * sqrt(2 * d.g) * head**2.5
    rating = 2 / 3 * weir * width * sqrt(2 * d.g)
    over = (flow / rating) ** (2 / 3)
    d.require(over > 0.06)

    s = Sketch("Two plates seen face on: one with a V-notch, and one with a rectangular opening.")
    half = 90 * tan(angle / 2)
    left = half + 14
    s.water((0, 0), (half * 0.8, 72), (-half * 0.8, 72))
    s.shape((-left, -20), (left, -20), (left, 90), (half, 90), (0, 0), (-half, 90), (-left, 90))
    s.line((-half * 0.8, 72), (half * 0.8, 72), style="flow")
    s.angle((0, 0), 90 - 90 * angle / pi, 90 + 90 * angle / pi, angle, 30)
    s.line((0, 0), (left, 0), style="dashed")
    s.line((half * 0.8, 72), (left, 72), style="dashed")
    s.dimension((left, 0), (left, 72), head, offset=-12)
    s.water((-60, -110), (60, -110), (60, -80), (-60, -80))
    s.shape(
        (-80, -130),
        (80, -130),
        (80, -62),
        (60, -62),
        (60, -110),
        (-60, -110),
        (-60, -62),
        (-80, -62),
    )
    s.line((-60, -80), (60, -80), style="flow")
    s.dimension((-60, -62), (60, -62), width, offset=8)
    s.dimension((0, -110), (0, -80), "h")
    return Problem(
        f"A steady stream passes a V-notch whose whole angle is {angle}, with the upstream surface "
        f"{head} above its point and C_d = {notch}. Further on, it all passes over a rectangular "
        f"weir {width} wide, with C_d = {weir}. Both fall freely. Neglect the speed of approach.",
        parts=[
            Part(
                "What is the flow?",
                flow,
                d.unit("L/s", "ft³/s"),
                [
                    f"tan(θ/2) = {d.show(tan(angle / 2))}.",
                    f"Q = (8/15) C_d tan(θ/2) √(2g) √(h⁵) = {d.show(flow, 'L/s', 'ft³/s')}.",
                ],
                {
                    "That is the ideal flow, without C_d.": flow / notch,
                    "The ⅔ belongs to a rectangle. A notch has 8/15.": 1.25 * flow,
                },
            ),
            Part(
                "How high does the upstream surface stand above the weir's crest?",
                lambda a: (a / rating) ** (2 / 3),
                d.unit("m"),
                [
                    "Q = ⅔ C_d b √(2g) √(h³), so h is Q/(⅔ C_d b √(2g)) to the power ⅔.",
                    f"h = {d.show(over, 'm')}.",
                ],
                {
                    "That leaves out the weir's C_d.": lambda a: (a * weir / rating) ** (2 / 3),
                    "The weir has its own C_d, which is not the notch's.": (
                        lambda a: (a * weir / notch / rating) ** (2 / 3)
                    ),
                    "Keep the ⅔ that comes from adding up the strips.": (
                        lambda a: (2 / 3 * a / rating) ** (2 / 3)
                    ),
                },
                marks=3,
            ),
            Choice(
                "The flow doubles. Which head grows by the larger factor?",
                "The weir's.",
                {
                    "The notch's.": "A notch widens as it fills, so its head need grow less.",
                    "Neither: they grow alike.": "The two laws have different powers of h.",
                },
                ["The weir's head goes as Q to the power 2/3, and the notch's to the power 2/5."],
            ),
        ],
        sketch=s,
        minutes=8,
    )


@drill
def gauged_flume(d: Draw) -> Problem:
    """Mild or steep?"""
    width = d.pick("1..2.5 by 0.25 m", "3..8 by 1 ft")
    depth = d.pick("0.3..0.7 by 0.05 m", "1..2.25 by 0.25 ft")
    run = d.pick(d.choose("60..120 by 10", "400..1200 by 100"))
    area, wetted = width * depth, width + 2 * depth
    radius = area / wetted
    carried = area * radius ** (2 / 3) / sqrt(run)
    flow = d.state(carried / d.choose(0.012, 0.014, 0.016, 0.018), "m³/s")
    n, shear = carried / flow, d.water * d.g * radius / run
    critical = ((flow / width) ** 2 / d.g) ** (1 / 3)
    d.require(abs(critical / depth - 1) > 0.12)
    verdicts = ["Mild.", "Steep."]
    right, wrong = verdicts if depth > critical else verdicts[::-1]
    rule = "A slope is mild if the normal depth is above the critical depth, and steep if below."
    return Problem(
        f"A long rectangular flume is {width} wide and falls 1 in {run}. It is found to carry "
        f"{flow} of water in uniform flow, at a depth of {depth}.",
        parts=[
            Part(
                "What is its Manning's n?",
                n,
                "",
                [
                    f"A = {d.show(area, 'm²')} and P_w = b + 2y = {d.show(wetted, 'm')}, so R_h = "
                    f"{d.show(radius, 'm')}.",
                    f"n = {'1.486 ' if d.us else ''}A ∛(R_h²) √S/Q = {d.show(n)}.",
                ],
                {
                    "R_h is the depth only in a very wide channel.": n
                    * (depth / radius) ** (2 / 3),
                    "The constant is 1 in metres, and 1.486 in feet.": (
                        n / 1.486 if d.us else n * 1.486
                    ),
                },
                marks=3,
            ),
            Part(
                "What is the mean shear stress on its wetted surface?",
                shear,
                d.unit("Pa"),
                [f"The shear balances the weight: τ_w = ρgR_h S = {d.show(shear, 'Pa')}."],
                {"The walls share the load with the bed.": shear * depth / radius},
            ),
            Part(
                "What is the critical depth for this flow?",
                critical,
                d.unit("m"),
                [
                    f"q = Q/b = {d.show(flow / width, 'm²/s')}.",
                    f"y_c = ∛(q²/g) = {d.show(critical, 'm')}.",
                ],
                {"That is the least specific energy.": 1.5 * critical},
            ),
            Choice(
                "What kind of slope is it, for this flow?",
                right,
                {wrong: rule, "Critical.": "That needs the two depths to be equal."},
                [rule, f"Here they are {depth} and {d.show(critical, 'm')}."],
            ),
        ],
        sketch=_section(width, depth),
        minutes=10,
    )


@drill
def sluice_and_jump(d: Draw) -> Problem:
    """Under a gate and through a jump."""
    width = d.pick("2..5 by 0.5 m", "6..16 by 2 ft")
    deep = d.pick("1.8..3.2 by 0.2 m", "6..10 by 0.5 ft")
    thin = d.pick("0.2..0.4 by 0.02 m", "0.7..1.3 by 0.1 ft")
    q = deep * thin * sqrt(2 * d.g / (deep + thin))
    flow, froude = q * width, q / thin / sqrt(d.g * thin)
    after = thin / 2 * (sqrt(1 + 8 * froude**2) - 1)
    lost = (after - thin) ** 3 / (4 * thin * after)
    weight = d.water * d.g
    # With a thinner sheet, neglecting the speed of approach would pass within the tolerance.
    d.require(froude > 3 and thin > 0.151 * deep)

    s = Sketch("Deep water passes under a gate as a thin sheet, and then rises through a jump.")
    under = s.trace(lambda f: (110 + 30 * f, 20 + 12 * (1 - f) ** 2), 0, 1)
    jump = s.trace(lambda f: (235 + 55 * f, 20 + 50 * sin(pi * f / 2) ** 2), 0, 1)
    s.water((0, 0), (0, 125), (110, 125), *under, *jump, (370, 70), (370, 0))
    s.surface(0, 110, 125)
    s.line(*under, *jump, (370, 70), style="flow")
    s.ground((0, 0), (370, 0))
    s.gate((110, 145), (110, 32))
    s.dimension((15, 0), (15, 125), f"y_1 = {deep}")
    s.dimension((175, 0), (175, 20), "")
    s.label((175, 26), f"y_2 = {thin}", "above")
    s.dimension((325, 0), (325, 70), "y_3")
    return Problem(
        f"A level rectangular channel is {width} wide. Water stands {deep} deep before a sluice "
        f"gate, and runs freely from under it as a sheet {thin} deep. It then passes through "
        "a hydraulic jump. Neglect the bed's friction, and any loss at the gate. Allow for the "
        "speed of approach.",
        parts=[
            Part(
                "What is the flow?",
                flow,
                d.unit("m³/s"),
                [
                    "The specific energy is the same on both sides: y_1 + q²/(2gy_1²) = "
                    "y_2 + q²/(2gy_2²).",
                    f"So q = y_1 y_2 √(2g/(y_1 + y_2)) = {d.show(q, 'm²/s')}.",
                    f"Q = qb = {d.show(flow, 'm³/s')}.",
                ],
                {"The sheet keeps some head as depth.": width * thin * sqrt(2 * d.g * deep)},
                marks=4,
            ),
            Part(
                "What is the sheet's Froude number?",
                lambda a: a / (width * thin) / sqrt(d.g * thin),
                "",
                [f"V = Q/(by) = {d.show(q / thin, 'm/s')}, so Fr = V/√(gy) = {d.show(froude)}."],
                {
                    "Use the sheet's own depth.": lambda a: a / (width * thin) / sqrt(d.g * deep),
                    "That is Fr².": lambda a: (a / (width * thin)) ** 2 / (d.g * thin),
                },
            ),
            Part(
                "How deep is the water after the jump?",
                lambda b: thin / 2 * (sqrt(1 + 8 * b**2) - 1),
                d.unit("m"),
                [f"Momentum gives y_3 = y_2 (√(1 + 8Fr²) − 1)/2 = {d.show(after, 'm')}."],
                {
                    "That is the alternate depth. A jump does not keep its energy.": deep,
                    "The Froude number is squared.": lambda b: thin / 2 * (sqrt(1 + 8 * b) - 1),
                },
            ),
            Part(
                "What head does the jump destroy?",
                lambda c: (c - thin) ** 3 / (4 * thin * c),
                d.unit("m"),
                [
                    f"E = y + q²/(2gy²) is {d.show(thin + (q / thin) ** 2 / (2 * d.g), 'm')} "
                    f"before it, and {d.show(after + (q / after) ** 2 / (2 * d.g), 'm')} after.",
                    f"The loss is {d.show(lost, 'm')}, which is also (y_3 − y_2)³/(4y_2 y_3).",
                ],
                {
                    "The water after the jump still has a velocity head.": (
                        lambda c: thin + (q / thin) ** 2 / (2 * d.g) - c
                    )
                },
                marks=3,
                tolerance=0.02,
            ),
            Part(
                "What power does the jump turn into heat?",
                lambda a, d: weight * a * d,
                d.unit("kW"),
                [f"P = ρgQh_L = {d.show(weight * flow * lost, 'kW')}."],
                {"Only the head that is lost becomes heat.": lambda a: weight * a * deep},
                tolerance=0.02,
            ),
        ],
        sketch=s,
        minutes=18,
    )
