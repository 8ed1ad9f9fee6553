"""Drills for lesson 15."""

from math import hypot, sqrt
from statistics import mean, stdev

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Sample standard deviation": "s² = Σ(x − mean)²/(n − 1); the mean is known to s/√n",
    "Independent uncertainties": "σ_y² = Σ (σ_i ∂y/∂x_i)²",
    "Line through the origin": "m = Σxy/Σx²,  s² = Σ(y − mx)²/(n − 1),  σ_m = s/√(Σx²)",
}


@drill
def pitot_doubt(d: Draw) -> Problem:
    """How good is a Pitot reading?"""
    head = d.pick("20..90 by 5 mm", "0.8..3.6 by 0.2 in")
    doubt = d.pick("1..3 by 0.5 mm", "0.04..0.12 by 0.02 in")
    share = doubt / head
    return Problem(
        f"A Pitot tube gives a stream's speed as V = √(2gh). The head h is {head}, with a standard "
        f"uncertainty of {doubt}. What is the relative standard uncertainty of V?",
        share / 2,
        d.unit("%"),
        working=[
            f"The head is known to {doubt} / {head} = {d.show(share, '%')}.",
            f"V goes as h to the power ½, which halves that: {d.show(share / 2, '%')}.",
        ],
        mistakes={
            "That is the head's own. Multiply it by the power of h.": share,
            "V goes as the root of h, not as its square.": 2 * share,
        },
        minutes=2,
        marks=2,
    )


@drill
def reading_residuals(d: Draw) -> Problem:
    """What the residuals say."""
    patterns = {
        "The true law is not a straight line.": (
            "rise in an arch, and then fall well below zero",
            [14, 25, 31, 32, 27, 17, 2, -17, -40],
        ),
        "One run went wrong, and the rest follow a line.": (
            "lie a little above zero, except one that is far below",
            [3, 2, 7, 5, 9, -48, 8, 12, 9],
        ),
        "A line fits, with random errors of reading.": (
            "form a shapeless band",
            [10, -14, 4, 16, -8, -16, 12, -4, 3],
        ),
    }
    right = d.choose(*patterns)
    words, heights = patterns[right]

    s = Sketch(f"Nine residuals plotted against x. They {words}.")
    s.arrow((0, 0), (300, 0), "x", "tip", "thin")
    s.arrow((0, -55), (0, 55), "residual", "tip", "thin")
    s.label((0, 0), "0", "left")
    for run, height in enumerate(heights, 1):
        s.point((30 * run, height))
    return Problem(
        f"A line through the origin is fitted to nine runs. In order of x, the residuals {words}.",
        parts=[
            Choice(
                "What do the residuals suggest?",
                right,
                {
                    option: f"That would show as residuals that, say, {look}."
                    for option, (look, _) in patterns.items()
                    if option != right
                },
                [f"These {words}. {right}"],
            ),
            Choice(
                "Every x was worked out from one bore, which was measured wrongly. That made each "
                "x too large by the same factor. How does this error show in the fit?",
                "The slope is wrong, and the residuals give no sign of it.",
                {
                    "The residuals are larger.": "The points move together, and the line too.",
                    "The line needs an intercept.": "A factor leaves zero where it was.",
                    "It averages out over the runs.": "Only independent errors partly cancel.",
                },
                ["Stretching x changes the slope, and no point's height above the line."],
            ),
        ],
        sketch=s,
        minutes=3,
    )


@drill
def brake_power(d: Draw) -> Problem:
    """The uncertainty of a turbine's power."""
    tight = d.pick("50..90 by 5 N", "11..20 by 1 lbf")
    slack = d.pick("15..35 by 5 N", "3..8 by 1 lbf")
    doubt = d.pick("0.5..1.5 by 0.25 N", "0.1..0.3 by 0.05 lbf")
    speed, wobble = d.pick("600..1200 by 100 rpm"), d.pick("10..30 by 5 rpm")
    pull, turning = sqrt(2) * doubt / (tight - slack), wobble / speed
    answer = hypot(pull, turning)

    s = Sketch("A band passes under a turning drum, and each end hangs from a spring balance.")
    s.ground((80, 130), (-80, 130))
    s.circle((0, 0), 42)
    s.line((-45, 130), *s.arc((0, 0), 45, 180, 360), (45, 130))
    for x, text, side in ((-45, f"F_1 = {tight}", "left"), (45, f"F_2 = {slack}", "right")):
        s.box((x - 7, 65), (x + 7, 110), fill="air")
        s.label((x * 1.2, 88), f"{text}\n± {doubt}", side)
    s.line(*s.arc((0, 0), 26, 200, 420), style="thin")
    s.arrow(s.polar((0, 0), 26, 60), s.polar((0, 0), 26, 95), style="thin")
    s.label((0, -48), f"{speed} ± {wobble}", "below")
    return Problem(
        "A band brake on a model turbine gives its power as (F_1 − F_2)rω. Two spring balances "
        f"read {tight} and {slack}, each ± {doubt}. The speed is {speed} ± {wobble}, and the "
        "radius r is as good as exact. These are independent standard uncertainties. What is the "
        "relative uncertainty of the power?",
        answer,
        d.unit("%"),
        working=[
            f"A difference combines absolute uncertainties: {d.show(tight - slack, 'N')} ± √2 × "
            f"{doubt}, which is {d.show(pull, '%')}.",
            f"The speed is known to {d.show(turning, '%')}.",
            "A product combines relative ones, by the root of the sum of their squares: "
            f"{d.show(answer, '%')}.",
        ],
        mistakes={
            "Independent errors partly cancel. Add their squares.": pull + turning,
            "Both balances are in doubt, not just one.": hypot(pull / sqrt(2), turning),
            "For a difference, combine the absolute uncertainties and not the relative.": hypot(
                doubt / tight, doubt / slack, turning
            ),
        },
        sketch=s,
        minutes=6,
        marks=4,
    )


