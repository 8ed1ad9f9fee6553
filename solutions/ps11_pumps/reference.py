"""Reference answers and known mistakes for assignment 11."""

import math

from fluidlib.grading.reference import Dice, exercise

from fluidlib import G, energy, pipes, pumps
from fluidlib.kinematics import area
from fluidlib.parts import Fitting, Pipe, Pump, Reservoir
from fluidlib.pipeline import Pipeline
from fluidlib.pumps import PumpCurve

DEMAND = "11: What the system demands"
MOTOR = "11: Choosing the motor"
POINT = "11: The operating point"
AFFINITY = "11: Where the affinity laws mislead"
SECOND = "11: A second pump"
SUCTION = "11: The suction side"

NO_LIFT = "The static lift is missing: the system needs that head even at zero flow."
TIMES_EFFICIENCY = (
    "The efficiency is on the wrong side: the shaft supplies more than the water gains."
)


def velocity_head(flow, diameter):
    return (flow / area(diameter)) ** 2 / (2 * G)


def resistance_of(length, diameter, friction_factor, minor_loss=0):
    return (friction_factor * length / diameter + minor_loss) * velocity_head(1, diameter)


def crossing(shutoff_head, steepness, lift, resistance):
    return math.sqrt(max(shutoff_head - lift, 0) / (steepness + resistance))


def any_pump(dice: Dice):
    shutoff_head, runout = dice.uniform(25, 120), dice.log_uniform(0.03, 0.3)
    return {"shutoff_head": shutoff_head, "steepness": dice.tidy(shutoff_head / runout**2)}


def bore_for(dice: Dice, flow):
    return dice.tidy(math.sqrt(4 * flow / (math.pi * dice.uniform(1.2, 2.8))))


def duties(dice: Dice):
    flow = dice.log_uniform(0.005, 0.2)
    return {
        "flow": flow,
        "lift": dice.uniform(8, 60),
        "length": dice.uniform(80, 900),
        "diameter": bore_for(dice, flow),
        "friction_factor": dice.uniform(0.015, 0.035),
        "minor_loss": dice.uniform(3, 18),
        "efficiency": dice.uniform(0.55, 0.85),
    }


@exercise(duties, units="m^3/s, m, m, m, 1, 1, 1 -> W")
def shaft_power(flow, lift, length, diameter, friction_factor, minor_loss, efficiency):
    head = lift + resistance_of(length, diameter, friction_factor, minor_loss) * flow**2
    return energy.pump_power(flow, head, efficiency)


@shaft_power.mistake(NO_LIFT, see=DEMAND)
def static_lift_forgotten(flow, lift, length, diameter, friction_factor, minor_loss, efficiency):
    return shaft_power(flow, 0, length, diameter, friction_factor, minor_loss, efficiency)


@shaft_power.mistake(TIMES_EFFICIENCY, see=MOTOR)
def multiplied_by_efficiency(flow, lift, length, diameter, friction_factor, minor_loss, efficiency):
    return shaft_power(flow, lift, length, diameter, friction_factor, minor_loss, 1) * efficiency


@shaft_power.mistake("That only lifts the water. The pump also pays for the losses.", see=DEMAND)
def losses_forgotten(flow, lift, length, diameter, friction_factor, minor_loss, efficiency):
    return energy.pump_power(flow, lift, efficiency)


@shaft_power.mistake("The fittings' share of the losses is missing.", see=DEMAND)
def fittings_forgotten(flow, lift, length, diameter, friction_factor, minor_loss, efficiency):
    return shaft_power(flow, lift, length, diameter, friction_factor, 0, efficiency)


@shaft_power.mistake(
    "You added a velocity head for the exit, which minor_loss already includes.", see=DEMAND
)
def exit_counted_twice(flow, lift, length, diameter, friction_factor, minor_loss, efficiency):
    return shaft_power(flow, lift, length, diameter, friction_factor, minor_loss + 1, efficiency)


def systems(low, high):
    """A pump and a system whose lift is from `low` to `high` times the shut-off head."""

    def draw(dice: Dice):
        pump = any_pump(dice)
        return pump | {
            "lift": dice.tidy(pump["shutoff_head"] * dice.uniform(low, high)),
            "resistance": dice.tidy(pump["steepness"] * dice.log_uniform(0.15, 2)),
        }

    return draw


@exercise(
    {"delivers": systems(0.15, 0.8), "cannot reach": systems(1.05, 1.5)},
    units="m, s^2/m^5, m, s^2/m^5 -> (m^3/s, m)",
    absolute=1e-6,
    also=[70],
)
def operating_point(shutoff_head, steepness, lift, resistance):
    flow = crossing(shutoff_head, steepness, lift, resistance)
    return flow, PumpCurve(shutoff_head, steepness).head(flow)


