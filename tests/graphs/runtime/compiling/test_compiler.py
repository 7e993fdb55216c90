"""The shortcuts change what is compiled, and no result."""

import subprocess
import sys

import numba
import numpy as np
import pytest

from planarlab.graphs.runtime.compiling.compiler import Kernel, Step


def shifted(values, by):
    for index in range(len(values)):
        values[index] += by


def functions():
    shift = Step(shifted, is_inner=True)

    @Kernel
    def ramp(n):
        if n < 0:
            raise ValueError("a negative size")
        return np.arange(n)

    @Kernel
    def whole(n, by):
        values = ramp(n)
        shift(values, 1)
        shift(values, 20)
        shift(values, by)
        return values

    return shift, ramp, whole


def test_a_kernel_runs_its_steps_and_passes_on_their_errors():
    _, ramp, whole = functions()
    assert whole(3, 300).tolist() == [321, 322, 323]
    with pytest.raises(ValueError, match="a negative size"):
        whole(-1, 0)
    assert ramp.signatures == []
    assert ramp(2).tolist() == [0, 1]


def test_a_step_is_compiled_once_for_all_constants():
    shift, _, whole = functions()
    whole(3, 300)
    assert len(shift.signatures) == 1


def test_python_can_call_a_step_before_and_after_it_is_compiled():
    shift, _, whole = functions()
    values = np.zeros(1, np.int64)
    shift(values, 2)
    whole(1, 1)
    shift(values, 3)
    assert values.tolist() == [5]


def test_a_users_own_numba_function_can_call_a_kernel():
    _, ramp, _ = functions()
    assert numba.njit(lambda: ramp(5).sum())() == 10


def test_a_later_numba_compiles_without_the_shortcuts(tmp_path):
    program = """
import numba
numba.version_info = numba.version_info._replace(short=(99, 0))
from tests.graphs.runtime.compiling.test_compiler import functions
shift, _, whole = functions()
print(whole(2, 300), type(shift.overloads[shift.signatures[0]].library).__name__)
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout == "[321 322] JITCodeLibrary\n", done.stderr
