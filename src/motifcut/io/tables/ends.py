"""Choose the two columns of a table that are the ends of its edges, or refuse to guess.

Unless their names say so, the ends are the two columns that share their ids, or else the first two
that hold ids; times, amounts and row numbers are no ids. `tests/io/test_columns.py` tries this on
random tables.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations, product

from motifcut.io.options import ReadOptions
from motifcut.io.tables.column_kinds import FEW_VALUES, Column, profile_rows
from motifcut.io.tables.table import column_number, end_names, named_ends, plain_name
from motifcut.io.tables.weight_column import given_column
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

#: The points from which a pair may share its ids, and surely does; and the lead that it needs.
_SHARING, _SURE, _MARGIN = 3.0, 7.0, 2.0
_ROW_NUMBERS = ("", "unnamed0", "index", "row")


@dataclass(frozen=True)
class _Pair:
    left: Column
    right: Column

    def __iter__(self) -> Iterator[Column]:
        return iter((self.left, self.right))

    def meets(self, other: "_Pair") -> bool:
        return self.left in other or self.right in other

    @cached_property
    def rows(self) -> list[tuple[str, str]]:
        return [row for row in zip(self.left.cells, self.right.cells, strict=True) if all(row)]

    @cached_property
    def overlap(self) -> float:
        left, right = self.left.counts.keys(), self.right.counts.keys()
        return len(left & right) / len(left | right)

    @cached_property
    def is_coincidence(self) -> bool:
        """Whether these are integers that would share as many values if one column were shifted."""
        left, right = set(self.left.integers), set(self.right.integers)
        step = math.gcd(*(value - min(self.left.integers[:1] or [0]) for value in left | right))
        chance = max(len(left & {value + move for value in right}) for move in (step, -step))
        slack = 1 if self.overlap > 0.25 else 4
        return bool(left and right) and len(left & right) <= 2 * chance + slack

    @cached_property
    def points(self) -> float:
        """Ends share values and a range, yet are equal within a row less often than by chance."""
        left, right = self.left, self.right
        loops = sum(a == b for a, b in self.rows)
        matches = sum(count * right.counts[value] for value, count in left.counts.items())
        chance = len(self.rows) * matches / (left.filled * right.filled)
        by_chance = chance / 8 < loops <= 4 * chance + 4
        if loops >= 0.7 * len(self.rows) or (by_chance and left.kind == right.kind == "category"):
            return 0
        if self.is_coincidence:
            starts, stops = (left.span.start, right.span.start), (left.span.stop, right.span.stop)
            alike = max(min(stops) - max(starts), 0) / (max(stops) - min(starts))
        else:
            alike = 1.2 * (matches > 0 and bool(left.integers) == bool(right.integers))
        return 4 * alike**2 + 4 * self.overlap + alike * (-1.5 if by_chance else min(chance, 3))

    @property
    def recur(self) -> bool:
        return all(column.has_many and not column.is_unique for column in self)

    @property
    def is_named_as_times(self) -> bool:
        return {plain_name(column.name) for column in self} == {"start", "end"}

    @property
    def is_interval(self) -> bool:
        """Whether one column is always a little ahead of the other, often with the same values."""
        if not (self.left.integers and self.right.integers and self.rows):
            return False
        gaps = [a - b for a, b in zip(self.left.integers, self.right.integers, strict=False)]
        is_short = 2 * (max(gaps) - min(gaps)) < self.left.span.stop - self.left.span.start
        recurs = bool(self.overlap) and len(set(self.rows)) < len(self.rows)
        return min(gaps) * max(gaps) >= 0 and (self.is_named_as_times or (is_short and recurs))

    @property
    def is_tree(self) -> bool:
        """Whether one column has each node but the root once, and the other has its parent."""
        roots = [len(set(b.counts) - set(a.counts)) for a, b in permutations(self) if a.is_unique]
        return 1 in roots and bool(self.overlap) and all(a != b for a, b in self.rows)

    @property
    def has_older_parents(self) -> bool:
        """Whether each row points back to an earlier id, which unsorted ids do not by chance."""
        ends = zip(self.left.integers, self.right.integers, strict=False)
        is_sorted = self.right.is_sorted and len(self.rows) > 4
        return not is_sorted and all(child > parent for child, parent in ends)

    def determines(self, other: "_Pair") -> bool:
        """Whether the other's columns follow from these, as the names or types of the ends do."""
        for values in ((other.left, other.right), (other.right, other.left)):
            links = [_Pair(*link) for link in zip((self.left, self.right), values, strict=True)]
            rows = [link.rows for link in links if link.left is not link.right]
            keys = sum(len(dict(listed)) for listed in rows)
            repeats = sum(map(len, rows)) - keys
            if repeats > 2 and sum(len(set(listed)) for listed in rows) - keys <= repeats / 20:
                return True
        return False


