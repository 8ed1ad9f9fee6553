"""Running a class: rosters, LMS downloads, due dates, marks, the report and JupyterHub."""
