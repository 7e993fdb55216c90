"""Finish a figure for the screen, where it may grow until its text fits."""

import math

from matplotlib.axes import Axes

from planarlab.experiments.plots import lettering
from planarlab.experiments.plots.axis import Names
from planarlab.experiments.plots.coinciding import reveal_hidden
from planarlab.experiments.plots.style import StyledFigure

_CHARACTERS_ACROSS = 32


def fit_to_screen(figure: StyledFigure) -> None:
    """Break long names, and put the legend to the right of all panels."""
    title = lettering.shortened(figure.heading, int(figure.get_figwidth() * 10))
    lettering.write(figure.suptitle("", fontsize=11, fontweight="bold"), title)
    for panel in figure.axes:
        _write_labels(panel)
        reveal_hidden(panel)
    if figure.entries:
        _add_legend(figure)


def _write_labels(panel: Axes) -> None:
    lines = panel.get_title().split("\n")
    lettering.write(panel.title, "\n".join(lettering.shortened(line, 42) for line in lines))
    for text in panel.texts:
        lettering.write(text, lettering.shortened(text.get_text(), 24))
    for axis in (panel.xaxis, panel.yaxis):
        lettering.write(axis.label, lettering.shortened(axis.label.get_text(), 60))
        if isinstance(names := axis.get_major_formatter(), Names):
            names.write(axis, [lettering.shortened(word, names.length) for word in names.words])
    if isinstance(panel.xaxis.get_major_formatter(), Names):
        labels = panel.get_xticklabels()
        longest = max((len(label.get_text()) for label in labels), default=0)
        if len(labels) * longest > _CHARACTERS_ACROSS:
            for label in labels:
                label.set(rotation=40, ha="right", rotation_mode="anchor")


def _add_legend(figure: StyledFigure) -> None:
    names = [lettering.shortened(name, 28) for name in figure.entries]
    lines = [line for name in names for line in name.split("\n")]
    columns = math.ceil(len(lines) / ((figure.get_figheight() - 0.8) * 5))
    width = 0.5 + 0.07 * max(map(len, lines))
    figure.set_figwidth(figure.get_figwidth() + max(width * columns - 1.5, 0))
    lettering.legend(figure, names, loc="outside right center", ncols=columns)
