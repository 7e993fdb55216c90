"""The match command, and problems without a ratio in the harness."""

import json
import math

import networkx as nx
import pytest

from planarlab.experiments import load_results
from planarlab.generators import generate
from planarlab.graphs import as_graph, write_graph


@pytest.fixture
def cube(tmp_path):
    write_graph(as_graph(nx.cubical_graph()), tmp_path / "cube.graph")
    return tmp_path / "cube.graph"


@pytest.mark.parametrize("algorithm", ["auto", "eppstein", "backtracking", "networkx"])
def test_count_list_and_find(cli, cube, algorithm):
    ask = ("match", cube, "--pattern", "C6", "--algorithm", algorithm, "--json")
    counted = json.loads(cli(*ask).out)
    assert (counted["copies"], counted["mappings"], counted["checked"]) == (16, 192, "the count")
    assert counted["seconds"] > 0
    listed = json.loads(cli(*ask, "--list", "--induced").out)
    assert (listed["copies"], listed["mappings"], listed["complete"]) == (4, 48, True)
    assert len({frozenset(copy) for copy in listed["list"]}) == 4
    some = json.loads(cli(*ask, "--limit", 3).out)
    assert (len(some["list"]), some["copies"], some["complete"]) == (3, 3, False)
    assert len(json.loads(cli(*ask, "--exists").out)["example"]) == 6


def test_no_copy_is_an_answer(cli, cube):
    assert json.loads(cli("match", cube, "--pattern", "K4", "--list", "--json").out)["list"] == []
    found = cli("match", cube, "--pattern", "C3", "--exists")
    assert found.status == 0
    assert "exists      no" in found.out


def test_a_pattern_file_and_awkward_labels(cli, write):
    host = write('source,target\n"a\tb",=1+1\n=1+1,c d\n', "host.csv")
    listed = cli("match", host, "--pattern", write("x y\ny z\n", "p.txt"), "--list")
    assert sorted(listed.out.rstrip("\n").split("\t")) == ["=1+1", r"a\tb", "c d"]
    assert "1 listed" in listed.err


def test_a_line_for_each_graph(cli, tmp_path):
    graphs = (nx.complete_graph(4), nx.complete_graph(5), nx.cycle_graph(3))
    (tmp_path / "all.g6").write_bytes(b"".join(nx.to_graph6_bytes(g, header=False) for g in graphs))
    for more in ((), ("--list",)):
        done = cli(
            "match", tmp_path / "all.g6", "--pattern=C3", "--algorithm=eppstein", "--json", *more
        )
        assert [json.loads(line)["copies"] for line in done.out.splitlines()] == [4, None, 1]
        assert done.status == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--pattern", "C40"], "at most 12"),
        (["--pattern", "missing.txt"], "missing.txt"),
        (["--pattern", "square"], "not a pattern"),
        (["--pattern", "C4", "--algorithm", "epstein"], "Did you mean 'eppstein'"),
        (["--pattern", "C4", "--limit", "0"], "at least 1"),
        (["--pattern", "C4", "--exists", "--list"], "--exists"),
        (["--pattern", "C4", "-p", "k=3"], "unknown parameter"),
    ],
)
def test_bad_usage(cli, cube, arguments, message):
    done = cli("match", cube, *arguments)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_huge_counts_stay_exact(cli, write, tmp_path):
    write_graph(generate("k2n", n=1002), tmp_path / "hubs.graph")
    config = """
        problem: subgraph-count
        instances: {files: hubs.graph}
        algorithms: [{name: eppstein, params: {pattern: "K1,9"}}]
    """
    done = cli("run", write(config), "--out", tmp_path / "out")
    expected = 2 * math.comb(1000, 9)
    assert done.status == 0
    assert load_results(tmp_path / "out")["value"].tolist() == [expected]
    assert str(expected) in (tmp_path / "out" / "runs.csv").read_text()
    assert f"{expected:,}" in (tmp_path / "out" / "report.html").read_text()


def test_counts_that_differ_are_flagged(cli, write, tmp_path):
    write("def count(graph, pattern, induced):\n    return 7\n", "guess.py")
    config = """
        problem: subgraph-count
        instances: {generator: k2n, params: {n: [10, 3000]}}
        algorithms:
          - {name: eppstein, params: {pattern: C4}}
          - {name: "guess:count", params: {pattern: C4}}
    """
    assert cli("run", write(config), "--out", tmp_path / "out").status == 1
    runs = load_results(tmp_path / "out")
    assert runs.query("n == 10")["status"].tolist() == ["ok", "invalid"]
    assert runs.query("n == 3000")["flag"].str.contains("contradicts").tolist() == [True, True]


def test_a_bad_pattern_stops_a_config_before_it_runs(cli, write):
    config = """
        problem: subgraph-count
        instances: {generator: grid, params: {n: 9}}
        algorithms: [{name: auto, params: {pattern: [C4, C99]}}]
    """
    done = cli("run", write(config), "--dry-run")
    assert done.status == 2
    assert "line 3" in done.err


def test_nothing_feasible_is_shown_as_none(cli, write, tmp_path, cube):
    config = """
        problem: connected-h-clustering
        instances: {generator: wheel, params: {n: [4, 8]}}
        algorithms: [auto, eppstein]
    """
    done = cli("run", write(config), "--out", tmp_path / "out")
    assert done.status == 0
    assert "none" in done.out
    assert load_results(tmp_path / "out")["value"].fillna(-1).tolist() == [-1, -1, 7, 7]
    assert cli("compare", tmp_path / "out").status == 0
    solved = cli("solve", write("1 2\n", "edge.txt"), "--problem", "h-clustering", "--json")
    assert {key: json.loads(solved.out)[key] for key in ("status", "value")} == {
        "status": "ok",
        "value": None,
    }


@pytest.mark.parametrize("problem", ["girth", "non-facial-cycle", "separating-cycle"])
def test_a_graph_without_the_cycle_is_tabulated(cli, write, tmp_path, problem):
    write("def none(graph):\n    return None\n", "claim.py")
    write("1 2\n2 3\n", "path.txt")
    config = f"""
        problem: {problem}
        instances: {{files: path.txt}}
        algorithms: [eppstein, "claim:none"]
    """
    done = cli("run", write(config), "--out", tmp_path / "out")
    assert done.status == 0
    assert load_results(tmp_path / "out")["value"].isna().tolist() == [True, True]
    assert cli("compare", tmp_path / "out").status == 0
