"""A lesson or a released assignment as HTML. Nothing is run: a lesson shows its saved outputs."""

from collections.abc import Iterator
from html import escape
from pathlib import Path
from urllib.parse import quote

from nbformat import NotebookNode

from fluidlib.teaching.release.outputs import EMBEDDED_PICTURE, read
from fluidlib.teaching.release.site import prose

_PICTURES = ("image/png", "image/jpeg", "image/gif", "image/svg+xml")


def lesson(path: Path) -> str:
    """The text, the code and the saved outputs."""
    cells = read(path).cells
    return "\n".join(html for cell in cells for html in (_source(cell), *_outputs(cell)))


def assignment(path: Path) -> str:
    """The tasks and the blank answers. `select` has refused a notebook that holds any other."""
    return "\n".join(map(_source, read(path).cells))


def _source(cell: NotebookNode) -> str:
    if cell.cell_type == "code":
        return prose.code(cell.source) if cell.source.strip() else ""
    html = prose.markdown(cell.source) if cell.cell_type == "markdown" else ""
    for name, data in cell.get("attachments", {}).items():
        for spelling in (escape(name), quote(name)):
            html = html.replace(f'"attachment:{spelling}"', f'"{_address(data)}"')
    return html


def _outputs(cell: NotebookNode) -> Iterator[str]:
    for output in cell.get("outputs", []):
        data = output.get("data", {})
        if "text/html" in data:
            html = prose.cleaned(data["text/html"])
            if "alt" in output.metadata.get("image/png", {}):
                # One of our stills. Every web server knows its PNG, and some do not know WebP.
                html = _address(data).join(EMBEDDED_PICTURE.split(html, maxsplit=1))
            html = html.replace("Run the cell to ", "Run the cell in JupyterLab to ")
        elif address := _address(data):
            alt = output.metadata.get("image/png", {}).get("alt", "")
            html = f'<img alt="{escape(alt)}" src="{address}">'
        elif text := data.get("text/markdown") or data.get("text/latex"):
            html = prose.markdown(text)
        elif output.output_type == "error":
            html = prose.printed(f"{output.ename}: {output.evalue}")
        elif output.get("name") != "stderr":
            html = prose.printed(output.get("text") or data.get("text/plain", ""))
        else:
            continue
        yield f'<div class="output">{html}</div>'


def _address(data: NotebookNode) -> str:
    kind = next((kind for kind in _PICTURES if kind in data), None)
    if kind is None:
        return ""
    if data[kind].lstrip().startswith("<"):  # an output's SVG is text, and an attachment's base64
        return f"data:{kind},{quote(data[kind])}"
    return f"data:{kind};base64,{escape(''.join(data[kind].split()))}"
