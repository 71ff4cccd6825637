"""How the workflow was started. The records of figures and tables note it, to be made again."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from motifcut.study.engine.snakemake_internals import Snakemake
from motifcut.study.engine.spec_types import Spec

#: Snakemake forces every job that it submits, so the submitter passes on what the user forced.
_FORCED = "MOTIFCUT_FORCED"


def is_forced(snakemake: Snakemake, record: str) -> bool:
    """Whether the user wants a job to run though nothing has changed."""
    if snakemake.is_main_process:
        os.environ[_FORCED] = json.dumps(snakemake.forced())
    forced = json.loads(os.environ.get(_FORCED, "true"))
    return forced is True or os.path.normpath(record).removesuffix(".json") in (
        os.path.splitext(os.path.normpath(target))[0]  # noqa: PTH122
        for target in forced
    )


def _short(path: Path, shipped: Path) -> str:
    """A file's name, as `motifcut workflow` finds it wherever the folder is moved."""
    if path.is_relative_to(Path.cwd()):
        return str(path.relative_to(Path.cwd()))
    return str(path.relative_to(shipped.parent) if path.is_relative_to(shipped) else path)


def describe(
    snakemake: Snakemake, shipped: Path, changes: Mapping[str, Any], settings: Mapping[str, Any]
) -> dict[str, Any]:
    """`changes` is the config as the user gave it, and `settings` as it was completed.

    The `config` that is noted stands alone, without a Snakefile that may have imported ours.
    """
    given, main = snakemake.config_arguments, snakemake.snakefile
    files = [_short(path, shipped) for path in snakemake.config_files]
    own = [] if main == shipped.parent / "Snakefile" else [_short(main, shipped)]
    arguments = ["--snakefile", *own] * bool(own) + ["--sdm", "conda"] * snakemake.uses_conda
    arguments += ["--configfile", *files] * bool(files)
    arguments += ["--config", *given] if given else []
    config = dict(changes) | {key: settings[key] for key in ("results", "figures", "studies")}
    config["limits"] = {key: limit for key, limit in settings["limits"].items() if limit}
    return {"arguments": arguments, "files": own + files, "config": config}


def invocation(spec: Spec, record: str) -> dict[str, Any]:
    """`folder` leads from the record to the working directory, so the two can move together."""
    return spec["invocation"] | {
        "directory": str(Path.cwd()),
        "folder": os.path.relpath(Path.cwd(), Path(record).resolve().parent),
    }
