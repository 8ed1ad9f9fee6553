"""Reference answers and known mistakes for assignment 17."""

import math

import numpy as np
from fluidlib.grading.reference import Dice, exercise

from fluidlib import similarity

GROUPS = "17: Finding the groups"
CURVE = "17: Many tests, one curve"
CLOSED = "17: Models in closed flows"
SURFACE = "17: Models with a free surface"
CONFLICT = "17: When two groups disagree"

UPSIDE_DOWN = "Your scale is upside down. It is the prototype's length over the model's."
DYNAMIC = "You used the dynamic viscosity as if it were kinematic. Re needs the density too."
AS_AREA = "You scaled the flow as an area. The velocity is different in the model too."
AS_VOLUME = "You scaled the flow as a volume. Time runs differently in the model too."


def floods(dice: Dice):
    return {"prototype_flow": dice.log_uniform(5, 8000), "scale": dice.uniform(4, 90)}


@exercise(floods, units="m^3/s, 1 -> m^3/s", from_scratch=True)
def model_flow(prototype_flow, scale):
    return prototype_flow / similarity.froude_scales(scale).flow


@model_flow.mistake(AS_AREA, see=SURFACE)
def flow_as_area(prototype_flow, scale):
    return prototype_flow / scale**2


@model_flow.mistake(AS_VOLUME, see=SURFACE)
def flow_as_volume(prototype_flow, scale):
    return prototype_flow / scale**3


@model_flow.mistake(UPSIDE_DOWN, see=SURFACE)
def scale_upside_down(prototype_flow, scale):
    return prototype_flow * scale**2.5


@model_flow.mistake(
    "You scaled the flow as a velocity. The area is smaller in the model too.", see=SURFACE
)
def flow_as_velocity(prototype_flow, scale):
    return prototype_flow / scale**0.5


@model_flow.mistake(
    "Flow scales like a length only at equal Reynolds numbers. Here Fr is matched.", see=SURFACE
)
def flow_as_length(prototype_flow, scale):
    return prototype_flow / scale


@model_flow.mistake(
    "Your flow is a factor of the scale too large. It is a velocity times an area, and both "
    "shrink.",
    see=SURFACE,
)
def one_length_short(prototype_flow, scale):
    return prototype_flow / scale**1.5


@model_flow.mistake(
    "Your flow is a factor of the scale too small. It is a velocity times an area, not a volume.",
    see=SURFACE,
)
def flow_as_power(prototype_flow, scale):
    return prototype_flow / scale**3.5


@model_flow.mistake(
    "You scaled the flow as an area, and upwards. The model is smaller, and slower too.",
    see=SURFACE,
)
def area_upside_down(prototype_flow, scale):
    return prototype_flow * scale**2


DENSITY, VISCOSITY, TENSION = [1, -3, 0], [1, -1, -1], [1, 0, -2]
LENGTH, SPEED, GRAVITY, SPIN, FLOW = [0, 1, 0], [0, 1, -1], [0, 1, -2], [0, 0, -1], [0, 3, -1]
FORCE, PRESSURE, POWER, TORQUE = [1, 1, -2], [1, -1, -2], [1, 2, -3], [1, 2, -2]


def lists(dice: Dice):
    repeating = [
        dice.choice([DENSITY, DENSITY, VISCOSITY, TENSION]),
        dice.choice([SPEED, GRAVITY, SPIN, FLOW]),
        LENGTH,
    ]
    others = [FORCE, PRESSURE, POWER, TORQUE, VISCOSITY, TENSION, FLOW, SPEED]
    quantity = dice.choice([other for other in others if other not in repeating])
    turn = dice.integer(0, 2)
    return {"quantity": quantity, "repeating": repeating[turn:] + repeating[:turn]}


@exercise(lists, units="1, 1 -> 1", absolute=1e-6, from_scratch=True)
def group_exponents(quantity, repeating):
    units = ["kg^{} * m^{} * s^{}".format(*powers) for powers in [quantity, *repeating]]
    (group,) = similarity.groups(dict(zip("qxyz", units, strict=True)), list("xyz"))
    return [float(group.exponents.get(name, 0)) for name in "xyz"]


