import os
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

from planarlab.algorithms import solve
from planarlab.graphs import RefusedError, as_graph
from tests.oracles.optima import heaviest_independent_set, lightest_vertex_cover

pytest.importorskip("chils")


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("edges", [0, 4, 25])
def test_small_graphs_are_solved(threads, edges):
    graph = as_graph(nx.gnm_random_graph(12, edges, 0)).with_weights(np.arange(12) * 10**9)
    options = {"seconds": 0.1, "threads": threads}
    best = solve(graph, "independent-set", "chils", **options)
    assert (best.value, best.bound) == (heaviest_independent_set(graph), None)
    assert solve(graph, "vertex-cover", "chils", **options).value == lightest_vertex_cover(graph)


def test_fractional_weights_are_refused():
    with pytest.raises(RefusedError, match="whole weights"):
        solve(as_graph(nx.path_graph(2)).with_weights([0.5, 1]), "independent-set", "chils")


COUNT_THREADS = """
import statistics, threading, time, psutil
from planarlab.algorithms import solve

def watch():
    while True:
        counts.append(psutil.Process().num_threads())
        time.sleep(0.005)

counts = []
threading.Thread(target=watch, daemon=True).start()
for threads in (1, 1, 3):
    counts.clear()
    solve([(0, 1), (1, 2)], "independent-set", "chils", seconds=0.3, threads=threads)
    print(statistics.mode(counts))  # The last search's threads may linger for a moment.
"""


@pytest.mark.parametrize("setting", ["1", "8"])
def test_openmp_runs_the_threads_asked_for_whatever_the_environment_says(setting):
    environment = os.environ | {"OMP_NUM_THREADS": setting}
    printed = subprocess.check_output([sys.executable, "-c", COUNT_THREADS], env=environment)
    _, with_one, with_three = map(int, printed.split())
    assert with_three - with_one == 2
