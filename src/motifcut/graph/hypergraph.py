"""Hypergraphs: nodes, and groups of them of any size.

Scores come from the hyperedges. For methods that need pairs, a hypergraph is also the graph W, in
which each pair of a hyperedge of k nodes weighs 1 / (k − 1). W is made only when it is asked for,
and stays linear in the pins: in a large hyperedge, a member gives its weight to only a few others.
`tests/graph/test_hypergraph.py` has the plain versions.
"""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cached_property, partial
from typing import Any

import numpy as np

from motifcut.graph.attributes import Attributes, of_nodes
from motifcut.graph.build import check_node_count
from motifcut.graph.core import Graph, Origin
from motifcut.runtime.arrays import Array, frozen, offsets, row_entries, row_of_each
from motifcut.runtime.budget import notify, reserve
from motifcut.runtime.compile import kernel
from motifcut.runtime.errors import LimitError
from motifcut.runtime.meter import loading
from motifcut.runtime.sorting import sort_range

#: What a result calls the instances of a hypergraph, in place of a motif's name.
HYPEREDGE = "hyperedge"
#: A bundle's header and the counters of its members hold no more.
LARGEST_HYPEREDGE = 500_000
#: W has all pairs of a hyperedge up to this size. In a larger one, a member has so many partners.
WHOLE_PAIRS, PARTNERS = 50, 16
#: How far round the ring of members the partners lie, as shares of half of it. Steps of unrelated
#: lengths leave no narrow cut.
_STEPS = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19]) % 1
_BYTES_A_PAIR = 80


@dataclass(frozen=True, eq=False)
class Hyperedges:
    """Hyperedge e has the nodes `members[starts[e]:starts[e + 1]]`: two or more, ascending."""

    starts: Array
    members: Array
    #: Positive, if the hyperedges are weighted.
    weights: Array | None = None
    #: The user's id for each, if they have any.
    ids: Array | None = None
    attributes: Mapping[str, Array] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.starts) - 1

    @property
    def sizes(self) -> Array:
        return np.diff(self.starts)

    @property
    def amounts(self) -> Array:
        """The weights, or else 1 for each."""
        return np.ones(len(self)) if self.weights is None else self.weights

    def with_rows(self, starts: Array, members: Array, which: Array) -> "Hyperedges":
        """The hyperedges numbered `which`, with new members."""
        weights, ids = (None if part is None else part[which] for part in (self.weights, self.ids))
        attributes = of_nodes(self.attributes, which)
        return Hyperedges(frozen(starts), frozen(members, np.int32), weights, ids, attributes)

    def shares(self, labels: Array) -> tuple[Array, Array, Array]:
        """For each hyperedge and label that meet: the two, and the members with that label."""
        count = int(labels.max()) + 1
        keys = row_of_each(self.starts).astype(np.int64) * count + labels[self.members]
        keys, held = np.unique(keys, return_counts=True)
        return keys // count, keys % count, held


@dataclass(frozen=True, eq=False, repr=False)
class Hypergraph(Graph):
    """Its edges are the pairs of W, and `pair_weights` their weights."""

    indptr: Array = field(init=False)
    indices: Array = field(init=False)
    pair_weights: Array = field(init=False)
    hyperedges: Hyperedges = field(kw_only=True)

    def __post_init__(self) -> None:
        object.__setattr__(self, "ids", frozen(self.ids))
        if not isinstance(self.attributes, Attributes):
            object.__setattr__(self, "attributes", Attributes(self.attributes))

    def __getattr__(self, name: str) -> Array:
        parts = ("indptr", "indices", "pair_weights")
        if name not in parts:
            raise AttributeError(name)
        vars(self).update(zip(parts, _pairs(self.hyperedges, self.node_count), strict=True))
        return vars(self)[name]

    def __reduce__(self) -> tuple[Any, ...]:
        given = {part.name: getattr(self, part.name) for part in fields(self) if part.init}
        return partial(Hypergraph, **given), ()

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the ids and of the hyperedges in their order, with any weights."""
        if "digest" in self.origin.known:
            return str(self.origin.known["digest"])
        digest, groups = hashlib.sha256(b"hypergraph"), self.hyperedges
        textual = self.ids.dtype == object
        digest.update("\0".join(map(str, self.ids)).encode() if textual else self.ids.data)
        for part in (groups.starts, groups.members, groups.weights):
            digest.update(b"" if part is None else frozen(part).data)
        return digest.hexdigest()

    def __repr__(self) -> str:
        kind = "" if self.hyperedges.weights is None else "weighted "
        count = len(self.hyperedges)
        return f"<Hypergraph with {self.node_count:,} nodes and {count:,} {kind}hyperedges>"


def is_weighted(graph: Graph) -> bool:
    return (graph.hyperedges if isinstance(graph, Hypergraph) else graph).weights is not None


def notify_of_thinning(graph: Graph) -> None:
    """For work whose answer rests on W's pairs."""
    if isinstance(graph, Hypergraph) and (large := (graph.hyperedges.sizes > WHOLE_PAIRS).sum()):
        notify(
            f"{large:,} hyperedges have over {WHOLE_PAIRS} nodes; in W, a member of one shares its "
            f"weight among only {PARTNERS} others"
        )


