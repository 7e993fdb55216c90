"""Reprs are short, and pages for notebooks are small and keep labels as text."""

from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

from planarlab import algorithms, graphs
from planarlab.algorithms.display import result_html, result_repr
from planarlab.generators import generate

HOSTILE = "<script>&\ud800"
MAKERS = {
    "Graph": lambda graph: graph,
    "Embedding": graphs.embed,
    "FaceList": graphs.faces,
    "Dual": graphs.dual,
    "TreeDecomposition": algorithms.tree_decomposition,
    "Dissection": algorithms.nested_dissection,
    "Router": algorithms.dijkstra_tables,
    "DistanceOracle": algorithms.distance_oracle,
    "Hierarchy": algorithms.contraction_hierarchy,
    "IntervalTable": lambda g: algorithms.interval_table(algorithms.routing_tables(g), g.labels[0]),
    "ShortPaths": lambda graph: algorithms.short_paths(graph, 2),
    "Certificate": lambda graph: algorithms.solve(graph, "vertex-cover", "certified").certificate,
    "Result": lambda graph: algorithms.solve(graph, "vertex-cover", "greedy"),
}
WITH_LABELS = {"Graph", "FaceList", "TreeDecomposition", "Dissection", "IntervalTable", "Result"}


class Loud(str):
    """A label whose repr is its text, unquoted."""

    __slots__ = ()
    __repr__ = str.__str__


def rows_of(page):
    rows = ElementTree.fromstring(page).iter("tr")
    return {row[0].text: row[-1].text for row in rows}


@pytest.mark.parametrize("name", MAKERS)
def test_all_is_short_and_escaped(name):
    wheel = nx.relabel_nodes(nx.wheel_graph(150), lambda v: Loud(f"{HOSTILE}{v}" + "x" * 999))
    thing = MAKERS[name](graphs.as_graph(wheel))
    assert repr(thing).startswith(f"{name}(")
    assert len(repr(thing)) < 400
    page = thing._repr_html_()
    assert len(page.encode()) < 8000
    assert "<script" not in page
    assert ("<script>&" in "".join(rows_of(page).values())) == (name in WITH_LABELS)


def test_a_small_drawing_is_sketched_upright_and_a_large_one_is_not():
    graph = graphs.Graph.from_edges([(0, 1)], coordinates=[(0, 0), (2e300, 1e300)])
    edges, _ = ElementTree.fromstring(graph._repr_html_()).iterfind(".//{*}path")
    assert edges.get("d") == "M6.0 130.0L254.0 6.0"
    large = graphs.Graph.from_edges([], 10**6, coordinates=np.zeros((10**6, 2)))
    assert len(large._repr_html_()) < 1000
    assert rows_of(large._repr_html_())["vertices"] == "1,000,000"
    assert rows_of(graphs.as_graph([])._repr_html_())["labels"] == "none"


def test_results_say_what_is_proved():
    grid = generate("grid", n=36)
    exact = algorithms.solve(grid, "independent-set", "exact")
    assert result_repr(exact) == (
        "Result(problem='independent-set', algorithm='exact', value=18, optimal=True)"
    )
    *_, chosen = ElementTree.fromstring(result_html(exact)).iterfind(".//{*}path")
    assert chosen.get("d").count("M") == 18
    rough = algorithms.solve(generate("delaunay", 1, n=200), "independent-set", "baker", k=1)
    assert result_repr(rough).endswith(f"value={rough.value:g}, bound={rough.bound:g})")
    assert rows_of(result_html(rough))["proven bound"] == f"{rough.bound:g}"
    assert rows_of(result_html(algorithms.solve(grid, "planarity")))["answer"] == "yes"
    assert "value=inf" in result_repr(algorithms.solve([(0, 1)], "girth"))
