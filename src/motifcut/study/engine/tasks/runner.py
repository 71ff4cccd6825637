"""The one step that runs a method of ours or an outside program, of any kind."""

from collections.abc import Mapping
from itertools import chain
from typing import Any

import numpy as np

from motifcut.api.clustering import run
from motifcut.method.registry import find_method
from motifcut.motif.index import MotifIndex
from motifcut.runtime.errors import Unsuited, require
from motifcut.runtime.meter import clock, loading
from motifcut.study.engine.records import Record
from motifcut.study.engine.tasks.answer import Answer, Question


class Runner:
    """A method with its options. `program` is the config's entry, if the method is a program."""

    def __init__(
        self,
        method: str,
        options: Mapping[str, Any] | None = None,
        program: Mapping[str, Any] | None = None,
    ) -> None:
        self.method, self.options, self.outside = method, dict(options or {}), None
        if program:
            with loading():  # only now, so that a change there reruns none of our methods
                from motifcut.study.engine.tasks.outside import Outside
            self.outside = Outside(method, program)
            self.kind: str = program["kind"]
            self._taken = set(self.outside.program.placeholders)
            needs = self.outside.program.needs_clusters
        else:
            ours = find_method(method)
            self.kind, needs = ours.kind, ours.needs_clusters
            self._taken = {option.name for option in ours.options}
        self._lacks_clusters = needs and "clusters" not in self.options

    def takes(self, option: str) -> bool:
        return option in self._taken

    def clusters_from(self, truth: Any) -> dict[str, int]:
        """The option `clusters`, if the method needs it and the config does not give it."""
        if not self._lacks_clusters:
            return {}
        message = f"{self.method} needs the number of clusters, or a dataset with a truth"
        require(truth, message, Unsuited)
        return {"clusters": len(truth)}

    @property
    def cost(self) -> Record:
        """For a program's record: its own time and peak memory so far, in place of the job's."""
        return self.outside.cost if self.outside else {}

    def prepare(self, index: MotifIndex) -> float:
        """Make what all seeds share, and return the time that it took."""
        if self.outside:
            return self.outside.prepare(index, self.options)
        start = clock()
        index.prepare_queries()
        return clock() - start

    def answer(self, question: Question, truth: Any = None, **options: Any) -> Answer:
        """`options` join its own. With a `truth`, our methods' `result` is scored against it."""
        options = self.options | options
        if self.outside:
            return self.outside.answer(question, options)
        graph, seeds = question.graph, question.seeds
        if self.kind == "whole":
            options["scope"] = question.scope or "all"
        elif seeds is not None:
            options["seed_node"] = graph.ids[seeds].tolist()
        result = run(
            self.method,
            graph,
            question.motif,
            truth=truth,
            random_seed=question.random_seed,
            **options,
        )
        clusters = result.clusters
        if seeds is not None:
            lacking = len(seeds) - len(clusters)
            require(not lacking, f"{self.method} found no cluster for {lacking:,} of its seeds")
        nodes = graph.numbers(chain.from_iterable(cluster.nodes for cluster in clusters))
        sets = np.split(nodes, np.cumsum([cluster.size for cluster in clusters])[:-1])
        return Answer(sets, result.seconds, result)

    def bare_answer(self, question: Question, **options: Any) -> Answer:
        """For a caller that does all the scoring: the library leaves a partition unscored."""
        is_scored = self.kind == "partition" and not self.outside
        return self.answer(question, **options | ({"scoring": "none"} if is_scored else {}))
