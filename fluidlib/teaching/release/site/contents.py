"""A site's pages and files, before Sphinx sets them."""

from dataclasses import dataclass, field

from fluidlib.teaching.release.selection import Selection


@dataclass
class Page:
    """One page. `name` is its place in the site, less ``.html``."""

    section: str
    name: str
    html: str


@dataclass
class Site:
    """The pages in reading order, the other files by their place, and notes for its maker."""

    selection: Selection
    pages: list[Page] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
