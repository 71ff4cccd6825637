"""All that we take from Snakemake beyond its documented Snakefile syntax.

Any release may move these, so pyproject.toml bounds its version, and
`tests/study/test_snakemake_internals.py` names each assumption.
"""

import ast
import logging
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any


def _plain_value(resources: Any, name: str) -> Any:
    """None unless it is the same for all jobs.

    A default resource is always an expression. A word that means nothing there stands for itself.
    """
    resource = resources.get(name) if resources else None
    if resource is None or not resource.is_evaluable():
        return resource and resource.value
    text = str(resource.raw)
    with suppress(ValueError, SyntaxError):
        return ast.literal_eval(text)
    is_word = re.fullmatch(r"[\w,-]+", text) and text not in ("attempt", "threads", "system_tmpdir")
    return text if is_word else None


class Snakemake:
    """What a Snakefile's `workflow` object knows of the run."""

    def __init__(self, workflow: Any) -> None:
        self._workflow = workflow
        #: False in a cluster's job, which reads the Snakefile again.
        self.is_main_process: bool = workflow.is_main_process
        self.is_dry_run: bool = workflow.output_settings.dryrun
        self.snakefile = Path(workflow.main_snakefile).resolve()
        self.config_files = list(map(Path, workflow.config_settings.configfiles))
        self.config_arguments = list(workflow.config_settings.config_args or ())
        methods = workflow.deployment_settings.deployment_method
        self.uses_conda = any(method.name == "CONDA" for method in methods)
        self.max_threads: int | None = workflow.resource_settings.max_threads

    def prefixed(self, path: str) -> str:
        """With the `prefix` of the module that is being read."""
        return str(self._workflow.modifier.path_modifier.replace_prefix(path))

    def has_rule_for(self, path: Path) -> bool:
        return any(rule.is_producer(str(path)) for rule in self._workflow.rules)

    def default_resource(self, name: str) -> Any:
        return _plain_value(self._workflow.resource_settings.default_resources, name)

    def most_of_resource(self, name: str) -> Any:
        return _plain_value(self._workflow.resource_settings.resources, name)

    # These are known only once the Snakefile has been read.

    def retries(self) -> int:
        return int(self._workflow.execution_settings.retries)

    def is_for_a_cluster(self) -> bool:
        """In a dry run, only `--jobs` shows that the real run would be on one."""
        rehearses = self._workflow.dryrun and self._workflow.resource_settings.nodes is not None
        return bool(rehearses or not self._workflow.local_exec)

    def forced(self) -> bool | list[str]:
        """True if whole rules are forced, and else the targets that are."""
        asked = self._workflow.dag_settings
        return bool(asked.forceall or asked.forcerun) or list(asked.targets) * asked.forcetargets

    def drop_rate_limit(self) -> None:
        """Drop the default of 100 jobs a second, which a local run never reaches.

        For that limit, each finished job starts a timer that wakes the scheduler every second from
        then on. After some hundred jobs, the scheduler takes most of a core.
        """
        scheduler = self._workflow.scheduler
        limiter = getattr(scheduler, "job_rate_limiter", None)
        is_default = limiter and (limiter.max_jobs, limiter.timespan) == (100, 1)
        if self._workflow.local_exec and is_default:
            scheduler.job_rate_limiter = None


def quieten(on_progress: Callable[[int, int], None], on_idle: Callable[[], None]) -> None:
    """Let only warnings and errors reach the screen. Progress is (steps done, of all)."""

    def is_shown(record: logging.LogRecord) -> bool:
        if str(getattr(record, "event", "")).lower().endswith("progress"):
            on_progress(record.__dict__["done"], record.__dict__["total"])
        elif str(record.msg).startswith("Nothing to be done"):
            on_idle()
        return record.levelno >= logging.WARNING

    for handler in logging.getLogger("snakemake.logging").handlers:
        if not isinstance(handler, logging.FileHandler):
            handler.addFilter(is_shown)
