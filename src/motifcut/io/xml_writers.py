"""GraphML and GEXF, streamed.

NetworkX's writers hold the whole document in memory, and let through characters that XML forbids.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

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
    #: An array of numbers or booleans for each attribute of the nodes.
    attributes: dict[str, Array] = field(default_factory=dict)
    #: Already escaped; None where the ids are the labels too.
    labels: list[str] | None = None
    #: One for each pair.
    weights: Array | None = None

    @property
    def direction(self) -> str:
        return "directed" if self.directed else "undirected"

    def kind(self, key: str, integer: str) -> str:
        return {"b": "boolean", "f": "double"}.get(self.attributes[key].dtype.kind, integer)

    def nodes(self) -> Iterator[tuple[str, str, dict[str, str]]]:
        columns = {key: values.tolist() for key, values in self.attributes.items()}
        for place, name in enumerate(self.names):
            label = self.labels[place] if self.labels else name
            yield name, label, {key: str(values[place]).lower() for key, values in columns.items()}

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


def xml_labels(graph: Graph, nodes: Array) -> list[str] | None:
    """The names of these nodes, if the graph has names beside its ids."""
    if not graph.label:
        return None
    return [xml_text(legal_text(name)) for name in shown_ids(graph, nodes)]


def graphml(document: Document) -> Iterator[str]:
    yield _HEAD + '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    kinds = {key: document.kind(key, "int") for key in document.attributes}
    for key, kind in ({"label": "string"} | kinds).items():
        yield f'<key id="{key}" for="node" attr.name="{key}" attr.type="{kind}"/>\n'
    if document.weights is not None:
        yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n'
    yield f'<graph edgedefault="{document.direction}">\n'
    for name, label, values in document.nodes():
        data = (
            f'<data key="{key}">{value}</data>' for key, value in {"label": label, **values}.items()
        )
        yield f'<node id="{name}">{"".join(data)}</node>\n'
    yield from document.edges('><data key="weight">{}</data></edge>')
    yield "</graph>\n</graphml>\n"


def gexf(document: Document) -> Iterator[str]:
    yield _HEAD + '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n'
    yield f'<graph defaultedgetype="{document.direction}" mode="static">\n'
    yield '<attributes class="node">\n'
    for key in document.attributes:
        kind = document.kind(key, "integer")
        yield f'<attribute id="{key}" title="{key}" type="{kind}"/>\n'
    yield "</attributes>\n<nodes>\n"
    for name, label, values in document.nodes():
        data = "".join(f'<attvalue for="{key}" value="{value}"/>' for key, value in values.items())
        data = data and f"<attvalues>{data}</attvalues>"
        yield f'<node id="{name}" label="{label}">{data}</node>\n'
    yield "</nodes>\n<edges>\n"
    yield from document.edges(' weight="{}"/>')
    yield "</edges>\n</graph>\n</gexf>\n"
