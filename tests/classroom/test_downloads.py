import stat
import zipfile

import pytest

from fluidlib.errors import CourseError
from fluidlib.teaching.intake import downloads
from tests.classroom.helpers import write_folder, write_zip, zipped


@pytest.fixture
def read(tmp_path):
    (tmp_path / "scratch").mkdir()

    def read(source):
        files, refused = downloads.read_download(source, tmp_path / "scratch")
        return {str(file): file.path.read_bytes() for file in files}, dict(refused)

    return read


def link(name):
    member = zipfile.ZipInfo(name)
    member.external_attr = (stat.S_IFLNK | 0o777) << 16
    return member


@pytest.mark.parametrize("write", [write_zip, write_folder])
def test_nested_zips_are_opened_and_litter_is_dropped(tmp_path, read, write):
    litter = ["__MACOSX/a/._x.ipynb", ".DS_Store", "a/.ipynb_checkpoints/x.ipynb", "Thumbs.db"]
    inner = zipped({"work\\x.ipynb": "mine", **dict.fromkeys(litter, "")})
    source = write(tmp_path, {"a/b.ZIP": inner, **dict.fromkeys(litter, "")})
    assert read(source) == ({"a/b.ZIP/work/x.ipynb": b"mine"}, {})


def test_utf8_names_are_read_without_the_flag_that_says_so(tmp_path, read):
    path = tmp_path / "mac.zip"
    path.write_bytes(zipped({"ZoXX.ipynb": ""}).replace(b"XX", "ë".encode()))
    assert list(read(path)[0]) == ["Zoë.ipynb"]


@pytest.mark.parametrize("name", ["../x", "a/../../x", "/x", "..\\x", "C:\\x", link("x")])
def test_download_with_an_escaping_path_or_a_link_is_refused_unopened(tmp_path, read, name):
    with pytest.raises(CourseError, match="leads outside it|holds a link"):
        read(write_zip(tmp_path, {"good": "", name: "x"}))
    assert list((tmp_path / "scratch").iterdir()) == []


def test_links_in_a_folder_are_not_followed(tmp_path, read):
    (tmp_path / "private").mkdir()
    (tmp_path / "private" / "x.ipynb").write_text("a solution", encoding="utf-8")
    source = write_folder(tmp_path, {"good": "ok"})
    try:
        (source / "folder").symlink_to(tmp_path / "private", target_is_directory=True)
    except OSError:
        pytest.skip("this account may not make links")
    (source / "file.ipynb").symlink_to(tmp_path / "private" / "x.ipynb")
    files, refused = read(source)
    assert (files, set(refused)) == ({"good": b"ok"}, {"folder", "file.ipynb"})


@pytest.fixture
def small_limits(monkeypatch):
    for name, value in {"MAX_FILES": 20, "MAX_FILE_MB": 1, "MAX_TOTAL_MB": 2}.items():
        monkeypatch.setattr(downloads, name, value)


TOO_MANY = {str(number): "" for number in range(21)}
TOO_LARGE = dict.fromkeys("abc", bytes(900_000))


@pytest.mark.parametrize("write", [write_zip, write_folder])
@pytest.mark.parametrize(("files", "limit"), [(TOO_MANY, "20 files"), (TOO_LARGE, "2 MB")])
def test_download_past_a_limit_is_refused_unopened(
    tmp_path, read, small_limits, write, files, limit
):
    with pytest.raises(CourseError, match=limit):
        read(write(tmp_path, files))
    assert list((tmp_path / "scratch").iterdir()) == []


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (zipped(TOO_MANY), "20 files"),
        (zipped(TOO_LARGE), "2 MB"),
        (zipped({"big": bytes(1_000_001)}), "larger than 1 MB"),
        (zipped({"../x": ""}), "leads outside"),
        (zipped({link("x"): "/"}), "is a link"),
        (zipped({"2.zip": zipped({"3.zip": zipped({"4.zip": zipped({"x": ""})})})}), "3 zips deep"),
        (zipped({"x": "half of this is lost"})[:40], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_one_students_bad_zip_costs_only_that_zip(tmp_path, read, small_limits, content, reason):
    files, refused = read(write_zip(tmp_path, {"a.zip": content, "b.zip": zipped({"x": "ok"})}))
    ((name, why),) = refused.items()
    is_unopened = name.endswith(".zip")
    assert files.keys() == {"b.zip/x", *[name] * is_unopened} and files["b.zip/x"] == b"ok"
    assert name.startswith("a.zip") and reason in why
