"""Answers, inputs and known mistakes for the assignment on pipe friction."""

from math import copysign, exp, log, log10, pi, sqrt

from fluidlib.grading.reference import exercise

from fluidlib import G, friction, pipes
from fluidlib.kinematics import area

WATER_VISCOSITY = 1e-6
WATER_WEIGHT = 1000 * G

DARCY = "08: Darcy or Fanning"
CHART = "08: Reading the Moody chart"
COLEBROOK = "08: Solving for f"
SHORTCUTS = "08: Shortcuts and what they cost"
DUCTS = "08: Ducts that are not round"
FLOW = "08: Finding the flow"
SIZING = "08: Choosing a pipe"


def loss(factor, velocity, length, diameter):
    return factor * length / diameter * velocity**2 / (2 * G)


# handbook_loss


def handbook_pipe(dice):
    diameter = dice.uniform(0.05, 0.6)
    return {
        "flow": dice.tidy(dice.uniform(0.6, 3.5) * area(diameter)),
        "length": dice.uniform(40, 2500),
        "diameter": diameter,
        "fanning_factor": dice.uniform(0.003, 0.011),
    }


@exercise(handbook_pipe, units="m^3/s, m, m, 1 -> m")
def handbook_loss(flow, length, diameter, fanning_factor):
    factor = friction.from_fanning(fanning_factor)
    return pipes.head_loss(flow=flow, length=length, diameter=diameter, friction_factor=factor)


@handbook_loss.mistake(
    "Your loss is a quarter of the true one. Fanning's factor does not go into Darcy's formula "
    "as it stands.",
    see=DARCY,
)
def fanning_taken_for_darcy(flow, length, diameter, fanning_factor):
    return loss(fanning_factor, flow / area(diameter), length, diameter)


@handbook_loss.mistake(
    "Your loss is 16 times too small. Either the factor was converted the wrong way (Darcy's is "
    "the larger), or the area was found with the diameter in place of the radius.",
    see=DARCY,
)
def converted_backwards(flow, length, diameter, fanning_factor):
    return loss(fanning_factor / 4, flow / area(diameter), length, diameter)


@handbook_loss.mistake(
    "The loss goes with the square of the velocity, and yours goes with its first power.",
    see=DARCY,
)
def velocity_unsquared(flow, length, diameter, fanning_factor):
    return 4 * fanning_factor * length / diameter * flow / area(diameter) / (2 * G)


# colebrook


def smooth_wall(dice):
    return {"reynolds": dice.log_uniform(4e3, 1e8), "relative_roughness": 0.0}


def rough_wall(dice):
    roughness = dice.log_uniform(1e-5, 0.05)
    # Short of fully rough flow, where any approximation would pass for the equation itself.
    reynolds = dice.log_uniform(4e3, max(2e4, 300 / roughness))
    return {"reynolds": reynolds, "relative_roughness": roughness}


def substituted(reynolds, roughness, rounds, logarithm=log10):
    factor = 0.02
    for _ in range(rounds):
        factor = (-2 * logarithm(roughness / 3.7 + 2.51 / (reynolds * sqrt(factor)))) ** -2
    return factor


@exercise(
    {"smooth": smooth_wall, "rough": rough_wall},
    units="1, 1 -> 1",
    relative=2e-5,
    from_scratch=True,
)
def colebrook(reynolds, relative_roughness):
    return friction.colebrook(reynolds, relative_roughness)


@colebrook.mistake(
    "The equation's logarithm is to base 10. In Python, log is the natural logarithm.",
    see=COLEBROOK,
)
def natural_logarithm(reynolds, relative_roughness):
    return substituted(reynolds, relative_roughness, 60, log)


@colebrook.mistake(
    "You stopped after one round. Put each new f back in until it no longer changes.",
    see=COLEBROOK,
)
def one_round(reynolds, relative_roughness):
    return substituted(reynolds, relative_roughness, 1)


