"""Draw roles: who sends to whom, as a diagram and as a table of counts."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import PowerNorm

from motifcut.plots.cluster import short_name
from motifcut.plots.partition import SHADES
from motifcut.plots.style import BLACK, BLUE
from motifcut.runtime.arrays import Array

_MOST_ROLES, _MOST_NUMBERED = 32, 16
#: The diagram has the heaviest links, until they hold this share of all.
_SHOWN_SHARE = 0.85


def _blocks(result: Any) -> tuple[Array, Array]:
    """The largest roles, and their order from senders to receivers.

    The heights are trophic levels, fitted so that an arc rises by 1 (MacKay and others, 2020).
    """
    blocks = np.array(result.details["blocks"])[:_MOST_ROLES, :_MOST_ROLES]
    both = blocks + blocks.T
    heights = np.linalg.pinv(np.diag(both.sum(axis=0)) - both) @ (blocks - blocks.T).sum(axis=0)
    return blocks, np.argsort(heights.round(9), kind="stable")


def draw_roles(axes: Axes, result: Any) -> None:
    """The roles lie on a circle, with the senders at the bottom."""
    (blocks, order), directed = _blocks(result), result.details["directed"]
    count, places = len(blocks), np.zeros((len(blocks), 2))
    steps = np.arange(count)
    angles = 2 * np.pi / count * ((steps + 1) // 2) * (-1) ** steps
    places[order] = np.column_stack([np.sin(angles), -np.cos(angles)])
    sizes = np.array([cluster.size for cluster in result.clusters[:count]])
    radii = min(20, 130 / count + 4) * (0.5 + 0.5 * np.sqrt(sizes / sizes.max()))
    links = blocks if directed else np.triu(blocks)
    ranked = np.sort(links.ravel())[::-1]
    least = max(ranked[np.searchsorted(np.cumsum(ranked), _SHOWN_SHARE * ranked.sum())], 1)
    widths = (links >= least) * (0.5 + 5 * links / ranked[0])
    for one, other in np.argwhere(widths * ~np.eye(count, dtype=bool)):
        style = {"lw": widths[one, other], "color": BLUE, "alpha": 0.75, "mutation_scale": 14}
        style |= {"shrinkA": radii[one] + 2, "shrinkB": radii[other] + 4}
        if directed:
            style["connectionstyle"] = "arc3,rad=0.12"
        style["arrowstyle"] = "-|>" if directed else "-"
        axes.annotate("", places[other], places[one], arrowprops=style)
    rims = np.where(widths.diagonal() > 0, BLUE, BLACK)
    axes.scatter(
        places[:, 0],
        places[:, 1],
        (2 * radii) ** 2,
        "white",
        lw=widths.diagonal().clip(0.6),
        ec=rims,
    )
    for role, (x, y) in enumerate(places):
        axes.text(x, y, str(role), ha="center", va="center", size=8)
        if count <= _MOST_NUMBERED:
            name = result.clusters[role].matched_class
            text = f"{short_name(name)}\n" * bool(name) + f"{sizes[role]:,} nodes"
            side = "center" if abs(x) < 0.2 else "left" if x > 0 else "right"
            offset = places[role] * (radii[role] + (14 if abs(x) < 0.2 else 7))
            axes.annotate(
                text, (x, y), offset, textcoords="offset points", ha=side, va="center", size=7
            )
    kind, share = "arcs" if directed else "edges", links[links >= least].sum() / links.sum()
    axes.set_title(f"The heaviest links, with {share:.0%} of the {kind}; a rim has those inside")
    axes.set(xlim=(-1.7, 1.7), ylim=(-1.45, 1.45), aspect=1)
    axes.set_axis_off()


def draw_block_counts(axes: Axes, result: Any) -> None:
    (blocks, order), directed = _blocks(result), result.details["directed"]
    shown, scale = blocks[np.ix_(order, order)], PowerNorm(0.5, 0, blocks.max())
    axes.imshow(np.ma.masked_equal(shown, 0), SHADES, scale)
    for row, column in np.argwhere(shown) if len(shown) <= _MOST_NUMBERED else ():
        colour = "white" if scale(shown[row, column]) > 0.4 else BLACK
        axes.text(column, row, str(shown[row, column]), ha="center", va="center", size=7, c=colour)
    axes.set_xticks(range(len(order)), map(str, order), size=8)
    axes.set_yticks(range(len(order)), map(str, order), size=8)
    axes.set(xlabel="to role" if directed else "role", ylabel="from role" if directed else "role")
    axes.set_title(f"{'Arcs' if directed else 'Edges'} between the roles")
    axes.grid(False)
