"""An IPython shell with no kernel around it, which runs the cells sent down a socket."""

import base64
import io
import json
import os
import re
import socket
import sys
import traceback
from typing import Any

from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from fluidlib.teaching.course.cell_outputs import Outputs, error_output
from fluidlib.teaching.running import guest


class Shell(InteractiveShell):
    outputs = Outputs(0)

    @classmethod
    def create(cls) -> "Shell":
        config = Config({"HistoryManager": {"enabled": False}})
        shell = cls.instance(config=config, displayhook_class=_Result, display_pub_class=_Displays)
        shell.enable_matplotlib("inline")
        guest.furnish()
        return shell

    def serve(self, talk: socket.socket) -> None:
        """Answer each line of JSON from the grader with a line of JSON, until it hangs up."""
        sys.stdout, sys.stderr = _Stream(self, "stdout"), _Stream(self, "stderr")
        pid = os.getpid()
        for line in talk.makefile("rb"):
            request = json.loads(line)
            self.outputs, answer = Outputs(request["room"]), None
            if "call" in request:
                answer = guest.call(*request["call"])
            else:
                self._run(request["code"])
            if os.getpid() != pid:  # the student's code forked, and this is the copy
                return
            reply = {"outputs": self.outputs.kept, "answer": answer, "children": _has_child()}
            talk.sendall(json.dumps(reply).encode() + b"\n")

    def _run(self, code: str) -> None:
        _Result.is_muted = code.rstrip().endswith(";")
        result = self.run_cell(code)
        error = result.error_before_exec or result.error_in_exec
        if error is not None and not any("ename" in output for output in self.outputs.kept):
            self._report(error)

    def transform_cell(self, raw_cell: str) -> str:
        """IPython's search for magics and prompts takes longer than most cells do."""
        if re.search(r"(?m)[%!?]|^\s*(>>>|In \[|[,;/])|\A\s", raw_cell):
            return super().transform_cell(raw_cell)
        return raw_cell + "\n"

    def _report(self, error: BaseException | None) -> None:
        """Only the student's own frames: the rest would show the grading machine's paths."""
        frames = traceback.extract_tb(error.__traceback__ if error else None)
        own = [frame for frame in frames if frame.filename.startswith("<ipython-input")]
        lines = [f"line {frame.lineno}, in {frame.name}:  {frame.line}\n" for frame in own[-6:]]
        text = "".join([*lines, *traceback.format_exception_only(error)])
        self.outputs.add(error_output(type(error).__name__, text.rstrip()))

    def showtraceback(self, exc_tuple: Any = None, *_: Any, **__: Any) -> None:
        self._report(exc_tuple[1] if exc_tuple else sys.exception())

    def showsyntaxerror(self, *_: Any, **__: Any) -> None:
        self._report(sys.exception())

    def enable_gui(self, gui: str | None = None) -> None:
        """There is no event loop to join."""


class _Stream(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, shell: Shell, name: str) -> None:
        self._shell, self._name = shell, name

    def write(self, text: str) -> int:
        self._shell.outputs.write(self._name, text)
        return len(text)


class _Result(DisplayHook):
    is_muted = False

    def quiet(self) -> bool:
        """IPython would look for the closing semicolon in a history that is not kept here."""
        return self.is_muted

    def write_output_prompt(self) -> None:
        """The notebook shows no prompt."""

    def write_format_data(self, format_dict: dict[str, Any], md_dict: Any = None) -> None:
        _show(self.shell, "execute_result", format_dict, md_dict)


class _Displays(DisplayPublisher):
    def publish(self, data: dict[str, Any], metadata: Any = None, *_: Any, **__: Any) -> None:
        _show(self.shell, "display_data", data, metadata)

    def clear_output(self, wait: bool = False) -> None:
        """Whatever was shown stays."""


def _show(shell: Any, kind: str, data: dict[str, Any], metadata: Any) -> None:
    encoded = {
        mime: base64.b64encode(value).decode() if isinstance(value, bytes) else value
        for mime, value in data.items()
    }
    shell.outputs.add({"output_type": kind, "data": encoded, "metadata": metadata})


def _has_child() -> bool:
    try:
        os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOHANG | os.WNOWAIT)
    except ChildProcessError:
        return False
    return True
