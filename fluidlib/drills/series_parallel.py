"""Drills for lesson 10."""

from math import pi, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Resistance of a pipe": "h_L = kQ²,  k = 8(fL/D + ΣK)/(gπ²D⁴)",
    "In series": "k = k_1 + k_2 + …",
    "In parallel": "1/√k = 1/√k_1 + 1/√k_2 + …",
    "Laminar flow in a tube": "Δp = 128μLQ/(πD⁴)",
}


def _pair(upper: object, lower: object, total: object = "") -> Sketch:
    """Two branches with these labels, at heights of 40 and −40 from x = 50 to 270."""
    s = Sketch("In plan: a pipe divides into two branches, which meet again.")
    s.pipe((0, 0), (50, 0))
    s.pipe((270, 0), (310, 0))
    for y, text, side in (40, upper, "above"), (-40, lower, "below"):
        s.pipe((50, 0), (50, y), (270, y), (270, 0))
        s.label((160, 1.3 * y), text, side)
    s.arrow((-40, 0), (-6, 0), total, "tail")
    return s


@drill
def side_by_side(d: Draw) -> Problem:
    """One resistance for two."""
    first, second = (d.pick("1000..9000 by 500 s²/m⁵", "3..24 by 1 s²/ft⁵") for _ in range(2))
    conductance = first**-0.5 + second**-0.5
    answer = conductance**-2
    return Problem(
        f"Two pipes in parallel have resistances of {first} and {second}, where h_L = kQ². What is "
        "the resistance of one pipe that could stand for both?",
        answer,
        d.unit("s²/m⁵"),
        working=[
            "Both lose the same head and their flows add, so 1/√k = 1/√k_1 + 1/√k_2.",
            f"k = k_1/(1 + √(k_1/k_2))² = {first} / {d.show(first / answer)} = "
            f"{d.show(answer, 's²/m⁵')}.",
        ],
        mistakes={
            "Resistances add in series, not in parallel.": first + second,
            "That is the rule for resistors. A pipe's loss goes as Q².": 1
            / (1 / first + 1 / second),
        },
        sketch=_pair(f"k_1 = {first}", f"k_2 = {second}"),
        minutes=2,
        marks=2,
    )


@drill
def shut_a_branch(d: Draw) -> Problem:
    """What the other branch notices."""
    closes = d.choose(True, False)

    def trend(question: str, rises: bool, why: str) -> Choice:
        right, other = ("It rises.", "It falls.") if rises else ("It falls.", "It rises.")
        return Choice(question, right, {other: why, "It stays the same.": why}, [why])

    more, less = ("more", "less") if closes else ("less", "more")
    s = Sketch("In plan: a feeder from one reservoir forks at J into A and B, which has a valve.")
    s.tank((-60, -40), (0, 40), level=40, closed=True)
    s.tank((290, -55), (350, 55), level=55, closed=True)
    s.pipe((0, 0), (130, 0))
    s.pipe((290, 36), (130, 36), (130, -36), (290, -36))
    s.valve((240, -36))
    s.arrow((40, -18), (85, -18))
    for at, text in ((62, 20), "feeder"), ((150, 0), "J"), ((190, 56), "A"), ((190, -56), "B"):
        s.label(at, text)
    s.label((-30, 0), "upper")
    s.label((320, 0), "lower")
    return Problem(
        "A long feeder from an upper reservoir forks at J into two pipes, A and B, which both run "
        "to a lower reservoir. The levels are fixed, and the flow is steady. The valve in B is "
        f"then {'partly closed' if closes else 'opened further'}, and the flow settles again.",
        parts=[
            trend(
                "What happens to the flow in the feeder?",
                not closes,
                f"The whole system has {more} resistance under the same fall, so it passes {less}.",
            ),
            trend(
                "What happens to the pressure at J?",
                closes,
                f"The feeder carries {less}, so it loses {less} head on the way to J.",
            ),
            trend(
                "What happens to the flow in A?",
                closes,
                f"A's resistance is as it was, and J has {more} head to drive water through it.",
            ),
        ],
        sketch=s,
        minutes=3,
    )


