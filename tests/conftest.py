import os
import shutil

import pytest
from hypothesis import settings

# Tests read what commands print as UTF-8, and Windows would write to a pipe in its code page.
os.environ["PYTHONIOENCODING"] = "utf-8"

settings.register_profile("seeded", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _own_ipython_folder(tmp_path_factory):
    """A student's numbers and units are kept there, and the tester's own must stay as they are."""
    os.environ["IPYTHONDIR"] = str(tmp_path_factory.mktemp("ipython"))


@pytest.fixture(scope="session")
def unavailable():
    """Skip a test that this machine cannot run. Under .ci/run that is a failure."""

    def give_up(reason):
        if os.environ.get("FLUIDLIB_SKIP_NOTHING"):
            pytest.fail(f"CI must run this test, but {reason}")
        pytest.skip(reason)

    return give_up


@pytest.fixture(scope="module")
def browser(unavailable):
    """Headless Chromium under Playwright."""
    from playwright.sync_api import sync_playwright

    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        unavailable("there is no chromium on PATH")
    quiet = ["background-networking", "component-update", "sync", "quic"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=chromium, args=["--no-first-run", *(f"--disable-{x}" for x in quiet)]
        )
