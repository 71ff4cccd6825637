"""What each column of a table holds, judged from a sample of its cells as text."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import pairwise, zip_longest
from typing import Literal

from motifcut.io.tables.cells import MISSING_WORDS
from motifcut.io.tables.table import WHOLE_FLOAT, name_words

#: A `counter` numbers the rows. An `amount` has fractions or a unit. A `category` has a few values,
#: each in many rows. Any other words or integers are an `id`, so integer weights may be one too.
Kind = Literal["empty", "constant", "date", "amount", "counter", "category", "id"]

#: Columns further right are not looked at.
MOST_COLUMNS = 256
_MOST_CATEGORIES = 12
#: A grade has at most so many values.
FEW_VALUES = 6
#: The share of a column's cells that must be of one sort. The rest may be units or slips.
_MOST_CELLS = 0.8
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    r"(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2(?:\d\d){1,2})(?:[T ,].*)?"
    r"|(?:19|20)\d\d-(?:[01]\d|Q[1-4]|W\d\d)|\d{4}[年년].*"
    r"|\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m)?"
    rf"|(?:[a-z]+,? )?(?:\d\d?[-. ]+{_MONTH}|{_MONTH} \d\d?),?[- ]\d\d.*",
    re.IGNORECASE,
)
_AMOUNT = re.compile(
    r"[-+(]?[$€£¥₹]? ?-?(?:\d{1,3}(?:[,.' \xa0]\d{3})+|\d*)(?:[.,]\d+|\d\.?|(?<=\d))"
    r"(?:[eE][-+]?\d+)?\s?[$€£¥₹%)]?"
)
_INTEGER = re.compile(r"-?\d{1,40}")
_NUMBERED = re.compile(r"\D+(\d{1,18})")
_QUANTITY_NAME = re.compile(
    r"w|n|t|(?:weight|count|amount|value|score|rating|price|cost|total|size|length|distance"
    r"|duration|time|timestamp|date|year|month|day|age)s?"
)
_YEARS, _UNIX_SECONDS = range(1900, 2100), range(6 * 10**8, 22 * 10**8)


@dataclass(frozen=True, eq=False)
class Column:
    #: From 0.
    place: int
    #: Empty if the table has no header.
    name: str
    #: One for each row of the sample, in the table's order. A missing value is empty.
    cells: list[str]

    @property
    def title(self) -> str:
        """How a message names the column."""
        return f"{self.place + 1} ({self.name[:60]})" if self.name else str(self.place + 1)

    @property
    def choice(self) -> str:
        """What selects it in `--columns`."""
        return self.name if self.name.isdecimal() else str(self.place + 1)

    @cached_property
    def counts(self) -> Counter[str]:
        return Counter(filter(None, self.cells))

    @cached_property
    def filled(self) -> int:
        return self.counts.total()

    def holds(self, pattern: re.Pattern[str]) -> bool:
        """Whether most cells match."""
        cells = [cell for cell in self.cells if cell]
        cells = cells[:: len(cells) // 100 + 1]
        return sum(bool(pattern.fullmatch(cell)) for cell in cells) > _MOST_CELLS * len(cells)

    @cached_property
    def integers(self) -> list[int]:
        """The cells, if the column holds integers and no fractions."""
        others = [cell for cell in self.counts if not _INTEGER.fullmatch(cell)]
        if not self.holds(_INTEGER) or any(map(_AMOUNT.fullmatch, others)):
            return []
        skipped = {"", *others}
        return [int(cell) for cell in self.cells if cell not in skipped]

    @cached_property
    def span(self) -> range:
        """From the least integer to the greatest."""
        return range(min(self.integers), max(self.integers) + 1)

    @cached_property
    def is_sorted(self) -> bool:
        if not self.integers:
            return self.kind == "counter"
        return all(a <= b for a, b in pairwise(self.integers))

    @cached_property
    def shapes(self) -> Counter[str]:
        """How many of the first distinct values have each shape."""
        return Counter(map(shape, list(self.counts)[:100]))

    @cached_property
    def kind(self) -> Kind:
        distinct = len(self.counts)
        if not distinct:
            return "empty"
        if self.holds(_DATE):
            return "date"
        if distinct == 1 and self.filled > 1:
            return "constant"
        if not self.integers and self.holds(_AMOUNT):
            return "amount"
        if distinct == self.filled > 4 and self._counts_up():
            return "counter"
        return "category" if distinct <= min(_MOST_CATEGORIES, self.filled / 3) else "id"

    def _counts_up(self) -> bool:
        """Whether distinct cells rise, as in `r1` and `r2`, or are a shuffled range of integers."""
        if self.integers:
            return self.is_sorted or self.span.stop - self.span.start == len(self.integers)
        found = [_NUMBERED.fullmatch(cell) for cell in self.counts]
        numbers = [int(match[1]) for match in found if match]
        return len(numbers) == len(found) and numbers == sorted(set(numbers))

    @cached_property
    def is_named_as_quantity(self) -> bool:
        words = name_words(self.name)
        return bool(words and _QUANTITY_NAME.fullmatch(words[-1]))

    @property
    def is_unique(self) -> bool:
        return len(self.counts) == self.filled

    @property
    def recurs(self) -> bool:
        """Whether it is neither the rows' numbers nor a constant."""
        return self.kind not in ("counter", "constant")

    @property
    def has_many(self) -> bool:
        """Whether it also has more values than a flag or a grade."""
        is_graded = self.integers or all(len(cell) == 1 for cell in self.counts)
        few = self.kind == "category" and len(self.counts) <= (FEW_VALUES if is_graded else 3)
        return self.recurs and not few

    @property
    def may_be_count(self) -> bool:
        """Integers that start near 0, or that seldom recur."""
        distinct = len(self.counts)
        if not self.integers or name_words(self.name)[-1:] == ["id"]:
            return False
        return self.span.start <= 2 * distinct or distinct > 0.8 * self.filled

    @property
    def is_measure(self) -> bool:
        """Whether it holds times or amounts, by its name or its cells."""
        if name_words(self.name)[-1:] == ["id"]:
            return False
        return self.kind in ("date", "amount") or self.is_named_as_quantity or self.may_be_time

    @cached_property
    def may_be_time(self) -> bool:
        """Integers in the range of years, of days such as 20210301, or of Unix times."""
        if not self.integers:
            return False
        low, high = self.span.start, self.span.stop - 1
        return any(
            low // unit in times and high // unit in times
            for times, unit in (
                (_YEARS, 1),
                (_YEARS, 10**4),
                (_UNIX_SECONDS, 1),
                (_UNIX_SECONDS, 1000),
            )
        )


