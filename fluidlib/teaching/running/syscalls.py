"""A seccomp filter for what Landlock leaves open. See seccomp(2) for the format."""

import errno
import os
import platform
import socket
import struct

# Each machine's AUDIT_ARCH value. The numbers of a call are in the same order.
MACHINES = {"x86_64": 0xC000003E, "aarch64": 0xC00000B7}
Numbers = tuple[int, int | None]

_REFUSED: dict[str, Numbers] = {
    # Any network, and local services behind Unix sockets.
    "socket": (41, 198),
    "connect": (42, 203),
    "io_uring_setup": (425, 425),
    # Leaving the process group, which is how every child is found and ended.
    "setsid": (112, 157),
    "setpgid": (109, 154),
    "unshare": (272, 97),
    # Stores that outlive a process, or hold memory or disk that its limits do not count.
    "shmget": (29, 194),
    "shmat": (30, 196),
    "shmctl": (31, 195),
    "semget": (64, 190),
    "semctl": (66, 191),
    "msgget": (68, 186),
    "msgctl": (71, 187),
    "mq_open": (240, 180),
    "add_key": (248, 217),
    "request_key": (249, 218),
    "keyctl": (250, 219),
    "memfd_create": (319, 279),
    "fallocate": (285, 47),
    # Slowing the grader.
    "setpriority": (141, 140),
    "ioprio_set": (251, 30),
    "sched_setparam": (142, 118),
    "sched_setscheduler": (144, 119),
    "sched_setaffinity": (203, 122),
    "sched_setattr": (314, 274),
    "truncate": (76, 45),  # Landlock covers this only from its third version
}

# Landlock does not guard a file's mode, owner, times or attributes. These report success and do
# nothing, so that shutil.copy still works inside the scratch folder.
_IGNORED: dict[str, Numbers] = {
    "chmod": (90, None),
    "fchmod": (91, 52),
    "fchmodat": (268, 53),
    "fchmodat2": (452, 452),
    "chown": (92, None),
    "fchown": (93, 55),
    "lchown": (94, None),
    "fchownat": (260, 54),
    "utime": (132, None),
    "utimes": (235, None),
    "futimesat": (261, None),
    "utimensat": (280, 88),
    "setxattr": (188, 5),
    "lsetxattr": (189, 6),
    "fsetxattr": (190, 7),
    "removexattr": (197, 14),
    "lremovexattr": (198, 15),
    "fremovexattr": (199, 16),
}
_NEWEST_KNOWN = 452  # later calls, and the x32 ones, are answered as by an older kernel

_SOCKETPAIR, _PRLIMIT, _FCNTL, _IOCTL = (53, 199), (302, 261), (72, 25), (16, 29)
_OPEN, _OPENAT, _OPENAT2 = (2, None), (257, 56), (437, 437)
_SET_ATTRIBUTES = [0x40086602, 0x401C5820]  # FS_IOC_SETFLAGS and FS_IOC_FSSETXATTR, as in chattr
_SIGNAL_BY_PID = [(62, 129), (200, 130), (234, 131), (129, 138), (297, 240)]  # kill and its kin
_PIDFD_SEND_SIGNAL = (424, 424)
_F_SETOWN, _F_SETOWN_EX, _FIOSETOWN, _SIOCSPGRP = 8, 15, 0x8901, 0x8902

_LOAD, _AND, _IF_EQUAL, _IF_GREATER, _RETURN = 0x20, 0x54, 0x15, 0x25, 0x06
_ALLOW, _ERRNO = 0x7FFF0000, 0x00050000
_DENY = _ERRNO | errno.EPERM


def program(guard_signals: bool) -> bytes:
    """The filter for this process. `guard_signals` is for a Landlock too old to do so."""
    machine = platform.machine()
    column = list(MACHINES).index(machine)
    code = [
        _step(_LOAD, 4),
        _step(_IF_EQUAL, MACHINES[machine], then_skip=1),
        _step(_RETURN, _DENY),
        _step(_LOAD, 0),
        _step(_IF_GREATER, _NEWEST_KNOWN, else_skip=1),
        _step(_RETURN, _ERRNO | errno.ENOSYS),
    ]

    def rule(numbers: Numbers, *steps: bytes) -> None:
        if (number := numbers[column]) is not None:
            code.extend([_step(_IF_EQUAL, number, else_skip=len(steps)), *steps])

    for numbers in _REFUSED.values():
        rule(numbers, _step(_RETURN, _DENY))
    for numbers in _IGNORED.values():
        rule(numbers, _step(_RETURN, _ERRNO))
    # asyncio needs a pair of streams. A pair of datagram sockets could write to any address.
    stream = socket.SOCK_STREAM
    rule(_SOCKETPAIR, *_by_argument(1, [stream, stream | socket.SOCK_CLOEXEC], _ALLOW, _DENY))
    rule(_PRLIMIT, *_by_argument(0, [0], _ALLOW, _DENY))
    # Before its third version, Landlock lets O_TRUNC empty a file that is not opened for writing.
    # A filter cannot read the flags of openat2, so callers are left to fall back on openat.
    unwritten = [os.O_TRUNC | os.O_RDONLY, os.O_TRUNC | os.O_ACCMODE]
    for numbers, flags in ((_OPEN, 1), (_OPENAT, 2)):
        load, *tests = _by_argument(flags, unwritten, _DENY, _ALLOW)
        rule(numbers, load, _step(_AND, os.O_TRUNC | os.O_ACCMODE), *tests)
    rule(_OPENAT2, _step(_RETURN, _ERRNO | errno.ENOSYS))
    owners = [_FIOSETOWN, _SIOCSPGRP] if guard_signals else []
    rule(_IOCTL, *_by_argument(1, [*_SET_ATTRIBUTES, *owners], _DENY, _ALLOW))
    if guard_signals:
        for numbers in _SIGNAL_BY_PID:
            rule(numbers, *_by_argument(0, [os.getpid()], _ALLOW, _DENY))
        rule(_PIDFD_SEND_SIGNAL, _step(_RETURN, _DENY))
        rule(_FCNTL, *_by_argument(1, [_F_SETOWN, _F_SETOWN_EX], _DENY, _ALLOW))
    return b"".join([*code, _step(_RETURN, _ALLOW)])


def _by_argument(index: int, values: list[int], if_among: int, otherwise: int) -> list[bytes]:
    tests = [_step(_IF_EQUAL, value, then_skip=len(values) - n) for n, value in enumerate(values)]
    verdicts = [_step(_RETURN, otherwise), _step(_RETURN, if_among)]
    return [_step(_LOAD, 16 + 8 * index), *tests, *verdicts]


def _step(operation: int, value: int, then_skip: int = 0, else_skip: int = 0) -> bytes:
    return struct.pack("HBBI", operation, then_skip, else_skip, value)
