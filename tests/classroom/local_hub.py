"""A real JupyterHub on loopback, with throwaway accounts and the configuration that we ship."""

import contextlib
import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

import psutil

from fluidlib.teaching.course.folder import Course
from fluidlib.teaching.course.roster import import_roster
from tests.course.jupyterlab import PATIENCE, wait_until

TEACHER, STUDENTS, OUTSIDER = "simteacher", ("simone", "simtwo"), "simoutsider"
USER_IDS = {name: 61_001 + index for index, name in enumerate([TEACHER, *STUDENTS, OUTSIDER])}

_SCRIPT = Path(__file__).with_name("private_machine.py")
_OFFLINE = [
    "--LabApp.extension_manager=readonly",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]


def why_not():
    if sys.platform != "linux" or os.geteuid() != 0:
        return "making the hub's users needs root on Linux"
    for tool in ("unshare", "mount", "openssl"):
        if not shutil.which(tool):
            return f"there is no {tool} on PATH"
    if subprocess.run(["unshare", "--mount", "true"], capture_output=True).returncode:
        return "this machine allows no private mount namespace for the hub's users"
    if not (find_spec("jupyterhub") and find_spec("configurable_http_proxy")):
        return "the `hub` extra is not installed"
    return None


@dataclass
class Hub:
    folder: Path
    course: Course
    address: str
    password: str

    def home(self, user):
        return self.folder / "home" / user

    def log_in(self, browser, user):
        page = browser.new_context(viewport={"width": 1280, "height": 1600}).new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(f"{self.address}/hub/login")
        page.fill("#username_input", user)
        page.fill("#password_input", self.password)
        page.click("#login_submit")
        return page

    def succeeds(self, user, *command):
        """Whether a command works when `user` runs it."""
        ids = {"user": USER_IDS[user], "group": USER_IDS[user], "extra_groups": []}
        return subprocess.run(command, capture_output=True, cwd="/", **ids).returncode == 0


@contextlib.contextmanager
def running_hub(new_course):
    # Not under tmp_path, whose parents are closed to other users and may be long.
    with tempfile.TemporaryDirectory(prefix="hub", dir="/var/tmp") as name:
        folder, password = Path(name), secrets.token_hex()
        folder.chmod(0o755)
        own = folder / "root"
        own.mkdir(mode=0o700)
        course = _make_course(new_course, folder / "home" / TEACHER / "fluids101", own)
        _make_accounts(own, folder / "home", password)
        private = ["unshare", "--mount", sys.executable, _SCRIPT, own, sys.executable, "-m"]
        setup = ["fluidlib", "hub", "--course", course.root, "--exchange", folder / "exchange"]
        subprocess.run([*private, *setup], cwd=own, check=True)
        public, api, inner = _free_ports(3)
        address = f"http://127.0.0.1:{public}"
        with (own / "jupyterhub_config.py").open("a", encoding="utf-8") as config:
            config.write(
                f"c.JupyterHub.bind_url = {address!r}\n"
                f"c.JupyterHub.hub_bind_url = 'http://127.0.0.1:{inner}'\n"
                f"c.ConfigurableHTTPProxy.api_url = 'http://127.0.0.1:{api}'\n"
                f"c.Spawner.args = {_OFFLINE!r}\n"
            )
        log = own / "hub.log"
        with log.open("wb") as sink:
            hub = subprocess.Popen([*private, "jupyterhub"], cwd=own, stdout=sink, stderr=sink)
        try:
            wait_until(lambda: hub.poll() is not None or b"is now running" in log.read_bytes())
            assert hub.poll() is None, "the hub did not start"
            yield Hub(folder, Course.open(course.root), address, password)
        finally:
            _stop(hub)
            print(log.read_text(encoding="utf-8"))  # pytest shows it if the test failed


def _make_course(new_course, root, own):
    course = Course.open(shutil.copytree(new_course.root, root))
    (own / "roster.csv").write_text("\n".join(["login", *STUDENTS]), encoding="utf-8")
    import_roster(course, own / "roster.csv")
    return course


def _make_accounts(own, homes, password):
    hashed = subprocess.check_output(
        ["openssl", "passwd", "-6", "-stdin"], input=password, text=True
    )
    lines = {"passwd": [f"root:x:0:0::{own}:/bin/sh"], "group": ["root:x:0:"], "shadow": []}
    for user, number in USER_IDS.items():
        home = homes / user
        settings = home / ".jupyter/lab/user-settings/@jupyterlab/notebook-extension"
        settings.mkdir(parents=True)
        (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
        for path in [home, *home.rglob("*")]:
            os.chown(path, number, number)
        for path in (homes, home):
            path.chmod(0o755)  # the least private that systems make them
        lines["passwd"].append(f"{user}:x:{number}:{number}::{home}:/bin/sh")
        lines["group"].append(f"{user}:x:{number}:")
        lines["shadow"].append(f"{user}:{hashed.strip()}:20000:0:99999:7:::")
    for name, entries in lines.items():
        (own / name).write_text("\n".join([*entries, ""]), encoding="utf-8")
        (own / name).chmod(0o600 if name == "shadow" else 0o644)


def _free_ports(count):
    with contextlib.ExitStack() as stack:
        held = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in held]


def _stop(hub):
    if hub.poll() is None:
        family = psutil.Process(hub.pid).children(recursive=True)
        for process in [hub, *family]:
            with contextlib.suppress(psutil.NoSuchProcess):
                process.kill()
        hub.wait()
        psutil.wait_procs(family, timeout=5)
