"""Hypergraphs: against XGI, and as the pins grow."""

import json
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np
from sklearn.metrics import normalized_mutual_info_score

import motifcut
from benchmarks.contest import Contest, Entry, bounded, cold, command
from motifcut.graph.core import without_caches
from motifcut.graph.hypergraph import Hyperedges, Hypergraph, from_groups
from motifcut.runtime.arrays import offsets

_PINS_A_NODE, _LARGEST, _MIXING = 10, 1000, 0.05


def _planted(pins: int, community: int) -> Hypergraph:
    """Sizes from 2 up, with a heavy tail. Most members of a hyperedge share a `community` of so
    many nodes, whose ids are scattered.
    """
    random, count = np.random.default_rng(0), pins // _PINS_A_NODE
    sizes = np.minimum(1 + random.zipf(2.3, pins // 2), min(_LARGEST, community // 10))
    sizes = sizes[np.cumsum(sizes) <= pins]
    homes = np.repeat(random.integers(count // community, size=len(sizes)), sizes)
    members = homes * community + random.integers(community, size=len(homes))
    strays = random.random(len(members)) < _MIXING
    members[strays] = random.integers(count, size=strays.sum())
    listed = Hyperedges(offsets(sizes), random.permutation(count)[members])
    graph = from_groups(np.arange(count), listed)
    return replace(graph, origin=replace(graph.origin, known={"digest": graph.digest}))


def _against_xgi() -> Contest:
    """XGI has its defaults, with which its k-means takes most of its time."""
    import xgi

    graph = _planted(2 * 10**4, 1000)
    groups = np.split(graph.hyperedges.members, graph.hyperedges.starts[1:-1])
    network = xgi.Hypergraph([group.tolist() for group in groups])

    def agree(result: motifcut.Result, labels: dict[int, int]) -> bool:
        inside = np.isin(list(labels), result.nodes)
        return normalized_mutual_info_score(inside, list(labels.values())) > 0.8

    return Contest(
        "HSC on hyperedges",
        "two planted halves, 2·10⁴ pins",
        "XGI",
        20,
        lambda: motifcut.hsc(without_caches(graph)),
        partial(xgi.spectral_clustering, network, 2, seed=0),
        agree,
    )


def hypergraphs() -> Iterator[Entry]:
    """The peak is a whole command's on a store, with the interpreter and the mapped pins."""
    small, large = (_planted(pins, 10**4) for pins in (10**6, 10**7))
    name = "planted, 10⁷ pins"
    yield Contest(
        "PSMC on hyperedges: time",
        name,
        "10⁶ pins",
        13,
        cold(lambda: motifcut.psmc(without_caches(large))),
        cold(lambda: motifcut.psmc(without_caches(small))),
        None,
        within=True,
    )
    with tempfile.TemporaryDirectory() as folder:
        motifcut.write_graph(large, store := f"{folder}/graph.mcg")
        result = json.loads(command("run", "psmc", store, "--threads=1", "--json"))
    yield bounded(
        "PSMC on hyperedges: peak bytes",
        name,
        "pins",
        result["peak_rss_mb"] * 2**20 / len(large.hyperedges.members),
        60,
        our_seconds=sum(result["seconds"].values()),
        our_mb=result["peak_rss_mb"],
    )
    yield _against_xgi()


GROUPS = [hypergraphs]
