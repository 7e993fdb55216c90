"""A tree decomposition for users: bags of labels, checked, and written as PACE does."""

import functools
import itertools
import os
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from planarlab.graphs.arrays import NONE, Indices, Longs
from planarlab.graphs.display import MOST_ITEMS, card, listed
from planarlab.graphs.errors import InputError, InvalidAnswerError
from planarlab.graphs.graph import Graph

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True, eq=False, repr=False)
class TreeDecomposition:
    """A tree of *bags* of vertices. Some bag holds both ends of each edge, and the bags that hold
    any one vertex form a subtree. Bag 0 is the root, and a bag comes after its parent.
    """

    graph: Graph
    parent: Indices
    """Of each bag; -1 for the root."""
    first: Longs
    """Bag i holds the vertices with the numbers ``members[first[i]:first[i + 1]]``, ascending."""
    members: Indices
    method: str
    """The heuristic whose order of elimination was the narrowest."""

    @property
    def width(self) -> int:
        """The size of the largest bag, less one. The treewidth is no larger."""
        return int(np.diff(self.first).max()) - 1

    @functools.cached_property
    def bags(self) -> list[frozenset[Any]]:
        """The labels in each bag. No bag is a subset of another."""
        return [frozenset(self.graph.label(bag)) for bag in self._numbered_bags()]

    @functools.cached_property
    def tree(self) -> list[tuple[int, int]]:
        """The edges of the tree, each as the places of a parent and its child in ``bags``."""
        return [(above, bag) for bag, above in enumerate(self.parent.tolist()) if bag]

    def to_networkx(self) -> "nx.Graph[frozenset[Any]]":
        """Copy the tree with the bags as its nodes, as networkx's treewidth heuristics give it."""
        import networkx as nx

        copy: nx.Graph[frozenset[Any]] = nx.Graph()
        copy.add_nodes_from(self.bags)
        copy.add_edges_from((self.bags[above], self.bags[bag]) for above, bag in self.tree)
        return copy

    def to_pace(self) -> str:
        """Return the text of a ``.td`` file of the PACE challenge.

        Bags and vertices count from 1, the latter in the order of ``graph.labels``, as in the
        ``.gr`` file from :func:`write_graph`.
        """
        return "".join(self._lines())

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write :meth:`to_pace` to a file, which appears whole or not at all."""
        from planarlab.graphs.formats.writing import opened_atomically

        if os.fspath(path).lower().endswith((".gz", ".xz", ".bz2")):
            raise InputError(f"cannot write {path}: a .td file is written without compression")
        try:
            with opened_atomically(path) as file:
                file.writelines(line.encode() for line in self._lines())
        except (OSError, ValueError) as error:
            raise InputError(f"cannot write {path}: {getattr(error, 'strerror', error)}") from None

    def _lines(self) -> Iterator[str]:
        yield f"s td {len(self.parent)} {self.width + 1} {self.graph.n}\n"
        for number, bag in enumerate(self._numbered_bags(), 1):
            yield " ".join(map(str, ["b", number, *(bag + 1).tolist()])) + "\n"
        for above, child in self.tree:
            yield f"{above + 1} {child + 1}\n"

    def _numbered_bags(self) -> Iterator[Indices]:
        return (self.members[start:end] for start, end in itertools.pairwise(self.first))

    def __repr__(self) -> str:
        return f"TreeDecomposition(width={self.width}, bags={len(self.parent)})"

    def _repr_html_(self) -> str:
        facts = {"width": self.width, "bags": len(self.parent), "method": self.method}
        for number, bag in enumerate(itertools.islice(self._numbered_bags(), MOST_ITEMS)):
            name = f"bag {number}, below {self.parent[number]}" if number else "bag 0"
            facts[name] = listed(self.graph.label(bag[:MOST_ITEMS]), len(bag))
        return card("TreeDecomposition", facts)


def check_tree_decomposition(decomposition: TreeDecomposition) -> None:
    """Hold a decomposition to the definition, and raise an InvalidAnswerError if it fails."""
    graph = decomposition.graph
    parent = decomposition.parent.astype(np.int64)
    vertex = decomposition.members
    later = np.arange(1, len(parent))
    if len(parent) == 0 or parent[0] != NONE or np.any((parent[1:] < 0) | (parent[1:] >= later)):
        raise InvalidAnswerError("the bags do not form a tree")
    bag = np.repeat(np.arange(len(parent)), np.diff(decomposition.first))
    entries = np.append(bag * graph.n + vertex, np.iinfo(np.int64).max)
    if np.any((vertex < 0) | (vertex >= graph.n)) or np.any(np.diff(entries) <= 0):
        raise InvalidAnswerError("a bag is not an ascending list of the graph's vertices")

    def holds(bags: Longs, vertices: Indices) -> Any:
        wanted = bags * graph.n + vertices
        return entries[np.searchsorted(entries, wanted)] == wanted

    # A set of bags is a subtree just if exactly one of them has its parent outside the set.
    is_top = ~holds(parent[bag], vertex)
    tops = np.bincount(vertex[is_top], minlength=graph.n)
    if len(bad := np.flatnonzero(tops != 1)):
        raise InvalidAnswerError(f"the bags of the vertex {graph.labels[bad[0]]!r} are no subtree")
    top = np.empty(graph.n, np.int64)
    top[vertex[is_top]] = bag[is_top]
    # Two subtrees that meet do so in the lower of their tops.
    lower = top[graph.edges].max(axis=1)
    covered = holds(lower, graph.edges[:, 0]) & holds(lower, graph.edges[:, 1])
    if len(bad := np.flatnonzero(~covered)):
        u, v = graph.label(graph.edges[bad[0]])
        raise InvalidAnswerError(f"no bag holds both ends of the edge {u!r}-{v!r}")
