"""The look that all plots share: colours, markers and panels."""

import contextlib
import io
import itertools
import math
import textwrap
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure

from planarlab.experiments.analysis.mathematics import readable
from planarlab.experiments.text import counted, printable

# Okabe and Ito's colours for colour-blind readers, without their yellow, then four of Paul Tol's.
PALETTE = (
    *("#0072B2", "#009E73", "#D55E00", "#CC79A7", "#E69F00", "#56B4E9", "#000000"),
    *("#882255", "#999933", "#332288", "#888888"),
)
MARKERS = "os^DvPX<>p*h"
GUIDE = "#777777"
MOST_PANELS = 24
MOST_SERIES = 40
_SCREEN_DPI = 100

# Lightness, blue against yellow, and red against green, which counts least as some cannot see it.
_OPPONENTS = np.array([[0.6, 1.2, 0.2], [-0.5, -0.5, 1.0], [0.5, -0.5, 0.0]])

_SETTINGS: dict[Any, Any] = {
    "text.parse_math": False,  # A dollar sign in a name is a dollar sign.
    "text.usetex": False,
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": "#e6e6e6",
    "grid.linewidth": 0.7,
    "lines.linewidth": 1.5,
    "lines.markersize": 4.5,
    "legend.frameon": False,
    "figure.constrained_layout.w_pad": 0.08,
    "figure.constrained_layout.h_pad": 0.08,
    "savefig.dpi": 160,
    "pdf.fonttype": 42,  # Publishers refuse the default, Type 3.
    "hatch.linewidth": 0.4,
    "svg.hashsalt": "planarlab",
}


@dataclass(frozen=True)
class Plot:
    """A finished figure."""

    name: str
    caption: str
    figure: "StyledFigure"
    kinds: tuple[str, ...] = ()
    """What ``--only`` may call it besides its name, the most general first."""


@contextlib.contextmanager
def styled(settings: dict[Any, Any] | None = None) -> Iterator[None]:
    """Apply the style, both while a figure is built and while it is saved."""
    with matplotlib.rc_context(_SETTINGS | (settings or {})), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


class StyledFigure(Figure):
    """A figure that keeps the style whenever it is drawn, and that a notebook shows unaided."""

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.settings: dict[Any, Any] = {}
        self.heading = ""
        """The title, before it is broken into lines."""
        self.entries: dict[str, Artist] = {}
        """The legend, which is made once it is known where it has room."""
        self.series_per_name = 1
        """How many series stand side by side at each name on an axis."""
        self.is_square = False

    def draw(self, renderer: RendererBase) -> None:
        with styled(self.settings):  # Ticks and their labels are made only now.
            super().draw(renderer)

    def savefig(self, *arguments: Any, **options: Any) -> None:
        with styled(self.settings):
            super().savefig(*arguments, **options)

    def _repr_png_(self) -> bytes:
        return screen_png(self)


def screen_png(figure: Figure) -> bytes:
    """Render a figure at a size for the screen."""
    image = io.BytesIO()
    figure.savefig(image, format="png", dpi=_SCREEN_DPI)
    return image.getvalue()


def distinct_colours(count: int) -> list[str]:
    """Return the palette, continued by whichever colour is farthest from all before it."""
    colours = list(PALETTE[:count])
    choices = np.array(list(itertools.product(np.linspace(0, 0.9, 10), repeat=3)))
    choices = choices[choices @ _OPPONENTS[0] < 1.45]  # Dark enough to show on white.
    while len(colours) < count:
        differences = choices[:, None] - np.array([to_rgb(colour) for colour in colours])
        nearest = np.linalg.norm(differences @ _OPPONENTS.T, axis=2).min(axis=1)
        colours.append(to_hex(tuple(choices[np.argmax(nearest)])))
    return colours


def panels(
    title: str,
    count: int,
    share_x: bool = False,
    share_y: bool = True,
    lines: int = 0,
) -> tuple[StyledFigure, list[Axes]]:
    """Make a figure with ``count`` panels, in rows of three or four.

    Each has room for so many named ``lines`` along its y axis.
    """
    columns = count if count <= 3 else 2 if count == 4 else 3 if count <= 9 else 4
    rows = math.ceil(count / columns)
    height = max(0.3 * lines + 1.1, 2) * rows if lines else max(3 * rows, 3.4)
    size = (max(3.3 * columns, 4.8) + 1.7 + bool(lines), height + 0.6)
    figure = titled_figure(title, size)
    grid = figure.subplots(rows, columns, squeeze=False, sharex=share_x, sharey=share_y)
    axes = list(grid.flat)
    for unused in axes[count:]:
        unused.remove()
    return figure, axes[:count]


def titled_figure(title: str, size: tuple[float, float]) -> StyledFigure:
    """Make an empty figure, apart from pyplot's global state."""
    figure = StyledFigure(figsize=size, layout="constrained")
    figure.heading = title
    figure.suptitle(wrapped(title, int(size[0] * 10)), fontsize=11, fontweight="bold")
    return figure


def set_title(panel: Axes, title: str, unanswered: int) -> None:
    """Title a panel, and own up to the runs that it cannot show."""
    lines = [title] if title else []
    if unanswered:
        lines.append(f"({counted(unanswered, 'run')} without an answer not shown)")
    panel.set_title("\n".join(lines))


def wrapped(name: str, width: int = 42) -> str:
    """Break a name into at most three lines."""
    return textwrap.fill(printable(readable(name)), width, max_lines=3, placeholder=" ...")
