"""Reference answers and known mistakes for assignment 16."""

import math

from fluidlib.grading.reference import Dice, exercise

from fluidlib import G
from fluidlib import hydrostatic_forces as forces

FORCE = "16: The force on a flat surface"
CENTRE = "16: Where the force acts"
HINGES = "16: Hinged gates"
CURVES = "16: Curved surfaces"
BUOYANCY = "16: Buoyancy"
UPRIGHT = "16: Will it stay upright?"
LIMITS = "16: Where the metacentre misleads"
TENSION = "16: Surface tension"

AT_CENTROID = "You put the force at the centroid. The deeper part carries more, so it acts lower."
ABOVE_CENTROID = "Your centre of pressure is above the centroid, but pressure grows with depth."
TOP_PRESSURE = "You took the top edge's depth for the centroid's."
DEGREES = "The angle is in degrees, and Python's sine and cosine take radians."
ROLL_AXIS = "That second moment is for pitching. A barge rolls about its long axis."
NO_KB = "BM is measured from the centre of buoyancy, whose own height above the keel is missing."
WHOLE_DRAUGHT = "The centre of buoyancy is in the middle of the displaced water, not at its top."


def depth_or_none(dice: Dice, deepest):
    return dice.choice([0.0, *[dice.uniform(0.2, deepest)] * 4])


def gates(dice: Dice):
    return {
        "width": dice.uniform(0.5, 6),
        "height": dice.uniform(0.8, 5),
        "top_depth": depth_or_none(dice, 6),
        "density": dice.uniform(750, 1300),
    }


@exercise(gates, units="m, m, m, kg/m^3 -> (N, m)", from_scratch=True)
def gate_force(width, height, top_depth, density):
    gate = forces.rectangle(width, height, top_depth, density=density)
    return gate.force, gate.depth


def with_offset(width, height, top_depth, density, times):
    """The right force, acting at a multiple of the right offset from the centroid."""
    gate = forces.rectangle(width, height, top_depth, density=density)
    return gate.force, gate.depth + (times - 1) * gate.offset


@gate_force.mistake(AT_CENTROID, see=CENTRE)
def force_at_centroid(width, height, top_depth, density):
    return with_offset(width, height, top_depth, density, 0)


@gate_force.mistake(ABOVE_CENTROID, see=CENTRE)
def offset_subtracted(width, height, top_depth, density):
    return with_offset(width, height, top_depth, density, -1)


@gate_force.mistake(
    "Your second moment is about the upright axis. It must be about the level one.", see=CENTRE
)
def width_cubed(width, height, top_depth, density):
    return with_offset(width, height, top_depth, density, (width / height) ** 2)


@gate_force.mistake(
    "That second moment is about the gate's edge. The offset needs the one about its centroid.",
    see=CENTRE,
)
def moment_about_edge(width, height, top_depth, density):
    return with_offset(width, height, top_depth, density, 4)


@gate_force.mistake(
    "Two thirds of the way down holds only for a gate whose top is at the surface.", see=CENTRE
)
def two_thirds_of_gate(width, height, top_depth, density):
    return gate_force(width, height, top_depth, density)[0], top_depth + 2 * height / 3


@gate_force.mistake(
    "Two thirds of the bottom's depth is for a wall that runs right up to the surface.", see=CENTRE
)
def two_thirds_of_depth(width, height, top_depth, density):
    return gate_force(width, height, top_depth, density)[0], 2 * (top_depth + height) / 3


@gate_force.mistake(
    "You measured from the gate's top edge. The task asks for the depth below the surface.",
    see=CENTRE,
)
def measured_from_top_edge(width, height, top_depth, density):
    force, depth = gate_force(width, height, top_depth, density)
    return force, depth - top_depth


@gate_force.mistake(
    "That is only the offset from the centroid, not the depth below the surface.", see=CENTRE
)
def offset_returned(width, height, top_depth, density):
    force, depth = gate_force(width, height, top_depth, density)
    return force, depth - top_depth - height / 2


@gate_force.mistake("The liquid above the gate's top edge adds to its pressure too.", see=FORCE)
def cover_ignored(width, height, top_depth, density):
    return gate_force(width, height, 0, density)


