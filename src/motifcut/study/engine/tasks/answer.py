"""What a method is asked, and what it answers: the same for ours and for a program."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.notation import parse_motif
from motifcut.results.result import Result
from motifcut.runtime.arrays import Array


def index_of(graph: Graph, motif: str) -> MotifIndex:
    return motif_index(graph, parse_motif(motif))


@dataclass(frozen=True, eq=False)
class Question:
    graph: Graph
    motif: str
    random_seed: int
    #: Where the answer is scored: "largest", "all", or None for the whole graph.
    scope: str | None = None
    #: Node numbers, for a local method.
    seeds: Array | None = None

    @property
    def index(self) -> MotifIndex:
        return index_of(self.graph, self.motif)


@dataclass(frozen=True, eq=False)
class Answer:
    #: Node numbers: a whole-graph method's cluster, a cluster for each seed, or all the parts.
    sets: list[Array]
    #: Of the stages `motifs` and `method`.
    seconds: Mapping[str, Any]
    #: What the library returned, for one of our methods.
    result: Result | None = None
    #: What a reader of the scores should know.
    message: str = ""

    @property
    def total_seconds(self) -> float:
        return float(self.seconds["motifs"] + self.seconds["method"])

    @property
    def labels(self) -> Array:
        """Each node's part, for a partition."""
        sizes = list(map(len, self.sets))
        labels = np.empty(sum(sizes), np.int64)
        labels[np.concatenate(self.sets)] = np.repeat(np.arange(len(sizes)), sizes)
        return labels
