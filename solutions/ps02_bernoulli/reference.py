"""Answers, inputs and known mistakes for assignment 02."""

import math
from functools import partial

from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, bernoulli, hydrostatics, kinematics, properties
from fluidlib.constants import ATMOSPHERE, WATER_DENSITY

CONTINUITY = "01: Continuity"
HEADS = "02: The three heads"
TWO_POINTS = "02: Using it between two points"
STAGNATION = "02: Stagnation"
SUCTION = "02: The suction limit"
UNSTEADY = "02: When the flow is changing"
TRAPS = "02: Traps"


def gauges(dice: Dice) -> dict[str, float]:
    diameter = dice.uniform(0.05, 0.4)
    return {
        "flow": dice.tidy(kinematics.volume_flow(dice.uniform(3, 8), diameter)),
        "diameter": diameter,
        "pressure": dice.uniform(20e3, 150e3),
        "elevation": dice.choice([dice.uniform(-1.5, -0.5), dice.uniform(1, 12)]),
        "density": dice.uniform(750, 1200),
    }


@exercise(gauges, units="m^3/s, m, Pa, m, kg/m^3 -> m")
def head_at_gauge(flow, diameter, pressure, elevation, density):
    velocity = kinematics.mean_velocity(flow, diameter)
    return bernoulli.total_head(pressure, velocity, elevation, density)


@head_at_gauge.mistake(
    "Two of your terms are in J/kg and the third is in metres. Every head is a length.", see=TRAPS
)
def mixed_dimensions(flow, diameter, pressure, elevation, density):
    return G * head_at_gauge(flow, diameter, pressure, 0, density) + elevation


@head_at_gauge.mistake(
    "That is the height of the hydraulic grade line. One of the three heads is missing.", see=HEADS
)
def velocity_head_dropped(flow, diameter, pressure, elevation, density):
    return head_at_gauge(0, diameter, pressure, elevation, density)


@head_at_gauge.mistake("You added the atmosphere. This head is from gauge pressure.", see=TRAPS)
def absolute_for_gauge(flow, diameter, pressure, elevation, density):
    return head_at_gauge(flow, diameter, pressure + ATMOSPHERE, elevation, density)


@head_at_gauge.mistake(
    "Your velocity head is multiplied by g. Put brackets round the whole of its denominator.",
    see=HEADS,
)
def two_g_without_brackets(flow, diameter, pressure, elevation, density):
    return head_at_gauge(G * flow, diameter, pressure, elevation, density)


@head_at_gauge.mistake(
    "Your pressure head is multiplied by g. Put brackets round its whole denominator.", see=HEADS
)
def rho_g_without_brackets(flow, diameter, pressure, elevation, density):
    return head_at_gauge(flow, diameter, G**2 * pressure, elevation, density)


@head_at_gauge.mistake("That is in metres of water. Use the density of this liquid.", see=HEADS)
def water_assumed(flow, diameter, pressure, elevation, density):
    return head_at_gauge(flow, diameter, pressure, elevation, WATER_DENSITY)


def dives(dice: Dice) -> dict[str, float]:
    return {
        "speed": dice.uniform(3, 12),
        "depth": dice.uniform(2, 15),
        "density": dice.uniform(995, 1200),
        "atmosphere": dice.uniform(65e3, 104e3),
    }


@exercise(dives, units="m/s, m, kg/m^3, Pa -> Pa")
def nose_pressure(speed, depth, density, atmosphere):
    still = hydrostatics.pressure_at_depth(depth, density)
    return atmosphere + still + bernoulli.dynamic_pressure(speed, density)


@nose_pressure.mistake("That is a gauge pressure, and the sensor reads absolute.", see=TRAPS)
def gauge_for_absolute(speed, depth, density, atmosphere):
    return nose_pressure(speed, depth, density, 0)


@nose_pressure.mistake(
    "The water ahead is already above atmospheric pressure before the drone stops it.",
    see=STAGNATION,
)
def depth_ignored(speed, depth, density, atmosphere):
    return nose_pressure(speed, 0, density, atmosphere)


@nose_pressure.mistake("Your dynamic pressure is twice what it should be.", see=STAGNATION)
def half_dropped(speed, depth, density, atmosphere):
    return nose_pressure(math.sqrt(2) * speed, depth, density, atmosphere)


