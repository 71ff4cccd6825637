"""The keywords that every function on a graph accepts, and the types of the public arguments."""

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias, TypedDict

#: A `Graph`, a path, or another library's graph, matrix or table of edges.
GraphLike: TypeAlias = Any
#: One motif as text, or several for a method that takes them.
Motifs: TypeAlias = str | Sequence[str]
GroupsFormat: TypeAlias = Literal["labels", "communities"]
GraphFormat: TypeAlias = Literal[
    "edges",
    "adjacency",
    "adjlist",
    "dimacs",
    "dl",
    "excel",
    "gdf",
    "gexf",
    "gml",
    "graphml",
    "hif",
    "hmetis",
    "hyperedges",
    "json",
    "konect",
    "linqs",
    "mat",
    "metis",
    "mtx",
    "npz",
    "pajek",
    "parquet",
    "sif",
    "tgf",
]


class Unasked(str):
    """A default motif, which gives way to a hypergraph's hyperedges. One that is named does not."""


TRIANGLE = Unasked("triangle")


class Common(TypedDict, total=False):
    """Limits, how to read the graph, and changes to the motif. Each is also a flag."""

    threads: int | None
    time_limit: float | None
    memory_limit: float | str | None
    directed: bool
    format: GraphFormat | None
    member: str | None
    encoding: str | None
    delimiter: str | None
    header: bool | None
    columns: str | None
    two_mode: bool
    hypergraph: bool
    comments: str
    id_attribute: str | None
    weighted: bool | None
    weight_column: str | int | None
    min_weight: float | None
    decimal: Literal[".", ","] | None
    #: A path or a DataFrame, or a list of them.
    node_table: Any
    label: str | None
    non_induced: bool
    combine: Literal["mean", "product", "geometric", "min"] | None
    weights_on: Literal["pairs", "edges"] | None
