"""``import planarlab as pl``: complete, light, typed, and open to every form of graph."""

import importlib.metadata
import inspect
import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import scipy.sparse

import planarlab as pl

ROOT = Path(__file__).resolve().parents[1]
PACKAGES = ("graphs", "generators", "algorithms", "experiments")


def printed_by(code):
    command = [sys.executable, "-P", "-c", code]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()


def test_it_has_every_name_of_the_four_packages():
    homes = [(name, getattr(pl, each)) for each in PACKAGES for name in getattr(pl, each).__all__]
    assert sorted(pl.__all__) == sorted([*PACKAGES, *(name for name, _ in homes)])
    assert [name for name, home in homes if getattr(pl, name) is not getattr(home, name)] == []
    assert [name for name, _ in homes if inspect.ismodule(getattr(pl, name))] == []


def test_the_version_is_the_installed_one():
    assert pl.__version__ == importlib.metadata.version("planarlab")


def test_a_misspelt_name_is_an_attribute_error():
    with pytest.raises(AttributeError, match="'planarlab' has no attribute 'slove'"):
        pl.slove  # noqa: B018


def test_importing_and_listing_it_loads_no_library():
    loaded = printed_by(
        "import sys; before = set(sys.modules); import planarlab; dir(planarlab); "
        "hasattr(planarlab, '_repr_html_'); print(*set(sys.modules) - before)"
    )
    foreign = [name for name in loaded if name.partition(".")[0] not in sys.stdlib_module_names]
    assert foreign == ["planarlab"]


def test_the_packages_are_attributes_without_being_imported():
    code = f"import planarlab as pl; print(*(getattr(pl, p).__name__ for p in {PACKAGES}))"
    assert printed_by(code) == [f"planarlab.{package}" for package in PACKAGES]


def test_mypy_knows_every_name_and_no_other(tmp_path):
    pytest.importorskip("mypy")
    right = [
        "import planarlab as pl",
        "version: str = pl.__version__",
        "value: float = pl.solve([(0, 1)], 'matching').value",
        *(f"pl.{name}" for name in pl.__all__),
    ]
    wrong = ["pl.slove", "text: str = pl.generate('grid', n=9).n"]
    script = tmp_path / "script.py"
    script.write_text("\n".join(right + wrong))
    options = ["--strict", "--follow-imports=silent", f"--cache-dir={ROOT / '.mypy_cache/user'}"]
    checked = subprocess.run(
        [sys.executable, "-m", "mypy", *options, script.name],
        cwd=tmp_path,
        env=os.environ | {"MYPYPATH": str(ROOT / ".typing")},
        capture_output=True,
        text=True,
    )
    faults = [int(line.split(":")[1]) for line in checked.stdout.splitlines() if "error:" in line]
    assert faults == [len(right) + 1, len(right) + 2], checked.stdout + checked.stderr


# Every form of graph

WHEEL = nx.wheel_graph(6)
FORMS = {
    "networkx": WHEEL,
    "scipy": scipy.sparse.csr_array(nx.to_numpy_array(WHEEL)),
    "array": np.array(WHEEL.edges),
    "list": list(WHEEL.edges),
}
ROTATION = nx.check_planarity(WHEEL)[1].get_data()
PAIRS = [(u, v) for u in WHEEL for v in WHEEL]


def certificate():
    return pl.solve(WHEEL, "independent-set", "certified").certificate


def written(graph):
    pl.write_graph(graph, "wheel.g6")
    return Path("wheel.g6").read_bytes()


def saved(graph):
    pl.save_certificate(certificate(), "wheel.proof", graph)
    return pl.load_certificate("wheel.proof", WHEEL).bound


def loaded(graph):
    pl.save_certificate(certificate(), "wheel.proof", WHEEL)
    return pl.load_certificate("wheel.proof", graph).bound


def distances(build):
    return lambda graph: build(graph).distances(PAIRS).tolist()


CALLS = {
    "as_graph": lambda graph: pl.as_graph(graph).edges.tolist(),
    "contraction_hierarchy": distances(lambda graph: pl.contraction_hierarchy(graph)),
    "count_copies": lambda graph: pl.count_copies(graph, "C3"),
    "describe": lambda graph: pl.describe(graph),
    "dijkstra_tables": distances(lambda graph: pl.dijkstra_tables(graph)),
    "distance_oracle": distances(lambda graph: pl.distance_oracle(graph)),
    "draw": lambda graph: len(pl.draw(graph).collections),
    "dual": lambda graph: pl.dual(graph).edges.tolist(),
    "embed": lambda graph: pl.embed(graph).head.tolist(),
    "faces": lambda graph: list(pl.faces(graph)),
    "find_copy": lambda graph: pl.find_copy(graph, "C3"),
    "from_networkx": lambda graph: pl.from_networkx(graph).edges.tolist(),
    "layout": lambda graph: pl.layout(graph),
    "levels": lambda graph: pl.levels(graph),
    "list_copies": lambda graph: sorted(pl.list_copies(graph, "C3")),
    "load_certificate": loaded,
    "nested_dissection": lambda graph: list(pl.nested_dissection(graph).order),
    "planarize": lambda graph: pl.planarize(graph).graph.edges.tolist(),
    "routing_tables": distances(lambda graph: pl.routing_tables(graph)),
    "save_certificate": saved,
    "short_paths": distances(lambda graph: pl.short_paths(graph, 2)),
    "solve": lambda graph: pl.solve(graph, "independent-set", "greedy").solution,
    "to_networkx": lambda graph: sorted(pl.to_networkx(graph).edges),
    "tree_decomposition": lambda graph: pl.tree_decomposition(graph).width,
    "verify": lambda graph: pl.verify(graph, certificate()),
    "with_rotation": lambda graph: pl.with_rotation(graph, ROTATION).embedding.head.tolist(),
    "write_graph": written,
}


def takes_a_graph(function):
    arguments = inspect.signature(function).parameters.values()
    return any(each.name == "graph" or "Graph" in str(each.annotation) for each in arguments)


@pytest.mark.parametrize(
    "name",
    [
        name
        for name in pl.__all__
        if inspect.isfunction(getattr(pl, name)) and takes_a_graph(getattr(pl, name))
    ],
)
def test_a_function_takes_every_form_of_graph(name, tmp_path, monkeypatch):
    assert name in CALLS, f"add a call of {name} to CALLS"
    monkeypatch.chdir(tmp_path)
    expected = CALLS[name](pl.Graph.from_edges(list(WHEEL.edges)))
    answers = {form: CALLS[name](graph) for form, graph in FORMS.items()}
    assert answers == dict.fromkeys(FORMS, expected)
    with pytest.raises(pl.InputError, match="expected a Graph, a networkx graph"):
        CALLS[name]("wheel.g6")


def test_a_witness_has_the_labels_of_a_networkx_graph():
    with pytest.raises(pl.NotPlanarError) as raised:
        pl.embed(nx.complete_graph("abcde"))
    assert sorted(raised.value.witness) == sorted(nx.complete_graph("abcde").edges)


def test_attribute_names_are_refused_for_a_graph_without_attributes():
    assert pl.from_networkx(FORMS["scipy"], cost=None).costs is None
    with pytest.raises(pl.InputError, match="attributes of a networkx graph"):
        pl.from_networkx(FORMS["scipy"], cost="length")
