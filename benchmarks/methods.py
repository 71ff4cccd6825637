"""Clustering by motifs that are too many to list, beside counting them."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import motifcut
from benchmarks.contest import Contest, Entry, timed, worst_of
from benchmarks.graphs import dataset, fresh
from motifcut.runtime.budget import limited

GRAPHS = "email-Enron", "fb-Harvard1"
MOTIFS = "diamond", "cycle4", "path4", "bowtie"
#: The most times the count that each may take, and a count is taken to need at least so long.
_TARGETS = {"best": 20, "best-partition": 20, "best-local": 5, "hsc": 30, "mappr": 30}
_LEAST_SECONDS = 0.5


def _run(method: str, name: str, motif: str, **options: Any) -> Any:
    if method in ("best-local", "mappr"):
        graph = dataset(name)
        options["seed_node"] = graph.ids[graph.degrees.argmax()].item()
    if method in ("hsc", "mappr"):
        options["weights_on"] = "edges"
    return motifcut.run(method, fresh(name), motif, **options)


def _seconds(work: Callable[[], Any]) -> float:
    with limited(threads=1):
        return timed(work)[0]


def without_listing() -> Iterator[Entry]:
    """Each is timed once, after a run on the smaller graph. A row has its worst motif."""
    for method in _TARGETS:
        for motif in MOTIFS:
            _run(method, GRAPHS[0], motif)
    for name in GRAPHS:
        counts = {one: _seconds(partial(motifcut.count, fresh(name), one)) for one in MOTIFS}
        counts = {motif: max(seconds, _LEAST_SECONDS) for motif, seconds in counts.items()}
        for method, most in _TARGETS.items():
            ours = {one: _seconds(partial(_run, method, name, one)) for one in MOTIFS}
            task = f"{method}, the worst of {', '.join(MOTIFS)}"
            yield worst_of(task, name, "our count, or half a second", ours, counts, most)


def best_on_two_threads() -> Iterator[Contest]:
    for name in GRAPHS:
        two, one = (partial(_run, "best", name, "triangle", threads=count) for count in (2, 1))
        yield Contest("best on two threads", name, "one thread", 1.4, two, one, _same_clusters)


def _same_clusters(one: Any, other: Any) -> bool:
    return (one.clusters, one.lower_bound) == (other.clusters, other.lower_bound)


GROUPS = [without_listing, best_on_two_threads]
