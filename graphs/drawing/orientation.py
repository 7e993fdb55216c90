"""On which side of a line a point lies, without any rounding error.

J. R. Shewchuk, "Adaptive Precision Floating-Point Arithmetic and Fast Robust Geometric
Predicates", 1997. Where the rounded determinant is in doubt, it is summed as an *expansion*: a
list of doubles of rising size whose bits do not overlap, so that the largest gives the sign.
"""

import numpy as np

from planarlab.graphs.arrays import Floats
from planarlab.graphs.jit import kernel

ROUNDING = 1e-15
"""Bounds the relative error of a 2 by 2 determinant of differences of doubles."""
TERMS = 12
_LARGEST_EXPONENT = 500
_SMALLEST = 2.0**-480
_SPLITTER = 2.0**27 + 1


def scaled_for_products(points: Floats) -> Floats | None:
    """Scale by a power of two, so that no product overflows or underflows.

    Returns None if that cannot be done, as the coordinates span some 300 orders of magnitude.
    """
    _, exponent = np.frexp(np.abs(points).max(initial=0))
    scaled: Floats = np.ldexp(points, _LARGEST_EXPONENT - exponent)
    return None if np.any((points != 0) & (np.abs(scaled) < _SMALLEST)) else scaled


@kernel
def turn(a: complex, b: complex, c: complex, terms: Floats) -> int:
    """Return 1 if c is left of the line from a to b, -1 if it is right, and 0 if it is on it.

    ``terms`` is room for ``TERMS`` numbers.
    """
    plus = (b.real - a.real) * (c.imag - a.imag)
    minus = (b.imag - a.imag) * (c.real - a.real)
    error = ROUNDING * (abs(plus) + abs(minus))
    if abs(plus - minus) > error:
        return 1 if plus > minus else -1
    if error == 0 or c == b:
        return 0
    return _exact_turn(a, b, c, terms)


@kernel
def _exact_turn(a: complex, b: complex, c: complex, terms: Floats) -> int:
    """Add up the six products of the shoelace formula, each as two doubles."""
    size = 0
    for p, q in ((a, b), (b, c), (c, a)):
        terms[size], terms[size + 1] = _two_product(p.real, q.imag)
        terms[size + 2], terms[size + 3] = _two_product(-p.imag, q.real)
        size += 4
    # The terms before `new` are an expansion already, and Knuth's exact sum adds one more.
    for new in range(1, size):
        for old in range(new):
            total = terms[new] + terms[old]
            share = total - terms[new]
            terms[old] = (terms[new] - (total - share)) + (terms[old] - share)
            terms[new] = total
    sign = 0
    for term in terms:
        if term != 0:
            sign = 1 if term > 0 else -1
    return sign


@kernel
def _two_product(x: float, y: float) -> tuple[float, float]:
    """Return the rounded product and its error, from the halves of each factor (Dekker)."""
    x_high = _SPLITTER * x - (_SPLITTER * x - x)
    y_high = _SPLITTER * y - (_SPLITTER * y - y)
    x_low = x - x_high
    y_low = y - y_high
    product = x * y
    rest = ((product - x_high * y_high) - x_low * y_high) - x_high * y_low
    return product, x_low * y_low - rest
