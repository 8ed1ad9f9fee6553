"""The steps behind `fluidlib.tables` and `fluidlib.labdata`: text, layout, numbers and units."""
