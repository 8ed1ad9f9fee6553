"""Inputs, answers and known mistakes for the assignment on water hammer."""

import math
from collections.abc import Callable

import numpy as np
from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, hammer, kinematics, surge_tank

JOUKOWSKY = "14: The news travels as a wave"
SPEED = "14: How fast the wave runs"
CYCLE = "14: There and back, twice"
CHARACTERISTICS = "14: The method of characteristics"
SLOWLY = "14: Closing slowly"
TANK = "14: A surge tank"
TRAPS = "14: Traps"

Numbers = list[float]
Sampler = Callable[[Dice], dict]


def elastic_pipe(dice: Dice) -> dict:
    diameter = dice.uniform(0.08, 0.9)
    return {
        "velocity": dice.uniform(0.5, 4),
        "density": dice.uniform(720, 1200),
        "bulk_modulus": dice.uniform(1.1e9, 2.6e9),
        "diameter": diameter,
        "wall_thickness": dice.tidy(diameter / dice.uniform(20, 90)),
        "youngs_modulus": dice.log_uniform(3e9, 210e9),
    }


@exercise(elastic_pipe, units="m/s, kg/m^3, Pa, m, m, Pa -> Pa")
def surge_pressure(
    velocity: float,
    density: float,
    bulk_modulus: float,
    diameter: float,
    wall_thickness: float,
    youngs_modulus: float,
) -> float:
    speed = hammer.wave_speed(
        bulk_modulus,
        density,
        diameter=diameter,
        wall_thickness=wall_thickness,
        youngs_modulus=youngs_modulus,
    )
    return hammer.joukowsky(velocity, speed, density)


@surge_pressure.mistake("That is for a rigid pipe. This wall stretches.", see=SPEED)
def pipe_taken_as_rigid(velocity, density, bulk_modulus, diameter, wall_thickness, youngs_modulus):
    return hammer.joukowsky(velocity, hammer.wave_speed(bulk_modulus, density), density)


@surge_pressure.mistake(
    "The wall's share is half what it should be. The area grows by twice the hoop strain.",
    see=SPEED,
)
def wall_term_halved(velocity, density, bulk_modulus, diameter, wall_thickness, youngs_modulus):
    return surge_pressure(
        velocity, density, bulk_modulus, diameter / 2, wall_thickness, youngs_modulus
    )


@surge_pressure.mistake("That is the rise in head. The task asks for pressure.", see=JOUKOWSKY)
def head_for_pressure(velocity, density, bulk_modulus, diameter, wall_thickness, youngs_modulus):
    rise = surge_pressure(velocity, density, bulk_modulus, diameter, wall_thickness, youngs_modulus)
    return rise / (density * G)


@surge_pressure.mistake("This liquid is not water. Use its own density in ρcV.", see=JOUKOWSKY)
def density_of_water(velocity, density, bulk_modulus, diameter, wall_thickness, youngs_modulus):
    rise = surge_pressure(velocity, density, bulk_modulus, diameter, wall_thickness, youngs_modulus)
    return rise * 1000 / density


def closures(*round_trips: tuple[float, float]) -> Sampler:
    def sample(dice: Dice) -> dict:
        length, speed = dice.log_uniform(200, 6000), dice.uniform(400, 1400)
        return {
            "velocity": dice.uniform(0.5, 3.5),
            "length": length,
            "wave_speed": speed,
            "closure_time": dice.tidy(dice.uniform(*dice.choice(round_trips)) * 2 * length / speed),
        }

    return sample


@exercise(
    {"sudden": closures((0.05, 0.45), (0.55, 0.95), (0.55, 0.95)), "slow": closures((1.1, 9))},
    units="m/s, m, m/s, s -> Pa",
)
def closure_surge(velocity: float, length: float, wave_speed: float, closure_time: float) -> float:
    return hammer.peak_pressure(velocity, length, closure_time, wave_speed)


@closure_surge.mistake(
    "The rigid column gives the mean rise in a slow closure. The peak is higher.", see=SLOWLY
)
def rigid_column_taken_as_peak(velocity, length, wave_speed, closure_time):
    if closure_time <= hammer.round_trip_time(length, wave_speed):
        return hammer.joukowsky(velocity, wave_speed)
    return hammer.rigid_column(velocity, length, closure_time)


