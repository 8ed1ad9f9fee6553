"""Reference answers and known mistakes for assignment 20."""

import math

import numpy as np
from fluidlib.grading.reference import Dice, exercise
from scipy.integrate import trapezoid
from scipy.optimize import brentq

from fluidlib import G
from fluidlib import boundary_layers as layers

MOMENTUM = "20: Drag is missing momentum"
LAMINAR = "20: The laminar layer"
TURBULENT = "20: Transition and the turbulent layer"
FORCES = "20: Drag and lift"
TERMINAL = "20: Terminal velocity"

NO_HALF = "The dynamic pressure has a half in it, and yours does not."
NO_WIDTH = "That is the drag on each metre of width."

# The ranges of density and kinematic viscosity, and then of speed.
WATER = ((990, 1030), (0.7e-6, 1.5e-6), (0.2, 3))
AIR = ((0.9, 1.3), (1.3e-5, 1.9e-5), (2, 30))
OIL = ((850, 950), (2e-5, 1e-4), (0.5, 4))


def streams(dice: Dice, fluids):
    names = ("density", "kinematic_viscosity", "velocity")
    return {
        name: dice.uniform(*ends) for name, ends in zip(names, dice.choice(fluids), strict=True)
    }


def plates(dice: Dice):
    case = streams(dice, [WATER, AIR, OIL])
    longest = min(4.8e5 * case["kinematic_viscosity"] / case["velocity"], 4)
    length = dice.tidy(longest * dice.uniform(0.1, 1))
    return case | {"length": length, "width": dice.uniform(0.1, 3)}


# Books give Blasius's constant as 1.328 or as 1.33.
@exercise(plates, units="m/s, m, m, kg/m^3, m^2/s -> N", from_scratch=True)
def plate_drag(velocity, length, width, density, kinematic_viscosity):
    return layers.plate_drag(velocity, length, width, density, kinematic_viscosity, "laminar")


@plate_drag.mistake(
    "This is half the drag, as when the local friction coefficient at the trailing edge stands in "
    "for the mean over the plate.",
    see=LAMINAR,
)
def local_for_mean(velocity, length, width, density, kinematic_viscosity):
    return plate_drag(velocity, length, width, density, kinematic_viscosity) / 2


@plate_drag.mistake(
    "This is twice the drag. Count one side only, and keep the half in the dynamic pressure.",
    see=LAMINAR,
)
def both_sides(velocity, length, width, density, kinematic_viscosity):
    return 2 * plate_drag(velocity, length, width, density, kinematic_viscosity)


@plate_drag.mistake("The Reynolds number takes the length along the stream.", see=LAMINAR)
def reynolds_on_width(velocity, length, width, density, kinematic_viscosity):
    return plate_drag(velocity, width, length, density, kinematic_viscosity)


@plate_drag.mistake(
    "The viscosity given is kinematic, so the density is already in it. Your Reynolds number "
    "has the density again.",
    see=LAMINAR,
)
def viscosity_taken_as_dynamic(velocity, length, width, density, kinematic_viscosity):
    return plate_drag(velocity, length, width, density, kinematic_viscosity / density)


@plate_drag.mistake(
    "Your Reynolds number divides by the dynamic viscosity, with no density above it.", see=LAMINAR
)
def dynamic_viscosity_alone(velocity, length, width, density, kinematic_viscosity):
    return plate_drag(velocity, length, width, density, kinematic_viscosity * density)


@plate_drag.mistake("The dynamic pressure goes as the square of the velocity.", see=LAMINAR)
def velocity_not_squared(velocity, length, width, density, kinematic_viscosity):
    return plate_drag(velocity, length, width, density, kinematic_viscosity) / velocity


@plate_drag.mistake("That is the turbulent law, and this layer is laminar.", see=LAMINAR)
def turbulent_plate(velocity, length, width, density, kinematic_viscosity):
    return layers.plate_drag(velocity, length, width, density, kinematic_viscosity, "turbulent")


