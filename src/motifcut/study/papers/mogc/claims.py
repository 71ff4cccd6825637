"""What the MOGC paper says, and the rules that judge it."""

import math
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.engine.claims import (
    COMPARISON,
    PROPERTY,
    SIZE,
    VALUE,
    Claim,
    Control,
    Finding,
    Observation,
)
from motifcut.study.papers.judging import all_equal, beyond_noise, finished, in_all, within
from motifcut.study.papers.mogc import jobs
from motifcut.study.papers.mogc.jobs import Settings

CITATION = (
    'Liu, Lin, Chen and Cheng, "Multi-order Graph Clustering with Adaptive Node-level Weight '
    'Learning".'
)

GRAPHS = ("football", "polbooks", "polblogs", "cora", "email-Eu-core", "citeseer", "pubmed")
#: The values of α that the paper tries, its repeats, and the rounds that its code allows.
_ALPHAS = {*(tenths / 10 for tenths in range(1, 31)), *range(4, 21)}
_REPEATS, _ROUNDS = 20, 99
#: Tables 3 and 4 print four decimals. Figure 7's axis has a tick every 0.001, and spans ten.
_LAST_DIGIT, _HALF_A_TICK = 1e-4, 5e-4
_PUBLISHED_SHARES = {"edge": 0.1784, "triangle": 0.2532, "wedge": 0.5684}
#: Section 7.6's mean weights of the same layers on polblogs, for two values of α.
_SHARES_BY_ALPHA = {0.1: (0.0969, 0.1307, 0.7724), 15: (0.1357, 0.1355, 0.7288)}
_MIXES = ("triangle, wedge", "triangle, top 4", "triangle, top 4, top 5")
_HIGHER_ORDER = {
    "motifs": (*jobs.MOTIF_NAMES, *_MIXES, jobs.EVERY_MOTIF),
    "method": (*jobs.MOGC, "spectral", "edmot", jobs.PUBLISHED_MWLP, "mosc", jobs.EVERY_METHOD),
}
#: The motifs whose shapes the paper gives.
_KNOWN_MOTIFS = ("triangle", "wedge", jobs.EVERY_MOTIF)
_SPECTRAL = {"motifs": ("edge",), "method": ("spectral",)}
_OUR_SOLVER = "Our MOGC solves each eigenproblem roughly, and stops if Λ swings between two states."
_OUR_RIVALS = (
    "The rivals are our own versions, without CDMA and MotifCC, and the motifs of 4 and 5 nodes "
    "are inferred."
)
_OWN_VERSIONS = "These are our own versions, and the paper gives few of its settings for them."
_RIVALS = (
    (
        "the other rivals on edges",
        ("edge",),
        ("ncut", "nmf", "affinity", "node2vec"),
        _OWN_VERSIONS,
    ),
    (
        "Motif SC, EdMot and MOSC",
        _KNOWN_MOTIFS,
        ("spectral", "edmot", "mosc", jobs.EVERY_METHOD),
        _OWN_VERSIONS,
    ),
    (
        "MWLP",
        _KNOWN_MOTIFS,
        (jobs.PUBLISHED_MWLP, jobs.EVERY_METHOD),
        "The paper does not give its λ, and the one round of the authors' code depends on the "
        "order of the nodes.",
    ),
)
_UNSETTLED = "the Λ step does not settle on one answer, so results move with α and the rounds."


def _smaller(settings: Settings, *, every_motif: bool) -> str:
    """Where these settings give MOGC less than the paper does."""
    tried = len(_ALPHAS & {1, *settings["alphas"]})
    gaps = {
        f"{tried} of the paper's {len(_ALPHAS)} values of α": tried < len(_ALPHAS),
        "only α = 1 with motifs of 4 and 5 nodes": every_motif and not settings["tune_all"],
        f"{settings['rounds']} of its {_ROUNDS} rounds": settings["rounds"] < _ROUNDS,
        f"{settings['repeats']} of its {_REPEATS} repeats": settings["repeats"] < _REPEATS,
    }
    listed = ", ".join(text for text, applies in gaps.items() if applies)
    return f" This run has {listed}." if listed else ""


