"""The work folder, the hub, and what nbgrader's own tools call."""
