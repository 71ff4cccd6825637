"""Count every connected shape of one size, and compare with random graphs."""

from numbers import Integral
from typing import Any, Literal, Unpack

from motifcut.api.call import calling, refuse_hypergraph
from motifcut.api.keywords import Common, GraphLike
from motifcut.api.node_tables import Wanted, check_files, node_table
from motifcut.graph.core import Graph, sides
from motifcut.motif.census.significance import native_census
from motifcut.motif.sampling.estimates import check_samples
from motifcut.results.census import Census, CensusEntry
from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import notify, stage
from motifcut.runtime.errors import Unsuited, require
from motifcut.runtime.files import PathLike
from motifcut.runtime.meter import loading
from motifcut.runtime.random import check_seed


def census(
    graph: GraphLike,
    size: int,
    *,
    random_graphs: int = 100,
    engine: Literal["native", "mfinder"] = "native",
    samples: int | None = None,
    random_seed: int = 0,
    mfinder_out: PathLike | None = None,
    orbits: PathLike | bool | None = None,
    **common: Unpack[Common],
) -> Census:
    """Count the induced shapes of 3 to 5 nodes, or of 3 or 4 with `directed=True`.

    Parameters
    ----------
    graph
        A `Graph`, a path, or anything else that `read_graph` takes.
    size
        The nodes in each shape.
    random_graphs
        How many graphs with the same degrees to compare with; 0 only counts.
    engine
        Ours, or the mfinder program if it is installed.
    samples, random_seed
        Estimate the counts from this many samples.
    mfinder_out
        A prefix under which to write mfinder's three files.
    orbits
        A file to write, with each node's count at each orbit of the shapes; undirected, these are
        ORCA's columns. With True, the result's `orbits` has them as a DataFrame.

    Returns
    -------
    Census

    Examples
    --------
    >>> import networkx
    >>> found = census(networkx.karate_club_graph(), 3, random_graphs=0)
    >>> [(entry.name, entry.instances) for entry in found.motifs]
    [('wedge', 393), ('triangle', 45)]
    """
    require(engine in ("native", "mfinder"), f"the engine is native or mfinder, not {engine!r}")
    require(
        isinstance(random_graphs, Integral) and random_graphs >= 0,
        f"the number of random graphs must be a whole number from 0, not {random_graphs!r}",
    )
    require(
        isinstance(size, Integral) and 3 <= size <= 5,
        f"a census takes size 3, 4 or 5, not {size!r}",
    )
    if samples is not None:
        check_samples(samples)
    check_files(orbits)
    random_seed = check_seed(random_seed)
    with calling(common) as call:
        require(not (orbits and samples), "--orbits needs the exact counts; leave out --samples")
        graph = call.graph(graph)
        refuse_hypergraph(graph, "the census")
        require(graph.weights is None, "a census takes no weights; leave out --weighted", Unsuited)
        require(size < 5 or not graph.directed, "a directed census takes size 3 or 4, not 5")
        if random_graphs and sides(graph) is not None:
            notify("the random graphs do not keep the two sides apart, which alone may explain a z")
        table, known = _orbits(graph, size, orbits) if orbits else (None, None)
        with stage("motifs"):
            if engine == "mfinder":
                from motifcut.mfinder.engine import run_mfinder

                entries = run_mfinder(graph, size, random_graphs, samples)
            else:
                rows = native_census(
                    graph, size, graph.directed, random_graphs, samples, random_seed, known
                )
                entries = [CensusEntry(**row) for row in rows]
        asked: dict[str, Any] = {
            "size": size,
            "engine": engine,
            "random_graphs": random_graphs,
            "samples": samples,
        }
        measured = call.measured(graph, asked, random_seed)
        result = Census(
            directed=graph.directed, motifs=tuple(entries), _orbits=table, **asked, **measured
        )
        if mfinder_out is not None:
            from motifcut.mfinder.reports import write_reports

            write_reports(result, graph, mfinder_out)
        return result


def _orbits(graph: Graph, size: int, wanted: Wanted) -> tuple[dict[str, Array], list[int]]:
    """Their table, and each shape's total, which follows from it."""
    with loading():
        from motifcut.motif.positions.counts import orbit_counts, shape_totals
        from motifcut.motif.positions.orbits import census_names
    with stage("motifs"):
        counts = orbit_counts(graph, size, graph.directed)
        totals = shape_totals(counts, size, graph.directed)
    columns = dict(zip(census_names(size, graph.directed), counts, strict=True))
    return node_table(graph, columns, wanted), totals
