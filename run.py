"""Set up the course once, then run it.

python run.py              open the course in JupyterLab
python run.py test         run the test suite (further arguments go to pytest)
python run.py COMMAND ...  run `fluidlib COMMAND ...`; try --help
"""

# One file of the standard library, which Python 3.6 can parse, so as to reach the version message.
import ast
import csv
import hashlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import sysconfig
from collections.abc import Container, Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

ROOT = Path(__file__).resolve().parent
OLDEST_PYTHON, NEWEST_PYTHON = (3, 11), (3, 14)  # constraints.txt has wheels for these
TEST_EXTRAS = {"test", "cluster", "hub", "print", "site"}
COMMAND_EXTRAS = {"exam": {"print"}, "handout": {"print"}, "sheet": {"print"}, "site": {"site"}}
LONGEST_INSIDE = 170  # characters in the path of a file in the environment; JupyterLab's have 160
WHEELS_ONLY = ["--only-binary", ":all:"]  # a laptop has no compiler
TESTED = ["-c", "constraints.txt"]
UNTESTED = "Some tested versions have no wheel for this Python. Taking others that have."

# Most of an install's time goes on bytecode, and lessons and grading need next to none of this.
SELDOM_IMPORTED = r"site-packages/({})/".format(
    ".*/(tests?|testsuite)|_pytest|coverage|debugpy|mypyc?|pip|numpy/distutils"
    "|scipy/(cluster|io|ndimage|signal|stats)|fontTools/(ttLib/tables|feaLib|ufoLib|varLib)"
    "|pygments/lexers|pydantic/v1|wcwidth/table_grapheme_overrides|sqlalchemy/testing"
    "|setuptools/(command|_distutils/command|_vendor/(wheel|importlib_metadata))|cffi|pycparser"
).replace("/", r"[/\\]")

FINDER = """\
# Written by run.py. It finds the course without a .pth file, which Python skips if it is hidden.
import sys
from importlib.machinery import PathFinder
from importlib.util import module_from_spec

spec = PathFinder.find_spec(__name__, [{root!a}])
if spec is None:
    raise ModuleNotFoundError("The course has moved. Start it with run.py.", name=__name__)
sys.modules[__name__] = module_from_spec(spec)
spec.loader.exec_module(sys.modules[__name__])
"""

# What pip or uv prints, and what to tell the user. The first that fits is the cause: without a
# connection, pip goes on to say that there is no such package.
CAUSES = {
    "disk": (
        r"No space left|not enough space|quota exceeded|(Errno|os error|WinError) (28|112|122)\b",
        "The disk is full. Free 2 GB",
    ),
    "path": (
        r"name too long|extension is too long|Long Path support|(os error|WinError) 206\b",
        "A path is too long for this system. Move the course to a folder with a shorter path",
    ),
    "certificate": (
        r"CERTIFICATE_VERIFY_FAILED|invalid peer certificate|UnknownIssuer|TLS CA certificate",
        "The package index's certificate is not trusted. If your network inspects traffic, use "
        "another, or name its certificate with `python -m pip config set global.cert FILE`",
    ),
    "login": (
        r"\b40[137] (Client Error|Error|Unauthorized|Forbidden|Proxy)|HTTP error 40[137]",
        "The package index or proxy refused you. Check the login in `python -m pip config list`",
    ),
    "proxy": (
        r"ProxyError|connect to proxy|tunnel error",
        "The proxy cannot be reached. Check HTTPS_PROXY and `python -m pip config list`",
    ),
    "connection": (
        r"connection broken|ConnectionError|Connection (refused|reset)|timed out|dns error"
        r"|error sending request|too many 5\d\d|IncompleteRead|incomplete-download",
        "The package index cannot be reached. Check your connection",
    ),
    "index": (  # pip hides a refusal, but every index has hatchling, which suits any system
        r"hatchling\S* \(from versions: none\)",
        "The package index is down, refuses you or is not an index. Sign in to your network, or "
        "check the index in `python -m pip config list`",
    ),
    "permission": (
        r"Permission denied|Access is denied|Read-only file|not permitted|another process"
        r"|(os error|WinError) (5|32)\b",
        "A file could not be written. Close any JupyterLab that is open on this course, or move "
        "the course to a folder of your own",
    ),
    "versions": (
        r"No solution found|No matching distribution|ResolutionImpossible|a different Python",
        "A package named above has no ready-made build (wheel) for Python {python} on {system} "
        "in your package index. Use a 64-bit Python from {oldest} to {newest}, or check the index "
        "in `python -m pip config list`",
    ),
}
NETWORK = {"certificate", "login", "proxy", "connection"}

