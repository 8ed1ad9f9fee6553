"""A stock Jupyter kernel, for machines that cannot confine a process. It isolates nothing."""

import json
import queue
import subprocess
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

from fluidlib.teaching.course.cell_outputs import Outputs
from fluidlib.teaching.course.limits import MEGABYTE, Settings, clean_environment, font_cache
from fluidlib.teaching.running.guest import ANSWER
from fluidlib.teaching.running.session import LONGEST_ANSWER, Reply, Stopped

_GUEST = "__import__('importlib').import_module('fluidlib.teaching.running.guest')"
_START_SECONDS = 120


class KernelSession:
    def __init__(self, settings: Settings, kernel: str | None) -> None:
        """Start the named kernel, or with None one that runs on this very Python."""
        self._folder = tempfile.TemporaryDirectory(prefix="fluidlib-", ignore_cleanup_errors=True)
        self.scratch = Path(self._folder.name) / "work"
        self.scratch.mkdir()
        specifications = KernelSpecManager() if kernel else KernelSpecManager(kernel_dirs=[])
        self._manager = KernelManager(
            kernel_name=kernel or "python3", kernel_spec_manager=specifications
        )
        self._manager.start_kernel(
            cwd=str(self.scratch),
            env=clean_environment(self.scratch.parent),
            extra_arguments=[] if kernel else ["--HistoryManager.enabled=False"],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        provisioner: Any = self._manager.provisioner
        self.pid: int = provisioner.pid
        self._client = self._manager.client()
        try:
            self._client.start_channels(stdin=False, hb=False)
            self._client.wait_for_ready(timeout=_START_SECONDS)
            if not kernel:
                if not any(font_cache().glob("fontlist*")):  # or a student's cell would pay for it
                    self._prepare("__import__('matplotlib.font_manager')")
                limits = [settings.memory_megabytes, settings.file_megabytes]
                memory, files = (int(limit * MEGABYTE) for limit in limits)
                self._prepare(f"{_GUEST}.furnish(); {_GUEST}.settle({memory}, {files})")
        except BaseException:
            self.close()
            raise

    def _prepare(self, code: str) -> None:
        self.send({"code": code, "room": 10_000})
        reply = self.receive(_START_SECONDS)
        if reply is None or any("ename" in output for output in reply.outputs):
            raise RuntimeError(f"the kernel could not be prepared: {reply}")

    def send(self, request: dict[str, Any]) -> None:
        self._outputs, self._answer = Outputs(request["room"]), None
        if "call" in request:
            code = f"{_GUEST}.publish({json.dumps(request['call'])!r})"
        else:
            code = request["code"]
        self._awaited = self._client.execute(code, allow_stdin=False, stop_on_error=False)

    def receive(self, seconds: float) -> Reply | None:
        deadline = time.monotonic() + seconds
        while (left := deadline - time.monotonic()) > 0:
            try:
                message = self._client.get_iopub_msg(timeout=left)
            except queue.Empty:
                break
            if message["parent_header"].get("msg_id") != self._awaited:
                continue
            content = message["content"]
            if content.get("execution_state") == "idle":
                return Reply(self._outputs.kept, self._answer)
            match content:
                case {"data": dict(data)} if isinstance(data.get(ANSWER), str):
                    self._answer = data[ANSWER][:LONGEST_ANSWER]
                case _:
                    self._outputs.add({**content, "output_type": message["msg_type"]})
        if not self._manager.is_alive():
            raise Stopped("crashed Python, or made it exit")
        return None

    def processes(self) -> list[psutil.Process]:
        try:
            kernel = psutil.Process(self.pid)
            return [kernel, *kernel.children(recursive=True)]
        except psutil.Error:
            return []

    def close(self) -> None:
        for child in self.processes()[1:]:
            with suppress(psutil.Error):
                child.kill()
        self._client.stop_channels()
        self._manager.shutdown_kernel(now=True)
        with suppress(RecursionError):
            self._folder.cleanup()
