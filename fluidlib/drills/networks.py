"""Drills for lesson 13."""

from math import copysign, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "A pipe of a network": "H_start − H_end = kQ|Q|,  H = z + p/ρg",
    "Node rule": "flow in − flow out = demand",
    "Loop rule": "Σ kQ|Q| = 0 round a loop",
    "Hardy Cross, counting clockwise": "ΔQ = −Σ kQ|Q| / Σ 2k|Q|",
}

_FLOW = "L/s", "ft³/s"  # resistances need ft³/s, so the answers keep to it
Point = tuple[float, float]


def _street(s: Sketch, start: Point, end: Point, text: object, side: str) -> None:
    """A pipe in plan, with its arrow and its label at the middle."""
    (x0, y0), (x1, y1) = start, end
    s.line(start, end)
    tail, tip = ((x0 + part * (x1 - x0), y0 + part * (y1 - y0)) for part in (0.42, 0.58))
    s.arrow(tail, tip, style="wall")
    nudge = {"above": (0, 3), "below": (0, -3), "right": (3, 0)}.get(side, (0, 0))
    s.label(((x0 + x1) / 2 + nudge[0], (y0 + y1) / 2 + nudge[1]), text, side)


def _triangle(ab: object, cb: object, ac: object) -> Sketch:
    """One loop, with these labels on its pipes."""
    s = Sketch("In plan: a loop of three pipes, with arrows from A to B, C to B and A to C.")
    a, b, c = (0, 0), (120, 110), (240, 0)
    _street(s, a, b, ab, "above left")
    _street(s, c, b, cb, "above right")
    _street(s, a, c, ac, "below")
    for at, name, side in (a, "A", "left"), (b, "B", "above"), (c, "C", "right"):
        s.point(at, name, side)
    return s


@drill
def crossroads(d: Draw) -> Problem:
    """The third pipe at a junction."""
    inflow, outflow = (d.pick("20..70 by 5 L/s", "300..1100 by 50 gpm") for _ in range(2))
    demand = d.pick("6..18 by 2 L/s", "100..280 by 20 gpm")
    answer = inflow - outflow - demand
    d.require(abs(answer) > 0.003)

    s = Sketch("In plan: three pipes meet at J, where water is also drawn off.")
    _street(s, (-130, 0), (0, 0), inflow, "above")
    _street(s, (0, 0), (130, 0), outflow, "above")
    _street(s, (0, 0), (0, 90), "Q", "right")
    s.arrow((0, 0), (0, -40), f"{demand} drawn off", "tip")
    s.point((0, 0), "J", "below left")
    return Problem(
        f"Three pipes meet at J, where {demand} is drawn off. One brings {inflow} to J, and "
        f"another takes {outflow} away. What is the flow Q in the third, counted positive away "
        "from J?",
        answer,
        d.unit("L/s"),
        working=[
            "By the node rule, what comes in is what goes out plus the demand.",
            f"Q = {inflow} − {outflow} − {demand} = {d.show(answer, 'L/s')}.",
        ],
        mistakes={
            "Q is positive away from J, and negative towards it.": -answer,
            "The demand leaves the junction.": answer + 2 * demand,
            "The demand is missing.": answer + demand,
        },
        sketch=s,
        minutes=2,
        marks=2,
    )


@drill
def one_source(d: Draw) -> Problem:
    """Scaling a network."""
    change, right, why = d.choose(
        ("Rust doubles every resistance", 0, "The node rule has no k, and each loop still closes."),
        ("Every demand doubles", 1, "Doubled flows balance the nodes, and loss goes as Q²."),
        ("The reservoir's level is raised", 2, "Every head rises alike. Demands set the flows."),
    )
    effects = [
        "The flows stay the same, and the losses double.",
        "The flows double, and the losses become four times as great.",
        "The flows and the losses both stay the same.",
        "The flows and the losses both double.",
        "The flows fall, and the losses stay the same.",
    ]
    s = _triangle("", "", "")
    s.label((0, -8), "reservoir", "below")
    s.arrow((120, 110), (160, 110), "demand", "tip")
    s.arrow((240, 0), (240, -32), "demand", "tip")
    return Problem(
        "One reservoir, A, feeds a loop of three pipes. No pipe's resistance depends on its flow, "
        "and the demands at B and C are met whatever the pressure.",
        parts=[
            Choice(
                f"{change}. What happens to the flows and the head losses in the pipes?",
                effects[right],
                {effect: why for effect in effects if effect != effects[right]},
                [why],
            ),
            Choice(
                "The arrow of pipe CB points from C to B, and its flow comes out negative. What "
                "must be true?",
                "B has a higher head H than C.",
                {
                    "B has a higher pressure than C.": "Not if B stands high enough. H = z + p/ρg.",
                    "B stands on higher ground than C.": "Water in a full pipe can run uphill.",
                    "The solution is wrong.": "An arrow is only a convention.",
                },
                ["H_C − H_B = kQ|Q| is negative, so the water runs from B to C."],
            ),
        ],
        sketch=s,
        minutes=3,
    )


