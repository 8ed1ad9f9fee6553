"""Finds what spoils a drawn picture: lettering that collides or is faint, and marks cut short."""

import copy
import itertools

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.lines import Line2D
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox
from scipy.ndimage import binary_dilation

LEAST_CONTRAST = 4.5  # WCAG 2.1, success criterion 1.4.3


def all_faults(picture):
    return [
        *label_faults(picture),
        *contrast_faults(picture),
        *mark_faults(picture),
        *key_faults(picture),
    ]


def _keys(figure):
    return [key for key in (*figure.legends, *(ax.get_legend() for ax in figure.axes)) if key]


def _lettering(picture):
    """The labels, titles and keys' entries."""
    figure = picture.figure
    texts = [text for ax in figure.axes for text in (*ax.texts, ax.title)]
    texts += [text for key in _keys(figure) for text in key.texts]
    return [text for text in texts if text.get_visible() and text.get_text().strip()]


def _scales(picture):
    """The names and numbers along the axes. They are slow to find, and never move."""
    if not hasattr(picture, "scales"):
        texts = []
        for axis in (a for ax in picture.figure.axes if ax.axison for a in (ax.xaxis, ax.yaxis)):
            texts += [axis.label, *(tick.label1 for tick in axis._update_ticks())]
        picture.scales = [text for text in texts if text.get_visible() and text.get_text().strip()]
    return picture.scales


def _box(text, picture):
    return Text.get_window_extent(text, picture.canvas.get_renderer())


def _holds(outer, inner):
    return outer.contains(inner.x0, inner.y0) and outer.contains(inner.x1, inner.y1)


def label_faults(picture):
    """Lettering that runs off the picture, or over other lettering."""
    page = picture.figure.bbox
    boxes = [
        (text.get_text(), _box(text, picture), text.get_rotation() % 90 == 0)
        for text in (*_lettering(picture), *_scales(picture))
    ]
    faults = [f"{name!r} runs off the picture" for name, box, _ in boxes if not _holds(page, box)]
    # A slanted label's box is mostly empty, and every box has a little air at its edges.
    upright = [(name, box.padded(-2)) for name, box, square in boxes if square]
    touching = [box.count_overlaps([other for _, other in upright]) > 1 for _, box in upright]
    pairs = itertools.combinations(itertools.compress(upright, touching), 2)
    return faults + [f"{a!r} overlaps {b!r}" for (a, one), (b, two) in pairs if one.overlaps(two)]


def contrast_faults(picture):
    """Lettering whose pixels are too like those next to them: faint, struck through or covered."""
    pixels, faults = np.asarray(picture.canvas.buffer_rgba()), []
    sheet = RendererAgg(*picture.canvas.get_width_height(), picture.figure.dpi)
    for text in _lettering(picture):
        left, bottom, right, top = _box(text, picture).padded(4).extents.round().astype(int)
        place = np.s_[max(len(pixels) - top, 0) : len(pixels) - bottom, max(left, 0) : right]
        ink = _ink(text, sheet, place)
        letters, beside = ink == 255, binary_dilation(ink > 0) & (ink == 0)
        if letters.any():
            light = luminance(pixels[place][letters]), luminance(pixels[place][beside])
            covered = np.mean(ratio(light[0], np.median(light[1])) < LEAST_CONTRAST)
            crowded = np.mean(ratio(np.median(light[0]), light[1]) < LEAST_CONTRAST)
            if max(covered, crowded) > 0.02:
                faults.append(f"{text.get_text()!r} has too little contrast")
    return faults


def _ink(text, sheet, place):
    """How much of each pixel the letters cover, from a drawing of them alone in black on white."""
    alone, pixels = copy.copy(text), np.asarray(sheet.buffer_rgba())
    alone.set(color="black", alpha=None, bbox=None)
    pixels[place] = 255
    alone.draw(sheet)
    return 255 - pixels[place][..., 0]


def luminance(pixels):
    shares = np.asarray(pixels)[..., :3] / 255
    linear = np.where(shares <= 0.04045, shares / 12.92, ((shares + 0.055) / 1.055) ** 2.4)
    return linear @ [0.2126, 0.7152, 0.0722]


def ratio(one, other):
    return (np.maximum(one, other) + 0.05) / (np.minimum(one, other) + 0.05)


