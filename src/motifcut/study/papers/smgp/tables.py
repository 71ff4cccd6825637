"""The SMGP paper's tables."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

import pandas as pd

from motifcut.study.display.panels import numeric
from motifcut.study.display.tables import for_reading, in_column_order
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.engine.records import DONE, NOT_RUN, Row
from motifcut.study.papers.records import SmgpRecord
from motifcut.study.papers.smgp import claims, jobs
from motifcut.study.papers.smgp.jobs import Settings
from motifcut.study.papers.smgp.rows import AS_PUBLISHED, LABEL, by_kernel, contests, outcomes
from motifcut.study.papers.smgp.tasks import GOOD_ERROR_PERCENT

_SCORES = ("emgp", "smgp_plus", "error_percent", *jobs.CONTROLS, LABEL)
_SPEEDUPS = ("speedup", f"{LABEL}_speedup")
_BOTH_KERNELS = "Fennel's modularity (k = 10) and MAPPR's conductance"
_DEFINITIONS = (
    "Columns that start with as_published use the authors' kernels and measures, and compare with "
    "the published ones. The other scores use the standard definitions."
)
_CONTROLS = (
    "Two controls stand beside them: the kernel with no motif weights, and one part that holds "
    "every node."
)
_BY_METHOD = (
    f"{_CONTROLS} Scores as published use the authors' kernels and measures, and compare with the "
    "paper's. The others use the standard definitions."
)


def _size_row(record: SmgpRecord) -> Row:
    graph = record["graph"]
    return graph | {"average_degree": 2 * graph["edges"] / graph["nodes"]}


def table_2(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit(
        "table-2",
        "The graphs, as undirected simple graphs.",
        jobs.sizes(settings, graphs),
        _size_row,
        claims=claims.TABLE_2,
    )


def table_3(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit[SmgpRecord](
        "table-3",
        "Induced instances, and the time for EMGP's exact edge weights. The dense graphs take Q1 "
        "alone.",
        jobs.on_all_graphs(settings, graphs, table=3),
        lambda record: {"instances": record["instances"], "seconds": record["weights_seconds"]},
        claims=claims.TABLE_3,
    )


def _kernel_times(record: SmgpRecord) -> Row:
    timed = contests(record, as_published=True)
    return {f"{contest['kernel']}_seconds": contest["kernel_seconds"] for contest in timed}


def _mean_over_motifs(frame: pd.DataFrame) -> pd.DataFrame:
    """A dataset's row is done only if all its motifs are."""
    rows = []
    for _, part in frame.groupby("dataset", sort=False):
        row = part.iloc[int((part["status"] != DONE).argmax())].drop("motif").to_dict()
        if row["status"] == DONE:
            columns = [f"{kernel}_seconds" for kernel in jobs.KERNELS]
            row |= {column: numeric(part[column]).mean() for column in columns}
        rows.append(row)
    return pd.DataFrame(rows, dtype=object)


