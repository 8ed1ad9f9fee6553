"""The problems of lesson 00, solved again from their printed numbers."""

from fluidlib import hydrostatics
from tests.drills.printed import plausible


@plausible("10..55 kPa")
def manometer(p, reading, drop, sg):
    return hydrostatics.open_manometer_pressure(reading, drop, fluid_sg=sg)


@plausible("1..600 N")
def sliding_plate(p, plate, film, speed, nu, sg):
    """The pull's power is what the film dissipates, μ (du/dy)² in each unit of its volume."""
    return 1000 * sg * nu * (speed / film) ** 2 * plate * film / speed
