"""The student's side: the work folder, JupyterLab's settings and the bundle."""
