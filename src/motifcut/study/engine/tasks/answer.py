"""What a method is asked, and what it answers: the same for ours and for a program."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import HYPEREDGE, Hypergraph
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.notation import parse_motif
from motifcut.results.result import Result
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import Unsuited, require


def _check_motif(graph: Graph, motif: str) -> None:
    """The plan knows a hypergraph only by the config, and the file may say otherwise."""
    if isinstance(graph, Hypergraph):
        remedy = "in an experiment, give it `read: {hypergraph: true}`"
        require(motif == HYPEREDGE, f"the dataset is a hypergraph; {remedy}", Unsuited)
    else:
        require(motif != HYPEREDGE, "the dataset is no hypergraph; give its `format`", Unsuited)


def index_of(graph: Graph, motif: str) -> MotifIndex:
    _check_motif(graph, motif)
    return motif_index(graph, None if motif == HYPEREDGE else parse_motif(motif))


@dataclass(frozen=True, eq=False)
class Question:
    graph: Graph
    motif: str
    random_seed: int
    #: Where the answer is scored: "largest", "all", or None for the whole graph.
    scope: str | None = None
    #: Node numbers, for a local method.
    seeds: Array | None = None

    def __post_init__(self) -> None:
        _check_motif(self.graph, self.motif)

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
