"""What the MAPPR paper says, and the rules that judge it."""

from collections.abc import Callable
from functools import partial
from typing import Any

from motifcut.study.display.panels import numeric
from motifcut.study.engine.exhibit import Claim
from motifcut.study.engine.records import Row
from motifcut.study.papers.judging import Judge, Judgement, finished
from motifcut.study.papers.mappr import jobs

CITATION = 'Yin, Benson, Leskovec and Gleich, "Local higher-order graph clustering" (KDD 2017).'


def _in_every_row(holds: Callable[[Row], bool], *needed: str) -> Judge:
    """A judge that counts the rows that bear a claim out, and names the others."""

    def judge(frame: Any) -> Judgement:
        rows = finished(frame, *needed).to_dict("records")
        missed = [
            f"{row['dataset']} {row.get('motif', '')}".strip() for row in rows if not holds(row)
        ]
        but = f"; not {', '.join(missed)}" if missed else ""
        return (f"{len(rows) - len(missed)} of {len(rows)}{but}", not missed) if rows else None

    return judge


def _beats_edges(column: str, motif: str, frame: Any) -> Judgement:
    scores = {
        (row.dataset, row.motif): getattr(row, column)
        for row in finished(frame, column).itertuples()
    }
    pairs = {
        name: (value, scores[name, "edge"])
        for (name, own), value in scores.items()
        if own == motif and (name, "edge") in scores
    }
    text = "; ".join(
        f"{name} {ours:.3f} against {edge:.3f}" for name, (ours, edge) in pairs.items()
    )
    wanted = [(name, column) != ("com-amazon", "f1") for name in pairs]
    return (text, [ours > edge for ours, edge in pairs.values()] == wanted) if pairs else None


def _same_f1(tolerance: float, motifs: Any, frame: Any) -> Judgement:
    judge = _in_every_row(
        lambda row: abs(row["f1"] - row["published_f1"]) <= tolerance, "published_f1"
    )
    return judge(frame[frame["motif"].isin(motifs)])


def _as_printed(kind: str, title: str) -> Claim:
    size, value = f"{kind}_size", f"{kind}_conductance"

    def holds(row: Row) -> bool:
        close = abs(row[value] / row[f"published_{value}"] - 1) <= 0.05
        return bool(close and row[size] == row[f"published_{size}"])

    return Claim(
        f"The {title} are as printed.",
        "Table 3",
        "the same size, and conductance within 5%, since two digits are printed",
        _in_every_row(holds, f"published_{size}"),
    )


def _competitive(row: Row) -> bool:
    factor = 20 if row["dataset"] == "web-Google" else 3.5
    return bool(row["neighbourhood_conductance"] <= factor * row["fiedler_conductance"])


def _within(tolerance: float, *columns: str) -> Judge:
    def holds(row: Row) -> bool:
        return all(abs(row[column] - row[f"published_{column}"]) <= tolerance for column in columns)

    return _in_every_row(holds, *(f"published_{column}" for column in columns))


def _mean_f1(frame: Any, model: str, low: float, high: float) -> Any:
    rows = finished(frame, "f1")
    rows = rows[
        (rows["model"] == jobs.MODEL_TITLES[model]) & numeric(rows["mixing"]).between(low, high)
    ]
    return numeric(rows["f1"]).groupby(rows["motif"]).mean() if len(rows) else None


def _gap(model: str, low: float, high: float, holds: Any, frame: Any) -> Judgement:
    if (means := _mean_f1(frame, model, low, high)) is None:
        return None
    text = f"triangles {means['triangle']:.2f}, edges {means['edge']:.2f}"
    return text, bool(holds(means["triangle"], means["edge"]))


def _lower_at_70_to_100(frame: Any) -> Judgement:
    rows = finished(frame, "size", "seeds")
    if rows.empty:
        return None
    rows = rows[numeric(rows["size"]).between(70, 100)]
    least = numeric(rows["conductance"]).groupby(rows["motif"]).min()
    if "edge" not in least or len(least) < 2:
        return None
    text = ", ".join(f"{motif} {value:.2f}" for motif, value in least.items())
    return text, bool((least.drop("edge") < least["edge"]).all())


def _minima_suffice(frame: Any) -> Judgement:
    ratios = []
    for _, rows in finished(frame, "curve").groupby(["dataset", "motif"]):
        rows = rows[rows["curve"] != "neighbourhoods"]
        decades = rows["size"].map(lambda size: len(str(size)))
        least = numeric(rows["conductance"]).groupby([decades, rows["curve"] == "minima"]).min()
        both = least.unstack().reindex(columns=[False, True]).dropna()
        ratios += (both[True] / both[False]).tolist()
    return (f"at worst {max(ratios):.2f} times", max(ratios) <= 2) if ratios else None


