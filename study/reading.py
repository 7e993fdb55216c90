"""Time the METIS and DIMACS readers beside networkx, on the edges of a shuffled triangulation.

Each reading has a new process.
"""

import functools
import multiprocessing
import statistics
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from planarlab.experiments.execution import memory
from planarlab.graphs.errors import InvalidAnswerError
from planarlab.graphs.formats import read_graph, write_graph

_SUFFIXES = {"networkx": ".edges", "metis": ".graph", "dimacs": ".dimacs"}


class Reading(NamedTuple):
    """The medians for one reader and one size."""

    reader: str
    m: int
    file_size: int
    seconds: float
    peak: float
    """The most memory that the process held while it read."""
    added: float
    """The same, less what it held before."""


def measure() -> pd.DataFrame:
    """Read 300,000 edges and ten times as many, three times each."""
    return pd.DataFrame([*read_all(300_000, 3), *read_all(3_000_000, 3)]).round(4)


def read_all(edges: int, repeats: int) -> Iterator[Reading]:
    """Write a graph of about so many edges in each format, and read it; networkx comes first."""
    from planarlab.generators import generate

    graph, small = (generate("delaunay", 1, n=n, shuffle=True) for n in (edges // 3, 10))
    spawning = multiprocessing.get_context("spawn")
    with tempfile.TemporaryDirectory() as folder:
        for reader, suffix in _SUFFIXES.items():
            path = Path(folder, f"graph{suffix}")
            warm_up = Path(folder, f"small{suffix}")
            write_graph(graph, path)
            write_graph(small, warm_up)
            with ProcessPoolExecutor(1, spawning, max_tasks_per_child=1) as pool:
                runs = [pool.submit(_read, reader, path, warm_up).result() for _ in range(repeats)]
            sizes, *figures = zip(*runs, strict=True)
            if set(sizes) != {(graph.n, graph.m)}:
                raise InvalidAnswerError(f"{reader} read {sizes} from {graph}")
            yield Reading(reader, graph.m, path.stat().st_size, *map(statistics.median, figures))


def _read(reader: str, path: Path, warm_up: Path) -> tuple[tuple[int, int], float, int, int]:
    read: Any = read_graph
    if reader == "networkx":
        import networkx as nx

        read = functools.partial(nx.read_edgelist, nodetype=int, data=False)
    read(warm_up)
    memory.release()
    memory.restart_peak()
    before = memory.resident()
    start = time.perf_counter()
    graph = read(path)
    seconds = time.perf_counter() - start
    peak = memory.peak()
    size = (len(graph), graph.size()) if reader == "networkx" else (graph.n, graph.m)
    return size, seconds, peak, peak - before
