"""Drills for lesson 09."""

from math import pi, sin, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Loss in a pipe and its fittings": "h_L = (fL/D + ΣK)V²/2g",
    "Sudden enlargement": "h_m = (V_1 − V_2)²/2g",
    "Sudden contraction": "K = (1/C_c − 1)², on V_2",
    "Equivalent length": "L_eq = KD/f",
    "Energy line and grade line": "H = p/ρg + V²/2g + z,  and p/ρg + z",
}


@drill
def strainer(d: Draw) -> Problem:
    """A fitting on test."""
    speed = d.pick("1.5..3.5 by 0.25 m/s", "5..11 by 0.5 ft/s")
    drop = d.pick("4..20 by 1 kPa", "0.6..3 by 0.2 psi")
    dynamic = d.water * speed**2 / 2
    answer = drop / dynamic
    d.require(1.5 < answer < 7)

    s = Sketch("A strainer in a level pipe, with a gauge on each side of it.")
    s.pipe((0, 0), (260, 0), bore=30)
    s.box((122, -20), (138, 20))
    s.label((130, -22), "strainer", "below")
    s.arrow((-60, 0), (-8, 0), speed)
    s.gauge((60, 17), "p")
    s.gauge((200, 17), f"p − {drop}")
    return Problem(
        f"Water runs at {speed} along a level pipe of one bore. A strainer in it makes the "
        f"pressure fall by {drop}. What is the strainer's loss coefficient, on the pipe's "
        "velocity?",
        answer,
        "",
        working=[
            "Height and velocity are the same on both sides, so Δp = ρgh_m = KρV²/2.",
            f"K = {d.show(drop, 'Pa')} / {d.show(dynamic, 'Pa')} = {d.show(answer)}.",
        ],
        mistakes={
            "A velocity head is V²/2g. The 2 is missing.": answer / 2,
            "That is upside down: K is the loss over the velocity head.": 1 / answer,
        },
        sketch=s,
        minutes=2,
        marks=2,
    )


@drill
def two_lines(d: Draw) -> Problem:
    """Reading the two lines."""
    widens = d.choose(True, False)
    change = "widens" if widens else "narrows"
    lines = {
        "The energy line falls and the grade line rises.": "Speeding up takes pressure.",
        "Both fall, the grade line by more.": "Slowing down gives back more than the eddies take.",
        "Both rise.": "Only a pump can lift the energy line.",
        "Both fall by the same amount.": "The velocity head between them changes.",
    }
    right = list(lines)[0 if widens else 1]
    del lines[right]

    s = Sketch(f"Two tanks joined by a level pipe that {change} suddenly at S.")
    s.tank((0, 0), (70, 120), level=105)
    s.tank((290, 0), (360, 120), level=65)
    bores = [14, 14, 30, 30] if widens else [30, 30, 14, 14]
    s.pipe((70, 28), (180, 28), (180, 28), (290, 28), bore=bores)
    s.label((180, 46), "S", "above")
    s.arrow((105, 58), (145, 58))
    return Problem(
        f"Water runs from one tank to another through a level pipe that {change} suddenly at S. "
        "Both ends are square-edged and under water, and f is the same all along.",
        parts=[
            Choice(
                "What do the energy line and the hydraulic grade line do, from just before S to "
                "where the flow has settled just after it?",
                right,
                lines,
                [
                    "Eddies take head, so the energy line falls. The grade line is V²/2g below it.",
                    "The velocity head shrinks by more than is lost, so the grade line rises."
                    if widens
                    else "The velocity head grows, so the grade line falls further still.",
                ],
            ),
            Choice(
                "Along which length is the energy line steeper?",
                "The narrow one.",
                {
                    "The wide one.": "It has more wall, but much slower water.",
                    "Neither, as the flow is the same.": "The slope depends on V and D too.",
                },
                ["The slope is fV²/2gD, and the narrow pipe has the greater V and the smaller D."],
            ),
            Choice(
                "The two levels are held. Which change would raise the flow?",
                "Rounding the lip where the water enters the pipe.",
                {
                    "Rounding the lip where the water leaves the pipe.": "The jet still loses its "
                    "whole velocity head in the tank.",
                    "Setting the whole pipe deeper.": "Only the difference in level drives it.",
                },
                ["A rounded entry has no vena contracta, so nearly all of its loss goes."],
            ),
        ],
        sketch=s,
        minutes=4,
    )


