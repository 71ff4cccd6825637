"""Count motifs."""

from typing import Any, Unpack

from motifcut.api.call import Call, calling, refuse_hypergraph
from motifcut.api.keywords import TRIANGLE, Common, GraphLike
from motifcut.api.node_tables import check_files, node_table
from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import is_weighted, notify_of_thinning
from motifcut.graph.names import asked_names
from motifcut.io.write import output_file, write_columns
from motifcut.motif.index import MotifIndex
from motifcut.motif.pattern import Motif
from motifcut.motif.weights import Weights
from motifcut.results.result import Count
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify, stage
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.files import PathLike
from motifcut.runtime.meter import loading
from motifcut.runtime.random import check_seed


def count(
    graph: GraphLike,
    motif: str = TRIANGLE,
    *,
    weights: PathLike | None = None,
    degrees: PathLike | bool | None = None,
    positions: PathLike | bool | None = None,
    samples: int | None = None,
    random_seed: int = 0,
    **common: Unpack[Common],
) -> Count:
    """The exact number of a motif's instances.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif
        A name from `motifs()`, or a pattern such as "0-1,1-2,2-3".
    weights
        A file to write, with a line `u<TAB>v<TAB>weight` for the instances that hold each pair.
    degrees
        A file to write, with a line `id<TAB>instances` for each node. With True, the result's
        `degrees` has them as a DataFrame. In a weighted graph, their weight is a third column.
    positions
        The same, with a header and a column for each position (orbit) in the motif, such as
        `node0_source`. With True, the result's `positions` has them.
    samples, random_seed
        Estimate the count and the weights without bias, from this many samples.

    Returns
    -------
    Count

    Examples
    --------
    >>> import networkx
    >>> count(networkx.karate_club_graph(), "clique4").instances
    11
    >>> loop = networkx.DiGraph(["ab", "bc", "ac"])
    >>> count(loop, "ffl", positions=True).positions
      node  node0_source  node1_out1_in1  node2_sink
    0    a             1               0           0
    1    b             0               1           0
    2    c             0               0           1
    """
    check_files(weights, degrees, positions)
    with calling(common) as call:
        index = call.index(graph, motif)
        if samples is not None:
            refuse_hypergraph(index.graph, "sampling")
            require(not degrees, "--degrees needs the exact count; leave out --samples")
            require(not positions, "--positions needs the exact count; leave out --samples")
            require(index.graph.weights is None, "--samples cannot take weights; leave one out")
            return _estimate(call, index, samples, check_seed(random_seed), weights)
        tables: dict[str, Any] = {}
        if positions:
            columns = _position_columns(call, index.graph, motif)
            tables["_positions"] = node_table(index.graph, columns, positions)
        if weights is not None:
            notify_of_thinning(index.graph)
            write_weights(
                index.graph.ids, index.units.weights(index), weights, asked_names(index.graph)
            )
        if degrees:
            columns = _degree_columns(index)
            tables["_degrees"] = node_table(index.graph, columns, degrees, header=False)
        name, count = index.name, index.units.count(index)
        total = index.units.instance_weight()
        measured = call.measured(index.graph, {"motif": name})
        return Count(name, count, total_weight=total, **tables, **measured)


def _degree_columns(index: MotifIndex) -> dict[str, Array]:
    weights = {"weight": index.units.degrees(index)} if is_weighted(index.graph) else {}
    return {"instances": index.units.counts(index), **weights}


def _position_columns(call: Call, graph: Graph, text: str) -> dict[str, Array]:
    refuse_hypergraph(graph, "--positions")
    with loading():
        from motifcut.motif.positions.counts import positions
    with stage("motifs"):
        return positions(graph, call.motif(text))  # an index's motif is numbered otherwise


def _estimate(
    call: Call, index: MotifIndex, samples: int, random_seed: int, path: PathLike | None
) -> Count:
    with loading():
        from motifcut.motif.sampling.estimates import estimate_count, sampled_edge_weights
    graph, motif = index.graph, index.motif
    if not isinstance(motif, Motif):
        raise InputError("--samples estimates one motif, not a union")
    with stage("motifs"):
        if path is None:
            found = estimate_count(graph, motif, samples, random_seed)
        else:
            require(
                motif.weighted_pairs == len(motif.edges) and not motif.anchors,
                "sampled weights go on an instance's edges; add --weights-on edges",
            )
            weights, found = sampled_edge_weights(graph, motif, samples, None, random_seed, 0)
    if path is not None:
        write_weights(graph.ids, weights, path, asked_names(graph))
    if found.estimate == 0:
        notify("no sample was an instance, so the interval says nothing; take more samples")
    measured = call.measured(graph, {"motif": motif.name, "samples": samples}, random_seed)
    return Count(
        motif.name,
        found.estimate,
        (found.low, found.high),
        found.standard_error,
        samples,
        **measured,
    )


def write_weights(ids: Array, weights: Weights, path: PathLike, names: Array | None = None) -> None:
    with output_file(path) as file:
        for pairs, values in weights.pairs():
            write_columns(file, ids, pairs, values, *(() if names is None else names[pairs].T))
