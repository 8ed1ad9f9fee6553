"""Which pages the site has, and the links and pictures between them."""

import hashlib
import mimetypes
import posixpath
import re
from base64 import b64decode
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote, unquote, unquote_to_bytes, urlsplit

from bs4 import BeautifulSoup, Tag

from fluidlib.errors import CourseError
from fluidlib.teaching.course.material import STUDENT_PAGES
from fluidlib.teaching.release.site import library, notebooks, prose

_DATA_FILES = {".csv", ".tsv", ".xlsx", ".inp", ".png", ".jpg", ".jpeg", ".gif", ".svg"}


@dataclass
class Page:
    """One page. `name` is its place in the site, less ``.html``, and `source` its file."""

    section: str
    name: str
    html: str
    source: Path | None = None


@dataclass
class Site:
    """The pages in reading order, the other files by their place, and notes for its maker."""

    pages: list[Page]
    files: dict[str, bytes] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def gather(course: Path, released: Path, masters: Path | None = None) -> Site:
    """The lessons and manual in `course`, the assignments in `released`, and the library.

    Only these are read, so a solution cannot slip in by being forgotten. Of `masters` nothing is
    shown: they serve to notice an edit that has not been released.
    """
    site = Site([])
    for path in _visible(course, "notebooks/*.ipynb"):
        site.pages.append(Page("Lessons", f"notebooks/{path.stem}", notebooks.lesson(path), path))
    for path in _visible(released, "*/*.ipynb"):
        inside = path.relative_to(released)
        name = f"exercises/{inside.with_suffix('').as_posix()}"
        site.pages.append(Page("Assignments", name, notebooks.assignment(path), path))
    for master in _visible(masters, "*/*.ipynb") if masters else []:
        copy = released / master.parent.name / master.name
        if not copy.is_file() or notebooks.lags(copy, master):
            site.notes.append(
                f"Your edits to {master.parent.name} are not released, so the site lacks them. "
                f"Run `fluidlib build {master.parent.name}` first."
            )
    for path in (course / name for name in STUDENT_PAGES):
        html = prose.markdown(_text(path))
        site.pages.append(Page("Guides", f"docs/{path.stem}", html, path))
    for module in library.modules():
        site.pages.append(Page("Library", f"library/{module.__name__}", library.reference(module)))

    names = {page.name for page in site.pages}
    for page in site.pages:
        soup = BeautifulSoup(page.html, "html.parser")
        for link in soup.select("a[href]"):
            _relink(link, page, site, names)
        for image in soup.select("img"):
            _store(image, page, site)
        _open_to_the_keyboard(soup)
        page.html = str(soup)
    return site


def _visible(folder: Path, pattern: str) -> list[Path]:
    found = sorted(folder.glob(pattern))
    return [p for p in found if not any(part[0] in "._" for part in p.relative_to(folder).parts)]


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise CourseError(f"{path} is not in UTF-8. Save it again in that encoding.") from None


def anchor(heading: str) -> str:
    """A heading's id, from its text or from JupyterLab's or GitHub's link to it."""
    return re.sub(r"[^\w-]", "", "-".join(heading.lower().split()))


def _relink(link: Tag, page: Page, site: Site, names: set[str]) -> None:
    """Point a link at the site's own page or file. One to anything else becomes plain text."""
    address = urlsplit(str(link["href"]))
    if address.scheme in ("http", "https", "mailto"):
        return
    path, fragment = unquote(address.path), anchor(unquote(address.fragment))
    stem = posixpath.splitext(path)[0]
    if not path or posixpath.normpath(posixpath.join(posixpath.dirname(page.name), stem)) in names:
        link["href"] = quote(stem and f"{stem}.html") + (fragment and f"#{fragment}")
    elif not _copy(path, page, site):
        link.unwrap()


def _copy(path: str, page: Page, site: Site) -> bool:
    """Take in a data file or picture from the page's own folder, or say that there is none."""
    if page.source is None:
        return False
    folder = page.source.parent.resolve()
    file = (folder / path).resolve()
    if not (file.is_relative_to(folder) and file.suffix.lower() in _DATA_FILES and file.is_file()):
        return False
    place = posixpath.join(posixpath.dirname(page.name), file.relative_to(folder).as_posix())
    site.files[place] = file.read_bytes()
    return True


def _store(image: Tag, page: Page, site: Site) -> None:
    """Give a picture a file in the site. One from elsewhere becomes a link, to fetch nothing."""
    source, where = str(image.get("src", "")), page.source or page.name
    if not str(image.get("alt", "")).strip():
        image["alt"] = "A figure with no description."
        if (note := f"{where} has a figure with no description.") not in site.notes:
            site.notes.append(note)
    if inline := re.fullmatch(r"data:(image/[\w+]+)(;base64)?,(.*)", source, re.DOTALL):
        try:
            content = b64decode(inline[3]) if inline[2] else unquote_to_bytes(inline[3])
        except ValueError:
            raise CourseError(f"{where} has a damaged picture. Run its cell again.") from None
        digest = hashlib.sha256(content).hexdigest()[:16]
        place = f"pictures/{digest}{mimetypes.guess_extension(inline[1]) or ''}"
        site.files[place] = content
        image["src"] = "../" * page.name.count("/") + place
    elif not _copy(unquote(source), page, site):
        image.string = f"Picture: {image['alt']}"
        is_remote = source.startswith(("http://", "https://"))
        image.name, image.attrs = ("a", {"href": source}) if is_remote else ("em", {})
        site.notes.append(f"{where} shows {source[:80]}, which is not in its folder.")


def _open_to_the_keyboard(soup: BeautifulSoup) -> None:
    """On a phone these scroll sideways, and a keyboard can scroll only what it can reach."""
    for table in soup.select("table"):
        table.wrap(soup.new_tag("div", attrs={"class": "wide"}))
    for box in soup.select("pre, .wide, .formula"):
        box["tabindex"] = "0"
