"""Rows from all over a table, to profile its columns. The start of a sorted table would mislead."""

from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from motifcut.io.tables.table import SAMPLE_LINES, split

Part = TypeVar("Part")
Fields = Sequence[str]
_MOST_ROWS, _MOST_CELLS = 3000, 60_000


def sample_size(width: int) -> int:
    """How many rows are enough to tell what the columns hold."""
    return max(SAMPLE_LINES, min(_MOST_ROWS, _MOST_CELLS // width))


def spread_rows(data: bytes, start: int, count: int, delimiter: str, comments: str) -> list[Fields]:
    """The fields of up to `count` rows, evenly spread over the text from `start` on."""
    rows: list[Fields] = []
    end = start
    for step in range(count):
        aim = start + (len(data) - start) * step // count
        first = max(end, data.rfind(b"\n", 0, aim) + 1)
        end = data.find(b"\n", first) + 1 or len(data)
        text = data[first:end].decode().rstrip("\r\n")
        if text.strip() and text.lstrip()[0] not in comments:
            rows.append(split(text, delimiter))
    return list(filter(None, rows))


def spread_over(
    parts: Iterable[Part], take: Callable[[Part, int], list[Fields]], count: int
) -> list[Fields]:
    """At most about `count` rows, evenly from parts whose number is not known beforehand."""
    rows: list[Fields] = []
    from_each = count
    for part in parts:
        rows += take(part, from_each)
        if len(rows) > count:
            rows, from_each = rows[::2], max(from_each // 2, 1)
    return rows