@closure_surge.mistake(
    "Your rise in a slow closure is half the peak. The rigid column gives only the mean rise, and "
    "relief arrives only when the wave has gone to the reservoir and back.",
    see=SLOWLY,
)
def rigid_column_capped(velocity, length, wave_speed, closure_time):
    mean = hammer.rigid_column(velocity, length, closure_time)
    return min(mean, hammer.joukowsky(velocity, wave_speed))


@closure_surge.mistake(
    "You use the slow formula for a sudden closure too. First ask whether relief arrives in time.",
    see=TRAPS,
)
def slow_formula_throughout(velocity, length, wave_speed, closure_time):
    return 2 * hammer.rigid_column(velocity, length, closure_time)


@closure_surge.mistake(
    "You divide sudden from slow at L/c, but the wave has to come back as well.", see=TRAPS
)
def one_way_time_for_round_trip(velocity, length, wave_speed, closure_time):
    if closure_time <= length / wave_speed:
        return hammer.joukowsky(velocity, wave_speed)
    return 2 * hammer.rigid_column(velocity, length, closure_time)


@closure_surge.mistake(
    "Joukowsky's full rise needs the valve shut before relief arrives.", see=SLOWLY
)
def every_closure_sudden(velocity, length, wave_speed, closure_time):
    return hammer.joukowsky(velocity, wave_speed)


def gauges(first_cycle: int, last_cycle: int) -> Sampler:
    def sample(dice: Dice) -> dict:
        length, speed = dice.uniform(400, 4000), dice.uniform(900, 1400)
        along, velocity = dice.uniform(0.15, 0.85), dice.uniform(0.4, 1.5)
        # In units of L/c, and well clear of the moments when a front passes the gauge.
        middle = dice.choice([1, 1, 2, 3, 3, 4])
        half_width = along if middle % 2 else 1 - along
        phase = (middle + dice.uniform(-0.9, 0.9) * half_width) % 4
        crossings = 4 * dice.integer(first_cycle, last_cycle) + phase
        return {
            "time": round(crossings * length / speed, 3),
            "position": dice.tidy(along * length),
            "length": length,
            "wave_speed": speed,
            "velocity": velocity,
            "reservoir_head": dice.tidy(speed * velocity / G * dice.uniform(1.6, 3)),
        }

    return sample


@exercise(
    {"first cycle": gauges(0, 0), "later cycles": gauges(1, 4)},
    units="s, m, m, m/s, m/s, m -> m",
    also=[32, 34, 35, 40, 280],
)
def gauge_head(
    time: float,
    position: float,
    length: float,
    wave_speed: float,
    velocity: float,
    reservoir_head: float,
) -> float:
    crossings, along = time * wave_speed / length % 4, position / length
    sign = (abs(crossings - 1) < along) - (abs(crossings - 3) < along)
    return reservoir_head + sign * wave_speed * velocity / G


@gauge_head.mistake(
    "That is the head at the valve. A front takes time to reach the gauge, and relief reaches it "
    "sooner.",
    see=CYCLE,
)
def gauge_taken_at_the_valve(time, position, length, wave_speed, velocity, reservoir_head):
    return gauge_head(time, length, length, wave_speed, velocity, reservoir_head)


@gauge_head.mistake("The position is measured from the reservoir, not the valve.", see=CYCLE)
def measured_from_the_valve(time, position, length, wave_speed, velocity, reservoir_head):
    return gauge_head(time, length - position, length, wave_speed, velocity, reservoir_head)


@gauge_head.mistake(
    "Your cycle repeats after one round trip, so the downsurge never comes.", see=CYCLE
)
def period_of_one_round_trip(time, position, length, wave_speed, velocity, reservoir_head):
    time %= 2 * length / wave_speed
    return gauge_head(time, position, length, wave_speed, velocity, reservoir_head)


@gauge_head.mistake(
    "Your waves stop after one cycle. Without friction they repeat for ever.", see=CYCLE
)
def first_cycle_only(time, position, length, wave_speed, velocity, reservoir_head):
    if time > 4 * length / wave_speed:
        return reservoir_head
    return gauge_head(time, position, length, wave_speed, velocity, reservoir_head)


@gauge_head.mistake("You have added a pressure in Pa to a head in m.", see=JOUKOWSKY)
def pressure_added_to_head(time, position, length, wave_speed, velocity, reservoir_head):
    return gauge_head(time, position, length, wave_speed, 1000 * G * velocity, reservoir_head)


