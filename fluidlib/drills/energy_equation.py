"""Drills for lesson 03."""

from math import pi, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Total head": "H = p/ρg + αV²/2g + z",
    "Energy equation": "H_1 + h_p = H_2 + h_t + h_L",
    "Loss in velocity heads": "h_L = KV²/2g,  K = 1 at an exit",
    "Shaft power": "ρgQh_p/η for a pump,  ηρgQh_t for a turbine",
    "Kinetic-energy factor": "α = (1/A) ∫(u/V)³ dA",
    "Horsepower": "1 hp = 550 ft·lbf/s = 745.7 W",
}


@drill
def small_turbine(d: Draw) -> Problem:
    """A turbine's shaft power."""
    flow = d.pick("0.2..0.9 by 0.1 m³/s", "8..32 by 2 ft³/s")
    head = d.pick("12..40 by 2 m", "40..130 by 10 ft")
    efficiency = d.pick("76..90 by 2 %")
    water = d.water * d.g * flow * head
    return Problem(
        f"A turbine passes {flow} of water, whose total head falls by {head} from inlet to outlet. "
        f"The turbine is {efficiency} efficient. What power does its shaft deliver?",
        efficiency * water,
        d.unit("kW"),
        working=[
            f"The water gives up ρgQh_t = {d.water} × {d.g} × {flow} × {head} = "
            f"{d.show(water, 'W')}.",
            f"The shaft gets {efficiency} of that, or {d.show(efficiency * water, 'kW')}.",
        ],
        mistakes={
            "That is what the water gives up. The shaft gets less.": water,
            "A turbine's shaft gets less than the water gives: multiply by η.": water / efficiency,
        },
        minutes=2,
        marks=2,
    )


@drill
def unknown_machine(d: Draw) -> Problem:
    """Reading an energy line."""
    rightwards, pump = d.choose(True, False), d.choose(True, False)
    slope, step = (-22 if rightwards else 22), (40 if rightwards == pump else -40)
    heights = [0, slope, slope + step, 2 * slope + step]
    line = [(x, 55 + h - min(heights)) for x, h in zip((0, 150, 150, 300), heights, strict=True)]
    along, across = ("falls" if slope < 0 else "rises"), ("up" if step > 0 else "down")
    ways, kinds = ["From B to A.", "From A to B."], ["A turbine.", "A pump."]

    s = Sketch(f"From A to B the energy line {along} along both pipes, and steps {across} at M.")
    s.pipe((0, 0), (138, 0), bore=14)
    s.pipe((162, 0), (300, 0), bore=14)
    s.pump((150, 0), "M")
    s.line(*line, style="energy")
    s.label(line[-1], "energy line", "right")
    s.label((-4, 0), "A", "left")
    s.label((304, 0), "B", "right")
    return Problem(
        "Water flows steadily in a level, insulated pipe of constant bore, through a machine M. "
        f"Followed from end A to end B, the energy line {along} gently along both lengths of "
        f"pipe, and steps {across} at the machine.",
        parts=[
            Choice(
                "Which way does the water flow?",
                ways[rightwards],
                {
                    ways[not rightwards]: "In plain pipe, total head can only fall along the flow.",
                    "The energy line cannot tell.": "A loss is never negative, so the slope tells.",
                },
                [f"The water runs down the slope of the line in plain pipe. {ways[rightwards]}"],
            ),
            Choice(
                "Which of these could M be?",
                kinds[pump],
                {
                    kinds[not pump]: "Cross the step in the direction of the flow.",
                    "Either kind of machine.": "One adds total head, and the other takes it.",
                },
                [f"Along the flow, the total head {'rises' if pump else 'falls'} at M."],
            ),
            Choice(
                "What becomes of the head that is lost along the pipe?",
                "It warms the water slightly.",
                {
                    "It is taken from the water's speed.": "One flow in one bore has one speed.",
                    "It is work done on the pipe's wall.": "The wall does not move, so the shear "
                    "on it does no work.",
                },
                ["Viscosity turns it into internal energy, which the insulation keeps in."],
            ),
        ],
        sketch=s,
        minutes=4,
    )


