"""The decorators for kernels, and the accounting of their compile time."""

from collections.abc import Callable
from typing import Any, TypeVar

import numba
from numba.core import event
from numba.core.registry import CPUDispatcher
from numba.core.types.misc import unliteral

from motifcut.runtime.budget import LOG
from motifcut.runtime.errors import require
from motifcut.runtime.first_call import FirstCall
from motifcut.runtime.kernel_cache import KernelCache, cache_root
from motifcut.runtime.meter import OVERHEAD

Function = TypeVar("Function", bound=Callable[..., Any])

# Run as plain Python, kernels would overflow where numba widens a number, and give wrong answers.
require(
    not numba.config.DISABLE_JIT,
    "NUMBA_DISABLE_JIT is set, but motifcut's kernels are right only under numba; unset it",
)

#: Called when this process first has to compile.
WHEN_COMPILING: list[Callable[[], None]] = []


class _Helper(CPUDispatcher):
    def __call__(self, *_: Any) -> None:
        raise TypeError(f"only a kernel can call {self.py_func.__name__}")


def _compiled(function: Function, **options: Any) -> Function:
    dispatcher = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(
        function
    )
    if function.__module__.startswith("motifcut.") and cache_root():
        dispatcher._cache = KernelCache(function)
    dispatcher._compile_for_args = FirstCall(dispatcher)
    # numba would compile a callee once more for each constant that it is given. LLVM still
    # folds constants into what it inlines.
    typed = dispatcher.get_call_template
    dispatcher.get_call_template = lambda given, named: typed(tuple(map(unliteral, given)), named)
    return dispatcher


def kernel(function: Function) -> Function:
    """Compile on first use, cache, and run without the GIL."""
    return _compiled(function)


def leaf(function: Function) -> Function:
    """A step of hot loops that is too large to inline. It may not allocate either."""
    return _compiled(function, _nrt=False)


def inline(function: Function) -> Function:
    """A helper of hot loops. It may not allocate, so its arrays need no reference counting.

    Only kernels call it, which spares compiling a way in from Python.
    """
    helper = _compiled(function, forceinline=True, _nrt=False, no_cpython_wrapper=True)
    helper.__class__ = _Helper
    return helper


class _FirstCompile(event.Listener):
    announced = False

    def on_start(self, started: Any) -> None:
        ours = started.data["dispatcher"].py_func.__module__.startswith("motifcut.")
        if ours and not self.announced:
            self.announced = OVERHEAD.has_compiled = True
            LOG.info("compiling kernels; later runs start at once", extra={"urgent": True})
            for react in WHEN_COMPILING:
                react()

    def on_end(self, _: Any) -> None:
        pass


event.register("numba:compile", _FirstCompile())
