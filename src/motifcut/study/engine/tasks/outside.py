"""Run an outside program as a method: write its inputs, and read and check its answer."""

import math
import re
import shlex
import sys
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from motifcut.api.counting import write_weights
from motifcut.cuts.scope import Scope, choose_scope
from motifcut.graph.hypergraph import Hypergraph
from motifcut.io.group_writers import hmetis
from motifcut.io.write import write_columns
from motifcut.motif.index import MotifIndex
from motifcut.motif.pattern import terms
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import current
from motifcut.runtime.errors import require
from motifcut.runtime.meter import MEGABYTE, clock
from motifcut.runtime.process import cause_of_exit, private_folder, run_within_budget
from motifcut.study.engine.programs import Program
from motifcut.study.engine.records import Record
from motifcut.study.engine.tasks.answer import Answer, Question

_LAUNCHER = Path(__file__).with_name("launcher.py")
#: Partitioners add up weights in 32 bits.
_MOST_VOLUME = 10**9


def _write_edges(index: MotifIndex, path: Path) -> None:
    """Each edge once, or each arc for a directed motif. Any weights are a third column."""
    directed = any(motif.directed for _, motif in terms(index.motif))
    graph = replace(index.graph, directed=directed)
    require(not directed or graph.arcs is not None, "the motif is directed, but the graph is not")
    with path.open("wb") as file:
        write_columns(file, np.arange(graph.node_count), graph.edges(), graph.edge_weights())


def _write_hyperedges(graph: Hypergraph, path: Path) -> None:
    """hMETIS has only whole weights, so others are scaled and rounded."""
    groups = graph.hyperedges
    volume = groups.amounts @ groups.sizes
    if volume > _MOST_VOLUME or (groups.amounts % 1).any():
        whole = np.rint(groups.amounts / volume * _MOST_VOLUME).clip(min=1)
        groups = replace(groups, weights=whole)
    with path.open("w") as file:
        file.writelines(hmetis(replace(graph, attributes={}), groups, str(path)))


def _write_nodes(nodes: Array, path: Path) -> None:
    path.write_text("".join(f"{node}\n" for node in nodes.tolist()))


def _own_seconds(name: str, path: Path) -> float:
    seconds = math.nan
    with suppress(OSError, ValueError):
        seconds = float(path.read_text())
    require(0 <= seconds < math.inf, f"{name} did not write a number to {{seconds}}")
    return seconds


def _execute(program: Program, values: Mapping[str, Any], report: Path) -> tuple[float, float]:
    """Its seconds and megabytes. What it prints goes to the job's log."""
    name, command, threads = program.name, program.command(values), str(values["threads"])
    print("running", shlex.join(command), file=sys.stderr, flush=True)
    environment = program.variables() | {"OMP_NUM_THREADS": threads}
    line = [sys.executable, "-I", "-S", str(_LAUNCHER), str(report), *command]
    run_within_budget(line, name, env=environment)
    require(report.exists(), f"{name} could not be started, or was killed")
    code, seconds, peak = map(float, report.read_text().split())
    require(code == 0, f"{name} crashed ({cause_of_exit(int(code))})")
    if "seconds" in program.placeholders:
        seconds = _own_seconds(name, values["seconds"])
    return seconds, round(peak / MEGABYTE, 1)


def _read_sets(name: str, path: Path, node_count: int) -> dict[int, Array]:
    """Each line's node numbers, by the line's number. Lines that start with `#` are comments."""
    require(path.is_file(), f"{name} wrote nothing to {{output}}")
    sets = {}
    for number, line in enumerate(path.read_text("utf-8-sig", "replace").splitlines(), 1):
        if not line.lstrip().startswith("#"):
            words = line.replace(",", " ").split()
            for word in words:
                if not (re.fullmatch(r"[0-9]{1,18}", word) and int(word) < node_count):
                    where = f"{name} wrote {word[:30]!r} on line {number:,}"
                    require(False, f"{where}, not a node number from 0 to {node_count - 1:,}")
            nodes = np.unique(np.array(words, np.int32))
            require(len(nodes) == len(words), f"{name} wrote a node twice on line {number:,}")
            sets[number] = nodes
    require(any(map(len, sets.values())), f"{name} wrote no node to {{output}}")
    return sets