@nose_pressure.mistake(
    "You took the dynamic pressure away. The water is stopped at the nose, not speeded up.",
    see=STAGNATION,
)
def dynamic_pressure_subtracted(speed, depth, density, atmosphere):
    return nose_pressure(0, depth, density, atmosphere) - bernoulli.dynamic_pressure(speed, density)


@nose_pressure.mistake(
    "Your pressure falls with depth. Going down adds pressure.", see="00: Pressure"
)
def depth_subtracted(speed, depth, density, atmosphere):
    return nose_pressure(speed, -depth, density, atmosphere)


def tapers(sign: int, dice: Dice) -> dict[str, float]:
    inlet = dice.uniform(0.1, 0.4)
    outlet = dice.tidy(inlet * dice.choice([dice.uniform(0.5, 0.75), dice.uniform(1.4, 2)]))
    return {
        "flow": dice.tidy(kinematics.volume_flow(dice.uniform(4, 9), min(inlet, outlet))),
        "inlet_diameter": inlet,
        "outlet_diameter": outlet,
        "inlet_pressure": dice.uniform(160e3, 300e3),
        "length": dice.uniform(3, 8),
        "angle_deg": sign * dice.uniform(10, 70),
        "density": dice.uniform(780, 1100),
    }


@exercise(
    {"climbing": partial(tapers, 1), "descending": partial(tapers, -1)},
    units="m^3/s, m, m, Pa, m, deg, kg/m^3 -> Pa",
)
def taper_pressure(
    flow, inlet_diameter, outlet_diameter, inlet_pressure, length, angle_deg, density
):
    entering, leaving = kinematics.mean_velocity(flow, [inlet_diameter, outlet_diameter])
    head = bernoulli.total_head(inlet_pressure, entering, 0, density)
    rise = length * math.sin(math.radians(angle_deg))
    return bernoulli.point_on_streamline(head, leaving, rise, density).pressure


@taper_pressure.mistake(
    "Height counts for too little: its term has different units from the other two.", see=TRAPS
)
def elevation_without_g(flow, inlet, outlet, pressure, length, angle_deg, density):
    return taper_pressure(flow, inlet, outlet, pressure, length / G, angle_deg, density)


@taper_pressure.mistake(
    "Your liquid gains pressure by climbing. Check which end is higher.", see=TWO_POINTS
)
def rise_reversed(flow, inlet, outlet, pressure, length, angle_deg, density):
    return taper_pressure(flow, inlet, outlet, pressure, length, -angle_deg, density)


@taper_pressure.mistake("The angle is in degrees, and sin expects radians.", see="02: Practice")
def degrees_as_radians(flow, inlet, outlet, pressure, length, angle_deg, density):
    return taper_pressure(flow, inlet, outlet, pressure, length, math.degrees(angle_deg), density)


@taper_pressure.mistake(
    "Your liquid gains pressure by speeding up. The two velocity heads have changed places.",
    see=HEADS,
)
def velocity_heads_swapped(flow, inlet, outlet, pressure, length, angle_deg, density):
    return taper_pressure(flow, outlet, inlet, pressure, length, angle_deg, density)


@taper_pressure.mistake(
    "You squared the difference of the velocities. Square each, then subtract.", see=TWO_POINTS
)
def velocity_difference_squared(flow, inlet, outlet, pressure, length, angle_deg, density):
    entering, leaving = kinematics.mean_velocity(flow, [inlet, outlet])
    still = taper_pressure(0, inlet, outlet, pressure, length, angle_deg, density)
    return still + bernoulli.dynamic_pressure(entering - leaving, density)


@taper_pressure.mistake(
    "Your rise is too large. The length is along the pipe, not along the ground.",
    see="02: Practice",
)
def tangent_for_sine(flow, inlet, outlet, pressure, length, angle_deg, density):
    sloping = length / math.cos(math.radians(angle_deg))
    return taper_pressure(flow, inlet, outlet, pressure, sloping, angle_deg, density)


def pushes(sign: int, dice: Dice) -> dict[str, float]:
    while True:
        diameter, length = dice.uniform(0.05, 0.3), dice.uniform(10, 60)
        acceleration, rise = sign * dice.uniform(0.3, 2), dice.uniform(1.5, 8)
        if abs(length * acceleration / G + rise) > 0.5 * rise and length * acceleration > -60:
            return {
                "flow_change": dice.tidy(acceleration * kinematics.area(diameter)),
                "diameter": diameter,
                "length": length,
                "rise": rise,
                "density": dice.uniform(780, 1100),
            }


