"""Drills for lesson 04."""

from math import pi, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Venturi, nozzle or orifice": "Q = C_d A_2 √(2gh/(1 − β⁴)),  β = d/D",
    "A meter's signal": "h = (p_1/ρg + z_1) − (p_2/ρg + z_2)",
    "Differential manometer": "h = R_m |ρ_m/ρ − 1|",
    "An orifice's permanent loss": "h_L = (V_c − V_1)²/2g = h(1 − C_c β²)/(1 + C_c β²)",
    "Pitot tube": "u = C√(2gh)",
}


def _venturi(s: Sketch, end: float, reading: object = "") -> None:
    """A level venturi from x = 0, with its throat at x = 110 and a mercury U-tube beneath."""
    s.pipe(*[(x, 0) for x in (0, 65, 100, 120, 200, end)], bore=[44, 44, 22, 22, 44, 44])
    s.pipe((40, -22), (40, -94), bore=8)
    s.pipe((110, -11), (110, -54), bore=8)
    s.pipe((40, -94), (40, -112), (110, -112), (110, -54), bore=8, fluid="mercury")
    if reading:
        s.line((46, -92), (116, -92), style="dashed")
        s.dimension((116, -92), (116, -52), reading, offset=-12)


def _orifice(s: Sketch, x: float) -> None:
    """A plate at x in a pipe 44 wide, and the edges of its jet, whose neck is 22 further on."""
    for side in (1, -1):
        s.gate((x, 22 * side), (x, 12 * side))
        edge = ((0, 12), (9, 9), (22, 8), (38, 10), (75, 21))
        s.line(*[(x + along, across * side) for along, across in edge], style="dashed")


@drill
def true_airspeed(d: Draw) -> Problem:
    """A Pitot tube in thin air."""
    shown = d.pick("40..70 by 2 m/s", "130..230 by 10 ft/s")
    marked = d.pick("1.225 kg/m³", "0.00238 slug/ft³")
    actual = d.pick("0.8..1.05 by 0.05 kg/m³", "0.0015..0.002 by 0.0001 slug/ft³")
    speed = shown * sqrt(marked / actual)
    return Problem(
        f"The dial of a light aircraft's Pitot-static tube is marked to show the true airspeed "
        f"in air of density {marked}. It shows {shown} where the air's density is {actual}. "
        "Treating the air as incompressible, what is the true airspeed?",
        speed,
        d.unit("m/s"),
        working=[
            "The instrument feels only ρV²/2, so that is the same for the marked and the real air.",
            f"V = {shown} × √({marked} / {actual}) = {d.show(speed, 'm/s')}.",
        ],
        mistakes={
            "The pressure goes as V², so the ratio of densities needs a root.": speed**2 / shown,
            "Thinner air must arrive faster to make the same pressure.": shown**2 / speed,
        },
        minutes=2,
        marks=2,
    )


@drill
def tilted_meter(d: Draw) -> Problem:
    """A venturi stood on end."""
    upwards = d.choose(True, False)
    way, throat = ("upwards", "above") if upwards else ("downwards", "below")
    more, less, same = "It increases.", "It decreases.", "It stays the same."
    right, opposite = (more, less) if upwards else (less, more)
    hoses = "The extra height of water in one hose cancels the change in p_1 − p_2."

    s = Sketch("A level venturi, with a mercury U-tube between its inlet, 1, and its throat, 2.")
    _venturi(s, 250)
    s.arrow((-45, 0), (-5, 0))
    s.point((40, 0), "1", "left")
    s.point((110, 0), "2", "right")
    s.note((116, -80), (136, -80), "mercury")
    return Problem(
        "Water flows steadily through a level venturi. A mercury U-tube joins the inlet, 1, to "
        "the throat, 2, by hoses that are full of water. Neglect friction in the venturi.",
        parts=[
            Choice(
                f"The venturi is turned so that the same flow runs {way}. The U-tube stays "
                "upright. What happens to its reading?",
                same,
                {more: hoses, less: hoses},
                ["The U-tube shows the fall in p/ρg + z, which is (V_2² − V_1²)/2g on any slope."],
            ),
            Choice(
                f"What does turning the flow {way} do to p_1 − p_2, taken with its sign?",
                right,
                {
                    opposite: f"The throat is now {throat} the inlet.",
                    same: "It is the fall in p + ρgz that stays the same.",
                },
                [
                    "p_1 − p_2 = ρ(V_2² − V_1²)/2 + ρg(z_2 − z_1), and the speeds are unchanged.",
                    f"Point 2 is now {throat} point 1. {right}",
                ],
            ),
            Choice(
                "The venturi is replaced by a sharp orifice plate whose hole matches the throat, "
                "with tap 2 at the vena contracta. What happens to the reading at the same flow?",
                more,
                {
                    same: "The jet goes on narrowing after the hole.",
                    less: "A smaller C_d means more head for the same flow.",
                },
                ["The neck is narrower than the hole, so the water there is faster."],
            ),
        ],
        sketch=s,
        minutes=4,
    )