@drill
def two_groups(d: Draw) -> Problem:
    """Do two results disagree?"""
    low = d.pick("200..260 by 2 mm", "8..10 by 0.1 in")
    high = d.pick("204..280 by 2 mm", "8.2..11 by 0.1 in")
    first, second = (d.pick("5..14 by 1 mm", "0.2..0.55 by 0.05 in") for _ in range(2))
    counts = d.choose(4, 5, 6, 8), d.choose(9, 10, 12)
    means = first / sqrt(counts[0]), second / sqrt(counts[1])
    gap, doubt = high - low, hypot(*means)
    answer = gap / doubt
    d.require(0.7 < answer < 5)
    verdict = "more than chance easily explains" if answer > 3 else "a hint of a real difference"
    if answer < 2:
        verdict = "small enough to be chance"
    return Problem(
        f"Two groups measure the same head loss. One takes {counts[0]} readings, with a mean of "
        f"{low} and a sample standard deviation of {first}. The other takes {counts[1]}, with "
        f"{high} and {second}. What is the gap between the two means, divided by the standard "
        "uncertainty of that gap?",
        answer,
        d.unit(""),
        working=[
            f"Each mean is known to s/√n: {d.show(means[0], 'mm')} and {d.show(means[1], 'mm')}.",
            f"The gap of {d.show(gap, 'mm')} is a difference, so their squares add: ± "
            f"{d.show(doubt, 'mm')}.",
            f"The ratio is {d.show(answer)}, which is {verdict}.",
        ],
        mistakes={
            "A mean is better known than one reading: divide s by √n.": gap / hypot(first, second),
            "Independent uncertainties add as squares.": gap / sum(means),
            "Divide s by √n, not by n.": gap / hypot(first / counts[0], second / counts[1]),
        },
        minutes=5,
        marks=3,
    )


@drill
def trembling_gauge(d: Draw) -> Problem:
    """Scatter and calibration."""
    readings = [d.pick("240..260 by 1 kPa", "35..38 by 0.1 psi") for _ in range(5)]
    shared = d.pick("1.5..3 by 0.5 kPa", "0.2..0.45 by 0.05 psi")
    values = [float(reading) for reading in readings]
    spread = stdev(values)
    chance = spread / sqrt(5)
    d.require(spread > 3000)
    return Problem(
        "Five independent readings of a steady pressure on a trembling gauge are "
        f"{', '.join(map(format, readings[:-1]))} and {readings[-1]}. The gauge's calibration has "
        f"a standard uncertainty of {shared}, which is the same error in every reading.",
        parts=[
            Part(
                "What is the sample standard deviation of the readings?",
                spread,
                d.unit("kPa"),
                [
                    f"Their mean is {d.show(mean(values), 'kPa')}.",
                    f"s = √(Σ(x − mean)²/4) = {d.show(spread, 'kPa')}.",
                ],
                {"A sample's deviation divides by n − 1, not by n.": spread * sqrt(0.8)},
            ),
            Part(
                "What standard uncertainty does the scatter alone give their mean?",
                lambda a: a / sqrt(5),
                d.unit("kPa"),
                [f"s/√5 = {d.show(chance, 'kPa')}."],
                {
                    "Divide by √n, not by n.": lambda a: a / 5,
                    "The n − 1 is already in s. Divide by √n.": lambda a: a / 2,
                },
                marks=1,
            ),
            Part(
                "What is the standard uncertainty of the pressure, with the calibration included?",
                lambda b: hypot(b, shared),
                d.unit("kPa"),
                [
                    "The two are independent of each other, so their squares add.",
                    f"With {d.show(chance, 'kPa')} and {shared}, that gives "
                    f"{d.show(hypot(chance, shared), 'kPa')}.",
                ],
                {
                    "Independent uncertainties add as squares.": lambda b: b + shared,
                    "Repeating a reading does not shrink an error that all of them share.": (
                        lambda b: hypot(b, shared / sqrt(5))
                    ),
                },
            ),
            Choice(
                "What would that uncertainty approach, with thousands of readings?",
                "That of the calibration.",
                {
                    "Zero.": "No number of readings reveals an error that they all share.",
                    "The standard deviation of the readings.": "That is the doubt in one reading.",
                },
                ["s/√n dies away, and the systematic part stays."],
            ),
        ],
        minutes=8,
    )