@plate_drag.mistake(NO_WIDTH, see=LAMINAR)
def plate_without_width(velocity, length, width, density, kinematic_viscosity):
    return plate_drag(velocity, length, 1, density, kinematic_viscosity)


@plate_drag.mistake("That is the mean shear stress. A force needs its area.", see=LAMINAR)
def stress_returned(velocity, length, width, density, kinematic_viscosity):
    return plate_drag(velocity, length, 1 / length, density, kinematic_viscosity)


@plate_drag.mistake("Your constant belongs to the layer's thickness, not its drag.", see=LAMINAR)
def constant_of_the_thickness(velocity, length, width, density, kinematic_viscosity):
    return plate_drag(velocity, length, width, density, kinematic_viscosity) * 4.91 / 1.328


def traverses(dice: Dice):
    stream, count = streams(dice, [WATER, AIR]), dice.integer(6, 11)
    thickness, crowding = dice.uniform(0.005, 0.06), dice.uniform(1.4, 2.2)
    shares = np.linspace(0, 1, count) ** crowding
    shape = dice.choice([np.sin(np.pi * shares / 2), shares ** (1 / 7)])
    return {
        "heights": [dice.tidy(thickness * share) for share in shares],
        "speeds": [dice.tidy(stream["velocity"] * share) for share in shape],
        "width": dice.uniform(0.2, 3),
        "density": stream["density"],
    }


@exercise(traverses, units="m, m/s, m, kg/m^3 -> N", from_scratch=True)
def traverse_drag(heights, speeds, width, density):
    return density * width * trapezoid(deficit(speeds), heights)


def deficit(speeds):
    return np.array([u * (speeds[-1] - u) for u in speeds])


@traverse_drag.mistake(
    "You compared with a full stream of the same height. Less mass than that flows in the layer.",
    see=MOMENTUM,
)
def unequal_masses(heights, speeds, width, density):
    return density * width * trapezoid(speeds[-1] ** 2 - np.square(speeds), heights)


@traverse_drag.mistake("The mass through each slice goes with its own speed, not U.", see=MOMENTUM)
def mass_at_stream_speed(heights, speeds, width, density):
    return density * width * speeds[-1] * trapezoid(speeds[-1] - np.array(speeds), heights)


@traverse_drag.mistake("That is the momentum that is left. The drag is what is lost.", see=MOMENTUM)
def momentum_left(heights, speeds, width, density):
    return density * width * trapezoid(np.square(speeds), heights)


@traverse_drag.mistake("The heights are not evenly spaced: each step has its own.", see=MOMENTUM)
def first_step_throughout(heights, speeds, width, density):
    return density * width * trapezoid(deficit(speeds), dx=heights[1])


@traverse_drag.mistake("The trapezium rule takes the mean of both ends of a step.", see=MOMENTUM)
def rectangles(heights, speeds, width, density):
    return density * width * deficit(speeds)[:-1] @ np.diff(heights)


@traverse_drag.mistake(
    "You averaged the speeds over each step. Average the integrand itself.", see=MOMENTUM
)
def speeds_averaged(heights, speeds, width, density):
    u = np.add(speeds[1:], speeds[:-1]) / 2
    return density * width * (u * (speeds[-1] - u)) @ np.diff(heights)


@traverse_drag.mistake(NO_WIDTH, see=MOMENTUM)
def traverse_without_width(heights, speeds, width, density):
    return traverse_drag(heights, speeds, 1, density)


def panels(starts, ends):
    """Panels whose edges lie within these multiples of the distance to transition."""

    def draw(dice: Dice):
        case = streams(dice, [WATER])
        turn = layers.TRANSITION * case["kinematic_viscosity"] / case["velocity"]
        start, end = (dice.tidy(turn * dice.uniform(*edge)) for edge in (starts, ends))
        return case | {"start": start, "end": end, "width": dice.uniform(0.2, 2.5)}

    return draw