@group_exponents.mistake(
    "Your powers reproduce the quantity's dimensions. They must cancel them.", see=GROUPS
)
def signs_reversed(quantity, repeating):
    return [-power for power in group_exponents(quantity, repeating)]


@group_exponents.mistake(
    "Each equation is for one dimension, so each variable must be a column of the matrix.",
    see=GROUPS,
)
def variables_as_rows(quantity, repeating):
    return np.linalg.solve(repeating, -np.array(quantity))


@group_exponents.mistake(
    "Two things: each variable must be a column of the matrix, and the powers must cancel the "
    "quantity's dimensions.",
    see=GROUPS,
)
def rows_and_signs(quantity, repeating):
    return np.linalg.solve(repeating, quantity)


@group_exponents.mistake("You rounded the exponents, but some groups need a root.", see=GROUPS)
def exponents_rounded(quantity, repeating):
    return [round(power) for power in group_exponents(quantity, repeating)]


@group_exponents.mistake(
    "Your exponents have lost their fractions, as they do in an array of integers.", see=GROUPS
)
def exponents_cut_short(quantity, repeating):
    return [int(power) for power in group_exponents(quantity, repeating)]


@group_exponents.mistake(
    "The repeating variables are not always a density, a velocity and a length.", see=GROUPS
)
def usual_variables_assumed(quantity, repeating):
    return group_exponents(quantity, [DENSITY, SPEED, LENGTH])


@group_exponents.mistake(
    "You multiplied by the matrix. The exponents are the unknowns of three equations.", see=GROUPS
)
def multiplied_not_solved(quantity, repeating):
    return -np.transpose(repeating) @ quantity


def meters(dice: Dice):
    return {
        "flow": dice.log_uniform(0.02, 2),
        "density": dice.uniform(700, 1300),
        "viscosity": dice.log_uniform(0.002, 0.2),
        "scale": dice.uniform(2, 15),
        "model_drop": dice.log_uniform(500, 60_000),
    }


@exercise(meters, units="m^3/s, kg/m^3, Pa*s, 1, Pa -> (m^3/s, Pa)", from_scratch=True)
def meter_test(flow, density, viscosity, scale, model_drop):
    scales = similarity.reynolds_scales(scale, viscosity / density / 1e-6, density / 1000)
    return flow / scales.flow, model_drop * scales.pressure


def at_speed_ratio(flow, density, scale, model_drop, ratio):
    """The results if the prototype's velocity is `ratio` times the model's."""
    return flow / (ratio * scale**2), model_drop * density / 1000 * ratio**2


@meter_test.mistake(DYNAMIC, see=CLOSED)
def dynamic_for_kinematic(flow, density, viscosity, scale, model_drop):
    return at_speed_ratio(flow, density, scale, model_drop, viscosity / 0.001 / scale)


@meter_test.mistake(UPSIDE_DOWN, see=CLOSED)
def meter_scale_upside_down(flow, density, viscosity, scale, model_drop):
    return meter_test(flow, density, viscosity, 1 / scale, model_drop)


@meter_test.mistake(
    "Your ratio of viscosities is upside down. At equal Re, the thinner liquid moves more slowly.",
    see=CLOSED,
)
def viscosities_swapped(flow, density, viscosity, scale, model_drop):
    return at_speed_ratio(flow, density, scale, model_drop, 1e-6 * density / viscosity / scale)


@meter_test.mistake(
    "You matched the Froude number, but a full pipe has no free surface.", see=CLOSED
)
def froude_matched(flow, density, viscosity, scale, model_drop):
    return at_speed_ratio(flow, density, scale, model_drop, scale**0.5)


@meter_test.mistake(
    "Your speeds are for the same liquid in both meters, but the viscosities differ.", see=CLOSED
)
def same_liquid_assumed(flow, density, viscosity, scale, model_drop):
    return at_speed_ratio(flow, density, scale, model_drop, 1 / scale)


