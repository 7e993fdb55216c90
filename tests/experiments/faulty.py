"""Algorithms that misbehave. A worker finds them if the project is on its PYTHONPATH."""

import dataclasses
import faulthandler
import logging
import os
import signal
import sys
import time
from pathlib import Path

import numba
import numpy as np
from numba.core.compiler_lock import global_compiler_lock

from planarlab.algorithms import registry
from planarlab.algorithms.problems.definition import Answer
from planarlab.algorithms.resources import MEMORY, THREADS
from planarlab.graphs.errors import RefusedError
from planarlab.graphs.parameters import Parameter
from planarlab.graphs.runtime.phases import untimed


@numba.njit  # It keeps the GIL, so no thread of the worker can come to the rescue.
def _spin(step):
    state = 1
    while state != 0:
        state = (state * 3 * step) % 1_000_003
    return state


def _misbehave(graph, fault="none", **resources):
    solution, claims = [0], {}
    if fault == "spin":
        _spin(0)
        if marker := os.environ.get("SPINNING_MARKER"):
            Path(marker).write_text(str(os.getpid()))
        _spin(1)
    elif fault == "hog":
        held = np.ones(300_000_000, np.uint8)
        resources["held"] = int(held[-1])
    elif fault == "compile" and not _compiled:
        with global_compiler_lock:
            time.sleep(1.5)
        _compiled.append(True)
    elif fault == "convert":
        with untimed():
            time.sleep(1.3)
    elif fault == "slow-check":
        solution = np.array(solution, np.int32).view(_SlowToCheck)
    elif fault == "exit":
        sys.exit(3)
    elif fault == "segfault":
        faulthandler.disable()
        os.kill(os.getpid(), signal.SIGSEGV)
    elif fault == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    elif fault == "raise":
        raise ZeroDivisionError("oops")
    elif fault == "refuse":
        raise RefusedError("not for me")
    elif fault == "adjacent":
        solution = graph.edges[0]
    elif fault == "boast":
        claims = {"guarantee": 0.9}
    elif fault == "chatter":
        print("noise on standard output", flush=True)
        logging.getLogger("planarlab").warning("a word from the worker")
    details = {"pid": os.getpid(), **resources}
    return Answer(np.asanyarray(solution, np.int32), details=details, **claims)


_compiled = []


class _SlowToCheck(np.ndarray):
    def __lt__(self, other):
        time.sleep(1.3)
        return np.asarray(self) < other


@dataclasses.dataclass(frozen=True)
class _Faulty(registry.Algorithm):
    def load(self):
        return _misbehave


_PARAMETERS = (Parameter("fault", "text", "what to do wrong"), THREADS, MEMORY)
ALGORITHMS = (*registry.ALGORITHMS, _Faulty("faulty", "independent-set", "", "", "", _PARAMETERS))
