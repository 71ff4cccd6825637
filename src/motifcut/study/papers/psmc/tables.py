"""The PSMC paper's tables."""

from functools import partial

import pandas as pd

from motifcut.study.display.tables import in_column_order
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue
from motifcut.study.papers.psmc import claims, jobs
from motifcut.study.papers.psmc.jobs import Settings
from motifcut.study.papers.psmc.rows import rows_with
from motifcut.study.papers.published import published
from motifcut.study.papers.records import PsmcRecord


def table_2(settings: Settings, graphs: Catalogue) -> Exhibit[PsmcRecord]:
    return Exhibit[PsmcRecord](
        "table-2",
        "The graphs, and their degeneracy.",
        jobs.descriptions(settings, graphs),
        lambda record: record["graph"] | {"degeneracy": record["degeneracy"]},
        claims=claims.TABLE_2,
    )


def _rules(settings: Settings) -> str:
    return (
        "SC is hsc on edges; a partition gives its part of least conductance; densest is the "
        "paper's HD; hm is the motif modularity of Arenas and others, one of two that it cites as "
        "HM. "
        "F1 is against the best-matching community. "
        f"{jobs.protocol(settings)}"
    )


def _beside_published(frame: pd.DataFrame) -> pd.DataFrame:
    theirs = pd.DataFrame(published("psmc-table-3")).set_index(["dataset", "method"])
    theirs = theirs.add_prefix("published_")
    both = frame.drop(columns="k", errors="ignore").join(theirs, on=["dataset", "method"])
    return in_column_order(both)


def table_3(settings: Settings, graphs: Catalogue) -> Exhibit[PsmcRecord]:
    return Exhibit(
        "table-3",
        f"Triangle conductance, F1 and size, in both scopes. {_rules(settings)}",
        jobs.on_real_graphs(settings, graphs, jobs.METHODS, jobs.KINDS),
        partial(rows_with, ("conductance", "f1", "size"), k=3),
        combine=_beside_published,
        claims=claims.TABLE_3,
    )


def all_methods(settings: Settings, graphs: Catalogue) -> Exhibit[PsmcRecord]:
    return Exhibit(
        "all-methods",
        f"Table 3 for every clique size, on the largest component. {_rules(settings)}",
        jobs.on_real_graphs(settings, graphs, jobs.METHODS, jobs.KINDS),
        partial(rows_with, ("conductance", "f1", "size", "seconds"), scope="largest"),
    )


TABLES = (table_2, table_3, all_methods)
