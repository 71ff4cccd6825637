# Written by `make docs` from the code. Do not edit.

from collections.abc import Hashable, Iterable
from typing import Any, Literal, TypedDict, Unpack

from motifcut.api.keywords import Common, GraphLike, GroupsFormat, Motifs
from motifcut.runtime.files import PathLike
from motifcut.runtime.version import __version__ as __version__
from motifcut.runtime.errors import MotifcutError as MotifcutError
from motifcut.runtime.errors import InputError as InputError
from motifcut.runtime.errors import LimitError as LimitError
from motifcut.graph.core import Graph as Graph
from motifcut.results.result import Cluster as Cluster
from motifcut.results.result import Count as Count
from motifcut.results.result import Info as Info
from motifcut.results.result import Result as Result
from motifcut.results.result import read_result as read_result
from motifcut.api.graphs import info as info
from motifcut.api.graphs import read_graph as read_graph
from motifcut.api.graphs import write_graph as write_graph
from motifcut.api.generating import Generated as Generated
from motifcut.api.counting import count as count
from motifcut.api.instances import instances as instances
from motifcut.api.census import census as census
from motifcut.results.census import Census as Census
from motifcut.api.clustering import score as score
from motifcut.api.seeds import seeds as seeds
from motifcut.api.community_profile import profile as profile
from motifcut.results.seeding import Profile as Profile
from motifcut.results.seeding import Seeds as Seeds
from motifcut.api.suggest import suggest as suggest
from motifcut.results.suggestion import Suggestion as Suggestion
from motifcut.api.listing import methods as methods
from motifcut.api.listing import motifs as motifs
from motifcut.api.provenance import provenance as provenance
from motifcut.results.chain import Chain as Chain
from motifcut.api.workflow import workflow as workflow
from motifcut.api.workflow import workflow_folder as workflow_folder

class _Options(Common, total=False):
    seed_node: Hashable | Iterable[Hashable] | None
    seeds: PathLike | Iterable[Hashable] | None
    top: int
    min_size: int | None
    max_size: int | None
    connected: bool
    scope: Literal["largest", "all"]
    refine: bool
    as_printed: bool
    passes: int
    sweep_on: Literal["motif", "weights"]
    goal: Literal["conductance", "community"] | Literal["auto", "communities", "roles"]
    levels: bool
    together: bool
    alpha: float
    epsilon: float | None
    sweep: Literal["first", "global"]
    depths: str
    beta: int
    model: Literal["auto", "graph", "hypergraph"]
    local_search: bool
    phi: float
    b: int
    steps: int | None
    stop: Literal["minimum", "first"]
    clusters: int | None
    consistent: bool
    rounds: int
    scoring: Literal["auto", "exact", "none"]
    resolution: float | None
    kernel: Literal["fennel", "mappr", "louvain", "spectral"]
    as_published: bool
    batch_size: int | None
    early_stop: bool
    trials: int
    p: float
    q: float
    components: int
    balance: float
    threshold: float | None
    choose_threshold: bool

class _Parameters(TypedDict, total=False):
    mixing: float
    average_degree: float | None
    max_degree: int | None
    degree_exponent: float
    size_exponent: float
    min_community: int | None
    max_community: int | None
    overlapping_nodes: int
    memberships: int
    edges_per_node: int
    triangle_probability: float
    communities: int | None
    inside_probability: float | None

def run(
    method: str,
    graph: GraphLike,
    motif: Motifs | None = None,
    *,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[_Options],
) -> Result:
    """Run a method by name. `motifcut.psmc(graph)` is `run("psmc", graph)`.

    Parameters
    ----------
    method
        A name from `methods()`.
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif
        A name from `motifs()`, or a pattern such as "0-1,1-2,2-3". By default the triangle,
        or the edge for `leiden` and `infomap`.
    truth, truth_format, truth_column
        Known communities to score against: a path, lists of ids, or labels by node. For a file,
        the format says whether it has a label a node or a community a line, and the column,
        by name or number, which column or node attribute holds the classes. Alone, the column
        names one of the graph's own attributes.
    random_seed
        The same seed gives the same result, on any number of threads.
    **keywords
        The method's own options, and for a local method `seed_node` or `seeds`. Also the limits
        (`threads`, `time_limit`, `memory_limit`), the reading options of `read_graph`, and
        `non_induced` and `weights_on` for the motif.

    Returns
    -------
    Result

    Examples
    --------
    >>> import networkx
    >>> run("psmc", networkx.les_miserables_graph()).clusters[0].size
    7
    """

