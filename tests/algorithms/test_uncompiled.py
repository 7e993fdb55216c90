"""Every algorithm runs under NUMBA_DISABLE_JIT=1, the way to step through kernels."""

import json
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx

from planarlab.algorithms import solve
from planarlab.algorithms.registry import ALGORITHMS
from planarlab.generators import generate
from planarlab.graphs.errors import RefusedError
from tests.oracles.optima import heaviest_independent_set

# With a hole. Every problem takes it.
GRID = generate("grid", 1, rows=4, columns=4, holes=0.1, embedded=False)
SETTINGS = {"threads": 1, "piece_size": 5, "h": 3, "property": nx.is_bipartite}


def outcome(entry):
    """Return the checked value, or None if a peer is not installed."""
    names = {parameter.name for parameter in entry.parameters}
    params = {name: value for name, value in SETTINGS.items() if name in names}
    params |= {"seconds": 0.01} if entry.name == "chils" else {}
    try:
        return solve(GRID, entry.problem, entry.name, **params).value
    except RefusedError as error:
        assert "peers extra" in str(error)  # noqa: PT017
        return None


def test_every_algorithm_runs_uncompiled():
    command = [sys.executable, "-W", "error::RuntimeWarning", "-m", __name__]
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    printed = subprocess.check_output(command, env=environment, cwd=Path(__file__).parents[2])
    values = json.loads(printed.splitlines()[-1])
    optima = {}
    for entry, value in zip(ALGORITHMS, values, strict=True):
        if entry.guarantee.startswith(("optimal", "exact")) or entry.name == "certified":
            optima.setdefault(entry.problem, set()).update({value} - {None})
    assert optima["independent-set"] == {heaviest_independent_set(GRID)}
    assert {problem: found for problem, found in optima.items() if len(found) != 1} == {}


if __name__ == "__main__":
    print(json.dumps([outcome(entry) for entry in ALGORITHMS]))
