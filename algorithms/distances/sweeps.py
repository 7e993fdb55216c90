"""Theorem 13: the diameter of a planar graph, in three sweeps of a tree decomposition."""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.bags import Bags
from planarlab.algorithms.decomposition.layering import Layering
from planarlab.algorithms.distances.bag_tree import PARENT, bags_within, boundary_size, link_nodes
from planarlab.algorithms.distances.lengths import BYTE, FAR, Bytes, shorten
from planarlab.algorithms.problems.definition import NOTHING_FEASIBLE, Answer
from planarlab.algorithms.resources import DEFAULT_MEMORY
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.connectivity.breadth_first import shortest_path
from planarlab.graphs.errors import MemoryLimitError, RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.parameters import format_bytes
from planarlab.graphs.planarity.embed import embed
from planarlab.graphs.runtime.hashing import (
    clear_hash_table,
    hash_of,
    next_place,
)
from planarlab.graphs.runtime.phases import phase

_INSTEAD = "the algorithm 'pivot-bounding' takes any graph"


class Matrices(NamedTuple):
    """The distances within each bag. Those of node ``x`` start at ``first[x]``, row by row."""

    first: Longs
    distance: Bytes


def eppstein(graph: Graph, width: int, memory: int = DEFAULT_MEMORY) -> Answer:
    """Find a longest shortest path in 2^O(D log D) n time, for a diameter of D."""
    if graph.n == 0:
        return NOTHING_FEASIBLE
    layering = Layering.by_distance(embed(graph))
    if layering.sizes(np.array([[1, 1]], INDEX))[0] > 1:  # Each component has a root there.
        return NOTHING_FEASIBLE
    if (height := layering.levels - 1) * 3 > width:
        raise RefusedError(
            f"the diameter is at least {height:,}, so the decomposition may have width "
            f"{3 * height:,}, past the limit width={width}; {_INSTEAD}"
        )
    with phase("decomposition"):
        whole = layering.cut(np.array([[1, layering.levels]], INDEX))
        bags = bags_within(whole.embedding, memory)
    if bags is None:
        raise _too_large("the bags may need more", memory)
    sizes = np.diff(bags.first)
    first = np.append(0, np.cumsum(sizes * sizes))
    # A vertex has at most one tuple, which is held twice while it is extended.
    need = first[-1] + bags.vertex.nbytes + 2 * graph.n * sizes.max()
    if need > memory:
        raise _too_large(f"the distance matrices and tuples may need {format_bytes(need)}", memory)
    adjacency = Adjacency(whole.embedding.first, whole.embedding.head)
    links = link_nodes(bags)
    matrices = Matrices(first, np.full(first[-1], FAR, BYTE))
    with phase("matrices"):
        fill_matrices(adjacency, bags, links, matrices)
    with phase("tuples"):
        (_, source, target), tuples = _sweep_tuples(bags, links, matrices)
    path = whole.vertices[shortest_path(adjacency, source, target)]
    details = {"width": int(sizes.max()) - 1, "tuples": tuples}
    return Answer(path, optimal=True, guarantee=1.0, details=details)


def _too_large(what: str, memory: int) -> MemoryLimitError:
    return MemoryLimitError(f"{what}, past the memory limit of {format_bytes(memory)}; {_INSTEAD}")


def fill_matrices(adjacency: Adjacency, bags: Bags, links: Indices, matrices: Matrices) -> None:
    """Overwrite matrices that are all FAR: going up for each subtree, then down for the graph."""
    _sweep_up(adjacency, bags, links, matrices)
    _sweep_down(bags, links, matrices)


@kernel
def _sweep_up(adjacency: Adjacency, bags: Bags, links: Indices, matrices: Matrices) -> None:
    """First sweep: find each bag's distances within its subtree, from its edges and children."""
    place = np.full(len(bags.slot), NONE, INDEX)
    shared = np.empty(len(bags.slot), INDEX)
    for node in range(len(links)):
        start = bags.first[node]
        matrix = _matrix(bags, matrices, node)
        _index_bag(bags, node, place)
        for row in range(len(matrix)):
            matrix[row, row] = 0
        for row in range(bags.forgotten[node]):
            vertex = bags.vertex[start + row]
            for other in adjacency.head[adjacency.first[vertex] : adjacency.first[vertex + 1]]:
                column = place[other]
                if 0 <= column < len(matrix) and bags.vertex[start + column] == other:
                    matrix[row, column] = matrix[column, row] = 1
        for child in links[node, : bags.children[node]]:
            _find_boundary(bags, child, place, shared)
            _share(_matrix(bags, matrices, child), bags.forgotten[child], matrix, shared)
        _close(matrix, 0)


@kernel
def _sweep_down(bags: Bags, links: Indices, matrices: Matrices) -> None:
    """Second sweep: add the paths that leave each subtree, from the parent's matrix."""
    place = np.full(len(bags.slot), NONE, INDEX)
    shared = np.empty(len(bags.slot), INDEX)
    for node in range(len(links) - 2, -1, -1):
        parent = links[node, PARENT]
        matrix = _matrix(bags, matrices, node)
        _index_bag(bags, parent, place)
        _find_boundary(bags, node, place, shared)
        _share(matrix, bags.forgotten[node], _matrix(bags, matrices, parent), shared)
        _close(matrix, bags.forgotten[node])


@kernel
def _matrix(bags: Bags, matrices: Matrices, node: int) -> Bytes:
    size = bags.first[node + 1] - bags.first[node]
    return matrices.distance[matrices.first[node] : matrices.first[node + 1]].reshape(size, size)


@inner
def _index_bag(bags: Bags, node: int, place: Indices) -> None:
    """Overwrite ``place`` with the row that each vertex of a bag has in its matrix."""
    for entry in range(bags.first[node], bags.first[node + 1]):
        place[bags.vertex[entry]] = entry - bags.first[node]


