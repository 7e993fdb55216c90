"""The replay of the steps for domination, which checks the condition of each."""

import numpy as np

from planarlab.algorithms.certified.verifier.remainder import Remainder, unfounded
from planarlab.graphs.arrays import NONE, Longs
from planarlab.graphs.graph import Graph

KINDS = ("take", "forbid", "release")
"""By their numbers. Each is a method of the replay."""

_HUB_DEGREE = 32


class _Unfounded(Exception):
    """The condition of a step does not hold."""


def _need(holds: object, otherwise: str) -> None:
    if not holds:
        raise _Unfounded(otherwise)


def replay_domination(graph: Graph, weight: Longs, steps: Longs) -> Remainder:
    """Apply the steps, or raise an InvalidAnswerError for the first that is unfounded."""
    replay = _Replay(graph, weight)
    for number, row in enumerate(steps):
        kind, v, a, b = row.tolist()
        try:
            _need(0 <= kind < len(KINDS), "its kind is unknown")
            in_range = v >= 0 and min(a, b) >= NONE and max(v, a, b) < graph.n
            _need(in_range, "it names a vertex that is not in the graph")
            getattr(replay, KINDS[kind])(v, a)
        except _Unfounded as fault:
            raise unfounded(steps, number, KINDS, str(fault)) from None
    allowed = np.array(replay.allowed, np.bool_)
    required = np.array(replay.required, np.bool_)
    return Remainder(replay.offset, graph.edges.astype(np.int64), weight, allowed, required)


class _Replay:
    """The graph stays; vertices cease to be required or allowed."""

    def __init__(self, graph: Graph, weight: Longs) -> None:
        self.first, self.head = graph.adjacency
        self.weight: list[int] = weight.tolist()
        self.offset = 0
        self.allowed = bytearray([True]) * graph.n
        self.required = bytearray([True]) * graph.n
        self.of_hubs: dict[int, set[int]] = {}

    def closed(self, vertex: int) -> set[int]:
        """Return a vertex with its neighbours. Only those of hubs are worth keeping."""
        if vertex in self.of_hubs:
            return self.of_hubs[vertex]
        members = {vertex, *self.head[self.first[vertex] : self.first[vertex + 1]].tolist()}
        if len(members) > _HUB_DEGREE:
            self.of_hubs[vertex] = members
        return members

    def dominators(self, a: int) -> set[int]:
        """Return what may still dominate a vertex that is still required."""
        _need(a != NONE and self.required[a], "a need not be dominated")
        return {u for u in self.closed(a) if self.allowed[u]}

    def take(self, v: int, a: int) -> None:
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

    def forbid(self, v: int, a: int) -> None:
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

    def release(self, v: int, a: int) -> None:
        """Whatever dominates a dominates v too."""
        _need(a != v and self.required[v], "v is released already, or by itself")
        _need(self.dominators(a) <= self.closed(v), "a can be dominated without v")
        self.required[v] = False
