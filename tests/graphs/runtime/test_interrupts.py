import signal
import subprocess
import sys

import pytest

from planarlab.algorithms import solve
from planarlab.graphs.runtime.interrupts import interruptible, interruptibly

# The kernel sends the signal itself, so that it is pending when Numba builds the result.
INTERRUPTED_KERNEL = """
import ctypes, signal, time
import numba, numpy as np
from planarlab.algorithms import solve
from planarlab.algorithms.greedy import independent_set as greedy
from planarlab.graphs.adjacency import Adjacency

signal.signal(signal.SIGINT, signal.default_int_handler)
send = getattr(ctypes.CDLL(None), "raise")
send.argtypes, send.restype = [ctypes.c_int], ctypes.c_int

@numba.njit(nogil=True)
def interrupted():
    send(2)
    return {result}

def algorithm(graph):
    interrupted()
    for _ in range(1000):
        time.sleep(0.01)

greedy.independent_set = algorithm
try:
    solve([(0, 1)], "independent-set", "greedy")
except KeyboardInterrupt:
    print("interrupted")
"""


@pytest.mark.parametrize(
    "result", ["Adjacency(np.zeros(1), np.zeros(1))", "np.zeros(1), np.zeros(1)"]
)
def test_ctrl_c_in_a_kernel_is_a_keyboard_interrupt(result):
    program = INTERRUPTED_KERNEL.format(result=result)
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "interrupted\n"), done.stderr


@pytest.mark.parametrize("handler", [signal.default_int_handler, signal.SIG_IGN])
def test_the_callers_handler_is_left_as_it_was(handler):
    before = signal.signal(signal.SIGINT, handler)
    try:
        with interruptible():
            assert (signal.getsignal(signal.SIGINT) is handler) == (handler is signal.SIG_IGN)
        solve([(0, 1)], "independent-set", "greedy")
        assert [signal.getsignal(signal.SIGINT) for _ in interruptibly("ab")] == [handler] * 2
    finally:
        signal.signal(signal.SIGINT, before)
