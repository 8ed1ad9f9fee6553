"""Reference answers and known mistakes for assignment 19."""

import itertools
import math

from fluidlib.grading.reference import Dice, exercise
from scipy.optimize import brentq

from fluidlib import G, channels

UNIFORM = "19: Uniform flow"
NORMAL = "19: Normal depth"
SECTION = "19: The best section"
SEWER = "19: A sewer part full"
ENERGY = "19: Specific energy and critical depth"
HUMPS = "19: Humps and choking"
BACKWATER = "19: Backwater"
WEIRS = "19: Weirs and large orifices"

SURFACE = "The free surface is in your wetted perimeter. Only the solid boundary drags."
FEET = "The factor 1.49 belongs to Manning's formula in feet, and these lengths are in metres."
WIDE = "You took the hydraulic radius to be the depth, which holds only in a very wide channel."
ONE_SIDE = "Your wetted perimeter has one side of the channel, and the water touches both."
FOUR = "You used the hydraulic diameter, 4A/P. Manning's formula takes the hydraulic radius."
CHEZY = "The hydraulic radius has Chézy's power here, and not Manning's."
UPSIDE_DOWN = "Your hydraulic radius is upside down: it is an area over a length."


def manning(area, wetted, slope, manning_n, power=2 / 3):
    return area * (area / wetted) ** power * math.sqrt(slope) / manning_n


def reaches(dice: Dice):
    return {"slope": dice.log_uniform(2e-4, 0.02), "manning_n": dice.uniform(0.011, 0.04)}


def ditches(dice: Dice):
    return reaches(dice) | {
        "depth": dice.uniform(0.2, 3),
        "width": dice.uniform(0.5, 8),
        "side_slope": dice.uniform(0, 3),
    }


@exercise(ditches, units="m, m, 1, 1, s/m^(1/3) -> m^3/s", from_scratch=True)
def ditch_flow(depth, width, side_slope, slope, manning_n):
    return channels.manning_flow(channels.trapezoid(depth, width, side_slope), slope, manning_n)


@ditch_flow.mistake(SURFACE, see=UNIFORM)
def ditch_with_a_lid(depth, width, side_slope, slope, manning_n):
    cut = channels.trapezoid(depth, width, side_slope)
    return manning(cut.area, cut.wetted_perimeter + cut.top_width, slope, manning_n)


@ditch_flow.mistake(FEET, see=UNIFORM)
def ditch_in_feet(depth, width, side_slope, slope, manning_n):
    return ditch_flow(depth, width, side_slope, slope, manning_n / 1.488)


@ditch_flow.mistake("A sloping bank is wet for a greater length than the depth.", see=SECTION)
def banks_as_long_as_the_depth(depth, width, side_slope, slope, manning_n):
    return manning((width + side_slope * depth) * depth, width + 2 * depth, slope, manning_n)


@ditch_flow.mistake(ONE_SIDE, see=SECTION)
def one_bank_wet(depth, width, side_slope, slope, manning_n):
    wetted = width + depth * math.hypot(1, side_slope)
    return manning((width + side_slope * depth) * depth, wetted, slope, manning_n)


@ditch_flow.mistake(
    "Your area is the top width times the depth, but the water over each bank is a triangle.",
    see=SECTION,
)
def area_from_top_width(depth, width, side_slope, slope, manning_n):
    cut = channels.trapezoid(depth, width, side_slope)
    return manning(cut.top_width * depth, cut.wetted_perimeter, slope, manning_n)


@ditch_flow.mistake("Your area leaves out the water over the banks.", see=SECTION)
def area_over_the_bed(depth, width, side_slope, slope, manning_n):
    cut = channels.trapezoid(depth, width, side_slope)
    return manning(width * depth, cut.wetted_perimeter, slope, manning_n)


@ditch_flow.mistake(
    "`side_slope` is across for each metre up, not up for each across.", see=SECTION
)
def banks_inverted(depth, width, side_slope, slope, manning_n):
    return ditch_flow(depth, width, 1 / side_slope, slope, manning_n)


@ditch_flow.mistake("That is the velocity, and the task asks for the flow.", see=UNIFORM)
def velocity_returned(depth, width, side_slope, slope, manning_n):
    area = (width + side_slope * depth) * depth
    return ditch_flow(depth, width, side_slope, slope, manning_n) / area


