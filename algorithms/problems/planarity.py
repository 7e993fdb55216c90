"""The checker of a planarity verdict and its certificate."""

import numpy as np

from planarlab.algorithms.problems.definition import Answer
from planarlab.graphs.arrays import Indices
from planarlab.graphs.embedding.rotation import embedding_from_rotation
from planarlab.graphs.errors import InputError, InvalidAnswerError
from planarlab.graphs.graph import Graph


def check_planarity(graph: Graph, answer: Answer) -> int:
    """Return 1 for a valid embedding and 0 for a valid Kuratowski subgraph.

    A yes has the rotation system ``(first, head)`` as its parts, and is checked by Euler's
    formula. A no has no parts, and the edges of a subdivided K5 or K3,3 as its solution.
    """
    if not answer.parts:
        _check_kuratowski(graph, answer.solution)
        return 0
    try:
        graph.with_embedding(embedding_from_rotation(*answer.parts))
    except InputError as error:
        raise InvalidAnswerError(str(error)) from None
    return 1


def _check_kuratowski(graph: Graph, edges: Indices) -> None:
    import networkx as nx

    in_range = edges.ndim == 2 and np.all((edges >= 0) & (edges < graph.n))
    if not in_range or np.any(graph.find_edges(edges) < 0):
        raise InvalidAnswerError("the Kuratowski subgraph has an edge that is not in the graph")
    witness: nx.Graph[int] = nx.Graph(edges.tolist())
    for vertex in list(witness):
        ends = list(witness[vertex])
        if len(ends) == 2 and not witness.has_edge(*ends):
            witness.remove_node(vertex)
            witness.add_edge(*ends)
    shapes = (nx.complete_graph(5), nx.complete_bipartite_graph(3, 3))
    if not any(nx.is_isomorphic(witness, shape) for shape in shapes):
        raise InvalidAnswerError("the witness is not a subdivision of K5 or K3,3")
