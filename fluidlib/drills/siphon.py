"""Drills for lesson 12."""

from math import pi, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "A siphon's drop": "h = (fL/D + ΣK)V²/2g",
    "Gauge pressure at its summit": "p_s/ρg = −z_s − (1 + ΣK_in + fL_s/D)V²/2g",
    "No boiling": "p_atm + p_s ≥ p_v",
}


def _mouth(s: Sketch, x: float, bottom: float, bore: float = 9) -> None:
    """The walls of a pipe where it dips into a tank, which would otherwise hide them."""
    for side in x - bore / 2 - 1, x + bore / 2 + 1:
        s.line((side, bottom), (side, bottom + 32))


def _ridge(rise: object, drop: object = None, inlet: float = 9) -> Sketch:
    """A siphon from a lake at a height of 80, over a summit at (140, 140), to a pond at 20."""
    s = Sketch("A pipe climbs from a lake over a summit S, and falls to a lower pond.")
    s.tank((0, 45), (85, 88), level=80)
    s.tank((255, -15), (330, 28), level=20)
    route = (35, 58), (35, 105), (119, 133), (140, 140), (280, 62), (280, 0)
    s.pipe(*route, bore=[inlet] * 3 + [9] * 3)
    _mouth(s, 35, 58, inlet)
    _mouth(s, 280, 0)
    s.label((42, 43), "lake", "below")
    s.label((253, 4), "pond", "left")
    s.point((140, 140))
    s.label((140, 131), "S", "below")
    s.line((0, 140), (118, 140), style="dashed")
    s.dimension((0, 80), (0, 140), rise, offset=14)
    if drop is not None:
        s.line((89, 80), (330, 80), style="dashed")
        s.dimension((330, 20), (330, 80), drop, offset=-14)
    return s


@drill
def at_rest(d: Draw) -> Problem:
    """A primed siphon, waiting."""
    rise = d.pick("2..6 by 0.5 m", "6..20 by 1 ft")
    drop = d.pick("3..8 by 1 m", "10..26 by 2 ft")
    weight = d.water * d.g
    answer = d.atmosphere - weight * rise

    s = _ridge(rise, drop)
    s.valve((280, 44), angle=90)
    s.label((266, 44), "shut", "left")
    return Problem(
        f"A siphon is full of water, and a valve at its outlet is shut. Its summit is {rise} above "
        f"the lake that feeds it, and the pond is {drop} below the lake. The atmosphere is at "
        f"{d.atmosphere}. What is the absolute pressure at the summit?",
        answer,
        d.unit("kPa abs"),
        working=[
            "The water is still, and open to the lake alone, so p = p_atm − ρgz_s.",
            f"p = {d.atmosphere} − {d.show(weight * rise, 'kPa')} = {d.show(answer, 'kPa abs')}.",
        ],
        mistakes={
            "Pressure falls with height.": d.atmosphere + weight * rise,
            "The shut valve cuts the pond off. Work from the lake.": answer - weight * drop,
            "That is the gauge pressure.": -weight * rise,
        },
        sketch=s,
        minutes=2,
        marks=2,
    )


@drill
def over_the_ridge(d: Draw) -> Problem:
    """What the summit feels."""
    change, right, why = d.choose(
        ("The summit is raised, with no change in any length", 0, "The descent repays the climb."),
        ("The pond's level falls", 1, "More drop means more speed, and more loss before S."),
        ("A valve at the outlet is partly closed", 2, "Slower water loses less before S."),
        ("A valve at the inlet is partly closed", 3, "The valve's own loss comes before S."),
    )
    effects = [
        "The flow is unchanged, and the pressure falls.",
        "The flow rises, and the pressure falls.",
        "The flow falls, and the pressure rises.",
        "Both of them fall.",
    ]
    return Problem(
        "A siphon of one bore runs full from a lake, over a summit S, to a lower pond. Both of its "
        "ends are under water, and it is far from boiling.",
        parts=[
            Choice(
                f"{change}. What happens to the flow, and to the absolute pressure at S?",
                effects[right],
                {effect: why for effect in effects if effect != effects[right]},
                [
                    "The drop and all the losses set the flow. The climb, the speed and the losses "
                    "before S set its pressure.",
                    why,
                ],
            ),
            Choice(
                "A small hole opens at S. What passes through it?",
                "Air leaks in.",
                {
                    "Water spurts out.": "That needs a pressure above the atmosphere's.",
                    "Nothing, while the water keeps moving.": "Speed lowers the pressure further.",
                },
                ["S is above the grade line, so it is below atmospheric pressure."],
            ),
            Choice(
                "What drives the water up the inlet leg?",
                "The atmosphere's push on the lake.",
                {
                    "Tension in the water, as in a chain.": "Its absolute pressure is positive all "
                    "along, so it is never in tension.",
                    "The momentum that priming gave it.": "Friction would soon use that up.",
                },
                ["The falling leg lowers the pressure at S, and the atmosphere pushes water up."],
            ),
        ],
        sketch=_ridge("rise", "drop"),
        minutes=3,
    )


