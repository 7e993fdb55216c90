"""The body of McKay's sparse6, whose lines :mod:`graph6` handles.

It is a run of pairs: a bit ``b``, and a number ``x`` of as many bits as ``n - 1`` has. A current
vertex ``v`` starts at 0 and grows by ``b``. Then ``x > v`` makes ``x`` current, and any other ``x``
is an edge to ``v``. Ones fill the last byte.
"""

import numpy as np

from planarlab.graphs.arrays import Longs
from planarlab.graphs.errors import InputError
from planarlab.graphs.formats.tokens import Bytes
from planarlab.graphs.graph import Graph


def decode_edges(bits: Bytes, n: int) -> Longs:
    """Return the edges, smaller end first, with any loops and repeats."""
    width = 1 + max(n - 1, 0).bit_length()
    pairs = bits[: len(bits) - len(bits) % width].reshape(-1, width)
    x = np.zeros(len(pairs), np.int64)
    for column in range(1, width):
        x = 2 * x + pairs[:, column]
    # Each step is v = max(v + b, x). Less the sum of all b so far, that is a running maximum.
    raised = np.cumsum(pairs[:, 0], dtype=np.int64)
    v = raised + np.maximum.accumulate(np.maximum(x - raised, 0))
    is_edge = x <= np.append(0, v)[:-1] + pairs[:, 0]
    used = int(np.searchsorted(v, n))
    padding = bits[used * width :]
    if not padding[1:].all() or (used == len(pairs) and len(padding) >= 6):
        if used == len(pairs):
            raise InputError("the line is cut short within an edge")
        raise InputError(f"the line goes on beyond its {n} vertices")
    edges: Longs = np.stack([x, v], axis=1)[:used][is_edge[:used]]
    return edges


def encode_edges(graph: Graph) -> Bytes:
    """Return the bits of the edges, padded to a multiple of six."""
    n = graph.n
    k = max(graph.n - 1, 0).bit_length()
    u, v = graph.edges[np.lexsort(graph.edges.T)].T
    step = np.diff(v, prepend=0)
    # An edge takes one pair, after a further one if its larger end is more than one ahead.
    codes = np.stack([(1 << k) | v, ((step == 1) << k) | u], axis=1)
    codes = codes[np.stack([step > 1, step >= 0], axis=1)]
    bits = np.empty((len(codes), k + 1), np.uint8)
    for column in range(k + 1):
        bits[:, column] = (codes >> (k - column)) & 1
    padding = np.ones(-bits.size % 6, np.uint8)
    if n == (1 << k) and len(padding) > k and graph.m and v[-1] == n - 2:
        padding[0] = 0  # Ones alone would read as a loop at the last vertex.
    return np.append(bits, padding)
