"""Reference answers and known mistakes for assignment 18."""

import math

from fluidlib.grading.reference import Dice, exercise
from scipy.optimize import brentq

from fluidlib import G, turbomachines

TORQUE = "18: Torque and angular momentum"
EULER = "18: Euler's equation"
BLADES = "18: Why the blades bend backwards"
SLIP = "18: Where Euler's head is too high"
FAMILY = "18: One test for a family of pumps"
SHAPE = "18: Specific speed"
PELTON = "18: The Pelton wheel"
PENSTOCK = "18: Power through a penstock"

RPM = 30 / math.pi  # in one rad/s
RPM_AS_OMEGA = "You used the speed in rpm as if it were in rad/s."
REVOLUTIONS = "You used revolutions a second for the angular velocity. Each one is 2π radians."
DEGREES = "The angle is in degrees, and Python's trigonometry takes radians."
FROM_RADIUS = "That would be right for an angle from the radius. This one is from the tangent."
RIM_AT_DIAMETER = "The rim's speed is the angular velocity times the radius, not the diameter."
DISC_AREA = "The water leaves through a band round the rim, not through the face of the wheel."
HALF_BAND = "The band round the rim is a whole circumference long, and yours is half that."


def wheels(dice: Dice):
    """A wheel whose radial velocity is a usual share of its rim's speed."""
    diameter, speed_rpm = dice.uniform(0.15, 0.6), dice.uniform(700, 3000)
    width = dice.tidy(diameter * dice.uniform(0.04, 0.15))
    radial = dice.uniform(0.07, 0.2) * speed_rpm / RPM * diameter / 2
    flow = dice.tidy(radial * math.pi * diameter * width)
    return {"flow": flow, "diameter": diameter, "width": width, "speed_rpm": speed_rpm}


def impellers(dice: Dice):
    backward, forward = dice.uniform(18, 70), dice.uniform(105, 150)
    return wheels(dice) | {"blade_angle_deg": dice.choice([backward, backward, forward])}


@exercise(impellers, units="m^3/s, m, m, rpm, deg -> m", from_scratch=True)
def impeller_head(flow, diameter, width, speed_rpm, blade_angle_deg):
    return turbomachines.impeller(flow, diameter, width, speed_rpm, blade_angle_deg).head


def euler(flow, diameter, width, speed_rpm, angle_deg, lean=None, spin=1, area=1):
    """`lean` replaces 1 / tan(beta). `spin` and `area` multiply the speed and the rim's area."""
    tip = spin * speed_rpm / RPM * diameter / 2
    lean = 1 / math.tan(math.radians(angle_deg)) if lean is None else lean
    return tip * (tip - lean * flow / (area * math.pi * diameter * width)) / G


