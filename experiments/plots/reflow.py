"""Lay a figure out anew for a page: its width is given, and only its height may grow.

All lengths here are in points. An em is the font size.
"""

import logging
import math
from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.gridspec import GridSpec
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.legend import Legend
from matplotlib.text import Text

from planarlab.experiments.plots import crowding, lettering
from planarlab.experiments.plots.axis import Names
from planarlab.experiments.plots.coinciding import reveal_hidden
from planarlab.experiments.plots.page import POINTS_PER_INCH, Page
from planarlab.experiments.plots.style import StyledFigure, styled
from planarlab.experiments.text import counted

logger = logging.getLogger("planarlab")

_DPI = 300
_MARGIN = 2.0
_LINE = 1.25  # The height of a line of text, in ems.
_NAMES_SHARE = 0.42  # Of the width, for names along the y axis.
_TALLEST_CM = 25
_PASSES = 3


def fit_to_page(figure: StyledFigure, page: Page, name: str) -> None:
    """Give a figure the page's width and font size, with its legend below the panels."""
    inches = page.inches or figure.get_figwidth()
    figure.settings = {
        "font.size": page.font_size,
        "savefig.bbox": "standard",
        # The width is a whole number of pixels, so that a PNG has it exactly as well.
        "savefig.dpi": (round(inches * _DPI) + 1e-6) / inches,
        "text.hinting": "no_hinting",  # Text is then as wide in pixels as in a PDF.
    }
    screen_dpi = figure.dpi
    FigureCanvasAgg(figure)
    figure.set(figwidth=inches, dpi=2 * POINTS_PER_INCH)
    with styled(figure.settings):
        _Layout(figure, page.font_size).arrange()
        for panel in figure.axes:
            reveal_hidden(panel)
        if lost := sum(map(crowding.place_labels, figure.axes)):
            logger.warning("%s: no room at this width for %s", name, counted(lost, "point label"))
        if any(crowding.names_collide(panel.xaxis) for panel in figure.axes):
            logger.warning("%s: the names along x touch at this width; put them along y", name)
    figure.set_dpi(screen_dpi)
    if (height := figure.get_figheight() * 2.54) > _TALLEST_CM:
        logger.warning("%s is %.0f cm high; a filter of the runs leaves out panels", name, height)


