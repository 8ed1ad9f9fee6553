"""The round values that the course uses wherever a problem does not state its own."""

G = 9.81
"""Acceleration of gravity, m/s^2."""

ATMOSPHERE = 101_325.0
"""Standard atmospheric pressure at sea level, Pa absolute."""

WATER_DENSITY = 1000.0
"""Density of cold water, kg/m^3, and the reference for specific gravity."""

WATER_KINEMATIC_VISCOSITY = 1.0e-6
"""Kinematic viscosity of water near 20 degrees C, m^2/s."""

WATER_VAPOUR_PRESSURE = 2339.0
"""Vapour pressure of water at 20 degrees C, Pa absolute."""

MERCURY_SG = 13.6
"""Specific gravity of mercury."""

LAMINAR_LIMIT = 2300.0
"""Reynolds number up to which pipe flow counts as laminar."""

TURBULENT_LIMIT = 4000.0
"""Reynolds number from which pipe flow counts as turbulent."""
