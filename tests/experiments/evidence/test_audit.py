"""``verify`` on results folders: honest ones of every problem, and tampered ones."""

import dataclasses
import json
import shutil

import networkx as nx
import pytest

from planarlab.algorithms import load_certificate, save_certificate
from planarlab.algorithms.registry import ALGORITHMS, PROBLEMS
from planarlab.experiments.evidence.audit import verify_results
from planarlab.experiments.results import store
from planarlab.generators import generate
from planarlab.graphs import write_graph
from tests.experiments.evidence.conftest import kept, run

CONFIG = """
problem: independent-set
instances: {files: mesh.graph}
algorithms: [greedy, certified, {name: baker, params: {k: 1}}]
limits: {threads: 1}
reference: false
keep: true
"""


@pytest.fixture(scope="module")
def honest(tmp_path_factory):
    home = tmp_path_factory.mktemp("honest")
    write_graph(generate("delaunay", 1, n=60, weights="integer"), home / "mesh.graph")
    (home / "config.yaml").write_text(CONFIG)
    run(home / "config.yaml", home / "out")
    return home


@pytest.fixture
def folder(honest, tmp_path):
    return shutil.copytree(honest, tmp_path / "copy") / "out"


def record_of(folder, algorithm):
    return next(r for r in store.read_records(folder).values() if r["algorithm"] == algorithm)


def rewrite(folder, record, **changes):
    with (folder / store.RUNS).open("a") as file:
        file.write(json.dumps(record | changes) + "\n")


def edit(path, **changes):
    path.write_text(json.dumps(json.loads(path.read_text()) | changes))


def array(values):
    return {"shape": [len(values)], "values": values}


def faults(folder, outcome="refuted"):
    return {v.variant: v.reason for v in verify_results(folder).runs if v.outcome == outcome}


def test_an_honest_folder_is_confirmed(folder, cli):
    outcome = cli("verify", folder, "--json")
    told = json.loads(outcome.out)
    assert (outcome.status, told["status"], told["confirmed"]) == (0, "confirmed", 3)
    assert [each["bound"] for each in told["runs"]] == [None, "proven", "trusted"]
    assert "1 proven by a certificate, 1 taken on trust" in cli("verify", folder).out


@pytest.mark.parametrize(
    "solution", [list(range(60)), [], [0, 0], [60], [-1], [0.5], [2**40], ["0"], [[0]]]
)
def test_a_tampered_solution_is_refuted(folder, cli, solution):
    edit(kept(folder, record_of(folder, "greedy"), "solution"), solution=array(solution))
    assert faults(folder).keys() == {"greedy"}
    assert cli("verify", folder).status == 1


@pytest.mark.parametrize("algorithm", ["greedy", "certified"])
def test_a_tampered_value_is_refuted_though_the_file_agrees(folder, algorithm):
    record = record_of(folder, algorithm)
    rewrite(folder, record, value=record["value"] - 1)
    edit(kept(folder, record, "solution"), value=record["value"] - 1)
    assert list(faults(folder)) == [algorithm]


def test_tampered_bounds_are_refuted(folder):
    baker = record_of(folder, "baker")
    rewrite(folder, baker, bound=baker["bound"] - 1)
    assert "the record has bound" in faults(folder)["baker k=1"]
    rewrite(folder, baker, bound=baker["value"])
    edit(kept(folder, baker, "solution"), bound=baker["value"])
    assert "is better than this run says" in faults(folder)["baker k=1"]
    certified = record_of(folder, "certified")
    rewrite(folder, certified, bound=certified["bound"] - 1)
    edit(kept(folder, certified, "solution"), bound=certified["bound"] - 1)
    assert "the certificate proves" in faults(folder)["certified"]


def test_a_tampered_certificate_is_refuted_with_or_without_its_checksum(folder):
    path = kept(folder, record_of(folder, "certified"), "certificate")
    proof = load_certificate(path)
    path.write_bytes(path.read_bytes().replace(b'"bound"', b'"BOUND"'))
    assert "checksum" in faults(folder)["certified"]
    save_certificate(dataclasses.replace(proof, bound=proof.bound - 1), path)
    assert list(faults(folder)) == ["certified"]


