"""The decorators that compile kernels. ``kernel_cache`` says where the machine code is kept."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.cpython.unsafe.numbers import trailing_zeros

from planarlab.graphs.runtime.compiling.compiler import Kernel, Step
from planarlab.graphs.runtime.kernel_cache import cache_folder

_Function = TypeVar("_Function", bound=Callable[..., Any])

_CACHE_SETTING = threading.Lock()


def kernel(function: _Function, *, specialised_by: str | None = None) -> _Function:
    """Compile ``function`` on first use, releasing the GIL and caching the machine code.

    ``specialised_by`` names a further module whose code ends up inside the kernel.
    """
    if numba.config.DISABLE_JIT:
        return function
    compiled = Kernel(function)
    if folder := cache_folder((function.__module__, specialised_by or function.__module__)):
        with _CACHE_SETTING:
            # Numba reads the setting here, so the user's own functions are left alone.
            users_folder = numba.config.CACHE_DIR
            numba.config.CACHE_DIR = str(folder)
            try:
                compiled.enable_caching()
            finally:
                numba.config.CACHE_DIR = users_folder
    return cast(_Function, compiled)


def inner(function: _Function) -> _Function:
    """Compile a step that only kernels call, and that allocates nothing.

    It is inlined into its callers and cached with them, and it skips reference counting,
    which otherwise dominates small functions that take tuples of arrays.
    """
    if numba.config.DISABLE_JIT:
        return function
    return cast(_Function, Step(function, is_inner=True))


def compiled_method(name: str, default: Callable[..., Any] | None = None) -> Callable[..., Any]:
    """Make a function by which a kernel calls a method of a named tuple, chosen at compile time."""

    def call(record, *arguments):  # type: ignore[no-untyped-def]
        method: Any = getattr(type(record), name, default)
        return method(record, *arguments)

    @numba.extending.overload(call, jit_options={"forceinline": True, "_nrt": False})
    def compile_for(record, *arguments):  # type: ignore[no-untyped-def]
        found: Any = getattr(record.instance_class, name, default)
        method = inner(found)
        return lambda record, *arguments: method(record, *arguments)

    return call


def lowest_bit(mask: int) -> int:
    """Return the position of the lowest set bit of a non-zero mask; one instruction in a kernel."""
    return (int(mask) & -int(mask)).bit_length() - 1


@numba.extending.overload(lowest_bit)
def _compiled_lowest_bit(mask):  # type: ignore[no-untyped-def]
    # Numba compares the two signatures, annotations included, so neither has any.
    return lambda mask: trailing_zeros(mask)