@drill
def vacuum_gauge(d: Draw) -> Problem:
    """A siphon as its own flow meter."""
    bore = d.pick("100..250 by 50 mm", "4..10 by 2 in")
    leg = d.pick("10..40 by 5 m", "30..130 by 10 ft")
    rise = d.pick("1.5..4 by 0.5 m", "5..13 by 1 ft")
    vacuum = d.pick("30..70 by 5 kPa", "4.5..10 by 0.5 psi")
    suction, heads = vacuum / (d.water * d.g), 1.5 + 0.02 * leg / bore
    d.require(suction - rise > 1.2 and 0.1 < (suction - rise) / heads < 0.8)
    speed, area = sqrt(2 * d.g * (suction - rise) / heads), pi * bore**2 / 4
    flow = speed * area

    s = _ridge(rise)
    s.gauge((140, 146), f"{vacuum} vacuum")
    s.note((100, 120), (125, 72), f"{leg} to S\n{bore} bore")
    return Problem(
        f"A gauge on the summit of a siphon, {rise} above the lake, shows a vacuum of {vacuum}. "
        f"The inlet leg is {leg} of pipe of {bore} bore, with f = 0.02 and an entry of K = 0.5. "
        "What is the flow?",
        flow,
        d.unit("L/s"),
        working=[
            f"The pressure head at the summit is {d.show(-suction, 'm')}. The climb explains "
            f"{rise}, which leaves {d.show(suction - rise, 'm')}.",
            f"That pays for 1 + K + fL_s/D = {d.show(heads)} velocity heads.",
            f"So V = {d.show(speed, 'm/s')}, and Q = VA = {d.show(flow, 'L/s')}.",
        ],
        mistakes={
            "The water is moving at the summit, which costs one more velocity head.": flow
            * sqrt(heads / (heads - 1)),
            "Part of the suction only holds the water up.": flow * sqrt(suction / (suction - rise)),
            "Losses in the inlet leg take some of the suction.": flow * sqrt(heads),
        },
        sketch=s,
        minutes=6,
        marks=4,
    )


@drill
def lowest_pond(d: Draw) -> Problem:
    """How far may the pond fall?"""
    bore = d.pick("100..250 by 50 mm", "4..10 by 2 in")
    leg = d.pick("20..80 by 10 m", "60..260 by 20 ft")
    length = d.pick("120..300 by 20 m", "400..1000 by 50 ft")
    rise = d.pick("2..5 by 0.5 m", "7..16 by 1 ft")
    least = d.pick("20..35 by 5 kPa", "3..5 by 0.5 psi")
    weight = d.water * d.g
    budget = (d.atmosphere - least) / weight
    before, whole = 1 + 0.02 * leg / bore, 0.02 * length / bore
    head = (budget - rise) / before
    d.require(head < 0.7)

    s = _ridge(rise, "?")
    s.label((140, 150), f"{leg} from the inlet", "above")
    s.note((222, 100), (240, 116), f"{length} in all\n{bore} bore")
    return Problem(
        f"A siphon of {bore} bore and f = 0.02 is {length} long, with its summit {leg} along the "
        f"pipe and {rise} above the lake. The atmosphere is at {d.atmosphere}, and the summit must "
        f"keep at least {least} absolute. Friction uses the whole drop, with no loss at the entry "
        "or the exit, but the velocity head at the summit counts. How far below the lake may the "
        "pond's surface be?",
        whole * head,
        d.unit("m"),
        working=[
            f"The budget is (p_atm − p_least)/ρg = {d.show(budget, 'm')}, and the climb leaves "
            f"{d.show(budget - rise, 'm')}.",
            f"That pays for 1 + fL_s/D = {d.show(before)} velocity heads, of {d.show(head, 'm')} "
            "each.",
            f"The drop pays for fL/D = {d.show(whole)} of them: {d.show(whole * head, 'm')}.",
        ],
        mistakes={
            "The summit's own velocity head comes out of the budget too.": whole
            * (budget - rise)
            / (before - 1),
            "The climb comes out of the budget first.": whole * budget / before,
            "The summit may not fall to a perfect vacuum.": whole
            * (d.atmosphere / weight - rise)
            / before,
        },
        sketch=s,
        minutes=7,
        marks=4,
    )


