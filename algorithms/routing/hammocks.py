"""Section 2: the hammock decomposition, and Section 4's naming of the vertices.

The graph is first *neatly prepared*. Each vertex is given to the first covering face that meets
it, filler edges join the vertices of each such face into a *ring*, and all other faces are cut into
triangles. Across the edges that are not on a ring, the triangles form a graph of degree at most 3.
Pruning its leaves is the paper's absorption. What is left is 2p - 4 junctions, joined by 3p - 6
chains: the hammocks (Lemma 2.2). Each is a triangulated polygon with two ends, and two *sides*
along rings.
"""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, frozen_fields
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.embedding.growing import Growing, add_edge, cut_off_corner, make_growing
from planarlab.graphs.embedding.rotation import Embedding, tails
from planarlab.graphs.errors import InputError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.runtime.phases import phase

# The four arcs of a position b, whose triangle stands on the edge from left[b] to right[b].
TO_LEFT, TO_RIGHT, FROM_LEFT, FROM_RIGHT = range(4)
CORNERS = 4


class Polygons(NamedTuple):
    """The hammocks, laid end to end. A *position* is a vertex of one polygon, in boundary order.

    Every position but a polygon's first and last is the apex of one triangle, and owns its two
    upper edges. The edge between the first and last is an end of the hammock; the last owns it.
    """

    start: Indices
    """Polygon ``h`` has the positions ``start[h]`` to ``start[h + 1] - 1``."""
    corners: Indices
    """Shape ``(hammocks, 4)``: where each side begins and ends. These are the attachment vertices,
    unless the polygon is a whole component, which has NONE instead."""
    vertex: Indices
    left: Indices
    right: Indices
    top_down: Indices
    """The positions of each polygon, each after its left and right."""
    arc: Indices
    """Shape ``(positions, 4)``: the graph's own arc, or NONE for a filler."""


class Naming(NamedTuple):
    """Names run along each ring in turn, so a component and a side are ranges of names."""

    name: Indices
    position: Indices
    """Of each name, in the side that it begins or is inside of; NONE for an isolated vertex."""
    component_start: Indices
    """The first name of each component."""
    rings: Indices
    """How many rings each component has."""


class Hammocks(NamedTuple):
    """A hammock decomposition."""

    polygons: Polygons
    naming: Naming


@phase("hammocks")
def decompose(graph: Graph, embedding: Embedding, cover: Indices) -> Hammocks:
    """Theorem 2.1: find the hammocks in linear time, given a half-edge of each covering face."""
    components, component = label_components(embedding.first, embedding.head)
    tail = tails(embedding.first)
    cover = cover[np.argsort(component[tail[cover]], kind="stable")].astype(INDEX)
    growing = make_growing(embedding, 6 * (graph.n + len(cover)))
    size, ring_edge, on_ring = _close_rings(growing, len(tail), cover)
    if len(missed := np.flatnonzero((ring_edge == NONE) & (np.diff(embedding.first) > 0))):
        raise InputError(f"vertex {graph.labels[missed[0]]!r} is on none of the covering faces")
    size = _triangulate_rest(growing, size, on_ring)
    arc_of = _arcs_of_half_edges(embedding, tail, size)
    ends = _find_ends(growing, size, on_ring, component, components)
    roots = _choose_roots(growing, ends, ring_edge, component, components)
    polygons, position_of = _unfold(growing, roots, on_ring, ends, arc_of, graph.n)
    name, position, rings = _name_vertices(growing, ring_edge, position_of, polygons, component)
    component_start = np.append(0, np.cumsum(np.bincount(component))).astype(INDEX)
    naming = Naming(name, position, component_start, rings)
    return Hammocks(frozen_fields(polygons), frozen_fields(naming))


def _arcs_of_half_edges(embedding: Embedding, tail: Indices, size: int) -> Indices:
    """Match half-edges with the graph's arcs, whose edges are sorted by their ends."""
    ascending = np.flatnonzero(tail < embedding.head)
    keys = tail[ascending].astype(np.int64) * len(embedding.first) + embedding.head[ascending]
    along = ascending[np.argsort(keys)]
    arc_of = np.full(size, NONE, INDEX)
    arc_of[along] = np.arange(0, len(tail), 2)
    arc_of[embedding.twin[along]] = np.arange(1, len(tail), 2)
    return arc_of