@drill
def venturi(d: Draw) -> Problem:
    """A calibrated venturi on a new liquid."""
    known = d.pick("20..60 by 5 L/s", "300..900 by 50 gpm")
    before = d.pick("150..300 by 10 mm", "6..12 by 0.5 in")
    after = d.pick("40..120 by 10 mm", "1.5..5 by 0.5 in")
    sg = d.pick("0.7..0.88 by 0.02")
    water_head, fuel_head = 12.6 * before, (13.6 / sg - 1) * after
    flow = known * sqrt(fuel_head / water_head)

    s = Sketch("A venturi, with a mercury U-tube between its inlet and its throat.")
    _venturi(s, 250, f"{before} with water,\n{after} with fuel")
    s.arrow((-45, 0), (-5, 0))
    return Problem(
        f"With {known} of water, a venturi's mercury U-tube (specific gravity 13.6) reads "
        f"{before}. The meter now carries fuel of specific gravity {sg}, and reads {after}. Each "
        "time, the flowing liquid fills the tubes down to the mercury. If C_d has not changed, "
        "what is the flow?",
        flow,
        d.unit("L/s"),
        working=[
            "One meter has one geometry, so Q is proportional to √h, with h a height of the "
            "flowing liquid.",
            f"With water, h = {d.show(before, 'm')} × (13.6 − 1) = {d.show(water_head, 'm')}.",
            f"With fuel, h = {d.show(after, 'm')} × (13.6/{sg} − 1) = {d.show(fuel_head, 'm')}.",
            f"Q = {known} × √{d.show(fuel_head / water_head)} = {d.show(flow, 'L/s')}.",
        ],
        mistakes={
            "The flow goes with the square root of the head.": known * fuel_head / water_head,
            "Under a lighter liquid, the same reading is more head.": known * sqrt(after / before),
            "A smaller head means a smaller flow: the ratio is upside down.": known**2 / flow,
        },
        sketch=s,
        minutes=6,
    )


