"""What the SMGP paper says, and the rules that judge it. They use the authors' measures."""

from collections.abc import Mapping, Sequence
from functools import partial
from statistics import fmean

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.engine.claims import (
    COMPARISON,
    SIZE,
    STAND_IN,
    THEIR_IMPLEMENTATION,
    VALUE,
    Claim,
    Control,
    Finding,
    Judge,
    Observation,
)
from motifcut.study.papers.judging import (
    agreeing,
    all_equal,
    beyond_noise,
    finished,
    in_all,
    in_place_of,
    listed,
    side_by_side,
)
from motifcut.study.papers.smgp.jobs import CONTROLS, KERNELS
from motifcut.study.papers.smgp.rows import AS_PUBLISHED, shortfall_percent
from motifcut.study.papers.smgp.tasks import GOOD_ERROR_PERCENT

CITATION = "Huang, Li, Bao and Li, Towards Efficient Motif-based Graph Partitioning (ICDE 2021)."

_SPARSE = ("soc-Epinions1", "gowalla", "flixster")
_DENSE = ("digg", "dogster", "catster", "com-orkut")
_WITH_SINA = (*_SPARSE, *_DENSE, "Sina")
PARTS = ("10", "50")

#: Scores are printed to three decimals, and the order of nodes of equal degree is not given.
_LAST_DIGIT, _SAME_SCORE, _OTHER_SCORE = 0.001, 0.002, 0.01
#: Section V-B's mean errors of the conductance, in whole percent.
_MEAN_ERRORS = {"soc-Epinions1": 5, "gowalla": 5, "flixster": 6}
#: The panels of Figure 4 that Section V-A names: (b), (l), (m) and (n).
_NAMED_PANELS = {"soc-Epinions1": ("Q2",), "flixster": ("Q2", "Q3", "Q4")}

_SAMPLER = (
    "Our sampler is unbiased, unlike the authors' code, and the config sets the most rounds, "
    "which are 20 in the paper."
)
_ONE_BATCH = f"We use one batch size, and the paper chooses one for each case. {_SAMPLER}"
_OWN_SAMPLES = f"{_ONE_BATCH} Our SMGP does not copy SMGP+'s number of samples."
_SIX_NODES = "The motif's shape is inferred from a symbol in the paper."


def _same_counts(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "instances", "published_instances").to_dict("records")
    unequal = [
        f"{row['dataset']} {row['motif']} has {row['instances']:.2e}"
        for row in rows
        if f"{row['instances']:.1e}" != f"{row['published_instances']:.1e}"
    ]
    return agreeing(len(rows), unequal)


def _same_scores(cases: Sequence[str]) -> Judge:
    def judge(frame: pd.DataFrame) -> Finding | None:
        columns = [(f"{AS_PUBLISHED}emgp_{case}", f"published_emgp_{case}") for case in cases]
        gaps = [
            abs(row[ours] - row[theirs])
            for ours, theirs in columns
            for row in finished(frame, ours, theirs).to_dict("records")
        ]
        if not gaps:
            return None
        same, largest = sum(gap <= _SAME_SCORE for gap in gaps), max(gaps)
        holds = True if same == len(gaps) else False if largest > _OTHER_SCORE else None
        return Finding(f"{same} of {len(gaps)} agree; the largest gap is {largest:.4f}", holds)

    return judge


def _values(frame: pd.DataFrame, columns: Sequence[str]) -> pd.Series:
    return pd.concat([numeric(finished(frame, column)[column]) for column in columns])


def _short_by_at_most(most: float, kernel: str, cases: Sequence[str], method: str) -> Judge:
    def judge(frame: pd.DataFrame) -> Finding | None:
        columns = [[f"{AS_PUBLISHED}{name}_{case}" for name in (method, "emgp")] for case in cases]
        gaps = [
            shortfall_percent(row[own], row[exact], kernel)
            for own, exact in columns
            for row in finished(frame, own, exact).to_dict("records")
        ]
        if not gaps:
            return None
        close = sum(round(gap, 1) <= most for gap in gaps)
        text = f"at most {max(gaps):.1f}% worse than EMGP; within {most}% in {close} of {len(gaps)}"
        return Finding(text, close == len(gaps))

    return judge


