"""From the records of `smgp.compare` to the rows that tables and figures share."""

from statistics import fmean

from motifcut.study.engine.records import Record, Row


def error_percent(score: float, exact: float) -> float | None:
    if exact == 0:
        return None if score else 0.0
    return 100 * abs(score - exact) / abs(exact)


def outcomes(record: Record) -> list[Row]:
    """For each kernel and k: EMGP, and SMGP+ where it stops, as the mean of the repeats."""
    rows = []
    for contest in record["contests"]:
        runs = [run for run in contest["runs"] if run["method"] == "smgp-plus"]
        score, seconds = (
            fmean(run[key][run["stop"] - 1] for run in runs) for key in ("scores", "times")
        )
        exact_seconds = record["weights_seconds"] + contest["kernel_seconds"]
        rows.append(
            {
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
        )
    return rows


def by_kernel(record: Record) -> list[Row]:
    return [{key: value for key, value in row.items() if key != "k"} for row in outcomes(record)]
