"""Answers, inputs and known mistakes for the assignment on pipes in series and parallel."""

import numpy as np
from fluidlib.grading.reference import exercise

from fluidlib import G, fittings, pipes
from fluidlib.kinematics import area
from fluidlib.parts import Parallel, Pipe, Reservoir
from fluidlib.pipeline import Pipeline

SERIES = "10: One after another"
DUPUIT = "10: One pipe to stand for many"
PARALLEL = "10: Side by side"
VARYING = "10: When f will not hold still"
NESTED = "10: Groups within groups"
LOOPING = "10: Looping a main"


def resistances(lengths, diameters, friction_factors):
    return pipes.resistance(length=lengths, diameter=diameters, friction_factor=friction_factors)


def together(k):
    """The resistance of branches in parallel."""
    return np.sum(np.asarray(k) ** -0.5) ** -2


def shared(total, weights):
    return total * np.asarray(weights) / np.sum(weights)


def some_pipes(dice, count):
    return {
        "lengths": [dice.uniform(150, 1800) for _ in range(count)],
        "diameters": [dice.uniform(0.15, 0.4) for _ in range(count)],
        "friction_factors": [dice.uniform(0.014, 0.038) for _ in range(count)],
    }


# series_flow


def pipes_in_series(dice):
    return {"head": dice.uniform(4, 45), **some_pipes(dice, dice.integer(2, 5))}


@exercise(pipes_in_series, units="m, m, m, 1 -> m^3/s")
def series_flow(head, lengths, diameters, friction_factors):
    return np.sqrt(head / resistances(lengths, diameters, friction_factors).sum())


@series_flow.mistake(
    "You gave one pipe the whole head. In series, the pipes' losses add up to it.", see=SERIES
)
def worst_pipe_alone(head, lengths, diameters, friction_factors):
    return np.sqrt(head / resistances(lengths, diameters, friction_factors).max())


@series_flow.mistake(
    "You added flows, as if the pipes lay side by side. In series they all carry the same one.",
    see=SERIES,
)
def flows_added(head, lengths, diameters, friction_factors):
    return np.sqrt(head / resistances(lengths, diameters, friction_factors)).sum()


@series_flow.mistake(
    "You used the first pipe's velocity in every pipe. The flow is shared; the velocity is not.",
    see=SERIES,
)
def one_velocity(head, lengths, diameters, friction_factors):
    velocity_heads = np.sum(np.multiply(friction_factors, lengths) / diameters)
    return area(diameters[0]) * np.sqrt(2 * G * head / velocity_heads)


@series_flow.mistake("This is Q². The loss is kQ², so one step remains.", see=SERIES)
def root_not_taken(head, lengths, diameters, friction_factors):
    return series_flow(head, lengths, diameters, friction_factors) ** 2


# replacement_diameter


def relaid_main(dice):
    old = some_pipes(dice, dice.integer(2, 4))
    new_length = dice.tidy(sum(old["lengths"]) * dice.uniform(0.55, 0.95))
    return {**old, "new_length": new_length, "new_factor": dice.uniform(0.012, 0.018)}


@exercise(relaid_main, units="m, m, 1, m, 1 -> m")
def replacement_diameter(lengths, diameters, friction_factors, new_length, new_factor):
    weighted = np.multiply(friction_factors, lengths)
    return pipes.equivalent_diameter(weighted, diameters, new_factor * new_length)


@replacement_diameter.mistake(
    "Dupuit's rule in its short form needs one f throughout. Here the factors differ, so they do "
    "not cancel.",
    see=DUPUIT,
)
def factors_cancelled(lengths, diameters, friction_factors, new_length, new_factor):
    return pipes.equivalent_diameter(lengths, diameters, new_length)


@replacement_diameter.mistake(
    "An average diameter does not give the same loss. The narrow pipes count for far more.",
    see=DUPUIT,
)
def mean_diameter(lengths, diameters, friction_factors, new_length, new_factor):
    return np.average(diameters, weights=lengths)


@replacement_diameter.mistake(
    "The new pipe takes its own route, and you gave it the old pipes' total length.", see=DUPUIT
)
def old_length(lengths, diameters, friction_factors, new_length, new_factor):
    return replacement_diameter(lengths, diameters, friction_factors, sum(lengths), new_factor)


# stepped_flow


