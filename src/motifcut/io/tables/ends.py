"""Choose the two columns of a table that are the ends of its edges, or refuse to guess."""

import math
from collections.abc import Sequence
from itertools import combinations, product
from typing import NoReturn

from motifcut.io.options import ReadOptions
from motifcut.io.tables.cells import check_not_rounded, is_rounded
from motifcut.io.tables.column_kinds import Column, profile_rows
from motifcut.io.tables.evidence import Pair
from motifcut.io.tables.table import (
    column_number,
    end_names,
    name_words,
    named_ends,
    plain_name,
)
from motifcut.io.tables.weight_column import given_column
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

#: A pair with fewer points does not show that the table has one set of ids.
_CONVINCING = 3.5
#: By so many points must a pair lead every other.
_MARGIN = 1.5
_FEW_ROWS = 30
_ROW_NUMBERS = ("", "unnamed0", "index", "row")
#: These also name the two times of an interval.
_VAGUE_NAMES = {"start", "end"}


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
    """The places of the source and the target, from a header and a sample of rows.

    `names` is empty if there is no header. A notice names the choice if there was one to make.
    """
    filled = [column for column in profile_rows(names, rows) if column.filled]
    weights = given_column(names, options, name)
    columns = [column for column in filled if column.place != weights]
    if len(columns) < 2:
        return 0, 1
    if len(columns) == 2 or (options.needs_weights and _are_few_triples(columns)):
        pair = Pair(*columns[:2])
    else:
        pair = _choose(columns, rows, name)
    source, target = pair.columns
    sources, targets = end_names([source.name, target.name])
    if (1 in sources or 0 in targets) and 0 not in sources and 1 not in targets:
        source, target = target, source
    if max(len(filled), len(names)) > 2:
        ignored = "weights and other columns are ignored (--weighted reads weights), and "
        notify(
            f"{name}: the ends of each edge are columns {source.title} and {target.title}; "
            f"{ignored * (not options.needs_weights)}--columns chooses other ends",
            routine=bool(sources and targets) or len(columns) == 2,
        )
    return source.place, target.place


def is_evident(names: Sequence[str], rows: Sequence[Sequence[str]]) -> bool:
    """Whether the first rows are enough: the ends are named, or no other column may hold nodes."""
    kinds = [column.kind for column in profile_rows(names, rows)]
    return bool(named_ends(names)) or set(kinds[2:]) <= {"amount", "date"}


def _choose(columns: list[Column], rows: Sequence[Sequence[str]], name: str) -> Pair:
    first = columns[0]
    numbers_rows = first.place == 0 and len(first.counts) == first.filled
    if numbers_rows and columns[1].name and plain_name(first.name) in _ROW_NUMBERS:
        columns = columns[1:]
    if len(columns) == 2:
        return Pair(*columns)
    if named := _named_pair(columns, name):
        return named
    _refuse_rounded(columns, rows, name)
    pairs = [Pair(left, right) for left, right in combinations(columns, 2)]
    ranked = sorted((pair for pair in pairs if pair.is_candidate), key=lambda pair: -pair.points)
    if not ranked or ranked[0].points < _CONVINCING:
        return _two_sides(columns, ranked, name)
    best = _finest(ranked)
    leading = pairs[0]
    if _is_usual_layout(columns) and _keeps_usual_ends(leading, best, name):
        return leading
    rivals = [pair for pair in ranked if _is_rival(pair, best, ranked[0].points, leading)]
    if best is not leading and _may_be_two_sided(leading, best):
        rivals.append(leading)
    if rivals:
        _refuse([best, *rivals], name)
    return best