# uv reads none of pip's settings, which is where a campus mirror or proxy is named. An extra index
# is left to pip, since uv would let its wheels for one Python hide the main index's for another.
UV_SETTINGS = {
    "index-url": "UV_INDEX_URL",
    "find-links": "UV_FIND_LINKS",
    "trusted-host": "UV_INSECURE_HOST",
    "cert": "SSL_CERT_FILE",
    "client-cert": "SSL_CLIENT_CERT",
    "proxy": "HTTPS_PROXY HTTP_PROXY",
}


def windows_limits_paths() -> bool:
    if sys.platform != "win32":
        return False
    import ctypes

    enabled = getattr(ctypes.windll.ntdll, "RtlAreLongPathsEnabled", None)
    return not (enabled and enabled() & 0xFF)


def application_folder() -> Path:
    return Path(os.environ.get("LOCALAPPDATA") or Path.home() / ".local" / "share", "fluidlib")


def place_for_environment(root: Path) -> Path:
    """.venv, or the user's own application folder where no environment can live in `root`."""
    longest = 259 if windows_limits_paths() else 1023
    if len(str(root / ".venv")) + LONGEST_INSIDE <= longest and os.pathsep not in str(root):
        return root / ".venv"
    return application_folder() / hashlib.sha256(os.fsencode(root)).hexdigest()[:8]


VENV = place_for_environment(ROOT)
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
UV = PYTHON.with_name("uv" + PYTHON.suffix)
STAMP = VENV / "fluidlib-installed.json"
LOCK = VENV / "fluidlib-installing"


