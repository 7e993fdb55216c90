"""A user's own property, as the search sees it."""

from collections.abc import Hashable, Sequence

import networkx as nx

from planarlab.algorithms.induced.search import Piece, component_of
from planarlab.algorithms.problems.induced import Predicate, holds


class UserProperty:
    """Asks a predicate about connected sets only, and about each of them once."""

    def __init__(self, predicate: Predicate, labels: Sequence[Hashable]) -> None:
        self._predicate = predicate
        self._labels = labels
        self._piece: Piece | None = None
        self._verdicts: dict[int, bool] = {}

    def admits(self, piece: Piece, chosen: int, vertex: int) -> bool:
        if piece is not self._piece:
            self._piece = piece
            self._verdicts = {}
        # The other components have not changed, and the components determine the property.
        component = int(component_of(vertex, chosen, piece.neighbours))
        if component not in self._verdicts:
            self._verdicts[component] = holds(self._predicate, self._subgraph(piece, component))
        return self._verdicts[component]

    def _subgraph(self, piece: Piece, members: int) -> "nx.Graph[Hashable]":
        original = piece.original.tolist()
        neighbours = piece.neighbours.tolist()
        label = {v: self._labels[original[v]] for v in range(len(original)) if (members >> v) & 1}
        subgraph: nx.Graph[Hashable] = nx.Graph()
        subgraph.add_nodes_from(label.values())
        subgraph.add_edges_from(
            (label[u], label[v]) for u in label for v in label if u < v and (neighbours[u] >> v) & 1
        )
        return subgraph
