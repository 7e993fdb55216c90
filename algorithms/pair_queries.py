"""What the structures for shortest paths share: pairs of labels go in, and routes come out."""

import functools
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.errors import InputError


class Route(NamedTuple):
    """A shortest path by the graph's labels. Both fields are None if there is none."""

    distance: float | None
    path: list[Any] | None


@dataclass(frozen=True, eq=False)
class VertexNumbers:
    """Finds vertices by their labels in O(1) time each, after O(n) once unless they are a range."""

    labels: Sequence[Hashable]

    def of_pairs(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> Indices:
        """Translate pairs of labels into rows of vertex numbers."""
        labels = self.labels
        if isinstance(pairs, np.ndarray) and isinstance(labels, range) and labels.step == 1:
            is_table = pairs.dtype.kind in "iu" and pairs.shape[1:] == (2,)
            if is_table and np.all((labels.start <= pairs) & (pairs < labels.stop)):
                return (pairs.astype(np.int64) - labels.start).astype(INDEX, order="C")
        try:
            ends = [end for source, target in pairs for end in (source, target)]
        except InputError:
            raise  # From a lazy reader of the pairs, which knows better what is wrong.
        except (TypeError, ValueError):
            raise InputError("a query is a pair of vertices") from None
        return np.fromiter(map(self.of, ends), INDEX, len(ends)).reshape(-1, 2)

    def of(self, label: Hashable) -> int:
        """Return the number of one vertex, or raise an InputError."""
        if isinstance(label, np.integer):
            label = int(label)
        try:
            # A range finds an int by arithmetic, but would be searched for anything else.
            if isinstance(label, int) and isinstance(self.labels, range):
                return self.labels.index(label)
            return self._by_label[label]
        except (KeyError, TypeError, ValueError):
            raise InputError(f"the graph has no vertex {label!r}") from None

    @functools.cached_property
    def _by_label(self) -> dict[Hashable, int]:
        return {label: number for number, label in enumerate(self.labels)}
