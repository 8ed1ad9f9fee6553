"""Drills for lesson 11."""

from math import pi, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "System curve": "h_p = static lift + kQ²",
    "Pump curve, at n times the speed": "h_p = n²h_0 − aQ²",
    "Pump's shaft power": "P = ρgQh_p/η = torque × ω",
    "Affinity laws": "Q ∝ N,  h_p ∝ N²,  P ∝ N³",
    "Net positive suction head": "NPSH_A = (p_surface − p_v)/ρg − z_p − h_L, in absolute pressures",
}


def _station(alt: str, lift: object, closed: bool = False) -> Sketch:
    """A pump at (115, 70) that lifts from a sump to a tank."""
    s = Sketch(alt)
    s.tank((0, 0), (70, 50), level=38)
    s.tank((250, 100), (320, 165), level=145, closed=closed)
    s.pipe((25, 14), (25, 70), (210, 70), (210, 115), (250, 115), bore=10)
    for x in 19, 31:
        s.line((x, 14), (x, 52))
    s.pump((115, 70))
    s.line((74, 38), (320, 38), style="dashed")
    s.dimension((320, 38), (320, 145), lift, offset=-16)
    return s


@drill
def pressure_vessel(d: Draw) -> Problem:
    """The head that a system asks for."""
    lift = d.pick("6..20 by 1 m", "20..65 by 5 ft")
    pressure = d.pick("150..400 by 25 kPa", "20..60 by 5 psi")
    loss = d.pick("2..7 by 0.5 m", "6..24 by 2 ft")
    weight = d.water * d.g
    answer = lift + pressure / weight + loss

    s = _station("A pump lifts water from an open sump into a closed vessel.", lift, closed=True)
    s.gauge((285, 167), pressure)
    return Problem(
        f"A pump sends water from an open sump to a closed vessel, whose surface is {lift} above "
        f"the sump's and under air at {pressure} gauge. All the losses, with the exit's, come to "
        f"{loss}. What head must the pump give?",
        answer,
        d.unit("m"),
        working=[
            "From one still surface to the other, h_p = Δz + p/ρg + h_L.",
            f"h_p = {lift} + {d.show(pressure / weight, 'm')} + {loss} = {d.show(answer, 'm')}.",
        ],
        mistakes={
            "The pump also works against the air in the vessel.": lift + loss,
            "The losses add to what the pump must give.": answer - 2 * loss,
            "The atmosphere presses on the sump too.": answer + d.atmosphere / weight,
        },
        sketch=s,
        minutes=2,
        marks=2,
    )


@drill
def moving_point(d: Draw) -> Problem:
    """Where the operating point goes."""
    change, right, why = d.choose(
        ("The valve is partly closed", 0, "The system curve steepens, so the pump climbs its own."),
        ("The tank's level falls", 1, "The system curve drops, so the pump runs down its own."),
        ("The pump is run a little faster", 2, "The crossing moves up the system curve."),
    )
    moves = [
        "Less flow, at more head.",
        "More flow, at less head.",
        "More flow, at more head.",
        "Less flow, at less head.",
    ]
    s = _station("A pump lifts water from a sump, through a valve, to a higher tank.", "lift")
    s.valve((170, 70))
    return Problem(
        "A centrifugal pump, whose head falls as its flow rises, lifts water from a sump to an "
        "open tank through a valve. Both the static lift and the losses matter. Each change below "
        "is made by itself.",
        parts=[
            Choice(
                f"{change}. What does the pump then give?",
                moves[right],
                {move: why for move in moves if move != moves[right]},
                [why],
            ),
            Choice(
                "An identical pump is added in parallel. What is the total flow?",
                "More than before, but less than double.",
                {
                    "Exactly double.": "More flow loses more head, which holds each pump back.",
                    "The same as before.": "At the old flow the pair would have head to spare.",
                },
                ["The crossing moves up the system curve, so each pump passes less than one did."],
            ),
            Choice(
                "The pump is set lower, with the same lengths of pipe on each side of it. It does "
                "not cavitate at either height. What rises?",
                "The NPSH available, but not the flow.",
                {
                    "The flow, but not the NPSH available.": "The lift is from surface to surface.",
                    "Both the flow and the NPSH available.": "The system curve is as it was.",
                },
                ["The pump's height is in the NPSH available, and not in the system curve."],
            ),
        ],
        sketch=s,
        minutes=4,
    )


