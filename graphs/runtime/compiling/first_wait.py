"""What happens when a kernel is not in the cache: the user is told, and other cores may help."""

import contextlib
import gc
from collections.abc import Iterator
from typing import Any

from numba.core import event

from planarlab.graphs.runtime.compiling import assistants, notice
from planarlab.graphs.runtime.compiling.claims import claim
from planarlab.graphs.runtime.compiling.compiler import Kernel

_LONGEST_WAIT_SECONDS = 120.0
"""For a process that compiles the same kernel. It may have been suspended."""


@contextlib.contextmanager
def compiling(kernel: Kernel) -> Iterator[None]:
    """Surround the compilation of a kernel."""
    notice.announce()
    if kernel.stats.cache_path:
        assistants.call_in()
    with (
        notice.progress_line(kernel.py_func) as show,
        event.install_listener("numba:compile", _OnEachStep(show)),
        claim(kernel, _LONGEST_WAIT_SECONDS),
        _rare_collections(),
    ):
        yield


class _OnEachStep(event.Listener):  # type: ignore[misc]
    def __init__(self, show: notice.Show) -> None:
        self.show = show

    def on_start(self, _: Any) -> None:
        self.show()

    def on_end(self, _: Any) -> None:
        self.show()


@contextlib.contextmanager
def _rare_collections() -> Iterator[None]:
    """The compiler makes millions of objects, and Python would look for garbage after each 700."""
    youngest, *older = gc.get_threshold()
    gc.set_threshold(max(youngest, 200_000) if youngest else 0, *older)
    try:
        yield
    finally:
        gc.set_threshold(youngest, *older)
