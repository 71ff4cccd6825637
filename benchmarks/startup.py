"""The whole command on a small file, as a user feels it."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial

import networkx

import motifcut
from benchmarks.contest import Contest, Entry, command

_TASK, _GRAPH, _PEER = "motifcut run psmc, whole process", "karate", "import numba"


def _import_numba() -> int:
    return subprocess.run([sys.executable, "-c", _PEER], check=True).returncode


def _with_no_kernels(folder: str, *arguments: str) -> str:
    return command(*arguments, MOTIFCUT_CACHE=tempfile.mkdtemp(dir=folder), MOTIFCUT_COMPILE="")


def startup() -> Iterator[Entry]:
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/karate.txt"
        motifcut.write_graph(networkx.karate_club_graph(), path)
        ours = partial(command, "run", "psmc", path, MOTIFCUT_COMPILE="always")
        yield Contest(_TASK, _GRAPH, _PEER, 3, ours, _import_numba, None, within=True, apart=True)


def first_run() -> Iterator[Entry]:
    """The tutorial's commands, each with an empty kernel cache."""
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/edges.csv"
        networkx.to_pandas_edgelist(networkx.les_miserables_graph()).to_csv(path, index=False)
        for name, flags in {
            "info": "",
            "suggest": "",
            "run best": f"-o {folder}/cluster.csv --plot {folder}/cluster.png",
            "run best-local": "--seed-node Gavroche --goal community",
            "score": f"--nodes {folder}/cluster.csv --motif edge",
        }.items():
            ours = partial(_with_no_kernels, folder, *name.split(), path, *flags.split())
            task, graph = f"motifcut {name}, first run", "Les Misérables"
            yield Contest(task, graph, _PEER, 15, ours, _import_numba, None, True, True)


GROUPS = [startup, first_run]
