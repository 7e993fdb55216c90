"""Tree decompositions, against the definition and against networkx's heuristics."""

import dataclasses
import itertools

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from networkx.algorithms.approximation import treewidth_min_degree, treewidth_min_fill_in

from planarlab.algorithms import nested_dissection, tree_decomposition
from planarlab.algorithms.decomposition.labelled import check_tree_decomposition
from planarlab.algorithms.decomposition.minimum_fill import by_minimum_fill
from planarlab.algorithms.dissection import treewidth
from planarlab.generators import generate
from planarlab.graphs import (
    InputError,
    InvalidAnswerError,
    as_graph,
    levels,
    to_networkx,
    write_graph,
)
from tests.samples import planar_graphs, seeds


def require_valid(network, bags, edges):
    tree = nx.empty_graph(len(bags))
    tree.add_edges_from(edges)
    assert nx.is_tree(tree)
    assert set().union(*bags) == set(network)
    assert all(any(u in bag and v in bag for bag in bags) for u, v in network.edges)
    for vertex in network:
        assert nx.is_connected(tree.subgraph(i for i, bag in enumerate(bags) if vertex in bag))


def decomposed(network):
    found = tree_decomposition(network)
    require_valid(network, found.bags, found.tree)
    assert found.width == max(map(len, found.bags)) - 1
    assert not any(one <= other for one, other in itertools.permutations(found.bags, 2))
    assert nx.is_tree(copy := found.to_networkx())
    assert list(copy) == found.bags
    return found


@given(planar_graphs())
def test_planar_graphs(graph):
    network = to_networkx(graph)
    assert decomposed(network).width < 3 * max(levels(network).values())


@given(seeds)
def test_other_graphs(seed):
    decomposed(nx.relabel_nodes(nx.gnm_random_graph(25, seed % 120, seed), str))


@pytest.mark.parametrize(
    ("network", "width"),
    [
        (nx.empty_graph(0), -1),
        (nx.empty_graph(3), 0),
        (nx.balanced_tree(3, 3), 1),
        (nx.ladder_graph(30), 2),
        (nx.wheel_graph(30), 3),
        (nx.petersen_graph(), 4),
        (nx.grid_2d_graph(10, 10), 10),
        (nx.complete_graph(40), 39),
        (nx.complete_bipartite_graph(30, 35), 30),
    ],
)
def test_known_treewidths(network, width):
    assert decomposed(network).width == width


@pytest.mark.parametrize(
    "family",
    ["delaunay", "grid", "hexagonal-grid", "halin", "random-planar", "uniform-triangulation"],
)
def test_it_is_as_narrow_as_the_others(family):
    network = to_networkx(generate(family, 1, n=300, shuffle=True))
    others = [treewidth_min_degree(network)[0], treewidth_min_fill_in(network)[0]]
    others.append(nested_dissection(network, thorough=True).width)
    assert tree_decomposition(network).width <= min(others)


def test_a_large_mesh_that_is_not_planar_is_dissected_alike_on_any_threads():
    torus = nx.grid_2d_graph(65, 65, periodic=True)
    one, two = (tree_decomposition(torus, threads=threads) for threads in (1, 2))
    assert (one.method, one.bags) == ("nested-dissection", two.bags)


@given(seeds)
def test_minimum_fill_takes_a_vertex_of_least_fill(seed):
    network = nx.gnm_random_graph(16, seed % 60, seed)
    order = by_minimum_fill(as_graph(network).adjacency, 16, 0.0, np.zeros(16))
    for vertex in order.tolist():
        missing = {v: list(nx.non_edges(network.subgraph(network[v]))) for v in network}
        assert len(missing[vertex]) == min(map(len, missing.values()))
        network.add_edges_from(missing[vertex])
        network.remove_node(vertex)
    assert len(network) == 0


@pytest.mark.parametrize("parts", [[], [nx.grid_2d_graph(4, 3), nx.empty_graph("zy")]])
def test_the_pace_files_go_together(tmp_path, parts):
    network = nx.union_all([nx.Graph(), *parts])
    found = tree_decomposition(network)
    write_graph(network, tmp_path / "g.gr")
    found.write(tmp_path / "g.td")
    assert (tmp_path / "g.td").read_text() == found.to_pace()
    (_, _, n, _), *edges = map(str.split, (tmp_path / "g.gr").read_text().splitlines())
    read = nx.empty_graph(map(str, range(1, int(n) + 1)))
    read.add_edges_from(edges)
    header, *lines = map(str.split, found.to_pace().splitlines())
    bags = {int(line[1]): set(line[2:]) for line in lines if line[0] == "b"}
    assert list(bags) == list(range(1, len(bags) + 1))
    assert header == ["s", "td", str(len(bags)), str(max(map(len, bags.values()))), n]
    tree = [(int(a) - 1, int(b) - 1) for a, b in lines[len(bags) :]]
    require_valid(read, list(bags.values()), tree)


@pytest.mark.parametrize("name", ["missing/g.td", "g.td.gz"])
def test_a_file_that_cannot_be_written(tmp_path, name):
    with pytest.raises(InputError, match="cannot write"):
        tree_decomposition([(0, 1)]).write(tmp_path / name)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("parent", "bags", "fault"),
    [
        ([-1, 0, 0], [[0, 1], [1, 2], [2, 3]], "vertex 2 are no subtree"),
        ([-1, 0], [[0, 1], [1, 2]], "vertex 3 are no subtree"),
        ([-1, 0], [[0, 1], [2, 3]], "edge 1-2"),
        ([-1, 2, 1], [[0, 1], [1, 2], [2, 3]], "tree"),
        ([-1], [[0, 1, 1, 2, 3]], "ascending"),
    ],
)
def test_the_check_sees_each_fault(parent, bags, fault):
    wrong = dataclasses.replace(
        tree_decomposition(nx.path_graph(4)),
        parent=np.array(parent),
        first=np.cumsum([0, *map(len, bags)]),
        members=np.concatenate(bags),
    )
    with pytest.raises(InvalidAnswerError, match=fault):
        check_tree_decomposition(wrong)


def test_a_wrong_decomposition_is_never_returned(monkeypatch):
    one_bag = (np.array([-1]), np.array([0, 1]), np.array([0]))
    monkeypatch.setattr(treewidth, "clique_tree", lambda *_: one_bag)
    with pytest.raises(InvalidAnswerError):
        tree_decomposition([(0, 1)])
