"""Explorers for lesson 07."""

from fluidlib.explore import Explorer, Play, Slider
from fluidlib.figures import laminar_flow as figures


def developing_profile() -> Explorer:
    """Laminar flow entering a 10 mm tube, from the boundary-layer equations."""
    return Explorer(
        figures.developing_profile,
        3.7,
        reynolds=Slider("Reynolds number", 100, 2300, 1500, step=50),
        distance=Slider("Distance from the inlet", 0.01, 1.5, 0.1, unit="m", step=0.01),
    )


def starting_flow() -> Explorer:
    """Flow in a long tube after a pressure difference is suddenly applied."""
    return Explorer(
        figures.starting_flow,
        3.0,
        time=Play("Time", 0, 40, 1.6, unit="s", step=0.2),
        diameter=Slider("Bore", 4, 20, 10, unit="mm", scale=1e-3, step=0.5),
        kinematic_viscosity=Slider("Kinematic viscosity", 1, 10, 1, unit="mm²/s", scale=1e-6),
    )
