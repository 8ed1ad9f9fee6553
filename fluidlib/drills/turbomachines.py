"""Drills for lesson 18."""

from math import atan, cos, exp, pi, sin, sqrt, tan

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Torque on the fluid": "T = ρQ(r_2 V_t2 − r_1 V_t1),  P = Tω",
    "Euler's head": "H = (U_2 V_t2 − U_1 V_t1)/g,  U = ωr",
    "Swirl at an impeller's rim": "V_t = sU − V_r/tan β,  V_r = Q/(πDb)",
    "Similar machines": "C_Q = Q/(ωD³),  C_H = gH/(ω²D²),  C_P = P/(ρω³D⁵)",
    "Specific speed": "N_s = ω√Q/(gH)^¾",
    "Pelton wheel": "P = ρQU(V − U)(1 − C_v cos θ), for buckets that turn the water through θ "
    "and leave it a fraction C_v of its relative speed",
    "Friction in a penstock": "h_f = f(L/D)V²/(2g)",
}


def _impeller(alt: str, sweep: float) -> Sketch:
    """Six blades that turn anticlockwise. Each trails by `sweep` degrees from eye to rim."""
    s = Sketch(alt)
    s.circle((0, 0), 85, fill="water", style="thin")
    s.circle((0, 0), 34, fill="air", style="thin")
    for tip in range(30, 390, 60):
        steps = (step / 12 for step in range(13))
        s.line(*(s.polar((0, 0), 85 * exp(-0.916 * f), tip + sweep * f) for f in steps))
    s.line(*s.arc((0, 0), 100, 150, 190), style="thin")
    s.arrow(s.polar((0, 0), 100, 190), s.polar((0, 0), 100, 198), style="thin")
    return s


@drill
def pump_shape(d: Draw) -> Problem:
    """A specific speed."""
    flow = d.pick("0.1..0.5 by 0.05 m³/s", "4..18 by 2 ft³/s")
    head = d.pick("12..40 by 2 m", "40..130 by 10 ft")
    omega = d.pick(*d.choose(("960 rpm", "880 rpm"), ("1450 rpm", "1170 rpm")))
    answer = omega * sqrt(flow) / (d.g * head) ** 0.75
    return Problem(
        f"A pump of one stage gives {flow} and {head} of head at {omega}, at its best efficiency. "
        "What is its dimensionless specific speed, with the shaft's speed in rad/s?",
        answer,
        d.unit(""),
        working=[
            f"ω = {d.show(omega, 'rad/s')}, and gH = {d.show(d.g * head, 'm²/s²')}.",
            f"N_s = ω√Q/(gH)^¾ = {d.show(answer)}.",
        ],
        mistakes={
            "Turn rpm into rad/s.": answer * 30 / pi,
            "That uses revolutions a second. Multiply by 2π.": answer / (2 * pi),
            "The pure number needs gH, not H.": answer * (32.2 if d.us else 9.81) ** 0.75,
        },
        minutes=3,
        marks=2,
    )


@drill
def reading_an_impeller(d: Draw) -> Problem:
    """What an impeller's shape says."""
    slopes = {"trail behind": "It falls.", "lean ahead of": "It rises.", "": "It stays the same."}
    lean, sweep = d.choose(("trail behind", 90), ("lean ahead of", -60))
    rule = "V_t = U − V_r/tan β, and tan β is positive for backward blades, negative for forward."

    s = _impeller(f"An impeller turns anticlockwise. Its blades' tips {lean} their roots.", sweep)
    s.label((-104, 0), "turns", "left")
    return Problem(
        f"The tips of an impeller's blades {lean} their roots as it turns at a fixed speed. Liquid "
        "enters with no swirl and follows the blades. Neglect all losses.",
        parts=[
            Choice(
                "The flow is increased. What does the head do?",
                slopes[lean],
                {option: rule for key, option in slopes.items() if key != lean},
                [rule, f"More flow means more V_r, and H = UV_t/g. {slopes[lean]}"],
            ),
            Choice(
                "A denser liquid is pumped, at the same volume flow. What changes?",
                "The power rises, and the head is the same.",
                {
                    "The head falls, and the power is the same.": "Euler's head holds no density.",
                    "The head and the power both rise.": "The pressure rises, but not the head.",
                    "Neither the head nor the power changes.": "More mass gets the same head.",
                },
                ["The velocity triangle is unchanged, and so is H. The power is ρgQH."],
            ),
            Choice(
                "Guide vanes now give the entering liquid a swirl in the direction of rotation, at "
                "the same flow. What does that do to the head?",
                "It lowers it.",
                {
                    "It raises it.": "The impeller is credited only with the swirl that it adds.",
                    "Nothing.": "Euler's equation has a term for the inlet too.",
                },
                ["H = (U_2 V_t2 − U_1 V_t1)/g. The rim's term is as it was, and V_t1 is positive."],
            ),
        ],
        sketch=s,
        minutes=4,
    )


