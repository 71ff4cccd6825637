"""UCINET's DL: a head of keywords and labels, then `data:` as a matrix, edges or node lists.

A two-mode file has `nr` rows and `nc` columns in place of `n` nodes. Without labels, its columns
are numbered on from its rows.
"""

import re
from collections.abc import Iterator

import numpy as np

from motifcut.graph.build import from_names, with_origin
from motifcut.graph.core import Graph
from motifcut.graph.limits import check_declared
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.amounts import Place, as_weights
from motifcut.io.tables.pairs import node_number
from motifcut.io.tables.table import is_number
from motifcut.io.text import utf8
from motifcut.io.two_mode import with_first_side
from motifcut.io.weighing import edge_name, note_weights, weigh
from motifcut.runtime.budget import check_time
from motifcut.runtime.errors import InputError, require

#: A row, a column, and the text of their weight.
Tie = tuple[int, int, str]
_WORD = re.compile(r'"([^"]*)"|([^\s,]+)')
_KEYWORD = re.compile(
    r"(?i)(?<![^\s,])(?:(?:(row|col|column|matrix|level)\s+)?labels\s*(:|embedded\b:?)"
    r"|(n|nr|nc|nm)(?:\s*=\s*|\s+)(\d{1,18})|(format|diagonal)(?:\s*[=:]\s*|\s+)(\w+))"
)
_FORMATS = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf"}
_FORMATS |= {
    f"{kind[0]}l{modes}": f"{kind}list{modes}" for kind in ("edge", "node") for modes in "12"
}


def _words(text: str) -> list[str]:
    return [quoted or bare for quoted, bare in _WORD.findall(text)]


class _Side:
    """The rows or the columns: how many there are, and their labels so far."""

    def __init__(self, size: int, labels: list[str], embedded: bool, name: str) -> None:
        self.size, self.embedded, self.name = size, embedded, name
        self.labels = labels
        self.places = {label.casefold(): place for place, label in enumerate(labels)}
        require(len(self.places) == len(labels), f"{name}: two nodes have the same label")
        require(len(labels) <= size, f"{name}: more labels than the {size:,} nodes declared")

    def place(self, word: str) -> int:
        """UCINET takes no heed of case in a label."""
        if not self.embedded and (number := node_number(word, self.size)) is not None:
            return number
        if word.casefold() not in self.places:
            require(
                self.embedded and len(self.labels) < self.size,
                f"{self.name}: {word[:60]!r} is not one of the {self.size:,} nodes declared",
            )
            self.places[word.casefold()] = len(self.labels)
            self.labels.append(word)
        return self.places[word.casefold()]

    def ids(self, first: int, use_labels: bool) -> list[str]:
        """A node that has no label has its number."""
        labels = self.labels if use_labels else []
        return labels + [str(first + place) for place in range(len(labels), self.size)]


def _head(text: str, name: str) -> tuple[dict[str, str], _Side, _Side]:
    settings: dict[str, str] = {}
    labels: dict[str, list[str]] = {}
    embedded = set()
    keywords = list(_KEYWORD.finditer(text))
    for found, following in zip(keywords, [*keywords[1:], None], strict=False):
        side = (found[1] or "").lower()[:3]
        if found[2] == ":":
            labels[side] = _words(text[found.end() : following.start() if following else None])
        elif found[2]:
            embedded.add(side)
        else:
            settings[(found[3] or found[5]).lower()] = (found[4] or found[6]).lower()
    require(
        int(settings.get("nm", 1)) == 1,
        f"{name} holds several matrices; save the one to read in a file of its own",
    )

    def side_of(key: str, size: str) -> _Side:
        count = int(settings.get(size, settings.get("n", 0)))
        require(count, f"{name}: a DL file starts with its number of nodes, as in 'dl n=6'")
        listed = labels.get(key, labels.get("", []))
        return _Side(count, list(listed), bool(embedded & {key, ""}), name)

    rows, columns = side_of("row", "nr"), side_of("col", "nc")
    if "nr" not in settings or (rows.labels and rows.labels == columns.labels):
        columns.labels, columns.places = rows.labels, rows.places = max(
            (rows.labels, rows.places),
            (columns.labels, columns.places),
            key=lambda known: len(known[0]),
        )
    return settings, rows, columns


