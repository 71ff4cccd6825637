"""From the records of the paper's tasks to the rows that tables and figures share."""

import math
from statistics import fmean

from motifcut.study.engine.records import Row
from motifcut.study.engine.tasks import task_name
from motifcut.study.papers.records import Contest, SmgpRecord
from motifcut.study.papers.smgp.jobs import tasks

#: Starts the columns that follow the authors' definitions. `published_` starts their own numbers.
AS_PUBLISHED = "as_published_"
#: In a column's name, stands for the label of an extra method, which its record does not know.
LABEL = "{label}"


def error_percent(score: float, exact: float) -> float | None:
    if exact == 0:
        return None if score else 0.0
    return 100 * abs(score - exact) / abs(exact)


def shortfall_percent(score: float, other: float, kernel: str) -> float:
    """By how much a score is worse than another. It is 0 for one that is as good or better."""
    gap = score - other if kernel == "mappr" else other - score
    return 0.0 if gap <= 0 else 100 * gap / abs(other) if other else math.inf


def contests(record: SmgpRecord, *, as_published: bool) -> list[Contest]:
    return [contest for contest in record["contests"] if contest["as_published"] == as_published]


def is_extra(record: SmgpRecord) -> bool:
    return record.get("task") == task_name(tasks.extra)


def exact_seconds(record: SmgpRecord, contest: Contest) -> float:
    return record["weights_seconds"] + contest["kernel_seconds"]


def outcomes(record: SmgpRecord, *, as_published: bool) -> list[Row]:
    """For each kernel and k: EMGP, the controls, and the mean of SMGP+ where its repeats stop.

    An extra method's record gives its own columns alone.
    """
    rows = []
    for contest in contests(record, as_published=as_published):
        row: Row = {"kernel": contest["kernel"], "k": contest["k"]}
        rows.append(row)
        exact = exact_seconds(record, contest)
        if is_extra(record):
            score, seconds = contest["extra"]["score"], contest["extra"]["seconds"]
            row |= {LABEL: score, f"{LABEL}_seconds": seconds}
            row[f"{LABEL}_speedup"] = exact / seconds if seconds else None
            continue
        runs = [run for run in contest["runs"] if run["method"] == "smgp-plus"]
        score = fmean(run["scores"][run["stop"] - 1] for run in runs)
        seconds = fmean(run["times"][run["stop"] - 1] for run in runs)
        row |= {
            "rounds": fmean(run["stop"] for run in runs),
            "emgp": contest["score"],
            "smgp_plus": score,
            "error_percent": error_percent(score, contest["score"]),
            "emgp_seconds": exact,
            "smgp_plus_seconds": seconds,
            "speedup": exact / seconds,
            **contest.get("controls", {}),
        }
        if chosen := contest.get("chosen"):
            row["chosen_batch"] = chosen["batch_size"]
            row["chosen"] = chosen["score"]
            row["chosen_error_percent"] = error_percent(chosen["score"], contest["score"])
    return rows


def by_kernel(record: SmgpRecord) -> list[Row]:
    """A row for each kernel: the outcome as published, if there is one, then the standard one."""
    rows: dict[str, Row] = {}
    for as_published, prefix in ((True, AS_PUBLISHED), (False, "")):
        for outcome in outcomes(record, as_published=as_published):
            row = rows.setdefault(outcome["kernel"], {"kernel": outcome["kernel"]})
            row |= {prefix + key: outcome[key] for key in outcome if key not in ("kernel", "k")}
    return list(rows.values())