@drill
def pump_house(d: Draw) -> Problem:
    """The gauge at the top of a riser."""
    bore = d.pick("50..100 by 25 mm", "2..4 by 1 in")
    speed = d.pick("2..4 by 0.25 m/s", "7..13 by 1 ft/s")
    length = d.pick("8..20 by 2 m", "25..65 by 5 ft")
    rise = d.pick("2..6 by 0.5 m", "6..20 by 2 ft")
    first = d.pick("150..300 by 10 kPa", "22..44 by 2 psi")
    elbows, valve = d.choose(3, 4, 5, 6), d.pick("5..8 by 0.5")
    head, weight = speed**2 / (2 * d.g), d.water * d.g
    rubbing, fittings = 0.02 * length / bore, 0.6 * elbows + valve
    loss = (rubbing + fittings) * head
    answer = first - weight * (loss + rise)
    d.require(answer > 0.4 * first)

    s = Sketch("A pipe with a gauge at each end passes a valve and climbs. Two elbows are drawn.")
    s.pipe((0, 0), (170, 0), (170, 100), (300, 100))
    s.valve((115, 0))
    s.label((115, -13), f"K = {valve}", "below")
    s.gauge((35, 8), first)
    s.gauge((255, 108), "?")
    s.arrow((-58, 0), (-6, 0), speed, "below")
    s.line((182, 0), (300, 0), style="dashed")
    s.dimension((300, 0), (300, 100), rise, offset=-16)
    s.label((158, 100), f"{length} of {bore} pipe\n{elbows} elbows (2 drawn)", "left")
    return Problem(
        f"Water runs at {speed} through {length} of pipe of {bore} bore, with f = 0.02, {elbows} "
        f"elbows of K = 0.6 each and a globe valve of K = {valve}. A gauge at the start shows "
        f"{first}. What gauge pressure does one show at the far end, which is {rise} higher and "
        "where the pipe carries on?",
        answer,
        d.unit("kPa"),
        working=[
            f"The velocity head is {d.show(head, 'm')} at both gauges, so it cancels.",
            f"fL/D = {d.show(rubbing)} and ΣK = {d.show(fittings)}, so h_L = {d.show(loss, 'm')}.",
            f"p_2 = p_1 − ρg(h_L + Δz) = {d.show(first, 'Pa')} − "
            f"{d.show(weight * (loss + rise), 'Pa')} = {d.show(answer, 'kPa')}.",
        ],
        mistakes={
            "The climb takes pressure too.": answer + weight * rise,
            "The straight pipe's friction is missing.": answer + weight * rubbing * head,
            "Each elbow loses its own K.": answer + weight * 0.6 * (elbows - 1) * head,
            "The pipe carries on at the same speed, so there is no exit loss.": answer
            - weight * head,
        },
        sketch=s,
        minutes=6,
        marks=4,
    )


@drill
def diffuser(d: Draw) -> Problem:
    """What a cone gives back."""
    small = d.pick("100..200 by 25 mm", "4..8 by 1 in")
    large = d.pick("150..400 by 50 mm", "6..16 by 2 in")
    fast = d.pick("3..8 by 0.5 m/s", "10..26 by 2 ft/s")
    coefficient = d.pick("0.1..0.3 by 0.02")
    d.require(1.4 <= large / small <= 2.2)
    slow = fast * (small / large) ** 2
    ideal, lost = d.water * (fast**2 - slow**2) / 2, coefficient * d.water * fast**2 / 2

    s = Sketch("A level pipe widens through a cone.")
    s.pipe((0, 0), (70, 0), (220, 0), (290, 0), bore=[34, 34, 64, 64])
    s.arrow((-58, 0), (-6, 0), fast)
    s.dimension((35, -17), (35, 17), "")
    s.label((35, 21), small, "above")
    s.dimension((290, -32), (290, 32), large, offset=-14)
    s.label((150, 0), f"K = {coefficient}")
    return Problem(
        f"A level cone widens from {small} to {large}. Water enters at {fast}, and the cone has K "
        f"= {coefficient} on that velocity. By how much does the pressure rise through it?",
        ideal - lost,
        d.unit("kPa"),
        working=[
            f"V_2 = V_1(D_1/D_2)² = {d.show(slow, 'm/s')}.",
            f"With no loss the rise would be ρ(V_1² − V_2²)/2 = {d.show(ideal, 'Pa')}.",
            f"The cone loses KρV_1²/2 = {d.show(lost, 'Pa')}, which leaves "
            f"{d.show(ideal - lost, 'kPa')}.",
        ],
        mistakes={
            "The loss comes off the rise, and is not added to it.": ideal + lost,
            "K goes with the velocity in the smaller pipe.": ideal - lost * (slow / fast) ** 2,
            "That is the loss alone. Slowing down raises the pressure.": lost,
            "Velocity goes inversely as the square of the diameter.": d.water
            * fast**2
            / 2
            * (1 - (small / large) ** 2)
            - lost,
        },
        sketch=s,
        minutes=5,
        marks=3,
    )


