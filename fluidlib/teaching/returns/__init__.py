"""Where students stand, shown to them, to the instructor and to a learning platform."""
