"""Drills for lesson 16."""

from math import atan, cos, degrees, hypot, pi, sin, sqrt

from fluidlib.drills import Choice, Draw, Part, Problem, Sketch, drill

FORMULAS = {
    "Force on a flat surface": "F = ρgh_c A, at I_c sin θ/(h_c A) down the slope from the centroid",
    "Second moments of area": "rectangle I_c = ba³/12,  circle I_c = πD⁴/64",
    "Curved surface": "F_H = force on its upright shadow,  F_V = weight of the liquid that "
    "fills, or would fill, the space straight above it up to the surface",
    "Buoyancy": "F_B = ρg × volume displaced",
    "Metacentric height": "GM = KB + BM − KG,  BM = I/(volume displaced)",
}


@drill
def viewing_window(d: Draw) -> Problem:
    """A window in a diving pool."""
    size = d.pick("0.4..0.9 by 0.1 m", "1.5..3 by 0.25 ft")
    top = d.pick("1..3.5 by 0.25 m", "3..11 by 1 ft")
    depth, area = top + size / 2, pi * size**2 / 4
    force = d.water * d.g * depth * area

    s = Sketch("A round window, seen edge on, in the upright wall of a pool.")
    s.water((0, 0), (170, 0), (170, 140), (0, 140))
    s.surface(0, 170, 140, 0.3)
    s.ground((0, 0), (170, 0), (170, 25))
    s.ground((170, 75), (170, 155))
    s.box((167, 25), (173, 75), fill="air")
    s.dimension((167, 75), (167, 140), top, offset=22)
    s.dimension((167, 25), (167, 75), size, offset=22)
    s.label((180, 50), "window", "right")
    return Problem(
        f"A round window of diameter {size} is set in the upright wall of a pool, with its top "
        f"{top} under water. The room behind it is open to the air. What is the net force on the "
        "window?",
        force,
        d.unit("kN"),
        working=[
            f"Its centre is at h_c = {d.show(depth, 'm')}, and A = πD²/4 = {d.show(area, 'm²')}.",
            f"The atmosphere acts on both sides, so F = ρgh_c A = {d.show(force, 'kN')}.",
        ],
        mistakes={
            "Take the pressure at the centroid, not at the top.": force * top / depth,
            "The centre is one radius below the top.": force * (top + size) / depth,
            "The area is πD²/4, not πD².": 4 * force,
        },
        sketch=s,
        minutes=2,
        marks=2,
    )


@drill
def overboard(d: Draw) -> Problem:
    """Cargo overboard."""
    sinks = d.choose(True, False)
    cargo, fate = ("steel", "sinks to the floor") if sinks else ("timber", "floats")
    right, other = ("It falls.", "It stays the same.")[:: 1 if sinks else -1]
    why = "Afloat, a thing displaces its own weight of water. Sunk, it displaces its own volume."

    s = Sketch(f"A barge with a load of {cargo} floats in a closed lock.")
    s.tank((0, 0), (280, 110), level=75)
    s.box((60, 52), (180, 92))
    s.box((85, 92), (155, 120))
    s.label((120, 106), cargo)
    s.label((284, 45), "gate", "right")
    return Problem(
        f"A barge loaded with {cargo} floats in a lock whose gates are shut and do not leak.",
        parts=[
            Choice(
                f"The {cargo} goes overboard, and {fate}. What does the level in the lock do?",
                right,
                {other: why, "It rises.": "The barge rides higher, and displaces less. " + why},
                [
                    why,
                    "Steel's volume is less than that of its weight of water, so the level falls."
                    if sinks
                    else "The timber displaces its weight before and after, so nothing changes.",
                ],
            ),
            Choice(
                "Later the lock is filled further. A small upright hatch in its gate was already "
                "under water, with air behind it. What does the hatch's centre of pressure do?",
                "It moves up, towards the hatch's centroid.",
                {
                    "It moves down, away from the hatch's centroid.": "The extra pressure is "
                    "uniform, so it acts at the centroid.",
                    "It stays where it is on the hatch.": "Its offset depends on the depth.",
                    "It moves up, past the hatch's centroid.": "Its lower half carries more.",
                },
                ["The offset I_c/(h_c A) shrinks as h_c grows, and stays positive."],
            ),
        ],
        sketch=s,
        minutes=3,
    )