@drill
def viscometer_budget(d: Draw) -> Problem:
    """Planning a measurement of viscosity."""
    bore = d.pick("2..3 by 0.2 mm", "0.08..0.12 by 0.01 in")
    bore_doubt = d.pick("0.02..0.05 by 0.01 mm", "0.001..0.002 by 0.0005 in")
    head = d.pick("150..300 by 25 mm", "6..12 by 1 in")
    head_doubt = d.pick("2..4 by 1 mm", "0.1..0.15 by 0.05 in")
    flow_doubt, target = d.pick("1..2 by 0.5 %"), d.pick("2.5..3.5 by 0.5 %")
    own, level = bore_doubt / bore, head_doubt / head
    rest = hypot(level, flow_doubt)
    total, allowed = hypot(4 * own, rest), sqrt(abs(target**2 - rest**2))
    d.require(rest < 0.75 * target and total > 1.3 * target)

    s = Sketch("Oil runs from a tank through a long, fine, level tube.")
    s.tank((0, 0), (80, 120), level=105, fluid="oil")
    s.pipe((80, 15), (290, 15), bore=6, fluid="oil")
    s.line((84, 105), (110, 105), style="dashed")
    s.dimension((105, 15), (105, 105), f"h = {head} ± {head_doubt}")
    s.note((200, 10), (200, -10), f"D = {bore} ± {bore_doubt}")
    s.arrow((297, 15), (335, 15), "Q")
    return Problem(
        "An oil's viscosity is to be found from laminar flow in a tube, as ν = πghD⁴/(128LQ). The "
        f"bore D is {bore} ± {bore_doubt}, the head h is {head} ± {head_doubt}, and the flow Q is "
        f"known to {flow_doubt}. These are independent standard uncertainties. Take g and the "
        "length L as exact.",
        parts=[
            Part(
                "What is the relative standard uncertainty of ν?",
                total,
                "%",
                [
                    f"The bore gives 4 × {d.show(own, '%')}, the head {d.show(level, '%')} and "
                    f"the flow {flow_doubt}.",
                    f"The root of the sum of their squares is {d.show(total, '%')}.",
                ],
                {
                    "The bore's term is multiplied by its power, 4.": hypot(own, rest),
                    "Independent terms add as squares.": 4 * own + level + flow_doubt,
                    "The power is squared along with its term.": hypot(2 * own, rest),
                },
                marks=3,
            ),
            Part(
                "What percentage of the variance of ν is due to the bore?",
                lambda a: (4 * own / a) ** 2,
                "%",
                [
                    f"({d.show(4 * own, '%')} / {d.show(total, '%')})² = "
                    f"{d.show((4 * own / total) ** 2, '%')}."
                ],
                {"A variance is the square of an uncertainty.": lambda a: 4 * own / a},
            ),
            Part(
                "Only the bore will be measured again. To what relative standard uncertainty "
                f"must it be known, for ν to be known to {target}?",
                allowed / 4,
                "%",
                [
                    f"The head and the flow together give {d.show(rest, '%')}.",
                    f"Subtracting squares from {target} leaves {d.show(allowed, '%')}.",
                    f"The bore itself may have a quarter of that: {d.show(allowed / 4, '%')}.",
                ],
                {
                    "That is the bore's whole term. Divide it by the power.": allowed,
                    "Subtract the squares, not the uncertainties.": (target - rest) / 4,
                    "The head and the flow use some of the allowance.": target / 4,
                },
                marks=3,
            ),
        ],
        sketch=s,
        minutes=10,
    )


