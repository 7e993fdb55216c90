"""The checker of a face cover."""

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.scipy_graphs import components_of
from planarlab.graphs.arrays import Indices, Longs
from planarlab.graphs.embedding.rotation import Embedding, embedding_from_rotation, tails
from planarlab.graphs.errors import InputError, InvalidAnswerError
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed


def check_face_cover(graph: Graph, answer: Answer, embedding: str = "fixed") -> int:
    """Return the number of faces in a set that touches every vertex with an edge.

    The answer's parts are a rotation system ``(first, head)``: the graph's own if ``embedding``
    is fixed, and any planar one if it is free. Each face is a directed edge with it on the left.
    """
    plane = _checked_embedding(graph, answer, embedding == "fixed")
    steps = np.stack([np.arange(len(plane.head)), plane.next_around_face], axis=1)
    _, face_of = components_of(len(plane.head), steps)
    chosen = face_of[_half_edges(graph, plane, answer.solution)]
    if len(np.unique(chosen)) < len(chosen):
        raise InvalidAnswerError("a face is listed twice")
    uncovered = np.diff(plane.first) > 0
    uncovered[plane.head[np.isin(face_of, chosen)]] = False
    if missed := graph.label(np.flatnonzero(uncovered)[:1]):
        raise InvalidAnswerError(f"{missed[0]!r} is on no chosen face")
    return len(chosen)


def _checked_embedding(graph: Graph, answer: Answer, fixed: bool) -> Embedding:
    if len(answer.parts) != 2:
        raise InvalidAnswerError("a face cover comes with its embedding")
    try:
        plane = embedding_from_rotation(*answer.parts)
        graph.with_embedding(plane)
    except InputError as error:
        raise InvalidAnswerError(str(error)) from None
    if fixed and not np.array_equal(plane.head, embed(graph).head):
        raise InvalidAnswerError("the embedding is fixed, but the answer has another")
    return plane


def _half_edges(graph: Graph, plane: Embedding, pairs: Indices) -> Longs:
    if pairs.ndim != 2 or pairs.shape[1] != 2 or pairs.dtype.kind not in "iu":
        raise InvalidAnswerError("the solution is not a list of directed edges")
    if np.any((pairs < 0) | (pairs >= graph.n)) or np.any(graph.find_edges(pairs) < 0):
        raise InvalidAnswerError("a face is named by an edge that is not in the graph")
    keys = tails(plane.first).astype(np.int64) * graph.n + plane.head
    order = np.argsort(keys)
    wanted = pairs[:, 0].astype(np.int64) * graph.n + pairs[:, 1]
    return order[np.searchsorted(keys, wanted, sorter=order)]
