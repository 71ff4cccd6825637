"""LINQS citation archives: Cora and CiteSeer (`.cites`, `.content`), and Pubmed (`.tab`)."""

import numpy as np

from motifcut.graph.build import from_names
from motifcut.graph.core import Graph
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.table import lines
from motifcut.io.text import utf8
from motifcut.io.weighing import weigh
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require

_CITES = ("*.cites", "*.cites.tab")
_PAPERS = ("*.content", "*.paper.tab")


def _part(source: Source, patterns: tuple[str, ...]) -> Source | None:
    found = [name for pattern in patterns for name in source.matching(pattern)]
    return source.open_member(found[0]) if found else None


def is_linqs(source: Source) -> bool:
    return any(map(source.matching, _CITES)) or b"\t|\tpaper:" in source.data[:512]


def linqs_labels(source: Source, options: ReadOptions) -> list[tuple[str, str]]:
    papers = _part(source, _PAPERS)
    if papers is None:
        raise InputError(f"{source.name}: no .content or .paper.tab file gives the papers' classes")
    rows = [line.text.split() for line in lines(utf8(papers, options.encoding), "")]
    if papers.suffix == ".tab":
        return [(row[0], row[1].removeprefix("label=")) for row in rows[2:] if len(row) > 1]
    return [(row[0], row[-1]) for row in rows]


def _citations(cites: Source, options: ReadOptions) -> list[tuple[str, str]]:
    """Pairs of citing and cited paper."""
    citations = []
    for line in lines(utf8(cites, options.encoding), "#"):
        fields = line.text.split()
        if len(fields) == 4 and fields[2] == "|":
            citations.append((fields[1].removeprefix("paper:"), fields[3].removeprefix("paper:")))
        elif line.number > 2 or fields[0] not in ("DIRECTED", "NO_FEATURES"):
            require(len(fields) == 2, f"{cites.name}, line {line.number}: not a citation")
            citations.append((fields[1], fields[0]))
    return citations


def read_linqs(source: Source, options: ReadOptions) -> Graph:
    citations = _citations(_part(source, _CITES) or source, options)
    require(citations, f"{source.name}: the file has no citations")
    named = dict.fromkeys(paper for citation in citations for paper in citation)
    papers = list(named)
    if any(map(source.matching, _PAPERS)):
        papers = [paper for paper, _ in linqs_labels(source, options)]
        if unlisted := named.keys() - set(papers):
            notify(
                f"{source.name}: {len(unlisted)} cited ids are not among the papers and were "
                "dropped"
            )
    position = {paper: place for place, paper in enumerate(papers)}
    pairs = [(position[a], position[b]) for a, b in citations if a in position and b in position]
    graph = from_names(papers, np.array(pairs, np.int32), has_directions=True)
    if options.needs_weights:
        return weigh(graph, np.array(pairs), None, source.name, options, ids=papers)
    return graph
