"""Write a graph in the text format that a file's name asks for."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np

from motifcut.graph.core import MUTUAL, Graph
from motifcut.graph.store import SUFFIX
from motifcut.io.escapes import distinct, legal_text, quoted, quoted_cell, xml_text
from motifcut.io.tables.table import PLAIN_TABS, WEIGHTED_TABS
from motifcut.io.write import COMPRESSORS, integer_lines, output_file
from motifcut.io.xml_writers import Document, gexf, graphml, xml_labels
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, notify
from motifcut.runtime.errors import require
from motifcut.runtime.files import PathLike
from motifcut.runtime.threads import even_spans

Pieces = Iterator[str]
#: An edge list under one of these names would mislead.
_NOT_WRITTEN = {
    SUFFIX,
    ".xlsx",
    ".xls",
    ".mat",
    ".npz",
    ".parquet",
    ".sif",
    ".json",
    ".adjlist",
    ".tgf",
    ".cyjs",
    ".zip",
    ".tar",
    ".tgz",
}


def _blocks(count: int) -> Iterator[slice]:
    for start, stop in even_spans(count, 2**16):
        check_time()
        yield slice(start, stop)


def _plain(weights: Array | None) -> Array | None:
    """As integers if all are whole, and fit the 32 bits that GML and METIS have for them."""
    is_whole = weights is not None and ((weights % 1 == 0) & (weights < 2**31)).all()
    return weights.astype(np.int64) if weights is not None and is_whole else weights


def _texts(weights: Array) -> list[str]:
    """With every digit. GML needs a point in each float, also in `1.0e-08`."""
    texts = map(repr, weights.tolist())
    return [text if "." in text else text.replace("e", ".0e") for text in texts]


def _integer_rows(pairs: Array, weights: Array | None, delimiter: str = " ") -> Pieces:
    weights = _plain(weights)
    if weights is not None and weights.dtype.kind == "i":
        pairs, weights = np.column_stack([pairs, weights]), None
    for block in _blocks(len(pairs)):
        text = integer_lines(np.ascontiguousarray(pairs[block], np.int64)).tobytes().decode()
        if weights is not None:
            text = "".join(map("{}\t{}\n".format, text.splitlines(), _texts(weights[block])))
        yield text.replace("\t", delimiter)


def _named_rows(graph: Graph, names: list[str], template: str, before_weight: str) -> Pieces:
    """`template` takes an edge's two names, and then its weight after `before_weight`, if any."""
    pairs, weights = graph.edges(), _plain(graph.edge_weights())
    for block in _blocks(len(pairs)):
        rests = [""] * len(pairs[block])
        if weights is not None:
            rests = [before_weight + text for text in _texts(weights[block])]
        rows = zip(pairs[block].tolist(), rests, strict=True)
        yield "".join(template.format(names[u], names[v], rest) for (u, v), rest in rows)


def _names(graph: Graph, path: str, clean: Callable[[str], str] = str) -> list[str]:
    texts = list(map(str, graph.ids.tolist()))
    names = distinct(clean(legal_text(text)) or "_" for text in texts)
    if changed := [(old, new) for old, new in zip(texts, names, strict=True) if old != new]:
        old, new = changed[0]
        notify(f"{path} cannot hold {len(changed):,} of the ids as they are: {old!r} is {new!r}")
    return names


def _one_line(text: str) -> str:
    return re.sub(r"[\r\n]", " ", text).strip()


def _references(text: str, unsafe: str) -> str:
    return re.sub(unsafe, lambda found: f"&#{ord(found[0])};", text)


def _note_numbering(graph: Graph, path: str) -> None:
    if not np.array_equal(graph.ids, np.arange(1, graph.node_count + 1)):
        notify(f"{path} cannot hold ids: its nodes are numbered from 1, in the order of their ids")


def _note_isolated(graph: Graph, path: str) -> None:
    if isolated := int((graph.degrees == 0).sum()):
        notify(f"{path}: an edge list cannot hold isolated nodes; {isolated:,} were left out")


def _edge_list(graph: Graph, path: str) -> Pieces:
    _note_isolated(graph, path)
    if graph.weights is not None:
        yield WEIGHTED_TABS.decode()
    elif graph.ids.dtype == object:
        yield PLAIN_TABS.decode()
    if graph.ids.dtype != object:
        yield from _integer_rows(graph.ids[graph.edges()], graph.edge_weights(), "\t")
        return
    names = _names(graph, path, _one_line)
    cells = [quoted(name) if re.search(r'^[#%]|[\t"]', name) else name for name in names]
    yield from _named_rows(graph, cells, "{}\t{}{}\n", "\t")


