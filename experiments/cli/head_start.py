"""Starting a command's assistants before it has imported Numba itself."""

import contextlib
from collections.abc import Iterator

from planarlab.graphs.runtime.compiling.assistants import Task, assisted, call_in
from planarlab.graphs.runtime.kernel_cache import is_cold


@contextlib.contextmanager
def head_start(*tasks: Task) -> Iterator[None]:
    """Keep one team for a whole command, and call it in at once if the cache is empty."""
    with assisted(*tasks):
        if is_cold():
            call_in()
        yield
