"""An outside program in an experiment. Its record has the keys of our methods of its kind."""

from typing import Any

from motifcut.graph.core import Graph
from motifcut.study.engine.records import Record
from motifcut.study.engine.tasks import basic, local


def run(graph: Graph, truth: Any, *, scope: str = "largest", **parameters: Any) -> Record:
    task = local.queries if parameters["program"]["kind"] == "local" else basic.run
    return task(graph, truth, scope=scope, **parameters)
