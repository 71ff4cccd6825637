"""What the report says, gathered from the files that the exhibits left."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pandas as pd

from motifcut.api.provenance import provenance
from motifcut.generators.models import MODELS
from motifcut.results.chain import SIDECAR, Chain
from motifcut.study.display.tables import cell_text
from motifcut.study.engine.claims import SIZE, VERDICTS, Verdict
from motifcut.study.engine.records import DONE, NOT_RUN, Row, read_record
from motifcut.study.engine.spec_types import ReportWork

#: These come first, in this order. Other studies follow in the config's.
_TITLES = {
    "psmc": "PSMC",
    "mappr": "MAPPR",
    "lmchgp": "LMCHGP",
    "smgp": "SMGP",
    "mogc": "MOGC",
    "beyond": "Beyond the papers",
    "comparison": "Comparison",
    "motifs": "Motifs",
}
_LONG_FRACTION = re.compile(r"-?\d+\.\d{5,}(e[-+]\d+)?|-?\d+\.\d+e[-+]\d+|-?\d{2,}\.\d{3,}")


@dataclass
class Shown:
    """A figure or a table. One that the config leaves without jobs has no files."""

    name: str
    caption: str
    claims: list[Verdict]
    observations: list[Row] = field(default_factory=list)
    is_main: bool = False
    files: dict[str, Path] = field(default_factory=dict)
    rows: list[dict[str, str]] = field(default_factory=list)
    #: For each status and message, what it applies to.
    unfinished: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    jobs: Counter[str] = field(default_factory=Counter)
    chain: Chain | None = None
    #: A table's own layout, if it has one: each cell's text, and whether it is bold.
    printed: list[list[tuple[str, bool]]] = field(default_factory=list)
    findings: list[str] = field(default_factory=list)

    @property
    def file(self) -> str:
        """What a reader opens, within the figures folder."""
        return f"{self.name}.{next(kind for kind in ('png', 'md', 'tsv') if kind in self.files)}"

    @property
    def title(self) -> str:
        return self.name.partition("/")[2].replace("-", " ").capitalize()

    @property
    def columns(self) -> list[str]:
        finished = all(row.get("status") == DONE for row in self.rows)
        hidden = ("message", "status") if finished else ("message",)
        return [name for name in (self.rows[0] if self.rows else ()) if name not in hidden]


@dataclass
class Section:
    name: str
    title: str
    citation: str
    exhibits: list[Shown]

    @property
    def claims(self) -> list[tuple[Shown, Verdict]]:
        return [(exhibit, claim) for exhibit in self.exhibits for claim in exhibit.claims]

    @property
    def claims_by_heading(self) -> dict[str, list[tuple[Shown, Verdict]]]:
        groups = {
            heading: [pair for pair in self.claims if _is_size_check(pair[1]) == is_size]
            for heading, is_size in (("", False), ("Checks of the datasets' sizes", True))
        }
        return {heading: pairs for heading, pairs in groups.items() if pairs}

    @property
    def observations(self) -> list[tuple[Shown, Row]]:
        return [(exhibit, row) for exhibit in self.exhibits for row in exhibit.observations]

    @property
    def tally(self) -> "Tally":
        return Tally([claim for _, claim in self.claims])


@dataclass
class Tally:
    """The counts of some claims. Checks of a dataset's size stand apart."""

    claims: list[Verdict]

    @property
    def verdicts(self) -> Counter[str]:
        return Counter(claim["verdict"] for claim in self.claims if not _is_size_check(claim))

    @property
    def size_checks(self) -> Counter[str]:
        return Counter(claim["verdict"] for claim in self.claims if _is_size_check(claim))

    @property
    def graphs_run(self) -> set[str]:
        """A graph of which only the size was checked is not among them."""
        return _datasets(claim["graphs_run"] for claim in self.claims if not _is_size_check(claim))

    @property
    def graphs_in_papers(self) -> set[str]:
        return _datasets(claim["graphs_in_paper"] for claim in self.claims)