@exercise(
    {"speeding up": partial(pushes, 1), "slowing down": partial(pushes, -1)},
    units="m^3/s^2, m, m, m, kg/m^3 -> Pa",
    also=[27],
)
def piston_pressure(flow_change, diameter, length, rise, density):
    inertia_head = length / G * flow_change / kinematics.area(diameter)
    return hydrostatics.pressure_at_depth(rise + inertia_head, density)


@piston_pressure.mistake(
    "That is the pressure for steady flow. The column is also being accelerated.", see=UNSTEADY
)
def unsteady_term_dropped(flow_change, diameter, length, rise, density):
    return piston_pressure(0, diameter, length, rise, density)


@piston_pressure.mistake(
    "The unsteady term is on the wrong side: speeding the liquid up takes more push, not less.",
    see=UNSTEADY,
)
def unsteady_term_reversed(flow_change, diameter, length, rise, density):
    return piston_pressure(-flow_change, diameter, length, rise, density)


@piston_pressure.mistake(
    "You used the rate of change of the flow as that of the velocity.", see=CONTINUITY
)
def flow_change_as_acceleration(flow_change, diameter, length, rise, density):
    return density * (G * rise + length * flow_change)


@piston_pressure.mistake(
    "The piston also holds the liquid up: the outlet is higher than it is.", see=TWO_POINTS
)
def lift_ignored(flow_change, diameter, length, rise, density):
    return piston_pressure(flow_change, diameter, length, 0, density)


def reducers(sign: int, dice: Dice) -> dict[str, float]:
    inlet, density = dice.uniform(0.1, 0.4), dice.uniform(780, 1100)
    outlet, rise = dice.tidy(inlet * dice.uniform(0.5, 0.8)), sign * dice.uniform(0.4, 2)
    leaving, pressure = dice.uniform(7, 12), dice.uniform(120e3, 300e3)
    head = bernoulli.total_head(pressure, leaving * (outlet / inlet) ** 2, 0, density)
    return {
        "inlet_diameter": inlet,
        "outlet_diameter": outlet,
        "inlet_pressure": pressure,
        "outlet_pressure": dice.tidy(
            bernoulli.point_on_streamline(head, leaving, rise, density).pressure
        ),
        "rise": rise,
        "density": density,
    }


@exercise(
    {"upward": partial(reducers, 1), "downward": partial(reducers, -1)},
    units="m, m, Pa, Pa, m, kg/m^3 -> m^3/s",
)
def flow_from_gauges(
    inlet_diameter, outlet_diameter, inlet_pressure, outlet_pressure, rise, density
):
    fall = bernoulli.pressure_head(inlet_pressure - outlet_pressure, density) - rise
    # Velocity head goes as the square of the flow, so scale up from 1 m³/s.
    velocities = kinematics.mean_velocity(1, [inlet_diameter, outlet_diameter])
    entering, leaving = bernoulli.velocity_head(velocities)
    return math.sqrt(fall / (leaving - entering))


@flow_from_gauges.mistake(
    "You treated the liquid at the inlet as at rest. It has a velocity head too.", see=TWO_POINTS
)
def inlet_velocity_ignored(inlet, outlet, inlet_pressure, outlet_pressure, rise, density):
    return flow_from_gauges(1e3 * inlet, outlet, inlet_pressure, outlet_pressure, rise, density)


@flow_from_gauges.mistake(
    "Part of the difference between the gauges comes from their heights.", see=TWO_POINTS
)
def rise_ignored(inlet, outlet, inlet_pressure, outlet_pressure, rise, density):
    return flow_from_gauges(inlet, outlet, inlet_pressure, outlet_pressure, 0, density)


@flow_from_gauges.mistake(
    "The rise has the wrong sign. A climb uses up pressure that would otherwise make speed.",
    see=TWO_POINTS,
)
def rise_added(inlet, outlet, inlet_pressure, outlet_pressure, rise, density):
    return flow_from_gauges(inlet, outlet, inlet_pressure, outlet_pressure, -rise, density)


@flow_from_gauges.mistake(
    "The diameter ratio has too low a power. Continuity squares it, and the velocity head "
    "squares it again.",
    see=CONTINUITY,
)
def diameter_ratio_squared_once(inlet, outlet, inlet_pressure, outlet_pressure, rise, density):
    seeming = math.sqrt(inlet * outlet)
    return flow_from_gauges(seeming, outlet, inlet_pressure, outlet_pressure, rise, density)


