"""Keeping networkx to its own code while it is measured."""

import contextlib
from collections.abc import Iterator


@contextlib.contextmanager
def without_backends() -> Iterator[None]:
    """A user's priority setting would have planarlab's backend answer under networkx's name."""
    import networkx as nx

    with nx.config.backend_priority(algos=[], generators=[]):  # type: ignore[operator]
        yield
