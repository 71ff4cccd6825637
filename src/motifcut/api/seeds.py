"""Find good seeds for local methods."""

from math import isnan
from pathlib import Path
from typing import Literal, Unpack

import numpy as np

from motifcut.api.call import calling, refuse_hypergraph
from motifcut.api.keywords import TRIANGLE, Common, GraphLike
from motifcut.cuts.neighbourhoods import local_minima, neighbourhoods
from motifcut.cuts.scope import require_instances
from motifcut.graph.names import names_of
from motifcut.io.write import output_file, write_columns
from motifcut.motif.coefficients import Coefficients, clustering_coefficients
from motifcut.motif.index import MotifIndex
from motifcut.motif.pattern import Motif
from motifcut.results.seeding import Seed, Seeds
from motifcut.runtime.budget import notify, stage
from motifcut.runtime.files import PathLike, check_writable, write_json
from motifcut.runtime.options import Option

TOP = Option("top", int, None, "", low=1)
SCORE_ON = Option("score_on", str, "motif", "", ("motif", "weights"))


def seeds(
    graph: GraphLike,
    motif: str = TRIANGLE,
    *,
    top: int | None = None,
    score_on: Literal["motif", "weights"] = "motif",
    output: PathLike | None = None,
    **common: Unpack[Common],
) -> Seeds:
    """The nodes whose neighbourhood has no higher conductance than any neighbour's, best first.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif
        A name from `motifs()`, or a pattern such as "0-1,1-2,2-3".
    top
        Keep only this many.
    score_on
        The motif's own conductance, or that of the weighted graph W, which is cheaper.
    output
        A file to write the ids to.

    Returns
    -------
    Seeds

    Examples
    --------
    >>> import networkx
    >>> best = seeds(networkx.barbell_graph(4, 0)).seeds[0]
    >>> best.node, best.size, best.conductance
    (0, 4, 0.0)
    """
    top, score_on = TOP.check(top), SCORE_ON.check(score_on)
    if output is not None:
        check_writable(output)
    with calling(common) as call:
        index = call.index(graph, motif)
        refuse_hypergraph(index.graph, "the search for good seeds")
        require_instances(index)
        with stage("method"):
            around = neighbourhoods(index, score_on)
            minima = local_minima(around, index.degrees > 0)
            coefficients = _coefficients(index)
        if not len(minima):
            notify("there is no seed: each neighbourhood holds all of the motif's volume")
        nodes, units = minima[:top], index.units.of
        columns = index.graph.ids, around.sizes, around.cuts, around.volumes, around.conductances
        parts = [column[nodes].tolist() for column in (*columns, coefficients.local)]
        names = names_of(index.graph, parts[0]) or [None] * len(nodes)
        found = tuple(
            Seed(node, size, units(cut), units(volume), value, None if isnan(own) else own, name)
            for node, size, cut, volume, value, own, name in zip(*parts, names, strict=True)
        )
        name = index.name
        measured = call.measured(index.graph, {"motif": name, "top": top, "score_on": score_on})
        result = Seeds(name, found, len(minima), coefficients.overall, **measured)
        if output is not None and Path(output).suffix.lower() == ".json":
            write_json(output, result.nodes)
        elif output is not None:
            with output_file(output) as file:
                write_columns(file, index.graph.ids, nodes[:, None])
        return result


def _coefficients(index: MotifIndex) -> Coefficients:
    if isinstance(index.motif, Motif) and index.motif.is_clique:
        return clustering_coefficients(index.graph, index.motif.size)
    return Coefficients(None, np.full(index.graph.node_count, np.nan))