@operating_point.mistake(NO_LIFT, see=DEMAND)
def system_curve_from_zero(shutoff_head, steepness, lift, resistance):
    return operating_point(shutoff_head, steepness, 0, resistance)


@operating_point.mistake(
    "That is where the pump's head equals the lift alone. The losses grow with the flow too.",
    see=POINT,
)
def flat_system_curve(shutoff_head, steepness, lift, resistance):
    return operating_point(shutoff_head, steepness, lift, 0)


@operating_point.mistake(
    "With no flow the pump is not at the system's head: read its own curve at zero flow.", see=POINT
)
def lift_reported_at_shutoff(shutoff_head, steepness, lift, resistance):
    flow = crossing(shutoff_head, steepness, lift, resistance)
    return flow, lift + resistance * flow**2


@operating_point.mistake(
    "A pump that delivers nothing is still spinning, and still holds up a head.", see=POINT
)
def no_head_at_shutoff(shutoff_head, steepness, lift, resistance):
    flow, head = operating_point(shutoff_head, steepness, lift, resistance)
    return flow, head if flow else 0


@operating_point.mistake(
    "The flow is right, but that head is only the losses. The pump supplies the lift too.",
    see=DEMAND,
)
def losses_reported_as_head(shutoff_head, steepness, lift, resistance):
    flow, head = operating_point(shutoff_head, steepness, lift, resistance)
    return flow, head - lift if flow else head


def targets(dice: Dice):
    case = systems(0.25, 0.75)(dice)
    share = dice.choice([dice.uniform(0.4, 0.85), dice.uniform(1.1, 1.25)])
    return case | {
        "flow": dice.tidy(share * crossing(**case)),
        "rated_speed": dice.choice([960, 1450, 1750, 2900]) + dice.integer(-4, 4) * 5,
    }


@exercise(targets, units="m^3/s, rpm, m, s^2/m^5, m, s^2/m^5 -> rpm")
def speed_for_duty(flow, rated_speed, shutoff_head, steepness, lift, resistance):
    return rated_speed * math.sqrt((lift + (resistance + steepness) * flow**2) / shutoff_head)


@speed_for_duty.mistake(
    "You scaled the operating point with the speed, which works only with no static lift. "
    "Scale the pump's curve instead.",
    see=AFFINITY,
)
def affinity_on_operating_point(flow, rated_speed, shutoff_head, steepness, lift, resistance):
    return rated_speed * flow / crossing(shutoff_head, steepness, lift, resistance)


@speed_for_duty.mistake(
    "You scaled the pump's head with speed, but not its flow. A similar point moves both ways.",
    see="11: Throttle or slow down",
)
def only_head_scaled(flow, rated_speed, shutoff_head, steepness, lift, resistance):
    needed = lift + resistance * flow**2
    return rated_speed * math.sqrt(needed / (shutoff_head - steepness * flow**2))


@speed_for_duty.mistake(
    "Head does not go in proportion to speed. Check the power of N.",
    see="11: Throttle or slow down",
)
def head_proportional_to_speed(flow, rated_speed, shutoff_head, steepness, lift, resistance):
    return rated_speed * (lift + (resistance + steepness) * flow**2) / shutoff_head


@speed_for_duty.mistake(NO_LIFT, see=DEMAND)
def speed_without_lift(flow, rated_speed, shutoff_head, steepness, lift, resistance):
    return speed_for_duty(flow, rated_speed, shutoff_head, steepness, 0, resistance)


@speed_for_duty.mistake("That is the ratio n. The task asks for the speed in rpm.", see=AFFINITY)
def ratio_for_speed(flow, rated_speed, shutoff_head, steepness, lift, resistance):
    return speed_for_duty(flow, 1, shutoff_head, steepness, lift, resistance)


@speed_for_duty.mistake(
    "You matched the shut-off head to the system, but the pump gives less once it is delivering.",
    see=AFFINITY,
)
def flat_pump_curve(flow, rated_speed, shutoff_head, steepness, lift, resistance):
    return speed_for_duty(flow, rated_speed, shutoff_head, 0, lift, resistance)


def stations(arrangement, low, high):
    def draw(dice: Dice):
        return systems(low, high)(dice) | {"count": dice.integer(2, 5), "arrangement": arrangement}

    return draw


@exercise(
    {"series": stations("series", 0.5, 1.7), "parallel": stations("parallel", 0.15, 0.8)},
    units="1, -, m, s^2/m^5, m, s^2/m^5 -> (m^3/s, m)",
)
def station_duty(count, arrangement, shutoff_head, steepness, lift, resistance):
    one = PumpCurve(shutoff_head, steepness)
    group = one.in_series(count) if arrangement == "series" else one.in_parallel(count)
    flow = crossing(group.shutoff_head, group.steepness, lift, resistance)
    return flow, one.head(flow if arrangement == "series" else flow / count)