@drill
def pump_test(d: Draw) -> Problem:
    """A pump's head from its gauges."""
    flow = d.pick("30..60 by 5 L/s", "1..2.2 by 0.2 ft³/s")
    inlet = d.pick("150..200 by 25 mm", "6..8 by 1 in")
    outlet = d.pick("80..100 by 10 mm", "3..4 by 0.5 in")
    vacuum = d.pick("15..45 by 5 kPa", "2..6 by 1 psi")
    delivery = d.pick("100..220 by 10 kPa", "15..32 by 1 psi")
    rise = d.pick("0.6..1.2 by 0.1 m", "2..4 by 0.5 ft")
    v1, v2 = (flow / (pi * size**2 / 4) for size in (inlet, outlet))
    weight = d.water * d.g
    pressure, kinetic = (delivery + vacuum) / weight, (v2**2 - v1**2) / (2 * d.g)
    head = pressure + kinetic + rise

    s = Sketch("A pump, with a gauge on its wide inlet and another on its higher, narrow outlet.")
    s.pipe((0, 0), (150, 0), bore=26)
    s.pipe((150, 0), (150, 75), (290, 75), bore=14)
    s.circle((150, 0), 24, fill="air")
    s.label((150, 0), "P")
    s.gauge((55, 15), f"{vacuum} vacuum")
    s.gauge((230, 84), delivery)
    s.note((55, -15), (55, -28), inlet)
    s.note((215, 66), (215, 52), outlet)
    s.arrow((-65, 0), (-6, 0), flow, "below")
    s.line((178, 0), (310, 0), style="dashed")
    s.dimension((292, 0), (292, 75), rise, offset=-12)
    return Problem(
        f"A pump on test passes {flow} of water. The gauge at its {inlet} inlet shows {vacuum} of "
        f"vacuum. The gauge at its {outlet} outlet, {rise} higher, shows {delivery}. Each "
        "reading is the pressure on the pipe's axis there. With α = 1, what head does the pump "
        "add?",
        head,
        d.unit("m"),
        working=[
            "The pump's head is the rise in total head, h_p = H_2 − H_1, which has three parts.",
            f"A vacuum is negative, so (p_2 − p_1)/ρg = {d.show(delivery + vacuum, 'Pa')} / "
            f"{d.show(weight, 'N/m³')} = {d.show(pressure, 'm')}.",
            f"V = Q/A gives {d.show(v1, 'm/s')} and {d.show(v2, 'm/s')}, so "
            f"(V_2² − V_1²)/2g = {d.show(kinetic, 'm')}.",
            f"With z_2 − z_1 = {rise}, h_p = {d.show(head, 'm')}.",
        ],
        mistakes={
            "The gauges show only pressure. Total head has two more parts.": pressure,
            "The outlet is narrower, so the pump adds velocity head too.": head - kinetic,
            "The outlet is higher than the inlet.": head - rise,
            "A vacuum is a negative gauge pressure.": head - 2 * vacuum / weight,
        },
        sketch=s,
        minutes=7,
        marks=4,
    )


@drill
def pressure_tank(d: Draw) -> Problem:
    """The loss in a hose."""
    air = d.pick("150..300 by 10 kPa", "22..44 by 2 psi")
    lift = d.pick("3..9 by 0.5 m", "10..30 by 2 ft")
    speed = d.pick("6..12 by 0.5 m/s", "20..40 by 2 ft/s")
    sg = d.pick("0.75..0.9 by 0.05")
    start, kinetic = air / (sg * d.water * d.g), speed**2 / (2 * d.g)
    loss = start - lift - kinetic
    d.require(loss > start / 5)

    s = Sketch("Air in a closed tank drives fuel up a hose, which ends in a free jet.")
    s.tank((0, 0), (120, 100), level=60, closed=True, fluid="oil")
    s.pipe((120, 14), (165, 14), (215, 140), (265, 140), bore=10, fluid="oil")
    s.gauge((45, 102), air)
    s.label((40, 80), "air")
    s.label((60, 28), f"SG {sg}")
    s.arrow((272, 140), (325, 140), speed)
    s.line((124, 60), (262, 60), style="dashed")
    s.dimension((250, 60), (250, 140), lift)
    return Problem(
        f"Air at {air} gauge drives fuel of specific gravity {sg} out of a large closed tank, "
        f"through a hose. It leaves as a free jet at {speed}, {lift} above the surface in the "
        "tank. With α = 1, what head is lost on the way, as a height of fuel?",
        loss,
        d.unit("m"),
        working=[
            "Put section 1 and the datum on the surface in the tank, and section 2 in the jet.",
            f"H_1 = p_1/ρg = {d.show(air, 'Pa')} / {d.show(sg * d.water * d.g, 'N/m³')} = "
            f"{d.show(start, 'm')}.",
            f"The jet has no pressure head, so H_2 = V²/2g + z = {d.show(kinetic, 'm')} + {lift}.",
            f"h_L = H_1 − H_2 = {d.show(loss, 'm')}.",
        ],
        mistakes={
            "The jet still has its velocity head, so that is not yet lost.": loss + kinetic,
            "The climb is stored as elevation, and is not lost.": loss + lift,
            "The pressure head needs the fuel's density, not water's.": loss - (1 - sg) * start,
        },
        sketch=s,
        minutes=5,
        tolerance=0.015,  # the loss is a small difference of large heads
    )