@drill
def moored_float(d: Draw) -> Problem:
    """A float held under water."""
    diameter = d.pick("0.6..1.5 by 0.1 m", "2..5 by 0.25 ft")
    weight = d.pick("400..3000 by 100 N", "100..700 by 25 lbf")
    sg = d.pick("1.03")
    volume = pi * diameter**3 / 6
    lift = sg * d.water * d.g * volume
    d.require(0.15 < weight / lift < 0.7)

    s = Sketch("A sphere is held under the sea by a cable from the bed.")
    s.water((0, 0), (240, 0), (240, 160), (0, 160))
    s.surface(0, 240, 160)
    s.ground((0, 0), (240, 0))
    s.line((100, 0), (100, 65))
    s.circle((100, 100), 35)
    s.dimension((100, 65), (100, 135), diameter, offset=-50)
    s.label((105, 30), "cable", "right")
    return Problem(
        f"A hollow sphere of diameter {diameter} weighs {weight} in air. A cable from the sea bed "
        f"holds it wholly under water of specific gravity {sg}. What is the tension in the cable?",
        lift - weight,
        d.unit("N"),
        working=[
            f"It displaces πD³/6 = {d.show(volume, 'm³')}.",
            f"The buoyancy is {sg} × {d.water} × {d.g} × {d.show(volume, 'm³')} = "
            f"{d.show(lift, 'N')}.",
            f"The weight and the cable both pull down, so the tension is {d.show(lift, 'N')} − "
            f"{weight} = {d.show(lift - weight, 'N')}.",
        ],
        mistakes={
            "That is the buoyancy. The sphere's weight holds part of it down.": lift,
            "Weight and buoyancy act in opposite directions.": lift + weight,
            "Sea water is denser than fresh.": lift / sg - weight,
            "The volume 4πR³/3 takes the radius, not the diameter.": 8 * lift - weight,
        },
        sketch=s,
        minutes=4,
        marks=3,
    )


@drill
def sloping_flap(d: Draw) -> Problem:
    """Lifting a flap on a slope."""
    width = d.pick("0.8..2 by 0.2 m", "3..7 by 0.5 ft")
    length = d.pick("1..3 by 0.25 m", "3..10 by 1 ft")
    hinge = d.pick("0.5..2.5 by 0.25 m", "2..8 by 1 ft")
    slope = d.pick("25..60 by 5 °")
    depth = hinge + length / 2 * sin(slope)
    force = d.water * d.g * depth * width * length
    offset = length**2 * sin(slope) / (12 * depth)
    pull = force * (length / 2 + offset) / length

    s = Sketch("A flap in a sloping bank, hinged at its top, is pulled at its bottom edge.")
    s.water((-60, 0), (0, 0), (190, 160), (-60, 160))
    s.surface(-60, 190, 160, 0.2)
    s.ground((-60, 0), (0, 0), (60, 50), (270, 50))
    s.ground((270, 118), (140, 118), (220, 185))
    s.gate((140, 118), (60, 50), hinged=True)
    s.arrow((60, 50), (22, 95), "pull", "tip", "wall")
    s.dimension((60, 50), (140, 118), length, offset=14)
    s.dimension((140, 123), (140, 160), hinge, "left")
    s.line((0, 0), (85, 0), style="dashed")
    s.angle((0, 0), 0, 40, slope, 44)
    s.label((225, 84), "air")
    return Problem(
        f"A light rectangular flap, {width} wide and {length} long down the slope, covers an empty "
        f"culvert in a bank that rises at {slope} to the horizontal. It is hinged along its top "
        f"edge, {hinge} under water. What pull on its bottom edge, at right angles to the flap, "
        "starts to lift it? The culvert is open to the air.",
        pull,
        d.unit("kN"),
        working=[
            f"The centroid's depth is h_c = {hinge} + ½ × {length} × sin {slope} = "
            f"{d.show(depth, 'm')}.",
            f"With ρ = {d.water}, F = ρgh_c A = {d.show(force, 'kN')}.",
            f"For a flap of length a, it acts a² sin θ / (12h_c) = {d.show(offset, 'm')} beyond "
            "the centroid, and so "
            f"{d.show(length / 2 + offset, 'm')} from the hinge.",
            f"Moments about the hinge give F × {d.show(length / 2 + offset, 'm')} / {length} = "
            f"{d.show(pull, 'kN')}.",
        ],
        mistakes={
            "The force acts beyond the centroid, not at it.": force / 2,
            "That is the water's whole force. The hinge takes part of it.": force,
            "The offset needs the distance along the slope, not the depth.": (
                force * (0.5 + offset / sin(slope) / length)
            ),
            "That is the hinge's share. Measure the lever from the top edge.": force - pull,
        },
        sketch=s,
        minutes=8,
        marks=5,
    )