class Failure(Exception):
    """A step of the set-up failed. The argument is what it printed."""

    @property
    def cause(self) -> "str | None":
        said = " ".join(str(self).split())
        return next((name for name in CAUSES if re.search(CAUSES[name][0], said, re.I)), None)

    def advice(self) -> str:
        advice = CAUSES[self.cause][1] if self.cause else "Mend what the lines above name"
        return advice.format(
            python=sys.version.split()[0],
            system=sysconfig.get_platform(),
            oldest="{}.{}".format(*OLDEST_PYTHON),
            newest="{}.{}".format(*NEWEST_PYTHON),
        )


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def call(*command: object, show: bool = False, env: "dict[str, str] | None" = None) -> str:
    """Run a step in the course's folder, and return what it printed."""
    lines = []
    with subprocess.Popen(
        [str(word) for word in command],
        cwd=ROOT,
        # What is on PYTHONPATH would pass for installed.
        env={**os.environ, "PYTHONPATH": "", "PYTHONIOENCODING": "utf-8", **(env or {})},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        for line in process.stdout or ():
            lines.append(line)
            if show and not line.startswith((" + ", "Requirement already")):
                say(line.rstrip())
    if process.returncode:
        if not show:
            say("".join(lines).rstrip())
        raise Failure("".join(lines))
    return "".join(lines)


# The environment's state


def inspect() -> "tuple[Path, str] | None":
    """The environment's site-packages and version of Python, or None if it does not run."""
    code = "import sys, sysconfig; print(ascii((sysconfig.get_path('purelib'), sys.version)))"
    with suppress(OSError, subprocess.CalledProcessError, SyntaxError, ValueError, IndexError):
        said = subprocess.check_output([PYTHON, "-I", "-c", code], stderr=subprocess.DEVNULL)
        packages, version = ast.literal_eval(said.splitlines()[-1].decode())
        if Path(packages).is_dir() and VENV.resolve() in Path(packages).resolve().parents:
            return Path(packages), version
    return None


def is_whole(package: Path) -> bool:
    """Whether each file that a .dist-info folder lists is there, at the size it was installed."""
    top = str(package.parent) + os.sep
    try:
        rows = list(csv.reader((package / "RECORD").read_text(encoding="utf-8").splitlines()))
        return bool(rows) and all(
            os.stat(top + name).st_size == int(size)  # noqa: PTH116, as Path doubles the time
            for name, _, size in filter(None, rows)
            if size and not name.endswith((".pyc", ".pth"))
        )
    except (OSError, ValueError, csv.Error):
        return False


def forget_damaged(packages: Path, also: "Container[str]" = ()) -> "list[Path]":
    """An installer trusts a .dist-info folder. Without it, the package is installed again."""
    damaged = [p for p in packages.glob("*.dist-info") if p.name in also or not is_whole(p)]
    for package in damaged:
        shutil.rmtree(package)
    return damaged


def link_course(packages: Path) -> None:
    """Make `import fluidlib` find this folder, in ASCII, which every locale reads alike."""
    if not (ROOT / "fluidlib").is_dir():
        return
    files = {packages / "fluidlib" / "__init__.py": FINDER.format(root=str(ROOT))}
    for path in [packages / "_editable_impl_fluidlib.pth", *packages.glob("*fluidlib.pth")]:
        files[path] = f"import sys; sys.path.append({str(ROOT)!a})\n"
    for path, text in files.items():
        if not path.is_file() or path.read_bytes() != text.encode():
            path.parent.mkdir(exist_ok=True)
            path.unlink(missing_ok=True)  # it may be a hard link into a cache
            path.write_bytes(text.encode())


def read_stamp() -> dict:
    with suppress(OSError, ValueError, TypeError):
        stamp = dict(json.loads(STAMP.read_bytes()))
        if set(stamp) == {"folder", "dependencies", "extras", "packages"}:
            return stamp
    return {"folder": None, "dependencies": None, "extras": [], "packages": []}


def dependencies() -> str:
    lists = [(ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt")]
    return hashlib.sha256(b"".join(lists)).hexdigest()


def is_ready(extras: "set[str]") -> bool:
    stamp = read_stamp()
    if (stamp["folder"], stamp["dependencies"]) != (str(ROOT), dependencies()):
        return False
    found = inspect()
    if not found or not extras <= set(stamp["extras"]):
        return False
    link_course(found[0])
    return all(is_whole(found[0] / name) for name in stamp["packages"])


@contextmanager
def alone() -> "Iterator[None]":
    """Wait for any other start. SQLite's lock works everywhere, and ends with its process."""
    import sqlite3

    VENV.mkdir(parents=True, exist_ok=True)
    LOCK.touch()
    with closing(sqlite3.connect(LOCK, timeout=0)) as lock:
        try:
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.DatabaseError as error:  # any other error: this disk has no locks
            if "locked" in str(error):
                say("Waiting for another start to finish setting up.")
                lock.execute("PRAGMA busy_timeout = 3600000")
                lock.execute("BEGIN EXCLUSIVE")
        yield


def make_environment() -> Path:
    """Start from nothing, and return the new site-packages."""
    for path in set(VENV.iterdir()) - {LOCK}:
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        else:
            path.unlink()
    call(getattr(sys, "_base_executable", sys.executable), "-m", "venv", "--without-pip", VENV)
    found = inspect()
    if not found:
        sys.exit(f"{PYTHON} does not run. Move the course to a disk that may hold programs.")
    return found[0]


# Installing


def find_pip(packages: Path) -> list:
    """A pip that installs into the environment. Borrowing one is seconds faster than ensurepip."""
    if not any(packages.glob("pip-*.dist-info")):
        shutil.rmtree(packages / "pip", ignore_errors=True)
        for folder in getattr(find_spec("pip"), "submodule_search_locations", None) or ():
            if Path(folder, "__pip-runner__.py").is_file():  # what `pip --python` runs
                return [PYTHON, Path(folder, "__pip-runner__.py")]
        if not find_spec("ensurepip"):
            sys.exit("This Python has no pip. On Debian or Ubuntu, install python3-venv first.")
        call(PYTHON, "-m", "ensurepip", "--default-pip")
    return [PYTHON, "-m", "pip"]


def uv_settings(listing: str, environment: "Mapping[str, str]") -> "dict[str, str]":
    """The variables that give uv the settings in what `pip config list` printed."""
    chosen = {}
    for section in ("global", "install", ":env:"):  # each overrules the one before
        for name, value in re.findall(rf"^{section}\.([\w-]+)=(.*)$", listing, re.M):
            chosen[name] = ast.literal_eval(value).strip()
    variables = {"UV_SYSTEM_CERTS": "1"}
    for name in filter(chosen.get, UV_SETTINGS):
        value = chosen[name]
        if name in ("find-links", "trusted-host"):
            value = ("," if name == "find-links" else " ").join(value.split())
        variables.update(dict.fromkeys(UV_SETTINGS[name].split(), value))
    if chosen.get("no-index", "").lower() in ("1", "true", "yes", "on"):
        variables["UV_OFFLINE"] = "1"
    own = {name: value for name, value in environment.items() if name.startswith("UV_")}
    return {**variables, **own}


def install_with_uv(course: "list[str]", extras: "set[str]", settings: "dict[str, str]") -> None:
    options = ["--python", PYTHON, *WHEELS_ONLY]
    command = [UV, "pip", "install", *options, "pip", *course]
    if os.name == "nt":
        command += ["--link-mode", "copy"]  # OneDrive refuses hard links
    try:
        call(*command, *TESTED, show=True, env=settings)
    except Failure as failure:
        if failure.cause in NETWORK:  # what is to be mended may be in the cache
            call(*command, *TESTED, "--offline", env=settings)
            return
        if failure.cause != "versions":
            raise
        say(UNTESTED)
        nearest = VENV / "nearest.txt"  # uv keeps each version that its output names, if it can
        shutil.copyfile(ROOT / "constraints.txt", nearest)
        options += [f"--extra={name}" for name in extras]
        call(
            UV, "pip", "compile", "--quiet", *options, "pyproject.toml", "-o", nearest, env=settings
        )
        call(*command, "-c", nearest.as_uri(), show=True, env=settings)


def install(packages: Path, extras: "set[str]") -> None:
    """Install the course with uv, or failing that with pip."""
    pip = find_pip(packages)
    command = [*pip, "install", *WHEELS_ONLY, "--no-input", "--no-user", "--no-compile"]
    command += ["--disable-pip-version-check", "--no-warn-script-location"]
    course = ["-e", ".[" + ",".join(sorted(extras)) + "]" if extras else "."]
    try:
        if not any(packages.glob("uv-*.dist-info")):
            call(*command, "--quiet", *TESTED, "uv")
    except Failure as failure:
        if failure.cause in NETWORK:
            raise
    with suppress(Failure, OSError):
        settings = uv_settings(call(*pip, "config", "list"), os.environ)
        install_with_uv(course, extras, settings)
        link_course(packages)
        if forget_damaged(packages):  # the damage reached uv's cache, through a hard link
            install_with_uv(course, extras, {**settings, "UV_NO_CACHE": "1"})
        return
    say("uv could not install the course here. Trying pip, which takes a few minutes.")
    link_course(packages)
    forget_damaged(packages)
    if not any(packages.glob("pip-*.dist-info")) and find_spec("ensurepip"):
        call(PYTHON, "-m", "ensurepip", "--default-pip")  # for `%pip install` in a notebook
    try:
        call(*command, *course, *TESTED, show=True)
    except Failure as failure:
        if failure.cause != "versions":
            raise
        say(UNTESTED)
        call(*command, *course, show=True)


def set_up(extras: "set[str]") -> None:
    """Make the environment hold the course and `extras`, and mend whatever it has lost."""
    stamp, found = read_stamp(), inspect()
    extras = extras | set(stamp["extras"])
    moved = stamp["folder"] != str(ROOT)  # or never finished
    if found and (not moved or Path(sys.prefix).resolve() == VENV.resolve()):
        say(f"Mending or updating the course's packages in {VENV}.")
        packages = found[0]
    else:
        say(f"Setting up the course in {VENV}. This happens once, and needs a connection.")
        packages = make_environment()
    forget_damaged(packages, also=stamp["packages"] if moved else ())  # scripts name the folder
    try:
        install(packages, extras)
    finally:
        link_course(packages)
    say("Preparing the packages to start quickly.")
    with suppress(Failure):  # a package may ship a file that is not meant for this Python
        everything = ["-x", SELDOM_IMPORTED, packages, ROOT / "fluidlib"]
        call(PYTHON, "-I", "-W", "ignore", "-m", "compileall", "-qq", "-j", "0", *everything)
    whole = sorted(package.name for package in packages.glob("*.dist-info") if is_whole(package))
    stamp = {"folder": str(ROOT), "dependencies": dependencies(), "extras": sorted(extras)}
    STAMP.write_text(json.dumps({**stamp, "packages": whole}), encoding="utf-8")


def prepare(extras: "set[str]") -> None:
    if not all((ROOT / name).is_file() for name in ("pyproject.toml", "constraints.txt")):
        sys.exit("run.py is not in the course's folder. Unzip the whole course, and run it there.")
    try:
        try:
            if not is_ready(extras):
                with alone():
                    if not is_ready(extras):
                        set_up(extras)
        except OSError as error:
            say(str(error))
            raise Failure(error) from error
    except Failure as failure:
        sys.exit(f"\nThe set-up failed. {failure.advice()}, and run this again.")


# A later week's bundle


def term_of(folder: Path) -> "tuple[str, int]":
    """Which course a bundle is of, and its last week. One with no plan is of none."""
    with suppress(OSError, ValueError, KeyError, TypeError):
        term = json.loads((folder / "term.json").read_bytes())
        if term["course"].isalnum():
            return term["course"], int(term["week"])
    return "", 0


def earlier_bundle() -> "Path | None":
    """The folder that this term was begun in, with this bundle added unless it has a later week.

    Windows and macOS unzip into a new folder, which would lack the packages and the student's work.
    """
    course, week = term_of(ROOT)
    if not course:
        return None
    note, added = application_folder() / f"term-{course}", ROOT / ".added"
    earlier = Path(os.fsdecode(note.read_bytes())) if note.is_file() else ROOT
    is_in_use = STAMP.exists() or (ROOT / "work").exists()
    if not is_in_use and earlier != ROOT and term_of(earlier)[0] == course:
        term = (ROOT / "term.json").read_bytes()
        # Each is added once, or starting an old one again would undo a correction of its week.
        if term_of(earlier)[1] <= week and not (added.is_file() and added.read_bytes() == term):
            litter = shutil.ignore_patterns(".*", "term.json")
            shutil.copytree(ROOT, earlier, ignore=litter, dirs_exist_ok=True)
            (earlier / "term.json").write_bytes(term)  # last, as it says "done"
            added.write_bytes(term)
        return earlier
    with suppress(OSError):
        note.parent.mkdir(parents=True, exist_ok=True)
        note.write_bytes(os.fsencode(ROOT))
    return None


def hand_over(arguments: "list[str]", python: Path = PYTHON) -> int:
    """Run the environment's Python as if the environment were activated."""
    os.environ["PATH"] = str(python.parent) + os.pathsep + os.environ.get("PATH", "")
    command = [str(python), *arguments]
    if os.name == "posix":
        os.execv(python, command)
    signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for the child to answer
    return subprocess.call(command)


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("The course needs Python 3.11 or later. Get it from python.org, and run it again.")
    if arguments[:1] == ["test"]:
        if not (ROOT / "tests").is_dir():
            sys.exit("This copy of the course has no tests. They come with a clone.")
        prepare(TEST_EXTRAS)
        os.chdir(ROOT)
        # "auto" counts a core's two threads as one. loadscope keeps the cells of a notebook in
        # one process, as nbval needs.
        return hand_over(["-m", "pytest", "-n", "logical", "--dist", "loadscope", *arguments[1:]])
    try:
        earlier = earlier_bundle()
    except OSError as error:
        sys.exit(f"This week could not be added to your course: {error}. Mend that, and try again.")
    if earlier:
        say(f"Your course in {earlier} has this week. You may delete {ROOT}.")
        return hand_over([str(earlier / "run.py"), *arguments], Path(sys.executable))
    extras = {"cluster"} if any(word.startswith("--scheduler") for word in arguments) else set()
    prepare(extras | COMMAND_EXTRAS.get("".join(arguments[:1]), set()))
    return hand_over(["-P", "-m", "fluidlib", *(arguments or ["lab"])])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit("\nStopped. Run the same command to go on with the set-up.")