@gate_force.mistake(TOP_PRESSURE, see=FORCE)
def top_taken_as_centroid(width, height, top_depth, density):
    return density * G * top_depth * width * height, top_depth + height**2 / (12 * top_depth)


@gate_force.mistake("You took the bottom edge's depth for the centroid's.", see=FORCE)
def bottom_taken_as_centroid(width, height, top_depth, density):
    return gate_force(width, height, top_depth + height / 2, density)


@gate_force.mistake(
    "The force comes from the pressure at the centroid, not at the centre of pressure.", see=FORCE
)
def pressure_at_centre_of_pressure(width, height, top_depth, density):
    depth = gate_force(width, height, top_depth, density)[1]
    return density * G * depth * width * height, depth


@gate_force.mistake("The atmosphere pushes on the dry side too, so it cancels.", see=FORCE)
def absolute_pressure(width, height, top_depth, density):
    force, depth = gate_force(width, height, top_depth, density)
    return force + 101_325 * width * height, depth


def hatches(dice: Dice):
    return {
        "diameter": dice.uniform(0.6, 3),
        "top_depth": depth_or_none(dice, 3),
        "angle_deg": dice.uniform(15, 85),
        "density": dice.uniform(750, 1300),
    }


@exercise(hatches, units="m, m, deg, kg/m^3 -> (N, m)", from_scratch=True)
def round_hatch(diameter, top_depth, angle_deg, density):
    return hatch(diameter, top_depth, math.sin(math.radians(angle_deg)), density)


def hatch(diameter, top_depth, sine, density, times=1):
    """`times` multiplies the offset from the centre."""
    depth = top_depth + diameter * sine / 2
    force = density * G * depth * math.pi * diameter**2 / 4
    return force, diameter / 2 + times * diameter**2 * sine / (16 * depth)


@round_hatch.mistake(AT_CENTROID, see=CENTRE)
def hatch_force_at_centre(diameter, top_depth, angle_deg, density):
    return round_hatch(diameter, top_depth, angle_deg, density)[0], diameter / 2


@round_hatch.mistake(
    "The offset needs the centroid's distance along the slope, and you used its depth.", see=CENTRE
)
def depth_for_slope_distance(diameter, top_depth, angle_deg, density):
    sine = math.sin(math.radians(angle_deg))
    return hatch(diameter, top_depth, sine, density, 1 / sine)


@round_hatch.mistake(
    "That is the polar second moment. The offset needs the one about a level diameter.", see=CENTRE
)
def polar_moment(diameter, top_depth, angle_deg, density):
    return hatch(diameter, top_depth, math.sin(math.radians(angle_deg)), density, 2)


@round_hatch.mistake(DEGREES, see=FORCE)
def slope_in_degrees(diameter, top_depth, angle_deg, density):
    return hatch(diameter, top_depth, math.sin(angle_deg), density)


@round_hatch.mistake("The slope is measured from the horizontal, not the vertical.", see=FORCE)
def slope_from_vertical(diameter, top_depth, angle_deg, density):
    return round_hatch(diameter, top_depth, 90 - angle_deg, density)


@round_hatch.mistake(
    "The centre is one radius down the slope from the top, which is less than that in depth.",
    see=FORCE,
)
def radius_taken_as_depth(diameter, top_depth, angle_deg, density):
    extra = diameter / 2 * (1 - math.sin(math.radians(angle_deg)))
    return round_hatch(diameter, top_depth + extra, angle_deg, density)


@round_hatch.mistake(TOP_PRESSURE, see=FORCE)
def top_taken_as_centre(diameter, top_depth, angle_deg, density):
    sine = math.sin(math.radians(angle_deg))
    force = density * G * top_depth * math.pi * diameter**2 / 4
    return force, diameter / 2 + diameter**2 * sine / (16 * top_depth)


@round_hatch.mistake(
    "You measured from the centre. The task measures from the top of the hatch.", see=CENTRE
)
def measured_from_centre(diameter, top_depth, angle_deg, density):
    force, distance = round_hatch(diameter, top_depth, angle_deg, density)
    return force, distance - diameter / 2


