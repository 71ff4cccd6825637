"""Choose the column of a table, or the attribute of the edges, that holds the weights."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from motifcut.io.options import NO_COLUMN, ReadOptions
from motifcut.io.tables.amounts import Place, as_weights
from motifcut.io.tables.column_kinds import Column, profile_column, profile_rows
from motifcut.io.tables.sampling import Fields, sample_size
from motifcut.io.tables.table import column_number, name_words, plain_name
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_WEIGHT_NAME = re.compile(
    r"(edge|link|arc)?(weights?|wt|wgt)(double|float|int|long)?|w|gewicht|poids|pesos?"
)
#: These three match the last word of a name.
_AMOUNT_WORD = re.compile(
    r"n|(weight|count|amount|value|score|rating|price|cost|total|sum|size|volume|flow|byte"
    r"|strength|freq|frequency|duration|length|distance|capacity)s?"
)
_TIME_WORD = re.compile(
    r"t|ts|at|time|timestamp|datetime|unixtime|epoch|date|year|quarter|month|week|day|hour|start|end"
    r"|created|updated"
)
_LABEL_WORD = re.compile(
    r"u?ids?|(edge|row|link)id|suid|idx|index|key|row|no|nr|code|type|kind|class|group|category"
    r"|layer|zip|port|lat|latitude|lon|lng|longitude"
)
_ROW_NUMBERS = ("", "unnamed0")
#: Also what is no good weight, so that it is refused and not overlooked.
_NUMERIC = re.compile(
    r"[-+−(]?[$€£¥₹]? ?(?:[.,]?\d[\d.,'’\s]*(?:e[-+]?\d+)?|inf(?:inity)?)[$€£¥₹%)]?", re.IGNORECASE
)
_NOT_POSITIVE = re.compile(r"(?:0+(?:[.,]0*)?|-[\d.,]+)(?:[eE][-+]?\d+)?")
#: From 1989 to 2039, in seconds with a fraction, or in their millionths or billionths.
_FINE_UNIX_TIME = re.compile(r"(?:[6-9]|1\d|2[01])\d{8}(?:[.,]\d+|\d{6}|\d{9})")
#: So many values that only rise are no accident.
_FEWEST_RISING = 12


def given_column(names: Sequence[str], options: ReadOptions, name: str) -> int | None:
    """The place of the column that `--weight-column` names."""
    if (choice := options.named_weights) is None:
        return None
    names = names if any(names) else []
    return names.index(choice) if choice in names else column_number(choice, names, name)


def column_title(names: Sequence[str], place: int) -> str:
    return "column " + Column(place, "".join(names[place : place + 1]), []).title


def find_weights(
    names: Sequence[str],
    sample: Callable[[], Sequence[Fields]],
    ends: tuple[int, int],
    name: str,
    options: ReadOptions,
) -> int | None:
    """The place of the weights, or None if the table has none. A notice names the choice."""
    if options.weight_column == NO_COLUMN:
        return None
    if (given := given_column(names, options, name)) is not None:
        title = column_title(names, given)
        require(
            given not in ends,
            f"{name}: {title} is an end of the edges, so it cannot be their weights; name another "
            "with --weight-column, or other ends with --columns",
        )
        width = len(names) if given < len(names) else max(map(len, sample()), default=0)
        require(given < width, f"{name} has no {title} for --weight-column")
        return given
    candidates, numeric = _candidates(names, sample, ends)
    if numeric and len(candidates) == 1 and _may_order_rows(column := candidates[0], min(ends)):
        raise InputError(
            f"{name}: column {column.title} only rises, so it may be a time or a row number; pass "
            f"--weight-column {_choice(names)(column)} if it holds the weights, or --weight-column "
            f"{NO_COLUMN} to weigh edges by their repeats"
        )
    return _only(candidates, numeric, name, lambda column: f"column {column.title}", _choice(names))


def _candidates(
    names: Sequence[str], sample: Callable[[], Sequence[Fields]], ends: tuple[int, int]
) -> tuple[list[Column], list[Column]]:
    """The columns that may be the weights; and unless their names say so, all those of numbers."""
    named = [
        Column(place, title, [])
        for place, title in enumerate(names)
        if place not in ends and _is_named_weight(title)
    ]
    if named:
        return named, []
    rows = sample()
    pairs = {frozenset(row[end] for end in ends if end < len(row)) for row in rows}
    numeric = [
        column
        for column in profile_rows(names, rows)
        if column.place not in ends and _is_numeric(column)
    ]
    candidates = [
        column
        for column in numeric
        if not _is_time_or_label(column)
        and not (column.place < min(ends) and _orders_rows(column, names, len(pairs) < len(rows)))
    ]
    return candidates, numeric


def doubt_unread_weights(
    names: Sequence[str], rows: Sequence[Fields], ends: tuple[int, int], name: str
) -> None:
    """Where weights are not read, a row whose weight is 0 or less passes for an edge."""
    counts = Counter(
        place
        for row in rows
        for place, cell in enumerate(row)
        if cell[:1] in "-0" and place not in ends and _NOT_POSITIVE.fullmatch(cell)
    )
    candidates = _candidates(names, lambda: rows, ends)[0] if counts else []
    if len(candidates) == 1 and 0 < (count := counts[candidates[0].place]) < len(rows):
        column = candidates[0]
        is_doubted = bool(column.cells) and _may_order_rows(column, min(ends))
        notify(
            f"{name}: {count:,} of the {len(rows):,} rows that were looked at have 0 or less in "
            f"column {column.title}, yet are edges; pass --min-weight 0 to drop them"
            + f", with --weight-column {_choice(names)(column)}"
            * is_doubted
        )


def _choice(names: Sequence[str]) -> Callable[[Column], str]:
    """What selects a column on the command line."""

    def choice(column: Column) -> str:
        is_plain = re.fullmatch(r"\w+", column.name) and names.count(column.name) == 1
        return column.name if is_plain else str(column.place + 1)

    return choice


def _only(
    candidates: list[Column],
    numeric: list[Column],
    name: str,
    title: Callable[[Column], str],
    choice: Callable[[Column], str],
) -> int | None:
    """The place of the one candidate. `numeric` also has the columns that were passed over."""
    candidates = [
        column
        for column in candidates
        if column.kind != "constant" or _is_named(column, _AMOUNT_WORD)
    ] or candidates
    if len(candidates) > 1:
        listed = ", ".join(map(title, candidates[:12])) + ", …" * (len(candidates) > 12)
        raise InputError(
            f"{name}: the weights may be any of {listed}; name one, as in --weight-column "
            f"{choice(candidates[0])}, or pass --weight-column {NO_COLUMN} to weigh edges by their "
            "repeats"
        )
    others = " or ".join([title(column) for column in numeric if column not in candidates][:4])
    if candidates:
        rest = f", not {others}" * bool(others)
        notify(
            f"{name}: the weights are {title(candidates[0])}{rest}; --weight-column names others",
            routine=not others or _is_named_weight(candidates[0].name),
        )
    elif others:
        notify(
            f"{name}: no weights were read from {others}, which looks like a time or an id; "
            "--weight-column chooses it"
        )
    return candidates[0].place if candidates else None


def _is_named_weight(title: str) -> bool:
    return bool(_WEIGHT_NAME.fullmatch(plain_name(re.sub(r"\s*[(\[].*[)\]]$", "", title))))


def _is_named(column: Column, pattern: re.Pattern[str]) -> bool:
    return bool(pattern.fullmatch("".join(name_words(column.name)[-1:])))


def _is_numeric(column: Column) -> bool:
    """Half of its cells are enough: a word among weights is a fault, and is named later."""
    if column.kind in ("empty", "date"):
        return False
    if _is_named(column, _AMOUNT_WORD):
        return any(re.search(r"\d", cell) for cell in column.counts)
    numbers = sum(count for cell, count in column.counts.items() if _NUMERIC.fullmatch(cell[:60]))
    return 2 * numbers >= column.filled


def _is_time_or_label(column: Column) -> bool:
    if _is_named(column, _AMOUNT_WORD):
        return False
    is_named = _is_named(column, _TIME_WORD) or _is_named(column, _LABEL_WORD)
    return is_named or column.may_be_time or column.holds(_FINE_UNIX_TIME)


def _orders_rows(column: Column, names: Sequence[str], has_repeats: bool) -> bool:
    """Whether a column left of the ends numbers the rows, or is the time of a log."""
    if any(names) and column.place == 0 and plain_name(column.name) in _ROW_NUMBERS:
        return len(column.counts) == column.filled
    is_rising = column.kind == "counter" or (column.is_sorted and has_repeats)
    return is_rising and not _is_named(column, _AMOUNT_WORD)


def _may_order_rows(column: Column, first_end: int) -> bool:
    if _is_named(column, _AMOUNT_WORD):
        return False
    try:
        values = [float(cell.replace(",", ".")) for cell in column.cells if cell]
    except ValueError:
        return False
    is_long = len(column.counts) >= _FEWEST_RISING
    return values == sorted(values) and (is_long or column.place < first_end)


def attribute_weights(
    edges: Sequence[Mapping[Any, Any]],
    where: Callable[[int], str],
    name: str,
    options: ReadOptions,
    skipped: Sequence[str] = (),
) -> Array | None:
    """The weights among the attributes of each edge, or None if there are none."""
    if options.weight_column == NO_COLUMN or not edges:
        return None
    keys = [
        key for key in dict.fromkeys(key for edge in edges for key in edge) if key not in skipped
    ]
    names = list(map(str, keys))
    if choice := options.named_weights:
        known = f"they have {', '.join(names[:20])}" if names else "they have none"
        require(
            choice.casefold() in map(str.casefold, names),
            f"{name}: the edges have no attribute {choice!r} for --weight-column; {known}",
        )
        chosen = given_column(names, options, name)
    else:
        chosen = _find_attribute(edges, keys, name)
    if chosen is None:
        return None
    place = Place(name, where, f"the attribute {names[chosen]!r}")
    return as_weights([edge.get(keys[chosen]) for edge in edges], place, options)


def _find_attribute(edges: Sequence[Mapping[Any, Any]], keys: list[Any], name: str) -> int | None:
    if "weight" in keys:  # as every format calls it
        return keys.index("weight")
    rows = np.linspace(0, len(edges) - 1, min(len(edges), sample_size(len(keys) + 1)), dtype=int)
    columns = [
        profile_column(place, str(key), [str(edges[row].get(key, "")) for row in rows.tolist()])
        for place, key in enumerate(keys)
    ]
    numeric = list(filter(_is_numeric, columns))
    candidates = [column for column in columns if _is_named_weight(column.name)] or [
        column for column in numeric if not _is_time_or_label(column)
    ]
    return _only(
        candidates,
        [column for column in numeric if column.name not in ("id", "key")],
        name,
        lambda column: f"the attribute {column.name!r}",
        lambda column: repr(column.name) if " " in column.name else column.name,
    )
