import pytest


@pytest.fixture
def student(tmp_path_factory, monkeypatch):
    """Each test is a new student, and calling this makes another."""

    def another():
        monkeypatch.setenv("IPYTHONDIR", str(folder := tmp_path_factory.mktemp("student")))
        return folder

    another()
    return another
