"""How strongly a table suggests that two of its columns are the ends of its edges.

The ends draw on one set of ids. So they look alike and share values; yet, unlike two amounts or two
categories, they are seldom equal within a row, and seldom repeat a pair. Each such sign gives
points, and a point is roughly a factor of e in the odds. `tests/io/test_columns.py` tries them
on random tables.
"""

import math
from collections import Counter
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property

from motifcut.io.tables.column_kinds import Column
from motifcut.io.tables.table import named_ends, plain_name

#: No single coincidence gives more points than this.
_MOST_POINTS = 3.0
_KIND_PENALTY = {"counter": 3.0, "amount": 2.0}


@dataclass(frozen=True, eq=False)
class Pair:
    left: Column
    right: Column

    @property
    def columns(self) -> tuple[Column, Column]:
        return self.left, self.right

    @property
    def places(self) -> tuple[int, int]:
        return self.left.place, self.right.place

    def is_apart_from(self, other: "Pair") -> bool:
        return set(self.places).isdisjoint(other.places)

    @cached_property
    def rows(self) -> list[tuple[str, str]]:
        return [row for row in zip(self.left.cells, self.right.cells, strict=True) if all(row)]

    @cached_property
    def shared(self) -> set[str]:
        return self.left.counts.keys() & self.right.counts.keys()

    @property
    def distinct(self) -> int:
        return len(self.left.counts) + len(self.right.counts) - len(self.shared)

    @property
    def overlap(self) -> float:
        """The share of all values that are in both columns."""
        return len(self.shared) / self.distinct

    @property
    def has_integers(self) -> bool:
        return bool(self.left.integers and self.right.integers)

    @cached_property
    def likeness(self) -> float:
        """From 0 to 1: how far integers cover one range, or words have one shape."""
        if not self.has_integers:
            left, right = self.left.shapes, self.right.shapes
            return sum(min(left[key] / left.total(), right[key] / right.total()) for key in left)
        a, b = self.left.span, self.right.span
        common = max(min(a.stop, b.stop) - max(a.start, b.start), 0)
        return common / (max(a.stop, b.stop) - min(a.start, b.start))

    @cached_property
    def shared_beyond_chance(self) -> int:
        """Dense integers overlap by chance: about as much as after moving one column by a step."""
        if not self.has_integers:
            return len(self.shared)
        left, right = set(self.left.integers), set(self.right.integers)
        step = math.gcd(*(value - self.left.span.start for value in left | right))
        chance = max(len(left & {value + move for value in right}) for move in (step, -step))
        return max(len(self.shared) - 2 * chance - 1, 0)

    @cached_property
    def loops(self) -> int:
        return sum(a == b for a, b in self.rows)

    @cached_property
    def loop_points(self) -> float:
        """Positive if far fewer rows have two equal cells than chance would give, or far more."""
        matches = sum(self.left.counts[value] * self.right.counts[value] for value in self.shared)
        chance = len(self.rows) * matches / (self.left.filled * self.right.filled)
        if self.loops <= chance / 8:
            return min(chance, _MOST_POINTS)
        return 0.5 if self.loops > 4 * chance + 4 else -1.5

    @cached_property
    def repeat_points(self) -> float:
        """Positive if no pair comes twice though chance would repeat some."""
        if len(set(self.rows)) < len(self.rows) or len(self.rows) < 2:
            return 0
        chance = _collisions(self.left.counts) * _collisions(self.right.counts)
        return min(math.comb(len(self.rows), 2) * chance, _MOST_POINTS / 2)

    @cached_property
    def order_points(self) -> float:
        """Many lists put the smaller end first, or sort by one end and then by the other."""
        if not self.has_integers or len(self.rows) < 5:
            return 0
        rows = [(int(a), int(b)) for a, b in self.rows if a.isdecimal() and b.isdecimal()]
        one_way = self.likeness > 0.5 and len({a < b for a, b in rows}) == 1
        ties = len(rows) - len(self.left.counts)
        in_order = ties > 1 and not self.right.is_sorted and rows == sorted(rows)
        return 1.5 * one_way + min(ties / 2, _MOST_POINTS) * in_order

    @cached_property
    def name_points(self) -> float:
        """Names such as `gene_a` and `gene_b` are a hint in any language."""
        quantities = sum(column.is_named_as_quantity for column in self.columns)
        names = [plain_name(column.name) for column in self.columns]
        if quantities or not all(names):
            return -_MOST_POINTS * quantities
        return float(
            bool(named_ends(names)) or SequenceMatcher(a=names[0], b=names[1]).ratio() > 0.6
        )

    @property
    def are_categories(self) -> bool:
        """A few values that meet themselves as often as any others."""
        return all(column.kind == "category" for column in self.columns) and self.loop_points < 0

    @cached_property
    def is_candidate(self) -> bool:
        """Whether the columns may hold one set of ids."""
        kinds = {column.kind for column in self.columns}
        if kinds & {"empty", "constant", "date"}:
            return False
        if "amount" in kinds:  # ids such as 0704.0001 look like amounts, but recur
            alike = kinds == {"amount"} and self.overlap > 0.3
        elif self.has_integers:
            alike = self.likeness > 0.3 or (bool(self.shared) and self.shared_beyond_chance > 2)
        else:
            alike = bool(self.shared) and self.likeness > 0.3
        return alike and self.loops < 0.7 * len(self.rows) and not self.are_categories

    @cached_property
    def structure(self) -> float:
        """The points that two columns of numbers do not get just for having one range."""
        rarity = min(math.log2(1 + self.shared_beyond_chance), _MOST_POINTS)
        return rarity + self.loop_points + self.repeat_points + self.order_points

    @cached_property
    def points(self) -> float:
        one_set = 4 * self.likeness**2 + 4 * self.overlap
        penalty = sum(_KIND_PENALTY.get(column.kind, 0) for column in self.columns)
        return one_set + self.structure + self.name_points - penalty

    def determines(self, other: "Pair") -> bool:
        """Whether the other's columns follow from these, as the names or types of the ends do."""
        for order in (other.columns, other.columns[::-1]):
            repeats = conflicts = 0
            for key, value in zip(self.columns, order, strict=True):
                if key is not value:
                    rows = Pair(key, value).rows
                    keys = len({row[0] for row in rows})
                    repeats += len(rows) - keys
                    conflicts += len(set(rows)) - keys
            if repeats > 2 and conflicts <= repeats / 20:
                return True
        return False


def _collisions(counts: Counter[str]) -> float:
    """The chance that two cells of a column are equal."""
    return sum(math.comb(count, 2) for count in counts.values()) / math.comb(counts.total(), 2)
