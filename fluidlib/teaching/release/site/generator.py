"""Sphinx and its Furo theme turn the pages into a site with navigation and search."""

import itertools
import re
import tempfile
from html import escape
from io import StringIO
from pathlib import Path
from typing import Any

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.parsers import Parser
from sphinx.util.docutils import docutils_namespace

from fluidlib.teaching.release.site.contents import Site
from fluidlib.teaching.release.site.pages import anchor

_TITLE = "Fluid mechanics and pipe hydraulics"
_WELCOME = """\
{title}
{rule}

The lessons and assignments of the course, to read without installing anything. To move the sliders
and check your answers, open it in JupyterLab, as :doc:`docs/students` explains.
"""
_LIGHT = {"brand-primary": "#005a8e", "brand-content": "#005a8e", "brand-visited": "#005a8e"}
_DARK = {"brand-primary": "#7cc4f0", "brand-content": "#7cc4f0", "brand-visited": "#7cc4f0"}
_SETTINGS = {
    "extensions": [__name__],
    "source_suffix": {".rst": "restructuredtext", ".page": "page"},
    "smartquotes": False,
    "html_theme": "furo",
    "html_static_path": [str(Path(__file__).with_name("static"))],
    "html_css_files": ["course.css"],
    "html_copy_source": False,
    "html_use_index": False,
    "html_show_copyright": False,
    "html_show_sphinx": False,
    "pygments_style": "a11y-high-contrast-light",
    "html_theme_options": {
        "top_of_page_buttons": [],
        "light_css_variables": {f"color-{name}": value for name, value in _LIGHT.items()},
        "dark_css_variables": {f"color-{name}": value for name, value in _DARK.items()},
    },
}


def generate(site: Site) -> dict[str, bytes]:
    """Every file of the finished site, by its place."""
    with tempfile.TemporaryDirectory() as temporary:
        source, built = Path(temporary, "source"), Path(temporary, "built")
        title = site.selection.term.title or _TITLE
        plain = re.sub(r"([^\w ])", r"\\\1", title).replace("_", r"\_")
        index = _WELCOME.format(title=plain, rule="=" * max(4, 2 * len(plain)))
        settings = {**_SETTINGS, "project": title, "html_title": escape(title)}
        for section, pages in itertools.groupby(site.pages, lambda page: page.section):
            index += f"\n.. toctree::\n   :caption: {section}\n   :maxdepth: 1\n\n"
            for page in pages:
                index += f"   {page.name}\n"
                (source / page.name).parent.mkdir(parents=True, exist_ok=True)
                (source / f"{page.name}.page").write_text(page.html, encoding="utf-8")
        (source / "index.rst").write_text(index, encoding="utf-8")
        warnings = StringIO()
        with docutils_namespace():
            folders = source, None, built, Path(temporary, "cache")
            Sphinx(*folders, "html", settings, status=None, warning=warnings).build()
        site.notes += re.sub(r"\x1b\[[\d;]*m", "", warnings.getvalue()).splitlines()
        files = {
            p.relative_to(built).as_posix(): p.read_bytes()
            for p in built.rglob("*.*")
            if p.is_file()
        }
    del files[".buildinfo"]
    return {**files, **site.files, ".nojekyll": b""}  # without which GitHub Pages drops _static/


class PageParser(Parser):
    """Reads a page's HTML. Its headings become Sphinx's sections, and the rest passes through."""

    supported = ("page",)

    def parse(self, inputstring: str, document: nodes.document) -> None:
        elements = list(BeautifulSoup(inputstring, "html.parser").children)
        levels = [_level(element) for element in elements]
        first = next((i for i, level in enumerate(levels) if level), None)
        title = Path(document["source"]).stem
        if first is not None and levels[first] == 1:
            title, _ = elements.pop(first).get_text(), levels.pop(first)
        trail = [(1, _section(title, document, document))]
        for element, level in zip(elements, levels, strict=True):
            if level:
                level = max(level, 2)  # a page has one title
                trail = [step for step in trail if step[0] < level]
                trail.append((level, _section(element.get_text(), trail[-1][1], document)))
            elif isinstance(element, Tag):
                trail[-1][1].append(nodes.raw("", str(element), format="html"))
            elif element.get_text().strip():
                trail[-1][1].append(nodes.Text(element.get_text()))


def _level(element: object) -> int:
    heading = re.fullmatch(r"h([1-6])", element.name) if isinstance(element, Tag) else None
    return int(heading[1]) if heading else 0


def _section(title: str, parent: nodes.Element, document: nodes.document) -> nodes.section:
    name = anchor(title) or "section"
    names = itertools.chain([name], (f"{name}-{number}" for number in itertools.count(2)))
    free = next(name for name in names if name not in document.ids)
    section = nodes.section("", nodes.title(text=title), ids=[free])
    document.ids[free] = section
    parent.append(section)
    return section


def _rank_captions(_: Sphinx, __: str, ___: str, context: dict[str, Any], ____: object) -> None:
    """Sphinx calls the captions of the contents headings, but omits the level that ARIA needs."""
    for part in {"body", "furo_navigation_tree"} & context.keys():
        context[part] = context[part].replace('role="heading">', 'role="heading" aria-level="2">')


def _colour_dark_code(app: Sphinx) -> None:
    """This setting is Furo's, and exists only once Sphinx has loaded the theme."""
    app.config.pygments_dark_style = "a11y-high-contrast-dark"


def setup(app: Sphinx) -> dict[str, bool]:
    """Sphinx calls this, as for any extension."""
    app.add_source_parser(PageParser)
    app.connect("builder-inited", _colour_dark_code, priority=100)  # before Furo reads it
    app.connect("html-page-context", _rank_captions, priority=900)  # after Furo's own
    return {"parallel_read_safe": True}
