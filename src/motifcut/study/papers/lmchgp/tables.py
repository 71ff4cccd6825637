"""The LMCHGP paper's tables, and its parameter study."""

import pandas as pd

from motifcut.study.display.seeds import summary
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import NOT_RUN, Record, Row
from motifcut.study.papers import Settings
from motifcut.study.papers.lmchgp import claims, jobs


def table_1(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "table-1",
        "The graphs, and their triangles.",
        jobs.triangle_counts(settings, graphs),
        lambda record: record["graph"] | {"triangles": record["instances"]},
        claims=claims.TABLE_1,
    )


def table_2(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "table-2",
        "Means over the seeds that lie in a triangle; geometric for size and seconds. "
        f"{jobs.protocol(settings)} The connected conductance scores only the piece that "
        "triangles join to the seed. Our seconds leave out the weights, which are made once.",
        jobs.compared_methods(settings, graphs, with_published=True),
        lambda record: {key: value for key, value in summary(record).items() if key != "f1"},
        claims=claims.TABLE_2,
    )


def _variant_row(record: Record) -> Row:
    means = summary(record)
    row = {key: means.get(key) for key in ("conductance", "size", "seconds")}
    return row | {"peak_rss_mb": record["peak_rss_mb"]}


def _one_row_if_not_run(frame: pd.DataFrame) -> pd.DataFrame:
    methods = frame["method"].mask(frame["status"] == NOT_RUN, "all")
    return frame.assign(method=methods).drop_duplicates(["dataset", "method"])


def parameters(settings: Settings, graphs: Catalogue) -> Exhibit:
    return Exhibit(
        "parameters",
        f"The parameter study: one change at a time, on {settings['tuning_seeds']} random seeds "
        "in a triangle.",
        jobs.variants(settings, graphs),
        _variant_row,
        combine=_one_row_if_not_run,
        claims=claims.PARAMETERS,
    )


TABLES = (table_1, table_2, parameters)