@meter_test.mistake(
    "You scaled the flow as a velocity. The model's area is smaller too.", see=CLOSED
)
def flow_scaled_as_velocity(flow, density, viscosity, scale, model_drop):
    test_flow, drop = meter_test(flow, density, viscosity, scale, model_drop)
    return test_flow * scale**2, drop


@meter_test.mistake(
    "The flow is right. The Euler number holds the density, which differs between the liquids.",
    see=CLOSED,
)
def drop_without_density(flow, density, viscosity, scale, model_drop):
    test_flow, drop = meter_test(flow, density, viscosity, scale, model_drop)
    return test_flow, drop * 1000 / density


@meter_test.mistake(
    "The flow is right. It is the Euler number that the two meters share, not the pressure drop.",
    see=CLOSED,
)
def drop_unchanged(flow, density, viscosity, scale, model_drop):
    return meter_test(flow, density, viscosity, scale, model_drop)[0], model_drop


@meter_test.mistake(
    "The flow is right. You scaled the pressure from prototype to model, which is the wrong way.",
    see=CLOSED,
)
def drop_scaled_backwards(flow, density, viscosity, scale, model_drop):
    test_flow, drop = meter_test(flow, density, viscosity, scale, model_drop)
    return test_flow, model_drop**2 / drop


@meter_test.mistake(
    "The flow is right. The Euler number holds the velocity, and you used the flow.", see=CLOSED
)
def drop_from_flows(flow, density, viscosity, scale, model_drop):
    test_flow, drop = meter_test(flow, density, viscosity, scale, model_drop)
    return test_flow, drop * scale**4


@meter_test.mistake(
    "The flow is right. At equal Euler numbers, pressure goes as the square of the velocity.",
    see=CLOSED,
)
def drop_linear_in_speed(flow, density, viscosity, scale, model_drop):
    test_flow, drop = meter_test(flow, density, viscosity, scale, model_drop)
    return test_flow, drop * test_flow * scale**2 / flow


def walls(dice: Dice):
    return {
        "model_period": dice.uniform(0.8, 2.5),
        "model_force": dice.log_uniform(3, 300),
        "model_spill": dice.log_uniform(1e-5, 2e-3),
        "scale": dice.uniform(8, 60),
        "density": dice.uniform(1005, 1045),
    }


@exercise(walls, units="s, N, m^2/s, 1, kg/m^3 -> (s, N, m^2/s)", from_scratch=True)
def sea_wall(model_period, model_force, model_spill, scale, density):
    scales = similarity.froude_scales(scale, density / 1000)
    return model_period * scales.time, model_force * scales.force, model_spill * scales.flow / scale


@sea_wall.mistake(UPSIDE_DOWN, see=SURFACE)
def wall_scale_upside_down(model_period, model_force, model_spill, scale, density):
    return sea_wall(model_period, model_force, model_spill, 1 / scale, density)


@sea_wall.mistake("The period must be scaled too. A time is a length over a velocity.", see=SURFACE)
def time_unscaled(model_period, model_force, model_spill, scale, density):
    return np.multiply(
        sea_wall(model_period, model_force, model_spill, scale, density), [scale**-0.5, 1, 1]
    )


@sea_wall.mistake(
    "You scaled the period as a length, but the real waves also travel faster.", see=SURFACE
)
def time_as_length(model_period, model_force, model_spill, scale, density):
    return np.multiply(
        sea_wall(model_period, model_force, model_spill, scale, density), [scale**0.5, 1, 1]
    )


@sea_wall.mistake(
    "Your real waves come more often than the model's. It is the model that runs fast.", see=SURFACE
)
def time_shortened(model_period, model_force, model_spill, scale, density):
    return np.multiply(
        sea_wall(model_period, model_force, model_spill, scale, density), [1 / scale, 1, 1]
    )


@sea_wall.mistake(
    "You scaled the force as an area. The pressure on that area is greater too.", see=SURFACE
)
def force_as_area(model_period, model_force, model_spill, scale, density):
    return np.multiply(
        sea_wall(model_period, model_force, model_spill, scale, density), [1, 1 / scale, 1]
    )


