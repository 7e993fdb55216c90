"""The verifier's own replay of the reductions, which checks the condition of every step.

Nothing here is shared with the solver. To add a kind of step, write a method that checks and
applies it, and list it in ``KINDS`` under its number.
"""

from collections.abc import Callable, Mapping
from itertools import combinations
from typing import Any, ClassVar, NamedTuple

import numpy as np

from planarlab.graphs.arrays import NONE, Flags, Indices, Longs
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.graph import Graph

_STEPS_AT_A_TIME = 10_000
_HUB_DEGREE = 32


class Remainder(NamedTuple):
    """What the steps leave, in the graph's numbers. The optimum is ``offset`` plus its optimum."""

    offset: int
    edges: Longs
    weight: Longs
    allowed: Flags
    """The vertices that may still be chosen."""
    required: Flags
    """The vertices that must still be dominated; none for independent set."""


class _Unfounded(Exception):
    """The condition of a step does not hold."""


def _need(holds: object, otherwise: str) -> None:
    if not holds:
        raise _Unfounded(otherwise)


class Replay:
    """A graph with whole weights, none negative, on which steps ``(kind, v, a, b)`` act."""

    KINDS: ClassVar[Mapping[int, Callable[[Any, int, int, int], None]]]

    def __init__(self, graph: Graph, weight: Longs) -> None:
        self.graph = graph
        self.offset = 0
        self.first, self.head = graph.adjacency
        self.weight: list[int] = weight.tolist()
        self.allowed = bytearray([True]) * graph.n
        self.sets: dict[int, set[int]] = {}

    def run(self, steps: Indices) -> Remainder:
        """Apply the steps, or raise an InvalidAnswerError for the first that is unfounded."""
        for start in range(0, len(steps), _STEPS_AT_A_TIME):
            rows = steps[start : start + _STEPS_AT_A_TIME].tolist()
            for number, (kind, v, a, b) in enumerate(rows, start):
                try:
                    _need(kind in self.KINDS, "its kind is unknown")
                    in_range = v >= 0 and min(a, b) >= NONE and max(v, a, b) < len(self.weight)
                    _need(in_range, "it names a vertex that is not in the graph")
                    self.KINDS[kind](self, v, a, b)
                except _Unfounded as fault:
                    name = self.KINDS[kind].__name__ if kind in self.KINDS else f"kind {kind}"
                    raise InvalidAnswerError(
                        f"step {number} ({name}, v={v}, a={a}, b={b}) does not hold: {fault}"
                    ) from None
        return self.remainder()

    def remainder(self) -> Remainder:
        """Return what is left."""
        raise NotImplementedError

    def given_neighbours(self, vertex: int) -> list[int]:
        """List a vertex's neighbours before any step."""
        neighbours: list[int] = self.head[self.first[vertex] : self.first[vertex + 1]].tolist()
        return neighbours