@ditch_flow.mistake(WIDE, see=UNIFORM)
def ditch_taken_as_wide(depth, width, side_slope, slope, manning_n):
    area = (width + side_slope * depth) * depth
    return manning(area, area / depth, slope, manning_n)


@ditch_flow.mistake(FOUR, see=UNIFORM)
def ditch_by_hydraulic_diameter(depth, width, side_slope, slope, manning_n):
    return ditch_flow(depth, width, side_slope, slope, manning_n) * 4 ** (2 / 3)


def rectangles(least, most):
    """Channels whose normal depth is from `least` to `most` times their width."""

    def draw(dice: Dice):
        width = dice.log_uniform(0.3, min(30, 8 / most))
        case = reaches(dice) | {"width": width}
        depth = width * dice.log_uniform(least, most)
        flow = ditch_flow(depth, width, 0, case["slope"], case["manning_n"])
        return case | {"flow": dice.tidy(flow)}

    return draw


@exercise(
    {"wide": rectangles(0.04, 0.35), "narrow": rectangles(0.5, 2)},
    units="m^3/s, m, 1, s/m^(1/3) -> m",
    from_scratch=True,
)
def normal_depth(flow, width, slope, manning_n):
    return channels.normal_depth(flow, width, slope, manning_n)


def depth_with(wetted, flow, width, slope, manning_n, power=2 / 3):
    """Normal depth when the wetted perimeter is the function `wetted` of the depth."""
    return brentq(
        lambda y: manning(width * y, wetted(y), slope, manning_n, power) - flow, 1e-6, 1e4
    )


@normal_depth.mistake(SURFACE, see=UNIFORM)
def channel_with_a_lid(flow, width, slope, manning_n):
    return depth_with(lambda y: 2 * width + 2 * y, flow, width, slope, manning_n)


@normal_depth.mistake(FEET, see=UNIFORM)
def depth_in_feet(flow, width, slope, manning_n):
    return normal_depth(flow, width, slope, manning_n / 1.488)


@normal_depth.mistake(WIDE, see=NORMAL)
def channel_taken_as_wide(flow, width, slope, manning_n):
    return (flow * manning_n / width / math.sqrt(slope)) ** 0.6


@normal_depth.mistake(ONE_SIDE, see=UNIFORM)
def one_wall_wet(flow, width, slope, manning_n):
    return depth_with(lambda y: width + y, flow, width, slope, manning_n)


@normal_depth.mistake("Your wetted perimeter has the walls, but not the bed.", see=UNIFORM)
def bed_dry(flow, width, slope, manning_n):
    return depth_with(lambda y: 2 * y, flow, width, slope, manning_n)


@normal_depth.mistake(FOUR, see=UNIFORM)
def depth_by_hydraulic_diameter(flow, width, slope, manning_n):
    return depth_with(lambda y: (width + 2 * y) / 4, flow, width, slope, manning_n)


@normal_depth.mistake(CHEZY, see=UNIFORM)
def root_of_the_radius(flow, width, slope, manning_n):
    return depth_with(lambda y: width + 2 * y, flow, width, slope, manning_n, 1 / 2)


@normal_depth.mistake(UPSIDE_DOWN, see=UNIFORM)
def radius_inverted(flow, width, slope, manning_n):
    return depth_with(lambda y: width + 2 * y, flow, width, slope, manning_n, -2 / 3)


@normal_depth.mistake("The velocity goes as the square root of the slope.", see=UNIFORM)
def slope_not_rooted(flow, width, slope, manning_n):
    return normal_depth(flow, width, slope**2, manning_n)


@normal_depth.mistake(
    "You matched Manning's velocity to the flow. The area is missing between them.", see=UNIFORM
)
def velocity_matched_to_flow(flow, width, slope, manning_n):
    radius = (flow * manning_n / math.sqrt(slope)) ** 1.5
    return radius * width / (width - 2 * radius) if width > 2 * radius else math.nan


@normal_depth.mistake(
    "That is the critical depth. The normal depth depends on slope and roughness.", see=NORMAL
)
def critical_for_normal(flow, width, slope, manning_n):
    return channels.critical_depth(flow, width)


