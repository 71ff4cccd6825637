"""What the MAPPR paper says, and the rules that judge it."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from statistics import NormalDist
from typing import Any

from motifcut.study.display.panels import numeric
from motifcut.study.engine.claims import Claim, Finding, Judge, Observation
from motifcut.study.engine.records import Row
from motifcut.study.papers.judging import beyond_noise, finished, in_all
from motifcut.study.papers.mappr import jobs
from motifcut.study.papers.mappr.jobs import Settings

CITATION = 'Yin, Benson, Leskovec and Gleich, "Local higher-order graph clustering" (KDD 2017).'

_UNDIRECTED = (
    "com-dblp",
    "com-amazon",
    "com-youtube",
    "com-livejournal",
    "com-orkut",
    "com-friendster",
)
_DIRECTED = ("email-Eu-core", "wiki-cats")
_SEEDING = ("ca-CondMat", "email-Enron", "fb-Harvard1", "web-Google")
_MOTIFS = jobs.DIRECTED_MOTIFS[1:]
_SCORES = ("f1", "precision", "recall")
#: Pushes follow the nodes' order, so renumbering email-Eu-core moves a mean score by this much.
_ORDER_NOISE = 0.01
#: The paper's level of significance, and the laxest that a sample may be held to.
_LEVEL, _LAXEST_LEVEL = 0.003, 0.05


def _name(row: Row) -> str:
    return f"{row['dataset']} {row.get('motif', '')}".strip()


def _in_every_row(holds: Callable[[Row], bool | None], *needed: str) -> Judge:
    """Count the rows that bear a claim out, and give the `needed` values of the others."""

    def judge(frame: Any) -> Finding | None:
        rows = finished(frame, *needed).to_dict("records")
        cases = [holds(row) for row in rows]
        missed = [
            f"{_name(row)} has {', '.join(f'{column} {row[column]:.4g}' for column in needed)}"
            for row, case in zip(rows, cases, strict=True)
            if not case
        ]
        text = "; ".join([f"{len(rows) - len(missed)} of {len(rows)}", *missed])
        return Finding(text.replace("_", " "), in_all(cases)) if rows else None

    return judge


# Tables 1 and 2


def _against_edges(motifs: Sequence[str], *columns: str) -> Judge:
    """Whether each motif's scores lie on the same side of those of edges as in the paper."""

    def judge(frame: Any) -> Finding | None:
        texts, cases = [], []
        for column in columns:
            printed = f"published_{column}"
            rows = finished(frame, column, printed).to_dict("records")
            edges = {row["dataset"]: row for row in rows if row["motif"] == "edge"}
            for row in rows:
                if row["motif"] in motifs and (edge := edges.get(row["dataset"])):
                    side = math.copysign(1, row[printed] - edge[printed])
                    # A printed gap that is smaller than our noise is matched by one as large.
                    noise = min(_ORDER_NOISE, abs(row[printed] - edge[printed]) / 2)
                    gap = side * (row[column] - edge[column])
                    cases.append(beyond_noise(gap, noise if gap > 0 else _ORDER_NOISE))
                    measure = f" {column}" * (len(columns) > 1)
                    texts.append(
                        f"{_name(row)}{measure} {row[column]:.3f} against {edge[column]:.3f}"
                    )
        return Finding("; ".join(texts), in_all(cases)) if cases else None

    return judge


def _scores_text(row: Row, prefix: str = "") -> str:
    return ", ".join(f"{row[prefix + column]:.3f}" for column in _SCORES)


def _largest_gap(row: Row) -> float:
    return float(max(abs(row[column] - row[f"published_{column}"]) for column in _SCORES))


def _same_scores(motifs: Sequence[str], frame: Any) -> Finding | None:
    scored = finished(frame, *_SCORES, *(f"published_{column}" for column in _SCORES))
    rows = [row for row in scored.to_dict("records") if row["motif"] in motifs]
    if not rows:
        return None
    gap = max(map(_largest_gap, rows))
    text = "; ".join(f"{_name(row)} {_scores_text(row)}" for row in rows)
    holds = True if gap <= _ORDER_NOISE else None if gap <= 2 * _ORDER_NOISE else False
    return Finding(text, holds, f"The largest gap is {gap:.3f}.")


def _readings_of_m3(frame: Any) -> Finding | None:
    scored = finished(frame, *_SCORES, "published_f1").to_dict("records")
    texts = [
        f"{_name(row)} {_scores_text(row)}, at most {_largest_gap(row):.3f} from the paper"
        for row in scored
        if row["motif"] in ("mappr-M3", jobs.SNAP_M3)
    ]
    return Finding("; ".join(texts)) if texts else None