def _listed(text: str, form: str, rows: _Side, columns: _Side) -> Iterator[Tie]:
    for line in text.splitlines():
        check_time()
        if not (words := _words(line)) or words == ["!"]:
            continue
        row, others = rows.place(words[0]), words[1:]
        if form.startswith("edge") and len(others) > 1:
            third = list(_WORD.finditer(line))[2]  # a decimal comma must not end the weight
            yield row, columns.place(others[0]), line[third.start() :].strip(' \t,"')
        else:
            yield from ((row, columns.place(other), "1") for other in others)


def _matrix(text: str, form: str, diagonal: bool, rows: _Side, columns: _Side) -> Iterator[Tie]:
    words = iter(_words(text))

    def word() -> str:
        if (found := next(words, None)) is None:
            raise InputError(f"{rows.name}: the matrix lacks entries; it may be cut off")
        return found

    above = [columns.place(word()) for _ in range(columns.size)] if columns.embedded else None
    for number in range(rows.size):
        check_time()
        row = rows.place(word()) if rows.embedded else number
        first = number if form == "upperhalf" else 0
        for column in range(first, number + 1 if form == "lowerhalf" else columns.size):
            if (diagonal or column != number) and (entry := word()) != "0":
                if not is_number(entry):
                    cell = f"{rows.name}, row {number + 1}, column {column + 1}"
                    raise InputError(f"{cell}: {entry[:60]!r} is not a number")
                if float(entry):
                    yield row, above[column] if above else column, entry
    require(next(words, None) is None, f"{rows.name}: the matrix has more entries than declared")


def _without_zeros(ties: list[Tie], name: str) -> list[Tie]:
    firsts = {cell: "".join(_words(cell)[:1]) for cell in {tie[2] for tie in ties}}
    weights = {cell: float(word) if is_number(word) else 1 for cell, word in firsts.items()}
    if set(weights.values()) - {0, 1}:
        note_weights(name)
    return [tie for tie in ties if weights[tie[2]]]


def read_ucinet(source: Source, options: ReadOptions) -> Graph:
    text, name = utf8(source, options.encoding).decode(), source.name
    parts = re.split(r"(?i)\bdata\s*:", text, maxsplit=1)
    require(len(parts) == 2, f"{name}: a DL file has a line 'data:'; it may be cut off")
    settings, rows, columns = _head(parts[0], name)
    check_declared(max(rows.size, columns.size), len(text), name)
    form = settings.get("format", "fullmatrix")
    form = _FORMATS.get(form, form)
    require(form in _FORMATS.values(), f"{name}: DL's format {form} is not read; save edgelist1")
    if "list" in form:
        ties = list(_listed(parts[1], form, rows, columns))
    else:
        ties = list(_matrix(parts[1], form, settings.get("diagonal") != "absent", rows, columns))
    if not options.needs_weights:
        ties = _without_zeros(ties, name)
    pairs = [tie[:2] for tie in ties]
    use_labels = options.id_attribute != "id"
    ids, ends = rows.ids(1, use_labels), np.array(pairs, np.int64).reshape(-1, 2)
    if columns.labels is not rows.labels:
        ids += columns.ids(rows.size + 1, use_labels)
        ends[:, 1] += rows.size
    graph = from_names(ids, ends, has_directions="half" not in form)
    graph = with_first_side(graph, ids[: rows.size]) if len(ids) > rows.size else graph
    if options.needs_weights:
        place = Place(name, lambda tie: edge_name(name, *(ids[end] for end in ends[tie])))
        weights = as_weights([tie[2] for tie in ties], place, options)
        graph = weigh(
            graph, ends, weights, name, options, ids=ids, is_matrix=not form.startswith("edge")
        )
    return with_origin(graph, format=f"UCINET DL, {form}")