@sea_wall.mistake(
    "The sea is denser than the laboratory's water, and the force grows with density.", see=SURFACE
)
def fresh_sea(model_period, model_force, model_spill, scale, density):
    return sea_wall(model_period, model_force, model_spill, scale, 1000)


@sea_wall.mistake(
    "Your ratio of densities is upside down. The denser water pushes harder.", see=SURFACE
)
def densities_swapped(model_period, model_force, model_spill, scale, density):
    return sea_wall(model_period, model_force, model_spill, scale, 1e6 / density)


@sea_wall.mistake(
    "The force scales by the ratio of the two densities, not by the sea's alone.", see=SURFACE
)
def density_not_a_ratio(model_period, model_force, model_spill, scale, density):
    return sea_wall(model_period, model_force, model_spill, scale, 1000 * density)


@sea_wall.mistake(
    "You scaled the spill as a whole flow. It is a flow for each metre, and the real wall has "
    "more metres.",
    see=SURFACE,
)
def spill_as_whole_flow(model_period, model_force, model_spill, scale, density):
    return np.multiply(
        sea_wall(model_period, model_force, model_spill, scale, density), [1, 1, scale]
    )


@sea_wall.mistake(
    "You scaled the spill as a velocity. The sheet of water is deeper too.", see=SURFACE
)
def spill_as_velocity(model_period, model_force, model_spill, scale, density):
    return np.multiply(
        sea_wall(model_period, model_force, model_spill, scale, density), [1, 1, 1 / scale]
    )


@sea_wall.mistake(
    "The spill is in m²/s, and you scaled its metres but not its seconds.", see=SURFACE
)
def spill_as_area(model_period, model_force, model_spill, scale, density):
    return np.multiply(
        sea_wall(model_period, model_force, model_spill, scale, density), [1, 1, scale**0.5]
    )


def probes(dice: Dice):
    speeds = [dice.uniform(0.02, 0.05)]
    for _ in range(dice.integer(3, 6)):
        speeds.append(dice.tidy(speeds[-1] * dice.uniform(1.6, 2.4)))
    level, bend = dice.uniform(0.15, 0.5), dice.uniform(0.05, 0.2)
    forces = [dice.tidy(2.5 * level * speed**2 * (1 + (bend / speed) ** 0.7)) for speed in speeds]
    gap = dice.integer(0, len(speeds) - 2)
    reynolds = 5e4 * dice.uniform(1.05 * speeds[gap], 0.95 * speeds[gap + 1])
    density = dice.choice([dice.uniform(0.9, 5), dice.uniform(700, 1300)])
    viscosity = dice.tidy(density * dice.log_uniform(2e-6, 2e-5))
    diameter = dice.uniform(0.08, 0.4)
    return {
        "velocity": dice.tidy(reynolds * viscosity / (density * diameter)),
        "diameter": diameter,
        "density": density,
        "viscosity": viscosity,
        "test_speeds": speeds,
        "test_forces": forces,
    }


@exercise(probes, units="m/s, m, kg/m^3, Pa*s, m/s, N -> N", from_scratch=True)
def probe_drag(velocity, diameter, density, viscosity, test_speeds, test_forces):
    speed = matching_speed(velocity, diameter, density, viscosity)
    group = np.interp(speed, test_speeds, tested(test_speeds, test_forces))
    return group * density * (velocity * diameter) ** 2


def matching_speed(velocity, diameter, density, viscosity):
    """The towing speed that has the new probe's Reynolds number."""
    return density * velocity * diameter / viscosity * 1e-6 / 0.05


def tested(speeds, forces):
    return np.divide(forces, 1000 * 0.05**2 * np.square(speeds))


@probe_drag.mistake(
    "You read the tests at the same speed. It is the Reynolds number that must be the same.",
    see=CURVE,
)
def read_at_same_speed(velocity, diameter, density, viscosity, test_speeds, test_forces):
    group = np.interp(velocity, test_speeds, tested(test_speeds, test_forces))
    return group * density * (velocity * diameter) ** 2


