"""Write a graph in the text format that a file's name asks for."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from motifcut.graph.attributes import SIDE
from motifcut.graph.core import MUTUAL, Graph, sides
from motifcut.graph.hypergraph import Hyperedges, Hypergraph, is_weighted
from motifcut.graph.store import SUFFIX
from motifcut.io.escapes import distinct, legal_text, quoted, table_cell, xml_text
from motifcut.io.group_writers import (
    blocks,
    hif,
    hmetis,
    hmetis_node_weights,
    hyperedge_ids,
    hyperedges_of,
    incidence_graph,
    is_hif_name,
    named_lists,
)
from motifcut.io.tables.table import HYPEREDGE_LINES, PLAIN_TABS, WEIGHTED_TABS
from motifcut.io.weighing import were_weights_ignored
from motifcut.io.write import COMPRESSORS, integer_lines, output_file
from motifcut.io.xml_writers import Document, gexf, graphml, value_type, xml_labels
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.budget import check_time, notify
from motifcut.runtime.errors import require
from motifcut.runtime.files import PathLike
from motifcut.runtime.threads import even_spans

Pieces = Iterator[str]
#: An edge list under one of these names would mislead.
_NOT_WRITTEN = re.compile(r"\.(mcg|xlsx?|mat|npz|parquet|sif|json|adjlist|tgf|cyjs|zip|tar|tgz)")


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


def _references(texts: list[str], unsafe: str, path: str, reader: str) -> list[str]:
    """What the format cannot hold is written by its code, which not every `reader` undoes."""
    coded = [re.sub(unsafe, lambda found: f"&#{ord(found[0])};", text) for text in texts]
    if changed := [(old, new) for old, new in zip(texts, coded, strict=True) if old != new]:
        old, new = changed[0]
        notify(
            f"{path} cannot hold every character: {reader} will show {old!r} as {new!r}; "
            ".graphml holds them all"
        )
    return coded


def _note_lost(names: list[str], path: str) -> None:
    if names:
        listed = ", ".join(map(repr, names[:5])) + ", …" * (len(names) > 5)
        notify(
            f"{path} cannot hold the nodes' {listed}; .graphml, .gexf, .gml and {SUFFIX} keep them"
        )


def _note_numbering(graph: Graph, path: str, kept: str = "") -> None:
    _note_lost([name for name in graph.attributes if name != kept], path)
    if not np.array_equal(graph.ids, np.arange(1, graph.node_count + 1)):
        notify(f"{path} cannot hold ids: its nodes are numbered from 1, in the order of their ids")


def _note_edges_only(graph: Graph, path: str) -> None:
    _note_lost(list(graph.attributes), path)
    if isolated := int((graph.degrees == 0).sum()):
        notify(f"{path}: an edge list cannot hold isolated nodes; {isolated:,} were left out")


def _tab_cells(graph: Graph, path: str) -> list[str]:
    names = _names(graph, path, _one_line)
    return [quoted(name) if re.search(r'^[#%]|[\t"]', name) else name for name in names]


def _note_members_only(graph: Hypergraph, path: str, lost: list[str]) -> None:
    _note_lost(list(graph.attributes), path)
    _note_of_hyperedges(lost, path)
    degrees = np.bincount(graph.hyperedges.members, minlength=graph.node_count)
    if isolated := int((degrees == 0).sum()):
        notify(f"{path} cannot hold the nodes that are in no hyperedge; {isolated:,} were left out")


def _note_of_hyperedges(lost: list[str], path: str) -> None:
    if lost:
        listed = ", ".join(lost[:5]) + ", …" * (len(lost) > 5)
        notify(f"{path} cannot hold the hyperedges' {listed}; .hif.json and {SUFFIX} keep them")


def _ids_and_attributes(groups: Hyperedges) -> list[str]:
    has_ids = not np.array_equal(hyperedge_ids(groups), np.arange(len(groups)))
    return ["ids"] * has_ids + list(map(repr, groups.attributes))


def _hyperedge_lines(graph: Hypergraph, path: str) -> Pieces:
    groups = graph.hyperedges
    lost = ["weights"] * (groups.weights is not None) + _ids_and_attributes(groups)
    _note_members_only(graph, path, lost)
    yield HYPEREDGE_LINES.decode()
    yield from named_lists(groups, _tab_cells(graph, path))


def _memberships(graph: Hypergraph, path: str, delimiter: str) -> Pieces:
    groups = graph.hyperedges
    _note_members_only(graph, path, list(map(repr, groups.attributes)))
    names, weights = distinct(map(str, hyperedge_ids(groups).tolist())), _plain(groups.weights)
    nodes, rests = (
        [table_cell(_one_line(name), quote=not name.isdecimal()) for name in texts]
        for texts in (_names(graph, path, _one_line), names)
    )
    if weights is not None:
        rests = list(map(delimiter.join, zip(rests, _texts(weights), strict=True)))
    yield delimiter.join(["node", "hyperedge"] + ["weight"] * (weights is not None)) + "\n"
    for which, starts, members in blocks(groups):
        pins = zip(members.tolist(), (row_of_each(starts) + which.start).tolist(), strict=True)
        yield "".join(f"{nodes[node]}{delimiter}{rests[group]}\n" for node, group in pins)


def _hif(graph: Graph, path: str) -> Pieces:
    return hif(graph, hyperedges_of(graph, path), path)


def _hmetis(graph: Graph, path: str) -> Pieces:
    groups = hyperedges_of(graph, path)
    _note_numbering(graph, path, "" if hmetis_node_weights(graph) is None else "weight")
    _note_of_hyperedges(_ids_and_attributes(groups), path)
    return hmetis(graph, groups, path)


def _edge_list(graph: Graph, path: str) -> Pieces:
    if isinstance(graph, Hypergraph):
        yield from _hyperedge_lines(graph, path)
        return
    _note_edges_only(graph, path)
    if graph.weights is not None:
        yield WEIGHTED_TABS.decode()
    elif graph.ids.dtype == object:
        yield PLAIN_TABS.decode()
    if graph.ids.dtype != object:
        yield from _integer_rows(graph.ids[graph.edges()], graph.edge_weights(), "\t")
        return
    yield from _named_rows(graph, _tab_cells(graph, path), "{}\t{}{}\n", "\t")


def _table(graph: Graph, path: str, delimiter: str) -> Pieces:
    if isinstance(graph, Hypergraph):
        yield from _memberships(graph, path, delimiter)
        return
    _note_edges_only(graph, path)
    last = "\n" if graph.weights is None else f"{delimiter}weight\n"
    if graph.ids.dtype != object:
        yield f"source{delimiter}target{last}"
        yield from _integer_rows(graph.ids[graph.edges()], graph.edge_weights(), delimiter)
        return
    names, header = _names(graph, path, _one_line), ["source", "target"]
    while not set(header).isdisjoint(names):  # a header that names a node would be an edge
        header = [f"{word}_id" for word in header]
    yield delimiter.join(header) + last
    cells = [table_cell(name, quote=True) for name in names]
    yield from _named_rows(graph, cells, "{}" + delimiter + "{}{}\n", delimiter)


def _xml(graph: Graph, path: str, write: Callable[[Document], Pieces]) -> Pieces:
    ids, nodes = list(map(xml_text, _names(graph, path))), np.arange(graph.node_count)
    attributes, labels = dict(graph.attributes), xml_labels(graph, nodes)
    return write(
        Document(ids, graph.edges(), graph.directed, attributes, labels, graph.edge_weights())
    )


def _gml_keys(graph: Graph, path: str) -> list[str]:
    """A key is a word. `id` and `label` are taken, since readers name a node by its label."""
    keys = ["id", "label"]
    for name in graph.attributes:
        key = re.sub(r"^(?![A-Za-z])", "x", re.sub(r"\W", "_", name, flags=re.ASCII))
        key = "name" if key.lower() == "label" and "name" not in graph.attributes else key
        while key.lower() in map(str.lower, keys) or (key != name and key in graph.attributes):
            key += "_"
        if key != name:
            notify(f"{path} cannot hold an attribute named {name!r}, so it is {key!r}")
        keys.append(key)
    return keys[2:]


def _gml_texts(values: list[Any], path: str) -> list[str]:
    """NetworkX reads only ASCII, and igraph undoes only the references that have names."""
    texts = [str(value).replace("&", "&amp;").replace('"', "&quot;") for value in values]
    return [f'"{text}"' for text in _references(texts, "[^ -~]", path, "igraph")]


def _gml(graph: Graph, path: str) -> Pieces:
    labels = _gml_texts(_names(graph, path), path)
    nodes = [f"id {node} label {label}" for node, label in enumerate(labels)]
    for key, column in zip(_gml_keys(graph, path), graph.attributes.values(), strict=True):
        places = [place for place, value in enumerate(column.tolist()) if value is not None]
        values, kind = column[places], value_type(column)
        if kind == "string":
            texts = _gml_texts(values.tolist(), path)
        else:
            texts = _texts(values.astype(float if kind == "double" else np.int64))
        for place, text in zip(places, texts, strict=True):
            nodes[place] += f" {key} {text if kind == 'string' else text.replace('inf', 'INF')}"
    yield f"graph [\n  directed {int(graph.directed)}\n"
    yield "".join(f"  node [ {node} ]\n" for node in nodes)
    numbers = list(map(str, range(graph.node_count)))
    yield from _named_rows(graph, numbers, "  edge [ source {} target {}{} ]\n", " weight ")
    yield "]\n"


def _first_mode(graph: Graph) -> str:
    """Pajek counts the nodes of the first side, which must come before all others."""
    if (kinds := sides(graph)) is None:
        return ""
    changes = np.flatnonzero(kinds[1:] != kinds[:-1])
    return f" {changes[0] + 1}" if len(changes) == 1 else ""


def _pajek(graph: Graph, path: str) -> Pieces:
    """Of the attributes, only a drawing's coordinates mean the same to every reader."""
    # NetworkX takes a backslash for an escape only before another, or before the closing quote.
    unsafe = r'["\r\n]|\\(?=\\|\Z)|&(?=#\d+;)'
    labels = _references(_names(graph, path), unsafe, path, "NetworkX and igraph")
    drawn = [graph.attributes.get(axis, np.empty(0, object)) for axis in "xy"]
    is_drawn = all(column.dtype.kind in "if" for column in drawn)
    kept = ["x", "y"] * is_drawn + [SIDE] * bool(_first_mode(graph))
    _note_lost([name for name in graph.attributes if name not in kept], path)
    rests = map(" {} {} ellipse".format, *drawn) if is_drawn else [""] * len(labels)
    yield f"*Vertices {graph.node_count}{_first_mode(graph)}\n"
    yield "".join(map('{} "{}"{}\n'.format, range(1, len(labels) + 1), labels, rests))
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
    ".graphml": partial(_xml, write=graphml),
    ".gexf": partial(_xml, write=gexf),
    ".gml": _gml,
    ".net": _pajek,
    ".mtx": _matrix_market,
    ".graph": _metis,
    ".metis": _metis,
    ".hgr": _hmetis,
    ".hmetis": _hmetis,
    ".hif.json": _hif,
}
#: These hold a hypergraph as a graph with two kinds of node.
_AS_TWO_MODE = (_WRITERS[".graphml"], _WRITERS[".gexf"], _gml, _pajek)