@drill
def blunt_profile(d: Draw) -> Problem:
    """The kinetic energy of a profile."""
    bore = d.pick("40..100 by 10 mm", "1.5..4 by 0.5 in")
    peak = d.pick("1.5..3 by 0.25 m/s", "5..10 by 0.5 ft/s")
    n = d.choose(3, 4, 6, 8)
    power = "⁰¹²³⁴⁵⁶⁷⁸"[n]
    mean = peak * n / (n + 2)
    cubes = 1 - 6 / (n + 2) + 6 / (2 * n + 2) - 2 / (3 * n + 2)
    alpha = cubes * (peak / mean) ** 3
    head = alpha * mean**2 / (2 * d.g)

    s = Sketch("A round pipe, with a blunt profile of velocity that peaks on the axis.")
    s.pipe((0, 0), (280, 0), bore=90, fluid="oil")
    profile = s.trace(lambda r: (40 + 100 * (1 - abs(r) ** n), 45 * r), -1, 1)
    s.line(*profile, (40, -45), style="flow")
    s.arrow((40, 0), (140, 0), f"U = {peak}", "tip")
    s.dimension((282, -45), (282, 45), bore, offset=-12)
    return Problem(
        f"Near the inlet of a round pipe of bore {bore}, the velocity of an oil is fitted by "
        f"u = U(1 − (r/R){power}). Here r is the distance from the axis, R is the pipe's radius "
        f"and U = {peak}.",
        parts=[
            Part(
                "What is the mean velocity?",
                mean,
                d.unit("m/s"),
                [
                    f"With s = r/R, add up rings: V = U ∫(1 − s{power}) 2s ds from 0 to 1.",
                    f"V = U(1 − 2/{n + 2}) = {d.show(mean, 'm/s')}.",
                ],
                {
                    "Weight each ring by its area, 2πr dr.": peak * n / (n + 1),
                    "The mean is half the peak only for a parabola.": peak / 2,
                },
            ),
            Part(
                "What is the kinetic-energy factor α?",
                lambda a: cubes * (peak / a) ** 3,
                "",
                [
                    f"α = (U/V)³ ∫(1 − s{power})³ 2s ds. Expand the cube.",
                    f"The integral is 1 − 6/{n + 2} + 6/{2 * n + 2} − 2/{3 * n + 2} = "
                    f"{d.show(cubes)}, so α = {d.show(alpha)}.",
                ],
                {
                    "The flow of energy goes as u³, not as u².": (n + 2) / (n + 1),
                    "Divide u by the mean velocity, not by the peak.": cubes,
                },
                marks=4,
            ),
            Part(
                "What kinetic head does the section carry, allowing for its profile?",
                lambda a, b: b * a**2 / (2 * d.g),
                d.unit("mm"),
                [f"αV²/2g = {d.show(head, 'm')} = {d.show(head, 'mm')}."],
                {
                    "The profile multiplies V²/2g by α.": lambda a: a**2 / (2 * d.g),
                    "α goes with the mean velocity, not the peak.": lambda b: b * peak**2 / 2 / d.g,
                },
                marks=1,
            ),
        ],
        sketch=s,
        minutes=11,
    )