@probe_drag.mistake(
    "That is the force on the tested probe. Equal Re gives an equal group, not an equal force.",
    see=CURVE,
)
def test_force_returned(velocity, diameter, density, viscosity, test_speeds, test_forces):
    return np.interp(
        matching_speed(velocity, diameter, density, viscosity), test_speeds, test_forces
    )


@probe_drag.mistake(
    "You interpolated the force and then made the group. Make the groups first.", see=CURVE
)
def force_interpolated(velocity, diameter, density, viscosity, test_speeds, test_forces):
    speed = matching_speed(velocity, diameter, density, viscosity)
    group = tested(speed, np.interp(speed, test_speeds, test_forces))
    return group * density * (velocity * diameter) ** 2


@probe_drag.mistake(
    "That is the dimensionless group. Turn it back into a force on the new probe.", see=CURVE
)
def group_returned(velocity, diameter, density, viscosity, test_speeds, test_forces):
    return probe_drag(velocity, diameter, density, viscosity, test_speeds, test_forces) / (
        density * (velocity * diameter) ** 2
    )


@probe_drag.mistake("You averaged the group over the tests, but it changes with Re.", see=CURVE)
def group_averaged(velocity, diameter, density, viscosity, test_speeds, test_forces):
    return tested(test_speeds, test_forces).mean() * density * (velocity * diameter) ** 2


@probe_drag.mistake(
    "You took the nearest test. Interpolate between the two on either side.", see=CURVE
)
def nearest_test(velocity, diameter, density, viscosity, test_speeds, test_forces):
    gaps = np.subtract(test_speeds, matching_speed(velocity, diameter, density, viscosity))
    group = tested(test_speeds, test_forces)[abs(gaps).argmin()]
    return group * density * (velocity * diameter) ** 2


@probe_drag.mistake(
    "You interpolated in the logarithm of Re. The task asks for straight lines in Re itself.",
    see=CURVE,
)
def interpolated_in_log(velocity, diameter, density, viscosity, test_speeds, test_forces):
    at = math.log(matching_speed(velocity, diameter, density, viscosity))
    group = np.interp(at, np.log(test_speeds), tested(test_speeds, test_forces))
    return group * density * (velocity * diameter) ** 2


@probe_drag.mistake(
    "You turned the group into a force with water's density, not the new fluid's.", see=CURVE
)
def water_density_kept(velocity, diameter, density, viscosity, test_speeds, test_forces):
    return (
        probe_drag(velocity, diameter, density, viscosity, test_speeds, test_forces)
        * 1000
        / density
    )


@probe_drag.mistake(
    "The tested probe and the new one have different diameters, and your forces use only one.",
    see=CURVE,
)
def test_diameter_kept(velocity, diameter, density, viscosity, test_speeds, test_forces):
    return (
        probe_drag(velocity, diameter, density, viscosity, test_speeds, test_forces)
        * (0.05 / diameter) ** 2
    )


@probe_drag.mistake(
    "Your force is half what it should be. This group has no ½, so none comes back with the force.",
    see=CURVE,
)
def half_on_one_side(velocity, diameter, density, viscosity, test_speeds, test_forces):
    return probe_drag(velocity, diameter, density, viscosity, test_speeds, test_forces) / 2


def friction(reynolds, log=math.log10):
    return 0.075 / (log(reynolds) - 2) ** 2


def hulls(dice: Dice):
    length = dice.uniform(2, 8)
    area = dice.tidy(length**2 * dice.uniform(0.14, 0.25))
    speed = dice.tidy(dice.uniform(0.15, 0.35) * math.sqrt(9.81 * length))
    total = friction(speed * length / 1e-6) + dice.uniform(0.0005, 0.003)
    return {
        "model_length": length,
        "model_area": area,
        "model_speed": speed,
        "model_drag": dice.tidy(total * 500 * speed**2 * area),
        "scale": dice.uniform(10, 45),
    }


