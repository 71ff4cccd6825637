"""What a partitioning method is given, and what it hands back."""

from dataclasses import dataclass, field
from typing import Any

from motifcut.cuts.scope import require_instances
from motifcut.graph.core import Graph
from motifcut.motif.index import MotifIndex, edge_weights
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array


@dataclass(frozen=True, eq=False)
class Problem:
    graph: Graph
    #: One for each motif. Only a method that is registered with `many_motifs` gets several.
    indexes: tuple[MotifIndex, ...]

    @property
    def index(self) -> MotifIndex:
        return self.indexes[0]

    @property
    def adjacency(self) -> Weights:
        """The edges. In a weighted graph, an average one weighs 1."""
        return edge_weights(self.graph)

    @property
    def weights(self) -> Weights:
        """The motif's W. It is an error if the motif has no instance."""
        weights = self.index.relative_weights
        require_instances(self.index)
        return weights


@dataclass(frozen=True, eq=False)
class Labelled:
    """A partition, as any whole-number label for each node. The caller renumbers and scores it."""

    labels: Array
    details: dict[str, Any] = field(default_factory=dict)
    #: Arrays with a row for each node. They join `details`, beside the ids in `details["nodes"]`.
    per_node: dict[str, Array] = field(default_factory=dict)
    #: Nested partitions, from coarse to fine. `labels` is one of them.
    levels: tuple[Array, ...] | None = None
