"""The piece of a graph that one dynamic program runs on."""

from typing import NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, Flags, Indices
from planarlab.graphs.embedding.rotation import Embedding, tails


class Part(NamedTuple):
    """A graph, or copies of some of its slabs, numbered from 0."""

    embedding: Embedding
    vertices: Indices
    """The graph's own number of each vertex."""
    core: Flags
    """The vertices that are not on the first or last level of their slab's window."""

    @classmethod
    def whole(cls, embedding: Embedding) -> "Part":
        """Take all of a graph."""
        n = len(embedding.first) - 1
        return cls(embedding, np.arange(n, dtype=INDEX), np.ones(n, np.bool_))

    @property
    def edges(self) -> Indices:
        """Each edge once, smaller end first."""
        pairs = np.stack([tails(self.embedding.first), self.embedding.head], axis=1)
        ascending: Indices = pairs[pairs[:, 0] < pairs[:, 1]]
        return ascending
