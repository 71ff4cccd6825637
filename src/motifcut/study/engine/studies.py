"""Find what a name in the config stands for: a paper, a shipped study or the user's experiment."""

from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from motifcut.runtime.errors import require
from motifcut.runtime.version import PACKAGE
from motifcut.study.engine.config import at
from motifcut.study.engine.exhibit import Exhibit
from motifcut.study.engine.jobs import Catalogue

#: Each study and experiment is a rule, so none may be named as one of the workflow's own.
_RULES = (
    *("all", "download", "store", "generate", "count", "weights", "census", "shard"),
    *("run_method", "run_program", "paper_task", "figure", "table", "report_page"),
    *("program_environment", "long_table"),
)


@dataclass(frozen=True)
class Study:
    #: A citation, or a line on what it compares.
    about: str
    exhibits: list[Exhibit]


def _shipped(name: str, settings: Mapping[str, Any], graphs: Catalogue) -> Study:
    if not (PACKAGE / "study/papers" / name).is_dir():
        module = import_module(f"motifcut.study.experiments.{name}")
        return Study(module.ABOUT, module.exhibits(settings, graphs))
    claims, tables, figures = (
        import_module(f"motifcut.study.papers.{name}.{part}")
        for part in ("claims", "tables", "figures")
    )
    makers = (*tables.TABLES, *figures.FIGURES)
    return Study(claims.CITATION, [make(settings, graphs) for make in makers])


def studies(config: Mapping[str, Any], graphs: Catalogue) -> dict[str, Study]:
    from motifcut.study.experiments.experiment import exhibits

    found = {}
    for name in config["studies"]:
        with at(name):
            found[name] = _shipped(name, config[name], graphs)
    for name, settings in config["experiments"].items():
        with at(f"experiments.{name}"):
            require(name not in (*_RULES, *found), "a study or a rule has this name already")
            found[name] = Study(settings.get("about", ""), exhibits(name, settings, graphs))
    return found
