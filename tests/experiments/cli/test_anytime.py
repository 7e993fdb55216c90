import dataclasses
import json
import logging
import os
import signal
import subprocess
import sys

import networkx as nx
import pytest
from numba.core import event

from planarlab.algorithms import solve, solving
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.registry import find_algorithm
from planarlab.experiments import run_experiment
from planarlab.experiments.plots.anytime import anytime_plots
from planarlab.experiments.plots.looks import Looks
from planarlab.experiments.results.loading import read_folders
from planarlab.generators import generate
from planarlab.graphs import NotPlanarError, RefusedError, as_graph, write_graph
from tests.samples import resistant_mesh

SET = ("--problem", "independent-set")
QUICK = (*SET, "-p", "work=3e6", "-p", "threads=1")


@pytest.fixture
def mesh(tmp_path):
    write_graph(resistant_mesh(70), tmp_path / "mesh.graph")
    return tmp_path / "mesh.graph"


def start_long_run(mesh, *options, **streams):
    command = [sys.executable, "-m", "planarlab.experiments.cli", "solve", mesh, *SET, *options]
    return subprocess.Popen(
        [*command, "-p", "seconds=300", "-p", "threads=1"],
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"TERM": "xterm"},
        # A suite that runs in the background hands down an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        **streams,
    )


def test_solve_then_verify(cli, mesh, tmp_path):
    proof = tmp_path / "proof"
    solved = json.loads(cli("solve", mesh, *QUICK, "--certificate", proof, "--json").out)
    status, out, _ = cli("verify", mesh, proof, "--json")
    found = json.loads(out)
    assert (status, found["status"], found["value"]) == (0, "ok", solved["value"])
    assert found["value"] <= found["bound"] <= found["claimed_bound"] == solved["bound"]
    assert "certificate holds" in cli("verify", mesh, proof).out

    status, out, _ = cli("verify", mesh, proof, "--json", "-p", "memory=1")
    assert (status, json.loads(out)["status"]) == (2, "refused")
    write_graph(generate("delaunay", 1, n=5000), tmp_path / "other.graph")
    status, out, err = cli("verify", tmp_path / "other.graph", proof, "--json")
    assert (status, json.loads(out)["status"], "another graph" in err) == (1, "invalid", True)

    data = proof.read_bytes()
    for content, expected, cause in (
        (data[:500] + bytes([data[500] ^ 1]) + data[501:], 1, "checksum"),
        (data[:500], 2, "cut short"),
        (data[:16] + b"\3" + data[17:], 2, "version 3"),
        (b"1 2\n", 2, "not a certificate"),
    ):
        proof.write_bytes(content)
        status, _, err = cli("verify", mesh, proof)
        assert (status, cause in err) == (expected, True)
    assert cli("verify", mesh, tmp_path / "missing").status == 2


def test_a_certificate_that_cannot_be_saved_is_refused_beforehand(cli, mesh, tmp_path):
    proof = tmp_path / "proof"
    for options, cause in (
        (("--certificate", proof, "--algorithm", "baker"), "baker makes none"),
        (("--certificate", proof, "--output", proof), "a file of their own"),
        (("--certificate", mesh), "the graph itself"),
    ):
        status, out, err = cli("solve", mesh, *SET, *options)
        assert (status, out, cause in err) == (2, "", True)


def test_the_readable_answer_has_no_trace(cli, mesh):
    status, out, err = cli("solve", mesh, *QUICK)
    assert (status, "ended=budget" in out, "trace" in out) == (0, True, False)
    assert "notice" not in err


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
def test_ctrl_c_gives_the_best_so_far(cli, mesh, tmp_path):
    options = ("--json", "--certificate", tmp_path / "proof")
    with start_long_run(mesh, *options, stderr=subprocess.PIPE) as process:
        line = process.stderr.readline()
        process.send_signal(signal.SIGINT)
        out, err = process.communicate(timeout=200)
    assert all(word in line for word in ("value", "bound", "gap"))
    assert (process.returncode, "Traceback" in err) == (130, False)
    answer = json.loads(out)
    assert (answer["status"], answer["details"]["ended"]) == ("ok", "interrupted")
    assert len(answer["solution"]) == answer["value"] > 1400
    assert cli("verify", mesh, tmp_path / "proof").status == 0


def test_a_terminal_gets_one_updating_line(mesh):
    ours, theirs = pytest.importorskip("pty").openpty()
    with start_long_run(mesh, stderr=theirs) as process:
        os.close(theirs)
        seen = b""
        while seen.count(b"gap") < 3:
            seen += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        out, _ = process.communicate(timeout=200)
    os.close(ours)
    assert (b"\r" in seen, b"\n" in seen, "ended=interrupted" in out) == (True, False, True)


@pytest.mark.parametrize(("ended", "runs"), [("interrupted", 1), ("budget", 2)])
def test_an_interrupted_run_is_not_repeated_after_compiling(ended, runs):
    calls = []

    def run(graph):
        with event.trigger_event("numba:compiler_lock"):
            calls.append(graph)
        return Answer(graph.edges[0, :1], details={"ended": ended})

    solving.timed(run, as_graph([(0, 1)]))
    assert len(calls) == runs


def test_the_warm_up_reports_no_progress(caplog):
    entry = find_algorithm("independent-set", "certified")
    with caplog.at_level(logging.INFO, "planarlab.progress"):
        solving.warm_up(dataclasses.replace(entry, description="not warmed up yet"))
        assert not caplog.records
        solve(nx.path_graph(3), "independent-set")
        assert "value 2, bound 2" in caplog.text


@pytest.mark.parametrize("problem", ["independent-set", "vertex-cover", "dominating-set"])
def test_refusals_point_to_certified(problem):
    with pytest.raises(NotPlanarError, match="'certified'") as refusal:
        solve(nx.complete_graph(5), problem, "baker")
    assert len(refusal.value.witness) == 10
    with pytest.raises(RefusedError, match="'certified'"):
        solve(nx.grid_2d_graph(12, 12), problem, "exact", memory=1000)


def test_other_problems_do_not_point_there():
    with pytest.raises(NotPlanarError) as refusal:
        solve(nx.complete_graph(5), "separator")
    assert "certified" not in str(refusal.value)


def test_the_harness_plots_the_trace_and_searches_with_certified(write, mesh, tmp_path, capfd):
    config = write("""
        name: anytime
        reference: {algorithms: certified, seconds: 1}
        experiments:
          - name: mesh
            problem: independent-set
            instances: {files: mesh.graph}
            algorithms: [greedy, {name: certified, params: {work: 3e6}}]
    """)
    out = tmp_path / "out"
    run_experiment(config, out)
    assert "gap" not in capfd.readouterr().err
    assert "trace" not in (out / "runs.csv").read_text(encoding="utf-8-sig")
    assert (out / "mesh-anytime.png").exists()
    search = json.loads((out / "references.jsonl").read_text())
    assert (search["algorithm"], search["status"]) == ("certified", "ok")
    assert search["params"]["seconds"] == 1

    greedy, certified = rows = read_folders([out])[0].rows
    (plot,) = anytime_plots(rows, "mesh", Looks(rows))
    drawn = [list(line.get_ydata()) for line in plot.figure.axes[0].lines]
    _, values, bounds = zip(*certified["details"]["trace"], strict=True)
    for series in ([greedy["value"]], [*values, values[-1]], [*bounds, bounds[-1]]):
        assert series in drawn
