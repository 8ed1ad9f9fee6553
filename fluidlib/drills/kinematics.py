"""Drills for lesson 01."""

from math import pi

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Volume and mass flow": "Q = VA,  ṁ = ρQ",
    "Continuity, steady flow": "Σ ρVA in = Σ ρVA out",
    "Reynolds number": "Re = ρVD/μ = VD/ν",
    "Acceleration": "a_x = ∂u/∂t + u ∂u/∂x + v ∂u/∂y",
    "Divergence and vorticity": "∂u/∂x + ∂v/∂y,  ζ = ∂v/∂x − ∂u/∂y",
}


@drill
def syringe(d: Draw) -> Problem:
    """A syringe."""
    barrel = d.pick("12..20 by 1 mm", "0.5..0.8 by 0.05 in")
    needle = d.pick("0.6..1.2 by 0.1 mm", "0.025..0.05 by 0.005 in")
    push = d.pick("2..6 by 0.5 mm/s", "0.08..0.24 by 0.02 in/s")
    ratio = barrel / needle
    speed = push * ratio**2

    s = Sketch("A plunger in a wide barrel pushes liquid out through a thin needle.")
    s.pipe((0, 0), (150, 0), (170, 0), (280, 0), bore=[50, 50, 6, 6])
    s.box((-3, -25), (10, 25))
    s.box((-45, -4), (-3, 4))
    s.arrow((-70, 18), (-20, 18), push)
    s.dimension((80, -25), (80, 25), barrel)
    s.note((225, 5), (225, 22), f"{needle} bore")
    return Problem(
        f"The plunger of a syringe moves at {push} along a barrel of bore {barrel}. What is the "
        f"mean velocity of the liquid in the needle, whose bore is {needle}?",
        speed,
        d.unit("m/s"),
        working=[
            "What the plunger sweeps must leave by the needle: V_1 A_1 = V_2 A_2.",
            f"V_2 = {d.show(push, 'm/s')} × ({barrel} / {needle})² = {d.show(speed, 'm/s')}.",
        ],
        mistakes={
            "Area goes with the square of the diameter.": push * ratio,
            "The narrower passage has the faster flow.": push / ratio**2,
        },
        sketch=s,
        minutes=2,
        marks=2,
    )


@drill
def steady_taper(d: Draw) -> Problem:
    """Steady, and yet changing?"""
    narrows = d.choose(True, False)
    change = "narrows" if narrows else "widens"
    faster, slower = "It speeds up.", "It slows down."
    right, opposite = (faster, slower) if narrows else (slower, faster)

    s = Sketch(f"A pipe that {change} in the direction of flow, with a point P in the taper.")
    bores = [64, 64, 28, 28] if narrows else [28, 28, 64, 64]
    s.pipe((0, 0), (70, 0), (210, 0), (280, 0), bore=bores)
    s.arrow((10, 0), (55, 0))
    s.point((140, 0), "P", "right")
    return Problem(
        f"Water flows at a constant rate along a straight pipe that {change} gently. The flow is "
        "smooth, with no eddies. P is a fixed point on the axis, within the taper.",
        parts=[
            Choice(
                "What happens to a speck that the water carries past P?",
                right,
                {
                    opposite: "The same flow crosses every section, so V goes as 1/A.",
                    "It keeps its speed.": "Steady means no change at one place. The speck moves "
                    "on to places where the speed is different.",
                },
                [f"Q = VA is the same at each section, and the pipe {change}. {right}"],
            ),
            Choice(
                "Which parts of the acceleration along the axis are zero at P?",
                "Only the local part, ∂u/∂t.",
                {
                    "Only the convective part, u ∂u/∂x.": "In a taper, u changes with x.",
                    "Both the local and the convective part.": "That needs a flow that is uniform "
                    "as well as steady.",
                    "Neither of the two parts.": "A probe that stays at P reads a constant speed.",
                },
                ["The flow is steady, so ∂u/∂t = 0. It is not uniform, so u ∂u/∂x is not zero."],
            ),
        ],
        sketch=s,
        minutes=3,
    )