_SCORES_RULE = (
    f"F1, precision and recall each within {_ORDER_NOISE}, which is what renumbering the nodes "
    f"can do; a gap above {2 * _ORDER_NOISE} fails"
)
_SIDE_RULE = (
    f"on the paper's side of edges on each graph, by {_ORDER_NOISE} or half the printed gap; "
    f"the other side by {_ORDER_NOISE} fails"
)
_UNNAMED = (
    "The paper does not say which 100 communities it took. Ours are the first of SNAP's 5,000 of "
    "highest quality."
)
_WHICH_M3 = (
    "M3 is counted as in the authors' code in SNAP, where a triangle with all six arcs holds no "
    "instance. The paper's text gives it two, so the count behind the table is inferred."
)
TABLE_1 = [
    Claim(
        "Triangles give a higher F1 than edges, save on com-Amazon.",
        "Section 5.2, Table 1",
        "5 of 6 graphs; com-DBLP 0.269 against 0.264",
        _UNDIRECTED,
        _SIDE_RULE,
        _against_edges(["triangle"], "f1"),
        not_comparable=_UNNAMED,
    ),
    Claim(
        "Triangles give a higher precision than edges.",
        "Section 5.2, Table 1",
        "all 6 graphs; com-DBLP 0.366 against 0.342",
        _UNDIRECTED,
        _SIDE_RULE,
        _against_edges(["triangle"], "precision"),
        not_comparable=_UNNAMED,
    ),
    Claim(
        "F1, precision and recall are as printed.",
        "Table 1",
        "com-DBLP: edges 0.264, 0.342, 0.310; triangles 0.269, 0.366, 0.329",
        _UNDIRECTED,
        _SCORES_RULE,
        partial(_same_scores, jobs.UNDIRECTED_MOTIFS),
        not_comparable=_UNNAMED,
    ),
]


def table_2(settings: Settings) -> list[Claim | Observation]:
    fewer = "Fewer communities are scored than in the paper." * (settings["communities"] < 100)
    # Only email-Eu-core's communities are known to be the paper's.
    email, wiki = _DIRECTED[:1], _DIRECTED[1:]
    with_m3 = f"{_WHICH_M3} {fewer}".strip()

    def as_printed(title: str, published: str, motifs: Sequence[str], departure: str) -> Claim:
        return Claim(
            f"On email-Eu, the F1, precision and recall of {title} are as printed.",
            "Table 2",
            published,
            email,
            _SCORES_RULE,
            partial(_same_scores, motifs),
            departure.strip(),
            rows={"motif": motifs},
        )

    return [
        Claim(
            "On email-Eu, all three motifs give a higher F1 than edges.",
            "Section 5.2, Table 2",
            "0.496, 0.443 and 0.483 against 0.398",
            email,
            _SIDE_RULE,
            _against_edges(_MOTIFS, "f1"),
            with_m3,
            rows={"motif": jobs.DIRECTED_MOTIFS},
        ),
        Claim(
            "On wiki-cats, M1 gives a higher F1 than edges.",
            "Section 5.2, Table 2",
            "0.246 against 0.239",
            wiki,
            _SIDE_RULE,
            _against_edges(["mappr-M1"], "f1"),
            "The paper does not say which 100 categories it took.",
            rows={"motif": ("edge", "mappr-M1")},
        ),
        Claim(
            "Against edges, the motifs gain precision and lose recall.",
            "Section 5.2, Table 2",
            "all three motifs on both graphs",
            _DIRECTED,
            _SIDE_RULE,
            _against_edges(_MOTIFS, "precision", "recall"),
            with_m3,
            rows={"motif": jobs.DIRECTED_MOTIFS},
        ),
        as_printed("M1 and M2", "0.496, 0.580, 0.685; 0.443, 0.605, 0.577", _MOTIFS[:2], fewer),
        as_printed("M3", "0.483, 0.660, 0.594", _MOTIFS[2:], with_m3),
        as_printed(
            "edges",
            "0.398, 0.502, 0.754",
            ("edge",),
            "The paper does not say how its edge-based method treats directions and loops. Here "
            f"a mutual pair is one edge, and loops are dropped. {fewer}",
        ),
        Observation("How does the count of M3 move its F1, precision and recall?", _readings_of_m3),
    ]


# Tables 3 to 5


def _is_printed(row: Row, column: str, last_digit: float) -> bool:
    return bool(abs(row[column] - row[f"published_{column}"]) <= 0.5000001 * last_digit)


def _with_published(*columns: str) -> list[str]:
    return [name for column in columns for name in (column, f"published_{column}")]


