import pickle
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from planarlab.experiments.config.instances import fingerprint
from planarlab.graphs.conversion import as_graph
from planarlab.graphs.formats import read_graph, write_graph
from planarlab.graphs.graph import Graph
from tests.samples import seeds

MATRIX = "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 1\n2 3\n"


def counts(graph):
    return None if graph.multiplicities is None else graph.multiplicities.tolist()


@pytest.mark.parametrize(
    ("name", "content", "options", "expected"),
    [
        ("a.txt", "a b\nb a\nb c\n", {}, [2, 1]),
        ("a.txt", "a b\nb a\nb c\nc b\n", {}, None),
        ("a.txt", "a b\nb a\nb c\nc b\nb c\nc b\n", {}, [1, 2]),
        ("a.txt", "a b\nb a\nb c\n", {"directed": True}, None),
        ("a.gr", "p sp 3 4\na 1 2 5\na 2 1 5\na 1 2 7\na 2 3 1\n", {}, [2, 1]),
        ("a.col", "p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n", {}, None),
        ("a.graph", "3 2\n2\n1 3\n2\n", {}, None),
        ("a.graph", "3 3\n2 2\n1 1 3\n2\n", {}, [2, 1]),
        ("a.mtx", MATRIX, {}, None),
        ("a.mtx", MATRIX, {"directed": False}, None),
    ],
)
def test_two_directions_of_an_edge_are_not_parallel(tmp_path, name, content, options, expected):
    (tmp_path / name).write_text(content)
    graph = read_graph(tmp_path / name, **options)
    assert (counts(graph), graph.is_multigraph) == (expected, False)


@given(seeds)
def test_parallel_edges_survive_conversion_renumbering_and_pickling(seed):
    rng = np.random.default_rng(seed)
    given_graph = nx.empty_graph(6, nx.MultiGraph)
    given_graph.add_edges_from([(0, 1), (1, 0), *rng.integers(0, 6, (12, 2)).tolist()])
    order = rng.permutation(6)
    graph = pickle.loads(pickle.dumps(as_graph(given_graph).renumbered(order)))
    found = dict(zip(map(frozenset, order[graph.edges].tolist()), counts(graph), strict=True))
    assert found == Counter(frozenset((u, v)) for u, v in given_graph.edges() if u != v)
    assert graph.is_multigraph
    assert not graph.multiplicities.flags.writeable


def test_the_fingerprint_tells_multiplicities_apart():
    lists = [[(0, 1), (1, 2)], [(0, 1), (0, 1), (1, 2)], [(0, 1), (1, 2), (1, 2)]]
    graphs = [*map(Graph.from_edges, lists), as_graph(nx.MultiGraph(lists[1]))]
    assert len(set(map(fingerprint, graphs))) == 4
    both_ways = Graph.from_edges([(0, 1), (1, 0), (1, 2), (2, 1)])
    assert fingerprint(both_ways) == fingerprint(graphs[0])


def test_writing_a_multigraph_says_what_is_lost(tmp_path, caplog):
    write_graph(as_graph(nx.MultiGraph([(0, 1), (0, 1)])), tmp_path / "a.gr")
    assert "parallel edges are written as one" in caplog.text
