"""Least common ancestors in constant time and linear space, after Schieber and Vishkin.

Nodes are numbered in preorder, from 1. The *tag* of a node is the number in its subtree with the
most trailing zeros. Equal tags form a path, and tags are the in-order numbers of a complete binary
tree, where common ancestors are a matter of arithmetic.
"""

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.jit import inner, kernel

_TAG, _HEIGHTS, _ABOVE_PATH = range(3)


@kernel
def index_ancestors(parent: Indices) -> Indices:
    """Prepare a forest in preorder, whose roots have the parent NONE, for queries."""
    index = np.empty((len(parent), 3), INDEX)
    for node in range(len(parent)):
        index[node, _TAG] = node + 1
    for node in range(len(parent) - 1, -1, -1):
        tag = index[node, _TAG]
        above = parent[node]
        if above != NONE and (tag & -tag) > (index[above, _TAG] & -index[above, _TAG]):
            index[above, _TAG] = tag
    for node, above in enumerate(parent):
        tag = index[node, _TAG]
        # The lowest bits of all tags from the root to here.
        index[node, _HEIGHTS] = (tag & -tag) | (0 if above == NONE else index[above, _HEIGHTS])
        if above == NONE or index[above, _TAG] != tag:
            index[tag - 1, _ABOVE_PATH] = above
    return index


@inner
def common_ancestor(index: Indices, one: int, other: int) -> int:
    """Return the least common ancestor of two nodes, or NONE if they are in different trees."""
    differing = _highest_bit(index[one, _TAG] ^ index[other, _TAG])
    common = index[one, _HEIGHTS] & index[other, _HEIGHTS] & -max(differing, 1)
    if common == 0:
        return NONE
    one = _climb(index, one, common & -common)
    other = _climb(index, other, common & -common)
    return min(one, other) if index[one, _TAG] == index[other, _TAG] else NONE


@inner
def _climb(index: Indices, node: int, height: int) -> int:
    """Return the nearest ancestor whose tag has ``height`` as its lowest bit."""
    below = _highest_bit(index[node, _HEIGHTS] & (height - 1))
    return (
        node if below == 0 else int(index[((index[node, _TAG] & -below) | below) - 1, _ABOVE_PATH])
    )


@inner
def _highest_bit(mask: int) -> int:
    for shift in (1, 2, 4, 8, 16):
        mask |= mask >> shift
    return mask ^ (mask >> 1)
