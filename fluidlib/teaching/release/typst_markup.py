"""Text, markdown, HTML and pictures as Typst markup. Nothing in them is ever Typst code."""

import base64
import hashlib
import io
import re
from collections.abc import Callable, Mapping
from urllib.parse import unquote, unquote_to_bytes

from bs4 import BeautifulSoup, NavigableString, PageElement, Tag
from markdown_it import MarkdownIt
from PIL import Image

from fluidlib.errors import CourseError
from fluidlib.teaching.release.site import prose
from fluidlib.teaching.release.typst_formulas import formula

Rules = Mapping[str, Callable[[Tag], str]]

DISPLAYED = "\ue0001"  # how a displayed formula starts, among the words of a tree
PARAGRAPH_BREAK = "\ue007"
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ue000-\ue007]")
_MARK = "\ue005{}\ue006"
_MARKS = re.compile(_MARK.format("([^\ue006]*)"))
_FORMULA = re.compile("\ue000([01])([0-9a-f]*)\ue001")
_WRAPPERS = {
    **dict.fromkeys(("b", "strong", "dt", "summary"), "strong"),
    **dict.fromkeys(("i", "em", "cite", "var"), "emph"),
    **dict.fromkeys(("s", "del", "strike"), "strike"),
    **{"u": "underline", "sub": "sub", "sup": "super", "mark": "highlight"},
    **{"blockquote": "quote(block: true)", "center": "align(center)"},
    **{f"h{level}": f"heading(level: {level})" for level in range(1, 7)},
}
_PARAGRAPHS = {"p", "div", "details", "summary", "dt", "dd", "figure", "figcaption"}


def text(words: object) -> str:
    """Markup that shows `words` as they are, in one paragraph."""
    return re.sub(r"[\"']", r"\\\g<0>", _escaped(str(words)))


def string(words: object) -> str:
    """A Typst string, for use in code: ``f"#set document(title: {string(title)})"``."""
    plain = re.sub(r'[\\"]', r"\\\g<0>", _UNPRINTABLE.sub("", str(words)))
    return '"' + plain.replace("\n", "\\n") + '"'


def picture(content: bytes, description: str = "", width: str = "auto") -> str:
    """Markup for a picture: SVG, or any that Pillow reads. `width` is Typst's, such as "60%"."""
    if not content.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<"):
        try:
            with Image.open(io.BytesIO(content)) as opened:
                opened.verify()
            if opened.format not in ("PNG", "JPEG", "GIF"):
                Image.open(io.BytesIO(content)).convert("RGBA").save(png := io.BytesIO(), "PNG")
                content = png.getvalue()
        except (OSError, SyntaxError) as error:
            raise CourseError(f"The picture {description[:60]!r} is damaged.") from error
    mark = _MARK.format(base64.b64encode(content).decode())
    return f"#image({mark}, alt: {string(description)}, width: {width});"


def with_pictures(source: str) -> tuple[str, dict[str, bytes]]:
    """`source` with a file's name for each picture, and those files."""
    files = {}

    def name(mark: re.Match[str]) -> str:
        digest = hashlib.sha256(mark[1].encode()).hexdigest()[:16]
        files[digest] = base64.b64decode(mark[1])
        return string(digest)

    return _MARKS.sub(name, source), files


def from_markdown(markdown: str) -> str:
    """Markup for markdown as JupyterLab reads it, with HTML and formulas between dollars."""
    return convert(parse(as_html(markdown))).strip()


def from_html(html: str) -> str:
    """Markup for HTML, in which a dollar is a dollar."""
    return convert(parse(_UNPRINTABLE.sub("", html))).strip()


def as_html(markdown: str) -> str:
    """HTML in which each formula is a mark, which only `convert` reads."""

    def lift(piece: re.Match[str]) -> str:
        if not (tex := piece["inline"] or piece["block"] or piece["environment"]):
            return piece[0]
        tex = re.sub(r"(?m)^\s*> ?", "", tex) if "\n>" in tex else tex  # in a quotation
        return f"\ue000{not piece['inline']:d}{tex.encode().hex()}\ue001"

    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    return parser.render(prose._PIECE.sub(lift, _UNPRINTABLE.sub("", markdown)))


def parse(html: str) -> BeautifulSoup:
    """The tree of `html`, less its scripts and styles."""
    return BeautifulSoup(prose.cleaned(html), "html.parser")


def plain(words: str) -> str:
    """Words from the tree, with each formula as its TeX."""
    return _FORMULA.sub(lambda mark: bytes.fromhex(mark[2]).decode(errors="replace"), words)