def table_4(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit(
        "table-4",
        "One call of each of the authors' kernels on exact weights: the mean over Q1 to Q5, or Q1 "
        "alone on the dense graphs.",
        jobs.on_all_graphs(settings, graphs, table=4),
        _kernel_times,
        combine=_mean_over_motifs,
    )


def _wide(across: str, columns: Sequence[str], rows: Sequence[Row], prefix: str = "") -> Row:
    """One row, with each column once for each kernel or k."""
    return {
        f"{prefix}{column}_{row[across]}": row[column]
        for row in rows
        for column in columns
        if column in row
    }


def _extras_as_columns(frame: pd.DataFrame) -> pd.DataFrame:
    """Put each extra method's numbers in the row of their case. One that broke off keeps a row."""
    if "method" not in frame:
        return frame
    keys = [key for key in ("dataset", "motif", "kernel") if key in frame]
    theirs = [column for column in frame if LABEL in column]
    rows, cases = [], dict[tuple[str, ...], Row]()
    for row in frame.to_dict("records"):
        case, label = tuple(str(row[key]) for key in keys), row.pop("method")
        own = {column.replace(LABEL, str(label)): row.pop(column) for column in theirs}
        if pd.isna(label):
            cases[case] = row
            rows.append(row)
        elif row["status"] == DONE and case in cases:
            cases[case] |= own
        elif row["status"] != NOT_RUN:  # the case's own row says that the graph is absent
            rows.append(row | {"method": label} | (own if row["status"] == DONE else {}))
    joined = pd.DataFrame(rows, dtype=object)
    return in_column_order(joined, [key for key in (*keys, "method") if key in joined])


def _times(across: str, columns: Sequence[str], record: SmgpRecord) -> Row:
    return _wide(across, columns, outcomes(record, as_published=True))


def _scores(across: str, record: SmgpRecord) -> Row:
    """The scores as published and then the standard ones, for the cases that have both."""
    standard = outcomes(record, as_published=False)
    cases = {row[across] for row in standard}
    theirs = [row for row in outcomes(record, as_published=True) if row[across] in cases]
    return _wide(across, _SCORES, theirs, AS_PUBLISHED) | _wide(across, _SCORES, standard)


def _printed_rows(row: Row, case: str) -> Iterator[Row]:
    """A row for each method that has a score in this case, which is a kernel or a k."""
    labels = {"smgp_plus": "smgp-plus", **jobs.CONTROLS}
    for column, score in row.items():
        found = re.fullmatch(f"{AS_PUBLISHED}(.+)_{case}", column)
        if not found or found[1] == "error_percent" or pd.isna(score):
            continue
        name, exact = found[1], row.get(f"{AS_PUBLISHED}emgp_{case}")
        yield {
            "method": labels.get(name, name),
            "as published": score,
            "against EMGP": f"{score / exact - 1:+.1%}" if exact and name != "emgp" else None,
            "paper": row.get(f"published_{name}_{case}"),
            "standard": row.get(f"{name}_{case}"),
        }


def _by_method(across: str, cases: Sequence[str], frame: pd.DataFrame) -> pd.DataFrame:
    """For print. A job that did not finish has one row."""
    rows: list[Row] = []
    for row in frame.to_dict("records"):
        place = {"dataset": row["dataset"], "motif": row["motif"]}
        own = [{across: case} | one for case in cases for one in _printed_rows(row, case)]
        own = own or [{across: None, "method": row.get("method")}]
        rows += [place | one | {"status": row["status"]} for one in own]
    table = pd.DataFrame(rows, dtype=object)
    return for_reading(table[[*table.columns.drop("status"), "status"]])


def table_5(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit(
        "table-5",
        "EMGP's time over that of SMGP+, with the authors' Fennel and k from 10 to 50. "
        f"{jobs.protocol(settings)}",
        jobs.with_extras(settings, graphs, jobs.by_number_of_parts(settings, graphs, table=5)),
        partial(_times, "k", _SPEEDUPS),
        combine=_extras_as_columns,
        claims=claims.TABLE_5,
    )


def table_6(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit(
        "table-6",
        f"Fennel's modularity for k = 10 and 50. {jobs.protocol(settings)} {_BY_METHOD}",
        jobs.with_extras(settings, graphs, jobs.by_number_of_parts(settings, graphs, table=6)),
        partial(_scores, "k"),
        combine=_extras_as_columns,
        claims=claims.TABLE_6,
        for_print=partial(_by_method, "k", claims.PARTS),
    )


def table_7(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit(
        "table-7",
        f"Triangles: {_BOTH_KERNELS}. {jobs.protocol(settings)} {_BY_METHOD} The paper's "
        "Sina graph has no entry in the config.",
        jobs.with_extras(settings, graphs, jobs.on_triangles(settings, graphs, table=7)),
        partial(_scores, "kernel"),
        combine=_extras_as_columns,
        claims=claims.TABLE_7,
        for_print=partial(_by_method, "kernel", jobs.KERNELS),
    )


def table_8(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit(
        "table-8",
        "Triangles: the time to weigh and partition, with the authors' kernels. "
        f"{jobs.protocol(settings)}",
        jobs.with_extras(settings, graphs, jobs.on_triangles(settings, graphs, table=8)),
        partial(_times, "kernel", ["emgp_seconds", "smgp_plus_seconds", f"{LABEL}_seconds"]),
        combine=_extras_as_columns,
        claims=claims.TABLE_8,
    )


def table_9(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    left_out = (
        " The paper's graphs are left to the full scale: this motif has no formula here, and the "
        "search for it on Gowalla is forecast at hours."
    )
    return Exhibit[SmgpRecord](
        "table-9",
        "Two triangles joined by an edge, our reading of the paper's 6-node motif: "
        f"{_BOTH_KERNELS}. Speed-ups are with the authors' kernels. "
        f"{jobs.protocol(settings)} {_CONTROLS} {_DEFINITIONS}"
        + left_out
        * (not settings["six_nodes"]),
        jobs.with_extras(settings, graphs, jobs.on_joined_triangles(settings, graphs, table=9)),
        lambda record: _times("kernel", _SPEEDUPS, record) | _scores("kernel", record),
        combine=_extras_as_columns,
        claims=claims.TABLE_9,
    )


def convergence(settings: Settings, graphs: Catalogue) -> Exhibit[SmgpRecord]:
    return Exhibit(
        "convergence",
        f"SMGP+ where its rule stops it, against EMGP: {_BOTH_KERNELS}. {jobs.protocol(settings)} "
        f"{_CONTROLS} "
        "Columns that start with as_published use the authors' kernels and measures, and the "
        "others the standard ones. The chosen columns are for the smallest batch size of "
        f"{settings['batch_choices']} with an error of at most {GOOD_ERROR_PERCENT}%, or else the "
        "best.",
        jobs.with_extras(settings, graphs, jobs.on_sparse_graphs(settings, graphs)),
        by_kernel,
        combine=_extras_as_columns,
        claims=claims.CONVERGENCE,
    )


TABLES = (table_2, table_3, table_4, table_5, table_6, table_7, table_8, table_9, convergence)
