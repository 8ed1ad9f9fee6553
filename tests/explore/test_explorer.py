import math
from io import BytesIO

import numpy as np
import pytest
from matplotlib.text import Text
from PIL import Image

from fluidlib.explore import Explorer, PhysicalLimit, Play, Slider, plot
from fluidlib.figures import parts
from fluidlib.figures.lettering import Label
from fluidlib.figures.picture import Picture, chart, sketch
from fluidlib.teaching.course.saved_widgets import WIDGET_VIEW


def tank(picture):
    ax = chart(picture.axes(), "x (m)", "z (m)", (0, 1), (0, 1))

    def draw(level):
        parts.box(ax, (0.2, 0.8), (0, level))
        ax.plot([0.3, 0.7], [level, level])
        if level > 0.9:
            raise PhysicalLimit("The tank <overflows>.")
        return f"Inverse {1 / level:.1f}"

    return draw


@pytest.fixture
def explorer():
    return Explorer(tank, 2, level=Slider("Level", 0, 1000, 500, unit="mm", scale=1e-3))


def test_a_frame_leaves_nothing_behind():
    def scene(picture):
        ax = sketch(picture.axes(), (0, 1), (0, 1))
        return lambda level: parts.box(ax, (0, 1), (0, level))

    explorer = Explorer(scene, 2, level=Slider("Level", 0, 1, 0.2))
    first = bytes(explorer.image.value)
    explorer.inputs["level"].value = 0.8
    assert bytes(explorer.image.value) != first
    explorer.inputs["level"].value = 0.2
    assert bytes(explorer.image.value) == first


def test_the_figure_receives_si_and_sends_a_double_density_jpeg(explorer):
    assert explorer.settings == {"level": 0.5}
    assert explorer.caption.text == "Inverse 2.0"
    image = Image.open(BytesIO(explorer.image.value))
    assert (image.format, image.size) == ("JPEG", (1440, 400))


def test_a_physical_limit_is_shown_as_text(explorer):
    explorer.inputs["level"].value = 950
    assert explorer.caption.is_limit
    assert "The tank &lt;overflows&gt;." in explorer.widget.children[-1].value


def test_any_other_error_is_shown_and_raised(explorer):
    with pytest.raises(ZeroDivisionError):
        explorer.inputs["level"].value = 0
    assert "ZeroDivisionError" in explorer.caption.text


def test_output_has_the_widget_a_still_and_fixed_text(explorer):
    data, metadata = explorer._repr_mimebundle_()
    assert set(data) == {WIDGET_VIEW, "image/png", "text/plain"}
    assert data["text/plain"] == "<Explorer>"
    assert metadata["image/png"] == {"width": 720}


def test_the_output_needs_nothing_that_ipywidgets_7_lacks(explorer, monkeypatch):
    as_8_shows_it = explorer.widget._repr_mimebundle_()[WIDGET_VIEW]
    monkeypatch.delattr("ipywidgets.Widget._repr_mimebundle_")
    assert explorer._repr_mimebundle_()[0][WIDGET_VIEW] == as_8_shows_it


def test_the_description_follows_the_sliders_and_stays_text(explorer):
    explorer.stage.picture.description = 'A "full" tank.'
    assert explorer.description == 'A "full" tank. Shown here: Level 500 mm. Inverse 2.0'
    explorer.inputs["level"].value = 950
    said = "A &quot;full&quot; tank. Shown here: Level 950 mm. The tank &lt;overflows&gt;."
    assert f'alt="{said}"' in explorer._repr_mimebundle_()[0]["text/html"]
    assert f">{said}</span>" in explorer.widget.children[-1].value


def test_the_play_button_steps_its_slider():
    explorer = Explorer(tank, 2, level=Play("Level", 0.1, 0.9, 0.1, step=0.2))
    button = explorer.widget.children[1]
    button.value = 2
    assert (button.max, explorer.settings["level"]) == (4, pytest.approx(0.5))


def test_a_students_scalar_function_goes_under_sliders():
    def speed(depth, loss, g):
        return math.sqrt(2 * g * (depth - loss))

    explorer = plot(speed, depth=(1, 5), loss=(0, 6, 0), g=10)
    assert list(explorer.inputs) == ["loss"]
    assert explorer.caption.text == "speed runs from 4.472 to 10."
    explorer.inputs["loss"].value = 3
    assert "no real value where the curve is missing" in explorer.caption.text
    explorer.inputs["loss"].value = 6
    assert explorer.caption.is_limit


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (lambda x, k: x, {"x": (0, 1)}, "missing a required argument: 'k'"),
        (lambda x: x, {"x": 1}, "a range for the x axis"),
        (lambda x: x, {"x": (1, 0)}, "low < high"),
        (lambda x: None, {"x": (0, 1)}, "returns one number"),
        (lambda x: math.log(-x), {"x": (1, 2)}, "no real value"),
    ],
)
def test_plot_explains_a_wrong_call(function, arguments, words):
    with pytest.raises((TypeError, ValueError), match=words):
        plot(function, **arguments)


@pytest.mark.parametrize("text", ["V₂ = 12.75 m/s", r"$p_1/\rho g$ = −3.2 m", "energy line"])
@pytest.mark.parametrize(("ha", "va"), [("left", "top"), ("center", "center"), ("right", "bottom")])
def test_a_stamped_label_lands_where_matplotlib_puts_it(text, ha, va):
    def inked(kind):
        picture = Picture(1)
        picture.figure.add_artist(kind(700, 100, text, ha=ha, va=va, transform=None))
        picture.canvas.draw()
        rows, columns = np.nonzero(np.asarray(picture.pixels())[..., 0] < 128)
        return [rows.min(), rows.max(), columns.min(), columns.max()]

    assert inked(Label) == pytest.approx(inked(Text), abs=3)