def _mean_conductance_error(method: str, frame: pd.DataFrame) -> Finding | None:
    own, exact = f"{AS_PUBLISHED}{method}", f"{AS_PUBLISHED}emgp"
    texts, reasons, cases = [], [], []
    for name, rows in finished(frame, own, exact, kernel="mappr").groupby("dataset", sort=False):
        errors = {
            row["motif"]: shortfall_percent(row[own], row[exact], "mappr")
            for row in rows.to_dict("records")
        }
        mean = fmean(errors.values())
        texts.append(f"{mean:.1f}% on {name}")
        # A graph that is not the paper's is held to the largest of its figures.
        cases.append(mean <= _MEAN_ERRORS.get(str(name), max(_MEAN_ERRORS.values())) + 0.5)
        if not cases[-1]:
            each = (f"{motif} {error:.1f}%" for motif, error in errors.items())
            reasons.append(f"On {name}: {', '.join(each)}.")
    return Finding(", ".join(texts), in_all(cases), " ".join(reasons)) if cases else None


def _range_of(*columns: str) -> Judge:
    def judge(frame: pd.DataFrame) -> Finding | None:
        values = _values(frame, columns)
        return None if values.empty else Finding(f"{values.min():.3g}× to {values.max():.3g}×")

    return judge


def _falls_with_k(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "speedup_10", "speedup_50")
    lower = int((numeric(rows["speedup_50"]) < numeric(rows["speedup_10"])).sum())
    return None if rows.empty else Finding(f"lower in {lower} of {len(rows)}")


def _exact_is_faster(frame: pd.DataFrame) -> Finding | None:
    columns = [(f"emgp_seconds_{kernel}", f"smgp_plus_seconds_{kernel}") for kernel in KERNELS]
    wins = [
        row[exact] < row[sampled]
        for exact, sampled in columns
        for row in finished(frame, exact, sampled).to_dict("records")
    ]
    return Finding(f"EMGP is faster in {sum(wins)} of {len(wins)}") if wins else None


def _last_rounds(frame: pd.DataFrame) -> pd.DataFrame:
    """For each panel: both samplers' mean scores in the last round, and the noise in them.

    The noise is the wider range of either's scores over the repeats and the last two rounds.
    """
    panels, rows = [], finished(frame, "round", "score")
    rows = rows.assign(round=numeric(rows["round"]), score=numeric(rows["score"]))
    for (dataset, motif), panel in rows.groupby(["dataset", "motif"], sort=False):
        panel = panel[panel["method"].isin(["smgp", "smgp-plus"])]
        age = panel["round"].max() - panel["round"]
        means = panel[age == 0].groupby("method")["score"].mean()
        late = panel[age <= 1].groupby("method")["score"]
        if len(means) == 2:
            noise = max((late.max() - late.min()).max(), _LAST_DIGIT)
            panels.append((dataset, motif, means["smgp"], means["smgp-plus"], noise))
    return pd.DataFrame(panels, columns=["dataset", "motif", "uniform", "adaptive", "noise"])


def _adaptive_wins(kernel: str, only: Mapping[str, Sequence[str]] | None = None) -> Judge:
    sign = 1 if kernel == "fennel" else -1

    def judge(frame: pd.DataFrame) -> Finding | None:
        cases = [
            beyond_noise(sign * (panel["adaptive"] - panel["uniform"]), panel["noise"])
            for panel in _last_rounds(frame).to_dict("records")
            if only is None or panel["motif"] in only.get(panel["dataset"], ())
        ]
        better, worse, level = (cases.count(case) for case in (True, False, None))
        text = f"ahead of SMGP in {better}, behind in {worse} and within noise in {level}"
        return Finding(text, in_all(cases)) if cases else None

    return judge


def _uniform_keeps_up(kernel: str, frame: pd.DataFrame) -> Finding | None:
    gaps, cases = [], []
    for panel in _last_rounds(frame).to_dict("records"):
        if panel["adaptive"] != 0:
            gaps.append(shortfall_percent(panel["uniform"], panel["adaptive"], kernel))
            room, noise = GOOD_ERROR_PERCENT - gaps[-1], panel["noise"] / abs(panel["adaptive"])
            cases.append(room >= 0 or beyond_noise(room, 100 * noise))
    return Finding(f"at most {max(gaps):.1f}% worse than SMGP+", in_all(cases)) if gaps else None


def _rivals(kernel: str) -> dict[str, str]:
    """One part is no cut, so it is a rival for modularity alone."""
    rivals = {"no_motif": "the kernel with no motif weights", "one_part": "one part"}
    return rivals if kernel == "fennel" else {"no_motif": rivals["no_motif"]}


def _in_curves(kernel: str, method: str, judge: Judge) -> list[Control]:
    return [
        Control(rival, in_place_of(method, CONTROLS[name], judge))
        for name, rival in _rivals(kernel).items()
    ]