@drill
def two_steps(d: Draw) -> Problem:
    """One step or two?"""
    small = d.pick("100..200 by 25 mm", "4..8 by 1 in")
    large = d.pick("200..500 by 50 mm", "8..20 by 2 in")
    fast = d.pick("3..6 by 0.5 m/s", "10..20 by 1 ft/s")
    d.require(1.8 < large / small < 3.1)
    slow = fast * (small / large) ** 2
    single = (fast - slow) ** 2 / (2 * d.g)
    middle = small * sqrt(2 * fast / (fast + slow))
    ideal = d.water * (fast**2 - slow**2) / 2

    def lost(bore: float) -> float:
        between = fast * (small / bore) ** 2
        return d.water * ((fast - between) ** 2 + (between - slow) ** 2) / 2

    s = Sketch("A level pipe widens in two sudden steps, with a middle length of unknown bore.")
    s.pipe(*((x, 0) for x in (0, 80, 80, 190, 190, 290)), bore=[28, 28, 46, 46, 76, 76])
    s.arrow((-58, 0), (-6, 0), fast)
    s.label((38, 18), small, "above")
    s.dimension((130, -23), (130, 23), "D")
    s.dimension((290, -38), (290, 38), large, offset=-14)
    return Problem(
        f"Water at {fast} in a level pipe of {small} bore is to pass into one of {large}, either "
        "by one sudden enlargement or by two. With two, the pipe between them has a bore D, and is "
        "long enough for the flow to fill it. Neglect wall friction.",
        parts=[
            Part(
                "How much head would a single step lose?",
                single,
                d.unit("m"),
                [
                    f"By continuity the large pipe has V_3 = {d.show(slow, 'm/s')}.",
                    f"h_m = (V_1 − V_3)²/2g = {d.show(single, 'm')}.",
                ],
                {"Square the difference of the velocities.": ideal / (d.water * d.g)},
            ),
            Part(
                "Which D makes the total loss of two steps least?",
                middle,
                d.unit("mm"),
                [
                    "The loss goes as (V_1 − V_2)² + (V_2 − V_3)². Its derivative with respect to "
                    f"V_2 is zero at V_2 = (V_1 + V_3)/2 = {d.show((fast + slow) / 2, 'm/s')}.",
                    f"D = D_1√(V_1/V_2) = {d.show(middle, 'mm')}.",
                ],
                {
                    "The velocity should be halfway, not the diameter.": (small + large) / 2,
                    "The velocity should be halfway, not the area.": sqrt(
                        (small**2 + large**2) / 2
                    ),
                },
                marks=3,
            ),
            Part(
                "With that D, by how much does the pressure rise from the first pipe to the last?",
                lambda b: ideal - lost(b),
                d.unit("kPa"),
                [
                    f"The two steps lose {d.show(single / 2, 'm')} together, half as much as one.",
                    f"p_3 − p_1 = ρ(V_1² − V_3²)/2 − ρgh_m = {d.show(ideal, 'Pa')} − "
                    f"{d.show(lost(middle), 'Pa')} = {d.show(ideal - lost(middle), 'kPa')}.",
                ],
                {
                    "The eddies take some of that.": ideal,
                    "There are two steps, and each has its loss.": lambda b: ideal - lost(b) / 2,
                },
                marks=3,
            ),
        ],
        sketch=s,
        minutes=10,
    )