@round_hatch.mistake(
    "You measured along the slope from the surface. The task measures from the top of the hatch.",
    see=CENTRE,
)
def measured_from_surface(diameter, top_depth, angle_deg, density):
    force, distance = round_hatch(diameter, top_depth, angle_deg, density)
    return force, distance + top_depth / math.sin(math.radians(angle_deg))


def levels(upstream, downstream):
    """Each side's depth lies in a range, given in gate heights."""

    def draw(dice: Dice):
        height = dice.uniform(0.6, 4)
        high = dice.uniform(*upstream)
        low = dice.uniform(downstream[0], min(downstream[1], 0.85 * high))
        return {
            "width": dice.uniform(0.8, 5),
            "height": height,
            "upstream_depth": dice.tidy(height * high),
            "downstream_depth": dice.tidy(height * max(low, 0)),
        }

    return draw


def push(width, height, level):
    """One side's force, and its height above the floor."""
    if level == 0:
        return 0, 0
    wet = min(level, height)
    side = forces.rectangle(width, wet, level - wet)
    return side.force, level - side.depth


def propped(one_side, width, height, upstream_depth, downstream_depth):
    upstream, downstream = (one_side(width, height, h) for h in (upstream_depth, downstream_depth))
    return (math.prod(upstream) - math.prod(downstream)) / height


@exercise(
    {
        "both below the top": levels((0.4, 1), (-0.15, 1)),
        "one above the top": levels((1.02, 2.5), (-0.15, 1)),
        "both above the top": levels((1.4, 3), (1.02, 2.5)),
    },
    units="m, m, m, m -> N",
    from_scratch=True,
)
def prop_force(width, height, upstream_depth, downstream_depth):
    return propped(push, width, height, upstream_depth, downstream_depth)


@prop_force.mistake(AT_CENTROID, see=CENTRE)
def levers_to_centroids(width, height, upstream_depth, downstream_depth):
    def side(width, height, level):
        return push(width, height, level)[0], min(level, height) / 2

    return propped(side, width, height, upstream_depth, downstream_depth)


@prop_force.mistake("The hinge is on the floor, and your levers start from the top.", see=HINGES)
def hinge_at_top(width, height, upstream_depth, downstream_depth):
    moment = prop_force(width, height, upstream_depth, downstream_depth)
    return net_force(width, height, upstream_depth, downstream_depth) - moment


@prop_force.mistake(
    "Your levers are depths below the surface. They must be heights above the hinge.", see=HINGES
)
def depths_as_levers(width, height, upstream_depth, downstream_depth):
    def side(width, height, level):
        force, lever = push(width, height, level)
        return force, level - lever

    return propped(side, width, height, upstream_depth, downstream_depth)


@prop_force.mistake(
    "Where the level is above the gate, you loaded the gate with the wall's share too.", see=HINGES
)
def wall_counted_as_gate(width, height, upstream_depth, downstream_depth):
    return 1000 * G * width * (upstream_depth**3 - downstream_depth**3) / (6 * height)


@prop_force.mistake(
    "Where the level is below the top, only the wet part of the gate is loaded.", see=HINGES
)
def dry_part_loaded(width, height, upstream_depth, downstream_depth):
    return 1000 * G * width * height * (upstream_depth - downstream_depth) / 2


@prop_force.mistake(
    "A third of the way up holds only while the wet part reaches the surface.", see=CENTRE
)
def levers_always_a_third(width, height, upstream_depth, downstream_depth):
    def side(width, height, level):
        return push(width, height, level)[0], min(level, height) / 3

    return propped(side, width, height, upstream_depth, downstream_depth)


@prop_force.mistake("The downstream water pushes back, and it is missing.", see=HINGES)
def tailwater_ignored(width, height, upstream_depth, downstream_depth):
    return prop_force(width, height, upstream_depth, 0)


@prop_force.mistake("The two sides push opposite ways, and you added their moments.", see=HINGES)
def moments_added(width, height, upstream_depth, downstream_depth):
    return sum(prop_force(width, height, level, 0) for level in (upstream_depth, downstream_depth))