def _scores(
    where: str, graphs: tuple[str, ...], cases: Sequence[str], departure: str = ""
) -> Claim:
    return Claim(
        "EMGP reaches these scores.",
        where,
        where,
        graphs,
        f"each is within {_SAME_SCORE}; a gap above {_OTHER_SCORE} fails",
        _same_scores(cases),
        departure,
        kind=VALUE,
    )


def _close(
    text: str,
    where: str,
    graphs: tuple[str, ...],
    most: float,
    kernel: str,
    cases: Sequence[str] = (),
    departure: str = _ONE_BATCH,
) -> Claim:
    """`cases` end the names of the table's columns, where the kernel does not."""
    judge_of = partial(_short_by_at_most, most, kernel, cases or [kernel])
    return Claim(
        text,
        where,
        f"errors up to {most}%",
        graphs,
        "no score is worse than EMGP's by more than the largest error in the paper's table",
        judge_of("smgp_plus"),
        departure,
        kind=COMPARISON,
        controls=[Control(rival, judge_of(name)) for name, rival in _rivals(kernel).items()],
    )


def _speed(text: str, where: str, published: str, graphs: tuple[str, ...], judge: Judge) -> Claim:
    rule, why = "our times are only shown", THEIR_IMPLEMENTATION
    return Claim(text, where, published, graphs, rule, judge, not_comparable=why, kind=COMPARISON)


def _which_sampler(kernel: str) -> Observation:
    question = f"With the {kernel} kernel, in how many panels does SMGP+ end ahead of SMGP?"
    return Observation(question, _adaptive_wins(kernel))


def _on_dense_graphs(figure: int, kernel: str) -> list[Claim]:
    where = f"Section V-C, Figure {figure}"
    return [
        Claim(
            f"With the {kernel} kernel, SMGP+ clearly beats SMGP on Orkut.",
            where,
            "curves only",
            _DENSE[3:],
            "SMGP+ is ahead in the last round, by more than the noise",
            _adaptive_wins(kernel),
            _OWN_SAMPLES,
            kind=COMPARISON,
            controls=_in_curves(kernel, "smgp-plus", _adaptive_wins(kernel)),
        ),
        Claim(
            f"With the {kernel} kernel, SMGP keeps up with SMGP+ on the smaller dense graphs.",
            where,
            "curves only",
            _DENSE[:3],
            f"in the last round it is at most {GOOD_ERROR_PERCENT}% worse",
            partial(_uniform_keeps_up, kernel),
            _OWN_SAMPLES,
            kind=COMPARISON,
            controls=_in_curves(kernel, "smgp", partial(_uniform_keeps_up, kernel)),
        ),
    ]