@drill
def flared_outlet(d: Draw) -> Problem:
    """More water from the same pipe."""
    fall = d.pick("1..2.5 by 0.25 m", "3..8 by 0.5 ft")
    length = d.pick("4..9 by 1 m", "12..30 by 3 ft")
    bore = d.pick("100..200 by 25 mm", "4..8 by 1 in")
    mouth = d.pick("200..400 by 50 mm", "8..16 by 2 in")
    angle = d.pick("8..14 by 2 °")
    d.require(1.55 < mouth / bore < 2.1)
    area, ratio, before = pi * bore**2 / 4, (bore / mouth) ** 2, 0.5 + 0.02 * length / bore
    cone = 2.6 * sin(angle / 2) * (1 - ratio) ** 2

    def flow(heads: float) -> float:
        return area * sqrt(2 * d.g * fall / heads)

    def head(flow: float) -> float:
        return (flow / area) ** 2 / (2 * d.g)

    heads = before + cone + ratio**2
    flared, regained = flow(heads), 1 - cone - ratio**2

    s = Sketch("A level pipe between two tanks ends in a widening cone, which starts at T.")
    s.tank((0, 0), (60, 140), level=125)
    s.tank((290, 0), (350, 140), level=85)
    s.pipe((60, 30), (210, 30), (290, 30), bore=[16, 16, 36])
    s.line((62, 125), (350, 125), style="dashed")
    s.dimension((350, 85), (350, 125), fall, offset=-14)
    s.dimension((60, 0), (210, 0), length, offset=-12)
    s.label((125, 42), f"{bore} bore", "above")
    s.point((210, 30))
    s.label((206, 42), "T", "above")
    s.note((270, 47), (240, 76), f"{angle} cone\nto {mouth}")
    return Problem(
        f"Water runs between two large open tanks, whose levels differ by {fall}, through {length} "
        f"of level pipe of {bore} bore. The pipe has f = 0.02 and an entry of K = 0.5, and ends "
        f"well under water. A cone is then added at its end, T. It widens to {mouth} at a whole "
        f"angle θ = {angle}, and has K = 2.6 sin(θ/2)(1 − A_1/A_2)² on the pipe's velocity. "
        "Neglect wall friction in the cone. Any exit has K = 1 on its own velocity.",
        parts=[
            Part(
                "What is the flow before the cone is added?",
                flow(before + 1),
                d.unit("L/s"),
                [
                    f"The fall pays for 0.5 + fL/D + 1 = {d.show(before + 1)} velocity heads.",
                    f"V = {d.show(flow(before + 1) / area, 'm/s')}, and Q = VA = "
                    f"{d.show(flow(before + 1), 'L/s')}.",
                ],
                {
                    "The exit loses a velocity head.": flow(before),
                    "The entry's loss is missing.": flow(before + 0.5),
                },
                marks=3,
            ),
            Part(
                "What is the cone's K?",
                cone,
                "",
                [f"A_1/A_2 = ({bore} / {mouth})² = {d.show(ratio)}, so K = {d.show(cone)}."],
                {
                    "The formula takes half the angle.": cone * sin(angle) / sin(angle / 2),
                    "Use the ratio of areas, not of bores.": cone / (1 + bore / mouth) ** 2,
                },
            ),
            Part(
                "What is the flow with the cone?",
                lambda b: flow(before + b + ratio**2),
                d.unit("L/s"),
                [
                    "The exit loses the mouth's velocity head, which is (A_1/A_2)² = "
                    f"{d.show(ratio**2)} of the pipe's.",
                    f"With the entry, friction and the cone, that makes {d.show(heads)} of them.",
                    f"V = {d.show(flared / area, 'm/s')}, and Q = {d.show(flared, 'L/s')}.",
                ],
                {
                    "The exit loss is on the slow water at the mouth.": (
                        lambda b: flow(before + b + 1)
                    ),
                    "A velocity head goes as the square of the ratio of areas.": (
                        lambda b: flow(before + b + ratio)
                    ),
                },
                marks=4,
            ),
            Part(
                "With the cone, how far below the lower tank's surface is the hydraulic grade line "
                "at T?",
                lambda b, c: (1 - b - ratio**2) * head(c),
                d.unit("m"),
                [
                    f"In the pipe V²/2g = {d.show(head(flared), 'm')}.",
                    "At T the energy line is above that surface by the losses still to come, "
                    f"{d.show(cone + ratio**2)} velocity heads. The grade line is one lower.",
                    f"So it is {d.show(regained)} of them below: "
                    f"{d.show(regained * head(flared), 'm')}.",
                ],
                {"The cone and the exit have yet to take their losses.": lambda c: head(c)},
                marks=4,
                tolerance=0.02,
            ),
            Choice(
                "Why does the cone raise the flow?",
                "It turns speed that the exit would waste back into pressure.",
                {
                    "It lifts the energy line.": "Only a pump does that.",
                    "It cuts the friction in the pipe.": "The faster water there loses more.",
                },
                ["The cone loses a little, and saves most of the exit's whole velocity head."],
            ),
        ],
        sketch=s,
        minutes=20,
    )