@drill
def throttled_line(d: Draw) -> Problem:
    """A valve between two tanks."""
    fall = d.pick("4..10 by 0.5 m", "14..32 by 2 ft")
    bore = d.pick("100..250 by 25 mm", "4..10 by 1 in")
    k, share = d.pick("8..16 by 1"), d.pick("40..70 by 5 %")
    area, weight = pi * bore**2 / 4, d.water * d.g
    speed = sqrt(2 * d.g * fall / (k + 1))
    flow, loss = speed * area, fall * (1 - share**2)
    power = weight * share * flow * loss

    s = Sketch("A pipe with a valve joins two open tanks whose surfaces differ in height.")
    s.tank((0, 0), (80, 140), level=125)
    s.tank((260, 0), (340, 70), level=55)
    s.pipe((80, 18), (260, 18))
    s.valve((205, 18))
    s.note((130, 26), (130, 42), bore)
    s.line((84, 125), (290, 125), style="dashed")
    s.dimension((282, 55), (282, 125), fall)
    return Problem(
        f"Water runs steadily through a pipe of bore {bore} between two large open tanks, whose "
        f"surfaces differ by {fall}. The pipe and its inlet lose {k} velocity heads at any flow. "
        "That does not include the exit, which is under water. A valve in the pipe loses nothing "
        "when it is wide open. Take α = 1.",
        parts=[
            Part(
                "What is the flow with the valve wide open?",
                flow,
                d.unit("L/s"),
                [
                    f"From surface to surface the whole fall is lost: {fall} = ({k} + 1)V²/2g.",
                    f"V = {d.show(speed, 'm/s')}, so Q = VπD²/4 = {d.show(flow, 'L/s')}.",
                ],
                {
                    "The exit loses one more velocity head.": flow * sqrt((k + 1) / k),
                    "That is the flow with no loss in the pipe.": flow * sqrt(k + 1),
                },
                marks=3,
            ),
            Part(
                f"The valve is partly closed, so that {share} of that flow passes. What head is "
                "lost in the valve?",
                loss,
                d.unit("m"),
                [
                    f"The other losses go as Q², and fall to {d.show(share)}² × {fall}.",
                    f"The valve takes the rest of the fall, which is {d.show(loss, 'm')}.",
                ],
                {
                    "The other losses go as Q², not as Q.": fall * (1 - share),
                    "That is what the pipe and its exit still lose.": fall - loss,
                },
            ),
            Part(
                "What power does the valve then turn into heat?",
                lambda a, b: weight * share * a * b,
                d.unit("kW"),
                [
                    f"The flow is now {d.show(share * flow, 'm³/s')}.",
                    f"P = ρgQh_L = {d.show(power, 'kW')}.",
                ],
                {"Use the reduced flow.": lambda a, b: weight * a * b},
            ),
        ],
        sketch=s,
        minutes=9,
    )