@drill
def on_test(d: Draw) -> Problem:
    """One point for a maker's chart."""
    flow = d.pick("20..80 by 5 L/s", "300..1300 by 100 gpm")
    vacuum = d.pick("20..50 by 5 kPa", "3..7 by 1 psi")
    outlet = d.pick("150..450 by 25 kPa", "22..66 by 4 psi")
    torque = d.pick("40..300 by 10 N·m", "30..220 by 10 ft·lbf")
    speed = d.pick("1450 rpm", "1750 rpm")
    water, shaft = flow * (outlet + vacuum), torque * speed
    answer = water / shaft
    d.require(0.55 < answer < 0.86)

    s = Sketch("A pump in a level pipe, with a gauge at its inlet and another at its outlet.")
    s.pipe((0, 0), (280, 0), bore=14)
    s.pump((140, 0))
    s.gauge((65, 9), f"{vacuum} vacuum")
    s.gauge((215, 9), outlet)
    s.arrow((-40, 0), (-6, 0), flow, "tail")
    s.label((140, -18), f"{torque} at {speed}", "below")
    return Problem(
        f"On test, a pump passes {flow} of water at {speed}, and takes a torque of {torque}. Its "
        f"inlet gauge shows a vacuum of {vacuum}, and its outlet gauge a pressure of {outlet}. "
        "The gauges are level, on pipes of equal bore. What is its efficiency?",
        answer,
        d.unit("%"),
        working=[
            "Heights and velocity heads cancel, so ρgh_p = p_2 − p_1 = "
            f"{d.show(outlet + vacuum, 'Pa')}.",
            f"The water gains ρgQh_p = {d.show(water, 'W')}, with Q = {d.show(flow, 'm³/s')}.",
            f"The shaft gives torque × ω = {d.show(shaft, 'W')}, with ω = "
            f"{d.show(speed, 'rad/s')}.",
            f"η is the first over the second: {d.show(answer, '%')}.",
        ],
        mistakes={
            "A vacuum is a negative gauge pressure, so it adds to the rise.": flow
            * (outlet - vacuum)
            / shaft,
            "The pump raises the pressure from the inlet's, not from zero.": flow * outlet / shaft,
            "That is upside down: the water gains less than the shaft gives.": 1 / answer,
            "Power is torque times radians a second, not turns a second.": answer * 2 * pi,
        },
        sketch=s,
        minutes=5,
        marks=4,
    )


@drill
def heating_loop(d: Draw) -> Problem:
    """Slowing the pump of a closed loop."""
    full = d.pick("20..60 by 5 L/s", "300..950 by 50 gpm")
    wanted = d.pick("10..50 by 2 L/s", "150..800 by 25 gpm")
    head = d.pick("12..36 by 2 m", "40..120 by 5 ft")
    efficiency = d.pick("64..80 by 2 %")
    ratio = wanted / full
    d.require(0.5 <= ratio <= 0.9)
    before = d.water * d.g * full * head / efficiency
    answer = before * ratio**3

    s = Sketch("A pump drives water round a closed loop of pipe.")
    s.pipe((120, 0), (240, 0), (240, 90), (0, 90), (0, 0), (120, 0), bore=10)
    s.pump((120, 0))
    s.arrow((150, 72), (90, 72), f"{full}, then {wanted}", "below")
    s.label((120, -18), f"{head} and {efficiency} at first", "below")
    return Problem(
        f"A pump drives {full} of water round a closed loop, at a head of {head} and an "
        f"efficiency of {efficiency}. It is slowed until the flow is {wanted}. If the loop's "
        "resistance stays the same and the affinity laws hold, what shaft power does it then take?",
        answer,
        d.unit("kW"),
        working=[
            f"At first P = ρgQh_p/η = {d.show(before, 'kW')}.",
            "A closed loop has no static lift, so the pump moves to a similar point, with the "
            f"same efficiency and n = {d.show(ratio)}.",
            f"P = {d.show(before, 'kW')} × n³ = {d.show(answer, 'kW')}.",
        ],
        mistakes={
            "The head falls as well as the flow.": before * ratio,
            "Head goes as n². Power is flow times head.": before * ratio**2,
            "That is what the water gains. The shaft gives more.": answer * efficiency,
        },
        sketch=s,
        minutes=5,
        marks=3,
    )


