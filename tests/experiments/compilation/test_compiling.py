"""`planarlab compile` leaves no kernel out, and says what it could not do."""

import functools
import importlib
import os
import subprocess
import sys
from pathlib import Path

import pytest

from planarlab.experiments import compile_kernels
from planarlab.experiments.compilation import tasks
from planarlab.experiments.compilation.compiling import do_tasks
from planarlab.graphs import InputError, PlanarlabError
from planarlab.graphs.runtime.compiling.compiler import Kernel, Step
from tests.algorithms.kernel_log import kernel_log
from tests.algorithms.test_warm_up_audit import forget_results

ROOT = Path(__file__).resolve().parents[3]


def every_kernel():
    for package in ("graphs", "generators", "algorithms"):
        for path in (ROOT / package).rglob("*.py"):
            if "\n@kernel" in path.read_text("utf-8"):
                name = ".".join(("planarlab", *path.relative_to(ROOT).with_suffix("").parts))
                members = vars(importlib.import_module(name)).values()
                yield from (each for each in members if isinstance(each, Kernel))


def named_in(code):
    yield from code.co_names
    for constant in code.co_consts:
        if hasattr(constant, "co_names"):
            yield from named_in(constant)


def with_their_steps(kernels):
    """Add what these name in their code, directly or through a module, and so on."""
    reached = set(kernels)
    waiting = list(reached)
    while waiting:
        function = waiting.pop().py_func
        names = set(named_in(function.__code__))
        found = [function.__globals__.get(name) for name in names]
        modules = [each for each in found if isinstance(each, type(sys))]
        found += [vars(module).get(name) for module in modules for name in names]
        new = {each for each in found if isinstance(each, Kernel | Step)} - reached
        reached |= new
        waiting += new
    return reached


def test_the_tasks_reach_every_kernel():
    kernels = set(every_kernel())
    forget_results()
    with kernel_log() as log:
        for task in tasks.all_tasks().values():
            task()
        reached = with_their_steps(kernel for kernel, _ in log.entered)
    assert len(kernels) > 300
    missed = sorted(f"{each.__module__}.{each.__name__}" for each in kernels - reached)
    assert not missed, "\n".join(missed)


def test_each_task_is_done_once_and_in_another_process(tmp_path):
    names = [str(number) for number in range(5)]
    assert do_tasks({name: (tmp_path / name).mkdir for name in names}, jobs=2) == []
    assert sorted(os.listdir(tmp_path)) == names
    assert do_tasks({"talkative": functools.partial(print, "no fault")}, jobs=1) == []


def test_a_task_may_hold_a_lambda():
    name = "induced-subgraph by chiba"
    assert do_tasks({name: tasks.all_tasks()[name]}, jobs=1) == []


def test_a_fault_is_named_and_the_rest_goes_on(tmp_path, monkeypatch):
    faulty = {"bad": functools.partial(int, "x"), "good": (tmp_path / "done").mkdir}
    monkeypatch.setattr(tasks, "all_tasks", lambda: faulty)
    with pytest.raises(PlanarlabError, match="bad failed: ValueError: invalid literal"):
        compile_kernels(jobs=1)
    assert (tmp_path / "done").exists()


def test_a_process_that_dies_is_reported():
    first, second = do_tasks({"fatal": functools.partial(os._exit, 3), "next": int}, jobs=1)
    assert first.startswith("fatal failed: its process ended with exit code 3")
    assert second == "no process was left for 1 tasks"


def test_bad_jobs_are_refused():
    with pytest.raises(InputError, match="jobs"):
        compile_kernels(jobs=0)


def test_a_cache_that_cannot_be_written_is_an_error(tmp_path):
    (tmp_path / "file").touch()
    done = subprocess.run(
        [sys.executable, "-m", "planarlab.experiments.cli", "compile"],
        env=os.environ | {"PLANARLAB_CACHE": str(tmp_path / "file" / "cache")},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 2
    assert "cannot be written; set PLANARLAB_CACHE" in done.stderr
