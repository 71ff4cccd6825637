"""Attributes that are built on first use."""

import threading
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from motifcut.runtime.budget import stage

Value = TypeVar("Value")


class _Lazy(Generic[Value]):
    def __init__(self, build: Callable[[Any], Value], stage_name: str) -> None:
        self._build, self._stage, self.__doc__ = build, stage_name, build.__doc__

    def __get__(self, owner: Any, _: Any = None) -> Value:
        values, name = vars(owner), self._build.__name__
        with values.setdefault(f"lock of {name}", threading.RLock()), stage(self._stage):
            if name not in values:
                values[name] = self._build(owner)
        return values[name]


def built_once(stage_name: str) -> Callable[[Callable[[Any], Value]], _Lazy[Value]]:
    """Like `cached_property`, but threads share one build, and its time goes to a stage."""
    return lambda build: _Lazy(build, stage_name)


def is_built(owner: object, name: str) -> bool:
    return name in vars(owner)
