"""Blocks, by Hopcroft and Tarjan's low points."""

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Indices
from planarlab.graphs.jit import kernel


@kernel
def label_blocks(first: Indices, head: Indices) -> tuple[int, Indices]:
    """Return the number of blocks (biconnected components) and the block of each entry of head."""
    n = len(first) - 1
    order, number, parent, low = _search_depth_first(first, head)
    # A tree edge starts a new block unless its subtree reaches above its upper end.
    block_above = np.full(n, NONE, INDEX)
    count = 0
    for vertex in order:
        if parent[vertex] == NONE:
            continue
        if low[vertex] < number[parent[vertex]]:
            block_above[vertex] = block_above[parent[vertex]]
        else:
            block_above[vertex] = count
            count += 1
    block = np.empty(len(head), INDEX)
    for vertex in range(n):
        for entry in range(first[vertex], first[vertex + 1]):
            deeper = vertex if number[vertex] > number[head[entry]] else head[entry]
            block[entry] = block_above[deeper]
    return count, block


@kernel
def _search_depth_first(first: Indices, head: Indices) -> tuple[Indices, Indices, Indices, Indices]:
    """Return the preorder, each vertex's place in it, its parent and its subtree's low point."""
    n = len(first) - 1
    order = np.empty(n, INDEX)
    low = np.empty(n, INDEX)
    number = np.full(n, NONE, INDEX)
    parent = np.full(n, NONE, INDEX)
    cursor = first[:n].copy()
    visited = 0
    for root in range(n):
        vertex = root if number[root] == NONE else NONE
        while vertex != NONE:
            if number[vertex] == NONE:
                order[visited] = vertex
                number[vertex] = visited
                low[vertex] = visited
                visited += 1
            if cursor[vertex] == first[vertex + 1]:
                child = vertex
                vertex = parent[vertex]
                if vertex != NONE:
                    low[vertex] = min(low[vertex], low[child])
                continue
            other = head[cursor[vertex]]
            cursor[vertex] += 1
            if number[other] == NONE:
                parent[other] = vertex
                vertex = other
            else:
                low[vertex] = min(low[vertex], number[other])
    return order, number, parent, low