@drill
def air_line(d: Draw) -> Problem:
    """Continuity for a gas."""
    wide = d.pick("60..100 by 10 mm", "2.5..4 by 0.5 in")
    narrow = d.pick("30..50 by 5 mm", "1.25..2 by 0.25 in")
    speed = d.pick("3..8 by 0.5 m/s", "10..26 by 2 ft/s")
    first = d.pick("500..800 by 50 kPa", "70..120 by 10 psi")
    second = d.pick("150..400 by 50 kPa", "20..60 by 5 psi")
    p1, p2 = first + d.atmosphere, second + d.atmosphere
    areas = (wide / narrow) ** 2
    answer = speed * areas * p1 / p2
    d.require(answer < 100)

    s = Sketch("A wide pipe leads through a valve to a narrow one, with a gauge on each.")
    run = [(x, 0) for x in (0, 125, 150, 190, 205, 330)]
    s.pipe(*run, bore=[56, 56, 12, 12, 30, 30], fluid="air")
    s.valve((170, 0))
    s.arrow((-55, 0), (-5, 0), speed)
    s.gauge((75, 30), first)
    s.gauge((260, 17), second)
    s.dimension((45, -28), (45, 28), wide)
    s.dimension((235, -15), (235, 15), narrow)
    return Problem(
        f"Compressed air flows steadily along a pipe of bore {wide}, at {speed} and {first} gauge. "
        f"Beyond a valve, at the same temperature, the bore is {narrow} and the gauge shows "
        f"{second}. The atmosphere is at {d.atmosphere}. Taking the air as an ideal gas, how fast "
        "is it there?",
        answer,
        d.unit("m/s"),
        working=[
            "Mass is conserved and volume is not: ρ_1 A_1 V_1 = ρ_2 A_2 V_2.",
            f"Density goes with absolute pressure, so ρ_1/ρ_2 = {d.show(p1, 'kPa abs')} / "
            f"{d.show(p2, 'kPa abs')} = {d.show(p1 / p2)}.",
            f"A_1/A_2 = ({wide} / {narrow})² = {d.show(areas)}.",
            f"V_2 = {speed} × {d.show(p1 / p2)} × {d.show(areas)} = {d.show(answer, 'm/s')}.",
        ],
        mistakes={
            "The air expands as its pressure falls, so Q is not constant.": speed * areas,
            "Density goes with absolute pressure, not gauge.": speed * areas * first / second,
            "Area goes with the square of the diameter.": answer * narrow / wide,
            "Thinner air must move faster to carry the same mass.": speed * areas * p2 / p1,
        },
        sketch=s,
        minutes=5,
    )


@drill
def acceleration(d: Draw) -> Problem:
    """Acceleration in a field."""
    a, b, k = (d.pick("2..6 by 1") for _ in range(3))
    c = d.pick("4..12 by 2 m/s²", "10..40 by 5 ft/s²")
    x, y = (d.pick("0.5..2 by 0.5 m", "2..6 by 1 ft") for _ in range(2))
    t = d.pick("1..3 by 1 s")
    u, v = a * x + b * y + c * t, k * x - a * y
    answer = c + a * u + b * v
    return Problem(
        f"A plane flow has u = {a}x + {b}y + ct and v = {k}x − {a}y, where c = {c} and the "
        "coefficients of x and y are in 1/s. Find the x component of the acceleration of the "
        f"particle that is at x = {x}, y = {y} when t = {t}.",
        answer,
        d.unit("m/s²"),
        working=[
            f"There and then, u = {d.show(u, 'm/s')} and v = {d.show(v, 'm/s')}.",
            f"The local part is ∂u/∂t = {c}.",
            f"The convective part is u ∂u/∂x + v ∂u/∂y = {a}u + {b}v = "
            f"{d.show(answer - c, 'm/s²')}.",
            f"Their sum is a_x = {d.show(answer, 'm/s²')}.",
        ],
        mistakes={
            "That is the local part alone. The particle also moves on.": c,
            "The flow is unsteady, so there is a local part too.": answer - c,
            "The particle is carried along y as well, which adds v ∂u/∂y.": c + a * u,
        },
        minutes=6,
    )