def pipe_states(rough: bool) -> Sampler:
    def sample(dice: Dice) -> dict:
        points, impedance = dice.integer(4, 7), dice.uniform(40, 120)
        return {
            "heads": [dice.uniform(60, 140) for _ in range(points)],
            "flows": [dice.uniform(-0.5, 0.5) for _ in range(points)],
            "impedance": impedance,
            "resistance": dice.tidy(impedance * dice.uniform(0.1, 0.4)) if rough else 0.0,
            "reservoir_head": dice.uniform(80, 120),
            "valve_flow": dice.choice([0.0, dice.uniform(0.05, 0.4), dice.uniform(0.05, 0.4)]),
        }

    return sample


def step(heads, flows, impedance, losses, reservoir_head, valve_flow):
    """The new heads and flows, given the loss along a reach from each old point."""
    carried = impedance * np.array(flows) - losses
    plus, minus = (heads + carried)[:-1], (heads - carried)[1:]
    plus = np.r_[2 * reservoir_head - minus[0], plus]
    minus = np.r_[minus, plus[-1] - 2 * impedance * valve_flow]
    return (plus + minus) / 2, (plus - minus) / (2 * impedance)


@exercise(
    {"no friction": pipe_states(rough=False), "friction": pipe_states(rough=True)},
    units="m, m^3/s, s/m^2, s^2/m^5, m, m^3/s -> (m, m^3/s)",
    relative=1e-4,
    absolute=1e-5,
    from_scratch=True,
)
def characteristics_step(
    heads: Numbers,
    flows: Numbers,
    impedance: float,
    resistance: float,
    reservoir_head: float,
    valve_flow: float,
) -> tuple[Numbers, Numbers]:
    losses = resistance * np.abs(flows) * flows
    return step(heads, flows, impedance, losses, reservoir_head, valve_flow)


@characteristics_step.mistake(
    "With Q² for Q|Q|, friction speeds up the water that is running backwards.",
    see="13: Nodes, pipes and signs",
)
def square_for_signed_square(heads, flows, impedance, resistance, reservoir_head, valve_flow):
    return step(heads, flows, impedance, resistance * np.square(flows), reservoir_head, valve_flow)


@characteristics_step.mistake(
    "The friction terms have the wrong sign: yours add head along the flow.", see=CHARACTERISTICS
)
def friction_reversed(heads, flows, impedance, resistance, reservoir_head, valve_flow):
    return characteristics_step(heads, flows, impedance, -resistance, reservoir_head, valve_flow)


@characteristics_step.mistake("Friction is missing from both characteristics.", see=CHARACTERISTICS)
def friction_left_out(heads, flows, impedance, resistance, reservoir_head, valve_flow):
    return characteristics_step(heads, flows, impedance, 0, reservoir_head, valve_flow)


@characteristics_step.mistake(
    "You overwrite old values that the next point still needs. Write into new lists.",
    see=CHARACTERISTICS,
)
def updated_in_place(heads, flows, impedance, resistance, reservoir_head, valve_flow):
    heads, flows = list(heads), list(flows)
    for i in range(len(heads)):
        new = characteristics_step(heads, flows, impedance, resistance, reservoir_head, valve_flow)
        heads[i], flows[i] = new[0][i], new[1][i]
    return heads, flows


@characteristics_step.mistake(
    "Friction has the same sign in both of your characteristics, but they travel opposite ways.",
    see=CHARACTERISTICS,
)
def friction_subtracted_from_both(heads, flows, impedance, resistance, reservoir_head, valve_flow):
    lowered = heads - resistance * np.abs(flows) * flows
    return step(lowered, flows, impedance, 0, reservoir_head, valve_flow)


@characteristics_step.mistake(
    "Your last head is that of a shut valve. The C⁺ equation still has the valve's flow in it.",
    see=CHARACTERISTICS,
)
def valve_taken_as_shut(heads, flows, impedance, resistance, reservoir_head, valve_flow):
    new_heads, new_flows = characteristics_step(
        heads, flows, impedance, resistance, reservoir_head, 0
    )
    return new_heads, np.r_[new_flows[:-1], valve_flow]


@characteristics_step.mistake(
    "Your first flow comes from the old head at point 0. The C⁻ equation needs the new one.",
    see=CHARACTERISTICS,
)
def old_head_at_the_reservoir(heads, flows, impedance, resistance, reservoir_head, valve_flow):
    new_heads, new_flows = characteristics_step(
        heads, flows, impedance, resistance, heads[0], valve_flow
    )
    return np.r_[reservoir_head, new_heads[1:]], new_flows