def mark_faults(picture):
    """Markers and arrows that their axes cut or leave out, or that lie under a label."""
    artists = [artist for ax in picture.figure.axes for artist in ax.get_children()]
    arrows = [artist for artist in artists if hasattr(artist, "ends")]
    lines = [a for a in artists if isinstance(a, Line2D) and a.get_marker() not in ("None", "")]
    markers = {line: _markers(line) for line in lines}
    boxes = [box.padded(4) for found in markers.values() for _, box in found if box.width > 20]
    level = [text for text in _lettering(picture) if not text.get_rotation()]
    labels = [(text.get_text(), _box(text, picture).padded(-3)) for text in level]
    # A label inside a marker, such as a pump's letter, is that marker's own.
    labels = [(name, at) for name, at in labels if not any(_holds(box, at) for box in boxes)]
    faults = [f"a {a.color} arrow {fault}" for a in arrows for fault in _arrow_faults(a, labels)]
    for line, found in markers.items():
        faults += [f"a {line.get_color()} marker {f}" for f in _marker_faults(line, found, labels)]
    return faults


def _frame(artist):
    return artist.axes.bbox.padded(1)


def _centres(line):
    return line.get_transform().transform(line.get_xydata())


def _markers(line):
    """The outline and the box of each marker that is centred within its axes."""
    style, size = MarkerStyle(line.get_marker()), line.get_markersize() * line.figure.dpi / 72
    shape = style.get_path().transformed(style.get_transform() + Affine2D().scale(size))
    reach = np.array([shape.vertices.min(axis=0), shape.vertices.max(axis=0)])
    frame = _frame(line)
    return [
        (Path(shape.vertices + centre, shape.codes), Bbox(centre + reach))
        for centre in _centres(line)
        if frame.contains(*centre)
    ]


def _arrow_faults(arrow, labels):
    ends = arrow.get_transform().transform(arrow.ends)
    if np.hypot(*(ends[1] - ends[0])) > 1:
        if not _holds(_frame(arrow), Bbox(ends)):
            yield "is cut short"
        for name, label in labels:
            if Path(ends).intersects_bbox(label, filled=False):
                yield f"is under {name!r}"


def _marker_faults(line, markers, labels):
    # A scatter may run past its chart, as a curve may, and a close-up may leave out a symbol.
    is_a_reading = len(line.get_xydata()) == 1 and isinstance(line.get_marker(), str)
    if is_a_reading and not markers and np.isfinite(line.get_xydata()).all():
        yield "is outside its axes"
    if any(not _holds(line.axes.bbox, box) for _, box in markers) and _is_cut(line):
        yield "is clipped"
    for (name, label), (outline, box) in itertools.product(labels, markers):
        if box.overlaps(label) and outline.intersects_bbox(label):
            yield f"is under {name!r}"


def _is_cut(line):
    """True if a marker that is centred within its axes loses pixels to an edge."""
    width, height = line.figure.canvas.get_width_height()
    inside = [_frame(line).contains(*centre) for centre in _centres(line)]
    inks = []
    for is_free in (False, True):
        alone, sheet = copy.copy(line), RendererAgg(width, height, line.figure.dpi)
        alone.set(linestyle="", markevery=inside, clip_on=line.get_clip_on() and not is_free)
        alone.draw(sheet)
        inks.append(np.asarray(sheet.buffer_rgba())[..., 3] > 128)
    at_the_edge = inks[1][[0, -1]].any() or inks[1][:, [0, -1]].any()
    return at_the_edge or inks[0].sum() < inks[1].sum()


def key_faults(picture):
    """Two lines in one key that differ in nothing but colour."""
    faults = []
    for key in _keys(picture.figure):
        looks = [
            (text.get_text(), _form(line))
            for text, line in zip(key.texts, key.legend_handles, strict=True)
            if isinstance(line, Line2D)
        ]
        pairs = itertools.combinations(looks, 2)
        faults += [f"only colour tells {a!r} from {b!r}" for (a, x), (b, y) in pairs if x == y]
    return faults


def _form(line):
    is_hollow = line.get_markerfacecolor() in ("white", "none")
    return line._dash_pattern, line.get_linewidth(), str(line.get_marker()), is_hollow