def chosen_ends(names: Sequence[str], choice: str, name: str) -> tuple[int, int]:
    """The columns that `--columns` gives."""
    choices = [part.strip() for part in str(choice).split(",")]
    require(len(choices) == 2, f"--columns takes two columns, such as 1,2, not {choice!r}")
    source, target = (column_number(part, names, name) for part in choices)
    require(source != target, "--columns needs two different columns")
    return source, target


def find_ends(
    names: Sequence[str], rows: Sequence[Sequence[str]], name: str, options: ReadOptions
) -> tuple[int, int]:
    """The places of the source and the target. `names` is empty if there is no header."""
    weights = given_column(names, options, name)
    columns = [one for one in profile_rows(names, rows) if one.filled and one.place != weights]
    if len(columns) < 2:
        return 0, 1
    named = _named(columns)
    readings = named or _readings(columns, options)
    if len(readings) > 1:
        raise _refusal(readings[:3], columns, name)
    source, target = readings[0]
    if max(len(columns), len(names)) > 2:
        ignored = "weights and other columns are ignored (--weighted reads weights), and "
        notify(
            f"{name}: the ends of each edge are columns {source.title} and {target.title}; "
            f"{ignored * (not options.needs_weights)}--columns chooses other ends",
            routine=bool(named) or len(columns) == 2,
        )
    return source.place, target.place


def is_evident(names: Sequence[str], rows: Sequence[Sequence[str]]) -> bool:
    """Whether the first rows are enough: the ends are named, or no other column may hold nodes."""
    kinds = [column.kind for column in profile_rows(names, rows)]
    return bool(named_ends(names)) or set(kinds[2:]) <= {"amount", "date"}


def _named(columns: list[Column]) -> list[_Pair]:
    """The pair that is named like source and target, and any rival."""
    usable = [column for column in columns if column.kind != "date"]
    sources, targets = end_names([column.name for column in usable])
    pairs = [_Pair(usable[u], usable[v]) for u, v in product(sources, targets)]
    pairs = [pair for pair in pairs if pair.rows and not (pair.is_named_as_times and columns[3:])]
    if sharing := [pair for pair in pairs if pair.overlap]:
        return sharing[:1]
    # A column `source` may say where the row came from.
    ends = [pairs[0].left, pairs[0].right] if pairs else []
    rivals = [_Pair(end, other) for end in ends for other in usable if other not in ends]
    return [pair for pair in rivals if pair.overlap > 0.3 and not pair.left.integers] + pairs[:1]


def _readings(columns: list[Column], options: ReadOptions) -> list[_Pair]:
    """The pairs that may be the ends."""
    ids = _id_columns(columns)
    usual, apart, sharing = _Pair(*ids[:2]), _first_two(ids), _sharing(ids)
    is_plain = all(one.may_be_count for one in ids[2:]) and not options.two_mode
    rivalling = _SURE if ids[:2] == columns[:2] else _SHARING
    if is_plain and usual.is_tree and all(one.points < rivalling for one in sharing):
        # A column of children looks like the rows' numbers, which would come first.
        may_be_rows = usual.left.kind == "counter" and not usual.has_older_parents
        return [usual, apart[0]] if may_be_rows and apart[0].recur else [usual]
    if not sharing or (options.two_mode and sharing[0].is_coincidence):
        return apart
    best, first = sharing[0], apart[0]
    # A weight may look like an end by chance, and the more so the fewer the rows.
    doubt = 10 / len(best.rows) ** 0.5 + 4 * (len(best.rows) < 10 and usual.left.recurs)
    is_usual = ids[:2] == columns[:2] and len(columns) < 5 and usual.overlap and usual.meets(best)
    is_bare = not usual.right.name or usual.right.name.isdecimal() or len(best.rows) < 30
    if is_usual and is_bare and best.left.may_be_count and usual.points >= best.points - doubt:
        return [usual]
    least = best.points - _MARGIN
    readings = [
        one for one in sharing if one.points > (least if one.meets(best) else min(least, _SURE))
    ]
    others = [one for one in ids if one not in best and one.has_many and not one.may_be_count]
    if best.left.integers and others[1:]:  # two kinds of node, and two numbers about them
        first = _Pair(*others[:2])
    elif not (
        best.is_coincidence and best.right.may_be_count and best.points < _SURE and first.recur
    ):
        return readings
    return readings if first in readings or best.determines(first) else [*readings, first]


