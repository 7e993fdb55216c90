"""A peer that bears networkx's name runs networkx's code, whatever the user's priority."""

import networkx as nx
import pytest

from planarlab.algorithms import solve
from planarlab.backend import interface


@pytest.mark.parametrize(("problem", "function"), [("girth", "girth"), ("diameter", "diameter")])
def test_a_peer_is_not_served_by_the_backend(problem, function, monkeypatch):
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(30, 30))
    monkeypatch.setattr(interface, function, lambda *_, **__: -1)
    monkeypatch.setattr(interface, "should_run", lambda *_: True)
    with nx.config.backend_priority(algos=["planarlab"]):
        assert getattr(nx, function)(graph) == -1
        assert solve(graph, problem, "networkx").value == {"girth": 4, "diameter": 58}[problem]