@drill
def jet_on_a_balance(d: Draw) -> Problem:
    """Fitting a law by hand."""
    xs = [
        d.pick("1.5..2.5 by 0.5 N", "0.3..0.5 by 0.1 lbf"),
        d.pick("3..4.5 by 0.5 N", "0.7..1 by 0.1 lbf"),
        d.pick("5..6.5 by 0.5 N", "1.2..1.5 by 0.1 lbf"),
        d.pick("7..9 by 0.5 N", "1.7..2 by 0.1 lbf"),
    ]
    true = d.choose(0.86, 0.88, 0.94, 0.96)
    ys = [d.state(true * x + d.choose(-0.2, -0.12, 0.05, 0.12, 0.2), "N") for x in xs]
    bore = d.pick("8..12 by 1 mm", "0.3..0.5 by 0.05 in")
    doubt = d.pick("0.1..0.2 by 0.05 mm", "0.004..0.008 by 0.002 in")
    runs = list(zip(xs, ys, strict=True))
    squares, products = sum(x * x for x in xs), sum(x * y for x, y in runs)
    slope, shared = products / squares, 2 * doubt / bore

    def scatter(m: float, freedom: int = 3) -> float:
        return sqrt(sum((y - m * x) ** 2 for x, y in runs) / freedom)

    chance = scatter(slope) / sqrt(squares) / slope
    total = hypot(chance, shared)
    gap = (1 - slope) / (slope * total)
    d.require(scatter(slope) > 0.12 and abs(gap - 2) > 0.4)
    verdicts = ["Yes, it is below 1.", "No, it cannot be told from 1."]
    right, wrong = verdicts if gap > 2 else verdicts[::-1]
    squared = "N²", "lbf²"

    s = Sketch("A nozzle sends a jet at a flat plate, which a balance holds with a force y.")
    s.pipe((0, 0), (50, 0), (80, 0), bore=[34, 34, 12])
    s.jet((80, 0), (176, 0), bore=12)
    s.water((170, -52), (178, -52), (178, 52), (170, 52))
    s.gate((180, -52), (180, 52))
    s.arrow((240, 0), (184, 0), "y", "tail", "wall")
    s.note((80, -8), (70, -34), f"bore {bore} ± {doubt}")
    return Problem(
        "A jet strikes a flat plate. Theory says that the force y on the plate equals the jet's "
        "momentum flux, x = ρQ²/A. Four runs give these pairs (x, y):\n"
        + ", ".join(f"({x}, {y})" for x, y in runs)
        + f".\nEvery x uses the same nozzle bore, {bore}, whose standard uncertainty is {doubt}. "
        "Neglect any other uncertainty in x.",
        parts=[
            Part(
                "What is the least-squares slope m of the line y = mx? Keep four figures.",
                slope,
                "",
                [
                    f"Σxy = {d.show(products, *squared)} and Σx² = {d.show(squares, *squared)}.",
                    f"m = Σxy/Σx² = {d.show(slope)}.",
                ],
                {"That fits x against y.": products / sum(y * y for y in ys)},
                marks=3,
            ),
            Part(
                "What is the scatter s of the points about that line?",
                lambda a: scatter(a),
                d.unit("N"),
                [
                    "The residuals y − mx are "
                    + ", ".join(d.show(y - slope * x, "N") for x, y in runs)
                    + ".",
                    f"s = √(Σ(y − mx)²/3) = {d.show(scatter(slope), 'N')}.",
                ],
                {
                    "Fitting the slope uses up one point: divide by n − 1.": (
                        lambda a: scatter(a, 4)
                    ),
                    "n − 2 is for a line that has an intercept too.": lambda a: scatter(a, 2),
                },
                marks=3,
                tolerance=0.02,
            ),
            Part(
                "What relative standard uncertainty does the scatter alone give m?",
                lambda a, b: b / sqrt(squares) / a,
                "%",
                [
                    f"σ_m = s/√(Σx²) = {d.show(chance * slope)}.",
                    f"σ_m/m = {d.show(chance, '%')}.",
                ],
                {"σ_m needs no further √n.": lambda a, b: b / sqrt(squares) / a / 2},
                tolerance=0.02,
            ),
            Part(
                "What is the relative standard uncertainty of m, with the bore included?",
                lambda c: hypot(c, shared),
                "%",
                [
                    f"x goes as 1/D², so the bore gives 2 × {doubt} / {bore} = "
                    f"{d.show(shared, '%')}, however many runs there are.",
                    f"Adding squares with the scatter's part gives {d.show(total, '%')}.",
                ],
                {
                    "The area goes as the square of the bore.": lambda c: hypot(c, shared / 2),
                    "Independent uncertainties add as squares.": lambda c: c + shared,
                },
                marks=3,
                tolerance=0.02,
            ),
            Choice(
                "With the bore included, is m more than two standard uncertainties from "
                "the theory's value?",
                right,
                {
                    wrong: "Divide 1 − m by the whole uncertainty of m.",
                    "Yes, it is above 1.": "The fitted force is less than the momentum flux.",
                },
                [f"1 − m is {d.show(gap)} times its uncertainty of {d.show(slope * total)}."],
            ),
        ],
        sketch=s,
        minutes=20,
    )
