"""Explorers for lesson 00, water and pressure."""

from fluidlib.explore.controls import Slider
from fluidlib.explore.explorer import Explorer
from fluidlib.figures import start_here


def water() -> Explorer:
    """Water's properties against temperature, and its boiling point against altitude."""
    return Explorer(
        start_here.water,
        2.9,
        temperature=Slider("Temperature", 0, 100, 20, unit="°C", step=1),
        altitude=Slider("Altitude", 0, 8800, 0, unit="m", step=100),
    )


def manometer() -> Explorer:
    """An open U-tube manometer on a water pipe."""
    return Explorer(
        start_here.manometer,
        3.6,
        pressure=Slider("Pressure in the pipe", -60, 100, 40, unit="kPa", scale=1e3, step=0.5),
        gauge_sg=Slider("Gauge liquid's sg", 1.6, 13.6, 13.6, step=0.1),
    )
