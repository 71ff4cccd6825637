"""The LMCHGP paper's tables, and its parameter study."""

import pandas as pd

from motifcut.study.display.seeds import summary
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import DONE, NOT_RUN, Record, Row
from motifcut.study.papers.lmchgp import claims, findings, jobs
from motifcut.study.papers.lmchgp.jobs import Settings
from motifcut.study.papers.lmchgp.rows import scored_as_published


def table_1(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    return Exhibit[Record](
        "table-1",
        "The graphs, and their triangles.",
        jobs.triangle_counts(settings, graphs),
        lambda record: record["graph"] | {"triangles": record["instances"]},
        claims=claims.TABLE_1,
    )


def _with_columns(frame: pd.DataFrame, added: list[Row]) -> pd.DataFrame:
    """Put a row's new columns in place of its `scores`, which hold a value for each seed."""
    new = pd.DataFrame(added, index=frame.index, dtype=object)
    state = ["status", "message"]
    kept = frame.drop(columns=["scores", *state], errors="ignore")
    return pd.concat([kept, new, frame[state]], axis=1)


def _scores(frame: pd.DataFrame) -> dict[tuple[str, str], pd.Series]:
    return {
        (row["dataset"], row["method"]): pd.Series(row["scores"], dtype=float)
        for row in frame.to_dict("records")
        if row["status"] == DONE
    }


def _method_row(record: Record) -> Row:
    scores = {row["seed"]: row["conductance"] for row in scored_as_published(record)}
    means = {key: value for key, value in summary(record).items() if key != "f1"}
    return means | {"scores": scores}


def _over_all_seeds(frame: pd.DataFrame) -> pd.DataFrame:
    """Add the paper's own mean. The job for seeds in no triangle keeps a row if it broke off."""
    scores, added = _scores(frame), []
    frame = frame[(frame["method"] != jobs.LONE_ROW) | ~frame["status"].isin([DONE, NOT_RUN])]
    frame = frame[~frame["method"].isin(jobs.CONTROLS) | (frame["status"] != NOT_RUN)]
    places = {name: place for place, name in enumerate(frame["dataset"].unique())}
    frame = frame.sort_values("dataset", key=lambda names: names.map(places), kind="stable")
    for row in frame.to_dict("records"):
        values = scores.get((row["dataset"], row["method"]))
        lone = scores.get((row["dataset"], jobs.LONE_ROW))
        if values is not None and lone is not None and row["method"] == "lmchgp":
            values = pd.Series(values.to_dict() | lone.to_dict())
        if values is not None and len(values) == row["seeds"] + row["seeds_in_no_instance"]:
            added.append({"all_seeds_conductance": values.mean(), "all_seeds_error": values.sem()})
        else:
            added.append({})
    return _with_columns(frame, added)


def table_2(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    return Exhibit(
        "table-2",
        "The all-seeds conductance is the paper's measure, with its standard error: MAPPR scores 1 "
        "on a seed in no triangle. Our other means are over the seeds that lie in a triangle; "
        f"geometric for size and seconds. {jobs.protocol(settings)} The connected conductance "
        "scores only the piece that triangles join to the seed. Our seconds leave out the weights, "
        "which are made once. Two controls have the same seeds and scoring: MAPPR on plain edges, "
        "and the best of LMCHGP's balls with no partitioner.",
        [
            *jobs.compared_methods(settings, graphs, with_published=True),
            *jobs.controls(settings, graphs),
            *jobs.lone_seeds(settings, graphs, jobs.LONE_ROW),
        ],
        _method_row,
        combine=_over_all_seeds,
        claims=claims.TABLE_2,
    )


def _variant_row(record: Record) -> Row:
    means = summary(record)
    row = {key: means.get(key) for key in ("conductance", "size", "seconds")}
    scores = {query["seed"]: query["conductance"] for query in record["queries"]}
    return row | {"peak_rss_mb": record["peak_rss_mb"], "scores": scores}


def _against_baselines(frame: pd.DataFrame) -> pd.DataFrame:
    """Compare each variant with its baseline, seed by seed. A graph that we lack gets one row."""
    methods = frame["method"].mask(frame["status"] == NOT_RUN, "all")
    frame = frame.assign(method=methods).drop_duplicates(["dataset", "method"])
    scores, added = _scores(frame), list[Row]()
    for name, variant in zip(frame["dataset"], frame["method"], strict=True):
        baseline = jobs.BASELINES.get(variant, "")
        if (name, variant) not in scores or (name, baseline) not in scores:
            added.append({})
            continue
        changes = (scores[name, variant] - scores[name, baseline]).dropna()
        added.append(
            {
                "against": baseline,
                "change": changes.mean(),
                "change_error": changes.sem(),
                "seeds_better": int((changes < 0).sum()),
                "seeds_worse": int((changes > 0).sum()),
            }
        )
    return _with_columns(frame, added)


def parameters(settings: Settings, graphs: Catalogue) -> Exhibit[Record]:
    return Exhibit(
        "parameters",
        f"The parameter study, on {settings['tuning_seeds']} random seeds in a triangle. Each "
        "variant is held against one that differs in one setting: the mean change in conductance "
        "on the same seeds, and its standard error. The hypergraph model has no local search, so "
        "it meets the graph model without. So does the control, MAPPR on plain edges. At "
        "any α the last ball grows until it has 100 nodes, which on a mesh lies beyond depth 3.",
        jobs.variants(settings, graphs),
        _variant_row,
        combine=_against_baselines,
        claims=claims.PARAMETERS,
        findings=[findings.defaults_against_plain_edges],
    )


TABLES = (table_1, table_2, parameters)