def _near(column: str, margin: float, frame: pd.DataFrame) -> Finding | None:
    """Whether each row is within the margin of its published value. To fail, it must be further
    out by twice its repeats' deviation.
    """
    cases, far = list[bool | None](), []
    for row in finished(frame, column, f"{column}_deviation", "published").to_dict("records"):
        gap, noise = row[column] - row["published"], 2 * row[f"{column}_deviation"]
        cases.append(within(gap, margin, noise))
        if not cases[-1]:
            far.append(f"{row['dataset']} {row[column]:.3f} against {row['published']:.3f}")
    text = "; ".join([f"within {margin} on {cases.count(True)} of {len(cases)} graphs", *far])
    return Finding(text, in_all(cases)) if cases else None


def _is_the_plain_index(frame: pd.DataFrame) -> Finding | None:
    plain, adjusted = _near("rand", 0.05, frame), _near("ari", 0.05, frame)
    if plain and not plain.holds and adjusted:
        return replace(plain, reason=f"The adjusted index is {adjusted.ours}.")
    return plain


def _leads(column: str, frame: pd.DataFrame) -> pd.DataFrame:
    """For each graph: by how much MOGC's best row leads the best other, here and in the paper."""
    leads, spread = [], f"{column}_deviation"
    for name, rows in finished(frame, column, spread).groupby("dataset", sort=False):
        rows = rows.reindex(columns=["method", column, spread, "published"])
        is_mogc = rows.pop("method").isin(jobs.MOGC)
        rows = rows.astype(float).sort_values(column, ascending=False)
        mogc, rivals = rows[is_mogc.loc[rows.index]], rows[~is_mogc.loc[rows.index]]
        if len(mogc) and len(rivals):
            lead = mogc[column].iloc[0] - rivals[column].iloc[0]
            noise = max(math.hypot(mogc[spread].iloc[0], rivals[spread].iloc[0]), _LAST_DIGIT)
            theirs = mogc["published"].max() - rivals["published"].max()
            leads.append((name, lead, beyond_noise(lead, noise), theirs > _LAST_DIGIT))
    return pd.DataFrame(leads, columns=["dataset", "lead", "wins", "won"], dtype=object)


def _mogc_leads(column: str, frame: pd.DataFrame) -> Finding | None:
    table = _leads(column, frame.reset_index(drop=True))
    if table.empty:
        return None
    cases, expected = list(table["wins"]), list(table["won"]).count(True)
    wins, ties = cases.count(True), cases.count(None)
    text = (
        f"of {len(cases)} graphs, ahead on {wins}, level on {ties}, behind on {cases.count(False)}"
    )
    behind = [f"{name} by {-lead:.3f}" for name, lead, case, _ in table.values if case is False]
    text += f" ({', '.join(behind)})" * bool(behind)
    holds = False if wins + ties < expected else True if wins >= expected > 0 else None
    return Finding(text, holds, f"In the paper it leads the same methods on {expected} of these.")


def _higher_order(frame: pd.DataFrame) -> pd.DataFrame:
    return frame[frame[list(_HIGHER_ORDER)].isin(_HIGHER_ORDER).all(axis=1)]


def _edges_lead(column: str, frame: pd.DataFrame) -> Finding | None:
    """The same rule, with the scores of spectral clustering on edges in all of MOGC's rows."""
    columns = [column, f"{column}_deviation"]
    plain = finished(frame, *columns, motifs="edge", method="spectral").set_index("dataset")
    rows = _higher_order(finished(frame, *columns))
    is_mogc = rows["method"].isin(jobs.MOGC)
    swapped = {name: rows[name].mask(is_mogc, rows["dataset"].map(plain[name])) for name in columns}
    return _mogc_leads(column, rows.assign(**swapped))


def _adjusted_leads(frame: pd.DataFrame) -> Finding | None:
    return _mogc_leads("ari", _higher_order(frame))


def _rivals_near(margin: float, frame: pd.DataFrame) -> Finding | None:
    """For each method, how many of its cells are within the margin, and the furthest one."""
    cases, texts = list[bool | None](), []
    rows = finished(frame, "nmi", "nmi_deviation", "published")
    for method, own in rows.groupby("method", sort=False):
        gaps = (numeric(own["nmi"]) - numeric(own["published"])).abs()
        noises = 2 * numeric(own["nmi_deviation"])
        near = [within(gap, margin, noise) for gap, noise in zip(gaps, noises, strict=True)]
        text = f"{method}: {near.count(True)} of {len(near)} cells"
        if not all(near):
            far = own.iloc[gaps.argmax()]
            where = far["dataset"] + f" with {far['motifs']}" * (far["motifs"] != "edge")
            text += f" (furthest: {where}, {far['nmi']:.3f} against {far['published']:.3f})"
        cases += near
        texts.append(text)
    return Finding("; ".join(texts), in_all(cases)) if cases else None


