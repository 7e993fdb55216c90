import networkx as nx
import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from planarlab.algorithms.decomposition.layering import Layering
from planarlab.algorithms.decomposition.minimum_degree import minimum_degree_decomposition
from planarlab.algorithms.decomposition.radial import radial_decomposition
from planarlab.graphs.conversion import from_networkx, to_networkx
from planarlab.graphs.embedding.levels import peel
from planarlab.graphs.graph import Graph
from planarlab.graphs.planarity.embed import embed
from tests.samples import planar_graphs


def boundaries_and_bags(graph, decomposition):
    """Check that this is a decomposition of the graph, and yield each boundary and bag."""
    plain, subtrees = to_networkx(graph), []
    assert sorted(decomposition.order) == list(range(graph.n))
    for node, children in enumerate(decomposition.children):
        own = set(decomposition.order[slice(*decomposition.first[node : node + 2])].tolist())
        below = [subtrees.pop() for _ in range(children)]
        forgotten = own.union(*below)
        boundary = nx.node_boundary(plain, forgotten)
        yield boundary, boundary | own
        if boundary:
            subtrees.append(forgotten)
        # No edge may run between subtrees of which neither lies above the other.
        assert not any(boundary & other for other in subtrees)
    assert not subtrees


@settings(max_examples=300)
@given(planar_graphs(max_n=150))
def test_slices_have_two_boundary_vertices_per_level(graph):
    embedding = embed(graph)
    level = peel(embedding).level
    for boundary, bag in boundaries_and_bags(graph, radial_decomposition(embedding)):
        assert np.bincount(level[list(boundary)]).max(initial=0) <= 2
        assert np.bincount(level[list(bag)]).max(initial=0) <= 3


@settings(max_examples=200)
@given(planar_graphs(min_n=30, max_n=250), st.data())
def test_a_slab_is_the_induced_subgraph_with_the_levels_it_had(graph, data):
    layering, level = Layering.of(embed(graph)), peel(embed(graph)).level
    top = data.draw(st.integers(1, layering.levels))
    bottom = data.draw(st.integers(top, layering.levels))
    embedding, vertices, core = layering.cut(np.array([[top, bottom]], np.int32))
    assert np.array_equal(core, (top < level[vertices]) & (level[vertices] < bottom))
    slab = Graph.from_embedding(embedding)
    expected = to_networkx(graph).subgraph(np.flatnonzero((top <= level) & (level <= bottom)))
    assert sorted(vertices) == sorted(expected)
    assert sorted(map(sorted, vertices[slab.edges].tolist())) == sorted(map(sorted, expected.edges))
    assert np.array_equal(peel(embedding).level, level[vertices] - top + 1)
    for boundary, _ in boundaries_and_bags(slab, radial_decomposition(embedding)):
        assert len(boundary) <= 2 * (bottom - top + 1)


@given(planar_graphs(max_n=80))
def test_minimum_degree_decomposition(graph):
    decomposition = minimum_degree_decomposition(graph.adjacency, 30)
    assert all(len(bag) <= 31 for _, bag in boundaries_and_bags(graph, decomposition))


def test_minimum_degree_is_exact_on_trees_and_gives_up_on_wide_graphs():
    tree = from_networkx(nx.random_labeled_tree(200, seed=1))
    decomposition = minimum_degree_decomposition(tree.adjacency, 1)
    assert max(len(bag) for _, bag in boundaries_and_bags(tree, decomposition)) == 2
    assert minimum_degree_decomposition(from_networkx(nx.complete_graph(7)).adjacency, 5) is None
