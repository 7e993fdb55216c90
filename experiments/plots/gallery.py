"""The figures that ``plot`` returns."""

import base64
import html
from collections.abc import Sequence
from typing import NoReturn

from matplotlib.figure import Figure

from planarlab.experiments.analysis.mathematics import readable
from planarlab.experiments.plots.style import Plot, screen_png


class Figures(dict[str, Figure]):
    """Figures by name, which a notebook shows one below the other, each with its caption."""

    def __init__(self, plots: Sequence[Plot]) -> None:
        super().__init__({plot.name: plot.figure for plot in plots})
        self.captions = {plot.name: plot.caption for plot in plots}

    def __missing__(self, name: str) -> NoReturn:
        raise KeyError(f"there is no figure {name!r} for these runs, only {', '.join(self)}")

    def _repr_html_(self) -> str:
        return "\n".join(
            f'<figure><img alt="{html.escape(name)}" '
            f'src="data:image/png;base64,{base64.b64encode(screen_png(figure)).decode()}">'
            f"<figcaption><code>{html.escape(name)}</code> "
            f"{html.escape(readable(self.captions.get(name, '')))}</figcaption></figure>"
            for name, figure in self.items()
        )