def _table(graph: Graph, path: str, delimiter: str) -> Pieces:
    _note_isolated(graph, path)
    last = "\n" if graph.weights is None else f"{delimiter}weight\n"
    if graph.ids.dtype != object:
        yield f"source{delimiter}target{last}"
        yield from _integer_rows(graph.ids[graph.edges()], graph.edge_weights(), delimiter)
        return
    names, header = _names(graph, path, _one_line), ["source", "target"]
    while not set(header).isdisjoint(names):  # a header that names a node would be an edge
        header = [f"{word}_id" for word in header]
    yield delimiter.join(header) + last
    cells = list(map(quoted_cell, names))
    yield from _named_rows(graph, cells, "{}" + delimiter + "{}{}\n", delimiter)


def _document(graph: Graph, path: str) -> Document:
    ids, labels = (
        list(map(xml_text, _names(graph, path))),
        xml_labels(graph, np.arange(graph.node_count)),
    )
    return Document(ids, graph.edges(), graph.directed, labels=labels, weights=graph.edge_weights())


def _graphml(graph: Graph, path: str) -> Pieces:
    return graphml(_document(graph, path))


def _gexf(graph: Graph, path: str) -> Pieces:
    return gexf(_document(graph, path))


def _gml(graph: Graph, path: str) -> Pieces:
    labels = (_references(name, r'[^ -~]|["&]') for name in _names(graph, path))
    yield f"graph [\n  directed {int(graph.directed)}\n"
    yield "".join(f'  node [ id {node} label "{label}" ]\n' for node, label in enumerate(labels))
    numbers = list(map(str, range(graph.node_count)))
    yield from _named_rows(graph, numbers, "  edge [ source {} target {}{} ]\n", " weight ")
    yield "]\n"


def _pajek(graph: Graph, path: str) -> Pieces:
    labels = (_references(name, r'["\r\n\\]|&(?=#)') for name in _names(graph, path))
    yield f"*Vertices {graph.node_count}\n"
    yield "".join(f'{node} "{label}"\n' for node, label in enumerate(labels, 1))
    yield "*Arcs\n" if graph.directed else "*Edges\n"
    yield from _integer_rows(graph.edges() + 1, graph.edge_weights())


def _matrix_market(graph: Graph, path: str) -> Pieces:
    _note_numbering(graph, path)
    pairs = graph.edges() + 1
    symmetry = "general" if graph.directed else "symmetric"
    field = "pattern" if graph.weights is None else "real"
    yield f"%%MatrixMarket matrix coordinate {field} {symmetry}\n"
    yield f"{graph.node_count} {graph.node_count} {len(pairs)}\n"
    pairs = pairs if graph.directed else pairs[:, ::-1]  # the lower half
    yield from _integer_rows(pairs, graph.edge_weights())


def _metis(graph: Graph, path: str) -> Pieces:
    _note_numbering(graph, path)
    if graph.directed:
        notify(f"{path} cannot hold directions; each arc is written as an edge")
    weights = _plain(graph.weights)
    if weights is not None and weights.dtype.kind != "i":
        notify(f"{path} can hold only whole weights below 2³¹, so the weights were left out")
        weights = None
    yield f"{graph.node_count} {len(graph.indices) // 2}{'' if weights is None else ' 001'}\n"
    for first, last in even_spans(graph.node_count, 2**12):
        check_time()
        starts = graph.indptr[first : last + 1]
        words = list(map(str, (graph.indices[starts[0] : starts[-1]] + 1).tolist()))
        if weights is not None:
            words = list(map("{} {}".format, words, weights[starts[0] : starts[-1]].tolist()))
        rows = pairwise((starts - starts[0]).tolist())
        yield "".join(" ".join(words[start:stop]) + "\n" for start, stop in rows)


_WRITERS: dict[str, Callable[[Graph, str], Pieces]] = {
    ".csv": partial(_table, delimiter=","),
    ".tsv": partial(_table, delimiter="\t"),
    ".graphml": _graphml,
    ".gexf": _gexf,
    ".gml": _gml,
    ".net": _pajek,
    ".mtx": _matrix_market,
    ".graph": _metis,
    ".metis": _metis,
}


def writer_for(path: PathLike) -> Callable[[Graph, str], Pieces]:
    """A name that says nothing gets an edge list."""
    name = Path(str(path).lower())
    suffix = Path(name.stem).suffix if name.suffix in COMPRESSORS else name.suffix
    require(
        suffix not in _NOT_WRITTEN,
        f"cannot write {path}: the formats are .txt, {', '.join(_WRITERS)}, each also as .gz, "
        f".bz2 or .xz, and {SUFFIX}",
    )
    return _WRITERS.get(suffix, _edge_list)


def export(graph: Graph, path: PathLike) -> None:
    pieces = writer_for(path)(graph, str(path))
    with output_file(path) as file:
        for piece in pieces:
            file.write(piece.encode())
    if graph.label and writer_for(path) not in (_graphml, _gexf):
        notify(f"{path} holds the ids but not the names; .graphml, .gexf and {SUFFIX} keep both")
    if not graph.directed and graph.arcs is not None and (graph.arcs != MUTUAL).any():
        notify(f"{path} is undirected; pass --directed if the order of an edge's ends matters")
