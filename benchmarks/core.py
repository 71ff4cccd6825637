"""Reading, triangles, cliques and the whole-graph methods."""

import gzip
import tempfile
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pandas as pd
import scipy.sparse
import scipy.sparse.linalg

import motifcut
from benchmarks.contest import Contest, Entry, bounded, peak_megabytes, timed
from benchmarks.graphs import dataset, dataset_file, for_networkit, fresh, fresh_index
from motifcut.cuts.scope import choose_scope
from motifcut.cuts.sweep import sweep
from motifcut.runtime.budget import limited


def reading() -> Iterator[Contest]:
    with tempfile.NamedTemporaryFile(suffix=".txt") as plain:
        plain.write(gzip.decompress(dataset_file("com-dblp").read_bytes()))
        plain.flush()

        def theirs() -> Any:
            ends = pd.read_csv(plain.name, sep="\t", comment="#", header=None, dtype=np.int32)
            rows, columns = ends[0].to_numpy(), ends[1].to_numpy()
            both = np.concatenate([rows, columns]), np.concatenate([columns, rows])
            return scipy.sparse.csr_array((np.ones(2 * len(rows), np.int8), both))

        yield Contest(
            "read an edge list",
            "com-dblp",
            "pandas and SciPy",
            1.5,
            lambda: motifcut.read_graph(plain.name),
            theirs,
            lambda graph, matrix: np.array_equal(graph.ids[graph.indices], matrix.indices),
        )


def _triangles(name: str, target: float) -> Contest:
    from networkit import sparsification

    network = for_networkit(name)
    kinds = sparsification.TriangleEdgeScore, sparsification.ChibaNishizekiTriangleEdgeScore
    faster = min(
        kinds, key=lambda kind: min(timed(lambda: kind(network).run())[0] for _ in range(3))
    )

    def agree(weights: Any, scored: Any) -> bool:
        return np.array_equal(np.sort(weights.data)[::2], np.sort(scored.scores()))

    return Contest(
        "triangle weights",
        name,
        "NetworKit's faster score",
        target,
        lambda: fresh_index(name, "triangle").weights,
        lambda: faster(network).run(),
        agree,
    )


def triangles() -> Iterator[Contest]:
    for name, target in {"com-dblp": 3, "email-Enron": 2, "fb-Harvard1": 2}.items():
        yield _triangles(name, target)


def _psmc(name: str, target: float) -> Contest:
    import pivoterpy

    network = pivoterpy.from_edge_list(list(map(tuple, dataset(name).edges().tolist())))
    return Contest(
        "all of PSMC, k = 6",
        name,
        "pivoterpy, only counting",
        target,
        lambda: motifcut.psmc(fresh(name), "clique6"),
        lambda: pivoterpy.pivoter(network, min_k=6, max_k=6).global_counts[6],
        lambda result, cliques: result.details["instances"] == cliques,
    )


def psmc() -> Iterator[Contest]:
    yield _psmc("com-dblp", 8)
    yield _psmc("email-Enron", 3)


def psmc_memory() -> Iterator[Entry]:

    def work() -> Any:
        return motifcut.psmc(fresh("com-dblp"), threads=1)

    work()
    graph = dataset("com-dblp")
    held = sum(array.nbytes for array in (graph.ids, graph.indptr, graph.indices, graph.arcs))
    peak = peak_megabytes(work) + held / 2**20
    task, per_edge = (
        "PSMC on triangles: peak bytes, graph included",
        peak * 2**20 / graph.edge_count,
    )
    yield bounded(task, "com-dblp", "edges", per_edge, 100, our_mb=round(peak, 1))


def hsc() -> Iterator[Contest]:
    def theirs() -> float:
        index = fresh_index("com-dblp", "triangle")
        scope = choose_scope(index, "largest")
        weights = index.weights.among(scope.nodes)
        scale = scipy.sparse.diags_array(weights.degrees**-0.5)
        matrix = (scale @ weights.to_scipy(float) @ scale).tocsr()
        start = np.random.default_rng(0).standard_normal(len(scope.nodes))
        # The residual that ours stops at on this graph: 1e-4 of its eigenvalue.
        vectors = scipy.sparse.linalg.eigsh(matrix, 2, which="LA", v0=start, tol=4e-8)[1]
        order = scope.nodes[np.argsort(scale @ vectors[:, 0])]
        return sweep(index, order, scope.volume).conductances.min()

    yield Contest(
        "HSC on triangles",
        "com-dblp",
        "the same with SciPy's eigsh",
        15,
        lambda: motifcut.hsc(fresh("com-dblp")).conductance,
        theirs,
        np.isclose,
    )


def on_two_threads(task: str, name: str, work: Callable[[], Any]) -> Contest:
    """`work` returns a list of arrays, which must not depend on the threads."""

    def threaded() -> Any:
        with limited(threads=2):
            return work()

    def agree(ours: Any, theirs: Any) -> bool:
        return all(np.array_equal(*pair) for pair in zip(ours, theirs, strict=True))

    return Contest(f"{task} on two threads", name, "one thread", 1.8, threaded, work, agree)


def threads() -> Iterator[Contest]:
    for name in ("fb-Harvard1", "com-dblp"):
        yield on_two_threads(
            "triangle weights", name, lambda name=name: [fresh_index(name, "triangle").weights.data]
        )
    yield on_two_threads(
        "the triangle count",
        "com-dblp",
        lambda: [np.array([fresh_index("com-dblp", "triangle").instances])],
    )
    yield on_two_threads(
        "bundles, k = 5,",
        "fb-Harvard1",
        lambda: fresh_index("fb-Harvard1", "clique5").form.bundles.batches,
    )


GROUPS = [reading, triangles, psmc, psmc_memory, hsc, threads]
