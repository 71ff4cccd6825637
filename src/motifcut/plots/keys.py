"""One legend for a whole figure, in titled columns that fit its width."""

from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.lines import Line2D
from matplotlib.transforms import ScaledTranslation

from motifcut.plots.colours import SCALE, Colouring
from motifcut.plots.style import BLACK
from motifcut.plots.text import NOTE, room, short_name, width_of
from motifcut.plots.ticks import plain_number

#: Under each title, its entries.
Keys = dict[str, list[Line2D]]

_SPACING: Any = {"handlelength": 1.6, "handletextpad": 0.5, "columnspacing": 1.4}
_WIDEST_VALUE, _LINE = 110, 1.4 * NOTE


def dot_key(label: str, colour: str, marker: str = "o", rim: str = BLACK, size: float = 6) -> Any:
    return Line2D([], [], ls="", marker=marker, ms=size, mfc=colour, mec=rim, mew=0.5, label=label)


def line_key(label: str, colour: str, width: float = 1.2) -> Line2D:
    return Line2D([], [], color=colour, lw=width, label=label, solid_capstyle="butt")


def colour_keys(colouring: Colouring | None) -> Keys:
    if colouring is None:
        return {}
    keys = [dot_key(short_name(text, _WIDEST_VALUE), colour) for text, colour in colouring.keys]
    if colouring.limits is not None:
        low, high = colouring.limits
        rounds = ticker.MaxNLocator(4, steps=(1, 2, 5)).tick_values(low, high)
        margin = (high - low) / 10
        values = [low, *(value for value in rounds if low + margin < value < high - margin), high]
        digits = 3 + max(int(np.log10(max(abs(low), abs(high)) / (high - low))), 0)
        steps = np.interp(values, (low, high), (0, len(SCALE) - 1)).round().astype(int)
        keys[:0] = [
            dot_key(plain_number(value, digits if value % 1 else 15), SCALE[step])
            for value, step in zip(values, steps, strict=True)
        ]
    # The space keeps it apart from a title of ours.
    return {short_name(colouring.name, _WIDEST_VALUE) + " ": keys}


def _columns(keys: Keys, width: float) -> list[list[Any]]:
    """The fewest rows that fit. Each title starts a column, or else all stand in one."""
    for rows in range(3, max(map(len, keys.values())) + 3):
        columns: list[list[Any]] = [
            [title * (not place), *part]
            for title, entries in keys.items()
            for place, part in enumerate(
                np.array_split(np.array(entries), -(-len(entries) // rows))
            )
        ]
        widths = [
            max(1.2 * width_of(title, NOTE), *(width_of(key.get_label(), NOTE) for key in entries))
            for title, *entries in columns
        ]
        if sum(widths) + sum(_SPACING.values()) * NOTE * len(columns) <= width:
            return columns
    return [[entry for title, entries in keys.items() for entry in ("", title, *entries)][1:]]


def _legend(owner: Any, keys: Keys, width: float, **place: Any) -> int:
    """Returns its number of rows."""
    if not (keys := {title: entries for title, entries in keys.items() if entries}):
        return 0
    columns = _columns(keys, width)
    rows = max(map(len, columns))
    cells = [cell for column in columns for cell in column + [""] * (rows - len(column))]
    handles = [Line2D([], [], ls="") if isinstance(cell, str) else cell for cell in cells]
    texts = [cell.strip() if isinstance(cell, str) else cell.get_label() for cell in cells]
    look = {"ncols": len(columns), "fontsize": NOTE, "labelspacing": 0.35} | _SPACING
    # The texts follow, since matplotlib may drop one that starts with an underscore.
    legend = owner.legend(handles, [" "] * len(cells), **look, **place)
    for label, text, cell in zip(legend.get_texts(), texts, cells, strict=True):
        label.set(text=text, weight="bold" if isinstance(cell, str) else "normal")
    return rows


def add_legend(figure: Any, keys: Keys, axes: Any = None) -> None:
    """Below the user's `axes`; or else below the figure, which grows to hold it."""
    if axes:
        below = _LINE * (axes.get_xlabel().count("\n") + 1) + 4
        if len(axes.get_xticks()):
            below += axes.xaxis.get_tick_params().get("pad", 0) + 12
        anchor = axes.transAxes + ScaledTranslation(0, -below / 72, figure.dpi_scale_trans)
        place = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "bbox_transform": anchor}
        _legend(axes, keys, 1.1 * room(axes)[0], **place)
    elif rows := _legend(figure, keys, 69 * figure.get_figwidth(), loc="outside lower center"):
        figure.set_figheight(figure.get_figheight() + (rows + 1) * _LINE / 72)


def hang_legend(axes: Any, keys: Keys) -> Keys:
    """Our own keys go in the gap below a chart. Returns an attribute's, which may need more."""
    own = {title: entries for title, entries in keys.items() if not title.endswith(" ")}
    below = (_LINE * axes.get_xlabel().count("\n") + 42) / 72
    anchor = axes.transAxes + ScaledTranslation(-0.25, -below, axes.figure.dpi_scale_trans)
    place = {"loc": "upper left", "bbox_to_anchor": (0, 0), "bbox_transform": anchor}
    _legend(axes, own, 0, borderpad=0, borderaxespad=0, **place)
    axes.get_legend().set_in_layout(False)
    return {title: entries for title, entries in keys.items() if title not in own}
