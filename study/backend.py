"""networkx's functions with and without ``backend="planarlab"``, the conversion included."""

import gc
import random
import time
from collections.abc import Callable
from typing import Any, NamedTuple

import networkx as nx
import pandas as pd
from networkx.algorithms import approximation

from planarlab.algorithms.peers.no_backends import without_backends
from planarlab.experiments.text import format_seconds
from planarlab.generators import generate
from study import cells

_REPEATS = 3
_SECONDS_TO_REPEAT = 2.0
_WARM_UP_SIZE = 200


def _delaunay(n: int) -> Any:
    graph: Any = nx.empty_graph(n)
    graph.add_edges_from(generate("delaunay", 1, n=n).edges.tolist())
    return graph


def _with_text_labels(n: int) -> Any:
    return nx.relabel_nodes(_delaunay(n), "node {}".format)


def _with_node_weights(n: int) -> Any:
    graph = _delaunay(n)
    rng = random.Random(1)
    nx.set_node_attributes(graph, {node: rng.randint(1, 100) for node in graph}, "weight")
    return graph


def _with_equal_weights(n: int) -> Any:
    graph = _delaunay(n)
    nx.set_edge_attributes(graph, 2.5, "weight")
    return graph


def _grid(n: int) -> Any:
    side = round(n**0.5)
    return nx.grid_2d_graph(side, side)


def _torus(n: int) -> Any:
    side = round(n**0.5)
    return nx.grid_2d_graph(side, side, periodic=True)


_GRAPHS = {
    "Delaunay": _delaunay,
    "Delaunay, text labels": _with_text_labels,
    "Delaunay, node weights 1 to 100": _with_node_weights,
    "Delaunay, edge weights 2.5": _with_equal_weights,
    "grid, pairs as labels": _grid,
    "torus, not planar": _torus,
}


class _Case(NamedTuple):
    function: Callable[..., Any]
    graph: str
    n: int
    arguments: tuple[tuple[str, Any], ...] = ()


_WEIGHTED = (("weight", "weight"),)
_CASES = (
    _Case(nx.is_planar, "Delaunay", 40_000),
    _Case(nx.is_planar, "Delaunay, text labels", 40_000),
    _Case(nx.is_planar, "grid, pairs as labels", 40_000),
    _Case(nx.check_planarity, "Delaunay", 40_000),
    _Case(nx.check_planarity, "torus, not planar", 225, (("counterexample", True),)),
    _Case(nx.girth, "Delaunay", 40_000),
    _Case(nx.diameter, "Delaunay", 2_000),
    _Case(nx.diameter, "Delaunay", 5_000, (("usebounds", True),)),
    _Case(nx.node_connectivity, "Delaunay", 500),
    _Case(nx.node_connectivity, "torus, not planar", 400),
    _Case(nx.node_connectivity, "Delaunay", 10_000, (("s", 0), ("t", 100))),
    _Case(nx.edge_connectivity, "Delaunay", 1_000),
    _Case(nx.minimum_node_cut, "Delaunay", 300),
    _Case(nx.minimum_edge_cut, "Delaunay", 500),
    _Case(nx.max_weight_matching, "Delaunay", 2_000),
    _Case(nx.min_weight_matching, "Delaunay, edge weights 2.5", 2_000),
    _Case(approximation.maximum_independent_set, "Delaunay", 150),
    _Case(approximation.min_weighted_vertex_cover, "Delaunay", 40_000),
    _Case(
        approximation.min_weighted_vertex_cover,
        "Delaunay, node weights 1 to 100",
        40_000,
        _WEIGHTED,
    ),
    _Case(approximation.min_weighted_dominating_set, "Delaunay", 1_500),
    _Case(
        approximation.min_weighted_dominating_set,
        "Delaunay, node weights 1 to 100",
        1_500,
        _WEIGHTED,
    ),
)


def measure(clock: Callable[[], float] = time.perf_counter) -> pd.DataFrame:
    """Time each case both ways. With no priority, networkx's inner calls stay its own."""
    settings: Any = nx.config
    with (
        settings(cache_converted_graphs=False),
        without_backends(),
    ):
        return pd.DataFrame([_compared(case, clock) for case in _CASES])


def ratios(runs: pd.DataFrame) -> pd.DataFrame:
    """Tabulate both times and their ratio, and what each approximation weighs."""
    return pd.DataFrame(
        {
            "call": runs["call"],
            "graph": runs["graph"],
            "n": runs["n"].map("{:,}".format),
            "networkx": runs["networkx"].map(format_seconds),
            "planarlab": runs["planarlab"].map(format_seconds),
            "times as fast": (runs["networkx"] / runs["planarlab"]).map(cells.factor),
            "value, theirs and ours": [
                "" if pd.isna(theirs) else f"{theirs:,.0f}; {ours:,.0f}"
                for theirs, ours in zip(runs["their_value"], runs["our_value"], strict=True)
            ],
        }
    )


def _compared(case: _Case, clock: Callable[[], float]) -> dict[str, Any]:
    arguments = dict(case.arguments)
    case.function(_GRAPHS[case.graph](_WARM_UP_SIZE), **arguments, backend="planarlab")
    graph = _GRAPHS[case.graph](case.n)
    shown = ", ".join(["G", *(f"{key}={value!r}" for key, value in case.arguments)])
    row = {"call": f"`{case.function.__name__}({shown})`", "graph": case.graph, "n": len(graph)}
    values = []
    for backend in ("networkx", "planarlab"):
        seconds: list[float] = []
        while len(seconds) < _REPEATS and sum(seconds) < _SECONDS_TO_REPEAT:
            answer = None  # Freeing the last one is not timed.
            gc.collect()
            start = clock()
            answer = case.function(graph, **arguments, backend=backend)
            seconds.append(clock() - start)
        row[backend] = round(min(seconds), 6)
        values.append(_value(answer, graph, "weight" in arguments))
    if ".approximation." in case.function.__module__:
        row["their_value"], row["our_value"] = values
    elif values[0] != values[1]:
        raise SystemExit(f"{row['call']} gives {values[1]}, but {values[0]} in networkx")
    return row


def _value(answer: Any, graph: Any, is_weighted: bool) -> Any:
    if isinstance(answer, tuple):
        return answer[0]
    if is_weighted:
        return sum(graph.nodes[node]["weight"] for node in answer)
    return len(answer) if isinstance(answer, set) else answer