@flow_from_gauges.mistake(
    "That is the velocity at the outlet. The task asks for the flow.", see=CONTINUITY
)
def velocity_for_flow(inlet, outlet, inlet_pressure, outlet_pressure, rise, density):
    flow = flow_from_gauges(inlet, outlet, inlet_pressure, outlet_pressure, rise, density)
    return kinematics.mean_velocity(flow, outlet)


def sites(coolest: float, hottest: float, sign: int, dice: Dice) -> dict[str, float]:
    while True:
        diameter = dice.uniform(0.08, 0.3)
        site = {
            "flow": dice.tidy(kinematics.volume_flow(dice.uniform(2, 5), diameter)),
            "diameter": diameter,
            "temperature_c": dice.uniform(coolest, hottest),
            "altitude": dice.uniform(200, 2500),
            "margin": dice.uniform(1, 4),
        }
        vapour = properties.vapour_pressure(site["temperature_c"])
        liquid = vapour < properties.atmospheric_pressure(site["altitude"])
        if liquid and sign * highest_pump(**site) > 0.5:
            return site


@exercise(
    {"cool water": partial(sites, 10, 45, 1), "hot water": partial(sites, 78, 95, -1)},
    units="m^3/s, m, degC, m, m -> m",
    absolute=0.005,
)
def highest_pump(flow, diameter, temperature_c, altitude, margin):
    spare = properties.atmospheric_pressure(altitude) - properties.vapour_pressure(temperature_c)
    available = bernoulli.pressure_head(spare, properties.water_density(temperature_c))
    return available - bernoulli.velocity_head(kinematics.mean_velocity(flow, diameter)) - margin


@highest_pump.mistake(
    "You compared a gauge pressure with the vapour pressure, which is absolute.", see=TRAPS
)
def gauge_against_vapour_pressure(flow, diameter, temperature_c, altitude, margin):
    air = properties.atmospheric_pressure(altitude)
    lost = bernoulli.pressure_head(air, properties.water_density(temperature_c))
    return highest_pump(flow, diameter, temperature_c, altitude, margin + lost)


@highest_pump.mistake("The atmosphere has to get the water moving as well as lift it.", see=SUCTION)
def suction_velocity_head_dropped(flow, diameter, temperature_c, altitude, margin):
    return highest_pump(0, diameter, temperature_c, altitude, margin)


@highest_pump.mistake(
    "Your pump may stand higher when the water is faster. Speed uses up pressure.", see=SUCTION
)
def suction_velocity_head_added(flow, diameter, temperature_c, altitude, margin):
    kinetic = bernoulli.velocity_head(kinematics.mean_velocity(flow, diameter))
    return highest_pump(0, diameter, temperature_c, altitude, margin) + kinetic


@highest_pump.mistake(
    "You took 1000 kg/m³. Use the water's density at this temperature.",
    see="00: What a liquid is like",
)
def cold_density_assumed(flow, diameter, temperature_c, altitude, margin):
    spare = properties.atmospheric_pressure(altitude) - properties.vapour_pressure(temperature_c)
    kinetic = bernoulli.velocity_head(kinematics.mean_velocity(flow, diameter))
    return bernoulli.pressure_head(spare, WATER_DENSITY) - kinetic - margin


@highest_pump.mistake("Water boils before its absolute pressure reaches zero.", see=SUCTION)
def vapour_pressure_ignored(flow, diameter, temperature_c, altitude, margin):
    vapour = properties.vapour_pressure(temperature_c)
    gained = bernoulli.pressure_head(vapour, properties.water_density(temperature_c))
    return highest_pump(flow, diameter, temperature_c, altitude, margin - gained)


@highest_pump.mistake("The site is not at sea level, so the air pushes less.", see=SUCTION)
def sea_level_assumed(flow, diameter, temperature_c, altitude, margin):
    return highest_pump(flow, diameter, temperature_c, 0, margin)


@highest_pump.mistake(
    "Your margin lets the pump go higher. It should keep it further from boiling.", see=SUCTION
)
def margin_added(flow, diameter, temperature_c, altitude, margin):
    return highest_pump(flow, diameter, temperature_c, altitude, -margin)
