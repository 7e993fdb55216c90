"""Reading a column of costs, whichever way it marks decimals and thousands."""

import math
import re
from collections.abc import Sequence

from planarlab.graphs.formats.decoding import Source, quoted

_GROUPING_BLANKS = " '\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}\N{THIN SPACE}"


def _style(mark: str, grouping: str) -> re.Pattern[str]:
    whole = rf"[1-9]\d{{0,2}}(?:[{grouping}{_GROUPING_BLANKS}]\d{{3}})+|\d+"
    return re.compile(rf"[-+]?(?:(?:{whole})(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?")


_STYLES = {"point": _style(".", ","), "comma": _style(",", ".")}
_TO_PLAIN = {
    "point": str.maketrans("", "", "," + _GROUPING_BLANKS),
    "comma": str.maketrans(",", ".", "." + _GROUPING_BLANKS),
}


def is_number(text: str) -> bool:
    """Tell whether a field is a number in either style."""
    return any(style.fullmatch(text) for style in _STYLES.values())


def read_costs(
    source: Source, cells: Sequence[str], lines: Sequence[int], delimiter: str, decimal: str | None
) -> list[float]:
    """Convert the cells, which stand on the given lines, all in one style."""
    decimal = decimal or _detect_style(source, cells, lines, delimiter)
    style = _STYLES[decimal]
    to_plain = _TO_PLAIN[decimal]
    costs = []
    for line, cell in zip(lines, cells, strict=True):
        cost = float(cell.translate(to_plain)) if style.fullmatch(cell) else math.nan
        if not math.isfinite(cost):
            if math.isnan(cost) and is_number(cell):
                cause = f"the cost {quoted(cell)} does not fit a column with a decimal {decimal}"
            else:
                cause = f"an edge cost must be a finite number, not {quoted(cell)}"
            raise source.error(line, f"{cause}; to read no costs, set cost_column to none")
        costs.append(cost)
    return costs


def _detect_style(
    source: Source, cells: Sequence[str], lines: Sequence[int], delimiter: str
) -> str:
    doubtful = None
    for line, cell in zip(lines, cells, strict=True):
        if "," in cell or "." in cell:
            fitting = [name for name, style in _STYLES.items() if style.fullmatch(cell)]
            if len(fitting) == 1:
                return fitting[0]
            # Semicolons go with decimal commas, and every other delimiter with points.
            if fitting and ("," in cell) != (delimiter == ";"):
                doubtful = doubtful or (line, cell)
    if doubtful:
        raise source.error(
            doubtful[0],
            f"the cost {quoted(doubtful[1])} may have decimals or thousands; set decimal to "
            f"point or comma",
        )
    return "comma" if delimiter == ";" else "point"