def _shares_by_alpha(frame: pd.DataFrame) -> Finding | None:
    texts, gaps = [], []
    for alpha, printed in _SHARES_BY_ALPHA.items():
        rows = finished(frame, *_PUBLISHED_SHARES, alpha=alpha)
        if rows.empty:
            return None
        means = numeric(rows[list(_PUBLISHED_SHARES)].iloc[0])
        texts.append(_at_alpha(alpha, means))
        gaps.append((means - list(printed)).abs().max())
    return Finding("; ".join(texts), bool(max(gaps) <= 0.005))


def _at_alpha(alpha: float, means: Iterable[float]) -> str:
    return f"{', '.join(f'{mean:.3f}' for mean in means)} at α = {alpha:g}"


def _mean_shares(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "share", "layer")
    means = numeric(rows["share"]).groupby(rows["layer"]).mean().reindex(list(_PUBLISHED_SHARES))
    if means.isna().any():
        return None
    is_near = all(abs(means[layer] - share) <= 0.05 for layer, share in _PUBLISHED_SHARES.items())
    return Finding(", ".join(f"{mean:.3f}" for mean in means), is_near)


def _best_alpha(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "alpha", "nmi")
    scores = numeric(rows["nmi"]).groupby(numeric(rows["alpha"])).mean().loc[:15]
    if scores.empty:
        return None
    best = scores.index[scores >= scores.max() - _HALF_A_TICK]
    text = f"NMI {scores.min():.4f} to {scores.max():.4f}; best at α = "
    text += ", ".join(f"{alpha:g}" for alpha in best)
    inside = (scores.index >= 2) & (scores.index <= 3)
    if inside.all() or not inside.any():
        return Finding(text, None, "It needs values of α both inside and outside that range.")
    holds = beyond_noise(scores[inside].max() - scores[~inside].max(), _HALF_A_TICK)
    return Finding(text, holds, "Values inside and outside that range tie." * (holds is None))


def _never_rises(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "rises", "rounds")
    if rows.empty:
        return None
    rises, steps = rows["rises"].sum(), (rows["rounds"] - 1).sum()
    return Finding(f"it rose in {rises} of {steps} steps", bool(rises == 0) if steps else None)


def _best_of_higher_order(measure: str, column: str, table: str, settings: Settings) -> Claim:
    return Claim(
        f"MOGC has a better {measure} than the other higher-order methods on almost all graphs",
        f"Sections 7.4.1 to 7.4.3, {table}",
        "6 of 7 graphs, by each method's best motifs",
        GRAPHS,
        "with each method's best motifs, it leads by more than the repeats' deviation on as many "
        "graphs as in the paper",
        partial(_mogc_leads, column),
        _OUR_RIVALS + _smaller(settings, every_motif=True),
        rows=_HIGHER_ORDER,
        kind=COMPARISON,
        controls=[Control("spectral clustering on edges", partial(_edges_lead, column))],
    )


TABLE_2 = [
    Claim(
        "The graphs' numbers of nodes and classes",
        "Table 2",
        "two counts a graph",
        GRAPHS,
        "all equal",
        all_equal("nodes", "classes"),
        kind=SIZE,
    ),
    Claim(
        "The graphs' numbers of edges",
        "Table 2",
        "441 to 44,324",
        GRAPHS,
        "the counts are shown",
        all_equal("edges"),
        not_comparable="For polblogs, cora, email-Eu-core and citeseer the paper counts the file's "
        "records. We count a repeated or opposite edge once, and no loop.",
        kind=SIZE,
    ),
]


def table_3(settings: Settings) -> list[Claim | Observation]:
    leads = _best_of_higher_order("Rand index", "rand", "Table 3", settings)
    mixed = "We give every method the plain index, where the paper's table mixes two."
    return [
        Claim(
            "Spectral clustering's row gives the Rand index, as MOGC's rows do.",
            "Table 3, row SC",
            "0.0005 to 0.8967",
            GRAPHS,
            "the plain index, which MOGC's rows have, is within 0.05 on every graph",
            _is_the_plain_index,
            rows=_SPECTRAL,
            kind=VALUE,
        ),
        replace(leads, departure=f"{mixed} {leads.departure}"),
        Observation(
            "MOGC against the other higher-order methods, all by the adjusted Rand index",
            _adjusted_leads,
        ),
    ]


