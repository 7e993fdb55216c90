"""Limits, faults and resuming, with real worker processes."""

import json
import os
import resource
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
import yaml

from planarlab.algorithms import registry
from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.execution import supervisor
from planarlab.experiments.execution.resuming import pending_runs, retry_choices
from planarlab.experiments.execution.runner import Observer, execute
from planarlab.experiments.results import store
from planarlab.graphs.errors import InputError
from tests.experiments import faulty


@pytest.fixture(autouse=True)
def _faulty_algorithms(monkeypatch):
    monkeypatch.setattr(registry, "ALGORITHMS", faulty.ALGORITHMS)
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[3]), prepend=os.pathsep)


@pytest.fixture
def config(write):
    def call(faults, limits="{}", sizes="10"):
        return write(f"""
            problem: independent-set
            instances: [{{generator: path, params: {{n: {sizes}}}}}]
            algorithms: [{{name: faulty, params: {{fault: [{faults}]}}}}]
            limits: {limits}
        """)

    return call


def lines(folder):
    return [json.loads(line) for line in (folder / "runs.jsonl").read_text().splitlines()]


def run(path, **options):
    execute(load_plan(path), path.parent / "out", **options)
    return {record["params"]["fault"]: record for record in lines(path.parent / "out")}


def test_each_fault_is_a_status_and_the_sweep_goes_on(config, caplog):
    activities = []
    observer = Observer()
    observer.activity = activities.append
    faults = "none, raise, refuse, adjacent, chatter, compile, convert, slow-check, exit, "
    faults += "spin, crash, segfault, hog, last"
    runs = run(config(faults, "{seconds: 1, memory: 200MB}"), observer=observer)
    assert {fault: record["status"] for fault, record in runs.items()} == {
        **dict.fromkeys(("none", "chatter", "compile", "convert", "slow-check", "last"), "ok"),
        **dict.fromkeys(("raise", "exit", "crash", "segfault"), "error"),
        "refuse": "refused",
        "adjacent": "invalid",
        "spin": "timeout",
        "hog": "out-of-memory",
    }
    assert runs["raise"]["message"] == "ZeroDivisionError: oops"
    assert "signal 9" in runs["crash"]["message"]
    assert "signal 11" in runs["segfault"]["message"]
    assert runs["convert"]["seconds"] < 1
    assert runs["adjacent"]["value"] is None
    assert "a word from the worker" in caplog.text
    pid = {fault: record["details"].get("pid") for fault, record in runs.items()}
    assert pid["none"] == pid["compile"] != pid["last"]
    assert not psutil.pid_exists(pid["last"])
    assert sum(activity.startswith("building") for activity in activities) == 1


def test_peak_memory_belongs_to_the_run(config):
    runs = run(config("hog, none"))
    assert runs["hog"]["added_memory"] > 280e6
    assert runs["none"]["peak_memory"] < runs["hog"]["peak_memory"] - 200e6


def test_limits_reach_the_algorithm_unless_its_entry_sets_them(write):
    runs = run(
        write("""
        problem: independent-set
        instances: {generator: path, params: {n: 10}}
        algorithms:
          - {name: faulty, params: {fault: given}}
          - {name: faulty, params: {fault: own, threads: 1, memory: 5MB}}
        limits: {threads: 2, memory: 1GB}
    """)
    )
    seen = {
        fault: (record["threads"], record["details"]["threads"], record["details"]["memory"])
        for fault, record in runs.items()
    }
    assert seen == {"given": (2, 2, 10**9), "own": (1, 1, 5 * 10**6)}


def test_resuming_does_only_what_is_missing(config, tmp_path):
    out = tmp_path / "out"
    run(config("a, raise"))
    before = (out / "runs.jsonl").read_bytes()
    with (out / "runs.jsonl").open("ab") as file:
        file.write(before[:40])
    run(config("b, a, raise"))
    assert (out / "runs.jsonl").read_bytes().startswith(before)
    assert [record["params"]["fault"] for record in lines(out)] == ["a", "raise", "b"]
    plan, stored = load_plan(config("b, a, raise")), store.read_records(out)
    assert pending_runs(plan, stored) == []
    assert [each.variant.params for each in pending_runs(plan, stored, ["error"])] == [
        {"fault": "raise"}
    ]


def test_a_timeout_is_redone_under_another_limit(config):
    plan = load_plan(config("a, b", "{seconds: 1}"))
    limits = {"seconds": 1.0}
    statuses = zip(plan.runs, ("ok", "timeout"), strict=True)
    stored = {each.id: {"status": status, "limits": limits} for each, status in statuses}
    assert pending_runs(plan, stored) == []
    longer = load_plan(config("a, b", "{seconds: 2}"))
    assert pending_runs(longer, stored) == [longer.runs[1]]


def test_two_jobs_do_each_run_once(config, tmp_path):
    path = config("a, b", sizes="[9, 10, 11]")
    run(path, jobs=2)
    records = lines(tmp_path / "out")
    assert sorted(r["id"] for r in records) == sorted(r.id for r in load_plan(path).runs)
    assert len({record["details"]["pid"] for record in records}) == 2


def test_a_second_writer_is_turned_away(config, tmp_path):
    with store.appending(tmp_path / "out"), pytest.raises(InputError, match="another planarlab"):
        run(config("a"))


