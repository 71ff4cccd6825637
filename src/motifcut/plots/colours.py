"""Colours for the values of a node attribute, which colour-blind readers can tell apart."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from motifcut.graph.core import Graph
from motifcut.graph.names import attribute_named
from motifcut.plots import style
from motifcut.runtime.arrays import Array

#: Okabe and Ito's six come first. The rest differ from them with each of the three dichromacies.
PALETTE = (
    *(style.BLUE, style.ORANGE, style.GREEN, style.PURPLE, style.SKY, style.VERMILION),
    *(style.INDIGO, "#F0E442", style.WINE, "#AADD88", "#664411", style.BLACK),
)
OTHER, MISSING = "#C8C8C8", "#FFFFFF"
#: From the least number to the greatest.
SCALE = tuple(map(to_hex, colormaps["viridis"](np.linspace(0, 1, 64))))


@dataclass(frozen=True, eq=False)
class Colouring:
    """`colours` has one for each node of the graph, as in "#0072B2"."""

    name: str
    colours: Array
    #: The legend: each value's text with its colour, and then any "other" and "no value".
    keys: tuple[tuple[str, str], ...]
    #: For numbers, the two ends of `SCALE`. Then `keys` has at most "no value".
    limits: tuple[float, float] | None = None


def colouring(graph: Graph, name: str, shown: Array | None = None) -> Colouring:
    """By the attribute that the user named. The legend is for the `shown` nodes, or else for all.

    If the palette is too short, the commonest values among those nodes get its colours.
    """
    name = attribute_named(graph, name)
    texts = np.array(list(map(_text, graph.attributes[name].tolist())), object)
    shown = np.arange(graph.node_count) if shown is None else shown
    distinct = [text for text in dict.fromkeys(texts.tolist()) if text]
    numbers = _numbers(distinct)
    limits, keys = None, []
    if numbers is not None and not _are_classes(numbers, int((texts != "").sum())):
        limits = float(numbers.min()), float(numbers.max())
        steps = np.interp(numbers, limits, (0, len(SCALE) - 1)).round().astype(int)
        colour_of = {text: SCALE[step] for text, step in zip(distinct, steps, strict=True)}
    else:
        counts = Counter(filter(None, texts[shown].tolist()))
        if len(distinct) > len(PALETTE):
            distinct = [text for text, _ in counts.most_common(len(PALETTE))]
        distinct.sort(key=_in_natural_order if numbers is None else float)
        colour_of = dict(zip(distinct, PALETTE, strict=False))
        keys = [key for key in colour_of.items() if key[0] in counts]
        if others := len(counts) - len(keys):
            keys.append((f"other ({others:,} value{'s' * (others > 1)})", OTHER))
    keys += [("no value", MISSING)] * bool((texts[shown] == "").any())
    colours = [colour_of.get(text, OTHER) if text else MISSING for text in texts.tolist()]
    return Colouring(name, np.array(colours), tuple(keys), limits)


def colour_counts(colouring: Colouring, nodes: Array) -> dict[str, int]:
    """In the order of the legend."""
    counts = Counter(colouring.colours[nodes].tolist())
    order = (*SCALE, *(colour for _, colour in colouring.keys))
    return {colour: counts[colour] for colour in order if counts[colour]}


def _in_natural_order(text: str) -> str:
    """So that "week 2" comes before "week 10"."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), text)


def _text(value: Any) -> str:
    """Empty if the value is missing."""
    if isinstance(value, float):
        return f"{value:.15g}" if np.isfinite(value) else ""
    return "" if value is None else str(value).strip()


def _numbers(texts: list[str]) -> Array | None:
    try:
        numbers = np.array(list(map(float, texts)))
    except ValueError:
        return None
    return numbers if len(numbers) and np.isfinite(numbers).all() else None


def _are_classes(distinct: Array, nodes: int) -> bool:
    """Whole numbers name classes if they are few, or count from 0 or 1 and several share each."""
    if (distinct % 1).any():
        return len(distinct) == 1
    is_count = distinct.min() in (0, 1) and np.ptp(distinct) + 1 == len(distinct)
    return len(distinct) <= len(PALETTE) or (is_count and 3 * len(distinct) <= nodes)