@station_duty.mistake(
    "Pumps in parallel do not each keep the flow that one had alone: the shared pipe loses more.",
    see=SECOND,
)
def single_flow_multiplied(count, arrangement, shutoff_head, steepness, lift, resistance):
    if arrangement == "series":
        return station_duty(count, arrangement, shutoff_head, steepness, lift, resistance)
    flow, head = operating_point(shutoff_head, steepness, lift, resistance)
    return count * flow, head


@station_duty.mistake(
    "In parallel each pump's share of the flow is squared, count and all.", see=SECOND
)
def count_not_squared(count, arrangement, shutoff_head, steepness, lift, resistance):
    if arrangement == "parallel":
        steepness *= count
    return station_duty(count, arrangement, shutoff_head, steepness, lift, resistance)


@station_duty.mistake(
    "In series the whole head of each pump adds, not only its shut-off head.", see=SECOND
)
def only_shutoff_heads_added(count, arrangement, shutoff_head, steepness, lift, resistance):
    if arrangement == "series":
        steepness /= count
    return station_duty(count, arrangement, shutoff_head, steepness, lift, resistance)


@station_duty.mistake(
    "That is the head of the whole series. The task asks for one pump's.", see=SECOND
)
def head_of_whole_station(count, arrangement, shutoff_head, steepness, lift, resistance):
    flow, _ = station_duty(count, arrangement, shutoff_head, steepness, lift, resistance)
    return flow, lift + resistance * flow**2


@station_duty.mistake(
    "That is the flow of one pump. The task asks for the whole station's.", see=SECOND
)
def flow_of_one_pump(count, arrangement, shutoff_head, steepness, lift, resistance):
    flow, head = station_duty(count, arrangement, shutoff_head, steepness, lift, resistance)
    return flow if arrangement == "series" else flow / count, head


@station_duty.mistake(
    "The flow is right, but in parallel one pump carries only its share of it.", see=SECOND
)
def one_pump_at_whole_flow(count, arrangement, shutoff_head, steepness, lift, resistance):
    flow, _ = station_duty(count, arrangement, shutoff_head, steepness, lift, resistance)
    return flow, shutoff_head - steepness * flow**2


@station_duty.mistake(
    "Check the parallel curve: dividing the flow by the count divides its square by more.",
    see=SECOND,
)
def count_not_squared_in_flow(count, arrangement, shutoff_head, steepness, lift, resistance):
    flow, _ = count_not_squared(count, arrangement, shutoff_head, steepness, lift, resistance)
    share = flow if arrangement == "series" else flow / count
    return flow, shutoff_head - steepness * share**2


@station_duty.mistake(
    "Check the series curve: the count multiplies the term in Q² as well.", see=SECOND
)
def shutoff_heads_added_in_flow(count, arrangement, shutoff_head, steepness, lift, resistance):
    flow, _ = only_shutoff_heads_added(
        count, arrangement, shutoff_head, steepness, lift, resistance
    )
    share = flow if arrangement == "series" else flow / count
    return flow, shutoff_head - steepness * share**2


def suction_sides(dice: Dice):
    flow = dice.log_uniform(0.005, 0.15)
    return {
        "flow": flow,
        "diameter": bore_for(dice, flow),
        "loss_coefficient": dice.uniform(2, 9),
        "npsh_required": dice.uniform(1.5, 5),
        "atmosphere": dice.uniform(75e3, 102e3),
        "vapour_pressure": dice.log_uniform(1.5e3, 60e3),
        "density": dice.uniform(720, 1100),
    }


@exercise(suction_sides, units="m^3/s, m, 1, m, Pa, Pa, kg/m^3 -> m", absolute=0.01)
def highest_setting(
    flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, density
):
    loss = loss_coefficient * velocity_head(flow, diameter)
    liquid = {"atmosphere": atmosphere, "vapour_pressure": vapour_pressure, "density": density}
    return pumps.npsh_available(0, loss, **liquid) - npsh_required - 0.5


@highest_setting.mistake(
    "The velocity head is part of the NPSH, so it should not be taken off as well.", see=SUCTION
)
def velocity_head_subtracted(
    flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, density
):
    return highest_setting(
        flow, diameter, loss_coefficient + 1, npsh_required, atmosphere, vapour_pressure, density
    )


@highest_setting.mistake("The liquid boils before its absolute pressure gets to zero.", see=SUCTION)
def vapour_pressure_forgotten(
    flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, density
):
    return highest_setting(flow, diameter, loss_coefficient, npsh_required, atmosphere, 0, density)