def writer_for(path: PathLike) -> Callable[[Graph, str], Pieces]:
    """A name that says nothing gets an edge list."""
    if is_hif_name(path):
        return _hif
    name = Path(str(path).lower())
    suffix = Path(name.stem).suffix if name.suffix in COMPRESSORS else name.suffix
    require(
        not _NOT_WRITTEN.fullmatch(suffix),
        f"cannot write {path}: the formats are .txt, {', '.join(_WRITERS)}, each also as .gz, "
        f".bz2 or .xz, and {SUFFIX}",
    )
    return _WRITERS.get(suffix, _edge_list)


def export(graph: Graph, path: PathLike) -> None:
    write = writer_for(path)
    if isinstance(graph, Hypergraph):
        require(
            write not in (_metis, _matrix_market),
            f"cannot write a hypergraph as {path}, which holds pairs; end its name in .hgr, "
            f".hif.json, .txt, .csv, .graphml or {SUFFIX}",
        )
        graph = incidence_graph(graph, str(path))[0] if write in _AS_TWO_MODE else graph
    pieces = write(graph, str(path))
    with output_file(path) as file:
        for piece in pieces:
            file.write(piece.encode())
    if not is_weighted(graph) and were_weights_ignored():
        notify(f"{path} has no weights; pass --weighted to keep any that the source has")
    if not graph.directed and graph.arcs is not None and (graph.arcs != MUTUAL).any():
        notify(f"{path} is undirected; pass --directed if the order of an edge's ends matters")
