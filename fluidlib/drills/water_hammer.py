"""Drills for lesson 14."""

from math import pi, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Sudden closure, within 2L/c": "Δp = ρcΔV,  ΔH = cΔV/g",
    "Peak of a slower, even fall in V": "Δp = 2ρLV/t_c",
    "Wave speed": "c = 1/√(ρ(1/K_b + D/(Ee)))",
    "Hoop stress": "σ_h = pD/(2e)",
    "Surge tank, without friction": "T = 2π√(LA_s/(gA)),  z_max = V√(LA/(gA_s))",
}


def _main(flow: object, length: object = None) -> Sketch:
    """A level main from a reservoir, whose surface is at 90, to a valve at (300, 20)."""
    s = Sketch("A level main runs from a reservoir to a valve at its far end.")
    s.tank((0, 0), (60, 100), level=90)
    s.pipe((60, 20), (320, 20), bore=14)
    s.valve((300, 20))
    s.arrow((90, 38), (150, 38), flow)
    if length is not None:
        s.dimension((60, 0), (300, 0), length, offset=-12)
    return s


@drill
def part_closure(d: Draw) -> Problem:
    """A valve that jumps part of the way."""
    before = d.pick("1.6..2.8 by 0.2 m/s", "5.5..9 by 0.5 ft/s")
    after = d.pick("0.8..1.8 by 0.2 m/s", "2.5..6 by 0.5 ft/s")
    wave = d.pick("900..1300 by 50 m/s", "3000..4200 by 100 ft/s")
    d.require(0.3 < before - after < 1.3)
    answer = d.water * wave * (before - after)
    return Problem(
        f"A valve moves suddenly, and cuts the velocity in a water main from {before} to {after}. "
        f"Waves travel at {wave}. By how much does the pressure jump just upstream of the valve?",
        answer,
        d.unit("kPa"),
        working=[
            f"Δp = ρcΔV = {d.water} × {wave} × {d.show(before - after, 'm/s')} = "
            f"{d.show(answer, 'kPa')}."
        ],
        mistakes={
            "Only part of the velocity is removed.": d.water * wave * before,
            "Use the change in velocity, not what is left.": d.water * wave * after,
            "Bernoulli's equation does not hold across a wave.": d.water
            * (before**2 - after**2)
            / 2,
        },
        sketch=_main(f"{before},\nthen {after}"),
        minutes=2,
        marks=2,
    )


@drill
def what_softens_it(d: Draw) -> Problem:
    """What changes the blow."""
    change, right, why = d.choose(
        ("The pipe is twice as long", 0, "The closure is still sudden, and ρcV has no L in it."),
        ("The valve takes half as long to shut", 0, "Any closure within 2L/c gives all of ρcV."),
        ("The pipe is of a much softer plastic", 1, "A wall that gives lowers c, and so ρcV."),
        ("The pipe's wall is much thicker", 2, "A stiffer wall raises c, and so ρcV."),
    )
    effects = ["It is the same.", "It is smaller.", "It is greater."]
    return Problem(
        "A valve at the end of a long steel main from a reservoir shuts in a tenth of the "
        "round-trip time, 2L/c. Neglect friction. The water never boils.",
        parts=[
            Choice(
                f"One thing is changed. {change}, with the same bore and velocity. How does the "
                "peak surge compare?",
                effects[right],
                {effect: why for effect in effects if effect != effects[right]},
                [why],
            ),
            Choice(
                "The first front reaches the reservoir. What does the water there do next?",
                "It flows back into the reservoir.",
                {
                    "It stays at rest.": "Its head is above the reservoir's, so it cannot.",
                    "It flows towards the valve again.": "That comes a round trip later.",
                },
                [
                    "The compressed water is at a higher head than the reservoir, and unloads "
                    "into it."
                ],
            ),
            Choice(
                "About how long after the valve shuts does the pressure at the valve first fall "
                "below its steady value?",
                "One round trip.",
                {
                    "Half a round trip.": "The front has only just reached the reservoir.",
                    "Two round trips.": "That is a whole cycle, when the pressure rises again.",
                },
                ["After 2L/c the whole column is moving away from the valve, and must be stopped."],
            ),
        ],
        sketch=_main("V", "L"),
        minutes=3,
    )