class _Layout:
    """From top to bottom: the title, the panels in rows, the legend and the note."""

    def __init__(self, figure: StyledFigure, em: float) -> None:
        self.figure = figure
        self.em = em
        self.panels = figure.axes
        self.width = figure.get_figwidth() * POINTS_PER_INCH
        self.room = self.width - 2 * _MARGIN
        self.sources = {text: text.get_text() for panel in self.panels for text in _labels(panel)}

    def arrange(self) -> None:
        for panel in self.panels:
            self._set_sizes(panel)
        names_width, names_height = self._write_names()
        columns = self._columns(names_width)
        rows = self._regrid(columns)
        title = self._figure_text(self.figure.suptitle, self.figure.heading, "bold")
        note = self._figure_text(self.figure.supxlabel, self.figure.get_supxlabel(), "normal")
        legend = self._legend()
        above, foot = self._height(title), self._height(note)
        below = foot + self._height(legend)

        # Text is broken to fit its panel, and the panel gets what the text leaves. So repeat.
        across = (self.room - names_width - 4 * self.em) / columns - self.em
        wanted = names_height or self._panel_height(across)
        height = above + below + rows * (wanted + 30 * self.em)
        actual = wanted
        for _ in range(_PASSES):
            for panel in self.panels:
                self._write_labels(panel, across, wanted)
            height += rows * (wanted - actual)
            self._solve(height, above, below)
            box = self.panels[0].get_position()
            across, actual = box.width * self.width, box.height * height
            wanted = names_height or self._panel_height(across)
            for panel in self.panels:
                crowding.make_room_for_texts(panel)
                crowding.turn_names(panel.xaxis)
                crowding.thin_ticks(panel.xaxis)
        for panel in self.panels:
            crowding.settle_ticks(panel)
        self._solve(height, above, below)
        for panel in self.panels:
            crowding.thin_ticks(panel.xaxis)
            crowding.thin_ticks(panel.yaxis)
        self.figure.set_layout_engine("none")  # Every format is to get this very layout.
        title.set(y=1 - _MARGIN / height, va="top")
        note.set(y=_MARGIN / height, va="bottom")
        if legend:
            legend.set_bbox_to_anchor((0.5, (foot + _MARGIN) / height))

    def _set_sizes(self, panel: Axes) -> None:
        panel.tick_params(which="both", labelsize=self.em, pad=2)
        panel.tick_params(length=2.5)
        panel.xaxis.labelpad = panel.yaxis.labelpad = 2.5
        for text in (*_labels(panel), *panel.texts):
            text.set_fontsize(self.em)
        for text in panel.texts:
            lettering.write(text, lettering.fitted(text.get_text(), 10 * self.em, self.em))
            text.set_in_layout(False)

    def _write_names(self) -> tuple[float, float]:
        """Break the names on the axes. Return the width and the height that those along y need."""
        width = height = 0.0
        for panel in self.panels:
            for axis in (panel.xaxis, panel.yaxis):
                if not isinstance(names := axis.get_major_formatter(), Names):
                    continue
                room = _NAMES_SHARE * self.room
                broken = [lettering.fitted(word, room, self.em) for word in names.words]
                names.write(axis, broken)
                if axis is panel.yaxis:
                    lines = max(name.count("\n") + 1 for name in broken)
                    slot = max(_LINE * lines + 0.35, 0.65 * self.figure.series_per_name) * self.em
                    width = max(lettering.width(name, self.em) for name in broken)
                    height = max(slot * len(axis.get_majorticklocs()), 4 * self.em)
        return width, height

    def _columns(self, names_width: float) -> int:
        """Put as many panels in a row as stay legible, and fill the rows evenly."""
        first = self.panels[0]
        shared = len(first.get_shared_y_axes().get_siblings(first)) > 1
        least = (12 if shared else 15) * self.em
        if isinstance(names := first.xaxis.get_major_formatter(), Names):
            slot = max(2 * _LINE, 0.5 * self.figure.series_per_name) * self.em
            least = max(least, slot * len(names.words))
        room = self.room - (names_width or 4 * self.em * shared)
        most = max(int(room / least), 1)
        return math.ceil(len(self.panels) / math.ceil(len(self.panels) / most))

    def _regrid(self, columns: int) -> int:
        """Move the panels, and say only once what a row or a column of them has in common."""
        count = len(self.panels)
        grid = GridSpec(math.ceil(count / columns), columns, self.figure)
        one_label = len({panel.get_ylabel() for panel in self.panels}) == 1
        for i, panel in enumerate(self.panels):
            panel.set_subplotspec(grid[i])
            is_first = i % columns == 0
            if panel.get_shared_y_axes().joined(panel, self.panels[i - 1]):
                panel.tick_params(labelleft=is_first)
            panel.yaxis.label.set_visible(is_first or not one_label)
            panel.xaxis.label.set_visible(i + columns >= count)
        return grid.nrows

    def _panel_height(self, across: float) -> float:
        if self.figure.is_square:
            return min(across, 26 * self.em)
        return min(max(0.68 * across, 10 * self.em), 20 * self.em)

    def _write_labels(self, panel: Axes, across: float, up: float) -> None:
        for text, room in zip(_labels(panel), (across, across, up), strict=True):
            room = max(room, 6 * self.em)
            lettering.write(text, lettering.fitted(self.sources[text], room, self.em))

    def _figure_text(self, make: Callable[..., Text], source: str, weight: str) -> Text:
        text = make("", y=0, fontsize=self.em, fontweight=weight)
        lettering.write(text, lettering.fitted(source, self.room, self.em, weight))
        return text

    def _legend(self) -> Legend | None:
        """Make the lowest legend that fits the width."""
        if not (entries := self.figure.entries):
            return None
        handle, pad, gap = 2.2, 0.5, 1.2
        beside = (handle + pad) * self.em
        choices = []
        for room in (self.room, (self.room - gap * self.em) / 2):
            names = [lettering.fitted(name, room - beside, self.em) for name in entries]
            if room < self.room and room - beside < 9 * self.em:
                continue
            sizes = np.array([(lettering.width(n, self.em), n.count("\n") + 1) for n in names])
            for count in range(1, len(names) + 1):
                columns = np.array_split(sizes, count)  # As matplotlib fills them.
                width = sum(each[:, 0].max() + beside + gap * self.em for each in columns)
                if count == 1 or width - gap * self.em <= self.room:
                    lines = max(each[:, 1].sum() for each in columns)
                    broken = sizes[:, 1].sum() - len(names)  # Worth avoiding, at some height.
                    choices.append((lines + broken / 2, count, names))
        _, count, names = min(choices, key=lambda choice: choice[:2])
        return lettering.legend(
            self.figure,
            names,
            loc="lower center",
            ncols=count,
            fontsize=self.em,
            handlelength=handle,
            handletextpad=pad,
            columnspacing=gap,
            labelspacing=0.35,
            borderpad=0,
            borderaxespad=0,
        )

    def _height(self, part: Text | Legend | None) -> float:
        """Return the height that a part takes, with the gap beside it."""
        if part is None or (isinstance(part, Text) and not part.get_text()):
            return 0
        pixels = part.get_window_extent().height
        return pixels * POINTS_PER_INCH / self.figure.dpi + 0.5 * self.em

    def _solve(self, height: float, above: float, below: float) -> None:
        self.figure.set_figheight(height / POINTS_PER_INCH)
        pad = 1.5 * _MARGIN / POINTS_PER_INCH
        band = (0, below / height, 1, 1 - (above + below) / height)
        engine = ConstrainedLayoutEngine(w_pad=pad, h_pad=pad, wspace=0, hspace=0, rect=band)
        engine.execute(self.figure)


def _labels(panel: Axes) -> tuple[Text, Text, Text]:
    return panel.title, panel.xaxis.label, panel.yaxis.label
