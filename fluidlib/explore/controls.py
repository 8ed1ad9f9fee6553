"""The controls that an explorer can have. Each is a description that makes its own widget."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

import ipywidgets as widgets


def _named(label: str, unit: str = "") -> dict[str, Any]:
    return {
        "description": f"{label} ({unit})" if unit else label,
        "style": {"description_width": "min(230px, 42%)"},
        "layout": widgets.Layout(width="640px", max_width="98%"),
    }


@dataclass(frozen=True)
class Slider:
    """A number from `low` to `high`, starting at `value`.

    The figure receives the number times `scale`, so a slider in mm has ``scale=1e-3``. With
    `log`, `step` is in decades.
    """

    label: str
    low: float
    high: float
    value: float | None = None
    _: KW_ONLY
    unit: str = ""
    scale: float = 1
    step: float | None = None
    log: bool = False

    def __post_init__(self) -> None:
        if not self.low < self.high or (self.log and self.low <= 0):
            rule = "0 < low < high" if self.log else "low < high"
            raise ValueError(f"the slider {self.label!r} needs {rule}, not {self.low}, {self.high}")
        if self.value is not None and not self.low <= self.value <= self.high:
            raise ValueError(f"the slider {self.label!r} must start from {self.low} to {self.high}")

    def widget(self) -> Any:
        """A new widget at the starting value."""
        named = _named(self.label, self.unit)
        if self.log:
            low, high = math.log10(self.low), math.log10(self.high)
            value = math.sqrt(self.low * self.high) if self.value is None else self.value
            return widgets.FloatLogSlider(
                value, min=low, max=high, step=self.step or 0.02, readout_format=".3g", **named
            )
        step = self.step or 10.0 ** math.floor(math.log10((self.high - self.low) / 30))
        value = (self.low + self.high) / 2 if self.value is None else self.value
        decimals = len(f"{step:.9f}".rstrip("0").partition(".")[2])
        return widgets.FloatSlider(
            value, min=self.low, max=self.high, step=step, readout_format=f".{decimals}f", **named
        )

    def setting(self, shown: float) -> float:
        """What the figure receives when the widget shows `shown`."""
        return shown * self.scale

    def describe(self, shown: float) -> str:
        """The control and its position, in words."""
        return f"{self.label} {shown:g} {self.unit}".rstrip()


@dataclass(frozen=True)
class Play(Slider):
    """A slider with a play button that sweeps it, a `step` every `interval` milliseconds."""

    interval: int = 80

    def button(self, slider: Any) -> Any:
        """A play button tied to `slider`."""
        steps = round((self.high - self.low) / slider.step)
        button = widgets.Play(min=0, max=steps, interval=self.interval)
        widgets.link(
            (slider, "value"),
            (button, "value"),
            transform=(
                lambda shown: round((shown - self.low) / slider.step),
                lambda count: min(self.low + count * slider.step, self.high),
            ),
        )
        return button


@dataclass(frozen=True)
class Choice:
    """One of a few named options. The figure receives the name."""

    label: str
    options: Sequence[str]
    value: str | None = None

    def widget(self) -> Any:
        """A new widget at the starting value."""
        named = _named(self.label)
        named["layout"].width = "560px"
        return widgets.Dropdown(options=self.options, value=self.value or self.options[0], **named)

    def setting(self, shown: str) -> str:
        """What the figure receives when the widget shows `shown`."""
        return shown

    def describe(self, shown: str) -> str:
        """The control and its position, in words."""
        return f"{self.label}: {shown}"


@dataclass(frozen=True)
class Toggle:
    """On or off. The figure receives True or False."""

    label: str
    value: bool = False

    def widget(self) -> Any:
        """A new widget at the starting value."""
        return widgets.Checkbox(self.value, **_named(self.label))

    def setting(self, shown: bool) -> bool:
        """What the figure receives when the widget shows `shown`."""
        return shown

    def describe(self, shown: bool) -> str:
        """The control and its position, in words."""
        return f"{self.label}: {'yes' if shown else 'no'}"


Control: TypeAlias = Slider | Choice | Toggle
