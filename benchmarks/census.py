"""The census, and sampling."""

from collections.abc import Iterator
from typing import Any

import motifcut
from benchmarks.contest import Contest
from benchmarks.core import on_two_threads
from benchmarks.graphs import dataset, fresh, fresh_index
from motifcut.motif.notation import parse_single
from motifcut.motif.sampling.estimates import sampled_edge_weights

_PATIENCE_SECONDS = 30


def _counts(engine: str) -> list[float] | None:
    """None if it was stopped, which makes the ratio a lower bound."""
    graph = fresh("email-Eu-core")
    try:
        found = motifcut.census(
            graph, 4, random_graphs=0, engine=engine, time_limit=_PATIENCE_SECONDS
        )
    except motifcut.LimitError:
        return None
    return [entry.instances for entry in found.motifs]


def census() -> Iterator[Contest]:
    import igraph

    network = igraph.Graph(edges=dataset("email-Eu-core").edges().tolist())

    def agree(ours: list[float], theirs: Any) -> bool:
        return sorted(ours) == sorted(count for count in theirs if count > 0)

    yield Contest(
        "4-node census",
        "email-Eu-core",
        "igraph",
        30,
        lambda: _counts("native"),
        lambda: network.motifs_randesu(size=4),
        agree,
    )


def census_by_mfinder() -> Iterator[Contest]:
    yield Contest(
        "4-node census",
        "email-Eu-core",
        f"mfinder, given at most {_PATIENCE_SECONDS} s",
        100,
        lambda: _counts("native"),
        lambda: _counts("mfinder"),
        lambda ours, theirs: ours == theirs,
    )


def sampling() -> Iterator[Contest]:
    name, motif = "soc-Epinions1", parse_single("Q5")
    yield Contest(
        "a million samples of Q5",
        name,
        "our triangle weights",
        10,
        lambda: sampled_edge_weights(fresh(name), motif, 10**6, None, 0, 0),
        lambda: fresh_index(name, "triangle").weights,
        None,
        within=True,
    )
    graph = fresh(name)
    yield on_two_threads(
        "a million samples of Q5",
        name,
        lambda: [sampled_edge_weights(graph, motif, 10**6, None, 0, 0)[0].data],
    )


GROUPS = [census, census_by_mfinder, sampling]
