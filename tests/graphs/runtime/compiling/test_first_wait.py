"""From an empty cache, the user is told once, and assistants fill the cache for this process."""

import os
import pty
import subprocess
import sys
import textwrap

import numpy as np
import pytest

from planarlab.algorithms import describe
from planarlab.algorithms.registry import find_algorithm
from planarlab.algorithms.warming import run_trials
from planarlab.graphs.runtime.compiling import notice
from planarlab.graphs.runtime.compiling.claims import claim
from planarlab.graphs.runtime.compiling.rehearsal import compile_unclaimed, rehearse
from planarlab.graphs.runtime.hardware import filled_indices
from tests.algorithms.kernel_log import kernel_log

KERNELS = """
import numpy as np
from planarlab.graphs.jit import kernel

@kernel
def first(values, scale=1):
    return values[0] * scale

@kernel
def second(number):
    return number + 1

def both():
    return second(first(np.arange(4, 6, dtype=np.int32)))
"""


@pytest.fixture
def environment(tmp_path):
    (tmp_path / "mine.py").write_text(KERNELS)
    kept = {name: text for name, text in os.environ.items() if "PLANARLAB_COMPILE" not in name}
    return kept | {"PLANARLAB_CACHE": str(tmp_path / "cache"), "PYTHONPATH": str(tmp_path)}


def python(program, environment, **streams):
    command = [sys.executable, "-c", textwrap.dedent(program)]
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    done = subprocess.run(command, env=environment, text=True, timeout=300, **streams)
    assert done.returncode == 0, done.stderr
    return done


def test_the_notice_comes_once_and_only_from_a_cold_cache(environment):
    cold = python("import mine; print(mine.both())", environment)
    warm = python("import mine; print(mine.both())", environment)
    assert (cold.stdout, cold.stderr) == ("5\n", f"notice: {notice.TEXT}\n")
    assert (warm.stdout, warm.stderr) == ("5\n", "")


def test_the_notice_can_be_turned_off(environment):
    silent = environment | {"PLANARLAB_COMPILE_NOTICE": "0"}
    assert python("import mine; mine.both()", silent).stderr == ""


def test_a_terminal_sees_progress_that_is_wiped_afterwards(environment):
    screen, terminal = pty.openpty()
    python("import mine; mine.both()", environment | {"COLUMNS": "80"}, stderr=terminal)
    shown = os.read(screen, 100_000).decode()
    os.close(screen)
    os.close(terminal)
    assert shown.count(notice.TEXT) == 1
    assert "\rcompiling: 0 kernels done in 0 s, now mine" in shown
    assert "\rcompiling: 1 kernels done" in shown
    *_, last_text, wiped, rest = shown.split("\r")
    assert (wiped, rest) == (" " * len(last_text), "")


def test_the_workers_of_an_experiment_share_one_notice(environment, tmp_path):
    done = python(
        f"""
        import planarlab as pl
        instances = {{"generator": "path", "params": {{"n": [3, 4, 5, 6]}}}}
        config = {{"problem": "matching", "instances": instances, "algorithms": "greedy"}}
        runs = pl.run_experiment(config | {{"reference": False}}, {str(tmp_path / "out")!r}, jobs=2)
        print(set(runs["status"]))
        """,
        environment,
    )
    assert done.stdout == "{'ok'}\n"
    assert done.stderr.count(notice.TEXT) == 1


def test_an_assistant_compiles_what_this_process_then_loads(environment):
    done = python(
        """
        import pathlib, time, psutil, mine
        from numba.core import event
        from planarlab.graphs.runtime.compiling import assistants

        assistants.available_cores = lambda: 2
        folder = pathlib.Path(mine.first.stats.cache_path)
        with assistants.assisted(mine.both):
            mine.second(0.5)  # Any miss calls the assistants in.
            while len(list(folder.glob("*.nbc"))) < 3:
                time.sleep(0.05)
        with event.install_recorder("numba:compile") as compiled:
            print(mine.both(), len(compiled.buffer), psutil.Process().children())
        """,
        environment,
    )
    assert done.stdout == "5 0 []\n"


@pytest.mark.parametrize(
    ("before", "switch"), [("", "0"), ("subprocess.run([sys.executable, '-c', again]);", "1")]
)
def test_no_assistant_starts_when_turned_off_or_with_a_warm_cache(environment, before, switch):
    done = python(
        f"""
        import subprocess, sys, psutil, mine
        from planarlab.graphs.runtime.compiling import assistants

        again = "import mine; mine.both()"
        {before}assistants.available_cores = lambda: 2
        with assistants.assisted(mine.both):
            print(mine.both(), psutil.Process().children())
        """,
        environment | {"PLANARLAB_COMPILE_ASSISTANTS": switch},
    )
    assert done.stdout == "5 []\n"


def test_a_claimed_kernel_is_left_to_its_holder(monkeypatch):
    calls = rehearse(lambda: filled_indices(np.int8(2), 7))
    compiled = []
    monkeypatch.setattr(filled_indices, "compile_quietly", compiled.append)
    with claim(filled_indices, seconds=60):
        compile_unclaimed(calls)
    assert compiled == []
    compile_unclaimed(calls)
    assert compiled == [calls[0][1]]


def routing_trials():
    entry = find_algorithm("shortest-paths", "frederickson")
    run_trials(entry, entry.trials({"encoding": "tables"}, None), ())


@pytest.mark.parametrize("task", [lambda: describe([(0, 1), (1, 2), (2, 0)]), routing_trials])
def test_a_rehearsal_finds_the_calls_of_the_compiled_run(task):
    rehearsed = set(rehearse(task))
    with kernel_log() as log:
        task()
        assert len(rehearsed) > 5
        assert rehearsed == log.entered
