"""GraphML and GEXF, streamed.

NetworkX's writers hold the whole document in memory, and let through characters that XML forbids.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from motifcut.graph.core import Graph
from motifcut.graph.names import shown_ids
from motifcut.io.escapes import legal_text, xml_text
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.threads import even_spans

_HEAD = '<?xml version="1.0" encoding="UTF-8"?>\n'


@dataclass(frozen=True)
class Document:
    #: Already escaped.
    names: list[str]
    #: Pairs of places in `names`.
    pairs: Array
    directed: bool
    #: For each attribute, a value for each node; None where it has none.
    attributes: dict[str, Array] = field(default_factory=dict)
    #: Already escaped; None where the ids are the labels too. An attribute `label` comes first.
    labels: list[str] | None = None
    #: One for each pair.
    weights: Array | None = None

    @property
    def direction(self) -> str:
        return "directed" if self.directed else "undirected"

    @cached_property
    def keys(self) -> dict[str, tuple[str, str]]:
        """The key of each attribute but the label: its name, escaped, and its type."""
        return {
            f"a{place}": (_escaped(name), value_type(values))
            for place, (name, values) in enumerate(self._others.items())
        }

    @property
    def _others(self) -> dict[str, Array]:
        return {name: values for name, values in self.attributes.items() if name != "label"}

    def nodes(self) -> Iterator[tuple[str, str, dict[str, str]]]:
        """Each node's id, its label, and its other values by their keys."""
        own = self.attributes.get("label")
        labels = (self.labels or self.names) if own is None else _texts(own)
        columns = dict(zip(self.keys, map(_texts, self._others.values()), strict=True))
        for place, name in enumerate(self.names):
            values = {key: cell for key, cells in columns.items() if (cell := cells[place])}
            yield name, labels[place], values

    def edges(self, weighted_end: str) -> Iterator[str]:
        """`weighted_end` takes a weight, and closes the element of an edge that has one."""
        for start, stop in even_spans(len(self.pairs), 2**16):
            check_time()
            ends = ["/>"] * (stop - start)
            if self.weights is not None:
                ends = list(map(weighted_end.format, self.weights[start:stop].tolist()))
            yield "".join(
                f'<edge id="e{start + place}" source="{self.names[u]}" target="{self.names[v]}"'
                f"{ends[place]}\n"
                for place, (u, v) in enumerate(self.pairs[start:stop].tolist())
            )


def value_type(values: Array) -> str:
    """The narrowest type that holds them all, by the name that GraphML and GEXF have for it."""
    filled = [value for value in values.tolist() if value is not None]
    kinds = set(map(type, filled))
    if kinds == {int}:
        return "long" if max(map(abs, filled)) < 2**63 else "string"
    return "boolean" if kinds == {bool} else "double" if kinds <= {int, float} else "string"


def _escaped(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else xml_text(legal_text(value))


def _texts(values: Array) -> list[str]:
    return ["" if value is None else _escaped(value) for value in values.tolist()]


def xml_labels(graph: Graph, nodes: Array) -> list[str] | None:
    """The names of these nodes, if the graph has names beside its ids."""
    if not graph.label:
        return None
    return list(map(_escaped, shown_ids(graph, nodes)))


def graphml(document: Document) -> Iterator[str]:
    yield _HEAD + '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for key, (title, kind) in ({"label": ("label", "string")} | document.keys).items():
        yield f'<key id="{key}" for="node" attr.name="{title}" attr.type="{kind}"/>\n'
    if document.weights is not None:
        yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    yield f'<graph edgedefault="{document.direction}">\n'
    for name, label, values in document.nodes():
        values = ({"label": label} if label else {}) | values
        data = "".join(f'<data key="{key}">{value}</data>' for key, value in values.items())
        yield f'<node id="{name}">{data}</node>\n'
    yield from document.edges('><data key="weight">{}</data></edge>')
    yield "</graph>\n</graphml>\n"


def gexf(document: Document) -> Iterator[str]:
    yield _HEAD + '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n'
    yield f'<graph defaultedgetype="{document.direction}" mode="static">\n'
    yield '<attributes class="node">\n'
    for key, (title, kind) in document.keys.items():
        yield f'<attribute id="{key}" title="{title}" type="{kind}"/>\n'
    yield "</attributes>\n<nodes>\n"
    for name, label, values in document.nodes():
        data = "".join(f'<attvalue for="{key}" value="{value}"/>' for key, value in values.items())
        data = data and f"<attvalues>{data}</attvalues>"
        yield f'<node id="{name}" label="{label}">{data}</node>\n'
    yield "</nodes>\n<edges>\n"
    yield from document.edges(' weight="{}"/>')
    yield "</edges>\n</graph>\n</gexf>\n"