def _smaller_side(name: str, sets: list[Array], scope: Scope) -> Array:
    """Of the two sides into which the answer cuts the scope, the one of less volume."""
    require(
        len(sets) == 1 or max(map(len, sets)) == 1,
        f"{name} wrote {len(sets):,} sets, but its kind is whole: one line, or one node a line",
    )
    nodes = np.unique(np.concatenate(sets))
    require(len(nodes) == sum(map(len, sets)), f"{name} wrote a node twice")
    is_inside = np.isin(scope.nodes, nodes)
    if is_inside.all() or not is_inside.any():  # it cuts nothing, and gets no conductance
        return nodes
    is_smaller = 2 * int(scope.index.degrees[scope.nodes[is_inside]].sum()) <= scope.volume
    return scope.nodes[is_inside == is_smaller]


def _seeds_clusters(name: str, lines: dict[int, Array], seeds: Array) -> list[Array]:
    while len(lines) > len(seeds) and not len(lines[next(reversed(lines))]):
        lines.popitem()
    require(len(lines) == len(seeds), f"{name} wrote {len(lines):,} lines for {len(seeds):,} seeds")
    for seed, (number, nodes) in zip(seeds.tolist(), lines.items(), strict=True):
        require(seed in nodes, f"{name} left the seed {seed} out of its cluster on line {number:,}")
    return list(lines.values())


def _unplaced(name: str, parts: list[Array], node_count: int) -> Array:
    times = np.bincount(np.concatenate(parts), minlength=node_count)
    require(
        times.max() == 1,
        f"{name} put node {times.argmax()} in several parts; write each part's nodes on one line",
    )
    return np.flatnonzero(times == 0)


class Outside:
    """A program, and the `cost` of all its runs so far."""

    def __init__(self, name: str, entry: Mapping[str, Any]) -> None:
        self.program = Program(name, entry)
        self.cost: Record = {"seconds": {"motifs": 0.0, "method": 0.0}, "peak_rss_mb": 0.0}

    def _asks_for(self, role: str, options: Mapping[str, Any]) -> bool:
        """A value in the config makes the placeholder a parameter of the program's own."""
        return role in self.program.placeholders and role not in {*self.program.defaults, *options}

    def prepare(self, index: MotifIndex, options: Mapping[str, Any]) -> float:
        """Make W if the program asks for it, and return the time that it took."""
        if not self._asks_for("weights", options):
            return 0.0
        start = clock()
        index.units.weights(index)
        seconds = clock() - start
        self.cost["seconds"]["motifs"] += seconds
        return seconds

    def _files(
        self, question: Question, options: Mapping[str, Any], folder: Path
    ) -> dict[str, Path]:
        roles = ["graph", "seeds", "output", "seconds"]
        roles += [role for role in ("weights", "scope") if self._asks_for(role, options)]
        index, files = question.index, {role: folder / f"{role}.txt" for role in roles}
        if "graph" in self.program.placeholders and isinstance(index.graph, Hypergraph):
            files["graph"] = folder / "graph.hgr"
            _write_hyperedges(index.graph, files["graph"])
        elif "graph" in self.program.placeholders:
            _write_edges(index, files["graph"])
        if "weights" in files:
            numbers = np.arange(index.graph.node_count)
            write_weights(numbers, index.units.weights(index), files["weights"])
        if "scope" in files:
            everyone = np.arange(question.graph.node_count)
            nodes = choose_scope(index, question.scope).nodes if question.scope else everyone
            _write_nodes(nodes, files["scope"])
        if question.seeds is not None:
            _write_nodes(question.seeds, files["seeds"])
        return files

    def answer(self, question: Question, options: Mapping[str, Any]) -> Answer:
        name, nodes = self.program.name, question.graph.node_count
        values = {"motif": question.motif, "random_seed": question.random_seed}
        values |= {"threads": current().threads, **options, "nodes": nodes}
        seconds = {"motifs": self.prepare(question.index, options)}
        with private_folder() as folder:
            files = self._files(question, options, folder)
            seconds["method"], peak = _execute(self.program, values | files, folder / "cost")
            lines = _read_sets(name, files["output"], nodes)
        self.cost["seconds"]["method"] += seconds["method"]
        self.cost["peak_rss_mb"] = max(self.cost["peak_rss_mb"], peak)
        if question.seeds is not None:
            return Answer(_seeds_clusters(name, lines, question.seeds), seconds)
        sets = list(filter(len, lines.values()))
        if self.program.kind == "whole":
            scope = choose_scope(question.index, question.scope or "all")
            return Answer([_smaller_side(name, sets, scope)], seconds)
        if len(left := _unplaced(name, sets, nodes)):
            message = f"{len(left):,} nodes were in no part, and were scored as one more"
            return Answer([*sets, left], seconds, message=message)
        return Answer(sets, seconds)