@drill
def logger(d: Draw) -> Problem:
    """What the logger saw."""
    length = d.pick("600..2400 by 100 m", "2000..8000 by 500 ft")
    period = d.pick("2..9 by 0.2 s")
    steady = d.pick("1200..2000 by 100 kPa", "170..290 by 10 psi")
    peak = d.pick("1800..3800 by 100 kPa", "260..550 by 10 psi")
    wave, rise = 4 * length / period, peak - steady
    d.require(900 < wave < 1400 and 0.4 * steady < rise < steady)
    speed = rise / (d.water * wave)

    s = _main("V = ?", length)
    s.gauge((270, 29), f"jump: {steady} to {peak}\nperiod: {period}")
    return Problem(
        f"A valve slams shut at the end of a water main, {length} from its reservoir. A logger at "
        f"the valve jumps from {steady} to {peak}, and its trace then repeats every {period}. "
        "Neglecting friction, how fast was the water running?",
        speed,
        d.unit("m/s"),
        working=[
            f"One cycle is four journeys, so c = 4L/T = {d.show(wave, 'm/s')}.",
            f"The surge is the jump alone: Δp = {d.show(rise, 'Pa')}.",
            f"V = Δp/ρc = {d.show(speed, 'm/s')}, with ρ = {d.water}.",
        ],
        mistakes={
            "After 2L/c the pressure is low. It takes two round trips to repeat.": 2 * speed,
            "The wave travels the pipe four times in a cycle, not once.": 4 * speed,
            "The surge comes on top of the steady pressure.": speed * peak / rise,
        },
        sketch=s,
        minutes=5,
        marks=3,
    )


@drill
def downsurge(d: Draw) -> Problem:
    """The most flow that will not part the column."""
    bore = d.pick("150..500 by 50 mm", "6..20 by 2 in")
    wave = d.pick("900..1300 by 50 m/s", "3000..4200 by 100 ft/s")
    steady = d.pick("200..700 by 50 kPa", "30..100 by 5 psi")
    vapour = d.pick("2.3 kPa", "0.34 psi")
    room = steady + d.atmosphere - vapour
    speed = room / (d.water * wave)
    flow = speed * pi * bore**2 / 4

    s = _main("Q = ?")
    s.gauge((250, 29), steady)
    s.label((180, 8), f"{bore} bore, c = {wave}", "below")
    return Problem(
        f"A level water main of {bore} bore runs from a reservoir, at a gauge pressure of "
        f"{steady}. Waves travel at {wave}. The atmosphere is at {d.atmosphere}, and the vapour "
        f"pressure is {vapour} absolute. Neglecting friction, what is the largest flow that a "
        "valve at the main's end can stop instantly without the water boiling afterwards?",
        flow,
        d.unit("L/s"),
        working=[
            "After 2L/c the pressure falls as far below the steady value as it first rose: ρcV.",
            f"It has room to fall by p + p_atm − p_v = {d.show(room, 'Pa')}.",
            f"So V = {d.show(speed, 'm/s')} at most, and Q = VA = {d.show(flow, 'L/s')}.",
        ],
        mistakes={
            "Vapour pressure is absolute, so the atmosphere adds to the room.": flow
            * (steady - vapour)
            / room,
            "The swing of 2ρcV starts from the peak, not from the steady pressure.": flow / 2,
            "The area is πD²/4.": 4 * flow,
        },
        sketch=s,
        minutes=6,
        marks=4,
    )


@drill
def gauge_on_the_way(d: Draw) -> Problem:
    """Following the fronts."""
    length = d.pick("1200..3000 by 200 m", "4000..10000 by 500 ft")
    distance = d.pick("200..1000 by 100 m", "500..3500 by 500 ft")
    wave = d.pick("1000..1300 by 50 m/s", "3200..4200 by 200 ft/s")
    level = d.pick("160..260 by 20 m", "500..850 by 50 ft")
    speed = d.pick("0.6..1.2 by 0.1 m/s", "2..4 by 0.5 ft/s")
    surge, lasts = wave * speed / d.g, 2 * (length - distance) / wave
    d.require(distance < 0.45 * length and surge < 0.65 * level)

    s = _main(speed, length)
    s.gauge((225, 29), "G")
    s.dimension((225, 29), (300, 29), "", offset=8)
    s.label((268, 40), distance, "above")
    s.line((0, 20), (60, 20), style="dashed")
    s.dimension((0, 20), (0, 90), level, offset=14)
    return Problem(
        f"A level main, {length} long, lies {level} below its reservoir's surface and carries "
        f"water at {speed}. The valve at its end shuts instantly at t = 0. Waves travel at "
        f"{wave}. A gauge G is {distance} from the valve. Neglect friction and velocity heads.",
        parts=[
            Part(
                "For how long does the first high pressure last at G?",
                lasts,
                "s",
                [
                    f"The front passes G at {d.show(distance / wave, 's')}. It goes on to the "
                    "reservoir, and relief comes back.",
                    f"That takes 2 × {d.show(length - distance, 'm')} / {wave} = "
                    f"{d.show(lasts, 's')}.",
                ],
                {
                    "Only the valve has to wait the whole 2L/c.": 2 * length / wave,
                    "Relief comes from the reservoir, not from the valve.": 2 * distance / wave,
                },
            ),
            Part(
                "At what time t does the pressure at G first fall below its steady value?",
                lambda a: a + 3 * distance / wave,
                "s",
                [
                    f"Relief passes G at {d.show(lasts + distance / wave, 's')}, and only restores "
                    "the steady head. The downsurge starts when it reaches the valve.",
                    f"To the valve and back takes {d.show(2 * distance / wave, 's')} more, so t = "
                    f"{d.show(lasts + 3 * distance / wave, 's')}.",
                ],
                {
                    "That front only restores the reservoir's head.": lambda a: a + distance / wave,
                    "That is when the downsurge leaves the valve.": 2 * length / wave,
                },
                marks=3,
            ),
            Part(
                "What is the lowest gauge pressure head at G?",
                level - surge,
                d.unit("m"),
                [
                    f"The head swings by cV/g = {d.show(surge, 'm')} each way about {level}.",
                    f"The lowest is {d.show(level - surge, 'm')}, well clear of boiling.",
                ],
                {
                    "That is the highest.": level + surge,
                    "The fall of 2cV/g starts from the peak.": level - 2 * surge,
                },
            ),
        ],
        sketch=s,
        minutes=9,
    )


