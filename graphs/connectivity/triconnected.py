"""The triconnected components of every block of a graph: a forest of SPQR trees."""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.adjacency import build_adjacency, group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen_fields
from planarlab.graphs.connectivity.blocks import label_blocks
from planarlab.graphs.connectivity.components import find_root
from planarlab.graphs.connectivity.palm_tree import palm_tree
from planarlab.graphs.connectivity.split_components import SplitComponents, split_components
from planarlab.graphs.jit import kernel

POLYGON, BOND, RIGID, BRIDGE = range(4)
"""The kinds of node, also known as S, P, R and Q."""


class Triconnected(NamedTuple):
    """Node ``x`` has a *skeleton*, made of the edges ``first[x]`` to ``first[x + 1] - 1``.

    A skeleton is a cycle, three or more parallel edges, a simple triconnected graph or a bridge.
    Each edge of the graph is in one skeleton. The other edges are *virtual* and come in pairs,
    which link the nodes of a block into a tree. No two polygons or two bonds are linked.
    """

    kind: Indices
    first: Indices
    node: Indices
    """The node of each edge."""
    ends: Indices
    """Shape ``(edges, 2)``, in the graph's vertex numbers. Partners have the same row."""
    partner: Indices
    """The other virtual edge of a pair; NONE for an edge of the graph."""


def triconnected_components(n: int, edges: Indices) -> Triconnected:
    """Decompose any simple graph, planar or not, in linear time.

    Examples
    --------
    >>> square_with_chord = np.array([(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])
    >>> kinds = triconnected_components(4, square_with_chord).kind
    >>> sorted(kinds.tolist()) == [POLYGON, POLYGON, BOND]
    True
    """
    edges = np.array(edges, INDEX, order="C")
    first, head = build_adjacency(n, edges)
    edges, original = _separate_blocks(edges, first, label_blocks(first, head)[1])
    tree = palm_tree(build_adjacency(len(original), edges))
    return frozen_fields(_merge(split_components(tree), original[tree.original]))


@kernel
def _separate_blocks(edges: Indices, first: Indices, block: Indices) -> tuple[Indices, Indices]:
    """Give each block its own copies of its vertices. Return the edges, and what each copies."""
    original = np.empty(len(block), INDEX)
    copy_at = np.empty(len(block), INDEX)
    latest = np.full(len(edges), NONE, INDEX)
    copies = 0
    for vertex in range(len(first) - 1):
        base = copies
        for entry in range(first[vertex], first[vertex + 1]):
            if latest[block[entry]] < base:
                latest[block[entry]] = copies
                original[copies] = vertex
                copies += 1
            copy_at[entry] = latest[block[entry]]
    # Adjacency lists are in the order of the edges.
    separate = np.empty((len(edges), 2), INDEX)
    cursor = first.copy()
    for edge in range(len(edges)):
        for end in range(2):
            separate[edge, end] = copy_at[cursor[edges[edge, end]]]
            cursor[edges[edge, end]] += 1
    return separate, original[:copies]


@kernel
def _merge(split: SplitComponents, original: Indices) -> Triconnected:
    """Merge linked triangles into polygons, and linked bonds into larger ones."""
    count = len(split.is_bond)
    sides = split.component.reshape(-1)
    size = np.zeros(count, INDEX)
    kind = np.empty(count, INDEX)
    merged_into = np.empty(count, INDEX)
    for side in range(len(sides)):
        if sides[side] != NONE:
            size[sides[side]] += 1
    for component in range(count):
        simple = BRIDGE if size[component] == 1 else POLYGON if size[component] == 3 else RIGID
        kind[component] = BOND if split.is_bond[component] else simple
        merged_into[component] = component
    for side in range(0, len(sides), 2):
        one, other = sides[side], sides[side + 1]
        if other != NONE and kind[one] == kind[other] != RIGID:
            merged_into[one] = other  # A split-off component has one link to a later one.
            sides[side] = sides[side + 1] = NONE
    number = np.empty(count, INDEX)
    nodes = 0
    for component in range(count):
        if merged_into[component] == component:
            number[component] = nodes
            kind[nodes] = kind[component]
            nodes += 1
    for side in range(len(sides)):
        if sides[side] != NONE:
            sides[side] = number[find_root(merged_into, sides[side])]
    first, members = group_by(sides, nodes)
    node = np.empty(len(members), INDEX)
    ends = np.empty((len(members), 2), INDEX)
    partner = np.full(len(members), NONE, INDEX)
    placed = np.full(len(split.ends), NONE, INDEX)
    for edge in range(len(members)):
        pair = members[edge] // 2
        node[edge] = sides[members[edge]]
        ends[edge, 0], ends[edge, 1] = original[split.ends[pair, 0]], original[split.ends[pair, 1]]
        if placed[pair] != NONE:
            partner[edge] = placed[pair]
            partner[placed[pair]] = edge
        placed[pair] = edge
    return Triconnected(kind[:nodes], first, node, ends, partner)