@colebrook.mistake(
    "This is Haaland's approximation. It makes a good first guess, but it is not the root.",
    see=SHORTCUTS,
)
def haaland(reynolds, relative_roughness):
    return friction.haaland(reynolds, relative_roughness)


@colebrook.mistake(
    "This is Swamee and Jain's approximation. It makes a good first guess, but it is not the root.",
    see=SHORTCUTS,
)
def swamee_jain(reynolds, relative_roughness):
    return friction.swamee_jain(reynolds, relative_roughness)


@colebrook.mistake(
    "You solved the form with 1.14 and 9.35, whose constants are rounded differently. The method "
    "is sound, but this task asks for the form with 3.7 and 2.51.",
    see=COLEBROOK,
)
def other_form(reynolds, relative_roughness):
    x = 7.0
    for _ in range(60):
        x = 1.14 - 2 * log10(relative_roughness + 9.35 * x / reynolds)
    return x**-2


@colebrook.mistake("You returned 1/√f. One more step turns that into f.", see=COLEBROOK)
def left_as_inverse_root(reynolds, relative_roughness):
    return friction.colebrook(reynolds, relative_roughness) ** -0.5


# pressure_drop


def liquid_in_pipe(reynolds, viscosities):
    def draw(dice):
        diameter, density = dice.uniform(0.04, 0.25), dice.uniform(780, 1260)
        viscosity = dice.log_uniform(*viscosities)
        velocity = dice.log_uniform(*reynolds) * viscosity / (density * diameter)
        return {
            "flow": dice.tidy(velocity * area(diameter)),
            "length": dice.uniform(50, 900),
            "diameter": diameter,
            "roughness": dice.log_uniform(4e-5, 1e-3),
            "density": density,
            "viscosity": viscosity,
        }

    return draw


def drop_with(law, flow, length, diameter, roughness, density, viscosity):
    velocity = flow / area(diameter)
    factor = law(density * velocity * diameter / viscosity, roughness / diameter)
    return density * G * loss(factor, velocity, length, diameter)


@exercise(
    {
        "laminar": liquid_in_pipe((150, 1900), (0.02, 0.08)),
        "turbulent": liquid_in_pipe((6e3, 1.2e5), (6e-4, 1.5e-3)),
    },
    units="m^3/s, m, m, m, kg/m^3, Pa*s -> Pa",
    relative=3e-3,
)
def pressure_drop(flow, length, diameter, roughness, density, viscosity):
    pipe = (flow, length, diameter, roughness)
    return drop_with(friction.darcy_factor, *pipe, density, viscosity)


@pressure_drop.mistake(
    "16/Re is Fanning's laminar factor. Darcy's formula needs Darcy's.", see=DARCY
)
def sixteen_over_reynolds(flow, length, diameter, roughness, density, viscosity):
    def law(reynolds, relative):
        return 16 / reynolds if reynolds < 2300 else friction.colebrook(reynolds, relative)

    return drop_with(law, flow, length, diameter, roughness, density, viscosity)


@pressure_drop.mistake(
    "This flow is laminar, and Colebrook's equation is for turbulent flow. Look at Re first.",
    see=CHART,
)
def always_turbulent(flow, length, diameter, roughness, density, viscosity):
    return drop_with(friction.colebrook, flow, length, diameter, roughness, density, viscosity)


@pressure_drop.mistake(
    "You used the laminar law, but this flow is turbulent. Check Re, and remember that the "
    "viscosity given is the dynamic one.",
    see=CHART,
)
def always_laminar(flow, length, diameter, roughness, density, viscosity):
    return 128 * viscosity * length * flow / (pi * diameter**4)


@pressure_drop.mistake(
    "The roughness went in as a height in metres. The chart and the equation take ε/D.", see=CHART
)
def absolute_roughness(flow, length, diameter, roughness, density, viscosity):
    return pressure_drop(flow, length, diameter, roughness * diameter, density, viscosity)