@drill
def unlike_pumps(d: Draw) -> Problem:
    """A strong pump beside a weak one."""
    strong = d.pick("50..70 by 2 m", "160..230 by 10 ft")
    a_strong = d.pick("4000..8000 by 1000 s²/m⁵", "10..22 by 2 s²/ft⁵")
    weak = d.pick("40..54 by 2 m", "130..180 by 10 ft")
    a_weak = d.pick("9000..15000 by 1000 s²/m⁵", "24..40 by 4 s²/ft⁵")
    lift = d.pick("18..30 by 2 m", "60..100 by 10 ft")
    head = d.pick("30..42 by 2 m", "100..140 by 10 ft")
    d.require(1.15 * weak < strong and 1.25 * lift < head < 0.85 * weak)
    first, second = sqrt((strong - head) / a_strong), sqrt((weak - head) / a_weak)
    flow, alone = first + second, (strong - weak) / a_strong
    k = (head - lift) / flow**2

    s = Sketch("In plan: pumps A and B in parallel, between a sump and one main.")
    s.tank((-50, -55), (0, 55), level=55, closed=True)
    s.label((-25, 0), "sump")
    s.pipe((0, 36), (190, 36), (190, -36), (0, -36), bore=10)
    s.pipe((190, 0), (240, 0), bore=10)
    s.pump((105, 36), "A")
    s.pump((105, -36), "B")
    s.label((112, 55), f"h_0 = {strong}, a = {a_strong}", "above")
    s.label((112, -55), f"h_0 = {weak}, a = {a_weak}", "below")
    s.arrow((246, 0), (276, 0), f"to a tank\n{lift} up", "tip")
    return Problem(
        "Two pumps in parallel, each with a non-return valve, have curves h_p = h_0 − aQ². A has "
        f"h_0 = {strong} and a = {a_strong}. B has h_0 = {weak} and a = {a_weak}. They feed one "
        f"main, against a static lift of {lift}, and the head across them is {head}. All the "
        "losses are in the main, and equal kQ² with a constant k.",
        parts=[
            Part(
                "What flow does the main carry?",
                flow,
                d.unit("L/s"),
                [
                    f"Each gives Q = √((h_0 − h_p)/a) at the common head: {d.show(first, 'm³/s')} "
                    f"from A and {d.show(second, 'm³/s')} from B.",
                    f"Together that is {d.show(flow, 'L/s')}.",
                ],
                {
                    "The pumps differ, so they do not share the flow equally.": 2 * first,
                    "Heads add in series. In parallel, flows do.": sqrt(
                        (strong + weak - head) / (a_strong + a_weak)
                    ),
                },
                marks=3,
            ),
            Part(
                "What is the main's resistance k?",
                lambda a: (head - lift) / a**2,
                d.unit("s²/m⁵"),
                [f"k = ({head} − {lift}) / ({d.show(flow, 'm³/s')})² = {d.show(k, 's²/m⁵')}."],
                {"Part of the head goes to the static lift.": lambda a: head / a**2},
            ),
            Part(
                "At what static lift would B just stop delivering?",
                lambda b: weak - b * alone,
                d.unit("m"),
                [
                    f"B stops when the head across it is its shut-off head, {weak}.",
                    f"A then passes {d.show(sqrt(alone), 'm³/s')}, and the main loses "
                    f"{d.show(k * alone, 'm')}.",
                    f"That leaves a lift of {d.show(weak - k * alone, 'm')}.",
                ],
                {"A is still running, so the main's loss counts against B too.": weak},
                marks=3,
            ),
        ],
        sketch=s,
        minutes=10,
    )


