"""The C++ peers, from the folder that `--peers` names. Each prints its time, without reading."""

import os
import re
import resource
import subprocess
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.contest import Clocked, PeerFailed
from motifcut.graph.core import Graph

#: ORCA's tables can take all of a machine's memory on a dense graph.
_MOST_BYTES = 4 * 2**30


def write_edges(graph: Graph, folder: Path) -> Path:
    """GAP and PivotScale read this file, and ORCA the one beside it, which starts with sizes."""
    path = folder / "graph.el"
    lines = "".join(f"{u} {v}\n" for u, v in graph.edges().tolist())
    path.write_text(lines)
    path.with_suffix(".in").write_text(f"{graph.node_count} {graph.edge_count}\n{lines}")
    return path


def _run(program: Path, *arguments: object, wanted: tuple[str, ...]) -> list[str]:
    """What each wanted pattern captures in the program's output."""
    try:
        done = subprocess.run(
            [program.absolute(), *map(str, arguments)],
            env=os.environ | {"OMP_NUM_THREADS": "1"},
            preexec_fn=partial(resource.setrlimit, resource.RLIMIT_AS, (_MOST_BYTES, _MOST_BYTES)),
            capture_output=True,
            text=True,
        )
    except OSError as error:
        raise PeerFailed(f"{program.name} does not start: {error.strerror}") from error
    last = (done.stderr.strip() or done.stdout.strip() or "no output").splitlines()[-1]
    if done.returncode:
        raise PeerFailed(f"{program.name} ended with status {done.returncode}: {last}")
    found = [re.search(f"^{pattern}$", done.stdout, re.MULTILINE) for pattern in wanted]
    if not all(found):
        raise PeerFailed(f"{program.name} printed no time or no count: {last}")
    return [match[1] for match in found]


def gap_triangles(program: Path, edges: Path) -> Clocked:
    wanted = r"Average Time: +([\d.]+)", r"(\d+) triangles"
    seconds, count = _run(program, "-sf", edges, "-n", 1, "-a", wanted=wanted)
    return Clocked(float(seconds), int(count))


def pivotscale_cliques(program: Path, edges: Path, size: int) -> Clocked:
    """Its total is of ordering and counting, both of which our time includes."""
    wanted = r"Total Time: +([\d.]+)", rf"k: +{size} +(\d+)"
    seconds, count = _run(program, "-sf", edges, "-c", size, wanted=wanted)
    return Clocked(float(seconds), int(count))


def orca_orbits(program: Path, edges: Path) -> Clocked:
    """A row a node, and a column for each orbit of up to 4 nodes."""
    table = edges.with_suffix(".orbits")
    (seconds,) = _run(
        program, "node", 4, edges.with_suffix(".in"), table, wanted=(r"total: +([\d.]+)",)
    )
    return Clocked(float(seconds), np.loadtxt(table, np.int64, ndmin=2))
