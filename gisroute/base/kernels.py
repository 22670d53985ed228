"""Compiles hot loops with numba.

The text of this module is part of every kernel's key in `kernel_cache`, so it holds only what shapes machine code.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import codegen, compiler

from gisroute.base.hardware import cores
from gisroute.base.kernel_cache import KernelCache
from gisroute.base.warm_up import WARM_UP, announcing_compilation

__all__ = ["announcing_compilation", "cores", "inner_kernel", "kernel"]

Function = TypeVar("Function", bound=Callable[..., Any])
DECLARED: list[Any] = []  # the kernels of gisroute, inner ones too, in the modules that have been imported


def kernel(function: Function) -> Function:
    """Compile on first call. Kernels release the interpreter lock, so threads run them on all cores."""
    dispatcher = _declared(function)
    if dispatcher in DECLARED:
        cache = dispatcher._cache = KernelCache(function)
        compile_here = dispatcher.compile

        def compile_or_wait(signature: Any) -> Any:
            WARM_UP.wait_for(function.__module__, lambda: cache.holds(signature))
            return compile_here(signature)

        dispatcher.compile = compile_or_wait
    return cast(Function, dispatcher)


def inner_kernel(function: Function) -> Function:
    """Make a kernel that only other kernels call: it compiles faster, as it gets no machine code of its own.

    It runs without reference counting, which is what makes passing tuples of arrays cheap. So it may
    read, write and slice the arrays that it is given, but it may not make or return one.
    """

    def refuse(*arguments: Any) -> None:
        raise TypeError(f"only a kernel can call {function.__name__}")

    dispatcher = _declared(function, pipeline_class=_InnerCompiler, no_cpython_wrapper=True, _nrt=False)
    dispatcher._insert, dispatcher._compile_for_args = lambda *entry: None, refuse
    return cast(Function, dispatcher)


def _declared(function: Callable[..., Any], **options: Any) -> Any:
    dispatcher = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(function)
    if function.__module__.startswith("gisroute.") and not numba.config.DISABLE_JIT:
        DECLARED.append(dispatcher)
    return dispatcher


class _InnerCode(codegen.JITCodeLibrary):
    """Stays as LLVM's source for callers to link.

    numba would optimise and assemble each function together with all that it calls, and so do the innermost ones again
    for every level above them.
    """

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not function.is_declaration:  # setting the passes up takes longer than running them
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalize_dynamic_globals()
        self._finalized = True


class _InnerCompiler(compiler.Compiler):
    """Compiles a function as far as `_InnerCode`."""

    def compile_extra(self, function: Any) -> Any:
        self.state.library = _InnerCode(self.state.targetctx.codegen(), function.__qualname__)
        self.state.flags.no_compile = True
        result = super().compile_extra(function)
        entry = object()  # numba tells compiled functions apart by their entry from Python, which this has not
        result.target_context.insert_user_function(entry, result.fndesc, [result.library])
        return result._replace(entry_point=entry)
