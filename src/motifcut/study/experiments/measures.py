"""From the record of any kind of method to one row, with what the kinds share in the same columns.

Every kind has a cluster's `size`, `conductance` and `f1`: a whole-graph method those of its
cluster, a local one their means over its seeds, and a partition those of its part of least
conductance. A cover counts as a partition, but has only `parts` and `onmi` of the rest. Only a
partition has `nmi`, `ami`, `ari` and `modularity`.
"""

from dataclasses import dataclass
from statistics import fmean

from motifcut.study.engine.records import Record, Row, seed_values

COLUMNS = (
    *("conductance", "f1", "nmi", "ami", "ari", "modularity", "size", "cut", "volume", "parts"),
    *("seeds", "seconds", "peak_rss_mb", "onmi"),
)
_OF_A_CLUSTER = ("size", "cut", "volume", "conductance", "f1")


@dataclass(frozen=True)
class Measure:
    name: str
    column: str
    label: str
    caption: str
    log: bool = False
    needs_truth: bool = False
    is_higher_better: bool = False
    kinds: tuple[str, ...] = ("whole", "local", "partition", "cover")


MEASURES = (
    Measure(
        "conductance",
        "conductance",
        "motif conductance",
        "Exact motif conductance; lower is better.",
        log=True,
    ),
    Measure(
        "f1",
        "f1",
        "F1",
        "F1 against the known community that matches best; higher is better.",
        needs_truth=True,
        is_higher_better=True,
    ),
    Measure(
        "nmi",
        "nmi",
        "NMI",
        "NMI of partitions against the known classes; higher is better.",
        needs_truth=True,
        is_higher_better=True,
        kinds=("partition",),
    ),
    Measure(
        "onmi",
        "onmi",
        "overlapping NMI",
        "Overlapping NMI of covers and partitions against the known groups; higher is better.",
        needs_truth=True,
        is_higher_better=True,
        kinds=("cover", "partition"),
    ),
    Measure(
        "time",
        "seconds",
        "time (s)",
        "Time to find the motifs and run the method; for a local method, divided by its seeds.",
        log=True,
    ),
    Measure("memory", "peak_rss_mb", "peak memory (MB)", "Peak memory of the whole process."),
)


def _local(record: Record) -> Row:
    queries = record["queries"]
    row: Row = {key: fmean(found) for key in ("size", "f1") if (found := seed_values(queries, key))}
    values = [query["conductance"] for query in queries]
    row["conductance"] = fmean(1.0 if one is None else one for one in values) if values else None
    if undefined := values.count(None):
        row["message"] = f"{undefined:,} of its clusters have no conductance, and count as 1"
    return row | {"seeds": len(queries)}


def _partition(record: Record) -> Row:
    known = record.get("scores") or {}
    scores = {key: known.get(key) for key in ("nmi", "ami", "ari", "modularity", "onmi")}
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
