"""Hints that keep kernels near linear time once a graph outgrows the processor's caches.

None of them changes a result, and in plain Python they do nothing. Numba compares the signature
of an overload with that of its body, annotations included, so those carry none.
"""

# mypy: disable-error-code="no-untyped-def, no-untyped-call, call-overload"

import mmap
import sys
from typing import Any

import numpy as np
from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic, overload
from numpy.typing import NDArray

from planarlab.graphs.arrays import INDEX, Indices
from planarlab.graphs.jit import kernel

_LARGE_BYTES = 2**21
_PAGE_BYTES = mmap.PAGESIZE
_MADV_HUGEPAGE = 14
_madvise = types.ExternalFunction("madvise", types.intc(types.intp, types.intp, types.intc))


def prefetch(array: NDArray[Any], index: int) -> None:
    """Start loading ``array[index]``, which may lie outside the array, without waiting for it."""


@kernel
def new_indices(size: int) -> Indices:
    """Allocate an index array on huge pages, as NumPy does for large arrays and Numba does not."""
    array = np.empty(size, INDEX)
    _use_huge_pages(array)
    return array


@kernel
def filled_indices(size: int, value: int) -> Indices:
    """Allocate like :func:`new_indices`, with ``value`` in every entry."""
    array = new_indices(size)
    array.fill(value)
    return array


def _use_huge_pages(array: Indices) -> None:
    pass


@overload(_use_huge_pages)
def _compile_use_huge_pages(array):
    def advise(array):
        if array.nbytes >= _LARGE_BYTES:
            _madvise(np.intp(array.ctypes.data) & -_PAGE_BYTES, array.nbytes, _MADV_HUGEPAGE)

    return advise if sys.platform == "linux" else lambda array: None


@overload(prefetch, jit_options={"forceinline": True, "_nrt": False})
def _compile_prefetch(array, index):
    return lambda array, index: _llvm_prefetch(array, np.intp(index))


@intrinsic
def _llvm_prefetch(_, array, index):
    def generate(context, builder, signature, arguments):
        data = context.make_array(array)(context, builder, arguments[0]).data
        address = builder.bitcast(builder.gep(data, [arguments[1]]), cgutils.voidptr_t)
        flag = ir.IntType(32)
        shape = ir.FunctionType(ir.VoidType(), [cgutils.voidptr_t, flag, flag, flag])
        function = builder.module.declare_intrinsic("llvm.prefetch", [cgutils.voidptr_t], shape)
        read, keep_close, as_data = flag(0), flag(3), flag(1)
        builder.call(function, [address, read, keep_close, as_data])
        return context.get_dummy_value()

    return types.void(array, index), generate
