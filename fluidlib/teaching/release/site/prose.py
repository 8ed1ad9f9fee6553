"""Markdown and code as HTML, the way JupyterLab shows them, but with formulas in MathML."""

import re
from html import escape

import nh3
from markdown_it import MarkdownIt
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import TextLexer, get_lexer_by_name
from pygments.util import ClassNotFound

from fluidlib.teaching.course.markup import formula

# As in JupyterLab, formulas are lifted out first, so a | or _ in one is not taken for markdown,
# and one inside <summary> is still found.
_PIECE = re.compile(
    r"(?P<ticks>`+)(?s:.+?)(?<!`)(?P=ticks)(?!`)|^~~~(?s:.+?)^~~~|\\{1,2}\$"
    r"|\$\$(?P<block>(?s:.+?))\$\$"
    r"|(?P<environment>\\begin\{(?P<name>[a-z]+\*?)\}(?s:.+?)\\end\{(?P=name)\})"
    r"|\$(?P<inline>(?:\\.|[^$\n\\]|\n(?!\s*\n))+)\$",
    re.MULTILINE,
)
_MARK = "\ue000{}\ue001"  # private-use characters, which no text has
_MARKS = re.compile(_MARK.format(r"(\d+)"))
_ATTRIBUTES = {**nh3.ALLOWED_ATTRIBUTES, "*": {"class", "id", "aria-hidden"}, "details": {"open"}}


def markdown(text: str) -> str:
    """HTML for a markdown cell or page."""
    formulas = []

    def lift(piece: re.Match[str]) -> str:
        if not (latex := piece["inline"] or piece["block"] or piece["environment"]):
            return piece[0]
        if piece["inline"]:
            formulas.append(_mathml(latex, "inline"))
        else:
            latex = re.sub(r"(?m)^\s*> ?", "", latex) if "\n>" in latex else latex  # in a quotation
            formulas.append(f'<span class="formula">{_mathml(latex, "block")}</span>')
        return _MARK.format(len(formulas) - 1)

    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    parser.add_render_rule(
        "fence", lambda _, tokens, i, *__: code(tokens[i].content, tokens[i].info)
    )
    html = cleaned(parser.render(_PIECE.sub(lift, text)))
    # A formula in a picture's description stays text.
    html = re.sub(
        r"<[^>]+>", lambda tag: _MARKS.sub(lambda m: _spoken(formulas[int(m[1])]), tag[0]), html
    )
    return _MARKS.sub(lambda mark: formulas[int(mark[1])], html)


def _mathml(latex: str, display: str) -> str:
    def as_text(words: re.Match[str]) -> str:  # the converter leaves a < in \text{} as it is
        return f"<mtext>{words[1].replace('<', '&lt;')}</mtext>"

    mathml = re.sub(r"<mtext>(.*?)</mtext>", as_text, formula(latex, display), flags=re.DOTALL)
    return re.sub(r"<mi>(?=[a-z]{2,}<)", '<mi class="function">', mathml)


def _spoken(mathml: str) -> str:
    return re.sub(r"<[^>]+>", "", mathml).replace('"', "&quot;")


def cleaned(html: str) -> str:
    """`html` without scripts, styles or frames, as JupyterLab shows an untrusted notebook."""
    schemes = {"http", "https", "mailto", "data", "attachment"}
    return nh3.clean(html, attributes=_ATTRIBUTES, url_schemes=schemes, link_rel=None)


def code(text: str, language: str = "python") -> str:
    """A block of highlighted code."""
    try:
        lexer = get_lexer_by_name(language.strip())
    except ClassNotFound:
        lexer = TextLexer()
    return highlight(text, lexer, HtmlFormatter())


def printed(text: str) -> str:
    """What a cell printed, less its terminal colours."""
    plain = re.sub(r"\x1b\[[0-9;]*[A-Za-z]", "", text).rstrip()
    return f'<pre class="printed">{escape(plain)}</pre>'