@drill
def unmetered_pipe(d: Draw) -> Problem:
    """The pipe with no meter."""
    k_ab, k_cb, k_ac = (d.pick("1000..8000 by 500 s²/m⁵", "3..21 by 1 s²/ft⁵") for _ in range(3))
    ab, cb = (d.pick("20..70 by 5 L/s", "0.7..2.5 by 0.1 ft³/s") for _ in range(2))
    first, second = k_ab * ab**2, k_cb * cb**2
    fall = first - second
    d.require(abs(fall) > 0.2 * max(first, second))
    sign = 1 if fall > 0 else -1
    flow = sign * sqrt(abs(fall) / k_ac)
    s = _triangle(f"{ab}\n{k_ab}", f"{cb}\n{k_cb}", f"Q = ?\n{k_ac}")
    return Problem(
        f"Junctions A, B and C form a loop, and each may have other flows in or out. "
        f"Meters show {ab} from A to B, in a pipe of resistance "
        f"{k_ab}, and {cb} from C to B, in one of {k_cb}. Pipe AC has a resistance of {k_ac}. "
        "What is its flow, counted positive from A to C?",
        flow,
        d.unit(*_FLOW),
        working=[
            f"H_A − H_B = kQ|Q| = {d.show(first, 'm')}, and H_C − H_B = {d.show(second, 'm')}.",
            f"B has only one head, so H_A − H_C = {d.show(fall, 'm')}.",
            f"The flow has that sign, and the size √(|H_A − H_C|/k): {d.show(flow, *_FLOW)}.",
        ],
        mistakes={
            "Walking from B to C is against the flow, so the head rises.": sqrt(
                (first + second) / k_ac
            ),
            "Water runs from the higher head to the lower: check the sign.": -flow,
            "The demands are unknown, so the node rule cannot settle it. Use the loop rule.": ab
            - cb,
        },
        sketch=s,
        minutes=6,
        marks=4,
    )


@drill
def street_pressure(d: Draw) -> Problem:
    """The pressure at the next junction."""
    first = d.pick("300..500 by 20 kPa", "44..72 by 4 psi")
    rise = d.pick("4..16 by 1 m", "15..50 by 5 ft")
    resistance = d.pick("2000..9000 by 500 s²/m⁵", "5..24 by 1 s²/ft⁵")
    supply = d.pick("40..80 by 5 L/s", "1.4..2.8 by 0.2 ft³/s")
    demand = d.pick("10..30 by 5 L/s", "0.4..1 by 0.1 ft³/s")
    weight, flow = d.water * d.g, supply - demand
    loss = resistance * flow**2
    answer = first - weight * (loss + rise)
    d.require(answer > 100e3)

    s = Sketch("A main reaches junction P, and a pipe climbs from there to junction R.")
    s.pipe((0, 0), (70, 0), (260, 70), (290, 70), bore=10)
    s.arrow((-36, 0), (-6, 0), supply, "tail")
    s.arrow((70, -6), (70, -38), demand, "tip")
    s.point((70, 0))
    s.point((260, 70))
    s.label((75, 10), f"P: {first}", "above left")
    s.label((260, 78), "R", "above")
    s.label((170, 46), resistance, "above left")
    s.line((100, 0), (290, 0), style="dashed")
    s.dimension((290, 0), (290, 70), rise, offset=-16)
    return Problem(
        f"A main brings {supply} to junction P, where the pressure is {first} gauge and {demand} "
        f"is drawn off. The rest goes along a pipe of resistance {resistance} to junction R, "
        f"which is {rise} higher. Neglecting velocity heads, what is the gauge pressure at R?",
        answer,
        d.unit("kPa"),
        working=[
            f"By the node rule that pipe carries {d.show(flow, 'm³/s')}, and loses kQ² = "
            f"{d.show(loss, 'm')}.",
            f"The pressure head is {d.show(first / weight, 'm')} at P. Less the loss and the "
            f"climb, it is {d.show(answer / weight, 'm')} at R.",
            f"p = ρg times that = {d.show(answer, 'kPa')}.",
        ],
        mistakes={
            "The demand leaves at P, and never enters the pipe to R.": answer
            + weight * (loss - resistance * supply**2),
            "Pressure head is H − z, and R is higher.": answer + weight * rise,
            "Climbing lowers the pressure.": answer + 2 * weight * rise,
        },
        sketch=s,
        minutes=5,
        marks=3,
    )


