"""The exact Delaunay triangulation of points whose coordinates are whole numbers below 2³².

Points join from left to right, so each lies outside the hull, next to the one before, and need not
be searched for. It is joined to the hull's nodes that it sees, and edges are flipped until every
triangle's circle is empty. Tests that rounding could turn are made again in whole numbers, so a
dataset's digest holds on any machine, which Qhull's tolerances do not promise.

Edge e has the halves 2e and 2e + 1. A half starts at `start`, and `after` is the next one around
the face on its left. `before` is the one before it on the outer face, and −1 within a triangle.
`tests/generators/test_geometric.py` has the plain version.
"""

import numpy as np

from motifcut.runtime.arrays import Array
from motifcut.runtime.budget import check_time
from motifcut.runtime.compile import inline, kernel, leaf

#: A point brings six halves, which are numbered in 32 bits.
MOST_POINTS = 2**31 // 6
_POINTS_A_CALL = 2**18
#: Bounds the rounding error of either determinant, as a share of the size of its terms.
_ROUNDING = 4e-15
#: Products of four numbers of three such digits, and their sums, fit in 64 bits.
_DIGIT_BITS = 11


def delaunay_edges(points: Array) -> Array:
    """Pairs of rows of `points`. A point that repeats an earlier one gets no edge."""
    keys = points[:, 0].astype(np.uint64) << np.uint64(32) | points[:, 1].astype(np.uint64)
    order = np.unique(keys, return_index=True)[1].astype(np.int32)
    count = len(order)
    if count < 2:
        return np.empty((0, 2), np.int32)
    start, after, before = (np.empty(6 * count, np.int32) for _ in range(3))
    start[:2], after[:2], before[:2] = (0, 1), (1, 0), (1, 0)
    places, stack = points[order].astype(np.float64), np.empty(count, np.int32)
    arriving, used = 0, 2
    for first in range(2, count, _POINTS_A_CALL):
        check_time()
        stop = min(first + _POINTS_A_CALL, count)
        arriving, used = _add(places, first, stop, start, after, before, stack, arriving, used)
    return order[start[:used]].reshape(-1, 2)


@kernel
def _add(
    places: Array,
    first: int,
    stop: int,
    start: Array,
    after: Array,
    before: Array,
    stack: Array,
    arriving: int,
    used: int,
) -> tuple[int, int]:
    """`arriving` is the outer half that ends at the latest point, and `used` counts the halves."""
    for point in range(first, stop):
        start[used], start[used + 1] = point - 1, point
        _link(after, before, used + 1, after[arriving])
        _link(after, before, arriving, used)
        _link(after, before, used, used + 1)
        arriving, leaving, used = used, used + 1, used + 2
        for is_back in (True, False):
            while True:
                seen = before[arriving] if is_back else after[leaving]
                if _turn(places, start[seen], start[seen ^ 1], point) <= 0:
                    break
                if is_back:
                    _close(start, after, before, seen, arriving, used)
                    arriving = used
                else:
                    _close(start, after, before, leaving, seen, used)
                    leaving = used
                used += 2
                _flip_from(places, start, after, before, stack, seen, point)
    return arriving, used


@inline
def _link(after: Array, before: Array, one: int, following: int) -> None:
    after[one], before[following] = following, one


@inline
def _close(start: Array, after: Array, before: Array, one: int, following: int, new: int) -> None:
    """Make a triangle of two outer halves. The half `new` takes their place on the outer face."""
    start[new], start[new + 1] = start[one], start[following ^ 1]
    _link(after, before, before[one], new)
    _link(after, before, new, after[following])
    after[following], after[new + 1] = new + 1, one
    before[one] = before[following] = before[new + 1] = -1


@inline
def _flip_from(
    places: Array, start: Array, after: Array, before: Array, stack: Array, seen: int, point: int
) -> None:
    """Flip the edges that face `point`, from `seen` outwards, while it lies in a circle."""
    stack[0], size = seen, 1
    while size:
        size -= 1
        near = stack[size]
        far = near ^ 1
        if before[far] >= 0:
            continue
        near_1, far_1 = after[near], after[far]
        near_2, far_2 = after[near_1], after[far_1]
        if _in_circle(places, start[far], start[near], start[far_2], point):
            start[near], start[far] = start[far_2], point
            after[near], after[near_2], after[far_1] = near_2, far_1, near
            after[far], after[far_2], after[near_1] = far_2, near_1, far
            stack[size], stack[size + 1] = far_1, far_2
            size += 2


@inline
def _turn(places: Array, a: int, b: int, point: int) -> float:
    """Positive if the point lies left of the line from a to b, and 0 if it lies on it."""
    ax, ay = places[a, 0] - places[point, 0], places[a, 1] - places[point, 1]
    bx, by = places[b, 0] - places[point, 0], places[b, 1] - places[point, 1]
    area = ax * by - ay * bx
    if abs(area) > _ROUNDING * (abs(ax * by) + abs(ay * bx)):
        return area
    return _exact_turn(ax, ay, bx, by)


@inline
def _in_circle(places: Array, a: int, b: int, c: int, point: int) -> bool:
    """Whether the point lies strictly inside the circle of the anticlockwise triangle a, b, c."""
    ax, ay = places[a, 0] - places[point, 0], places[a, 1] - places[point, 1]
    bx, by = places[b, 0] - places[point, 0], places[b, 1] - places[point, 1]
    cx, cy = places[c, 0] - places[point, 0], places[c, 1] - places[point, 1]
    aa, bb, cc = ax * ax + ay * ay, bx * bx + by * by, cx * cx + cy * cy
    depth = aa * (bx * cy - by * cx) + bb * (cx * ay - cy * ax) + cc * (ax * by - ay * bx)
    if abs(depth) > _ROUNDING * (aa * bb + bb * cc + cc * aa):
        return depth > 0
    return _exact_depth(ax, ay, bx, by, cx, cy) > 0


@leaf
def _exact_turn(ax: float, ay: float, bx: float, by: float) -> float:
    carry = 0
    for place in range(5):
        carry = _carried(carry, _area_digit(ax, ay, bx, by, place))
    return float(carry)


@leaf
def _exact_depth(ax: float, ay: float, bx: float, by: float, cx: float, cy: float) -> float:
    carry = 0
    for place in range(9):
        digit = 0
        for _ in range(3):
            for own in range(place + 1):
                square = _area_digit(ax, ay, -ay, ax, own)
                digit += square * _area_digit(bx, by, cx, cy, place - own)
            ax, ay, bx, by, cx, cy = bx, by, cx, cy, ax, ay
        carry = _carried(carry, digit)
    return float(carry)


@leaf
def _carried(carry: int, digit: int) -> int:
    """Twice the carry into the next digit, plus 1 if any lower one is left. It keeps the sign."""
    total = (carry >> 1) + digit
    return 2 * (total >> _DIGIT_BITS) + int(carry & 1 != 0 or total % 2**_DIGIT_BITS != 0)


@leaf
def _area_digit(ax: float, ay: float, bx: float, by: float, place: int) -> int:
    """A digit of ax·by − ay·bx before any carry, from the lowest."""
    digit = 0
    for own in range(place + 1):
        rest = place - own
        digit += _digit(ax, own) * _digit(by, rest) - _digit(ay, own) * _digit(bx, rest)
    return digit


@leaf
def _digit(value: float, place: int) -> int:
    """The third and last digit has the sign."""
    if place > 2:
        return 0
    rest = int(value) >> (_DIGIT_BITS * place)
    return rest if place == 2 else rest % 2**_DIGIT_BITS