@drill
def surge_shaft(d: Draw) -> Problem:
    """The swing of a surge tank."""
    length = d.pick("1000..3000 by 250 m", "3000..10000 by 1000 ft")
    bore = d.pick("2..3.5 by 0.5 m", "7..12 by 1 ft")
    flow = d.pick("6..20 by 2 m³/s", "200..700 by 50 ft³/s")
    shaft = d.pick("6..12 by 1 m", "20..40 by 2 ft")
    speed, areas = 4 * flow / (pi * bore**2), (shaft / bore) ** 2
    d.require(1.2 < speed < 3 and areas > 5)
    period = 2 * pi * sqrt(length * areas / d.g)
    height = speed * sqrt(length / (d.g * areas))
    d.require(height < 15)

    s = _main(flow)
    s.alt = "A tunnel runs from a reservoir to a valve, with an open shaft just before the valve."
    s.tank((232, 28), (272, 130), level=90)
    s.pipe((252, 20), (252, 30), bore=36)
    s.line((64, 90), (228, 90), style="dashed")
    s.dimension((232, 130), (272, 130), shaft, offset=10)
    s.dimension((60, 0), (252, 0), f"{length} of {bore} bore", offset=-12)
    return Problem(
        f"A tunnel {length} long and {bore} in diameter brings {flow} from a reservoir to a "
        f"turbine. At its lower end is an open surge shaft, {shaft} in diameter. The turbine's "
        "valve shuts suddenly at t = 0. Treat the water in the tunnel as a rigid column. Neglect "
        "friction, velocity heads and the inertia of the water in the shaft.",
        parts=[
            Part(
                "What is the period of the swing?",
                period,
                "s",
                [f"A_s/A = {d.show(areas)}, so T = 2π√(LA_s/(gA)) = {d.show(period, 's')}."],
                {
                    "The ratio of areas is upside down.": period / areas,
                    "Use the ratio of areas, not of diameters.": period / areas**0.25,
                },
            ),
            Part(
                "How far above the reservoir's surface does the level in the shaft rise?",
                height,
                d.unit("m"),
                [
                    f"In the tunnel V = {d.show(speed, 'm/s')}.",
                    f"z_max = V√(LA/(gA_s)) = {d.show(height, 'm')}.",
                ],
                {
                    "V is the tunnel's velocity, not the shaft's.": height / areas,
                    "That is the whole swing, from highest to lowest.": 2 * height,
                },
            ),
            Part(
                "At what time t is the level first at its lowest?",
                lambda a: 0.75 * a,
                "s",
                [
                    "The level starts at the reservoir's and rises, so z = z_max sin(2πt/T).",
                    f"It is lowest at 3T/4 = {d.show(0.75 * period, 's')}.",
                ],
                {
                    "That is when it is highest.": lambda a: a / 4,
                    "It is then only passing the reservoir's level.": lambda a: a / 2,
                },
            ),
        ],
        sketch=s,
        minutes=8,
    )


