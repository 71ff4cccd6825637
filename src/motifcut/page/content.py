"""All that a page shows, as plain values in columns. `web/model.js` reads them.

The page numbers the nodes that it names from 0. Only those that are drawn have degrees and
attributes, and only they have their instances listed.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, zip_longest
from pathlib import Path
from typing import Any

import numpy as np

from motifcut.cuts.inside import inside_degrees
from motifcut.graph.core import Graph, sides
from motifcut.graph.hypergraph import Hypergraph, is_weighted
from motifcut.graph.names import attribute_named, shown_ids
from motifcut.graph.subgraph import neighbourhood
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.pattern import is_directed
from motifcut.page.examples import Examples, choose_examples, instance_counts
from motifcut.page.steps import Group, labels_of, make_steps
from motifcut.page.views import View, make_views
from motifcut.plots.colours import OTHER, PALETTE, SCALE, colour_counts, colouring
from motifcut.runtime.arrays import Array, union, without
from motifcut.runtime.budget import Routine

#: JavaScript's numbers are whole up to here. Larger counts go as text.
_LARGEST_NUMBER = 2**53
#: A degree and its inner part are summed in different orders, so they may differ by this share.
_ROUNDING = 1e-12


class Content:
    def __init__(self, result: Any, graph: Graph, color_by: str | None) -> None:
        self.color_by = None if color_by is None else attribute_named(graph, color_by)
        is_scored = result.total_volume is not None
        self.result, self.index = result, motif_index(graph, result._motif) if is_scored else None
        self.graph = graph = _as_drawn(result, graph)
        self.step_kind, self.steps = make_steps(result, graph, self.index)
        self.answer = next(at for at, step in enumerate(self.steps) if step.is_answer)
        self.groups = [group for step in self.steps for group in step.groups]
        self.degrees = self.index.units.degrees(self.index) if self.index else graph.degrees
        self.views = make_views(result.kind, graph, self.steps, self.degrees)
        self.drawn = union(*(view.nodes for view in self.views if view.nodes is not None))
        self.examples = self._examples(self.index) if self.index else []

    def to_dict(self, *, every_member: bool) -> dict[str, Any]:
        """Without `every_member`, it names only the drawn nodes and those in their instances."""
        graph, is_named = self.graph, np.zeros(self.graph.node_count, bool)
        needed = [self.drawn, *(some.nodes for some in self.examples)]
        needed += [one.nodes if every_member else np.array(one.seeds, int) for one in self.groups]
        is_named[np.concatenate(needed)] = True
        named, numbers = np.flatnonzero(is_named), np.cumsum(is_named) - 1
        return self._about() | {
            **_ids(graph.ids[named]),
            "names": shown_ids(graph, named) if graph.label else None,
            "drawn": self._drawn() | {"nodes": numbers[self.drawn].tolist()},
            "attributes": [self._attribute(name) for name in graph.attributes],
            "steps": [
                {"label": step.label, "count": len(step.groups), "isAnswer": step.is_answer}
                for step in self.steps
            ],
            "groups": self._groups(np.where(is_named, numbers, -1)),
            "inside": self._inside_columns(numbers) if self.index else None,
            "views": [_view(view, numbers) for view in self.views],
            "instances": [_instances(some, numbers) for some in self.examples],
        }

    def _about(self) -> dict[str, Any]:
        result, graph = self.result, self.graph
        is_hypergraph = isinstance(graph, Hypergraph)
        path = graph.origin.path or ""
        name = Path(path).name  # a page is passed on, and its author's folders need not be
        notices = [
            one.replace(path, name) for one in result.notices if not isinstance(one, Routine)
        ]
        held, found = len(self.steps[self.answer].groups), len(result.clusters)
        facts = {"lower bound": result.lower_bound, **(result.scores or {})}
        return {
            "title": title_of(result),
            "file": name,
            "kind": "roles" if "blocks" in result.details else result.kind,
            "stepKind": self.step_kind,
            "nodeCount": graph.node_count,
            "linkCount": len(graph.hyperedges)
            if isinstance(graph, Hypergraph)
            else graph.edge_count,
            "link": "hyperedge" if is_hypergraph else "arc" if graph.directed else "edge",
            "isWeighted": is_weighted(graph),
            "facts": [[key, value] for key, value in facts.items() if _is_finite(value)],
            "notices": ["the answer is proved optimal"] * bool(result.optimal) + notices,
            "clustersLeftOut": found - held,
            "colours": {"palette": PALETTE, "other": OTHER, "scale": SCALE},
            "colourBy": self.color_by,
            "label": graph.label,
        }

    def _drawn(self) -> dict[str, Any]:
        side = None if isinstance(self.graph, Hypergraph) else sides(self.graph)
        columns: dict[str, Any] = {"sides": None if side is None else [*map(str, side[self.drawn])]}
        if self.index:
            columns["degrees"] = _amounts(self.degrees[self.drawn].tolist())
            columns["counts"] = _amounts(instance_counts(self.index)[self.drawn].tolist())
        return columns

    def _attribute(self, name: str) -> dict[str, Any]:
        discs = [
            [group.nodes for group in self.steps[view.step or 0].groups[: len(view.radii)]]
            for view in self.views
            if view.nodes is None
        ]
        look = colouring(self.graph, name, union(self.drawn, *chain(*discs)))
        values = self.graph.attributes[name]
        return {
            "name": name,
            "values": [None if one is None else str(one) for one in values[self.drawn].tolist()],
            "colours": look.colours[self.drawn].tolist(),
            "keys": look.keys,
            "limits": look.limits,
            # For each step's overview, and each disc of it: its members of each colour.
            "pies": [[colour_counts(look, nodes) for nodes in step] for step in discs],
        }

    def _groups(self, numbers: Array) -> dict[str, Any]:
        """A group's members are a stretch of one list. Nested groups share theirs."""
        pool, length, stretch, last = [], 0, {}, np.zeros(0, int)
        for group in filter(None, _by_place(self.steps)):
            members = (own := numbers[group.nodes])[own >= 0]
            is_nested = len(members) > len(last) and np.isin(last, members).all()
            pool.append(without(members, last) if is_nested else members)
            length, last = length + len(pool[-1]), members
            stretch[group] = length - len(members), len(members)
        starts, lengths = np.array([stretch[group] for group in self.groups]).T
        cuts, volumes, conductances = zip(*(group.score for group in self.groups), strict=True)
        return {
            # Differences take far less room once they are compressed.
            "members": np.diff(np.concatenate(pool), prepend=0).tolist(),
            "starts": np.diff(starts, prepend=0).tolist(),
            "named": lengths.tolist(),
            "sizes": [len(group.nodes) for group in self.groups],
            "cuts": _amounts(cuts),
            "volumes": _amounts(volumes),
            "conductances": conductances,
            "seeds": [[int(numbers[seed]) for seed in group.seeds] for group in self.groups],
            "classes": [group.matched_class for group in self.groups],
        }

    @cached_property
    def _inside(self) -> tuple[Array, Array, Array, Array]:
        """For each drawn member of each group: the two, and its whole and its cut degree."""
        assert self.index
        near, is_drawn, is_near = self.drawn, *np.zeros((2, self.graph.node_count), bool)
        if isinstance(self.graph, Hypergraph):  # whose edges lack pairs of a large hyperedge
            near = np.arange(self.graph.node_count)
        else:
            for _ in range(self.index.source.reach):
                near = neighbourhood(self.graph, near)
        is_drawn[self.drawn] = is_near[near] = True
        places = [at for at, group in enumerate(self.groups) if is_drawn[group.nodes].any()]
        sets = [(nodes := self.groups[at].nodes)[is_near[nodes]] for at in places]
        nodes, groups = np.concatenate(sets), np.repeat(places, list(map(len, sets)))
        whole = np.concatenate(inside_degrees(self.index, sets))[is_drawn[nodes]]
        groups, nodes = groups[is_drawn[nodes]], nodes[is_drawn[nodes]]
        degrees = self.degrees[nodes]
        if degrees.dtype.kind == "f":
            whole = np.where(degrees - whole > _ROUNDING * degrees, whole, degrees)
        whole = whole.astype(degrees.dtype)
        return groups, nodes, whole, degrees - whole

    def _inside_columns(self, numbers: Array) -> dict[str, Any]:
        groups, nodes, whole, cut = self._inside
        return {
            "groups": groups.tolist(),
            "nodes": numbers[nodes].tolist(),
            "whole": _amounts(whole.tolist()),
            "cut": _amounts(cut.tolist()),
        }

    def _examples(self, index: MotifIndex) -> list[Examples]:
        """They are chosen to suit the answer, and each node's first group in it."""
        labels = labels_of(self.steps[self.answer].groups, self.graph.node_count)
        groups, nodes, whole, cut = self._inside
        first = sum(len(step.groups) for step in self.steps[: self.answer])
        is_own = (labels[nodes] >= 0) & (groups == first + labels[nodes])
        kinds = np.zeros((len(self.drawn), 2), bool)
        kinds[np.searchsorted(self.drawn, nodes[is_own])] = np.c_[whole > 0, cut > 0][is_own]
        return choose_examples(index, self.drawn, labels, kinds)


