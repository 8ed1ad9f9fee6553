"""The rule for the colour of lettering: it keeps its hue, and stands out from what is behind it."""

import functools

import numpy as np

RGB = tuple[int, int, int]

_LEAST = 4.6  # WCAG 2.1 AA asks for 4.5. The rest is for the rounding of a saved picture's colours.


@functools.lru_cache(maxsize=1024)
def legible(colour: RGB, ground: RGB = (255, 255, 255)) -> RGB:
    """`colour`, darkened just enough to be read on `ground`, or lightened if that is dark."""
    extreme = max([(0, 0, 0), (255, 255, 255)], key=lambda end: _contrast(end, ground))
    for share in np.linspace(0, 1, 51):
        red, green, blue = (
            round(own + share * (end - own)) for own, end in zip(colour, extreme, strict=True)
        )
        if _contrast((red, green, blue), ground) >= _LEAST:
            break
    return red, green, blue


def _contrast(one: RGB, other: RGB) -> float:
    darker, lighter = sorted([_luminance(one), _luminance(other)])
    return (lighter + 0.05) / (darker + 0.05)


def _luminance(colour: RGB) -> float:
    shares = (value / 255 for value in colour)
    red, green, blue = (s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)
