"""Exact answers: the table engine on the whole graph (Baker's Theorem 1 and its appendix)."""

import dataclasses
from typing import Any

import numpy as np

from planarlab.algorithms.dp import dominating_set as domination
from planarlab.algorithms.dp import edge_domination, packing
from planarlab.algorithms.dp import h_matching as copies
from planarlab.algorithms.dp.independent_set import cover_model, set_model
from planarlab.algorithms.dp.whole_graph import optimum
from planarlab.algorithms.polishing import as_maximal_matching
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.problems.edge_sets import edge_costs
from planarlab.algorithms.subgraphs.packable import parse_packable
from planarlab.graphs.graph import Graph
from planarlab.graphs.patterns.cliques import list_triangles
from planarlab.graphs.patterns.tiles import list_tiles


def independent_set(graph: Graph, **limits: Any) -> Answer:
    """Find a heaviest independent set, in O(8^k n) time on k levels."""
    return optimum(graph, set_model(graph), **limits)


def vertex_cover(graph: Graph, **limits: Any) -> Answer:
    """Find a lightest vertex cover, in O(8^k n) time on k levels."""
    return optimum(graph, cover_model(graph), **limits)


def dominating_set(graph: Graph, **limits: Any) -> Answer:
    """Find a lightest dominating set, in 2^O(k) n time on k levels."""
    return optimum(graph, domination.model(graph), **limits)


def edge_dominating_set(graph: Graph, **limits: Any) -> Answer:
    """Find a cheapest edge dominating set, in 2^O(k) n time on k levels."""
    answer = optimum(graph, edge_domination.model(graph, edge_costs(graph)), **limits)
    # Both ends of an edge that costs nothing may have asked for it.
    return dataclasses.replace(answer, solution=np.unique(answer.solution, axis=0))


def maximal_matching(graph: Graph, **limits: Any) -> Answer:
    """Find a smallest maximal matching, from a smallest edge dominating set.

    Takes 2^O(k) n time on k levels.
    """
    answer = optimum(graph, edge_domination.model(graph, np.ones(graph.m)), **limits)
    return dataclasses.replace(answer, solution=as_maximal_matching(graph, answer.solution))


def triangle_matching(graph: Graph, **limits: Any) -> Answer:
    """Find the most disjoint triangles, in 2^O(k) n time on k levels."""
    return optimum(graph, packing.model(list_triangles, cliques=True), **limits)


def tile_salvage(graph: Graph, **limits: Any) -> Answer:
    """Find the most disjoint tiles of a grid with defects, in 2^O(k) n time on k levels."""
    list_tiles(graph)  # Refuses another graph by its own labels.
    return optimum(graph, packing.model(list_tiles, cliques=False), **limits)


def h_matching(graph: Graph, pattern: str, induced: bool, **limits: Any) -> Answer:
    """Find the most disjoint copies of a pattern, in linear time on a fixed number of levels."""
    return optimum(graph, copies.model(parse_packable(pattern), induced), **limits)
