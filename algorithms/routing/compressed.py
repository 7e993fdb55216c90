"""Section 4: shortest paths between all attachment vertices, on the compressed graph.

Each hammock is compressed to the arcs between its four corners, so the graph has O(p) arcs.
"""

from typing import NamedTuple

import numpy as np

from planarlab.algorithms.resources import in_parallel
from planarlab.algorithms.routing.hammocks import CORNERS, Hammocks
from planarlab.algorithms.routing.lengths import UNREACHED
from planarlab.algorithms.routing.outerplanar import Paths
from planarlab.algorithms.routing.single_source import Arcs, Heap, search_from
from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, NONE, Indices, Longs
from planarlab.graphs.jit import inner, kernel

BYTES_PER_PAIR = 20
_SOURCES_PER_TASK = 64


class Attachments(NamedTuple):
    """The attachment vertices, numbered component by component."""

    of_corner: Indices
    """Shape ``(hammocks, 4)``."""
    of_name: Indices
    """NONE for a vertex that is not an attachment."""
    first_peer: Indices
    """The first attachment of the same component."""
    row_start: Longs
    """Where each attachment's paths to its peers begin, in one flat array."""


def number_attachments(hammocks: Hammocks) -> Attachments:
    """Collect the corners of all hammocks."""
    polygons, naming = hammocks
    attached = polygons.corners != NONE
    names = np.unique(naming.name[polygons.vertex[polygons.corners[attached]]])
    of_name = np.full(len(naming.name), NONE, INDEX)
    of_name[names] = np.arange(len(names))
    of_corner = np.where(attached, of_name[naming.name[polygons.vertex[polygons.corners]]], NONE)
    component_start = np.searchsorted(names, naming.component_start)
    counts = np.diff(component_start)
    first_peer = np.repeat(component_start[:-1], counts).astype(INDEX)
    row_start = np.append(0, np.cumsum(np.repeat(counts, counts)))
    return Attachments(of_corner.astype(INDEX), of_name, first_peer, row_start)


@inner
def pair_index(attachments: Attachments, source: int, target: int) -> int:
    """Return where the path between two attachments of one component is kept."""
    index: int = attachments.row_start[source] + target - attachments.first_peer[source]
    return index


def paths_between_attachments(
    hammocks: Hammocks, attachments: Attachments, to_corner: Paths, threads: int
) -> Paths:
    """Run Dijkstra's algorithm from each attachment, in O(p^2 log p) time in all."""
    count = len(attachments.first_peer)
    corners = hammocks.polygons.corners
    tail = np.repeat(attachments.of_corner, CORNERS, axis=1).ravel()
    head = np.tile(attachments.of_corner, CORNERS).ravel()
    # Corners may share a position, and then the first of them stands for all.
    repeated = np.append(np.zeros((len(corners), 1), np.bool_), np.diff(corners) == 0, axis=1)
    needless = (repeated[:, :, None] | repeated[:, None, :]).ravel() | (tail == head)
    first, order = group_by(np.where(needless, NONE, tail).astype(INDEX), count)
    length = to_corner.length[corners].ravel()
    hop = to_corner.hop[corners].ravel()
    arcs = Arcs(first, head[order], length[order], hop[order])
    pairs = attachments.row_start[-1]
    between = Paths(np.full(pairs, UNREACHED), np.full(pairs, NONE, INDEX))

    def search(start: int) -> None:
        end = min(start + _SOURCES_PER_TASK, count)
        _fill_rows(attachments, arcs, start, end, between)

    list(in_parallel(search, range(0, count, _SOURCES_PER_TASK), threads))
    return between


@kernel
def _fill_rows(attachments: Attachments, arcs: Arcs, start: int, end: int, between: Paths) -> None:
    """Fill the rows of ``between`` that belong to the sources from ``start`` up to ``end``."""
    count = len(attachments.first_peer)
    heap = Heap(np.empty(count, INDEX), np.empty(count, INDEX))
    for source in range(start, end):
        row = pair_index(attachments, source, 0)
        search_from(source, arcs, heap, between.length[row:], between.hop[row:])
