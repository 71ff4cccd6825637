"""The MAPPR paper's experiments.

Those that take a `method` run it in MAPPR's place, with its `options`.
"""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from motifcut.api.clustering import run, score
from motifcut.api.community_profile import neighbourhood_curve, sampled
from motifcut.api.generating import generate
from motifcut.cuts.neighbourhoods import local_minima, neighbourhoods
from motifcut.cuts.query import whole_graph_query
from motifcut.cuts.scope import choose_scope, require_instances
from motifcut.graph.build import from_numbers
from motifcut.graph.core import Graph
from motifcut.graph.subgraph import neighbourhood, subgraph
from motifcut.method.local.mappr import EPSILONS, first_local_minimum, mappr, pagerank_profile
from motifcut.motif.coefficients import clustering_coefficients
from motifcut.motif.index import MotifIndex
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import require
from motifcut.runtime.meter import loading
from motifcut.runtime.threads import PerThread, parallel_map
from motifcut.scores.f1 import match_scores
from motifcut.study.engine.records import Row
from motifcut.study.engine.tasks.answer import Question, index_of
from motifcut.study.engine.tasks.runner import Runner
from motifcut.study.engine.tasks.scoring import seeded_conductance
from motifcut.study.papers.records import MapprRecord

_SMALLEST, _LARGEST = 10, 200
_ALPHA = 0.98
_MAPPR: dict[str, Any] = {"method": "mappr"}
#: Each seed's cluster, in node numbers.
_Clusters = dict[int, Array]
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


def _clusters(
    runner: Runner, graph: Graph, truth: Any, motif: str, groups: Sequence[Array], random_seed: int
) -> _Clusters:
    """From every node of these groups."""
    seeds = np.unique(np.concatenate(groups))
    question = Question(graph, motif, random_seed, seeds=seeds)
    answer = runner.answer(question, **runner.clusters_from(truth))
    return dict(zip(seeds.tolist(), answer.sets, strict=True))


def _kept(graph: Graph, truth: Any, most: int) -> list[Array]:
    kept = [members for members in truth or () if _SMALLEST <= len(members) <= _LARGEST][:most]
    require(kept, f"the graph has no known community of {_SMALLEST} to {_LARGEST} nodes")
    return list(map(graph.numbers, kept))


def _match(members: Array, cluster: Array) -> dict[str, float]:
    return match_scores(int(np.isin(cluster, members).sum()), len(cluster), len(members))


def _mean_best(index: MotifIndex, communities: Sequence[Array], found: _Clusters) -> MapprRecord:
    """The mean scores of each community's best cluster by F1, among those from its members."""
    best: list[Row] = []
    for members in communities:
        matches = {seed: _match(members, found[seed]) for seed in members.tolist()}
        seed, scores = max(matches.items(), key=lambda match: match[1]["f1"])
        best.append({**scores, "conductance": seeded_conductance(index, seed, found[seed])})
    defined = {name: [row[name] for row in best if row[name] is not None] for name in best[0]}
    means = {name: float(np.mean(values)) if values else None for name, values in defined.items()}
    sizes = [len(members) for members in communities]
    return {
        "communities": f"{len(sizes)} ({min(sizes)} to {max(sizes)})",
        "scores": means,
        "by_community": {name: defined[name] for name in ("f1", "precision", "recall")},
    }


def recovery(
    graph: Graph, truth: Any, motif: str, communities: int, random_seed: int = 0, **extra: Any
) -> MapprRecord:
    """Seed from every member of the first so many communities of 10 to 200 nodes."""
    runner, kept = Runner(**_MAPPR | extra), _kept(graph, truth, communities)
    found = _clusters(runner, graph, truth, motif, kept, random_seed)
    return {**_mean_best(index_of(graph, motif), kept, found), **runner.cost}


def _best_f1(index: MotifIndex, members: Array, seeds: Array, found: _Clusters) -> float:
    """A community's best F1 from these seeds. `found` keeps clusters for overlapping ones."""
    best = 0.0
    for seed in seeds.tolist():
        if seed not in found:
            query = whole_graph_query(index, seed)
            found[seed] = mappr(query).nodes if index.degrees[seed] else np.array([seed])
        best = max(best, _match(members, found[seed])["f1"])
        if best == 1:  # no other seed can do better
            break
    return best