@normal_depth.mistake(
    "You corrected the wide-channel depth once. Keep going until it stops changing.", see=NORMAL
)
def one_correction(flow, width, slope, manning_n):
    first = channel_taken_as_wide(flow, width, slope, manning_n)
    return first * (1 + 2 * first / width) ** 0.4


def sewers(least, most):
    def draw(dice: Dice):
        diameter = dice.log_uniform(0.15, 2.5)
        depth = dice.tidy(diameter * dice.uniform(least, most))
        return reaches(dice) | {"depth": depth, "diameter": diameter}

    return draw


@exercise(
    {"below half full": sewers(0.05, 0.48), "above half full": sewers(0.52, 0.98)},
    units="m, m, 1, s/m^(1/3) -> (m^3/s, m/s)",
    from_scratch=True,
)
def sewer_flow(depth, diameter, slope, manning_n):
    cut = channels.part_full(depth, diameter)
    return carried(cut.area, cut.wetted_perimeter, slope, manning_n)


def carried(area, wetted, slope, manning_n):
    flow = manning(area, wetted, slope, manning_n)
    return flow, flow / area


@sewer_flow.mistake(SURFACE, see=UNIFORM)
def sewer_with_a_lid(depth, diameter, slope, manning_n):
    cut = channels.part_full(depth, diameter)
    return carried(cut.area, cut.wetted_perimeter + cut.top_width, slope, manning_n)


@sewer_flow.mistake(FEET, see=UNIFORM)
def sewer_in_feet(depth, diameter, slope, manning_n):
    return sewer_flow(depth, diameter, slope, manning_n / 1.488)


@sewer_flow.mistake("The hydraulic radius is D/4 only when full or half full.", see=SEWER)
def radius_of_the_full_pipe(depth, diameter, slope, manning_n):
    area = channels.part_full(depth, diameter).area
    return carried(area, 4 * area / diameter, slope, manning_n)


@sewer_flow.mistake("Your angle spans half of the wetted arc.", see=SEWER)
def half_the_angle(depth, diameter, slope, manning_n):
    lower = diameter * (1 - math.sqrt(1 - depth / diameter)) / 2
    return sewer_flow(lower, diameter, slope, manning_n)


@sewer_flow.mistake("Your area is the whole sector, without the triangle's part.", see=SEWER)
def sector_for_segment(depth, diameter, slope, manning_n):
    wetted = channels.part_full(depth, diameter).wetted_perimeter
    return carried(wetted * diameter / 4, wetted, slope, manning_n)


@sewer_flow.mistake("Above half full, the wetted arc spans more than half a turn.", see=SEWER)
def angle_folded_back(depth, diameter, slope, manning_n):
    return sewer_flow(min(depth, diameter - depth), diameter, slope, manning_n)


@sewer_flow.mistake("You have the section of the air, and not of the water.", see=SEWER)
def air_for_water(depth, diameter, slope, manning_n):
    return sewer_flow(diameter - depth, diameter, slope, manning_n)


@sewer_flow.mistake("The water has only part of the pipe's area to flow through.", see=SEWER)
def flow_through_the_whole_bore(depth, diameter, slope, manning_n):
    _, velocity = sewer_flow(depth, diameter, slope, manning_n)
    return velocity * math.pi * diameter**2 / 4, velocity


def notches(least, most):
    def draw(dice: Dice):
        height = dice.uniform(0.15, 0.6)
        return {
            "head": dice.tidy(height * dice.uniform(least, most)),
            "notch_height": height,
            "angle_deg": dice.uniform(25, 120),
            "cd": dice.uniform(0.56, 0.63),
        }

    return draw


@exercise(
    {"within the V": notches(0.2, 0.98), "above the V": notches(1.1, 2.5)},
    units="m, m, deg, 1 -> m^3/s",
    from_scratch=True,
)
def notch_flow(head, notch_height, angle_deg, cd):
    whole, cut_off = channels.notch_flow([head, max(head - notch_height, 0)], angle_deg, cd)
    return whole - cut_off


