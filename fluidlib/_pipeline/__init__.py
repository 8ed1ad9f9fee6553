"""The solver behind `fluidlib.pipeline`: assemble the parts, solve the flows, trace the heads."""
