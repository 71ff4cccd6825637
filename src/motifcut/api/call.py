"""What every public function does around its own work: limits, inputs, and the record."""

import hashlib
import math
import os
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from motifcut.api.given import given_groups, given_nodes
from motifcut.api.keywords import Common, Unasked
from motifcut.api.wording import as_arguments
from motifcut.graph.core import Graph, sides
from motifcut.graph.hypergraph import HYPEREDGE, Hypergraph
from motifcut.graph.names import as_ids, with_label
from motifcut.io.dispatch import as_directed, read_file, undirected_by_format
from motifcut.io.groups import from_two_mode
from motifcut.io.interchange import from_object, is_directed
from motifcut.io.options import ReadOptions
from motifcut.io.truth import Truth, attribute_classes, known_classes, read_nodes, read_truth
from motifcut.io.two_mode import with_sides
from motifcut.io.weighing import as_asked
from motifcut.motif.index import MotifIndex, motif_index, two_mode_remedy
from motifcut.motif.notation import parse_motif
from motifcut.motif.pattern import AnyMotif, terms
from motifcut.results.provenance import peak_megabytes, provenance
from motifcut.runtime.budget import Budget, current, limited, notify, stage, using
from motifcut.runtime.errors import (
    InputError,
    LimitError,
    MotifcutError,
    Unsuited,
    require,
    suggestion,
)
from motifcut.runtime.meter import loading

_LIMITS = ("threads", "time_limit", "memory_limit")
_MOTIF_CHANGES = ("non_induced", "weights_on", "combine")
_READING = tuple(attribute.name for attribute in fields(ReadOptions))
COMMON = tuple(Common.__annotations__)


def _is_path(value: Any) -> bool:
    return isinstance(value, str | os.PathLike)


def _weights_digest(graph: Graph) -> str:
    weights = graph.weights if graph.arc_weights is None else graph.arc_weights
    assert weights is not None
    return hashlib.sha256(weights.data).hexdigest()


def refuse_hypergraph(graph: Graph, what: str) -> None:
    message = f"{what} is for motifs in a graph, and this is a hypergraph"
    require(not isinstance(graph, Hypergraph), message, Unsuited)