@drill
def oil_duct(d: Draw) -> Problem:
    """A velocity profile between plates."""
    gap = d.pick("10..30 by 2 mm", "0.4..1.2 by 0.1 in")
    width = d.pick("0.4..0.9 by 0.1 m", "1.5..3 by 0.25 ft")
    peak = d.pick("0.4..1.5 by 0.1 m/s", "1.5..5 by 0.5 ft/s")
    sg = d.pick("0.86..0.92 by 0.02")
    flow = 2 / 3 * peak * gap * width
    density, spin = sg * d.water, -4 * peak / gap

    s = Sketch("Two level plates, with a parabolic profile of velocity between them.")
    s.water((0, 0), (260, 0), (260, 90), (0, 90), fluid="oil")
    s.ground((0, 0), (260, 0))
    s.ground((260, 90), (0, 90))
    s.line(*s.trace(lambda f: (70 + 360 * f * (1 - f), 90 * f), 0, 1), (70, 0), style="flow")
    s.arrow((70, 45), (160, 45), f"U = {peak}", "tip")
    s.dimension((260, 0), (260, 90), f"h = {gap}", offset=-14)
    s.axes((-55, 0), size=(30, 40))
    return Problem(
        f"Oil of specific gravity {sg} flows in the x direction between two plates, h = {gap} "
        f"apart and {width} wide. At a height y above the lower plate its velocity is "
        f"u = 4U(y/h)(1 − y/h), where U = {peak}. This profile holds across the whole width.",
        parts=[
            Part(
                "What is the volume flow?",
                flow,
                d.unit("L/s"),
                [
                    "Q = b ∫u dy from 0 to h, where b is the width, so Q = 4Ubh(1/2 − 1/3).",
                    f"Q = ⅔ × {peak} × {width} × {d.show(gap, 'm')} = {d.show(flow, 'L/s')}.",
                ],
                {
                    "U is the greatest velocity, not the mean.": 1.5 * flow,
                    "The mean is half the peak in a round pipe, not between plates.": 0.75 * flow,
                },
                marks=3,
            ),
            Part(
                "What is the mass flow?",
                lambda a: density * a,
                d.unit("kg/s"),
                [
                    f"ṁ = ρQ = {d.show(density, 'kg/m³')} × {d.show(flow, 'm³/s')} = "
                    f"{d.show(density * flow, 'kg/s')}."
                ],
                {"Use the oil's density, not water's.": lambda a: d.water * a},
                marks=1,
            ),
            Part(
                "What is the vorticity ∂v/∂x − ∂u/∂y at the lower plate, with its sign?",
                spin,
                d.unit("1/s"),
                [
                    "v = 0 everywhere, and ∂u/∂y = (4U/h)(1 − 2y/h).",
                    f"At y = 0, ζ = −4U/h = {d.show(spin, '1/s')}: the oil there turns clockwise.",
                ],
                {
                    "That is the rate of turning, which is half the vorticity.": spin / 2,
                    "That is the vorticity at the upper plate. Mind the minus sign.": -spin,
                },
            ),
        ],
        sketch=s,
        minutes=9,
    )