@drill
def pumped_storage(d: Draw) -> Problem:
    """Storing energy in a lake."""
    lift = d.pick("80..160 by 10 m", "260..520 by 20 ft")
    below = d.pick("8..16 by 1 m", "26..52 by 2 ft")
    bore = d.pick("1.2..1.6 by 0.1 m", "4..5.5 by 0.5 ft")
    up = d.pick("3..5 by 0.5 m³/s", "100..180 by 10 ft³/s")
    down = d.pick("6..8 by 0.5 m³/s", "210..280 by 10 ft³/s")
    k = d.pick("10..18 by 1")
    pump, turbine = d.pick("82..88 by 1 %"), d.pick("88..92 by 1 %")
    area, weight = pi * bore**2 / 4, d.water * d.g
    slow, fast = ((flow / area) ** 2 / (2 * d.g) for flow in (up, down))
    d.require(0.06 < k * fast / lift < 0.2)
    added, taken = lift + k * slow, lift - k * fast
    spent, earned = weight * up * added / pump, turbine * weight * down * taken
    inlet = lift + below - (k + 1) * fast
    trip = earned / down / (spent / up)

    s = Sketch("A pipe joins an upper lake to a machine M, which lies below a lower lake's level.")
    s.tank((0, 120), (90, 175), level=162)
    s.tank((260, -20), (350, 65), level=52)
    s.pipe((90, 133), (110, 133), (170, 0), (216, 0))
    s.pipe((240, 0), (260, 0))
    s.pump((228, 0), "M")
    s.point((195, 0))
    s.label((195, -8), "B", "below")
    s.note((132, 66), (108, 66), bore)
    s.line((94, 162), (372, 162), style="dashed")
    s.dimension((352, 52), (352, 162), lift, offset=-14)
    s.line((246, 0), (352, 0), style="dashed")
    s.dimension((352, 0), (352, 52), below, offset=-14)
    return Problem(
        f"Two large lakes differ in level by {lift}. By night a machine M pumps {up} from the "
        f"lower to the upper, at an efficiency of {pump}. By day it runs as a turbine on {down}, "
        f"at {turbine}. M lies {below} below the lower surface. A pipe of bore {bore} joins it to "
        "the upper lake, and B is a section of that pipe next to M, at the same height. Between B "
        f"and the upper lake's surface the water loses {k} velocity heads in all, whichever way it "
        "flows. Neglect every other loss outside M, and take α = 1.",
        parts=[
            Part(
                "What shaft power does pumping take?",
                spent,
                d.unit("MW"),
                [
                    f"V = {d.show(up / area, 'm/s')}, so h_L = KV²/2g = {d.show(k * slow, 'm')}.",
                    f"From surface to surface, h_p = {lift} + h_L = {d.show(added, 'm')}.",
                    f"P = ρgQh_p/η = {d.show(spent, 'MW')}.",
                ],
                {
                    "The pump must make good the pipe's loss too.": spent * lift / added,
                    "A pump's shaft needs more than the water gets: divide by η.": spent * pump**2,
                },
                marks=3,
            ),
            Part(
                "What shaft power does the turbine deliver?",
                earned,
                d.unit("MW"),
                [
                    f"Now V = {d.show(down / area, 'm/s')}, and h_L = {d.show(k * fast, 'm')}.",
                    f"h_t = {lift} − h_L = {d.show(taken, 'm')}.",
                    f"P = ηρgQh_t = {d.show(earned, 'MW')}.",
                ],
                {
                    "Take the loss off the fall: do not add it.": earned
                    * (lift + k * fast)
                    / taken,
                    "The pipe takes some of the fall.": earned * lift / taken,
                    "A turbine's shaft gets less than the water gives.": earned / turbine**2,
                },
                marks=3,
            ),
            Part(
                "All the water pumped up comes down again. What percentage of the shaft energy "
                "spent is got back?",
                lambda a, b: b / down / (a / up),
                "%",
                [
                    "For each unit of volume, the energy is P/Q.",
                    f"(P_t/Q_t)/(P_p/Q_p) = {d.show(trip, '%')}.",
                ],
                {
                    "The turbine runs for less time than the pump does.": lambda a, b: b / a,
                    "The pipe takes its share in both directions too.": pump * turbine,
                },
                marks=3,
            ),
            Part(
                "What is the gauge pressure at B by day?",
                weight * inlet,
                d.unit("kPa"),
                [
                    f"With the datum at B, the upper lake has H = {d.show(lift + below, 'm')}.",
                    f"p_B/ρg = H − h_L − V²/2g = {d.show(inlet, 'm')}, so p_B = "
                    f"{d.show(weight * inlet, 'kPa')}.",
                ],
                {
                    "B is below the lower lake, so keep to one datum.": weight * (inlet - below),
                    "By day the loss lowers the pressure at B.": weight * (inlet + 2 * k * fast),
                },
                marks=3,
            ),
            Choice(
                "Why is M set so low?",
                "To keep its low-pressure side from boiling.",
                {
                    "To give the turbine more head.": "The pressure rises equally on both sides.",
                    "To give the pump less to lift.": "The lift is from surface to surface.",
                },
                ["M's height is in neither h_p nor h_t. Lowering M raises the pressure in it."],
            ),
        ],
        sketch=s,
        minutes=20,
    )
