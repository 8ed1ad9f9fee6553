"""What a notebook that stands alone carries: the top of fluidlib, and the packages that it imports.

A host has the `HOST` packages. Whatever else the library imports, such as Pint, is carried as its
Python source with its licence, so a notebook behaves the same there as in the course's install.
"""

import ast
import io
import lzma
import sys
import tarfile
from collections.abc import Iterator, Mapping
from functools import cache
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement

from fluidlib.teaching.course import for_students, material

# numpy, scipy, matplotlib and ipywidgets, with what they and a kernel always bring.
HOST = {"numpy", "scipy", "matplotlib", "mpl_toolkits", "PIL", "ipywidgets", "traitlets", "IPython"}
_COMMANDS = ("teaching", "_course", "__main__.py")
_NOT_RUN = {"tests", "testsuite", "data"}  # `fluids` keeps the sources of its fits in data/


@cache
def library() -> bytes:
    """The archive that every notebook carries: course/fluidlib, and the rest under packages/."""
    ours = {
        name: path.read_bytes()
        for name, path in for_students.package_files(material.PACKAGE).items()
        if name.partition("/")[0] not in _COMMANDS
    }
    files = {f"course/fluidlib/{name}": content for name, content in ours.items()}
    files["course/LICENSE"] = (material.course_folder() / "LICENSE").read_bytes()
    imported = {top for name in ours if name.endswith(".py") for top in _imports(ours[name])}
    for package in _packages(imported - HOST - sys.stdlib_module_names - {"fluidlib"}):
        files |= {f"packages/{name}": content for name, content in _files_of(package)}
    return archive(files)


def archive(files: Mapping[str, bytes]) -> bytes:
    """A .tar.xz, which is a fifth smaller than a zip. The same files give the same bytes."""
    with tarfile.open(fileobj=(tar := io.BytesIO()), mode="w") as writing:
        for name, content in sorted(files.items()):
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            writing.addfile(entry, io.BytesIO(content))
    return lzma.compress(tar.getvalue())


def _imports(source: bytes) -> Iterator[str]:
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield node.module.partition(".")[0]


def _packages(modules: set[str]) -> list[metadata.Distribution]:
    """The installed packages that hold `modules`, and those that they require."""
    homes = metadata.packages_distributions()
    wanted = [name for module in modules for name in homes.get(module, ())]
    found = {}
    while wanted:
        package = metadata.distribution(wanted.pop())
        if package.name not in found and package.name not in HOST:
            found[package.name] = package
            needs = map(Requirement, package.requires or ())
            wanted += (n.name for n in needs if not n.marker or n.marker.evaluate({"extra": ""}))
    return list(found.values())


def _files_of(package: metadata.Distribution) -> Iterator[tuple[str, bytes]]:
    for file in package.files or ():
        path = Path(str(file.locate()))
        if file.parts[0].endswith(".dist-info"):
            if file.name.upper().startswith(("LICEN", "COPYING", "AUTHORS", "NOTICE")):
                yield file.as_posix(), path.read_bytes()
            elif file.name == "METADATA":  # where a package looks up its own version
                yield file.as_posix(), path.read_bytes().partition(b"\n\n")[0]
        elif file.suffix in (".py", ".txt") and not {"..", *_NOT_RUN} & set(file.parts):
            content = path.read_bytes()
            yield file.as_posix(), _code_alone(content) if file.suffix == ".py" else content


def _code_alone(source: bytes) -> bytes:
    """Source less its comments and docstrings, which are most of `fluids`."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        match node:
            case ast.Expr(value=ast.Constant(value=str()) as docstring):
                docstring.value = ""
    return ast.unparse(tree).encode()
