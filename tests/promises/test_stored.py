"""What each version wrote still opens, and gives the same values."""

import csv
import itertools
import json
import shutil

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import LinearConstraint, milp
from scipy.stats import gmean

from planarlab.algorithms import DistanceOracle, Hierarchy, load_certificate, load_router, verify
from planarlab.experiments import load_results, run_experiment
from planarlab.experiments.evidence.audit import verify_results
from planarlab.graphs import InvalidAnswerError, read_graph, to_networkx
from tests.promises.writing import (
    CERTIFIED,
    SINCE_0_2_0,
    STORED,
    certified_graph,
    traces_of_a_machine,
    write_from_recipe,
)

VERSIONS = sorted(path.name for path in STORED.iterdir() if path.is_dir())


@pytest.fixture(params=VERSIONS)
def stored(request, tmp_path):
    """A copy of one version's files, in another place than where they were written."""
    return shutil.copytree(STORED / request.param, tmp_path / "stored")


@pytest.fixture(scope="module", params=[*(v for v in VERSIONS if v != "0.1.0"), "recipe"])
def original_since_0_2_0(request, tmp_path_factory):
    """The files that came with 0.2.0. Today's are written too, so that the recipe stays sound."""
    if request.param != "recipe":
        return STORED / request.param
    folder = tmp_path_factory.mktemp("recipe").resolve()
    write_from_recipe(folder, SINCE_0_2_0)
    return folder


@pytest.fixture
def newer(original_since_0_2_0, tmp_path):
    return shutil.copytree(original_since_0_2_0, tmp_path / "stored")


def format_of(path):
    """Read the version in the prefix of a table file or a certificate."""
    return int.from_bytes(path.read_bytes()[16:24], "little")


def lines(path):
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def optimum(graph, problem):
    """Solve a weighted vertex problem with HiGHS."""
    peer = to_networkx(graph)
    weights = np.array([weight for _, weight in peer.nodes(data="weight")])
    if problem == "dominating-set":
        to_cover = nx.to_numpy_array(peer, weight=None) + np.eye(len(peer))
        least = 1
    else:
        # A cover misses at most one vertex of a clique, which HiGHS settles sooner than edges.
        to_cover = np.array([[v in clique for v in peer] for clique in nx.find_cliques(peer)], int)
        least = to_cover.sum(axis=1) - 1
    found = milp(
        weights,
        integrality=1,
        bounds=(0, 1),
        constraints=LinearConstraint(to_cover, lb=least),
        options={"mip_rel_gap": 0},
    )
    return weights.sum() - round(found.fun) if problem == "independent-set" else round(found.fun)


def test_every_release_is_among_the_versions():
    assert {"0.1.0", "0.2.0"} <= set(VERSIONS)


def test_results_load_with_the_values_that_were_written(stored):
    runs = load_results(stored / "results")
    written = pd.read_csv(stored / "results" / "runs.csv", encoding="utf-8-sig")
    assert set(written.columns) <= set(runs.columns)
    for column in ("id", "experiment", "instance", "variant", "status", "reference_kind"):
        assert runs[column].fillna("").tolist() == written[column].fillna("").tolist()
    for column in ("n", "m", "value", "bound", "guarantee", "ratio", "reference", "seconds"):
        np.testing.assert_allclose(runs[column], written[column], rtol=1e-9)
    assert set(runs["status"]) == {"ok", "refused", "timeout", "out-of-memory", "invalid", "error"}
    assert runs["flag"].isna().all()


def test_results_hold_the_true_answers(stored):
    runs = load_results(stored / "results").query("status == 'ok'")
    references = runs.query("experiment == 'maximum'").groupby("instance")["reference"].max()
    # Known only from references.jsonl.
    best = optimum(read_graph(stored / "weighted.graph"), "independent-set")
    assert references["weighted.graph"] == best
    assert runs.query("instance == 'weighted.graph'")["value"].max() < best
    assert references.filter(like="grid").tolist() == [13]
    assert runs.query("experiment == 'decision'")["value"].tolist() == [1, 0]
    assert runs.query("experiment == 'count'")["value"].tolist() == [10, 15]


def test_compare_averages_the_stored_ratios(stored, cli):
    outcome = cli("compare", stored / "results", "--table", "summary", "--format", "csv")
    assert outcome.status == 0
    means = {
        row["algorithm"]: float(row["value"])
        for row in csv.DictReader(outcome.out.splitlines())
        if row["experiment"].startswith("maximum")
        and (row["divided by"], row["column"]) == ("optimum", "geometric mean")
    }
    written = pd.read_csv(stored / "results" / "runs.csv", encoding="utf-8-sig")
    proven = written.query("experiment == 'maximum' and reference_kind == 'proven optimum'")
    assert len(means) == 3
    assert means == pytest.approx(proven.groupby("variant")["ratio"].agg(gmean).to_dict())


def test_the_report_is_written_again(stored, cli):
    folder = stored / "results"
    before = rows(folder / "runs.csv")
    assert cli("report", folder).status == 0
    for old, new in zip(before, rows(folder / "runs.csv"), strict=True):
        assert old.items() <= new.items()
    report = (folder / "report.html").read_text(encoding="utf-8")
    assert all(row["experiment"] in report for row in before)
    assert "broken on purpose" in report
    assert "data:image/" in report


