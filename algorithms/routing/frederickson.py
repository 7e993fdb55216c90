"""The whole algorithm: from a graph to its routing tables or its distance oracle."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from planarlab.algorithms.resources import DEFAULT_MEMORY, threads_to_use
from planarlab.algorithms.routing.compressed import BYTES_PER_PAIR
from planarlab.algorithms.routing.encoding import Encoding, encode, encoding_bytes, shortest_path
from planarlab.algorithms.routing.hammocks import Hammocks
from planarlab.algorithms.routing.intervals import build_tables
from planarlab.algorithms.routing.lengths import ArcLengths
from planarlab.algorithms.routing.oracle import ByEncoding, DistanceOracle
from planarlab.algorithms.routing.router import Router, strong_components
from planarlab.algorithms.routing.tables import BYTES_PER_INTERVAL, router_of_tables
from planarlab.graphs.arrays import NONE
from planarlab.graphs.connectivity.components import label_components
from planarlab.graphs.errors import MemoryLimitError
from planarlab.graphs.graph import Graph
from planarlab.graphs.jit import kernel
from planarlab.graphs.parameters import format_bytes

_COPIES_WHILE_BUILDING = 2
_SAMPLED_ROWS = 32
_SAMPLING_MARGIN = 1.5


def make_tables(
    graph: Graph,
    hammocks: Hammocks,
    lengths: ArcLengths,
    threads: int | None = None,
    memory: int = DEFAULT_MEMORY,
) -> Router:
    """Theorem 6.2: build O(pn) intervals, or refuse beforehand if they would not fit."""
    encoding_size = encoding_bytes(hammocks)
    threads = threads_to_use(threads)
    per_interval = _COPIES_WHILE_BUILDING * BYTES_PER_INTERVAL
    need = encoding_size + per_interval * most_intervals(graph, hammocks)
    if encoding_size <= memory:
        encoding = encode(hammocks, lengths.of_arc, threads)
        if need > memory:
            need = encoding_size + per_interval * _sampled_intervals(graph, encoding)
        if need <= memory:
            return router_of_tables(graph, build_tables(encoding, threads), **summarise(hammocks))
    fits = "would take" if encoding_size <= memory else "would not fit either, at"
    raise MemoryLimitError(
        f"{_too_much('the routing tables', hammocks, need, memory)}; the paper's O(n + p^2) "
        f"encoding (the distance oracle, encoding=oracle) {fits} {format_bytes(encoding_size)}"
    )


def make_oracle(
    graph: Graph,
    hammocks: Hammocks,
    lengths: ArcLengths,
    threads: int | None = None,
    memory: int = DEFAULT_MEMORY,
) -> DistanceOracle:
    """Theorem 9.2: build the O(n + p^2) encoding, or refuse beforehand if it would not fit."""
    if (need := encoding_bytes(hammocks)) > memory:
        raise MemoryLimitError(_too_much("the distance oracle", hammocks, need, memory))
    encoding = encode(hammocks, lengths.of_arc, threads_to_use(threads))
    strong = strong_components(graph)
    size = sum(array.nbytes for array in _arrays((encoding, lengths, strong, graph.edges)))
    summary = {**summarise(hammocks), "bytes": size}
    return DistanceOracle(graph, ByEncoding(encoding), strong, summary, lengths)


def most_intervals(graph: Graph, hammocks: Hammocks) -> int:
    """Estimate the intervals from above: one for each ring and each way on from a vertex.

    That is a theorem where shortest paths are unique, which the tie-breakers make nearly so.
    """
    naming = hammocks.naming
    ways_on = np.empty(graph.n, np.int64)
    ways_on[naming.name] = np.bincount(graph.edges.ravel(), minlength=graph.n) + 1
    sizes = np.diff(naming.component_start)
    return int(np.minimum(ways_on * np.repeat(naming.rings, sizes), np.repeat(sizes, sizes)).sum())


def _sampled_intervals(graph: Graph, encoding: Encoding) -> int:
    """Estimate the intervals from the rows of a few vertices, drawn in proportion to degree.

    The bound is often twenty times too high, since most far rings lie in one direction.
    """
    ends = graph.edges.ravel()
    sample = np.random.default_rng(0).choice(ends, _SAMPLED_ROWS)
    rows = np.array([_count_row(encoding, name) for name in encoding.naming.name[sample]])
    return int(_SAMPLING_MARGIN * len(ends) * (rows / np.bincount(ends)[sample]).mean())


@kernel
def _count_row(encoding: Encoding, source: int) -> int:
    component = encoding.component_of[source]
    count = 0
    last = NONE - 1
    start = encoding.naming.component_start
    for target in range(start[component], start[component + 1]):
        hop = last if target == source else shortest_path(encoding, source, target)[1]
        count = count + (hop != last)
        last = hop
    return count


def require_room_for_cover(graph: Graph, memory: int) -> None:
    """Refuse a mesh before a cover is sought: p rings leave room for 2n + 3p - 6 edges at most."""
    if graph.m <= 2 * graph.n or graph.m > 3 * graph.n:
        return
    count, component = label_components(*graph.adjacency)
    surplus = np.bincount(component[graph.edges[:, 0]], minlength=count) - 2 * np.bincount(
        component
    )
    faces = np.maximum(surplus, 0) // 3
    if (need := BYTES_PER_PAIR * int(faces @ faces)) > memory:
        raise MemoryLimitError(
            f"the graph needs at least {faces.sum():,} covering faces, so routing tables and the "
            f"distance oracle would both take over {format_bytes(need)}, past the memory limit "
            f"of {format_bytes(memory)}"
        )


def summarise(hammocks: Hammocks) -> dict[str, int]:
    """Count the covering faces that are in use, and the hammocks."""
    return {"faces": int(hammocks.naming.rings.sum()), "hammocks": len(hammocks.polygons.corners)}


def _too_much(what: str, hammocks: Hammocks, need: int, memory: int) -> str:
    return (
        f"with {summarise(hammocks)['faces']:,} covering faces, {what} would take up to "
        f"{format_bytes(need)}, past the memory limit of {format_bytes(memory)}"
    )


def _arrays(nested: object) -> Iterator[np.ndarray[Any, Any]]:
    if isinstance(nested, np.ndarray):
        yield nested
    elif isinstance(nested, tuple):
        for part in nested:
            yield from _arrays(part)