@drill
def wheel_size(d: Draw) -> Problem:
    """A Pelton wheel to suit its generator."""
    head = d.pick("150..700 by 50 m", "500..2300 by 200 ft")
    lost = d.pick("8..16 by 2 %")
    omega = d.pick(d.choose("500 rpm", "600 rpm", "750 rpm", "1000 rpm"))
    jet = sqrt(2 * d.g * head * (1 - lost))
    diameter = jet / omega

    s = Sketch("A penstock runs from a lake to a nozzle, whose jet strikes the foot of a wheel.")
    s.tank((0, 110), (70, 160), level=150)
    s.pipe((70, 120), (90, 120), (150, 0), (185, 0), (200, 0), bore=[12, 12, 12, 12, 5])
    s.jet((200, 0), (262, 0), bore=5)
    s.circle((270, 42), 34)
    for angle in range(0, 360, 30):
        s.circle(s.polar((270, 42), 42, angle), 7, style="thin")
    s.point((270, 42))
    s.label((270, 94), omega, "above")
    s.line((-20, 0), (138, 0), style="dashed")
    s.dimension((0, 0), (0, 150), head, offset=16)
    s.dimension((300, 0), (300, 84), "D", offset=-32)
    return Problem(
        f"A lake stands {head} above a nozzle, and the penstock loses {lost} of that head. The jet "
        f"drives a Pelton wheel whose generator must turn at {omega}. What diameter, measured to "
        "where the jet strikes, gives the most power? The nozzle loses nothing.",
        diameter,
        d.unit("m"),
        working=[
            f"The jet keeps a head of {d.show(head * (1 - lost), 'm')}, so V = √(2gH) = "
            f"{d.show(jet, 'm/s')}.",
            f"The buckets do best at half of that, U = {d.show(jet / 2, 'm/s')}.",
            f"With ω = {d.show(omega, 'rad/s')}, D = 2U/ω = {d.show(diameter, 'm')}.",
        ],
        mistakes={
            "That is the radius.": diameter / 2,
            "Buckets as fast as the jet feel no force at all.": 2 * diameter,
            "The penstock's loss slows the jet.": diameter / sqrt(1 - lost),
            "U = ωr needs the speed in rad/s, not in rpm.": diameter * pi / 30,
        },
        sketch=s,
        minutes=5,
        marks=3,
    )