@kernel
def _close_rings(growing: Growing, size: int, cover: Indices) -> tuple[int, Indices, Flags]:
    """Return the half-edges so far, the one that leaves each vertex on its ring, and all those.

    A ring of one vertex is a loop. A face whose vertices are all taken gets no ring.
    """
    ring_edge = np.full(len(growing.leaving), NONE, INDEX)
    on_ring = np.zeros(len(growing.head), np.bool_)
    members = np.empty(len(ring_edge), INDEX)
    walked = np.zeros(len(growing.head), np.bool_)
    for corner in cover:
        count = 0
        while not walked[corner]:
            walked[corner] = True
            vertex = growing.head[growing.twin[corner]]
            if ring_edge[vertex] == NONE:
                ring_edge[vertex] = corner
                members[count] = vertex
                count += 1
            corner = growing.following[corner]
        for index in range(count):
            u, v = members[index], members[(index + 1) % count]
            if growing.following[ring_edge[u]] != ring_edge[v]:
                size = add_edge(growing, size, u, ring_edge[u], v, ring_edge[v])
                # The filler's own face is the ring. A loop encloses its second half-edge.
                ring_edge[u] = size - 1 if u == v else size - 2
            on_ring[ring_edge[u]] = True
    return size, ring_edge, on_ring


@kernel
def _triangulate_rest(growing: Growing, size: int, on_ring: Flags) -> int:
    """Cut corners off each face in turn, round and round, so that its triangles nest shallowly."""
    following = growing.following
    for start in range(size):
        half_edge = start
        while not on_ring[half_edge] and following[following[following[half_edge]]] != half_edge:
            size = cut_off_corner(growing, size, half_edge)
            half_edge = following[size - 2]
    return size


@kernel
def _find_ends(
    growing: Growing, size: int, on_ring: Flags, component: Indices, components: int
) -> Flags:
    """Flag both halves of the edges at which hammocks end: those of the junctions."""
    following = growing.following
    twin = growing.twin
    linked = np.empty(size, np.bool_)
    for half_edge in range(size):
        linked[half_edge] = not (on_ring[half_edge] or on_ring[twin[half_edge]])
    # Absorption.
    for start in range(size):
        link = _only_link(following, linked, start)
        while link != NONE:
            linked[link] = linked[twin[link]] = False
            link = _only_link(following, linked, twin[link])
    ends = np.zeros(size, np.bool_)
    has_end = np.zeros(components, np.bool_)
    # With two rings there is no junction but one closed chain, which is cut open anywhere.
    for need_junction in (True, False):
        for half_edge in range(size):
            own = component[growing.head[half_edge]]
            wanted = (
                _at_junction(following, linked, half_edge) if need_junction else not has_end[own]
            )
            if linked[half_edge] and wanted:
                ends[half_edge] = ends[twin[half_edge]] = has_end[own] = True
    return ends


@inner
def _at_junction(following: Indices, flags: Flags, half_edge: int) -> bool:
    """Whether the other two edges of a half-edge's triangle are both flagged."""
    return bool(flags[following[half_edge]] and flags[following[following[half_edge]]])


@inner
def _only_link(following: Indices, linked: Flags, half_edge: int) -> int:
    """Return the one linked edge of a triangle that is a leaf, and otherwise NONE."""
    count = 0
    link = NONE
    for _ in range(3):
        if linked[half_edge]:
            count += 1
            link = half_edge
        half_edge = following[half_edge]
    return link if count == 1 else NONE


def _choose_roots(
    growing: Growing, ends: Flags, ring_edge: Indices, component: Indices, components: int
) -> Indices:
    """List, component by component, the half-edges from which a hammock may be unfolded."""
    at_ends = np.flatnonzero(ends)
    # A component with one ring is a single polygon, which may stand on any edge of the ring.
    whole = np.full(components, NONE)
    whole[component] = ring_edge
    whole[component[growing.head[at_ends]]] = NONE
    roots = np.concatenate([at_ends, growing.twin[whole[whole != NONE]]])
    ordered: Indices = roots[np.argsort(component[growing.head[roots]], kind="stable")].astype(
        INDEX
    )
    return ordered


