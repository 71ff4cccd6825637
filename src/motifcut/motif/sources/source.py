"""What every source of instances answers."""

from abc import ABC, abstractmethod
from typing import Any

from motifcut.graph.core import Graph
from motifcut.motif.bundles import Finder
from motifcut.motif.engines.pairs import Pairs
from motifcut.motif.pattern import AnyMotif, Motif
from motifcut.motif.units import Units
from motifcut.motif.weights import Weights
from motifcut.runtime.arrays import Array


class Source(ABC):
    """A new source needs only the attributes, `finder` and `within`.

    The other methods are short cuts. Where one returns None, the answer is summed from bundles.
    `tests/motif/test_contract.py` has a source of explicit instances.
    """

    #: It numbers the nodes. The nodes of an instance are connected in it.
    graph: Graph
    name: str
    #: The fewest and the most nodes that count in an instance.
    widths: tuple[int, int]
    #: The most steps between two nodes of an instance.
    reach: int
    #: For the few methods that need a pattern.
    motif: AnyMotif | None = None
    #: A pattern whose instances are simply counted, so that formulas may apply.
    countable: Motif | None = None
    #: Turns the whole numbers that methods compare into what the user sees.
    units: Units = Units()
    #: For a guide: the index that it stands in for, and the most times that it overstates a cut.
    exact: Any = None
    overcount: int = 1

    @abstractmethod
    def finder(self) -> Finder:
        """Its instances, as bundles."""

    @abstractmethod
    def within(self, nodes: Array) -> "Source":
        """The instances that lie wholly among ascending nodes, which are renumbered from 0."""

    def pairs(self) -> Pairs | None:
        """A weighted graph with the same cuts, if it has one that fits in memory."""
        return None

    def weights(self) -> Weights | None:
        return None

    def joining_pairs(self) -> Weights | None:
        """The pairs that join a cluster, where they are more than those of W."""
        return None

    def all_pair_weights(self) -> Weights | None:
        """W on all pairs of each instance, whichever pairs its own W weighs."""
        return None

    def weight_bytes(self) -> tuple[int, str]:
        """A forecast of the memory that W takes beyond O(m), and a remedy if that is too much."""
        return 0, ""

    def total(self) -> int | None:
        """The number of instances."""
        return None

    def volume(self) -> int | None:
        return None

    def total_weight(self) -> int | None:
        """The sum of W's degrees."""
        return None
