"""Exhibits: the tables and figures that are made from the records of jobs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from motifcut.study.engine.claims import Claim, Observation, Summary
from motifcut.study.engine.jobs import Job
from motifcut.study.engine.records import Record, Row

_Record = TypeVar("_Record", bound=Record)


@dataclass(frozen=True)
class Cell:
    """A job, and the columns that say where it belongs in an exhibit."""

    job: Job
    labels: Row = field(default_factory=dict)
    #: One of the config's `extra_methods`. Claims are judged without these.
    is_extra: bool = False


@dataclass(frozen=True)
class Exhibit(Generic[_Record]):
    """A table, or a figure if it has `draw`.

    `measure` turns a finished job's record into one or more rows. A job that did not finish gives
    one row, with its status. `combine` may then reshape the DataFrame of all rows, which is
    what is saved and drawn. `{threads}` in a caption becomes "one thread", or what the jobs had.
    mypy checks the keys in a lambda only if the record is named, as in `Exhibit[Record](...)`.
    """

    name: str
    caption: str
    cells: Sequence[Cell]
    measure: Callable[[_Record], Row | Sequence[Mapping[str, Any]]]
    draw: Callable[[Any], Any] | None = None
    combine: Callable[[Any], Any] | None = None
    claims: Sequence[Claim | Observation] = ()
    #: The user's files that it is made with, such as the script that draws it.
    files: Sequence[str] = ()
    #: The report opens with these.
    is_main: bool = False
    #: Lays a table's saved rows out for readers.
    for_print: Callable[[Any], Any] | None = None
    #: Too many rows to print: there is only the TSV, and the report only names it.
    is_data: bool = False
    #: What a researcher should learn from it. The report opens with these, each above this figure
    #: (or table, where no figure shows it). Each takes the rows, stand-ins and unfinished ones
    #: too, and gives one sentence with its numbers and graphs, or None if it lacks them. Its words
    #: must follow the numbers, whichever way they fall: see `judging.by_sign`.
    findings: Sequence[Summary] = ()

    @property
    def suffixes(self) -> tuple[str, ...]:
        if self.is_data:
            return ("tsv",)
        return ("png", "pdf", "tsv") if self.draw else ("tsv", "md", "tex")