def _printed_within(last_digit: float, *columns: str) -> Judge:
    return _in_every_row(
        lambda row: all(_is_printed(row, column, last_digit) for column in columns),
        *_with_published(*columns),
    )


_COMPONENT = (
    "The paper does not say how it reduced its graphs. That it kept the largest component of the "
    "edges in 4-cliques is inferred from the sizes in Table 4."
)


def _sets_as_printed(kind: str, title: str, published: str, scored: str) -> Claim:
    size, value = f"{kind}_size", f"{kind}_conductance"

    def holds(row: Row) -> bool:
        second_digit = 10.0 ** (math.floor(math.log10(row[f"published_{value}"])) - 1)
        return _is_printed(row, size, 1) and _is_printed(row, value, second_digit)

    return Claim(
        f"The {title} are as printed.",
        "Table 3",
        published,
        _SEEDING,
        "the same size, and the same conductance to the two printed digits",
        _in_every_row(holds, *_with_published(size, value)),
        f"That the paper scored these sets {scored} is inferred from its values. {_COMPONENT}",
    )


def _near_fiedler(factor: float) -> Judge:
    return _in_every_row(
        lambda row: bool(row["neighbourhood_conductance"] <= factor * row["fiedler_conductance"]),
        "neighbourhood_conductance",
        "fiedler_conductance",
    )


TABLE_3 = [
    _sets_as_printed(
        "fiedler", "Fiedler clusters", "ca-CondMat, edges: 23 nodes at 1.1e-2", "by the motif"
    ),
    _sets_as_printed(
        "neighbourhood", "best neighbourhoods", "fb-Harvard1, edges: 4 nodes at 0.20", "on W"
    ),
    Claim(
        "The best neighbourhood's conductance is within 3.5 times the Fiedler cluster's.",
        "Section 5.3, Table 3",
        "all three motifs on three graphs",
        _SEEDING[:3],
        "a ratio that rounds to 3.5 or less",
        _near_fiedler(3.55),
        _COMPONENT,
    ),
    Claim(
        "On web-Google, the best neighbourhood is within an order of magnitude of the Fiedler set.",
        "Section 5.3, Table 3",
        "ratios of 16, 3 and 5",
        _SEEDING[3:],
        "a ratio whose logarithm rounds to 1 or less",
        _near_fiedler(10**1.5),
        _COMPONENT,
    ),
]
TABLE_4 = [
    Claim(
        "The numbers of nodes and edges are as printed.",
        "Table 4",
        "ca-CondMat: 15,147 and 75,623",
        _SEEDING,
        "equal",
        _printed_within(1, "nodes", "edges"),
        _COMPONENT,
    ),
    Claim(
        "The higher-order clustering coefficients are as printed.",
        "Table 4",
        "ca-CondMat: 0.30, 0.25 and 0.26",
        _SEEDING,
        "equal to the two printed decimals",
        _printed_within(0.01, "C2", "C3", "C4"),
        _COMPONENT,
    ),
]


def _in_sample(row: Row, p: float) -> float:
    """What our sample gives for an effect that gives `p` with all nodes.

    For a given effect, the test's z grows as the root of m·n / (m + n), with m and n the groups.
    """
    minima, others = row["minima"], row["others"]
    all_others = max(100 * minima / row["minima_percent"] - minima, others)
    shrunk = math.sqrt(others / (minima + others) * (minima + all_others) / all_others)
    return NormalDist().cdf(shrunk * NormalDist().inv_cdf(p))


def level(row: Row) -> float:
    """The paper's level of significance, at our sample's size."""
    return min(_in_sample(row, _LEVEL), _LAXEST_LEVEL)


def _better_seeds(frame: Any) -> Finding | None:
    tests = finished(frame, "p", "p_global", "published_p", "minima", "minima_percent", "others")
    rows = [row for row in tests.to_dict("records") if row["published_p"] < _LEVEL]
    if not rows:
        return None

    def listed(value: Callable[[Row], float]) -> str:
        return ", ".join(f"{value(row):.2g}" for row in rows)

    cases = [
        True if row["p_global"] < level(row) else None if row["p_global"] < 0.5 else False
        for row in rows
    ]
    reason = f"With the first local minimum, p = {listed(lambda row: row['p'])}."
    if any(row["p_global"] >= _LEVEL and level(row) > 1.01 * _LEVEL for row in rows):
        expected = listed(lambda row: _in_sample(row, row["published_p"]))
        reason = (
            f"At our sample's size the level is {listed(level)}, and the published effects would "
            f"give p = {expected}. {reason}"
        )
    text = "; ".join(f"{_name(row)} p = {row['p_global']:.2g}" for row in rows)
    return Finding(text, in_all(cases), reason)


