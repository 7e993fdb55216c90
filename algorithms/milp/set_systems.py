"""Integer programs for any problem that is posed as a set packing or a set cover.

scipy's optimisers are imported on use: that takes half a second, and the files that import this one
also hold algorithms that do without.
"""

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.set_cover import SetCover
from planarlab.graphs.arrays import INDEX, Indices


def milp_packing(n: int, items: Indices, seconds: float) -> Answer:
    """Choose the most disjoint rows of vertices. If time ends with no solution, none is chosen."""
    from scipy.optimize import LinearConstraint

    from planarlab.algorithms.milp.highs import answer_of, maximise, rows_of_members

    one_per_vertex = LinearConstraint(rows_of_members([items], n).T, ub=1)
    return answer_of(maximise(np.ones(len(items)), one_per_vertex, seconds), items, items[:0], 1)


def milp_cover(cover: SetCover, seconds: float) -> Answer:
    """Choose the lightest cover. If time ends with no solution, every set is chosen."""
    from scipy import sparse
    from scipy.optimize import LinearConstraint

    from planarlab.algorithms.milp.highs import answer_of, maximise

    sets = np.arange(len(cover.weights), dtype=INDEX)
    first, element = cover.members
    columns = sparse.csc_array((np.ones(len(element)), element, first), (cover.elements, len(sets)))
    rows = columns.tocsr()
    covered = LinearConstraint(rows, lb=np.minimum(np.diff(rows.indptr), 1))
    return answer_of(maximise(-cover.weights, covered, seconds), sets, sets, -1)
