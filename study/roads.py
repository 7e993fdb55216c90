"""Routers, and planarization, on public road networks."""

import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from planarlab.algorithms import Hierarchy, Result, describe, solve
from planarlab.algorithms.registry import find_algorithm
from planarlab.algorithms.solving import warm_up
from planarlab.experiments.execution import memory
from planarlab.experiments.text import format_seconds
from planarlab.graphs import Graph, planarize
from study import cells
from study.cells import Runs, tabulate
from study.files import ROADS, bare

_MOST_FOR_DIJKSTRA = 20_000
_BASELINE = {
    "graphs/piedmont.graphml": 1,
    "graphs/rome99.gr": 29,
    "graphs/power.graph": 392,
    "field/ChicagoRegional_net.tntp": 1996,
    "field/ds2025_heuristic_087.gr.xz": None,
}
"""The edges that are deleted by keeping a breadth-first tree, and adding short cycles first."""

Row = dict[str, Any]


def measure_routers() -> Runs:
    """Build each router on one thread, under random costs that differ by direction."""
    names = ("graphs/rome99.gr", "graphs/tiger_DC.gr", *ROADS)
    return pd.DataFrame([row for name in names for row in _routers_of(name)]).round(9)


def _routers_of(name: str) -> Iterator[Row]:
    graph = bare(name)
    costs, other_costs = np.random.default_rng(1).integers(1, 1001, (2, graph.m, 2))
    graph = graph.with_costs(costs)
    algorithms = ["frederickson"] * describe(graph)["planar"]
    algorithms += ["dijkstra"] * (graph.n <= _MOST_FOR_DIJKSTRA)
    for algorithm in algorithms + ["hierarchy", "routingkit"] * 3:
        result, added = _build(graph, algorithm)
        row = {"file": Path(name).name, "n": graph.n, "algorithm": algorithm, "status": "ok"}
        row |= {"seconds": result.seconds, "peak_memory": added}
        if isinstance(result.router, Hierarchy):
            start = time.perf_counter()
            result.router.with_costs(other_costs)
            row["new_costs_seconds"] = time.perf_counter() - start
        yield row | {f"details.{key}": result.details[key] for key in ("bytes", "query_seconds")}


def _build(graph: Graph, algorithm: str) -> tuple[Result, int]:
    """Also return the memory that building and checking add to the process at their peak."""
    warm_up(find_algorithm("shortest-paths", algorithm))
    memory.release()
    memory.restart_peak()
    before = memory.peak()
    params: dict[str, Any] = {} if algorithm == "routingkit" else {"threads": 1}
    result = solve(graph, "shortest-paths", algorithm, **params)
    return result, memory.peak() - before


def _new_costs(runs: Runs) -> str:
    seconds = runs["new_costs_seconds"].dropna()
    return format_seconds(seconds.median()) if len(seconds) else ""


def routers(runs: Runs) -> Runs:
    """Tabulate each router's time to build, size, working memory and time of a query."""
    columns = {
        "build": cells.time,
        "new costs": _new_costs,
        "size": cells.size,
        "memory": cells.memory,
        "query": cells.query,
    }
    keys = {"file": "file", "n": "n", "algorithm": "algorithm"}
    return tabulate(runs, keys, lambda part: {name: cell(part) for name, cell in columns.items()})


def measure_planarize() -> Runs:
    """Count the deleted edges. One file is done twice, to load the kernels."""
    rows = {}
    for name in ("graphs/rome99.gr", *_BASELINE):
        graph = bare(name)
        start = time.perf_counter()
        result = planarize(graph)
        row = {"file": Path(name).name, "m": graph.m, "baseline": _BASELINE[name], "status": "ok"}
        row |= {"value": len(result.removed), "maximal": result.maximal}
        rows[name] = row | {"seconds": round(time.perf_counter() - start, 4)}
    return pd.DataFrame([rows[name] for name in _BASELINE])


def deletions(runs: Runs) -> Runs:
    """Tabulate them beside those of the baseline."""

    def columns(part: Runs) -> dict[str, str]:
        return {
            "baseline": "".join(f"{count:,.0f}" for count in part["baseline"].dropna()),
            "deleted": cells.value(part),
            "maximal": "yes" if part["maximal"].all() else "no",
            "time": cells.time(part),
        }

    return tabulate(runs, {"file": "file", "m": "edges"}, columns)
