"""How much a file may ask for. docs/formats.md states the same limits."""

from motifcut.graph.build import check_node_count
from motifcut.runtime.budget import reserve
from motifcut.runtime.errors import LimitError

MOST_EDGES = 2**32
#: Nodes that a file declares beyond those that its edges could name.
MOST_UNLISTED_NODES = 10_000_000
LONGEST_LINE = 64 * 2**20
MOST_PACKINGS = 4
#: Of GML's lists and XML's elements.
DEEPEST_NESTING = 100
#: Past this size, data may be at most `MOST_EXPANSION` times as large as it was when packed.
FREELY_UNPACKED = 512 * 2**20
MOST_EXPANSION = 100
_BYTES_A_NODE = 32


def check_edges(edges: int, name: str) -> None:
    if edges > MOST_EDGES:
        raise LimitError(f"{name}: {edges:,} edges are more than the limit of {MOST_EDGES:,}")


def check_declared(nodes: int, edges: int, name: str) -> None:
    """Call with the edges that the file really holds, before anything is made for each node."""
    check_node_count(nodes)
    check_edges(edges, name)
    if nodes - 2 * edges > MOST_UNLISTED_NODES:
        raise LimitError(
            f"{name} declares {nodes:,} nodes for {edges:,} edges; the limit is "
            f"{MOST_UNLISTED_NODES:,} nodes beyond two an edge"
        )
    reserve(nodes * _BYTES_A_NODE, f"the nodes of {name}")


def check_lines(data: bytes, name: str, lines_before: int = 0) -> None:
    start = 0
    while len(data) - start > LONGEST_LINE:
        end = data.rfind(b"\n", start, start + LONGEST_LINE + 1)
        if end < 0:
            line = lines_before + data.count(b"\n", 0, start) + 1
            raise LimitError(
                f"{name}, line {line}: longer than the limit of {LONGEST_LINE // 2**20} MB"
            )
        start = end + 1


def check_nesting(depth: int, name: str) -> None:
    if depth > DEEPEST_NESTING:
        raise LimitError(f"{name}: nested deeper than the limit of {DEEPEST_NESTING} levels")


def check_expansion(size: int, packed: int, name: str) -> None:
    if size > max(FREELY_UNPACKED, MOST_EXPANSION * packed):
        raise LimitError(
            f"{name} unpacks to more than {FREELY_UNPACKED // 2**20} MB and {MOST_EXPANSION} times "
            "its size, which is the limit; if it is a real graph, save it unpacked"
        )


def check_unpacked(size: int, packed: int, name: str) -> None:
    """For data that will be held whole."""
    check_expansion(size, packed, name)
    reserve(2 * size, f"unpacking and reading {name}")
