"""Configs that are dicts, with the values, functions and graphs of a Python session."""

import functools
import itertools
import random
import subprocess
import sys
import threading
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from planarlab import InputError, generate, run_experiment, write_graph
from planarlab.experiments.config.plan import load_plan

BASE = {
    "problem": "independent-set",
    "instances": {"generator": "path", "params": {"n": 5}},
    "algorithms": "greedy",
    "reference": False,
}


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def ids(config, overrides=()):
    return [run.id for run in load_plan(config, overrides).runs]


def test_python_values_plan_the_runs_of_the_file(write):
    write_graph(nx.cycle_graph(5), "ring.g6")
    file = write("""
        problem: independent-set
        instances:
          - {generator: grid, params: {n: [100, 400], holes: [0.1, 0.2]}, seeds: 1..3}
          - files: ring.g6
        algorithms: [{name: baker, params: {k: [2, 3], polish: true}}, greedy]
        repeats: 2
    """)
    params = {"n": pd.Series([1e2, 4e2]), "holes": np.array([0.1, 0.2], np.float32)}
    baker = {"name": "baker", "params": {"k": {3, 2}, "polish": np.True_, "epsilon": None}}
    config = {
        "problem": "independent-set",
        "instances": (
            {"generator": "grid", "params": params, "seeds": range(1, 4)},
            {"files": Path().glob("*.g6")},
        ),
        "algorithms": (baker, "greedy"),
        "repeats": np.int64(2),
    }
    plan = load_plan(config)
    assert [run.id for run in plan.runs] == ids(file)
    assert ids(write(plan.config_text, "shown.yaml")) == ids(file)


LOCK = threading.Lock()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"repeat": 2}, "config['repeat']: unknown key 'repeat'. Did you mean 'repeats'?"),
        ({"problem": None}, "config: the key 'problem' is missing"),
        (
            {"algorithms": ["greedy", {"name": "baker", "params": {"k": range(2)}}]},
            "config['algorithms'][1]['params']['k'][0]: k must be at least 1",
        ),
        ({"instances": {"files": Path("no.g6")}}, "'no.g6' in the working directory"),
        ({"limits": {"seconds": object()}}, "config['limits']['seconds']: expected text"),
        ({"instances": {"generator": "path", "seeds": itertools.count()}}, "over 100,000 values"),
        ({"instances": {"graphs": {"map": "a.shp"}}}, "a path goes under 'files'"),
        ({"instances": {"graphs": [(0, 1)], "seeds": 1}}, "'seeds' does not go with 'graphs'"),
        ({"instances": {"files": nx.path_graph(2)}}, "only in 'instances', under 'graphs'"),
        ({"algorithms": {"name": "baker", "params": {"k": len}}}, "functools.partial"),
        ({"algorithms": [lambda graph: [], lambda graph: [0]]}, "give each its own"),
        ({"algorithms": [lambda graph: LOCK]}, "[0]: <lambda> cannot be sent to a worker"),
    ],
)
def test_a_fault_names_its_key(change, message):
    with pytest.raises(InputError) as raised:
        load_plan(BASE | change)
    assert message in str(raised.value)


def test_a_file_cannot_hold_graphs(write):
    with pytest.raises(InputError, match="line 1: 'graphs' holds graph objects"):
        load_plan(write("{problem: matching, instances: {graphs: map}, algorithms: exact}"))


@pytest.mark.parametrize(
    "graph",
    [nx.path_graph(3), nx.adjacency_matrix(nx.path_graph(3)), [(0, 1), (1, 2)]],
    ids=["networkx", "scipy", "list"],
)
def test_each_way_to_give_a_graph(graph):
    entries = [{"graphs": graph}, {"graphs": [graph]}, {"graphs": {"g": graph}}, [graph], graph]
    for instances in entries:
        (run,) = load_plan(BASE | {"instances": instances}).runs
        assert run.instance.source.build().edges.tolist() == [[0, 1], [1, 2]]


def test_a_changed_graph_is_another_instance():
    plain = generate("grid", rows=3, columns=3)
    graphs = [plain, plain.with_weights(range(9)), plain.with_coordinates(plain.coordinates * 2)]
    found = [ids(BASE | {"instances": graph})[0] for graph in (*graphs, plain)]
    assert len(set(found)) == 3


CELL = """
import dataclasses, enum, functools, typing
import networkx as nx, numpy as np
WORDS = {"a", "b", "c"}
TABLE = np.arange(3)
SAMPLE = nx.path_graph(4)
UNUSED = 1
class Side(enum.Enum):
    LEFT = 10
    RIGHT = 0
MODE = Side.LEFT
class Pair(typing.NamedTuple):
    low: int = 11
@dataclasses.dataclass
class Rule:
    step: int = 12
    @property
    def twice(self): return 2 * self.step
def helper(k): return 13 if k == 0 else helper(k - 1)
def make(bound):
    def mine(graph, tries=14):
        import mine_too
        return [helper(v) for v in WORDS], bound, TABLE, SAMPLE, Rule().twice, MODE, Pair()
    return mine
mine = functools.partial(make(15), tries=16)
"""