@drill
def runner(d: Draw) -> Problem:
    """The power of a turbine's runner."""
    flow = d.pick("1..6 by 0.5 m³/s", "40..200 by 20 ft³/s")
    outer = d.pick("0.5..0.9 by 0.1 m", "1.5..3 by 0.25 ft")
    inner = d.pick("0.2..0.35 by 0.05 m", "0.6..1.2 by 0.2 ft")
    speed = d.pick("16..28 by 2 m/s", "50..90 by 5 ft/s")
    angle = d.pick("15..30 by 5 °")
    left = d.pick("2..5 by 0.5 m/s", "6..16 by 2 ft/s")
    omega = d.pick("200..360 by 20 rpm")
    brought, kept = outer * speed * cos(angle), inner * left
    torque = d.water * flow * (brought - kept)
    d.require(0.6 < omega * outer / speed < 1.3)

    s = Sketch("Water enters a runner's rim at an angle to the tangent, and leaves further in.")
    s.circle((0, 0), 90, fill="water")
    s.circle((0, 0), 40, fill="air")
    s.line((0, 90), (115, 90), style="dashed")
    s.arrow(s.polar((0, 90), 115, 26), (0, 90), speed, "tail")
    s.angle((0, 90), 0, 26, angle, 66)
    s.arrow((0, 0), s.polar((0, 0), 90, -20), outer, "tip", "thin")
    s.arrow((0, 0), s.polar((0, 0), 40, -90), inner, "tip", "thin")
    s.arrow((0, 43), (-38, 43))
    s.label((0, 49), f"swirl {left}", "above")
    s.line(*s.arc((0, 0), 104, 150, 190), style="thin")
    s.arrow(s.polar((0, 0), 104, 190), s.polar((0, 0), 104, 198), style="thin")
    s.label((-108, 0), omega, "left")
    return Problem(
        f"Guide vanes send {flow} of water into a turbine's runner at a radius of {outer}. Seen "
        f"from the ground, the water enters at {speed}, at {angle} to the tangent. It leaves at a "
        f"radius of {inner}, still with {left} of swirl in the same sense. The runner turns at "
        f"{omega}. What power does the water give the runner?",
        torque * omega,
        d.unit("kW"),
        working=[
            f"The swirl going in is {speed} × cos {angle} = {d.show(speed * cos(angle), 'm/s')}.",
            f"So rV_t falls from {d.show(brought, 'm²/s')} to {d.show(kept, 'm²/s')}.",
            f"The torque is {d.water} × {flow} times that fall, or {d.show(torque, 'N·m')}.",
            f"At ω = {d.show(omega, 'rad/s')}, P = Tω = {d.show(torque * omega, 'kW')}.",
        ],
        mistakes={
            "The water takes some angular momentum away with it.": d.water * flow * brought * omega,
            "Swirl that leaves in the same sense is lost to the runner, not gained.": (
                d.water * flow * (brought + kept) * omega
            ),
            "The angle is from the tangent, so the swirl takes its cosine.": (
                d.water * flow * (outer * speed * sin(angle) - kept) * omega
            ),
            "Power is torque times the speed in rad/s, not in rpm.": torque * omega * 30 / pi,
        },
        sketch=s,
        minutes=7,
        marks=4,
    )


@drill
def flue_fan(d: Draw) -> Problem:
    """A large fan from a small one's test."""
    small = d.pick("0.4..0.6 by 0.05 m", "16..24 by 2 in")
    fast = d.pick("1400..1800 by 100 rpm")
    cold = d.pick("1.2 kg/m³", "0.00233 slug/ft³")
    flow = d.state(d.choose(0.06, 0.07, 0.08) * fast * small**3, "m³/s", figures=2)
    rise = d.state(0.11 * cold * (fast * small) ** 2, "Pa", figures=2)
    efficiency = d.pick("70..82 by 2 %")
    large = d.pick("1.2..1.8 by 0.1 m", "48..72 by 6 in")
    slow = d.pick("600..900 by 50 rpm")
    hot = d.pick("0.7..0.9 by 0.05 kg/m³", "0.0014..0.0018 by 0.0001 slug/ft³")
    size, speed = large / small, slow / fast
    more, higher = flow * speed * size**3, rise * hot / cold * (speed * size) ** 2
    return Problem(
        f"A fan of diameter {small} is tested at {fast} in air of density {cold}. At its best "
        f"efficiency, {efficiency}, it passes {flow} and adds {rise} of total pressure. A copy, "
        f"scaled in every length to a diameter of {large}, will run at its best efficiency at "
        f"{slow} in flue gas of density {hot}. Neglect compressibility and the effect of Re.",
        parts=[
            Part(
                "What flow will the copy pass?",
                more,
                d.unit("m³/s"),
                [
                    f"Q/(ωD³) is the same, so Q = {flow} × {d.show(speed)} × {d.show(size)}³ = "
                    f"{d.show(more, 'm³/s')}."
                ],
                {
                    "The area gives D², and the rim's speed one more D.": more / size,
                    "The volume flow does not depend on the density.": more * hot / cold,
                },
            ),
            Part(
                "What total pressure will it add?",
                higher,
                d.unit("Pa"),
                [
                    "gH/(ω²D²) is the same, and Δp = ρgH.",
                    f"Δp = {rise} × {d.show(hot / cold)} × ({d.show(speed)} × {d.show(size)})² = "
                    f"{d.show(higher, 'Pa')}.",
                ],
                {
                    "The head is free of the density, but the pressure is not.": higher
                    * cold
                    / hot,
                    "The head goes as the square of the diameter too.": higher / size**2,
                },
                marks=3,
            ),
            Part(
                "What power will its shaft take?",
                lambda a, b: a * b / efficiency,
                d.unit("kW"),
                [
                    "Similar machines have the same efficiency.",
                    f"P = QΔp/η = {d.show(more * higher / efficiency, 'kW')}.",
                ],
                {
                    "That is what the gas gains. The shaft gives more.": lambda a, b: a * b,
                    "Divide by a fan's efficiency.": lambda a, b: a * b * efficiency,
                },
            ),
        ],
        minutes=9,
    )


