"""What the MAPPR paper says. `rules.py` judges it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from motifcut.study.engine.claims import (
    COMPARISON,
    PROPERTY,
    SIZE,
    VALUE,
    Claim,
    Control,
    Finding,
    Judge,
    Observation,
)
from motifcut.study.papers.mappr import jobs, rules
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
#: For a rule that asks a motif for a clear lead over edges.
_EDGES = [Control("edges")]

# Tables 1 and 2

_SCORES_RULE = (
    f"F1, precision and recall each within {rules.ORDER_NOISE}, which is what renumbering the "
    f"nodes can do; a gap above {2 * rules.ORDER_NOISE} fails"
)
_SIDE_RULE = (
    "on the paper's side of edges on each graph, by more than twice the standard error of the "
    "gain over the communities"
)
_UNNAMED = (
    "The paper does not say which 100 communities it took. That they are the first of SNAP's full "
    "list is inferred from com-dblp's scores; for the other graphs we take SNAP's top 5,000."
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
        rules.against_edges(["triangle"], "f1"),
        _UNNAMED,
        kind=COMPARISON,
        controls=_EDGES,
    ),
    Claim(
        "Triangles give a higher precision than edges.",
        "Section 5.2, Table 1",
        "all 6 graphs; com-DBLP 0.366 against 0.342",
        _UNDIRECTED,
        _SIDE_RULE,
        rules.against_edges(["triangle"], "precision"),
        _UNNAMED,
        kind=COMPARISON,
        controls=_EDGES,
    ),
    Claim(
        "F1, precision and recall are as printed.",
        "Table 1",
        "com-DBLP: edges 0.264, 0.342, 0.310; triangles 0.269, 0.366, 0.329",
        _UNDIRECTED,
        _SCORES_RULE,
        partial(rules.same_scores, jobs.UNDIRECTED_MOTIFS),
        _UNNAMED,
        kind=VALUE,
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
            partial(rules.same_scores, motifs),
            departure.strip(),
            rows={"motif": motifs},
            kind=VALUE,
        )

    return [
        Claim(
            "On email-Eu, all three motifs give a higher F1 than edges.",
            "Section 5.2, Table 2",
            "0.496, 0.443 and 0.483 against 0.398",
            email,
            _SIDE_RULE,
            rules.against_edges(_MOTIFS, "f1"),
            with_m3,
            rows={"motif": jobs.DIRECTED_MOTIFS},
            kind=COMPARISON,
            controls=_EDGES,
        ),
        Claim(
            "On wiki-cats, M1 gives a higher F1 than edges.",
            "Section 5.2, Table 2",
            "0.246 against 0.239",
            wiki,
            _SIDE_RULE,
            rules.against_edges(["mappr-M1"], "f1"),
            "The paper does not say which 100 categories it took.",
            rows={"motif": ("edge", "mappr-M1")},
            kind=COMPARISON,
            controls=_EDGES,
        ),
        Claim(
            "Against edges, the motifs gain precision and lose recall.",
            "Section 5.2, Table 2",
            "all three motifs on both graphs",
            _DIRECTED,
            _SIDE_RULE,
            rules.against_edges(_MOTIFS, "precision", "recall"),
            with_m3,
            rows={"motif": jobs.DIRECTED_MOTIFS},
            kind=COMPARISON,
            controls=_EDGES,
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
        Observation(
            "How does the count of M3 move its F1, precision and recall?", rules.readings_of_m3
        ),
    ]


# Tables 3 to 5


_COMPONENT = (
    "The paper does not say how it reduced its graphs. That it kept the largest component of the "
    "edges in 4-cliques is inferred from the sizes in Table 4."
)


def _sets_as_printed(kind: str, title: str, published: str, scored: str) -> Claim:
    return Claim(
        f"The {title} are as printed.",
        "Table 3",
        published,
        _SEEDING,
        "the same size, and the same conductance to the two printed digits",
        rules.sets_as_printed(kind),
        f"That the paper scored these sets {scored} is inferred from its values. {_COMPONENT}",
        kind=VALUE,
    )


def _near_fiedler(
    text: str, published: str, graphs: tuple[str, ...], rule: str, factor: float
) -> Claim:
    near = partial(rules.near_fiedler, factor)
    median = Control("the median neighbourhood", partial(near, "median_neighbourhood_conductance"))
    return Claim(
        text,
        "Section 5.3, Table 3",
        published,
        graphs,
        rule,
        partial(near, "neighbourhood_conductance"),
        _COMPONENT,
        kind=COMPARISON,
        controls=[median],
    )


TABLE_3 = [
    _sets_as_printed(
        "fiedler", "Fiedler clusters", "ca-CondMat, edges: 23 nodes at 1.1e-2", "by the motif"
    ),
    _sets_as_printed(
        "neighbourhood", "best neighbourhoods", "fb-Harvard1, edges: 4 nodes at 0.20", "on W"
    ),
    _near_fiedler(
        "The best neighbourhood's conductance is within 3.5 times the Fiedler cluster's.",
        "all three motifs on three graphs",
        _SEEDING[:3],
        "a ratio that rounds to 3.5 or less",
        3.55,
    ),
    _near_fiedler(
        "On web-Google, the best neighbourhood is within an order of magnitude of the Fiedler set.",
        "ratios of 16, 3 and 5",
        _SEEDING[3:],
        "a ratio whose logarithm rounds to 1 or less",
        10**1.5,
    ),
]
TABLE_4 = [
    Claim(
        "The numbers of nodes and edges are as printed.",
        "Table 4",
        "ca-CondMat: 15,147 and 75,623",
        _SEEDING,
        "equal",
        rules.printed_within(1, "nodes", "edges"),
        _COMPONENT,
        kind=SIZE,
    ),
    Claim(
        "The higher-order clustering coefficients are as printed.",
        "Table 4",
        "ca-CondMat: 0.30, 0.25 and 0.26",
        _SEEDING,
        "equal to the two printed decimals",
        rules.printed_within(0.01, "C2", "C3", "C4"),
        _COMPONENT,
        kind=VALUE,
    ),
]


def _sample(settings: Settings, graph: str) -> str:
    count = jobs.sample(settings, graph)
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
            rules.better_seeds,
            "That the authors took each sweep's global minimum here is inferred: their text, in "
            f"Section 4.1, names the first local one. {_COMPONENT}{_sample(settings, graph)}",
            kind=COMPARISON,
            controls=[Control("the other nodes")],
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
            rules.in_every_row(
                lambda row: bool(0.5 <= row["minima_percent"] < 15.5), "minima_percent"
            ),
            _COMPONENT,
            kind=PROPERTY,
        ),
    ]


# Figures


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
        model: str,
        mixing: Sequence[float],
        text: str,
        published: str,
        rule: str,
        judge: Judge,
        controls: Sequence[Control] = (),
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
            kind=COMPARISON if controls else PROPERTY,
            controls=controls,
        )

    low = (0.1, 0.2, 0.3, 0.4)

    def edges_keep_up(frame: Any) -> Finding | None:
        """A control sees every row, so it picks the claim's mixings itself."""
        return rules.mean_is_positive(lambda _, edge: edge - 0.85, frame[frame["mixing"].isin(low)])

    return [
        claim(
            "planted",
            (0.4, 0.5, 0.6),
            "In planted partitions at mixing 0.4 to 0.6, triangles give a higher F1 than edges.",
            "significantly higher",
            "the mean F1 of triangles is higher",
            partial(rules.mean_is_positive, lambda triangle, edge: triangle - edge),
            _EDGES,
        ),
        claim(
            "lfr",
            low,
            "In LFR graphs at mixing 0.1 to 0.4, triangles keep an F1 of about 0.9.",
            "about 0.9",
            "their mean F1 is above 0.85, the least that rounds to 0.9",
            partial(rules.mean_is_positive, lambda triangle, _: triangle - 0.85),
            [Control("edges", edges_keep_up)],
        ),
        claim(
            "lfr",
            low,
            "In LFR graphs, the F1 of edges decays from mixing 0.1 to 0.4.",
            "it decays",
            "it is lower at the last mixing than at the first",
            rules.edges_decay,
        ),
        claim(
            "lfr",
            (0.6,),
            "In LFR graphs at mixing 0.6, the F1 of triangles is three times that of edges.",
            "3 times",
            "it is above 2.5 times that of edges, the least that rounds to 3",
            partial(rules.mean_is_positive, lambda triangle, edge: triangle - 2.5 * edge),
            _EDGES,
        ),
    ]