def short_step(widens):
    def draw(dice):
        small = dice.uniform(0.08, 0.2)
        sizes = [small, dice.tidy(small * dice.uniform(1.25, 2))]
        return {
            "head": dice.uniform(1, 9),
            "lengths": [dice.uniform(5, 25), dice.uniform(5, 25)],
            "diameters": sizes if widens else sizes[::-1],
            "friction_factors": [dice.uniform(0.018, 0.035), dice.uniform(0.018, 0.035)],
        }

    return draw


def flow_with(minor_losses, head, lengths, diameters, friction_factors):
    k = pipes.resistance(
        length=lengths,
        diameter=diameters,
        friction_factor=friction_factors,
        minor_loss=minor_losses,
    )
    return np.sqrt(head / k.sum())


def step_coefficients(diameters):
    """The step's K, in the place of the pipe whose velocity it goes with."""
    ratio = (min(diameters) / max(diameters)) ** 2
    widens = diameters[0] < diameters[1]
    return np.array(
        [fittings.enlargement(ratio), 0] if widens else [0, fittings.contraction(ratio)]
    )


@exercise(
    {"widening": short_step(widens=True), "narrowing": short_step(widens=False)},
    units="m, m, m, 1 -> m^3/s",
)
def stepped_flow(head, lengths, diameters, friction_factors):
    minor = step_coefficients(diameters) + [0.5, 1]
    return flow_with(minor, head, lengths, diameters, friction_factors)


@stepped_flow.mistake(
    "These pipes are too short for their minor losses to be left out.", see=SERIES
)
def friction_only(head, lengths, diameters, friction_factors):
    return series_flow(head, lengths, diameters, friction_factors)


@stepped_flow.mistake(
    "The step's K is on the wrong velocity: it goes with the smaller pipe.",
    see="09: Contractions and obstructions",
)
def step_on_the_larger_pipe(head, lengths, diameters, friction_factors):
    minor = step_coefficients(diameters)[::-1] + [0.5, 1]
    return flow_with(minor, head, lengths, diameters, friction_factors)


@stepped_flow.mistake(
    "The last velocity head is counted twice. The exit loss is that velocity head.",
    see="09: Where eight metres go",
)
def exit_counted_twice(head, lengths, diameters, friction_factors):
    minor = step_coefficients(diameters) + [0.5, 2]
    return flow_with(minor, head, lengths, diameters, friction_factors)


@stepped_flow.mistake(
    "The exit loss is missing: the lower tank takes the second pipe's whole velocity head.",
    see="09: A sudden enlargement",
)
def exit_forgotten(head, lengths, diameters, friction_factors):
    minor = step_coefficients(diameters) + [0.5, 0]
    return flow_with(minor, head, lengths, diameters, friction_factors)


@stepped_flow.mistake(
    "The exit loss is on the first pipe's velocity. The water leaves from the second.", see=SERIES
)
def exit_on_the_first_pipe(head, lengths, diameters, friction_factors):
    minor = step_coefficients(diameters) + [1.5, 0]
    return flow_with(minor, head, lengths, diameters, friction_factors)


# parallel_split


def branches(fewest, most):
    def draw(dice):
        count = dice.integer(fewest, most)
        return {
            "total_flow": dice.tidy(count * dice.uniform(0.03, 0.12)),
            **some_pipes(dice, count),
        }

    return draw


@exercise(
    {"two branches": branches(2, 2), "more branches": branches(3, 6)},
    units="m^3/s, m, m, 1 -> m^3/s",
)
def parallel_split(total_flow, lengths, diameters, friction_factors):
    return shared(total_flow, resistances(lengths, diameters, friction_factors) ** -0.5)


@parallel_split.mistake(
    "You split the flow by area, which gives every branch the same velocity. What the branches "
    "have in common is their head loss.",
    see=PARALLEL,
)
def by_area(total_flow, lengths, diameters, friction_factors):
    return shared(total_flow, area(diameters))


@parallel_split.mistake(
    "You split the flow as current splits between resistors. A pipe's loss goes with Q², not Q.",
    see=PARALLEL,
)
def like_resistors(total_flow, lengths, diameters, friction_factors):
    return shared(total_flow, 1 / resistances(lengths, diameters, friction_factors))