def _mean_best_f1(
    index: MotifIndex, communities: Sequence[Array], starts: Sequence[Array], found: _Clusters
) -> float:
    """MAPPR runs from those seeds whose clusters are not yet `found`, as far as they are needed."""
    index.prepare_queries()
    pairs = list(zip(communities, starts, strict=True))
    scores = parallel_map(lambda pair: _best_f1(index, *pair, found), pairs, "communities")
    return float(np.mean(scores))


def synthetic(
    graph: Graph,
    truth: Any,
    model: str,
    mixing: float,
    repeats: int,
    seeds: int | None,
    random_seed: int,
    share: float = 1,
    **extra: Any,
) -> MapprRecord:
    """Recovery of a random `share` of the communities, on graphs that are generated here.

    Fewer communities make the mean best F1 noisier. Fewer `seeds` in each make it lower.
    """
    rows, runner = [], Runner(**_MAPPR | extra)
    for repeat in range(repeats):
        own_seed = random_seed + repeat
        made = generate(model, mixing=mixing, random_seed=own_seed, **_MODELS[model])
        count = len(made.communities)
        chosen = sampled(np.arange(count), math.ceil(share * count), own_seed)
        known = [made.graph.numbers(made.communities[place]) for place in chosen]
        starts = [sampled(members, seeds, own_seed) for members in known]
        for motif in ("edge", "triangle"):
            found = _clusters(runner, made.graph, known, motif, starts, own_seed) if extra else {}
            f1 = _mean_best_f1(index_of(made.graph, motif), known, starts, found)
            rows.append({"motif": motif, "repeat": repeat, "f1": f1})
    return {"rows": rows, **runner.cost}


