"""A narrow tree decomposition: the best of every order of elimination that we can make.

None wins everywhere. Degree and fill suit narrow graphs, Baker's slices suit grids and other graphs
of few levels, and nested dissection suits large meshes. Effort is counted and never timed.
"""

import dataclasses
from collections.abc import Iterator

import numpy as np

from planarlab.algorithms.decomposition.labelled import TreeDecomposition, check_tree_decomposition
from planarlab.algorithms.decomposition.minimum_degree import eliminate, elimination_tree
from planarlab.algorithms.decomposition.minimum_fill import by_minimum_fill
from planarlab.algorithms.decomposition.radial import radial_decomposition
from planarlab.algorithms.dissection import FEWEST_TO_DISSECT
from planarlab.algorithms.dissection.clique_tree import clique_tree
from planarlab.algorithms.dissection.fill import column_counts
from planarlab.algorithms.dissection.ordering import THOROUGH, dissection_order
from planarlab.algorithms.resources import THREADS
from planarlab.graphs.arrays import INDEX, Indices, frozen, frozen_fields
from planarlab.graphs.conversion import as_graph_quietly
from planarlab.graphs.drawing.regions import regions_of
from planarlab.graphs.embedding.outer_face import with_fewest_levels
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import Parameter, resolve
from planarlab.graphs.planarity.embed import try_to_embed
from planarlab.graphs.runtime.interrupts import interruptible

_PARAMETERS = (THREADS, Parameter("seed", "integer", "seed of the heuristics", at_least=0))

_NARROW = 24
"""Minimum degree goes first as far as this, which is quick."""
_SURELY_OPTIMAL = 3
"""Minimum degree is exact on treewidth 2 or less, so after it nothing beats this width."""
_MOST_FOR_DEGREE = 100_000
_MOST_FOR_FILL = 4000
_FILL_WORK = 2 * 10**8
_BIASES = (0.0, -1.0, 0.5, -0.5)
_SLICED_VERTICES = 400_000
_DISSECTED_VERTICES = 100_000
"""Of all attempts together, though there is always a first."""
_MOST_ATTEMPTS = 48
_MOST_DISSECTIONS = 8


@interruptible()
def tree_decomposition(
    graph: object, *, threads: int | None = None, seed: int = 0
) -> TreeDecomposition:
    """Find a tree decomposition of small width, and check it against the definition.

    It is the narrowest of several heuristics, and so an upper bound on the treewidth. It is exact
    for treewidth 2 or less, and has width below 3k on a planar graph of k levels. On a sparse
    graph the time is about O(m log n), and that of writing the bags.

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges. It need not be
        planar or connected. Weights, costs and directions are ignored.
    threads
        The threads to use, all cores by default. The answer does not depend on them.
    seed
        Of the random choices.

    Returns
    -------
    TreeDecomposition
        With its ``width``, ``bags`` and ``tree``. A graph without vertices has one empty bag.

    Examples
    --------
    >>> path = tree_decomposition([(0, 1), (1, 2)])
    >>> path.width, sorted(map(sorted, path.bags)), path.tree
    (1, [[0, 1], [1, 2]], [(0, 1)])
    >>> path.to_pace().splitlines()[0]
    's td 2 2 3'
    """
    values = resolve(_PARAMETERS, {"threads": threads, "seed": seed}, "tree_decomposition")
    graph = as_graph_quietly(graph)
    best = _Narrowest(graph)
    for method, order in _orders(graph, best, values.get("threads"), values.get("seed", 0)):
        best.consider(method, order)
        if best.is_optimal:
            break
    arrays = frozen_fields(clique_tree(graph.adjacency, best.order))
    decomposition = TreeDecomposition(graph, *arrays, best.method)
    check_tree_decomposition(decomposition)
    return decomposition


class _Narrowest:
    """The best order so far. Before the first, its width is above any."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.method = ""
        self.order: Indices = np.empty(0, INDEX)
        self.width = graph.n + 1
        self.is_optimal = False

    def consider(self, method: str, order: Indices) -> None:
        if len(order) < self.graph.n:  # The heuristic gave up.
            return
        adjacency = self.graph.adjacency
        later = column_counts(adjacency, order, elimination_tree(adjacency, order)) - 1
        if (width := int(later.max(initial=0))) < self.width:
            self.method = method
            self.order = order
            self.width = width
            # Without fill, the largest bag is a clique.
            self.is_optimal = width <= _SURELY_OPTIMAL or later.sum(dtype=np.int64) == self.graph.m


def _orders(
    graph: Graph, best: _Narrowest, threads: int | None, seed: int
) -> Iterator[tuple[str, Indices]]:
    """Yield orders, the cheap ones first. A greedy one gives up once it cannot beat the best."""
    n = graph.n
    random = np.random.default_rng(seed)
    yield "minimum-degree", eliminate(graph.adjacency, _NARROW)

    if (embedding := try_to_embed(graph)) is not None:
        # The embedding whose levels `levels` counts, which may be that of the coordinates.
        embedded = dataclasses.replace(graph, embedding=embedding)
        embedding = regions_of(embedded, notice=False).embedding
        yield "baker-slices", radial_decomposition(embedding).order
        yield "baker-slices", radial_decomposition(with_fewest_levels(embedding)[0]).order
        for _ in range(min(_SLICED_VERTICES // n, _MOST_ATTEMPTS)):
            outer = frozen(random.permutation(2 * graph.m).astype(INDEX))
            yield "baker-slices", radial_decomposition(embedding._replace(outer=outer)).order

    if n >= FEWEST_TO_DISSECT:
        for own_seed in random.integers(2**31, size=_attempts(_DISSECTED_VERTICES // n)).tolist():
            order = dissection_order(*graph.adjacency, threads, own_seed, THOROUGH)
            yield "nested-dissection", order

    if best.width > _NARROW + 1 and n <= _MOST_FOR_DEGREE:
        yield "minimum-degree", eliminate(graph.adjacency, best.width - 1)

    if n <= _MOST_FOR_FILL:
        affordable = _FILL_WORK // (n * (n + best.width**2))
        for attempt in range(_attempts(affordable, _MOST_ATTEMPTS)):
            bias = _BIASES[attempt % len(_BIASES)]
            order = by_minimum_fill(graph.adjacency, best.width - 1, bias, random.random(n))
            yield "minimum-fill", order


def _attempts(affordable: int, most: int = _MOST_DISSECTIONS) -> int:
    return max(1, min(affordable, most))
