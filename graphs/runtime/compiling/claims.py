"""One process at a time compiles a kernel. The others then find it in the cache.

That also keeps two from storing different argument types of one kernel under one file name.
"""

import contextlib
from collections.abc import Iterator
from pathlib import Path

import filelock

from planarlab.graphs.runtime.compiling.compiler import Kernel


@contextlib.contextmanager
def claim(kernel: Kernel, seconds: float) -> Iterator[bool]:
    """Wait so long for the kernel's lock, and yield False if another process still holds it."""
    with contextlib.ExitStack() as held:
        is_free = True
        if folder := kernel.stats.cache_path:
            path = Path(folder, f"{kernel.py_func.__name__}.lock")
            try:
                held.enter_context(filelock.FileLock(path, timeout=seconds))
            except filelock.Timeout:
                is_free = False
            except (OSError, NotImplementedError):
                pass  # A file system without locks. At worst the work is done twice.
        yield is_free
