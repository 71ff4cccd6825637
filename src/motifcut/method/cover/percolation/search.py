"""The few faces that percolation must follow, by a search among each root's earlier neighbours.

Each clique T of k − 2 of them gives a face for each component of its common neighbours, and the
root joins these. A lone component's face is given only if it ends after T, which still leaves the
root one in each of its groups. So a T that passes over a node adjacent to all common neighbours
gives nothing, and the search stops at such a node: a large clique costs one path.

Rows are bitsets, as in `motif/cliques/pivoting.py`. `tests/method/test_percolation.py` has the
plain version.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from motifcut.graph.core import Graph
from motifcut.graph.order import Oriented, degeneracy, oriented
from motifcut.motif.cliques.pivoting import fill_rows
from motifcut.runtime.arrays import Array, frozen, offsets, row_of_each
from motifcut.runtime.bits import lowest_bit, popcount
from motifcut.runtime.compile import inline, leaf
from motifcut.runtime.scratch import zeros
from motifcut.runtime.threads import Span, spans

_BATCH_FACES, _BATCH_STEPS = 2**15, 2**24
#: Roughly, on one core.
_SECONDS_A_STEP = 1e-7
#: The forecast follows so many random paths from each of so many roots, unless a bound on the
#: steps shows that the work is short.
_PATHS, _ROOTS, _FEW_STEPS = 128, 256, 1e8


class Faces(NamedTuple):
    roots: Array
    #: Whether the root joins a face to the one before it.
    is_joined: Array
    #: A row of ascending nodes for each.
    faces: Array


class _Stack(NamedTuple):
    """The search, by level: level h has the first h nodes of T."""

    #: The root, and the level at which its search was interrupted, or −1.
    place: Array
    held: Array
    common: Array
    #: The common neighbours that have not been tried.
    waiting: Array
    rows: Array


class FaceSearch:
    def __init__(self, graph: Graph, size: int) -> None:
        rank, core = degeneracy(graph)
        later = oriented(graph, rank, int(np.count_nonzero(core < size - 1)))
        numbers = (graph.node_count - 1 - rank).astype(np.int64)
        #: The graph's node for each number of the search.
        self.nodes = np.empty_like(rank)
        self.nodes[numbers] = np.arange(graph.node_count)
        pairs = np.sort(numbers[row_of_each(later.indptr)] << 32 | numbers[later.indices])
        self._lengths = np.diff(later.indptr)[self.nodes]
        self.earlier = Oriented(frozen(offsets(self._lengths)), frozen(pairs & 2**32 - 1, np.int32))
        self._depth, self._widest = size - 2, int(self._lengths.max(initial=0))
        self.tasks = spans(offsets(self._lengths**2), 2**17) if self._widest > self._depth else []

    def _stack(self, root: int) -> _Stack:
        width = (self._widest + 63) // 64
        common, waiting = np.zeros((2, self._depth + 2, width), np.int64)
        rows = np.empty(self._widest * width, np.int64)
        return _Stack(np.array([root, -1]), np.zeros(self._depth + 1, int), common, waiting, rows)

    def batches(self, task: Span) -> Iterator[Faces]:
        stack, room = self._stack(task[0]), _BATCH_FACES + self._widest
        while stack.place[0] < task[1]:
            faces = np.empty((room, self._depth + 1), np.int32)
            found = Faces(np.empty(room, np.int32), np.empty(room, bool), faces)
            with zeros(len(self.earlier.indptr), np.int32) as mark:
                used = _search(self.earlier, task[1], mark, stack, found)
            yield Faces(*(frozen(column[:used]) for column in found))

    def seconds(self) -> float:
        """By Knuth's estimate of a search tree, from the branches along random paths."""
        roots = np.flatnonzero(self._lengths > self._depth)
        roots = roots[np.argsort(-self._lengths[roots], kind="stable")]
        with np.errstate(over="ignore"):
            if (self._lengths[roots].astype(float) ** self._depth).sum() < _FEW_STEPS:
                return 0.0
        # The widest roots take most of the time, so fewer stand for more as they get narrower.
        bounds = np.unique(np.geomspace(1, len(roots) + 1, _ROOTS).round().astype(int)) - 1
        draws = frozen(np.random.default_rng(0).random((len(bounds), _PATHS, self._depth)))
        stack, children = self._stack(0), np.empty(self._widest, int)
        with zeros(len(self.earlier.indptr), np.int32) as mark:
            steps = [
                _estimate(self.earlier, root, mark, stack, children, paths)
                for root, paths in zip(roots[bounds[:-1]].tolist(), draws, strict=False)
            ]
        return min(_SECONDS_A_STEP * float(np.diff(bounds) @ steps), 1e30)


