"""Choose the column, or the node attribute, that holds the classes of a truth."""

import re
from collections.abc import Sequence

from motifcut.io.tables.column_kinds import Column
from motifcut.io.tables.table import plain_name
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import require

_CLASS_NAME = re.compile(
    r"(community|cluster|(modularity)?class|club|group|part|partition|department|gt)(id)?"
)
#: These name a class in some files, and in others the node or a measure of it.
_VAGUE_NAME = re.compile(r"(value|label)(id)?")
_FEWEST_ROWS = 5


def _groups(column: Column) -> bool:
    """Whether it puts nodes together, where a name or a measure sets nearly each apart."""
    is_measure = column.kind in ("date", "amount")
    return not is_measure and 1 < len(column.counts) <= 0.75 * column.filled


def _merit(column: Column) -> tuple[bool, ...]:
    name, groups = plain_name(column.name), _groups(column)
    return (
        bool(_CLASS_NAME.fullmatch(name)),
        groups,
        groups and bool(_VAGUE_NAME.fullmatch(name)),
        not column.is_named_as_quantity,
        2 * len(column.counts) <= column.filled,
        not column.integers,
    )


def class_column(
    columns: Sequence[Column], name: str, hint: str, *, preferred: Column | None = None
) -> Column:
    """The column that is named like a class, or else groups the nodes; of equals, the first.

    `columns` are those besides the nodes' own. `hint` ends a message, and says how to choose.
    """
    best = preferred or max([column for column in columns if column.filled] or columns, key=_merit)
    is_apart = len(best.counts) == best.filled >= _FEWEST_ROWS
    require(
        _CLASS_NAME.fullmatch(plain_name(best.name))
        or not (is_apart and (best.name or len(columns) > 1)),
        f"{name}: nothing in it groups the nodes, since each has its own {_title(best)}{hint}",
    )
    if len(columns) > 1:
        others = [_title(column) for column in columns if column is not best and _groups(column)]
        is_sure = not others and _groups(best)
        also = f", not {' or '.join(others[:4])}" if others else ""
        notify(f"{name}: the classes were read from {_title(best)}{also}{hint}", routine=is_sure)
    return best


def _title(column: Column) -> str:
    return repr(column.name[:60]) if column.name else f"column {column.place + 1}"
