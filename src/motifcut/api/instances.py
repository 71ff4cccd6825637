"""List a motif's instances, to see the evidence behind a cluster."""

import shutil
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any, Unpack

import numpy as np

from motifcut.api.call import Call, calling
from motifcut.api.keywords import TRIANGLE, Common, GraphLike
from motifcut.cuts.conductance import evaluate
from motifcut.graph.core import Graph, unweighted
from motifcut.graph.hypergraph import HYPEREDGE, Hyperedges, Hypergraph, from_groups
from motifcut.graph.names import asked_names
from motifcut.graph.subgraph import subgraph
from motifcut.io.export import export
from motifcut.io.group_writers import hyperedge_ids, is_hif_name, is_hmetis_name
from motifcut.io.write import COMPRESSORS, output_file, write_columns
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.listing import Lister
from motifcut.motif.pattern import Motif
from motifcut.motif.weighted.instances import weights_of
from motifcut.runtime.arrays import Array, offsets, row_entries, row_of_each, union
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
        self, call: Call, index: MotifIndex, text: str, members: Array | None, crossing: bool
    ) -> None:
        self.index = index
        graph, motif = self.index.graph, call.motif(text)  # numbered as the user has it
        require(isinstance(motif, Motif), "instances lists one motif, not a union")
        assert isinstance(motif, Motif)
        self.motif, self.crossing, self.members = motif, crossing, members
        self.columns = [f"node_{role}" for role in range(motif.size)]
        self.columns += ["weight"] * (graph.weights is not None)
        self._names = asked_names(graph)
        self.columns += [f"name_{role}" for role in range(motif.size) if self._names is not None]
        plain = motif_index(unweighted(graph), motif)
        if members is None:
            self.count = plain.instances
            return
        if crossing:
            self.count = evaluate(plain, members, 0).cut
        elif motif.anchors:
            self.count = sum(map(len, self.blocks()))
        else:
            self.count = plain.within(members).instances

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

    def rows(self) -> Array:
        size = self.motif.size
        reserve(24 * self.count * size, f"a table of {self.count:,} instances")
        return np.concatenate([np.zeros((0, size), np.int32), *map(np.copy, self.blocks())])

    def as_hypergraph(self) -> Hypergraph:
        """Of an anchored motif, only the anchors count in a cut, so they are the hyperedge."""
        graph, rows, counted = self.index.graph, self.rows(), list(self.motif.counted)
        starts = np.arange(len(rows) + 1) * len(counted)
        listed = Hyperedges(starts, rows[:, counted].ravel(), weights_of(graph, self.motif, rows))
        return replace(
            from_groups(graph.ids, listed), attributes=graph.attributes, label=graph.label
        )


def _asked_for(
    call: Call, source: GraphLike, text: str, nodes: Any, crossing: bool
) -> Listing | Hypergraph:
    """A motif's instances, or a hypergraph with only the hyperedges that were asked for."""
    require(nodes is not None or not crossing, "--crossing needs --nodes: the set to cross")
    index, members = call.index(source, text), None
    graph = index.graph
    if nodes is not None:
        members = union(graph.numbers(call.nodes(nodes, graph, "nodes")))
        require(len(members), "there are no nodes to list the instances of")
    if not isinstance(graph, Hypergraph):
        return Listing(call, index, text, members, crossing)
    if members is None:
        return graph
    groups = replace(graph.hyperedges, ids=hyperedge_ids(graph.hyperedges))
    held = np.diff(offsets(np.isin(groups.members, members))[groups.starts])
    which = np.flatnonzero((held > 0) & ((held < groups.sizes) == crossing))
    pins = groups.members[row_entries(groups.starts, which)]
    return replace(graph, hyperedges=groups.with_rows(offsets(groups.sizes[which]), pins, which))


def _pin_columns(graph: Hypergraph) -> dict[str, Array]:
    groups, names = graph.hyperedges, asked_names(graph)
    rows = row_of_each(groups.starts)
    columns = {"node": graph.ids[groups.members], HYPEREDGE: hyperedge_ids(groups)[rows]}
    columns |= {} if groups.weights is None else {"weight": groups.weights[rows]}
    return columns | ({} if names is None else {"name": names[groups.members]})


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
        In a weighted graph it also has each instance's `weight`. For a hypergraph it has a row
        for each member of each hyperedge, with `node` and `hyperedge`.

    Examples
    --------
    >>> import networkx
    >>> len(instances(networkx.complete_graph(4), nodes=[0, 1], crossing=True))
    4
    """
    with loading():
        import pandas as pd
    with calling(common) as call, stage("motifs"):
        listing = _asked_for(call, graph, motif, nodes, crossing)
        if isinstance(listing, Hypergraph):
            return pd.DataFrame(_pin_columns(listing))
        rows = listing.rows()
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
    """`instances` as a tab-separated file, in constant memory; or as a hypergraph.

    Returns what was written.
    """
    check_writable(output)
    require(not str(output).lower().endswith(".csv"), "the table has tabs: end its name in .tsv")
    with calling(common) as call, stage("motifs"):
        listing = _asked_for(call, graph, motif, nodes, crossing)
        as_groups = is_hif_name(output) or is_hmetis_name(output)
        if isinstance(listing, Hypergraph):
            (export if as_groups else _write_pins)(listing, output)
            return {"motif": HYPEREDGE, "instances": len(listing.hyperedges), "output": str(output)}
        written = {"motif": listing.motif.name, "instances": listing.count, "output": str(output)}
        if as_groups:
            export(listing.as_hypergraph(), output)
            return written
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
        return written


def _write_pins(graph: Hypergraph, output: PathLike) -> None:
    columns = _pin_columns(graph)
    with output_file(output) as file:
        file.write(("\t".join(columns) + "\n").encode())
        write_columns(file, graph.ids, graph.hyperedges.members[:, None], *[*columns.values()][1:])


def _require_disk(output: PathLike, size: float, what: str) -> None:
    """A packed file takes about a third of the text."""
    path = Path(output).absolute()
    needed = size / (3 if path.suffix.lower() in COMPRESSORS else 1)
    if needed > (free := shutil.disk_usage(path.parent).free):
        raise LimitError(f"{what} would not fit in the {free / 1e9:,.1f} GB that are free")
