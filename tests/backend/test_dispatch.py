"""Which calls come to the backend, and what they cost those that do not."""

import copy
import importlib
import inspect
import logging
import pickle
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from networkx.utils.backends import _registered_algorithms as REGISTERED

from planarlab.backend import conditions, interface
from planarlab.backend.info import SERVED

PATH = nx.path_graph(4)


def with_edge_weights(*values):
    return nx.Graph((u, u + 1, {"weight": value}) for u, value in enumerate(values))


def with_node_weight(value):
    graph = nx.path_graph(3)
    graph.nodes[1]["weight"] = value
    return graph


@pytest.fixture
def taken(monkeypatch, caplog):
    """Give the backend priority, and list the functions that were then sent to it."""
    monkeypatch.setattr(nx.config.backend_priority, "algos", ["planarlab"])
    monkeypatch.setattr(nx.config.backend_priority, "generators", ["planarlab"])
    caplog.set_level(logging.DEBUG, "networkx")
    return lambda: [
        record.args[1]
        for record in caplog.records
        if record.msg.startswith("Using backend") and record.args[0] == "planarlab"
    ]


@pytest.mark.parametrize("name", SERVED)
def test_a_name_means_the_function_that_we_take_it_for(name):
    theirs = REGISTERED[name]
    module = SERVED[name].module
    assert theirs.__name__ == name
    assert (".approximation." in theirs.__module__) == (module == "approximation")
    assert "planarlab" in theirs.backends
    expected = inspect.signature(theirs.orig_func).parameters.values()
    for ours in (conditions, importlib.import_module(f"planarlab.backend.{module}")):
        found = inspect.signature(getattr(ours, name)).parameters.values()
        assert [(p.name, p.default) for p in found] == [(p.name, p.default) for p in expected]


@pytest.mark.parametrize(
    "function",
    [nx.approximation.diameter, nx.approximation.node_connectivity, nx.bipartite.maximum_matching],
)
def test_namesakes_are_not_served(function):
    with pytest.raises(NotImplementedError):
        function(PATH, backend="planarlab")


@pytest.mark.parametrize(
    ("name", "graph", "arguments", "reason"),
    [
        ("pagerank", PATH, {}, "does not serve"),
        ("is_planar", PATH, {"new": 1}, "do not fit"),
        ("diameter", nx.DiGraph(PATH), {}, "directed"),
        ("diameter", PATH, {"e": {0: 7}}, "eccentricities"),
        ("diameter", PATH, {"weight": lambda u, v, data: 2}, "attribute"),
        ("diameter", with_edge_weights(1, 2), {"weight": "weight"}, "not all the same"),
        ("diameter", with_edge_weights(None, None), {"weight": "weight"}, "not all the same"),
        ("diameter", with_edge_weights(1, 1.0), {"weight": "weight"}, "types"),
        ("diameter", with_edge_weights(-1, -1), {"weight": "weight"}, "not positive"),
        ("node_connectivity", nx.DiGraph(PATH), {}, "directed"),
        ("node_connectivity", PATH, {"s": 1, "t": 1}, "source is the target"),
        ("minimum_node_cut", nx.Graph([(0, 1), (1, 1)]), {}, "loop"),
        ("minimum_edge_cut", nx.MultiGraph(PATH), {}, "multigraph"),
        ("minimum_edge_cut", PATH, {"flow_func": print}, "flow_func"),
        ("edge_connectivity", PATH, {"cutoff": -1}, "cutoff"),
        ("edge_connectivity", PATH, {"s": 0, "t": 2, "cutoff": 0.5}, "cutoff"),
        ("max_weight_matching", with_edge_weights(1, 5, 1), {}, "not all the same"),
        ("max_weight_matching", with_edge_weights(0, 0), {}, "not positive"),
        ("max_weight_matching", with_edge_weights(float("nan")), {}, "finite"),
        ("min_weight_matching", with_edge_weights("a", "a"), {}, "number"),
        ("maximum_independent_set", nx.complete_graph(9), {}, "dense"),
        ("min_weighted_vertex_cover", with_node_weight(-1), {"weight": "weight"}, "negative"),
        ("min_weighted_vertex_cover", with_node_weight(10**400), {"weight": "weight"}, "large"),
        ("min_weighted_vertex_cover", with_node_weight(2**52), {"weight": "weight"}, "large"),
        ("min_weighted_dominating_set", with_node_weight([]), {"weight": "weight"}, "number"),
    ],
)
def test_a_call_is_declined_with_its_reason(name, graph, arguments, reason):
    assert reason in interface.can_run(name, (graph,), arguments)


@pytest.mark.parametrize("name", SERVED)
def test_priority_takes_a_graph_from_the_least_size_on(name, taken):
    least = SERVED[name].least_nodes
    small = nx.star_graph((least or 5000) - 2)
    assert isinstance(interface.should_run(name, (), {"G": small}), str)
    REGISTERED[name](small)
    assert name not in taken()
    if least:
        REGISTERED[name](G=nx.star_graph(least - 1))
        assert name in taken()


def test_priority_leaves_a_declined_call_to_networkx(taken):
    graph = with_edge_weights(*[1, 5] * 200, 1)
    assert len(nx.max_weight_matching(graph)) == 200
    assert taken() == []


@pytest.mark.filterwarnings("error")
def test_no_change_to_a_graph_is_missed(monkeypatch):
    monkeypatch.setattr(nx.config, "cache_converted_graphs", True)
    graph = nx.complete_graph(5)
    view = graph.subgraph(range(5))
    assert not any(nx.is_planar(each, backend="planarlab") for each in (graph, view))
    graph.remove_edge(0, 1)
    assert all(nx.is_planar(each, backend="planarlab") for each in (graph, view))

    path = with_node_weight(1)
    cover = nx.approximation.min_weighted_vertex_cover
    assert cover(path, "weight", backend="planarlab") == {1}
    path.nodes[1]["weight"] = 9
    assert cover(path, "weight", backend="planarlab") == {0, 2}


def test_a_graph_is_left_as_it_was():
    graph = nx.grid_2d_graph(3, 3)
    before = copy.deepcopy(graph)
    for name in SERVED:
        REGISTERED[name](graph, backend="planarlab")
    assert nx.utils.graphs_equal(graph, before)
    assert b"planarlab" not in pickle.dumps(graph)


def test_nothing_heavy_is_imported_until_a_call_is_accepted(tmp_path):
    script = """
import sys
import networkx as nx
from networkx.utils.backends import _registered_algorithms

def loaded():
    return {"numba", "numpy", "scipy"} & set(sys.modules)

assert "planarlab" in nx.is_planar.backends
assert not loaded(), loaded()
nx.config.backend_priority.algos = nx.config.backend_priority.generators = ["planarlab"]
for name in sys.argv[1:]:
    _registered_algorithms[name](nx.cycle_graph(6))
nx.diameter(nx.cycle_graph(300, nx.DiGraph))
assert "planarlab.backend.interface" in sys.modules
assert not loaded(), loaded()
assert nx.is_planar(nx.cycle_graph(5000))
assert "numba" in loaded()
"""
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", script, *SERVED]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("name", SERVED)
def test_the_manual_has_the_least_size(name):
    page = Path(__file__).resolve().parents[2] / "docs" / "networkx.md"
    rows = [line.split(" | ") for line in page.read_text(encoding="utf-8").splitlines()]
    (size,) = (row[1] for row in rows if len(row) == 3 and f"{name}`" in row[0])
    least = SERVED[name].least_nodes
    assert size == (f"{least:,}" if least else "only by `backend=`")
