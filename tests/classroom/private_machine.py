"""Run a command where some throwaway accounts exist and can use this Python.

Start it as root under `unshare --mount`, as `private_machine.py FOLDER COMMAND...`. Only that
mount namespace sees the accounts, which FOLDER's passwd, group and shadow files define, so they
are gone when the command ends, however it ends. Nothing outside is changed.
"""

import os
import subprocess
import sys
from pathlib import Path

from fluidlib.teaching.course import material


def mount(*arguments):
    subprocess.run(["mount", "--no-mtab", *map(str, arguments)], check=True)


def show_only_the_installation(stash):
    """Cover the clone, which holds the solutions, and any closed folder on the way to Python.
    Then put back what an installation holds."""
    course = material.course_folder()
    wanted = [
        sys.prefix,
        sys.base_prefix,
        material.PACKAGE,
        course / "notebooks",
        course / "run.py",
    ]
    wanted = sorted({Path(path).resolve() for path in wanted if Path(path).exists()})
    closed = {up for path in wanted for up in path.parents if not up.stat().st_mode & 0o001}
    closed |= set(filter(None, [material.checkout()]))
    covered = [folder for folder in closed if not closed & set(folder.parents)]
    needed = [path for path in wanted if set(covered) & set(path.parents)]

    def bind(source, target):
        target.parent.mkdir(parents=True, exist_ok=True)
        target.mkdir(exist_ok=True) if source.is_dir() else target.touch()
        mount("--bind", source, target)

    for number, path in enumerate(needed):
        bind(path, stash / str(number))
    for folder in covered:
        mount("-t", "tmpfs", "-o", "mode=755", "none", folder)
    for number, path in enumerate(needed):
        bind(stash / str(number), path)


if __name__ == "__main__":
    if Path("/proc/self/ns/mnt").samefile(f"/proc/{os.getppid()}/ns/mnt"):
        sys.exit("Run this under `unshare --mount`.")
    folder, *command = sys.argv[1:]
    os.umask(0o022)
    for name in ("passwd", "group", "shadow"):
        mount("--bind", Path(folder, name), Path("/etc", name))
    show_only_the_installation(Path(folder, "stash"))
    os.execv(command[0], command)