TABLE_2 = [
    Claim(
        "The graphs have these sizes.",
        "Table II",
        "Table II",
        (*_SPARSE, *_DENSE),
        "equal numbers of nodes and edges",
        all_equal("nodes", "edges"),
        kind=SIZE,
    )
]
TABLE_3 = [
    Claim(
        "The motifs have these counts.",
        "Table III",
        "Table III",
        (*_SPARSE, *_DENSE),
        "equal to the two printed digits",
        _same_counts,
        kind=SIZE,
    )
]
TABLE_5 = [
    _speed(
        "The speed-up of SMGP+ falls as k grows.",
        "Section V-D, Table V",
        "lower at k = 50 than at k = 10 in 6 of 6",
        _SPARSE,
        _falls_with_k,
    )
]
TABLE_6 = [
    _scores("Table VI", _SPARSE, PARTS),
    _close(
        "The modularity of SMGP+ stays close to EMGP's as k grows.",
        "Section V-D, Table VI",
        _SPARSE,
        3.4,
        "fennel",
        PARTS,
    ),
]
TABLE_7 = [
    _scores("Table VII", _WITH_SINA, KERNELS),
    *(
        _close(
            f"For triangles and the {kernel} kernel, SMGP+ scores nearly as EMGP does.",
            "Appendix, Table VII",
            _WITH_SINA,
            most,
            kernel,
        )
        for kernel, most in (("fennel", 6.1), ("mappr", 6.7))
    ),
]
TABLE_8 = [
    _speed(
        "For triangles, sampling is seldom faster.",
        "Appendix, Table VIII",
        "EMGP is faster in 14 of 16",
        _WITH_SINA,
        _exact_is_faster,
    )
]
TABLE_9 = [
    _scores("Table IX", _SPARSE[:2], KERNELS, _SIX_NODES),
    *(
        _close(
            f"For a motif of 6 nodes and the {kernel} kernel, SMGP+ scores nearly as EMGP does.",
            "Appendix, Table IX",
            _SPARSE[:2],
            most,
            kernel,
            departure=f"{_SIX_NODES} {_ONE_BATCH}",
        )
        for kernel, most in (("fennel", 2.6), ("mappr", 8.4))
    ),
    _speed(
        "For a motif of 6 nodes, SMGP+ is thousands of times faster than EMGP.",
        "Appendix, Table IX",
        "2651× to 5640×",
        _SPARSE[:2],
        _range_of("speedup_fennel", "speedup_mappr"),
    ),
]
CONVERGENCE = [
    Claim(
        "With a batch size chosen for each case, the conductance of SMGP+ is near EMGP's.",
        "Section V-B",
        "mean errors of 5%, 5% and 6%",
        _SPARSE,
        "each graph's mean excess over EMGP, for Q1 to Q5, rounds to at most the paper's error",
        partial(_mean_conductance_error, "chosen"),
        "The paper does not say what makes a batch size good enough: we take the smallest with "
        f"an error of at most {GOOD_ERROR_PERCENT}%, or else the best. {_SAMPLER}",
        kind=COMPARISON,
        controls=[
            Control(rival, partial(_mean_conductance_error, name))
            for name, rival in _rivals("mappr").items()
        ],
    ),
    _speed(
        "SMGP+ is up to two orders of magnitude faster than EMGP.",
        "Section V-B, Figure 6",
        "0.95× to 590×",
        _SPARSE,
        _range_of(f"{AS_PUBLISHED}speedup"),
    ),
]
FIGURE_4: list[Claim | Observation] = [
    Claim(
        "SMGP often ends with lower modularity than SMGP+, as for Q2 on Epinions and Q2 to Q4 on "
        "Flixster.",
        "Section V-A, Figure 4",
        "panels (b), (l), (m) and (n)",
        tuple(_NAMED_PANELS),
        "in each of those panels SMGP+ is ahead in the last round, by more than the noise",
        _adaptive_wins("fennel", _NAMED_PANELS),
        _OWN_SAMPLES,
        kind=COMPARISON,
        controls=_in_curves("fennel", "smgp-plus", _adaptive_wins("fennel", _NAMED_PANELS)),
    ),
    _which_sampler("fennel"),
]
FIGURE_5 = [_which_sampler("mappr")]
FIGURE_7 = _on_dense_graphs(7, "fennel")
FIGURE_8 = _on_dense_graphs(8, "mappr")
FIGURE_9 = [
    _speed(
        "On dense graphs the speed-up per 1% of error reaches three orders of magnitude.",
        "Section V-C, Figure 9",
        "up to about 1000×",
        _DENSE,
        _range_of("speedup_per_error"),
    )
]


def _in_last_round(frame: pd.DataFrame, *methods: str) -> pd.DataFrame:
    """These methods' scores in each panel: of the paper's graphs, or else of the stand-ins."""
    rows = finished(frame, "round", "score")
    rows = rows[rows["round"] == rows["round"].max()]
    own = rows[~rows["dataset"].astype(str).str.endswith(STAND_IN)]
    return side_by_side(own if len(own) else rows, "score", ["dataset", "motif"], *methods)


def _shortfalls(table: pd.DataFrame, method: str, kernel: str) -> pd.Series:
    return table.apply(lambda row: shortfall_percent(row[method], row["emgp"], kernel), axis=1)


def fennel_against_controls(frame: pd.DataFrame) -> str | None:
    plain, whole = CONTROLS.values()
    table = _in_last_round(frame, "emgp", "smgp-plus", plain, whole)
    if table.empty:
        return None
    sampled, unweighted = (_shortfalls(table, name, "fennel") for name in ("smgp-plus", plain))
    return (
        f"By the SMGP authors' modularity, on {listed(table.index.unique('dataset'))}, one part "
        f"that holds every node equals or beats Fennel on exact motif weights in "
        f"{(table[whole] >= table['emgp']).sum()} of {len(table)} cases; Fennel with no motif "
        f"weights falls short of it by {unweighted.mean():.1f}% on average, and SMGP+ by "
        f"{sampled.mean():.1f}%."
    )


def mappr_against_control(frame: pd.DataFrame) -> str | None:
    plain = CONTROLS["no_motif"]
    table = _in_last_round(frame, "emgp", "smgp-plus", plain)
    if table.empty:
        return None
    sampled, unweighted = (_shortfalls(table, name, "mappr") for name in ("smgp-plus", plain))
    return (
        f"With the MAPPR kernel, on {listed(table.index.unique('dataset'))}, SMGP+ ends below the "
        f"conductance of no motif weights in {(table['smgp-plus'] < table[plain]).sum()} of "
        f"{len(table)} cases; in the median it is {sampled.median():.0f}% above that of exact "
        f"weights, and no motif weights are {unweighted.median():.0f}% above."
    )
