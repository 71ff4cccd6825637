"""A forecast of the memory that W takes, made before any of it is allocated.

Instances around a hub can join all pairs of its neighbours, so W may dwarf the graph. A bound from
the degrees settles most cases. It can be far too high, so a refusal rests on a sample of rows.
"""

from contextlib import closing
from dataclasses import replace

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.bundles import tally
from motifcut.motif.formulas.triads import two_step_bound, weight_bytes
from motifcut.motif.matching.matcher import Matcher
from motifcut.motif.pattern import AnyMotif, Motif, terms
from motifcut.motif.weights import BYTES_AN_ENTRY, ON_EDGES
from motifcut.runtime.budget import check_time, memory_allowance

#: The longest rows of the sample are left out, lest a hub's stand for many nodes.
_SAMPLED_ROWS, _LEFT_OUT = 24, 3


def forecast_weight_bytes(graph: Graph, motif: AnyMotif) -> int:
    """The memory that W needs beyond O(m); 0 if it is sure to fit."""
    return sum(_term_bytes(graph, term) for _, term in terms(motif))


def remedy(motif: AnyMotif) -> str:
    """What to do about a W that does not fit."""
    if any(term.anchors for _, term in terms(motif)):
        return f"without the anchors, {ON_EDGES}"
    return ON_EDGES


def _term_bytes(graph: Graph, motif: Motif) -> int:
    if motif.edges_only or motif.is_clique or motif.diameter == 1:
        return 0
    if motif.size == 3:
        return weight_bytes(graph, motif)
    most = int(two_step_bound(graph).sum()) if motif.diameter == 2 else graph.node_count**2
    if BYTES_AN_ENTRY * most <= memory_allowance():
        return 0
    key = "sampled entries", replace(motif, combine="mean")
    return BYTES_AN_ENTRY * graph._keep(key, lambda: _sampled_entries(graph, motif))


def _sampled_entries(graph: Graph, motif: Motif) -> int:
    """It errs on the low side: a row is judged by the first batch of each search from its node."""
    matcher, lengths = Matcher(graph, motif), []
    for node in np.random.default_rng(0).integers(graph.node_count, size=_SAMPLED_ROWS):
        check_time()
        met = np.zeros(graph.node_count, np.int64)
        with closing(matcher.rooted_searches(np.array([node]))) as searches:
            for _, batches in searches:
                tally(next(batches), matcher.binomials, met)
                if 2 * np.count_nonzero(met) > len(met):
                    break
        lengths.append(int(np.count_nonzero(met)))
    return graph.node_count * sum(sorted(lengths)[:-_LEFT_OUT]) // _SAMPLED_ROWS
