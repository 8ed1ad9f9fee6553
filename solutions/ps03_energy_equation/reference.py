"""Answers, inputs and known mistakes for the assignment on the energy equation."""

import numpy as np
from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, bernoulli, energy, kinematics
from fluidlib.constants import WATER_DENSITY
from fluidlib.energy import UNKNOWN, Section

HEADS = "03: The equation in heads"
POWER = "03: Power and efficiency"
DIRECTION = "03: Which way does it flow"
DATUM = "03: One datum for a whole plant"
ALPHA = "03: The kinetic-energy factor"


def transfers(dice: Dice) -> dict[str, float]:
    return {
        "flow": dice.log_uniform(0.005, 0.5),
        "lift": dice.uniform(10, 80),
        "head_loss": dice.uniform(1, 9),
        "efficiency": dice.uniform(0.55, 0.88),
        "density": dice.uniform(750, 1250),
    }


@exercise(transfers, units="m^3/s, m, m, 1, kg/m^3 -> W")
def pump_shaft_power(flow, lift, head_loss, efficiency, density):
    return energy.pump_power(flow, lift + head_loss, efficiency, density)


@pump_shaft_power.mistake(
    "Your shaft supplies less power than the liquid receives. Which way does the energy pass?",
    see=POWER,
)
def efficiency_on_the_wrong_side(flow, lift, head_loss, efficiency, density):
    return energy.turbine_power(flow, lift + head_loss, efficiency, density)


@pump_shaft_power.mistake("The pump must pay for the pipe's loss as well as the lift.", see=POWER)
def loss_left_out(flow, lift, head_loss, efficiency, density):
    return pump_shaft_power(flow, lift, 0, efficiency, density)


@pump_shaft_power.mistake("The loss is helping your pump. Check which side it is on.", see=HEADS)
def loss_subtracted(flow, lift, head_loss, efficiency, density):
    return pump_shaft_power(flow, lift, -head_loss, efficiency, density)


def gauge_pairs(dice: Dice, towards_lower_pressure: bool) -> dict[str, float]:
    while True:
        density, fall = dice.uniform(750, 1250), dice.choice([-1, 1]) * dice.uniform(1, 5)
        z1, z2, v1, v2 = (dice.uniform(1, 9) for _ in range(4))
        rise = z1 - z2 + (v1**2 - v2**2) / (2 * G) - fall
        if abs(rise) > 0.5 and (rise * fall < 0) == towards_lower_pressure:
            p1 = dice.uniform(2e5, 4e5)
            p2 = dice.tidy(p1 + density * G * rise)
            return {"p1": p1, "z1": z1, "v1": v1, "p2": p2, "z2": z2, "v2": v2, "density": density}


@exercise(
    {
        "towards the lower pressure": lambda dice: gauge_pairs(dice, True),
        "towards the higher pressure": lambda dice: gauge_pairs(dice, False),
    },
    units="Pa, m, m/s, Pa, m, m/s, kg/m^3 -> (1, m)",
    absolute=0.01,
    from_scratch=True,
)
def which_way(p1, z1, v1, p2, z2, v2, density):
    first = Section(pressure=p1, elevation=z1, velocity=v1)
    second = Section(pressure=p2, elevation=z2, velocity=v2)
    found = energy.flow_direction(first, second, density=density)
    return 1 if found.direction == "1 to 2" else -1, found.head_loss


@which_way.mistake(
    "You send the liquid from high pressure to low, but pressure is only one of three heads.",
    see=DIRECTION,
)
def high_pressure_to_low(p1, z1, v1, p2, z2, v2, density):
    return 1 if p1 > p2 else -1, which_way(p1, z1, v1, p2, z2, v2, density)[1]


@which_way.mistake("The speeds differ here, so the velocity heads do not cancel.", see=DIRECTION)
def velocity_heads_left_out(p1, z1, v1, p2, z2, v2, density):
    return which_way(p1, z1, 0, p2, z2, 0, density)


@which_way.mistake(
    "A loss is never negative. Measure it along the flow, whichever way that is.",
    see="03: Where lost head goes",
)
def negative_loss(p1, z1, v1, p2, z2, v2, density):
    direction, loss = which_way(p1, z1, v1, p2, z2, v2, density)
    return direction, direction * loss


def tapers(dice: Dice) -> dict[str, float]:
    narrow = dice.uniform(0.05, 0.2)
    ends = [narrow, dice.tidy(narrow * dice.uniform(1.4, 2.2))][:: dice.choice([1, -1])]
    return {
        "flow": dice.tidy(dice.uniform(3, 7) * kinematics.area(narrow)),
        "inlet_diameter": ends[0],
        "outlet_diameter": ends[1],
        "inlet_pressure": dice.uniform(2.5e5, 4e5),
        "rise": dice.uniform(-8, 8),
        "head_loss": dice.uniform(0.5, 3),
        "alpha": dice.uniform(1, 2),
        "density": dice.uniform(800, 1250),
    }


