"""What a reader should learn from the LMCHGP study, in sentences that follow its numbers."""

import pandas as pd

from motifcut.study.engine.claims import (
    STAND_IN,
)
from motifcut.study.papers.judging import (
    by_sign,
    finished,
    listed,
    side_by_side,
)
from motifcut.study.papers.lmchgp import jobs
from motifcut.study.papers.lmchgp.rules import PAIR


def _by_seed(frame: pd.DataFrame, column: str) -> pd.DataFrame:
    """Both methods on each seed of the paper's graphs, and whether it lies in a triangle."""
    own = frame[~frame["dataset"].str.endswith(STAND_IN)]
    table = side_by_side(own, column, ["dataset", "seed", "in_triangle"], *PAIR)
    return table.reset_index().astype({"in_triangle": bool}) if len(table) else table


def lead_from_lone_seeds(frame: pd.DataFrame) -> str | None:
    table = _by_seed(frame, "conductance")
    if table.empty or table["in_triangle"].nunique() < 2:
        return None
    leads, is_lone = table["mappr"] - table["lmchgp"], ~table["in_triangle"]
    if leads.sum() <= 0 or leads[is_lone].sum() <= 0:
        return None
    every, rest = (rows[list(PAIR)].mean() for rows in (table, table[~is_lone]))
    return (
        f"On {listed(table['dataset'])}, {leads[is_lone].sum() / leads.sum():.0%} of LMCHGP's lead "
        f"over MAPPR in mean conductance ({every['lmchgp']:.3f} against {every['mappr']:.3f}) "
        f"comes from the {is_lone.sum()} of {len(table)} seeds that lie in no triangle, where the "
        f"paper scores MAPPR as 1; on the others it has {rest['lmchgp']:.3f} against "
        f"{rest['mappr']:.3f}."
    )


def lead_in_the_seeds_piece(frame: pd.DataFrame) -> str | None:
    rows = finished(frame, in_triangle=True)
    whole, piece = (_by_seed(rows, name) for name in ("conductance", "connected_conductance"))
    if len(piece) < 2:
        return None
    gaps = piece["lmchgp"] - piece["mappr"]
    side = by_sign(gaps.mean(), 2 * gaps.sem(), "above", "below", "within the seeds' noise of")
    return (
        f"Scoring only the piece of a cluster that triangles join to its seed takes LMCHGP's mean "
        f"conductance on {listed(piece['dataset'])} from {whole['lmchgp'].mean():.3f} to "
        f"{piece['lmchgp'].mean():.3f}, which is {side} MAPPR's {piece['mappr'].mean():.3f} "
        f"({len(piece)} seeds in a triangle)."
    )


def defaults_against_plain_edges(frame: pd.DataFrame) -> str | None:
    own = frame[~frame["dataset"].str.endswith(STAND_IN)]
    means, sizes = (
        side_by_side(own, column, ["dataset"], jobs.DEFAULTS, jobs.NO_MOTIF)
        for column in ("conductance", "size")
    )
    if means.empty:
        return None
    (ours, plain), (our_size, plain_size) = means.mean(), sizes.mean()
    return (
        f"On {listed(means.index)}, among LMCHGP's tuning graphs, its clusters have a mean "
        f"triangle conductance of {ours:.3f} at about {our_size:,.0f} nodes, and those of MAPPR on "
        f"plain edges have {plain:.3f} at about {plain_size:,.0f}."
    )
