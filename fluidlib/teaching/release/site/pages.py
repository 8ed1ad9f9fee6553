"""Which pages the site has, and the links and pictures between them."""

import hashlib
import mimetypes
import posixpath
import re
import tempfile
from base64 import b64decode
from pathlib import Path
from urllib.parse import quote, unquote, unquote_to_bytes, urlsplit

from bs4 import BeautifulSoup, Tag

from fluidlib.errors import CourseError
from fluidlib.teaching.course import material
from fluidlib.teaching.course.files import write_whole
from fluidlib.teaching.release.selection import Selection
from fluidlib.teaching.release.site import library, notebooks, problems, prose
from fluidlib.teaching.release.site.contents import Page, Site


def gather(selection: Selection) -> Site:
    """The pages of `selection`, the students' manual and the library. Nothing else is read."""
    site = Site(selection, notes=list(selection.notes))
    with tempfile.TemporaryDirectory() as folder:
        for place in selection.notebooks():
            write_whole(path := Path(folder, place), selection.files[place])
            name = place.removesuffix(".ipynb")
            if place.startswith("notebooks/"):
                site.pages.append(Page("Lessons", name, notebooks.lesson(path)))
            else:
                site.pages.append(Page("Assignments", name, notebooks.assignment(path)))
    problems.add_pages(site, selection.course)
    if selection.term.rows:
        html = prose.markdown(f"# Weeks and due dates\n\n{selection.term.table()}")
        site.pages.insert(0, Page("The term", "term", html))
    for name in material.STUDENT_PAGES:
        html = prose.markdown(_text(material.course_folder() / name))
        site.pages.append(Page("Guides", name.removesuffix(".md"), html))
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
    """Take in a data file or picture that students get, or say that there is none."""
    place = posixpath.normpath(posixpath.join(posixpath.dirname(page.name), path))
    if place in site.selection.files:
        site.files[place] = site.selection.files[place]
    return place in site.files


def _store(image: Tag, page: Page, site: Site) -> None:
    """Give a picture a file in the site. One from elsewhere becomes a link, to fetch nothing."""
    source, where = str(image.get("src", "")), page.name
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
