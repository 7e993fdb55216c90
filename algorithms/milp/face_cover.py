"""A face cover of the graph's embedding as an integer program."""

import numpy as np
from scipy import sparse
from scipy.optimize import LinearConstraint

from planarlab.algorithms.face_cover.covers import FaceCover
from planarlab.algorithms.face_cover.fewest_faces import as_answer, pose
from planarlab.algorithms.milp.highs import maximise
from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.graph import Graph


def milp(graph: Graph, embedding: str, seconds: float) -> Answer:
    """Take a face at each vertex. If time ends with no solution, every face is taken.

    The cover is smallest if HiGHS ends within ``seconds``.
    """
    plane, start, incidence = pose(graph)
    first, faces = incidence.faces_at
    rows = sparse.csr_array((np.ones(len(faces)), faces, first), (graph.n, len(start)))
    needs_one = LinearConstraint(rows, lb=np.minimum(np.diff(first), 1))
    outcome = maximise(-np.ones(len(start)), needs_one, seconds)
    cover = FaceCover(plane, start if outcome.chosen is None else start[outcome.chosen])
    return as_answer(cover, len(cover.faces) if outcome.optimal else -outcome.bound, None)
