"""Answers, inputs and known mistakes for the assignment on free jets."""

import math

from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, bernoulli, energy, jets, kinematics

SPEED = "05: How fast it leaves"
PATH = "05: The path of a jet"
TARGET = "05: Two ways to hit a target"
HOLE = "05: Where to hole a tank"
DRAIN = "05: How long it takes to drain"

DEGREES = "An angle in degrees has gone into a function that expects radians."
LEVEL_GROUND = "That formula is for a jet that lands at the level of its own nozzle."


def vessels(dice: Dice) -> dict[str, float]:
    return {
        "depth": dice.uniform(1, 8),
        "air_pressure": dice.uniform(5e3, 1.5e5),
        "density": dice.uniform(700, 1300),
        "cv": dice.uniform(0.9, 0.99),
    }


@exercise(vessels, units="m, Pa, kg/m^3, 1 -> m/s")
def jet_speed(depth, air_pressure, density, cv):
    return jets.torricelli(depth + bernoulli.pressure_head(air_pressure, density), cv)


@jet_speed.mistake("This is an open tank's jet. The air above pushes too.", see=SPEED)
def air_pressure_left_out(depth, air_pressure, density, cv):
    return jets.torricelli(depth, cv)


@jet_speed.mistake("The coefficient corrects the speed, not the head.", see=SPEED)
def coefficient_under_the_root(depth, air_pressure, density, cv):
    return jet_speed(depth, air_pressure, density, math.sqrt(cv))


@jet_speed.mistake("Pressure over density is not a length, so not yet a head.", see=SPEED)
def pressure_head_without_g(depth, air_pressure, density, cv):
    return jets.torricelli(depth + air_pressure / density, cv)


@jet_speed.mistake("Your pressure head is in metres of water, not of this liquid.", see=SPEED)
def liquid_taken_as_water(depth, air_pressure, density, cv):
    return jet_speed(depth, air_pressure, 1000, cv)


def throws(dice: Dice, low: float, high: float) -> dict[str, float]:
    speed, height = dice.uniform(4, 15), dice.uniform(1, 12)
    return {"speed": speed, "angle_deg": dice.uniform(low, high), "height": height}


@exercise(
    {
        "aimed up": lambda dice: throws(dice, 10, 75),
        "aimed down": lambda dice: throws(dice, -50, -5),
    },
    units="m/s, deg, m -> (s, m, m)",
    from_scratch=True,
    also=[88],
)
def jet_flight(speed, angle_deg, height):
    flight = jets.flight(speed, math.radians(angle_deg), height)
    return flight.time, flight.range, flight.peak_height


@jet_flight.mistake(DEGREES, see=PATH)
def degrees_as_radians(speed, angle_deg, height):
    # The sine and cosine of so large an angle may have any sign.
    folded = math.degrees(math.asin(math.sin(angle_deg)))
    time, _, peak = jet_flight(speed, folded, height)
    return time, speed * math.cos(angle_deg) * time, peak


@jet_flight.mistake(LEVEL_GROUND, see=PATH)
def level_ground_range(speed, angle_deg, height):
    angle = math.radians(angle_deg)
    time = 2 * speed * math.sin(angle) / G
    return time, speed * math.cos(angle) * time, jet_flight(speed, angle_deg, height)[2]


@jet_flight.mistake("A jet that is aimed down never climbs above its nozzle.", see=PATH)
def downward_jet_climbs(speed, angle_deg, height):
    time, reach, _ = jet_flight(speed, angle_deg, height)
    return time, reach, jet_flight(speed, abs(angle_deg), height)[2]


@jet_flight.mistake("Measure the highest point from the ground, not the nozzle.", see=PATH)
def peak_measured_from_the_nozzle(speed, angle_deg, height):
    time, reach, peak = jet_flight(speed, angle_deg, height)
    return time, reach, peak - height


def sprinklers(dice: Dice) -> dict[str, float]:
    # An angle that gives a number even when misread as radians, so that the slip can be named.
    while math.tan(angle := dice.uniform(25, 70)) <= 0:
        pass
    return {
        "diameter": dice.uniform(0.015, 0.08),
        "angle_deg": angle,
        "height": dice.uniform(0.5, 1.8),
        "distance": dice.uniform(4, 10),
    }