@parallel_split.mistake(
    "Your ratio is upside down: the branch that resists most should carry least.", see=PARALLEL
)
def upside_down(total_flow, lengths, diameters, friction_factors):
    return shared(total_flow, resistances(lengths, diameters, friction_factors) ** 0.5)


@parallel_split.mistake(
    "The proportions are right, but your flows add up to more than the total.", see=PARALLEL
)
def first_branch_takes_the_total(total_flow, lengths, diameters, friction_factors):
    k = resistances(lengths, diameters, friction_factors)
    return total_flow * np.sqrt(k[0] / k)


@parallel_split.mistake(
    "Each branch has its own friction factor, so the factors do not cancel.", see=PARALLEL
)
def factors_ignored(total_flow, lengths, diameters, friction_factors):
    return parallel_split(total_flow, lengths, diameters, 0.02)


# supply_head


def feeder_and_branches(dice):
    layout = some_pipes(dice, dice.integer(3, 5))
    layout["diameters"][0] = dice.uniform(0.35, 0.5)
    return {"flow": dice.uniform(0.1, 0.25), **layout}


@exercise(feeder_and_branches, units="m^3/s, m, m, 1 -> m", also=[47])
def supply_head(flow, lengths, diameters, friction_factors):
    feeder, *rest = resistances(lengths, diameters, friction_factors)
    return (feeder + together(rest)) * flow**2


@supply_head.mistake(
    "You added the losses of the parallel branches. Each drop of water passes through only one.",
    see=PARALLEL,
)
def branch_losses_added(flow, lengths, diameters, friction_factors):
    feeder, *rest = resistances(lengths, diameters, friction_factors)
    return (feeder + len(rest) * together(rest)) * flow**2


@supply_head.mistake(
    "You combined the branches as 1/k = Σ 1/kᵢ, the rule for resistors. With loss going as Q², "
    "the rule is different.",
    see=NESTED,
)
def resistor_rule(flow, lengths, diameters, friction_factors):
    k = resistances(lengths, diameters, friction_factors)
    return (k[0] + 1 / np.sum(1 / k[1:])) * flow**2


@supply_head.mistake("The feeder's own loss is missing.", see=NESTED)
def feeder_forgotten(flow, lengths, diameters, friction_factors):
    return together(resistances(lengths, diameters, friction_factors)[1:]) * flow**2


@supply_head.mistake(
    "One over the sum of 1/√kᵢ is the group's √k, and you used it as its k.", see=PARALLEL
)
def root_left_unsquared(flow, lengths, diameters, friction_factors):
    feeder, *rest = resistances(lengths, diameters, friction_factors)
    return (feeder + np.sqrt(together(rest))) * flow**2


# split_by_roughness


def two_branches(reynolds, viscosities):
    def draw(dice):
        diameters = [dice.uniform(0.05, 0.08), dice.uniform(0.05, 0.08)]
        viscosity = dice.log_uniform(*viscosities)
        flow = dice.uniform(*reynolds) * viscosity * np.pi / 4 * sum(diameters)
        return {
            "total_flow": dice.tidy(flow),
            "lengths": [dice.uniform(100, 300), dice.uniform(100, 300)],
            "diameters": diameters,
            "roughnesses": [dice.log_uniform(5e-6, 1.5e-3), dice.log_uniform(5e-6, 1.5e-3)],
            "kinematic_viscosity": viscosity,
        }

    return draw


# The mean Re is chosen so that even the most uneven split keeps both branches out of transition.
@exercise(
    {
        "water": two_branches((3e4, 1e5), (6e-7, 1.4e-6)),
        "oil": two_branches((150, 900), (4e-5, 1.5e-4)),
    },
    units="m^3/s, m, m, m, m^2/s -> m^3/s",
    relative=3e-3,
)
def split_by_roughness(total_flow, lengths, diameters, roughnesses, kinematic_viscosity):
    both = [
        Pipe(length, diameter, roughness=roughness)
        for length, diameter, roughness in zip(lengths, diameters, roughnesses, strict=True)
    ]
    line = Pipeline(
        Reservoir(), Parallel(*both), Reservoir(0), kinematic_viscosity=kinematic_viscosity
    )
    return [part.flow for part in line.solve(flow=total_flow).parts]


@split_by_roughness.mistake(
    "You gave both branches the same f. Each has its own Re and its own ε/D.", see=VARYING
)
def equal_factors(total_flow, lengths, diameters, roughnesses, kinematic_viscosity):
    return parallel_split(total_flow, lengths, diameters, 0.02)


