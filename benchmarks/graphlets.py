"""Motifs of 4 and 5 nodes: what scoring and weighting cost beside counting, and ORCA."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

import motifcut
from benchmarks.contest import Contest, Entry, bounded, timed
from benchmarks.graphs import dataset, fresh, fresh_index
from motifcut.motif.catalogue import GRAPHLETS
from motifcut.motif.census.shapes import shapes
from motifcut.motif.index import motif_index
from motifcut.motif.notation import parse_motif
from motifcut.motif.positions.counts import orbit_counts
from motifcut.runtime.budget import limited

GRAPH = "email-Enron"
#: ORCA's orbits in each shape of 4 nodes.
_ORBITS = {
    "path4": [4, 5],
    "claw": [6, 7],
    "cycle4": [8],
    "paw": [9, 10, 11],
    "diamond": [12, 13],
    "clique4": [14],
}


def _seconds(work: Callable[[], Any]) -> float:
    with limited(threads=1):
        return min(timed(work)[0] for _ in range(3))


def beside_counting() -> Iterator[Entry]:
    """Each row has the graphlet with the highest ratio."""
    nodes = dataset(GRAPH).ids[::10].tolist()
    tasks = {
        "score a tenth of the nodes": (5, lambda name: motifcut.score(fresh(GRAPH), nodes, name)),
        "edge weights": (10, lambda name: fresh_index(GRAPH, f"{name}:edges").weights),
    }
    counting = {
        name: _seconds(lambda name=name: motifcut.count(fresh(GRAPH), name))
        for _, name, *_ in GRAPHLETS[3:]
    }
    for task, (most, work) in tasks.items():
        ratios = {name: _seconds(partial(work, name)) / counting[name] for name in counting}
        worst = max(ratios, key=ratios.__getitem__)
        yield bounded(
            f"{task}, the worst of 27 graphlets",
            GRAPH,
            "our count",
            ratios[worst],
            most,
            lowest=min(ratios.values()),
            our_seconds=ratios[worst] * counting[worst],
            their_seconds=counting[worst],
            answers="other work",
        )


def motif_degrees() -> Iterator[Contest]:
    from orca import orca_nodes

    edges, nodes = dataset(GRAPH).edges(), dataset(GRAPH).node_count

    def ours() -> list[Any]:
        graph = fresh(GRAPH)
        return [motif_index(graph, parse_motif(name)).degrees for name in _ORBITS]

    def agree(degrees: list[Any], orbits: Any) -> bool:
        return np.array_equal(degrees, [orbits[:, own].sum(axis=1) for own in _ORBITS.values()])

    theirs = partial(orca_nodes, edges, nodes, graphlet_size=4)
    yield Contest("all 4-node motif degrees", GRAPH, "ORCA's Python port", 10, ours, theirs, agree)


def _orbits(size: int, directed: bool = False, name: str = GRAPH) -> Any:
    return orbit_counts(fresh(name), size, directed)


def orbits_beside_degrees() -> Iterator[Contest]:
    for name, size, directed in (("soc-Epinions1", 3, True), (GRAPH, 4, False), (GRAPH, 5, False)):

        def degrees(name: str = name, size: int = size, directed: bool = directed) -> list[Any]:
            graph = fresh(name)
            return [motif_index(graph, one).degrees for one in shapes(size, directed).values()]

        task = f"all {'directed ' * directed}{size}-node orbits"
        ours = partial(_orbits, size, directed, name)
        yield Contest(task, name, "our motif degrees", 1.5, ours, degrees, None, within=True)


def orbits() -> Iterator[Contest]:
    from orca import orca_nodes

    theirs = partial(orca_nodes, dataset(GRAPH).edges(), dataset(GRAPH).node_count, graphlet_size=4)
    peer = "ORCA's Python port"
    yield Contest("all 4-node orbits", GRAPH, peer, 5, lambda: _orbits(4).T, theirs, np.array_equal)


GROUPS = [beside_counting, motif_degrees, orbits_beside_degrees, orbits]