@notch_flow.mistake("Above the corner the opening stops widening, and yours goes on.", see=WEIRS)
def endless_v(head, notch_height, angle_deg, cd):
    return channels.notch_flow(head, angle_deg, cd)


@notch_flow.mistake(
    "You added a weir to a V that is just full. The V is now deeper down, and runs faster.",
    see=WEIRS,
)
def full_v_plus_weir(head, notch_height, angle_deg, cd):
    width = 2 * notch_height * math.tan(math.radians(angle_deg / 2))
    above = channels.weir_flow(max(head - notch_height, 0), width, cd)
    return channels.notch_flow(min(head, notch_height), angle_deg, cd) + above


@notch_flow.mistake("Each side leans out by half of the whole angle.", see=WEIRS)
def whole_angle(head, notch_height, angle_deg, cd):
    return notch_flow(head, notch_height, 90, cd) * math.tan(math.radians(angle_deg))


@notch_flow.mistake("The angle is in degrees, and the tangent takes radians.", see=WEIRS)
def degrees_as_radians(head, notch_height, angle_deg, cd):
    return notch_flow(head, notch_height, 90, cd) * math.tan(angle_deg / 2)


@notch_flow.mistake("That is the ideal flow, with no discharge coefficient.", see=WEIRS)
def ideal_notch(head, notch_height, angle_deg, cd):
    return notch_flow(head, notch_height, angle_deg, 1)


@notch_flow.mistake("The 2/3 belongs to a rectangle. A V's strips add up differently.", see=WEIRS)
def fraction_of_a_rectangle(head, notch_height, angle_deg, cd):
    return 1.25 * notch_flow(head, notch_height, angle_deg, cd)


def humps(least, most):
    """Humps of `least` to `most` times the height that chokes the flow."""

    def draw(dice: Dice):
        width, depth = dice.uniform(0.5, 8), dice.uniform(0.3, 3)
        flow = dice.tidy(dice.uniform(0.2, 0.6) * width * depth * math.sqrt(G * depth))
        spare = channels.over_hump(flow, width, depth, 0).choking_height
        height = dice.tidy(spare * dice.uniform(least, most))
        return {"flow": flow, "width": width, "depth": depth, "height": height}

    return draw


@exercise(
    {"not choked": humps(0.15, 0.93), "choked": humps(1.07, 2.2)},
    units="m^3/s, m, m, m -> (m, m)",
    from_scratch=True,
)
def hump_depths(flow, width, depth, height):
    over = channels.over_hump(flow, width, depth, height)
    return over.upstream_depth, over.crest_depth


@hump_depths.mistake(
    "Your crest is on the supercritical arm. The water keeps to the arm that it came on.", see=HUMPS
)
def shallow_root_at_crest(flow, width, depth, height):
    upstream, crest = hump_depths(flow, width, depth, height)
    energy = channels.specific_energy(flow, width, crest)
    return upstream, channels.alternate_depths(flow, width, energy)[1]


@hump_depths.mistake(
    "A choked flow cannot pass with the energy that it had, so the upstream depth changes.",
    see=HUMPS,
)
def no_backing_up(flow, width, depth, height):
    return depth, hump_depths(flow, width, depth, height)[1]


@hump_depths.mistake(
    "When choked, you return the upstream specific energy. Part of that is velocity head.",
    see=ENERGY,
)
def energy_for_depth(flow, width, depth, height):
    over = channels.over_hump(flow, width, depth, height)
    return 1.5 * over.crest_depth + height if over.choked else depth, over.crest_depth


@hump_depths.mistake("The crest is critical only if the hump is high enough to choke.", see=HUMPS)
def always_choked(flow, width, depth, height):
    critical = channels.critical_depth(flow, width)
    return channels.alternate_depths(flow, width, 1.5 * critical + height)[0], critical


@hump_depths.mistake("That is the surface's height above the old bed, not the crest.", see=HUMPS)
def level_for_depth(flow, width, depth, height):
    upstream, crest = hump_depths(flow, width, depth, height)
    return upstream, crest + height


@hump_depths.mistake("A rising bed takes specific energy away, and yours adds it.", see=HUMPS)
def height_added(flow, width, depth, height):
    energy = channels.specific_energy(flow, width, depth) + height
    return depth, channels.alternate_depths(flow, width, energy)[0]