@pressure_drop.mistake(
    "The viscosity given is dynamic, μ, and you used it as if it were kinematic, ν.", see=CHART
)
def dynamic_as_kinematic(flow, length, diameter, roughness, density, viscosity):
    return pressure_drop(flow, length, diameter, roughness, density, viscosity * density)


@pressure_drop.mistake("This is the head lost, in metres. The task asks for pascals.", see=DARCY)
def head_for_pressure(flow, length, diameter, roughness, density, viscosity):
    return pressure_drop(flow, length, diameter, roughness, density, viscosity) / (density * G)


# culvert_loss


def box_culvert(dice):
    width, height = dice.uniform(0.9, 3), dice.uniform(0.4, 1.2)
    return {
        "flow": dice.tidy(dice.uniform(0.8, 3) * width * height),
        "length": dice.uniform(20, 300),
        "width": width,
        "height": height,
        "roughness": dice.log_uniform(3e-4, 3e-3),
    }


def water_loss(velocity, length, diameter, roughness):
    flow = velocity * area(diameter)
    return pipes.head_loss(flow=flow, length=length, diameter=diameter, roughness=roughness)


@exercise(box_culvert, units="m^3/s, m, m, m, m -> m", relative=3e-3)
def culvert_loss(flow, length, width, height, roughness):
    radius = friction.hydraulic_radius(width * height, 2 * (width + height))
    return water_loss(flow / (width * height), length, 4 * radius, roughness)


@culvert_loss.mistake(
    "You took the diameter as twice the hydraulic radius. Work out R_h for a round pipe, and see.",
    see=DUCTS,
)
def twice_the_radius(flow, length, width, height, roughness):
    return water_loss(flow / (width * height), length, width * height / (width + height), roughness)


@culvert_loss.mistake(
    "You put the hydraulic radius in place of D. Work out R_h for a round pipe, and see how many "
    "of them make a diameter.",
    see=DUCTS,
)
def radius_for_diameter(flow, length, width, height, roughness):
    radius = friction.hydraulic_radius(width * height, 2 * (width + height))
    return water_loss(flow / (width * height), length, radius, roughness)


@culvert_loss.mistake(
    "Your velocity is that in a round pipe of the hydraulic diameter. The water has the whole "
    "rectangle to flow through.",
    see=DUCTS,
)
def velocity_from_a_circle(flow, length, width, height, roughness):
    diameter = 2 * width * height / (width + height)
    return water_loss(flow / area(diameter), length, diameter, roughness)


@culvert_loss.mistake(
    "The culvert runs full, so its roof is part of the wetted perimeter.", see=DUCTS
)
def dry_roof(flow, length, width, height, roughness):
    diameter = 4 * width * height / (width + 2 * height)
    return water_loss(flow / (width * height), length, diameter, roughness)


# roughness_from_test


def old_main(dice):
    diameter, length = dice.uniform(0.08, 0.3), dice.uniform(200, 1500)
    flow = dice.tidy(dice.uniform(0.4, 1.5) * area(diameter))
    roughness = diameter * dice.log_uniform(8e-4, 0.01)
    head = pipes.head_loss(flow=flow, length=length, diameter=diameter, roughness=roughness)
    return {"flow": flow, "head_loss": dice.tidy(head), "length": length, "diameter": diameter}


def colebrook_terms(flow, head_loss, length, diameter):
    """1/√f, and the viscous term inside the logarithm."""
    velocity = flow / area(diameter)
    x = sqrt(loss(1, velocity, length, diameter) / head_loss)
    return x, 2.51 * x * WATER_VISCOSITY / (velocity * diameter)


@exercise(old_main, units="m^3/s, m, m, m -> m", relative=0.02)
def roughness_from_test(flow, head_loss, length, diameter):
    x, viscous = colebrook_terms(flow, head_loss, length, diameter)
    return 3.7 * diameter * (10 ** (-x / 2) - viscous)


