"""Motifs of 4 and 5 nodes: what scoring and weighting cost beside counting."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import motifcut
from benchmarks.contest import Contest, Entry, timed, worst_of
from benchmarks.graphs import dataset, fresh, fresh_index
from motifcut.motif.catalogue import GRAPHLETS
from motifcut.motif.census.shapes import shapes
from motifcut.motif.index import motif_index
from motifcut.motif.positions.counts import orbit_counts
from motifcut.runtime.budget import limited

GRAPH = "email-Enron"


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
        ours = {name: _seconds(partial(work, name)) for name in counting}
        yield worst_of(
            f"{task}, the worst of 27 graphlets", GRAPH, "our count", ours, counting, most
        )


def _orbits(size: int, directed: bool, name: str) -> Any:
    return orbit_counts(fresh(name), size, directed)


def orbits_beside_degrees() -> Iterator[Contest]:
    for name, size, directed in (("soc-Epinions1", 3, True), (GRAPH, 4, False), (GRAPH, 5, False)):

        def degrees(name: str = name, size: int = size, directed: bool = directed) -> list[Any]:
            graph = fresh(name)
            return [motif_index(graph, one).degrees for one in shapes(size, directed).values()]

        task = f"all {'directed ' * directed}{size}-node orbits"
        ours = partial(_orbits, size, directed, name)
        yield Contest(task, name, "our motif degrees", 1.5, ours, degrees, None, within=True)


GROUPS = [beside_counting, orbits_beside_degrees]
