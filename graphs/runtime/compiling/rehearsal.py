"""The program of an assistant: rehearse a task, and compile the kernels that it calls."""

import contextlib
import gc
import inspect
import os
import pickle
import sys
import threading
import warnings
from collections.abc import Iterator
from typing import Any
from unittest import mock

import numpy as np
from numba.core.types.misc import Omitted

from planarlab.graphs.runtime.compiling.assistants import Task
from planarlab.graphs.runtime.compiling.claims import claim
from planarlab.graphs.runtime.compiling.compiler import Kernel, Signature

Call = tuple[Kernel, Signature]


def rehearse(task: Task) -> list[Call]:
    """Run a task uncompiled, and list the calls from Python to kernels in their order."""
    calls: dict[Call, None] = {}
    # What goes wrong for want of machine integers merely cuts the list short.
    with (
        _uncompiled(calls),
        warnings.catch_warnings(action="ignore"),
        contextlib.suppress(Exception),
    ):
        task()
    return list(calls)


def compile_unclaimed(calls: list[Call]) -> None:
    """Compile from the last kernel to the first, leaving out those that others are at."""
    for kernel, signature in reversed(calls):
        with claim(kernel, seconds=0) as is_free:
            if is_free:
                kernel.compile_quietly(signature)


@contextlib.contextmanager
def _uncompiled(calls: dict[Call, None]) -> Iterator[None]:
    thread = threading.local()

    def call(kernel: Kernel, *arguments: Any, **named: Any) -> Any:
        if getattr(thread, "is_in_kernel", False):
            return kernel.py_func(*arguments, **named)
        calls[kernel, _signature_of(kernel, arguments, named)] = None
        thread.is_in_kernel = True
        try:
            return _as_numba_returns(kernel.py_func(*arguments, **named))
        finally:
            thread.is_in_kernel = False

    with mock.patch.object(Kernel, "__call__", call):
        yield


def _signature_of(kernel: Kernel, arguments: tuple[Any, ...], named: dict[str, Any]) -> Signature:
    declared = inspect.signature(kernel.py_func)
    given = declared.bind(*arguments, **named).arguments
    return tuple(
        kernel.typeof_pyval(given[name]) if name in given else Omitted(parameter.default)
        for name, parameter in declared.parameters.items()
    )


def _as_numba_returns(result: Any) -> Any:
    """Compiled code hands back Python's numbers, which decide the types of later calls."""
    if isinstance(result, tuple):
        members = map(_as_numba_returns, result)
        return type(result)(*members) if hasattr(result, "_fields") else tuple(members)
    return result.item() if isinstance(result, np.generic) else result


def serve() -> None:
    """Take tasks until standard input closes."""
    gc.set_threshold(200_000)
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding="utf-8")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # What a task prints is no answer.
    tasks = os.fdopen(sys.stdin.fileno(), "rb")
    Kernel(lambda: None)()  # Numba sets itself up while the first task is on its way.
    while tasks.peek(1):
        task, rehearsed = pickle.load(tasks)
        fault = ""
        try:
            if rehearsed:
                compile_unclaimed(rehearse(task))
            else:
                task()
        except Exception as error:
            fault = " ".join(f"{type(error).__name__}: {error}".split())
        print(fault, file=answers, flush=True)


if __name__ == "__main__":
    serve()
