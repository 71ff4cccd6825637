"""The answers of `info`, `count`, `run` and `score`."""

import json
import os
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, Literal, TypeGuard

from motifcut.graph.core import Graph
from motifcut.graph.hypergraph import HYPEREDGE
from motifcut.graph.ids import from_json
from motifcut.io.group_writers import is_hif_name, is_hmetis_name
from motifcut.motif.pattern import AnyMotif
from motifcut.results.frozen import FORMAT_VERSION, Frozen, check_version
from motifcut.results.membership import graph_of, node_labels
from motifcut.results.networks import to_networkx, write_hif, write_hmetis, write_network
from motifcut.results.notebook import result_html
from motifcut.results.tables import class_rows, save_table, to_frame
from motifcut.runtime.arrays import Array
from motifcut.runtime.errors import InputError, one_line, require
from motifcut.runtime.files import PathLike, write_json

Kind = Literal["set", "seeded", "partition", "cover"]
_PICTURES = ("png", "pdf", "svg", "jpg", "jpeg")
#: JSON under one of these names would mislead.
_NOT_SAVED = (*_PICTURES, "xlsx", "xls", "gml", "net", "parquet", "mcg", "html", "gz", "zip")


def is_page(path: Any) -> TypeGuard[PathLike]:
    return isinstance(path, str | os.PathLike) and Path(path).suffix.lower() in (".html", ".htm")


def check_plot_name(path: PathLike, *, has_page: bool) -> None:
    if not has_page:
        from motifcut.plots.style import plot_format

        require(
            not is_page(path),
            f"cannot draw to {path}: only `run` and `score` have a page; end its name in .png, "
            ".pdf or .svg",
        )
        plot_format(path)
    elif not is_page(path):
        require(
            Path(path).suffix.lower() in (".png", ".pdf", ".svg"),
            f"cannot draw to {path}: end its name in .png, .pdf or .svg, or in .html for a page",
        )


def saved_format(path: PathLike) -> str:
    if is_hif_name(path) or is_hmetis_name(path):
        return "hif" if is_hif_name(path) else "hmetis"
    kind = Path(path).suffix.lower().lstrip(".")
    require(
        kind not in _NOT_SAVED,
        f"cannot save a result as {path}: end its name in .json, .csv, .tsv, .graphml, .gexf, "
        ".hif.json or .hgr"
        + "; --plot draws a picture" * (kind in _PICTURES)
        + "; --plot writes a page" * is_page(path),
    )
    return kind


@dataclass(frozen=True)
class Info(Frozen):
    """A graph's sizes, and what reading it dropped."""

    nodes: int
    #: None for a hypergraph, as is `degeneracy`.
    edges: int | None
    directed: bool
    self_loops_dropped: int
    duplicates_dropped: int
    isolated_nodes: int
    max_degree: int
    degeneracy: int | None
    format: str
    digest: str
    #: Only for a weighted reading.
    weighted: bool | None = None
    total_weight: float | None = None
    zero_weights_dropped: int | None = None
    #: Only for a two-mode graph: the number of nodes on each side.
    sides: Mapping[str, int] | None = None
    #: Only for a hypergraph. Its loops are the hyperedges of fewer than two nodes, its duplicates
    #: the members that were listed again, and a node's degree is the number of its hyperedges.
    hyperedges: int | None = None
    pins: int | None = None
    largest_hyperedge: int | None = None


@dataclass(frozen=True, kw_only=True)
class Measured(Frozen):
    """`seconds` has the stages read, motifs and method; compile time is in none of them."""

    seconds: Mapping[str, float] = field(compare=False, repr=False)
    peak_rss_mb: float = field(compare=False, repr=False)
    notices: tuple[str, ...] = field(compare=False, repr=False)
    provenance: Mapping[str, Any] = field(compare=False, repr=False)
    format_version: int = field(default=FORMAT_VERSION, repr=False)