@hump_depths.mistake("The surface does not stay level: the water speeds up.", see=HUMPS)
def level_surface(flow, width, depth, height):
    return depth, depth - height


def profiles(least, most):
    """Mild canals whose gate holds `least` to `most` times the normal depth."""

    def draw(dice: Dice):
        width, normal = dice.uniform(1.5, 10), dice.uniform(0.6, 2.5)
        manning_n = dice.uniform(0.012, 0.03)
        flow = dice.tidy(dice.uniform(0.2, 0.4) * width * normal * math.sqrt(G * normal))
        slope = dice.tidy((flow / ditch_flow(normal, width, 0, 1, manning_n)) ** 2)
        gap, depths = dice.uniform(least, most) - 1, []
        for _ in range(dice.integer(3, 6)):
            depths.append(dice.tidy(normal * (1 + gap)))
            gap *= dice.uniform(0.55, 0.85)
        canal = {"flow": flow, "width": width, "slope": slope, "manning_n": manning_n}
        return canal | {"depths": depths}

    return draw


def stepped(flow, width, slope, manning_n, depths, *, wetted=None, moving=1, mean=None):
    """Each step's length. The keywords are the places where a student can go wrong."""

    def friction(y):
        perimeter = wetted(y) if wetted else width + 2 * y
        return (flow / manning(width * y, perimeter, 1, manning_n)) ** 2

    def energy(y):
        return y + moving * (flow / width / y) ** 2 / (2 * G)

    return [
        (energy(a) - energy(b))
        / (slope - (mean(friction, a, b) if mean else (friction(a) + friction(b)) / 2))
        for a, b in itertools.pairwise(depths)
    ]


@exercise(
    {"held up": profiles(1.3, 2.2), "drawn down": profiles(0.62, 0.8)},
    units="m^3/s, m, 1, s/m^(1/3), m -> m",
    from_scratch=True,
)
def backwater_length(flow, width, slope, manning_n, depths):
    return sum(stepped(flow, width, slope, manning_n, depths))


@backwater_length.mistake("A step changes the specific energy, not just the depth.", see=BACKWATER)
def velocity_head_dropped(flow, width, slope, manning_n, depths):
    return sum(stepped(flow, width, slope, manning_n, depths, moving=0))


@backwater_length.mistake("Friction is missing: only the bed's slope is there.", see=BACKWATER)
def no_friction(flow, width, slope, manning_n, depths):
    return sum(stepped(flow, width, slope, manning_n, depths, mean=lambda f, a, b: 0))


@backwater_length.mistake("Friction works against the bed's slope, not with it.", see=BACKWATER)
def friction_added(flow, width, slope, manning_n, depths):
    canal = (flow, width, slope, manning_n, depths)
    return sum(stepped(*canal, mean=lambda f, a, b: -(f(a) + f(b)) / 2))


@backwater_length.mistake("Each step uses the friction slope of one end only.", see=BACKWATER)
def friction_at_one_end(flow, width, slope, manning_n, depths):
    return sum(stepped(flow, width, slope, manning_n, depths, mean=lambda f, a, b: f(a)))


@backwater_length.mistake(
    "You took the friction slope at the mean depth. The task asks for the mean of two slopes.",
    see=BACKWATER,
)
def friction_at_mean_depth(flow, width, slope, manning_n, depths):
    return sum(stepped(flow, width, slope, manning_n, depths, mean=lambda f, a, b: f((a + b) / 2)))


@backwater_length.mistake(WIDE, see=UNIFORM)
def canal_taken_as_wide(flow, width, slope, manning_n, depths):
    return sum(stepped(flow, width, slope, manning_n, depths, wetted=lambda y: width))


@backwater_length.mistake("That is the last step alone. Add them all up.", see=BACKWATER)
def last_step_only(flow, width, slope, manning_n, depths):
    return stepped(flow, width, slope, manning_n, depths)[-1]


@backwater_length.mistake("You took one long step, past the depths between.", see=BACKWATER)
def one_long_step(flow, width, slope, manning_n, depths):
    return backwater_length(flow, width, slope, manning_n, [depths[0], depths[-1]])