@drill
def hot_well(d: Draw) -> Problem:
    """Pumping water that is about to boil."""
    depth = d.pick("4..7 by 0.5 m", "13..23 by 1 ft")
    flow = d.pick("8..24 by 2 L/s", "125..375 by 25 gpm")
    length = d.pick("6..14 by 2 m", "20..45 by 5 ft")
    bore = d.pick("80..125 by 15 mm", "3..5 by 1 in")
    minor = d.pick("2..4 by 0.5")
    needed = d.pick("1.5..3 by 0.25 m", "5..10 by 1 ft")
    speed = 4 * flow / (pi * bore**2)
    head, heads = speed**2 / (2 * d.g), 0.02 * length / bore + minor
    loss = heads * head
    d.require(1.2 < speed < 2.3 and depth - loss > needed + 1 and length > depth + 1)
    most = flow * sqrt(depth / (loss + needed))

    s = Sketch("A closed vessel of boiling water drains to a pump that stands below it.")
    s.tank((0, 90), (110, 160), level=130, closed=True)
    s.label((42, 146), "steam")
    s.pipe((55, 90), (55, 0), (250, 0), bore=10)
    s.pump((190, 0))
    s.arrow((256, 0), (286, 0), flow, "tip")
    s.line((0, 0), (46, 0), style="dashed")
    s.dimension((0, 0), (0, 130), depth, offset=16)
    s.label((66, 50), f"{length} of {bore} bore\nΣK = {minor}", "right")
    return Problem(
        "A closed vessel holds hot water at its boiling point, so the pressure on its surface is "
        f"the vapour pressure. A pump whose inlet is {depth} below that surface draws {flow} "
        f"through {length} of pipe of {bore} bore, with f = 0.02 and ΣK = {minor}, entry included. "
        f"At that flow the pump requires an NPSH of {needed}.",
        parts=[
            Part(
                "What NPSH is available?",
                depth - loss,
                d.unit("m"),
                [
                    f"V = {d.show(speed, 'm/s')}, so h_L = (fL/D + ΣK)V²/2g = {d.show(loss, 'm')}.",
                    "The surface pressure and the vapour pressure cancel, and the pump is below.",
                    f"NPSH_A = {depth} − {d.show(loss, 'm')} = {d.show(depth - loss, 'm')}.",
                ],
                {
                    "The suction pipe's loss comes off.": depth,
                    "The velocity head is part of the NPSH: leave it in.": depth - loss - head,
                },
                marks=4,
            ),
            Part(
                "Take the NPSH required as proportional to Q². At what flow would it equal the "
                "NPSH available?",
                lambda a: flow * sqrt(depth / (depth - a + needed)),
                d.unit("L/s"),
                [
                    "The loss and the need both grow as Q², and together may use the whole depth.",
                    f"At {flow} they come to {d.show(loss + needed, 'm')}.",
                    f"Q = {flow} × √({depth} / {d.show(loss + needed, 'm')}) = "
                    f"{d.show(most, 'L/s')}.",
                ],
                {"The NPSH available falls as the flow grows.": lambda a: flow * sqrt(a / needed)},
                marks=3,
            ),
            Choice(
                "The vessel is run hotter, with its water still just boiling. At the same flow "
                "and f, what happens to the NPSH available?",
                "It stays the same.",
                {
                    "It rises with the vessel's pressure.": "The vapour pressure rises as much.",
                    "It falls as the vapour pressure rises.": "The surface pressure rises as much.",
                },
                ["The two pressures still cancel, which leaves only the depth and the loss."],
            ),
        ],
        sketch=s,
        minutes=10,
    )