@drill
def joint(d: Draw) -> Problem:
    """The grade line where two pipes meet."""
    first, second = (d.pick("150..350 by 50 mm", "6..14 by 2 in") for _ in range(2))
    upper, lower = (d.pick("400..2000 by 200 m", "1500..6500 by 500 ft") for _ in range(2))
    fall = d.pick("12..40 by 2 m", "40..130 by 10 ft")
    ratio = lower / upper * (first / second) ** 5
    d.require(0.1 < ratio < 10)
    answer = fall / (1 + ratio)

    s = Sketch("Two reservoirs joined by two pipes of different bore, one after the other.")
    s.tank((0, 0), (50, 130), level=115)
    s.tank((290, 0), (340, 80), level=60)
    bores = [22, 22, 13, 13] if first > second else [13, 13, 22, 22]
    s.pipe((50, 22), (170, 22), (170, 22), (290, 22), bore=bores)
    s.line((52, 115), (340, 115), style="dashed")
    s.dimension((340, 60), (340, 115), fall, offset=-14)
    s.label((110, 6), f"{upper}\n{first} bore", "below")
    s.label((230, 6), f"{lower}\n{second} bore", "below")
    s.note((170, 35), (170, 55), "joint")
    return Problem(
        f"Two reservoirs differ in level by {fall}. From the upper one runs {upper} of pipe of "
        f"{first} bore, and then {lower} of {second} bore, with the same f. Neglecting minor "
        "losses and velocity heads, how far below the upper surface is the grade line at the "
        "joint?",
        answer,
        d.unit("m"),
        working=[
            "Both pipes carry the same Q, so they share the fall in proportion to k, or to L/D⁵.",
            f"k_2/k_1 = (L_2/L_1)(D_1/D_2)⁵ = {d.show(ratio)}.",
            f"The first loses {fall} / (1 + {d.show(ratio)}) = {d.show(answer, 'm')}.",
        ],
        mistakes={
            "That is what the second pipe loses.": fall - answer,
            "The fall is not shared by length alone: the bores differ.": fall / (1 + lower / upper),
            "The pipes have the same flow, not the same velocity.": fall
            / (1 + lower / upper * first / second),
        },
        sketch=s,
        minutes=5,
        marks=3,
    )


@drill
def relief_pipe(d: Draw) -> Problem:
    """The bore of a relief pipe."""
    bore = d.pick("200..500 by 50 mm", "8..20 by 2 in")
    old, new = (d.pick("600..2400 by 200 m", "2000..8000 by 500 ft") for _ in range(2))
    share = d.pick("20..45 by 5 %")
    d.require(1 < new / old <= 2)
    ratio = share / (1 - share)
    answer = bore * (new / old * ratio**2) ** 0.2
    s = _pair(f"{old} of {bore} bore", f"relief: {new}, to carry {share}")
    return Problem(
        f"Two junctions are joined by {old} of pipe of {bore} bore. A relief pipe with the same f "
        f"is to join them by a route {new} long, and carry {share} of the total flow. Neglect "
        "minor losses. What bore does it need, before rounding to a stock size?",
        answer,
        d.unit("mm"),
        working=[
            "Both lose the same head, so L_1 Q_1²/D_1⁵ = L_2 Q_2²/D_2⁵.",
            f"Q_2/Q_1 = {d.show(share)} / {d.show(1 - share)} = {d.show(ratio)}.",
            f"D_2⁵/D_1⁵ = {d.show(new / old)} × {d.show(ratio)}², so D_2 = {d.show(answer, 'mm')}.",
        ],
        mistakes={
            "Flow does not divide by area. It divides so that the losses match.": bore
            * sqrt(ratio),
            "The share is of the total, and the old pipe carries only the rest.": bore
            * (new / old * share**2) ** 0.2,
            "The longer route resists more, and so needs a wider bore.": bore * ratio**0.4,
        },
        sketch=s,
        minutes=6,
        marks=3,
    )


@drill
def balancing_valve(d: Draw) -> Problem:
    """Making two branches share alike."""
    total = d.pick("4..14 by 1 L/s", "60..220 by 20 gpm")
    bore = d.pick("50..80 by 10 mm", "2..3 by 0.5 in")
    far = d.pick("60..120 by 10 m", "200..400 by 25 ft")
    near = d.pick("15..40 by 5 m", "50..130 by 10 ft")
    f = d.pick("0.022..0.028 by 0.002")
    speed = 2 * total / (pi * bore**2)
    d.require(0.9 < speed < 2)
    head = speed**2 / (2 * d.g)
    loss, own = f * far / bore * head, f * near / bore
    rush = total / (1 + sqrt(near / far))

    s = _pair(f"A: {far} of {bore} bore", f"B: {near} of {bore} bore", total)
    s.valve((240, -40))
    return Problem(
        f"A fixed flow of {total} of water divides between two branches in parallel, both of "
        f"{bore} bore with f = {f}. Branch A is {far} long. Branch B is {near} long, and has a "
        "valve that is set so that the two flows are equal. Neglect all other minor losses.",
        parts=[
            Part(
                "How much head is lost from one junction to the other?",
                loss,
                d.unit("m"),
                [
                    f"Each branch carries half, so V = {d.show(speed, 'm/s')} and V²/2g = "
                    f"{d.show(head, 'm')}.",
                    f"Through A, h_L = (fL/D)V²/2g = {d.show(loss, 'm')}.",
                ],
                {
                    "A branch carries only half of the flow.": 4 * loss,
                    "No water goes through both branches, so do not add their losses.": 2 * loss,
                },
            ),
            Part(
                "What is the valve's K, on the velocity in B?",
                lambda a: a / head - own,
                "",
                [
                    f"B loses the same head, which is {d.show(loss / head)} velocity heads.",
                    f"Its friction takes {d.show(own)}, which leaves K = "
                    f"{d.show(loss / head - own)}.",
                ],
                {"B's own friction takes part of that.": lambda a: a / head},
            ),
            Part(
                "The valve is replaced by plain pipe, and the total stays the same. What does B "
                "then carry?",
                rush,
                d.unit("L/s"),
                [
                    f"The losses match, so Q_A/Q_B = √(L_B/L_A) = {d.show(sqrt(near / far))}.",
                    f"Q_B = {total} / {d.show(total / rush)} = {d.show(rush, 'L/s')}.",
                ],
                {
                    "That is A's flow. The shorter branch takes more.": total - rush,
                    "The loss goes as Q², so take the square root.": total / (1 + near / far),
                },
                marks=3,
            ),
        ],
        sketch=s,
        minutes=9,
    )


