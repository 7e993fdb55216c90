"""The columns of a table in LaTeX: names broken into lines, and figures aligned on their point."""

import dataclasses
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from planarlab.experiments.analysis.cells import Figure, Table
from planarlab.experiments.analysis.latex_text import escaped, width, wrapped

GAP = 0.9
"""Between two columns, in em."""

_MOST_LINES = 12
_UNITS = {
    "Times": {"ms": -3, "s": 0},
    "Sizes": {"B": 0, "kB": 3, "MB": 6, "GB": 9, "TB": 12},
}
"""The units of each quantity, as powers of ten."""
_UNIT_NAMES = {"ms": "milliseconds", "s": "seconds", "B": "bytes"}
_WHOLE_PART = re.compile(r"(\D*\d+(?:,\d{3})*)(.*)")
_TALLY = re.compile(r"[\d,]+ (?!to |or )[a-z]")
"""A count such as ``2 timeout``, which is set as words."""
_BOLD_STRETCH = 1.15


@dataclass(frozen=True)
class Column:
    """One column of a table, which takes two of LaTeX's if it is split at the decimal point."""

    layout: str
    head: str
    head_lines: int
    cells: Sequence[str]
    lines: Sequence[int]
    """The height of each cell."""
    width: float
    """In em, with the gap beside it."""

    @property
    def span(self) -> int:
        """How many of LaTeX's columns it takes."""
        return 1 + self.layout.count("@")


def name_column(head: str, names: Sequence[str], room: float) -> Column:
    """Set names flush left, in lines of about ``room`` em."""
    cells = [wrapped(name, room) for name in names]
    for lines in cells:
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES:] = [(r"\dots", 1)]
    widest = max((size for lines in cells for _, size in lines), default=0)
    top = wrapped(head, widest)
    widest = max(widest, *(size for _, size in top))
    stacks = [stacked(lines, "t", "l") for lines in cells]
    return Column("l", stacked(top, "b", "l"), len(top), stacks, [*map(len, cells)], widest + GAP)


def figure_column(head: str, figures: Sequence[str]) -> Column:
    """Set figures so that the decimal points of their first numbers stand in line."""
    texts = [figure.replace("\n", "; ") for figure in figures]
    halves = [None if _TALLY.match(text) else _WHOLE_PART.fullmatch(text) for text in texts]
    left, right = (max((width(x[i]) for x in halves if x), default=0) for i in (1, 2))
    widest = max([left + right, *map(width, texts)])
    if any(map(_is_best, figures)):
        widest += (_BOLD_STRETCH - 1) * min(widest, 4)
    top = wrapped(head, max(widest, 4))
    cells = []
    for figure, text, half in zip(figures, texts, halves, strict=True):
        if half:
            cells.append(" & ".join(_halves(half[1], half[2], _is_best(figure))[: 1 + bool(right)]))
        else:
            word = "--" if text == "-" else escaped(text)
            cells.append(rf"\multicolumn{{2}}{{c}}{{{word}}}" if right else word)
    head = stacked(top, "b", "c" if right else "r")
    head_width = max(size for _, size in top)
    layout = "r"
    if right:
        head = rf"\multicolumn{{2}}{{c}}{{{head}}}"
        layout = "r@{}l"
        # LaTeX would put all the room that a wider head leaves to the right of the figures.
        if (spare := (max(widest, head_width) - left - right) / 2) > 0.3:
            longest = max(range(len(cells)), key=lambda i: width(x[1]) if (x := halves[i]) else 0)
            cells[longest] = rf"\hspace*{{{spare:.1f}em}}{cells[longest]}"
    return Column(layout, head, len(top), cells, [1] * len(cells), max(widest, head_width) + GAP)


def stacked(lines: Sequence[tuple[str, float]], anchor: str, side: str) -> str:
    """Put lines above one another in one cell."""
    text = r"\\".join(line for line, _ in lines)
    if len(lines) == 1:
        return text
    return rf"\begin{{tabular}}[{anchor}]{{@{{}}{side}@{{}}}}{text}\end{{tabular}}"


def in_common_units(table: Table) -> tuple[Table, list[str]]:
    """Write all times in one unit, and all sizes in one; return the sentences that name them."""
    sentences = []
    for noun, powers in _UNITS.items():
        amount = re.compile(rf"(\d[\d.]*) ({'|'.join(powers)})\b")
        figures = (cell for row in table.rows for cell in row if isinstance(cell, Figure))
        if used := {found[2] for cell in figures for found in amount.finditer(cell)}:
            unit = max(used, key=powers.__getitem__)
            rows = [[_in_unit(cell, amount, powers, unit) for cell in row] for row in table.rows]
            table = dataclasses.replace(table, rows=rows)
            if noun == "Sizes" and "memory" in " ".join([table.title, *table.header]):
                sentences.append(f"Memory is in {_UNIT_NAMES.get(unit, unit)}.")
                if "median size" not in table.header:
                    continue
            sentences.append(f"{noun} are in {_UNIT_NAMES.get(unit, unit)}.")
    return table, sentences


def _in_unit(cell: str, amount: re.Pattern[str], powers: dict[str, int], unit: str) -> str:
    def rewritten(found: re.Match[str]) -> str:
        number = Decimal(found[1])
        if 1 <= number < 100 and found[2] != "B":  # Three digits, with the zeros at their end.
            number = number.quantize(Decimal(1).scaleb(number.adjusted() - 2))
        return "0" if found[0] == "0 B" else f"{number.scaleb(powers[found[2]] - powers[unit]):,f}"

    if not isinstance(cell, Figure):
        return cell
    figure = Figure(amount.sub(rewritten, cell), cell.value, cell.interval)
    figure.best = cell.best
    return figure


def _halves(whole: str, rest: str, is_best: bool) -> list[str]:
    left = re.sub("^-", "$-$", escaped(whole))
    # An interval, and failures that are counted beside the figure, are never bold.
    own, *others = re.split(r"(?= \[|;)", rest, maxsplit=1)
    own, beside = escaped(own), escaped("".join(others)).replace("{[}", "[").replace("{]}", "]")
    if is_best:
        left, own = (half and rf"\textbf{{{half}}}" for half in (left, own))
    right = re.sub(r"(?<=[ \[])-(?=\d)", "$-$", own + beside)
    return [left, re.sub("^ ", "~", right)]


def _is_best(cell: str) -> bool:
    return isinstance(cell, Figure) and cell.best
