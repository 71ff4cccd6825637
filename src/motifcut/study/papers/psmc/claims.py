"""What the PSMC paper says, and the rules that judge it."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.engine.claims import THEIR_IMPLEMENTATION, Claim, Finding, Observation
from motifcut.study.papers.judging import all_equal, by_method, finished, in_all, side_by_side

CITATION = (
    'Lin, Jia, Wang, Zhao and Li, "PSMC: Provable and Scalable Algorithms for Motif Conductance '
    'Based Graph Clustering".'
)
GRAPHS = ("com-amazon", "com-dblp", "com-youtube", "com-livejournal", "com-orkut")
MODELS = ("LFR", "PLC", "ER", "BA")
#: The paper's HM maximises motif modularity. We do not have that method.
HM_STAND_IN = "motif-louvain (stand-in for HM)"
#: No set of these graphs has a conductance between 0 and this: it would need a larger volume.
_ROUNDED_ZERO = 1e-10
_BY_K = ["dataset", "k"]
_WHOLE_GRAPH = (
    "That the paper keeps all motif components is inferred; our PSMC scores both sides of each "
    "set, and local methods take their seeds in the largest component."
)


def _leads(
    method: str,
    column: str,
    keys: list[str],
    frame: pd.DataFrame,
    *,
    highest: bool = False,
    **wanted: Any,
) -> Finding | None:
    """Whether the method is strictly the best in every case. Each case uses the methods it has."""
    rows = finished(frame, "method", **wanted)
    table = by_method(rows[rows["method"] != HM_STAND_IN], column, keys) * (-1 if highest else 1)
    if method not in table:
        return None
    margins = (table.drop(columns=method).min(axis=1) - table[method]).dropna()
    if margins.empty:
        return None
    wins, ties = int((margins > 0).sum()), int((margins == 0).sum())
    text = f"best in {wins}, tied in {ties}, behind in {len(margins) - wins - ties}"
    tied = table.loc[margins.index[margins == 0]]
    rivals = [name for name in tied if name != method and (tied[name] == tied[method]).any()]
    at_zero = " at exactly 0" * bool(ties and (tied[method] == 0).all())
    reason = f"It ties{at_zero} with {', '.join(rivals)}." if ties else ""
    return Finding(text, in_all(None if gap == 0 else gap > 0 for gap in margins), reason)


def _hsc_over_psmc(
    column: str, keys: list[str], frame: pd.DataFrame, *, least: float = 1, **wanted: Any
) -> Finding | None:
    table = side_by_side(finished(frame, **wanted), column, keys, "psmc", "hsc")
    if table.empty:
        return None
    ratios = table["hsc"] / table["psmc"]  # 0 over 0 is no ratio
    if ratios.isna().all():
        return Finding("both are 0", None, "A tie shows nothing.")
    cases = (None if np.isnan(ratio) else ratio >= least for ratio in ratios)
    low, high = f"{ratios.min():.2g}×", f"{ratios.max():.2g}×"
    return Finding(low if low == high else f"{low} to {high}", in_all(cases))


def _slopes(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "seconds", method="psmc")
    rows = rows[numeric(rows["edges"]) >= 10**5]
    slopes = {
        name: np.polyfit(np.log(numeric(part["edges"])), np.log(numeric(part["seconds"])), 1)[0]
        for name, part in rows.groupby("dataset", sort=False)
        if len(part) > 1
    }
    text = ", ".join(f"{name} {slope:.2f}" for name, slope in slopes.items())
    return Finding(text) if slopes else None


def _zero_on_dblp(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "conductance", dataset="com-dblp", method="psmc", scope="all")
    if rows.empty:
        return None
    value = float(rows["conductance"].iloc[0])
    return Finding(f"{value:.3g}", value < _ROUNDED_ZERO)


TABLE_2 = [
    Claim(
        "The graphs have these sizes and degeneracies.",
        "Table 2",
        "nodes, edges and degeneracy of five graphs",
        GRAPHS,
        "all equal",
        all_equal("nodes", "edges", "degeneracy"),
    )
]
TABLE_3: list[Claim | Observation] = [
    Claim(
        "PSMC has the least triangle conductance of the ten methods, save on Youtube.",
        "Section 4.3, Exp-4; Table 3",
        "least on 4 of 5 graphs",
        tuple(name for name in GRAPHS if name != "com-youtube"),
        "strictly the least on each of those graphs, over all motif components",
        partial(_leads, "psmc", "conductance", ["dataset"], scope="all"),
        departure=_WHOLE_GRAPH,
    ),
    Claim(
        "PSMC's triangle conductance is many times lower than HSC's.",
        "Section 4.3, Exp-4",
        "167, 12, 20 and 41 times",
        tuple(name for name in GRAPHS if name != "com-dblp"),
        "at least 10 times on each of those graphs, over all motif components",
        partial(_hsc_over_psmc, "conductance", ["dataset"], least=10, scope="all"),
        departure=_WHOLE_GRAPH,
        rows={"method": ("psmc", "hsc")},
    ),
    Claim(
        "PSMC's triangle conductance on DBLP is next to nothing.",
        "Table 3",
        "7e-12",
        ("com-dblp",),
        f"below {_ROUNDED_ZERO:g}, over all motif components",
        _zero_on_dblp,
        departure="That 7e-12 is a rounded 0 is inferred: no set of this graph has that value.",
        rows={"method": ("psmc",)},
    ),
    Claim(
        "PSMC has the best F1.",
        "Section 4.3, Exp-4; Table 3",
        "on all 5 graphs",
        GRAPHS,
        "its rank by F1 against the best-matching community, over all motif components",
        partial(_leads, "psmc", "f1", ["dataset"], highest=True, scope="all"),
        not_comparable="The paper does not say how it matches a cluster with the communities.",
    ),
    Observation(
        "Within the largest triangle component, does PSMC have the least conductance?",
        partial(_leads, "psmc", "conductance", ["dataset"], scope="largest"),
    ),
    Observation(
        "Within the largest triangle component, what is HSC's conductance over PSMC's?",
        partial(_hsc_over_psmc, "conductance", ["dataset"], scope="largest"),
    ),
]
FIGURE_3 = [
    Claim(
        "PSMC is faster than HSC.",
        "Section 4.2, Exp-1; Figure 3",
        "3.2× to 32×",
        GRAPHS,
        "HSC's time over PSMC's, at each k",
        partial(_hsc_over_psmc, "seconds", _BY_K),
        not_comparable=THEIR_IMPLEMENTATION,
    ),
    Claim(
        "PSMC+ is the fastest method.",
        "Section 4.2, Exp-1; Figure 3",
        "in every case",
        GRAPHS,
        "its rank by time, at each k",
        partial(_leads, "psmc-plus", "seconds", _BY_K),
        not_comparable=THEIR_IMPLEMENTATION,
    ),
]
FIGURE_4 = [
    Claim(
        "PSMC's time grows about linearly with the graph.",
        "Section 4.2, Exp-2; Figure 4",
        "near-linear",
        MODELS,
        "the log–log slope from 100,000 edges up",
        _slopes,
        not_comparable=THEIR_IMPLEMENTATION,
    )
]
FIGURE_5 = [
    Claim(
        "PSMC needs less memory than the baselines.",
        "Section 4.2, Exp-3; Figure 5",
        "up to ten times less",
        GRAPHS,
        "HSC's peak over PSMC's",
        partial(_hsc_over_psmc, "peak_rss_mb", ["dataset"]),
        not_comparable=f"{THEIR_IMPLEMENTATION} Our peaks include the graph and the interpreter.",
    )
]
FIGURE_6: list[Claim | Observation] = [
    Claim(
        "PSMC has the least conductance at every clique size.",
        "Section 4.3, Exp-5; Figure 6",
        "always",
        GRAPHS,
        "strictly the least at each k, over all motif components",
        partial(_leads, "psmc", "conductance", _BY_K, scope="all"),
        departure=_WHOLE_GRAPH,
    ),
    Observation(
        "Within the largest k-clique component, does PSMC have the least conductance?",
        partial(_leads, "psmc", "conductance", _BY_K, scope="largest"),
    ),
]
FIGURE_7: list[Claim | Observation] = [
    Claim(
        "PSMC+ has the least conductance on generated graphs.",
        "Section 4.3, Exp-5; Figure 7",
        "in most cases",
        MODELS,
        "its rank at each size, over all motif components",
        partial(_leads, "psmc-plus", "conductance", ["dataset", "edges"], scope="all"),
        not_comparable="The paper gives no parameters for its models, and our PSMC+ has other "
        "lower bounds, since the printed ones do not hold.",
    ),
    Observation(
        "Within the largest triangle component of generated graphs, is PSMC+ the best?",
        partial(_leads, "psmc-plus", "conductance", ["dataset", "edges"], scope="largest"),
    ),
]
