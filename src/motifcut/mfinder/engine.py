"""A census by the real mfinder.

It miscounts with node 0, takes memory without end on comments or fractional weights, and aborts on
long paths. So it only ever sees a file of ours, under a short relative name.
"""

import math
from pathlib import Path
from typing import Any

import numpy as np

from motifcut.graph.core import Graph
from motifcut.mfinder.process import find_program, run_program
from motifcut.motif.catalogue import GRAPHLETS
from motifcut.motif.census.rule import UNDEFINED, Rule
from motifcut.motif.notation import from_mfinder_id, parse_single, usual_name
from motifcut.results.census import CensusEntry
from motifcut.runtime.budget import notify
from motifcut.runtime.errors import InputError, require
from motifcut.runtime.process import private_folder

_DIRECTED_SHAPES = {3: 13, 4: 199}


def run_mfinder(
    graph: Graph, size: int, random_graphs: int = 0, samples: int | None = None
) -> list[CensusEntry]:
    """Every connected shape by ascending id. When it samples, mfinder gives no counts."""
    require(
        size in (3, 4) or (size == 5 and not graph.directed),
        f"a census is of 3 to 5 nodes, or 3 or 4 when directed; not {size}",
    )
    require(graph.edge_count, "mfinder needs a graph with an edge")
    line = [find_program(), "in.txt", "-s", str(size), "-r", str(random_graphs), "-f", "out"]
    line += ["-omat", "-q", *([] if graph.directed else ["-nd"])]
    if samples:
        line += ["-p", str(samples)]
        notify("when it samples, mfinder estimates concentrations but no counts")
    with private_folder() as folder:
        pairs = np.unique(graph.edges(), return_inverse=True)[1].reshape(-1, 2) + 1
        np.savetxt(folder / "in.txt", pairs, fmt="%d %d 1")
        run_program(line, folder)
        rows = _read_matrix(folder / "out_MAT.txt", bool(samples))
    # Below 5 nodes it lists every directed shape in either mode; at 5, only those it met.
    require(len(rows) == _DIRECTED_SHAPES.get(size, len(rows)), "mfinder's table is incomplete")
    graphlets = (parse_single(entry[0]) for entry in GRAPHLETS)
    shapes = (
        rows if graph.directed else [motif.mfinder_id for motif in graphlets if motif.size == size]
    )
    absent = (None if samples else 0, 0.0, 0.0, UNDEFINED, 1.0, 0, 0.0)
    return [
        _entry(number, size, graph.directed, rows.get(number, absent), random_graphs)
        for number in sorted(shapes)
    ]


def _read_matrix(path: Path, sampled: bool) -> dict[int, tuple[Any, ...]]:
    rows = {}
    try:
        for words in filter(None, map(str.split, path.read_text().splitlines())):
            if sampled:
                words.append(words[1])
            number, count, mean, deviation, z, p, disjoint, share = words
            instances = None if sampled else int(count)
            statistics = map(float, (mean, deviation, z, p))
            rows[int(number)] = (instances, *statistics, int(disjoint), float(share))
    except (OSError, ValueError):
        raise InputError("mfinder ended without a table that can be read") from None
    require(all((row[0] or 0) >= 0 for row in rows.values()), "mfinder's counts overflowed")
    return rows


def _entry(
    number: int, size: int, directed: bool, row: tuple[Any, ...], random_graphs: int
) -> CensusEntry:
    instances, mean, deviation, z, p, disjoint, share = row
    name = usual_name(from_mfinder_id(size, number, directed))
    share = share / 1000 if math.isfinite(share) else 0.0
    if not random_graphs:
        return CensusEntry(number, name, instances, share, None, None, None, None, None, None)
    z = z if math.isfinite(z) and z != UNDEFINED else None
    deviation = deviation if math.isfinite(deviation) else None
    if instances is None:  # the means are of concentrations, in thousandths
        holds = Rule(disjoint=0).holds(share * 1000, mean, z, disjoint)
        rare = Rule().is_rare(share * 1000, mean, z)
        mean = deviation = None
    else:
        holds = Rule().holds(instances, mean, z, disjoint)
        rare = Rule().is_rare(instances, mean, z)
    compared = mean, deviation, z, p, disjoint, holds
    return CensusEntry(number, name, instances, share, *compared, rare=rare)