@drill
def orifice_cost(d: Draw) -> Problem:
    """What an orifice plate costs to run."""
    flow = d.pick("40..120 by 10 L/s", "1.5..4 by 0.25 ft³/s")
    signal = d.pick("20..80 by 5 kPa", "3..12 by 1 psi")
    beta, efficiency = d.pick("0.4..0.7 by 0.05"), d.pick("60..80 by 5 %")
    neck = 0.62 * beta**2
    share = (1 - neck) / (1 + neck)
    wasted = share * signal * flow
    power = wasted / efficiency

    s = Sketch("An orifice plate in a pipe, with a gauge upstream and another at the jet's neck.")
    s.pipe((0, 0), (280, 0), bore=44)
    _orifice(s, 120)
    s.arrow((-60, 0), (-5, 0), flow)
    s.gauge((60, 24), "p")
    s.gauge((142, 24), f"p − {signal}")
    s.note((120, -24), (120, -38), f"β = {beta}")
    return Problem(
        f"An orifice plate with β = {beta}, C_c = 0.62 and C_v = 1 passes {flow} of water in a "
        f"level pipe. The pressure falls by {signal} from upstream to the vena contracta. From "
        "there the jet slows abruptly, from V_c to the pipe's V_1, and loses (V_c − V_1)²/2g. "
        f"What shaft power does a pump of {efficiency} efficiency spend on that permanent loss?",
        power,
        d.unit("kW"),
        working=[
            f"The neck has C_c β² = {d.show(neck)} of the pipe's area, so V_1 = C_c β² V_c.",
            "The fall in head is (V_c² − V_1²)/2g, and (V_c − V_1)²/2g of it is lost for good.",
            f"That share is (V_c − V_1)/(V_c + V_1) = (1 − C_c β²)/(1 + C_c β²) = "
            f"{d.show(share)}, or {d.show(share * signal, 'Pa')}.",
            f"Power is pressure times flow: {d.show(share * signal, 'Pa')} × "
            f"{d.show(flow, 'm³/s')} = {d.show(wasted, 'W')}.",
            f"Divided by the efficiency, that is {d.show(power, 'kW')}.",
        ],
        mistakes={
            "Some of the fall in pressure comes back as the jet slows.": power / share,
            "That is what the water loses. The shaft supplies more.": wasted,
            "A pump's shaft needs more than the water gets, so divide by η.": wasted * efficiency,
        },
        sketch=s,
        minutes=6,
        marks=4,
    )


@drill
def duct_traverse(d: Draw) -> Problem:
    """A Pitot traverse."""
    bore = d.pick("300..600 by 50 mm", "12..24 by 2 in")
    readings = (
        d.pick("24..34 by 2 mm", "0.95..1.35 by 0.05 in"),
        d.pick("15..21 by 1 mm", "0.6..0.85 by 0.05 in"),
        d.pick("5..9 by 1 mm", "0.2..0.35 by 0.05 in"),
    )
    air = d.pick("1.2 kg/m³", "0.00233 slug/ft³")
    first, second, third = (sqrt(2 * d.water * d.g * reading / air) for reading in readings)
    mean, area = (first + second + third) / 3, pi * bore**2 / 4
    root_mean = sqrt(sum(readings) / 3 / readings[0])

    s = Sketch("A round duct's section, divided into a disc and two rings of equal area.")
    s.circle((0, 0), 80, fill="air")
    for share in (1 / 3, 2 / 3):
        s.line(*s.arc((0, 0), 80 * sqrt(share), 0, 360), style="dashed")
    for zone, (reading, angle) in enumerate(zip(readings, (50, 0, -35), strict=True)):
        x, y = s.polar((0, 0), 80 * sqrt((2 * zone + 1) / 6), angle)
        s.point((x, y))
        s.note((x, y), (100, y), f"reads {reading}")
    s.dimension((-80, -80), (-80, 80), bore, offset=14)
    return Problem(
        f"Air of density {air} flows along a round duct of bore {bore}. Its section is divided "
        "into a central disc and two rings, all of equal area. A Pitot-static tube with C = 1 is "
        f"held in each in turn. From the centre outwards, its water manometer reads {readings[0]}, "
        f"{readings[1]} and {readings[2]}. Take each reading to stand for its whole zone.",
        parts=[
            Part(
                "What is the air's speed in the central disc?",
                first,
                d.unit("m/s"),
                [
                    f"The tube feels Δp = ρ_m g R_m = {d.show(d.water * d.g * readings[0], 'Pa')}.",
                    f"With the air's density, u = √(2Δp/ρ) = {d.show(first, 'm/s')}.",
                ],
                {"Turn the height of water into one of air first.": sqrt(2 * d.g * readings[0])},
            ),
            Part(
                "What is the mean velocity?",
                lambda a: a * mean / first,
                d.unit("m/s"),
                [
                    f"u goes as √R_m, so the rings have {d.show(second, 'm/s')} and "
                    f"{d.show(third, 'm/s')}.",
                    f"The areas are equal, so V is the plain mean, {d.show(mean, 'm/s')}.",
                ],
                {
                    "Average the velocities, not the readings.": lambda a: a * root_mean,
                    "The speed goes as the root of the reading.": lambda a: a * root_mean**2,
                },
                marks=3,
            ),
            Part(
                "What is the volume flow?",
                lambda b: b * area,
                d.unit("m³/s"),
                [f"Q = V × {d.show(area, 'm²')} = {d.show(mean * area, 'm³/s')}."],
                {"The flow needs the mean velocity, not the central one.": lambda a: a * area},
                marks=1,
            ),
        ],
        sketch=s,
        minutes=8,
    )