@drill
def flood_wall(d: Draw) -> Problem:
    """A wall that must not tip."""
    height = d.pick("2..4 by 0.25 m", "7..13 by 1 ft")
    depth = d.pick("1.5..3.5 by 0.25 m", "5..12 by 0.5 ft")
    length = d.pick("4..8 by 1 m", "12..26 by 2 ft")
    sg = d.pick("2.2..2.4 by 0.1")
    d.require(0.7 < depth / height < 0.95)
    force = d.water * d.g * depth**2 / 2 * length
    moment, weight = force * depth / 3, sg * d.water * d.g * height * length

    s = Sketch("A rectangular wall stands on level ground, with water on its left.")
    s.water((0, 0), (140, 0), (140, 105), (0, 105))
    s.surface(0, 140, 105)
    s.ground((0, 0), (290, 0))
    s.box((140, 0), (190, 130))
    s.dimension((25, 0), (25, 105), depth)
    s.dimension((190, 0), (190, 130), height, offset=-45)
    s.dimension((140, 130), (190, 130), "t", offset=12)
    s.point((190, 0), "O", "above right")
    return Problem(
        f"A rectangular block of concrete, of specific gravity {sg}, is {height} high and {length} "
        f"long. It stands on level ground as a flood wall, with water {depth} deep along one "
        "face. It cannot slide, and no water gets under it.",
        parts=[
            Part(
                "What is the water's force on the block?",
                force,
                d.unit("kN"),
                [
                    f"Only the wet part counts. Its centroid is {d.show(depth / 2, 'm')} down.",
                    f"F = ρgh_c A = {d.show(force, 'kN')}.",
                ],
                {
                    "The mean pressure is half of that at the foot.": 2 * force,
                    "The dry part of the face carries nothing.": force * height / depth,
                },
            ),
            Part(
                "How large is that force's moment about the dry bottom edge, O?",
                lambda a: a * depth / 3,
                d.unit("kN·m"),
                [f"It acts a third of the depth up, so M = Fh/3 = {d.show(moment, 'kN·m')}."],
                {
                    "The force acts below the centroid.": lambda a: a * depth / 2,
                    "Two thirds is measured from the surface.": lambda a: 2 * a * depth / 3,
                },
            ),
            Part(
                "At what thickness t is the block just about to tip over O?",
                lambda b: sqrt(2 * b / weight),
                d.unit("m"),
                [
                    f"The block weighs w = {d.show(weight, 'N/m')} per unit of thickness.",
                    "So its weight is wt, with a lever of t/2 about O.",
                    f"wt²/2 = M gives t = {d.show(sqrt(2 * moment / weight), 'm')}.",
                ],
                {
                    "The weight acts at the middle, t/2 from O.": lambda b: sqrt(b / weight),
                    "The block weighs as concrete, not as water.": (
                        lambda b: sqrt(2 * b * sg / weight)
                    ),
                },
                marks=3,
            ),
        ],
        sketch=s,
        minutes=9,
    )


