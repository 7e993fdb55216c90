"""Tell which kernels a piece of code calls, whatever the process has loaded before.

Numba asks Python to compile when its table of a kernel's signatures has no match. Emptying the
tables makes it ask again, and it then finds the machine code that it already has.
"""

import contextlib
import gc
import threading
from unittest import mock

from numba.core.dispatcher import Dispatcher

from planarlab.graphs.runtime.compiling.compiler import Kernel


class KernelLog:
    """The name and argument types of each kernel that Python has called since `restart`."""

    def __init__(self):
        self.dispatchers = {each for each in gc.get_objects() if type(each) is Kernel}
        self.entered = set()
        self.guard = threading.Lock()

    def restart(self):
        for dispatcher in self.dispatchers:
            dispatcher._clear()
        self.entered = set()

    @property
    def called(self):
        return {
            (f"{dispatcher.py_func.__module__}.{dispatcher.py_func.__name__}", types)
            for dispatcher, types in self.entered
        }

    def enter(self, dispatcher, types):
        """Put a signature back in its table, so that further calls run at full speed."""
        with self.guard:
            if (dispatcher, types) not in self.entered:
                self.entered.add((dispatcher, types))
                codes = [each._code for each in types]
                dispatcher._insert(codes, dispatcher.overloads[types].entry_point, False)


@contextlib.contextmanager
def kernel_log():
    """Keep a log within the block, and leave every table complete afterwards."""
    log = KernelLog()
    compile_for_args = Dispatcher._compile_for_args

    def record(dispatcher, *arguments):
        entry_point = compile_for_args(dispatcher, *arguments)
        for types, compiled in list(dispatcher.overloads.items()):
            if compiled.entry_point is entry_point:
                log.enter(dispatcher, types)
        return entry_point

    def hold_back(dispatcher, compiled):
        # A kernel that is compiled for another one would not be loaded from the cache with it.
        log.dispatchers.add(dispatcher)
        dispatcher.overloads[tuple(compiled.signature.args)] = compiled

    try:
        with mock.patch.multiple(Dispatcher, _compile_for_args=record, add_overload=hold_back):
            log.restart()
            yield log
    finally:
        for dispatcher in log.dispatchers:
            for types in dispatcher.overloads:
                log.enter(dispatcher, types)