def _sample(settings: Settings) -> str:
    count = settings["sampled_nodes"]
    return f" We seed from {count:,} random nodes, and the paper from all." if count else ""


def table_5(settings: Settings) -> list[Claim]:
    """A claim for each graph, since a sample's power differs widely between them."""
    printed = {
        "ca-CondMat": ("triangles and 4-cliques", "p = 2.07e-3 and 7.20e-10"),
        "email-Enron": ("all three motifs", "each p < 1e-16"),
        "fb-Harvard1": ("all three motifs", "p = 8.17e-5, 4.32e-4 and 1.55e-5"),
        "web-Google": ("all three motifs", "each p < 1e-16"),
    }
    better_seeds = [
        Claim(
            f"In {graph}, local minima are better seeds than other nodes, for {motifs}.",
            "Section 5.3, Table 5",
            values,
            (graph,),
            "with the sweep's global minimum, each p < 0.003; a sample is held to the p that the "
            "same effect gives at its size, and at most 0.05; p of 0.5 or more fails",
            _better_seeds,
            "That the authors took each sweep's global minimum here is inferred: Section 4.1 "
            f"names the first local one. {_COMPONENT}{_sample(settings)}",
        )
        for graph, (motifs, values) in printed.items()
    ]
    return [
        *better_seeds,
        Claim(
            "Between 1% and 15% of nodes are local minima.",
            "Section 5.3",
            "1% to 15%",
            _SEEDING,
            "each share rounds to a whole percent in that range",
            _in_every_row(lambda row: bool(0.5 <= row["minima_percent"] < 15.5), "minima_percent"),
            _COMPONENT,
        ),
    ]


# Figures


def _f1_by_graph(frame: Any) -> Any:
    """A row for each generated graph, with the F1 of `edge` and of `triangle`."""
    rows = finished(frame, "f1", "mixing", "repeat", "motif")
    rows = rows.assign(f1=numeric(rows["f1"]), mixing=numeric(rows["mixing"]))
    table = rows.pivot_table("f1", ["mixing", "repeat"], "motif")
    return table.reindex(columns=list(jobs.UNDIRECTED_MOTIFS)).dropna()


def _noise(values: Any) -> float:
    """Twice the standard error of the mean. A single graph decides nothing."""
    return float(2 * values.sem()) if len(values) > 1 else math.inf


def _mean_is_positive(margin: Callable[[Any, Any], Any], frame: Any) -> Finding | None:
    """`margin` takes the F1 of triangles and of edges, and is positive where a claim holds."""
    if (table := _f1_by_graph(frame)).empty:
        return None
    margins, means = margin(table["triangle"], table["edge"]), table.mean()
    text = f"triangles {means['triangle']:.2f}, edges {means['edge']:.2f}, over {len(table)} graphs"
    return Finding(text, beyond_noise(margins.mean(), _noise(margins)))


def _edges_decay(frame: Any) -> Finding | None:
    table = _f1_by_graph(frame)
    mixings = table.index.get_level_values("mixing")
    if mixings.nunique() < 2:
        return None
    first, last = (table.loc[mixings == end, "edge"] for end in (mixings.min(), mixings.max()))
    text = f"{first.mean():.2f} at {mixings.min():g}, {last.mean():.2f} at {mixings.max():g}"
    noise = math.hypot(_noise(first), _noise(last))
    return Finding(text, beyond_noise(first.mean() - last.mean(), noise))


