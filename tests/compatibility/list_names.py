"""Add a release's public names to names.txt, and its commands to commands.txt.

git worktree add ../released COMMIT
PYTHONPATH=../released python -P tests/compatibility/list_names.py
"""

import enum
import importlib
import inspect
import pkgutil
import typing
from pathlib import Path

import typer.main
from fluidlib.cli import app

import fluidlib

INTERNAL = ("authoring", "checks", "cli", "grading", "teaching", "workspace")


def modules():
    for found in pkgutil.walk_packages(fluidlib.__path__, "fluidlib."):
        parts = found.name.split(".")[1:]
        if parts[0] not in INTERNAL and not any(part.startswith("_") for part in parts):
            yield found.name
    yield from ("fluidlib.checks", "fluidlib.grading.reference", "fluidlib.grading.sampling")


def called(name, thing):
    try:
        parameters = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return name
    words = []
    for each in parameters:
        if each.kind is each.KEYWORD_ONLY and not any(word[0] == "*" for word in words):
            words.append("*")
        stars = {each.VAR_POSITIONAL: "*", each.VAR_KEYWORD: "**"}.get(each.kind, "")
        words.append(stars + each.name + "=" * (each.default is not each.empty))
    return f"{name}({', '.join(words)})"


def names_in(module):
    text = inspect.getsource(module)
    for name, thing in vars(module).items():
        is_defined = any(f"\n{start}" in text for start in (f"{name} =", f"{name}:"))
        is_defined |= any(
            f"\n{word} {name}{end}" in text for word in ("def", "class") for end in "(:"
        )
        if name[0] == "_" or not (is_defined or name in getattr(module, "__all__", ())):
            continue
        yield called(name, thing) if inspect.isfunction(thing) or inspect.isclass(thing) else name
        if inspect.isclass(thing) and thing.__module__.startswith("fluidlib"):
            for member in {**vars(thing), **getattr(thing, "__annotations__", {})}:
                value = getattr(thing, member, None)
                if member[0] != "_" and member != "set":  # matplotlib writes that one
                    path = f"{name}.{member}"
                    yield called(path, value) if inspect.isfunction(value) else path


def commands():
    for name, command in typer.main.get_command(app).commands.items():
        words = [name]
        for each in command.params:
            if each.param_type_name == "option":
                kind = typing.get_type_hints(command.callback).get(each.name)
                choices = "|".join(kind) if isinstance(kind, enum.EnumType) else ""
                words.append(each.opts[0] + "=" * (not each.is_flag) + choices)
            else:
                words.append("ARGUMENT")
        yield " ".join(words)


def add(file, lines):
    path = Path(__file__).with_name(file)
    known = path.read_text(encoding="utf-8").splitlines()
    path.write_text("\n".join([*dict.fromkeys([*known, *lines]), ""]), encoding="utf-8")


if __name__ == "__main__":
    add("names.txt", (f"{m}:{n}" for m in modules() for n in names_in(importlib.import_module(m))))
    add("commands.txt", commands())
