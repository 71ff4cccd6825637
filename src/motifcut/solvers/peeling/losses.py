"""How the residents of a bundle's members fall when one member, u, is removed from S.

A node v has the resident (M + whole − alone) / M. Its numerator falls by

    the instances with u and v that lay wholly in S
    + the instances with u and v that now have only v in S

Both terms are binomials of how many held and optional nodes are still in S, and are the same for
all held members, and for all optional ones. So a bundle costs two numbers, however many instances
it has.

Whether a loss is zero is hard for the processor to predict. So losses are first listed without a
branch, and then only those above zero are added to their nodes. `peeling_order` in `tests/naive.py`
is the plain version.
"""

from typing import NamedTuple

import numpy as np

from motifcut.motif.bundles import add_to, unpack
from motifcut.motif.cliques.pivoting import CliqueFinder
from motifcut.motif.engines.bundled import Bundles
from motifcut.motif.engines.listed import ListFinder
from motifcut.runtime.arrays import Array
from motifcut.runtime.compile import inline

#: The losses of this many bundles are listed before they are added up.
BUNDLES_A_BLOCK = 256


class Losses(NamedTuple):
    #: C(n, r) at `[(n + 1) * width + r + 2]`, with zeros where n or r is negative.
    binomials: Array
    width: int
    #: Three numbers an entry: the start and end of a run of members, and each one's loss.
    ranges: Array


def make_losses(bundles: Bundles) -> Losses:
    rows, columns = bundles.binomials.shape
    if not isinstance(bundles.finder, CliqueFinder | ListFinder):  # whose tables are long enough
        rows = max(rows, int(bundles.graph.degrees.max()) + 1)  # optional nodes share a neighbour
    table = np.zeros((rows + 1, columns + 2), np.int64)
    table[1 : len(bundles.binomials) + 1, 2:] = bundles.binomials
    table[1:, 2], table[1:, 3] = 1, np.arange(rows)
    return Losses(table.ravel(), columns + 2, np.empty(3 * 2 * BUNDLES_A_BLOCK, np.int64))


@inline
def _choose(losses: Losses, n: int, r: int) -> int:
    return losses.binomials[np.uintp((n + 1) * losses.width + r + 2)]


@inline
def _write(ranges: Array, used: int, first: int, stop: int, amount: int) -> None:
    ranges[np.uintp(used)], ranges[np.uintp(used + 1)], ranges[np.uintp(used + 2)] = (
        first,
        stop,
        amount,
    )


@inline
def list_losses(
    words: Array,
    at: int,
    was_held: int,
    held_gone: int,
    optional_gone: int,
    alone_counts: int,
    losses: Losses,
    used: int,
) -> int:
    """Append the losses of the bundle at `at`: one for its held nodes, one for its optional ones.

    `held_gone` and `optional_gone` count the members that have left S, the removed one included.
    Returns the new end of `losses.ranges`.
    """
    start, middle, stop, needed, copies = unpack(words, at)
    held_in, optional_in = middle - start - held_gone, stop - middle - optional_gone
    needed, others_gone = needed - 1 + was_held, optional_gone - 1 + was_held
    whole = held_gone == was_held
    alone = alone_counts * _choose(losses, others_gone, needed - (held_in == 0))
    for_held = whole * _choose(losses, optional_in, needed) + (held_in == 1) * alone
    for_optional = whole * _choose(losses, optional_in - 1, needed - 1) + (held_in == 0) * alone
    _write(losses.ranges, used, start, middle, copies * for_held)
    used += 3 * ((for_held > 0) & (held_in > 0))
    _write(losses.ranges, used, middle, stop, copies * for_optional)
    return used + 3 * ((for_optional > 0) & (optional_in > 0))


@inline
def add_losses(
    words: Array, ranges: Array, used: int, loss: Array, touched: Array, count: int
) -> int:
    """Add the listed losses to each node's `loss`.

    A node is appended to `touched` at its first loss. Returns the new length of `touched`.
    """
    for row in range(used // 3):
        amount = ranges[3 * row + 2]
        for place in range(np.uintp(ranges[3 * row]), np.uintp(ranges[3 * row + 1])):
            count = add_to(loss, touched, count, words[place], amount)
    return count