@drill
def pulsing_flow(d: Draw) -> Problem:
    """A meter on a flow that comes and goes."""
    high = d.pick("20..40 by 2 L/s", "300..600 by 50 gpm")
    low = d.pick("6..12 by 1 L/s", "100..200 by 20 gpm")
    share = d.pick("20..45 by 5 %")
    signal = d.pick("30..60 by 5 kPa", "4..9 by 1 psi")
    d.require(2.5 < high / low < 4.5)
    mean = share * high + (1 - share) * low
    weak = signal * (low / high) ** 2
    shown = share * signal + (1 - share) * weak
    inferred = high * sqrt(shown / signal)
    return Problem(
        f"A washing plant draws {high} for {share} of the time, and {low} for the rest. An "
        f"orifice plate in its level supply pipe shows a pressure difference of {signal} at the "
        "higher flow, and has a constant C_d. A logger keeps only the mean of the pressure "
        "difference over time. Neglect the moments when the flow is changing.",
        parts=[
            Part(
                "What is the true mean flow?",
                mean,
                d.unit("L/s"),
                [
                    f"{d.show(share)} × {high} + {d.show(1 - share)} × {low} = "
                    f"{d.show(mean, 'L/s')}."
                ],
                {"The two flows do not last equally long.": (high + low) / 2},
                marks=1,
            ),
            Part(
                "What mean pressure difference is logged?",
                shown,
                d.unit("kPa"),
                [
                    f"Δp goes as Q², so at the lower flow it is {d.show(weak, 'kPa')}.",
                    f"Weighted by time, the mean is {d.show(shown, 'kPa')}.",
                ],
                {
                    "Δp goes as Q², not as Q.": signal * mean / high,
                    "Square each flow before you average.": signal * (mean / high) ** 2,
                },
            ),
            Part(
                "What flow would someone infer who took that for a steady reading?",
                lambda b: high * sqrt(b / signal),
                d.unit("L/s"),
                [
                    f"Q = {high} × √({d.show(shown, 'kPa')} / {signal}) = "
                    f"{d.show(inferred, 'L/s')}, which is more than the true mean."
                ],
                {"The flow goes as the root of Δp.": lambda b: high * b / signal},
            ),
        ],
        minutes=7,
    )