@exercise(
    {
        "laminar": panels((0, 0.4), (0.5, 0.98)),
        "partly turbulent": panels((0, 0.9), (1.1, 6)),
        "turbulent": panels((1.02, 6), (7, 19)),
    },
    units="m/s, m, m, m, kg/m^3, m^2/s -> N",
    relative=3e-3,
    from_scratch=True,
)
def panel_drag(velocity, start, end, width, density, kinematic_viscosity):
    return between("natural", velocity, start, end, width, density, kinematic_viscosity)


def between(layer, velocity, start, end, *rest):
    ahead = layers.plate_drag(velocity, start, *rest, layer) if start else 0
    return layers.plate_drag(velocity, end, *rest, layer) - ahead


@panel_drag.mistake("The layer starts at the leading edge, not at the panel's.", see=TURBULENT)
def layer_starts_afresh(velocity, start, end, width, density, kinematic_viscosity):
    return panel_drag(velocity, 0, end - start, width, density, kinematic_viscosity)


@panel_drag.mistake("That includes the drag on the hull ahead of the panel.", see=TURBULENT)
def hull_ahead_included(velocity, start, end, width, density, kinematic_viscosity):
    return panel_drag(velocity, 0, end, width, density, kinematic_viscosity)


@panel_drag.mistake("Your layer stays laminar past transition.", see=TURBULENT)
def never_turbulent(velocity, start, end, width, density, kinematic_viscosity):
    return between("laminar", velocity, start, end, width, density, kinematic_viscosity)


@panel_drag.mistake("Your layer is turbulent even before transition.", see=TURBULENT)
def always_turbulent(velocity, start, end, width, density, kinematic_viscosity):
    return between("turbulent", velocity, start, end, width, density, kinematic_viscosity)


@panel_drag.mistake(
    "A panel that spans transition has both kinds of layer, and yours is all turbulent.",
    see=TURBULENT,
)
def state_of_the_far_edge(velocity, start, end, width, density, kinematic_viscosity):
    layer = "turbulent" if velocity * end / kinematic_viscosity > 5e5 else "laminar"
    return between(layer, velocity, start, end, width, density, kinematic_viscosity)


@panel_drag.mistake(
    "Your drag as far as a point past transition treats the laminar start as turbulent too.",
    see=TURBULENT,
)
def laminar_start_not_put_back(velocity, start, end, width, density, kinematic_viscosity):
    rest = (width, density, kinematic_viscosity)
    ahead = state_of_the_far_edge(velocity, 0, start, *rest) if start else 0
    return state_of_the_far_edge(velocity, 0, end, *rest) - ahead


@panel_drag.mistake("The shear varies along the panel, and you took it at the middle.", see=LAMINAR)
def shear_at_the_middle(velocity, start, end, width, density, kinematic_viscosity):
    local = layers.local_friction(velocity * (start + end) / 2 / kinematic_viscosity)
    return layers.force(local, (end - start) * width, velocity, density)


def lamps(dice: Dice):
    return {
        "velocity": dice.uniform(3, 12),
        "pole_height": dice.uniform(1.2, 6),
        "pole_diameter": dice.uniform(0.04, 0.12),
        "lamp_diameter": dice.uniform(0.2, 0.4),
        "density": dice.uniform(0.95, 1.35),
    }


def load(velocity, height, pole_width, lamp_area, density, pole_arm, lamp_arm):
    pole = layers.force(1.2, height * pole_width, velocity, density)
    lamp = layers.force(0.47, lamp_area, velocity, density)
    return pole + lamp, pole * pole_arm + lamp * lamp_arm


@exercise(lamps, units="m/s, m, m, m, kg/m^3 -> (N, N*m)", relative=1e-3, from_scratch=True)
def lamp_load(velocity, pole_height, pole_diameter, lamp_diameter, density):
    shadow, arms = (
        math.pi * lamp_diameter**2 / 4,
        (pole_height / 2, pole_height + lamp_diameter / 2),
    )
    return load(velocity, pole_height, pole_diameter, shadow, density, *arms)