@inline
def _pop(bitsets: Array, level: int, width: int) -> int:
    """Take out a level's first node; −1 if it has none."""
    for word in range(width):
        bits = bitsets[level, word]
        if bits:
            bitsets[level, word] = bits & (bits - 1)
            return 64 * word + lowest_bit(bits)
    return -1


@inline
def _start(stack: _Stack, count: int, width: int) -> None:
    for word in range(width):
        bits = min(64, count - 64 * word)
        stack.common[0, word] = stack.waiting[0, word] = -1 if bits == 64 else (1 << bits) - 1


@inline
def _branch(stack: _Stack, level: int, node: int, width: int) -> bool:
    """Fill the next level for a node, and say whether T can go on with it."""
    common, waiting, needed = stack.common, stack.waiting, len(stack.held) - 1 - level
    kept = lost = after = 0
    for word in range(width):
        bits = common[level, word] & stack.rows[np.uintp(node * width + word)]
        common[level + 1, word] = waiting[level + 1, word] = bits
        kept += popcount(bits)
        lost += popcount(common[level, word] ^ bits)
        after += popcount(waiting[level, word] & bits)
    if lost == 1:  # only itself
        for word in range(width):
            waiting[level, word] = 0
    stack.held[level] = node
    return (level == 0 or node > stack.held[level - 1]) and kept >= needed and after >= needed - 1


@inline
def _write_components(stack: _Stack, members: Array, width: int, found: Faces, used: int) -> int:
    """For a complete T. The level after it holds the nodes that a flood has reached."""
    held, waiting, depth, first = stack.held, stack.waiting, len(stack.held) - 1, used
    node = _pop(waiting, depth, width)
    while node >= 0:
        reached = node
        while reached >= 0:
            left = 0
            for word in range(width):
                row = stack.rows[np.uintp(reached * width + word)]
                before = 0 if reached == node else waiting[depth + 1, word]
                waiting[depth + 1, word] = before | waiting[depth, word] & row
                waiting[depth, word] &= ~row
                left |= waiting[depth, word]
            reached = _pop(waiting, depth + 1, width) if left else -1
        following = _pop(waiting, depth, width)
        if used > first or following >= 0 or depth == 0 or node > held[depth - 1]:
            found.roots[used], found.is_joined[used], gap = stack.place[0], used > first, 0
            for place in range(depth):
                found.faces[used, place + (held[place] > node)] = members[held[place]]
                gap += held[place] < node
            found.faces[used, gap] = members[node]
            used += 1
        node = following
    return used


@leaf
def _search(earlier: Oriented, last: int, mark: Array, stack: _Stack, found: Faces) -> int:
    """Go on until a batch is full or long, or the last root is done. Returns its faces."""
    depth, used, steps = len(stack.held) - 1, 0, 0
    while stack.place[0] < last:
        root, level = stack.place[0], stack.place[1]
        members = earlier.indices[earlier.indptr[root] : earlier.indptr[root + 1]]
        width = (len(members) + 63) // 64
        if len(members) > depth:
            fill_rows(earlier.indptr, earlier.indices, members, mark, stack.rows, width)
            if level < 0:
                _start(stack, len(members), width)
                level = 0
        while level >= 0:
            steps += 1
            if used > _BATCH_FACES or steps > _BATCH_STEPS:
                stack.place[1] = level
                return used
            if level == depth:
                used = _write_components(stack, members, width, found, used)
                level -= 1
            else:
                node = _pop(stack.waiting, level, width)
                level += -1 if node < 0 else int(_branch(stack, level, node, width))
        stack.place[0], stack.place[1] = root + 1, -1
    return used


@leaf
def _estimate(
    earlier: Oriented, root: int, mark: Array, stack: _Stack, children: Array, draws: Array
) -> float:
    """The branches of one root's search. `draws` has a row of uniform numbers for each path."""
    members = earlier.indices[earlier.indptr[root] : earlier.indptr[root + 1]]
    width, steps = (len(members) + 63) // 64, 0.0
    fill_rows(earlier.indptr, earlier.indices, members, mark, stack.rows, width)
    for path in range(len(draws)):
        _start(stack, len(members), width)
        alike = 1.0
        for level in range(len(stack.held) - 1):
            count, node = 0, _pop(stack.waiting, level, width)
            while node >= 0:
                children[count] = node
                count += _branch(stack, level, node, width)
                node = _pop(stack.waiting, level, width)
            if count == 0:
                break
            # Early children have the most below them, so they are drawn more often.
            place = int(count * draws[path, level] ** 2)
            steps += alike * count
            alike /= np.sqrt((place + 1) / count) - np.sqrt(place / count)
            _branch(stack, level, children[place], width)
    return steps / len(draws)