@drill
def upright_buoy(d: Draw) -> Problem:
    """Will a cylinder float upright?"""
    size = d.pick("0.8..1.8 by 0.1 m", "2.5..6 by 0.5 ft")
    height = d.pick("0.6..1.6 by 0.2 m", "2..5 by 0.5 ft")
    sg = d.pick("0.4..0.7 by 0.05")
    draught = sg * height
    radius = size**2 / (16 * draught)
    margin = draught / 2 + radius - height / 2
    d.require(abs(margin) > max(0.3 * radius, 0.08 * height))
    verdicts = ["It rights itself.", "It tilts further."]
    right, wrong = verdicts if margin > 0 else verdicts[::-1]

    s = Sketch("A solid cylinder floats with its axis upright.")
    half, line = 50 * size / height, 100 * sg
    s.water((-half - 50, -25), (half + 30, -25), (half + 30, line), (-half - 50, line))
    s.line((half, line), (half + 30, line), style="flow")
    s.surface(-half - 50, -half, line, 0.4)
    s.box((-half, 0), (half, 100))
    s.line((0, -12), (0, 100), style="dashed")
    s.dimension((-half, 100), (half, 100), size, offset=14)
    s.dimension((half, 0), (half, 100), height, offset=-42)
    return Problem(
        f"A solid, uniform cylinder of specific gravity {sg} has a diameter of {size} and a height "
        f"of {height}. It is set afloat in fresh water with its axis upright.",
        parts=[
            Part(
                "What is its draught?",
                draught,
                d.unit("m"),
                [f"It displaces its own mass, so T = {sg} × {height} = {d.show(draught, 'm')}."],
                {"That is the part above the water.": height - draught},
                marks=1,
            ),
            Part(
                "How far is the metacentre above the centre of buoyancy?",
                lambda a: size**2 / (16 * a),
                d.unit("m"),
                [
                    "The waterline plane is a circle, with I = πD⁴/64. The volume is πD²T/4.",
                    f"BM = D²/(16T) = {d.show(radius, 'm')}.",
                ],
                {
                    "The 12 belongs to a box. This waterline is round.": (
                        lambda a: size**2 / (12 * a)
                    ),
                    "Divide by the volume under water, not the whole.": size**2 / (16 * height),
                },
                marks=3,
            ),
            Part(
                "What is the metacentric height GM? It is negative if M is below G.",
                lambda a, b: a / 2 + b - height / 2,
                d.unit("m"),
                [
                    f"KB = T/2 = {d.show(draught / 2, 'm')}, and KG = {d.show(height / 2, 'm')}.",
                    f"GM = KB + BM − KG = {d.show(margin, 'm')}.",
                ],
                {
                    "BM starts at B, not at the keel.": lambda b: b - height / 2,
                    "B is half way up the draught.": lambda a, b: a + b - height / 2,
                },
                tolerance=0.02,
            ),
            Choice(
                "It is tilted a little, and let go. What does it do?",
                right,
                {
                    wrong: "It rights itself if M is above G, and only then.",
                    "It rests at that tilt.": "That needs M to be exactly at G.",
                },
                [f"M is {'above' if margin > 0 else 'below'} G. {right}"],
            ),
        ],
        sketch=s,
        minutes=10,
    )


