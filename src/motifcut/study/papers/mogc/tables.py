"""The MOGC paper's tables."""

from functools import partial

import pandas as pd

from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import Row
from motifcut.study.papers.judging import finished
from motifcut.study.papers.mogc import claims, findings, jobs
from motifcut.study.papers.mogc.jobs import Settings
from motifcut.study.papers.published import published
from motifcut.study.papers.records import MogcRecord

_KEYS = ["dataset", "motifs", "method"]


def _size_row(record: MogcRecord) -> Row:
    return record["graph"] | {
        key: record[key] for key in ("classes", "component_nodes", "component_edges")
    }


def table_2(settings: Settings, graphs: Catalogue) -> Exhibit[MogcRecord]:
    return Exhibit(
        "table-2",
        "The graphs, with repeated and opposite edges counted once. The experiments use each "
        "one's largest component.",
        jobs.descriptions(settings, graphs, "mogc-table-2"),
        _size_row,
        claims=claims.TABLE_2,
    )


def _score_rows(measures: tuple[str, ...], record: MogcRecord) -> list[Row]:
    rows = []
    for found in record["rows"]:
        row = {key: found[key] for name in measures for key in (name, f"{name}_deviation")}
        if "places" in found:
            motifs = ", ".join(jobs.MOTIF_NAMES[place] for place in found["places"])
            row |= {"motifs": motifs, "method": found["method"], "alpha": found.get("alpha")}
        if found.get("most_parts") == 1:
            row["message"] = "every node is in one part"
        elif "balance" in found:
            row["message"] = f"λ = {found['balance']:g}"
        rows.append(row)
    return rows


def _beside_published(table: str, frame: pd.DataFrame) -> pd.DataFrame:
    """The paper tunes α, so both of our MOGC rows stand beside its one. Methods that we lack are
    quoted.
    """
    theirs = pd.DataFrame(published(table)).rename(columns={"value": "published"})
    theirs["method"] = theirs["method"].replace("mwlp", jobs.PUBLISHED_MWLP)
    theirs = pd.concat([theirs, theirs[theirs["method"] == "mogc"].assign(method=jobs.TUNED)])
    quoted = theirs[
        theirs["method"].isin(jobs.QUOTED) & theirs["dataset"].isin(finished(frame)["dataset"])
    ]
    both = pd.concat([frame.merge(theirs, how="left", on=_KEYS), quoted.assign(status="quoted")])
    order = {
        name: place
        for place, name in enumerate([*frame["dataset"].unique(), *frame["motifs"].unique()])
    }
    both = both.sort_values(_KEYS[:2], key=lambda column: column.map(order), kind="stable")
    return both[[*both.columns.drop(["status", "message"]), "status", "message"]]


def table_3(settings: Settings, graphs: Catalogue) -> Exhibit[MogcRecord]:
    return Exhibit(
        "table-3",
        f"Plain and adjusted Rand index {jobs.protocol(settings)} The published column mixes the "
        "two.",
        jobs.scores(settings, graphs),
        partial(_score_rows, ("rand", "ari")),
        combine=partial(_beside_published, "mogc-table-3"),
        claims=claims.table_3(settings),
        findings=[findings.two_indices],
    )


def table_4(settings: Settings, graphs: Catalogue) -> Exhibit[MogcRecord]:
    return Exhibit(
        "table-4",
        f"NMI {jobs.protocol(settings)}",
        jobs.scores(settings, graphs),
        partial(_score_rows, ("nmi",)),
        combine=partial(_beside_published, "mogc-table-4"),
        claims=claims.table_4(settings),
        findings=[findings.against_edges],
    )


def table_5(settings: Settings, graphs: Catalogue) -> Exhibit[MogcRecord]:
    return Exhibit[MogcRecord](
        "table-5",
        "The top motif of each size: the most frequent significant shape of the census. The "
        "paper's other shapes cannot be identified.",
        jobs.descriptions(settings, graphs, "mogc-table-5"),
        lambda record: dict(zip(("top_3", "top_4", "top_5"), record["motifs"], strict=True)),
        claims=claims.TABLE_5,
    )


TABLES = (table_2, table_3, table_4, table_5)