def _is_size_check(claim: Verdict) -> bool:
    return claim.get("kind") == SIZE


def _datasets(lists: Iterable[list[str]]) -> set[str]:
    """Without random models. Claims use the registry's names, whatever a paper calls a graph."""
    return {name for names in lists for name in names if name.split()[0].lower() not in MODELS}


def counted(verdicts: Counter[str]) -> str:
    return ", ".join(f"{verdicts[name]} {name}" for name in VERDICTS if verdicts[name])


def readable(cell: str) -> str:
    if re.fullmatch(r"-?\d+\.0", cell):
        return cell.removesuffix(".0")
    return cell_text(float(cell)) if _LONG_FRACTION.fullmatch(cell) else cell or "–"


def _unfinished(rows: Sequence[Row], chain: Chain) -> dict[tuple[str, str], list[str]]:
    found: dict[tuple[str, str], list[str]] = {}
    for row in rows:
        if row.get("status", DONE) != DONE and row.get("message"):
            labels = [row.get(key) for key in ("dataset", "method", "motif")]
            label = ", ".join(filter(None, labels[:1] if row["status"] == NOT_RUN else labels))
            found.setdefault((row["status"], row["message"]), []).append(label)
    # A row that merges several jobs cannot give the cause for each.
    told = {message for _, message in found}
    for link in chain.links:
        if link.kind == "job" and link.note != DONE:
            job, path = read_record(link.path), Path(link.path)
            if job["message"] not in told:
                label = job.get("name", path.stem)
                label = label.partition(",")[0] if link.note == NOT_RUN else label
                found.setdefault((job["status"], job["message"]), []).append(label)
    return {cause: list(dict.fromkeys(filter(None, names))) for cause, names in found.items()}


def _made(name: str, folder: str, *, is_main: bool) -> Shown:
    path = f"{folder}/{name}{SIDECAR}"
    record, chain = read_record(path), provenance(path)
    files = {output["role"]: Path(output["path"]) for output in record["outputs"]}
    rows = []
    if len(files) > 1:  # a TSV that comes alone is too long to show
        with files["tsv"].open(encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file, delimiter="\t", restval=""))
    jobs = Counter(link.note for link in chain.links if link.kind == "job")
    said = record["caption"], record["claims"], record["observations"]
    unfinished, printed = _unfinished(rows, chain), record.get("printed", [])
    findings = record.get("findings", [])
    return Shown(name, *said, is_main, files, rows, unfinished, jobs, chain, printed, findings)


def sections(work: ReportWork) -> list[Section]:
    found = []
    for study in dict.fromkeys([*_TITLES, *work["studies"]]):
        if study in work["studies"]:
            exhibits = [
                Shown(name, **work["skipped"][name])
                if name in work["skipped"]
                else _made(name, work["figures"], is_main=name in work["main"])
                for name in work["exhibits"]
                if name.startswith(f"{study}/")
            ]
            found.append(
                Section(study, _TITLES.get(study, study), work["studies"][study], exhibits)
            )
    return found


def claims_table(found: Sequence[Section]) -> pd.DataFrame:
    table = pd.DataFrame(
        {"study": section.name}
        | {
            key: ", ".join(value) if isinstance(value, list) else value
            for key, value in claim.items()
        }
        | {"exhibit": exhibit.name}
        for section in found
        for exhibit, claim in section.claims
    )
    last = ["kind", "control"]  # so that the others keep their places for programs that read them
    return table.reindex(columns=[*table.columns.drop(last, errors="ignore"), *last])


def findings_table(found: Sequence[Section]) -> pd.DataFrame:
    rows = [
        (section.name, finding, exhibit.file)
        for section in found
        for exhibit in section.exhibits
        for finding in exhibit.findings
    ]
    return pd.DataFrame(rows, columns=["study", "finding", "figure"])