def title_of(result: Any) -> str:
    """Roles do not rest on the motif."""
    return f"{result.method}: roles" if "blocks" in result.details else result._heading


def _as_drawn(result: Any, graph: Graph) -> Graph:
    """A directed motif and roles saw the arcs, even if nothing else said that there are any."""
    saw_arcs = (result._motif and is_directed(result._motif)) or result.details.get("directed")
    return replace(graph, directed=True) if saw_arcs and not graph.directed else graph


def _by_place(steps: Sequence[Any]) -> list[Group | None]:
    """The first group of each step, then the second of each, and so on."""
    return [group for row in zip_longest(*(step.groups for step in steps)) for group in row]


def _ids(ids: Array) -> dict[str, Any]:
    """As text; or as differences, which a browser reads far more quickly."""
    if ids.dtype.kind == "i" and ids.min() > -(2**30) and ids.max() < 2**30:
        return {"idSteps": np.diff(ids, prepend=0).tolist()}
    return {"ids": list(map(str, ids.tolist()))}


def _is_finite(value: Any) -> bool:
    return value is not None and bool(np.isfinite(value))


def _amounts(values: Sequence[Any]) -> list[Any]:
    return [str(one) if isinstance(one, int) and one > _LARGEST_NUMBER else one for one in values]


def _listed(values: Array | None) -> list[Any] | None:
    return None if values is None else values.tolist()


def _view(view: View, numbers: Array) -> dict[str, Any]:
    x, y = (10_000 * view.points).round().astype(int).T.tolist()
    return {
        "nodes": None if view.nodes is None else numbers[view.nodes].tolist(),
        "step": view.step,
        "group": view.group,
        "x": x,
        "y": y,
        "radii": (10_000 * view.radii).round().astype(int).tolist(),
        "ends": view.ends.tolist(),
        "sizes": view.sizes.tolist(),
        "weights": _listed(view.weights),
        "allLinks": view.all_links,
    }


def _instances(examples: Examples, numbers: Array) -> dict[str, Any]:
    motif = examples.motif
    return {
        "shape": motif
        and {
            "name": motif.name,
            "links": sorted(motif.arcs) if motif.directed else motif.edges,
            "isDirected": motif.directed,
            "anchors": motif.anchors,
        },
        "nodes": numbers[examples.nodes].tolist(),
        "sizes": examples.sizes.tolist(),
        "weights": _listed(examples.weights),
        "names": None if examples.names is None else list(map(str, examples.names.tolist())),
    }
