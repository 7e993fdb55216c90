"""Seeded networkx graphs, and a call made both ways."""

import random

import networkx as nx

from planarlab.generators import generate

_FAMILIES = ("delaunay", "random-triangulation", "geodesic-sphere", "cylinder", "series-parallel")
_LABELS = (lambda v: v, lambda v: f"v{v}", lambda v: (v % 3, v), lambda v: frozenset([v, "x"]))


def shuffled(graph, rng):
    """Give the nodes other labels and another order, and the edges another order."""
    label = rng.choice(_LABELS)
    copy = nx.Graph()
    copy.add_nodes_from(map(label, rng.sample(list(graph), len(graph))))
    edges = rng.sample(list(graph.edges), graph.number_of_edges())
    copy.add_edges_from((label(u), label(v)) for u, v in edges)
    return copy


def planar(rng, most):
    graph = generate(rng.choice(_FAMILIES), rng.randrange(1000), n=rng.randint(12, most))
    keep = rng.choice([1, 1, 0.9, 0.6])
    copy = nx.empty_graph(graph.n)
    copy.add_edges_from(edge for edge in graph.edges.tolist() if rng.random() < keep)
    return copy


def dumbbell(rng, most):
    """Two dense halves, with a cut between them that tends to be below the least degree."""
    half = max(most // 2, 6)
    graph = nx.disjoint_union(*(nx.gnp_random_graph(half, 0.9, rng) for _ in range(2)))
    for _ in range(rng.randint(1, 5)):
        graph.add_edge(rng.randrange(3), half + rng.randrange(half))
    return graph


def simple_graphs(count, most=24):
    """Yield graphs of up to four nodes, then planar, random and dumbbell ones in turn."""
    yield from nx.graph_atlas_g()[:19]
    for seed in range(count):
        rng = random.Random(seed)
        if seed % 4 == 0:
            graph = nx.gnp_random_graph(rng.randint(5, most), rng.choice([0.15, 0.3, 0.6, 1]), rng)
        else:
            graph = dumbbell(rng, most) if seed % 4 == 1 else planar(rng, most)
        yield shuffled(graph, rng)


def graphs_of_every_kind(count, most=24):
    """Yield each simple graph, and a variant with loops, directions, repeats or hidden nodes."""
    for seed, graph in enumerate(simple_graphs(count, most)):
        rng = random.Random(seed)
        yield graph
        variant = rng.choice([nx.Graph, nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])()
        variant.add_nodes_from(graph)
        for edge in graph.edges:
            variant.add_edges_from(rng.sample(edge, 2) for _ in range(rng.randint(1, 2)))
        if rng.random() < 0.5:
            variant.add_edges_from((node, node) for node in graph if rng.random() < 0.2)
        if rng.random() < 0.3:
            variant = variant.subgraph([node for node in graph if rng.random() < 0.9])
        if variant.is_directed() and rng.random() < 0.3:
            variant = variant.to_undirected(as_view=True)
        yield variant


def answers(function, calls):
    """Yield the graph, its arguments and both answers for each call that both answer.

    Whatever networkx raises must be raised here too. Declined calls are passed over, but there
    must be more than a few others.
    """
    answered = 0
    for graph, arguments in calls:
        ours = _outcome(function, graph, arguments, "planarlab")
        if isinstance(ours, NotImplementedError):
            continue
        theirs = _outcome(function, graph, arguments, "networkx")
        if isinstance(theirs, Exception):
            assert type(ours) is type(theirs), (ours, theirs)
            assert str(ours) == str(theirs) or isinstance(theirs, ValueError)
        else:
            assert not isinstance(ours, Exception), ours
            answered += 1
            yield graph, arguments, ours, theirs
    assert answered >= 30


def plainly(graphs, **arguments):
    return ((graph, arguments) for graph in graphs)


def _outcome(function, graph, arguments, backend):
    try:
        return function(graph, **arguments, backend=backend)
    except (nx.NetworkXException, NotImplementedError, ValueError) as error:
        return error
