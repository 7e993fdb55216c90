"""The trials of the searches for patterns. A small pattern stands in for all of its kind."""

import functools
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from planarlab.algorithms.catalogue.trials import Trial, icosahedron, wheel
from planarlab.graphs.graph import Graph

_HUB_DEGREE = 32
_LONG_PATTERN = 7

_BY_BACKTRACKING = Trial(icosahedron, (("pattern", "C3"), ("induced", False)))
_BY_UNIONS = Trial(wheel, (("pattern", "K1+K1+K1+K1+K1"), ("induced", False)))
_BY_WINDOWS = _BY_BACKTRACKING._replace(target="subgraphs.counting:count_eppstein")
_BY_WHEELS = _BY_WINDOWS._replace(settings=(("pattern", "W6"), ("induced", False)))


class _Kind(NamedTuple):
    """What the choice of kernels depends on."""

    n: int
    is_connected: bool
    is_wheel: bool


def count_by_search(values: Mapping[str, Any], graph: Graph | None) -> Iterator[Trial]:
    """Choose a graph that has copies, since only then is one sought for the checker."""
    yield _BY_BACKTRACKING


def count_by_tables(values: Mapping[str, Any], graph: Graph | None) -> Iterator[Trial]:
    """Choose by the pattern: a wheel has tables of its own, and a sum may need both sorts."""
    kind = _kind_of(values["pattern"])
    if not kind.is_wheel:
        yield _BY_WINDOWS
    if kind.is_wheel or not kind.is_connected:
        yield _BY_WHEELS
    if not kind.is_connected:
        yield _BY_UNIONS


def count_by_either(values: Mapping[str, Any], graph: Graph | None) -> Iterator[Trial]:
    """Choose the trials of ``auto``."""
    kind = _kind_of(values["pattern"])
    yield _BY_BACKTRACKING
    if not kind.is_connected:
        yield _BY_UNIONS
    if _may_use_tables(kind.n, graph):
        yield from count_by_tables(values, graph)


def cluster_by_tables(values: Mapping[str, Any], graph: Graph | None) -> Iterator[Trial]:
    """Choose by ``h``: four vertices make the first wheel, and more reach no other kernel."""
    settings = (("h", min(values["h"], 4)),)
    yield Trial(icosahedron, settings, "subgraphs.counting:cluster_eppstein")
    yield Trial(icosahedron, settings, "subgraphs.counting:connected_cluster_eppstein")


def cluster_by_either(values: Mapping[str, Any], graph: Graph | None) -> Iterator[Trial]:
    """Choose the trials of ``auto``."""
    yield Trial(icosahedron, (("h", 4),))
    # A count searches the graph breadth first, as does the estimate for a long pattern.
    yield _BY_BACKTRACKING._replace(target="subgraphs.counting:count_backtracking")
    if _may_use_tables(values["h"], graph):
        yield from cluster_by_tables(values, graph)


def _may_use_tables(pattern_size: int, graph: Graph | None) -> bool:
    """Guess whether backtracking is slow. The tables take several times as long to compile."""
    if graph is None or pattern_size >= _LONG_PATTERN:
        return True
    return bool(np.bincount(graph.edges.ravel()).max(initial=0) >= _HUB_DEGREE)


@functools.lru_cache(maxsize=1024)
def _kind_of(pattern: str | Graph) -> _Kind:
    from planarlab.graphs.patterns.named import as_pattern, is_connected, wheel_order

    shape = as_pattern(pattern)
    return _Kind(shape.n, is_connected(shape), wheel_order(shape) is not None)