@prop_force.mistake(
    "That is the water's whole net force. The hinge takes part of it: use moments.", see=HINGES
)
def net_force(width, height, upstream_depth, downstream_depth):
    return push(width, height, upstream_depth)[0] - push(width, height, downstream_depth)[0]


def bulges(dice: Dice):
    return {
        "radius": dice.uniform(0.6, 4),
        "width": dice.uniform(0.8, 8),
        "top_depth": depth_or_none(dice, 5),
        "density": dice.uniform(750, 1300),
    }


def loads(radius, width, top_depth, density, section):
    """The right horizontal force, and the weight of this section of liquid."""
    shadow = forces.rectangle(width, radius, top_depth, density=density)
    return shadow.force, density * G * section * width


@exercise(bulges, units="m, m, m, kg/m^3 -> (N, N)", from_scratch=True)
def curved_gate(radius, width, top_depth, density):
    section = radius * top_depth + (1 - math.pi / 4) * radius**2
    return loads(radius, width, top_depth, density, section)


@curved_gate.mistake(
    "This gate bulges into the liquid, so the quarter circle is the part with no liquid in it.",
    see=CURVES,
)
def hollow_gate(radius, width, top_depth, density):
    return loads(radius, width, top_depth, density, radius * top_depth + math.pi * radius**2 / 4)


@curved_gate.mistake(
    "You weighed the quarter circle. Weigh what lies between the gate and the surface.", see=CURVES
)
def quarter_circle_weighed(radius, width, top_depth, density):
    return loads(radius, width, top_depth, density, math.pi * radius**2 / 4)


@curved_gate.mistake(
    "The liquid that rests on the gate goes right up to the surface, past its top edge.", see=CURVES
)
def slab_forgotten(radius, width, top_depth, density):
    return loads(radius, width, top_depth, density, (1 - math.pi / 4) * radius**2)


@curved_gate.mistake(
    "The liquid below the level of the top edge rests on the gate too.", see=CURVES
)
def corner_forgotten(radius, width, top_depth, density):
    return loads(radius, width, top_depth, density, radius * top_depth)


@curved_gate.mistake(
    "The horizontal force acts on the gate's flat shadow, not on its curved area.", see=CURVES
)
def curved_area_used(radius, width, top_depth, density):
    horizontal, vertical = curved_gate(radius, width, top_depth, density)
    return horizontal * math.pi / 2, vertical


@curved_gate.mistake("The shadow's centroid is deeper by the liquid above the gate.", see=CURVES)
def shadow_at_surface(radius, width, top_depth, density):
    vertical = curved_gate(radius, width, top_depth, density)[1]
    return curved_gate(radius, width, 0, density)[0], vertical


@curved_gate.mistake("The liquid pushes this gate down, and down is positive here.", see=CURVES)
def upward_positive(radius, width, top_depth, density):
    horizontal, vertical = curved_gate(radius, width, top_depth, density)
    return horizontal, -vertical


def piezometers(dice: Dice):
    wetting = dice.uniform(0.022, 0.073), dice.uniform(0, 70), dice.uniform(780, 1100)
    mercury = dice.uniform(0.42, 0.49), dice.uniform(125, 145), dice.uniform(13_500, 13_600)
    tension, angle, density = dice.choice([wetting, wetting, mercury])
    return {
        "reading": dice.uniform(0.06, 0.2),
        "diameter": dice.uniform(0.001, 0.003),
        "surface_tension": tension,
        "contact_angle_deg": angle,
        "density": density,
    }


@exercise(piezometers, units="m, m, N/m, deg, kg/m^3 -> m", from_scratch=True)
def true_head(reading, diameter, surface_tension, contact_angle_deg, density):
    return reading - forces.capillary_rise(diameter, surface_tension, contact_angle_deg, density)


@true_head.mistake("The reading already includes the capillary rise: you added it.", see=TENSION)
def rise_added(reading, diameter, surface_tension, contact_angle_deg, density):
    return true_head(reading, diameter, surface_tension, 180 - contact_angle_deg, density)


