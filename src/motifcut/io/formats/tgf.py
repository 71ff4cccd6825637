"""Trivial Graph Format, as yEd writes it: ids with labels, a line `#`, and then the edges."""

from motifcut.graph.build import with_origin
from motifcut.graph.core import Graph
from motifcut.io.options import ReadOptions
from motifcut.io.records import Nodes, listed_graph, note_undeclared
from motifcut.io.source import Source
from motifcut.io.tables.table import lines
from motifcut.io.tables.weight_column import attribute_weights
from motifcut.io.text import utf8
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import InputError, require


def read_tgf(source: Source, options: ReadOptions) -> Graph:
    name, rows = source.name, lines(utf8(source, options.encoding), "")
    labels: dict[str, str] = {}
    for line in rows:
        if line.text.strip() == "#":
            break
        node, *label = line.text.split(None, 1)
        labels[node] = "".join(label).strip()
    else:
        raise InputError(
            f"{name}: TGF has a line with only # between its nodes and its edges; pass --format "
            "edges if these are all edges"
        )
    places, pairs = {node: place for place, node in enumerate(labels)}, []
    edges = list(rows)
    for line in edges:
        ends = line.text.split()[:2]
        require(len(ends) == 2, f"{name}, line {line.number}: an edge needs two node ids")
        pairs.append([places.setdefault(end, len(places)) for end in ends])
    require(places, f"{name}: the TGF file has no nodes")
    note_undeclared(list(places)[len(labels) :], name)
    nodes = Nodes(list(places), [{"label": labels.get(node)} for node in places])
    nodes = nodes.identified_by(options.id_attribute, name)

    def weights() -> Array | None:
        """An edge's label may be its weight."""
        labelled = [{"label": "".join(line.text.split(None, 2)[2:])} for line in edges]
        return attribute_weights(
            labelled, lambda edge: f"{name}, line {edges[edge].number}", name, options
        )

    return with_origin(listed_graph(nodes, pairs, True, name, options, weights), format="TGF")
