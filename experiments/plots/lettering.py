"""Users' names in a figure: plain text, but for the formulas that they mark as such."""

import re
from collections.abc import Sequence
from typing import Any

from matplotlib.font_manager import FontProperties
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from planarlab.experiments.analysis.mathematics import pieces
from planarlab.experiments.plots.style import StyledFigure, wrapped
from planarlab.experiments.text import printable

_MOST_LINES = 6
_AFTER_A_BREAK = re.compile(r"(?<= )|(?<=\w[-/])(?=\w)")


def write(text: Text, name: str) -> None:
    """Set a name, which is already broken into lines."""
    lines = name.split("\n")
    has_formula = any(map(_has_formula, lines))
    text.set_text("\n".join(map(_as_mathtext, lines)) if has_formula else name)
    text.set_parse_math(has_formula)


def legend(figure: StyledFigure, names: Sequence[str], **options: Any) -> Legend:
    """Make the figure's legend, with these names for its entries."""
    made = figure.legend(list(figure.entries.values()), ["entry"] * len(names), **options)
    for text, name in zip(made.get_texts(), names, strict=True):
        write(text, name)
    return made


def shortened(name: str, characters: int) -> str:
    """Break a name into at most three lines of so many characters."""
    if not _has_formula(name):
        return wrapped(name, characters)
    return fitted(name, 0.55 * characters, 1)


def fitted(name: str, room: float, size: float, weight: str = "normal") -> str:
    """Break a name into lines that are at most ``room`` points wide. A formula stays whole."""
    lines = []
    for paragraph in printable(name).split("\n"):
        own = [""]
        for word in _words(paragraph):
            is_long = width(word.rstrip(), size, weight) > room and not _has_formula(word)
            for part in word if is_long else [word]:
                if own[-1] and width((own[-1] + part).rstrip(), size, weight) > room:
                    own.append("")
                own[-1] += part
        lines += own if len(own) <= _MOST_LINES else [*own[: _MOST_LINES - 2], "...", own[-1]]
    return "\n".join(line.strip() for line in lines)


def width(name: str, size: float, weight: str = "normal") -> float:
    """Return the width of a name's longest line, in points."""
    return size * max(_ems(line, weight) for line in name.split("\n"))


def _ems(line: str, weight: Any) -> float:
    font = FontProperties(size=10, weight=weight)
    is_math = _has_formula(line)
    drawn = _as_mathtext(line) if is_math else line
    return text_to_path.get_text_width_height_descent(drawn, font, is_math)[0] / 10 if line else 0


def _words(line: str) -> list[str]:
    """Cut a line wherever it may be broken."""
    words = [""]
    for piece in pieces(line):
        end = line.index("`", line.index("`") + 1) + 1 if piece.tex else len(piece.text)
        source, line = line[:end], line[end:]
        first, *rest = [source] if piece.tex else _AFTER_A_BREAK.split(source)
        words[-1] += first
        words += rest
    return words


def _has_formula(name: str) -> bool:
    return any(piece.tex for piece in pieces(name))


def _as_mathtext(line: str) -> str:
    return "".join(
        f"${piece.tex}$" if piece.tex else _escaped(piece.text) for piece in pieces(line)
    )


def _escaped(text: str) -> str:
    # A last backslash would escape the dollar sign that opens a formula.
    return text.replace("$", r"\$") + "\N{ZERO WIDTH SPACE}" * text.endswith("\\")
