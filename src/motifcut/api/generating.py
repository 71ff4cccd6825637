"""Generate graphs."""

from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

import numpy as np

from motifcut.generators.models import MODELS
from motifcut.graph.build import MOST_NODES, from_numbers
from motifcut.graph.core import Graph
from motifcut.runtime.budget import limited
from motifcut.runtime.errors import require, suggestion
from motifcut.runtime.meter import loading
from motifcut.runtime.options import Option, resolve
from motifcut.runtime.random import check_seed, stream

_NODES = Option("nodes", int, None, "", low=2, high=MOST_NODES)


@dataclass(frozen=True)
class Generated:
    """A graph, and its planted communities if the model has any."""

    graph: Graph
    communities: tuple[tuple[int, ...], ...] = field(repr=False)


def generate(
    model: str,
    nodes: int,
    *,
    random_seed: int = 0,
    threads: int | None = None,
    time_limit: float | None = None,
    memory_limit: float | str | None = None,
    **parameters: Any,
) -> Generated:
    """A random graph: "lfr", "plc", "er", "ba", "planted", "delaunay" or "rgg".

    A seed always gives the same one.

    Parameters
    ----------
    model, nodes
        The kind of graph, and its size.
    **parameters
        The model's own, which `motifcut generate MODEL --help` lists.

    Returns
    -------
    Generated

    Examples
    --------
    >>> generate("ba", 100, edges_per_node=3).graph
    <Graph with 100 nodes and 291 edges>
    """
    require(
        model in MODELS,
        f"unknown model {model!r}{suggestion(str(model), MODELS)}; the models are "
        f"{', '.join(MODELS)}",
    )
    nodes, settings = _NODES.check(nodes), resolve(MODELS[model].options, parameters, model)
    with loading():
        draw = getattr(import_module(f"motifcut.generators.{MODELS[model].module}"), model)
    with limited(threads, time_limit, memory_limit):
        seed = check_seed(random_seed)
        sample = draw(nodes, seed if MODELS[model].takes_seed else stream(seed), **settings)
        graph = from_numbers(np.arange(nodes), sample.pairs, has_directions=False)
    return Generated(graph, tuple(tuple(members.tolist()) for members in sample.communities))