class SetReplay(Replay):
    """Independent set. A vertex gets its set of neighbours when a step first asks for it."""

    def __init__(self, graph: Graph, weight: Longs) -> None:
        super().__init__(graph, weight)
        self.new_edges: list[int] = []

    def neighbours(self, vertex: int) -> set[int]:
        """Return the present neighbours of a vertex, which must itself be present."""
        _need(vertex != NONE and self.allowed[vertex], "it names a vertex that is gone")
        if vertex not in self.sets:
            self.sets[vertex] = {u for u in self.given_neighbours(vertex) if self.allowed[u]}
        return self.sets[vertex]

    def remove(self, vertex: int) -> None:
        """Delete a vertex."""
        for other in self.neighbours(vertex):
            if other in self.sets:
                self.sets[other].remove(vertex)
        self.allowed[vertex] = False
        del self.sets[vertex]

    def exclude(self, v: int, a: int, _: int) -> None:
        """A set loses nothing by dropping v, or by taking a in its place."""
        if a == v:
            _need(self.weight[v] == 0, "v weighs something")
        else:
            _need(self.neighbours(a) - self.neighbours(v) == {v}, "v is not next to all of N[a]")
            _need(self.weight[v] <= self.weight[a], "v is heavier than a")
        self.remove(v)

    def take(self, v: int, _: int, __: int) -> None:
        """A set loses nothing by taking v in place of its neighbours."""
        around = list(self.neighbours(v))
        total = sum(self.weight[u] for u in around)
        _need(self.weight[v] >= total, "v is lighter than its neighbours")
        self.offset += self.weight[v]
        for vertex in (v, *around):
            self.remove(vertex)

    def transfer(self, v: int, _: int, __: int) -> None:
        """A set holds at most one neighbour of v, and holds v if it holds none."""
        around = self.neighbours(v)
        is_clique = all(x in self.neighbours(y) for x, y in combinations(around, 2))
        _need(is_clique, "the neighbours of v are not a clique")
        self.offset += self.weight[v]
        for other in around:
            self.weight[other] = max(self.weight[other] - self.weight[v], 0)
        self.remove(v)

    def fold(self, v: int, a: int, b: int) -> None:
        """Some optimum holds either v or both a and b. From now on a stands for both."""
        _need(a != b and self.neighbours(v) == {a, b}, "a and b are not the two neighbours of v")
        _need(b not in self.neighbours(a), "a and b are adjacent")
        _need(self.weight[v] >= max(self.weight[a], self.weight[b]), "v is lighter than a or b")
        self.offset += self.weight[v]
        self.weight[a] = max(self.weight[a] + self.weight[b] - self.weight[v], 0)
        self.remove(v)
        for other in self.neighbours(b) - self.neighbours(a):
            self.neighbours(other).add(a)
            self.neighbours(a).add(other)
            self.new_edges += (a, other)
        self.remove(b)

    KINDS: ClassVar = {0: exclude, 1: take, 2: transfer, 3: fold}

    def remainder(self) -> Remainder:
        present = np.array(self.allowed, np.bool_)
        edges = np.vstack([self.graph.edges, np.array(self.new_edges, np.int64).reshape(-1, 2)])
        edges = edges[present[edges].all(axis=1)]
        weight = np.array(self.weight, np.int64)
        return Remainder(self.offset, edges, weight, present, np.zeros_like(present))


class DominationReplay(Replay):
    """Domination. The graph stays; vertices cease to be required or allowed."""

    def __init__(self, graph: Graph, weight: Longs) -> None:
        super().__init__(graph, weight)
        self.required = bytearray([True]) * graph.n

    def closed(self, vertex: int) -> set[int]:
        """Return a vertex with its neighbours. Only those of hubs are worth keeping."""
        members = self.sets.get(vertex) or {vertex, *self.given_neighbours(vertex)}
        if len(members) > _HUB_DEGREE:
            self.sets[vertex] = members
        return members

    def dominators(self, a: int) -> set[int]:
        """Return what may still dominate a vertex that is still required."""
        _need(a != NONE and self.required[a], "a need not be dominated")
        return {u for u in self.closed(a) if self.allowed[u]}

    def take(self, v: int, a: int, _: int) -> None:
        """Choosing v costs nothing, or cannot be avoided."""
        _need(self.allowed[v], "v may not be chosen")
        if a == NONE:
            _need(self.weight[v] == 0, "v weighs something")
        else:
            _need(self.dominators(a) == {v}, "v is not the only vertex that can dominate a")
        self.offset += self.weight[v]
        self.allowed[v] = False
        for other in self.closed(v):
            self.required[other] = False

    def forbid(self, v: int, a: int, _: int) -> None:
        """A set loses nothing by dropping v, or by taking a in its place."""
        _need(self.allowed[v], "v is forbidden already")
        served = {u for u in self.closed(v) if self.required[u]}
        if a == NONE:
            _need(not served, "v still dominates something")
        else:
            _need(a != v and self.allowed[a], "a may not be chosen instead")
            _need(self.weight[a] <= self.weight[v], "a is heavier than v")
            _need(served <= self.closed(a), "v dominates something that a does not")
        self.allowed[v] = False

    def release(self, v: int, a: int, _: int) -> None:
        """Whatever dominates a dominates v too."""
        _need(a != v and self.required[v], "v is released already, or by itself")
        _need(self.dominators(a) <= self.closed(v), "a can be dominated without v")
        self.required[v] = False

    KINDS: ClassVar = {0: take, 1: forbid, 2: release}

    def remainder(self) -> Remainder:
        allowed = np.array(self.allowed, np.bool_)
        required = np.array(self.required, np.bool_)
        edges = self.graph.edges.astype(np.int64)
        weight = np.array(self.weight, np.int64)
        return Remainder(self.offset, edges, weight, allowed, required)
