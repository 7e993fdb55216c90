"""REDUCE of Chiba, Nishizeki and Saito: remove vertices of degree 0, 1 and 2, and put them back.

Identified vertices form a *group*, which one of them names. A group keeps a linked list of the
half-edges that leave its members, so every edge still knows its original ends. The lists are
tidied lazily: to see that a hub has three neighbours, it is enough to find the first three. And an
identification walks only the lighter group's list, so a half-edge is walked O(log n) times.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.separators.pieces import Pieces
from planarlab.algorithms.separators.recursion import promised_size
from planarlab.graphs.arrays import INDEX, NONE, Flags, Indices, flagged
from planarlab.graphs.connectivity.components import find_root
from planarlab.graphs.embedding.rotation import Embedding, tail
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import inner, kernel
from planarlab.graphs.planarity.embed import embed
from planarlab.graphs.runtime.hardware import filled_indices, new_indices
from planarlab.graphs.runtime.phases import phase


class Steps(NamedTuple):
    """The reductions in order. Each removes a group v, and its neighbours are u and w.

    Isolated vertices need no undoing, and are not listed.
    """

    v: Indices
    u: Indices
    w: Indices
    """NONE if v was a leaf."""
    to_u: Indices
    """The original half-edge that joined v to u."""
    to_w: Indices
    absorbed_by: Indices
    """Per vertex: u for a w that was identified with it, otherwise NONE."""


class _Groups(NamedTuple):
    """The graph while it shrinks."""

    head: Indices
    name: Indices
    """A union-find forest of the groups."""
    removed: Flags
    weight: Indices
    """The half-edges that a group has ever had."""
    first: Indices
    following: Indices
    """The next half-edge of the same list, or NONE."""
    suspects: Indices
    """A stack of the groups whose degree may have fallen."""
    suspected: Flags


@dataclass(frozen=True)
class Reduction:
    """A planar graph reduced to minimum degree 3, and the way back."""

    graph: Graph
    embedding: Embedding
    steps: Steps
    core: Graph
    """What is left: a minor of the graph, and possibly empty."""
    names: Indices
    """The group that each vertex of the core stands for."""
    in_core: Indices
    """The vertex of the core that each original vertex is part of, or NONE."""

    @classmethod
    @phase("reductions")
    def of(cls, graph: Graph, *, fold_triangles: bool) -> "Reduction":
        """Reduce a graph in O(n log n) time, or refuse it if it is not planar.

        A vertex of degree 2 is *folded*: identified with its neighbours. Without
        ``fold_triangles``, if the neighbours are adjacent then all three are deleted instead.
        """
        embedding = embed(graph)
        steps, name, removed = _reduce(embedding, fold_triangles)
        names = flagged(~removed & (name == np.arange(graph.n)))
        number = np.full(graph.n, NONE, INDEX)
        number[names] = np.arange(len(names))
        in_core = number[name]
        core = graph
        if len(names) < graph.n:
            ends = in_core[graph.edges]
            core = Graph.from_edges(ends[(ends[:, 0] != NONE) & (ends[:, 1] != NONE)], len(names))
        return cls(graph, embedding, steps, core, names, in_core)

    def cut(self, piece_size: int, threads: int | None) -> Pieces:
        """Cut the core into pieces."""
        embedding = self.embedding if self.core is self.graph else embed(self.core)
        return Pieces.of(embedding, piece_size, threads)

    def details(self, pieces: Pieces) -> dict[str, int]:
        """Say what is left after the reductions, and how it was cut."""
        return {"core": self.core.n, **pieces.details}

    def members(self, flags: Flags) -> Indices:
        """List the original vertices that are part of the flagged vertices of the core."""
        return flagged(np.append(flags, False)[self.in_core])

    @phase("reductions")
    def lift_matching(self, core_mate: Indices) -> Indices:
        """Extend the mates of the core to mates of the graph, with one more edge for each step."""
        return _lift_matching(self.embedding, self.steps, self.names, self.in_core, core_mate)

    @phase("reductions")
    def lift_cover(self, core_cover: Flags) -> Flags:
        """Extend a cover of the core, which was reduced without folding triangles."""
        cover = np.zeros(self.graph.n, np.bool_)
        cover[self.names] = core_cover
        _undo_for_cover(self.steps, cover)
        return cover


def promised_error(n: int, piece_size: int) -> float:
    """Bound the separator over the optimum, before the run, for a matching or a cover.

    A planar core of N vertices and minimum degree 3 has a matching of N/3 edges (Nishizeki and
    Baybars), and no cover is smaller than a matching. The 1 makes up for rounding down.
    """
    return 0.0 if n <= piece_size else 3 * (promised_size(n, piece_size) + 1) / n


@kernel
def _reduce(embedding: Embedding, fold_triangles: bool) -> tuple[Steps, Indices, Flags]:
    """Return the steps, the name of each vertex's group, and which names were removed."""
    n = len(embedding.first) - 1
    groups = _single_vertices(embedding)
    log = new_indices(5 * (n // 2)).reshape(5, n // 2)
    absorbed_by = filled_indices(n, NONE)
    done = 0
    waiting = n
    while waiting:
        waiting -= 1
        v = groups.suspects[waiting]
        groups.suspected[v] = False
        if groups.removed[v] or groups.name[v] != v:
            continue
        degree, u, w, to_u, to_w = _first_neighbours(groups, v)
        if degree == 3:
            continue
        groups.removed[v] = True
        if degree == 0:  # Case 1 in the proof of Theorem 3.
            continue
        if degree == 2 and groups.weight[u] < groups.weight[w]:
            u, w, to_u, to_w = w, u, to_w, to_u
        if degree == 1:  # Case 2.
            waiting = _delete(groups, u, waiting)
        elif fold_triangles or not _is_adjacent(groups, w, u):  # Case 3.
            waiting = _identify(groups, u, w, waiting)
            absorbed_by[w] = u
        else:  # A triangle, for which COVER as printed is wrong.
            waiting = _delete(groups, w, _delete(groups, u, waiting))
        log[0, done] = v
        log[1, done] = u
        log[2, done] = w
        log[3, done] = to_u
        log[4, done] = to_w
        done += 1
    for vertex in range(n):
        groups.name[vertex] = find_root(groups.name, vertex)
    steps = Steps(
        log[0][:done], log[1][:done], log[2][:done], log[3][:done], log[4][:done], absorbed_by
    )
    return steps, groups.name, groups.removed


@kernel
def _single_vertices(embedding: Embedding) -> _Groups:
    n = len(embedding.first) - 1
    name = new_indices(n)
    weight = new_indices(n)
    first = filled_indices(n, NONE)
    following = new_indices(len(embedding.head))
    for vertex in range(n):
        start, end = embedding.first[vertex], embedding.first[vertex + 1]
        name[vertex] = vertex
        weight[vertex] = end - start
        for half_edge in range(start, end):
            following[half_edge] = first[vertex]
            first[vertex] = half_edge
    removed = np.zeros(n, np.bool_)
    suspected = np.ones(n, np.bool_)
    return _Groups(embedding.head, name, removed, weight, first, following, name.copy(), suspected)


@inner
def _first_neighbours(groups: _Groups, v: int) -> tuple[int, int, int, int, int]:
    """Return the degree, counted up to 3, the first two neighbours and the half-edges to them.

    Loops, repeats and edges to removed groups are unlinked on the way, which pays for the walk.
    """
    u = w = to_u = to_w = last = NONE
    half_edge = groups.first[v]
    while half_edge != NONE:
        other = find_root(groups.name, groups.head[half_edge])
        if groups.removed[other] or other == v or other == u or other == w:  # noqa: SIM109
            if last == NONE:
                groups.first[v] = groups.following[half_edge]
            else:
                groups.following[last] = groups.following[half_edge]
        elif u == NONE:
            u = other
            to_u = half_edge
            last = half_edge
        elif w == NONE:
            w = other
            to_w = half_edge
            last = half_edge
        else:
            return 3, u, w, to_u, to_w
        half_edge = groups.following[half_edge]
    return int(u != NONE) + int(w != NONE), u, w, to_u, to_w


@inner
def _is_adjacent(groups: _Groups, lighter: int, heavier: int) -> bool:
    half_edge = groups.first[lighter]
    while half_edge != NONE and find_root(groups.name, groups.head[half_edge]) != heavier:
        half_edge = groups.following[half_edge]
    return bool(half_edge != NONE)


@inner
def _delete(groups: _Groups, group: int, waiting: int) -> int:
    groups.removed[group] = True
    half_edge = groups.first[group]
    while half_edge != NONE:
        waiting = _suspect(groups, groups.head[half_edge], waiting)
        half_edge = groups.following[half_edge]
    return waiting


@inner
def _identify(groups: _Groups, heavier: int, lighter: int, waiting: int) -> int:
    """Merge two groups. Their common neighbours, which lose an edge, are in either list."""
    groups.name[lighter] = heavier
    groups.weight[heavier] += groups.weight[lighter]
    half_edge = groups.first[lighter]
    while half_edge != NONE:
        waiting = _suspect(groups, groups.head[half_edge], waiting)
        after = groups.following[half_edge]
        groups.following[half_edge] = groups.first[heavier]
        groups.first[heavier] = half_edge
        half_edge = after
    return _suspect(groups, heavier, waiting)


@inner
def _suspect(groups: _Groups, vertex: int, waiting: int) -> int:
    """Have a vertex's group looked at again, and return the new height of the stack."""
    group = find_root(groups.name, vertex)
    if groups.suspected[group]:
        return waiting
    groups.suspects[waiting] = group
    groups.suspected[group] = True
    return waiting + 1


@kernel
def _undo_for_cover(steps: Steps, cover: Flags) -> None:
    """Make C(G) from C(G'), as COVER does after each recursive call."""
    for step in range(len(steps.v) - 1, -1, -1):
        v = steps.v[step]
        u = steps.u[step]
        w = steps.w[step]
        if w == NONE:
            cover[u] = True
        elif steps.absorbed_by[w] == NONE:
            cover[u] = cover[w] = True
        else:
            cover[w], cover[v] = cover[u], not cover[u]


@kernel
def _lift_matching(
    embedding: Embedding, steps: Steps, names: Indices, in_core: Indices, core_mate: Indices
) -> Indices:
    """Make S(G) from S(G'), as MATCHING does after each recursive call."""
    n = len(in_core)
    # At any stage at most one member of a group is matched: ``matched_member[group]``.
    mate = filled_indices(n, NONE)
    matched_member = filled_indices(n, NONE)
    for vertex in range(n):
        here = in_core[vertex]
        if here == NONE or core_mate[here] == NONE or matched_member[names[here]] != NONE:
            continue
        for other in embedding.head[embedding.first[vertex] : embedding.first[vertex + 1]]:
            if in_core[other] == core_mate[here]:
                mate[vertex] = other
                mate[other] = vertex
                matched_member[names[here]] = vertex
                matched_member[names[core_mate[here]]] = other
                break
    for step in range(len(steps.v) - 1, -1, -1):
        v = steps.v[step]
        u = steps.u[step]
        w = steps.w[step]
        if w != NONE and _was_member(steps, matched_member[u], w):
            matched_member[u], matched_member[w] = NONE, matched_member[u]
        free, half_edge = (
            (u, steps.to_u[step]) if matched_member[u] == NONE else (w, steps.to_w[step])
        )
        matched_member[v] = tail(embedding, half_edge)
        matched_member[free] = embedding.head[half_edge]
        mate[matched_member[v]] = matched_member[free]
        mate[matched_member[free]] = matched_member[v]
    return mate


@inner
def _was_member(steps: Steps, vertex: int, group: int) -> bool:
    """Climb through the groups that a vertex was in: O(log n), as each doubled the weight."""
    while vertex != NONE and vertex != group:
        vertex = steps.absorbed_by[vertex]
    return vertex == group
