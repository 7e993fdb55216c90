"""A vertex cover of at most twice the least weight, in any graph.

R. Bar-Yehuda and S. Even, "A Local-Ratio Theorem for Approximating the Weighted Vertex Cover
Problem", 1985.
"""

import numpy as np

from planarlab.graphs.arrays import Flags, Floats, Indices
from planarlab.graphs.jit import kernel


@kernel
def local_ratio_cover(edges: Indices, weights: Floats) -> Flags:
    """Charge both ends of each bare edge what the cheaper one has left, and take that one.

    The cover weighs at most twice the charges, and any cover at least as much as they.
    """
    left = weights.copy()
    chosen = np.zeros(len(weights), np.bool_)
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        if not (chosen[u] or chosen[v]):
            cheaper, dearer = (u, v) if left[u] <= left[v] else (v, u)
            chosen[cheaper] = True
            left[dearer] -= left[cheaper]
    return chosen
