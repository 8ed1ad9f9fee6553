"""Running a student's code apart from the grader. Nothing here sees a reference or a secret.

The grader's side is `execution`, over a `forked` process or a stock `kernel`. The student's side
is `guest` and `shell`, forked by `server` and shut in by `confine` and `syscalls`.
"""