@drill
def radial_gap(d: Draw) -> Problem:
    """Flow between two discs."""
    bore = d.pick("30..50 by 5 mm", "1.25..2 by 0.25 in")
    speed = d.pick("0.6..1.6 by 0.1 m/s", "2..5 by 0.5 ft/s")
    gap = d.pick("3..6 by 0.5 mm", "0.12..0.24 by 0.02 in")
    inner = d.pick("50..90 by 10 mm", "2..3.5 by 0.25 in")
    rim = d.pick("150..250 by 25 mm", "6..10 by 1 in")
    nu = d.pick("1e-6 m²/s", "1.08e-5 ft²/s")
    flow = speed * pi * bore**2 / 4
    reynolds = speed * bore / nu
    radial = flow / (2 * pi * inner * gap)
    slowing = -(radial**2) / inner
    time = pi * gap * (rim**2 - inner**2) / flow

    s = Sketch("In section: a pipe feeds the centre of the gap between two level discs.")
    s.pipe((-170, 0), (170, 0), bore=16)
    s.pipe((0, 90), (0, 8), bore=30)
    s.line((0, 30), (0, -74), style="dashed")
    s.arrow((0, 82), (0, 42))
    s.label((18, 66), f"{speed} in a\n{bore} bore", "right")
    s.arrow((-90, 0), (-135, 0))
    s.arrow((110, 0), (155, 0))
    s.point((80, 0))
    s.label((80, 10), "P", "above")
    s.note((-110, 10), (-110, 28), "discs, in section")
    s.dimension((0, -10), (80, -10), inner, offset=-14)
    s.dimension((0, -10), (170, -10), rim, offset=-52)
    s.dimension((-170, -8), (-170, 8), gap, offset=12)
    return Problem(
        f"Water (ν = {nu}) comes down a pipe of bore {bore} at a steady mean velocity of {speed}. "
        f"It then spreads evenly outwards between two discs of radius {rim}, which are {gap} "
        f"apart. Take its velocity as uniform across the gap. P is {inner} from the axis.",
        parts=[
            Part(
                "What is the Reynolds number in the pipe?",
                reynolds,
                "",
                [f"Re = VD/ν = {speed} × {d.show(bore, 'm')} / ({nu}) = {d.show(reynolds)}."],
                {"A pipe's Reynolds number takes the diameter.": reynolds / 2},
                marks=1,
            ),
            Part(
                "How fast is the water at P?",
                radial,
                d.unit("m/s"),
                [
                    f"The pipe brings Q = VπD²/4 = {d.show(flow, 'm³/s')}.",
                    "At radius r it crosses a cylinder of area 2πrh, where h is the gap.",
                    f"u = Q/(2πrh) = {d.show(radial, 'm/s')}.",
                ],
                {
                    "The water crosses a cylinder, 2πrh, not a circle.": flow / (pi * inner**2),
                    "The circumference is 2πr, not πr.": 2 * radial,
                    "The pipe's area is πD²/4, not πD².": 4 * radial,
                },
                marks=3,
            ),
            Part(
                "What is the water's acceleration at P? Take outwards as positive.",
                lambda b: -(b**2) / inner,
                d.unit("m/s²"),
                [
                    "The flow is steady, so only the convective part is left: a = u du/dr.",
                    "u goes as 1/r, so du/dr = −u/r.",
                    f"a = −u²/r = {d.show(slowing, 'm/s²')}.",
                ],
                {
                    "The water slows as it spreads, so the sign is negative.": (
                        lambda b: b**2 / inner
                    ),
                    "u goes as 1/r, not as 1/r².": lambda b: -2 * b**2 / inner,
                },
                marks=3,
            ),
            Part(
                "How long does the water take from P to the rim?",
                lambda b: (rim**2 - inner**2) / (2 * b * inner),
                "s",
                [
                    "Following a particle, dr/dt = u_P r_P/r, so r dr = u_P r_P dt.",
                    f"From P to the rim, t = (R² − r_P²)/(2u_P r_P) = {d.show(time, 's')}.",
                ],
                {
                    "The water does not keep the speed that it has at P.": (
                        lambda b: (rim - inner) / b
                    ),
                    "Start the clock at P, not at the axis.": lambda b: rim**2 / (2 * b * inner),
                },
                marks=4,
            ),
            Choice(
                "Dye is fed in steadily at P. How does its streak lie?",
                "Along the streamline through P.",
                {
                    "Across the streamlines, as the water slows.": "Slowing changes the spacing of "
                    "the particles along their path, not the path.",
                    "Round a circle that passes through P.": "Nothing moves round the axis.",
                },
                ["In steady flow, streaklines, pathlines and streamlines coincide."],
            ),
        ],
        sketch=s,
        minutes=18,
    )