def every_seed(
    graph: Graph,
    truth: Any,
    motif: str,
    communities: int | None = None,
    random_seed: int = 0,
    **extra: Any,
) -> MapprRecord:
    """Each node's cluster, and for MAPPR the whole sweep from a node of median degree.

    With `communities`, the record also has what `recovery` gives, from the same clusters.
    """
    runner, index = Runner(**_MAPPR | extra), index_of(graph, motif)
    kept = _kept(graph, truth, communities) if communities else []
    require_instances(index)
    seeds = np.flatnonzero(index.degrees)
    found = _clusters(runner, graph, truth, motif, [seeds, *kept], random_seed)
    middle = int(np.argsort(graph.degrees, kind="stable")[graph.node_count // 2])
    values = []
    if index.degrees[middle] and not extra:
        sweep = pagerank_profile(whole_graph_query(index, middle), _ALPHA, EPSILONS[-1])
        values = sweep.conductances[2 * sweep.volumes <= sweep.total_volume].tolist()
    clusters = [
        [len(found[seed]), seeded_conductance(index, seed, found[seed])] for seed in seeds.tolist()
    ]
    scores = _mean_best(index, kept, found) if kept else MapprRecord()
    return {"clusters": clusters, "sweep": values, **scores, **runner.cost}


def clique_component(graph: Graph) -> Graph:
    """The largest component of the edges that lie in a 4-clique."""
    batches = index_of(graph, "clique4").weights.pairs()
    pairs = [np.zeros((0, 2), int), *(batch for batch, _ in batches)]
    kept = from_numbers(graph.ids, np.concatenate(pairs), has_directions=False)
    return subgraph(kept, choose_scope(index_of(kept, "edge"), "largest").nodes)


def summary(graph: Graph, truth: Any, random_seed: int) -> MapprRecord:
    """The component's size and coefficients, and its best neighbourhood and Fiedler cluster.

    Both are chosen on W. The paper's values are W's for the neighbourhood and the motif's for the
    Fiedler cluster, so each is scored both ways. The median neighbourhood is the trivial rival.
    """
    graph = clique_component(graph)
    facts: Row = {"nodes": graph.node_count, "edges": graph.edge_count}
    facts |= {f"C{size}": clustering_coefficients(graph, size).overall for size in (2, 3, 4)}
    best = {}
    for motif in ("edge", "triangle", "clique4"):
        around = neighbourhoods(index_of(graph, motif), "weights")
        minima = local_minima(around)
        require(len(minima), "each neighbourhood is the whole of the 4-clique component")
        fiedler = run("hsc", graph, motif=motif, sweep_on="weights", random_seed=random_seed)
        defined = around.conductances[around.smaller_volumes > 0]
        nodes = graph.ids[neighbourhood(graph, minima[:1])].tolist()
        best[motif] = {
            "neighbourhood_size": int(around.sizes[minima[0]]),
            "neighbourhood_conductance": float(around.conductances[minima[0]]),
            "neighbourhood_motif_conductance": score(graph, nodes, motif).conductance,
            "median_neighbourhood_conductance": float(np.median(defined)),
            "fiedler_size": fiedler.clusters[0].size,
            "fiedler_conductance": fiedler.clusters[0].conductance,
            "fiedler_conductance_on_w": fiedler.details["weighted_conductance"],
        }
    return {"facts": facts, "best": best}


def _sweeps(index: MotifIndex, seeds: Array, groups: Mapping[str, Array]) -> tuple[Array, Row]:
    """MAPPR on W from each seed, with one diffusion for both sweep rules and for all its groups.

    Returns a row for each seed, with its conductance by the first local minimum and by the
    global one; and for each group of the seeds, the sizes and least conductances over all its
    prefixes of at most half the volume.
    """
    _ = index.degrees, index.weights.degrees, index.total_weight  # made before threads share them
    least = PerThread(lambda: np.full((len(groups), index.graph.node_count), np.inf))
    is_member = np.array([np.isin(seeds, group) for group in groups.values()])

    def from_seed(place: int) -> tuple[float, float]:
        query, first, lowest = whole_graph_query(index, int(seeds[place])), np.inf, np.inf
        for epsilon in EPSILONS:
            sweep = pagerank_profile(query, _ALPHA, epsilon, "weights")
            values = sweep.conductances
            dip = first_local_minimum(values)
            first = min(first, values[dip - 1] if dip else values.min())
            lowest = min(lowest, values.min())
            values = values[2 * sweep.volumes <= sweep.total_volume]
            for group in np.flatnonzero(is_member[:, place]):
                so_far = least.get()[group, : len(values)]
                np.minimum(so_far, values, out=so_far)
        return first, lowest

    by_rule = np.array(parallel_map(from_seed, list(range(len(seeds))), "seeds"))
    curves = {}
    for name, curve in zip(groups, np.min(list(least.all()), axis=0), strict=True):
        met = np.flatnonzero(np.isfinite(curve))
        curves[name] = [(met + 1).tolist(), curve[met].tolist()]
    return by_rule, curves


def seeding(
    graph: Graph, truth: Any, motif: str, seeds: int | None, random_seed: int
) -> MapprRecord:
    """MAPPR from all local minima, against MAPPR from so many random nodes, or from all.

    The curve `random` is the trivial rival: as many of those nodes as there are minima.
    """
    with loading():
        from scipy.stats import mannwhitneyu
    index = index_of(clique_component(graph), motif)
    around = neighbourhoods(index, "weights")
    minima, nodes = local_minima(around), sampled(np.flatnonzero(index.degrees), seeds, random_seed)
    starts = np.union1d(minima, nodes)
    is_other = ~np.isin(starts, minima)
    require(len(minima) and is_other.any(), "the test needs both local minima and other nodes")
    curve = neighbourhood_curve(around)
    rival = sampled(nodes, len(minima), random_seed)
    groups = {"minima": minima, "sample" if seeds else "all": nodes, "random": rival}
    by_rule, curves = _sweeps(index, starts, groups)
    curves["neighbourhoods"] = [curve.sizes, curve.conductances]
    test: Row = {
        "minima": len(minima),
        "minima_percent": 100 * len(minima) / index.graph.node_count,
        "others": int(is_other.sum()),
    }
    for rule, suffix in enumerate(("", "_global")):
        ours, others = by_rule[~is_other, rule], by_rule[is_other, rule]
        test |= {
            f"median_from_minima{suffix}": float(np.median(ours)),
            f"median_from_others{suffix}": float(np.median(others)),
            f"p{suffix}": float(mannwhitneyu(ours, others, alternative="less").pvalue),
        }
    return {"test": test, "curves": curves}
