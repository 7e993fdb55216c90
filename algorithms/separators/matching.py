"""MATCHING of Chiba, Nishizeki and Saito (Theorem 3)."""

import numpy as np

from planarlab.algorithms.matching.blossom import maximum_mates
from planarlab.algorithms.matching.greedy import matched_pairs
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.separators.pieces import Pieces, PieceSize, vertices_per_piece
from planarlab.algorithms.separators.reductions import Reduction, promised_error
from planarlab.graphs.adjacency import Adjacency
from planarlab.graphs.arrays import INDEX, NONE, Indices, frozen_fields
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import phase


def matching(graph: Graph, piece_size: PieceSize, threads: int | None = None) -> Answer:
    """Reduce to minimum degree 3, match each piece of the rest exactly, and undo the reductions.

    The reductions lose nothing, and each separator vertex costs one edge at most. Takes O(n log n)
    time for a fixed piece size.
    """
    size = vertices_per_piece(piece_size, graph.n)
    reduction = Reduction.of(graph, fold_triangles=True)
    pieces = reduction.cut(size, threads)
    core_mate = _match_pieces(pieces)
    pairs = matched_pairs(reduction.lift_matching(core_mate))
    lost = min(np.count_nonzero(pieces.separator), np.count_nonzero(core_mate == NONE) // 2)
    error = promised_error(graph.n, size)
    return Answer(
        pairs,
        bound=len(pairs) + int(lost),
        guarantee=1 - error if error < 1 else None,
        separator=reduction.members(pieces.separator),
        details=reduction.details(pieces),
    )


@phase("pieces")
def _match_pieces(pieces: Pieces) -> Indices:
    """Steps 2 and 3 of MISP, with a maximum matching of each piece."""
    forest = pieces.forest
    adjacency = frozen_fields(Adjacency(forest.first.view(), forest.head.view()))
    within, _ = maximum_mates(adjacency, forest.component_start)
    mate = np.full(len(pieces.separator), NONE, INDEX)
    mate[forest.original] = np.where(within == NONE, NONE, forest.original[within])
    return mate
