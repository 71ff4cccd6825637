"""Run a method whose groups may overlap, and score a cover."""

from collections.abc import Callable, Sequence
from itertools import repeat

import numpy as np

from motifcut.api.clusters import Outcome
from motifcut.cuts.scope import require_instances
from motifcut.motif.index import MotifIndex
from motifcut.motif.units import Score
from motifcut.results.result import Cluster
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import current, notify
from motifcut.runtime.errors import LimitError
from motifcut.runtime.meter import clock, loading

#: With `scoring="auto"`, scores that are forecast to take longer on one core are left out.
_SCORING_SECONDS = 120
_NO_SCORE = None, None, None


def score_cover(index: MotifIndex, groups: Sequence[Array], scoring: str) -> Outcome:
    """Each group has ascending nodes. The largest comes first, and equals go by their nodes."""
    groups = sorted(groups, key=lambda nodes: (-len(nodes), nodes.tolist()))
    memberships = np.bincount(np.concatenate(groups), minlength=index.graph.node_count)
    details = {
        "nodes_covered": int(np.count_nonzero(memberships)),
        "nodes_in_several": int(np.count_nonzero(memberships > 1)),
        "nodes_left_out": int(np.count_nonzero(memberships == 0)),
    }
    scores, ids = _scores(index, groups, scoring), index.graph.ids
    clusters = [
        Cluster(tuple(ids[nodes].tolist()), len(nodes), *score)
        for nodes, score in zip(groups, scores or repeat(_NO_SCORE), strict=False)
    ]
    return Outcome(clusters, index.units.volume(index) if scores else None, details, kind="cover")


def _scores(index: MotifIndex, groups: Sequence[Array], scoring: str) -> list[Score] | None:
    """Counting large cliques can take far longer than finding their groups, or overflow."""
    if scoring == "none":
        return None
    with loading():
        from motifcut.cuts.covers import is_scored_within, reported_sets
    allowance = min(_SCORING_SECONDS, (current().deadline - clock()) / 2)
    try:
        if scoring == "auto" and not is_scored_within(index, allowance):
            notify(
                f"exact scores for {index.name} would take long, and were left out; --scoring "
                "exact insists"
            )
            return None
        scores = reported_sets(index, groups)
        require_instances(index)
    except LimitError as error:
        if scoring == "exact" or error.limit == "time":
            raise
        notify(f"the groups have no scores: {error}")
        return None
    return scores


def run_cover(
    method: Callable[[MotifIndex], list[Array]], index: MotifIndex, *, scoring: str
) -> Outcome:
    return score_cover(index, method(index), scoring)
