"""Users' node ids. Nodes are numbered in id order, so "smallest id" means "smallest number"."""

import re
from collections.abc import Hashable, Sequence
from itertools import takewhile
from numbers import Integral
from typing import Any

import numpy as np

from motifcut.runtime.arrays import Array

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,99}")
_INT64 = range(-(2**63), 2**63)


def as_integer(value: Any) -> int | None:
    """The integer that an id is, or spells in the usual way. `007` and `+7` stay text."""
    if isinstance(value, str):
        return int(value) if _INTEGER.fullmatch(value) else None
    return int(value) if isinstance(value, Integral) and not isinstance(value, bool) else None


def from_json(value: Any) -> Any:
    """JSON writes an id that is a tuple, such as a grid's (0, 1), as a list."""
    return tuple(map(from_json, value)) if isinstance(value, list) else value


def _sort_key(value: Any) -> tuple[int, Any, str]:
    integer = as_integer(value)
    if integer is not None:
        return 0, integer, type(value).__name__
    return 1, str(value), type(value).__name__


def sort_ids(ids: Sequence[Hashable], *, from_text: bool) -> tuple[Array, Array]:
    """The distinct ids in order, and the number that each given id gets.

    Integers come first, by value; the rest follow as text. Ids read from text become
    integers if every one of them is.
    """
    spelt = (
        as_integer(node_id) if from_text or not isinstance(node_id, str) else None
        for node_id in ids
    )
    integers = list(takewhile(lambda integer: integer is not None and integer in _INT64, spelt))
    if len(integers) == len(ids):
        distinct, numbers = np.unique(np.array(integers, np.int64), return_inverse=True)
        return distinct, numbers.astype(np.int32)
    unique: Any = dict.fromkeys(ids)
    words = all(isinstance(node_id, str) and not _INTEGER.fullmatch(node_id) for node_id in unique)
    ordered = sorted(unique) if words else sorted(unique, key=_sort_key)  # the same, but quicker
    number_of = {node_id: number for number, node_id in enumerate(ordered)}
    return (
        np.fromiter(ordered, object, len(ordered)),
        np.fromiter(map(number_of.__getitem__, ids), np.int32, len(ids)),
    )