def asked_frame(columns: Mapping[str, Array] | None, call: str) -> Any:
    """A DataFrame of columns that a result holds only on request."""
    import pandas as pd

    require(columns is not None, f"call {call} to get these")
    return pd.DataFrame(dict(columns or {}))


@dataclass(frozen=True)
class Count(Measured):
    """The number of a motif's instances, or an estimate of it."""

    motif: str
    instances: int | float
    #: Only for an estimate: its 95% interval, its standard error and the samples behind it.
    interval: tuple[float, float] | None = None
    standard_error: float | None = None
    samples: int | None = None
    #: Only in a weighted graph: of all instances together.
    total_weight: float | None = None
    _degrees: Any = field(default=None, compare=False, repr=False)
    _positions: Any = field(default=None, compare=False, repr=False)

    @property
    def degrees(self) -> Any:
        """A DataFrame of each node's instances, if `count` was asked for them."""
        return asked_frame(self._degrees, "count with degrees=True")

    @property
    def positions(self) -> Any:
        """A DataFrame of each node's instances at each position, if `count` was asked for them."""
        return asked_frame(self._positions, "count with positions=True")


@dataclass(frozen=True)
class Cluster(Frozen):
    """A set of nodes with its exact scores.

    `conductance` is `cut` over the smaller of `volume` and the rest's volume; None if that is 0.
    """

    nodes: tuple[Hashable, ...] = field(repr=False)
    size: int
    #: None only where a partition or a cover was left without motif scores.
    cut: int | float | None
    volume: int | float | None
    conductance: float | None
    #: For a local method.
    seed: Hashable | None = None
    #: With `together`, in place of `seed`.
    seeds: tuple[Hashable, ...] | None = field(default=None, kw_only=True)
    #: With `levels`: the seed's nested communities, from small to large. `nodes` is one of them.
    levels: tuple[tuple[Hashable, ...], ...] | None = field(default=None, repr=False)
    #: One for each node, if the graph has names beside its ids.
    names: tuple[str, ...] | None = field(default=None, compare=False, repr=False)
    #: With a truth: the class with the highest F1. Classes without names are numbered from 0.
    matched_class: str | None = field(default=None, compare=False, repr=False)
    #: For a part, with a truth: its nodes in each class that it meets.
    classes: Mapping[str, int] | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Result(Measured):
    """The clusters that a method found or `score` was given, each with its exact conductance."""

    method: str
    motif: str
    clusters: tuple[Cluster, ...]
    total_volume: int | float | None
    details: Mapping[str, Any] = field(repr=False)
    scores: Mapping[str, float] | None = None
    #: For `best`: no set in the scope has a lower conductance.
    lower_bound: float | None = None
    #: For plots and exports; a result that was read from a file has neither.
    _graph: Graph | None = field(default=None, compare=False, repr=False)
    _profile: Array | None = field(default=None, compare=False, repr=False)
    _motif: AnyMotif | None = field(default=None, compare=False, repr=False, kw_only=True)
    _order: Array | None = field(default=None, compare=False, repr=False, kw_only=True)
    #: For `best`: whether it is proved that no set within the size limits is better.
    optimal: bool | None = field(default=None, kw_only=True)
    #: With `levels`: nested partitions, from coarse to fine. `clusters` is one of them.
    levels: tuple[tuple[tuple[Hashable, ...], ...], ...] | None = field(
        default=None, kw_only=True, repr=False
    )
    #: Disjoint sets, one for each seed, parts that hold every node once, or sets that may overlap.
    kind: Kind = field(default="set", kw_only=True)

    @property
    def nodes(self) -> tuple[Hashable, ...]:
        """The first cluster's nodes."""
        return self.clusters[0].nodes

    @property
    def conductance(self) -> float | None:
        """The first cluster's conductance."""
        return self.clusters[0].conductance

    @property
    def labels(self) -> dict[Hashable, int]:
        """For each node in a cluster, that cluster's place; the first, where clusters overlap."""
        places = reversed(list(enumerate(self.clusters)))
        return {node: place for place, cluster in places for node in cluster.nodes}

    @property
    def _heading(self) -> str:
        return f"{self.method} on {self.motif}" + "s" * (self.motif == HYPEREDGE)

    def save(self, path: PathLike) -> None:
        """Write .csv, .tsv, .graphml, .gexf, .hif.json or .hgr; or else JSON, for `read_result`."""
        kind = saved_format(path)
        if kind in ("csv", "tsv"):
            save_table(self, path, kind)
        elif kind in ("graphml", "gexf"):
            write_network(self, path, kind)
        elif kind in ("hif", "hmetis"):
            (write_hif if kind == "hif" else write_hmetis)(self, path)
        else:
            write_json(path, self.to_dict())

    def to_frame(self, *, degrees: bool = False, attributes: bool = False) -> Any:
        """A DataFrame with a row for each node of each cluster: node, cluster, and any seed.

        `degrees` adds each member's motif degree, and the share of it that stays in its cluster.
        `attributes` adds the nodes' own.
        """
        return to_frame(self, degrees, attributes)

    def class_table(self) -> Any:
        """For a partition with a truth: a DataFrame of the nodes in each cluster and class."""
        import pandas as pd

        require(self.clusters[0].classes is not None, "only a partition with a truth has classes")
        return pd.DataFrame(class_rows(self.clusters)).rename_axis(index="cluster", columns="class")

    def to_networkx(self) -> Any:
        """The whole graph. A node has its attributes, its first `cluster` or −1, and `seed`.

        In a cover it also has all its `clusters`, as in "0;3", and their number, `memberships`.
        A hypergraph gets a further node for each hyperedge, which is joined to its members.
        """
        return to_networkx(self)

    def plot(
        self, path: PathLike | None = None, *, ax: Any = None, color_by: str | None = None
    ) -> Any:
        """The result as a matplotlib figure, saved if a path is given. `ax` gets the main panel.

        `color_by` names the node attribute that colours the nodes. A path that ends in .html gets
        the page of `explore`, which is then returned.
        """
        if is_page(path):
            require(ax is None, "a page cannot be drawn on axes; leave out `ax`")
            page = self.explore(color_by=color_by)
            page.save(path)
            return page
        from motifcut.plots.result import draw_result
        from motifcut.plots.style import plotted

        graph = graph_of(self, "draw")
        labels = node_labels(self, graph)
        return plotted(lambda: draw_result(self, graph, labels, ax, color_by), path, ax)

    def explore(self, *, color_by: str | None = None) -> Any:
        """The result as an interactive page, which a notebook shows. It has `html` and `save`."""
        from motifcut.page.document import make_page

        return make_page(self, graph_of(self, "draw"), color_by)

    def _repr_html_(self) -> str:
        return result_html(self)


def _known(kind: Any, values: Mapping[str, Any]) -> dict[str, Any]:
    return {
        attribute.name: values[attribute.name]
        for attribute in fields(kind)
        if attribute.name in values
    }


def read_result(path: PathLike) -> Result:
    """Open a result that `Result.save` or `motifcut run -o` wrote as JSON."""
    try:
        saved = json.loads(Path(path).read_bytes())
        check_version(saved["format_version"], path)
        clusters = [
            Cluster(**{key: from_json(value) for key, value in _known(Cluster, cluster).items()})
            for cluster in saved["clusters"]
        ]
        read = {"clusters": clusters, "levels": from_json(saved.get("levels"))}
        if "kind" not in saved:  # as the first releases wrote it
            is_partition = "modularity" in (saved.get("scores") or {})
            is_seeded = any(cluster.seed is not None for cluster in clusters)
            read["kind"] = "partition" if is_partition else "seeded" if is_seeded else "set"
        return Result(**_known(Result, saved | read))
    except InputError:
        raise
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(f"cannot read {path} as a result: {one_line(error)}") from None
