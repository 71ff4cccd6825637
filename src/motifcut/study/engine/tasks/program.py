"""Run an outside program as a method: write its inputs, and read and score its answer."""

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

from motifcut.api.clustering import score
from motifcut.cuts.scope import choose_scope
from motifcut.graph.core import Graph
from motifcut.graph.write import write_columns
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.notation import parse_motif
from motifcut.motif.pattern import terms
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import current
from motifcut.runtime.errors import require
from motifcut.runtime.meter import MEGABYTE
from motifcut.runtime.process import cause_of_exit, private_folder, run_within_budget
from motifcut.study.engine.programs import Program
from motifcut.study.engine.records import Record
from motifcut.study.engine.tasks.basic import partition_record
from motifcut.study.engine.tasks.local import Seeded
from motifcut.study.engine.tasks.scoring import known_communities, scored

_LAUNCHER = Path(__file__).with_name("launcher.py")


def _write_edges(index: MotifIndex, path: Path) -> None:
    """Each edge once, or each arc for a directed motif. Any weights are a third column."""
    directed = any(motif.directed for _, motif in terms(index.motif))
    graph = replace(index.graph, directed=directed)
    require(not directed or graph.arcs is not None, "the motif is directed, but the graph is not")
    with path.open("wb") as file:
        write_columns(file, np.arange(graph.node_count), graph.edges(), graph.edge_weights())


def _own_seconds(name: str, path: Path) -> float:
    seconds = math.nan
    with suppress(OSError, ValueError):
        seconds = float(path.read_text())
    require(0 <= seconds < math.inf, f"{name} did not write a number to {{seconds}}")
    return seconds


def _execute(program: Program, values: Mapping[str, Any], report: Path) -> Record:
    """Its time and memory. What it prints goes to the job's log."""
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
    return {"seconds": {"method": seconds}, "peak_rss_mb": round(peak / MEGABYTE, 1)}


def _read_sets(name: str, path: Path, node_count: int) -> list[Array]:
    """A set of node numbers from each line. Lines that start with `#` are comments."""
    require(path.is_file(), f"{name} wrote nothing to {{output}}")
    sets = []
    for number, line in enumerate(path.read_text("utf-8-sig", "replace").splitlines(), 1):
        if not line.lstrip().startswith("#"):
            words = line.replace(",", " ").split()
            for word in words:
                if not (re.fullmatch(r"[0-9]{1,18}", word) and int(word) < node_count):
                    where = f"{name} wrote {word[:30]!r} on line {number:,}"
                    require(False, f"{where}, not a node number from 0 to {node_count - 1:,}")
            nodes = np.unique(np.array(words, np.int32))
            require(len(nodes) == len(words), f"{name} wrote a node twice on line {number:,}")
            sets.append(nodes)
    require(any(map(len, sets)), f"{name} wrote no node to {{output}}")
    return sets


def _whole(name: str, sets: list[Array], index: MotifIndex, truth: Any, scope: str) -> Record:
    lines = list(filter(len, sets))
    require(
        len(lines) == 1 or max(map(len, lines)) == 1,
        f"{name} wrote {len(lines):,} sets, but its kind is whole: one line, or one node a line",
    )
    graph, nodes = index.graph, np.unique(np.concatenate(lines))
    require(len(nodes) == sum(map(len, lines)), f"{name} wrote a node twice")
    cluster = scored(choose_scope(index, scope), nodes, known_communities(graph, truth))
    scores = {"f1": cluster.pop("f1")}
    return {"clusters": [cluster | {"nodes": graph.ids[nodes].tolist()}], "scores": scores}


def _local(name: str, sets: list[Array], seeded: Seeded, seconds: float) -> Record:
    seeds = seeded.seeds.tolist()
    while len(sets) > len(seeds) and not len(sets[-1]):
        sets.pop()
    require(len(sets) == len(seeds), f"{name} wrote {len(sets):,} lines for {len(seeds):,} seeds")
    pairs = zip(seeds, sets, strict=True)
    return {"queries": [seeded.row(seed, nodes, seconds / len(seeds)) for seed, nodes in pairs]}


def _partition(
    name: str, sets: list[Array], graph: Graph, truth: Any, motif: str, scope: str
) -> Record:
    times = np.bincount(np.concatenate(sets))
    require(
        times.max() == 1,
        f"{name} put node {times.argmax()} in several parts; write each part's nodes on one line",
    )
    parts = [graph.ids[part].tolist() for part in sets if len(part)]
    result = score(graph, motif=motif, partition=parts, truth=truth)
    record = partition_record(result, graph, truth, motif, scope)
    if left := graph.node_count - int(times.sum()):
        record["message"] = f"{left:,} nodes were in no part, and were scored as one more"
    return {key: value for key, value in record.items() if key != "provenance"}


def run(
    graph: Graph,
    truth: Any,
    *,
    program: Mapping[str, Any],
    method: str,
    motif: str,
    random_seed: int,
    scope: str = "largest",
    seeds: int | list[Any] = 0,
    among: str | None = None,
    **own: Any,
) -> Record:
    described, index = Program(method, program), motif_index(graph, parse_motif(motif))
    values = {"motif": motif, "random_seed": random_seed, "threads": current().threads} | own
    if "clusters" in described.placeholders and "clusters" not in described.defaults | own:
        require(truth, f"{method} needs the number of clusters, or a dataset with a truth")
        values["clusters"] = len(truth)
    seeded = Seeded(index, truth, seeds, among, scope, random_seed) if seeds else None
    with private_folder() as folder:
        files = {role: folder / f"{role}.txt" for role in ("graph", "seeds", "output", "seconds")}
        _write_edges(index, files["graph"])
        if seeded:
            files["seeds"].write_text("".join(f"{seed}\n" for seed in seeded.seeds))
        cost = _execute(described, values | files | {"nodes": graph.node_count}, folder / "cost")
        sets = _read_sets(method, files["output"], graph.node_count)
    if seeded:
        answer = _local(method, sets, seeded, cost["seconds"]["method"])
    elif described.kind == "whole":
        answer = _whole(method, sets, index, truth, scope)
    else:
        answer = _partition(method, sets, graph, truth, motif, scope)
    return answer | cost | {"method": method}
