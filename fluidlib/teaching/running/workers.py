"""Where jobs run: in this process, in worker processes, or on a Dask cluster.

Each kind maps tasks to results as they finish, with only a few in hand at a time, so that memory
does not grow with the class. A task that fails gives its exception as its result.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from typing import Any, TypeVar

from fluidlib.errors import CourseError

Task = TypeVar("Task")
Results = Iterator[tuple[Task, Any]]

_WORKER_WAIT_SECONDS = 60


def processor_count() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def in_processes(function: Callable[[Task], Any], tasks: Iterable[Task], jobs: int) -> Results:
    """Run on this machine. If a worker dies, the tasks then in hand are tried again one by one."""
    waiting = iter(tasks)
    if jobs == 1:
        yield from ((task, _attempt(function, task)) for task in waiting)
        return
    while suspects := (yield from _until_broken(function, waiting, jobs)):
        for suspect in suspects:
            if (yield from _until_broken(function, iter([suspect]), 1)):
                yield suspect, RuntimeError("the grading process died twice")


def _until_broken(function: Callable[[Task], Any], waiting: Iterator[Task], jobs: int) -> Any:
    # Forked workers start at once, and share the one fork server.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    pool = ProcessPoolExecutor(jobs, context, _follow_parent)
    in_hand: dict[Future, Task] = {}
    unsent: list[Task] = []
    try:
        while True:
            unsent = list(islice(waiting, 2 * jobs - len(in_hand)))
            while unsent:
                future = pool.submit(_attempt, function, unsent[0])
                in_hand[future] = unsent.pop(0)
            if not in_hand:
                return []
            for future in wait(in_hand, return_when=FIRST_COMPLETED).done:
                result = future.result()
                yield in_hand.pop(future), result
    except BrokenProcessPool:
        return [*in_hand.values(), *unsent]
    except BaseException:  # Ctrl-C should not wait for a student's endless loop
        for worker in pool._processes.values():
            worker.kill()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl-C to the parent, and end with it even if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch(parent: Any) -> None:
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, args=[multiprocessing.parent_process()], daemon=True).start()


def _attempt(function: Callable[[Task], Any], task: Task) -> Any:
    try:
        return function(task)
    except CourseError as error:
        return error
    except Exception as error:
        return RuntimeError(f"{type(error).__name__}: {error}"[:300])  # sure to survive pickling


def on_cluster(function: Callable[[Task], Any], tasks: Iterable[Task], address: str) -> Results:
    """Run on the workers of a Dask scheduler, which gives a lost worker's tasks to another."""
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise CourseError('--scheduler needs Dask. Run: pip install ".[cluster]"') from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise CourseError(
            f"No Dask scheduler answers at {address}. Check the address, as in tcp://host:8786."
        ) from error
    with client:
        _check_workers(client, address)
        waiting, finished = iter(tasks), as_completed(loop=client.loop)
        in_hand: dict[Any, Task] = {}
        while True:
            room = 2 * max(sum(client.nthreads().values()), 1) - len(in_hand)
            for task in islice(waiting, max(room, 0)):
                future = client.submit(_Parcel(function, task), pure=False)
                in_hand[future] = task
                finished.add(future)
            if not in_hand:
                return
            future = next(finished)
            try:
                result = future.result()
            except KilledWorker:
                result = RuntimeError("every worker that took it died")
            except Exception as error:
                raise CourseError(
                    f"The cluster at {address} failed with {error!r}. Run again to finish."
                ) from error
            yield in_hand.pop(future), result


class _Parcel:
    """A call that Dask sends whole. It would search a dataclass argument for keys of its own."""

    def __init__(self, function: Callable[[Task], Any], task: Task) -> None:
        self._call = (function, task)

    def __call__(self) -> Any:
        return _attempt(*self._call)


def _check_workers(client: Any, address: str) -> None:
    import fluidlib

    try:
        client.wait_for_workers(1, timeout=_WORKER_WAIT_SECONDS)
    except TimeoutError:
        raise CourseError(f"The scheduler has no workers. Start: dask worker {address}") from None
    versions = client.run(lambda: __import__("fluidlib").__version__, on_error="return")
    for worker, version in versions.items():
        # A worker that has just died gives an OSError, and will be given nothing.
        if version != fluidlib.__version__ and not isinstance(version, OSError):
            raise CourseError(f"Install fluidlib {fluidlib.__version__} on the worker {worker}.")
