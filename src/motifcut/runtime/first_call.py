"""A kernel that is not loaded yet is taken from the cache, interpreted, or compiled."""

import os
import time
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from motifcut.runtime.meter import loading

#: Inputs are read-only. One of more bytes than this is work for compiled code.
_LARGEST_INPUT = 2**16
#: How long one kernel may be interpreted, which is about what compiling it takes; and all kernels.
_SECONDS_A_KERNEL, _SECONDS_IN_ALL = 2.0, 8.0
_LEFT = [0.0 if os.environ.get("MOTIFCUT_COMPILE") == "always" else _SECONDS_IN_ALL]


def always_compile() -> None:
    """For a process whose kernels are timed."""
    _LEFT[0] = 0.0


def _arrays(value: Any) -> Iterator[Any]:
    if isinstance(value, np.ndarray):
        yield value
    elif isinstance(value, tuple):
        for one in value:
            yield from _arrays(one)


class Specialisation(NamedTuple):
    """A kernel with the types of its arguments."""

    dispatcher: Any
    signature: tuple[Any, ...]

    def is_cached(self) -> bool:
        holds = getattr(self.dispatcher._cache, "holds", None)
        return bool(holds and holds(self.signature, self.dispatcher.targetctx))

    def compile(self) -> None:
        self.dispatcher.compile(self.signature)


#: What this process has interpreted, in order.
INTERPRETED: list[Specialisation] = []


class FirstCall:
    """Takes the place of a dispatcher's `_compile_for_args`, which returns the code to call."""

    def __init__(self, dispatcher: Any) -> None:
        self._dispatcher, self._compile = dispatcher, dispatcher._compile_for_args
        self._left, self._is_uncached = _SECONDS_A_KERNEL, False

    def __call__(self, *arguments: Any) -> Callable[..., Any]:
        with loading():  # a first call also types its arguments and loads tables
            if self._is_small(arguments) and not self._is_cached(arguments):
                return self._interpret
            return self._compile(*arguments)

    def _is_small(self, arguments: tuple[Any, ...]) -> bool:
        inputs = (array for array in _arrays(arguments) if not array.flags.writeable)
        if any(array.nbytes > _LARGEST_INPUT for array in inputs):
            always_compile()
        return min(self._left, _LEFT[0]) > 0

    def _is_cached(self, arguments: tuple[Any, ...]) -> bool:
        if not self._is_uncached:
            types = tuple(map(self._dispatcher.typeof_pyval, arguments))
            if (wanted := Specialisation(self._dispatcher, types)).is_cached():
                return True
            self._is_uncached = True
            INTERPRETED.append(wanted)
        return False

    def _interpret(self, *arguments: Any) -> Any:
        with loading():
            from motifcut.runtime.interpreter import GaveUp, interpret

            start = time.perf_counter()
            try:
                return interpret(self._dispatcher.py_func, arguments, self._left)
            except GaveUp:
                self._left = 0.0
            finally:
                spent = time.perf_counter() - start
                self._left, _LEFT[0] = self._left - spent, _LEFT[0] - spent
        return self._dispatcher(*arguments)
