"""Start Snakemake on the workflow that ships with the package."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from motifcut.runtime.locks import lock_folder
from motifcut.runtime.version import PACKAGE

#: Tells the Snakefile to show only progress and faults. Snakemake's log still gets everything.
QUIET = "MOTIFCUT_QUIET"
#: With these arguments, the user has chosen how much Snakemake says, or asks it a question.
_TALKING = (
    *("--verbose", "--printshellcmds", "-p", "--debug", "--dry", "-n", "--list", "-l", "--lint"),
    *("--summary", "--detailed", "--report", "--unlock", "--cleanup", "--delete", "--touch"),
)


def workflow_folder() -> Path:
    """The folder of the Snakefile: inside the installed package, or the root of a checkout."""
    packaged = PACKAGE / "_workflow"
    return packaged if (packaged / "Snakefile").is_file() else PACKAGE.parent.parent


def _located(argument: str) -> str:
    """`config/papers.yaml` means the shipped file, unless the user has one by that name."""
    shipped = workflow_folder() / argument
    use_shipped = (
        argument.startswith("config/") and not Path(argument).exists() and shipped.exists()
    )
    return str(shipped) if use_shipped else argument


def snakemake_command(arguments: Sequence[str]) -> tuple[list[str], dict[str, str]]:
    """The command and its environment. It is an error if the folder is in use."""

    def given(*flags: str) -> bool:
        return any(argument.startswith(flags) for argument in arguments)

    line = [sys.executable, "-P", "-m", "snakemake"]
    line += [f"--snakefile={workflow_folder() / 'Snakefile'}", "--scheduler=greedy"]
    line += ["--keep-going", "--rerun-incomplete", "--show-failed-logs"]
    if lock := lock_folder():  # the Snakefile takes it again, in place of Snakemake's own
        lock.close()
        line.append("--nolock")
    if not given("-c", "--cores", "-j", "--jobs", "--profile", "--workflow-profile"):
        line.append("--cores=all")
    quiet = {} if given(*_TALKING) else {QUIET: "1"}
    return [*line, *map(_located, arguments)], dict(os.environ) | quiet


def workflow(*arguments: str) -> int:
    """Run the workflow in the current folder with Snakemake's arguments. Returns its exit code."""
    line, environment = snakemake_command(arguments)
    return subprocess.run(line, env=environment, check=False).returncode
