"""What the PSMC paper says, and the rules that judge it."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.engine.claims import (
    COMPARISON,
    PROPERTY,
    SIZE,
    THEIR_IMPLEMENTATION,
    VALUE,
    Claim,
    Control,
    Finding,
    Judge,
    Observation,
)
from motifcut.study.papers.judging import (
    all_equal,
    by_method,
    finished,
    in_all,
    in_place_of,
    side_by_side,
)
from motifcut.study.papers.psmc import jobs

CITATION = (
    'Lin, Jia, Wang, Zhao and Li, "PSMC: Provable and Scalable Algorithms for Motif Conductance '
    'Based Graph Clustering".'
)
GRAPHS = ("com-amazon", "com-dblp", "com-youtube", "com-livejournal", "com-orkut")
MODELS = ("LFR", "PLC", "ER", "BA")
#: No set of these graphs has a conductance between 0 and this: it would need a larger volume.
_ROUNDED_ZERO = 1e-10
#: The size of PSMC's set on DBLP in Table 3.
_DBLP_NODES = 141
#: Table 3 prints three decimals.
_HALF_A_DIGIT = 5e-4
_NO_MOTIF = "Louvain on edges"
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
    table = by_method(rows, column, keys) * (-1 if highest else 1)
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
    rows = finished(frame, "seconds", method="psmc", scope="all")
    rows = rows[numeric(rows["edges"]) >= 10**5]
    slopes = {
        name: np.polyfit(np.log(numeric(part["edges"])), np.log(numeric(part["seconds"])), 1)[0]
        for name, part in rows.groupby("dataset", sort=False)
        if len(part) > 1
    }
    text = ", ".join(f"{name} {slope:.2f}" for name, slope in slopes.items())
    return Finding(text) if slopes else None


def _on_dblp(frame: pd.DataFrame, method: str) -> Any:
    rows = finished(frame, "conductance", "size", dataset="com-dblp", method=method, scope="all")
    return None if rows.empty else rows.iloc[0]


def _zero_on_dblp(frame: pd.DataFrame, *, any_size: bool = False) -> Finding | None:
    """The size only shows that ours could be the paper's set, so a rival may have any."""
    row = _on_dblp(frame, "psmc")
    if row is None:
        return None
    text = f"{row['conductance']:.3g} on {row['size']:,.0f} nodes"
    if row["conductance"] >= _ROUNDED_ZERO:
        return Finding(text, False)
    if any_size or 1 / 2 <= row["size"] / _DBLP_NODES <= 2:
        return Finding(text, True)
    return Finding(text, None, "Any union of triangle components has 0, and ours is another set.")


def _core_on_dblp(frame: pd.DataFrame) -> Finding | None:
    row = _on_dblp(frame, "kcore")
    if row is None:
        return None
    ours, theirs = row["conductance"], row["published_conductance"]
    is_as_large, is_near = row["size"] == row["published_size"], abs(ours - theirs) <= _HALF_A_DIGIT
    reason = f"The set has the printed size, and {ours / theirs:.2f} times the printed conductance."
    text = f"{ours:.4f} on {row['size']:,.0f} nodes"
    return Finding(
        text, bool(is_as_large and is_near), reason if is_as_large and not is_near else ""
    )


def _without_a_motif(judge: Judge) -> list[Control]:
    return [Control(_NO_MOTIF, in_place_of("psmc", jobs.ON_EDGES, judge))]


_BELOW_HSC = partial(_hsc_over_psmc, "conductance", ["dataset"], least=10, scope="all")


def _least_at_each_k(frame: pd.DataFrame, scope: str = "all") -> Finding | None:
    rows = frame[frame["method"].isin(jobs.CONDUCTANCE)]
    return _leads("psmc", "conductance", _BY_K, rows, scope=scope)


