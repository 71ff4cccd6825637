"""The benchmark's graphs, got the way that the workflow gets them."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

import motifcut
from motifcut.graph.core import Graph, without_caches
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.notation import parse_motif
from motifcut.study.engine.config import complete
from motifcut.study.engine.steps.download import obtain

CONFIG = complete({}, Path(__file__).parent.parent / "config")


def dataset_file(name: str) -> Path:
    """`--file NAME=PATH` stands in for a dataset that a mirror lacks."""
    return obtain(CONFIG["datasets"][name], f"{CONFIG['downloads']}/{name}", CONFIG["mirror"])


@cache
def dataset(name: str) -> Graph:
    graph = motifcut.read_graph(dataset_file(name), **CONFIG["datasets"][name].get("read", {}))
    return replace(graph, origin=replace(graph.origin, known={"digest": graph.digest}))


def fresh(name: str) -> Graph:
    """The graph with nothing kept from an earlier round."""
    return without_caches(dataset(name))


def fresh_index(name: str, motif: str) -> MotifIndex:
    return motif_index(fresh(name), parse_motif(motif))


def for_networkit(name: str) -> Any:
    import networkit

    networkit.setNumberOfThreads(1)
    ends = tuple(np.ascontiguousarray(dataset(name).edges().T, np.uint64))
    network = networkit.GraphFromCoo(ends, n=dataset(name).node_count)
    network.indexEdges()
    return network
