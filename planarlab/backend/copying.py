"""From networkx and back. Unlike ``from_networkx``, this reads no attribute and runs no Python
step for an edge: the dictionaries are read by ``map`` and ``chain``, straight into arrays.
"""

import dataclasses
from collections.abc import Hashable
from itertools import chain
from typing import Any, TypeAlias

import networkx as nx
import numpy as np

from planarlab.graphs.arrays import INDEX
from planarlab.graphs.embedding.rotation import Embedding, tails
from planarlab.graphs.graph import Graph

Network: TypeAlias = "nx.Graph[Any]"


def simple_copy(G: Network) -> Graph:
    """Copy a graph or view of any class, without its directions, loops and parallel edges."""
    labels = list(G)
    number = dict(zip(labels, range(len(labels)), strict=True))
    rows = list(map(dict(G.adjacency()).__getitem__, labels))
    degree = np.fromiter(map(len, rows), INDEX, len(rows))
    head = np.fromiter(map(number.__getitem__, chain.from_iterable(rows)), INDEX)
    tail = np.repeat(np.arange(len(rows), dtype=INDEX), degree)
    if not G.is_directed():
        once = tail <= head
        tail = tail[once]
        head = head[once]
    graph = Graph.from_edges(np.stack([tail, head], axis=1), len(labels))
    return dataclasses.replace(graph, labels=labels, multiplicities=None)


def number_of(graph: Graph, node: Hashable) -> int:
    """Find a node by its hash, as networkx does: ``==`` on a numpy label may give an array."""
    return dict(zip(graph.labels, range(graph.n), strict=True))[node]


def planar_embedding(graph: Graph, embedding: Embedding) -> "nx.PlanarEmbedding[Any]":
    """Write the dictionaries that ``add_half_edge`` would, several times as fast."""
    first, head = embedding.first, embedding.head
    tail = tails(first)
    start = first[tail]
    degree = np.diff(first)[tail]
    place = np.arange(len(head)) - start
    clockwise = head[start + (place + 1) % degree]
    counterclockwise = head[start + (place - 1) % degree]

    copy: Any = nx.PlanarEmbedding()
    labels = graph.labels
    copy.add_nodes_from(labels)
    leaving = list(copy._succ.values())
    entering = list(copy._pred.values())
    columns = (column.tolist() for column in (tail, head, clockwise, counterclockwise))
    for u, v, after, before in zip(*columns, strict=True):
        links = {"cw": labels[after], "ccw": labels[before]}
        leaving[u][labels[v]] = entering[v][labels[u]] = links
    result: nx.PlanarEmbedding[Any] = copy
    return result
