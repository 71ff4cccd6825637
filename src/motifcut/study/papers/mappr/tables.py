"""The MAPPR paper's tables."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from motifcut.study.display.tables import in_column_order
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import DONE, Row
from motifcut.study.papers.mappr import claims, jobs
from motifcut.study.papers.mappr.jobs import Settings
from motifcut.study.papers.published import published_row
from motifcut.study.papers.records import MapprRecord


def _beside_published(table: str) -> Callable[[Any], Any]:
    """Put each published column after ours, in unfinished rows too."""

    def combine(frame: Any) -> Any:
        keys = [key for key in ("dataset", "motif") if key in frame]
        cases = frame[keys].replace(jobs.SNAP_M3, "mappr-M3").to_dict("records")
        methods = frame.get("method", ["mappr"] * len(cases))
        rows = [
            published_row(table, **case) if method == "mappr" else {}
            for case, method in zip(cases, methods, strict=True)
        ]
        for column in dict.fromkeys(column for row in rows for column in row):
            ours = column.removeprefix("published_")
            if ours not in frame:
                frame.insert(frame.columns.get_loc("status"), ours, None)
            values = np.array([row.get(column) for row in rows], object)
            frame.insert(frame.columns.get_loc(ours) + 1, column, values)
        return frame

    return combine


def _recovery_row(record: MapprRecord) -> Row:
    return {key: record[key] for key in ("communities", "by_community")} | record["scores"]


def with_gain_errors(frame: Any) -> Any:
    """Give each motif the standard error of its gain over edges, community by community."""
    rows = frame.to_dict("records")
    scored = [row for row in rows if row["status"] == DONE]
    edges = {(row["dataset"], row.get("method")): row for row in scored if row["motif"] == "edge"}
    for row in scored:
        edge = edges.get((row["dataset"], row.get("method")))
        if edge and row is not edge:
            for name, values in row["by_community"].items():
                gains = pd.Series(values) - pd.Series(edge["by_community"][name])
                row[f"{name}_gain_error"] = float(gains.sem())
    frame = pd.DataFrame(rows, dtype=object).drop(columns="by_community", errors="ignore")
    return in_column_order(frame)


_GAIN_ERROR = "A gain error is the standard error of the gain over edges, over the communities."


def table_1(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    by = "" if jobs.extras(settings, graphs) else " by MAPPR"
    return Exhibit(
        "table-1",
        f"Recovery of known communities{by} in undirected graphs. "
        f"{jobs.recovery_protocol(settings)} com-dblp's are from SNAP's full list, and not its top "
        f"5,000. {_GAIN_ERROR}",
        jobs.recovery(settings, graphs, settings["undirected"], jobs.UNDIRECTED_MOTIFS),
        _recovery_row,
        combine=lambda frame: _beside_published("mappr-table-1")(with_gain_errors(frame)),
        claims=claims.TABLE_1,
    )


def table_2(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    return Exhibit(
        "table-2",
        "Recovery in directed graphs. M1 is a triangle in any direction, M2 the cycle and M3 the "
        f"feed-forward loop, none induced. mappr-M3 counts every copy. The authors' code in SNAP "
        "counts only those in triangles that hold no cycle, and the claims are judged on that. "
        f"{jobs.recovery_protocol(settings)} {_GAIN_ERROR}",
        jobs.recovery(settings, graphs, settings["directed"], (*jobs.DIRECTED_MOTIFS, "mappr-M3")),
        _recovery_row,
        combine=lambda frame: _beside_published("mappr-table-2")(with_gain_errors(frame)),
        claims=claims.table_2(settings),
    )


def _row_for_each_motif(frame: Any) -> Any:
    frame["motif"] = [jobs.CLIQUES if motif is None else motif for motif in frame["motif"]]
    return _beside_published("mappr-table-3")(frame.explode("motif", ignore_index=True))


def table_3(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    return Exhibit[MapprRecord](
        "table-3",
        f"The best closed neighbourhood and the Fiedler cluster (hsc), {jobs.WHERE}. Both "
        "are chosen on the weighted graph W, and scored both on W and by the motif, which differ "
        "only for 4-cliques. Beside the published values stand W's for the neighbourhood and the "
        "motif's for the Fiedler cluster; that the paper scored them so is inferred.",
        jobs.summaries(settings, graphs, motif=None),
        lambda record: [{"motif": motif} | row for motif, row in record["best"].items()],
        combine=_row_for_each_motif,
        claims=claims.TABLE_3,
    )


def table_4(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    return Exhibit[MapprRecord](
        "table-4",
        f"Sizes and higher-order clustering coefficients, {jobs.WHERE}.",
        jobs.summaries(settings, graphs),
        lambda record: record["facts"],
        combine=_beside_published("mappr-table-4"),
        claims=claims.TABLE_4,
    )


def table_5(settings: Settings, graphs: Catalogue) -> Exhibit[MapprRecord]:
    return Exhibit[MapprRecord](
        "table-5",
        "One-sided Mann-Whitney tests that MAPPR's clusters have lower conductance from local "
        f"minima than from the others among {jobs.other_seeds(settings)}, {jobs.WHERE}. "
        "Columns that end in global take each sweep's global minimum, and the others its first "
        "local one. The paper's text names the first local minimum; that its p is of the global "
        "one is inferred from the values. "
        f"{jobs.ON_W} A published 1e-16 stands for anything below it.",
        jobs.seeding(settings, graphs, settings["seeding"], jobs.CLIQUES),
        lambda record: record["test"],
        combine=_beside_published("mappr-table-5"),
        claims=claims.table_5(settings),
    )


TABLES = (table_1, table_2, table_3, table_4, table_5)
