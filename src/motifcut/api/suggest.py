"""Rank motifs by how well they split a graph, and by how much of it they cover."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, Unpack

import numpy as np

from motifcut.api.call import calling, refuse_hypergraph
from motifcut.api.keywords import Common, GraphLike, Motifs
from motifcut.cuts.scope import Scope, choose_scope
from motifcut.cuts.sweep import Sweep, sweep
from motifcut.graph.core import Graph, without_caches
from motifcut.motif.formulas.triads import weight_bytes
from motifcut.motif.index import MotifIndex, motif_index
from motifcut.motif.pattern import AnyMotif, Motif, terms
from motifcut.results.suggestion import RankedMotif, Suggestion
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time, memory_allowance, stage
from motifcut.runtime.errors import LimitError, require
from motifcut.runtime.meter import MEGABYTE
from motifcut.runtime.options import Option
from motifcut.runtime.random import check_seed
from motifcut.solvers.spectral.eigen import Eigensolver

#: Among equal scores the earlier wins, so the cheap and usual ones come first.
_UNDIRECTED = (
    *("edge", "triangle", "wedge", "clique4", "clique5"),
    *("cycle4", "diamond", "paw", "claw", "path4"),
)
_DIRECTED = (*(f"M{number}" for number in range(1, 14)), "bifan")
MAX_SECONDS = Option("max_seconds", float, 5.0, "", low=0)
#: Each side of a cut has at least this share of the nodes and of the volume.
_BALANCE = 0.1
#: A component with less than this share of the largest one's nodes is a fragment.
_FRAGMENT = 0.1
#: The lowest eigenvectors often lie on whiskers, so several are swept. Rough ones will do.
_VECTORS, _TOLERANCE = 4, 1e-2
#: For forecasts: the passes over the instances, and the pace of building and sweeping W.
_PASSES, _BYTES_A_SECOND = 4 + _VECTORS, 200 * MEGABYTE


def suggest(
    graph: GraphLike,
    motif: Motifs | None = None,
    *,
    max_seconds: float = 5.0,
    random_seed: int = 0,
    **common: Unpack[Common],
) -> Suggestion:
    """Rank motifs by how well they split the graph, and how much of it they cover.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif
        The motifs to rank; by default the usual ones.
    max_seconds
        A motif that is forecast to take longer is skipped.
    random_seed
        For the eigensolver.

    Returns
    -------
    Suggestion

    Examples
    --------
    >>> import networkx
    >>> suggest(networkx.ring_of_cliques(4, 4), ["edge", "triangle"]).motif
    'triangle'
    """
    max_seconds, random_seed = MAX_SECONDS.check(max_seconds), check_seed(random_seed)
    texts: list[Any] = list(motif) if isinstance(motif, list | tuple) else [motif]
    require(texts, "there are no motifs to rank")
    with calling(common) as call:
        if motif is None:
            graph = call.graph(graph)
            refuse_hypergraph(graph, "a suggestion")
            texts = [*_UNDIRECTED, *(_DIRECTED if graph.directed else ())]
        indexes = call.indexes(graph, texts)
        with stage("method"):
            found = {
                index.name: _assess(index.graph, index.motif, max_seconds, random_seed)
                for index in indexes
            }
        ranked = [value for value in found.values() if isinstance(value, RankedMotif)]
        parameters = {"motif": list(found), "max_seconds": max_seconds}
        return Suggestion(
            tuple(sorted(ranked, key=lambda one: -one.score)),
            {name: outcome for name, outcome in found.items() if isinstance(outcome, str)},
            **call.measured(indexes[0].graph, parameters, random_seed),
        )


def _assess(graph: Graph, motif: AnyMotif, max_seconds: float, seed: int) -> RankedMotif | str:
    """A motif's entry, or why it has none."""
    check_time()
    # On a graph of its own, one motif's instances are freed before the next motif's are found.
    index = motif_index(without_caches(graph), _with_light_weights(motif))
    try:
        if reason := _too_costly(index, max_seconds):
            return reason
        return _rank(index, motif.name, seed) if index.degrees.any() else "no instance"
    except LimitError as error:
        if error.limit == "time":
            raise
        return str(error)
    finally:
        index.graph._kept.clear()


