import numpy as np
import pytest
from fluids.atmosphere import ATMOSPHERE_1976
from iapws import IAPWS97

from fluidlib import properties

TEMPERATURES = np.linspace(0, 100, 41)
WATER = [
    (properties.water_density, lambda water: water.rho),
    (properties.water_viscosity, lambda water: water.mu),
    (properties.water_kinematic_viscosity, lambda water: water.nu),
    (properties.vapour_pressure, lambda water: water.P * 1e6),
]


@pytest.fixture(scope="module")
def liquid():
    # Saturated liquid, because at one atmosphere the peer's water is steam by 100 degrees C.
    return [IAPWS97(T=temperature + 273.15, x=0) for temperature in TEMPERATURES]


@pytest.mark.parametrize(("ours", "theirs"), WATER, ids=[pair[0].__name__ for pair in WATER])
def test_water_agrees_with_iapws_from_freezing_to_boiling(liquid, ours, theirs):
    assert ours(TEMPERATURES) == pytest.approx([theirs(water) for water in liquid], rel=2e-3)


def test_water_is_densest_near_four_degrees():
    temperatures = np.linspace(0, 10, 101)
    assert temperatures[properties.water_density(temperatures).argmax()] == pytest.approx(4.0)


@pytest.mark.parametrize("function", [pair[0] for pair in WATER])
def test_a_scalar_temperature_gives_a_plain_float(function):
    assert type(function(15)) is float


@pytest.mark.parametrize("function", [pair[0] for pair in WATER])
@pytest.mark.parametrize("temperature", [-1, 293.15, float("nan"), [20, 101]])
def test_ice_steam_and_kelvin_are_refused(function, temperature):
    with pytest.raises(ValueError, match="temperature_c .*Celsius"):
        function(temperature)


@pytest.mark.parametrize("altitude", [-400, 0, 1000, 3000, 5000])
def test_atmosphere_agrees_with_the_1976_standard(altitude):
    expected = ATMOSPHERE_1976(altitude).P
    assert properties.atmospheric_pressure(altitude) == pytest.approx(expected, rel=1e-3)


def test_altitude_above_the_troposphere_is_refused():
    with pytest.raises(ValueError, match="altitude must be from -1000 to 11000, but got 20000"):
        properties.atmospheric_pressure(20_000)


def test_specific_weight_and_gravity_of_an_oil():
    assert properties.specific_weight(850) == pytest.approx(8338.5)
    assert properties.specific_gravity(850) == pytest.approx(0.85)
