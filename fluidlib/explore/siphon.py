"""Explorers for lesson 12: how high, how far along and how hot a siphon's summit may be."""

from fluidlib.explore.controls import Choice, Slider
from fluidlib.explore.explorer import Explorer
from fluidlib.figures import siphon as figures


def over_the_hill() -> Explorer:
    """Raise the summit and move it along the pipe until it cavitates."""
    return Explorer(
        figures.over_the_hill,
        3.6,
        rise=Slider("Summit above the lake", 0, 12, 3, unit="m", step=0.1),
        length_to_summit=Slider("Pipe before the summit", 20, 360, 120, unit="m", step=5),
        drop=Slider("Drop between the surfaces", 1, 24, 15, unit="m", step=0.5),
    )


def summit_limit() -> Explorer:
    """The highest summit against temperature and altitude."""
    return Explorer(
        figures.summit_limit,
        3.3,
        temperature_c=Slider("Water temperature", 0, 100, 20, unit="°C", step=1),
        altitude=Slider("Altitude", 0, 4000, 0, unit="m", step=100),
        drop=Slider("Drop between the surfaces", 1, 24, 15, unit="m", step=0.5),
    )


def valve_placement() -> Explorer:
    """One valve, at the inlet or at the outlet."""
    return Explorer(
        figures.valve_placement,
        3.4,
        valve=Slider("Valve loss coefficient K", 0, 100, 10, step=1),
        place=Choice("Place of the valve", ("outlet", "inlet")),
        rise=Slider("Summit above the lake", 0, 7, 3, unit="m", step=0.1),
    )