@split_by_roughness.mistake(
    "Both of your f come from the same flow, such as half the total. Find each branch's Re from "
    "its own flow, and go round until the flows settle.",
    see=VARYING,
)
def one_round(total_flow, lengths, diameters, roughnesses, kinematic_viscosity):
    losses = pipes.head_loss(
        flow=total_flow / 2,
        length=lengths,
        diameter=diameters,
        roughness=roughnesses,
        kinematic_viscosity=kinematic_viscosity,
    )
    return shared(total_flow, losses**-0.5)


@split_by_roughness.mistake(
    "You split the flow by area. The branches must lose the same head.", see=PARALLEL
)
def areas_again(total_flow, lengths, diameters, roughnesses, kinematic_viscosity):
    return shared(total_flow, area(diameters))


@split_by_roughness.mistake(
    "The friction factor needs ε/D, and you gave it ε.", see="08: Reading the Moody chart"
)
def absolute_roughness(total_flow, lengths, diameters, roughnesses, kinematic_viscosity):
    scaled = np.multiply(roughnesses, diameters)
    return split_by_roughness(total_flow, lengths, diameters, scaled, kinematic_viscosity)


# loop_length


def main_to_loop(dice):
    diameter, length = dice.uniform(0.2, 0.6), dice.uniform(3000, 15000)
    head, factor = dice.uniform(15, 60), dice.uniform(0.016, 0.03)
    new_diameter = dice.tidy(diameter * dice.uniform(0.75, 1.3))
    old, new = resistances(length, [diameter, new_diameter], factor)
    looped = dice.uniform(0.3, 0.9)
    flow = np.sqrt(head / ((1 - looped) * old + looped * together([old, new])))
    return {
        "target_flow": dice.tidy(flow),
        "head": head,
        "length": length,
        "diameter": diameter,
        "new_diameter": new_diameter,
        "friction_factor": factor,
    }


def length_when(share, target_flow, head, length, diameter, friction_factor):
    """The loop's length if the old pipe beside it carries `share` of the flow."""
    unlooped = resistances(length, diameter, friction_factor) * target_flow**2
    return length * (1 - head / unlooped) / (1 - share**2)


# The length rests on a difference of two heads, which magnifies the choice of g.
@exercise(main_to_loop, units="m^3/s, m, m, m, m, 1 -> m", relative=5e-3)
def loop_length(target_flow, head, length, diameter, new_diameter, friction_factor):
    share = 1 / (1 + (new_diameter / diameter) ** 2.5)
    return length_when(share, target_flow, head, length, diameter, friction_factor)


@loop_length.mistake(
    "You split the flow in half, which is right only when the two pipes are alike.", see=LOOPING
)
def even_split(target_flow, head, length, diameter, new_diameter, friction_factor):
    return length_when(0.5, target_flow, head, length, diameter, friction_factor)


@loop_length.mistake(
    "You split the flow by area. The two pipes must lose the same head.", see=PARALLEL
)
def loop_by_area(target_flow, head, length, diameter, new_diameter, friction_factor):
    share = 1 / (1 + (new_diameter / diameter) ** 2)
    return length_when(share, target_flow, head, length, diameter, friction_factor)


@loop_length.mistake(
    "You added the losses of both pipes in the loop. The head falls only once along it.",
    see=PARALLEL,
)
def loop_losses_added(target_flow, head, length, diameter, new_diameter, friction_factor):
    share = 2**0.5 / (1 + (new_diameter / diameter) ** 2.5)
    return length_when(share, target_flow, head, length, diameter, friction_factor)


@loop_length.mistake("This is the length left single. The task asks for the loop's.", see=LOOPING)
def the_other_part(target_flow, head, length, diameter, new_diameter, friction_factor):
    return length - loop_length(target_flow, head, length, diameter, new_diameter, friction_factor)


@loop_length.mistake(
    "You combined the two pipes like resistors, by adding 1/k. Pipes add 1/√k.", see=PARALLEL
)
def loop_like_resistors(target_flow, head, length, diameter, new_diameter, friction_factor):
    share = (1 + (new_diameter / diameter) ** 5) ** -0.5
    return length_when(share, target_flow, head, length, diameter, friction_factor)
