"""Write a hypergraph: as HIF, hMETIS, a hyperedge a line, a table, or a two-mode graph."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from motifcut.graph.attributes import SIDE
from motifcut.graph.build import from_numbers
from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import HYPEREDGE, Hyperedges, Hypergraph
from motifcut.graph.ids import sort_ids
from motifcut.graph.weights import arc_sums, transposed, with_weights
from motifcut.io.write import integer_lines
from motifcut.runtime.arrays import Array, row_of_each
from motifcut.runtime.budget import check_time, notify
from motifcut.runtime.errors import require
from motifcut.runtime.threads import even_spans

Pieces = Iterator[str]


def hyperedges_of(graph: Graph, path: str) -> Hyperedges:
    """A graph's edges are hyperedges of two nodes."""
    if isinstance(graph, Hypergraph):
        return graph.hyperedges
    if graph.directed:
        notify(f"{path} has no directions; each arc is written as a hyperedge of two nodes")
    pairs = graph.edges()
    return Hyperedges(np.arange(0, pairs.size + 1, 2), pairs.ravel(), graph.edge_weights())


def hyperedge_ids(groups: Hyperedges) -> Array:
    """Their own, or else their places."""
    return np.arange(len(groups)) if groups.ids is None else groups.ids


def blocks(groups: Hyperedges) -> Iterator[tuple[slice, Array, Array]]:
    """Some hyperedges at a time: which, where each starts, and their members."""
    for first, last in even_spans(len(groups), 2**15):
        check_time()
        starts = groups.starts[first : last + 1]
        yield slice(first, last), starts - starts[0], groups.members[starts[0] : starts[-1]]


def _integer_lists(starts: Array, values: Array) -> str:
    text = integer_lines(values.astype(np.int64).reshape(-1, 1))
    ends = np.flatnonzero(text == ord("\n"))
    text[np.delete(ends, starts[1:] - 1)] = ord(" ")
    return text.tobytes().decode()


def named_lists(groups: Hyperedges, cells: list[str]) -> Pieces:
    for _, starts, members in blocks(groups):
        words = [cells[member] for member in members.tolist()]
        yield "".join("\t".join(words[a:b]) + "\n" for a, b in pairwise(starts.tolist()))


def _are_whole(values: Array) -> bool:
    if values.dtype.kind not in "if":
        return False
    return bool(((values % 1 == 0) & (values >= 0) & (values < 2**31)).all())


def hmetis_node_weights(graph: Graph) -> Array | None:
    weights = graph.attributes.get("weight")
    return weights if weights is not None and _are_whole(weights) else None


def hmetis(graph: Graph, groups: Hyperedges, path: str) -> Pieces:
    weights, sizes = groups.weights, hmetis_node_weights(graph)
    if weights is not None and not _are_whole(weights):
        notify(
            f"{path} can hold only whole weights below 2³¹, so the weights were left out; "
            ".hif.json keeps them"
        )
        weights = None
    code = (weights is not None) + 10 * (sizes is not None)
    yield f"{len(groups)} {graph.node_count}{f' {code}' if code else ''}\n"
    for which, starts, members in blocks(groups):
        if weights is None:
            yield _integer_lists(starts, members + 1)
        else:
            values = np.insert(members + 1, starts[:-1], weights[which])
            yield _integer_lists(starts + np.arange(len(starts)), values)
    if sizes is not None:
        yield _integer_lists(np.arange(len(sizes) + 1), sizes)


def _json_ids(ids: Array, path: str) -> list[str]:
    """HIF has only text and integers."""
    values = ids.tolist()
    if ids.dtype.kind in "iu":
        return list(map(str, values))
    if odd := [value for value in values if type(value) not in (str, int)]:
        notify(f"{path} holds {len(odd):,} ids as text, such as {odd[0]!r}")
    texts = [json.dumps(value if type(value) in (str, int) else str(value)) for value in values]
    require(len(set(texts)) == len(texts), f"cannot write {path}: two ids have the same text")
    return texts


def _records(key: str, ids: list[str], columns: Mapping[str, Array], is_weighted: bool) -> Pieces:
    """HyperNetX looks for a weight beside the id, and XGI among the attributes."""
    for first, last in even_spans(len(ids), 2**15):
        check_time()
        cells = {name: column[first:last].tolist() for name, column in columns.items()}
        texts = []
        for place, one in enumerate(ids[first:last]):
            own = {name: cell for name, part in cells.items() if _is_held(cell := part[place])}
            rest = f', "weight": {own["weight"]!r}' if is_weighted else ""
            rest += f', "attrs": {json.dumps(own, default=str)}' if own else ""
            texts.append(f'{{"{key}": {one}{rest}}}')
        yield ",\n" * bool(first) + ",\n".join(texts)


def _is_held(value: Any) -> bool:
    return value is not None and not (isinstance(value, float) and not math.isfinite(value))


def hif(graph: Graph, groups: Hyperedges, path: str) -> Pieces:
    nodes, edges = _json_ids(graph.ids, path), _json_ids(hyperedge_ids(groups), path)
    weights = {} if groups.weights is None else {"weight": groups.weights}
    yield '{"network-type": "undirected",\n"nodes": [\n'
    yield from _records("node", nodes, graph.attributes, is_weighted=False)
    yield '],\n"edges": [\n'
    yield from _records("edge", edges, {**groups.attributes, **weights}, bool(weights))
    yield '],\n"incidences": [\n'
    for which, starts, members in blocks(groups):
        pins = zip((row_of_each(starts) + which.start).tolist(), members.tolist(), strict=True)
        texts = (f'{{"edge": {edges[edge]}, "node": {nodes[node]}}}' for edge, node in pins)
        yield ",\n" * bool(which.start) + ",\n".join(texts)
    yield "]}\n"


def is_hif_name(path: Any) -> bool:
    return bool(re.search(r"\.hif(\.json)?(\.(gz|bz2|xz))?$", str(path).lower()))


def is_hmetis_name(path: Any) -> bool:
    return bool(re.search(r"\.(hgr|hmetis)(\.(gz|bz2|xz))?$", str(path).lower()))


def incidence_graph(graph: Hypergraph, what: str) -> tuple[Graph, Array, Array]:
    """A further node for each hyperedge, which is joined to its members with its weight.

    Also the numbers that the nodes and the hyperedges have in it.
    """
    notify(f"{what} has a node `hyperedge:ID` for each hyperedge, which is joined to its members")
    groups, count = graph.hyperedges, graph.node_count
    names = graph.ids.tolist() + [f"{HYPEREDGE}:{one}" for one in hyperedge_ids(groups).tolist()]
    ids, numbers = sort_ids(names, from_text=False)
    require(len(ids) == len(names), f"{what}: a node already has such an id as a hyperedge gets")
    rows = row_of_each(groups.starts)
    pairs = numbers[np.column_stack([groups.members, rows + count])]
    both = from_numbers(ids, pairs, has_directions=False)
    if groups.weights is not None:
        once = arc_sums(both, pairs, groups.weights[rows])
        both = with_weights(both, once + transposed(both, once), once)
    columns = {name: np.full(len(ids), None) for name in (*graph.attributes, *groups.attributes)}
    for places, attributes in zip(
        np.split(numbers, [count]), (graph.attributes, groups.attributes), strict=True
    ):
        for name, values in attributes.items():
            columns[name][places] = values
    columns[SIDE] = np.full(len(ids), "node", object)
    columns[SIDE][numbers[count:]] = HYPEREDGE
    return replace(both, attributes=columns, label=graph.label), numbers[:count], numbers[count:]