@drill
def hardest_working_pipe(d: Draw) -> Problem:
    """The most that a penstock can give."""
    head = d.pick("90..240 by 15 m", "300..780 by 60 ft")
    length = d.pick("800..2000 by 200 m", "2500..6500 by 500 ft")
    bore = d.pick("200..400 by 50 mm", "8..16 by 2 in")
    f = d.pick("0.016..0.024 by 0.002")
    area, speed = pi * bore**2 / 4, sqrt(2 * d.g * head / 3 * bore / (f * length))
    flow, weight = speed * area, d.water * d.g
    d.require(speed < 5)

    s = Sketch("A long penstock runs from a lake down to a nozzle.")
    s.tank((0, 90), (70, 140), level=130)
    s.pipe((70, 100), (90, 100), (240, 0), (275, 0), (295, 0), bore=[12, 12, 12, 12, 5])
    s.jet((295, 0), (335, 0), bore=5)
    s.line((-20, 0), (220, 0), style="dashed")
    s.dimension((0, 0), (0, 130), head, offset=16)
    s.note((169, 56), (190, 80), f"{length} long,\n{bore} bore")
    return Problem(
        f"A lake stands {head} above a nozzle. The penstock is {length} long, with a bore of "
        f"{bore} and a constant Darcy friction factor of {f}. Neglect all other losses. The nozzle "
        "is opened until its jet carries the greatest possible power.",
        parts=[
            Part(
                "What head does friction then take?",
                head / 3,
                d.unit("m"),
                [
                    "With a loss kQ², the power ρg(HQ − kQ³) is greatest when kQ² = H/3.",
                    f"h_f = {d.show(head / 3, 'm')}.",
                ],
                {
                    "The loss goes as Q², not as Q.": head / 2,
                    "That is the head left for the jet.": 2 * head / 3,
                },
            ),
            Part(
                "What is the flow?",
                lambda a: area * sqrt(2 * d.g * a * bore / (f * length)),
                d.unit("m³/s"),
                [
                    f"h_f = f(L/D)V²/(2g) gives V = {d.show(speed, 'm/s')} in the pipe.",
                    f"Q = VπD²/4 = {d.show(flow, 'm³/s')}.",
                ],
                {"Friction takes only part of the head.": flow * sqrt(3)},
            ),
            Part(
                "What power does the jet carry?",
                lambda a, b: weight * b * (head - a),
                d.unit("kW"),
                [f"P = ρgQ(H − h_f) = {d.show(weight * flow * 2 * head / 3, 'kW')}."],
                {
                    "The jet gets only the head that friction leaves.": lambda b: weight * b * head,
                    "That is the power lost in the pipe.": lambda a, b: weight * b * a,
                },
            ),
        ],
        sketch=s,
        minutes=8,
    )