def from_groups(ids: Array, listed: Hyperedges) -> Hypergraph:
    """From sorted ids, and groups of node numbers as a file lists them.

    A member counts once, and a group of fewer than two nodes is dropped. Repeated groups all count.
    """
    check_node_count(len(ids))
    members, starts = np.array(listed.members, np.int32), np.zeros(len(listed) + 1, np.int64)
    kept = np.zeros(len(listed), np.bool_)
    repeats = _tidy(frozen(listed.starts, np.int64), members, starts, kept)
    which = np.flatnonzero(kept)
    groups = listed.with_rows(starts[: len(which) + 1], members[: starts[len(which)]], which)
    if (largest := int(groups.sizes.max(initial=0))) > LARGEST_HYPEREDGE:
        raise LimitError(f"a hyperedge has {largest:,} nodes; the limit is {LARGEST_HYPEREDGE:,}")
    if repeats:
        notify(f"{repeats:,} members are listed again in their hyperedge, and count once")
    if small := len(listed) - len(groups):
        notify(f"{small:,} hyperedges of fewer than two nodes were dropped: no cut can part them")
    origin = Origin(records=len(listed), self_loops=small, known={"repeated_members": int(repeats)})
    return Hypergraph(ids, origin=origin, hyperedges=groups)


def subhypergraph(graph: Hypergraph, nodes: Array) -> Hypergraph:
    """The hyperedges that lie wholly among ascending nodes, which are renumbered from 0."""
    groups, number = graph.hyperedges, np.full(graph.node_count, -1, np.int32)
    number[nodes] = np.arange(len(nodes))
    which = np.flatnonzero(np.diff(offsets(number[groups.members] < 0)[groups.starts]) == 0)
    members = number[groups.members[row_entries(groups.starts, which)]]
    return Hypergraph(
        graph.ids[nodes],
        attributes=of_nodes(graph.attributes, nodes),
        label=graph.label,
        hyperedges=groups.with_rows(offsets(groups.sizes[which]), members, which),
    )


def _pairs(groups: Hyperedges, count: int) -> tuple[Array, Array, Array]:
    with loading():
        from scipy.sparse import csr_array
    sizes = groups.sizes
    partners = np.where(sizes > WHOLE_PAIRS, PARTNERS, sizes - 1)
    total = int(sizes @ partners) // 2
    reserve(_BYTES_A_PAIR * total, f"the hyperedges' {total:,} pairs", "psmc needs none")
    tails, heads, data = np.empty(total, np.int32), np.empty(total, np.int32), np.empty(total)
    _list_pairs(groups.starts, groups.members, groups.amounts / partners, tails, heads, data)
    upper = csr_array((data, (tails, heads)), shape=(count, count))
    whole = upper + upper.T
    whole.sort_indices()
    return frozen(whole.indptr, np.int64), frozen(whole.indices, np.int32), frozen(whole.data)


@kernel
def _list_pairs(
    starts: Array, members: Array, each: Array, tails: Array, heads: Array, data: Array
) -> None:
    count = 0
    for group in range(len(each)):
        first, size = starts[group], starts[group + 1] - starts[group]
        is_large = size > WHOLE_PAIRS
        for step in range(len(_STEPS) if is_large else size - 1):
            apart = 1 + (int(_STEPS[step] * (size // 2)) if is_large and step else step)
            for place in range(size if is_large else size - apart):
                tails[count] = members[first + place]
                heads[count], data[count] = members[first + (place + apart) % size], each[group]
                count += 1


@kernel
def _tidy(listed: Array, members: Array, starts: Array, kept: Array) -> int:
    """Sort each group and close the gaps, in place. Returns how many members were repeats."""
    count = size = repeats = 0
    for group in range(len(kept)):
        sort_range(members, listed[group], listed[group + 1])
        for place in range(listed[group], listed[group + 1]):
            if size > starts[count] and members[place] == members[size - 1]:
                repeats += 1
            else:
                members[size] = members[place]
                size += 1
        kept[group] = size - starts[count] > 1
        if kept[group]:
            count += 1
            starts[count] = size
        size = starts[count]
    return repeats