@drill
def middle_reservoir(d: Draw) -> Problem:
    """Three reservoirs and one meter."""
    top = d.pick("90..110 by 5 m", "300..360 by 10 ft")
    middle = d.pick("66..90 by 2 m", "220..300 by 10 ft")
    k_a, k_b, k_c = (d.pick("1000..3000 by 250 s²/m⁵", "3..8 by 0.5 s²/ft⁵") for _ in range(3))
    metered = d.pick("80..130 by 10 L/s", "3..4.5 by 0.25 ft³/s")
    head = top - k_a * metered**2

    def from_b(head: float) -> float:
        return copysign(sqrt(abs(middle - head) / k_b), middle - head)

    onward = metered + from_b(head)
    bottom = head - k_c * onward**2
    d.require(abs(middle - head) > 6 and onward > 0.04 and 25 < bottom < middle - 5 < top - 12)

    s = Sketch("Reservoirs A, B and C, from highest to lowest, are each piped to a junction J.")
    s.pipe((30, 140), (30, 115), (160, 30), (300, 8), bore=8)
    s.pipe((190, 110), (190, 85), (160, 30), bore=8)
    for x, y, text in (0, 140, f"A: {top}"), (160, 110, f"B: {middle}"), (300, 0, "C: ?"):
        s.tank((x, y), (x + 60, y + 36), level=y + 26)
        s.label((x + 30, y + 38), text, "above")
    s.point((160, 30))
    s.label((158, 22), "J", "below")
    s.arrow((80, 97), (112, 76), metered)
    s.label((90, 66), k_a, "below left")
    s.label((190, 66), k_b, "right")
    s.label((235, 8), k_c, "below")
    return Problem(
        f"Reservoirs A, B and C are piped to a junction J, which has no demand. A's level is {top} "
        f"and B's is {middle}, above one datum. The pipes from A, B and C have resistances of "
        f"{k_a}, {k_b} and {k_c}. A meter shows {metered} leaving A. Neglect velocity heads.",
        parts=[
            Part(
                "What is the head at J?",
                head,
                d.unit("m"),
                [
                    f"H_J = H_A − kQ² = {top} − {k_a} × ({d.show(metered, 'm³/s')})² = "
                    f"{d.show(head, 'm')}."
                ],
                {"Head falls in the direction of flow.": 2 * top - head},
            ),
            Part(
                "What is the flow in B's pipe, counted positive from B to J?",
                lambda a: from_b(a),
                d.unit(*_FLOW),
                [
                    f"kQ|Q| = H_B − H_J = {d.show(middle - head, 'm')}, so B is "
                    f"{'emptying' if middle > head else 'filling'}.",
                    f"Q = {d.show(from_b(head), *_FLOW)}.",
                ],
                {"Water runs from the higher head to the lower.": lambda a: -from_b(a)},
            ),
            Part(
                "What is C's level?",
                lambda a, b: a - k_c * (metered + b) ** 2,
                d.unit("m"),
                [
                    f"By the node rule, {d.show(onward, 'm³/s')} runs from J to C.",
                    f"H_C = H_J − kQ² = {d.show(head, 'm')} − {d.show(head - bottom, 'm')} = "
                    f"{d.show(bottom, 'm')}.",
                ],
                {"B's flow also counts at the junction.": lambda a: a - k_c * metered**2},
                marks=3,
            ),
        ],
        sketch=s,
        minutes=9,
    )


