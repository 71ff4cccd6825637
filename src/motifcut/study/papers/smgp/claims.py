"""What the SMGP paper says. `rules.py` judges it, by the authors' measures."""

from collections.abc import Sequence
from functools import partial

from motifcut.study.engine.claims import (
    COMPARISON,
    SIZE,
    THEIR_IMPLEMENTATION,
    VALUE,
    Claim,
    Control,
    Judge,
    Observation,
)
from motifcut.study.papers.judging import all_equal, in_place_of
from motifcut.study.papers.smgp import rules
from motifcut.study.papers.smgp.jobs import CONTROLS, KERNELS
from motifcut.study.papers.smgp.rows import AS_PUBLISHED
from motifcut.study.papers.smgp.tasks import GOOD_ERROR_PERCENT

CITATION = "Huang, Li, Bao and Li, Towards Efficient Motif-based Graph Partitioning (ICDE 2021)."

_SPARSE = ("soc-Epinions1", "gowalla", "flixster")
_DENSE = ("digg", "dogster", "catster", "com-orkut")
_WITH_SINA = (*_SPARSE, *_DENSE, "Sina")
PARTS = ("10", "50")

#: The panels of Figure 4 that Section V-A names: (b), (l), (m) and (n).
_NAMED_PANELS = {"soc-Epinions1": ("Q2",), "flixster": ("Q2", "Q3", "Q4")}

_SAMPLER = (
    "Our sampler is unbiased, unlike the authors' code, and the config sets the most rounds, "
    "which are 20 in the paper."
)
_ONE_BATCH = f"We use one batch size, and the paper chooses one for each case. {_SAMPLER}"
_OWN_SAMPLES = f"{_ONE_BATCH} Our SMGP does not copy SMGP+'s number of samples."
_SIX_NODES = "The motif's shape is inferred from a symbol in the paper."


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
        f"each is within {rules.SAME_SCORE}; a gap above {rules.OTHER_SCORE} fails",
        rules.same_scores(cases),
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
    judge_of = partial(rules.short_by_at_most, most, kernel, cases or [kernel])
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
    return Observation(question, rules.adaptive_wins(kernel))


def _on_dense_graphs(figure: int, kernel: str) -> list[Claim]:
    where = f"Section V-C, Figure {figure}"
    return [
        Claim(
            f"With the {kernel} kernel, SMGP+ clearly beats SMGP on Orkut.",
            where,
            "curves only",
            _DENSE[3:],
            "SMGP+ is ahead in the last round, by more than the noise",
            rules.adaptive_wins(kernel),
            _OWN_SAMPLES,
            kind=COMPARISON,
            controls=_in_curves(kernel, "smgp-plus", rules.adaptive_wins(kernel)),
        ),
        Claim(
            f"With the {kernel} kernel, SMGP keeps up with SMGP+ on the smaller dense graphs.",
            where,
            "curves only",
            _DENSE[:3],
            f"in the last round it is at most {GOOD_ERROR_PERCENT}% worse",
            partial(rules.uniform_keeps_up, kernel),
            _OWN_SAMPLES,
            kind=COMPARISON,
            controls=_in_curves(kernel, "smgp", partial(rules.uniform_keeps_up, kernel)),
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
        rules.same_counts,
        kind=SIZE,
    )
]
TABLE_5 = [
    _speed(
        "The speed-up of SMGP+ falls as k grows.",
        "Section V-D, Table V",
        "lower at k = 50 than at k = 10 in 6 of 6",
        _SPARSE,
        rules.falls_with_k,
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
        rules.exact_is_faster,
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
        rules.range_of("speedup_fennel", "speedup_mappr"),
    ),
]
CONVERGENCE = [
    Claim(
        "With a batch size chosen for each case, the conductance of SMGP+ is near EMGP's.",
        "Section V-B",
        "mean errors of 5%, 5% and 6%",
        _SPARSE,
        "each graph's mean excess over EMGP, for Q1 to Q5, rounds to at most the paper's error",
        partial(rules.mean_conductance_error, "chosen"),
        "The paper does not say what makes a batch size good enough: we take the smallest with "
        f"an error of at most {GOOD_ERROR_PERCENT}%, or else the best. {_SAMPLER}",
        kind=COMPARISON,
        controls=[
            Control(rival, partial(rules.mean_conductance_error, name))
            for name, rival in _rivals("mappr").items()
        ],
    ),
    _speed(
        "SMGP+ is up to two orders of magnitude faster than EMGP.",
        "Section V-B, Figure 6",
        "0.95× to 590×",
        _SPARSE,
        rules.range_of(f"{AS_PUBLISHED}speedup"),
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
        rules.adaptive_wins("fennel", _NAMED_PANELS),
        _OWN_SAMPLES,
        kind=COMPARISON,
        controls=_in_curves("fennel", "smgp-plus", rules.adaptive_wins("fennel", _NAMED_PANELS)),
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
        rules.range_of("speedup_per_error"),
    )
]