def test_a_tampered_graph_file_refutes_its_runs(folder):
    write_graph(generate("delaunay", 2, n=60, weights="integer"), folder.parent / "mesh.graph")
    assert list(faults(folder).values()) == ["mesh.graph is not the graph that the run had"] * 3


def test_what_cannot_be_checked_is_no_success(folder, cli, tmp_path):
    moved = shutil.copytree(folder, tmp_path / "far" / "away")
    outcome = cli("verify", moved)
    assert (outcome.status, "--config-folder" in outcome.out) == (2, True)
    assert cli("verify", moved, "--config-folder", folder.parent).status == 0
    kept(folder, record_of(folder, "certified"), "certificate").unlink()
    edit(kept(folder, record_of(folder, "greedy"), "solution"), format=2)
    reasons = faults(folder, "unchecked")
    assert ("missing" in reasons["certified"], "format 2" in reasons["greedy"]) == (True, True)
    assert (cli("verify", folder).status, bool(verify_results(folder))) == (3, False)
    for record in store.read_records(folder).values():
        rewrite(folder, record, status="timeout")
    assert cli("verify", folder).status == 2
    for wrong in ([tmp_path], [folder.parent / "mesh.graph"], [moved, "--directed"]):
        outcome = cli("verify", *wrong)
        assert (outcome.status, outcome.err[:6]) == (2, "error:")


def test_graphs_that_cannot_be_built_again_are_kept(out):
    def ring(n):
        return nx.cycle_graph(n)

    roads = generate("few-faces", 1, n=20, p=2, costs="integer", one_way=0.3, weights="integer")
    instances = [
        {"graphs": [roads, nx.MultiGraph([(0, 1), (0, 1), (1, 2)]), nx.empty_graph(2)]},
        {"graphs": {"K6": nx.complete_graph(6)}, "planarize": True},
        {"generator": ring, "params": {"n": 7}},
    ]
    config = {"problem": "independent-set", "instances": instances, "algorithms": "greedy"}
    record = run(config | {"keep": True, "reference": {"algorithms": "exact"}}, out)["greedy"]
    audit = verify_results(out)
    assert audit.counts == {"confirmed": 5, "refuted": 0, "unchecked": 0}
    assert {search.outcome for search in audit.searches} == {"confirmed"}
    edit(kept(out, record, "graph"), n=8)
    assert faults(out) == {"greedy": "the kept graph is not the graph that the run had"}


def test_every_kind_of_answer_is_confirmed_or_explained_and_refuted_once_spoilt(out):
    shapes = [
        {"generator": "delaunay", "params": {"n": 12}},
        {"generator": "path", "params": {"n": 5}},
    ]
    experiments = []
    for problem in PROBLEMS:
        names = {each.name for each in ALGORITHMS if each.problem == problem.name}
        quick = next((n for n in ("greedy", "milp", "networkx") if n in names), None)
        if not any(each.required for each in problem.parameters):  # Only `solve` takes a function.
            name = quick or problem.default_algorithm
            experiments.append({"problem": problem.name, "algorithms": name})
        if problem.name == "tile-salvage":
            experiments[-1]["instances"] = {"generator": "grid", "params": {"n": 16}}
    run({"experiments": experiments, "instances": shapes, "reference": False, "keep": True}, out)
    records = store.read_records(out)
    assert {each["status"] for each in records.values()} == {"ok"}
    confirmed = []
    for verdict in verify_results(out).runs:
        record = records[verdict.id]
        is_no = record["sense"] == "decide" and record["value"] == 0
        is_none = record["problem"] == "separating-cycle" and record["value"] is None
        is_open = is_no or is_none or record["problem"] == "short-paths"
        assert verdict.outcome == ("unchecked" if is_open else "confirmed"), (record, verdict)
        confirmed += [] if is_open else [record]
    for record in confirmed:
        value = (record["value"] or 0) + 1
        rewrite(out, record, value=value)
        edit(kept(out, record, "solution"), value=value)
    refuted = {each.id for each in verify_results(out).runs if each.outcome == "refuted"}
    assert refuted == {each["id"] for each in confirmed}
