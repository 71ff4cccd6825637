"""From the records of `smgp.compare` to the rows that tables and figures share."""

from statistics import fmean

from motifcut.study.engine.records import Record, Row

#: Starts the columns that follow the authors' definitions. `published_` starts their own numbers.
AS_PUBLISHED = "as_published_"


def error_percent(score: float, exact: float) -> float | None:
    if exact == 0:
        return None if score else 0.0
    return 100 * abs(score - exact) / abs(exact)


def contests(record: Record, *, as_published: bool) -> list[Record]:
    return [contest for contest in record["contests"] if contest["as_published"] == as_published]


def outcomes(record: Record, *, as_published: bool) -> list[Row]:
    """For each kernel and k: EMGP, and SMGP+ where it stops, as the mean of the repeats."""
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