@exercise(tapers, units="m^3/s, m, m, Pa, m, m, 1, kg/m^3 -> Pa", from_scratch=True)
def outlet_pressure(
    flow, inlet_diameter, outlet_diameter, inlet_pressure, rise, head_loss, alpha, density
):
    inlet = Section(pressure=inlet_pressure, diameter=inlet_diameter, alpha=alpha)
    outlet = Section(pressure=UNKNOWN, elevation=rise, diameter=outlet_diameter, alpha=alpha)
    return energy.solve(inlet, outlet, flow=flow, head_loss=head_loss, density=density).value


@outlet_pressure.mistake("Your loss raises the pressure. It belongs downstream.", see=HEADS)
def loss_gained(flow, inlet, outlet, pressure, rise, loss, alpha, density):
    return outlet_pressure(flow, inlet, outlet, pressure, rise - loss, 0, alpha, density)


@outlet_pressure.mistake("Your liquid gains pressure by climbing. Check the sign of z.", see=HEADS)
def rise_reversed(flow, inlet, outlet, pressure, rise, loss, alpha, density):
    return outlet_pressure(flow, inlet, outlet, pressure, -rise, loss, alpha, density)


@outlet_pressure.mistake("These velocity heads are those of a flat profile.", see=ALPHA)
def alpha_left_out(flow, inlet, outlet, pressure, rise, loss, alpha, density):
    return outlet_pressure(flow, inlet, outlet, pressure, rise, loss, 1, density)


@outlet_pressure.mistake("A diameter is standing where the area wants a radius.", see=HEADS)
def diameter_for_radius(flow, inlet, outlet, pressure, rise, loss, alpha, density):
    return outlet_pressure(flow / 4, inlet, outlet, pressure, rise, loss, alpha, density)


def plants(dice: Dice) -> dict[str, float]:
    diameter = dice.uniform(0.4, 1.5)
    return {
        "lake_level": dice.uniform(35, 120),
        "turbine_level": dice.uniform(2, 6),
        "flow": dice.tidy(dice.uniform(2, 4.5) * kinematics.area(diameter)),
        "diameter": diameter,
        "supply_loss": dice.uniform(3, 12),
        "discharge_loss": dice.uniform(0.2, 0.8),
        "efficiency": dice.uniform(0.78, 0.94),
    }


@exercise(plants, units="m, m, m^3/s, m, 1, 1, 1 -> (Pa, Pa, W)")
def hydro_plant(lake_level, turbine_level, flow, diameter, supply_loss, discharge_loss, efficiency):
    velocity_head = bernoulli.velocity_head(kinematics.mean_velocity(flow, diameter))
    heads = np.array([lake_level - supply_loss * velocity_head, discharge_loss * velocity_head])
    inlet, outlet = WATER_DENSITY * G * (heads - turbine_level - velocity_head)
    return inlet, outlet, energy.turbine_power(flow, heads[0] - heads[1], efficiency)


@hydro_plant.mistake(
    "The turbine's height is counted twice: the supply side has one datum and the discharge "
    "side another.",
    see=DATUM,
)
def two_datums(lake, turbine, flow, diameter, supply, discharge, efficiency):
    return hydro_plant(lake + turbine, turbine, flow, diameter, supply, discharge, efficiency)


@hydro_plant.mistake("Your shaft delivers more power than the water gives up.", see=POWER)
def turbine_efficiency_divides(lake, turbine, flow, diameter, supply, discharge, efficiency):
    inlet, outlet, power = hydro_plant(lake, turbine, flow, diameter, supply, discharge, 1)
    return inlet, outlet, power / efficiency


@hydro_plant.mistake(
    "The water is moving at both flanges, so part of its head there is not pressure.", see=DATUM
)
def still_water_at_the_flanges(lake, turbine, flow, diameter, supply, discharge, efficiency):
    inlet, outlet, power = hydro_plant(lake, turbine, flow, diameter, supply, discharge, efficiency)
    dynamic = bernoulli.dynamic_pressure(kinematics.mean_velocity(flow, diameter))
    return inlet + dynamic, outlet + dynamic, power


@hydro_plant.mistake(
    "The water is still moving at the turbine's outlet. Give it its velocity head there.", see=DATUM
)
def still_water_at_the_outlet(lake, turbine, flow, diameter, supply, discharge, efficiency):
    return hydro_plant(lake, turbine, flow, diameter, supply, discharge + 1, efficiency)


@hydro_plant.mistake(
    "Check the sign of the discharge loss. The outlet is upstream of the tailrace, so it has the "
    "higher total head.",
    see=DATUM,
)
def discharge_loss_reversed(lake, turbine, flow, diameter, supply, discharge, efficiency):
    return hydro_plant(lake, turbine, flow, diameter, supply, -discharge, efficiency)


@hydro_plant.mistake("That is the water's power. Not all of it reaches the shaft.", see=POWER)
def turbine_efficiency_left_out(lake, turbine, flow, diameter, supply, discharge, efficiency):
    return hydro_plant(lake, turbine, flow, diameter, supply, discharge, 1)


