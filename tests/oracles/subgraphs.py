"""Copies and clusters by networkx and by brute force."""

import itertools
import math

import networkx as nx
from networkx.algorithms.isomorphism import GraphMatcher


def as_subgraph(pattern, row):
    """A copy without the mapping that found it: its vertices and its edges."""
    image = dict(zip(pattern, row, strict=True))
    return frozenset(row), frozenset(frozenset((image[u], image[v])) for u, v in pattern.edges)


def all_copies(host, pattern, induced):
    matcher = GraphMatcher(host, pattern)
    found = matcher.subgraph_isomorphisms_iter if induced else matcher.subgraph_monomorphisms_iter
    images = ({plays: vertex for vertex, plays in mapping.items()} for mapping in found())
    return {as_subgraph(pattern, [image[v] for v in pattern]) for image in images}


def most_edges(host, h, connected):
    subgraphs = (host.subgraph(chosen) for chosen in itertools.combinations(host, h))
    sizes = [each.size() for each in subgraphs if not connected or nx.is_connected(each)]
    return max(sizes, default=-math.inf)
