"""Exact, fast motif-based graph clustering.

The names in `__all__` are the public interface; submodules are not. They load on first use, so
that importing the package costs nothing. `__init__.pyi` shows them to editors and type checkers.
"""

from importlib import import_module
from typing import Any

from motifcut.method.registry import METHODS as _METHODS
from motifcut.runtime.version import __version__

_HOMES = {
    "runtime.errors": ("MotifcutError", "InputError", "LimitError"),
    "graph.core": ("Graph",),
    "results.result": ("Cluster", "Count", "Info", "Result", "read_result"),
    "api.graphs": ("info", "read_graph", "write_graph"),
    "api.generating": ("Generated", "generate"),
    "api.counting": ("count",),
    "api.instances": ("instances",),
    "api.census": ("census",),
    "results.census": ("Census",),
    "api.clustering": ("run", "score"),
    "api.seeds": ("seeds",),
    "api.community_profile": ("profile",),
    "results.seeding": ("Profile", "Seeds"),
    "api.suggest": ("suggest",),
    "results.suggestion": ("Suggestion",),
    "api.listing": ("methods", "motifs"),
    "api.provenance": ("provenance",),
    "results.chain": ("Chain",),
    "api.workflow": ("workflow", "workflow_folder"),
}
_HOME_OF = {name: home for home, names in _HOMES.items() for name in names}
_METHOD_OF = {method.python_name: method for method in _METHODS.values()}

__all__ = ["__version__", *_HOME_OF, *_METHOD_OF]  # noqa: RUF100


def __getattr__(name: str) -> Any:
    if name in _HOME_OF:
        value = getattr(import_module(f"motifcut.{_HOME_OF[name]}"), name)
    elif name in _METHOD_OF:
        value = import_module("motifcut.api.method_functions").method_function(_METHOD_OF[name])
    else:
        raise AttributeError(f"module 'motifcut' has no attribute {name!r}")
    globals()[name] = value
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
