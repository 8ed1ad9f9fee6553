"""Labels and dots keep themselves legible, and the checks on every lesson can tell when not."""

from io import BytesIO

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from PIL import Image

from fluidlib.explore.meters import orifice_against_venturi
from fluidlib.explore.networks import town_map
from fluidlib.figures import palette, parts
from fluidlib.figures.contrast import legible
from fluidlib.figures.picture import Picture, chart
from fluidlib.figures.scene import Stage
from tests.course.layout import all_faults, luminance, ratio

COLOURS = sorted({*palette.SERIES, palette.ELEVATION, palette.INK, palette.MUTED})
GROUNDS = ["white", palette.WATER, palette.SOLID, palette.MACHINE, palette.LOSS, palette.INK]


def faults(draw):
    picture = Picture(2)
    draw(chart(picture.axes(), "x", "y", (0, 1), (0, 1)))
    picture.canvas.draw()
    return all_faults(picture)


def rgb(colour):
    return tuple(round(255 * share) for share in to_rgb(colour))


def test_the_ratio_is_wcags():
    white, grey, black = luminance([rgb("white"), rgb("#777777"), rgb("black")])
    assert (ratio(black, white), ratio(white, grey)) == pytest.approx((21, 4.48), abs=0.005)


def test_any_colour_is_made_legible_on_any_ground():
    for colour, ground in np.random.default_rng(0).integers(0, 256, (300, 2, 3)).tolist():
        assert ratio(*luminance([legible(tuple(colour), tuple(ground)), ground])) >= 4.5


def test_a_legible_colour_is_left_alone_and_a_faint_one_keeps_its_hue():
    assert legible(rgb(palette.FLOW)) == rgb(palette.FLOW)
    red, green, blue = legible(rgb(palette.MACHINE))
    assert (green / red, blue) == pytest.approx((0x9F / 0xE6, 0), abs=0.01)


@pytest.mark.parametrize("ground", GROUNDS)
@pytest.mark.parametrize("style", [{}, {"rotation": 90}])
def test_a_label_is_legible_on_any_ground_and_across_a_line(ground, style):
    def draw(ax):
        parts.box(ax, (0, 1), (0, 1), ground)
        parts.line(ax, [0, 1], [0.5, 0.5], palette.FLOW)
        for place, colour in enumerate(COLOURS):
            parts.label(ax, (0.06 + 0.11 * place, 0.5), "head", color=colour, **style)

    assert not faults(draw)


@pytest.mark.parametrize("make", [orifice_against_venturi, town_map])
def test_a_saved_still_keeps_the_contrast_of_its_labels(make):
    explorer = make()
    saved = Image.open(BytesIO(explorer._repr_mimebundle_()[0]["image/png"]))
    picture = explorer.stage.picture
    np.asarray(picture.canvas.buffer_rgba())[..., :3] = saved.convert("RGB")
    assert not all_faults(picture)


def test_a_label_is_darkened_in_a_vector_file_too():
    picture, file = Picture(2), BytesIO()
    parts.label(picture.axes(), (0.5, 0.5), "pump", color=palette.MACHINE)
    picture.figure.savefig(file, format="svg")
    assert b"pump" in file.getvalue() and palette.MACHINE.encode() not in file.getvalue()


@pytest.mark.parametrize("at", [(-3, 0.5), (-0.03, -0.15), (1, 1.05), (0.5, 9)])
def test_a_label_may_hang_over_the_edge_of_the_picture(at):
    def draw(ax):
        parts.label(ax, at, "a long way out", in_layout=False)

    assert "'a long way out' runs off the picture" in faults(draw)


def test_what_moves_does_not_cover_a_fixed_label():
    def scene(picture):
        ax = chart(picture.axes(), "x", "y", (0, 1), (0, 1))
        parts.label(ax, (0.5, 0.5), "reserve", color=palette.MUTED)
        return lambda level: parts.box(ax, (0, 1), (0, level))

    stage = Stage(scene, 2)
    for level in (0.9, 0.5, 0.1, 0.9):
        stage.play({"level": level})
        assert not all_faults(stage.picture)


def test_a_dot_is_whole_on_the_edge_of_its_axes_and_absent_beyond_it():
    def inked(x):
        picture = Picture(2)
        parts.dot(chart(picture.axes(), "x", "y", (0, 1), (0, 1)), x, 0.5, "red")
        picture.canvas.draw()
        return (np.asarray(picture.pixels())[..., :3] == (255, 0, 0)).all(axis=2).sum()

    whole = np.pi * (4 * 200 / 72) ** 2  # 7 points across and an edge of 1, at 200 to the inch
    assert [inked(0), inked(0.5), inked(1)] == pytest.approx([whole] * 3, rel=0.15)
    assert inked(-0.02) == 0


def test_a_reading_off_the_scale_points_from_the_edge():
    ax = chart(Picture(2).axes(), "x", "y", (0, 1), (0, 1))
    assert [parts.reading(ax, 0.5, y)[1] for y in (-2, 0.3, 2)] == [0, 0.3, 1]
    assert [line.get_marker() for line in ax.lines] == ["v", "o", "^"]


def labelled(draw):
    return lambda ax: (parts.label(ax, (0.5, 0.5), "head"), draw(ax))


@pytest.mark.parametrize(
    ("draw", "fault"),
    [
        (lambda ax: ax.text(0.5, 0.5, "p", color=palette.GRADE), "'p' has too little contrast"),
        (lambda ax: (ax.text(0.5, 0.5, "pipe", va="center"), ax.axhline(0.5)), "little contrast"),
        (labelled(lambda ax: parts.box(ax, (0, 1), (0, 1), zorder=9)), "little contrast"),
        (labelled(lambda ax: parts.label(ax, (0.52, 0.5), "loss")), "'head' overlaps 'loss'"),
        (lambda ax: parts.label(ax, (0.4, -0.12), "loss"), "'loss' overlaps '0.4'"),
        (lambda ax: ax.plot(0, 0.5, "o"), "marker is clipped"),
        (lambda ax: parts.dot(ax, 0.5, 1, size=40), "marker is clipped"),
        (lambda ax: parts.dot(ax, 0.5, 2), "marker is outside its axes"),
        (labelled(lambda ax: parts.dot(ax, 0.51, 0.5)), "marker is under 'head'"),
        (lambda ax: parts.arrow(ax, (0.5, 0.5), (1.2, 0.5)), "arrow is cut short"),
        (labelled(lambda ax: parts.arrow(ax, (0.1, 0.5), (0.9, 0.5))), "arrow is under 'head'"),
    ],
)
def test_each_kind_of_fault_is_found(draw, fault):
    assert fault in "\n".join(faults(draw))