@roughness_from_test.mistake("This is ε/D. The task asks for ε itself, in metres.", see=CHART)
def left_relative(flow, head_loss, length, diameter):
    return roughness_from_test(flow, head_loss, length, diameter) / diameter


@roughness_from_test.mistake(
    "You assumed fully rough flow, which blames the wall for the viscous part of the loss too.",
    see=SHORTCUTS,
)
def fully_rough(flow, head_loss, length, diameter):
    x, _ = colebrook_terms(flow, head_loss, length, diameter)
    return 3.7 * diameter * 10 ** (-x / 2)


@roughness_from_test.mistake(
    "exp undoes a natural logarithm, but this one is to base 10.", see=COLEBROOK
)
def undone_with_exp(flow, head_loss, length, diameter):
    x, viscous = colebrook_terms(flow, head_loss, length, diameter)
    return 3.7 * diameter * (exp(-x / 2) - viscous)


# flow_between_gauges


def gauged_main(direction):
    def draw(dice):
        length, rise = dice.uniform(300, 1500), dice.uniform(-20, 20)
        fall = direction * length * dice.uniform(0.005, 0.02)
        pressure_b = dice.uniform(5.2e5, 6.5e5)
        return {
            "pressure_a": dice.tidy(pressure_b + WATER_WEIGHT * (rise + fall)),
            "pressure_b": pressure_b,
            "rise": rise,
            "length": length,
            "diameter": dice.uniform(0.06, 0.4),
            "roughness": dice.log_uniform(1e-5, 1.5e-3),
        }

    return draw


# Wide enough for g = 9.80665 when the pressures and the rise nearly cancel.
@exercise(
    {"from A to B": gauged_main(1), "from B to A": gauged_main(-1)},
    units="Pa, Pa, m, m, m, m -> m^3/s",
    relative=5e-3,
)
def flow_between_gauges(pressure_a, pressure_b, rise, length, diameter, roughness):
    head = (pressure_a - pressure_b) / WATER_WEIGHT - rise
    # A known head fixes V√f, and then Colebrook's equation gives 1/√f with no iteration.
    v_root_f = sqrt(2 * G * abs(head) * diameter / length)
    x = -2 * log10(roughness / diameter / 3.7 + 2.51 * WATER_VISCOSITY / (v_root_f * diameter))
    return copysign(x * v_root_f * area(diameter), head)


@flow_between_gauges.mistake(
    "You kept the first guess of f. Find Re from this flow, look f up, and go round again.",
    see=FLOW,
)
def first_guess_kept(pressure_a, pressure_b, rise, length, diameter, roughness):
    head = (pressure_a - pressure_b) / WATER_WEIGHT - rise
    return pipes.flow_for_head(
        head_loss=head, length=length, diameter=diameter, friction_factor=0.02
    )


@flow_between_gauges.mistake(
    "Pressure alone does not drive the flow. The head lost includes the change in elevation.",
    see=FLOW,
)
def rise_ignored(pressure_a, pressure_b, rise, length, diameter, roughness):
    return flow_between_gauges(pressure_a, pressure_b, 0, length, diameter, roughness)


@flow_between_gauges.mistake(
    "The rise has the wrong sign: climbing from A to B leaves less head for friction.", see=FLOW
)
def rise_added(pressure_a, pressure_b, rise, length, diameter, roughness):
    return flow_between_gauges(pressure_a, pressure_b, -rise, length, diameter, roughness)


@flow_between_gauges.mistake(
    "The size is right, but B has the higher total head here, so the flow is negative.", see=FLOW
)
def direction_lost(pressure_a, pressure_b, rise, length, diameter, roughness):
    return abs(flow_between_gauges(pressure_a, pressure_b, rise, length, diameter, roughness))


@flow_between_gauges.mistake("This is the velocity. The task asks for the flow, in m³/s.", see=FLOW)
def velocity_for_flow(pressure_a, pressure_b, rise, length, diameter, roughness):
    flow = flow_between_gauges(pressure_a, pressure_b, rise, length, diameter, roughness)
    return flow / area(diameter)


