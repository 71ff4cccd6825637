"""Choose few rows in which every two values meet, and if they can, in a row that breaks no rule."""

import inspect
from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations, product
from random import Random

_TRIES = 40


@dataclass(frozen=True, eq=False)
class Factor:
    name: str
    values: tuple
    #: Taken only where they cover more than the others.
    slow: tuple = ()


class Rule:
    """A reason to refuse a row. The parameters of `applies` name the factors that it reads."""

    def __init__(self, message, applies, *, certain=True):
        self.message, self._applies, self.certain = message, applies, certain
        self.names = inspect.signature(applies).parameters.keys()

    def applies(self, row):
        return self.names <= row.keys() and self._applies(*(row[name] for name in self.names))


def all_pairs(layouts):
    """A layout lists the factors of one kind of row, each with the values that it may take."""
    return {
        pair: None
        for layout in layouts
        for one, other in combinations(layout, 2)
        for pair in product(_items(layout, one), _items(layout, other))
    }.keys()


def _items(layout, factor):
    return [(factor, value) for value in layout[factor]]


def covering(layouts, rules, seed):
    """Rows, each a value by factor."""
    random, rows, unmet = Random(seed), [], defaultdict(set)
    pairs = list(all_pairs(layouts))
    for one, other in pairs:
        unmet[one].add(other)
        unmet[other].add(one)
    # The pairs of the largest factors need the most rows, and the rest fit into those.
    random.shuffle(pairs)
    pairs.sort(key=lambda pair: -len(pair[0][0].values) * len(pair[1][0].values))
    for one, other in pairs:
        if other not in unmet[one]:
            continue
        fitting = [
            layout
            for layout in layouts
            if all(value in layout.get(factor, ()) for factor, value in (one, other))
        ]
        for attempt in range(_TRIES):
            # What is unmet may be so since it cannot run, so later attempts ignore it.
            wanted = unmet if attempt < 3 else defaultdict(set)
            row = _filled(dict([one, other]), random.choice(fitting), rules, wanted, random)
            if is_sound := not any(rule.applies(named(row)) for rule in rules):
                break
            if any(rule.applies(named(dict([one, other]))) for rule in rules):
                break
        rows.append(row)
        for first, second in combinations(row.items(), 2) if is_sound else [(one, other)]:
            unmet[first].discard(second)
            unmet[second].discard(first)
    return rows


def named(row):
    return {factor.name: value for factor, value in row.items()}


def _filled(row, layout, rules, unmet, random):
    free = [factor for factor in layout if factor not in row]
    random.shuffle(free)
    for factor in sorted(free, key=lambda factor: len(layout[factor]) > 1):
        items, so_far = set(row.items()), named(row)
        ranked = sorted(
            layout[factor],
            key=lambda value: (
                -len(unmet[factor, value] & items),
                value in factor.slow,
                random.random(),
            ),
        )
        own = [rule for rule in rules if factor.name in rule.names]
        sound = (
            value
            for value in ranked
            if not any(rule.applies(so_far | {factor.name: value}) for rule in own)
        )
        row[factor] = next(sound, ranked[0])
    return {factor: row[factor] for factor in layout}