@exercise(sprinklers, units="m, deg, m, m -> m^3/s")
def nozzle_flow(diameter, angle_deg, height, distance):
    speed = jets.speed_to_hit(distance, -height, math.radians(angle_deg))
    return kinematics.volume_flow(speed, diameter)


@nozzle_flow.mistake(LEVEL_GROUND, see=PATH)
def nozzle_height_ignored(diameter, angle_deg, height, distance):
    return nozzle_flow(diameter, angle_deg, 0, distance)


@nozzle_flow.mistake(
    "Your jet lands above its nozzle. Check the sign of the height.",
    see="05: A tape measure as a flow meter",
)
def ground_above_the_nozzle(diameter, angle_deg, height, distance):
    return nozzle_flow(diameter, angle_deg, -height, distance)


@nozzle_flow.mistake(DEGREES, see=PATH)
def nozzle_degrees_as_radians(diameter, angle_deg, height, distance):
    return nozzle_flow(diameter, math.degrees(math.atan(math.tan(angle_deg))), height, distance)


@nozzle_flow.mistake(
    "Distance over time is only the horizontal part of the velocity.",
    see="05: A tape measure as a flow meter",
)
def horizontal_velocity_for_speed(diameter, angle_deg, height, distance):
    return nozzle_flow(diameter, angle_deg, height, distance) * math.cos(math.radians(angle_deg))


def sites(dice: Dice, above: bool) -> dict[str, float]:
    low = dice.uniform(0.5, 2)
    high = dice.tidy(low + dice.uniform(1.5, 7))
    nozzle, target = (low, high) if above else (high, low)
    return {"distance": dice.uniform(8, 20), "nozzle_height": nozzle, "target_height": target}


def shots(dice: Dice, above: bool) -> dict[str, float]:
    site = sites(dice, above)
    least = jets.least_speed(site["distance"], site["target_height"] - site["nozzle_height"])
    return {"speed": dice.tidy(least * dice.uniform(1.1, 1.5)), **site}


@exercise(
    {
        "target above the nozzle": lambda dice: shots(dice, True),
        "target below the nozzle": lambda dice: shots(dice, False),
    },
    units="m/s, m, m, m -> (deg, deg)",
    absolute=0.1,
    from_scratch=True,
)
def firing_angles(speed, distance, nozzle_height, target_height):
    aim = jets.angles_to_hit(distance, target_height - nozzle_height, speed)
    return math.degrees(aim.low), math.degrees(aim.high)


@firing_angles.mistake("These angles are in radians, and the task asks for degrees.", see=PATH)
def radians_returned(speed, distance, nozzle, target):
    return [math.radians(angle) for angle in firing_angles(speed, distance, nozzle, target)]


@firing_angles.mistake("The path needs the target's height above the nozzle.", see=TARGET)
def target_height_from_the_ground(speed, distance, nozzle, target):
    return firing_angles(speed, distance, 0, target)


@firing_angles.mistake(LEVEL_GROUND, see=TARGET)
def level_ground_angles(speed, distance, nozzle, target):
    return firing_angles(speed, distance, 0, 0)


@firing_angles.mistake("The roots of the quadratic are tangents, not yet angles.", see=TARGET)
def tangents_taken_as_angles(speed, distance, nozzle, target):
    angles = radians_returned(speed, distance, nozzle, target)
    return [math.degrees(math.tan(angle)) for angle in angles]


def troughs(dice: Dice) -> dict[str, float]:
    level = dice.uniform(1.5, 4)
    stand, cv = dice.tidy(level * dice.uniform(0.05, 0.15)), dice.uniform(0.9, 0.99)
    # A throw so short that it has two (wrong) answers for those who forget the stand, too.
    hole = stand + level * dice.uniform(0.02, 0.09)
    distance = dice.tidy(jets.hole_range(level + stand - hole, hole, cv))
    return {"level": level, "stand": stand, "distance": distance, "cv": cv}


@exercise(troughs, units="m, m, m, 1 -> (m, m)")
def hole_depths(level, stand, distance, cv):
    middle = jets.best_hole_depth(level, stand)
    spread = math.sqrt(middle**2 - (distance / (2 * cv)) ** 2)
    return middle - spread, middle + spread


@hole_depths.mistake("The jet falls to the ground, not just to the tank's floor.", see=HOLE)
def stand_left_out(level, stand, distance, cv):
    return hole_depths(level, 0, distance, cv)


