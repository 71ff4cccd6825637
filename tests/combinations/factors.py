"""What is crossed with what, and which combinations the manual says are refused."""

from functools import cache
from itertools import combinations

import networkx as nx
from combinations import plain
from combinations.inputs import HYPEREDGE, IDS, SHAPES, WEIGHTS, Input, has_instance
from combinations.outputs import OUTPUTS
from combinations.pairwise import Factor, Rule
from combinations.run import HYPERGRAPH_SOURCES, LIMITS, SOURCES

from motifcut.method.registry import METHODS

MOTIFS = (
    "edge",
    "triangle",
    "clique4",
    "wedge",
    "wedge:non-induced",
    "paw",
    "cycle4",
    "diamond:edges",
    "bowtie",
    "0-1,1-2,2-3,3-4,4-5",
    "M5",
    "0<>1,0>2",
    "bifan",
    "wedge@1,2",
    "edge+2.5*triangle",
    "M8+path4",
)
METHOD = Factor("method", tuple(METHODS))
COMMON = (
    Factor("motif", MOTIFS),
    Factor("shape", tuple(SHAPES)),
    Factor("nodes", (12, 24)),  # `best` tries every set of up to 20
    Factor("directed", (False, True)),
    Factor("weights", tuple(WEIGHTS)),
    Factor("combine", (None, "product", "geometric", "min")),
    Factor("ids", tuple(IDS)),
    Factor("source", tuple(SOURCES)),
    Factor("labels", (False, True)),
    Factor("truth", (False, True, "attribute")),
    Factor("limits", tuple(LIMITS)),
    Factor("random_seed", (0, 9)),
    Factor("output", tuple(OUTPUTS), slow=("plot",)),
    Factor("kernels", ("compiled", "first run"), slow=("first run",)),
)
_SEEDS = Factor("seeds", (1, 3))
_SECOND_MOTIF = Factor("second_motif", (None, "wedge", "clique4"))
#: Any other option takes its choices, or else its default and a value near that.
_VALUES = {
    "clusters": (None, 2, 5),
    "top": (1, 3),
    "min_size": (None, 3),
    "max_size": (None, 5),
    "epsilon": (None, 1e-5),
    "depths": ("1,2,3", "1"),
    # The defaults of these are slow.
    "beta": (1, 3),
    "batch_size": (50, 200),
    "rounds": (1, 4),
}


@cache
def _factor(option):
    """Methods that share an option share its factor."""
    if option.name in _VALUES or option.choices:
        return Factor(option.name, _VALUES.get(option.name, option.choices))
    if option.kind is bool:
        return Factor(option.name, (False, True))
    other = option.kind((option.default or 4) / 2)
    return Factor(option.name, (option.default, max(other, option.low or 0)))


def _layout(method):
    factors = [*COMMON, *map(_factor, method.options)]
    factors += [_SEEDS] * (method.kind == "local") + [_SECOND_MOTIF] * method.many_motifs
    return {METHOD: (method.name,)} | {factor: factor.values for factor in factors}


def _for_hypergraphs(layout):
    values = {
        "motif": (HYPEREDGE,),
        "shape": ("star", "barbell", "grid", "disconnected", "planted"),
        "directed": (False,),
        "combine": (None,),
        "second_motif": (None,),
        "source": HYPERGRAPH_SOURCES,
    }
    return {
        factor: values.get(factor.name, tuple(value for value in usual if value != "roles"))
        for factor, usual in layout.items()
    }


LAYOUTS = list(map(_layout, METHODS.values()))
#: These get rows of their own, since a hypergraph has no motif to cross the rest with.
HYPERGRAPH_LAYOUTS = [
    _for_hypergraphs(_layout(method))
    for method in METHODS.values()
    if method.needs in ("instances", "weights", "edges")
]


def _is_one_undirected(motif):
    first, *others = plain.terms(motif)
    return not (others or first.directed or len(first.counted) < first.size)


def _is_clique(motif):
    first = plain.terms(motif)[0]
    return _is_one_undirected(motif) and len(first.arcs) == first.size * (first.size - 1)


@cache
def _has_set(given, scope, size, connected, seed=None):
    """Whether some set of that size has under half of the volume."""
    instances = given.instances
    return any(
        2 * instances.degrees[list(nodes)].sum() < instances.degrees[within].sum() * (1 - 1e-9)
        and (not connected or nx.is_connected(instances.joined.subgraph(nodes)))
        for within in instances.scopes(scope)[:1]
        for nodes in combinations(within, size)
        if seed is None or seed in nodes
    )


def _too_large(min_size, scope, connected, shape, nodes, directed, motif, weights, combine):
    given = Input(shape, nodes, directed, motif, weights, combine)
    return bool(min_size) and not _has_set(given, scope, min_size, connected)


def _too_large_at_seed(min_size, goal, shape, nodes, directed, motif, weights, combine):
    given = Input(shape, nodes, directed, motif, weights, combine)
    return bool(min_size) and not _has_set(given, "all", min_size, True, *given.seeds(1))


@cache
def _spine(given, count):
    """The nodes on short chains of instances from the first seed to the others, if all have one."""
    (first, *others), joined = given.seeds(count), given.instances.joined
    paths = nx.shortest_path(joined, first) if first in joined else {}
    if all(seed in paths for seed in others):
        return list({first}.union(*(paths[seed] for seed in others)))


def _apart(together, seeds, shape, nodes, directed, motif, weights, combine):
    return together and not _spine(Input(shape, nodes, directed, motif, weights, combine), seeds)


def _too_far(together, seeds, max_size, shape, nodes, directed, motif, weights, combine):
    given = Input(shape, nodes, directed, motif, weights, combine)
    spine, degrees = together and seeds > 1 and _spine(given, seeds), given.instances.degrees
    return bool(spine) and (
        len(spine) > (max_size or nodes) or 2 * degrees[spine].sum() >= degrees.sum()
    )


#: A row to which none applies must be answered.
RULES = (
    Rule(
        "cannot take weights",
        lambda method, weights: weights != "none" and not METHODS[method].takes_weights,
    ),
    Rule("needs (--|`)weighted", lambda combine, weights: combine and weights == "none"),
    Rule(
        "clique", lambda method, motif: METHODS[method].needs == "clique" and not _is_clique(motif)
    ),
    Rule("undirected|joins two", lambda motif, kernel: not _is_one_undirected(motif)),
    Rule("needs (--|`)goal", lambda levels, goal: levels and goal == "conductance"),
    Rule(
        "only for communities",
        lambda goal, levels, resolution: goal == "roles" and (levels or resolution),
    ),
    Rule("not both", lambda clusters, resolution: clusters and resolution),
    Rule("not both", lambda choose_threshold, threshold: choose_threshold and threshold != 0.06),
    Rule(
        "as.published",
        lambda as_published, kernel: as_published and kernel not in ("fennel", "mappr"),
    ),
    Rule(
        "needs the number of clusters",
        lambda method, clusters, truth: METHODS[method].needs_clusters and not (clusters or truth),
    ),
    # A partition of the edges needs no instance.
    Rule(
        "no instance",
        lambda shape, nodes, directed, motif: not has_instance(shape, nodes, directed, motif),
        certain=False,
    ),
    Rule("no (cluster|set)", _too_large, certain=False),
    Rule("no (cluster|set)", _too_large_at_seed, certain=False),
    Rule("different components|join all the seeds", _apart, certain=False),
    Rule("no (cluster|community)", _too_far, certain=False),
)
