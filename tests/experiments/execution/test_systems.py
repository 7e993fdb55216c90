"""Limits, programs, Ctrl-C and clean-up, with real processes under imitated systems."""

import contextlib
import os
import signal
import subprocess
import sys
import time

import psutil
import pytest

from planarlab.experiments.results import store
from planarlab.graphs.runtime.system import is_running

if sys.platform != "linux":
    pytest.skip("the imitations are built on Linux", allow_module_level=True)

from tests.simulated import systems

HEAD = """
problem: independent-set
instances: {generator: path, params: {n: 6}}
reference: {max_n: 1}
"""
EXECUTE = """
from pathlib import Path
from planarlab.experiments.config.plan import load_plan
from planarlab.experiments.execution.runner import execute
execute(load_plan(Path("in/config.yaml")), Path("out"))
"""
FUNCTION = """
    import multiprocessing, os, pathlib, subprocess, sys, time

    def note(name, pid):
        pathlib.Path("draft").write_text(str(pid))
        os.replace("draft", f"{name}.pid")

    def hold(size):
        held = b"x" * size
        time.sleep(600)

    def solve(graph, mode: str):
        if mode == "spin":
            sleeper = "[sys.executable, '-c', 'import time; time.sleep(600)']"
            parent = f"import subprocess, sys; print(subprocess.Popen({sleeper}, stdout=2).pid)"
            note("orphan", int(subprocess.check_output([sys.executable, "-S", "-c", parent])))
            note("worker", os.getpid())
            sum(range(10**15))  # It keeps the GIL.
        elif mode == "hog":
            hold(400_000_000)
        elif mode == "pool":
            with multiprocessing.Pool(1) as pool:
                pool.map(hold, [400_000_000])
        elif mode == "print":
            print("\\N{GREEK SMALL LETTER DELTA}")
        elif mode == "exit":
            os._exit(3)
        return [0]
"""
PROGRAM = """
    import os, signal, subprocess, sys, time
    mode = sys.argv[1]
    if mode == "litter":
        child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(600)"])
        open("../litter.pid", "w").write(str(child.pid))
    elif mode == "after":
        import psutil
        from planarlab.graphs.runtime.system import is_running
        pid = int(open("../litter.pid").read())
        assert not (psutil.pid_exists(pid) and is_running(psutil.Process(pid)))
    elif mode == "wrapped":
        subprocess.run([sys.executable, __file__, "anytime"])
        sys.exit()
    elif mode == "anytime":
        asked = []
        signal.signal(getattr(signal, "SIGBREAK", signal.SIGTERM), lambda *_: asked.append(1))
        while not asked:
            time.sleep(0.01)
        time.sleep(0.2)
        print(3)
    print(1)
"""


@pytest.fixture(params=["win32", "darwin"])
def name(request):
    return request.param


