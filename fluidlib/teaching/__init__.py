"""What a command runs. A submission moves down this list, and imports point up it.

course   the folder, its plan, roster and settings, and the forms that are stored in it
release  from a master to students' files: references, cases, bundle, site, paper, quizzes
intake   downloads, whose each file is, attempts, and the repair of a notebook
running  the sandbox and the workers
marks    judging, marks by hand, lateness, doubts, and the one standing
returns  feedback pages, the report and exports
jupyter  the work folder, the hub and nbgrader's plug-ins
cli      the commands
"""
