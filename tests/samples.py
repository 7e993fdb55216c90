"""Graphs for property-based tests, and the reference values of the public files."""

import csv
import dataclasses
import functools

import numpy as np
from hypothesis import strategies as st
from scipy.spatial import Delaunay

from planarlab.generators import generate
from planarlab.graphs.formats import read_graph
from planarlab.graphs.graph import Graph

seeds = st.integers(0, 2**32 - 1)

_SHAPES = (
    "delaunay",
    "random-triangulation",
    "apollonian",
    "nested-triangles",
    "triangular-grid",
    "cylinder",
    "series-parallel",
    "wheel",
    "k2n",
)


@st.composite
def planar_graphs(draw, max_n=40, min_n=4):
    """A graph of some family, often with edges deleted, which makes bridges and components."""
    rng = np.random.default_rng(draw(seeds))
    n, keep = draw(st.integers(min_n, max_n)), draw(st.sampled_from([1, 1, 0.9, 0.7, 0.4]))
    graph = generate(draw(st.sampled_from(_SHAPES)), int(rng.integers(2**31)), n=n, shuffle=True)
    if keep == 1 and draw(st.booleans()):
        return graph
    return Graph.from_edges(graph.edges[rng.random(graph.m) < keep], graph.n)


@st.composite
def weighted(draw, graphs, powers=(1, 40)):
    graph, rng = draw(graphs), np.random.default_rng(draw(seeds))
    choices = [
        None,
        rng.integers(0, 4, graph.n),
        rng.integers(1, 10**9, graph.n),
        rng.random(graph.n) ** draw(st.sampled_from(powers)),
    ]
    return graph.with_weights(choices[draw(st.integers(0, 3))])


def reference_rows(shared):
    """Return the rows of the table of reference values."""
    with open(shared / "graphs" / "REFERENCE.tsv", newline="") as table:
        return list(csv.DictReader(table, delimiter="\t"))


@functools.cache
def reference_graph(shared, name):
    """Read a public graph without its weights and costs, as the reference values take it."""
    return dataclasses.replace(read_graph(shared / "graphs" / name), weights=None, costs=None)


def planar_reference_files(shared, max_n=10**9):
    """Yield each planar public graph with its row of reference values."""
    for row in reference_rows(shared):
        values = {key: int(text) for key, text in row.items() if text.isdigit()}
        # Cocircular points have several triangulations, and the values hold for only one.
        if row["planar"] == "yes" and values["n"] <= max_n and not row["file"].endswith(".tsp"):
            yield row["file"], reference_graph(shared, row["file"]), values


@functools.cache
def resistant_mesh(side):
    """Points of a lattice, shaken so that a few degrees are 5 or 7. Reductions gain little here."""
    x, y = np.divmod(np.arange(side**2), side)
    points = np.stack([x + y % 2 / 2, y * 0.866], axis=1)
    points += np.random.default_rng(0).normal(0, 0.2, points.shape)
    triangles = Delaunay(points).simplices
    return Graph.from_edges(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))
