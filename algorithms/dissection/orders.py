"""Orders of elimination for users, with their fill and width."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from planarlab.algorithms.decomposition.minimum_degree import elimination_tree
from planarlab.algorithms.dissection.fill import column_counts, tree_height
from planarlab.algorithms.dissection.ordering import QUICK, THOROUGH, dissection_order
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.resources import THREADS
from planarlab.graphs.arrays import Indices, frozen
from planarlab.graphs.conversion import as_graph_quietly
from planarlab.graphs.graph import Graph
from planarlab.graphs.parameters import Parameter, resolve
from planarlab.graphs.runtime.interrupts import interruptible
from planarlab.graphs.runtime.phases import untimed

_PARAMETERS = (
    Parameter("thorough", "flag", "spend longer for less fill and width"),
    THREADS,
    Parameter("seed", "integer", "seed of the separators", at_least=0),
)


@dataclass(frozen=True, eq=False)
class Dissection:
    """An order of elimination. To *eliminate* a vertex is to join its neighbours and delete it."""

    order: list[Any] = field(repr=False)
    """The vertices by their labels, from the first to be eliminated to the last."""
    permutation: Indices = field(repr=False)
    """The same by their numbers. Of a matrix, ``A[permutation][:, permutation]`` is to factor."""
    fill: int
    """The edges that are added."""
    width: int
    """The most neighbours that a vertex has at its turn. The treewidth is no larger."""
    height: int
    """The most vertices on a path down the elimination tree."""

    def _repr_html_(self) -> str:
        from planarlab.graphs.display import card, listed

        measures = {"fill": self.fill, "width": self.width, "height": self.height}
        return card("Dissection", {**measures, "order": listed(self.order, len(self.order))})


class Measures(NamedTuple):
    """Those of a :class:`Dissection`."""

    fill: int
    width: int
    height: int


@interruptible()
def nested_dissection(
    graph: object, *, thorough: bool = False, threads: int | None = None, seed: int = 0
) -> Dissection:
    """Order the vertices of any sparse graph so that eliminating them adds few edges.

    A small separator goes last, and what it separates is ordered in the same way. The separators
    are multilevel heuristics, so nothing is promised of the fill. Time is about O(m log n).

    Parameters
    ----------
    graph
        A Graph, a networkx graph, a scipy sparse matrix or an array of edges. It need not be
        planar. Weights, costs and directions are ignored.
    thorough
        Spend a few times as long for less fill and width, at the price of a taller tree.
    threads
        The threads to use, all cores by default. The order does not depend on them.
    seed
        Of the random choices.

    Returns
    -------
    Dissection
        The order with its fill, width and height.

    References
    ----------
    .. [1] A. George, "Nested Dissection of a Regular Finite Element Mesh", SIAM J. Numer. Anal.
       10(2), 1973.

    Examples
    --------
    >>> import networkx as nx
    >>> ring = nested_dissection(nx.cycle_graph(1000))
    >>> ring.fill, len(ring.order)
    (997, 1000)
    """
    given = {"thorough": thorough, "threads": threads, "seed": seed}
    values = resolve(_PARAMETERS, given, "nested_dissection")
    graph = as_graph_quietly(graph)
    order = _order(graph, **values)
    return Dissection(graph.label(order), frozen(order.copy()), *measures_of(graph, order))


def by_dissection(graph: Graph, **options: Any) -> Answer:
    """Answer ``elimination-order`` by nested dissection, in about O(m log n) time."""
    return answer_with(graph, _order(graph, **options))


def answer_with(graph: Graph, order: Indices) -> Answer:
    """Wrap an order, and measure it outside the run's own time."""
    with untimed():
        measures = measures_of(graph, order)
    return Answer(order, optimal=measures.fill == 0, details=measures._asdict())


def measures_of(graph: Graph, order: Indices) -> Measures:
    """Measure any order, in nearly linear time however large its fill is."""
    parent = elimination_tree(graph.adjacency, order)
    later_neighbours = column_counts(graph.adjacency, order, parent) - 1
    return Measures(
        fill=int(later_neighbours.sum(dtype=np.int64)) - graph.m,
        width=int(later_neighbours.max(initial=0)),
        height=tree_height(order, parent),
    )


def _order(
    graph: Graph, thorough: bool = False, threads: int | None = None, seed: int = 0
) -> Indices:
    return dissection_order(*graph.adjacency, threads, seed, THOROUGH if thorough else QUICK)