_UNNAMED = (
    "The paper does not say which 100 communities it took. Ours come from SNAP's 5,000 of "
    "highest quality, which are likely to be easier to recover."
)
TABLE_1 = [
    Claim(
        "Triangles recover communities better than edges, save on com-Amazon.",
        "higher F1 on 5 of 6 graphs",
        "the same winner on each graph that was run",
        partial(_beats_edges, "f1", "triangle"),
        _UNNAMED,
    ),
    Claim(
        "Triangles give more precise clusters.",
        "on all 6 graphs",
        "higher precision on each graph that was run",
        partial(_beats_edges, "precision", "triangle"),
        _UNNAMED,
    ),
    Claim(
        "The F1 scores are as printed.",
        "com-DBLP: 0.264 and 0.269",
        "each within 0.02",
        partial(_same_f1, 0.02, jobs.UNDIRECTED_MOTIFS),
        _UNNAMED,
    ),
]
TABLE_2 = [
    Claim(
        "M1 recovers communities better than edges.",
        "email-Eu: 0.496 against 0.398",
        "higher F1 on each graph that was run",
        partial(_beats_edges, "f1", "mappr-M1"),
    ),
    Claim(
        "The F1 scores of the three motifs are as printed.",
        "email-Eu: 0.496, 0.443 and 0.483",
        "each within 0.01",
        partial(_same_f1, 0.01, jobs.DIRECTED_MOTIFS[1:]),
    ),
    Claim(
        "The F1 score of edges is as printed.",
        "email-Eu: 0.398",
        "within 0.01",
        partial(_same_f1, 0.01, jobs.DIRECTED_MOTIFS[:1]),
        "The paper does not say how it weighs a mutual pair; here it is one edge.",
    ),
]
TABLE_3 = [
    _as_printed("fiedler", "Fiedler clusters"),
    _as_printed("neighbourhood", "best neighbourhoods"),
    Claim(
        "The best neighbourhood comes near the Fiedler cluster.",
        "within 3.5 times; an order of magnitude on web-Google",
        "within 3.5 times, or 20 on web-Google, where the paper's own table has 16",
        _in_every_row(_competitive, "fiedler_size"),
    ),
]
TABLE_4 = [
    Claim("The sizes are as printed.", "Table 4", "equal", _within(0, "nodes", "edges")),
    Claim(
        "The clustering coefficients are as printed.",
        "Table 4",
        "each within 0.005",
        _within(0.005, "C2", "C3", "C4"),
    ),
]
TABLE_5 = [
    Claim(
        "Local minima are better seeds than other nodes, save for edges in ca-CondMat.",
        "p < 0.003 in 11 of 12 tests",
        "p falls on the same side of 0.003",
        _in_every_row(
            lambda row: (row["p"] < 0.003) == (row["published_p"] < 0.003), "published_p"
        ),
        "On fb-Harvard1, the default sweep stops at a small first dip for local minima, while "
        "other seeds run on to large sets of lower conductance. A sample also has less power.",
    ),
    Claim(
        "Few nodes are local minima.",
        "1% to 15%",
        "at most 15%",
        _in_every_row(lambda row: row["minima_percent"] <= 15, "minima_percent"),
    ),
]
FIGURE_3 = [
    Claim(
        "In planted partitions, triangles far outdo edges at mixing 0.4 to 0.6.",
        "a large gap",
        "mean F1 over that range is higher by 0.1 or more",
        partial(_gap, "planted", 0.4, 0.6, lambda triangle, edge: triangle >= edge + 0.1),
    ),
    Claim(
        "In LFR graphs, triangles keep their F1 at mixing 0.1 to 0.4, while edges decay.",
        "about 0.9",
        "mean F1 over that range is 0.8 or more, and above that of edges",
        partial(_gap, "lfr", 0.1, 0.4, lambda triangle, edge: triangle >= 0.8 and triangle > edge),
        "Seeding from a sample of each community can only lower its best F1.",
    ),
    Claim(
        "In LFR graphs at mixing 0.6, triangles still score several times as high as edges.",
        "3 times",
        "2.5 times or more",
        partial(_gap, "lfr", 0.6, 0.6, lambda triangle, edge: triangle >= 2.5 * edge),
    ),
]
FIGURE_4 = [
    Claim(
        "Among clusters of 70 to 100 nodes, each motif has some of lower conductance than edges "
        "do.",
        "all three motifs",
        "each motif's least conductance at those sizes is below that of edges",
        _lower_at_70_to_100,
    )
]
FIGURE_5 = [
    Claim(
        "Seeding from local minima captures the trends of the profile.",
        "Figure 5",
        "in each decade of size, their least conductance is at most twice that from the other "
        "seeds",
        _minima_suffice,
    )
]
