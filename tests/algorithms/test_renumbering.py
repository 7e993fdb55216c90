"""No exact algorithm may depend on how the vertices are numbered."""

import importlib.util
import itertools

import networkx as nx
import numpy as np
import pytest

from planarlab.algorithms.registry import ALGORITHMS, find_problem
from planarlab.algorithms.solving import solve
from planarlab.graphs.graph import Graph

# A letter is a vertex, and a word is a path.
GRAPHS = {
    "cubic, with a cut of two edges": "acdaf cf dh fg behbg eg",
    "two octahedra joined by three edges": "abcadbecfdefa ghigjhkiljklg dg eh fi",
    "a grid with a corner missing": "abcd efgh ijk aei bfj cgk dh",
    "a wheel with a triangle stacked in it": "abcdea fa fb fc fd fe ga gb gf",
    "blocks on a cut vertex": "abca cdefc df cg gh",
    "three paths between two vertices": "abc adec afghc",
    "components": "abcda ac efg h",
}
RIGID = [name for name in GRAPHS if name.startswith(("two octahedra", "a wheel", "three paths"))]
"""These have one set of faces, whatever the embedding."""

EXACT = (
    "exact",
    "optimal",
    "optimal if it ends in time",
    "a witness or a definite no",
    "the same if it ends in time",
    "none beforehand; the bound is proved, with a certificate",
)
INEXACT = ("none", "at least", "at most", "short of optimal", "above optimal")
PEERS = {"igraph": "igraph", "c-planarity": "planarity"}
VARIANTS = {
    "encoding": lambda parameter: parameter.words,
    "pattern": lambda _: ("P3", "C4"),
    "property": lambda _: (nx.is_chordal,),
}


def is_exact(entry):
    return entry.guarantee in EXACT or find_problem(entry.problem).is_exact


def variants(entry):
    varied = {p.name: VARIANTS[p.name](p) for p in entry.parameters if p.name in VARIANTS}
    return [dict(zip(varied, each, strict=True)) for each in itertools.product(*varied.values())]


def renumbered(name, seed):
    """Return the graph, with the same weights and costs each time, and each letter's number."""
    words = [[ord(letter) - ord("a") for letter in word] for word in GRAPHS[name].split()]
    edges = np.array([pair for word in words for pair in itertools.pairwise(word)])
    n = max(map(max, words)) + 1
    rng = np.random.default_rng(seed)
    number = rng.permutation(n) if seed else np.arange(n)
    letter = np.argsort(number)
    edges = rng.permutation(edges)
    costs = 1 + edges.sum(axis=1) % 3
    return Graph.from_edges(number[edges], n, weights=1 + letter % 3, costs=costs), number


def outcome(entry, params, graph, number):
    """Return what must not change. ``solve`` has checked the answer."""
    result = solve(graph, entry.problem, entry.name, **params)
    assert result.optimal or find_problem(entry.problem).sense in ("decide", "count")
    if result.router:
        return tuple(result.router.distances(list(itertools.product(number.tolist(), repeat=2))))
    return result.value


def test_every_guarantee_is_known_to_be_exact_or_not():
    unknown = [e for e in ALGORITHMS if not is_exact(e) and not e.guarantee.startswith(INEXACT)]
    assert not unknown


@pytest.mark.parametrize("problem", sorted({e.problem for e in ALGORITHMS if is_exact(e)}))
def test_the_value_is_the_same_under_every_numbering(problem, every):
    entries = [
        entry
        for entry in ALGORITHMS
        if entry.problem == problem and is_exact(entry)
        if entry.name not in PEERS or importlib.util.find_spec(PEERS[entry.name])
    ]
    needs_faces = any(p.name == "embedding" for p in find_problem(problem).parameters)
    names = RIGID if needs_faces else GRAPHS
    if problem == "tile-salvage":
        names = [name for name in GRAPHS if "grid" in name]
    for name in names:
        expected = {}  # By the question, so that the algorithms also check each other.
        for seed, entry in itertools.product(range(max(4, 50 // every)), entries):
            graph, number = renumbered(name, seed)
            for params in variants(entry):
                found = outcome(entry, params, graph, number)
                question = params.get("pattern")
                assert found == expected.setdefault(question, found), (name, seed, entry.name)