@drill
def oil_ways(d: Draw) -> Problem:
    """Parallel tubes in laminar flow."""
    total = d.pick("2..6 by 0.5 L/min", "0.5..1.6 by 0.1 gpm")
    viscosity = d.pick("0.06..0.14 by 0.02 Pa·s", "0.0012..0.003 by 0.0003 lbf·s/ft²")
    wide = d.pick("9..12 by 1 mm", "0.35..0.5 by 0.05 in")
    long = d.pick("3..6 by 0.5 m", "10..20 by 2 ft")
    narrow = d.pick("5..7 by 1 mm", "0.2..0.3 by 0.05 in")
    short = d.pick("1..2.5 by 0.5 m", "4..8 by 1 ft")
    ratio = long / short * (narrow / wide) ** 4
    d.require(0.12 < ratio < 0.8)
    flow = total * ratio / (1 + ratio)
    stiffness = 128 * viscosity * short / (pi * narrow**4)
    return Problem(
        f"A flow of {total} of oil, of viscosity {viscosity}, divides between two level tubes in "
        f"parallel. A has a bore of {wide} and is {long} long. B has a bore of {narrow} and is "
        f"{short} long. Both flows are laminar and fully developed. Neglect minor losses.",
        parts=[
            Part(
                "What does B carry?",
                flow,
                d.unit("L/min"),
                [
                    "Both have the same Δp = 128μLQ/(πD⁴), so the flow divides as D⁴/L.",
                    f"Q_B/Q_A = (D_B/D_A)⁴(L_A/L_B) = {d.show(ratio)}.",
                    f"Q_B = {total} × {d.show(ratio)} / {d.show(1 + ratio)} = "
                    f"{d.show(flow, 'L/min')}.",
                ],
                {
                    "A laminar loss goes as Q, so the rule for a constant k fails.": total
                    / (1 + sqrt(wide / narrow / ratio)),
                    "That takes Q_B/Q_A for B's share of the total.": total * ratio,
                },
                marks=3,
            ),
            Part(
                "By how much does the pressure fall from one junction to the other?",
                lambda a: stiffness * a,
                d.unit("kPa"),
                [
                    f"Either tube will do. In B, Q = {d.show(flow, 'm³/s')}, so Δp = 128μLQ/(πD⁴) "
                    f"= {d.show(stiffness * flow, 'kPa')}."
                ],
                {
                    "B carries only its own share.": stiffness * total,
                    "The falls in parallel tubes do not add.": lambda a: 2 * stiffness * a,
                },
            ),
            Choice(
                "The oil warms until its viscosity is halved, and both flows stay laminar. What "
                "happens to B's share of the total?",
                "It stays the same.",
                {
                    "It grows.": "Thinner oil eases both tubes in the same proportion.",
                    "It shrinks.": "Viscosity cancels from the ratio of the flows.",
                },
                ["The split depends on D⁴/L alone. Only the fall in pressure changes."],
            ),
        ],
        sketch=_pair(f"A: {long} of {wide} bore", f"B: {short} of {narrow} bore", total),
        minutes=8,
    )


