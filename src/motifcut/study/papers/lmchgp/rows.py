"""How the LMCHGP paper's tables and figures turn records into rows."""

from motifcut.study.engine.records import Record, Row
from motifcut.study.papers.lmchgp import jobs


def scored_as_published(record: Record) -> list[Row]:
    """The seeds that this job answers for under the paper's protocol.

    MAPPR finds nothing from a seed in no triangle, and the paper scores that as 1. LMCHGP's
    clusters for such seeds come from a job of their own.
    """
    if record["task"] == jobs.LONE_SEEDS:
        queries = [query | {"in_triangle": False} for query in record["queries"]]
    else:
        is_mappr = record["provenance"]["parameters"]["method"] == "mappr"
        queries = [
            query | {"in_triangle": query["conductance"] is not None}
            for query in record["queries"]
            if is_mappr or query["conductance"] is not None
        ]
    return [
        query | {"conductance": 1.0} if query["conductance"] is None else query for query in queries
    ]
