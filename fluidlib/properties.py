"""Properties of water against temperature, and the pressure of the atmosphere against altitude.

The water formulas are fits for fresh water at atmospheric pressure, from 0 to 100 degrees C.
"""

import numpy as np
from numpy.typing import ArrayLike

from fluidlib._inputs import Array, Real, between, positive, real
from fluidlib.constants import ATMOSPHERE, WATER_DENSITY, G

_ZERO_CELSIUS = 273.15  # K


def _liquid(temperature_c: ArrayLike) -> Array:
    return between("temperature_c (degrees Celsius)", temperature_c, 0, 100)


def water_density(temperature_c: ArrayLike) -> Real:
    """Density of water at a temperature from 0 to 100 degrees C, in kg/m^3.

    Kell's fit, a fifth-degree polynomial in the temperature divided by a straight line.

    Examples
    --------
    >>> round(water_density(20), 1)
    998.2
    """
    temperature = _liquid(temperature_c)
    powers = [-280.54253e-12, 105.56302e-9, -46.170461e-6, -7.9870401e-3, 16.945176, 999.83952]
    return real(np.polyval(powers, temperature) / (1 + 16.879850e-3 * temperature))


def water_viscosity(temperature_c: ArrayLike) -> Real:
    """Dynamic viscosity of water at a temperature from 0 to 100 degrees C, in Pa s.

    The IAPWS fit for 0.1 MPa, mu = sum of a (T / 300 K)^b over four terms.

    Examples
    --------
    >>> round(water_viscosity(20), 6)
    0.001002
    """
    reduced = (_liquid(temperature_c) + _ZERO_CELSIUS) / 300
    terms = [(280.68, -1.9), (511.45, -7.7), (61.131, -19.6), (0.45903, -40.0)]
    return real(1e-6 * sum(factor * reduced**power for factor, power in terms))


def water_kinematic_viscosity(temperature_c: ArrayLike) -> Real:
    """Kinematic viscosity of water from 0 to 100 degrees C, nu = mu / rho, in m^2/s.

    Examples
    --------
    >>> print(f"{water_kinematic_viscosity(20):.3e}")
    1.003e-06
    """
    return water_viscosity(temperature_c) / water_density(temperature_c)


def vapour_pressure(temperature_c: ArrayLike) -> Real:
    """Absolute pressure at which water boils, at a temperature from 0 to 100 degrees C, in Pa.

    Buck's fit, p_v = 611.21 exp((18.678 - T / 234.5) T / (257.14 + T)), with T in degrees C.

    Examples
    --------
    >>> round(vapour_pressure(20) / 1000, 2)
    2.34
    """
    temperature = _liquid(temperature_c)
    exponent = (18.678 - temperature / 234.5) * temperature / (257.14 + temperature)
    return real(611.21 * np.exp(exponent))


def atmospheric_pressure(altitude: ArrayLike) -> Real:
    """Absolute pressure of the standard atmosphere at an altitude, in Pa.

    p = 101325 (1 - 0.0065 z / 288.15)^5.25588: air at 15 degrees C at sea level that cools by
    6.5 degrees a kilometre. The weather moves the real value by a few per cent either way.

    Parameters
    ----------
    altitude : Height above sea level, m, from -1000 to 11000.

    Examples
    --------
    >>> round(atmospheric_pressure(2000) / 1000, 1)
    79.5
    """
    altitude = between("altitude", altitude, -1000, 11_000)
    return real(ATMOSPHERE * (1 - 0.0065 * altitude / 288.15) ** 5.25588)


def specific_weight(density: ArrayLike) -> Real:
    """Weight of a cubic metre of fluid, gamma = rho g, in N/m^3.

    Parameters
    ----------
    density : Density of the fluid, kg/m^3.

    Examples
    --------
    >>> specific_weight(1000)
    9810.0
    """
    return real(positive("density", density) * G)


def specific_gravity(density: ArrayLike) -> Real:
    """Density as a multiple of cold water's, sg = rho / (1000 kg/m^3).

    Parameters
    ----------
    density : Density of the fluid, kg/m^3.

    Examples
    --------
    >>> specific_gravity(13_600)
    13.6
    """
    return real(positive("density", density) / WATER_DENSITY)