def _named_pair(columns: list[Column], name: str) -> Pair | None:
    """The pair that is named like source and target, unless its cells speak against that."""
    usable = [column for column in columns if column.kind != "date"]
    sources, targets = end_names([column.name for column in usable])
    pairs = [Pair(usable[u], usable[v]) for u, v in product(sources, targets)]
    pairs = [pair for pair in pairs if pair.rows]
    if len(columns) > 3:
        pairs = [
            pair
            for pair in pairs
            if {plain_name(column.name) for column in pair.columns} != _VAGUE_NAMES
        ]
    if not pairs:
        return None
    named = next((pair for pair in pairs if pair.is_candidate), pairs[0])
    if not named.shared:  # a column `source` may say where the row came from
        for end, other in product(named.columns, columns):
            rival = Pair(end, other)
            is_other = other not in named.columns and not other.integers
            if is_other and rival.overlap > 0.3 and rival.is_candidate:
                _refuse([rival, named], name)
    return named


def _refuse_rounded(columns: list[Column], rows: Sequence[Sequence[str]], name: str) -> None:
    """Rounding merges ids until they no longer look like ends, so other columns would win."""
    large = [column for column in columns if column.integers and column.span.start >= 10**11]
    for left, right in combinations(large, 2):
        cells = [
            row[column.place] for column in (left, right) for row in rows if row[right.place :]
        ]
        if Pair(left, right).shared and all(map(is_rounded, filter(None, cells))):
            check_not_rounded(cells, name)


def _finest(ranked: list[Pair]) -> Pair:
    """Of pairs that describe the same ends, the one that tells most apart, and then the first."""
    best = ranked[0]
    alike = [
        pair
        for pair in ranked[1:50]
        if pair.is_apart_from(best)
        and pair.left.kind != "amount"
        and pair.points >= _CONVINCING
        and pair.overlap >= best.overlap / 2
        and pair.determines(best)
    ]
    if best.left.kind != "amount" or not alike:
        alike.append(best)
    return max(alike, key=lambda pair: (len(set(pair.rows)), pair.distinct, -pair.left.place))


def _is_usual_layout(columns: list[Column]) -> bool:
    """Two integer ends, then a weight and perhaps a time, without a header."""
    return (
        len(columns) <= 4
        and all(column.integers or column.kind in ("amount", "constant") for column in columns)
        and not any(column.name and not column.name.isdecimal() for column in columns)
    )


def _are_few_triples(columns: list[Column]) -> bool:
    """Two ends and a weight, in so few rows that chance could make the weight the likelier end."""
    leading = Pair(*columns[:2])
    return (
        len(columns) == 3
        and len(leading.rows) <= _FEW_ROWS
        and _is_usual_layout(columns)
        and not any(map(_is_no_node, leading.columns))
        and (leading.likeness > 0 or leading.left.kind == "constant")
    )


def _keeps_usual_ends(leading: Pair, best: Pair, name: str) -> bool:
    """Whether the first two columns stay the ends. A weight may look like an end by chance."""
    if leading.is_candidate and leading.points >= best.points - _noise(best):
        return True
    is_graph = best.structure >= max(3, 1.5 * _noise(best))
    if is_graph or any(map(_is_no_node, leading.columns)):
        return False
    is_star = (
        leading.right.kind == "counter" and 2 * len(leading.left.counts) <= leading.left.filled
    )
    has_counter = any(column.kind == "counter" for column in leading.columns)
    is_near = leading.is_candidate or (leading.likeness > 0.1 and not has_counter)
    is_edge_like = is_star or (is_near and leading.structure > best.structure)
    if is_edge_like and best.loop_points < 0 and not best.is_apart_from(leading):
        return True
    if is_star or (leading.likeness > 0.02 and best.points - leading.points < 2 * _CONVINCING):
        _refuse([leading, best], name)
    return False


def _noise(pair: Pair) -> float:
    """How many points chance may give or take: the fewer the rows, the more."""
    return 10 / math.sqrt(len(pair.rows))


def _is_rival(pair: Pair, best: Pair, top: float, leading: Pair) -> bool:
    """Whether another pair is about as likely. The first two columns have the benefit of doubt."""
    if pair is best:
        return False
    if best is leading:
        margin = _MARGIN / 2
    elif not pair.is_apart_from(best):
        margin = _MARGIN * (2 if pair is leading else 1)
    elif pair.loop_points > 2 and pair.overlap > 0.5:  # a graph in its own right
        margin = math.inf
    else:
        margin = _MARGIN + _noise(best)
    return pair.points > top - margin and not best.determines(pair)