@true_head.mistake(
    "Your correction is half its size: the form with a 2 takes the radius.", see=TENSION
)
def diameter_for_radius(reading, diameter, surface_tension, contact_angle_deg, density):
    return true_head(reading, 2 * diameter, surface_tension, contact_angle_deg, density)


@true_head.mistake(
    "Your correction is twice its size: the form with a 4 takes the diameter.", see=TENSION
)
def radius_for_diameter(reading, diameter, surface_tension, contact_angle_deg, density):
    return true_head(reading, diameter / 2, surface_tension, contact_angle_deg, density)


@true_head.mistake(DEGREES, see=TENSION)
def contact_in_degrees(reading, diameter, surface_tension, contact_angle_deg, density):
    return reading - 4 * surface_tension * math.cos(contact_angle_deg) / (density * G * diameter)


@true_head.mistake("Only the upright part of the surface's pull lifts the liquid.", see=TENSION)
def angle_ignored(reading, diameter, surface_tension, contact_angle_deg, density):
    return true_head(reading, diameter, surface_tension, 0, density)


@true_head.mistake("That is the capillary rise itself, not the corrected reading.", see=TENSION)
def rise_returned(reading, diameter, surface_tension, contact_angle_deg, density):
    return forces.capillary_rise(diameter, surface_tension, contact_angle_deg, density)


def barges(dice: Dice):
    length, beam = dice.uniform(14, 40), dice.uniform(4, 9)
    return {
        "length": length,
        "beam": beam,
        "hull_mass": dice.tidy(length * beam * dice.uniform(300, 600)),
        "hull_height": dice.uniform(0.8, 1.5),
        "cargo_mass": dice.tidy(length * beam * dice.uniform(200, 1400)),
        "cargo_height": dice.uniform(2.8, 5.5),
        "density": dice.uniform(995, 1035),
    }


@exercise(barges, units="m, m, kg, m, kg, m, kg/m^3 -> (m, m)", absolute=0.001, from_scratch=True)
def barge_stability(length, beam, hull_mass, hull_height, cargo_mass, cargo_height, density):
    mass = hull_mass + cargo_mass
    centre = hull_height + (cargo_height - hull_height) * cargo_mass / mass
    afloat = forces.barge(length, beam, mass, centre, density)
    return afloat.draught, afloat.metacentric_height


@barge_stability.mistake(ROLL_AXIS, see=UPRIGHT)
def length_cubed(length, beam, hull_mass, hull_height, cargo_mass, cargo_height, density):
    return barge_stability(beam, length, hull_mass, hull_height, cargo_mass, cargo_height, density)


@barge_stability.mistake(NO_KB, see=UPRIGHT)
def buoyancy_at_keel(length, beam, hull_mass, hull_height, cargo_mass, cargo_height, density):
    load = hull_mass, hull_height, cargo_mass, cargo_height
    draught, height = barge_stability(length, beam, *load, density)
    return draught, height - draught / 2


@barge_stability.mistake(WHOLE_DRAUGHT, see=BUOYANCY)
def buoyancy_at_waterline(length, beam, hull_mass, hull_height, cargo_mass, cargo_height, density):
    load = hull_mass, hull_height, cargo_mass, cargo_height
    draught, height = barge_stability(length, beam, *load, density)
    return draught, height + draught / 2


@barge_stability.mistake("That is BM. GM is measured from the centre of gravity.", see=UPRIGHT)
def radius_returned(length, beam, hull_mass, hull_height, cargo_mass, cargo_height, density):
    afloat = forces.barge(length, beam, hull_mass + cargo_mass, 0, density)
    return afloat.draught, afloat.metacentric_radius


@barge_stability.mistake(
    "You averaged the two heights, but each counts in proportion to its mass.", see=UPRIGHT
)
def heights_averaged(length, beam, hull_mass, hull_height, cargo_mass, cargo_height, density):
    middle = (hull_height + cargo_height) / 2
    return barge_stability(length, beam, hull_mass, middle, cargo_mass, middle, density)


