import networkx as nx
import numpy as np
import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

from planarlab.generators import FAMILIES, generate, known_optimum
from planarlab.graphs.errors import InputError
from tests.generators.inspection import as_networkx

RECTANGLES = [{"rows": rows, "columns": columns} for rows in range(1, 6) for columns in range(1, 8)]
SHAPES = {
    "grid": [*RECTANGLES, *({"rows": r, "columns": c} for r in (3, 4) for c in range(8, 13))],
    "triangular-grid": RECTANGLES,
    "hexagonal-grid": RECTANGLES,
    "cylinder": [shape for shape in RECTANGLES if shape["columns"] >= 3],
    "nested-triangles": [{"n": n, "triangulated": t} for n in range(3, 17) for t in (False, True)],
}


def smallest_hitting_set(n, sets):
    rows = np.zeros((len(sets), n))
    for row, members in zip(rows, sets, strict=True):
        row[list(members)] = 1
    hits_all = LinearConstraint(rows, lb=1)
    return round(milp(np.ones(n), integrality=1, bounds=Bounds(0, 1), constraints=hits_all).fun)


SOLVERS = {
    "independent-set": lambda g: nx.max_weight_clique(nx.complement(g), weight=None)[1],
    "vertex-cover": lambda g: smallest_hitting_set(len(g), g.edges),
    "dominating-set": lambda g: smallest_hitting_set(len(g), [[v, *g[v]] for v in g]),
    "matching": lambda g: len(nx.max_weight_matching(g, maxcardinality=True)),
}


@pytest.mark.parametrize("family", [f for f in FAMILIES if f.optima], ids=lambda f: f.name)
def test_formulas_equal_the_solved_optimum(family):
    sizes = [{"n": n} for n in range(family.parameters[0].at_least, 15)]
    for seed, params in enumerate(sizes + SHAPES.get(family.name, [])):
        graph = as_networkx(generate(family.name, seed, **params))
        claims = {problem: known_optimum(family.name, problem, **params) for problem in SOLVERS}
        assert claims["matching"] is not None
        for problem, claim in claims.items():
            assert claim is None or claim == SOLVERS[problem](graph), (problem, params)


@pytest.mark.parametrize(
    ("name", "problem", "params"),
    [
        ("grid", "independent-set", {"weights": "integer"}),
        ("grid", "vertex-cover", {"holes": 0.1}),
        ("hexagonal-grid", "matching", {"holes": 0.1}),
        ("triangular-grid", "matching", {"holes": 0.1}),
        ("grid", "dominating-set", {}),
        ("grid", "planarity", {}),
        ("delaunay", "independent-set", {}),
        ("tree", "matching", {}),
    ],
)
def test_no_formula_gives_none(name, problem, params):
    assert known_optimum(name, problem, n=100, **params) is None


def test_options_that_keep_the_optimum_keep_the_formula():
    options = {"shuffle": True, "embedded": False, "costs": "real"}
    assert known_optimum("grid", "independent-set", n="1e6", **options) == 500_000
    assert known_optimum("grid", "matching", n=100, one_way=0.5, **options) == 50


def test_bad_parameters_are_refused():
    with pytest.raises(InputError, match="n must be at least 4"):
        known_optimum("wheel", "matching", n=3)


@pytest.mark.parametrize(("columns", "optimum"), [(16, 60), (17, 64), (18, 68), (19, 71), (20, 75)])
def test_domination_of_wide_grids(columns, optimum):
    # From a dynamic programme over all 3^16 states of a column, which is too slow to repeat here.
    assert known_optimum("grid", "dominating-set", rows=16, columns=columns) == optimum