def _may_be_two_sided(leading: Pair, best: Pair) -> bool:
    """Whether the first two columns may be two kinds of node, and `best` only facts about them."""
    if any(column.kind != "id" or _is_no_node(column) for column in leading.columns):
        return False
    if leading.is_apart_from(best) and leading.determines(best):
        return not best.determines(leading)
    is_chance = best.has_integers and best.loop_points < 0 and not best.shared_beyond_chance
    return is_chance and best.name_points <= 0


def _is_no_node(column: Column) -> bool:
    return column.kind in ("date", "amount") or column.is_named_as_quantity or column.may_be_time


def _two_sides(columns: list[Column], ranked: list[Pair], name: str) -> Pair:
    """The ends of a table in which no two columns clearly share ids: two-sided, or a star or tree.

    They are the first two columns that may hold nodes, unless a later one is as likely.
    """
    leading = Pair(*columns[:2])
    others_are_numbers = all(column.integers or _is_no_node(column) for column in columns[2:])
    if ranked and ranked[0].places == leading.places and others_are_numbers:
        return leading
    possible = [column for column in columns if not _is_no_node(column)]
    varied = [column for column in possible if column.kind != "constant"]
    nodes = [column for column in varied if column.kind != "counter"]
    nodes = next((found for found in (nodes, varied, possible) if len(found) > 1), [])
    if not nodes:
        if any(column.kind == "date" for column in leading.columns):
            _refuse_among(columns, name)
        return leading
    first = Pair(*nodes[:2])
    if all(name_words(column.name)[-1:] == ["id"] for column in first.columns):
        return first
    if first.places != leading.places and possible[:2] == columns[:2] and others_are_numbers:
        # What was passed over may be a star's centre or a tree's leaves, and the number a weight.
        is_star = leading.right.kind in ("counter", "constant") or first.right.kind == "category"
        has_words = not (leading.left.integers or leading.right.integers)
        if has_words or (is_star and _is_usual_layout(columns)):
            return leading
        _refuse([leading, first], name)
    if any(_is_as_likely(column, first) for column in nodes[2:]):
        _refuse_among(varied, name)
    return first


def _is_as_likely(later: Column, first: Pair) -> bool:
    """Whether a later column may hold nodes as well as one of the first two."""
    has_more = len(later.counts) > min(len(column.counts) for column in first.columns)
    is_mixed = bool(first.left.integers) != bool(first.right.integers)
    if later.integers:  # a number after the ends is a weight, unless an "end" is a mere grade
        grades = [end for end in first.columns if end.integers and end.kind == "category"]
        return has_more and bool(grades and (is_mixed or first.left.name))
    shares_ids = any(Pair(end, later).overlap > 0.3 for end in first.columns)
    recurs = len(later.counts) < later.filled
    return is_mixed or first.has_integers or shares_ids or (has_more and recurs)


def _refuse_among(columns: list[Column], name: str) -> NoReturn:
    listed = ", ".join(column.title for column in columns[:12]) + ", …" * (len(columns) > 12)
    raise InputError(
        f"{name}: no two columns clearly share their ids, so the ends of the edges may be any of "
        f"{listed}; name two with --columns A,B"
    )


def _refuse(pairs: list[Pair], name: str) -> NoReturn:
    pairs = list({pair.places: pair for pair in pairs}.values())[:3]
    listed = ", or ".join(f"{pair.left.title} and {pair.right.title}" for pair in pairs)
    flags = " or ".join("--columns " + ",".join(map(_choice, pair.columns)) for pair in pairs)
    raise InputError(f"{name}: the ends of the edges may be columns {listed}; pass {flags}")


def _choice(column: Column) -> str:
    """What selects the column. A header of numbers comes before the columns' own numbers."""
    return column.name if column.name.isdecimal() else str(column.place + 1)