def test_resuming_does_only_the_new_runs(stored):
    folder = stored / "results"
    before, searches = lines(folder / "runs.jsonl"), lines(folder / "references.jsonl")
    wider = "experiments.maximum.algorithms.baker.params.k=[1, 2, 3]"
    runs = run_experiment(stored / "config.yaml", folder, overrides=[wider])
    after = lines(folder / "runs.jsonl")
    assert after[: len(before)] == before
    added = after[len(before) :]
    assert [run["params"]["k"] for run in added] == [3] * 5
    assert set(runs["id"]) == {run["id"] for run in after}
    assert lines(folder / "references.jsonl") == searches
    # A seed still gives the graph that it gave, and a line still has every field.
    for new in added:
        old = next(run for run in before if run["instance"] == new["instance"])
        assert (new["graph"], new["status"]) == (old["graph"], old["status"])
        assert old.keys() <= new.keys()


@pytest.mark.parametrize("encoding", ["tables", "oracle"])
def test_routes_are_those_of_dijkstra(stored, encoding):
    router = load_router(stored / f"{encoding}.routes")
    assert isinstance(router, DistanceOracle) == (encoding == "oracle")
    assert_shortest(router, arcs_in(stored / "roads.csv"))


@pytest.mark.parametrize("algorithm", ["hierarchy", "dijkstra"])
def test_routes_of_format_2_are_those_of_dijkstra(newer, algorithm):
    roads = arcs_in(newer / "bridges.csv")
    assert not nx.is_planar(roads)
    assert format_of(newer / f"{algorithm}.routes") == 2
    router = load_router(newer / f"{algorithm}.routes")
    assert isinstance(router, Hierarchy) == (algorithm == "hierarchy")
    assert_shortest(router, roads)


def arcs_in(path):
    roads = nx.DiGraph()
    for row in sorted(rows(path), key=lambda row: -int(row["cost"])):  # The cheapest counts.
        roads.add_edge(row["source"], row["target"], weight=int(row["cost"]))
    return roads


def assert_shortest(router, roads):
    expected = dict(nx.all_pairs_dijkstra_path_length(roads))
    assert router.distance("dead end", "Köln 0") is None
    pairs = list(itertools.product(roads, repeat=2))
    for (source, target), (distance, path) in zip(pairs, router.routes(pairs), strict=True):
        assert distance == expected[source].get(target) == router.distance(source, target)
        if distance is not None:
            assert (path[0], path[-1]) == (source, target)
            assert nx.path_weight(roads, path, "weight") == distance


@pytest.mark.parametrize("problem", CERTIFIED)
def test_certificates_prove_the_optimum(stored, problem):
    graph = read_graph(certified_graph(stored, problem))
    certificate = load_certificate(stored / f"{problem}.proof", graph)
    assert len(certificate.steps)
    assert len(certificate.vertex)
    proven, best = verify(graph, certificate), optimum(graph, problem)
    assert (proven.problem, proven.value, proven.bound) == (problem, best, best)
    with pytest.raises(InvalidAnswerError):
        verify(graph.with_weights(graph.weights[::-1]), certificate)


def test_a_certificate_of_format_2_proves_the_optimum(newer):
    assert format_of(newer / "tenths.proof") == 2
    graph = read_graph(newer / "tenths.graphml")
    certificate = load_certificate(newer / "tenths.proof", graph)
    assert certificate.denominator > 1
    assert len(certificate.amounts)
    best = optimum(graph.with_weights(np.round(10 * graph.weights)), "independent-set") / 10
    proven = verify(graph, certificate)
    assert (proven.value, proven.bound) == pytest.approx((best, best), rel=1e-9)


def test_kept_evidence_is_confirmed(newer, cli):
    folder = newer / "kept"
    suffixes = {path.name.partition(".")[2] for path in (folder / "evidence").iterdir()}
    assert suffixes == {"log", "solution.json", "graph.json", "proof", "routes"}
    audit = verify_results(folder)
    assert (audit.counts, audit.unanswered) == ({"confirmed": 7, "refuted": 0, "unchecked": 0}, 1)
    assert [(each.outcome, each.bound) for each in audit.searches] == [("confirmed", "proven")]
    assert audit.runs[0].bound == "proven"
    best = optimum(read_graph(newer / "weighted.graph"), "independent-set")
    assert load_results(folder)["value"][0] == best
    assert cli("verify", folder).status == 0
    runs = folder / "runs.jsonl"
    runs.write_bytes(runs.read_bytes().replace(b'"value": 15,', b'"value": 16,'))
    assert cli("verify", folder).status == 1


def test_kept_logs_reach_the_report_and_a_resumed_folder_stays_whole(newer):
    folder = newer / "kept"
    before = {path: path.read_bytes() for path in (folder / "runs.jsonl", *folder.glob("*/*"))}
    run_experiment(newer / "kept.yaml", folder, retry=["unkept"])
    assert before == {path: path.read_bytes() for path in before}
    report = (folder / "report.html").read_text(encoding="utf-8")
    assert all(words in report for words in ("first words", "bytes cut]", "last words"))
    assert verify_results(folder)


def test_no_machine_shows_in_the_files(newer):
    assert traces_of_a_machine(newer) == []
    (newer / "a.log").write_text('  File "/home/me/own.py", line 1')
    (newer / "b.json").write_text('{"host": "mine"}')
    (newer / "runs.csv").write_text("id,host\nr1,mine\n")
    assert sorted(traces_of_a_machine(newer)) == ["a.log", "b.json", "runs.csv"]