@exercise(hulls, units="m, m^2, m/s, N, 1 -> (m/s, W)", from_scratch=True, also=[26])
def ship_power(model_length, model_area, model_speed, model_drag, scale):
    return ship(model_length, model_area, model_speed, model_drag, scale)


def ship(length, area, speed, drag, scale, off=1, on=1, reynolds=1, log=math.log10):
    """`off` and `on` multiply the model's friction and the ship's, and `reynolds` the ship's Re."""
    scales, model = similarity.froude_scales(scale, 1.025), speed * length / 1e-6
    full = reynolds * model * scale**1.5 / 1.2
    change = on * friction(full, log) - off * friction(model, log)
    return speed * scales.velocity, (drag + change * 500 * speed**2 * area) * speed * scales.power


@ship_power.mistake(
    "You scaled the whole drag by Froude's law. Friction's part follows Re, which differs.",
    see=CONFLICT,
)
def whole_drag_scaled(model_length, model_area, model_speed, model_drag, scale):
    return ship(model_length, model_area, model_speed, model_drag, scale, off=0, on=0)


@ship_power.mistake(
    "The measured drag includes the model's friction, which must come off first.", see=CONFLICT
)
def friction_counted_twice(model_length, model_area, model_speed, model_drag, scale):
    return ship(model_length, model_area, model_speed, model_drag, scale, off=0)


@ship_power.mistake(
    "That is the power for the waves alone. The ship has friction of its own.", see=CONFLICT
)
def waves_only(model_length, model_area, model_speed, model_drag, scale):
    return ship(model_length, model_area, model_speed, model_drag, scale, on=0)


@ship_power.mistake("You added the model's friction and took away the ship's.", see=CONFLICT)
def frictions_swapped(model_length, model_area, model_speed, model_drag, scale):
    return ship(model_length, model_area, model_speed, model_drag, scale, off=-1, on=-1)


@ship_power.mistake(
    "The friction line takes the logarithm to base 10, and Python's log is the natural one.",
    see=CONFLICT,
)
def natural_logarithm(model_length, model_area, model_speed, model_drag, scale):
    return ship(model_length, model_area, model_speed, model_drag, scale, log=math.log)


@ship_power.mistake("The ship's Reynolds number needs the ship's own length.", see=CONFLICT)
def model_length_in_ship_reynolds(model_length, model_area, model_speed, model_drag, scale):
    return ship(model_length, model_area, model_speed, model_drag, scale, reynolds=1 / scale)


@ship_power.mistake("The ship's Reynolds number needs the ship's own speed.", see=CONFLICT)
def model_speed_in_ship_reynolds(model_length, model_area, model_speed, model_drag, scale):
    return ship(model_length, model_area, model_speed, model_drag, scale, reynolds=scale**-0.5)


@ship_power.mistake(
    "The ship's Reynolds number needs the sea's viscosity, not the laboratory's.", see=CONFLICT
)
def tank_viscosity_at_sea(model_length, model_area, model_speed, model_drag, scale):
    return ship(model_length, model_area, model_speed, model_drag, scale, reynolds=1.2)


@ship_power.mistake("The ship's drag needs the sea's density, not the laboratory's.", see=CONFLICT)
def tank_density_at_sea(model_length, model_area, model_speed, model_drag, scale):
    speed, power = ship(model_length, model_area, model_speed, model_drag, scale)
    return speed, power / 1.025


@ship_power.mistake(
    "Your power is a factor of the scale too small. The wetted area scales as a length squared.",
    see=SURFACE,
)
def area_as_length(model_length, model_area, model_speed, model_drag, scale):
    speed, power = ship(model_length, model_area, model_speed, model_drag, scale)
    return speed, power / scale


@ship_power.mistake("That is the ship's drag. The task asks for the power.", see=CONFLICT)
def drag_returned(model_length, model_area, model_speed, model_drag, scale):
    speed, power = ship(model_length, model_area, model_speed, model_drag, scale)
    return speed, power / speed