@pytest.mark.parametrize(("fault", "status"), [("refuse", 0), ("boast", 1), ("adjacent", 1)])
def test_exit_status(cli, config, tmp_path, fault, status):
    outcome = cli("run", config(fault), "--out", tmp_path / "out")
    assert outcome.status == status
    cause = {"refuse": "not for me", "boast": "breaks the guarantee", "adjacent": "both ends"}
    assert cause[fault] in outcome.out
    assert cause[fault] in (tmp_path / "out" / "report.html").read_text()


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_an_ended_experiment_keeps_its_runs_and_leaves_no_worker(config, tmp_path, ending):
    program = f"""
import signal
from planarlab.algorithms import registry
from planarlab.experiments import cli
from tests.experiments import faulty
signal.signal(signal.SIGINT, signal.default_int_handler)
registry.ALGORITHMS = faulty.ALGORITHMS
cli.main(["run", {str(config("a, spin"))!r}, "--out", {str(tmp_path / "out")!r}])
"""
    marker = tmp_path / "pid"
    environment = os.environ | {"SPINNING_MARKER": str(marker)}
    command = [sys.executable, "-c", program]
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as process:
        while process.poll() is None and not (marker.exists() and marker.read_text()):
            time.sleep(0.05)
        process.send_signal(ending)
        # The worker shares the pipe, which therefore closes only when it has ended too.
        _, errors = process.communicate(timeout=60)
    assert process.returncode == (130 if ending == signal.SIGINT else -9)
    assert "Traceback" not in errors
    assert [record["params"]["fault"] for record in lines(tmp_path / "out")] == ["a"]


def test_a_limit_of_one_second_ends_a_spinning_kernel_within_two(config, tmp_path, monkeypatch):
    monkeypatch.setenv("SPINNING_MARKER", str(marker := tmp_path / "pid"))
    ended, observer = [], Observer()
    observer.finished = lambda _: ended.append(time.time())
    assert run(config("spin", "{seconds: 1}"), observer=observer)["spin"]["status"] == "timeout"
    assert 0.9 < ended[0] - marker.stat().st_mtime < 2
    assert not psutil.pid_exists(int(marker.read_text()))


def test_the_meter_counts_only_the_run(monkeypatch):
    now = [0.0]
    monkeypatch.setattr(supervisor.time, "monotonic", lambda: now[0])
    meter = supervisor.Meter(seconds=1, memory=100)
    story = [("started", 500, 0.6), ("compiling", 510, 50), ("compiled", 900, 0.3)]
    for message, resident, lasting in [*story, ("paused", 950, 50), ("resumed", 950, 0.1)]:
        meter.note(message, resident)
        meter.sample(resident)
        now[0] += lasting
        assert meter.breach() is None
    now[0] += 0.2
    assert meter.breach()["status"] == "timeout"
    assert meter.memory()["added_memory"] == 60


@pytest.mark.parametrize("fault", ["raise", "boast"])
def test_fail_fast_stops_at_a_failure_or_flag_and_not_at_a_refusal(config, caplog, fault):
    assert list(run(config(f"a, refuse, {fault}, b"), fail_fast=True)) == ["a", "refuse", fault]
    assert f"stopped at the first failure: faulty fault={fault}" in caplog.text


def test_a_full_disk_keeps_whole_runs_and_the_rest_resumes(config, tmp_path):
    path, out = config(", ".join("abcdefgh")), tmp_path / "out"
    before, observer = resource.getrlimit(resource.RLIMIT_FSIZE), Observer()

    def fill_the_disk(_):
        if len(lines(out)) == 3:
            room = (out / "runs.jsonl").stat().st_size + 200
            resource.setrlimit(resource.RLIMIT_FSIZE, (room, before[1]))

    observer.finished = fill_the_disk
    children = set(psutil.Process().children())
    try:
        with pytest.raises(OSError, match=r"cannot write .*runs\.jsonl"):
            run(path, observer=observer)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert len(lines(out)) == 3
    assert set(psutil.Process().children()) <= children
    run(path)
    assert [record["params"]["fault"] for record in lines(out)] == list("abcdefgh")


def test_runs_of_other_code_are_flagged_and_can_be_redone(config, tmp_path, caplog):
    path, out = config("a, b"), tmp_path / "out"
    old, new = run(path).values()
    (out / "runs.jsonl").write_text(f"{json.dumps(old | {'code': '0.0'})}\n{json.dumps(new)}\n")
    run(path)
    assert "has changed since 1 stored run" in caplog.text
    again = pending_runs(load_plan(path), store.read_records(out), retry_choices("outdated"))
    assert [each.id for each in again] == [old["id"]]


def test_the_folder_says_what_was_run_and_where(config, tmp_path):
    out = tmp_path / "out"
    plan = load_plan(config("a", sizes="9..10"), ["limits.seconds=7"])
    execute(plan, out)
    assert yaml.safe_load((out / store.RESOLVED).read_text())["experiments"][0]["repeats"] == 1
    again = load_plan(out / store.RESOLVED)
    assert [(r.id, r.limits.seconds) for r in again.runs] == [(r.id, 7) for r in plan.runs]
    provenance = store.read_manifest(out)["provenance"]
    assert {"planarlab", "numba", "processor", "host", "started"} <= provenance.keys()
    assert ("commit" in provenance) == (Path(__file__).parents[3] / ".git").exists()
    for record in lines(out):
        assert sum(record["phases"].values()) == pytest.approx(record["seconds"])
        assert record["cpu_seconds"] > 0


def test_jobs_share_one_instance_and_say_when_they_are_too_many(config, caplog):
    cores = len(psutil.Process().cpu_affinity()) if sys.platform == "linux" else os.cpu_count()
    runs = run(config("convert, slow-check", f"{{threads: {cores}}}"), jobs=2)
    assert len({record["details"]["pid"] for record in runs.values()}) == 2
    assert "the timings will be too high" in caplog.text