FIGURE_4 = [
    Claim(
        "Among clusters of 70 to 100 nodes, each motif has some of lower conductance than edges.",
        "Section 5.2, Figure 4A",
        "all three motifs",
        _DIRECTED[:1],
        "each motif's least conductance at those sizes is below that of edges, beyond rounding",
        rules.lower_at_70_to_100,
        _WHICH_M3,
        kind=COMPARISON,
        controls=_EDGES,
    ),
    Claim(
        "In one seed's sweep, the motifs have their minimum at a smaller set and a lower "
        "conductance than edges.",
        "Section 5.2, Figure 4B",
        "all three motifs",
        _DIRECTED[:1],
        "both hold for each motif's lowest point",
        rules.earlier_and_lower,
        not_comparable="The paper does not name its seed. Ours is a node of median degree.",
        kind=COMPARISON,
        controls=_EDGES,
    ),
]


def figure_5(settings: Settings) -> list[Claim]:
    """A claim for each graph, since one may be seeded from all nodes and the other not."""
    return [
        Claim(
            f"In {graph}, seeding from local minima captures the major trends of the profile.",
            "Section 5.3, Figure 5",
            "triangles and 4-cliques",
            (graph,),
            "in each decade of size, their least conductance is at most twice that from any seed",
            partial(rules.traces_profile, "minima"),
            f"The paper gives no measure, so the factor is ours. {_COMPONENT}"
            f"{_sample(settings, graph)}",
            kind=COMPARISON,
            controls=[Control("as many random seeds", partial(rules.traces_profile, "random"))],
        )
        for graph in ("ca-CondMat", "fb-Harvard1")
    ]
