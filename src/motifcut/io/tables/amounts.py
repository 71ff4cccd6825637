"""Weights as people write them, with decimal commas or thousands separators, and their checks."""

import math
import re
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any, NoReturn

import numpy as np

from motifcut.io.options import ReadOptions
from motifcut.io.tables.column import scan_column
from motifcut.io.text import line_of
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, notify
from motifcut.runtime.errors import InputError, require

_MARK_NAMES = {".": "point", ",": "comma"}
#: Between thousands, these leave no doubt.
_SPACES = " '’\xa0\u2009\u202f"
#: Its mark may be a decimal mark or a thousands separator.
_DOUBTFUL = re.compile(rb"(?m)^\+?[1-9]\d{0,2}[.,]\d{3}$")
_INFINITE = re.compile(r"[-+]?(inf(inity)?|∞)", re.IGNORECASE)


@dataclass(frozen=True)
class Place:
    """Where a list of weights is, for messages."""

    name: str
    #: The source and the line, row or edge of the weight with this number.
    of: Callable[[int], str]
    #: Such as "column 3 (score)", where there was a choice.
    column: str = ""

    def refuse(self, number: int, shown: str, fault: str, remedy: str = "mend it") -> NoReturn:
        words = ["the weight", shown, self.column and f"in {self.column}", fault]
        hint = ", or choose other weights with --weight-column" * bool(self.column)
        raise InputError(f"{self.of(number)}: {' '.join(filter(None, words))}; {remedy}{hint}")


def checked_weights(values: Array, place: Place, options: ReadOptions) -> Array:
    """An array of numbers, as floats. They may be negative if light edges are to be dropped."""
    require(values.dtype.kind != "c", f"{place.name}: complex numbers cannot be weights")
    weights = np.asarray(values, float)
    is_good = np.isfinite(weights) & ((weights >= 0) | (options.min_weight is not None))
    if not is_good.all():
        number = int(is_good.argmin())
        if math.isnan(weight := weights[number]):
            place.refuse(number, "", "is missing or not a number")
        if math.isinf(weight):
            place.refuse(number, f"{weight:g}", "is infinite")
        place.refuse(number, f"{weight:g}", "is negative", "pass --min-weight 0 to drop such edges")
    return weights


def matrix_numbers(words: Sequence[str], name: str, cell: Callable[[int], Sequence[int]]) -> Array:
    """The entries of a matrix as floats. `cell` gives an entry's row and column, from 0."""
    try:
        return np.array(words, float)
    except ValueError:
        entry = next(place for place, word in enumerate(words) if not _is_float(word))
    row, column = cell(entry)
    raise InputError(
        f"{name}, row {row + 1}, column {column + 1}: {words[entry][:60]!r} is not a number"
    )


def _is_float(word: str) -> bool:
    with suppress(ValueError):
        float(word)
        return True
    return False


def matrix_weights(
    values: Array, pairs: Array, ids: Sequence[Any] | Array, name: str, options: ReadOptions
) -> Array:
    """The values of a matrix at these rows and columns. Its diagonal may hold anything."""

    def where(entry: int) -> str:
        row, column = (ids[end] for end in pairs[entry].tolist())
        return f"{name}, row {row}, column {column}"

    return checked_weights(
        np.where(pairs[:, 0] == pairs[:, 1], 1, values), Place(name, where), options
    )