@drill
def night_flow(d: Draw) -> Problem:
    """Slow the pump, or throttle it?"""
    shutoff = d.pick("44..64 by 2 m", "140..210 by 10 ft")
    steepness = d.pick("3000..7000 by 500 s²/m⁵", "8..18 by 1 s²/ft⁵")
    rated = d.pick("1450 rpm", "1750 rpm")
    lift = d.pick("16..30 by 2 m", "50..100 by 5 ft")
    length = d.pick("500..1200 by 100 m", "1600..4000 by 200 ft")
    bore = d.pick("200..250 by 25 mm", "8..10 by 2 in")
    slow = d.pick("1100..1250 by 25 rpm", "1325..1500 by 25 rpm")
    slowed, throttled = d.pick("74..78 by 1 %"), d.pick("68..72 by 1 %")
    k = 8 * 0.02 * length / (d.g * pi**2 * bore**5)
    n, weight = slow / rated, d.water * d.g
    d.require(n**2 * shutoff > 1.35 * lift)
    day, night = (sqrt((ratio**2 * shutoff - lift) / (steepness + k)) for ratio in (1, n))
    d.require(0.5 < day / sqrt(shutoff / steepness) < 0.7)
    low, high = lift + k * night**2, shutoff - steepness * night**2

    def power(flow: float, head: float, efficiency: float) -> float:
        return weight * flow * head / efficiency

    def head_slowed(flow: float) -> float:
        return n**2 * shutoff - steepness * flow**2

    def head_throttled(flow: float) -> float:
        return shutoff - steepness * flow**2

    s = _station("A pump lifts water from a sump, through a valve and a main, to a tank.", lift)
    s.valve((170, 70))
    s.note((205, 100), (180, 122), f"{length} of {bore} bore")
    return Problem(
        f"A pump has the curve h_p = h_0 − aQ², with h_0 = {shutoff} and a = {steepness}, at "
        f"{rated}. It lifts water {lift} between two open tanks, through {length} of pipe of "
        f"{bore} bore with f = 0.02. Neglect minor losses, including the open valve's. "
        f"At night the pump is slowed to {slow}, with the valve open, and its efficiency is then "
        f"{slowed}.",
        parts=[
            Part(
                "What is the pipe's resistance k, where h_L = kQ²?",
                k,
                d.unit("s²/m⁵"),
                [f"k = 8fL/(gπ²D⁵) = {d.show(k, 's²/m⁵')}."],
                {"The area is πD²/4, not πD².": k / 16},
            ),
            Part(
                "What is the flow at night?",
                lambda a: sqrt((n**2 * shutoff - lift) / (steepness + a)),
                d.unit("L/s"),
                [
                    f"n = {d.show(n)}, so the shut-off head is n²h_0 = "
                    f"{d.show(n**2 * shutoff, 'm')}.",
                    f"n²h_0 − aQ² = lift + kQ² gives Q = {d.show(night, 'm³/s')}, or "
                    f"{d.show(night, 'L/s')}.",
                ],
                {
                    "With a static lift, scale the curve and not the operating point.": n * day,
                    "Head goes as n², not as n.": sqrt((n * shutoff - lift) / (steepness + k)),
                },
                marks=4,
            ),
            Part(
                "What shaft power does the pump take at night?",
                lambda b: power(b, head_slowed(b), slowed),
                d.unit("kW"),
                [
                    f"h_p = n²h_0 − aQ² = {d.show(low, 'm')}.",
                    f"P = ρgQh_p/η = {d.show(power(night, low, slowed), 'kW')}.",
                ],
                {
                    "That is what the water gains.": lambda b: power(b, head_slowed(b), 1),
                    "The pump pays for friction as well.": lambda b: power(b, lift, slowed),
                },
                marks=3,
            ),
            Part(
                "Instead, the pump stays at full speed and the valve cuts the flow to that same "
                "night flow. How much head does the valve take?",
                lambda a, b: head_throttled(b) - lift - a * b**2,
                d.unit("m"),
                [
                    f"At that flow the pump gives {d.show(high, 'm')} and the open system needs "
                    f"{d.show(low, 'm')}.",
                    f"The valve takes the difference, {d.show(high - low, 'm')}.",
                ],
                {"The pipe's friction takes some of that.": lambda b: head_throttled(b) - lift},
                marks=3,
            ),
            Part(
                f"Throttled to the night flow at full speed, the pump is {throttled} efficient. "
                "How much more shaft power does it take than when slowed?",
                lambda b, c: power(b, head_throttled(b), throttled) - c,
                d.unit("kW"),
                [
                    f"Throttled, P = ρgQh_p/η = {d.show(power(night, high, throttled), 'kW')}.",
                    "That is "
                    f"{d.show(power(night, high, throttled) - power(night, low, slowed), 'kW')} "
                    "more.",
                ],
                {"That is only what the valve turns to heat.": lambda b, d: power(b, d, 1)},
                marks=3,
                tolerance=0.02,
            ),
        ],
        sketch=s,
        minutes=20,
    )