def id_of_cell(text):
    names = {"__name__": "__main__"}
    exec(text, names)
    return ids(BASE | {"algorithms": names["mine"]})


@pytest.mark.parametrize(
    ("old", "new", "same"),
    [
        ("WORDS = ", "\n# Another line.\nWORDS = ", True),
        ("UNUSED = 1", "UNUSED = 2", True),
        ("UNUSED = 1", "SAMPLE.edges, SAMPLE.degree", True),
        ('"c"', '"d"', False),
        ("arange(3)", "arange(4)", False),
        ("UNUSED = 1", "SAMPLE.add_edge(0, 2)", False),
        ("MODE = Side.LEFT", "MODE = Side.RIGHT", False),
        ("2 * self", "3 * self", False),
        *((str(number), "99", False) for number in range(10, 17)),
    ],
)
def test_the_id_follows_what_a_function_uses(old, new, same):
    assert (id_of_cell(CELL) == id_of_cell(CELL.replace(old, new))) == same


def test_the_id_follows_a_module_that_a_function_imports(write, monkeypatch, tmp_path):
    write("K = 1", "mine_too.py")
    monkeypatch.syspath_prepend(tmp_path)
    before = id_of_cell(CELL)
    write("K = 2", "mine_too.py")
    assert id_of_cell(CELL) != before


def test_a_cached_helper_of_a_notebook_is_refused(monkeypatch):
    helper = functools.cache(lambda: [])
    helper.__module__, helper.__qualname__ = "__main__", "helper"
    monkeypatch.setattr(sys.modules["__main__"], "helper", helper, raising=False)
    with pytest.raises(InputError, match=r"helper has a decorator.*'file.py:function'"):
        load_plan(BASE | {"algorithms": lambda graph: helper()})


def test_draws_that_are_imported_by_name_follow_the_seed():
    names = {"__name__": "__main__"}
    cell = "from random import random, randrange\nfrom numpy.random import rand\n"
    cell += "draw = lambda _: {'solution': [], 'details': {'x': [random(), randrange(99), rand()]}}"
    exec(cell, names)
    config = BASE | {"algorithms": names["draw"], "repeats": 2}
    runs = run_experiment(config, "out")
    for seed, drawn in enumerate(runs["details.x"]):
        own = random.Random(seed)
        assert drawn == [own.random(), own.randrange(99), np.random.RandomState(seed).rand()]
    random.random()
    assert ids(config) == runs["id"].tolist()


def test_a_function_does_not_pass_for_a_built_in():
    def greedy(graph): ...

    plan = load_plan(BASE | {"algorithms": ["greedy", greedy]}, ["repeats=1"])
    assert [run.variant.name for run in plan.runs] == ["greedy", "own greedy"]


SCRIPT = """
import networkx as nx, numba
import planarlab as pl
from beside import first

NAMES = {"x", "y", "z"}

class Place: ...

@numba.njit
def step():
    return STEP

def spaced(graph, start=0):
    return range(start, len(graph), step() + len(NAMES) - 3)

def line(n: int):
    return nx.path_graph(n)

runs = pl.run_experiment({
    "problem": "independent-set",
    "instances": [
        {"generator": line, "params": {"n": 7}},
        {"graphs": {"mine": nx.path_graph([Place() for _ in range(12)])}},
    ],
    "algorithms": [{"name": spaced, "params": {"start": 1}, "guarantee": 0.1}, first],
    "reference": False,
}, "out")
print(*runs["value"].astype(int))
"""


def test_a_script_without_a_main_guard_runs_and_resumes(write):
    write("def first(graph): return [0]", "code/beside.py")

    def run(step):
        script = write(SCRIPT.replace("STEP", str(step)), "code/script.py")
        done = subprocess.run([sys.executable, script], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout.split(), len(Path("out/runs.jsonl").read_text().splitlines())

    assert run(2) == (["3", "1", "6", "1"], 4)
    assert run(2) == (["3", "1", "6", "1"], 4)
    assert run(3) == (["2", "1", "4", "1"], 6)


def test_a_graph_object_is_planarized():
    config = BASE | {"instances": {"graphs": {"K5": nx.complete_graph(5)}, "planarize": True}}
    (run,) = run_experiment(config, "out").to_dict("records")
    assert (run["instance"], run["status"], run["m"]) == ("K5 planarized", "ok", 9)


def test_plug_ins_are_found_in_the_plugin_folder(write):
    write("def nothing(graph): return []", "code/elsewhere.py")
    text = "problem: matching\ninstances: {generator: path, params: {n: 3}}\n"
    text += "algorithms: elsewhere:nothing\n"
    assert ids(write(text + "plugin_folder: code")) == ids(write(text, "code/beside.yaml"))
    with pytest.raises(InputError, match="line 4: there is no folder"):
        load_plan(write(text + "plugin_folder: missing"))
