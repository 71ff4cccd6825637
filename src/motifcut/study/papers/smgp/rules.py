"""The rules by which the SMGP paper's claims are judged."""

from collections.abc import Mapping, Sequence
from statistics import fmean

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.engine.claims import (
    Finding,
    Judge,
)
from motifcut.study.papers.judging import (
    agreeing,
    beyond_noise,
    finished,
    in_all,
)
from motifcut.study.papers.smgp.jobs import KERNELS
from motifcut.study.papers.smgp.rows import AS_PUBLISHED, shortfall_percent
from motifcut.study.papers.smgp.tasks import GOOD_ERROR_PERCENT

#: Scores are printed to three decimals, and the order of nodes of equal degree is not given.
_LAST_DIGIT, SAME_SCORE, OTHER_SCORE = 0.001, 0.002, 0.01
#: Section V-B's mean errors of the conductance, in whole percent.
_MEAN_ERRORS = {"soc-Epinions1": 5, "gowalla": 5, "flixster": 6}


def same_counts(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "instances", "published_instances").to_dict("records")
    unequal = [
        f"{row['dataset']} {row['motif']} has {row['instances']:.2e}"
        for row in rows
        if f"{row['instances']:.1e}" != f"{row['published_instances']:.1e}"
    ]
    return agreeing(len(rows), unequal)


def same_scores(cases: Sequence[str]) -> Judge:
    def judge(frame: pd.DataFrame) -> Finding | None:
        columns = [(f"{AS_PUBLISHED}emgp_{case}", f"published_emgp_{case}") for case in cases]
        gaps = [
            abs(row[ours] - row[theirs])
            for ours, theirs in columns
            for row in finished(frame, ours, theirs).to_dict("records")
        ]
        if not gaps:
            return None
        same, largest = sum(gap <= SAME_SCORE for gap in gaps), max(gaps)
        holds = True if same == len(gaps) else False if largest > OTHER_SCORE else None
        return Finding(f"{same} of {len(gaps)} agree; the largest gap is {largest:.4f}", holds)

    return judge


def _values(frame: pd.DataFrame, columns: Sequence[str]) -> pd.Series:
    return pd.concat([numeric(finished(frame, column)[column]) for column in columns])


def short_by_at_most(most: float, kernel: str, cases: Sequence[str], method: str) -> Judge:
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


def mean_conductance_error(method: str, frame: pd.DataFrame) -> Finding | None:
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


def range_of(*columns: str) -> Judge:
    def judge(frame: pd.DataFrame) -> Finding | None:
        values = _values(frame, columns)
        return None if values.empty else Finding(f"{values.min():.3g}× to {values.max():.3g}×")

    return judge


def falls_with_k(frame: pd.DataFrame) -> Finding | None:
    rows = finished(frame, "speedup_10", "speedup_50")
    lower = int((numeric(rows["speedup_50"]) < numeric(rows["speedup_10"])).sum())
    return None if rows.empty else Finding(f"lower in {lower} of {len(rows)}")


def exact_is_faster(frame: pd.DataFrame) -> Finding | None:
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


def adaptive_wins(kernel: str, only: Mapping[str, Sequence[str]] | None = None) -> Judge:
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


def uniform_keeps_up(kernel: str, frame: pd.DataFrame) -> Finding | None:
    gaps, cases = [], []
    for panel in _last_rounds(frame).to_dict("records"):
        if panel["adaptive"] != 0:
            gaps.append(shortfall_percent(panel["uniform"], panel["adaptive"], kernel))
            room, noise = GOOD_ERROR_PERCENT - gaps[-1], panel["noise"] / abs(panel["adaptive"])
            cases.append(room >= 0 or beyond_noise(room, 100 * noise))
    return Finding(f"at most {max(gaps):.1f}% worse than SMGP+", in_all(cases)) if gaps else None
