"""Fill the kernel cache, by running the real commands on a generated graph.

The compiler holds the GIL, so each command has a process of its own. They share what they compile
through the cache.
"""

import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from itertools import count
from pathlib import Path

import click

from motifcut.runtime.budget import limited
from motifcut.runtime.errors import InputError, require

#: Large enough for the solvers that tiny graphs bypass.
_GENERATE = "generate lfr --nodes 3000 --mixing 0.2 -o graph.txt --truth-out truth.txt"
#: One motif for each way of finding instances.
_MOTIFS = ("triangle", "clique4", "diamond")
_OTHERS = (
    "convert graph.txt graph.mcg",
    "info graph.txt",
    "count graph.txt --motif house",
    "count graph.txt --motif ffl --weights weights.tsv",
    "census graph.txt --size 4",
    "score graph.txt --partition truth.txt",
    "suggest graph.txt",
    "seeds graph.txt",
)


def _runs(names: Sequence[str]) -> list[str]:
    from motifcut import methods

    known = {method["name"]: method for method in methods()}
    for name in names:
        require(name in known, f"there is no method {name!r}; `motifcut methods` lists them")
    settings = {
        name: " --seed-node 0" * (known[name]["kind"] == "local")
        + " --clusters 3" * ("clusters" in known[name]["options"] and name != "best-partition")
        for name in names or known
    }
    return [
        f"run {name} graph.txt --motif {motif} --truth truth.txt{flags}"
        for motif in _MOTIFS
        for name, flags in settings.items()
    ]


def _check_cache(folder: Path | None) -> None:
    """Other commands do without a cache in silence, but here it is the whole point."""
    if folder is None:
        raise InputError("there is no folder to keep kernels in; set MOTIFCUT_CACHE")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"cannot keep kernels in {folder}: {error.strerror}") from None


@click.command("compile")
@click.argument("methods", nargs=-1)
@click.option("--threads", type=int, help="How many processes [all cores].")
def compile_kernels(methods: tuple[str, ...], threads: int | None) -> None:
    """Compile ahead of time: for these METHODS, or for all methods and commands."""
    from motifcut.runtime.files import cache_root
    from motifcut.runtime.threads import parallel_map

    commands, finished = _runs(methods) + list(() if methods else _OTHERS), count(1)
    _check_cache(cache_root())
    environment = os.environ | {"MOTIFCUT_COMPILE": "always", "MOTIFCUT_CACHE": str(cache_root())}

    def rehearse(command: str) -> None:
        arguments = [sys.executable, "-P", "-m", "motifcut", *command.split()]
        done = subprocess.run(
            arguments, cwd=folder, env=environment, capture_output=True, text=True, check=False
        )
        reason = done.stderr.strip().rpartition("\n")[2].removeprefix("motifcut: error: ")
        # Exit code 2 is a method that does not take this motif, or whose library is absent.
        is_skipped = done.returncode == 2 and command.startswith("run")
        require(not done.returncode or is_skipped, f"`motifcut {command}` failed: {reason}")
        name = command.partition(" --truth")[0].replace(" graph.txt", "")
        note = f" (skipped: {reason})" * is_skipped
        click.echo(f"motifcut: {next(finished)} of {len(commands) + 1}: {name}{note}", err=True)

    with limited(threads), tempfile.TemporaryDirectory() as folder:
        rehearse(_GENERATE)
        parallel_map(rehearse, commands)
    click.echo(f"the kernels are in {cache_root()}")
