"""A real Dask scheduler with two workers, all on loopback."""

import socket
import subprocess
import sys
import time

import psutil
import pytest

from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.execution.runner import Observer, execute
from planarlab.experiments.results import store
from planarlab.graphs.errors import InputError
from tests.experiments.plugins.test_plugins import has_ended

distributed = pytest.importorskip("distributed")

PLUGIN = """
    import os, pathlib, random, time

    def guess(graph, fault="none", marker=None):
        if marker and not os.path.exists(marker):
            pathlib.Path(f"{marker}.new").write_text(f"{os.getpid()} {os.getppid()}")
            os.rename(f"{marker}.new", marker)
            fault = "spin"
        while fault == "spin":
            pass
        held = b"x" * 300_000_000 if fault == "hog" else None
        return {"solution": [0], "details": {"drawn": random.random()}}
"""
MEASURED = ("seconds", "cpu_seconds", "phases", "peak_memory", "added_memory", "finished")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    scheduler = distributed.LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )
    command = [sys.executable, "-m", "distributed.cli.dask_worker", scheduler.scheduler_address]
    command += ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
    command += ["--dashboard-address", "127.0.0.1:0"]
    workers = [subprocess.Popen(command, cwd=tmp_path_factory.mktemp("node")) for _ in range(2)]
    try:
        scheduler.wait_for_workers(2, timeout=120)
        yield scheduler.scheduler_address
    finally:
        for worker in workers:
            worker.kill()
            worker.wait()
        scheduler.close()


def outcomes(folder, name=store.RUNS):
    return {
        run_id: {
            key: value
            for key, value in record.items()
            if key not in (*MEASURED, "code", "warm_up_seconds")
        }
        for run_id, record in store.read_records(folder, name).items()
    }


def spinning(marker, process):
    """Wait until a run spins, and return its process and that of its Dask worker."""
    while not marker.exists():
        assert process.poll() is None
        time.sleep(0.02)
    return map(int, marker.read_text().split())


def start(write, address, marker):
    write(PLUGIN, "mine.py")
    config = write(f"""
        problem: independent-set
        instances: {{generator: path, params: {{n: 4..9}}}}
        algorithms: ["mine:guess", {{name: "mine:guess", params: {{marker: "{marker}"}}}}]
    """)
    program = "from planarlab.experiments.config import plan; import pathlib, sys; "
    program += "from planarlab.experiments.execution import runner; "
    program += (
        "runner.execute(plan.load_plan(sys.argv[1]), pathlib.Path('out'), scheduler=sys.argv[2])"
    )
    return config, subprocess.Popen(
        [sys.executable, "-c", program, config, address], cwd=config.parent
    )


def test_one_job_two_jobs_and_dask_agree_without_a_shared_folder(write, address, tmp_path):
    write(PLUGIN, "home/mine.py")
    write("Bw\nC~\n", "home/graphs.g6")
    config = """
        problem: independent-set
        limits: {threads: 1}
        reference: {algorithms: exact}   # The cap, and a trace, depend on the clock.
        experiments:
          - instances: [{generator: apollonian, params: {n: 30}, seeds: 1..2}, {files: graphs.g6}]
            algorithms: [greedy, "mine:guess"]
            repeats: 2
          - instances: {generator: path, params: {n: 5}}
            algorithms: {name: "mine:guess", params: {fault: spin}}
            limits: {seconds: 0.3}
          - instances: {generator: path, params: {n: 5}}
            algorithms: {name: "mine:guess", params: {fault: hog}}
            limits: {memory: 100MB}
    """
    plan = load_plan(write(config, "home/config.yaml"))
    execute(plan, tmp_path / "one")
    execute(plan, tmp_path / "two", jobs=2)
    observer = Observer()
    observer.begin = lambda *_: (tmp_path / "home/mine.py").unlink()
    execute(plan, tmp_path / "dask", scheduler=address, observer=observer)
    for name in (store.RUNS, store.REFERENCES):
        one, two, dask = (outcomes(tmp_path / folder, name) for folder in ("one", "two", "dask"))
        assert one == two == dask != {}
    statuses = [record["status"] for record in outcomes(tmp_path / "one").values()]
    assert statuses == ["ok"] * 16 + ["timeout", "out-of-memory"]
    assert any(
        key.startswith("host ") for key in store.read_manifest(tmp_path / "dask")["provenance"]
    )
    with distributed.Client(address, set_as_default=False) as client:
        left = client.run(lambda: len(psutil.Process().children()))
    assert list(left.values()) == [0, 0]


def test_a_killed_client_leaves_no_run_spinning(write, address, tmp_path):
    _, client = start(write, address, tmp_path / "marker")
    with client:
        run, _ = spinning(tmp_path / "marker", client)
        client.kill()
    assert has_ended(run)


def test_a_worker_killed_midway_loses_and_doubles_nothing(write, address, tmp_path):
    """Last, since it leaves the cluster with one worker."""
    config, client = start(write, address, tmp_path / "marker")
    with client:
        run, dask_worker = spinning(tmp_path / "marker", client)
        psutil.Process(dask_worker).kill()
    assert client.returncode == 0
    assert has_ended(run)
    records = store.read_records(tmp_path / "out")
    assert records.keys() == {each.id for each in load_plan(config).runs}
    assert len((tmp_path / "out" / store.RUNS).read_text().splitlines()) == len(records)
    assert {record["status"] for record in records.values()} == {"ok"}


def test_an_absent_scheduler_is_bad_input(write, tmp_path, monkeypatch):
    monkeypatch.setattr("planarlab.experiments.execution.cluster._CONNECT_SECONDS", 0.3)
    plan = load_plan(
        write(
            "{problem: matching, instances: {generator: path, params: {n: 2}}, algorithms: exact}"
        )
    )
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="cannot reach a Dask scheduler"):
            execute(
                plan, tmp_path / "out", scheduler=f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
            )
    assert not (tmp_path / "out").exists()
