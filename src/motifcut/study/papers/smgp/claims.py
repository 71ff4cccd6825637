"""What the SMGP paper says, and the rules that judge it."""

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.engine.exhibit import Claim
from motifcut.study.papers.judging import Judge, Judgement

CITATION = "Huang, Li, Bao and Li, Towards Efficient Motif-based Graph Partitioning (ICDE 2021)."

_FASTER = "Exact weights come from formulas and bundles here, not from listing every instance."
_NOISY = (
    "These batches leave most edges' weights noisy or 0. And with the standard modularity Fennel "
    "scores near 0 where one dense core holds the weight, so a small difference is a large share."
)


def _values(frame: pd.DataFrame, prefix: str) -> pd.Series:
    columns = [numeric(frame[name]) for name in frame if name.startswith(prefix)]
    return pd.concat(columns).dropna() if columns else pd.Series(dtype=float)


def _same(column: str, digits: int) -> Judge:
    def judge(frame: pd.DataFrame) -> Judgement:
        pairs = frame.reindex(columns=[column, f"published_{column}"]).dropna().to_numpy()
        same = sum(f"{ours:.{digits - 1}e}" == f"{theirs:.{digits - 1}e}" for ours, theirs in pairs)
        return (f"{same} of {len(pairs)} agree", same == len(pairs)) if len(pairs) else None

    return judge


def _close(frame: pd.DataFrame) -> Judgement:
    errors = _values(frame, "error_percent")
    text = f"{errors.mean():.1f}% on average, {errors.max():.1f}% at most"
    return (text, bool(errors.mean() <= 6)) if len(errors) else None


def _speedup(least: float) -> Judge:
    def judge(frame: pd.DataFrame) -> Judgement:
        values = _values(frame, "speedup")
        text = f"{values.min():.2g}× to {values.max():.3g}×"
        return (text, bool(values.max() >= least)) if len(values) else None

    return judge


def _last_round_wins(sign: int) -> Judge:
    def judge(frame: pd.DataFrame) -> Judgement:
        last = frame[frame["round"] == numeric(frame["round"]).max()]
        table = last.assign(score=numeric(last["score"])).pivot_table(
            "score", ["dataset", "motif"], "method"
        )
        wins = int((sign * (table["smgp-plus"] - table["smgp"]) > 0).sum())
        return f"better in {wins} of {len(table)}", 2 * wins > len(table)

    return judge


def _falls_with_k(frame: pd.DataFrame) -> Judgement:
    ratios = (numeric(frame["speedup_50"]) / numeric(frame["speedup_10"])).dropna()
    return f"lower in {(ratios < 1).sum()} of {len(ratios)}", bool((ratios < 1).all())


def _exact_is_faster(frame: pd.DataFrame) -> Judgement:
    ratios = _values(frame, "emgp_seconds").to_numpy() / _values(frame, "smgp_plus_seconds")
    wins = int((ratios < 1).sum())
    return f"EMGP is faster in {wins} of {len(ratios)}", 2 * wins > len(ratios)


def _faster(text: str, published: str, least: int) -> Claim:
    return Claim(text, published, f"the largest is at least {least}×", _speedup(least), _FASTER)


def _adaptive_wins(kernel: str) -> Claim:
    return Claim(
        "SMGP+ finds better partitions than SMGP.",
        "in many cases",
        "its score in the last round is better in most panels",
        _last_round_wins(1 if kernel == "fennel" else -1),
    )


_CLOSE = Claim(
    "SMGP+ scores nearly as EMGP does.",
    "5% to 6% on average",
    "the mean relative error is at most 6%",
    _close,
    _NOISY,
)
TABLE_2 = [
    Claim("The graphs have these sizes.", "Table II", "equal edge counts", _same("edges", 12))
]
TABLE_3 = [
    Claim(
        "The motifs have these counts.", "Table III", "equal to two digits", _same("instances", 2)
    )
]
TABLE_5 = [
    Claim(
        "The speed-up falls as k grows.",
        "in all 6 rows",
        "it is lower at k = 50 than at k = 10 in every row",
        _falls_with_k,
        "Neither our Fennel nor our partition factor costs more for more parts.",
    )
]
TABLE_6 = [_CLOSE]
TABLE_7 = [_CLOSE]
TABLE_8 = [
    Claim(
        "For triangles, sampling is seldom faster.",
        "EMGP is faster in 14 of 16",
        "EMGP is faster in most cases",
        _exact_is_faster,
    )
]
TABLE_9 = [_CLOSE, _faster("On 6 nodes SMGP+ is far faster.", "2651× to 5640×", 1000)]
CONVERGENCE = [_CLOSE, _faster("SMGP+ is up to 100 times faster.", "0.95× to 590×", 100)]
FIGURE_4 = [_adaptive_wins("fennel")]
FIGURE_5 = [_adaptive_wins("mappr")]
FIGURE_7 = [_adaptive_wins("fennel")]
FIGURE_8 = [_adaptive_wins("mappr")]
FIGURE_9 = [_faster("The speed-up per 1% error is large on dense graphs.", "up to 1000×", 1000)]
