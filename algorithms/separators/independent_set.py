"""Lipton and Tarjan's approximation of the heaviest independent set (Chiba's Corollary, 1)."""

from planarlab.algorithms.dp.problems.independent_set import CHOSEN, IndependentSet
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.separators.pieces import Pieces, PieceSize, vertices_per_piece
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed


def independent_set(graph: Graph, piece_size: PieceSize, **limits: int) -> Answer:
    """Cut the graph into pieces, and take a heaviest independent set of each.

    A planar graph has an independent set of n/4 vertices, and the separator has O(n / sqrt(p)) for
    pieces of size p. So without weights the answer is 1 - O(1 / sqrt(p)) of optimal. Takes O(n log
    n) time for a fixed p.
    """
    pieces = Pieces.of(embed(graph), vertices_per_piece(piece_size, graph.n), limits.get("threads"))
    weights = graph.vertex_weights
    states = pieces.solve_by_tables(lambda part: IndependentSet.heaviest(weights[part]), **limits)
    return pieces.answer(graph, states == CHOSEN)
