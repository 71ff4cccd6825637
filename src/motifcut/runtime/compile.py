"""The decorators for kernels, and the accounting of their compile time."""

from collections.abc import Callable
from typing import Any, TypeVar

import numba
from numba.core import event

from motifcut.runtime.budget import LOG
from motifcut.runtime.kernel_cache import KernelCache, cache_root
from motifcut.runtime.meter import OVERHEAD, loading

Function = TypeVar("Function", bound=Callable[..., Any])


def _compiled(function: Function, **options: Any) -> Function:
    dispatcher = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, **options)(
        function
    )
    if function.__module__.startswith("motifcut.") and cache_root():
        dispatcher._cache = KernelCache(function)
    # A first call also types its arguments and loads tables.
    dispatcher._compile_for_args = loading()(dispatcher._compile_for_args)
    return dispatcher


def kernel(function: Function) -> Function:
    """Compile on first use, cache, and run without the GIL."""
    return _compiled(function)


def leaf(function: Function) -> Function:
    """A step of hot loops that is too large to inline. It may not allocate either."""
    return _compiled(function, _nrt=False)


def inline(function: Function) -> Function:
    """A helper of hot loops. It may not allocate, so its arrays need no reference counting."""
    return _compiled(function, forceinline=True, _nrt=False)


class _FirstCompile(event.Listener):
    announced = False

    def on_start(self, started: Any) -> None:
        ours = started.data["dispatcher"].py_func.__module__.startswith("motifcut.")
        if ours and not self.announced:
            self.announced = OVERHEAD.has_compiled = True
            LOG.info("compiling kernels; later runs start at once", extra={"urgent": True})

    def on_end(self, _: Any) -> None:
        pass


event.register("numba:compile", _FirstCompile())
