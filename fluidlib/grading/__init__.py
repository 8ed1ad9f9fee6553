"""The instructor's side: references, nbgrader plug-ins, batch grading and class files."""
