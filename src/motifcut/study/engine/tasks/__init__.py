"""What jobs compute. A task is a function from a graph, its truth and parameters to a record.

Importing one loads numba and the methods, which every plan and every figure would wait for. So
planning code imports a module of tasks only for the type checker, and has `Unloaded` in its place.
Paths and records hold a task's name: `psmc.across` is in that paper's `tasks.py`, `local.queries`
in `local.py` here, and a name without a dot in `basic.py`.
"""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any

from motifcut.runtime.version import PACKAGE
from motifcut.study.engine.records import Record

Task = Callable[..., Record]


def task_name(task: Task) -> str:
    home = task.__module__.removesuffix(".tasks").rpartition(".")[2]
    return f"{home}.{task.__name__}".removeprefix("basic.")


def task_module(name: str) -> str:
    home = name.rpartition(".")[0] or "basic"
    if (PACKAGE / "study/papers" / home).is_dir():
        return f"motifcut.study.papers.{home}.tasks"
    return f"{__name__}.{home}"


def load_task(name: str) -> Task:
    return getattr(import_module(task_module(name)), name.rpartition(".")[2])


@cache
def named_task(name: str) -> Task:
    """The task, which loads its module only if it is called."""

    def task(*arguments: Any, **parameters: Any) -> Record:
        return load_task(name)(*arguments, **parameters)

    task.__module__, task.__name__ = task_module(name), name.rpartition(".")[2]
    return task


class Unloaded:
    """Stands for a module of tasks, such as `local` or `psmc`."""

    def __init__(self, home: str) -> None:
        self._home = home

    def __getattr__(self, function: str) -> Task:
        if function.startswith("_"):
            raise AttributeError(function)
        return named_task(f"{self._home}.{function}".removeprefix("basic."))