TABLE_2 = [
    Claim(
        "The graphs have these sizes and degeneracies.",
        "Table 2",
        "nodes, edges and degeneracy of five graphs",
        GRAPHS,
        "all equal",
        all_equal("nodes", "edges", "degeneracy"),
        kind=SIZE,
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
        departure=f"{_WHOLE_GRAPH} The paper does not say which of two methods its HM is.",
        kind=COMPARISON,
        controls=[Control(f"SC and {_NO_MOTIF}")],
    ),
    Claim(
        "PSMC's triangle conductance is many times lower than HSC's.",
        "Section 4.3, Exp-4",
        "167, 12, 20 and 41 times",
        tuple(name for name in GRAPHS if name != "com-dblp"),
        "at least 10 times on each of those graphs, over all motif components",
        _BELOW_HSC,
        departure=_WHOLE_GRAPH,
        rows={"method": ("psmc", "hsc")},
        kind=COMPARISON,
        controls=_without_a_motif(_BELOW_HSC),
    ),
    Claim(
        "PSMC's triangle conductance on DBLP is next to nothing.",
        "Table 3",
        f"7e-12 on {_DBLP_NODES} nodes",
        ("com-dblp",),
        f"below {_ROUNDED_ZERO:g} on half to twice as many nodes, over all motif components",
        _zero_on_dblp,
        departure="That 7e-12 is a rounded 0 is inferred: no set of this graph has that value.",
        rows={"method": ("psmc",)},
        kind=COMPARISON,
        controls=_without_a_motif(partial(_zero_on_dblp, any_size=True)),
    ),
    Claim(
        "KCore's set on DBLP has this triangle conductance.",
        "Table 3",
        "0.018 on 114 nodes",
        ("com-dblp",),
        "the same size, and the same conductance to three decimals",
        _core_on_dblp,
        departure="With no code from the authors, we cannot tell a slip in one cell from another "
        "measure.",
        rows={"method": ("kcore",)},
        kind=VALUE,
    ),
    Claim(
        "PSMC has the best F1.",
        "Section 4.3, Exp-4; Table 3",
        "on all 5 graphs",
        GRAPHS,
        "its rank by F1 against the best-matching community, over all motif components",
        partial(_leads, "psmc", "f1", ["dataset"], highest=True, scope="all"),
        not_comparable="The paper does not say how it matches a cluster with the communities.",
        kind=COMPARISON,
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
        kind=COMPARISON,
    ),
    Claim(
        "PSMC+ is the fastest method.",
        "Section 4.2, Exp-1; Figure 3",
        "in every case",
        GRAPHS,
        "its rank by time, at each k",
        partial(_leads, "psmc-plus", "seconds", _BY_K),
        not_comparable=THEIR_IMPLEMENTATION,
        kind=COMPARISON,
    ),
]
FIGURE_4 = [
    Claim(
        "PSMC's time grows about linearly with the graph.",
        "Section 4.2, Exp-2; Figure 4",
        "near-linear",
        MODELS,
        "the log–log slope of its whole time from 100,000 edges up, over all motif components",
        _slopes,
        not_comparable=THEIR_IMPLEMENTATION,
        kind=PROPERTY,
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
        kind=COMPARISON,
    )
]
FIGURE_6: list[Claim | Observation] = [
    Claim(
        "PSMC has the least conductance at every clique size.",
        "Section 4.3, Exp-5; Figure 6",
        "always",
        GRAPHS,
        "strictly the least at each k, over all motif components",
        _least_at_each_k,
        departure=_WHOLE_GRAPH,
        rows={"method": jobs.CONDUCTANCE},
        kind=COMPARISON,
        controls=_without_a_motif(_least_at_each_k),
    ),
    Observation(
        "Within the largest k-clique component, does PSMC have the least conductance?",
        partial(_least_at_each_k, scope="largest"),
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
        kind=COMPARISON,
    ),
    Observation(
        "Within the largest triangle component of generated graphs, is PSMC+ the best?",
        partial(_leads, "psmc-plus", "conductance", ["dataset", "edges"], scope="largest"),
    ),
]
