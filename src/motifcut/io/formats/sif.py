"""Cytoscape's SIF: a node, a kind of interaction, and its targets. A node may stand alone."""

from array import array

import numpy as np

from motifcut.graph.build import from_names, with_origin
from motifcut.graph.core import Graph
from motifcut.io.options import ReadOptions
from motifcut.io.source import Source
from motifcut.io.tables.table import WHITESPACE, lines, split
from motifcut.io.text import utf8
from motifcut.io.weighing import weigh
from motifcut.runtime.errors import InputError, require


def read_sif(source: Source, options: ReadOptions) -> Graph:
    data = utf8(source, options.encoding)
    # Names may hold spaces only in a file that has tabs.
    tabbed = b"\t" in data and any(
        "\t" in line.text.strip() for line in lines(data, options.comments)
    )
    delimiter = "\t" if tabbed else WHITESPACE
    places: dict[str, int] = {}
    ends = array("i")
    for line in lines(data, options.comments):
        fields = list(filter(None, split(line.text, delimiter)))
        if len(fields) == 2:
            raise InputError(
                f"{source.name}, line {line.number}: SIF needs a node, an interaction and a "
                "target; pass --format edges if these are pairs"
            )
        nodes = [places.setdefault(node, len(places)) for node in fields[:1] + fields[2:]]
        for target in nodes[1:]:
            ends.extend((nodes[0], target))
    require(places, f"{source.name}: the file has no nodes")
    ids, pairs = list(places), np.array(ends, np.int32)
    graph = from_names(ids, pairs, has_directions=True)
    if options.needs_weights:
        graph = weigh(graph, pairs, None, source.name, options, ids=ids)
    return with_origin(graph, format="SIF")
