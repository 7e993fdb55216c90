"""Runs are measured alike, or the tables say that they were not."""

import os
import subprocess
import sys

import psutil
import pytest

from planarlab.experiments import load_results
from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.execution import holdings
from planarlab.experiments.execution.runner import execute
from planarlab.experiments.plots.saving import _plots
from planarlab.experiments.results import store
from planarlab.experiments.results.loading import read_folders
from tests.experiments.analysis.test_compare import runs
from tests.experiments.plugins.test_plugins import HEAD, run
from tests.experiments.results.test_results import stored

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


@on_linux
def test_forks_count_their_shared_pages_once_and_their_own_in_full(write):
    source = """
        import multiprocessing, time
        def hold(size):
            held = b"x" * size
            time.sleep(1.5)
        def solve(graph, shared: int, own: int):
            held = b"x" * shared
            with multiprocessing.get_context("fork").Pool(4) as pool:
                pool.map(hold, [own] * 4, chunksize=1)
            return [0]
    """
    write(source, "forks.py")
    entry = "{name: 'forks:solve', zip: {shared: [100e6, 0], own: [0, 50e6]}}"
    shared, own = run(write(f"{HEAD}algorithms: {entry}\nlimits: {{memory: 300MB}}"))
    assert (shared["status"], own["status"]) == ("ok", "ok")
    assert 95e6 < shared["added_memory"] < 170e6
    assert 190e6 < own["added_memory"] < 270e6


@on_linux
def test_a_child_that_has_not_begun_its_program_holds_nothing(tmp_path):
    # The child waits to open the pipe, between vfork and exec.
    os.mkfifo(pipe := tmp_path / "pipe")
    opening = f"[(os.POSIX_SPAWN_OPEN, 0, {str(pipe)!r}, os.O_RDONLY, 0)]"
    source = "import os; held = b'x' * 10**8; "
    source += f"os.posix_spawn('/bin/echo', ['echo'], {{}}, file_actions={opening})"
    with subprocess.Popen([sys.executable, "-c", source]) as started:
        parent = psutil.Process(started.pid)
        while not parent.children() and started.poll() is None:
            pass
        measured = holdings.held_by(parent, parent.children())
        pipe.open("w").close()
    assert 100e6 < measured < 130e6


SOLVER = """
    import multiprocessing, signal, sys, time
    asked = []
    if "pool" in sys.argv:
        helper = multiprocessing.get_context("fork").Process(target=time.sleep, args=(600,))
        helper.start()
    signal.signal(signal.SIGTERM, lambda *_: asked.append(True))
    while not asked:
        time.sleep(0.01)
    time.sleep(0.1)
    if "pool" in sys.argv:
        assert helper.is_alive()
        helper.kill()
    print(1 if len(asked) == 1 else "asked twice")
"""
SCRIPTS = {
    "plain": '"$1" solver.py',
    "piped": '"$1" solver.py | cat',
    "afterwards": '"$1" solver.py > kept; cat kept',
    "nested": 'sh plain.sh "$1"; true',
    "forwarding": """trap 'kill $!; wait' TERM; "$1" solver.py & wait""",
    "deferred": """trap true TERM; "$1" solver.py""",
    "pool": '"$1" solver.py pool',
    "deaf": "echo 1; sleep 600",
    "itself": "trap 'echo 1; exit' TERM; while true; do sleep 0.05; done",
}


@on_linux
def test_stop_after_reaches_the_solver_behind_a_script(write):
    write(SOLVER, "solver.py")
    for name, script in SCRIPTS.items():
        write(script, f"{name}.sh")
    entry = "{name: x, command: [sh, '{script}.sh', '{python}'], stop_after: 1, count_line: no, "
    entry += f"params: {{script: {list(SCRIPTS)}}}}}"
    records = run(write(f"{HEAD}algorithms: {entry}\nlimits: {{seconds: 20}}"), jobs=2)
    outcomes = {each["params"]["script"]: (each["value"], each["message"]) for each in records}
    assert outcomes == dict.fromkeys(SCRIPTS, (1, None))


def test_repeats_are_new_samples_unless_the_seed_is_given(write):
    records = run(
        write("""
        problem: independent-set
        instances: {generator: grid, params: {n: 400}}
        algorithms: [networkx-random, {name: networkx-random, label: fixed, params: {seed: 9}}]
        repeats: 4
    """)
    )
    free, fixed = records[0::2], records[1::2]
    assert [each["params"]["seed"] for each in free + fixed] == [0, 1, 2, 3, 9, 9, 9, 9]
    assert len({each["value"] for each in free}) > 1 == len({each["value"] for each in fixed})


def test_a_run_is_held_to_the_present_limits_of_its_experiment(write, tmp_path):
    source = "import time\ndef slow(graph):\n held = b'x' * 10**8\n time.sleep(0.3)\n return [0]"
    write(source, "mine.py")
    config = write(f"""{HEAD}algorithms: mine:slow
experiments: [{{limits: {{seconds: 0.1}}}}, {{limits: {{memory: 50MB}}}}, {{name: free}}]""")

    def statuses(*overrides):
        execute(load_plan(config, overrides), tmp_path / "out")
        return load_results(tmp_path / "out")["status"].tolist()

    assert statuses() == ["timeout", "out-of-memory", "ok"]
    assert load_results(tmp_path / "out")["ratio"].isna().tolist() == [True, True, False]
    assert statuses("experiments.0.limits.seconds=60") == ["ok", "out-of-memory", "ok"]
    assert len((tmp_path / "out" / store.RUNS).read_text().splitlines()) == 1


@pytest.mark.parametrize(
    ("one", "other", "said"),
    [
        ({"threads": 1}, {"threads": 2}, "thread counts: 1 for a and 1 of 2 runs of b; 2 for 1 of"),
        ({"host": "x"}, {"host": "y"}, "hosts: x for"),
        ({"processor": "x"}, {"processor": "y"}, "processors: x for"),
        ({"limits": {"seconds": 5}}, {"limits": {}}, "time limits: 5 s for"),
        ({"limits": {"memory": 1e9}}, {"limits": {"memory": 2e9}}, "memory limits: 1 GB for"),
    ],
)
def test_unequal_conditions_are_marked_everywhere(cli, tmp_path, one, other, said):
    made = runs("a", [1, 2], **one) + runs("b", [1, 2], **one)
    alike = stored(tmp_path / "alike", *made)
    assert "had different" not in cli("compare", alike).out
    folder = stored(tmp_path / "unlike", *made[:3], made[3] | other)
    tables = cli("compare", folder, "--format", "markdown").out.split("### ")[1:]
    assert all(said in table for table in tables)
    assert "had different" in cli("compare", folder, "--format", "csv").out
    plots = [plot for *_, plot in _plots(read_folders([folder])[0])]
    assert len(plots) > 2
    assert all(
        said in plot.caption and "different" in plot.figure.get_supxlabel() for plot in plots
    )
    cli("report", folder)
    assert said in (folder / "report.html").read_text().partition('id="plots"')[0]


def test_tables_lead_with_the_memory_that_a_run_added(cli, tmp_path):
    stored(tmp_path, *runs("a", [1], added_memory=7_000_000))
    shown = cli("compare", tmp_path, "--format", "markdown").out
    assert "| added memory | peak memory |" in shown
    assert "| 7 MB | 100 MB |" in shown
