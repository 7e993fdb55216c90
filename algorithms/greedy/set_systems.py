"""Greedy baselines for any problem that is posed as a set packing or a set cover."""

import numpy as np

from planarlab.algorithms.greedy.domination import choose_dominators
from planarlab.algorithms.greedy.polishing import complete_packing
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.set_cover import SetCover
from planarlab.graphs.arrays import Indices, flagged
from planarlab.graphs.embedding.rotation import tails
from planarlab.graphs.graph import Graph


def greedy_packing(n: int, items: Indices) -> Answer:
    """Choose disjoint rows of vertices, those that meet the fewest others first."""
    rivals = np.bincount(items.ravel(), minlength=n)[items].sum(axis=1)
    return Answer(complete_packing(n, items[:0], items[np.argsort(rivals, kind="stable")]))


def greedy_cover(cover: SetCover) -> Answer:
    """Chvátal's rule: take the set of least weight per newly covered element."""
    # That is domination of the elements by the sets, in the graph that joins the two.
    sets = len(cover.weights)
    first, element = cover.members
    incidence = Graph.from_edges(
        np.stack([tails(first), sets + element], axis=1), sets + cover.elements
    )
    weights = np.append(cover.weights, np.full(cover.elements, np.inf))
    required = np.bincount(sets + element, minlength=incidence.n) > 0
    return Answer(flagged(choose_dominators(incidence.adjacency, weights, required)))
