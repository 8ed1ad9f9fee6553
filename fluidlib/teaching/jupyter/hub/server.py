"""One person's Jupyter server on the hub. It runs under their own account."""

import os
import sys
import tempfile
from pathlib import Path

from fluidlib.teaching.jupyter import lab

_LONGEST_SOCKET_FOLDER = 50  # a socket's path has about 100 bytes, and a kernel's name takes half


def main(role: str, place: str, *arguments: str) -> None:
    """Serve the course at `place` to the instructor, or to a student a work folder that hands in
    through `place`, the course's folder in the exchange."""
    if role == "instructor":
        os.umask(0o022)  # feedback keeps its mode when it is released, and students must read it
        root = Path(place)
    else:
        os.umask(0o077)  # home folders are often readable by all
        root = Path.home() / "fluidlib-work"
        lab.prepare(root, Path(place).parent, Path(place).name)
        lab.serve_student(root, lab.source_for(root, Path(place).name))
    os.environ["PATH"] = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    # Over TCP, any account on the machine could listen to the code that a kernel runs.
    os.environ["JUPYTER_RUNTIME_DIR"] = _socket_folder()
    options = [f"--ServerApp.root_dir={root}", "--KernelManager.transport=ipc", *arguments]
    os.chdir(root)
    os.execv(sys.executable, [sys.executable, "-P", "-m", "jupyterhub.singleuser", *options])


def _socket_folder() -> str:
    usual = Path.home() / ".jupyter-run"
    if len(os.fsencode(usual)) > _LONGEST_SOCKET_FOLDER:
        return tempfile.mkdtemp(prefix="jupyter-")
    usual.mkdir(mode=0o700, exist_ok=True)
    return str(usual)


if __name__ == "__main__":
    main(*sys.argv[1:])
