"""The attributes of a graph's nodes: for each name, an array with a value for each node."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from motifcut.runtime.arrays import Array, frozen

#: In a two-mode graph, the attribute that says which kind of node each one is.
SIDE = "side"


def as_column(values: Iterable[Any]) -> Array:
    """Booleans, integers or floats if all values are of that one type, and else objects.

    A value that is missing is None.
    """
    if isinstance(values, np.ndarray):
        if values.dtype.kind in "biu" or (values.dtype.kind == "f" and not np.isnan(values).any()):
            return frozen(values)
        values = values.tolist()
    cells = list(values)
    kinds = set(map(type, cells))
    if not kinds <= {str, int, bool, type(None)}:
        cells = list(map(_plain, cells))
        kinds = set(map(type, cells))
    if kinds in ({bool}, {float}) or (kinds == {int} and max(map(abs, cells)) < 2**63):
        return frozen(cells)
    return frozen(np.fromiter(cells, object, len(cells)))


def _plain(value: Any) -> Any:
    value = value.item() if isinstance(value, np.number | np.bool_ | np.str_) else value
    return None if isinstance(value, float) and math.isnan(value) else value


class Attributes(Mapping[str, Array]):
    """Read-only. A column may be given as a function, which is called when it is first needed.

    So a store opens at once, and a subgraph pays nothing for attributes that nobody reads.
    """

    def __init__(self, columns: Mapping[str, Iterable[Any] | Callable[[], Array]]) -> None:
        self._columns = {
            name: values if callable(values) else as_column(values)
            for name, values in columns.items()
        }

    def __getitem__(self, name: str) -> Array:
        column = self._columns[name]
        if callable(column):
            column = self._columns[name] = frozen(column())
        return column

    def __contains__(self, name: object) -> bool:
        return name in self._columns

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)

    def __reduce__(self) -> tuple[Any, ...]:
        return Attributes, (dict(self),)

    def __repr__(self) -> str:
        return repr(dict(self))


def of_nodes(attributes: Mapping[str, Array], nodes: Array) -> Attributes:
    def column(name: str) -> Array:
        return attributes[name][nodes]

    return Attributes({name: partial(column, name) for name in attributes})
