"""Distances of one byte each."""

import numpy as np
from numpy.typing import NDArray

from planarlab.graphs.jit import inner

BYTE = np.uint8
Bytes = NDArray[np.uint8]

FAR = 255
"""This distance or more, or no path at all."""


@inner
def shorten(row: Bytes, step: int, onward: Bytes) -> None:
    """Lower each entry of ``row`` to ``step`` plus that of ``onward``, where that is less."""
    room = np.uint8(FAR - np.int64(step))
    for column in range(len(row)):
        # A sum that stops at FAR, so that it stays a byte and the loop is vectorised as such.
        row[column] = min(row[column], np.uint8(min(onward[column], room) + np.uint8(step)))