@pytest.fixture
def start(name, tmp_path):
    """Start Python under a system, and see at the end that it left no process and no file."""
    environment = systems.environment(name, tmp_path)

    def left():
        found = []
        for process in psutil.process_iter():
            with contextlib.suppress(psutil.Error):
                if process.environ().get("PYTHONPATH") == environment["PYTHONPATH"]:
                    found.append(process)
        return list(filter(is_running, found))

    yield lambda *arguments: subprocess.Popen(
        [sys.executable, *arguments],
        cwd=tmp_path,
        env=environment,
        process_group=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        wait_until(lambda: not left(), 30)
    finally:
        for process in left():
            process.kill()
    assert os.listdir(environment["TMPDIR"]) == []


def wait_until(holds, seconds=600):
    deadline = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def records(start, tmp_path):
    assert start("-c", EXECUTE).wait() == 0
    return {each["params"]["mode"]: each for each in store.read_records(tmp_path / "out").values()}


def test_limits_hold_the_worker_and_what_it_starts(start, write, tmp_path):
    write(FUNCTION, "in/mine.py")
    entry = "{name: 'mine:solve', params: {mode: [print, spin, hog, pool, exit]}}"
    write(f"{HEAD}algorithms: {entry}\nlimits: {{seconds: 8, memory: 300MB}}", "in/config.yaml")
    runs = records(start, tmp_path)
    assert {mode: each["status"] for mode, each in runs.items()} == {
        "print": "ok",
        "spin": "timeout",
        "hog": "out-of-memory",
        "pool": "out-of-memory",
        "exit": "error",
    }
    assert runs["print"]["added_memory"] < 30e6 < runs["print"]["peak_memory"]
    assert runs["exit"]["message"] == "the worker process ended with exit code 3"
    assert (tmp_path / "orphan.pid").exists()


def test_the_worker_is_watched_where_its_children_are_not(start, write, tmp_path):
    write("def grow(n: int):\n import time\n held = b'x' * n\n time.sleep(600)", "in/mine.py")
    config = """
        problem: independent-set
        instances: {generator: 'mine:grow', params: {n: 400000000}}
        algorithms: greedy
        limits: {build_seconds: 20, build_memory: 200MB}
    """
    write(config, "in/config.yaml")
    assert start("-c", EXECUTE).wait() == 0
    (record,) = store.read_records(tmp_path / "out").values()
    assert record["status"] == "out-of-memory"


def test_a_peak_that_no_sample_saw_counts_in_its_own_run_only(start):
    source = """
from planarlab.experiments.execution import memory
memory.restart_peak()
before = memory.resident()
len(b"x" * before * 10)
assert 10 * before < memory.peak() < 12 * before
memory.restart_peak()
assert before / 2 < memory.peak() < 2 * before
"""
    assert start("-c", source).wait() == 0


def test_programs_are_found_asked_to_stop_and_cleared_away(start, write, tmp_path):
    write(PROGRAM, "in/solver.py")
    script = write("", "in/direct.py")
    script.write_text(f"#!{sys.executable}\nprint(1)")
    script.chmod(0o755)
    solver = "command: ['{python}', solver.py, '{mode}'], count_line: no"
    config = f"""{HEAD}limits: {{seconds: 30}}
algorithms:
- {{name: a, {solver}, params: {{mode: [litter, after]}}}}
- {{name: b, {solver}, stop_after: 4, params: {{mode: [anytime, wrapped]}}}}
- {{name: c, command: [./direct.py, '{{mode}}'], count_line: no, params: {{mode: direct}}}}
"""
    write(config, "in/config.yaml")
    runs = records(start, tmp_path)
    assert {mode: each["message"] or each["value"] for mode, each in runs.items()} == {
        **dict.fromkeys(("litter", "after", "direct"), 1),
        **dict.fromkeys(("anytime", "wrapped"), 2),
    }


@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGKILL, -9)])
def test_nothing_outlives_the_command(start, write, tmp_path, number, status):
    write(FUNCTION, "in/mine.py")
    entry = "{name: 'mine:solve', params: {mode: [none, spin]}}"
    write(f"{HEAD}algorithms: {entry}\nlimits: {{seconds: 600}}", "in/config.yaml")
    command = start("-m", "planarlab.experiments.cli", "run", "in/config.yaml", "--out", "out")
    wait_until(lambda: (tmp_path / "worker.pid").exists() or command.poll() is not None)
    os.killpg(command.pid, number)
    assert command.wait(30) == status
    assert [each["status"] for each in store.read_records(tmp_path / "out").values()] == ["ok"]


def test_ctrl_c_stops_tasks_on_threads(start):
    source = """
import os, signal, threading, time
from planarlab.algorithms.resources import in_parallel
stopped = threading.Event()
def work(_):
    time.sleep(0.5)
    signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
    if not stopped.wait(20):
        os._exit(1)
try:
    list(in_parallel(work, [0], 1, stopped.set))
except KeyboardInterrupt:
    os._exit(130)
"""
    assert start("-c", source).wait() == 130
