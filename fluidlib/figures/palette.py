"""The course's colours. Each keeps one meaning, and the hues are safe for colour-blind readers.

Give a label its curve's colour: `parts.label` darkens it as far as lettering needs.
"""

WATER = "#cde6f5"
"""The body of the flowing liquid."""

FLOW = "#0072b2"
"""Velocities, streamlines, free surfaces, and the main curve of a chart."""

ENERGY = "#d55e00"
"""The energy line and total head."""

GRADE = "#009e73"
"""The hydraulic grade line, pressure and pressure head."""

ELEVATION = "#8c6d46"
"""Elevation head, and the outline of the ground."""

LOSS = "#b5548c"
"""Lost head, and physical limits such as vapour pressure."""

MACHINE = "#e69f00"
"""Pumps, turbines and their curves; a gauge liquid other than mercury."""

INK = "#222222"
"""Walls, text, resultant forces and measured points."""

MUTED = "#767676"
"""Datums, dimensions, mercury, and curves that are there for comparison."""

SOLID = "#e3ddd3"
"""Ground and solid bodies."""

SERIES = (FLOW, MACHINE, GRADE, LOSS, ENERGY, "#56b4e9")
"""For curves that only need telling apart, such as parallel branches."""
