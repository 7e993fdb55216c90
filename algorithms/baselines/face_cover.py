"""Face covers of the graph's embedding, greedily and as an integer program."""

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint

from planarlab.algorithms.baselines.highs import maximise
from planarlab.algorithms.face_cover.answers import as_answer
from planarlab.algorithms.face_cover.covers import FaceCover
from planarlab.algorithms.face_cover.greedy import greedy_faces
from planarlab.algorithms.face_cover.incidence import Incidence, faces_at_corners, restrict
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import Indices
from planarlab.graphs.embedding.faces import trace_faces
from planarlab.graphs.embedding.rotation import Embedding
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed


def greedy(graph: Graph, embedding: str) -> Answer:
    """Take a face with the most uncovered vertices until none is left.

    Takes linear time, and has no guarantee.
    """
    plane, start, incidence = _pose(graph)
    return as_answer(FaceCover(plane, start[greedy_faces(incidence)]), None, None)


def milp(graph: Graph, embedding: str, seconds: float) -> Answer:
    """Take a face at each vertex. If time ends with no solution, every face is taken.

    The cover is smallest if HiGHS ends within ``seconds``.
    """
    plane, start, incidence = _pose(graph)
    first, faces = incidence.faces_at
    rows = sparse.csr_array((np.ones(len(faces)), faces, first), (graph.n, len(start)))
    needs_one = LinearConstraint(rows, lb=np.minimum(np.diff(first), 1))
    outcome = maximise(-np.ones(len(start)), needs_one, seconds)
    cover = FaceCover(plane, start if outcome.chosen is None else start[outcome.chosen])
    return as_answer(cover, len(cover.faces) if outcome.optimal else -outcome.bound, None)


def _pose(graph: Graph) -> tuple[Embedding, Indices, Incidence]:
    plane = embed(graph)
    faces = trace_faces(plane)
    none = np.zeros(len(faces.start), np.bool_)
    return plane, faces.start, restrict(faces_at_corners(plane, faces), none, none)[0]
