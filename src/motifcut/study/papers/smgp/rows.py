"""From the records of the paper's tasks to the rows that tables and figures share."""

from statistics import fmean

from motifcut.study.engine.records import Record, Row
from motifcut.study.papers.smgp.jobs import EXTRA

#: Starts the columns that follow the authors' definitions. `published_` starts their own numbers.
AS_PUBLISHED = "as_published_"
#: In a column's name, stands for the label of an extra method, which its record does not know.
LABEL = "{label}"


def error_percent(score: float, exact: float) -> float | None:
    if exact == 0:
        return None if score else 0.0
    return 100 * abs(score - exact) / abs(exact)


def contests(record: Record, *, as_published: bool) -> list[Record]:
    return [contest for contest in record["contests"] if contest["as_published"] == as_published]


def is_extra(record: Record) -> bool:
    return record.get("task") == EXTRA


def _extra_outcome(record: Record, contest: Record) -> Row:
    score, seconds = contest["extra"]["score"], contest["extra"]["seconds"]
    exact_seconds = record["weights_seconds"] + contest["kernel_seconds"]
    return {
        "kernel": contest["kernel"],
        "k": contest["k"],
        LABEL: score,
        f"{LABEL}_seconds": seconds,
        f"{LABEL}_speedup": exact_seconds / seconds if seconds else None,
    }


def outcomes(record: Record, *, as_published: bool) -> list[Row]:
    """For each kernel and k: EMGP, and SMGP+ where it stops, as the mean of the repeats.

    An extra method's record gives its own columns alone.
    """
    if is_extra(record):
        return [
            _extra_outcome(record, contest)
            for contest in contests(record, as_published=as_published)
        ]
    rows = []
    for contest in contests(record, as_published=as_published):
        runs = [run for run in contest["runs"] if run["method"] == "smgp-plus"]
        score, seconds = (
            fmean(run[key][run["stop"] - 1] for run in runs) for key in ("scores", "times")
        )
        exact_seconds = record["weights_seconds"] + contest["kernel_seconds"]
        row = {
            "kernel": contest["kernel"],
            "k": contest["k"],
            "rounds": fmean(run["stop"] for run in runs),
            "emgp": contest["score"],
            "smgp_plus": score,
            "error_percent": error_percent(score, contest["score"]),
            "emgp_seconds": exact_seconds,
            "smgp_plus_seconds": seconds,
            "speedup": exact_seconds / seconds,
        }
        if chosen := contest.get("chosen"):
            row["chosen_batch"] = chosen["batch_size"]
            row["chosen_error_percent"] = error_percent(chosen["score"], contest["score"])
        rows.append(row)
    return rows


def by_kernel(record: Record) -> list[Row]:
    """A row for each kernel: the outcome as published, if there is one, then the standard one."""
    rows: dict[str, Row] = {}
    for as_published, prefix in ((True, AS_PUBLISHED), (False, "")):
        for outcome in outcomes(record, as_published=as_published):
            row = rows.setdefault(outcome["kernel"], {"kernel": outcome["kernel"]})
            row |= {prefix + key: outcome[key] for key in outcome if key not in ("kernel", "k")}
    return list(rows.values())