@drill
def meters_in_series(d: Draw) -> Problem:
    """A venturi calibrates an orifice plate."""
    bore = d.pick("150..250 by 50 mm", "6..10 by 2 in")
    throat = d.pick("80..150 by 10 mm", "3..6 by 0.5 in")
    hole = d.pick("90..170 by 10 mm", "3.5..7 by 0.5 in")
    reading = d.pick("100..240 by 10 mm", "4..10 by 0.5 in")
    d.require(0.5 <= throat / bore <= 0.65 and 0.58 <= hole / bore <= 0.7)
    weight, head = d.water * d.g, 12.6 * reading
    pipe, opening = pi * bore**2 / 4, pi * hole**2 / 4
    approach, plate = (sqrt(1 - (size / bore) ** 4) for size in (throat, hole))
    per_root = 0.98 * pi * throat**2 / 4 * sqrt(2 * d.g) / approach
    flow = per_root * sqrt(head)
    slow, jet = flow / pipe, flow / (d.choose(0.63, 0.64, 0.65, 0.66) * opening)
    signal = d.state(d.water * (jet**2 - slow**2) / 2, "kPa")
    d.require(signal < 80e3)
    ideal = opening * sqrt(2 * signal / d.water) / plate

    def neck(q: float) -> float:
        return sqrt((q / pipe) ** 2 + 2 * signal / d.water)

    def lost(q: float) -> float:
        return (neck(q) - q / pipe) ** 2 / (2 * d.g)

    s = Sketch("One level pipe holds a venturi with a mercury U-tube, and then an orifice plate.")
    _venturi(s, 400, reading)
    _orifice(s, 305)
    s.arrow((-40, 0), (-5, 0))
    s.note((30, 24), (30, 38), bore)
    s.note((110, 13), (110, 38), throat)
    s.note((305, -24), (305, -38), f"{hole} hole")
    s.gauge((255, 24), "p")
    s.gauge((327, 24), f"p − {signal}")
    return Problem(
        f"Water flows along a level pipe of bore {bore}, through a venturi with a throat of "
        f"{throat} and C_d = 0.98. Its U-tube of mercury (specific gravity 13.6), under water, "
        f"reads {reading}. Far downstream is an orifice plate with a hole of diameter {hole}. The "
        f"pressure falls by {signal} from upstream of the plate to its vena contracta, with no "
        "loss of head on the way.",
        parts=[
            Part(
                "What is the head across the venturi, as a height of water?",
                head,
                d.unit("m"),
                [f"h = R_m(13.6 − 1) = {d.show(reading, 'm')} × 12.6 = {d.show(head, 'm')}."],
                {"Water in the other leg balances part of the mercury.": 13.6 * reading},
            ),
            Part(
                "What is the flow?",
                lambda a: per_root * sqrt(a),
                d.unit("m³/s"),
                [
                    f"β = {d.show(throat / bore)}, so √(1 − β⁴) = {d.show(approach)}.",
                    f"Q = C_d A_2 √(2gh)/√(1 − β⁴) = {d.show(flow, 'm³/s')}.",
                ],
                {
                    "Allow for the approach velocity.": lambda a: per_root * sqrt(a) * approach,
                    "A_2 is the throat's area.": lambda a: (
                        per_root * sqrt(a) * (bore / throat) ** 2
                    ),
                },
                marks=3,
            ),
            Part(
                "What is the plate's C_d, in Q = C_d A_2 √(2gh/(1 − β⁴)) with A_2 the hole's area?",
                lambda b: b / ideal,
                "",
                [
                    f"For the plate, h = {d.show(signal / weight, 'm')} and β = "
                    f"{d.show(hole / bore)}.",
                    f"C_d = 1 would give {d.show(ideal, 'm³/s')}, so C_d = {d.show(flow / ideal)}.",
                ],
                {
                    "The factor 1 − β⁴ is missing.": lambda b: b / ideal / plate,
                    "C_d is the true flow over the ideal one.": lambda b: ideal / b,
                },
                marks=3,
            ),
            Part(
                "The jet slows abruptly from V_c at the vena contracta to the pipe's V_1, and "
                "loses (V_c − V_1)²/2g. With V_c found from the fall in pressure, how much head "
                "is that?",
                lambda b: lost(b),
                d.unit("m"),
                [
                    f"V_1 = {d.show(slow, 'm/s')}, and Bernoulli's equation gives V_c = "
                    f"√(V_1² + 2gh) = {d.show(neck(flow), 'm/s')}.",
                    f"h_L = (V_c − V_1)²/2g = {d.show(lost(flow), 'm')}.",
                ],
                {
                    "Part of the signal comes back as the jet slows.": signal / weight,
                    "The neck is narrower than the hole.": (
                        lambda b: (b / opening - b / pipe) ** 2 / (2 * d.g)
                    ),
                },
                marks=4,
            ),
        ],
        sketch=s,
        minutes=18,
    )
