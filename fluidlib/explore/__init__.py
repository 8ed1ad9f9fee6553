"""Sliders around the course's figures, one module a lesson, and `plot` for your own functions."""

from fluidlib.explore.controls import Choice, Play, Slider, Toggle
from fluidlib.explore.curves import plot
from fluidlib.explore.explorer import Explorer
from fluidlib.figures.scene import PhysicalLimit

__all__ = ["Choice", "Explorer", "PhysicalLimit", "Play", "Slider", "Toggle", "plot"]
