import io

import pytest
from PIL import Image
from pypdf import PdfReader

from fluidlib.errors import CourseError
from fluidlib.teaching.release import typesetting
from fluidlib.teaching.release.typesetting import from_html, from_markdown, text, to_pdf

AWKWARD = [
    '#read("main.typ") #import "@preview/x:1.0.0" ] *a* _b_ `c` $d$ <e> @f // g /* h \\ ~ -- ...',
    "= 1. + - / term: https://example.org it's",
    "1. first",
]


def words(source, **options):
    pages = PdfReader(io.BytesIO(to_pdf(source, **options))).pages
    return "".join("".join(page.extract_text().split()) for page in pages)


def image(kind):
    Image.new("RGB", (30, 20), "red").save(stored := io.BytesIO(), kind)
    return stored.getvalue()


@pytest.mark.parametrize("typed", AWKWARD)
def test_users_text_is_printed_as_typed(typed):
    assert words(text(typed)) == typed.replace(" ", "")
    assert words(f"#{typesetting.string(typed)}") == typed.replace(" ", "")
    assert words(from_markdown(f"```\n{typed}\n```")) == typed.replace(" ", "")


def test_markdown_loses_its_signs_and_keeps_its_words():
    markdown = "## Head\n\n**a**(b) *c*.d\n\n3. e\n4. f\n\n| g | h |\n|-|-|\n| $|1|$ | #i |"
    assert words(from_markdown(markdown)) == "Heada(b)c.d3.e4.fgh|1|#i"


def test_html_keeps_its_dollars_and_loses_its_scripts():
    assert words(from_html("<p>$5 or $6<script>x</script> &lt;b&gt;</p>")) == "$5or$6<b>"


def test_a_formula_is_set_with_its_macros_and_its_number():
    markdown = r"$\newcommand{\density}{\rho}$ $$\density = 1{,}000 \tag{4}$$"
    assert words(from_markdown(markdown)) == "\N{MATHEMATICAL ITALIC SMALL RHO}=1,000(4)"


def test_words_in_a_formula_are_not_code():
    assert words(from_markdown(r'$\text{" #read("x") "}$')) == '"#read("x")"'


def test_a_faulty_formula_is_named_and_the_old_file_stays(tmp_path):
    (path := tmp_path / "old.pdf").write_bytes(b"old")
    with pytest.raises(CourseError, match=r"\\fraq\{1\}"):
        typesetting.write_pdf(path, from_markdown(r"$\fraq{1}$"))
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]
    warnings = []
    assert words(from_markdown(r"$\fraq{1}$"), warn=warnings.append) == r"$\fraq{1}$"
    assert len(warnings) == 1


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "BMP"])
def test_pictures_come_as_bytes_or_as_files(kind):
    source = typesetting.picture(image(kind), 'a "b"') + '#pagebreak() #image("in/a.png")'
    pages = PdfReader(io.BytesIO(to_pdf(source, {"in/a.png": image("PNG")}))).pages
    assert [page.images[0].image.size for page in pages] == [(30, 20)] * 2


def test_a_damaged_picture_is_named():
    with pytest.raises(CourseError, match="'A weir' is damaged"):
        typesetting.picture(image("PNG")[:40], "A weir")


def test_no_package_is_fetched_and_no_outside_file_is_used(monkeypatch):
    with pytest.raises(CourseError, match="outside"):
        to_pdf("", {"../a.png": b""})
    with pytest.raises(CourseError, match="could not be set"):
        to_pdf('#read("../a.txt")')
    monkeypatch.delattr("typst.Compiler")  # so that a broken guard reaches no network either
    with pytest.raises(CourseError, match="network"):
        to_pdf('#import "@preview/cetz:0.3.0"')


def test_the_same_source_gives_the_same_bytes():
    assert to_pdf(from_markdown("$a^2$")) == to_pdf(from_markdown("$a^2$"))


def test_without_the_typesetter_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setattr(typesetting, "find_spec", lambda _: None)
    with pytest.raises(CourseError, match=r"typst and pypandoc_binary.*\[print\]"):
        to_pdf("a")


def places(markdown):
    """Where each run of letters starts on the page, as (x, y)."""
    found = []
    page = PdfReader(io.BytesIO(to_pdf(from_markdown(markdown)))).pages[0]
    page.extract_text(visitor_text=lambda run, at, *_: run.strip() and found.append(at[4:]))
    return found


@pytest.mark.parametrize("space", [r"\;", r"\:", r"\hspace{0.5em}", r"\!"])
def test_a_space_in_a_formula_is_neither_lost_nor_overdrawn(space):
    close, apart = (places(rf"$\cos\theta{each} t$ **end**")[-1][0] for each in ("", space))
    assert apart == close if space == r"\!" else apart > close + 2


def test_tex_that_jupyterlab_shows_is_set():
    markdown = r"${\rm Re}$ \begin{equation}1|2|\label{a}\end{equation} $\boxed{3}\text{|}$"
    assert words(from_markdown(markdown)) == "Re1|2|3|"