def table_4(settings: Settings) -> list[Claim | Observation]:
    ranges = {
        "triangle": "0.2427 to 0.9214",
        "wedge": "0.1756 to 0.9314",
        "triangle, wedge": "0.1764 to 0.9242",
    }
    return [
        Claim(
            "Spectral clustering's NMI",
            "Table 4, row SC",
            "0.0029 to 0.9242",
            GRAPHS,
            "within 0.02 on every graph",
            partial(_near, "nmi", 0.02),
            rows=_SPECTRAL,
            kind=VALUE,
        ),
        *(
            Claim(
                f"MOGC's NMI with {motifs.replace(', ', ' and ')}",
                "Table 4",
                published,
                GRAPHS,
                "within 0.03 on every graph, with α tuned on the labels",
                partial(_near, "nmi", 0.03),
                _OUR_SOLVER + _smaller(settings, every_motif=False),
                guess=_UNSETTLED,
                rows={
                    "motifs": (motifs, jobs.EVERY_MOTIF),
                    "method": (jobs.TUNED, jobs.EVERY_METHOD),
                },
                kind=VALUE,
            )
            for motifs, published in ranges.items()
        ),
        *(
            Claim(
                f"The NMI of {rivals}",
                "Table 4",
                "a cell for each graph" + " and motif" * ("edge" not in motifs),
                GRAPHS,
                "within 0.03 in every cell"
                + ", with triangles and wedges" * ("edge" not in motifs),
                partial(_rivals_near, 0.03),
                departure,
                rows={"motifs": motifs, "method": methods},
                kind=VALUE,
            )
            for rivals, motifs, methods, departure in _RIVALS
        ),
        _best_of_higher_order("NMI", "nmi", "Table 4", settings),
        Observation(
            "MOGC's NMI against every method that was run, those on edges included",
            partial(_mogc_leads, "nmi"),
        ),
    ]


TABLE_5 = [
    Claim(
        f"The top {motifs}",
        "Table 5",
        published,
        GRAPHS,
        "equal wherever the paper's shape is known",
        all_equal(*columns),
        "The paper does not say how it ranks mfinder's motifs; we take the most frequent "
        "significant one.",
        kind=VALUE,
    )
    for motifs, published, columns in (
        ("motifs of 3 and 4 nodes", "the triangle; the paw, but on polblogs", ("top_3", "top_4")),
        ("motif of 5 nodes", "the bowtie on football", ("top_5",)),
    )
]
FIGURE_6 = [
    Claim(
        "The mean weights of edges, triangles and wedges",
        "Section 7.5, Figure 6",
        ", ".join(f"{share:.3f}" for share in _PUBLISHED_SHARES.values()),
        ("polbooks",),
        "each within 0.05",
        _mean_shares,
        "The paper does not give its α here, and the weights depend on it. Ours is 1, near the 0.9 "
        "of the authors' code.",
        kind=VALUE,
    )
]


def figure_7(settings: Settings) -> list[Claim]:
    return [
        Claim(
            "The best α lies between 2 and 3",
            "Section 7.6, Figure 7",
            "2 to 3, on an axis of NMI from 0.728 to 0.738",
            ("polblogs",),
            "the best NMI there leads any other up to α = 15, by half a tick of the paper's axis",
            _best_alpha,
            f"We try {len(settings['alpha_sweep'])} values of α once each, where the paper takes "
            f"the mean of {_REPEATS} trials.",
            kind=PROPERTY,
        ),
        Claim(
            "The mean weights of edges, triangles and wedges at a small and a large α",
            "Section 7.6",
            "; ".join(_at_alpha(*pair) for pair in _SHARES_BY_ALPHA.items()),
            ("polblogs",),
            "each within 0.005, an eighth of the change between the two",
            _shares_by_alpha,
            kind=VALUE,
        ),
        Claim(
            "The objective falls in every round",
            "Section 6.1, Definition 4",
            "proved for any graph",
            GRAPHS,
            "it never rises",
            _never_rises,
            "The proof takes each step to be an exact minimum. We run the Λ step of the authors' "
            "code, which clips, zeroes and renormalises.",
            kind=PROPERTY,
        ),
    ]
