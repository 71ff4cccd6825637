"""From the record of any kind of method to one row, with what the kinds share in the same columns.

Every kind has a cluster's `size`, `conductance` and `f1`: a whole-graph method those of its
cluster, a local one their means over its seeds, and a partition those of its part of least
conductance. Only a partition has `parts`, `nmi`, `ami`, `ari` and `modularity`.
"""

from statistics import fmean
from typing import Any

from motifcut.study.engine.records import Record, Row

COLUMNS = (
    *("conductance", "f1", "nmi", "ami", "ari", "modularity", "size", "cut", "volume", "parts"),
    *("seeds", "seconds", "peak_rss_mb"),
)
_OF_A_CLUSTER = ("size", "cut", "volume", "conductance", "f1")


def _mean(values: list[Any]) -> float | None:
    defined = [value for value in values if value is not None]
    return fmean(defined) if defined else None


def _local(record: Record) -> Row:
    queries = record["queries"]
    row: Row = {
        key: _mean([query[key] for query in queries]) for key in ("size", "conductance", "f1")
    }
    if undefined := sum(query["conductance"] is None for query in queries):
        row["message"] = (
            f"{undefined:,} of its clusters have no conductance, and are not in that mean"
        )
    return row | {"seeds": len(queries)}


def _partition(record: Record) -> Row:
    scores = {key: record["scores"].get(key) for key in ("nmi", "ami", "ari", "modularity")}
    return (record["best_part"] or {}) | scores | {"parts": len(record["clusters"])}


def _whole(record: Record) -> Row:
    cluster = record["clusters"][0] | {"f1": record.get("scores", {}).get("f1")}
    return {key: cluster[key] for key in _OF_A_CLUSTER}


def run_row(record: Record) -> Row:
    """A local method's `seconds` are for one seed, with its share of making the weights."""
    own = _local if "queries" in record else _partition if "best_part" in record else _whole
    row = dict.fromkeys(COLUMNS) | own(record)
    seconds = record["seconds"].get("motifs", 0) + record["seconds"]["method"]
    row |= {"seconds": seconds / (row["seeds"] or 1), "peak_rss_mb": record["peak_rss_mb"]}
    if record.get("details", {}).get("stopped_early"):
        row["message"] = "it stopped at the time limit, with the best that it had found"
    elif row["conductance"] is None and row["size"]:
        row["message"] = "its cluster holds none or all of the scope's instances: no conductance"
    return row


def picked(record: Record, *columns: str) -> Row:
    """Some columns of the row, and its message if it has one."""
    row = run_row(record)
    return {key: row[key] for key in (*columns, "message") if key in row}