@drill
def radial_gate(d: Draw) -> Problem:
    """A radial gate."""
    radius = d.pick("3..7 by 0.5 m", "10..24 by 2 ft")
    width = d.pick("3..8 by 1 m", "10..25 by 5 ft")
    span = d.pick("35..60 by 5 °")
    depth, load = radius * sin(span), d.water * d.g * width
    sector, triangle = radius**2 * span / 2, depth * radius * cos(span) / 2
    across, up = load * depth**2 / 2, load * (sector - triangle)

    s = Sketch("A gate is an arc about a pivot O at water level. Water is on its convex side.")
    arc = s.arc((0, 0), 170, 180, 180 + degrees(span))
    bed = arc[-1][1]
    s.water((-280, 0), *arc, (-280, bed))
    s.surface(-280, -170, 0, 0.4)
    s.ground((-280, bed), (20, bed))
    s.line(*arc, style="heavy")
    s.line(arc[0], (0, 0), arc[-1])
    s.point((0, 0), "O", "right")
    s.dimension(arc[0], (0, 0), radius, offset=14)
    s.angle((0, 0), 180, 180 + degrees(span), span, 48)
    return Problem(
        f"A gate {width} wide is a circular arc of radius {radius}, pivoted at its centre O. Its "
        "top edge and O are both level with the water's surface, and the arc runs down through "
        f"{span} to the bed. The water is on the convex side, and the other side is dry.",
        parts=[
            Part(
                "What is the horizontal force of the water on the gate?",
                across,
                d.unit("kN"),
                [
                    f"The gate's upright shadow is h = R sin θ = {d.show(depth, 'm')} high.",
                    f"F_H = ρg(h/2)hb = {d.show(across, 'kN')}.",
                ],
                {
                    "The mean pressure is half of that at the bed.": 2 * across,
                    "The water is R sin θ deep, not R.": load * radius**2 / 2,
                },
                marks=3,
            ),
            Part(
                "How large is the vertical force of the water on the gate?",
                up,
                d.unit("kN"),
                [
                    "It is the weight of water that would fill the space straight above the arc, "
                    "up to the surface, and it acts upward. The space is a sector less a triangle.",
                    f"The sector is R²θ/2 = {d.show(sector, 'm²')}, and the triangle is "
                    f"½R² sin θ cos θ = {d.show(triangle, 'm²')}.",
                    f"F_V = ρgb × {d.show(sector - triangle, 'm²')} = {d.show(up, 'kN')}.",
                ],
                {
                    "Only part of the sector is straight above the arc.": load * sector,
                    "Take the space above the arc, not the water below it.": (
                        load * (depth * radius * (1 - cos(span)) - sector + triangle)
                    ),
                },
                marks=4,
                tolerance=0.02,
            ),
            Part(
                "How large is the resultant?",
                lambda a, b: hypot(a, b),
                d.unit("kN"),
                [f"F = √(F_H² + F_V²) = {d.show(hypot(across, up), 'kN')}."],
                {"Forces at right angles add as vectors.": lambda a, b: a + b},
                marks=1,
            ),
            Part(
                "How far below the surface does the resultant's line of action meet the gate?",
                lambda a, b: radius * b / hypot(a, b),
                d.unit("m"),
                [
                    "Every push on the arc points at O, so the resultant lies along a radius.",
                    f"It slopes at arctan(F_V/F_H) = {d.show(atan(up / across), '°')}.",
                    "R times the sine of that angle is "
                    f"{d.show(radius * up / hypot(across, up), 'm')}.",
                ],
                {
                    "That is the distance across from O.": lambda a, b: radius * a / hypot(a, b),
                    "Along a radius, the drop takes the sine and not the tangent.": (
                        lambda a, b: radius * b / a
                    ),
                },
                marks=3,
            ),
            Choice(
                "What does the water's load do about the pivot?",
                "It has no moment.",
                {
                    "It tends to lift the gate.": "F_V is upward, but F_H cancels its moment.",
                    "It tends to hold the gate shut.": "The moments of F_H and F_V cancel.",
                },
                ["The resultant passes through O, so the hoist need not fight it."],
            ),
        ],
        sketch=s,
        minutes=17,
    )