@barge_stability.mistake("The cargo raises the centre of gravity too.", see=UPRIGHT)
def hull_centre_used(length, beam, hull_mass, hull_height, cargo_mass, cargo_height, density):
    return barge_stability(length, beam, hull_mass, hull_height, cargo_mass, hull_height, density)


@barge_stability.mistake("GM has the wrong sign: it is positive with M above G.", see=UPRIGHT)
def sign_reversed(length, beam, hull_mass, hull_height, cargo_mass, cargo_height, density):
    load = hull_mass, hull_height, cargo_mass, cargo_height
    draught, height = barge_stability(length, beam, *load, density)
    return draught, -height


def limits(length, beam, side, hull_mass, hull_height, cargo_height, least=0.5, kb=0.5):
    """The cargo that each rule allows. `kb` is the height of B, in draughts."""
    per_metre = 1025 * length * beam
    # GM = least, multiplied through by the draught, is a quadratic in the draught.
    linear = cargo_height + least
    constant = beam**2 / 12 + hull_mass / per_metre * (cargo_height - hull_height)
    discriminant = linear**2 - 4 * kb * constant
    draught = 2 * constant / (linear + math.sqrt(discriminant)) if discriminant > 0 else math.inf
    return per_metre * (side - 0.4) - hull_mass, per_metre * draught - hull_mass


def deck_loads(low, high):
    """Barges for which GM allows from `low` to `high` times the cargo that freeboard does."""

    def draw(dice: Dice):
        while True:
            length, beam, side = dice.uniform(14, 40), dice.uniform(4, 11), dice.uniform(1.8, 3.4)
            case = {
                "length": length,
                "beam": beam,
                "side": side,
                "hull_mass": dice.tidy(length * beam * dice.uniform(300, 600)),
                "hull_height": dice.tidy(side * dice.uniform(0.4, 0.55)),
                "cargo_height": dice.tidy(side + dice.uniform(0.4, 2.5)),
            }
            by_freeboard, by_stability = limits(**case)
            if low <= by_stability / by_freeboard <= high:
                return case

    return draw


@exercise(
    {"limited by GM": deck_loads(0.15, 0.98), "limited by freeboard": deck_loads(1.02, math.inf)},
    units="m, m, m, kg, m, m -> kg",
    from_scratch=True,
)
def greatest_cargo(length, beam, side, hull_mass, hull_height, cargo_height):
    return min(limits(length, beam, side, hull_mass, hull_height, cargo_height))


@greatest_cargo.mistake(
    "That load leaves enough freeboard, but on some barges too little GM.", see=LIMITS
)
def stability_unchecked(length, beam, side, hull_mass, hull_height, cargo_height):
    return limits(length, beam, side, hull_mass, hull_height, cargo_height)[0]


@greatest_cargo.mistake("You loaded until the deck was awash, with no freeboard.", see=LIMITS)
def no_freeboard(length, beam, side, hull_mass, hull_height, cargo_height):
    return greatest_cargo(length, beam, side + 0.4, hull_mass, hull_height, cargo_height)


@greatest_cargo.mistake("You loaded until GM was zero, and the rule asks for more.", see=LIMITS)
def no_margin(length, beam, side, hull_mass, hull_height, cargo_height):
    return min(limits(length, beam, side, hull_mass, hull_height, cargo_height, least=0))


@greatest_cargo.mistake("That mass includes the hull. Return the cargo alone.", see=BUOYANCY)
def hull_included(length, beam, side, hull_mass, hull_height, cargo_height):
    return hull_mass + greatest_cargo(length, beam, side, hull_mass, hull_height, cargo_height)


@greatest_cargo.mistake(NO_KB, see=UPRIGHT)
def loaded_with_buoyancy_at_keel(length, beam, side, hull_mass, hull_height, cargo_height):
    return min(limits(length, beam, side, hull_mass, hull_height, cargo_height, kb=0))


@greatest_cargo.mistake("This barge is in sea water, and you used fresh.", see=BUOYANCY)
def fresh_water(length, beam, side, hull_mass, hull_height, cargo_height):
    return greatest_cargo(length / 1.025, beam, side, hull_mass, hull_height, cargo_height)
