"""The library's reference, from its signatures and docstrings. It shows no function's body."""

import dataclasses
import importlib
import inspect
import pkgutil
import re
from collections.abc import Iterator
from html import escape
from types import ModuleType
from typing import Any

import fluidlib
from fluidlib.teaching.release.site import prose

_NOT_FOR_STUDENTS = {"drills", "errors", "figures", "teaching"}
_ENTRY = re.compile(r"^(\*{0,2}\w[\w, ]*) : ", re.MULTILINE)
_LINE = 72  # characters; a longer signature takes a line for each argument


def modules() -> list[ModuleType]:
    """The modules that a student may import, in alphabetical order."""
    names = {module.name for module in pkgutil.iter_modules(fluidlib.__path__)} - _NOT_FOR_STUDENTS
    return [importlib.import_module(f"fluidlib.{name}") for name in sorted(names) if name[0] != "_"]


def reference(module: ModuleType) -> str:
    """A module's page."""
    html = [f"<h1>{module.__name__}</h1>", _docstring(module.__doc__)]
    if values := [f"{name} = {value!r}" for name, value in _constants(module)]:
        html += ["<h2>Values</h2>", prose.code("\n".join(values))]
    for name, member in _members(module):
        html += [f"<h2>{name}</h2>", _entry(name, member)]
        for key, method in _methods(member):
            html += [f"<h3>{name}.{key}</h3>", _entry(key, method)]
    return "\n".join(html)


def _constants(module: ModuleType) -> Iterator[tuple[str, Any]]:
    assigned = re.findall(r"^([A-Z][A-Z0-9_]*)(?::.*)? = ", inspect.getsource(module), re.MULTILINE)
    for name in dict.fromkeys([*assigned, *getattr(module, "__all__", [])]):
        if isinstance(value := getattr(module, name, None), int | float | tuple | dict):
            yield name, value


def _members(module: ModuleType) -> Iterator[tuple[str, Any]]:
    for name in getattr(module, "__all__", list(vars(module))):
        member = getattr(module, name)
        if name[0] != "_" and callable(member):
            home = f"{getattr(member, '__module__', '')}."
            if hasattr(module, "__all__") or home.startswith(f"{module.__name__}."):
                yield name, member


def _methods(kind: Any) -> Iterator[tuple[str, Any]]:
    for name in vars(kind) if inspect.isclass(kind) else ():
        method = getattr(kind, name, None)
        is_computed = inspect.isroutine(method) or isinstance(method, property)
        if name[0] != "_" and is_computed and method.__doc__:
            yield name, method


def _entry(name: str, member: Any) -> str:
    text = member.__doc__ or ""
    if dataclasses.is_dataclass(member) and text.startswith(f"{name}("):
        text = ""  # the one that dataclasses makes up
    return _signature(name, member) + _docstring(text)


def _signature(name: str, member: Any) -> str:
    try:
        signature = inspect.signature(member)
    except (TypeError, ValueError):  # a property or an exception
        return ""
    bare = [
        p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"
    ]
    line = f"{name}{inspect.Signature(bare)}"
    if len(line) > _LINE:
        arguments = re.sub(r", (?![^()]*\))", ",\n    ", line[len(name) + 1 : -1])
        line = f"{name}(\n    {arguments},\n)"
    return prose.code(line)


def _docstring(text: str | None) -> str:
    text = re.sub(r"(?m)^(\w[\w ]*)\n-{3,}$", r"\n\1:\n", inspect.cleandoc(text or ""))
    return "".join(map(_paragraph, filter(str.strip, re.split(r"\n\s*\n", text))))


def _paragraph(text: str) -> str:
    text = text.strip("\n")
    if text.lstrip().startswith(">>>"):
        return prose.code(inspect.cleandoc(f"\n{text}"), "pycon")
    if text.startswith("  "):
        return prose.code(inspect.cleandoc(f"\n{text}"), "text")
    lead, *entries = _ENTRY.split(text)
    pairs = zip(entries[::2], entries[1::2], strict=True)
    terms = "".join(f"<dt><code>{term}</code></dt><dd>{_words(said)}</dd>" for term, said in pairs)
    return (f"<p>{_words(lead)}</p>" if lead else "") + (f"<dl>{terms}</dl>" if terms else "")


def _words(text: str) -> str:
    return re.sub(r"(`+)(.+?)\1", r"<code>\2</code>", escape(re.sub(r"::$", ":", text)), flags=re.S)
