"""Explorers for lesson 01, kinematics."""

from fluidlib.explore.controls import Choice, Play, Slider
from fluidlib.explore.explorer import Explorer
from fluidlib.figures import fields, kinematics


def smoke() -> Explorer:
    """Streakline, pathline and streamline from a chimney in a swinging wind."""
    return Explorer(
        fields.smoke,
        3.3,
        time=Play("Time", 0, 12, 9, unit="s", step=0.1),
        swing=Slider("Strongest cross-wind", 0, 2, 1.5, unit="m/s", step=0.1),
    )


def changing_pipe() -> Explorer:
    """Continuity in a 200 mm pipe that narrows or widens."""
    return Explorer(
        kinematics.changing_pipe,
        2.9,
        outlet=Slider("Outlet diameter", 100, 400, 300, unit="mm", scale=1e-3, step=5),
        velocity=Slider("Inlet velocity", 1, 5, 4, unit="m/s", step=0.1),
    )


def nozzle() -> Explorer:
    """Local and convective acceleration in a fire nozzle."""
    return Explorer(
        kinematics.nozzle,
        3.7,
        flow=Slider("Flow", 2, 9, 8, unit="L/s", scale=1e-3, step=0.1),
        tip=Slider("Tip diameter", 30, 65, 32, unit="mm", scale=1e-3, step=1),
        flow_change=Slider("Change of flow", -100, 100, 0, unit="L/s per s", scale=1e-3, step=5),
    )


def dye_patch() -> Explorer:
    """Divergence and vorticity, seen in a patch of dye that carries a paddle wheel."""
    return Explorer(
        fields.dye_patch,
        3.7,
        flow=Choice("Flow", list(fields.FLOWS)),
        time=Play("Time", 0, fields.LONGEST, 1, unit="s", step=0.025),
    )
