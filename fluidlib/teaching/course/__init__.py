"""A course folder, its plan, roster and settings, and the forms that are stored in it."""
