"""Ctrl-C during a kernel.

Python hears a signal only when it next runs Python code. If a kernel returns arrays, that code is
Numba's own, which builds the result and expects no exception: a KeyboardInterrupt there turns into
a SystemError, or crashes the process. So the interrupt is put off until that code has returned.
"""

import _thread
import contextlib
import signal
import threading
from collections.abc import Iterable, Iterator
from types import FrameType
from typing import TypeVar

_Item = TypeVar("_Item")

_SECONDS_LATER = 0.002


@contextlib.contextmanager
def interruptible() -> Iterator[None]:
    """Make Ctrl-C a plain KeyboardInterrupt in a block or function. Another's handler is kept."""
    on_main_thread = threading.current_thread() is threading.main_thread()
    if not on_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, _interrupt_when_safe)
    try:
        yield
    finally:
        if signal.getsignal(signal.SIGINT) is _interrupt_when_safe:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def interruptibly(items: Iterable[_Item]) -> Iterator[_Item]:
    """Do the same while each item is made, and leave the handler alone in between."""
    iterator = iter(items)
    while True:
        with interruptible():
            try:
                item = next(iterator)
            except StopIteration:
                return
        yield item


def _interrupt_when_safe(_: int, frame: FrameType | None) -> None:
    while frame:
        builds_a_tuple = str(frame.f_globals.get("__name__")).startswith("namedtuple_")
        if builds_a_tuple or frame.f_code.co_name == "_numba_unpickle":
            threading.Timer(_SECONDS_LATER, _thread.interrupt_main).start()
            return
        frame = frame.f_back
    raise KeyboardInterrupt
