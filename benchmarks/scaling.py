"""How time and memory grow with the graph, up to the size of Orkut."""

import gzip
import json
import tempfile
from collections.abc import Callable, Iterator
from contextlib import chdir
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import motifcut
from benchmarks.contest import Entry, bounded, cold, command, growth, timed
from motifcut.cuts.scope import choose_scope
from motifcut.cuts.sweep import sweep
from motifcut.graph.core import Graph, without_caches
from motifcut.io.write import write_columns
from motifcut.motif.index import MotifIndex, motif_index, pattern_source
from motifcut.motif.pattern import clique
from motifcut.solvers.peeling.peel import peel
from motifcut.study.engine.jobs import SPARSE_MODELS
from motifcut.study.engine.records import GRAPH_RECORD, read_record

#: These give 117 million edges.
_ORKUT_NODES, _ORKUT_EDGES_A_NODE = 3_000_000, 39


def _graph(model: str, edges: int) -> Graph:
    """As in the PSMC paper's Figure 4: five edges a node."""
    graph = motifcut.generate(model, edges // 5, **SPARSE_MODELS[model]).graph
    return replace(graph, origin=replace(graph.origin, known={"digest": graph.digest}))


def _stages(edges: int, folder: str) -> dict[str, Callable[[], Any]]:
    graph, path = _graph("plc", edges), Path(folder, f"{edges}.txt")
    motifcut.write_graph(graph, path)
    scope = choose_scope(MotifIndex(pattern_source(graph, clique(3))), "all")
    order = peel(scope).order
    return {
        "reading": lambda: motifcut.read_graph(path),
        "triangle weights": lambda: MotifIndex(pattern_source(graph, clique(3))).weights,
        "bundles, k = 4": lambda: motif_index(without_caches(graph), clique(4)).form.bundles.stored,
        "peeling": lambda: peel(scope),
        "a whole sweep": lambda: sweep(scope.index, order, scope.volume),
    }


def stages() -> Iterator[Entry]:
    with tempfile.TemporaryDirectory() as folder:
        small, large = _stages(10**6, folder), _stages(10**7, folder)
        for name in small:
            yield from growth(name, "PLC, 10⁷ edges", "10⁶ edges", large[name], small[name], 13, 11)


def _psmc(graph: Graph) -> Any:
    return motifcut.psmc(without_caches(graph), threads=1)


def slopes() -> Iterator[Entry]:
    sizes = (10**5, 10**6, 10**7)
    for model in ("lfr", "plc", "er", "ba"):
        runs = [partial(_psmc, _graph(model, edges)) for edges in sizes]
        runs[0]()  # this compiles
        seconds = np.array([[timed(cold(run))[0] for run in runs] for _ in range(5)])
        fitted = np.polyfit(np.log(sizes), np.log(seconds.T), 1)[0]
        yield bounded(
            "PSMC on triangles: log–log slope of time",
            model.upper(),
            "edges, 10⁵ to 10⁷",
            float(np.median(fitted)),
            1.15,
            lowest=fitted.min(),
            highest=fitted.max(),
            our_seconds=float(np.median(seconds[:, -1])),
        )


def orkut_size() -> Iterator[Entry]:
    """Whole commands on a store. The peak includes the interpreter and the mapped graph."""
    with tempfile.TemporaryDirectory() as folder:
        store = f"{folder}/graph.mcg"
        model = ("plc", "--nodes", _ORKUT_NODES, "--edges-per-node", _ORKUT_EDGES_A_NODE)
        edges = json.loads(command("generate", *model, "-o", store, "--json"))["edges"]
        seeds = [f"--seed-node={seed}" for seed in range(1, _ORKUT_NODES, _ORKUT_NODES // 10)]
        for task, method in {"PSMC": ["psmc"], "MAPPR, 10 seeds,": ["mappr", *seeds]}.items():
            result = json.loads(command("run", *method, store, "--threads=1", "--json"))
            yield bounded(
                f"{task} on triangles: peak bytes",
                "PLC of Orkut's size",
                "edges",
                result["peak_rss_mb"] * 2**20 / edges,
                40,
                our_seconds=sum(result["seconds"].values()),
                our_mb=result["peak_rss_mb"],
            )


def _write_orkut_text(path: Path) -> None:
    """As a user might have it: packed, with scattered ids of nine digits."""
    graph = motifcut.generate("plc", _ORKUT_NODES, edges_per_node=_ORKUT_EDGES_A_NODE).graph
    ids = np.random.default_rng(0).choice(9 * 10**8, _ORKUT_NODES, replace=False) + 10**8
    with gzip.open(path, "wb", compresslevel=1) as file:
        write_columns(file, ids, graph.edges())


def orkut_from_text() -> Iterator[Entry]:
    """Through the workflow, whose records give each step's time and peak."""
    with tempfile.TemporaryDirectory() as folder:
        _write_orkut_text(Path(folder, "graph.txt.gz"))
        config = {
            "threads": 1,
            "limits": {"seconds": 3600, "memory_mb": 8000},
            "datasets": {"large": {"path": "graph.txt.gz"}},
            "experiments": {"e": {"datasets": ["large"], "methods": ["psmc"]}},
        }
        Path(folder, "config.json").write_text(json.dumps(config))
        with chdir(folder):
            command("workflow", "figures/e/runs.tsv", "--configfile", "config.json")
        stored = read_record(Path(folder, "results/graphs/large", GRAPH_RECORD))
        clustered = read_record(next(Path(folder).glob("results/runs/**/*.json")))
    steps = {
        "a gzipped edge list to a store": (stored, 20),
        "PSMC in the workflow": (clustered, 40),
    }
    for task, (record, most) in steps.items():
        yield bounded(
            f"{task}: peak bytes",
            "PLC of Orkut's size, 9-digit ids",
            "edges",
            record["peak_rss_mb"] * 2**20 / stored["edges"],
            most,
            our_seconds=sum(record["seconds"].values()),
            our_mb=record["peak_rss_mb"],
        )


GROUPS = [stages, slopes, orkut_size, orkut_from_text]
