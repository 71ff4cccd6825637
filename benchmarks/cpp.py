"""Counting, against the C++ programs GAP, PivotScale and ORCA."""

import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

import motifcut
from benchmarks.contest import Clocked, Contest, Entry, untimed
from benchmarks.graphs import CONFIG, dataset, fresh
from benchmarks.programs import gap_triangles, orca_orbits, pivotscale_cliques, write_edges
from motifcut.graph.core import Graph
from motifcut.motif.positions.counts import orbit_counts

GRAPHS = "email-Enron", "fb-Harvard1"


class _Task(NamedTuple):
    name: str
    peer: str
    program: str
    target: float
    ours: Callable[[Graph], Any]
    theirs: Callable[[Path, Path], Clocked]


def _count(motif: str, graph: Graph) -> int:
    return motifcut.count(graph, motif).instances


def _orbits(graph: Graph) -> Any:
    return orbit_counts(graph, 4, directed=False).T


def _cliques(size: int) -> _Task:
    ours, theirs = partial(_count, f"clique{size}"), partial(pivotscale_cliques, size=size)
    return _Task(f"clique count, k = {size}", "PivotScale", "pivotscale", 10, ours, theirs)


_TASKS = (
    _Task("triangle count", "GAP", "gap-tc", 5, partial(_count, "triangle"), gap_triangles),
    *map(_cliques, (6, 7, 8)),
    _Task("all 4-node orbits", "ORCA", "orca", 5, _orbits, orca_orbits),
)


def _entries(name: str, scratch: Path) -> Iterator[Entry]:
    folder, edges = CONFIG.get("peers"), None
    for task in _TASKS:
        if folder is None or not (folder / task.program).is_file():
            reason = f"--peers has no {task.program}" if folder else "needs --peers DIR"
            yield untimed(task.name, name, task.peer, "skipped", reason)
            continue
        edges = edges or write_edges(dataset(name), scratch)
        yield Contest(
            task.name,
            name,
            task.peer,
            task.target,
            lambda task=task: task.ours(fresh(name)),
            partial(task.theirs, folder / task.program, edges),
            np.array_equal,
        )


def cpp() -> Iterator[Entry]:
    for name in GRAPHS:
        with tempfile.TemporaryDirectory() as scratch:
            yield from _entries(name, Path(scratch))


GROUPS = [cpp]
