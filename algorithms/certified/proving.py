"""Prove a bound: pieces share their borders, and split the weight of each shared vertex.

An optimum of the graph is a solution of every piece. So if the shares of each vertex add up to its
weight, the optima of the pieces add up to a bound. Shares then move, by subgradient steps, until
the pieces nearly agree on their borders: they are Lagrangian multipliers. The shares that are
summed are whole numbers, and add up exactly.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from planarlab.algorithms.certified import diagrams
from planarlab.algorithms.certified.covers import Strips, covers
from planarlab.algorithms.certified.instance import copy_groups
from planarlab.algorithms.certified.pieces import Pieces, Proof
from planarlab.algorithms.certified.search import AnytimeSearch
from planarlab.graphs.adjacency import group_by
from planarlab.graphs.arrays import INDEX, NONE, Flags, Floats, Indices, Longs
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.jit import kernel

_FIRST_STEP = 0.25
_LAST_STEP = 0.004
_MOMENTUM = 0.8
_FEW_COPIES = 4
"""A vertex with more has small shares, which take shorter steps."""
_LEAST_PART = 0.005
_WORK_PER_NODE = 0.15
_WORK_PER_COPY = 6
_STEPS_WANTED = 200
"""Strips are made as thick as still leaves room for so many steps, and for building them."""
_STEPS_TO_BUILD = 40
_FEWEST_STEPS = 12
_MOST_STEPS = 2000
_SMALLEST_COVER = 20
_LARGEST_COVER = 3000
"""Nodes for each vertex. Two covers of half the size do better than one, unless they are tiny."""
_MOST_COVERS = 6
_GROWTH = 15
"""Each round may take this many times the work of the one before."""
_FIRST_ROUND = 400
"""Work for each vertex."""
_WORK_AT_A_TIME = 1e6


class _Multipliers(NamedTuple):
    """The copies of vertex v are ``copies[first[v]:first[v + 1]]``."""

    first: Indices
    copies: Indices
    part: Floats
    """Each copy's part of its vertex's weight."""
    direction: Floats


def prove(search: AnytimeSearch, share: float) -> Iterator[None]:
    """Yield every few steps. A short round gives an early bound, and the last takes the rest."""
    budget = search.budget
    vertices = max(1, int(search.open.sum()))
    work = float(_FIRST_ROUND * vertices)
    while True:
        left = budget.as_work(share * (1 - budget.spent)) * (
            budget.threads if budget.seconds else 1
        )
        is_last = left < 4 * work
        work = left if is_last else min(work, left / 8)
        dual = _Dual(search, _covers_for(search, work / vertices))
        yield
        yield from _descend(dual, share, np.inf if is_last else work / dual.work)
        work *= _GROWTH


def _covers_for(search: AnytimeSearch, work_per_vertex: float) -> list[list[Strips]]:
    per_step = work_per_vertex / (_STEPS_WANTED + _STEPS_TO_BUILD)
    nodes = max((per_step - 3 * _WORK_PER_COPY) / _WORK_PER_NODE, _SMALLEST_COVER)
    room = search.budget.memory / 2 / diagrams.BYTES_PER_NODE / search.instance.n
    nodes = min(nodes, room)
    count = (
        1 if nodes < 4 * _SMALLEST_COVER else int(np.clip(nodes / _LARGEST_COVER, 2, _MOST_COVERS))
    )
    return covers(search, count, nodes / count)


def _descend(dual: "_Dual", share: float, steps: float) -> Iterator[None]:
    """Take ever shorter steps, at most so many, and so that the last falls within the budget."""
    budget = dual.search.budget
    progress = 0.0
    while progress <= 1:
        before = budget.spent
        at_a_time = int(np.clip(_WORK_AT_A_TIME / dual.work, 1, 4))
        for _ in range(at_a_time):
            dual.step(_FIRST_STEP * (_LAST_STEP / _FIRST_STEP) ** progress)
        turns_left = 0.95 * share * (1 - budget.spent) / max(budget.spent - before, 1e-15)
        pace = max(at_a_time / steps, (1 - progress) / max(turns_left, 1), at_a_time / _MOST_STEPS)
        progress += min(pace, 1 / _FEWEST_STEPS) + 1e-12
        if progress > 1 / 3:
            dual.search.rival = dual.rival
        yield


class _Dual:
    """Some covers, and the shares of their copies."""

    def __init__(self, search: AnytimeSearch, some_covers: list[list[Strips]]) -> None:
        self.search = search
        self.strips = [strips for cover in some_covers for strips in cover]
        self.pieces = Pieces.joined([each.pieces for each in self.strips])
        self.starts = np.cumsum([0, *(len(each.pieces.vertex) for each in self.strips)])
        self.cover_starts = self.starts[np.cumsum([0, *map(len, some_covers)])]
        vertex = self.pieces.vertex
        choices = np.where(self.pieces.allowed, vertex, NONE).astype(INDEX)
        first, copies = group_by(choices, search.instance.n)
        parts = _first_parts(search, self.pieces)
        self.multipliers = _Multipliers(first, copies, parts, np.zeros(len(vertex)))
        self.chosen = np.zeros(len(vertex), np.bool_)
        nodes = sum(each.nodes for each in self.strips)
        self.work = _WORK_PER_NODE * nodes + _WORK_PER_COPY * len(vertex) + 1

    def rival(self) -> Flags:
        """Put together the optima of one cover's pieces. At their borders it may be infeasible."""
        cover = self.search.random.integers(len(self.cover_starts) - 1)
        copies = slice(self.cover_starts[cover], self.cover_starts[cover + 1])
        chosen = self.search.chosen.copy()
        chosen[self.pieces.vertex[copies]] = self.chosen[copies]
        return chosen

    def step(self, length: float) -> None:
        """Move the shares against the pieces' last disagreement, and solve the pieces again."""
        search = self.search
        sign = search.kind.sign
        share = _move(self.multipliers, self.chosen, -sign * length, search.instance.weight)
        gain = sign * share

        def solve(number: int) -> None:
            copies = slice(self.starts[number], self.starts[number + 1])
            pieces, diagram = self.strips[number]
            diagrams.best_paths(diagram, pieces.first, gain[copies], self.chosen[copies])

        list(search.budget.each(solve, range(len(self.strips))))
        search.budget.work_done += self.work
        total = search.rounded_total(self.pieces.vertex[self.chosen], share[self.chosen])
        search.offer_proof(Proof(self.pieces, share, total))