@drill
def two_humps(d: Draw) -> Problem:
    """Which hump is the worse?"""
    length = d.pick("400..600 by 50 m", "1300..2000 by 100 ft")
    bore = d.pick("150..300 by 50 mm", "6..12 by 2 in")
    drop = d.pick("6..10 by 1 m", "20..32 by 2 ft")
    near = d.pick("60..140 by 20 m", "200..450 by 50 ft")
    high = d.pick("2..4 by 0.5 m", "7..13 by 1 ft")
    far = d.pick("240..340 by 20 m", "800..1100 by 50 ft")
    low = d.pick("0.5..2 by 0.5 m", "2..6 by 1 ft")
    head = drop / (0.02 * length / bore)
    first, second = (-z - head - drop * x / length for x, z in ((near, high), (far, low)))
    d.require(high > low and min(first, second) > -7.5 and abs(first - second) > 0.4)
    worse, other = "AB" if first < second else "BA"

    def hump(name: str, distance: float, rise: float) -> Part:
        heads = 1 + 0.02 * distance / bore
        return Part(
            f"What is the gauge pressure head at {name}, with its sign?",
            lambda a: -rise - heads * a,
            d.unit("m"),
            [
                f"From the lake to {name}, p/ρg = −z − (1 + fL_{name}/D)V²/2g.",
                f"That is −{rise} − {d.show(heads)} × {d.show(head, 'm')} = "
                f"{d.show(-rise - heads * head, 'm')}.",
            ],
            {
                f"The water is still moving at {name}.": lambda a: -rise - (heads - 1) * a,
                f"Only the pipe before {name} has been paid for.": lambda a: -rise - a - drop,
            },
        )

    s = Sketch("A pipe from a lake crosses a high hump A and a lower one B, and falls to a pond.")
    s.tank((0, 45), (70, 88), level=80)
    s.tank((290, -15), (355, 28), level=20)
    s.pipe((25, 58), (25, 105), (110, 150), (170, 95), (240, 120), (312, 50), (312, 0), bore=9)
    _mouth(s, 25, 58)
    _mouth(s, 312, 0)
    s.label((35, 43), "lake", "below")
    s.label((288, 4), "pond", "left")
    s.line((74, 80), (355, 80), style="dashed")
    s.dimension((355, 20), (355, 80), drop, offset=-14)
    s.label((110, 158), f"A: {near} along,\n{high} up", "above")
    s.label((255, 128), f"B: {far} along,\n{low} up", "above")
    s.label((175, 45), f"{length} in all\n{bore} bore")
    return Problem(
        f"A siphon {length} long, of {bore} bore and f = 0.02, runs full from a lake to a pond "
        f"{drop} lower. Hump A is {near} along the pipe and {high} above the lake. Hump B is {far} "
        f"along it and {low} above the lake. Friction uses the whole drop, with no loss at the "
        "entry or the exit.",
        parts=[
            Part(
                "What is the velocity head in the pipe?",
                head,
                d.unit("m"),
                [f"V²/2g = h/(fL/D) = {drop} / {d.show(drop / head)} = {d.show(head, 'm')}."],
                {"The whole length sets the speed.": head * length / near},
            ),
            hump("A", near, high),
            hump("B", far, low),
            Choice(
                "If the water were heated, with no change in the flow, where would it boil first?",
                f"At {worse}.",
                {
                    f"At {other}.": "The lowest pressure is where the pipe is highest above the "
                    "grade line.",
                    "At both together.": "Their pressures differ.",
                },
                [f"{worse} has the lower pressure, so a rising vapour pressure meets it first."],
            ),
        ],
        sketch=s,
        minutes=9,
    )