@highest_setting.mistake(
    "You gave the surface a gauge pressure of zero, but the vapour pressure is absolute.",
    see=SUCTION,
)
def gauge_pressure_at_surface(
    flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, density
):
    right = highest_setting(
        flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, density
    )
    return right - atmosphere / (density * G)


@highest_setting.mistake("That leaves no margin above what the pump requires.", see=SUCTION)
def margin_forgotten(
    flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, density
):
    return highest_setting(
        flow, diameter, loss_coefficient, npsh_required - 0.5, atmosphere, vapour_pressure, density
    )


@highest_setting.mistake("The margin has the wrong sign: a safer pump stands lower.", see=SUCTION)
def margin_added(
    flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, density
):
    return 1 + highest_setting(
        flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, density
    )


@highest_setting.mistake(
    "This liquid need not be water: turn pressure into head with its own density.", see=SUCTION
)
def density_of_water(
    flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, density
):
    return highest_setting(
        flow, diameter, loss_coefficient, npsh_required, atmosphere, vapour_pressure, 1000
    )


def schemes(dice: Dice):
    pump = any_pump(dice)
    best_flow = PumpCurve(**pump).runout_flow / 2
    return pump | {
        "volume": dice.tidy(best_flow * 3600 * dice.uniform(2, 6)),
        "lift": dice.tidy(pump["shutoff_head"] * dice.uniform(0.25, 0.65)),
        "length": dice.uniform(400, 2500),
        "diameter": bore_for(dice, best_flow),
        "roughness": dice.log_uniform(2e-5, 1.5e-3),
        "efficiency": dice.uniform(0.55, 0.85),
    }


def rough_flow(shutoff_head, steepness, lift, length, diameter, roughness):
    # The pump's falling head is one more loss in Q^2, so it can pass for a fitting.
    fittings = 6 + steepness / velocity_head(1, diameter)
    pipe = {"length": length, "diameter": diameter, "roughness": roughness}
    return pipes.flow_for_head(head_loss=shutoff_head - lift, minor_loss=fittings, **pipe)


def bill(volume, flow, head, efficiency):
    hours = volume / flow / 3600
    return hours, energy.hydraulic_power(flow, head) / efficiency * hours / 1e3


@exercise(schemes, units="m^3, m, s^2/m^5, m, m, m, m, 1 -> (h, kWh)")
def daily_pumping(volume, shutoff_head, steepness, lift, length, diameter, roughness, efficiency):
    main = Pipe(length, diameter, roughness=roughness)
    system = Pipeline(Reservoir(0), Pump(), main, Fitting(6), Reservoir(lift))
    point = pumps.operating_point(PumpCurve(shutoff_head, steepness), system)
    return bill(volume, point.flow, point.head, efficiency)


@daily_pumping.mistake(
    "You took the pipe as fully rough. Here f depends on the flow: find the two together.",
    see=POINT,
)
def fully_rough_factor(
    volume, shutoff_head, steepness, lift, length, diameter, roughness, efficiency
):
    factor = (2 * math.log10(roughness / diameter / 3.7)) ** -2
    point = operating_point(
        shutoff_head, steepness, lift, resistance_of(length, diameter, factor, 6)
    )
    return bill(volume, *point, efficiency)


@daily_pumping.mistake(
    "The running time is right, but the pump works against more than the static lift.", see=MOTOR
)
def energy_from_lift_alone(
    volume, shutoff_head, steepness, lift, length, diameter, roughness, efficiency
):
    flow = rough_flow(shutoff_head, steepness, lift, length, diameter, roughness)
    return bill(volume, flow, lift, efficiency)


@daily_pumping.mistake(NO_LIFT, see=DEMAND)
def scheme_without_lift(
    volume, shutoff_head, steepness, lift, length, diameter, roughness, efficiency
):
    flow = rough_flow(shutoff_head, steepness, 0, length, diameter, roughness)
    return bill(volume, flow, shutoff_head - steepness * flow**2, efficiency)


@daily_pumping.mistake(TIMES_EFFICIENCY, see=MOTOR)
def energy_times_efficiency(
    volume, shutoff_head, steepness, lift, length, diameter, roughness, efficiency
):
    flow = rough_flow(shutoff_head, steepness, lift, length, diameter, roughness)
    return bill(volume, flow, shutoff_head - steepness * flow**2, 1 / efficiency)


@daily_pumping.mistake(
    "That comes from a guess of f = 0.02. Improve f from the flow, and repeat until it settles.",
    see=POINT,
)
def first_guess_kept(
    volume, shutoff_head, steepness, lift, length, diameter, roughness, efficiency
):
    resistance = resistance_of(length, diameter, 0.02, 6)
    return bill(volume, *operating_point(shutoff_head, steepness, lift, resistance), efficiency)