@drill
def hydrant(d: Draw) -> Problem:
    """A pump, a tower and a fire."""
    shutoff = d.pick("70..90 by 5 m", "230..300 by 10 ft")
    steepness = d.pick("3000..6000 by 500 s²/m⁵", "8..16 by 1 s²/ft⁵")
    k_main = d.pick("1500..3500 by 500 s²/m⁵", "4..9 by 1 s²/ft⁵")
    tower = d.pick("48..60 by 2 m", "160..200 by 5 ft")
    k_tower = d.pick("3000..8000 by 1000 s²/m⁵", "8..20 by 2 s²/ft⁵")
    ground = d.pick("10..22 by 2 m", "35..70 by 5 ft")
    least = d.pick("140..200 by 20 kPa", "20..30 by 5 psi")
    head = ground + least / (d.water * d.g)
    d.require(tower - head > 8)

    def pumped(head: float) -> float:
        return sqrt((shutoff - head) / (steepness + k_main))

    def stored(head: float) -> float:
        return sqrt((tower - head) / k_tower)

    s = Sketch("A pump in a well lifts water to junction J, which is also piped to a tower.")
    s.tank((-6, -42), (50, 22), level=12)
    s.tank((270, 120), (330, 160), level=148)
    s.pipe((20, -8), (20, 55), (300, 55), (300, 120), bore=8)
    for x in 15, 25:
        s.line((x, -8), (x, 24))
    s.pump((20, -16))
    s.point((195, 55))
    s.label((195, 61), "J", "above")
    s.label((142, 61), k_main, "above")
    s.label((294, 98), k_tower, "left")
    s.arrow((195, 50), (195, 24))
    s.label((198, 32), "demand", "right")
    s.line((54, 12), (330, 12), style="dashed")
    s.dimension((330, 12), (330, 148), tower, offset=-14)
    s.dimension((92, 12), (92, 55), ground, "left")
    return Problem(
        f"A pump with the curve h_p = h_0 − aQ², where h_0 = {shutoff} and a = {steepness}, lifts "
        f"water from a well to a junction J, through pipes of total resistance {k_main}. J is also "
        f"joined to a tower, whose surface is {tower} above the well's, by a pipe of resistance "
        f"{k_tower}. J itself is {ground} above the well's surface. Neglect velocity heads.",
        parts=[
            Part(
                "What demand at J would leave the tower neither filling nor emptying?",
                pumped(tower),
                d.unit(*_FLOW),
                [
                    f"The tower's pipe is still, so H_J = {tower}, and the pump meets the demand.",
                    f"h_0 − aQ² − kQ² = H_J gives Q = {d.show(pumped(tower), *_FLOW)}.",
                ],
                {"The pump's main loses head too.": sqrt((shutoff - tower) / steepness)},
                marks=3,
            ),
            Part(
                f"In a fire, the gauge pressure at J may fall to {least}. What is the head at J "
                "then, above the well's surface?",
                head,
                d.unit("m"),
                [f"H = z + p/ρg = {ground} + {d.show(head - ground, 'm')} = {d.show(head, 'm')}."],
                {"That is the pressure head. Add the height of J.": head - ground},
                marks=1,
            ),
            Part(
                "What is the total demand at J when its head has fallen that far?",
                lambda b: pumped(b) + stored(b),
                d.unit(*_FLOW),
                [
                    f"The pump brings √((h_0 − H_J)/(a + k)) = {d.show(pumped(head), *_FLOW)}.",
                    f"The tower is above H_J, and brings {d.show(stored(head), *_FLOW)}.",
                    f"Together that is {d.show(pumped(head) + stored(head), *_FLOW)}.",
                ],
                {
                    "The tower is emptying, so its flow adds.": lambda b: pumped(b) - stored(b),
                    "The pump gives more against a lower head.": lambda a, b: a + stored(b),
                },
                marks=4,
            ),
        ],
        sketch=s,
        minutes=11,
    )


