"""The diameter by networkx and by igraph. Converting the graph for them is not timed."""

import numpy as np

from planarlab.algorithms.peers.bridges import igraph_copy
from planarlab.algorithms.peers.no_backends import without_backends
from planarlab.algorithms.problems.definition import NOTHING_FEASIBLE, Answer
from planarlab.graphs.arrays import INDEX
from planarlab.graphs.conversion import networkx_copy
from planarlab.graphs.graph import Graph


@without_backends()
def by_networkx(graph: Graph) -> Answer:
    """Find a longest shortest path by bounding eccentricities, in O(nm) time at worst.

    networkx's diameter has no witness, so this asks for its periphery.
    """
    import networkx as nx

    copy = networkx_copy(graph)
    if graph.n == 0 or not nx.is_connected(copy):
        return NOTHING_FEASIBLE
    source = nx.periphery(copy, usebounds=True)[0]
    distance = nx.single_source_shortest_path_length(copy, source)
    path = nx.shortest_path(copy, source, max(distance, key=distance.__getitem__))
    return Answer(np.array(path, INDEX), optimal=True, guarantee=1.0)


def by_igraph(graph: Graph) -> Answer:
    """Find a longest shortest path by a search from every vertex, in O(nm) time."""
    copy = igraph_copy(graph)
    if graph.n == 0 or not copy.is_connected():
        return NOTHING_FEASIBLE
    return Answer(np.array(copy.get_diameter(directed=False), INDEX), optimal=True, guarantee=1.0)
