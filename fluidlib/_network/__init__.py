"""The solvers behind `fluidlib.networks`."""