@drill
def village_offtake(d: Draw) -> Problem:
    """A doubled main with an offtake."""
    fall = d.pick("20..45 by 5 m", "60..150 by 10 ft")
    twin = d.pick("1500..3000 by 250 m", "5000..10000 by 1000 ft")
    wide = d.pick("250..350 by 50 mm", "10..14 by 2 in")
    narrow = d.pick("150..200 by 50 mm", "6..8 by 2 in")
    length = d.pick("800..2000 by 200 m", "2500..6500 by 500 ft")
    bore = d.pick("250..350 by 50 mm", "10..14 by 2 in")
    k_a, k_b, k_c = (
        8 * 0.02 * run / (d.g * pi**2 * size**5)
        for run, size in ((twin, wide), (twin, narrow), (length, bore))
    )
    pair = (k_a**-0.5 + k_b**-0.5) ** -2
    flow, share = sqrt(fall / (pair + k_c)), sqrt(pair / k_b)
    least = d.state(flow * d.choose(0.6, 0.7, 0.8), "L/s", figures=2)
    left = fall - k_c * least**2
    supply = sqrt(left / pair)
    d.require(0.4 < pair / k_c < 3 and flow < 2.5 * pi * bore**2 / 4)

    s = Sketch("In plan: pipes A and B run from one reservoir to J, and C runs on to another.")
    s.tank((-55, -55), (0, 55), level=55, closed=True)
    s.tank((310, -40), (385, 40), level=40, closed=True)
    s.pipe((0, 34), (165, 34), (165, -34), (0, -34))
    s.pipe((165, 0), (310, 0))
    s.label((85, 44), f"A: {twin}, {wide}", "above")
    s.label((85, -44), f"B: {twin}, {narrow}", "below")
    s.label((243, 10), f"C: {length},\n{bore}", "above")
    s.label((155, 0), "J", "left")
    s.label((-27, 0), "upper")
    s.label((348, 0), f"{fall}\nlower")
    s.arrow((173, -8), (205, -40), "offtake", "tip")
    return Problem(
        f"Two reservoirs differ in level by {fall}. Pipes A and B, each {twin} long, run in "
        f"parallel from the upper one to a junction J. A has a bore of {wide}, and B of {narrow}. "
        f"From J, pipe C runs on to the lower one: {length} of {bore} bore. An offtake at J is "
        "shut at first. Take f = 0.02 throughout, and neglect minor losses and velocity heads.",
        parts=[
            Part(
                "What is the resistance k of pipe C, where h_L = kQ²?",
                k_c,
                d.unit("s²/m⁵"),
                [f"k_C = 8fL/(gπ²D⁵) = {d.show(k_c, 's²/m⁵')}."],
                {"The area is πD²/4, not πD².": k_c / 16},
            ),
            Part(
                "What is the resistance of A and B together?",
                pair,
                d.unit("s²/m⁵"),
                [
                    f"k_A = {d.show(k_a, 's²/m⁵')} and k_B = {d.show(k_b, 's²/m⁵')}.",
                    f"1/√k = 1/√k_A + 1/√k_B gives k_AB = {d.show(pair, 's²/m⁵')}.",
                ],
                {
                    "A and B are in parallel, not in series.": k_a + k_b,
                    "Add 1/√k, not 1/k.": 1 / (1 / k_a + 1 / k_b),
                },
                marks=3,
            ),
            Part(
                "With the offtake shut, what flow reaches the lower reservoir?",
                lambda a, b: sqrt(fall / (a + b)),
                d.unit("L/s"),
                [f"The pair and C are in series: Q = √(H/(k_AB + k_C)) = {d.show(flow, 'L/s')}."],
                {"C has only part of the fall.": lambda a: sqrt(fall / a)},
            ),
            Part(
                "With the offtake shut, what does B carry?",
                lambda c: share * c,
                d.unit("L/s"),
                [
                    "A and B lose the same head, so Q_A/Q_B = √(k_B/k_A) = "
                    f"{d.show(1 / share - 1)}.",
                    f"Q_B = Q / {d.show(1 / share)} = {d.show(share * flow, 'L/s')}.",
                ],
                {
                    "Flow does not divide by area.": lambda c: c / (1 + (wide / narrow) ** 2),
                    "That is what A carries.": lambda c: (1 - share) * c,
                },
                marks=3,
            ),
            Part(
                f"How much may the offtake draw, if {least} must still reach the lower reservoir?",
                lambda a, b: sqrt((fall - a * least**2) / b) - least,
                d.unit("L/s"),
                [
                    f"C then loses k_C Q² = {d.show(fall - left, 'm')}, which leaves "
                    f"{d.show(left, 'm')} for the pair.",
                    f"Under that head the pair brings √(h/k_AB) = {d.show(supply, 'L/s')}.",
                    f"Less the {least} in C, that is {d.show(supply - least, 'L/s')}.",
                ],
                {
                    "The head at J falls, so the pair brings more than before.": lambda c: (
                        c - least
                    ),
                    "That is all that reaches J. Some must go on.": (
                        lambda a, b: sqrt((fall - a * least**2) / b)
                    ),
                },
                marks=4,
                tolerance=0.02,
            ),
        ],
        sketch=s,
        minutes=20,
    )