def _with_light_weights(motif: AnyMotif) -> AnyMotif:
    """Weights only order the nodes here. On edges alone they are small; cuts do not change."""
    if isinstance(motif, Motif) and not motif.is_clique and len(motif.counted) == motif.size:
        return replace(motif, edges_only=True)
    return motif


def _too_costly(index: MotifIndex, max_seconds: float) -> str | None:
    motifs = [replace(term, edges_only=False) for _, term in terms(index.motif)]
    if all(motif.size <= 3 for motif in motifs):
        size = sum(weight_bytes(index.graph, motif) for motif in motifs if not motif.is_clique)
        if size > memory_allowance():
            return f"its weights could take {size / MEGABYTE:,.0f} MB, past the memory limit"
        seconds = size / _BYTES_A_SECOND
    else:
        seconds = _PASSES * index.form.search_seconds()
    if seconds <= max_seconds:
        return None
    return f"forecast to take {float(f'{seconds:.2g}'):,.10g} s, past --max-seconds {max_seconds:g}"


def _rank(index: MotifIndex, name: str, random_seed: int) -> RankedMotif:
    largest, count = choose_scope(index, "largest"), index.graph.node_count
    profile, length = _between_components(largest) or _within(largest, random_seed)
    coverage = len(profile.order) / count
    facts = index.units.count(index), len(largest.nodes) / count, coverage
    if not length:
        return RankedMotif(name, 0.0, *facts, None, None, None)
    conductance = float(profile.conductances[length - 1])
    chance = _chance(index, int(profile.smaller_volumes[length - 1]) / profile.total_volume)
    score = coverage * max(0.0, 1 - conductance / chance)
    return RankedMotif(name, score, *facts, conductance, chance, len(profile.smaller_side(length)))


def _balanced(profile: Sweep) -> Array:
    sizes = np.arange(1, len(profile.order) + 1)
    enough_nodes = np.minimum(sizes, len(sizes) - sizes) >= _BALANCE * len(sizes)
    return enough_nodes & (profile.smaller_volumes >= _BALANCE * profile.total_volume)


def _between_components(largest: Scope) -> tuple[Sweep, int] | None:
    """A motif that parts the graph cleanly leaves several large components, and no cut in one."""
    index = largest.index
    labels, sizes = index.components, np.bincount(index.components)
    main = np.flatnonzero((index.degrees > 0) & (sizes[labels] >= _FRAGMENT * len(largest.nodes)))
    if len(main) == len(largest.nodes):
        return None
    order = main[np.lexsort((labels[main], -sizes[labels[main]]))]
    profile = sweep(index, order, int(index.degrees[order].sum()))
    length = profile.best_length(_balanced(profile) & (profile.cuts == 0))
    return (profile, length) if length else None


def _within(scope: Scope, random_seed: int) -> tuple[Sweep, int]:
    """The sweep with the best balanced cut, and that cut's length: 0 if none has one."""
    profiles = (sweep(scope.index, order, scope.volume) for order in _orders(scope, random_seed))
    cuts = ((profile, profile.best_length(_balanced(profile))) for profile in profiles)
    return min(cuts, key=lambda cut: cut[0].conductances[cut[1] - 1] if cut[1] else np.inf)


def _orders(scope: Scope, random_seed: int) -> Iterator[Array]:
    if len(scope.nodes) <= 2:
        yield scope.nodes
        return
    weights = scope.index.weights.among(scope.nodes)
    solver = Eigensolver(min(_VECTORS, len(scope.nodes) - 1), random_seed, _TOLERANCE)
    for vector in solver.solve(weights).vectors:
        yield scope.nodes[np.argsort(vector / np.sqrt(weights.degrees), kind="stable")]


def _chance(index: MotifIndex, share: float) -> float:
    """The conductance to expect if each node joined the smaller side with probability `share`.

    It falls as motifs grow, so raw conductances would favour large motifs.
    """
    cut = total = 0.0
    for copies, term in terms(index.motif):
        part = motif_index(index.graph, term)
        size, volume = part.width, copies * part.units.volume(part)
        cut, total = cut + volume / size * (1 - share**size - (1 - share) ** size), total + volume
    return cut / (share * total)