@impeller_head.mistake(RPM_AS_OMEGA, see=EULER)
def rpm_as_omega(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(flow, diameter, width, speed_rpm, blade_angle_deg, spin=RPM)


@impeller_head.mistake(REVOLUTIONS, see=EULER)
def revolutions_a_second(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(flow, diameter, width, speed_rpm, blade_angle_deg, spin=1 / math.tau)


@impeller_head.mistake(RIM_AT_DIAMETER, see=EULER)
def rim_at_diameter(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(flow, diameter, width, speed_rpm, blade_angle_deg, spin=2)


@impeller_head.mistake(FROM_RADIUS, see=EULER)
def angle_from_radius(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(
        flow,
        diameter,
        width,
        speed_rpm,
        blade_angle_deg,
        lean=math.tan(math.radians(blade_angle_deg)),
    )


@impeller_head.mistake(DEGREES, see=EULER)
def angle_in_degrees(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(
        flow, diameter, width, speed_rpm, blade_angle_deg, lean=1 / math.tan(blade_angle_deg)
    )


@impeller_head.mistake(
    "On a backward blade the water slides against the rim's motion, and yours slides with it.",
    see=EULER,
)
def slides_forwards(flow, diameter, width, speed_rpm, blade_angle_deg):
    return impeller_head(flow, diameter, width, speed_rpm, 180 - blade_angle_deg)


@impeller_head.mistake(
    "Past 90° the blades lean forwards and add to the swirl. Keep the tangent's sign.", see=BLADES
)
def always_backward(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(
        flow,
        diameter,
        width,
        speed_rpm,
        blade_angle_deg,
        lean=abs(1 / math.tan(math.radians(blade_angle_deg))),
    )


@impeller_head.mistake(
    "You used the swirl as seen from the blade. Euler's equation needs it from the ground.",
    see=TORQUE,
)
def relative_swirl(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(flow, diameter, width, speed_rpm, blade_angle_deg, lean=0) - euler(
        flow, diameter, width, speed_rpm, blade_angle_deg
    )


@impeller_head.mistake(
    "You took the whole relative velocity from the rim's speed. Only its tangential part counts.",
    see=EULER,
)
def whole_relative_velocity(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(
        flow,
        diameter,
        width,
        speed_rpm,
        blade_angle_deg,
        lean=1 / math.sin(math.radians(blade_angle_deg)),
    )


@impeller_head.mistake(
    "Flow over the rim's area is the radial velocity, not the velocity along the blade.", see=EULER
)
def radial_taken_as_relative(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(
        flow,
        diameter,
        width,
        speed_rpm,
        blade_angle_deg,
        lean=math.cos(math.radians(blade_angle_deg)),
    )


@impeller_head.mistake(DISC_AREA, see=EULER)
def disc_area(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(flow, diameter, width, speed_rpm, blade_angle_deg, area=diameter / (4 * width))


@impeller_head.mistake(HALF_BAND, see=EULER)
def half_band(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(flow, diameter, width, speed_rpm, blade_angle_deg, area=0.5)


@impeller_head.mistake(
    "Your head is half what it should be. Euler's is work for each unit of weight, not a "
    "velocity head.",
    see=EULER,
)
def over_two_g(flow, diameter, width, speed_rpm, blade_angle_deg):
    return euler(flow, diameter, width, speed_rpm, blade_angle_deg) / 2


def sprinklers(dice: Dice):
    sprinkler = {
        "flow": dice.log_uniform(2e-4, 2e-3),
        "radius": dice.uniform(0.1, 0.4),
        "nozzle_diameter": dice.uniform(0.005, 0.012),
        "arms": dice.integer(2, 5),
        "angle_deg": dice.choice([0.0, *[dice.uniform(10, 65)] * 4]),
    }
    turning, stuck = dice.uniform(0.1, 0.7), dice.uniform(1.05, 1.6)
    share = dice.choice([turning, turning, turning, stuck])
    friction = share * turbomachines.sprinkler(**sprinkler).torque
    return sprinkler | {"friction_torque": dice.tidy(friction)}


@exercise(sprinklers, units="m^3/s, m, m, 1, deg, N*m -> rpm", absolute=1e-6, from_scratch=True)
def sprinkler_speed(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    held = turbomachines.sprinkler(flow, radius, nozzle_diameter, arms, angle_deg)
    return RPM * held.free_angular_velocity * max(1 - friction_torque / held.torque, 0)


def spinning(flow, radius, nozzle, arms, angle_deg, torque, jet=1, drag=1, least=0):
    """`jet` multiplies the jets' backward speed, and `drag` the bearing's torque."""
    backward = jet * flow / (arms * math.pi * nozzle**2 / 4) * math.cos(math.radians(angle_deg))
    return max(RPM * (backward - drag * torque / (1000 * flow * radius)) / radius, least)


@sprinkler_speed.mistake("That is the speed in rad/s. The task asks for rpm.", see=TORQUE)
def left_in_radians(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque) / RPM


@sprinkler_speed.mistake("That is in revolutions a second. The task asks for rpm.", see=TORQUE)
def left_in_revolutions(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque) / 60


@sprinkler_speed.mistake("The arms share the flow, so each jet is slower than yours.", see=TORQUE)
def whole_flow_in_each_nozzle(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque, jet=arms)


@sprinkler_speed.mistake(
    "You balanced the friction with one arm's torque, but all of them drive.", see=TORQUE
)
def one_arm_drives(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque, drag=arms)


@sprinkler_speed.mistake("Your torque counts the whole flow once for every arm.", see=TORQUE)
def whole_flow_for_each_arm(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque, drag=1 / arms)


@sprinkler_speed.mistake(
    "That is the speed with a perfect bearing. The jets must keep some swirl to overcome friction.",
    see=TORQUE,
)
def no_friction(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque, drag=0)


@sprinkler_speed.mistake("Your friction speeds the sprinkler up.", see=TORQUE)
def friction_helps(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque, drag=-1)


@sprinkler_speed.mistake(
    "Friction can hold the arms still, but it cannot turn them backwards.", see=TORQUE
)
def runs_backwards(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(
        flow, radius, nozzle_diameter, arms, angle_deg, friction_torque, least=-math.inf
    )


@sprinkler_speed.mistake(
    "The jets' force needs a lever before it can balance a torque.", see=TORQUE
)
def torque_as_force(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque, drag=radius)


@sprinkler_speed.mistake(
    "Only the tangential part of each jet has a moment about the axis.", see=TORQUE
)
def jets_tangential(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(
        flow,
        radius,
        nozzle_diameter,
        arms,
        angle_deg,
        friction_torque,
        jet=1 / math.cos(math.radians(angle_deg)),
    )


@sprinkler_speed.mistake(FROM_RADIUS, see=TORQUE)
def jets_from_radius(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(
        flow,
        radius,
        nozzle_diameter,
        arms,
        angle_deg,
        friction_torque,
        jet=math.tan(math.radians(angle_deg)),
    )


@sprinkler_speed.mistake(DEGREES, see=TORQUE)
def jets_in_degrees(flow, radius, nozzle_diameter, arms, angle_deg, friction_torque):
    return spinning(
        flow,
        radius,
        nozzle_diameter,
        arms,
        angle_deg,
        friction_torque,
        jet=math.cos(angle_deg) / math.cos(math.radians(angle_deg)),
    )


def duties(low, high):
    def draw(dice: Dice):
        wheel = wheels(dice) | {"slip_factor": dice.uniform(0.75, 0.92)}
        head = turbomachines.impeller(**wheel, blade_angle_deg=dice.uniform(low, high)).head
        return wheel | {"head": dice.tidy(head)}

    return draw


@exercise(
    {"backward blades": duties(18, 80), "forward blades": duties(100, 150)},
    units="m^3/s, m, m, m, rpm, 1 -> deg",
    relative=4e-3,
    from_scratch=True,
)
def blade_angle(flow, head, diameter, width, speed_rpm, slip_factor):
    return blade(flow, head, diameter, width, speed_rpm, slip_factor)


def blade(flow, head, diameter, width, speed_rpm, slip, spin=1, area=1, swirl=1):
    """`spin`, `area` and `swirl` multiply the speed, the rim's area and the swirl needed."""
    tip = spin * speed_rpm / RPM * diameter / 2
    radial = flow / (area * math.pi * diameter * width)
    return math.degrees(math.atan2(radial, slip * tip - swirl * G * head / tip))


@blade_angle.mistake(
    "Your forward blades have a negative angle, since atan answers only between −90° and 90°.",
    see=BLADES,
)
def negative_angle(flow, head, diameter, width, speed_rpm, slip_factor):
    angle = blade(flow, head, diameter, width, speed_rpm, slip_factor)
    return angle if angle < 90 else angle - 180


@blade_angle.mistake(
    "When the swirl needed is more than radial blades give, the angle must be above 90°.",
    see=BLADES,
)
def forward_made_backward(flow, head, diameter, width, speed_rpm, slip_factor):
    return 90 - abs(90 - blade(flow, head, diameter, width, speed_rpm, slip_factor))


@blade_angle.mistake("That angle is in radians. The task asks for degrees.", see=EULER)
def answer_in_radians(flow, head, diameter, width, speed_rpm, slip_factor):
    return math.radians(blade(flow, head, diameter, width, speed_rpm, slip_factor))


@blade_angle.mistake(FROM_RADIUS, see=EULER)
def answer_from_radius(flow, head, diameter, width, speed_rpm, slip_factor):
    return 90 - blade(flow, head, diameter, width, speed_rpm, slip_factor)


@blade_angle.mistake(
    "Your angle is from the forward tangent. The task measures it from the backward one.", see=EULER
)
def answer_from_forward_tangent(flow, head, diameter, width, speed_rpm, slip_factor):
    return 180 - blade(flow, head, diameter, width, speed_rpm, slip_factor)


@blade_angle.mistake("You left out the slip, so these blades would give too little head.", see=SLIP)
def slip_ignored(flow, head, diameter, width, speed_rpm, slip_factor):
    return blade(flow, head, diameter, width, speed_rpm, 1)


@blade_angle.mistake(
    "In this task the slip factor multiplies only the rim's speed, not the whole swirl.", see=SLIP
)
def slip_on_whole_swirl(flow, head, diameter, width, speed_rpm, slip_factor):
    return blade(flow, head, diameter, width, speed_rpm, 1, swirl=1 / slip_factor)


@blade_angle.mistake(
    "Slip reduces the water's swirl. The rim in Euler's equation still moves at its full speed.",
    see=SLIP,
)
def slip_in_euler_too(flow, head, diameter, width, speed_rpm, slip_factor):
    return blade(flow, head, diameter, width, speed_rpm, slip_factor, swirl=1 / slip_factor)


@blade_angle.mistake(
    "That is the direction of the water as seen from the ground. The blade lies along the "
    "relative velocity.",
    see=EULER,
)
def absolute_angle(flow, head, diameter, width, speed_rpm, slip_factor):
    return blade(flow, head, diameter, width, speed_rpm, 0, swirl=-1)


@blade_angle.mistake(RPM_AS_OMEGA, see=EULER)
def blade_rpm_as_omega(flow, head, diameter, width, speed_rpm, slip_factor):
    return blade(flow, head, diameter, width, speed_rpm, slip_factor, spin=RPM)


@blade_angle.mistake(RIM_AT_DIAMETER, see=EULER)
def blade_rim_at_diameter(flow, head, diameter, width, speed_rpm, slip_factor):
    return blade(flow, head, diameter, width, speed_rpm, slip_factor, spin=2)


@blade_angle.mistake(DISC_AREA, see=EULER)
def blade_disc_area(flow, head, diameter, width, speed_rpm, slip_factor):
    return blade(flow, head, diameter, width, speed_rpm, slip_factor, area=diameter / (4 * width))


def families(dice: Dice):
    flow, head = dice.log_uniform(0.01, 0.3), dice.uniform(8, 70)
    return {
        "flow": flow,
        "head": head,
        "diameter": dice.uniform(0.15, 0.45),
        "speed_rpm": dice.uniform(900, 2900),
        "new_flow": dice.tidy(flow * dice.log_uniform(0.3, 12)),
        "new_head": dice.tidy(head * dice.log_uniform(0.35, 3)),
    }


@exercise(families, units="m^3/s, m, m, rpm, m^3/s, m -> (m, rpm)", from_scratch=True)
def similar_pump(flow, head, diameter, speed_rpm, new_flow, new_head):
    shape = turbomachines.specific_speed(flow, head, speed_rpm)
    speed = shape / turbomachines.specific_speed(new_flow, new_head, 1)
    return diameter * (new_flow / flow * speed_rpm / speed) ** (1 / 3), speed


@similar_pump.mistake(
    "Your ratios are upside down: this pump is as far from the old one, the other way.", see=FAMILY
)
def ratios_upside_down(flow, head, diameter, speed_rpm, new_flow, new_head):
    return similar_pump(new_flow, new_head, diameter, speed_rpm, flow, head)


@similar_pump.mistake(
    "Your ratio of heads is upside down. More head needs a faster rim.", see=FAMILY
)
def head_ratio_upside_down(flow, head, diameter, speed_rpm, new_flow, new_head):
    return similar_pump(flow, new_head, diameter, speed_rpm, new_flow, head)


@similar_pump.mistake(
    "The diameter is right, but the speed is in rad/s. The task asks for rpm.", see=FAMILY
)
def speed_in_radians(flow, head, diameter, speed_rpm, new_flow, new_head):
    size, speed = similar_pump(flow, head, diameter, speed_rpm, new_flow, new_head)
    return size, speed / RPM


@similar_pump.mistake(
    "Those are the ratios to the old pump. The task asks for the new diameter and speed.",
    see=FAMILY,
)
def ratios_returned(flow, head, diameter, speed_rpm, new_flow, new_head):
    return similar_pump(flow, head, 1, 1, new_flow, new_head)


@similar_pump.mistake(
    "The head fixes the rim's speed, which depends on the new diameter as well as the rpm.",
    see=FAMILY,
)
def speed_from_head_alone(flow, head, diameter, speed_rpm, new_flow, new_head):
    return similar_pump(flow, head, diameter, speed_rpm, new_flow, new_head)[
        0
    ], speed_rpm * math.sqrt(new_head / head)


@similar_pump.mistake("Flow is proportional to speed only in a pump of the same size.", see=FAMILY)
def speed_from_flow_alone(flow, head, diameter, speed_rpm, new_flow, new_head):
    return similar_pump(flow, head, diameter, speed_rpm, new_flow, new_head)[
        0
    ], speed_rpm * new_flow / flow


@similar_pump.mistake(
    "You found the size from the flow and the speed from the head. Each depends on both.",
    see=FAMILY,
)
def one_law_at_a_time(flow, head, diameter, speed_rpm, new_flow, new_head):
    return diameter * (new_flow / flow) ** (1 / 3), speed_rpm * math.sqrt(new_head / head)


@similar_pump.mistake(
    "Your diameter gives the new flow at the old speed, but the speed changes too.", see=FAMILY
)
def size_at_old_speed(flow, head, diameter, speed_rpm, new_flow, new_head):
    size = (new_flow / flow) ** (1 / 3)
    return diameter * size, speed_rpm * math.sqrt(new_head / head) / size


@similar_pump.mistake(
    "Head goes as the square of the rim's speed, and yours is proportional to it.", see=FAMILY
)
def head_linear_in_speed(flow, head, diameter, speed_rpm, new_flow, new_head):
    return similar_pump(flow, head, diameter, speed_rpm, new_flow, new_head**2 / head)


def lifts(dice: Dice):
    flow, speed_rpm = dice.log_uniform(0.008, 0.2), dice.uniform(1400, 3500)
    most = (speed_rpm / RPM * math.sqrt(flow) / 0.4) ** (4 / 3) / G
    needed = dice.choice([0, 0, 1, 2, 3, 4, 6, 9]) + dice.uniform(0.1, 0.9)
    return {"flow": flow, "head": dice.tidy(most * needed), "speed_rpm": speed_rpm}


@exercise(lifts, units="m^3/s, m, rpm -> (1, 1)", from_scratch=True)
def pump_stages(flow, head, speed_rpm):
    stages = 1
    while (number := turbomachines.specific_speed(flow, head / stages, speed_rpm)) < 0.4:
        stages += 1
    return stages, number


def staged(flow, head, speed_rpm, whole=math.ceil, times=1, power=0.75):
    """`whole` rounds the count. The specific speed is `times` too large, and goes as n^power."""
    single = times * turbomachines.specific_speed(flow, head, speed_rpm)
    stages = whole((0.4 / single) ** (1 / power))
    return stages, single * stages**power


@pump_stages.mistake(RPM_AS_OMEGA, see=SHAPE)
def stages_rpm_as_omega(flow, head, speed_rpm):
    return staged(flow, head, speed_rpm, times=RPM)


@pump_stages.mistake(REVOLUTIONS, see=SHAPE)
def stages_revolutions(flow, head, speed_rpm):
    return staged(flow, head, speed_rpm, times=1 / math.tau)


@pump_stages.mistake(
    "Without g beside the head, the specific speed is not a pure number.", see=SHAPE
)
def gravity_dropped(flow, head, speed_rpm):
    return staged(flow, head, speed_rpm, times=G**0.75)


@pump_stages.mistake("The power of ¾ belongs to g as well as to the head.", see=SHAPE)
def gravity_outside_power(flow, head, speed_rpm):
    return staged(flow, head, speed_rpm, times=G**-0.25)


@pump_stages.mistake(
    "That is a catalogue's specific speed, in rpm and without g. The task uses the pure number.",
    see=SHAPE,
)
def catalogue_units(flow, head, speed_rpm):
    return staged(flow, head, speed_rpm, times=RPM * G**0.75)


@pump_stages.mistake(
    "You rounded the stages down, which leaves each with too low a specific speed.", see=SHAPE
)
def rounded_down(flow, head, speed_rpm):
    return staged(flow, head, speed_rpm, whole=lambda count: max(math.floor(count), 1))


@pump_stages.mistake(
    "You rounded to the nearest number of stages, which is sometimes too few.", see=SHAPE
)
def rounded_to_nearest(flow, head, speed_rpm):
    return staged(flow, head, speed_rpm, whole=lambda count: max(round(count), 1))


@pump_stages.mistake("A pump has a whole number of stages.", see=SHAPE)
def fraction_of_a_stage(flow, head, speed_rpm):
    return staged(flow, head, speed_rpm, whole=float)


@pump_stages.mistake("Stages in series share the head, but each passes the whole flow.", see=SHAPE)
def flow_shared_too(flow, head, speed_rpm):
    return staged(flow, head, speed_rpm, power=0.25)


@pump_stages.mistake(
    "The count is right, but that specific speed is for the whole head. Give one stage's.",
    see=SHAPE,
)
def whole_pump_reported(flow, head, speed_rpm):
    return staged(flow, head, speed_rpm)[0], turbomachines.specific_speed(flow, head, speed_rpm)


def peltons(dice: Dice):
    head, wheel = dice.log_uniform(60, 900), dice.uniform(0.5, 3)
    bucket = dice.uniform(0.2, 0.75) * math.sqrt(2 * G * head)
    return {
        "head": head,
        "jet_diameter": dice.tidy(wheel * dice.uniform(0.04, 0.11)),
        "wheel_diameter": wheel,
        "speed_rpm": dice.tidy(RPM * bucket / (wheel / 2)),
        "angle_deg": dice.uniform(140, 172),
        "speed_ratio": dice.uniform(0.78, 0.97),
    }


@exercise(peltons, units="m, m, m, rpm, deg, 1 -> (N*m, W)", relative=3e-3, from_scratch=True)
def pelton_wheel(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    jet, omega = math.sqrt(2 * G * head), speed_rpm / RPM
    flow, bucket = jet * math.pi * jet_diameter**2 / 4, omega * wheel_diameter / 2
    power = turbomachines.pelton_power(flow, jet, bucket, angle_deg, speed_ratio)
    return power / omega, power


def driven(head, jet, wheel, rpm, angle_deg, ratio, turn=None, spin=1, caught=0, met=1):
    """`turn` replaces the bracket. The buckets' speed comes off the flow `caught` times, and off
    the water's speed `met` times."""
    speed, omega = math.sqrt(2 * G * head), spin * rpm / RPM
    turn = 1 - ratio * math.cos(math.radians(angle_deg)) if turn is None else turn
    bucket = omega * wheel / 2
    force = 1000 * math.pi * jet**2 / 4 * (speed - caught * bucket) * (speed - met * bucket) * turn
    return force * wheel / 2, force * bucket


@pelton_wheel.mistake(
    "That is the flow that catches one lone vane. A wheel of buckets catches the whole jet.",
    see=PELTON,
)
def lone_vane(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    return driven(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio, caught=1)


@pelton_wheel.mistake(
    "The buckets are moving away, so the water meets them at less than the jet's speed.", see=PELTON
)
def buckets_at_rest(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    return driven(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio, met=0)


@pelton_wheel.mistake(
    "Turning the water further back should give more force, and yours gives less.", see=PELTON
)
def cosine_sign(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    return driven(
        head,
        jet_diameter,
        wheel_diameter,
        speed_rpm,
        angle_deg,
        speed_ratio,
        turn=1 + speed_ratio * math.cos(math.radians(angle_deg)),
    )


@pelton_wheel.mistake(DEGREES, see=PELTON)
def turn_in_degrees(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    return driven(
        head,
        jet_diameter,
        wheel_diameter,
        speed_rpm,
        angle_deg,
        speed_ratio,
        turn=1 - speed_ratio * math.cos(angle_deg),
    )


@pelton_wheel.mistake(
    "You left out the friction in the buckets, which slows the water that leaves.", see=PELTON
)
def smooth_buckets(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    return driven(
        head,
        jet_diameter,
        wheel_diameter,
        speed_rpm,
        angle_deg,
        speed_ratio,
        turn=1 - math.cos(math.radians(angle_deg)),
    )


@pelton_wheel.mistake(
    "The speed ratio applies only to the water leaving the bucket, not to that arriving.",
    see=PELTON,
)
def friction_on_arrival(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    return driven(
        head,
        jet_diameter,
        wheel_diameter,
        speed_rpm,
        angle_deg,
        speed_ratio,
        turn=speed_ratio * (1 - math.cos(math.radians(angle_deg))),
    )


@pelton_wheel.mistake(RPM_AS_OMEGA, see=PELTON)
def wheel_rpm_as_omega(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    return driven(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio, spin=RPM)


@pelton_wheel.mistake(REVOLUTIONS, see=PELTON)
def wheel_revolutions(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    return driven(
        head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio, spin=1 / math.tau
    )


@pelton_wheel.mistake(
    "The buckets' speed and their lever need the wheel's radius, not its diameter.", see=PELTON
)
def diameter_as_radius(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    return driven(head, jet_diameter, 2 * wheel_diameter, speed_rpm, angle_deg, speed_ratio)


@pelton_wheel.mistake(
    "The power is right, but your torque is only the force on the buckets.", see=PELTON
)
def force_returned(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    torque, power = driven(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio)
    return torque / (wheel_diameter / 2), power


@pelton_wheel.mistake(
    "The torque is right. Power is torque times the speed in rad/s, not in rpm.", see=PELTON
)
def power_from_rpm(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio):
    torque, power = driven(head, jet_diameter, wheel_diameter, speed_rpm, angle_deg, speed_ratio)
    return torque, power * RPM


def villages(low, high):
    """The demand lies in a range, given as shares of the most that the plant can make."""

    def draw(dice: Dice):
        head = dice.uniform(40, 500)
        pipe = {
            "length": dice.tidy(head * dice.uniform(3, 12)),
            "diameter": dice.uniform(0.12, 0.6),
            "friction_factor": dice.uniform(0.012, 0.03),
        }
        best = turbomachines.best_nozzle(**pipe)
        efficiency = dice.uniform(0.65, 0.9)
        most = efficiency * turbomachines.penstock(head, **pipe, nozzle_diameter=best).power
        power = dice.tidy(most * dice.uniform(low, high))
        return {"power": power, "head": head, **pipe, "efficiency": efficiency}

    return draw


@exercise(
    {"enough": villages(0.15, 0.96), "too little": villages(1.04, 1.8)},
    units="W, m, m, m, 1, 1 -> (m, W)",
    relative=3e-3,
    from_scratch=True,
)
def nozzle_for_power(power, head, length, diameter, friction_factor, efficiency):
    return plant(power, head, length, diameter, friction_factor, efficiency)


def plant(power, head, length, diameter, friction, efficiency, loss=1, peak=0.5, wide=False):
    """`loss` multiplies the friction. At the best jet, friction is `peak` times the jet's head."""
    resistance = loss * friction * length / diameter

    def made(jet):
        left = head / (1 + resistance * (jet / diameter) ** 4)
        return efficiency * 1000 * G * left * math.sqrt(2 * G * left) * math.pi * jet**2 / 4

    best = diameter * (peak / resistance) ** 0.25
    if made(best) < power:
        return best, made(best)
    return brentq(lambda jet: made(jet) - power, best, 100 * best if wide else 0), power


@nozzle_for_power.mistake(
    "Two jets give this power, and yours is the one that uses more water.", see=PENSTOCK
)
def wider_nozzle(power, head, length, diameter, friction_factor, efficiency):
    return plant(power, head, length, diameter, friction_factor, efficiency, wide=True)


@nozzle_for_power.mistake(
    "The jet must carry more than the village gets, since the turbine loses some.", see=PENSTOCK
)
def efficiency_ignored(power, head, length, diameter, friction_factor, efficiency):
    return plant(power, head, length, diameter, friction_factor, 1)


@nozzle_for_power.mistake("Your turbine gives out more power than the jet brings it.", see=PENSTOCK)
def efficiency_upside_down(power, head, length, diameter, friction_factor, efficiency):
    return plant(power, head, length, diameter, friction_factor, 1 / efficiency)


@nozzle_for_power.mistake(
    "Your friction is four times too large. The factor given is Darcy's.", see=PENSTOCK
)
def fanning_factor(power, head, length, diameter, friction_factor, efficiency):
    return plant(power, head, length, diameter, friction_factor, efficiency, loss=4)


@nozzle_for_power.mistake(
    "Your best jet loses half the head to friction, which is past the peak of power.", see=PENSTOCK
)
def half_the_head_lost(power, head, length, diameter, friction_factor, efficiency):
    return plant(power, head, length, diameter, friction_factor, efficiency, peak=1)


@nozzle_for_power.mistake(
    "At the peak, friction takes a third of the lake's head, not a third of the jet's.",
    see=PENSTOCK,
)
def quarter_of_the_head_lost(power, head, length, diameter, friction_factor, efficiency):
    return plant(power, head, length, diameter, friction_factor, efficiency, peak=1 / 3)


@nozzle_for_power.mistake(
    "When the demand is too great, return what the best jet really delivers.", see=PENSTOCK
)
def demand_always_met(power, head, length, diameter, friction_factor, efficiency):
    return plant(power, head, length, diameter, friction_factor, efficiency)[0], power


@nozzle_for_power.mistake(
    "When the demand is too great you return the jet's power, not the electricity.", see=PENSTOCK
)
def jet_power_returned(power, head, length, diameter, friction_factor, efficiency):
    jet, made = plant(power, head, length, diameter, friction_factor, efficiency)
    return jet, made if made == power else made / efficiency


@nozzle_for_power.mistake(
    "That is the most that the plant can make. When less is wanted, a smaller jet saves water.",
    see=PENSTOCK,
)
def always_the_best_jet(power, head, length, diameter, friction_factor, efficiency):
    return plant(math.inf, head, length, diameter, friction_factor, efficiency)


@nozzle_for_power.mistake(
    "Your jet has the lake's whole head, but friction in the penstock takes some.", see=PENSTOCK
)
def penstock_ignored(power, head, length, diameter, friction_factor, efficiency):
    return plant(power, head, length, diameter, friction_factor, efficiency, loss=1e-12)