@lamp_load.mistake("The pole's coefficient goes with its shadow, not its skin.", see=FORCES)
def skin_of_the_pole(velocity, pole_height, pole_diameter, lamp_diameter, density):
    return lamp_load(velocity, pole_height, math.pi * pole_diameter, lamp_diameter, density)


@lamp_load.mistake("The wind sees the pole from the side, not its round end.", see=FORCES)
def end_of_the_pole(velocity, pole_height, pole_diameter, lamp_diameter, density):
    width = math.pi * pole_diameter**2 / 4 / pole_height
    return lamp_load(velocity, pole_height, width, lamp_diameter, density)


@lamp_load.mistake("Your area for the lamp is four times its shadow.", see=FORCES)
def skin_of_the_lamp(velocity, pole_height, pole_diameter, lamp_diameter, density):
    arms = pole_height / 2, pole_height + lamp_diameter / 2
    return load(velocity, pole_height, pole_diameter, math.pi * lamp_diameter**2, density, *arms)


@lamp_load.mistake("The pole's drag is spread along it, and does not act at its top.", see=FORCES)
def pole_loaded_at_the_top(velocity, pole_height, pole_diameter, lamp_diameter, density):
    shadow, arms = math.pi * lamp_diameter**2 / 4, (pole_height, pole_height + lamp_diameter / 2)
    return load(velocity, pole_height, pole_diameter, shadow, density, *arms)


@lamp_load.mistake("The lamp's drag acts at its centre, above the top of the pole.", see=FORCES)
def lamp_loaded_at_its_base(velocity, pole_height, pole_diameter, lamp_diameter, density):
    shadow = math.pi * lamp_diameter**2 / 4
    return load(velocity, pole_height, pole_diameter, shadow, density, pole_height / 2, pole_height)


@lamp_load.mistake(NO_HALF, see=FORCES)
def wind_without_the_half(velocity, pole_height, pole_diameter, lamp_diameter, density):
    return lamp_load(velocity, pole_height, pole_diameter, lamp_diameter, 2 * density)


def gliders(dice: Dice):
    lift = dice.uniform(0.4, 1.3)
    return {
        "mass": dice.log_uniform(70, 600),
        "wing_area": dice.uniform(10, 30),
        "lift_coefficient": lift,
        "drag_coefficient": dice.tidy(lift / dice.log_uniform(1.2, 30)),
        "density": dice.uniform(0.8, 1.3),
    }


@exercise(gliders, units="kg, m^2, 1, 1, kg/m^3 -> (m/s, m/s)", from_scratch=True)
def glide(mass, wing_area, lift_coefficient, drag_coefficient, density):
    angle = math.atan2(drag_coefficient, lift_coefficient)
    at_unit_speed = layers.force(lift_coefficient, wing_area, 1, density)
    speed = math.sqrt(mass * G * math.cos(angle) / at_unit_speed)
    return speed, speed * math.sin(angle)


@glide.mistake("Lift alone does not carry the weight: on a slope, drag carries some.", see=FORCES)
def lift_equals_weight(mass, wing_area, lift_coefficient, drag_coefficient, density):
    heavier = mass * math.hypot(1, drag_coefficient / lift_coefficient)
    return glide(heavier, wing_area, lift_coefficient, drag_coefficient, density)


@glide.mistake("Both results take the path to be nearly level, and some are steep.", see=FORCES)
def small_angle(mass, wing_area, lift_coefficient, drag_coefficient, density):
    speed, _ = lift_equals_weight(mass, wing_area, lift_coefficient, drag_coefficient, density)
    return speed, speed * drag_coefficient / lift_coefficient


@glide.mistake("Drag over lift is the tangent of the path's angle, not its sine.", see=FORCES)
def tangent_for_sine(mass, wing_area, lift_coefficient, drag_coefficient, density):
    speed, _ = glide(mass, wing_area, lift_coefficient, drag_coefficient, density)
    return speed, speed * drag_coefficient / lift_coefficient