@kernel
def _unfold(
    growing: Growing, roots: Indices, on_ring: Flags, ends: Flags, arc_of: Indices, n: int
) -> tuple[Polygons, Indices]:
    """Sequencing: lay out each hammock as a polygon.

    Also returns the position at the tail of each half-edge of a ring.
    """
    head = growing.head
    twin = growing.twin
    following = growing.following
    room = n + 2 * len(roots)
    start = np.zeros(len(roots) + 1, INDEX)
    corners = np.full((len(roots), CORNERS), NONE, INDEX)
    vertex = np.empty(room, INDEX)
    left = np.empty(room, INDEX)
    right = np.empty(room, INDEX)
    top_down = np.empty(room, INDEX)
    arc = np.full((room, 4), NONE, INDEX)
    position_of = np.full(len(ends), NONE, INDEX)
    width = np.ones(len(ends), INDEX)
    taken = np.zeros(len(ends), np.bool_)
    bases = np.empty(room, INDEX)
    hammocks = 0
    for root in roots:
        # Between two junctions, an edge is a minor hammock by itself.
        leads_nowhere = _at_junction(following, ends, root)
        if taken[root] or (leads_nowhere and not _at_junction(following, ends, twin[root])):
            continue
        first = start[hammocks]
        count = _list_bases(growing, root, on_ring, ends, bases, width)
        last = first + count + 1
        vertex[first] = head[twin[root]]
        vertex[last] = head[root]
        top_down[first] = first
        top_down[first + 1] = last
        left[first] = right[first] = left[last] = right[last] = first
        arc[last, TO_LEFT] = arc[last, TO_RIGHT] = arc_of[twin[root]]
        arc[last, FROM_LEFT] = arc[last, FROM_RIGHT] = arc_of[root]
        position_of[root] = first
        far_end = root
        for index, base in enumerate(bases[:count]):
            to_apex, from_apex = twin[following[following[base]]], twin[following[base]]
            a = position_of[base] if index else first
            b = a + (width[to_apex] if _is_base(to_apex, on_ring, ends) else 1)
            top_down[first + 2 + index] = b
            vertex[b] = head[to_apex]
            left[b] = a
            right[b] = a + width[base]
            arc[b, FROM_LEFT] = arc_of[to_apex]
            arc[b, TO_LEFT] = arc_of[twin[to_apex]]
            arc[b, TO_RIGHT] = arc_of[from_apex]
            arc[b, FROM_RIGHT] = arc_of[twin[from_apex]]
            position_of[to_apex] = a
            position_of[from_apex] = b
            far_end = to_apex if ends[to_apex] else from_apex if ends[from_apex] else far_end
        if ends[root]:
            taken[twin[far_end]] = True
            corners[hammocks, 0] = first
            corners[hammocks, 1] = position_of[far_end]
            corners[hammocks, 2] = position_of[far_end] + 1
            corners[hammocks, 3] = last
        else:
            position_of[twin[root]] = last
        hammocks += 1
        start[hammocks] = last + 1
    size = start[hammocks]
    polygons = Polygons(
        start[: hammocks + 1],
        corners[:hammocks],
        vertex[:size],
        left[:size],
        right[:size],
        top_down[:size],
        arc[:size],
    )
    return polygons, position_of


@inner
def _is_base(half_edge: int, on_ring: Flags, ends: Flags) -> bool:
    """Whether the polygon goes on with the triangle on the left of a half-edge."""
    return not (on_ring[half_edge] or ends[half_edge])


@inner
def _list_bases(
    growing: Growing, root: int, on_ring: Flags, ends: Flags, bases: Indices, width: Indices
) -> int:
    """List a polygon's triangles from the root, with the boundary edges that each base spans."""
    twin = growing.twin
    following = growing.following
    is_one_edge = on_ring[root] or _at_junction(following, ends, root)
    bases[0] = root
    count = 0 if is_one_edge else 1
    done = 0
    while done < count:
        for side in (following[bases[done]], following[following[bases[done]]]):
            if _is_base(twin[side], on_ring, ends):
                bases[count] = twin[side]
                count += 1
        done += 1
    for base in bases[:count][::-1]:
        width[base] = 0
        for side in (following[base], following[following[base]]):
            width[base] += width[twin[side]] if _is_base(twin[side], on_ring, ends) else 1
    return count


@kernel
def _name_vertices(
    growing: Growing,
    ring_edge: Indices,
    position_of: Indices,
    polygons: Polygons,
    component: Indices,
) -> tuple[Indices, Indices, Indices]:
    """The Vertex Naming Rule. Each ring begins at the start of a side, so that no side wraps."""
    n = len(component)
    name = np.full(n, NONE, INDEX)
    position = np.full(n, NONE, INDEX)
    rings = np.zeros(component.max() + 1 if n else 0, INDEX)
    next_name = np.zeros(len(rings) + 1, INDEX)
    for own in component:
        next_name[own + 1] += 1
    for own in range(len(rings)):
        next_name[own + 1] += next_name[own]
    for hammock in range(len(polygons.corners)):
        first = polygons.start[hammock]
        for begin in (first, max(first, polygons.corners[hammock, 2])):
            vertex = polygons.vertex[begin]
            rings[component[vertex]] += name[vertex] == NONE
            while name[vertex] == NONE:
                name[vertex] = next_name[component[vertex]]
                next_name[component[vertex]] += 1
                position[name[vertex]] = position_of[ring_edge[vertex]]
                vertex = growing.head[ring_edge[vertex]]
    for vertex in range(n):
        if name[vertex] == NONE:
            name[vertex] = next_name[component[vertex]]
    return name, position, rings
