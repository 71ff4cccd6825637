"""Write a census in the layout of mfinder's files, which scripts parse."""

from collections.abc import Collection, Iterator

import numpy as np

from motifcut.graph.core import Graph
from motifcut.motif.census.rule import UNDEFINED, Rule
from motifcut.motif.listing import list_instances
from motifcut.motif.notation import from_mfinder_id
from motifcut.results.census import Census, CensusEntry
from motifcut.runtime.errors import require
from motifcut.runtime.files import PathLike, write_text
from motifcut.runtime.version import __version__

_MOST_DISJOINT_CANDIDATES = 100_000


def write_reports(
    census: Census,
    graph: Graph,
    prefix: PathLike,
    *,
    matrix: bool = True,
    members: Collection[int] | None = None,
    most_members: int = 1000,
    rule: Rule = Rule(),  # noqa: B008
) -> str:
    """Write PREFIX_OUT.txt, _MAT.txt and _MEMBERS.txt, and return the text of the first.

    `members` are the ids to list: by default all, and with none there is no such file.
    """
    require(
        all(entry.instances is not None for entry in census.motifs),
        "these files need counts, which mfinder does not give when it samples",
    )
    disjoint = {entry.mfinder_id: _disjoint(census, graph, entry) for entry in census.motifs}
    summary = "\n".join([*_heading(census, graph, rule), *_tables(census, disjoint, rule), ""])
    write_text(f"{prefix}_OUT.txt", summary)
    if matrix:
        rows = (_matrix_row(entry, disjoint[entry.mfinder_id]) for entry in census.motifs)
        write_text(f"{prefix}_MAT.txt", "".join(rows))
    if members is None or members:
        listed = (
            _members(census, graph, entry, most_members)
            for entry in census.motifs
            if entry.instances and (members is None or entry.mfinder_id in members)
        )
        write_text(f"{prefix}_MEMBERS.txt", "".join(listed))
    return summary


def _disjoint(census: Census, graph: Graph, entry: CensusEntry) -> int:
    """The native census stops counting these once it has enough; the files give the number."""
    known = entry.disjoint
    if not entry.instances or (known is not None and census.engine == "mfinder"):
        return known or 0
    motif = from_mfinder_id(census.size, entry.mfinder_id, census.directed)
    used: set[int] = set()
    for nodes in list_instances(graph, motif, _MOST_DISJOINT_CANDIDATES).tolist():
        if used.isdisjoint(nodes):
            used.update(nodes)
    return max(len(used) // census.size, known or 0)


def _heading(census: Census, graph: Graph, rule: Rule) -> Iterator[str]:
    yield "\n   Summary motif results\n   ====================="
    yield f"mfinder Version 1.20 format, written by motifcut {__version__}\n"
    yield f"MOTIF FINDER RESULTS:\n\n\tNetwork name: {graph.origin.path or 'graph'}"
    yield f"\tNetwork type: {'Directed' if census.directed else 'Non-Directed'}"
    yield f"\tNum of Nodes: {graph.node_count} Num of Edges: {graph.edge_count}"
    yield f"\tNum of Nodes with edges: {np.count_nonzero(graph.degrees)}\n"
    if census.samples:
        yield f"\tAlgorithm used : Probabilistic (num of samples : {census.samples})\n"
    yield f"The following motifs were found:\n\nCriteria taken : Nreal Zscore > {rule.z:.2f}"
    for criterion in ("Pval ignored", f"Mfactor > {rule.factor:.2f}"):
        yield " " * 17 + criterion
    yield " " * 17 + f"Uniqueness >= {rule.disjoint}\n\n\n"


def _statistics(entry: CensusEntry) -> str:
    z = UNDEFINED if entry.z is None else f"{entry.z:.2f}"
    random = f"{entry.random_mean or 0:.1f}+-{entry.random_deviation or 0:.1f}"
    return f"{entry.mfinder_id}\t{round(entry.instances or 0)}\t{random}\t{z}\t{entry.p or 0:.3f}"


def _tables(census: Census, disjoint: dict[int, int], rule: Rule) -> Iterator[str]:
    """The two tables have their last two columns in opposite orders."""
    size = census.size
    found = [
        entry
        for entry in census.motifs
        if rule.holds(entry.instances or 0, entry.random_mean, entry.z, disjoint[entry.mfinder_id])
    ]
    yield f"\tFull list includes {len(found)} motifs"
    yield "MOTIF\tNREAL\tNRAND\t\tNREAL\tNREAL\tUNIQ\tCREAL"
    yield "ID\t\tSTATS\t\tZSCORE\tPVAL\tVAL\t[MILI]\t\n"
    for one in found:
        yield f"{_statistics(one)}\t{disjoint[one.mfinder_id]}\t{one.concentration * 1000:.2f}\n"
        for row in range(size):
            yield "".join(f"{one.mfinder_id >> row * size + bit & 1} " for bit in range(size))
        yield ""
    yield f"\n\n\nFull list of subgraphs size {size} ids:\n"
    yield f"\t( Total num of different subgraphs size {size} is : {len(census.motifs)} )\n"
    yield "MOTIF\tNREAL\tNRAND\t\tNREAL\tNREAL\tCREAL\tUNIQ"
    yield "ID\t\tSTATS\t\tZSCORE\tPVAL\t[MILI]\t"
    for entry in census.motifs:
        per_mille = entry.concentration * 1000
        yield f"{_statistics(entry)}\t{per_mille:.2f}\t{disjoint[entry.mfinder_id]}\n"
    yield f"\n\n (Application total runtime was: {sum(census.seconds.values()):6.1f} seconds.)"


def _matrix_row(entry: CensusEntry, disjoint: int) -> str:
    z = UNDEFINED if entry.z is None else entry.z
    values = (entry.random_mean, entry.random_deviation, z, entry.p)
    statistics = " ".join(f"{value or 0:.4f}" for value in values)
    count, share = round(entry.instances or 0), entry.concentration * 1000
    return f"{entry.mfinder_id} {count} {statistics} {disjoint} {share:.4f}\n"


def _members(census: Census, graph: Graph, entry: CensusEntry, most: int) -> str:
    motif = from_mfinder_id(census.size, entry.mfinder_id, census.directed)
    rows = graph.ids[list_instances(graph, motif, most)].tolist()
    extent = "Full" if len(rows) == entry.instances else "Partial"
    lines = [
        f"subgraph id = {entry.mfinder_id}",
        f"Nreal : {round(entry.instances or 0)}",
        "=" * 33,
    ]
    lines += [f"{extent} list of {len(rows)} members:", ""]
    lines += ["".join(f"{node}\t" for node in row) for row in rows]
    return "\n".join(lines) + "\n\n"
