"""What holds for tests, doctests and notebooks alike: `--quick`, and how nbval compares."""

from collections import defaultdict

from fluidlib.teaching.release.outputs import EMBEDDED_PICTURE

# In these folders most files start kernels, servers or builds, so `--quick` keeps only those named.
QUICK = {
    "notebooks": [],
    "solutions": ["ps01_kinematics"],
    "tests/authoring": [],
    "tests/classroom": ["collect", "downloads", "platforms", "roster", "times", "uploads"],
    "tests/compatibility": ["names"],
    "tests/course": ["design_project", "sketches"],
    "tests/grading": ["found_work"],
    "tests/project": ["docs", "imports"],
    "tests/release": ["exams", "plan", "typesetting"],
    "tests/site": ["pages"],
}


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="a part of every package's tests")


def pytest_ignore_collect(collection_path, config):
    if config.getoption("quick") and collection_path.parent.is_relative_to(config.rootpath):
        kept = QUICK.get(collection_path.parent.relative_to(config.rootpath).as_posix())
        if kept is not None and collection_path.stem.removeprefix("test_") not in kept:
            return True
    return None


def pytest_collection_modifyitems(config, items):
    """`--quick` keeps a parametrised test's first and last case, and starts no browser."""
    if config.getoption("quick"):
        cases = defaultdict(list)
        for item in items:
            if "browser" not in getattr(item, "fixturenames", ()):
                cases[item.nodeid.partition("[")[0]].append(item)
        kept = {item for each in cases.values() for item in (each[0], each[-1])}
        config.hook.pytest_deselected(items=[item for item in items if item not in kept])
        items[:] = [item for item in items if item in kept]


def pytest_collectstart(collector):
    """nbval compares text strictly and ignores pictures. Ours are in HTML too, so tell it."""
    if hasattr(collector, "sanitize_patterns"):
        collector.sanitize_patterns[EMBEDDED_PICTURE.pattern] = "PICTURE"
