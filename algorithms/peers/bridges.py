"""Bridges to the libraries that our algorithms are measured against."""

import dataclasses
import importlib
from typing import Any

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import flagged
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import untimed


def import_peer(package: str, algorithm: str) -> Any:
    """Import an optional package, or refuse the algorithm that needs it."""
    try:
        return importlib.import_module(package)
    except ImportError:
        raise RefusedError(f"{algorithm} needs the package {package}, in the peers extra") from None


def igraph_copy(graph: Graph) -> Any:
    """Copy to an undirected igraph graph, outside the run's time."""
    with untimed():
        return import_peer("igraph", "igraph").Graph(n=graph.n, edges=graph.edges.tolist())


def cover_left_by(answer: Answer, graph: Graph) -> Answer:
    """Turn a peer's independent set into the vertex cover that it leaves."""
    in_cover = np.ones(graph.n, np.bool_)
    in_cover[answer.solution] = False
    return dataclasses.replace(answer, solution=flagged(in_cover))
