"""Markdown as HTML that runs no script and fetches nothing, with its formulas in MathML."""

import html
import re
from collections.abc import Mapping
from functools import cache, lru_cache
from string import ascii_lowercase
from typing import Any
from urllib.parse import unquote

import nh3

from fluidlib.teaching.course.cell_outputs import is_base64
from fluidlib.teaching.course.cells import text_of

_LONGEST = 50_000
_BLOCK = '<div class="tex2jax_ignore mathjax_ignore">'
_PICTURE = r"image/(png|jpeg|gif|webp|svg\+xml)"
_TEXT_TAGS = (
    "a b blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img kbd li ol p pre "
    "s span strong sub summary sup table tbody td th thead tr u ul"
)
_MATH_TAGS = (
    "math menclose mfrac mi mn mo mover mpadded mphantom mroot mrow mspace msqrt mstyle msub "
    "msubsup msup mtable mtd mtext mtr munder munderover"
)
_MATH_ATTRIBUTES = (
    "accent columnalign display displaystyle fence form linethickness lspace mathvariant maxsize "
    "minsize movablelimits rspace stretchy width"
)
_ATTRIBUTES = {
    **{tag: set(_MATH_ATTRIBUTES.split()) for tag in _MATH_TAGS.split()},
    **{"a": {"href"}, "img": {"src", "alt", "width"}, "ol": {"start"}},
}
_MACROS = r"\\(\w*def|let|\w*newcommand|\w*newenvironment|DeclareMathOperator)"
# Without these, markdown has no way to carry HTML, a link or a picture.
_RISKY = re.compile(rf"[<\[]|&#|```|~~~|{_MACROS}|\\(href|url|unicode|class|style|cssId|require)")


def to_html(markdown: str, pictures: Mapping[str, str] | None = None) -> str:
    """Render markdown. `pictures` maps the addresses that it may use to data: addresses."""
    if markdown.startswith(_BLOCK):  # rendered already, by `harmless`
        return _cleaned(markdown, {})
    return _rendered(markdown, pictures)


def harmless(markdown: str, pictures: Mapping[str, str] | None = None) -> str:
    """A student's markdown in a form that is safe under any renderer, Formgrader's included.

    Plain prose and formulas stay as typed. Anything else becomes one line of cleaned HTML.
    """
    if not _RISKY.search(markdown) and len(markdown) <= _LONGEST:
        return markdown
    return _block(_rendered(markdown, pictures))


def verbatim(text: str) -> str:
    """Markdown that shows `text` exactly."""
    return _block(f"<pre>{html.escape(text[:_LONGEST])}</pre>")


def listed(remarks: list[str]) -> str:
    """Markdown for the grader's notes, which may quote a student."""
    items = "".join(f"<li>{html.escape(remark)}</li>" for remark in remarks)
    return _block(f"<strong>Notes from grading</strong><ul>{items}</ul>")


def quoted(passages: list[tuple[str, str, list[str]]]) -> str:
    """Markdown for parts of an answer: where each was, its text and its pictures."""
    parts = []
    for place, text, pictures in passages:
        parts.append(f"<p><em>{html.escape(place)}</em></p>")
        parts += [f"<pre>{html.escape(without_data(text))}</pre>"] if text else []
        alt = html.escape(f"A picture. {place}")
        parts += (f'<p><img alt="{alt}" src="{html.escape(each)}"></p>' for each in pictures)
    return _block(_cleaned("".join(parts), {}))


def joined(*texts: str) -> str:
    """Markdown that shows each of `texts`, which are `harmless` already."""
    return _block("".join(map(to_html, texts)))


def without_data(markdown: str) -> str:
    """Text less the pictures that some editors write into it."""
    return re.sub(r"data:image/[\w+]+;base64,[A-Za-z0-9+/=]+", "picture", markdown)


def attached_pictures(attachments: object) -> dict[str, str]:
    """The pictures pasted into a cell, as `to_html` takes them."""
    found = {}
    for name, bundle in attachments.items() if isinstance(attachments, dict) else ():
        for mime, data in bundle.items() if isinstance(bundle, dict) else ():
            if re.fullmatch(_PICTURE, mime) and is_base64(text := text_of(data)):
                found[f"attachment:{unquote(name)}"] = f"data:{mime};base64,{''.join(text.split())}"
    return found


def _block(safe_html: str) -> str:
    """A markdown renderer passes on an HTML block untouched as far as the first blank line."""
    return _BLOCK + re.sub(r"[\n\r]", "&#10;", safe_html) + "</div>"


def _rendered(markdown: str, pictures: Mapping[str, str] | None) -> str:
    pairs = tuple((pictures or {}).items())
    is_large = len(markdown) + sum(len(picture) for _, picture in pairs) > 4 * _LONGEST
    return (_render.__wrapped__ if is_large else _render)(markdown, pairs)


@lru_cache(maxsize=64)  # most cells are the handout's, and the same for the whole class
def _render(markdown: str, pictures: tuple[tuple[str, str], ...]) -> str:
    if len(without_data(markdown)) > _LONGEST:
        return f"<pre>{html.escape(markdown[:_LONGEST])}\n... text truncated ...</pre>"
    return _cleaned(_parser().render(markdown), dict(pictures))


def _cleaned(rendered: str, pictures: dict[str, str]) -> str:
    # Each is used once, or a short cell could repeat a large one without end.
    unused = {unquote(address): picture for address, picture in pictures.items()}

    def vet(_: str, attribute: str, value: str) -> str | None:
        if attribute == "href":
            return value if re.match(r"https?://|mailto:", value) else None
        if attribute == "src":
            is_inline = re.match(rf"data:{_PICTURE};base64,", value)
            return value if is_inline else unused.pop(unquote(value), None)
        return value if value.strip() or attribute != "alt" else "A picture with no description"

    return nh3.clean(
        re.sub(r"(?i)<img\b([^<>]*?)/?>", r'<img\1 alt="">', rendered),  # an earlier alt wins
        tags={*_TEXT_TAGS.split(), *_MATH_TAGS.split()},
        attributes=_ATTRIBUTES,
        attribute_filter=vet,
        set_tag_attribute_values={"img": {"style": "max-width:100%"}},
        url_schemes={
            "http",
            "https",
            "mailto",
            "data",
            "attachment",
            "file",
            *ascii_lowercase,
        },  # C:
    )


@cache
def _parser() -> Any:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.amsmath import amsmath_plugin
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    return (
        MarkdownIt("commonmark")
        .enable(["table", "strikethrough"])
        .use(dollarmath_plugin, double_inline=True, allow_labels=False, renderer=_dollars)
        .use(amsmath_plugin, renderer=lambda latex: formula(latex, "block"))
    )


def _dollars(latex: str, options: dict[str, Any]) -> str:
    return formula(latex, "block" if options["display_mode"] else "inline")


def formula(latex: str, display: str) -> str:
    """LaTeX as MathML, which a screen reader speaks. `display` is "inline" or "block"."""
    from latex2mathml.converter import convert

    if len(latex) <= 2000 and not re.search(_MACROS, latex):  # macros can expand without end
        known = re.sub(r"\\(begin|end)\{aligned\}", r"\\\1{align*}", latex)
        try:
            return convert(known, display=display)
        except Exception:  # the converter raises many kinds, and the source is readable enough
            pass
    return f"<code>{html.escape(latex)}</code>"
