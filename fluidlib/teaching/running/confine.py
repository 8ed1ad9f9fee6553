"""Shutting a Linux process in, for good: no privileges, Landlock, and a seccomp filter.

The structures and numbers are those of linux/landlock.h. The `landlock` package on PyPI has no
rules for networks or signals, so the three system calls are made here.
"""

import ctypes
import os
import platform
import signal
import site
import struct
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

import fluidlib
from fluidlib.teaching.running import syscalls

_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_EXECUTE, _WRITE_FILE, _READ_FILE, _READ_DIR, _TRUNCATE = 1, 2, 4, 8, 1 << 14
_MAKE_DEVICE = 1 << 6 | 1 << 11
_PR_SET_PDEATHSIG, _PR_SET_SECCOMP, _PR_SET_CHILD_SUBREAPER, _PR_SET_NO_NEW_PRIVS = 1, 22, 36, 38
_NEW_USER, _NEW_NETWORK = 0x10000000, 0x40000000

_SYSTEM = [
    *("/usr", "/bin", "/lib", "/lib64", "/nix/store", "/sys/devices/system/cpu"),
    *("/etc/ld.so.cache", "/etc/localtime", "/etc/fonts", "/etc/mime.types"),
    *("/dev/urandom", "/dev/zero", "/proc/cpuinfo", "/proc/meminfo", "/proc/stat"),
]


def missing_support() -> str | None:
    """Why this machine cannot confine a process, or None if it can."""
    if sys.platform != "linux":
        return "isolation needs Linux"
    if platform.machine() not in syscalls.MACHINES:
        return f"isolation needs an x86-64 or ARM64 processor, not {platform.machine()}"
    if not landlock_version():
        return "this kernel has no Landlock (Linux 5.13 or later has, unless it is turned off)"
    return None


@cache
def landlock_version() -> int:
    try:
        return _call("syscall", _CREATE_RULESET, None, 0, 1)
    except OSError:
        return 0


def readable_paths(hidden: Iterable[str]) -> list[Path]:
    """The system and Python, less whatever in them is, or is inside, one of the `hidden` paths."""
    package = Path(fluidlib.__file__).resolve().parent
    secrets = {Path(path).resolve() for path in hidden}
    libraries = [*site.getsitepackages(), site.getusersitepackages()]
    if package.parent not in [Path(path).resolve() for path in libraries]:
        secrets.add(package.parent)  # a clone, with solutions/ and .git beside the package
    wanted = [*_SYSTEM, sys.prefix, sys.base_prefix, *filter(None, sys.path), *libraries]
    roots = {Path(path).resolve() for path in wanted} | {package}
    return [path for root in sorted(roots) if root.exists() for path in _apart_from(root, secrets)]


def _apart_from(path: Path, secrets: set[Path]) -> Iterator[Path]:
    """Landlock can only allow, so allow the neighbours of a secret in place of their folder."""
    if path in secrets:
        return
    if not any(secret.is_relative_to(path) for secret in secrets):
        yield path
        return
    for child in path.iterdir():
        if not child.is_symlink():
            yield from _apart_from(child, secrets)


def confine(scratch: Path, readable: list[Path], version: int | None = None) -> None:
    """Confine this process and all its children. `version` acts as an older Landlock would."""
    version = version or landlock_version()
    files = (1 << {1: 13, 2: 14, 3: 15, 4: 15}.get(version, 16)) - 1
    tcp = 3 if version >= 4 else 0
    signals_and_sockets = 3 if version >= 6 else 0
    handled = struct.pack("QQQ", files, tcp, signals_and_sockets)
    ruleset = _call("syscall", _CREATE_RULESET, handled, len(handled), 0)

    def allow(path: Path, rights: int) -> None:
        handle = os.open(path, os.O_PATH)
        _call("syscall", _ADD_RULE, ruleset, 1, struct.pack("=Qi", rights & files, handle), 0)
        os.close(handle)

    for path in [*readable, Path("/proc/self")]:
        allow(path, _EXECUTE | _READ_FILE | (_READ_DIR if path.is_dir() else 0))
    allow(Path(os.devnull), _READ_FILE | _WRITE_FILE | _TRUNCATE)
    allow(scratch, ~_MAKE_DEVICE)

    _call("capset", struct.pack("Ii", 0x20080522, 0), bytes(24))  # root keeps no capability
    _call("prctl", _PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0)
    _call("syscall", _RESTRICT_SELF, ruleset, 0)
    os.close(ruleset)
    steps = syscalls.program(guard_signals=not signals_and_sockets)
    buffer = ctypes.create_string_buffer(steps)
    header = struct.pack("HP", len(steps) // 8, ctypes.addressof(buffer))
    _call("prctl", _PR_SET_SECCOMP, 2, header, 0, 0)


def leave_network() -> None:
    """Move into an empty network namespace. Raises OSError where that is not allowed."""
    try:
        _call("unshare", _NEW_NETWORK)
    except PermissionError:
        user, group = os.getuid(), os.getgid()
        _call("unshare", _NEW_USER | _NEW_NETWORK)
        maps = {"setgroups": "deny", "uid_map": f"{user} {user} 1", "gid_map": f"{group} {group} 1"}
        for name, text in maps.items():
            Path("/proc/self", name).write_text(text, encoding="utf-8")


def adopt_orphans() -> None:
    _call("prctl", _PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)


def die_with_parent() -> None:
    _call("prctl", _PR_SET_PDEATHSIG, signal.SIGKILL, 0, 0, 0)


@cache
def _libc() -> ctypes.CDLL:
    return ctypes.CDLL(None, use_errno=True)


def _call(name: str, *arguments: int | bytes | None) -> int:
    widened = [ctypes.c_long(each) if isinstance(each, int) else each for each in arguments]
    result = getattr(_libc(), name)(*widened)
    if result < 0:
        raise OSError(ctypes.get_errno(), f"{name}: {os.strerror(ctypes.get_errno())}")
    return result
