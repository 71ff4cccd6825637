"""The MAPPR paper's experiments."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from motifcut.api.clustering import run
from motifcut.api.generating import generate
from motifcut.api.profile import mappr_curve, neighbourhood_curve, sampled
from motifcut.cuts.neighbourhoods import local_minima, neighbourhoods
from motifcut.cuts.query import whole_graph_query
from motifcut.cuts.scope import choose_scope
from motifcut.graph.build import from_numbers
from motifcut.graph.core import Graph
from motifcut.graph.subgraph import subgraph
from motifcut.method.local.mappr import EPSILONS, pagerank_profile
from motifcut.motif.coefficients import clustering_coefficients
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.notation import parse_motif
from motifcut.runtime.errors import require
from motifcut.runtime.meter import loading
from motifcut.scores.f1 import match_scores
from motifcut.study.engine.records import Record

_SMALLEST, _LARGEST = 10, 200
_MODELS: dict[str, dict[str, Any]] = {
    "planted": {"nodes": 500, "communities": 10, "inside_probability": 0.5},
    "lfr": {
        "nodes": 1000,
        "average_degree": 20,
        "min_community": 20,
        "max_community": 50,
        "overlapping_nodes": 500,
    },
}


def _index(graph: Graph, motif: str) -> MotifIndex:
    return motif_index(graph, parse_motif(motif))


def _mean_best(
    graph: Graph, motif: str, communities: Sequence[Any], starts: Sequence[Any]
) -> Record:
    """The mean scores of each community's best cluster by F1, among those from its `starts`."""
    seeds = list(dict.fromkeys(seed for some in starts for seed in some))
    found = {one.seed: one for one in run("mappr", graph, motif=motif, seed_node=seeds).clusters}
    best: list[Record] = []
    for members, some in zip(map(set, communities), starts, strict=True):
        scores: Iterator[Record] = (
            match_scores(len(members.intersection(one.nodes)), one.size, len(members))
            | {"conductance": one.conductance}
            for one in (found[seed] for seed in some)
        )
        best.append(max(scores, key=lambda one: one["f1"]))
    defined = {name: [one[name] for one in best if one[name] is not None] for name in best[0]}
    return {name: float(np.mean(values)) if values else None for name, values in defined.items()}


def recovery(graph: Graph, truth: Any, motif: str, communities: int) -> Record:
    """Seed from every member of the first so many communities of 10 to 200 nodes."""
    kept = [one for one in truth or () if _SMALLEST <= len(one) <= _LARGEST][:communities]
    require(kept, f"the graph has no known community of {_SMALLEST} to {_LARGEST} nodes")
    sizes = [len(one) for one in kept]
    used = f"{len(kept)} ({min(sizes)} to {max(sizes)})"
    return {"communities": used, "scores": _mean_best(graph, motif, kept, kept)}


def synthetic(
    graph: Graph,
    truth: Any,
    model: str,
    mixing: float,
    repeats: int,
    seeds: int | None,
    random_seed: int,
) -> Record:
    """Recovery on graphs that are generated here. The job has none of its own."""
    rows = []
    for repeat in range(repeats):
        made = generate(model, mixing=mixing, random_seed=random_seed + repeat, **_MODELS[model])
        known = made.communities
        starts = [sampled(np.array(one), seeds, random_seed + repeat).tolist() for one in known]
        for motif in ("edge", "triangle"):
            f1 = _mean_best(made.graph, motif, known, starts)["f1"]
            rows.append({"motif": motif, "repeat": repeat, "f1": f1})
    return {"rows": rows}


def every_seed(graph: Graph, truth: Any, motif: str) -> Record:
    """Each node's cluster, and the whole sweep from a node of median degree."""
    index = _index(graph, motif)
    seeds = graph.ids[np.flatnonzero(index.degrees)].tolist()
    clusters = run("mappr", graph, motif=motif, seed_node=seeds).clusters
    middle = int(np.argsort(graph.degrees, kind="stable")[graph.node_count // 2])
    values = []
    if index.degrees[middle]:
        sweep = pagerank_profile(whole_graph_query(index, middle), 0.98, EPSILONS[-1])
        values = sweep.conductances[2 * sweep.volumes <= sweep.total_volume].tolist()
    return {"clusters": [[one.size, one.conductance] for one in clusters], "sweep": values}


def clique_component(graph: Graph) -> Graph:
    """The largest component of the edges that lie in a 4-clique."""
    pairs = [np.zeros((0, 2), int), *(one for one, _ in _index(graph, "clique4").weights.pairs())]
    kept = from_numbers(graph.ids, np.concatenate(pairs), has_directions=False)
    return subgraph(kept, choose_scope(_index(kept, "edge"), "largest").nodes)


def summary(graph: Graph, truth: Any, random_seed: int) -> Record:
    """The component's size and coefficients, and its best neighbourhood and Fiedler cluster."""
    graph = clique_component(graph)
    facts: Record = {"nodes": graph.node_count, "edges": graph.edge_count}
    facts |= {f"C{size}": clustering_coefficients(graph, size).overall for size in (2, 3, 4)}
    best = {}
    for motif in ("edge", "triangle", "clique4"):
        around = neighbourhoods(_index(graph, motif), "weights")
        minima = local_minima(around)
        require(len(minima), "each neighbourhood is the whole of the 4-clique component")
        fiedler = run("hsc", graph, motif=motif, sweep_on="weights", random_seed=random_seed)
        best[motif] = {
            "neighbourhood_size": int(around.sizes[minima[0]]),
            "neighbourhood_conductance": float(around.conductances[minima[0]]),
            "fiedler_size": fiedler.clusters[0].size,
            "fiedler_conductance": fiedler.details["weighted_conductance"],
        }
    return {"facts": facts, "best": best}


def seeding(graph: Graph, truth: Any, motif: str, seeds: int | None, random_seed: int) -> Record:
    """MAPPR from all local minima, against MAPPR from so many random nodes, or from all."""
    with loading():
        from scipy.stats import mannwhitneyu
    index = _index(clique_component(graph), motif)
    around = neighbourhoods(index, "weights")
    minima, nodes = local_minima(around), sampled(np.flatnonzero(index.degrees), seeds, random_seed)
    curves = {"neighbourhoods": neighbourhood_curve(around)}
    curves["minima"], from_minima = mappr_curve(index, minima, "weights")
    curves["sample" if seeds else "all"], from_nodes = mappr_curve(index, nodes, "weights")
    others = np.array(from_nodes)[~np.isin(nodes, minima)]
    require(len(minima) and len(others), "the test needs both local minima and other nodes")
    test = {
        "minima": len(minima),
        "minima_percent": 100 * len(minima) / index.graph.node_count,
        "others": len(others),
        "median_from_minima": float(np.median(from_minima)),
        "median_from_others": float(np.median(others)),
        "p": float(mannwhitneyu(from_minima, others, alternative="less").pvalue),
    }
    return {"test": test, "curves": {k: [one.sizes, one.conductances] for k, one in curves.items()}}