def rivers(pump_decides, depth_decides):
    def draw(dice: Dice):
        depth = dice.uniform(1.5, 9)
        by_reynolds = depth / 0.03 * dice.uniform(*(1.1, 1.3) if depth_decides else (0.4, 0.9))
        width = dice.uniform(25, 300)
        flow = dice.tidy(5000 * by_reynolds**1.5 * 1e-6 * width)
        by_floor = width / dice.uniform(1.5, 5)
        by_pump = by_floor * dice.uniform(*(1.1, 2.5) if pump_decides else (0.6, 0.9))
        return {
            "flow": flow,
            "width": width,
            "depth": depth,
            "pump_flow": dice.tidy(flow / by_pump**2.5),
            "floor_width": dice.tidy(width / by_floor),
        }

    return draw


@exercise(
    {
        "pump and depth decide": rivers(True, True),
        "pump and Re decide": rivers(True, False),
        "floor and depth decide": rivers(False, True),
        "floor and Re decide": rivers(False, False),
    },
    units="m^3/s, m, m, m^3/s, m -> (1, 1)",
    from_scratch=True,
)
def scale_range(flow, width, depth, pump_flow, floor_width):
    return limits(flow, width, depth, pump_flow, floor_width)


def limits(flow, width, depth, pump, floor, of_flow=2.5, low=max, high=min):
    """`of_flow` is the power of the scale by which the flow shrinks."""
    by_pump = (flow / pump) ** (1 / of_flow)
    by_reynolds = (flow / width / 1e-6 / 5000) ** (2 / 3)
    return low(by_pump, width / floor), high(depth / 0.03, by_reynolds)


@scale_range.mistake(AS_AREA, see=SURFACE)
def pump_flow_as_area(flow, width, depth, pump_flow, floor_width):
    return limits(flow, width, depth, pump_flow, floor_width, of_flow=2)


@scale_range.mistake(AS_VOLUME, see=SURFACE)
def pump_flow_as_volume(flow, width, depth, pump_flow, floor_width):
    return limits(flow, width, depth, pump_flow, floor_width, of_flow=3)


@scale_range.mistake(
    "The model must suit both the pump and the floor, and your smallest scale suits only one.",
    see=CONFLICT,
)
def looser_laboratory_rule(flow, width, depth, pump_flow, floor_width):
    return limits(flow, width, depth, pump_flow, floor_width, low=min)


@scale_range.mistake(
    "The model needs both enough depth and enough Re, and your largest scale gives only one.",
    see=CONFLICT,
)
def looser_physical_rule(flow, width, depth, pump_flow, floor_width):
    return limits(flow, width, depth, pump_flow, floor_width, high=max)


@scale_range.mistake(
    "At each end of the range you took the looser rule. The stricter one decides.", see=CONFLICT
)
def looser_rule_twice(flow, width, depth, pump_flow, floor_width):
    return limits(flow, width, depth, pump_flow, floor_width, low=min, high=max)


@scale_range.mistake(
    "The pump is not always the limit. The model must fit the floor too.", see=CONFLICT
)
def floor_forgotten(flow, width, depth, pump_flow, floor_width):
    return limits(flow, width, depth, pump_flow, math.inf)


@scale_range.mistake(
    "The floor is not always the limit. The pump must supply the model too.", see=CONFLICT
)
def pump_forgotten(flow, width, depth, pump_flow, floor_width):
    return limits(flow, width, depth, math.inf, floor_width)


@scale_range.mistake(
    "Your largest scale is always set by the depth. Re falls with both depth and velocity, and "
    "can decide first.",
    see=CONFLICT,
)
def reynolds_forgotten(flow, width, depth, pump_flow, floor_width):
    return limits(flow, width, depth, pump_flow, floor_width)[0], depth / 0.03


@scale_range.mistake(
    "Your largest scale heeds only Re. The model can become too shallow first.", see=CONFLICT
)
def depth_forgotten(flow, width, depth, pump_flow, floor_width):
    return limits(flow, width, math.inf, pump_flow, floor_width)
