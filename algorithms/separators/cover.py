"""COVER of Chiba, Nishizeki and Saito (Theorem 4)."""

import numpy as np

from planarlab.algorithms.dp.problems.independent_set import CHOSEN, IndependentSet
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.separators.pieces import PieceSize, vertices_per_piece
from planarlab.algorithms.separators.reductions import Reduction, promised_error
from planarlab.graphs.arrays import flagged
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph


def vertex_cover(graph: Graph, piece_size: PieceSize, **limits: int) -> Answer:
    """Reduce to minimum degree 3, take the separator and a least cover of each piece, and undo.

    The reductions lose nothing, and any cover must cover the pieces. So only the separator can be
    in excess. Takes O(n log n) time for a fixed piece size.
    """
    if np.any(graph.vertex_weights != 1):
        raise RefusedError(
            "chiba's reductions hold only for vertex cover without weights, "
            "and this graph has vertex weights; baker takes them"
        )
    size = vertices_per_piece(piece_size, graph.n)
    reduction = Reduction.of(graph, fold_triangles=False)
    pieces = reduction.cut(size, limits.get("threads"))
    states = pieces.solve_by_tables(
        lambda part: IndependentSet.heaviest(np.ones(len(part))), **limits
    )
    cover = flagged(reduction.lift_cover(states != CHOSEN))
    return Answer(
        cover,
        bound=len(cover) - int(np.count_nonzero(pieces.separator)),
        guarantee=1 + promised_error(graph.n, size),
        separator=reduction.members(pieces.separator),
        details=reduction.details(pieces),
    )