def generate(
    model: Literal["lfr", "plc", "er", "ba", "planted", "delaunay", "rgg"],
    nodes: int,
    *,
    random_seed: int = 0,
    threads: int | None = None,
    time_limit: float | None = None,
    memory_limit: float | str | None = None,
    **parameters: Unpack[_Parameters],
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

def best(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    top: int = 1,
    min_size: int | None = None,
    max_size: int | None = None,
    connected: bool = False,
    scope: Literal["largest", "all"] = "largest",
    refine: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Our best cluster, with a lower bound that often proves it optimal.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    top : int = 1
        How many disjoint clusters.
    min_size : int | None = None
        The fewest nodes in a cluster.
    max_size : int | None = None
        The most nodes in a cluster.
    connected : bool = False
        Allow no union of separate groups.
    scope : Literal["largest", "all"] = 'largest'
        The largest motif component, or all.
    refine : bool = False
        Improve the cluster by node moves and flows.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `nodes` and `conductance` are those of the cluster; `clusters` has the details.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.best(graph, "triangle")
    >>> nodes = result.nodes

    References
    ----------
    Our own method; see docs/best.md.
    """

def psmc(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    as_printed: bool = False,
    scope: Literal["largest", "all"] = "largest",
    refine: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Peel nodes by motif resident and keep the best set on the way.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    as_printed : bool = False
        Skip sets above half the volume, as the paper does.
    scope : Literal["largest", "all"] = 'largest'
        The largest motif component, or all.
    refine : bool = False
        Improve the cluster by node moves and flows.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `nodes` and `conductance` are those of the cluster; `clusters` has the details.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.psmc(graph, "triangle")
    >>> nodes = result.nodes

    References
    ----------
    Lin, Jia, Wang, Zhao and Li, "PSMC: Provable and Scalable Algorithms for Motif Conductance
    Based Graph Clustering", KDD 2024.
    """

def psmc_plus(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    scope: Literal["largest", "all"] = "largest",
    refine: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """PSMC on residents that are estimated from bounds; for cliques.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    scope : Literal["largest", "all"] = 'largest'
        The largest motif component, or all.
    refine : bool = False
        Improve the cluster by node moves and flows.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `nodes` and `conductance` are those of the cluster; `clusters` has the details.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.psmc_plus(graph, "triangle")
    >>> nodes = result.nodes

    References
    ----------
    Lin, Jia, Wang, Zhao and Li, "PSMC: Provable and Scalable Algorithms for Motif Conductance
    Based Graph Clustering", KDD 2024.
    """

def kcore(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    scope: Literal["largest", "all"] = "largest",
    refine: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """The innermost core of the edges.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    scope : Literal["largest", "all"] = 'largest'
        The largest motif component, or all.
    refine : bool = False
        Improve the cluster by node moves and flows.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `nodes` and `conductance` are those of the cluster; `clusters` has the details.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.kcore(graph, "triangle")
    >>> nodes = result.nodes

    References
    ----------
    Seidman, "Network structure and minimum degree", 1983.
    """

def densest(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    passes: int = 5,
    scope: Literal["largest", "all"] = "largest",
    refine: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """The set with the most instances a node.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    passes : int = 5
        Each can improve on the last.
    scope : Literal["largest", "all"] = 'largest'
        The largest motif component, or all.
    refine : bool = False
        Improve the cluster by node moves and flows.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `nodes` and `conductance` are those of the cluster; `clusters` has the details.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.densest(graph, "triangle")
    >>> nodes = result.nodes

    References
    ----------
    Boob and others, "Flowless: Extracting Densest Subgraphs Without Flow Computations", WWW
    2020.
    """

def hsc(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    sweep_on: Literal["motif", "weights"] = "motif",
    scope: Literal["largest", "all"] = "largest",
    refine: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Sweep the second eigenvector of the motif Laplacian.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    sweep_on : Literal["motif", "weights"] = 'motif'
        Choose by the true conductance, or by W's as SNAP does.
    scope : Literal["largest", "all"] = 'largest'
        The largest motif component, or all.
    refine : bool = False
        Improve the cluster by node moves and flows.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `nodes` and `conductance` are those of the cluster; `clusters` has the details.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.hsc(graph, "triangle")
    >>> nodes = result.nodes

    References
    ----------
    Benson, Gleich and Leskovec, "Higher-order organization of complex networks", 2016.
    """

def best_local(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    seed_node: Hashable | Iterable[Hashable] | None = None,
    seeds: PathLike | Iterable[Hashable] | None = None,
    goal: Literal["conductance", "community"] = "conductance",
    levels: bool = False,
    min_size: int | None = None,
    max_size: int | None = None,
    refine: bool = False,
    together: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Our best cluster that is joined to the seed.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    seed_node : Hashable | Iterable[Hashable] | None = None
        A seed's id, or a list.
    seeds : PathLike | Iterable[Hashable] | None = None
        A file or list of seeds.
    goal : Literal["conductance", "community"] = 'conductance'
        The least conductance, or the seed's own community.
    levels : bool = False
        Also give up to five nested communities.
    min_size : int | None = None
        The fewest nodes in a cluster.
    max_size : int | None = None
        The most nodes in a cluster.
    refine : bool = False
        Improve the cluster by node moves and flows.
    together : bool = False
        Find one cluster that holds all the seeds.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has a cluster for each seed, or one for all; `nodes` is the first.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.best_local(graph, "triangle", seed_node=0)
    >>> nodes = result.nodes

    References
    ----------
    Our own method; see docs/best.md.
    """

def mappr(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    seed_node: Hashable | Iterable[Hashable] | None = None,
    seeds: PathLike | Iterable[Hashable] | None = None,
    alpha: float = 0.98,
    epsilon: float | None = None,
    sweep: Literal["first", "global"] = "first",
    sweep_on: Literal["motif", "weights"] = "motif",
    refine: bool = False,
    together: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Sweep the seed's personalised PageRank on the motif weights.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    seed_node : Hashable | Iterable[Hashable] | None = None
        A seed's id, or a list.
    seeds : PathLike | Iterable[Hashable] | None = None
        A file or list of seeds.
    alpha : float = 0.98
        The chance that the walk goes on.
    epsilon : float | None = None
        One tolerance [the best of 1e-2, 1e-3, 1e-4].
    sweep : Literal["first", "global"] = 'first'
        The first local minimum, or the least.
    sweep_on : Literal["motif", "weights"] = 'motif'
        Choose by the true conductance, or by W's as SNAP does.
    refine : bool = False
        Improve the cluster by node moves and flows.
    together : bool = False
        Find one cluster that holds all the seeds.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has a cluster for each seed, or one for all; `nodes` is the first.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.mappr(graph, "triangle", seed_node=0)
    >>> nodes = result.nodes

    References
    ----------
    Yin, Benson, Leskovec and Gleich, "Local Higher-Order Graph Clustering", KDD 2017.
    """

def lmchgp(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    seed_node: Hashable | Iterable[Hashable] | None = None,
    seeds: PathLike | Iterable[Hashable] | None = None,
    depths: str = "1,2,3",
    beta: int = 80,
    model: Literal["auto", "graph", "hypergraph"] = "auto",
    local_search: bool = True,
    refine: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Bisect balls around the seed many times with a graph partitioner.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    seed_node : Hashable | Iterable[Hashable] | None = None
        A seed's id, or a list.
    seeds : PathLike | Iterable[Hashable] | None = None
        A file or list of seeds.
    depths : str = '1,2,3'
        The depths of the balls around the seed.
    beta : int = 80
        Bisections of each ball.
    model : Literal["auto", "graph", "hypergraph"] = 'auto'
        By default the graph up to 3 nodes, else the hypergraph.
    local_search : bool = True
        Improve each bisection of the graph model by node moves.
    refine : bool = False
        Improve the cluster by node moves and flows.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has a cluster for each seed, or one for all; `nodes` is the first.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.lmchgp(graph, "triangle", seed_node=0)
    >>> nodes = result.nodes

    References
    ----------
    Chhabra, Faraj and Schulz, "Local Motif Clustering via (Hyper)Graph Partitioning", 2023.
    """

def hosploc(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    seed_node: Hashable | Iterable[Hashable] | None = None,
    seeds: PathLike | Iterable[Hashable] | None = None,
    phi: float = 0.5,
    b: int = 3,
    steps: int | None = None,
    stop: Literal["minimum", "first"] = "minimum",
    refine: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Sweep a truncated higher-order random walk from the seed.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    seed_node : Hashable | Iterable[Hashable] | None = None
        A seed's id, or a list.
    seeds : PathLike | Iterable[Hashable] | None = None
        A file or list of seeds.
    phi : float = 0.5
        Stop at a set with at most this conductance.
    b : int = 3
        That set needs a volume of 2^b.
    steps : int | None = None
        The most steps of the walk [from the graph's volume].
    stop : Literal["minimum", "first"] = 'minimum'
        That set is a local minimum of the sweep, or the first to reach phi.
    refine : bool = False
        Improve the cluster by node moves and flows.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has a cluster for each seed, or one for all; `nodes` is the first.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.hosploc(graph, "triangle", seed_node=0)
    >>> nodes = result.nodes

    References
    ----------
    Zhou and others, "A Local Algorithm for Structure-Preserving Graph Cut", KDD 2017.
    """

def social(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    seed_node: Hashable | Iterable[Hashable] | None = None,
    seeds: PathLike | Iterable[Hashable] | None = None,
    depths: str = "1,2,3",
    refine: bool = False,
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Shrink balls around the seed by minimum cuts.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    seed_node : Hashable | Iterable[Hashable] | None = None
        A seed's id, or a list.
    seeds : PathLike | Iterable[Hashable] | None = None
        A file or list of seeds.
    depths : str = '1,2,3'
        The depths of the balls around the seed.
    refine : bool = False
        Improve the cluster by node moves and flows.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has a cluster for each seed, or one for all; `nodes` is the first.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.social(graph, "triangle", seed_node=0)
    >>> nodes = result.nodes

    References
    ----------
    Chhabra, Faraj and Schulz, "Faster Local Motif Clustering via Maximum Flows", 2023.
    """

def mogc(
    graph: GraphLike,
    motif: Motifs = "triangle",
    *,
    clusters: int | None = None,
    alpha: float = 1,
    consistent: bool = False,
    rounds: int = 99,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Spectral clustering on edges and motifs (repeat --motif), weighted node by node.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names. Several may be given in
        a list.
    clusters : int | None = None
        How many [as many as the truth has].
    alpha : float = 1
        Higher keeps the layers' weights more even.
    consistent : bool = False
        Keep the paper's constraint on U, which its authors' code drops.
    rounds : int = 99
        The most rounds.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.mogc(graph, "triangle", clusters=2)
    >>> labels = result.labels

    References
    ----------
    Liu, Lin, Chen and Cheng, "Multi-order Graph Clustering with Adaptive Node-level Weight
    Learning", 2024.
    """

def best_partition(
    graph: GraphLike,
    motif: Motifs = "triangle",
    *,
    clusters: int | None = None,
    levels: bool = False,
    goal: Literal["auto", "communities", "roles"] = "auto",
    resolution: float | None = None,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Our best partition: several motifs together, with nothing to tune.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names. Several may be given in
        a list.
    clusters : int | None = None
        How many [found from the graph].
    levels : bool = False
        Also give up to five nested partitions.
    goal : Literal["auto", "communities", "roles"] = 'auto'
        Communities, or roles: nodes that send to and receive from the same others.
    resolution : float | None = None
        Higher gives smaller parts [found].
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.best_partition(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Our own method; see docs/best.md.
    """

def smgp(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    clusters: int | None = None,
    kernel: Literal["fennel", "mappr", "louvain", "spectral"] = "fennel",
    as_published: bool = False,
    batch_size: int | None = None,
    rounds: int = 20,
    early_stop: bool = True,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Partition on motif weights from uniform samples.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    clusters : int | None = None
        How many, for fennel and spectral [10, or fewer on a tiny graph].
    kernel : Literal["fennel", "mappr", "louvain", "spectral"] = 'fennel'
        What partitions the weighted graph.
    as_published : bool = False
        Use the authors' Fennel, modularity and PageRank sweep.
    batch_size : int | None = None
        Samples in a batch [5 an edge, from 75,000 to 2 million].
    rounds : int = 20
        The most rounds of sampling and partitioning.
    early_stop : bool = True
        Stop once the objective has settled.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.smgp(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Huang, Li, Bao and Li, "Towards Efficient Motif-based Graph Partitioning: An Adaptive
    Sampling Approach", ICDE 2021.
    """

def smgp_plus(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    clusters: int | None = None,
    kernel: Literal["fennel", "mappr", "louvain", "spectral"] = "fennel",
    as_published: bool = False,
    batch_size: int | None = None,
    rounds: int = 20,
    early_stop: bool = True,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Partition on motif weights from adaptive samples.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    clusters : int | None = None
        How many, for fennel and spectral [10, or fewer on a tiny graph].
    kernel : Literal["fennel", "mappr", "louvain", "spectral"] = 'fennel'
        What partitions the weighted graph.
    as_published : bool = False
        Use the authors' Fennel, modularity and PageRank sweep.
    batch_size : int | None = None
        Samples in a batch [5 an edge, from 75,000 to 2 million].
    rounds : int = 20
        The most rounds of sampling and partitioning.
    early_stop : bool = True
        Stop once the objective has settled.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.smgp_plus(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Huang, Li, Bao and Li, "Towards Efficient Motif-based Graph Partitioning: An Adaptive
    Sampling Approach", ICDE 2021.
    """

def emgp(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    clusters: int | None = None,
    kernel: Literal["fennel", "mappr", "louvain", "spectral"] = "fennel",
    as_published: bool = False,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Partition on exact motif weights of the edges.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    clusters : int | None = None
        How many, for fennel and spectral [10, or fewer on a tiny graph].
    kernel : Literal["fennel", "mappr", "louvain", "spectral"] = 'fennel'
        What partitions the weighted graph.
    as_published : bool = False
        Use the authors' Fennel, modularity and PageRank sweep.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.emgp(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Huang, Li, Bao and Li, "Towards Efficient Motif-based Graph Partitioning: An Adaptive
    Sampling Approach", ICDE 2021.
    """

def fennel(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    clusters: int | None = None,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Stream the nodes into parts, on edges.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    clusters : int | None = None
        How many [as many as the truth has].
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.fennel(graph, "triangle", clusters=2)
    >>> labels = result.labels

    References
    ----------
    Tsourakakis, Gkantsidis, Radunovic and Vojnovic, "Fennel: Streaming graph partitioning for
    massive scale graphs", WSDM 2014.
    """

def louvain(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    resolution: float = 1,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Maximise modularity on edges.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    resolution : float = 1
        Higher gives smaller parts.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.louvain(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Blondel and others, "Fast unfolding of communities in large networks", 2008.
    """

def motif_louvain(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    resolution: float = 1,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Maximise modularity on motif weights.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    resolution : float = 1
        Higher gives smaller parts.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.motif_louvain(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Blondel and others, "Fast unfolding of communities in large networks", 2008.
    """

def leiden(
    graph: GraphLike,
    motif: str = "edge",
    *,
    resolution: float = 1,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Leiden's modularity maximisation, on edges or on a motif's weights; needs igraph.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    resolution : float = 1
        Higher gives smaller parts.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.leiden(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Traag, Waltman and van Eck, "From Louvain to Leiden", 2019.
    """

def infomap(
    graph: GraphLike,
    motif: str = "edge",
    *,
    trials: int = 10,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Infomap's shortest description of a walk, on edges or on a motif's weights; needs igraph.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    trials : int = 10
        The best of this many runs is kept.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.infomap(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Rosvall and Bergstrom, "Maps of random walks on complex networks reveal community
    structure", 2008.
    """

def spectral(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    clusters: int | None = None,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """k-means on the motif Laplacian's lowest eigenvectors.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    clusters : int | None = None
        How many [as many as the truth has].
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.spectral(graph, "triangle", clusters=2)
    >>> labels = result.labels

    References
    ----------
    Ng, Jordan and Weiss, "On spectral clustering", 2001.
    """

def ncut(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    clusters: int | None = None,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Normalised cuts on edges.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    clusters : int | None = None
        How many [as many as the truth has].
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.ncut(graph, "triangle", clusters=2)
    >>> labels = result.labels

    References
    ----------
    Shi and Malik, "Normalized cuts and image segmentation", 2000.
    """

def nmf(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    clusters: int | None = None,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Factorise the adjacency matrix without negatives.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    clusters : int | None = None
        How many [as many as the truth has].
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.nmf(graph, "triangle", clusters=2)
    >>> labels = result.labels

    References
    ----------
    Lee and Seung, "Learning the parts of objects by non-negative matrix factorization", 1999.
    """

def affinity(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Affinity propagation on edges; dense, so for small graphs.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.affinity(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Frey and Dueck, "Clustering by passing messages between data points", 2007.
    """

def node2vec(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    clusters: int | None = None,
    p: float = 1,
    q: float = 1,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """k-means on embeddings of random walks.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    clusters : int | None = None
        How many [as many as the truth has].
    p : float = 1
        Higher returns less often.
    q : float = 1
        Higher stays nearer.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.node2vec(graph, "triangle", clusters=2)
    >>> labels = result.labels

    References
    ----------
    Grover and Leskovec, "node2vec: Scalable Feature Learning for Networks", 2016.
    """

def edmot(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    clusters: int | None = None,
    components: int = 1,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Spectral clustering with the motif's modules made cliques.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    clusters : int | None = None
        How many [as many as the truth has].
    components : int = 1
        The largest motif components to use.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.edmot(graph, "triangle", clusters=2)
    >>> labels = result.labels

    References
    ----------
    Li, Huang, Wang and Lai, "EdMot: An Edge Enhancement Approach for Motif-aware Community
    Detection", KDD 2019.
    """

def mwlp(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    balance: float = 0.5,
    as_published: bool = False,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Label propagation on edges plus motif weights.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    balance : float = 0.5
        The share of label counts against weights.
    as_published : bool = False
        Count labels over the whole graph, for one round, as the authors' code does.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.mwlp(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Li and others, "Community Detection by Motif-Aware Label Propagation", 2020.
    """

def mosc(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    clusters: int | None = None,
    balance: float = 0.5,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Spectral clustering on a mix of edges and motif weights.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    clusters : int | None = None
        How many [as many as the truth has].
    balance : float = 0.5
        The share of edges.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.mosc(graph, "triangle", clusters=2)
    >>> labels = result.labels

    References
    ----------
    Ge, Peng and Lu, "Mixed-order spectral clustering for complex networks", 2021.
    """

def tectonic(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    threshold: float = 0.06,
    choose_threshold: bool = False,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Keep edges with enough motif weight, and take components.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    threshold : float = 0.06
        Weight over the sum of the ends' degrees.
    choose_threshold : bool = False
        Take the threshold of greatest modularity.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.tectonic(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Tsourakakis, Pachocki and Mitzenmacher, "Scalable motif-aware graph clustering", WWW 2017.
    """

def tw(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    threshold: float | None = None,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Keep edges by their triangles less their open wedges, and take components.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    threshold : float | None = None
        Keep the edges above it [of greatest modularity].
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.tw(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Chen and Tsourakakis, "Parallel Motif-Based Community Detection", 2024.
    """

def hm(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Maximise the share of cliques inside parts, less that by chance; for cliques.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the parts, largest first, and `labels` each node's part.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.hm(graph, "triangle")
    >>> labels = result.labels

    References
    ----------
    Arenas, Fernández, Fortunato and Gómez, "Motif-based communities in complex networks", 2008.
    """

def percolation(
    graph: GraphLike,
    motif: str = "triangle",
    *,
    scoring: Literal["auto", "exact", "none"] = "auto",
    truth: Any = None,
    truth_format: GroupsFormat | None = None,
    truth_column: str | None = None,
    random_seed: int = 0,
    **keywords: Unpack[Common],
) -> Result:
    """Overlapping groups: chains of k-cliques that share all but one node.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    motif : str
        The pattern to keep inside clusters; `motifs()` lists the names.
    scoring : Literal["auto", "exact", "none"] = 'auto'
        Exact motif scores: unless they would take minutes, always, or never.
    truth : Any = None
        Known communities to score against: a path, lists or labels.
    truth_format : GroupsFormat | None = None
        What a truth file lists [guessed].
    truth_column : str | None = None
        The truth's column of classes [guessed].
    random_seed : int = 0
        The same seed gives the same result.
    **keywords
        Limits, reading options and changes to the motif, as for `run`.

    Returns
    -------
    Result
        `clusters` has the groups, largest first. A node may be in several, or in none.

    Examples
    --------
    >>> import motifcut, networkx
    >>> graph = networkx.karate_club_graph()
    >>> result = motifcut.percolation(graph, "triangle")
    >>> clusters = result.clusters

    References
    ----------
    Palla, Derényi, Farkas and Vicsek, "Uncovering the overlapping community structure of
    complex networks in nature and society", 2005.
    """