@drill
def two_loops(d: Draw) -> Problem:
    """Hardy Cross by hand."""
    k_ab, k_ac, k_bc, k_bd, k_cd = (
        d.pick("2000..8000 by 1000 s²/m⁵", "5..20 by 5 s²/ft⁵") for _ in range(5)
    )
    at_b, at_c = (d.pick("10..30 by 5 L/s", "0.4..1 by 0.2 ft³/s") for _ in range(2))
    at_d = d.pick("40..60 by 10 L/s", "1.4..2 by 0.2 ft³/s")
    ab = d.pick("50..80 by 5 L/s", "1.8..2.8 by 0.2 ft³/s")
    bd = d.pick("20..40 by 5 L/s", "0.6..1.4 by 0.2 ft³/s")
    ac, bc, cd = at_b + at_c + at_d - ab, ab - at_b - bd, at_d - bd
    d.require(min(ac, bc, cd) > 0.009)

    def sums(*pipes: tuple[float, float]) -> tuple[float, float]:
        return sum(k * q * abs(q) for k, q in pipes), sum(2 * k * abs(q) for k, q in pipes)

    def second_loop(shared: float) -> float:
        error, slope = sums((k_bd, bd), (k_cd, -cd), (k_bc, -shared))
        return -error / slope

    def first_loop(shared: float) -> float:
        error, slope = sums((k_ab, ab), (k_bc, shared), (k_ac, -ac))
        return -error / slope

    def table(*pipes: tuple[float, float]) -> str:
        flows = ", ".join(d.show(q, "m³/s") for _, q in pipes)
        error, slope = sums(*pipes)
        return (
            f"{flows}. So Σ kQ|Q| = {d.show(error, 'm')} and Σ 2k|Q| = "
            f"{d.show(slope, 's/m²', 's/ft²')}."
        )

    first = first_loop(bc)
    second = second_loop(bc + first)
    final = bc + first - second
    d.require(min(abs(first), abs(second), abs(final)) > 0.004 and abs(first) < 0.02)

    s = Sketch("In plan: loop 1 is A, B, C and loop 2 is B, D, C, both clockwise. They share BC.")
    nodes = {"A": (0, 0), "B": (150, 80), "C": (150, -80), "D": (300, 0)}
    for (start, end), k, side in (
        ("AB", k_ab, "above left"),
        ("AC", k_ac, "below left"),
        ("BC", k_bc, "right"),
        ("BD", k_bd, "above right"),
        ("CD", k_cd, "below right"),
    ):
        _street(s, nodes[start], nodes[end], k, side)
    for name, side in zip("ABCD", ("above", "above left", "below left", "above"), strict=True):
        s.point(nodes[name], name, side)
    s.label((105, -24), "loop 1")
    s.label((195, -24), "loop 2")
    s.arrow((-36, 0), (-4, 0))
    s.arrow((150, 80), (150, 110), at_b, "tip")
    s.arrow((150, -80), (150, -110), at_c, "tip")
    s.arrow((300, 0), (330, 0), at_d, "tip")
    return Problem(
        f"Pipes AB, AC, BC, BD and CD have resistances of {k_ab}, {k_ac}, {k_bc}, {k_bd} and "
        f"{k_cd}. Water enters only at A. The demands are {at_b} at B, {at_c} at C and {at_d} at "
        f"D. Start Hardy Cross's method from a guess of {ab} from A to B and {bd} from B to D. "
        "Clockwise is positive: A to B to C in loop 1, and B to D to C in loop 2.",
        parts=[
            Part(
                "What flow from B to C goes with that guess?",
                bc,
                d.unit(*_FLOW),
                [f"By the node rule at B, {ab} − {at_b} − {bd} = {d.show(bc, *_FLOW)}."],
                {"Some water is drawn off at B.": bc + at_b},
                marks=1,
            ),
            Part(
                "What is the first correction ΔQ to loop 1, with its sign?",
                lambda a: first_loop(a),
                d.unit(*_FLOW),
                [
                    f"A supplies all three demands, so AC carries {d.show(ac, *_FLOW)}.",
                    f"Clockwise, AB, BC and AC carry {table((k_ab, ab), (k_bc, bc), (k_ac, -ac))}",
                    f"ΔQ is minus the first over the second: {d.show(first, *_FLOW)}.",
                ],
                {
                    "The correction opposes the error: mind the minus.": lambda a: -first_loop(a),
                    "The slope of kQ|Q| is 2k|Q|.": lambda a: 2 * first_loop(a),
                },
                marks=4,
                tolerance=0.02,
            ),
            Part(
                "Apply it. Using BC's new flow, what is then the correction to loop 2?",
                lambda a, b: second_loop(a + b),
                d.unit(*_FLOW),
                [
                    f"CD carries {d.show(cd, *_FLOW)}, and BC has become "
                    f"{d.show(bc + first, *_FLOW)}.",
                    "Clockwise, BD, CD and BC carry "
                    + table((k_bd, bd), (k_cd, -cd), (k_bc, -bc - first)),
                    f"ΔQ = {d.show(second, *_FLOW)}.",
                ],
                {
                    "Loop 1's correction has changed BC.": lambda a: second_loop(a),
                    "In loop 2, clockwise is from C to B.": lambda a, b: second_loop(-a - b),
                },
                marks=4,
                tolerance=0.02,
            ),
            Part(
                "After both corrections, what is the flow in BC, counted positive from B to C?",
                lambda a, b, c: a + b - c,
                d.unit(*_FLOW),
                [
                    "B to C is clockwise in loop 1 and anticlockwise in loop 2.",
                    f"Q = Q_guess + ΔQ_1 − ΔQ_2 = {d.show(final, *_FLOW)}.",
                ],
                {
                    "A shared pipe takes both corrections.": lambda a, b: a + b,
                    "Loop 2 runs through BC the other way.": lambda a, b, c: a + b + c,
                },
                tolerance=0.02,
            ),
            Choice(
                "After the correction to loop 2, which rule is sure to hold exactly?",
                "The node rule, at every junction.",
                {
                    "The loop rule, in loop 1.": "Loop 2's correction has changed BC again.",
                    "The loop rule, in loop 2.": "The correction follows a tangent, not the curve.",
                },
                ["A correction brings as much to each node as it takes away."],
            ),
        ],
        sketch=s,
        minutes=18,
    )