def as_weights(
    values: Sequence[Any] | Array, place: Place, options: ReadOptions, delimiter: str = ""
) -> Array:
    """From numbers, text, or both. None is a missing weight."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "biufc":
        return checked_weights(values, place, options)
    kinds = set(map(type, values))
    numeric = {kind for kind in kinds if issubclass(kind, Real | Decimal | np.bool_)}
    if not numeric:
        cells = ("" if value is None else str(value).strip().replace("\n", " ") for value in values)
        text = "".join(f"{cell}\n" for cell in cells).encode(errors="replace")
        return parse_weights(text, place, options, delimiter)
    weights = np.array([_as_float(value) if type(value) in numeric else 0.0 for value in values])
    if others := [number for number, value in enumerate(values) if type(value) not in numeric]:
        within = Place(place.name, lambda number: place.of(others[number]), place.column)
        weights[others] = as_weights([values[number] for number in others], within, options)
    return checked_weights(weights, place, options)


def _as_float(value: Any) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf


def parse_weights(text: bytes, place: Place, options: ReadOptions, delimiter: str = "") -> Array:
    """From a line for each weight. `delimiter` is that of the table that they come from."""
    mark = options.decimal or _evident_mark(text) or _likely_mark(text, place, delimiter)
    weights = _plain_numbers(text, mark)
    return checked_weights(
        _any_numbers(text, mark, place) if weights is None else weights, place, options
    )


def _evident_mark(text: bytes) -> str | None:
    """The decimal mark, if some cell shows it: `0,5` or `1.234,5`, or else `1.234.567`."""
    marks = [(mark, other) for mark, other in (".,", ",.") if mark.encode() in text]
    for mark, other in marks:
        grouped = rf"\+?[1-9]\d{{0,2}}[{mark}]\d{{3}}$"
        fraction = rf"[-+\d{other}' ]*[{mark}]\d*(?:[eE][-+]?\d+)?$"
        if re.search(rf"(?m)^(?!{grouped}){fraction}".encode(), text):
            return mark
    return next(
        (other for mark, other in marks if re.search(rf"[{mark}]\d{{3}}[{mark}]".encode(), text)),
        None,
    )


def _likely_mark(text: bytes, place: Place, delimiter: str) -> str:
    """For cells that are all like `1,234` or `567`. Semicolons are a sign of decimal commas."""
    if b"," not in text and b"." not in text:
        return "."
    if not (found := _DOUBTFUL.search(text)):
        return "," if b"," in text else "."
    cell, where = found[0].decode(), place.of(text.count(b"\n", 0, found.start()))
    mark, other = ",." if "," in cell else ".,"
    has_integers = bool(re.search(rb"(?m)^\d+$", text))
    is_likely = delimiter == ";" if mark == "," else not (delimiter == ";" and has_integers)
    require(
        is_likely and other.encode() not in text,
        f"{where}: the {_MARK_NAMES[mark]} in the weight {cell} may be a decimal mark or part "
        f"thousands; pass --decimal {mark} for the first, or --decimal {other} for the second",
    )
    if delimiter == ";" or (delimiter == "\t" and has_integers):
        notify(
            f"{where}: the weight {cell} was read with a decimal {_MARK_NAMES[mark]}; pass "
            f"--decimal {other} if it parts thousands"
        )
    return mark


def _plain_numbers(text: bytes, mark: str) -> Array | None:
    """The quick way. None unless each line is a number without separators."""
    if not text or text.translate(None, b"0123456789+-eE\n" + mark.encode()):
        return None
    try:
        with warnings.catch_warnings(action="error"):  # older NumPy only warns of what is left
            weights = np.fromstring(text.replace(b",", b"."), sep="\n")
    except (ValueError, DeprecationWarning):
        return None
    has_gaps = text.startswith(b"\n") or b"\n\n" in text
    return weights if len(weights) == text.count(b"\n") and not has_gaps else None


def _any_numbers(text: bytes, mark: str, place: Place) -> Array:
    """The slow way takes thousands separators, and finds the cell at fault."""
    other = ",."[mark == ","]
    grouped = rf"[1-9]\d{{0,2}}(?:[{other}{_SPACES}]\d{{3}})+"
    pattern = re.compile(
        rf"[-+]?(?:(?:{grouped}|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][-+]?\d+)?", re.ASCII
    )
    plain = str.maketrans(mark, ".", other + _SPACES)
    cells = [cell.strip() for cell in text.decode(errors="replace").split("\n")[:-1]]
    values: dict[str, float] = {}
    for cell in dict.fromkeys(cells):
        if not pattern.fullmatch(cell):
            place.refuse(cells.index(cell), cell and repr(cell[:60]), _fault(cell, mark))
        values[cell] = float(cell.translate(plain))
        if len(values) % 2**16 == 0:
            check_time()
    if example := next((cell for cell in values if other in cell), None):
        notify(f"{place.name}: weights such as {example} were read as {values[example]:.15g}")
    return np.fromiter(map(values.__getitem__, cells), float, len(cells))


def _fault(cell: str, mark: str) -> str:
    other = ",."[mark == ","]
    if re.fullmatch(rf"\d*[{other}]\d+", cell):
        return f"has a {_MARK_NAMES[other]}, but the decimal mark is a {_MARK_NAMES[mark]}"
    return (
        "is infinite" if _INFINITE.fullmatch(cell) else "is not a number" if cell else "is missing"
    )


def column_cells(
    data: bytes,
    span: range,
    layout: tuple[str, int, int],
    comment: Array,
    wanted: Array,
    name: str,
    column: str = "",
) -> tuple[bytes, Array, Place]:
    """A column of the wanted rows within a span: a line for each cell, and the rows' offsets.

    `layout` is the delimiter, the column's place, and the most cells that a row should have.
    """
    body = np.frombuffer(data, np.uint8)[span.start : span.stop]
    starts = np.empty(np.count_nonzero(wanted), np.int64)
    text = np.empty(len(body) + len(starts), np.uint8)  # only the part that is used takes memory
    form = (ord(layout[0]), layout[1], layout[2])
    count, size, spilt = scan_column(body, form, comment, wanted, text, starts)
    require(count == len(starts), f"{name}: a quote opens among the edges and never closes")
    starts += span.start
    place = Place(name, lambda row: f"{name}, line {line_of(data, starts[row])}", column)
    if spilt >= 0 and layout[0] in ", ":
        raise InputError(
            f"{place.of(spilt)}: the row has more than {layout[2]} cells, so its weight may have "
            f"been split at a {'comma' if layout[0] == ',' else 'space'}; quote such weights"
        )
    return text[:size].tobytes(), starts, place
