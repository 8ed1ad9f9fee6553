"""nbval compares text strictly and ignores pictures. Ours are inside HTML, so tell it of them."""

from fluidlib.teaching.release.outputs import EMBEDDED_PNG


def pytest_collectstart(collector):
    if hasattr(collector, "sanitize_patterns"):
        collector.sanitize_patterns[EMBEDDED_PNG.pattern] = "PICTURE"