def tunnels(dice: Dice) -> dict:
    diameter = dice.uniform(1.5, 5)
    return {
        "flow": dice.tidy(dice.uniform(1.2, 3) * kinematics.area(diameter)),
        "length": dice.uniform(1500, 8000),
        "diameter": diameter,
        "highest_level": dice.uniform(4, 12),
    }


@exercise(tunnels, units="m^3/s, m, m, m -> (m, s)")
def size_surge_tank(
    flow: float, length: float, diameter: float, highest_level: float
) -> tuple[float, float]:
    tank = surge_tank.upsurge(flow, length, diameter, tank_diameter=1) / highest_level
    return tank, surge_tank.period(length, diameter, tank) / 4


@size_surge_tank.mistake(
    "That time is a whole period. How much of a swing has passed at the first crest?", see=TANK
)
def whole_period(flow, length, diameter, highest_level):
    tank, time = size_surge_tank(flow, length, diameter, highest_level)
    return tank, 4 * time


@size_surge_tank.mistake(
    "Half a period brings the level back to the reservoir's. The crest comes sooner.", see=TANK
)
def half_period(flow, length, diameter, highest_level):
    tank, time = size_surge_tank(flow, length, diameter, highest_level)
    return tank, 2 * time


@size_surge_tank.mistake("That is the tank's area, and the task asks for its diameter.", see=TANK)
def area_for_diameter(flow, length, diameter, highest_level):
    tank, time = size_surge_tank(flow, length, diameter, highest_level)
    return kinematics.area(tank), time


@size_surge_tank.mistake("That is the tank's radius, and the task asks for its diameter.", see=TANK)
def radius_for_diameter(flow, length, diameter, highest_level):
    tank, time = size_surge_tank(flow, length, diameter, highest_level)
    return tank / 2, time


def mains(dice: Dice) -> dict:
    return {
        "working_pressure": dice.uniform(0.4e6, 2e6),
        "velocity": dice.uniform(1, 3),
        "diameter": dice.uniform(0.5, 1.5),
        "youngs_modulus": dice.uniform(70e9, 210e9),
        "allowed_stress": dice.uniform(70e6, 160e6),
    }


def thinnest(working, velocity, diameter, modulus, allowed, passes=20):
    """Each pass sizes the wall for the surge in the last one, starting from a rigid pipe."""
    wall = math.inf
    for _ in range(passes):
        speed = (1000 * (1 / 2.2e9 + diameter / (modulus * wall))) ** -0.5
        wall = (working + 1000 * speed * velocity) * diameter / (2 * allowed)
    return wall


@exercise(mains, units="Pa, m/s, m, Pa, Pa -> m")
def thinnest_wall(
    working_pressure: float,
    velocity: float,
    diameter: float,
    youngs_modulus: float,
    allowed_stress: float,
) -> float:
    return thinnest(working_pressure, velocity, diameter, youngs_modulus, allowed_stress)


@thinnest_wall.mistake(
    "You use the wave speed of a rigid pipe. The wall that you are sizing changes it.", see=SPEED
)
def rigid_wave_speed(working_pressure, velocity, diameter, youngs_modulus, allowed_stress):
    return thinnest(working_pressure, velocity, diameter, youngs_modulus, allowed_stress, passes=1)


@thinnest_wall.mistake(
    "Nearly: but the new wall changes the wave speed again. Repeat until it settles.", see=SPEED
)
def one_correction_only(working_pressure, velocity, diameter, youngs_modulus, allowed_stress):
    return thinnest(working_pressure, velocity, diameter, youngs_modulus, allowed_stress, passes=2)


@thinnest_wall.mistake("The surge comes on top of the working pressure.", see=SPEED)
def working_pressure_left_out(working_pressure, velocity, diameter, youngs_modulus, allowed_stress):
    return thinnest(0, velocity, diameter, youngs_modulus, allowed_stress)


@thinnest_wall.mistake("You have limited the axial stress. The hoop stress is larger.", see=SPEED)
def axial_for_hoop(working_pressure, velocity, diameter, youngs_modulus, allowed_stress):
    return thinnest(working_pressure, velocity, diameter, youngs_modulus, 2 * allowed_stress)


@thinnest_wall.mistake(
    "Your hoop stress is double the true one. Two walls share the load on the cut pipe.", see=SPEED
)
def one_wall_takes_the_load(working_pressure, velocity, diameter, youngs_modulus, allowed_stress):
    return thinnest(working_pressure, velocity, diameter, youngs_modulus, allowed_stress / 2)
