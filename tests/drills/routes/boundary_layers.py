"""The problems of lesson 20, solved again from their printed numbers."""

from math import pi

from scipy.integrate import quad
from scipy.optimize import brentq

from fluidlib import boundary_layers as layers
from tests.drills.printed import plausible


@plausible("40..850 N")
def round_sign(p, size, wind, air, drag):
    return quad(lambda r: layers.force(drag, 2 * pi * r, wind, air), 0, size / 2)[0]


def trip_wire(p):
    assert layers.mean_friction(3e5, "turbulent") > layers.mean_friction(3e5, "laminar")
    assert layers.cylinder_pressure(170) > layers.cylinder_pressure(100)
    front, back = layers.local_friction(1e4), layers.local_friction(3e5)
    return "ball's falls", "pressure rises", "leading" if front > back else "trailing"


@plausible("0.08..1.5 Pa")
def wall_shear(p, length, place, speed, nu):
    assert speed * place / nu < 4e5 and place < length
    ahead, behind = layers.plate_drag(speed, [place, place + 1e-6], 1, 1000, nu)
    return (behind - ahead) / 1e-6


@plausible("0.3..1.6 m/s")
def sinking_ball(p, size, sg, coefficient):
    weight = (sg * p.water - p.water) * p.g * 4 / 3 * pi * (size / 2) ** 3
    speed = brentq(lambda u: layers.force(coefficient, pi * size**2 / 4, u) - weight, 0.01, 9)
    assert 2e3 < speed * size / 1e-6 < 2e5
    return speed


@plausible("0.3..5 mm/s", "40..1000 s", "0.01..0.4", "1.1..4.5")
def settling_jar(p, size, sg, mu, depth, limit):
    def sinking(size):
        """Weight less buoyancy against a drag of 3πμUd."""
        return (sg - 1) * p.water * p.g * pi * size**3 / 6 / (3 * pi * mu * size)

    def reynolds(size):
        return sinking(size) * size / (mu / p.water)

    wider = brentq(lambda times: reynolds(times * size) - limit, 0.5, 50)
    return sinking(size), depth / sinking(size), reynolds(size), wider


@plausible("0.25..0.6", "20..135 kW", "20..40 m/s")
def level_flight(p, weight, area, speed, air, drag, most):
    return (
        weight / layers.force(1, area, speed, air),
        layers.force(drag, area, speed, air) * speed,
        brentq(lambda u: layers.force(most, area, u, air) - weight, 1, speed),
    )


@plausible("0.2..0.7 m", "20..60 mm", "1.5..25 N", "1..25 N", "1..7 Pa")
def towed_board(p, length, width, speed, nu):
    """Integrates the local shear, where the problem uses mean coefficients."""

    def shear(x, layer):
        return layers.local_friction(speed * x / nu, layer) * p.water * speed**2 / 2

    def drag(start, end, layer):
        return (
            2
            * width
            * quad(lambda t: 2 * t * shear(t * t, layer), start**0.5, end**0.5, epsrel=1e-4)[0]
        )

    change = brentq(lambda x: speed * x / nu - 5e5, 0, length)
    return (
        change,
        layers.thickness(length, speed, nu, "turbulent"),
        drag(0, length, "turbulent"),
        drag(0, change, "laminar") + drag(change, length, "turbulent"),
        shear(length, "turbulent"),
    )