@drill
def penstock(d: Draw) -> Problem:
    """How fast may the valve shut?"""
    length = d.pick("1200..2400 by 200 m", "4000..8000 by 500 ft")
    bore = d.pick("500..900 by 100 mm", "20..36 by 4 in")
    wall = d.pick("8..14 by 1 mm", "0.3..0.55 by 0.05 in")
    speed = d.pick("1.5..2.5 by 0.25 m/s", "5..8 by 0.5 ft/s")
    steady = d.pick("2400..3400 by 200 kPa", "350..500 by 25 psi")
    bulk, steel = d.pick("2.2 GPa", "320000 psi"), d.pick("206 GPa", "3e7 psi")
    quick = d.pick("1.5..3 by 0.5 s")
    allowed = d.pick("120..150 by 10 MPa", "17000..22000 by 1000 psi")
    wave = 1 / sqrt(d.water * (1 / bulk + bore / (steel * wall)))
    surge, hoop = d.water * wave * speed, bore / (2 * wall)
    room, momentum = allowed / hoop - steady, d.water * length * speed
    d.require(1.1 * length / wave < quick < 1.8 * length / wave)
    d.require(surge < 0.9 * steady and 0.35 * surge < room < 0.7 * surge)

    s = Sketch("A penstock drops from a reservoir, then runs level to a gauge and a valve.")
    s.tank((0, 90), (60, 140), level=130)
    s.pipe((60, 103), (75, 103), (95, 0), (345, 0))
    s.valve((325, 0))
    s.gauge((285, 8), steady)
    s.arrow((140, 18), (200, 18), speed)
    s.label((200, -10), f"{length} long, {bore} bore, {wall} wall", "below")
    return Problem(
        f"A steel penstock is {length} long, with a bore of {bore} and a wall {wall} thick. It "
        f"brings water at {speed} from a reservoir to a valve, where the steady gauge pressure is "
        f"{steady}. The water has K_b = {bulk}, and the steel E = {steel}. Neglect friction and "
        "Poisson's ratio, and use the bore in the formulas for a thin wall.",
        parts=[
            Part(
                "How fast do pressure waves travel?",
                wave,
                d.unit("m/s"),
                [
                    f"The wall's give over the water's is K_b D/(Ee) = "
                    f"{d.show(bulk * bore / (steel * wall))}.",
                    f"c = √(K_b/ρ) / √(1 + that), with K_b = {d.show(bulk, 'Pa')}: "
                    f"{d.show(wave, 'm/s')}.",
                ],
                {"That is for a rigid pipe. The wall stretches too.": sqrt(bulk / d.water)},
                marks=3,
            ),
            Part(
                f"The valve brings the velocity evenly to zero in {quick}. What is the peak rise "
                "in pressure at the valve?",
                lambda a: d.water * a * speed,
                d.unit("kPa"),
                [
                    f"2L/c = {d.show(2 * length / wave, 's')} is longer, so the closure is sudden.",
                    f"Δp = ρcV = {d.show(surge, 'kPa')}.",
                ],
                {
                    "2ρLV/t_c needs a closure longer than 2L/c.": 2 * momentum / quick,
                    "A rigid column gives a mean, not the peak.": momentum / quick,
                },
                marks=3,
            ),
            Part(
                "What is the greatest hoop stress at the valve in that closure?",
                lambda b: (steady + b) * hoop,
                d.unit("MPa"),
                [
                    f"The surge adds to the steady pressure: p = {d.show(steady + surge, 'kPa')}.",
                    f"σ_h = pD/(2e) = {d.show((steady + surge) * hoop, 'MPa')}.",
                ],
                {
                    "The wall carries the steady pressure too.": lambda b: b * hoop,
                    "That is the axial stress.": lambda b: (steady + b) * hoop / 2,
                },
                marks=3,
            ),
            Part(
                f"The hoop stress at the valve may not pass {allowed}. What is the shortest time "
                "in which the velocity may be brought evenly to zero?",
                2 * momentum / room,
                "s",
                [
                    f"The wall allows p = 2eσ_h/D = {d.show(allowed / hoop, 'kPa')}, which leaves "
                    f"{d.show(room, 'kPa')} for the surge.",
                    "That is less than ρcV, so the closure must take longer than 2L/c.",
                    f"t_c = 2ρLV/Δp = {d.show(2 * momentum / room, 's')}.",
                ],
                {
                    "ρLV/t_c is the mean. The peak is twice that.": momentum / room,
                    "The steady pressure uses up most of the stress.": 2
                    * momentum
                    * hoop
                    / allowed,
                },
                marks=4,
                tolerance=0.02,
            ),
            Choice(
                "A real gate valve does little until the end of its travel. If it is wound shut "
                "steadily in that shortest time, how does its peak compare?",
                "It is higher than the even fall's.",
                {
                    "It is the same as the even fall's.": "The flow does not fall evenly.",
                    "It is lower than the even fall's.": "The flow is stopped in less time.",
                },
                [
                    "The peak depends on the most velocity that is removed within one round trip.",
                    "The gate removes most of it late in the stroke, faster than an even fall.",
                ],
            ),
        ],
        sketch=s,
        minutes=18,
    )
