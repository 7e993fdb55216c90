"""The width of a figure in print, and the size of its text."""

import re
from dataclasses import dataclass

from planarlab.graphs.errors import InputError

POINTS_PER_INCH = 72
FONT_SIZE = 8.0

# A width comes from TeX's \the\columnwidth, so pt is TeX's point. A PDF measures in bp.
_PER_INCH = {"cm": 2.54, "mm": 25.4, "in": 1.0, "pt": 72.27, "bp": 72.0}
_LENGTH = re.compile(r"\s*(\d+\.?\d*|\.\d+)\s*([a-z]*)\s*")
_FONT_SIZES = (4, 40)
_LEAST_EMS = 18
_MOST_INCHES = 40


@dataclass(frozen=True)
class Page:
    """What a figure is to fit."""

    inches: float | None
    """None keeps the width that the figure has on a screen."""
    font_size: float


def chosen_page(width: str | None, font_size: float | str | None) -> Page | None:
    """Read ``--width`` and ``--font-size``. Without either, figures are for the screen."""
    if width is None and font_size is None:
        return None
    size = FONT_SIZE if font_size is None else _font_size(font_size)
    if width is None:
        return Page(None, size)
    inches = _inches(width)
    least = _LEAST_EMS * size / POINTS_PER_INCH
    if inches < least:
        raise InputError(
            f"a width of {width} leaves no room for a plot beside text of {size:g} pt; "
            f"give at least {least * 2.54 + 0.05:.1f}cm, or a smaller font size"
        )
    if inches > _MOST_INCHES:
        raise InputError(f"a width of {width} is too much; {_MOST_INCHES}in is the most")
    return Page(inches, size)


def _inches(width: object) -> float:
    match = _LENGTH.fullmatch(str(width).lower())
    if not match or match[2] not in _PER_INCH:
        raise InputError(
            f"the width must be a number with one of the units {', '.join(_PER_INCH)}, "
            f"such as 12.2cm, not {width!r}"
        )
    return float(match[1]) / _PER_INCH[match[2]]


def _font_size(size: object) -> float:
    match = _LENGTH.fullmatch(str(size).lower())
    low, high = _FONT_SIZES
    if not match or match[2] not in ("", "pt") or not low <= float(match[1]) <= high:
        raise InputError(f"the font size must be from {low} to {high} points, not {size!r}")
    return float(match[1])
