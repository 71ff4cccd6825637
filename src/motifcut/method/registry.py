"""Every method, with its options. Nothing heavy is imported, so that `--help` answers at once."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Literal

from motifcut.runtime.errors import require, suggestion
from motifcut.runtime.meter import loading
from motifcut.runtime.options import Option


@dataclass(frozen=True)
class Method:
    """The module `method.KIND.NAME` has the function NAME, with `_` for `-`.

    It takes each of its own options as a keyword, and `random_seed` if it names it.
    """

    name: str
    kind: str
    summary: str
    own_options: tuple[Option, ...] = ()
    many_motifs: bool = False
    #: At the time limit it returns the best that it has found.
    anytime: bool = False
    default_motif: str = "triangle"
    takes_weights: bool = True
    #: What it works on. Weights are W, and a motif is any that lies in a graph. A pattern is one
    #: undirected motif, whose edges it weighs.
    needs: Literal["instances", "weights", "edges", "motif", "pattern", "clique"] = "instances"
    #: The most nodes that an instance may have.
    widest: float = math.inf
    #: Whether a local method can find one cluster for several seeds.
    many_seeds: bool = False

    @property
    def needs_clusters(self) -> bool:
        return _CLUSTERS in self.own_options

    @property
    def python_name(self) -> str:
        return self.name.replace("-", "_")

    @property
    def shared_options(self) -> tuple[Option, ...]:
        """The options of its kind, which its caller handles."""
        refine = (_REFINE,) * (self.kind in ("whole", "local"))
        return _KIND_OPTIONS[self.kind] + refine + (_TOGETHER,) * self.many_seeds

    @property
    def options(self) -> tuple[Option, ...]:
        return self.own_options + self.shared_options

    def load(self) -> Callable[..., Any]:
        with loading():
            module = import_module(f"motifcut.method.{self.kind}.{self.python_name}")
        return getattr(module, self.python_name)


_SCORING = Option(
    "scoring",
    str,
    "auto",
    "Exact motif scores: unless they would take minutes, always, or never.",
    ("auto", "exact", "none"),
)
_KIND_OPTIONS = {
    "whole": (
        Option("scope", str, "largest", "The largest motif component, or all.", ("largest", "all")),
    ),
    "local": (),
    "partition": (_SCORING,),
    "cover": (_SCORING,),
}
_SWEEP_ON = Option(
    "sweep_on",
    str,
    "motif",
    "Choose by the true conductance, or by W's as SNAP does.",
    ("motif", "weights"),
)
_CLUSTERS = Option("clusters", int, None, "How many [as many as the truth has].", low=1)
_REFINE = Option("refine", bool, False, "Improve the cluster by node moves and flows.")
_TOGETHER = Option("together", bool, False, "Find one cluster that holds all the seeds.")
_SIZES = (
    Option("min_size", int, None, "The fewest nodes in a cluster.", low=1),
    Option("max_size", int, None, "The most nodes in a cluster.", low=1),
)
_DEPTHS = Option("depths", str, "1,2,3", "The depths of the balls around the seed.")

_WHOLE = (
    Method(
        "best",
        "whole",
        "Our best cluster, with a lower bound that often proves it optimal.",
        (
            Option("top", int, 1, "How many disjoint clusters.", low=1),
            *_SIZES,
            Option("connected", bool, False, "Allow no union of separate groups."),
        ),
        anytime=True,
    ),
    Method(
        "psmc",
        "whole",
        "Peel nodes by motif resident and keep the best set on the way.",
        (Option("as_printed", bool, False, "Skip sets above half the volume, as the paper does."),),
    ),
    Method(
        "psmc-plus",
        "whole",
        "PSMC on residents that are estimated from bounds; for cliques.",
        needs="clique",
        takes_weights=False,
    ),
    Method(
        "kcore", "whole", "The innermost core of the edges.", takes_weights=False, needs="edges"
    ),
    Method(
        "densest",
        "whole",
        "The set with the most instances a node.",
        (Option("passes", int, 5, "Each can improve on the last.", low=1),),
    ),
    Method("hsc", "whole", "Sweep the second eigenvector of the motif Laplacian.", (_SWEEP_ON,)),
)
_LOCAL = (
    Method(
        "best-local",
        "local",
        "Our best cluster that is joined to the seed.",
        (
            Option(
                "goal",
                str,
                "conductance",
                "The least conductance, or the seed's own community.",
                ("conductance", "community"),
            ),
            Option("levels", bool, False, "Also give up to five nested communities."),
            *_SIZES,
        ),
        anytime=True,
        many_seeds=True,
    ),
    Method(
        "mappr",
        "local",
        "Sweep the seed's personalised PageRank on the motif weights.",
        (
            Option("alpha", float, 0.98, "The chance that the walk goes on.", above=0, below=1),
            Option(
                "epsilon", float, None, "One tolerance [the best of 1e-2, 1e-3, 1e-4].", low=1e-15
            ),
            Option(
                "sweep", str, "first", "The first local minimum, or the least.", ("first", "global")
            ),
            _SWEEP_ON,
        ),
        many_seeds=True,
    ),
    Method(
        "lmchgp",
        "local",
        "Bisect balls around the seed many times with a graph partitioner.",
        (
            _DEPTHS,
            Option("beta", int, 80, "Bisections of each ball.", low=1),
            Option(
                "model",
                str,
                "auto",
                "By default the graph up to 3 nodes, else the hypergraph.",
                ("auto", "graph", "hypergraph"),
            ),
            Option(
                "local_search",
                bool,
                True,
                "Improve each bisection of the graph model by node moves.",
            ),
        ),
    ),
    Method(
        "hosploc",
        "local",
        "Sweep a truncated higher-order random walk from the seed.",
        (
            Option(
                "phi", float, 0.5, "Stop at a set with at most this conductance.", above=0, high=1
            ),
            Option("b", int, 3, "That set needs a volume of 2^b.", low=0, high=60),
            Option(
                "steps", int, None, "The most steps of the walk [from the graph's volume].", low=1
            ),
            Option(
                "stop",
                str,
                "minimum",
                "That set is a local minimum of the sweep, or the first to reach phi.",
                ("minimum", "first"),
            ),
        ),
        widest=10,  # a step costs 2^(k − 1) for each node of a bundle
        needs="motif",
    ),
    Method("social", "local", "Shrink balls around the seed by minimum cuts.", (_DEPTHS,)),
)
_SMGP = (
    Option(
        "clusters",
        int,
        None,
        "How many, for fennel and spectral [10, or fewer on a tiny graph].",
        low=1,
    ),
    Option(
        "kernel",
        str,
        "fennel",
        "What partitions the weighted graph.",
        ("fennel", "mappr", "louvain", "spectral"),
    ),
    Option("as_published", bool, False, "Use the authors' Fennel, modularity and PageRank sweep."),
)
_SAMPLING = (
    Option(
        "batch_size", int, None, "Samples in a batch [5 an edge, from 75,000 to 2 million].", low=2
    ),
    Option("rounds", int, 20, "The most rounds of sampling and partitioning.", low=1),
    Option("early_stop", bool, True, "Stop once the objective has settled."),
)
_RESOLUTION = Option("resolution", float, 1, "Higher gives smaller parts.", above=0)
_PARTITION = (
    Method(
        "mogc",
        "partition",
        "Spectral clustering on edges and motifs (repeat --motif), weighted node by node.",
        (
            _CLUSTERS,
            Option("alpha", float, 1, "Higher keeps the layers' weights more even.", above=0),
            Option(
                "consistent",
                bool,
                False,
                "Keep the paper's constraint on U, which its authors' code drops.",
            ),
            Option("rounds", int, 99, "The most rounds.", low=1),
        ),
        many_motifs=True,
        needs="motif",
    ),
    Method(
        "best-partition",
        "partition",
        "Our best partition: several motifs together, with nothing to tune.",
        (
            Option("clusters", int, None, "How many [found from the graph].", low=1),
            Option("levels", bool, False, "Also give up to five nested partitions."),
            Option(
                "goal",
                str,
                "auto",
                "Communities, or roles: nodes that send to and receive from the same others.",
                ("auto", "communities", "roles"),
            ),
            Option("resolution", float, None, "Higher gives smaller parts [found].", above=0),
        ),
        many_motifs=True,
        anytime=True,
    ),
    Method(
        "smgp",
        "partition",
        "Partition on motif weights from uniform samples.",
        _SMGP + _SAMPLING,
        needs="pattern",
        takes_weights=False,
    ),
    Method(
        "smgp-plus",
        "partition",
        "Partition on motif weights from adaptive samples.",
        _SMGP + _SAMPLING,
        needs="pattern",
        takes_weights=False,
    ),
    Method(
        "emgp",
        "partition",
        "Partition on exact motif weights of the edges.",
        _SMGP,
        needs="pattern",
    ),
    Method(
        "fennel", "partition", "Stream the nodes into parts, on edges.", (_CLUSTERS,), needs="edges"
    ),
    Method("louvain", "partition", "Maximise modularity on edges.", (_RESOLUTION,), needs="edges"),
    Method(
        "motif-louvain",
        "partition",
        "Maximise modularity on motif weights.",
        (_RESOLUTION,),
        needs="weights",
    ),
    Method(
        "leiden",
        "partition",
        "Leiden's modularity maximisation, on edges or on a motif's weights; needs igraph.",
        (_RESOLUTION,),
        default_motif="edge",
        needs="weights",
    ),
    Method(
        "infomap",
        "partition",
        "Infomap's shortest description of a walk, on edges or on a motif's weights; needs igraph.",
        (Option("trials", int, 10, "The best of this many runs is kept.", low=1),),
        default_motif="edge",
        needs="weights",
    ),
    Method(
        "spectral",
        "partition",
        "k-means on the motif Laplacian's lowest eigenvectors.",
        (_CLUSTERS,),
        needs="weights",
    ),
    Method("ncut", "partition", "Normalised cuts on edges.", (_CLUSTERS,), needs="edges"),
    Method(
        "nmf",
        "partition",
        "Factorise the adjacency matrix without negatives.",
        (_CLUSTERS,),
        needs="edges",
    ),
    Method(
        "affinity",
        "partition",
        "Affinity propagation on edges; dense, so for small graphs.",
        takes_weights=False,
        needs="edges",
    ),
    Method(
        "node2vec",
        "partition",
        "k-means on embeddings of random walks.",
        (
            _CLUSTERS,
            Option("p", float, 1, "Higher returns less often.", above=0),
            Option("q", float, 1, "Higher stays nearer.", above=0),
        ),
        takes_weights=False,
        needs="edges",
    ),
    Method(
        "edmot",
        "partition",
        "Spectral clustering with the motif's modules made cliques.",
        (_CLUSTERS, Option("components", int, 1, "The largest motif components to use.", low=1)),
        needs="motif",
    ),
    Method(
        "mwlp",
        "partition",
        "Label propagation on edges plus motif weights.",
        (
            Option(
                "balance", float, 0.5, "The share of label counts against weights.", low=0, high=1
            ),
            Option(
                "as_published",
                bool,
                False,
                "Count labels over the whole graph, for one round, as the authors' code does.",
            ),
        ),
        needs="motif",
    ),
    Method(
        "mosc",
        "partition",
        "Spectral clustering on a mix of edges and motif weights.",
        (_CLUSTERS, Option("balance", float, 0.5, "The share of edges.", low=0, high=1)),
        needs="motif",
    ),
    Method(
        "tectonic",
        "partition",
        "Keep edges with enough motif weight, and take components.",
        (
            Option("threshold", float, 0.06, "Weight over the sum of the ends' degrees.", low=0),
            Option("choose_threshold", bool, False, "Take the threshold of greatest modularity."),
        ),
        needs="motif",
    ),
    Method(
        "tw",
        "partition",
        "Keep edges by their triangles less their open wedges, and take components.",
        (Option("threshold", float, None, "Keep the edges above it [of greatest modularity]."),),
        needs="motif",
        takes_weights=False,
    ),
    Method(
        "hm",
        "partition",
        "Maximise the share of cliques inside parts, less that by chance; for cliques.",
        needs="clique",
        takes_weights=False,
    ),
)
_COVER = (
    Method(
        "percolation",
        "cover",
        "Overlapping groups: chains of k-cliques that share all but one node.",
        needs="clique",
    ),
)

METHODS = {method.name: method for method in (*_WHOLE, *_LOCAL, *_PARTITION, *_COVER)}


def find_method(name: str) -> Method:
    key = str(name).lower().replace("_", "-")
    require(
        key in METHODS,
        f"unknown method {name!r}{suggestion(key, METHODS)}; `motifcut methods` lists them",
    )
    return METHODS[key]