def surveys(dice: Dice) -> dict[str, list[float]]:
    radius, peak, power = dice.uniform(0.05, 0.4), dice.uniform(1, 4), dice.uniform(1.5, 6)
    edges = np.cumsum([dice.uniform(1, 3) for _ in range(dice.integer(3, 7))])
    middles = (edges + np.r_[0, edges[:-1]]) / (2 * edges[-1])
    return {
        "outer_radii": [dice.tidy(radius * edge / edges[-1]) for edge in edges],
        "velocities": [dice.tidy(peak * (1 - middle**power)) for middle in middles],
    }


def moment_ratio(velocities, weights, power):
    speeds = np.asarray(velocities)
    return np.average(speeds**power, weights=weights) / np.average(speeds, weights=weights) ** power


def ring_areas(outer_radii):
    return np.diff(np.square([0, *outer_radii]))


@exercise(surveys, units="m, m/s -> 1", from_scratch=True)
def surveyed_alpha(outer_radii, velocities):
    return moment_ratio(velocities, ring_areas(outer_radii), 3)


@surveyed_alpha.mistake("Your averages treat the rings alike, but their areas differ.", see=ALPHA)
def rings_weighted_equally(outer_radii, velocities):
    return moment_ratio(velocities, None, 3)


@surveyed_alpha.mistake(
    "Your V is the plain average of the list. The mean velocity is the flow over the area.",
    see=ALPHA,
)
def plain_mean_velocity(outer_radii, velocities):
    cubes = np.average(np.power(velocities, 3), weights=ring_areas(outer_radii))
    return cubes / np.mean(velocities) ** 3


@surveyed_alpha.mistake(
    "Squaring gives the energy of a kilogram, but a faster ring also passes more kilograms.",
    see=ALPHA,
)
def velocities_squared(outer_radii, velocities):
    return moment_ratio(velocities, ring_areas(outer_radii), 2)


@surveyed_alpha.mistake("Each of your rings is a whole disc. Take out its middle.", see=ALPHA)
def discs_for_rings(outer_radii, velocities):
    return moment_ratio(velocities, np.square(outer_radii), 3)


@surveyed_alpha.mistake(
    "2πr dr is the area of a very thin ring. A wide one is a disc less a smaller disc.", see=ALPHA
)
def wide_rings_taken_as_thin(outer_radii, velocities):
    return moment_ratio(velocities, np.diff([0, *outer_radii]) * outer_radii, 3)


@surveyed_alpha.mistake(
    "Check each ring's area: a difference of squares is not the square of the difference.",
    see=ALPHA,
)
def ring_widths_squared(outer_radii, velocities):
    return moment_ratio(velocities, np.diff([0, *outer_radii]) ** 2, 3)


def duties(dice: Dice, uphill: bool) -> dict[str, float]:
    diameter, velocity = dice.uniform(0.05, 0.3), dice.uniform(2.5, 5)
    loss_coefficient, efficiency = dice.uniform(6, 30), dice.uniform(0.55, 0.85)
    moving = (1 + loss_coefficient) * bernoulli.velocity_head(velocity)
    lift = dice.tidy(moving * (dice.uniform(0.3, 2) if uphill else dice.uniform(-0.7, -0.2)))
    power = energy.pump_power(velocity * kinematics.area(diameter), lift + moving, efficiency)
    return {
        "shaft_power": dice.tidy(power),
        "efficiency": efficiency,
        "lift": lift,
        "diameter": diameter,
        "loss_coefficient": loss_coefficient,
    }


@exercise(
    {"uphill": lambda dice: duties(dice, True), "downhill": lambda dice: duties(dice, False)},
    units="W, 1, m, m, 1 -> m^3/s",
)
def pumped_flow(shaft_power, efficiency, lift, diameter, loss_coefficient):
    resistance = (1 + loss_coefficient) / (2 * G * kinematics.area(diameter) ** 2)
    roots = np.roots([resistance, 0, lift, -efficiency * shaft_power / (WATER_DENSITY * G)])
    # The roots sum to zero and just one is positive, so it has the largest real part.
    return roots.real.max()


@pumped_flow.mistake("Your water receives more power than the motor supplies.", see=POWER)
def motor_power_divided_by_efficiency(power, efficiency, lift, diameter, loss_coefficient):
    return pumped_flow(power / efficiency, 1, lift, diameter, loss_coefficient)


@pumped_flow.mistake("The water is still moving when it leaves the pipe.", see=HEADS)
def jet_velocity_head_left_out(power, efficiency, lift, diameter, loss_coefficient):
    return pumped_flow(power, efficiency, lift, diameter, loss_coefficient - 1)


@pumped_flow.mistake(
    "You spend all the power on the lift. The pump's head also depends on the unknown flow.",
    see=POWER,
)
def lift_alone(power, efficiency, lift, diameter, loss_coefficient):
    return efficiency * power / (WATER_DENSITY * G * lift)
