"""nbval compares text strictly and ignores pictures. Ours are in HTML too, so tell it of them."""

from fluidlib.teaching.release.outputs import EMBEDDED_PICTURE


def pytest_collectstart(collector):
    if hasattr(collector, "sanitize_patterns"):
        collector.sanitize_patterns[EMBEDDED_PICTURE.pattern] = "PICTURE"