@hole_depths.mistake("Your jet leaves at the ideal speed. The real one is slower.", see=SPEED)
def velocity_coefficient_left_out(level, stand, distance, cv):
    return hole_depths(level, stand, distance, 1)


@hole_depths.mistake("These are heights above the tank's floor, and not depths.", see=HOLE)
def heights_for_depths(level, stand, distance, cv):
    return sorted(level - depth for depth in hole_depths(level, stand, distance, cv))


def tanks(dice: Dice) -> dict[str, float]:
    hole = dice.uniform(0.2, 0.8)
    end = dice.tidy(hole + dice.uniform(0.1, 1))
    return {
        "tank_diameter": dice.uniform(1, 4),
        "hole_diameter": dice.uniform(0.02, 0.08),
        "hole_height": hole,
        "start_level": dice.tidy(end + dice.uniform(0.8, 4)),
        "end_level": end,
        "cd": dice.uniform(0.58, 0.82),
    }


@exercise(tanks, units="m, m, m, m, m, 1 -> s")
def time_to_lower(tank_diameter, hole_diameter, hole_height, start_level, end_level, cd):
    heads = start_level - hole_height, end_level - hole_height
    return jets.drain_time(*heads, kinematics.area(tank_diameter), hole_diameter, cd)


@time_to_lower.mistake("The water below the hole drives nothing out of it.", see=DRAIN)
def heads_measured_from_the_floor(tank, hole, height, start, end, cd):
    return time_to_lower(tank, hole, 0, start, end, cd)


@time_to_lower.mistake("The flow does not stay at its first rate as the level falls.", see=DRAIN)
def first_rate_throughout(tank, hole, height, start, end, cd):
    return (tank / hole) ** 2 * (start - end) / jets.torricelli(start - height, cd)


@time_to_lower.mistake("A difference of roots is not the root of the difference.", see=DRAIN)
def root_of_the_difference(tank, hole, height, start, end, cd):
    return time_to_lower(tank, hole, end, start, end, cd)


def fountains(dice: Dice, above: bool) -> dict[str, float]:
    return {
        **sites(dice, above),
        "diameter": dice.uniform(0.015, 0.06),
        "cv": dice.uniform(0.9, 0.98),
        "efficiency": dice.uniform(0.5, 0.8),
    }


def power_for(speed, lift, diameter, cv, efficiency):
    head = lift + bernoulli.velocity_head(speed / cv)
    return energy.pump_power(kinematics.volume_flow(speed, diameter), head, efficiency)


@exercise(
    {
        "target above the nozzle": lambda dice: fountains(dice, True),
        "target below the nozzle": lambda dice: fountains(dice, False),
    },
    units="m, m, m, m, 1, 1 -> W",
)
def fountain_power(distance, nozzle_height, target_height, diameter, cv, efficiency):
    speed = jets.least_speed(distance, target_height - nozzle_height)
    return power_for(speed, nozzle_height, diameter, cv, efficiency)


@fountain_power.mistake("45° is the best angle only for a target at nozzle level.", see=TARGET)
def aimed_at_45_degrees(distance, nozzle, target, diameter, cv, efficiency):
    speed = jets.speed_to_hit(distance, target - nozzle, math.pi / 4)
    return power_for(speed, nozzle, diameter, cv, efficiency)


@fountain_power.mistake(
    "The pump must also lift the water from the pond to the nozzle.",
    see="03: The equation in heads",
)
def lift_to_the_nozzle_left_out(distance, nozzle, target, diameter, cv, efficiency):
    return fountain_power(distance, 0, target - nozzle, diameter, cv, efficiency)


@fountain_power.mistake("The nozzle needs more head than the jet carries away.", see=SPEED)
def nozzle_loss_left_out(distance, nozzle, target, diameter, cv, efficiency):
    return fountain_power(distance, nozzle, target, diameter, 1, efficiency)


@fountain_power.mistake(
    "Your shaft supplies less power than the water receives.", see="03: Power and efficiency"
)
def efficiency_on_the_wrong_side(distance, nozzle, target, diameter, cv, efficiency):
    return efficiency * fountain_power(distance, nozzle, target, diameter, cv, 1)


@fountain_power.mistake(
    "The speed that reaches the hoop is the true one, so the flow needs no cv.", see=SPEED
)
def cv_applied_to_the_flow(distance, nozzle, target, diameter, cv, efficiency):
    return cv * fountain_power(distance, nozzle, target, diameter, cv, efficiency)
