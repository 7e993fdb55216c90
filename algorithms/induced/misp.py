"""Chiba, Nishizeki and Saito's MISP: cut the graph, solve each piece exactly, take the union.

The union has the property because the components determine it (C1 of Lemma 1). It falls short of
the optimum by the separator's weight at most, because the property is hereditary (C2).
"""

from planarlab.algorithms.dp.problems.bipartite import LEFT_OUT, Bipartite
from planarlab.algorithms.induced.predicate import UserProperty
from planarlab.algorithms.induced.properties import Acyclic, Outerplanar
from planarlab.algorithms.induced.search import search_compiled, search_interpreted
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.induced import Predicate
from planarlab.algorithms.separators.pieces import Pieces, PieceSize, vertices_per_piece
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed


def bipartite(graph: Graph, piece_size: PieceSize, **limits: int) -> Answer:
    """Corollary, 2: solve the pieces by the table engine.

    Loses the separator's weight at most, in O(n log n) time for a fixed piece size.
    """
    pieces = _cut(graph, piece_size, limits.get("threads"))
    weights = graph.vertex_weights
    states = pieces.solve_by_tables(lambda part: Bipartite(weights[part]), **limits)
    return pieces.answer(graph, states != LEFT_OUT)


def forest(graph: Graph, piece_size: PieceSize, threads: int | None = None) -> Answer:
    """Corollary, 3: search each piece for a heaviest set without a cycle.

    Loses the separator's weight at most, in O(n log n) time for a fixed piece size.
    """
    pieces = _cut(graph, piece_size, threads)
    return pieces.answer(graph, search_compiled(pieces, graph.vertex_weights, Acyclic, threads))


def outerplanar(graph: Graph, piece_size: PieceSize, threads: int | None = None) -> Answer:
    """Corollary, 4: search each piece for a heaviest set that can be drawn around one face.

    Loses the separator's weight at most, in O(n log n) time for a fixed piece size.
    """
    pieces = _cut(graph, piece_size, threads)
    chosen = search_compiled(pieces, graph.vertex_weights, Outerplanar.new, threads)
    return pieces.answer(graph, chosen)


def subgraph(graph: Graph, property: Predicate, piece_size: PieceSize) -> Answer:
    """Theorem 2: search each piece for a heaviest set that the user's predicate accepts.

    Loses the separator's weight at most. A piece of p vertices takes up to 2^p calls of the
    predicate.
    """
    pieces = _cut(graph, piece_size, 1)
    wanted = UserProperty(property, graph.labels)
    return pieces.answer(graph, search_interpreted(pieces, graph.vertex_weights, wanted))


def _cut(graph: Graph, piece_size: PieceSize, threads: int | None) -> Pieces:
    return Pieces.of(embed(graph), vertices_per_piece(piece_size, graph.n), threads)
