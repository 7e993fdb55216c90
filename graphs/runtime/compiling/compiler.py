"""Numba's compiler, spared the work that planarlab's kernels do not need.

Numba optimises every function, makes its machine code and wraps it for Python and for C. It then
copies the function into each caller, where all that is done again. Here only a *kernel*, which
Python calls, gets the whole treatment. A *step*, which compiled code calls, stops at LLVM's
intermediate form, and is optimised once, as a part of its kernel.
"""

# Numba has no annotations.
# mypy: disable-error-code="misc"

import functools
from collections.abc import Callable, Mapping
from typing import Any

import numba
from numba.core import codegen, compiler
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import CPUDispatcher
from numba.core.types.misc import unliteral

NEWEST_KNOWN = (0, 68)
"""The shortcuts reach into Numba. A later release of it than this compiles in its own way."""

_TAKES_SHORTCUTS = numba.version_info.short <= NEWEST_KNOWN
_DEFAULT_FLAGS = compiler.Flags().values() if _TAKES_SHORTCUTS else {}

Signature = tuple[Any, ...]
"""The Numba types of a call's arguments."""


class Step(CPUDispatcher):
    """A function for compiled code to call. Called from Python, it runs uncompiled."""

    def __init__(self, function: Callable[..., Any], *, is_inner: bool) -> None:
        options = {
            "nopython": True,
            "no_cpython_wrapper": True,
            "no_cfunc_wrapper": True,
            "forceinline": is_inner,
            "_nrt": not is_inner,  # Reference counting, without which nothing can be allocated.
        }
        pipeline = _StepPipeline if _TAKES_SHORTCUTS else compiler.Compiler
        super().__init__(function, targetoptions=options, pipeline_class=pipeline)

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return self.py_func(*arguments, **named)

    def get_call_template(self, arguments: Signature, named: Mapping[str, Any]) -> Any:
        """Treat a constant as any other number. Numba would compile anew for each, such as 0."""
        arguments = tuple(unliteral(argument) for argument in arguments)
        named = {name: unliteral(argument) for name, argument in named.items()}
        return super().get_call_template(arguments, named)

    def add_overload(self, compiled: Any) -> None:
        """Keep the result for compiled callers, without an entry for Python."""
        self.overloads[tuple(compiled.signature.args)] = compiled


class Kernel(CPUDispatcher):
    """A function for Python to call. Called from compiled code, it is a step."""

    def __init__(self, function: Callable[..., Any]) -> None:
        options = {"nopython": True, "nogil": True, "no_cfunc_wrapper": True}
        pipeline = _KernelPipeline if _TAKES_SHORTCUTS else compiler.Compiler
        super().__init__(function, targetoptions=options, pipeline_class=pipeline)

    @functools.cached_property
    def step(self) -> Step:
        """What compiled code calls in its place."""
        return Step(self.py_func, is_inner=False)

    def get_call_template(self, arguments: Signature, named: Mapping[str, Any]) -> Any:
        """Type a call from compiled code."""
        return self.step.get_call_template(arguments, named)

    def get_overload(self, signature: Any) -> Any:
        """Find the target of such a call."""
        return self.step.get_overload(signature)

    def compile(self, signature: Signature) -> Any:
        """Load the machine code for a call from Python, or else make it and say so."""
        with global_compiler_lock:
            if not self.load(signature):
                # Imported late, so that it is no part of any kernel's key in the cache.
                from planarlab.graphs.runtime.compiling.first_wait import compiling

                with compiling(self):
                    self.compile_quietly(signature)
            return self.overloads[signature].entry_point

    def compile_quietly(self, signature: Signature) -> None:
        """Compile and cache the machine code, unless another process has just done so."""
        super().compile(signature)

    def load(self, signature: Signature) -> bool:
        """Take the machine code from the cache if it is there, and tell whether it is at hand."""
        if signature not in self.overloads:
            cached = self._cache.load_overload(signature, self.targetctx)
            if cached is not None:
                self.add_overload(cached)
        return signature in self.overloads


class _KernelLibrary(codegen.JITCodeLibrary):
    def _optimize_functions(self, module: Any) -> None:
        """Numba sets up all of LLVM's passes even for a function that is merely declared."""
        super()._optimize_functions(_Definitions(module))


class _Definitions:
    """An LLVM module that lists only the functions which it defines."""

    def __init__(self, module: Any) -> None:
        vars(self)["module"] = module
        vars(self)["functions"] = [each for each in module.functions if not each.is_declaration]

    def __getattr__(self, name: str) -> Any:
        return getattr(self.module, name)

    def __setattr__(self, name: str, value: Any) -> None:
        setattr(self.module, name, value)


class _StepLibrary(_KernelLibrary):
    def _optimize_final_module(self) -> None:
        """Leave it to the kernel."""

    def _finalize_final_module(self) -> None:
        """Make no machine code."""
        self._finalized = True


class _Flags(compiler.Flags):
    """Flags that are quick to compare, which Numba does for every operation that it types."""

    def values(self) -> dict[str, Any]:
        return {**_DEFAULT_FLAGS, **self._values}


class _KernelPipeline(compiler.Compiler):
    library_class = _KernelLibrary
    flags_of_lowering: tuple[tuple[str, bool], ...] = (
        ("no_cpython_wrapper", False),
        ("release_gil", True),
    )

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        library = self.library_class(self.state.targetctx.codegen(), function.__qualname__)
        library.enable_object_caching()
        self.state.library = library
        # Numba compiles its own functions, such as np.zeros, anew for each set of flags. So
        # kernels and steps begin with the same, and part only once Numba has noted them.
        self.state.flags = _Flags(self.state.flags)
        self.state.flags.no_cpython_wrapper = True
        self.state.flags.release_gil = False
        return super().compile_extra(function)

    def define_pipelines(self) -> Any:
        for name, value in self.flags_of_lowering:
            setattr(self.state.flags, name, value)
        return super().define_pipelines()


class _StepPipeline(_KernelPipeline):
    library_class = _StepLibrary
    flags_of_lowering = (("no_compile", True),)

    def compile_extra(self, function: Callable[..., Any]) -> Any:
        compiled = super().compile_extra(function)
        # Callers look a function up by its entry for Python. A step has none, and any key will do.
        key = object()
        compiled.target_context.insert_user_function(key, compiled.fndesc, [compiled.library])
        return compiled._replace(entry_point=key)