@drill
def impeller_on_test(d: Draw) -> Problem:
    """An impeller, from eye to rim."""
    omega = d.pick("1450 rpm", "1750 rpm")
    flow = d.pick("30..60 by 5 L/s", "500..1000 by 50 gpm")
    eye = d.pick("110..140 by 10 mm", "4..5 by 0.25 in")
    mouth = d.pick("32..40 by 2 mm", "1.3..1.6 by 0.1 in")
    rim = d.pick("260..340 by 20 mm", "10..13 by 0.5 in")
    width = d.pick("16..22 by 2 mm", "0.6..0.9 by 0.1 in")
    blade, slip = d.pick("22..34 by 2 °"), d.pick("0.78..0.84 by 0.02")
    root, entering = omega * eye / 2, flow / (pi * eye * mouth)
    tip, leaving = omega * rim / 2, flow / (pi * rim * width)
    swirl = slip * tip - leaving / tan(blade)
    head, torque = tip * swirl / d.g, d.water * flow * rim / 2 * swirl
    d.require(swirl > 0.45 * tip)
    measured = d.state(d.choose(0.8, 0.83, 0.86, 0.89) * head, "m")

    s = _impeller("An impeller with backward blades, which meet its rim at an angle.", 98)
    s.line((0, 85), (105, 85), style="dashed")
    s.line((0, 85), s.polar((0, 85), 100, 28), style="dashed")
    s.angle((0, 85), 0, 28, blade, 62)
    s.label((-104, 0), omega, "left")
    s.dimension((0, -34), (0, 34), eye, offset=-100)
    s.dimension((-85, 0), (85, 0), rim, offset=-100)
    return Problem(
        f"An impeller turns at {omega} and passes {flow} of water. Its blades start at a diameter "
        f"of {eye}, where they are {mouth} wide, and the water reaches them radially, with no "
        f"swirl. They end at a diameter of {rim}, where they are {width} wide and lie at {blade} "
        f"to the backward tangent. The swirl there is V_t = sU − V_r/tan β, with a slip factor s "
        f"of {slip}. Neglect the blades' thickness, and leakage.",
        parts=[
            Part(
                "At what angle to the backward tangent should the blades start, for the water to "
                "slide straight on to them?",
                atan(entering / root),
                "°",
                [
                    f"There U = ωD/2 = {d.show(root, 'm/s')}, and V_r = Q/(πDb) = "
                    f"{d.show(entering, 'm/s')}.",
                    "Seen from a blade, the water moves outwards at V_r and backwards at U.",
                    f"The angle is arctan(V_r/U) = {d.show(atan(entering / root), '°')}.",
                ],
                {
                    "That is the angle from the radius.": atan(root / entering),
                    "U = ωr takes the radius, not the diameter.": atan(entering / root / 2),
                },
                marks=3,
            ),
            Part(
                "What is the water's swirl as it leaves the rim?",
                swirl,
                d.unit("m/s"),
                [
                    f"There U = {d.show(tip, 'm/s')}, and V_r = {d.show(leaving, 'm/s')}.",
                    f"V_t = {slip} × U − V_r/tan {blade} = {d.show(swirl, 'm/s')}.",
                ],
                {
                    "Allow for slip.": swirl + (1 - slip) * tip,
                    "The angle is from the tangent: divide by tan β.": (
                        slip * tip - leaving * tan(blade)
                    ),
                },
                marks=3,
            ),
            Part(
                "What is Euler's head, with that swirl?",
                lambda b: tip * b / d.g,
                d.unit("m"),
                [f"No swirl enters, so H = UV_t/g = {d.show(head, 'm')}."],
                {"Euler's head has g, not 2g.": lambda b: tip * b / (2 * d.g)},
            ),
            Part(
                "What torque do the blades put on the water?",
                lambda b: d.water * flow * rim / 2 * b,
                d.unit("N·m"),
                [f"T = ρQrV_t = {d.show(torque, 'N·m')}."],
                {
                    "The lever is the radius.": lambda b: d.water * flow * rim * b,
                    "Use the water's swirl, not the blade's speed.": torque * tip / swirl,
                },
            ),
            Part(
                f"On test the pump delivers {measured} of head. How much of the power that the "
                "blades give the water is lost inside the pump?",
                lambda c: d.water * d.g * flow * (c - measured),
                d.unit("kW"),
                [
                    f"The head lost is {d.show(head - measured, 'm')}. Slip is no part of it, "
                    "since slip lowers the torque too.",
                    f"ρgQ times that is {d.show(d.water * d.g * flow * (head - measured), 'kW')}.",
                ],
                {
                    "That is the power delivered.": d.water * d.g * flow * measured,
                    "That is all that the blades give.": lambda c: d.water * d.g * flow * c,
                },
                tolerance=0.03,
            ),
        ],
        sketch=s,
        minutes=18,
    )
