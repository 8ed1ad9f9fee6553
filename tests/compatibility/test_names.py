"""Every name, argument, command and flag of each release is still there.

list_names.py listed names.txt and commands.txt from commits b2907bd and 76241b9. They only ever
grow. An argument that ends in `=` had a default, and a flag that ends in `=` takes a value.
"""

import importlib
import inspect
from itertools import groupby
from pathlib import Path

import pytest
import typer.main
from typer.testing import CliRunner

from fluidlib.teaching.cli import app


def lines(name):
    return Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()


NAMES = {
    module: [line.partition(":")[2] for line in group]
    for module, group in groupby(sorted(lines("names.txt")), lambda line: line.partition(":")[0])
}


def fault(module, entry):
    """What a caller of the released `entry` would run into, or None."""
    path, _, arguments = entry.removesuffix(")").partition("(")
    *owners, name = path.split(".")
    owner = getattr(module, owners[0], None) if owners else module
    if not hasattr(owner, name):
        fields = (getattr(kind, "__annotations__", {}) for kind in getattr(owner, "__mro__", ()))
        return None if any(name in each for each in fields) else "is gone"
    if "(" not in entry:
        return None
    signature = inspect.signature(getattr(owner, name))
    words = arguments.split(", ") if arguments else []
    named = [word for word in words if word[0] != "*"]
    end = next((place for place, word in enumerate(words) if word[0] == "*"), len(words))
    positional = [word.rstrip("=") for word in words[:end]]
    if list(signature.parameters)[:end] != positional:
        return f"now takes {signature}"
    try:
        keywords = dict.fromkeys(word.rstrip("=") for word in named[end:])
        signature.bind(*positional, **keywords)
        required = [word for word in named if not word.endswith("=")]
        signature.bind(
            *(word for word in required if word in positional),
            **{word: None for word in required if word not in positional},
        )
    except TypeError as error:
        return str(error)
    kinds = {parameter.kind for parameter in signature.parameters.values()}
    for word in words:
        kind = inspect.Parameter.VAR_KEYWORD if "**" in word else inspect.Parameter.VAR_POSITIONAL
        if word[0] == "*" and word != "*" and kind not in kinds:
            return f"no longer takes {word}"
    return None


@pytest.mark.parametrize("name", NAMES)
def test_released_names_and_arguments_remain(name):
    module = importlib.import_module(name)
    assert not {entry: why for entry in NAMES[name] if (why := fault(module, entry))}


@pytest.mark.parametrize(
    "entry",
    [
        "lost",
        "dedent(words)",
        "dedent()",
        "dedent(text=)",
        "dedent(text, *, x=)",
        "dedent(text, **x)",
    ],
)
def test_a_broken_promise_would_be_seen(entry):
    module = importlib.import_module("textwrap")
    assert fault(module, entry) and not fault(module, "dedent(text)")


@pytest.mark.parametrize("line", lines("commands.txt"), ids=lambda line: line.split()[0])
def test_released_commands_and_flags_remain(line, tmp_path):
    name, *words = line.split()
    parameters = typer.main.get_command(app).commands[name].params
    options = [each for each in parameters if each.param_type_name == "option"]
    offered = {flag + "=" * (not each.is_flag) for each in options for flag in each.opts}
    flags = {"".join(word.partition("=")[:2]) for word in words if word != "ARGUMENT"}
    assert flags <= offered
    assert len(parameters) - len(options) >= words.count("ARGUMENT")
    assert all(each.opts[0] + "=" in flags for each in options if each.required)
    for word in words:
        flag, _, choices = word.partition("=")
        for choice in choices.split("|") if choices else ():
            given = [name, flag, choice, "--output", "unused", "--course", str(tmp_path)]
            assert "not a course folder" in str(CliRunner().invoke(app, given).exception)
