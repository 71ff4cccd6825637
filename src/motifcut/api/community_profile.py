"""Network community profiles: the least conductance that was found at each size."""

from typing import Literal, Unpack

import numpy as np

from motifcut.api.call import calling, refuse_hypergraph
from motifcut.api.keywords import TRIANGLE, Common, GraphLike
from motifcut.api.seeds import SCORE_ON, TOP
from motifcut.cuts.neighbourhoods import Neighbourhoods, local_minima, neighbourhoods
from motifcut.cuts.query import whole_graph_query
from motifcut.cuts.scope import require_instances
from motifcut.graph.core import Graph
from motifcut.graph.names import names_of
from motifcut.method.local.mappr import EPSILONS, mappr
from motifcut.motif.index import MotifIndex
from motifcut.results.seeding import Curve, Profile
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import stage
from motifcut.runtime.errors import require
from motifcut.runtime.options import Option
from motifcut.runtime.random import check_seed
from motifcut.runtime.threads import PerThread, parallel_map

_SAMPLES = Option("samples", int, None, "", low=1)


def profile(
    graph: GraphLike,
    motif: str = TRIANGLE,
    *,
    top: int | None = None,
    all_nodes: bool = False,
    samples: int | None = None,
    score_on: Literal["motif", "weights"] = "motif",
    random_seed: int = 0,
    **common: Unpack[Common],
) -> Profile:
    """The least conductance by size, among sets that hold at most half of the motif's volume.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif
        A name from `motifs()`, or a pattern such as "0-1,1-2,2-3".
    top
        Run MAPPR from only this many of the best seeds.
    all_nodes, samples, random_seed
        Also run it from every node, or from this many random ones.
    score_on
        The motif's own conductance, or that of the weighted graph W, which is cheaper.

    Returns
    -------
    Profile

    Examples
    --------
    >>> import networkx
    >>> curve = profile(networkx.barbell_graph(4, 0)).curves["minima"]
    >>> curve.sizes, curve.conductances
    ((1, 2, 3, 4), (1.0, 0.6666666666666666, 0.3333333333333333, 0.0))
    """
    top, samples, score_on = TOP.check(top), _SAMPLES.check(samples), SCORE_ON.check(score_on)
    require(not (all_nodes and samples), "start from all nodes or from samples, not both")
    random_seed = check_seed(random_seed)
    with calling(common) as call:
        index = call.index(graph, motif)
        refuse_hypergraph(index.graph, "the community profile")
        require_instances(index)
        with stage("method"):
            around = neighbourhoods(index, score_on)
            starts = {"minima": local_minima(around, index.degrees > 0)[:top]}
            if all_nodes or samples:
                nodes = sampled(np.flatnonzero(index.degrees), samples, random_seed)
                starts["all" if all_nodes else "sample"] = nodes
            curves = {"neighbourhoods": neighbourhood_curve(around)}
            curves |= {
                name: mappr_curve(index, nodes, score_on)[0] for name, nodes in starts.items()
            }
        name = index.name
        asked = {"top": top, "all_nodes": all_nodes, "samples": samples, "score_on": score_on}
        measured = call.measured(index.graph, {"motif": name} | asked, random_seed)
        return Profile(name, curves, **measured)


def sampled(nodes: Array, most: int | None, random_seed: int) -> Array:
    """At most so many of the nodes, drawn without replacement; all of them for None."""
    return np.sort(np.random.default_rng(random_seed).permutation(nodes)[:most])


def neighbourhood_curve(around: Neighbourhoods) -> Curve:
    nodes = np.flatnonzero((around.volumes > 0) & (2 * around.volumes <= around.total_volume))
    points = around.sizes[nodes], around.conductances[nodes], nodes
    return _least_by_size(around.graph, around.graph.node_count, *points)


def mappr_curve(index: MotifIndex, seeds: Array, score_on: str) -> tuple[Curve, list[float]]:
    """The curve over all prefixes of all sweeps, and the conductance of each seed's cluster."""
    count = index.graph.node_count
    _ = index.degrees, index.weights.degrees, index.total_weight
    if score_on == "motif":
        index.prepare_queries()
    kept = PerThread(lambda: (np.full(count, np.inf), np.zeros(count, np.int32)))

    def run(seed: int) -> float:
        query, (least, source), own = whole_graph_query(index, seed), kept.get(), np.inf
        for epsilon in EPSILONS:
            found = mappr(query, epsilon=epsilon, sweep_on=score_on)
            if (sweep := found.profile) is not None:
                values = sweep.conductances
                own = min(own, float(values[len(found.nodes) - 1]))
                values = values[2 * sweep.volumes <= sweep.total_volume]
                before, earlier = least[: len(values)], source[: len(values)]
                # The lower seed wins a tie, whichever thread came first.
                better = (values < before) | ((values == before) & (seed < earlier))
                before[better], earlier[better] = values[better], seed
        return own

    clusters = parallel_map(run, seeds.tolist(), "seeds")
    values, sources = map(np.concatenate, zip(*kept.all(), strict=True))
    met = np.flatnonzero(np.isfinite(values))
    points = met % count + 1, values[met], sources[met]
    return _least_by_size(index.graph, len(seeds), *points), clusters


def _least_by_size(graph: Graph, tried: int, sizes: Array, values: Array, seeds: Array) -> Curve:
    order = np.lexsort((seeds, values, sizes))
    best = order[np.unique(sizes[order], return_index=True)[1]]
    ids = graph.ids[seeds[best]].tolist()
    return Curve(tried, sizes[best].tolist(), values[best].tolist(), ids, names_of(graph, ids))