@drill
def past_the_limit(d: Draw) -> Problem:
    """A siphon that is asked too much."""
    length = d.pick("100..200 by 20 m", "350..650 by 50 ft")
    bore = d.pick("100..200 by 25 mm", "4..8 by 1 in")
    leg = d.pick("30..60 by 5 m", "100..200 by 20 ft")
    rise = d.pick("4..7 by 0.5 m", "13..23 by 1 ft")
    drop = d.pick("16..28 by 2 m", "50..90 by 5 ft")
    air = d.pick("80..95 by 5 kPa", "11.5..14 by 0.5 psi")
    vapour = d.pick("2.3 kPa", "0.34 psi")
    before, whole = 1.5 + 0.02 * leg / bore, 1.5 + 0.02 * length / bore
    budget, area = (air - vapour) / (d.water * d.g), pi * bore**2 / 4
    d.require(budget - rise > 2.5 and whole * (budget - rise) / before < 0.8 * drop)
    head = (budget - rise) / before
    flow = area * sqrt(2 * d.g * head)

    def velocity_head(flow: float) -> float:
        return (flow / area) ** 2 / (2 * d.g)

    s = _ridge(rise, drop)
    s.label((140, 150), f"{leg} from the inlet", "above")
    s.note((222, 100), (240, 116), f"{length} in all\n{bore} bore")
    return Problem(
        f"A siphon from a mountain lake is {length} long, of {bore} bore and f = 0.02, with K = "
        f"0.5 at its entry and 1 at its exit. Its summit is {leg} along the pipe and {rise} above "
        f"the lake. The pond is {drop} below the lake, so far down that the water boils at "
        f"the summit. The atmosphere there is {air} and the vapour pressure {vapour}, both "
        "absolute. Neglect dissolved air.",
        parts=[
            Part(
                "What is the flow, with the inlet leg full and the summit at the vapour pressure?",
                flow,
                d.unit("L/s"),
                [
                    f"The budget is (p_atm − p_v)/ρg = {d.show(budget, 'm')}, and the climb leaves "
                    f"{d.show(budget - rise, 'm')}.",
                    f"That pays for 1 + 0.5 + fL_s/D = {d.show(before)} velocity heads.",
                    f"V = {d.show(flow / area, 'm/s')}, and Q = {d.show(flow, 'L/s')}.",
                ],
                {
                    "That needs a pipe that runs full, and this one does not.": area
                    * sqrt(2 * d.g * drop / whole),
                    "The summit's own velocity head is missing.": flow
                    * sqrt(before / (before - 1)),
                },
                marks=4,
            ),
            Part(
                "A valve at the outlet is throttled until the boiling just stops and the pipe runs "
                "full. How much head does the valve then take, on top of the exit's loss?",
                lambda a: drop - whole * velocity_head(a),
                d.unit("m"),
                [
                    "The summit is still at the vapour pressure, so the flow has not changed.",
                    f"The full pipe loses 1.5 + fL/D = {d.show(whole)} velocity heads, or "
                    f"{d.show(whole * head, 'm')}.",
                    f"The valve takes the rest of the drop, {d.show(drop - whole * head, 'm')}.",
                ],
                {"That is what the pipe loses.": lambda a: whole * velocity_head(a)},
                marks=3,
                tolerance=0.02,
            ),
            Choice(
                "With no valve, what would an even lower pond do to the flow?",
                "Nothing.",
                {
                    "Raise it.": "The summit's pressure can fall no further.",
                    "Reverse it.": "The atmosphere still pushes water up the inlet leg.",
                },
                ["The inlet leg runs from the atmosphere to the vapour, and cannot feel the pond."],
            ),
        ],
        sketch=s,
        minutes=11,
    )