# choose_bore

BORES = (0.05, 0.063, 0.08, 0.1, 0.125, 0.16, 0.2, 0.25, 0.315, 0.4, 0.5, 0.63)


def pumping_main(dice):
    wall = dice.uniform(0.86, 0.98)
    first = dice.integer(0, len(BORES) - 6)
    bores = [dice.tidy(wall * bore) for bore in BORES[first : first + 6]]
    # Well between two sizes, so that no rounding of g or of f can change the choice.
    below = dice.integer(1, 3)
    exact = bores[below] + dice.uniform(0.08, 0.92) * (bores[below + 1] - bores[below])
    flow, length = dice.tidy(dice.uniform(1, 2.2) * area(exact)), dice.uniform(600, 2500)
    lift, efficiency = dice.uniform(10, 45), dice.uniform(0.55, 0.85)
    roughness = dice.log_uniform(1e-5, 2e-3)
    head = lift + pipes.head_loss(flow=flow, length=length, diameter=exact, roughness=roughness)
    return {
        "flow": flow,
        "lift": lift,
        "shaft_power": dice.tidy(WATER_WEIGHT * flow * head / efficiency),
        "efficiency": efficiency,
        "length": length,
        "roughness": roughness,
        "bores": bores,
    }


def powers(flow, lift, efficiency, length, roughness, bores):
    """Each bore, with the shaft power that it needs."""
    losses = pipes.head_loss(flow=flow, length=length, diameter=bores, roughness=roughness)
    return list(zip(bores, WATER_WEIGHT * flow * (lift + losses) / efficiency, strict=True))


@exercise(pumping_main, units="m^3/s, m, W, 1, m, m, m -> (m, W)", relative=3e-3)
def choose_bore(flow, lift, shaft_power, efficiency, length, roughness, bores):
    options = powers(flow, lift, efficiency, length, roughness, bores)
    return min(option for option in options if option[1] <= shaft_power)


@choose_bore.mistake(
    "This bore needs more power than the motor has. Round up, even if the size below is nearer.",
    see=SIZING,
)
def rounded_down(flow, lift, shaft_power, efficiency, length, roughness, bores):
    options = powers(flow, lift, efficiency, length, roughness, bores)
    return max(option for option in options if option[1] > shaft_power)


@choose_bore.mistake(
    "This bore works, but so does a smaller one. Stop at the first that is big enough.", see=SIZING
)
def largest_that_works(flow, lift, shaft_power, efficiency, length, roughness, bores):
    return powers(flow, lift, efficiency, length, roughness, bores)[-1]


@choose_bore.mistake(
    "This is the power that reaches the water. The shaft has to supply more.", see=SIZING
)
def efficiency_ignored(flow, lift, shaft_power, efficiency, length, roughness, bores):
    return choose_bore(flow, lift, shaft_power, 1, length, roughness, bores)


@choose_bore.mistake(
    "The bore is right, but this is the power that reaches the water. Return the shaft's.",
    see=SIZING,
)
def water_power_returned(flow, lift, shaft_power, efficiency, length, roughness, bores):
    bore, power = choose_bore(flow, lift, shaft_power, efficiency, length, roughness, bores)
    return bore, power * efficiency


@choose_bore.mistake(
    "The efficiency is on the wrong side: your shaft supplies less than the water receives.",
    see=SIZING,
)
def efficiency_inverted(flow, lift, shaft_power, efficiency, length, roughness, bores):
    return choose_bore(flow, lift, shaft_power, 1 / efficiency, length, roughness, bores)


@choose_bore.mistake("The pump must supply the lift as well as the friction loss.", see=SIZING)
def lift_forgotten(flow, lift, shaft_power, efficiency, length, roughness, bores):
    return choose_bore(flow, 0, shaft_power, efficiency, length, roughness, bores)
