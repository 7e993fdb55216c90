"""Distances in edges, by scipy, and small graphs on which they are easy to get wrong."""

import networkx as nx
import numpy as np
from scipy.sparse import csgraph, csr_array

from planarlab.graphs.conversion import as_graph
from planarlab.graphs.graph import Graph

AWKWARD = {
    "empty": Graph.from_edges([], 0),
    "one vertex": Graph.from_edges([], 1),
    "no edges": Graph.from_edges([], 3),
    "one edge": Graph.from_edges([(0, 1)]),
    "triangle": as_graph(nx.cycle_graph(3)),
    "an isolated vertex first": Graph.from_edges([(1, 2), (2, 3)]),
    "two cycles": as_graph(nx.disjoint_union(nx.cycle_graph(9), nx.cycle_graph(14))),
    "star": as_graph(nx.star_graph(40)),
    "wheel": as_graph(nx.wheel_graph(60)),
    "K(2,n)": as_graph(nx.complete_bipartite_graph(2, 40)),
    "icosahedron": as_graph(nx.icosahedral_graph()),
    "binary tree": as_graph(nx.balanced_tree(2, 6)),
}


def all_distances(graph):
    """Return the matrix of distances, which is infinite between components."""
    if graph.n == 0:
        return np.empty((0, 0))
    matrix = csr_array((np.ones(graph.m), tuple(graph.edges.T)), (graph.n, graph.n))
    return csgraph.shortest_path(matrix, directed=False, unweighted=True)


def diameter(graph):
    """Return the greatest distance; infinity for the empty graph too."""
    return all_distances(graph).max() if graph.n else np.inf
