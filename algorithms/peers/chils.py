"""CHILS, the local search of Großmann, Langedal and Schulz, as a peer of `certified`."""

import ctypes
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import numpy as np

from planarlab.algorithms.peers.bridges import cover_left_by, import_peer
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.resources import outcome_of, threads_to_use
from planarlab.graphs.arrays import INDEX, flagged
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.graph import Graph
from planarlab.graphs.runtime.phases import untimed

_stopped = threading.Event()
"""The library never forgets a request to stop, and would end every later search at once."""


def independent_set(graph: Graph, seconds: float, seed: int, threads: int | None = None) -> Answer:
    """Run the plain local search on one thread, or a concurrent solution on each of several.

    Takes ``seconds``, and has no guarantee.
    """
    chils = import_peer("chils", "chils")
    if not graph.has_whole_weights:
        raise RefusedError("chils takes whole weights only; 'certified' takes fractional ones too")
    if _stopped.is_set():
        raise RefusedError("chils cannot search again after Ctrl-C; start a new Python process")
    if graph.m == 0:
        return Answer(np.arange(graph.n, dtype=INDEX))
    threads = threads_to_use(threads)
    library = chils._lib
    if not hasattr(library, "omp_set_num_threads"):  # A DLL does not offer what it links to.
        raise RefusedError("this build of chils does not let its number of threads be set")
    with untimed():
        peer = chils.CHILS()
        for weight in graph.vertex_weights.astype(np.int64).tolist():
            peer.add_vertex(weight)
        for u, v in zip(*graph.edges.T.tolist(), strict=True):
            peer.add_edge(u, v)
        library.chils_construct_graph(ctypes.c_void_p(peer.solver))
    _search(library, peer.solver, seconds, seed, threads)
    with untimed():
        chosen = np.array([peer.get_solution_vertex_configuration(v) for v in range(graph.n)])
        details = {"concurrent_solutions": threads, "found_after": peer.get_solution_time()}
        return Answer(flagged(chosen == 1), details=details)


def vertex_cover(graph: Graph, **options: Any) -> Answer:
    """Return what the independent set leaves after ``seconds``, with no guarantee."""
    return cover_left_by(independent_set(graph, **options), graph)


def _search(library: Any, solver: int, seconds: float, seed: int, threads: int) -> None:
    """Call the C library directly, on a thread so that Ctrl-C is heard.

    OpenMP's thread count belongs to the calling thread. The package's own methods start a new one,
    which would take OMP_NUM_THREADS or all cores, whatever was asked for.
    """

    def run() -> None:
        library.omp_set_num_threads(threads)
        if threads == 1:
            library.chils_run_local_search_only(solver, seconds, seed)
        else:
            library.chils_run_full(solver, seconds, threads, seed)

    with ThreadPoolExecutor(1) as pool:
        try:
            outcome_of(pool.submit(run))
        except KeyboardInterrupt:
            _stopped.set()
            library.chils_request_stop()
            raise
