"""List a motif's instances, to see the evidence behind a cluster."""

import shutil
from collections.abc import Hashable, Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any, Unpack

import numpy as np

from motifcut.api.call import Call, calling
from motifcut.api.keywords import TRIANGLE, Common, GraphLike
from motifcut.cuts.conductance import evaluate
from motifcut.graph.core import Graph, unweighted
from motifcut.graph.names import asked_names
from motifcut.graph.subgraph import subgraph
from motifcut.io.write import COMPRESSORS, output_file, write_columns
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.listing import Lister
from motifcut.motif.pattern import Motif
from motifcut.motif.weighted.instances import weights_of
from motifcut.runtime.arrays import Array, union
from motifcut.runtime.budget import current, forecast, notify, reserve, stage
from motifcut.runtime.errors import LimitError, require
from motifcut.runtime.files import PathLike, check_writable
from motifcut.runtime.meter import loading

#: Roughly, for one id: the time to write it, and its length with the tab.
_SECONDS_AN_ID, _BYTES_AN_ID = 3e-8, 7
_MANY_ROWS = 10**8


class Listing:
    """The instances that were asked for, as blocks of node numbers, and how many there are."""

    def __init__(
        self, call: Call, source: GraphLike, text: str, nodes: Any, crossing: bool
    ) -> None:
        require(nodes is not None or not crossing, "--crossing needs --nodes: the set to cross")
        self.index: MotifIndex = call.index(source, text)
        graph, motif = self.index.graph, call.motif(text)  # numbered as the user has it
        require(isinstance(motif, Motif), "instances lists one motif, not a union")
        assert isinstance(motif, Motif)
        self.motif, self.crossing, self.members = motif, crossing, None
        self.columns = [f"node_{role}" for role in range(motif.size)]
        self.columns += ["weight"] * (graph.weights is not None)
        self._names = asked_names(graph)
        self.columns += [f"name_{role}" for role in range(motif.size) if self._names is not None]
        plain = motif_index(unweighted(graph), motif)
        if nodes is None:
            self.count = plain.instances
            return
        self.members = union(graph.numbers(call.nodes(nodes, graph, "nodes")))
        require(len(self.members), "there are no nodes to list the instances of")
        if crossing:
            self.count = evaluate(plain, self.members, 0).cut
        elif motif.anchors:
            self.count = sum(map(len, self.blocks()))
        else:
            self.count = plain.within(self.members).instances

    def blocks(self) -> Iterator[Array]:
        graph, motif, members = self.index.graph, self.motif, self.members
        if members is None:
            return _all_rows(graph, motif)
        if not (self.crossing or motif.anchors):
            return (members[rows] for rows in _all_rows(subgraph(graph, members), motif))
        inside = np.isin(np.arange(graph.node_count), members)
        return (
            rows[inside[rows[:, list(motif.counted)]].all(axis=1) != self.crossing]
            for rows in Lister(graph, motif).around(members)
        )

    def further_columns(self, rows: Array) -> list[Array]:
        """The rows' weights and their nodes' names, if there are any."""
        weights = weights_of(self.index.graph, self.motif, rows)
        names = [] if self._names is None else list(self._names[rows].T)
        return names if weights is None else [weights, *names]


def _all_rows(graph: Graph, motif: Motif) -> Iterator[Array]:
    lister = Lister(graph, motif)
    return chain.from_iterable(map(lister.blocks, lister.tasks))


def instances(
    graph: GraphLike,
    motif: str = TRIANGLE,
    *,
    nodes: Iterable[Hashable] | PathLike | None = None,
    crossing: bool = False,
    **common: Unpack[Common],
) -> Any:
    """A motif's instances, one a row, with a column for each node of its pattern.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif
        One motif. The column `node_i` has the node that plays node i of its pattern.
    nodes
        Ids, a `Result`, or a file of either: list only the instances inside this set.
    crossing
        List those that cross the set's border instead.

    Returns
    -------
    pandas.DataFrame
        In a weighted graph it also has each instance's `weight`.

    Examples
    --------
    >>> import networkx
    >>> len(instances(networkx.complete_graph(4), nodes=[0, 1], crossing=True))
    4
    """
    with loading():
        import pandas as pd
    with calling(common) as call, stage("motifs"):
        listing = Listing(call, graph, motif, nodes, crossing)
        size = listing.motif.size
        reserve(24 * listing.count * size, f"a table of {listing.count:,} instances")
        rows = np.concatenate([np.zeros((0, size), np.int32), *map(np.copy, listing.blocks())])
        columns = [*listing.index.graph.ids[rows].T, *listing.further_columns(rows)]
        return pd.DataFrame(dict(zip(listing.columns, columns, strict=True)))


def write_instances(
    graph: GraphLike,
    motif: str,
    *,
    output: PathLike,
    nodes: PathLike | None,
    crossing: bool,
    **common: Unpack[Common],
) -> dict[str, Any]:
    """`instances` as a tab-separated file, in constant memory. Returns what was written."""
    check_writable(output)
    require(not str(output).lower().endswith(".csv"), "the table has tabs: end its name in .tsv")
    with calling(common) as call, stage("motifs"):
        listing = Listing(call, graph, motif, nodes, crossing)
        ids = listing.count * len(listing.columns)
        what = f"{listing.count:,} rows, about {_BYTES_AN_ID * ids / 1e9:,.1f} GB,"
        if listing.count >= _MANY_ROWS:
            notify(f"{what} will be written; --nodes lists fewer", urgent=True)
        forecast(_SECONDS_AN_ID * ids * current().threads, f"writing {what}", "--nodes lists fewer")
        _require_disk(output, _BYTES_AN_ID * ids, what)
        with output_file(output) as file:
            file.write(("\t".join(listing.columns) + "\n").encode())
            for rows in listing.blocks():
                write_columns(file, listing.index.graph.ids, rows, *listing.further_columns(rows))
        return {"motif": listing.motif.name, "instances": listing.count, "output": str(output)}


def _require_disk(output: PathLike, size: float, what: str) -> None:
    """A packed file takes about a third of the text."""
    path = Path(output).absolute()
    needed = size / (3 if path.suffix.lower() in COMPRESSORS else 1)
    if needed > (free := shutil.disk_usage(path.parent).free):
        raise LimitError(f"{what} would not fit in the {free / 1e9:,.1f} GB that are free")
