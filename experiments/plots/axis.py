"""Axes for numbers, for words, and for both at once, as in ``piece_size: [paper, 10, 100]``."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import (
    Formatter,
    FuncFormatter,
    LogLocator,
    MaxNLocator,
    NullFormatter,
)

from planarlab.experiments.plots import lettering
from planarlab.experiments.text import format_value

_MOST_TICKS = 10
_WIDE_RANGE = 20


def is_number(value: object) -> bool:
    """Whether a value is a number; a truth value is a word."""
    return type(value) in (int, float)


class Names(Formatter):
    """Labels ticks with words, which stay whole until it is known how much room they have."""

    def __init__(self, places: Mapping[str, float], length: int) -> None:
        self.words = list(places)
        self.places = list(places.values())
        self.length = length
        """The most characters in a line, on a screen."""
        self._labels = dict(zip(self.places, self.words, strict=True))

    def __call__(self, x: float, pos: int | None = None) -> str:
        return self._labels[x] if x in self._labels else _plainly(x)

    def write(self, axis: Axis, broken: Sequence[str]) -> None:
        """Show the words as broken into lines."""
        ticks = axis.get_major_ticks()
        for place, name, tick in zip(self.places, broken, ticks, strict=False):
            lettering.write(tick.label1, name)
            self._labels[place] = tick.label1.get_text()


def name_ticks(
    axis: Axis, places: Mapping[str, float], length: int, numbers: Sequence[float] = ()
) -> None:
    """Put words at their places along an axis, and ticks at the numbers."""
    axis.set_ticks([*places.values(), *numbers])
    axis.set_major_formatter(Names(places, length))


def name_lines(panel: Axes, names: Iterable[str], length: int) -> None:
    """Give each name a line of a panel, from the top down."""
    places = {name: line for line, name in enumerate(names)}
    name_ticks(panel.yaxis, places, length)
    panel.set_ylim(len(places) - 0.5, -0.5)


@dataclass(frozen=True)
class Scale:
    """Where values lie on an axis. Words come first, a step apart, and then the numbers."""

    numbers: list[float]
    words: dict[str, float]
    log: bool

    @classmethod
    def of(cls, values: Iterable[Any], log: bool | None = None) -> "Scale":
        """Make room for the values; by default logarithmically if they span a wide range."""
        values = list(values)
        numbers = sorted(set(filter(is_number, values)))
        words = list(dict.fromkeys(format_value(v) for v in values if not is_number(v)))
        if not numbers:
            return cls([], {word: place for place, word in enumerate(words)}, log=False)
        low, high = numbers[0], numbers[-1]
        log = low > 0 and (high / low >= _WIDE_RANGE if log is None else log)
        step = max((high / low) ** 0.25, 1.5) if log else (high - low) / 4 or 1
        steps = dict(zip(words, range(len(words), 0, -1), strict=True))
        places = {word: low / step**i if log else low - step * i for word, i in steps.items()}
        return cls(numbers, places, log)

    def place(self, value: Any) -> float:
        """Return the coordinate of a value."""
        return float(value if is_number(value) else self.words[format_value(value)])

    def apply(self, panel: Axes, which: str, tick_values: bool = False) -> None:
        """Label a panel's ``x`` or ``y`` axis; with ``tick_values``, at the values themselves."""
        axis = panel.xaxis if which == "x" else panel.yaxis
        if self.log:
            panel.set(**{f"{which}scale": "log"})
        if self.words or tick_values:
            name_ticks(axis, self.words, 36, self._ticks(tick_values))
            axis.set_ticks([], minor=True)
        elif self.log:
            label_plainly(axis)
        if not self.numbers:
            limits = (-0.5, len(self.words) - 0.5)
            panel.set(**{f"{which}lim": limits if which == "x" else limits[::-1]})

    def _ticks(self, tick_values: bool) -> list[float]:
        if tick_values or len(self.numbers) <= _MOST_TICKS:
            return self.numbers[:: len(self.numbers) // _MOST_TICKS + 1]
        low, high = self.numbers[0], self.numbers[-1]
        locator = LogLocator() if self.log else MaxNLocator(5)
        return [tick for tick in locator.tick_values(low, high) if low <= tick <= high]


def label_plainly(axis: Axis) -> None:
    """Label a log axis with ordinary numbers, at enough places to read it by."""
    low, high = axis.get_view_interval()
    decades = math.log10(high / low)
    steps = (1,) if decades > 2.1 else (1, 3) if decades > 1.3 else (1, 2, 5)
    axis.set_major_locator(LogLocator(subs=steps if decades > 0.7 else range(1, 10), numticks=15))
    axis.set_major_formatter(FuncFormatter(lambda x, _: _plainly(x)))
    axis.set_minor_formatter(NullFormatter())


def _plainly(number: float) -> str:
    return f"{number:,.0f}" if number >= 1000 else f"{number:g}"