def split_common(keywords: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    common = {name: value for name, value in keywords.items() if name in COMMON}
    return common, {name: value for name, value in keywords.items() if name not in COMMON}


@dataclass
class Call:
    budget: Budget
    common: dict[str, Any]
    inputs: list[dict[str, Any]] = field(default_factory=list)
    #: The graph that this call has read. Its light edges must not be dropped a second time.
    _read: Graph | None = None

    def graph(self, source: Any, *, verify: bool = False, needs_arcs: bool = False) -> Graph:
        if self._read is not None and source is self._read:
            return self._read
        given = {name: self.common[name] for name in _READING if name in self.common}
        given["directed"] = bool(needs_arcs or given.get("directed") or is_directed(source))
        reading = ReadOptions(**given)
        with stage("read"):
            if _is_path(source):
                graph = read_file(source, reading, verify=verify)
            elif isinstance(source, Graph):
                graph = source
            else:
                graph = from_object(source, reading)
            graph = with_sides(graph, reading)
            if reading.hypergraph and not isinstance(graph, Hypergraph):
                graph = with_sides(from_two_mode(graph, reading), reading)
            graph = as_directed(graph) if self.common.get("directed") else graph
            self._read = self._named(as_asked(graph, reading, is_given=isinstance(source, Graph)))
        return self._read

    def _named(self, graph: Graph) -> Graph:
        tables, label = self.common.pop("node_table", None), self.common.get("label")
        if tables is not None:
            with loading():
                from motifcut.io.attaching import with_node_tables
            graph, files = with_node_tables(graph, tables, self.common.get("encoding"))
            self.inputs += files
            label = graph.label if label is None else label
        return graph if label is None else with_label(graph, str(label))

    def motif(self, text: str) -> AnyMotif:
        changes = {name: self.common[name] for name in _MOTIF_CHANGES if name in self.common}
        return parse_motif(text, directed=bool(self.common.get("directed")), **changes)

    def index(self, source: Any, text: str) -> MotifIndex:
        return self.indexes(source, [text])[0]

    def indexes(self, source: Any, texts: Sequence[str]) -> list[MotifIndex]:
        """Motifs in a graph. A mistake in a motif is named before the graph is read."""
        if is_directed(source):
            self.common["directed"] = True
        motifs = list(dict.fromkeys(self.motif(text) for text in texts if text != HYPEREDGE))
        directed = [motif for motif in motifs if any(term.directed for _, term in terms(motif))]
        graph = self.graph(source, needs_arcs=bool(directed))
        if isinstance(graph, Hypergraph):
            self._refuse_motifs(texts)
            return [motif_index(graph, None)]
        require(HYPEREDGE not in texts, "only a hypergraph has hyperedges; add --hypergraph")
        for motif in motifs:
            if graph.arcs is None and motif in directed:
                raise InputError(
                    f"the motif {motif.name} is directed, but {undirected_by_format(graph)}"
                )
            is_alone = len(motifs) == 1 and sides(graph) is not None
            if is_alone and (remedy := two_mode_remedy(graph, motif)):
                notify(f"the graph has no instance of {motif.name}: {remedy}")
            asked = self.common.get("combine") or any(
                term.combine != "mean" for _, term in terms(motif)
            )
            require(graph.weights is not None or not asked, "combining weights needs --weighted")
        indexes = [motif_index(graph, motif) for motif in motifs]
        for index in indexes:
            index.form.reconsider()
        return indexes

    def _refuse_motifs(self, texts: Sequence[str]) -> None:
        flags = [name.replace("_", "-") for name in _MOTIF_CHANGES if self.common.get(name)]
        flags += ["motif" for text in texts if not isinstance(text, Unasked) and text != HYPEREDGE]
        if flags:
            raise Unsuited(f"a hypergraph's instances are its hyperedges; leave out --{flags[-1]}")

    def nodes(self, source: Any, graph: Graph, role: str) -> list[Hashable]:
        """Ids from a file or a collection."""
        if not _is_path(source):
            return given_nodes(source, graph)
        with stage("read"):
            ids, sha256 = read_nodes(source, graph)
        self.inputs.append({"role": role, "path": str(source), "sha256": sha256})
        return as_ids(graph, ids)

    def truth(
        self,
        source: Any,
        graph: Graph,
        kind: str | None,
        role: str = "truth",
        *,
        column: str | None = None,
    ) -> Truth | None:
        """From a file, a node attribute, or anything that `given_groups` takes."""
        is_attribute = isinstance(source, str) and source in graph.attributes
        if is_attribute and column is None and not Path(source).is_file():
            source, column = None, source
        if source is None and column is None:
            return None
        if source is None:
            require(graph.attributes, "--truth-column needs a --truth or a --node-table")
            return attribute_classes(graph, str(column))
        with stage("read"):
            if not _is_path(source):
                groups = given_groups(source, graph, role, column)
                return known_classes(graph, groups, f"the {role}")
            shared = ReadOptions(
                encoding=self.common.get("encoding"), id_attribute=self.common.get("id_attribute")
            )
            truth = read_truth(source, graph, kind, shared, column=column, role=role)
        self.inputs.append({"role": role, "path": truth.path, "sha256": truth.sha256})
        return truth

    def measured(
        self, graph: Graph, parameters: dict[str, Any], random_seed: int | None = None
    ) -> dict[str, Any]:
        """The fields of `Measured`, as they stand now."""
        assert self.budget.stopwatch
        seconds = self.budget.stopwatch.seconds
        origin = graph.origin
        source = {
            "role": "graph",
            "path": origin.path,
            "sha256": origin.sha256,
            "digest": graph.digest,
        }
        if graph.weights is not None:
            source["weights_digest"] = graph._keep("weights digest", lambda: _weights_digest(graph))
        given = {
            name: value for name, value in self.common.items() if value not in (None, math.inf)
        }
        return {
            "seconds": {
                name: round(seconds.get(name, 0.0), 6) for name in ("read", "motifs", "method")
            },
            "peak_rss_mb": peak_megabytes(),
            "notices": self.budget.notices,
            "provenance": provenance([source, *self.inputs], parameters | given, random_seed),
        }


@contextmanager
def worded() -> Iterator[None]:
    """Notices and errors name arguments, unless the command has asked for its flags."""
    wording = current().wording or as_arguments
    try:
        with using(replace(current(), wording=wording)):
            yield
    except MotifcutError as error:
        error.args = (wording(str(error)),)
        raise


@contextmanager
def calling(common: Mapping[str, Any]) -> Iterator[Call]:
    for name in common:
        require(name in COMMON, f"unknown option {name!r}{suggestion(name, COMMON)}")
    with worded(), limited(**{name: common.get(name) for name in _LIMITS}) as budget:
        try:
            yield Call(budget, dict(common))
        except MemoryError:  # what no forecast foresaw
            raise LimitError("the machine ran out of memory", "memory") from None
