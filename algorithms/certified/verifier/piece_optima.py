"""The verifier's own pieces: rebuilt from the reduced graph, and solved by its own tables.

Only the order of elimination comes from code that the solver uses too, and any order is right.
"""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_array

from planarlab.algorithms.certified.certificate import Certificate
from planarlab.algorithms.certified.verifier import sweep, tables
from planarlab.algorithms.certified.verifier.remainder import Remainder
from planarlab.algorithms.decomposition.minimum_degree import eliminate
from planarlab.algorithms.decomposition.radial import radial_decomposition
from planarlab.algorithms.resources import in_parallel
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, Flags, Indices, Longs, frozen_fields
from planarlab.graphs.errors import InvalidAnswerError, MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.left_right import find_embedding

_LARGEST_SUM = 2**62
_COPIES_AT_A_TIME = 3000
_BYTES_PER_ROW = 120
_NARROW = 10
"""A piece with no wider scope is not worth a second order."""
_WIDEST_SWEEP = 2**16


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
        """Group the pieces into runs that are worth a call each."""
        if len(self.first) == 1:
            return
        sizes = np.add.reduceat(np.abs(self.certificate.share.astype(float)), self.first[:-1])
        for piece in np.flatnonzero(sizes >= _LARGEST_SUM):
            raise InvalidAnswerError(f"the shares of piece {piece} add up to 2^62 or more")
        starts = np.flatnonzero(np.diff(self.first[:-1] // _COPIES_AT_A_TIME, prepend=-1)).tolist()
        yield from map(range, starts, [*starts[1:], len(self.first) - 1])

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
        required = self.certificate.required[copies] & self.dominating
        allowed = self.left.allowed[vertex]
        if self.dominating:
            lacking = _flagged_neighbours(edges, allowed) < self.allowed_neighbours[vertex]
            if len(bad := np.flatnonzero(required & lacking)):
                raise InvalidAnswerError(
                    f"piece {piece[bad[0]]} requires vertex number {vertex[bad[0]]}, "
                    f"but lacks one that may dominate it"
                )
            edges = edges[(required[edges] & allowed[edges[:, ::-1]]).any(axis=1)]
        adjacency = Graph.from_edges(edges, len(vertex)).adjacency
        sign = -1 if self.dominating else 1
        problem = tables.Problem(adjacency, sign * share, allowed, required, self.dominating)
        widest = tables.DOMINATED - 1 if self.dominating else tables.SLOTS - 1
        first = first - first[0]
        most_rows = memory // _BYTES_PER_ROW
        order, width = _by_least_degree(adjacency, widest)
        swept, swept_gains = _sweep_wide_pieces(problem, first, width, widest, most_rows)
        if swept.any():
            adjacency = Graph.from_edges(edges[~swept[edges[:, 0]]], len(vertex)).adjacency
            problem = problem._replace(
                adjacency=adjacency, allowed=allowed & ~swept, required=required & ~swept
            )
        order = _good_order(adjacency, first, order, width * ~swept, widest)
        try:
            gains = swept_gains + tables.best_gains(problem, order, most_rows)
        except tables.TooWide:
            return None
        optima: list[int] = (sign * np.add.reduceat(gains, first[:-1])).tolist()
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


def _by_least_degree(adjacency: Adjacency, widest: int) -> tuple[Indices, Longs]:
    """Return an order of elimination, and the size of each vertex's scope in it."""
    n = len(adjacency.first) - 1
    order = eliminate(adjacency, widest)
    order = np.append(order, np.setdiff1d(np.arange(n), order)).astype(INDEX)
    return order, tables.widths_of(adjacency, order, widest)


def _sweep_wide_pieces(
    problem: tables.Problem, first: Longs, width: Longs, widest: int, most_rows: int
) -> tuple[Flags, Longs]:
    """Flag the copies of the pieces that are cheaper to sweep, and put each optimum at one copy."""
    swept = np.zeros(len(width), np.bool_)
    gains = np.zeros(len(width), np.int64)
    is_wide = np.maximum.reduceat(width, first[:-1]) > _NARROW
    for number in np.flatnonzero(is_wide & problem.dominating):
        start, end = first[number], first[number + 1]
        limits = min(most_rows, _WIDEST_SWEEP), _cost(width[start:end], widest)
        swept[start:end], gains[start] = sweep.best_gain(problem, start, end, *limits)
    return swept, gains


def _good_order(
    adjacency: Adjacency, first: Longs, order: Indices, width: Longs, widest: int
) -> Indices:
    """For a wide piece, try also the order given and Baker's slices."""
    piece = np.repeat(np.arange(len(first) - 1), np.diff(first))
    order = order[np.argsort(piece[order], kind="stable")]
    for number in np.unique(piece[width > _NARROW]):
        start, end = first[number], first[number + 1]
        arcs = adjacency.first[start : end + 1]
        heads = adjacency.head[arcs[0] : arcs[-1]]
        alone = frozen_fields(Adjacency(arcs - arcs[0], heads - INDEX(start)))
        orders = [order[start:end] - INDEX(start), np.arange(end - start, dtype=INDEX)]
        if (embedding := find_embedding(alone)) is not None:
            orders.append(radial_decomposition(embedding).order.copy())
        costs = [_cost(tables.widths_of(alone, each, widest), widest) for each in orders]
        order[start:end] = start + orders[int(np.argmin(costs))]
    return order


def _cost(widths: Longs, widest: int) -> float:
    return float(np.exp2(widths).sum()) if widths.max() <= widest else np.inf