def _id_columns(columns: list[Column]) -> list[Column]:
    """The columns that hold no times, amounts or named row numbers, if two are left."""
    if plain_name(columns[0].name) in _ROW_NUMBERS and columns[1].name and columns[2:]:
        columns = columns[columns[0].is_unique :]
    unnamed = [one for one in columns if one.kind != "date" and not one.is_named_as_quantity]
    ids = _enough([one for one in columns if not one.is_measure], unnamed, columns)
    many = [one for one in ids if one.has_many]
    for pair in (_Pair(*two) for two in combinations(many[:30], 2)):
        if not pair.is_interval:
            continue
        others = [one for one in many if one not in pair and _Pair(one, pair.left).rows]
        if others[1:] and not pair.determines(_Pair(*others[:2])):
            return [one for one in ids if one not in pair]
    return ids


def _enough(*choices: list[Column]) -> list[Column]:
    return next(columns for columns in choices if len(columns) > 1)


def _pairs(columns: list[Column]) -> list[_Pair]:
    return [pair for two in combinations(columns, 2) if (pair := _Pair(*two)).overlap]


def _sharing(ids: list[Column]) -> list[_Pair]:
    """The pairs that share their ids, best first. Of those that describe one pair, the finest."""
    pairs = [
        pair
        for pair in _pairs(ids)
        if (pair.left.recurs and pair.right.recurs)
        # Words do not number the rows by chance; and in a ring each node heads one row.
        or (pair.left is ids[0] and not pair.right.is_sorted and pair.overlap > 0.8)
        or (not pair.left.integers and any(one.recurs for one in pair))
    ]
    pairs = sorted((one for one in pairs if one.points >= _SHARING), key=lambda one: -one.points)
    finest = sorted(pairs[:20], key=lambda pair: (-len(set(pair.rows)), pair.left.place))
    kept = [
        pair
        for pair in pairs[:20]
        if not any(other.determines(pair) for other in finest[: finest.index(pair)])
    ]
    return [pair for pair in kept if not pair.is_coincidence] or kept


def _first_two(ids: list[Column]) -> list[_Pair]:
    """The first two columns with many values that recur, and any reading that is as likely."""
    many = [one for one in ids if one.has_many]
    varied = [one for one in ids if one.kind != "constant"]
    left, right, *later = _enough(many, [one for one in ids if one.recurs], varied, ids)
    readings = [_Pair(left, right)]
    if right.may_be_count and right is not ids[1]:  # it is a weight, if an end was passed over
        if len(many) < 2 and ids[1].kind == "counter":  # the leaves of a star or a tree
            return [_Pair(*ids[:2])]
        passed = [one for one in varied[: varied.index(right)] if one is not left]
        readings += [
            _Pair(left, one)
            for one in passed
            if len(many) < 2 or (len(one.counts) > 2 and (one.recurs or one is ids[1]))
        ]
    lesser, kept = sorted((left, right), key=lambda one: len(one.counts))
    for one in later:
        has_more = len(one.counts) > len(lesser.counts)
        is_id = one.has_many and not (one.may_be_count or one.is_unique)
        if has_more and (is_id or (one.has_many and len(lesser.counts) <= FEW_VALUES)):
            readings.append(_Pair(kept, one))
        elif is_id and (left.may_be_count or right.may_be_count):
            readings.append(_Pair(left if right.may_be_count else right, one))
    return readings


def _refusal(readings: list[_Pair], columns: list[Column], name: str) -> InputError:
    listed = ", or ".join(f"{pair.left.title} and {pair.right.title}" for pair in readings)
    flags = " or ".join(f"--columns {pair.left.choice},{pair.right.choice}" for pair in readings)
    if columns[0].is_unique and len(_pairs(columns[:3])) == 3:
        header = " --header" * bool(columns[1].name)
        flags += f", or --format adjlist{header} if each row lists a node and its neighbours"
    return InputError(f"{name}: the ends of the edges may be columns {listed}; pass {flags}")
