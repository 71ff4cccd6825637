"""What the report says, gathered from the files that the exhibits left."""

import csv
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from motifcut.api.provenance import provenance
from motifcut.results.chain import SIDECAR, Chain
from motifcut.study.display.tables import cell_text
from motifcut.study.engine.records import DONE, NOT_RUN, Record, read_record

REGENERATED = "regenerated"
VERDICTS = ("reproduced", "differs", NOT_RUN, REGENERATED)
#: These come first, in this order. Other studies follow in the config's.
_TITLES = {
    "psmc": "PSMC",
    "mappr": "MAPPR",
    "lmchgp": "LMCHGP",
    "smgp": "SMGP",
    "mogc": "MOGC",
    "beyond": "Beyond the papers",
}
_LONG_FRACTION = re.compile(r"-?\d+\.\d{5,}(e[-+]\d+)?|-?\d+\.\d+e[-+]\d+|-?\d{2,}\.\d{3,}")
_NO_JOBS = "The config asks for none of its jobs."


@dataclass
class Shown:
    """A figure or a table. One that the config leaves without jobs has no files."""

    name: str
    caption: str
    claims: list[Record]
    files: dict[str, Path] = field(default_factory=dict)
    rows: list[dict[str, str]] = field(default_factory=list)
    #: For each status and message, what it applies to.
    unfinished: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    jobs: Counter[str] = field(default_factory=Counter)
    chain: Chain | None = None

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
    def verdicts(self) -> Counter[str]:
        return Counter(claim["verdict"] for one in self.exhibits for claim in one.claims)


def readable(cell: str) -> str:
    if re.fullmatch(r"-?\d+\.0", cell):
        return cell.removesuffix(".0")
    return cell_text(float(cell)) if _LONG_FRACTION.fullmatch(cell) else cell or "–"


def _unfinished(rows: Sequence[Record], chain: Chain) -> dict[tuple[str, str], list[str]]:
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


def _plain_row(jobs: Counter[str]) -> Record:
    return {
        "claim": "No claim is tested.",
        "published": "",
        "ours": f"{jobs[DONE]:,} of {jobs.total():,} jobs finished" if jobs else "",
        "rule": "At least one of its jobs finished.",
        "verdict": REGENERATED if jobs[DONE] else NOT_RUN,
        "reason": "",
    }


def _explained(claims: Sequence[Record], reason: str) -> list[Record]:
    return [
        claim | {"reason": claim["reason"] or reason} if claim["verdict"] == NOT_RUN else claim
        for claim in claims
    ]


def _made(name: str, folder: str) -> Shown:
    path = f"{folder}/{name}{SIDECAR}"
    record, chain = read_record(path), provenance(path)
    files = {one["role"]: Path(one["path"]) for one in record["outputs"]}
    with files["tsv"].open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t", restval=""))
    jobs = Counter(link.note for link in chain.links if link.kind == "job")
    left = ", ".join(f"{count:,} {status}" for status, count in jobs.items() if status != DONE)
    reason = f"Jobs: {left}." if left else "This config does not give the numbers that it needs."
    claims = _explained(record["claims"] or [_plain_row(jobs)], reason)
    unfinished = _unfinished(rows, chain)
    return Shown(name, record["caption"], claims, files, rows, unfinished, jobs, chain)


def _skipped(name: str, described: Mapping[str, Any]) -> Shown:
    blank = _plain_row(Counter())
    claims = [blank | claim for claim in described["claims"]] or [blank]
    return Shown(name, described["caption"], _explained(claims, _NO_JOBS))


def sections(spec: Mapping[str, Any]) -> list[Section]:
    found = []
    for study in dict.fromkeys([*_TITLES, *spec["studies"]]):
        if study in spec["studies"]:
            exhibits = [
                _skipped(name, spec["skipped"][name])
                if name in spec["skipped"]
                else _made(name, spec["figures"])
                for name in spec["exhibits"]
                if name.startswith(f"{study}/")
            ]
            citation = spec["studies"][study]
            found.append(Section(study, _TITLES.get(study, study.capitalize()), citation, exhibits))
    return found