def _first_parts(search: AnytimeSearch, pieces: Pieces) -> Floats:
    """Start from the linear relaxation: the prices that a piece pays, or else its triangles."""
    adjacency = copy_groups(search.arcs, *pieces)
    if search.kind.sign > 0:
        return np.maximum(np.diff(adjacency.first) - 1.0, 0.1)
    price = search.price[pieces.vertex] * pieces.required
    worth = price + np.bincount(tails(adjacency.first), price[adjacency.head], len(price))
    parts: Floats = worth / np.maximum(search.instance.weight[pieces.vertex], 1) + _LEAST_PART
    return parts


@kernel
def _move(multipliers: _Multipliers, chosen: Flags, length: float, weight: Longs) -> Longs:
    """Take a step with momentum, and return whole shares that add up to each vertex's weight."""
    first, copies, part, direction = multipliers
    share = np.zeros(len(part), np.int64)
    for vertex in range(len(weight)):
        if first[vertex + 1] - first[vertex] == 1:
            share[copies[first[vertex]]] = weight[vertex]
        if first[vertex + 1] - first[vertex] <= 1:
            continue
        own = copies[first[vertex] : first[vertex + 1]]
        mean = 0.0
        for copy in own:
            mean += chosen[copy] / len(own)
        total = 0.0
        for copy in own:
            direction[copy] = _MOMENTUM * direction[copy] + (1 - _MOMENTUM) * (chosen[copy] - mean)
            part[copy] += length * min(1.0, _FEW_COPIES / len(own)) * direction[copy]
            part[copy] = max(part[copy], 1e-12)
            total += part[copy]
        left = weight[vertex]
        for copy in own:
            part[copy] /= total
            share[copy] = min(left, int(weight[vertex] * part[copy]))
            left -= share[copy]
        share[own[-1]] += left
    return share
