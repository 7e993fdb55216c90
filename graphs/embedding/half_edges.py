"""Finding the half-edges of an embedding by their two ends."""

import numpy as np

from planarlab.graphs.arrays import INDEX, Indices, Longs
from planarlab.graphs.embedding.rotation import Embedding, tails


class HalfEdges:
    """Sorts the half-edges once, and then finds each in O(log m) time."""

    def __init__(self, embedding: Embedding) -> None:
        self._n = len(embedding.first) - 1
        keys = self._key(tails(embedding.first), embedding.head)
        self._order = np.argsort(keys).astype(INDEX)
        self._keys = keys[self._order]

    def between(self, tail: Indices, head: Indices) -> Indices:
        """Return the half-edge from each tail to its head. The two must be adjacent."""
        return np.take(self._order, np.searchsorted(self._keys, self._key(tail, head)))

    def _key(self, tail: Indices, head: Indices) -> Longs:
        return tail.astype(np.int64) * self._n + head