def figure_3(settings: Settings) -> list[Claim]:
    repeats, share = settings["repeats"], settings["community_share"]
    seeds = settings["seeds_per_community"]
    smaller = [
        f"We run {repeats} graphs a point, and the paper 20." * (repeats < 20),
        f"We score a random {share:.0%} of each graph's communities." * (share < 1),
        f"We seed from {seeds} members of each, which can only lower F1." * bool(seeds),
    ]
    unstated = {"lfr": "The paper gives neither LFR's exponents nor its largest degree."}

    def claim(
        model: str, mixing: Sequence[float], text: str, published: str, rule: str, judge: Judge
    ) -> Claim:
        return Claim(
            text,
            f"Section 5.1, Figure 3{'B' if model == 'lfr' else 'A'}",
            published,
            (jobs.MODEL_TITLES[model],),
            f"{rule}, by more than twice the standard error over the graphs",
            judge,
            " ".join(filter(None, [*smaller, unstated.get(model)])),
            rows={"mixing": mixing},
            column="model",
        )

    low = (0.1, 0.2, 0.3, 0.4)
    return [
        claim(
            "planted",
            (0.4, 0.5, 0.6),
            "In planted partitions at mixing 0.4 to 0.6, triangles give a higher F1 than edges.",
            "significantly higher",
            "the mean F1 of triangles is higher",
            partial(_mean_is_positive, lambda triangle, edge: triangle - edge),
        ),
        claim(
            "lfr",
            low,
            "In LFR graphs at mixing 0.1 to 0.4, triangles keep an F1 of about 0.9.",
            "about 0.9",
            "their mean F1 is above 0.85, the least that rounds to 0.9",
            partial(_mean_is_positive, lambda triangle, _: triangle - 0.85),
        ),
        claim(
            "lfr",
            low,
            "In LFR graphs, the F1 of edges decays from mixing 0.1 to 0.4.",
            "it decays",
            "it is lower at the last mixing than at the first",
            _edges_decay,
        ),
        claim(
            "lfr",
            (0.6,),
            "In LFR graphs at mixing 0.6, the F1 of triangles is three times that of edges.",
            "3 times",
            "it is above 2.5 times that of edges, the least that rounds to 3",
            partial(_mean_is_positive, lambda triangle, edge: triangle - 2.5 * edge),
        ),
    ]


def _lower_at_70_to_100(frame: Any) -> Finding | None:
    rows = finished(frame, "size", "conductance", "motif", panel=jobs.SCATTER)
    rows = rows[numeric(rows["size"]).between(70, 100)]
    least = numeric(rows["conductance"]).groupby(rows["motif"], sort=False).min()
    if "edge" not in least or len(least) < 2:
        return None
    # Conductances are rounded to 0.01, so a gap of one step may be none.
    cases = [beyond_noise(gap, 0.015) for gap in least["edge"] - least.reindex(_MOTIFS)]
    return Finding(", ".join(f"{name} {value:.2f}" for name, value in least.items()), in_all(cases))


def _earlier_and_lower(frame: Any) -> Finding | None:
    rows = finished(frame, "size", "conductance", "motif", panel=jobs.SWEEP)
    lowest = {
        motif: min(zip(part["conductance"], part["size"], strict=True))
        for motif, part in rows.groupby("motif", sort=False)
    }
    if "edge" not in lowest or len(lowest) < 2:
        return None
    cases = [
        beyond_noise(of_edges - own, 0)
        for motif in _MOTIFS
        for of_edges, own in zip(lowest["edge"], lowest.get(motif, [math.nan] * 2), strict=True)
    ]
    text = ", ".join(
        f"{name} {value:.2f} at {size} nodes" for name, (value, size) in lowest.items()
    )
    return Finding(text, in_all(cases))


FIGURE_4 = [
    Claim(
        "Among clusters of 70 to 100 nodes, each motif has some of lower conductance than edges.",
        "Section 5.2, Figure 4A",
        "all three motifs",
        _DIRECTED[:1],
        "each motif's least conductance at those sizes is below that of edges, beyond rounding",
        _lower_at_70_to_100,
        _WHICH_M3,
    ),
    Claim(
        "In one seed's sweep, the motifs have their minimum at a smaller set and a lower "
        "conductance than edges.",
        "Section 5.2, Figure 4B",
        "all three motifs",
        _DIRECTED[:1],
        "both hold for each motif's lowest point",
        _earlier_and_lower,
        not_comparable="The paper does not name its seed. Ours is a node of median degree.",
    ),
]


def _minima_suffice(frame: Any) -> Finding | None:
    ratios = []
    rows = finished(frame, "dataset", "motif", "curve", "size", "conductance")
    for _, part in rows[rows["curve"] != "neighbourhoods"].groupby(["dataset", "motif"]):
        decades = part["size"].map(lambda size: int(math.log10(size)))
        least = numeric(part["conductance"]).groupby([decades, part["curve"] == "minima"]).min()
        both = least.unstack().reindex(columns=[False, True]).dropna()
        ratios += (both[True] / both[False]).dropna().tolist()
    return Finding(f"at worst {max(ratios):.2f} times", max(ratios) <= 2) if ratios else None


def figure_5(settings: Settings) -> list[Claim]:
    return [
        Claim(
            "Seeding from local minima captures the major trends of the profile.",
            "Section 5.3, Figure 5",
            "triangles and 4-cliques on both graphs",
            ("ca-CondMat", "fb-Harvard1"),
            "in each decade of size, their least conductance is at most twice that from the "
            "other seeds",
            _minima_suffice,
            f"The paper gives no measure, so the factor is ours. {_COMPONENT}{_sample(settings)}",
        )
    ]