@glide.mistake("Your second result is the speed over the ground, not downwards.", see=FORCES)
def level_component(mass, wing_area, lift_coefficient, drag_coefficient, density):
    return glide(mass, wing_area, drag_coefficient, lift_coefficient, density)


@glide.mistake("The air's force balances a weight, and you gave it a mass.", see=FORCES)
def mass_for_weight(mass, wing_area, lift_coefficient, drag_coefficient, density):
    return glide(mass / G, wing_area, lift_coefficient, drag_coefficient, density)


@glide.mistake(NO_HALF, see=FORCES)
def glide_without_the_half(mass, wing_area, lift_coefficient, drag_coefficient, density):
    return glide(mass, wing_area, lift_coefficient, drag_coefficient, 2 * density)


def spheres(sizes, densities, fluids):
    def draw(dice: Dice):
        fluid = streams(dice, fluids)
        return {
            "diameter": dice.log_uniform(*sizes),
            "particle_density": dice.uniform(*densities),
            "density": fluid["density"],
            "viscosity": dice.tidy(fluid["density"] * fluid["kinematic_viscosity"]),
        }

    return draw


def curve(reynolds):
    return 24 / reynolds + 6 / (1 + math.sqrt(reynolds)) + 0.4


def balanced(diameter, excess, density, viscosity, coefficient=curve):
    """The speed at which drag carries a sphere that is denser than its fluid by `excess`."""
    target = 4 * abs(excess) * G * diameter**3 * density / (3 * viscosity**2)
    reynolds = brentq(lambda re: coefficient(re) * re**2 - target, 1e-20, 1e12, xtol=1e-20)
    return math.copysign(reynolds * viscosity / (density * diameter), excess)


@exercise(
    {
        "fine": spheres((2e-5, 2e-4), (1300, 5000), [WATER, AIR]),
        "coarse": spheres((5e-4, 0.012), (1300, 7800), [WATER, AIR, OIL]),
        "rising": spheres((3e-4, 0.02), (100, 750), [WATER, OIL]),
    },
    units="m, kg/m^3, kg/m^3, Pa*s -> m/s",
    from_scratch=True,
)
def settling_velocity(diameter, particle_density, density, viscosity):
    return balanced(diameter, particle_density - density, density, viscosity)


@settling_velocity.mistake("That is Stokes's law, which holds only below Re = 1.", see=TERMINAL)
def stokes_throughout(diameter, particle_density, density, viscosity):
    return (particle_density - density) * G * diameter**2 / (18 * viscosity)


@settling_velocity.mistake("Buoyancy is missing: the drag carries all the weight.", see=TERMINAL)
def buoyancy_forgotten(diameter, particle_density, density, viscosity):
    return balanced(diameter, particle_density, density, viscosity)


@settling_velocity.mistake("A sphere that rises must have a negative velocity.", see=TERMINAL)
def always_sinks(diameter, particle_density, density, viscosity):
    return abs(settling_velocity(diameter, particle_density, density, viscosity))


@settling_velocity.mistake("Your drag coefficient does not change with the speed.", see=TERMINAL)
def constant_coefficient(diameter, particle_density, density, viscosity):
    return balanced(diameter, particle_density - density, density, viscosity, lambda re: 0.4)


@settling_velocity.mistake("Your area for the drag is four times the shadow.", see=FORCES)
def skin_of_the_sphere(diameter, particle_density, density, viscosity):
    return balanced(diameter, (particle_density - density) / 4, density, viscosity)


@settling_velocity.mistake(
    "This viscosity is dynamic, so the Reynolds number needs the fluid's density.", see=TERMINAL
)
def viscosity_taken_as_kinematic(diameter, particle_density, density, viscosity):
    return settling_velocity(diameter, particle_density, density, viscosity * density)


@settling_velocity.mistake(
    "The Reynolds number takes the fluid's density, not the sphere's.", see=TERMINAL
)
def reynolds_of_the_solid(diameter, particle_density, density, viscosity):
    thinner = viscosity * density / particle_density
    return settling_velocity(diameter, particle_density, density, thinner)