def is_date(cell: str) -> bool:
    return bool(_DATE.fullmatch(cell))


def shape(cell: str) -> str:
    """`P0123` is `a0`, and `ann.lee@mail.org` is `a@a`."""
    return re.sub(r"\d+", "0", re.sub(r"(?:[^\W\d]|[-.' ])+", "a", cell[:60]))


def _plain(cell: str) -> str:
    """One spelling for a missing value, and one for a whole number."""
    if cell.casefold() in MISSING_WORDS:
        return ""
    if WHOLE_FLOAT.fullmatch(cell) and (value := Decimal(cell.replace(",", "."))) == int(value):
        return str(int(value))
    return cell


def profile_column(place: int, name: str, cells: Sequence[str]) -> Column:
    plain = {cell: cell if cell.isdigit() else _plain(cell) for cell in set(cells)}
    return Column(place, name, [plain[cell] for cell in cells])


def profile_rows(names: Sequence[str], rows: Sequence[Sequence[str]]) -> list[Column]:
    """The columns of some rows, which may differ in length. `names` may be empty."""
    columns = zip_longest(*(row[:MOST_COLUMNS] for row in rows), fillvalue="")
    return [
        profile_column(place, "".join(names[place : place + 1]), cells)
        for place, cells in enumerate(columns)
    ]