@drill
def drawdown(d: Draw) -> Problem:
    """Drawing a lake down."""
    leg = d.pick("30..60 by 10 m", "100..200 by 20 ft")
    wide = d.pick("200..300 by 50 mm", "8..12 by 2 in")
    tail = d.pick("60..120 by 10 m", "200..400 by 25 ft")
    narrow = d.pick("150..200 by 25 mm", "6..8 by 1 in")
    rise = d.pick("1.5..3 by 0.5 m", "5..10 by 1 ft")
    drop = d.pick("7..12 by 1 m", "24..40 by 2 ft")
    least = d.pick("25..35 by 5 kPa", "3.5..5 by 0.5 psi")
    d.require(1.2 < wide / narrow < 1.7)
    area, ratio, weight = pi * narrow**2 / 4, (narrow / wide) ** 4, d.water * d.g
    inlet, outlet = 0.5 + 0.02 * leg / wide, 0.02 * tail / narrow + 1
    whole, before = inlet * ratio + outlet, inlet * ratio + 1
    head, share = drop / whole, before / whole
    flow = area * sqrt(2 * d.g * head)
    summit = d.atmosphere - weight * (rise + before * head)
    spare = (summit - least) / weight
    sink = spare / (1 - share)
    d.require(1.5 < sink < 0.6 * drop)

    def pressure(flow: float, heads: float) -> float:
        return d.atmosphere - weight * (rise + heads * (flow / area) ** 2 / (2 * d.g))

    s = _ridge(rise, drop, inlet=17)
    s.note((85, 130), (85, 156), f"{leg} of {wide}")
    s.note((222, 100), (240, 116), f"{tail} of {narrow}")
    return Problem(
        f"A siphon climbs from a lake through {leg} of {wide} bore, narrows at its summit with no "
        f"loss, and falls through {tail} of {narrow} bore into a pond. At first the summit is "
        f"{rise} above the lake, and the pond is {drop} below the lake. Take f = 0.02, K = 0.5 at "
        "the entry and K = 1 at the exit, each on its own pipe's velocity. S is at the summit, "
        f"just inside the narrow pipe. The atmosphere is at {d.atmosphere}. The lake falls slowly, "
        "the pond's level is fixed, and both ends stay under water.",
        parts=[
            Part(
                "What is the flow at first?",
                flow,
                d.unit("L/s"),
                [
                    f"The wide pipe's velocity head is (D_2/D_1)⁴ = {d.show(ratio)} of the "
                    "narrow's.",
                    f"The drop pays for {d.show(inlet)} × {d.show(ratio)} + {d.show(outlet)} = "
                    f"{d.show(whole)} of the narrow pipe's, each of {d.show(head, 'm')}.",
                    f"V_2 = {d.show(flow / area, 'm/s')}, and Q = {d.show(flow, 'L/s')}.",
                ],
                {
                    "The wide pipe's losses go with its own, slower, velocity.": flow
                    * sqrt(whole / (inlet + outlet)),
                    "The exit loses a velocity head.": flow * sqrt(whole / (whole - 1)),
                },
                marks=4,
            ),
            Part(
                "What is the absolute pressure at S at first?",
                lambda a: pressure(a, before),
                d.unit("kPa abs"),
                [
                    f"From the lake to S go the climb of {rise}, losses of "
                    f"{d.show(inlet * ratio * head, 'm')} and a velocity head of "
                    f"{d.show(head, 'm')}.",
                    f"p = p_atm − ρg × {d.show(rise + before * head, 'm')} = "
                    f"{d.show(summit, 'kPa abs')}.",
                ],
                {
                    "The water is moving at S.": lambda a: pressure(a, before - 1),
                    "That is the gauge pressure.": lambda a: pressure(a, before) - d.atmosphere,
                },
                marks=4,
            ),
            Part(
                f"S must keep at least {least} absolute. How far may the lake fall?",
                lambda b: (b - least) / weight / (1 - share),
                d.unit("m"),
                [
                    f"At first S has {d.show(spare, 'm')} of head to spare.",
                    "A fall of x adds x to the climb and takes x from the drop. Speed and losses "
                    f"up to S are always {d.show(share)} of the drop, so they ease by that times "
                    "x.",
                    f"x = {d.show(spare, 'm')} / (1 − {d.show(share)}) = {d.show(sink, 'm')}.",
                ],
                {"The flow slows as the lake falls, which helps.": lambda b: (b - least) / weight},
                marks=4,
                tolerance=0.02,
            ),
            Part(
                "What is the flow when the lake has fallen that far?",
                lambda a, c: a * sqrt(1 - c / drop),
                d.unit("L/s"),
                [
                    f"The drop is then {d.show(drop - sink, 'm')}, and Q goes as its square root: "
                    f"{d.show(flow * sqrt(1 - sink / drop), 'L/s')}."
                ],
                {"Q goes as the square root of the drop.": lambda a, c: a * (1 - c / drop)},
            ),
        ],
        sketch=s,
        minutes=20,
    )