@inner
def _find_boundary(bags: Bags, child: int, place: Indices, shared: Indices) -> None:
    """Overwrite ``shared`` with the places of a child's boundary in the bag that is indexed."""
    for index in range(boundary_size(bags, child)):
        shared[index] = place[bags.vertex[bags.first[child] + bags.forgotten[child] + index]]


@inner
def _share(child: Bytes, skip: int, parent: Bytes, shared: Indices) -> None:
    """Give both matrices the smaller of their distances between the vertices that both hold."""
    for row in range(len(child) - skip):
        below = child[skip + row]
        above = parent[shared[row]]
        for column in range(len(child) - skip):
            least = min(below[skip + column], above[shared[column]])
            below[skip + column] = above[shared[column]] = least


@inner
def _close(matrix: Bytes, first_via: int) -> None:
    """Floyd and Warshall's algorithm, through the vertices from ``first_via`` on."""
    for via in range(first_via, len(matrix)):
        for row in range(len(matrix)):
            if row != via and matrix[via, row] != FAR:
                shorten(matrix[row], matrix[via, row], matrix[via])


@kernel
def _sweep_tuples(bags: Bags, links: Indices, matrices: Matrices) -> tuple[Longs, int]:
    """Third sweep: return the diameter with its two ends, and the size of the largest set.

    A node's set stands for the vertices forgotten in its subtree, with one member for each distinct
    tuple of distances to its boundary.
    """
    n = len(bags.slot)
    place = np.empty(n, INDEX)
    shared = np.empty(n, INDEX)
    table = np.empty(8 * n, INDEX)
    longest = np.zeros(3, np.int64)
    most = 0
    # A stack of the sets that await their parent. The first only tells Numba the type.
    sets = [(np.empty(0, INDEX), np.empty((0, 0), BYTE))]
    for node in range(len(links)):
        start = bags.first[node]
        matrix = _matrix(bags, matrices, node)
        # Steps 1 and 2: the vertices forgotten here, then each child's set, with their tuples.
        own = count = bags.forgotten[node]
        for side in range(bags.children[node]):
            count += len(sets[-1 - side][0])
        members = np.empty(count, INDEX)
        tuples = np.full((count, len(matrix)), FAR, BYTE)
        for row in range(own):
            members[row] = bags.vertex[start + row]
            shorten(tuples[row], 0, matrix[row])
        _index_bag(bags, node, place)
        filled = last_child = own
        for side in range(bags.children[node]):
            their_members, theirs = sets.pop()
            _find_boundary(bags, links[node, side], place, shared)
            _extend(matrix, shared, theirs, tuples[filled:])
            last_child = filled
            for member in their_members:
                members[filled] = member
                filled += 1
        # A longest path may end in this bag, or cross it from one child to the other.
        for row in range(count):
            for column in range(len(matrix)):
                _offer(longest, tuples[row, column], members[row], bags.vertex[start + column])
        if bags.children[node] == 2:
            _pair_up(members, tuples, own, last_child, longest)
        sets.append(_distinct(members, tuples, own, table))
        most = max(most, len(sets[-1][0]))
    return longest, most


@inner
def _offer(longest: Longs, distance: int, source: int, target: int) -> None:
    if distance > longest[0]:
        longest[0] = distance
        longest[1] = source
        longest[2] = target


@inner
def _extend(matrix: Bytes, shared: Indices, theirs: Bytes, tuples: Bytes) -> None:
    """Step 2: from the distances to a child's boundary, find those to its parent's whole bag."""
    for row in range(len(theirs)):
        for index in range(theirs.shape[1]):
            tuples[row, shared[index]] = theirs[row, index]
        for column in range(len(matrix)):
            if tuples[row, column] == FAR:
                tuples[row, column] = _through_bag(tuples[row], matrix[column])


@kernel
def _pair_up(members: Indices, tuples: Bytes, start: int, middle: int, longest: Longs) -> None:
    """Step 3: measure the pairs from two children, unless all of a member's are too short."""
    farthest = np.zeros(tuples.shape[1], BYTE)
    for other in range(middle, len(members)):
        for column in range(len(farthest)):
            farthest[column] = max(farthest[column], tuples[other, column])
    for row in range(start, middle):
        if _through_bag(tuples[row], farthest) > longest[0]:
            for other in range(middle, len(members)):
                distance = _through_bag(tuples[row], tuples[other])
                _offer(longest, distance, members[row], members[other])


@inner
def _through_bag(one: Bytes, other: Bytes) -> int:
    least = np.int16(2 * FAR)
    for column in range(len(one)):
        least = min(least, np.int16(np.int16(one[column]) + np.int16(other[column])))
    return int(least)


@kernel
def _distinct(members: Indices, tuples: Bytes, skip: int, table: Indices) -> tuple[Indices, Bytes]:
    """Step 4: drop the first ``skip`` columns, and keep one member for each distinct rest."""
    size = tuples.shape[1] - skip
    count = 0
    kept = np.empty((len(members), size), BYTE)
    bits = clear_hash_table(table, len(members))
    for row in range(len(members)):
        key = 0
        for column in range(size):
            kept[count, column] = tuples[row, skip + column]
            key = hash_of(key + int(kept[count, column]), 62)
        place = hash_of(key, bits)
        while table[place] != NONE and not _equal(kept[table[place]], kept[count]):
            place = next_place(place, bits)
        if table[place] == NONE:
            table[place] = count
            members[count] = members[row]
            count += 1
    return members[:count], kept[:count]


@inner
def _equal(one: Bytes, other: Bytes) -> bool:
    same = True
    for column in range(len(one)):
        same &= one[column] == other[column]
    return same
