"""How the LMCHGP paper's tables and figures turn records into rows."""

from motifcut.method.registry import METHODS
from motifcut.study.display.seeds import in_instance
from motifcut.study.engine.records import Record, Row
from motifcut.study.engine.tasks import task_name
from motifcut.study.papers.lmchgp import jobs


def _is_ball_method(record: Record) -> bool:
    """Whether it is of LMCHGP or SOCIAL as the paper runs them, with no option changed."""
    parameters = record["provenance"]["parameters"]
    return parameters.get("method") in ("lmchgp", "social") and not any(
        option.name in parameters for option in METHODS[parameters["method"]].options
    )


def scored_as_published(record: Record) -> list[Row]:
    """The seeds that this job answers for under the paper's protocol.

    MAPPR finds nothing from a seed in no triangle, and the paper scores that as 1. LMCHGP's
    clusters for such seeds come from a job of their own. A control or an extra method is
    scored as MAPPR is.
    """
    if record["task"] == task_name(jobs.tasks.lone_seeds):
        queries = [{**query, "in_triangle": False} for query in record["queries"]]
    else:
        has_all = not _is_ball_method(record)
        queries = [
            {**query, "in_triangle": in_instance(query)}
            for query in record["queries"]
            if has_all or in_instance(query)
        ]
    return [
        query | {"conductance": 1.0} if query["conductance"] is None else query for query in queries
    ]
