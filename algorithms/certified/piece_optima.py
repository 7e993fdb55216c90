"""The verifier's own pieces: rebuilt from the reduced graph, and solved by the table engine."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array

from planarlab.algorithms.certified.certificate import Certificate
from planarlab.algorithms.certified.pieces import cheaper_plan
from planarlab.algorithms.certified.replaying import Remainder
from planarlab.algorithms.decomposition.minimum_degree import eliminate
from planarlab.algorithms.dp.engine import best_states
from planarlab.algorithms.dp.plan import KEY_BITS
from planarlab.algorithms.dp.problems import dominating_set, independent_set
from planarlab.algorithms.dp.rules import Rules
from planarlab.algorithms.resources import in_parallel
from planarlab.graphs.arrays import Flags, Longs
from planarlab.graphs.errors import InvalidAnswerError, MemoryLimitError
from planarlab.graphs.graph import Graph

_EXACT = 2**53
"""The engine adds floats, which is exact for whole numbers below this."""
_COPIES_AT_A_TIME = 3000


class PieceSolver:
    """The pieces of a certificate whose arrays have the right shapes and ranges."""

    def __init__(self, certificate: Certificate, left: Remainder) -> None:
        self.certificate = certificate
        self.n = len(left.weight)
        self.left = left
        self.dominating = certificate.problem == "dominating-set"
        self.first = certificate.first
        # Each edge is looked up from its end of lower degree, since a hub is in many pieces.
        u, v = left.edges.T
        degree = np.bincount(left.edges.ravel(), minlength=self.n)
        ends = np.where(degree[u] <= degree[v], (u, v), (v, u))
        self.arcs = csr_array((np.ones(len(u), np.bool_), tuple(ends)), shape=(self.n, self.n))
        self.allowed_neighbours = _flagged_neighbours(left.edges, left.allowed)

    def optima(self, threads: int, memory: int) -> list[int]:
        """Return the optimum of each piece under its shares."""
        runs = list(self._runs())
        tried = list(in_parallel(lambda run: self._solve(run, memory // threads), runs, threads))
        return [
            optimum
            for run, found in zip(runs, tried, strict=True)
            for optimum in found or self._solve_apart(run, memory)
        ]

    def _runs(self) -> Iterator[range]:
        """Group the pieces so that all sums within one call of the engine are exact."""
        first = self.first.tolist()
        start = 0
        held = 0
        for piece in range(len(first) - 1):
            size = sum(map(abs, self.certificate.share[first[piece] : first[piece + 1]].tolist()))
            if size >= _EXACT:
                raise InvalidAnswerError(f"the shares of piece {piece} add up to 2^53 or more")
            if held + size >= _EXACT or first[piece] - first[start] >= _COPIES_AT_A_TIME:
                yield range(start, piece)
                start = piece
                held = 0
            held += size
        if len(first) > 1:
            yield range(start, len(first) - 1)

    def _solve_apart(self, run: range, memory: int) -> list[int]:
        """Solve with all the memory, and in halves if that is not enough."""
        if found := self._solve(run, memory):
            return found
        if len(run) == 1:
            size = self.first[run.stop] - self.first[run.start]
            raise MemoryLimitError(
                f"piece {run.start}, of {size:,} vertices, is too wide to solve in {memory:,} "
                f"bytes, so the certificate is neither confirmed nor refuted"
            )
        halves = run[: len(run) // 2], run[len(run) // 2 :]
        return [optimum for half in halves for optimum in self._solve_apart(half, memory)]

    def _solve(self, run: range, memory: int) -> list[int] | None:
        """Return the optima of some consecutive pieces, or None if their tables do not fit."""
        first = self.first[run.start : run.stop + 1]
        copies = slice(first[0], first[-1])
        piece = np.repeat(run, np.diff(first))
        vertex = self.certificate.vertex[copies]
        share = self.certificate.share[copies]
        edges = self._edges(piece, vertex.astype(np.int64))
        rules: Rules
        if self.dominating:
            required = self.certificate.required[copies].copy()
            allowed = self.left.allowed[vertex]
            lacking = _flagged_neighbours(edges, allowed) < self.allowed_neighbours[vertex]
            if len(bad := np.flatnonzero(required & lacking)):
                raise InvalidAnswerError(
                    f"piece {piece[bad[0]]} requires vertex number {vertex[bad[0]]}, "
                    f"but lacks one that may dominate it"
                )
            edges = edges[(required[edges] & allowed[edges[:, ::-1]]).any(axis=1)]
            rules = dominating_set.Domination(np.where(allowed, share, np.inf), required)
            chosen = dominating_set.CHOSEN
            widest = KEY_BITS // 2
        else:
            rules = independent_set.IndependentSet.heaviest(share.astype(np.float64))
            chosen = independent_set.CHOSEN
            widest = KEY_BITS
        adjacency = Graph.from_edges(edges, len(vertex)).adjacency
        plan = cheaper_plan(adjacency, eliminate(adjacency, widest), rules)
        if plan is None or not plan.fits(memory):
            return None
        states = best_states(plan, rules)[1]
        optima: list[int] = np.add.reduceat(
            share * (states == chosen), first[:-1] - first[0]
        ).tolist()
        return optima

    def _edges(self, piece: Longs, vertex: Longs) -> Longs:
        """Join the copies in one piece whose vertices are adjacent in the reduced graph."""
        keys = piece * self.n + vertex
        order = np.argsort(keys)
        ordered = keys[order]
        if len(twice := ordered[1:][ordered[1:] == ordered[:-1]]):
            number, repeated = divmod(int(twice[0]), self.n)
            raise InvalidAnswerError(f"piece {number} holds vertex number {repeated} twice")
        arcs = self.arcs[vertex].tocoo()
        wanted = piece[arcs.row] * self.n + arcs.col
        place = np.minimum(np.searchsorted(ordered, wanted), len(keys) - 1)
        edges: Longs = np.stack([arcs.row, order[place]], axis=1)[ordered[place] == wanted]
        return edges


def _flagged_neighbours(edges: Longs, flags: Flags) -> Longs:
    return np.bincount(edges[flags[edges[:, ::-1]]], minlength=len(flags))
