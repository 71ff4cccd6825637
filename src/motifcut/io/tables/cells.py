"""Cells that cannot be taken for ids: missing ones, and numbers that were rounded."""

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from motifcut.io.tables.table import is_number
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

#: What programs write for a missing value. Most of these can also be a name.
MISSING_WORDS = frozenset(["", "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "\\n", "-", "?"])
_MARKS = frozenset(
    f"{quote}{spelling}{quote}"
    for word in (*MISSING_WORDS, "NaN")
    for spelling in (word, word.upper(), word.title())
    for quote in ("", '"')
)
_NEVER_NAMES = ("", '""', "\\N", "#N/A", "<NA>")
_SCIENTIFIC = re.compile(r"-?(\d(?:[.,]\d{1,30})?)[eE]\+(\d\d)")
_LONG_FLOAT = re.compile(r"-?(\d{16,30})[.,]0+")
#: A 64-bit float holds every integer below this, and a spreadsheet keeps so many digits.
EXACT_FLOATS, _SPREADSHEET_DIGITS = 2**53, 15


def missing_cells(cells: Sequence[str]) -> list[int]:
    """The places of the cells that mean "missing", among a table's distinct ids with their quotes.

    `NA` is one among numbers, and where it alone lacks quotes, as R writes it. Else it is a name.
    """
    if _MARKS.isdisjoint(cells):
        return []
    marks = [place for place, cell in enumerate(cells) if cell in _MARKS]
    others = set(cells) - {cells[place] for place in marks}
    if others and all(map(is_number, others)):
        return marks
    quoted = bool(others) and all(cell[0] == '"' or is_number(cell) for cell in others)
    return [
        place
        for place in marks
        if cells[place] in _NEVER_NAMES or (quoted and cells[place][0] != '"')
    ]


def note_missing(rows: int, kept: int, name: str) -> None:
    require(kept or not rows, f"{name}: no row has both ends; name other columns with --columns")
    if rows:
        which = "1 row lacks an end and was" if rows == 1 else f"{rows:,} rows lack an end and were"
        notify(f"{name}: {which} dropped")


def complete_rows(pairs: Array, missing: Sequence[int]) -> Array:
    """Whether each row has no id at one of these places."""
    if not missing:
        return np.ones(len(pairs), bool)
    return np.asarray(~np.isin(pairs, missing).any(axis=1))


def drop_missing(
    ids: list[Any], pairs: Array, missing: Sequence[int], name: str
) -> tuple[list[Any], Array]:
    """The ids and pairs that remain without the rows that have an id at one of these places."""
    if not missing:
        return ids, pairs
    kept = pairs[complete_rows(pairs, missing)]
    note_missing(len(pairs) - len(kept), len(kept), name)
    used = np.zeros(len(ids), bool)
    used[kept] = True
    places = np.cumsum(used, dtype=np.int32) - 1
    return [ids[place] for place in np.flatnonzero(used).tolist()], places[kept]


def is_rounded(cell: str) -> bool:
    """True for `7.20576E+17`, but not for `1e+05` or `1.000e+03`, which lost no digit."""
    if found := _LONG_FLOAT.fullmatch(cell):
        return int(found[1]) >= EXACT_FLOATS
    if not (found := _SCIENTIFIC.fullmatch(cell)):
        return False
    digits, exponent = max(len(found[1]) - 1, 1), int(found[2])
    is_short = digits <= exponent and (exponent >= 11 or digits == 6)  # 6 is printf's default
    return is_short or abs(Decimal(cell.replace(",", "."))) >= EXACT_FLOATS


def rounded_error(example: Any, name: str) -> InputError:
    return InputError(
        f"{name}: ids such as {example} were rounded by a spreadsheet or a float, so different "
        "nodes may have become one; export them again as text or integers, or choose other ends "
        "with --columns"
    )


def check_not_rounded(cells: Iterable[str], name: str) -> None:
    cells = list(cells)
    text = " ".join(cells)
    may_be_floats = "+" in text or ".0" in text or ",0" in text  # a quick look, for many names
    if may_be_floats and (cell := next(filter(is_rounded, cells), None)):
        raise rounded_error(cell, name)


def check_exact_floats(values: Array, name: str) -> None:
    """Refuse floats too large for their type to hold every integer."""
    if values.dtype.kind == "f":
        large = values[np.abs(values) >= 2.0 ** (np.finfo(values.dtype).nmant + 1)]
        if len(large):
            raise rounded_error(large[0], name)


def check_all_digits(ids: Array, name: str) -> None:
    """Refuse sorted ids whose digits after the 15th are all 0, as a spreadsheet leaves them."""
    if ids.dtype == object or ids[-1] < 10**_SPREADSHEET_DIGITS:
        return
    long = [str(node_id) for node_id in ids[ids >= 10**_SPREADSHEET_DIGITS][:1000].tolist()]
    lost = "".join(text[_SPREADSHEET_DIGITS:] for text in long)
    are_round = all(text[_SPREADSHEET_DIGITS - 2 :].strip("0") == "" for text in long)
    if len(lost) >= 6 and not lost.strip("0") and not are_round:
        raise rounded_error(long[0], name)