def convert(node: PageElement, rules: Rules | None = None) -> str:
    """Markup for a part of the tree. `rules` sets the tags that it names in the caller's way."""
    if not isinstance(node, Tag):
        return _words(node) if type(node) is NavigableString else ""
    if rules and node.name in rules:
        return rules[node.name](node)
    if node.name in ("ul", "ol"):
        return _list(node, rules)
    if node.name == "table":
        return _table(node, rules)
    if node.name in _LEAVES:
        return _LEAVES[node.name](node)
    body = inside(node, rules)
    if node.name in _WRAPPERS:
        body = f"#{_WRAPPERS[node.name]}[{body}];"
    elif node.name == "a" and re.match(r"https?://|mailto:", address := str(node.get("href"))):
        body = f"#link({string(address)})[{body}];"
    return f"\n\n{body}\n\n" if node.name in _PARAGRAPHS else body


def inside(tag: Tag, rules: Rules | None = None) -> str:
    """Markup for what `tag` holds."""
    return "".join(convert(child, rules) for child in tag.children)


def picture_of(tag: Tag, width: str = "auto") -> str:
    """Markup for an <img> that holds its picture. Any other is shown by its description."""
    description = plain(str(tag.get("alt", "")))
    if str(tag.get("src")).startswith("data:image/"):
        return picture(content_of(tag), description, width)
    return "#emph[{}];".format(text(f"[Picture: {description or tag.get('src')}]"))


def content_of(image: Tag) -> bytes:
    """The picture that an <img> holds, or nothing if that cannot be decoded."""
    kind, _, held = str(image.get("src")).partition(",")
    try:
        return base64.b64decode(unquote(held)) if "base64" in kind else unquote_to_bytes(held)
    except ValueError:
        return b""


def _escaped(words: str) -> str:
    """Every sign that Typst reads, but for quotation marks, which it only curls."""
    one_line = re.sub(r"[ \t\r\n\x85\u2028\u2029]+", " ", words)
    return re.sub(r"[!#-&(-/:-@\[-`{-~]", r"\\\g<0>", _UNPRINTABLE.sub("", one_line))


def _words(words: str) -> str:
    if PARAGRAPH_BREAK in words:
        return "\n\n".join(map(_words, words.split(PARAGRAPH_BREAK)))
    pieces = _FORMULA.split(words)
    written = [_escaped(pieces[0])]
    for display, tex, after in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        written += [formula(bytes.fromhex(tex).decode(), display == "1"), _escaped(after)]
    return "".join(written)


def _list(tag: Tag, rules: Rules | None) -> str:
    items = tag.find_all("li", recursive=False)
    bodies = "".join(f"[{inside(item, rules).strip()}], " for item in items)
    start = str(tag.get("start", ""))
    kind = (
        f"enum(start: {int(start) if start.isdecimal() else 1}, " if tag.name == "ol" else "list("
    )
    return f"\n\n#{kind}tight: false, {bodies});\n\n"


def _table(tag: Tag, rules: Rules | None) -> str:
    rows = [row for row in tag.find_all("tr") if row.find_parent("table") is tag]
    cells = [row.find_all(["th", "td"], recursive=False) for row in rows]

    def span(cell: Tag, way: str) -> int:
        return max(1, int(given)) if (given := str(cell.get(way))).isdecimal() else 1

    def written(cell: Tag) -> str:
        body = inside(cell, rules).strip()
        body = f"#strong[{body}]" if cell.name == "th" else body
        spans = f"colspan: {span(cell, 'colspan')}, rowspan: {span(cell, 'rowspan')}"
        return f"table.cell({spans})[{body}], "

    widths = [sum(span(cell, "colspan") for cell in row) for row in cells]
    columns = max([1, *widths])
    lines = [
        "".join(map(written, row)) + "[], " * (columns - width) * (not tag.find(rowspan=True))
        for row, width in zip(cells, widths, strict=True)
    ]
    if tag.thead and lines:
        lines[0] = f"table.header({lines[0]}), "
    return f"\n\n#table(columns: {columns}, {''.join(lines)});\n\n"


def _block_of_code(tag: Tag) -> str:
    code = plain(tag.get_text()).rstrip("\n")
    named = tag.code.get_attribute_list("class")[:1] if tag.code else []
    language = "".join(filter(None, named)).removeprefix("language-")
    return f"\n\n#raw({string(code)}, block: true, lang: {string(language or 'txt')});\n\n"


_LEAVES: Rules = {
    "br": lambda _: "#linebreak();",
    "hr": lambda _: "\n\n#line(length: 100%, stroke: 0.5pt);\n\n",
    "img": picture_of,
    "pre": _block_of_code,
    **dict.fromkeys(("code", "kbd", "tt"), lambda tag: f"#raw({string(plain(tag.get_text()))});"),
}
