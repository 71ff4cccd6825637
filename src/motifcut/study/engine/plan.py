"""From a checked config to the jobs and exhibits that it asks for, and the files of each."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from motifcut.method.registry import METHODS
from motifcut.runtime.errors import require
from motifcut.study.engine.claims import Claim
from motifcut.study.engine.code import short_hash
from motifcut.study.engine.config import at
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import NO_GRAPH, SHARDED, Catalogue, Job, basic
from motifcut.study.engine.paths import PATTERNS, asked_job, job_path
from motifcut.study.engine.programs import Program
from motifcut.study.engine.sizing import Sizing
from motifcut.study.engine.studies import studies
from motifcut.study.engine.top_motifs import RANDOM_GRAPHS, top_sizes


class Plan:
    def __init__(self, config: Mapping[str, Any]) -> None:
        self.config = config
        self.results, self.figures = config["results"], config["figures"]
        self.report, self.index = f"{self.figures}/report.html", f"{self.figures}/README.md"
        with at("programs"):
            for name in config["programs"]:
                require(name not in METHODS, f"{name!r} is the name of one of our methods")
            self.catalogue = Catalogue(
                config["datasets"], config["random_seed"], config["programs"]
            )
        self.sizing = Sizing(config, self.catalogue)
        self.studies = studies(config, self.catalogue)
        #: With those that the config leaves without jobs, which only the report mentions.
        self.declared: dict[str, Exhibit] = {
            f"{name}/{exhibit.name}": exhibit
            for name, study in self.studies.items()
            for exhibit in study.exhibits
        }
        self.exhibits = {name: exhibit for name, exhibit in self.declared.items() if exhibit.cells}
        jobs = [cell.job for exhibit in self.exhibits.values() for cell in exhibit.cells]
        jobs += [census for job in jobs for census in self.censuses(job).values()]
        jobs += [shard for job in jobs for shard in self.shards(job)]
        self.jobs = {job_path(job): job for job in jobs}
        self.graphs = list(dict.fromkeys(job.graph for job in jobs if job.graph != NO_GRAPH))

    def job(self, stage: str, wildcards: Mapping[str, str]) -> Job:
        """The job that a rule's wildcards stand for, whether or not the config mentions it."""
        listed = self.jobs.get(PATTERNS[stage].format(**wildcards))
        return listed or asked_job(stage, wildcards, self.catalogue)

    def censuses(self, job: Job) -> dict[int, Job]:
        """The jobs that name a job's top motifs, by size."""
        shared = {"random_graphs": RANDOM_GRAPHS, "random_seed": self.config["random_seed"]}
        shared |= {"directed": True} if job.parameters.get("directed") else {}
        return {
            size: self.catalogue.job(job.graph, basic.census, size=size, **shared)
            for size in top_sizes(job.parameters)
        }

    def shards(self, job: Job) -> list[Job]:
        count = self.sizing.shards(job)
        shares = [{"shard": number, "of": count} for number in range(count)] if count > 1 else []
        return [
            Job(job.graph, SHARDED[job.task][0], {**job.parameters, **share}) for share in shares
        ]

    def graph_folder(self, name: str) -> str:
        return f"{self.results}/graphs/{name}"

    def download_record(self, name: str) -> str:
        return f"{self.results}/downloads/{name}.json"

    def program(self, job: Job) -> Program | None:
        return self.catalogue.programs.get(job.parameters.get("method", ""))

    def environment_record(self, kind: str, given: str) -> str:
        """Programs that name the same environment share it."""
        name = re.sub(r"\W+", "-", Path(given).stem)[-40:]
        return f"{self.results}/environments/{kind}-{name}-{short_hash(given.encode())[:6]}.json"

    def job_file(self, job: Job) -> str:
        return f"{self.results}/{job_path(job)}"

    @property
    def has_claims(self) -> bool:
        asked = (claim for exhibit in self.declared.values() for claim in exhibit.claims)
        return any(isinstance(claim, Claim) for claim in asked)

    def exhibit_inputs(self, name: str) -> list[str]:
        return list(dict.fromkeys(self.job_file(cell.job) for cell in self.exhibits[name].cells))

    def exhibit_files(self, study: str | None = None) -> list[str]:
        return [
            f"{self.figures}/{name}.{suffix}"
            for name, exhibit in self.exhibits.items()
            for suffix in (*exhibit.suffixes, "provenance.json")
            if study in (None, name.partition("/")[0])
        ]
